// The class `Tree`: the ways to make a tree, and the queries on it.

import { readLengthCounts, readStored, readStream } from "./batches.js";
import * as input from "./input.js";
import type { Scope } from "./library.js";
import { FILTER_KEYS, LIST_KEYS, PATH_KEYS, PATH_LIST_KEYS, SEARCH_KEYS } from "./options.js";
import { flag, prepareOptions, size } from "./options.js";
import type { CountOptions, EdgeOptions, NodeLetterOptions, TreeOptions } from "./options.js";
import type { FilterOptions, ListOptions, PathListOptions, PathOptions, SearchOptions } from "./options.js";
import { LazyPalindrome, palindromeResults, PATH_COLUMNS, tripleResults } from "./palindrome.js";
import type { Counted, Palindrome, PalindromeColumns, PathTable, Triple, TripleColumns } from "./palindrome.js";
import { PathIndex } from "./path-index.js";
import type { Results } from "./results.js";
import { withTree } from "./tree-cache.js";
import type { AnyTreeData, TreeData } from "./tree-data.js";

/**
 * The names of the two functions of the WebAssembly module that can list one kind of result, such as maximal paths. The
 * `collect` function stores the results in a set that can be sorted. The `stream` function gives them unsorted to a
 * callback, many at a time.
 */
interface ListFunctions {
  collect: string;
  stream: string;
  hasCounts?: boolean;
}

const DISTINCT = { collect: "collect", stream: "for_each_batched" };
const COUNTED = { collect: "collect_with_counts", stream: "for_each_with_count_batched", hasCounts: true };
const PATHS = { collect: "collect_paths", stream: "for_each_path_batched" };
const MAXIMAL_PATHS = { collect: "collect_maximal_paths", stream: "for_each_maximal_path_batched" };

/**
 * An immutable tree or forest with letters on its edges or on its nodes. Nodes and letters can be any values except
 * `undefined` and `NaN`, and `fromArrays` also refuses `null`. Two values are the same node, or the same letter, if
 * they would be the same key of a `Map`. A tree does not need to be freed.
 */
export class Tree<Node = unknown, Letter = unknown> {
  /** The number of nodes. A node exists if it is an end of an edge, or if it was given a letter. */
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly #data: TreeData<Node, Letter>;

  private constructor(data: AnyTreeData) {
    if (!(data?.sources instanceof Uint32Array)) {
      throw new TypeError("make a Tree with Tree.fromEdges, Tree.fromArrays, Tree.fromString or Tree.fromWords");
    }
    this.#data = data as TreeData<Node, Letter>;
    this.nodeCount = data.nodeCount;
    this.edgeCount = withTree(data, ({ library }, { tree }) => library.invoke("tree_edge_count", tree));
  }

  /**
   * Makes a tree from edges of the form `[u, v, letter]`. An edge reads as `letter` from `u` to `v`, and as the mirror
   * of `letter` from `v` to `u`. For queries with the option `downward`, `u` is the parent of `v`.
   */
  static fromEdges<Node, Letter>(
    edges: Iterable<readonly [Node, Node, Letter]>,
    options?: EdgeOptions<Letter>,
  ): Tree<Node, Letter>;
  /** Makes a tree from edges of the form `[u, v]`. The option `nodeLetters` gives the letter of each node. */
  static fromEdges<Node, Letter>(
    edges: Iterable<readonly Node[]>,
    options: NodeLetterOptions<Node, Letter>,
  ): Tree<Node, Letter>;
  /**
   * Makes a tree from edges of the form `[u, v, letter]`. This overload accepts edges that TypeScript types as arrays
   * and not as tuples.
   */
  static fromEdges<Value>(edges: Iterable<readonly Value[]>, options?: EdgeOptions<Value>): Tree<Value, Value>;
  static fromEdges(edges: Iterable<readonly unknown[]>, options: EdgeOptions<unknown> = {}): Tree {
    return new Tree(input.fromEdges(edges, options));
  }

