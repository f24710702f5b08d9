// The results of queries on a tree. The WebAssembly module identifies nodes and letters by numbers, and the results
// translate those numbers back to the values that the user gave.

import type { Table } from "./batches.js";
import { columnLike } from "./numbering.js";
import { type Column, makeResults, type Results } from "./results.js";
import { lettersBetween, nodesBetween } from "./rooted-forest.js";
import { nodeOf, type TreeData } from "./tree-data.js";

/** A palindrome, with one path that spells it. `word`, `letters` and `nodes` are computed only when you read them. */
export interface Palindrome<Node = unknown, Letter = unknown> {
  /** The number of letters, which is at least 1. */
  readonly length: number;
  /** The node where the path starts. If the query had the option `downward`, this is the end nearer to the root. */
  readonly start: Node;
  /** The node where the path ends. */
  readonly end: Node;
  /**
   * The letters as text. They are joined with no separator if every letter of the tree is a string of one character,
   * and with spaces otherwise.
   */
  readonly word: string;
  /** The letters of the word, each as the value that you gave for that letter, without conversion to text. */
  readonly letters: Letter[];
  /** The nodes of the path, in order from `start` to `end`. */
  readonly nodes: Node[];
  /** Returns the word. */
  toString(): string;
}

/** The field that the option `counts` adds to a result. */
export interface Counted<Count = number> {
  /** The number of paths that spell the word. A path and its reverse count as one. */
  readonly count: Count;
}

export interface PalindromeColumns<Node = unknown> {
  length: Uint32Array;
  start: Column<Node>;
  end: Column<Node>;
}

/**
 * A distinct palindrome, given by its length and its first half. The path from `u` to `v` spells that half, including
 * the middle letter if the length is odd. The rest of the word follows by symmetry, as `abc` gives `abcba` for the
 * length 5. The whole word occurs in the tree, but not necessarily as a continuation of this path beyond `v`.
 */
export interface Triple<Node = unknown> {
  readonly length: number;
  readonly u: Node;
  readonly v: Node;
}

export interface TripleColumns<Node = unknown> {
  length: Uint32Array;
  u: Column<Node>;
  v: Column<Node>;
}

export const PATH_COLUMNS = ["lengths", "starts", "ends"] as const;
export type PathTable = Table<(typeof PATH_COLUMNS)[number]> & Partial<Table<"counts">>;

/**
 * A `Palindrome` that works out its word only when the word is read. It finds the letters in `TreeData`, the JavaScript
 * copy of the tree, so it needs no call into the WebAssembly module.
 */
export class LazyPalindrome<Node, Letter> implements Palindrome<Node, Letter> {
  readonly length: number;
  readonly start: Node;
  readonly end: Node;
  declare readonly word: string;
  readonly #data: TreeData<Node, Letter>;
  readonly #startNumber: number;
  readonly #endNumber: number;
  #word: string | undefined;

  static readonly #WORD_PROPERTY = {
    enumerable: true,
    get(this: LazyPalindrome<unknown, unknown>): string {
      return (this.#word ??= this.#data.alphabet.spell(lettersBetween(this.#data, this.#startNumber, this.#endNumber)));
    },
  };

  constructor(data: TreeData<Node, Letter>, length: number, start: number, end: number) {
    [this.#data, this.#startNumber, this.#endNumber] = [data, start, end];
    [this.length, this.start, this.end] = [length, nodeOf(data, start), nodeOf(data, end)];
    // `JSON.stringify`, `{ ...object }` and `postMessage` copy only an object's own properties. So that they copy
    // `word`, its getter is defined on each object and not on the prototype.
    Object.defineProperty(this, "word", LazyPalindrome.#WORD_PROPERTY);
  }

  get letters(): Letter[] {
    const { letters } = this.#data.alphabet;
    return lettersBetween(this.#data, this.#startNumber, this.#endNumber).map((number) => letters[number]);
  }

  get nodes(): Node[] {
    return nodesBetween(this.#data, this.#startNumber, this.#endNumber).map((number) => nodeOf(this.#data, number));
  }

  toString(): string {
    return this.word;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { ...this };
  }
}

export function palindromeResults<Node, Letter>(
  data: TreeData<Node, Letter>,
  { lengths, starts, ends, counts }: PathTable,
): Results<Palindrome<Node, Letter>, PalindromeColumns<Node>> {
  return makeResults({
    rowCount: lengths.length,
    item(row) {
      const palindrome = new LazyPalindrome(data, lengths[row], starts[row], ends[row]);
      return counts ? Object.assign(palindrome, { count: counts[row] }) : palindrome;
    },
    word: (row) => data.alphabet.spell(lettersBetween(data, starts[row], ends[row])),
    columnsFrom: (firstRow) => ({
      length: lengths.slice(firstRow),
      start: nodeColumn(data, starts.subarray(firstRow)),
      end: nodeColumn(data, ends.subarray(firstRow)),
      ...(counts && { count: counts.slice(firstRow) }),
    }),
  });
}

export function tripleResults<Node>(
  data: TreeData<Node, unknown>,
  { lengths, starts, ends }: PathTable,
): Results<Triple<Node>, TripleColumns<Node>> {
  return makeResults({
    rowCount: lengths.length,
    item: (row) => ({ length: lengths[row], u: nodeOf(data, starts[row]), v: nodeOf(data, ends[row]) }),
    word(row) {
      const firstHalf = lettersBetween(data, starts[row], ends[row]);
      const mirrored = firstHalf.slice(0, lengths[row] >> 1).map((letter) => data.alphabet.mirrors[letter]);
      return data.alphabet.spell(firstHalf.concat(mirrored.reverse()));
    },
    columnsFrom: (firstRow) => ({
      length: lengths.slice(firstRow),
      u: nodeColumn(data, starts.subarray(firstRow)),
      v: nodeColumn(data, ends.subarray(firstRow)),
    }),
  });
}

/** Translates node numbers to the user's nodes, in the same type of array that the user gave the nodes in. */
function nodeColumn<Node>(data: TreeData<Node, unknown>, numbers: Uint32Array): Column<Node> {
  return columnLike(data.nodes ?? numbers, numbers.length, (row) => nodeOf(data, numbers[row]));
}
