import * as input from "./input.js";
import type { Scope } from "./library.js";
import type { Model } from "./model.js";
import { FILTER_KEYS, flag, LIST_KEYS, PATH_KEYS, PATH_LIST_KEYS, prepare, SEARCH_KEYS, size } from "./options.js";
import type { EdgeOptions, NodeLetterOptions, TreeOptions } from "./options.js";
import type { FilterOptions, ListOptions, PathListOptions, PathOptions, SearchOptions } from "./options.js";
import { type Palindrome, readOne, readSet } from "./palindrome.js";
import { PathIndex } from "./path-index.js";
import { withTree } from "./residents.js";

/**
 * An immutable tree or forest with letters on its edges or on its nodes. Nodes and letters are any values, and are
 * compared as the keys of a `Map` are. There is nothing to free.
 */
export class Tree<Node = unknown, Letter = unknown> {
  /** The number of nodes that have a letter or an edge. */
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly #model: Model<Node, Letter>;

  private constructor(model: Model<Node, Letter>) {
    if (!(model?.sources instanceof Uint32Array)) {
      throw new TypeError("make a Tree with Tree.fromEdges, Tree.fromString or Tree.fromWords");
    }
    this.#model = model;
    this.nodeCount = model.nodeCount;
    this.edgeCount = withTree(model, ({ library }, { tree }) => library.invoke("tree_edge_count", tree));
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
  /** Makes a tree of triples `[u, v, letter]` that are typed as plain arrays. */
  static fromEdges<Value>(edges: Iterable<readonly Value[]>, options?: EdgeOptions<Value>): Tree<Value, Value>;
  static fromEdges(edges: Iterable<readonly unknown[]>, options: EdgeOptions<unknown> = {}): Tree {
    return new Tree(input.fromEdges(edges, options));
  }

  /** Makes the path that spells a string, by code points, or any other letters. Node `i` comes after `i` of them. */
  static fromString<Letter = string>(text: Iterable<Letter>, options: TreeOptions<Letter> = {}): Tree<number, Letter> {
    return new Tree(input.fromString(text, options));
  }

  /** Makes the trie of some words. Its root is node 0, and the others are numbered as they are made. */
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
    const counts = this.#ask(options, FILTER_KEYS, (scope, ...query) => {
      const capacity = this.#model.nodeCount + 1;
      const array = scope.array(2 * capacity);
      return scope.library.readCounts(array, scope.library.get("count_by_length", ...query, array, capacity));
    });
    return new Map([...counts.entries()].filter(([, count]) => count > 0));
  }

  /** The number of paths that `paths` gives. Only with `maximal` can it take a step for each path. */
  countPaths(options: PathOptions = {}): number {
    const maximal = flag("maximal", options?.maximal ?? false);
    return this.#count(maximal ? "count_maximal_paths" : "count_paths", options, PATH_KEYS);
  }

  /** A longest palindrome, or undefined if there is none. It does not list the others. */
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

  /** The distinct palindromes, shortest first and then by word. This call finds them all, in a compact form. */
  palindromes(options: ListOptions = {}): Generator<Palindrome<Node, Letter>, undefined> {
    return this.#list("collect", options, LIST_KEYS);
  }

  /**
   * The palindromic paths, by start and then by end, with nodes in the order in which the tree was given them.
   * A path and its reverse are one. This call finds them all, in a compact form.
   */
  paths(options: PathListOptions = {}): Generator<Palindrome<Node, Letter>, undefined> {
    const maximal = flag("maximal", options?.maximal ?? false);
    return this.#list(maximal ? "collect_maximal_paths" : "collect_paths", options, PATH_LIST_KEYS);
  }

  /** Indexes the tree in O(n log n) time and memory, for questions about its paths. */
  pathIndex(): PathIndex<Node, Letter> {
    return new PathIndex(this.#model);
  }

  #list(
    name: string,
    options: ListOptions,
    allowed: readonly string[],
  ): Generator<Palindrome<Node, Letter>, undefined> {
    const sort = flag("sort", options?.sort ?? true);
    return this.#ask(options, allowed, (scope, ...query) => {
      const set = scope.create("set", name, ...query);
      if (sort) scope.library.call("set_sort", set, 0);
      return readSet(scope, this.#model, set);
    });
  }

  #count(name: string, options: FilterOptions, allowed: readonly string[]): number {
    return this.#ask(options, allowed, ({ library }, ...query) => {
      library.call(name, ...query, library.result);
      return library.readCounts(library.result, 1)[0];
    });
  }

  #findOne(
    name: string,
    options: FilterOptions,
    allowed: readonly string[],
    ...parameters: number[]
  ): Palindrome<Node, Letter> | undefined {
    return this.#ask(options, allowed, (scope, ...query) => {
      const exists = scope.library.call(name, ...query, ...parameters, scope.library.result);
      return exists ? readOne(scope, this.#model) : undefined;
    });
  }

  #ask<Result>(
    options: FilterOptions,
    allowed: readonly string[],
    query: (scope: Scope, tree: number, options: number) => Result,
  ): Result {
    const makeOptions = prepare(options, allowed);
    return withTree(this.#model, (scope, { tree }) => query(scope, tree, makeOptions(scope)));
  }
}