  /**
   * Makes a tree from three arrays of equal length. Edge `i` is `[sources[i], targets[i], letters[i]]`, which has the
   * same meaning as in `fromEdges`.
   */
  static fromArrays<Node, Letter>(
    sources: Iterable<Node>,
    targets: Iterable<Node>,
    letters: Iterable<Letter>,
    options?: EdgeOptions<Letter>,
  ): Tree<Node, Letter>;
  /**
   * Makes a tree from two arrays of equal length. Edge `i` is `[sources[i], targets[i]]`, and the option `nodeLetters`
   * gives the letter of each node.
   */
  static fromArrays<Node, Letter>(
    sources: Iterable<Node>,
    targets: Iterable<Node>,
    letters: null | undefined,
    options: NodeLetterOptions<Node, Letter>,
  ): Tree<Node, Letter>;
  static fromArrays(sources: unknown, targets: unknown, letters: unknown, options: EdgeOptions<unknown> = {}): Tree {
    return new Tree(input.fromArrays([sources, targets, letters], options));
  }

  /**
   * Makes a tree that is a single path and spells `text`. The letters are the code points of a string, or the items of
   * any other iterable. Letter `i` is on the edge from node `i` to node `i + 1`.
   */
  static fromString<Letter = string>(text: Iterable<Letter>, options: TreeOptions<Letter> = {}): Tree<number, Letter> {
    return new Tree(input.fromString(text, options));
  }

  /**
   * Makes the trie (prefix tree) of some words. Its root is node 0, and the other nodes are numbered in the order in
   * which they are created as the words are inserted one after another.
   */
  static fromWords<Letter = string>(
    words: Iterable<Iterable<Letter>>,
    options: TreeOptions<Letter> = {},
  ): Tree<number, Letter> {
    return new Tree(input.fromWords(words, options));
  }

  /** The number of distinct palindromes. */
  count(options: FilterOptions = {}): number {
    return this.#count("count", options, FILTER_KEYS);
  }

  /**
   * Maps each length to the number of distinct palindromes of that length. The lengths are in ascending order, and
   * those with no palindrome are left out.
   */
  countByLength(options: FilterOptions = {}): Map<number, number> {
    return this.#countByLength("count_by_length", options);
  }

  /** The number of paths that `paths` would give, counted without listing them. */
  countPaths(options: PathOptions = {}): number {
    const maximal = flag("maximal", options?.maximal ?? false);
    return this.#count(maximal ? "count_maximal_paths" : "count_paths", options, PATH_KEYS);
  }

  /**
   * Maps each length to the number of palindromic paths of that length. The lengths are in ascending order, and those
   * with no palindromic path are left out.
   */
  countPathsByLength(options: FilterOptions = {}): Map<number, number> {
    return this.#countByLength("count_paths_by_length", options);
  }

  /** A longest palindrome, or undefined if there is none. It is found without listing the others. */
  longest(options: FilterOptions = {}): Palindrome<Node, Letter> | undefined {
    return this.#findOne("longest", options, FILTER_KEYS);
  }

  /** Whether some palindrome has exactly `length` letters. `length` must be at least 1. */
  has(length: number, options: SearchOptions = {}): boolean {
    return this.find(length, options) !== undefined;
  }

  /** A palindrome of exactly `length` letters, or undefined if there is none. `length` must be at least 1. */
  find(length: number, options: SearchOptions = {}): Palindrome<Node, Letter> | undefined {
    if (length === 0) throw new RangeError("length must be at least 1: a palindrome has at least one letter");
    return this.#findOne("find_length", options, SEARCH_KEYS, size("length", length));
  }

