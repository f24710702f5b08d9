// The options that users give, and their checks. Each option is checked here because WebAssembly would silently convert
// a value of any type to a number.

import type { Mirror } from "./alphabet.js";
import { describe } from "./errors.js";
import { type Scope, SIZE_MAX } from "./library.js";

export interface TreeOptions<Letter> {
  /** An edge walked backwards reads as the mirror of its letter. A letter that is in no pair is its own mirror. */
  mirror?: Mirror<Letter> | undefined;
  /** The maximum number of bytes that the library may hold for this tree and its queries. */
  memoryLimit?: number | undefined;
}

export interface EdgeOptions<Letter> extends TreeOptions<Letter> {
  /**
   * Whether an edge that is given twice, and spells the same letter in each direction both times, counts once. By
   * default a repeated edge is an error.
   */
  mergeRepeats?: boolean | undefined;
}

export interface NodeLetterOptions<Node, Letter> extends EdgeOptions<Letter> {
  /** The letter of each node: a `Map`, an object for nodes that are strings, or an array for nodes 0, 1, ... */
  nodeLetters: ReadonlyMap<Node, Letter> | Readonly<Record<string, Letter>> | ArrayLike<Letter>;
}

export interface SearchOptions {
  /** Whether only paths from an ancestor to a descendant count. */
  downward?: boolean | undefined;
  /** "paper" runs the algorithms of the paper that the README cites, which are far slower and serve as a reference. */
  engine?: "auto" | "paper" | undefined;
}

export interface LengthOptions {
  minLength?: number | undefined;
  maxLength?: number | undefined;
  parity?: "even" | "odd" | undefined;
}

export interface FilterOptions extends LengthOptions, SearchOptions {}

export interface ListOptions extends FilterOptions {
  /** If this is false, results come in the order found, which saves the time of sorting. */
  sort?: boolean | undefined;
}

export interface CountOptions {
  /** Whether each word comes with the number of paths that spell it. */
  counts?: boolean | undefined;
}

export interface PathOptions extends FilterOptions {
  /**
   * Whether to keep only the paths that cannot grow by a letter at each end. A maximal path that is longer than
   * `maxLength` is left out, not trimmed.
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
  if (unknown !== undefined) throw new TypeError(`unknown option ${describe(unknown)}: use ${allowed.join(", ")}`);
}

/**
 * Checks a whole number. A number that exceeds `SIZE_MAX` becomes `SIZE_MAX`, which the library reads as "no limit".
 */
export function size(name: string, value: number): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${describe(value)}`);
  if (value < 0 || Math.floor(value) !== value) {
    throw new RangeError(`${name} must be a whole number from 0, not ${value}`);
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
 * Checks the options of a query, and returns a function that makes their palintree_options. The two steps are separate
 * because reading an option can run the user's code, such as a getter, and that code could call this package again
 * while a query is using the WebAssembly module.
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
