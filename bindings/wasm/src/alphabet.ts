// Translates the user's letters to the library's numbers, and back.

import { describe } from "./errors.js";

/** Pairs of letters that are each other's mirror: `{ A: "T", C: "G" }`, a `Map`, or any iterable of pairs. */
export type Mirror<Letter> = Iterable<Iterable<Letter>> | Readonly<Record<string, Letter>>;

/**
 * The letters of one tree, and their numbers. The library sorts words by comparing these numbers, so the letters are
 * numbered in sorted order if they can be sorted (see `sortIfComparable`).
 */
export class Alphabet<Letter> {
  /** The letter that each number stands for. */
  readonly letters: Letter[];
  readonly numbers: Map<Letter, number>;
  /** For the number of each letter, the number of its mirror. */
  readonly mirrors: Uint32Array;
  /** Whether the user gave any letter a mirror other than itself, even a letter that is not in the tree. */
  readonly hasMirror: boolean;
  readonly #separator: string;

  constructor(used: Iterable<Letter>, mirrorOf: ReadonlyMap<Letter, Letter>) {
    const distinct = new Set(used);
    // An edge walked backwards reads as the mirror of its letter, so mirrors need numbers even if no edge carries them.
    for (const [letter, mirror] of mirrorOf) if (distinct.has(letter)) distinct.add(mirror);
    this.letters = sortIfComparable([...distinct]);
    this.numbers = new Map(this.letters.map((letter, number) => [letter, number]));
    this.mirrors = this.encode(this.letters.map((letter) => (mirrorOf.has(letter) ? mirrorOf.get(letter) : letter)));
    this.hasMirror = [...mirrorOf].some(([letter, mirror]) => letter !== mirror);
    this.#separator = this.letters.every(isCharacter) ? "" : " ";
  }

  encode(letters: ArrayLike<unknown>): Uint32Array {
    return new Uint32Array(letters.length).map((_, index) => this.numbers.get(letters[index] as Letter) as number);
  }

  /** Writes a word as text, with spaces between its letters unless all of `this.letters` are one-character strings. */
  spell(numbers: readonly number[]): string {
    const letters = numbers.map((number) => this.letters[number]);
    return letters.map((letter) => (typeof letter === "string" ? letter : describe(letter))).join(this.#separator);
  }
}

/**
 * Checks the user's option `mirror`, and returns a map from each letter in the option to that letter's mirror. Each
 * letter is passed through `convert` before it is put in the map.
 */
export function readMirror<Letter>(mirror: unknown, convert: (letter: unknown) => Letter): Map<Letter, Letter> {
  const mirrorOf = new Map<Letter, Letter>();
  if (mirror === undefined || mirror === null) return mirrorOf;
  if (typeof mirror !== "object") throw new TypeError(`mirror must be pairs of letters, not ${describe(mirror)}`);
  for (const pair of isIterable(mirror) ? mirror : Object.entries(mirror)) {
    const given = isIterable(pair) ? [...pair] : [];
    if (given.length !== 2 || given.some(isMissing)) {
      throw new TypeError(`mirror must be pairs of letters, but ${describe(pair)} is not such a pair`);
    }
    const letters = given.map(convert);
    for (const [letter, other] of [letters, letters.toReversed()]) {
      if (mirrorOf.has(letter) && mirrorOf.get(letter) !== other) {
        const both = `${describe(mirrorOf.get(letter))} and ${describe(other)}`;
        throw new RangeError(`letter ${describe(letter)} has two mirrors, ${both}`);
      }
      mirrorOf.set(letter, other);
    }
  }
  return mirrorOf;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator] === "function";
}

/** Whether a value is `undefined` or `NaN`, which JavaScript gives for an absent field or a failed conversion. */
export function isMissing(value: unknown): boolean {
  return value === undefined || Number.isNaN(value);
}

function isCharacter(letter: unknown): boolean {
  return typeof letter === "string" && letter.length <= 2 && [...letter].length === 1;
}

/** Sorts `letters` if they are all strings or all numbers, and otherwise leaves their order as it is. */
function sortIfComparable<Letter>(letters: Letter[]): Letter[] {
  if (letters.every((letter) => typeof letter === "string")) return letters.sort(byCodePoints);
  const isNumber = (letter: Letter) => typeof letter === "number" || typeof letter === "bigint";
  return letters.every(isNumber) ? letters.sort((one, other) => Number(one > other) - Number(one < other)) : letters;
}

/**
 * Compares strings by code points, as Python and Rust do. JavaScript compares UTF-16 units by default, which can give a
 * different order for characters above U+FFFF.
 */
function byCodePoints(one: string, other: string): number {
  let index = 0;
  while (index < one.length && one[index] === other[index]) index++;
  return (one.codePointAt(index) ?? -1) - (other.codePointAt(index) ?? -1);
}