  /** The distinct palindromes, each with the number of paths that spell it. */
  palindromes(
    options: ListOptions & { counts: true },
  ): Results<Palindrome<Node, Letter> & Counted, PalindromeColumns<Node> & Counted<Float64Array>>;
  /**
   * The distinct palindromes. Unless `sort` is false, they come shortest first, and in lexicographic order within each
   * length. If the letters are neither all strings nor all numbers, the lesser of two letters is the one that appears
   * first in the input. All the palindromes are found before the call returns.
   */
  palindromes(options?: ListOptions & CountOptions): Results<Palindrome<Node, Letter>, PalindromeColumns<Node>>;
  palindromes(options: ListOptions & CountOptions = {}): Results<Palindrome<Node, Letter>, PalindromeColumns<Node>> {
    const counts = flag("counts", options?.counts ?? false);
    return palindromeResults(this.#data, this.#list(counts ? COUNTED : DISTINCT, options, LIST_KEYS));
  }

  /**
   * A `Triple` for each distinct palindrome: its length, and the two ends of a path that spells its first half. The
   * triples are in the order in which the search finds them. All are found before the call returns.
   */
  triples(options: FilterOptions = {}): Results<Triple<Node>, TripleColumns<Node>> {
    const table = this.#query(options, FILTER_KEYS, (scope, ...handles) =>
      readStream(scope, PATH_COLUMNS, this.#data.memoryLimit, "for_each_triple_batched", ...handles),
    );
    return tripleResults(this.#data, table);
  }

  /**
   * The palindromic paths. A path and its reverse count as one. Unless `sort` is false, the paths are sorted by start
   * node and then by end node. Nodes are ordered not by value but by their first appearance in the edges, or by their
   * order in `nodeLetters` if that option was given. All the paths are found before the call returns.
   */
  paths(options: PathListOptions = {}): Results<Palindrome<Node, Letter>, PalindromeColumns<Node>> {
    const maximal = flag("maximal", options?.maximal ?? false);
    return palindromeResults(this.#data, this.#list(maximal ? MAXIMAL_PATHS : PATHS, options, PATH_LIST_KEYS));
  }

  /**
   * Builds an index that answers questions about a given path, such as whether it is a palindrome. Building it takes
   * O(n log n) time and memory for a tree of n nodes.
   */
  pathIndex(): PathIndex<Node, Letter> {
    return new PathIndex(this.#data);
  }

  #list(functions: ListFunctions, options: ListOptions, allowed: readonly string[]): PathTable {
    const sort = flag("sort", options?.sort ?? true);
    const columns = functions.hasCounts ? [...PATH_COLUMNS, "counts" as const] : PATH_COLUMNS;
    return this.#query(options, allowed, (scope, ...handles) => {
      if (!sort) return readStream(scope, columns, this.#data.memoryLimit, functions.stream, ...handles);
      const { library } = scope;
      const set = scope.create("set", functions.collect, ...handles);
      library.call("set_sort", set, 0);
      return readStored(scope, columns, library.invoke("set_size", set), (first, rows, addresses) => {
        library.call("set_read", set, first, rows, addresses.lengths, addresses.starts, addresses.ends, 0);
        if (functions.hasCounts) library.call("set_read_counts", set, first, rows, addresses.counts);
      });
    });
  }

  #count(name: string, options: FilterOptions, allowed: readonly string[]): number {
    return this.#query(options, allowed, ({ library }, ...handles) => library.getCount(name, ...handles));
  }

  #countByLength(name: string, options: FilterOptions): Map<number, number> {
    return this.#query(options, FILTER_KEYS, (scope, ...handles) =>
      readLengthCounts(scope, this.nodeCount + 1, name, ...handles),
    );
  }

  #findOne(
    name: string,
    options: FilterOptions,
    allowed: readonly string[],
    ...parameters: number[]
  ): Palindrome<Node, Letter> | undefined {
    return this.#query(options, allowed, ({ library }, ...handles) => {
      if (!library.call(name, ...handles, ...parameters, library.output)) return undefined;
      const [length, start, end] = library.read(library.output, 3);
      return new LazyPalindrome(this.#data, length, start, end);
    });
  }

  /**
   * Checks the options, and calls `work` with two pointers into the WebAssembly module's memory: one to the tree and
   * one to the options.
   */
  #query<Result>(
    options: FilterOptions,
    allowed: readonly string[],
    work: (scope: Scope, tree: number, options: number) => Result,
  ): Result {
    const makeOptions = prepareOptions(options, allowed);
    return withTree(this.#data, (scope, { tree }) => work(scope, tree, makeOptions(scope)));
  }
}
