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
 * The names of the two C functions that can list one kind of result. `collect` makes a set that can be sorted, and
 * `stream` gives the results unsorted to a callback, many at a time.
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
 * An immutable tree or forest with letters on its edges or on its nodes. Nodes and letters are any values except
 * `undefined` and `NaN`, and are compared as the keys of a `Map` are. A tree does not need to be freed.
 */
export class Tree<Node = unknown, Letter = unknown> {
  /** The number of nodes that have a letter or an edge. */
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

  /** Makes a tree of triples `[u, v, letter]`. An edge reads as its letter from `u` to `v`, and `u` is the parent. */
  static fromEdges<Node, Letter>(
    edges: Iterable<readonly [Node, Node, Letter]>,
    options?: EdgeOptions<Letter>,
  ): Tree<Node, Letter>;
  /** Makes a tree of pairs `[u, v]`, with a letter for each node. */
  static fromEdges<Node, Letter>(
    edges: Iterable<readonly Node[]>,
    options: NodeLetterOptions<Node, Letter>,
  ): Tree<Node, Letter>;
  /** Makes a tree of triples `[u, v, letter]` whose TypeScript type is an array and not a tuple. */
  static fromEdges<Value>(edges: Iterable<readonly Value[]>, options?: EdgeOptions<Value>): Tree<Value, Value>;
  static fromEdges(edges: Iterable<readonly unknown[]>, options: EdgeOptions<unknown> = {}): Tree {
    return new Tree(input.fromEdges(edges, options));
  }

  /** Makes a tree of three columns of equal length. Each row is an edge, as in `fromEdges`. */
  static fromArrays<Node, Letter>(
    sources: Iterable<Node>,
    targets: Iterable<Node>,
    letters: Iterable<Letter>,
    options?: EdgeOptions<Letter>,
  ): Tree<Node, Letter>;
  /** Makes a tree of two columns of equal length, with a letter for each node. */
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
   * Makes a path from the code points of a string, or from any other letters. Letter `i` is on the edge from node `i`
   * to node `i + 1`.
   */
  static fromString<Letter = string>(text: Iterable<Letter>, options: TreeOptions<Letter> = {}): Tree<number, Letter> {
    return new Tree(input.fromString(text, options));
  }

  /**
   * Makes the trie of some words. Its root is node 0, and the other nodes are numbered in the order in which the words
   * first reach them.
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

  /** The number of distinct palindromes of each length that occurs, shortest first. */
  countByLength(options: FilterOptions = {}): Map<number, number> {
    return this.#countByLength("count_by_length", options);
  }

  /** The number of paths that `paths` would give, counted without listing them. */
  countPaths(options: PathOptions = {}): number {
    const maximal = flag("maximal", options?.maximal ?? false);
    return this.#count(maximal ? "count_maximal_paths" : "count_paths", options, PATH_KEYS);
  }

  /** The number of palindromic paths of each length that occurs, shortest first. */
  countPathsByLength(options: FilterOptions = {}): Map<number, number> {
    return this.#countByLength("count_paths_by_length", options);
  }

  /** A longest palindrome, or undefined if there is none. It is found without listing the others. */
  longest(options: FilterOptions = {}): Palindrome<Node, Letter> | undefined {
    return this.#findOne("longest", options, FILTER_KEYS);
  }

  /** Whether some palindrome has exactly `length` letters, which must be at least 1. */
  has(length: number, options: SearchOptions = {}): boolean {
    return this.find(length, options) !== undefined;
  }

  /** Like `has`, but gives such a palindrome, or undefined. */
  find(length: number, options: SearchOptions = {}): Palindrome<Node, Letter> | undefined {
    if (length === 0) throw new RangeError("length must be at least 1: the empty word never counts");
    return this.#findOne("find_length", options, SEARCH_KEYS, size("length", length));
  }

  /** The distinct palindromes, each with the number of paths that spell it. */
  palindromes(
    options: ListOptions & { counts: true },
  ): Results<Palindrome<Node, Letter> & Counted, PalindromeColumns<Node> & Counted<Float64Array>>;
  /**
   * The distinct palindromes, shortest first, and in lexicographic order within each length. All are found before the
   * call returns.
   */
  palindromes(options?: ListOptions & CountOptions): Results<Palindrome<Node, Letter>, PalindromeColumns<Node>>;
  palindromes(options: ListOptions & CountOptions = {}): Results<Palindrome<Node, Letter>, PalindromeColumns<Node>> {
    const counts = flag("counts", options?.counts ?? false);
    return palindromeResults(this.#data, this.#list(counts ? COUNTED : DISTINCT, options, LIST_KEYS));
  }

  /** A triple for each distinct palindrome, in the order found. All are found before the call returns. */
  triples(options: FilterOptions = {}): Results<Triple<Node>, TripleColumns<Node>> {
    const table = this.#query(options, FILTER_KEYS, (scope, ...handles) =>
      readStream(scope, PATH_COLUMNS, this.#data.memoryLimit, "for_each_triple_batched", ...handles),
    );
    return tripleResults(this.#data, table);
  }

  /**
   * The palindromic paths, sorted by start node and then by end node. Nodes are compared by where they first appear in
   * the input, not by value. A path and its reverse count as one. All are found before the call returns.
   */
  paths(options: PathListOptions = {}): Results<Palindrome<Node, Letter>, PalindromeColumns<Node>> {
    const maximal = flag("maximal", options?.maximal ?? false);
    return palindromeResults(this.#data, this.#list(maximal ? MAXIMAL_PATHS : PATHS, options, PATH_LIST_KEYS));
  }

  /** Indexes the tree in O(n log n) time and memory, for questions about its paths. */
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

  /** Checks the options, and runs `work` with the handles of the tree and of the options. */
  #query<Result>(
    options: FilterOptions,
    allowed: readonly string[],
    work: (scope: Scope, tree: number, options: number) => Result,
  ): Result {
    const makeOptions = prepareOptions(options, allowed);
    return withTree(this.#data, (scope, { tree }) => work(scope, tree, makeOptions(scope)));
  }
}
