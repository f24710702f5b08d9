// Palindromes, and how they are read from the library.

import type { Scope } from "./library.js";
import { type Model, nodeOf } from "./model.js";
import { lettersBetween, nodesBetween } from "./walk.js";

/** A palindrome, with one place where it occurs. Its word and its path are worked out when they are read. */
export interface Palindrome<Node = unknown, Letter = unknown> {
  /** The number of letters: at least 1. */
  readonly length: number;
  /** The node where this occurrence starts. On a downward path, the ancestor. */
  readonly start: Node;
  /** The node where this occurrence ends. */
  readonly end: Node;
  /** The letters as text, with spaces between them unless every letter of the tree is one character. */
  readonly word: string;
  /** The letters as they were given. */
  readonly letters: Letter[];
  /** The path from `start` to `end`. */
  readonly nodes: Node[];
  /** The word. */
  toString(): string;
}

class Found<Node, Letter> implements Palindrome<Node, Letter> {
  readonly length: number;
  readonly start: Node;
  readonly end: Node;
  declare readonly word: string;
  readonly #model: Model<Node, Letter>;
  readonly #start: number;
  readonly #end: number;
  #word: string | undefined;

  static readonly #WORD = {
    enumerable: true,
    get(this: Found<unknown, unknown>): string {
      return (this.#word ??= this.#model.alphabet.join(this.letters));
    },
  };

  constructor(model: Model<Node, Letter>, length: number, start: number, end: number) {
    [this.#model, this.#start, this.#end] = [model, start, end];
    [this.length, this.start, this.end] = [length, nodeOf(model, start), nodeOf(model, end)];
    // A property of its own, so that JSON, spreading and `postMessage` carry the word.
    Object.defineProperty(this, "word", Found.#WORD);
  }

  get letters(): Letter[] {
    const { letters } = this.#model.alphabet;
    return lettersBetween(this.#model, this.#start, this.#end).map((number) => letters[number]);
  }

  get nodes(): Node[] {
    return nodesBetween(this.#model, this.#start, this.#end).map((number) => nodeOf(this.#model, number));
  }

  toString(): string {
    return this.word;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { ...this };
  }
}

/** Reads the palintree_palindrome that the last call wrote as its result. */
export function readOne<Node, Letter>({ library }: Scope, model: Model<Node, Letter>): Palindrome<Node, Letter> {
  const [length, start, end] = library.read(library.result, 3);
  return new Found(model, length, start, end);
}

const PALINDROMES_PER_BATCH = 1 << 16;

/** Copies a set out of the module, 12 bytes for each palindrome, and makes objects as they are wanted. */
export function readSet<Node, Letter>(
  scope: Scope,
  model: Model<Node, Letter>,
  set: number,
): Generator<Palindrome<Node, Letter>, undefined> {
  const { library } = scope;
  const size = library.invoke("set_size", set);
  const columns = [0, 1, 2].map(() => scope.array(Math.min(size, PALINDROMES_PER_BATCH)));
  const batches: Uint32Array[][] = [];
  for (let first = 0; first < size; first += PALINDROMES_PER_BATCH) {
    const count = Math.min(size - first, PALINDROMES_PER_BATCH);
    library.call("set_read", set, first, count, ...columns, 0);
    batches.push(columns.map((address) => library.read(address, count)));
  }
  return iterate(model, batches.reverse());
}

function* iterate<Node, Letter>(
  model: Model<Node, Letter>,
  batches: Uint32Array[][],
): Generator<Palindrome<Node, Letter>, undefined> {
  for (let batch = batches.pop(); batch; batch = batches.pop()) {
    const [lengths, starts, ends] = batch;
    for (let at = 0; at < lengths.length; at++) yield new Found(model, lengths[at], starts[at], ends[at]);
  }
}
