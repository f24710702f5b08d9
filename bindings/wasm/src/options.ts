// The types of the options that users give, and the functions that check the options' values. The checks are made in
// JavaScript because a call into WebAssembly would silently convert a value of the wrong type to a number.

import type { Mirror } from "./alphabet.js";
import { describe } from "./errors.js";
import { type Scope, SIZE_MAX } from "./library.js";

export interface TreeOptions<Letter> {
  /**
   * The pairs of letters that are each other's mirror, such as A and T in DNA. An edge walked backwards reads as the
   * mirror of its letter. A letter that is in no pair is its own mirror.
   */
  mirror?: Mirror<Letter> | undefined;
  /** The maximum number of bytes that the library may hold for this tree and its queries. */
  memoryLimit?: number | undefined;
}

export interface EdgeOptions<Letter> extends TreeOptions<Letter> {
  /**
   * Whether two edges that join the same nodes and agree on their letter count as one edge. `[u, v, a]` agrees with
   * another `[u, v, a]`, and with `[v, u, b]` if `b` is the mirror of `a`. By default a repeated edge is an error.
   */
  mergeRepeats?: boolean | undefined;
}

export interface NodeLetterOptions<Node, Letter> extends EdgeOptions<Letter> {
  /**
   * The letter of each node, as a `Map` from nodes to letters. A plain object also works if the nodes are strings, and
   * an array works if the nodes are the numbers 0, 1, 2 and so on.
   */
  nodeLetters: ReadonlyMap<Node, Letter> | Readonly<Record<string, Letter>> | ArrayLike<Letter>;
}

export interface SearchOptions {
  /**
   * Whether to search only the paths that run from a node to one of its descendants. In an edge `[u, v, letter]`, `u`
   * is the parent of `v`.
   */
  downward?: boolean | undefined;
  /**
   * The search algorithm. The default is "auto". "paper" runs the algorithms of the paper that the README cites, which
   * are far slower and serve to check the default's results.
   */
  engine?: "auto" | "paper" | undefined;
}

export interface LengthOptions {
  minLength?: number | undefined;
  maxLength?: number | undefined;
  parity?: "even" | "odd" | undefined;
}

export interface FilterOptions extends LengthOptions, SearchOptions {}

export interface ListOptions extends FilterOptions {
  /** Results are sorted by default. If this is false, they come in the order found, which saves time. */
  sort?: boolean | undefined;
}

export interface CountOptions {
  /** Whether each word comes with the number of paths that spell it. */
  counts?: boolean | undefined;
}

export interface PathOptions extends FilterOptions {
  /**
   * Whether to keep only the maximal paths, which cannot be extended by a letter at each end and stay a palindrome. A
   * maximal path that is longer than `maxLength` is left out, not trimmed.
   */
  maximal?: boolean | undefined;
}

export interface PathListOptions extends PathOptions, ListOptions {}

export const TREE_KEYS = ["mirror", "memoryLimit"];
export const EDGE_KEYS = [...TREE_KEYS, "mergeRepeats", "nodeLetters"];
export const SEARCH_KEYS = ["downward", "engine"];
export const LENGTH_KEYS = ["minLength", "maxLength", "parity"];
export const FILTER_KEYS = [...LENGTH_KEYS, ...SEARCH_KEYS];
export const LIST_KEYS = [...FILTER_KEYS, "sort", "counts"];
export const PATH_KEYS = [...FILTER_KEYS, "maximal"];
export const PATH_LIST_KEYS = [...PATH_KEYS, "sort"];

/** Refuses an unknown option, because ignoring a misspelt one would silently change the answer. */
export function checkKeys(options: object, allowed: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`options must be an object, not ${describe(options)}`);
  }
  const unknown = Object.keys(options).find((key) => !allowed.includes(key));
  if (unknown !== undefined) {
    throw new TypeError(`unknown option ${describe(unknown)} (known options: ${allowed.join(", ")})`);
  }
}

/**
 * Returns `value`, and throws unless it is `Infinity` or a whole number of at least 0. A value above `SIZE_MAX` is
 * returned as `SIZE_MAX`, which the library reads as "no limit".
 */
export function size(name: string, value: number): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${describe(value)}`);
  if (value < 0 || Math.floor(value) !== value) {
    throw new RangeError(`${name} must be a whole number of at least 0, not ${value}`);
  }
  return Math.min(value, SIZE_MAX);
}

export function optionalSize(name: string, value: number | undefined): number | undefined {
  return value == null ? undefined : size(name, value);
}

export function flag(name: string, value: boolean): boolean {
  if (typeof value !== "boolean") throw new TypeError(`${name} must be true or false, not ${describe(value)}`);
  return value;
}

export function choice(name: string, value: string, choices: readonly string[]): string {
  if (choices.includes(value)) return value;
  throw new RangeError(`${name} must be ${choices.map((one) => `"${one}"`).join(" or ")}, not ${describe(value)}`);
}

/**
 * Reads and checks the options of a query. Returns a function that creates the matching `palintree_options` object of
 * the C interface inside the WebAssembly module, and returns that object's address. The options are read in advance
 * because reading one can run the user's code, such as a getter. If that code ran during the query, it could call this
 * package again while the module is in use.
 */
export function prepareOptions(options: FilterOptions, allowed: readonly string[]): (scope: Scope) => number {
  checkKeys(options, allowed);
  const parity = options.parity == null ? "any" : choice("parity", options.parity, ["even", "odd"]);
  const engine = choice("engine", options.engine ?? "auto", ["auto", "paper"]);
  const settings = {
    min_length: size("minLength", options.minLength ?? 1),
    max_length: size("maxLength", options.maxLength ?? Infinity),
    parity: ["any", "even", "odd"].indexOf(parity),
    downward: Number(flag("downward", options.downward ?? false)),
  };
  return (scope) => {
    const handle = scope.create("options", "options_new", 0);
    for (const [name, value] of Object.entries(settings)) scope.library.call(`options_set_${name}`, handle, value);
    scope.library.call("options_set_engine", handle, scope.library.invoke(`engine_${engine}`));
    return handle;
  };
}
