// The user's letters as the library's numbers, and back.

import { describe } from "./errors.js";

/** Pairs of letters that are each other's mirror: `{ A: "T", C: "G" }`, a `Map`, or any iterable of pairs. */
export type Mirror<Letter> = Iterable<Iterable<Letter>> | Readonly<Record<string, Letter>>;

// Stands for mirrors of absent letters, so that whether a query is allowed never depends on which letters occur.
const UNUSED_PAIR = [2 ** 32 - 2, 2 ** 32 - 1];

/** Numbers the letters in their order, so that the library sorts words by it. */
export class Alphabet<Letter> {
  readonly letters: Letter[];
  readonly numbers: Map<Letter, number>;
  readonly mirrorPairs: number[][] = [];
  /** The number of each letter's mirror. */
  readonly mirrors: Uint32Array;
  readonly #separator: string;

  constructor(used: Iterable<Letter>, mirror: Mirror<Letter> | undefined) {
    const images = involution(mirror);
    const distinct = new Set(used);
    // An edge walked backwards can read as a letter that no edge carries.
    for (const [letter, image] of images) if (distinct.has(letter)) distinct.add(image);
    this.letters = inOrder([...distinct]);
    this.numbers = new Map(this.letters.map((letter, number) => [letter, number]));
    this.mirrors = Uint32Array.from(this.letters.keys());
    for (const [letter, image] of images) {
      if (isSame(letter, image)) continue;
      const [one, other] = distinct.has(letter) ? this.encode([letter, image]) : UNUSED_PAIR;
      this.mirrorPairs.push([one, other]);
      if (distinct.has(letter)) this.mirrors[one] = other;
    }
    this.#separator = this.letters.every(isCharacter) ? "" : " ";
  }

  encode(letters: readonly Letter[]): Uint32Array {
    return new Uint32Array(letters.length).map((_, at) => this.numbers.get(letters[at]) as number);
  }

  join(letters: readonly Letter[]): string {
    return letters.map((letter) => (typeof letter === "string" ? letter : describe(letter))).join(this.#separator);
  }
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator] === "function";
}

function isCharacter(letter: unknown): boolean {
  return typeof letter === "string" && letter.length <= 2 && [...letter].length === 1;
}

/** As the keys of a `Map` are compared. */
function isSame(one: unknown, other: unknown): boolean {
  return one === other || Object.is(one, other);
}

function inOrder<Letter>(letters: Letter[]): Letter[] {
  if (letters.every((letter) => typeof letter === "string")) return letters.sort(byCodePoints);
  const isNumber = (letter: Letter) => ["number", "bigint"].includes(typeof letter) && !Number.isNaN(letter);
  return letters.every(isNumber) ? letters.sort((one, other) => Number(one > other) - Number(one < other)) : letters;
}

/** The order of the other languages. JavaScript's own, by UTF-16 units, differs above U+FFFF. */
function byCodePoints(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return (one.codePointAt(at) ?? -1) - (other.codePointAt(at) ?? -1);
}

function involution<Letter>(mirror: Mirror<Letter> | undefined): Map<Letter, Letter> {
  const images = new Map<Letter, Letter>();
  if (mirror === undefined || mirror === null) return images;
  if (typeof mirror !== "object") throw new TypeError(`mirror must be pairs of letters, not ${describe(mirror)}`);
  for (const pair of isIterable(mirror) ? mirror : Object.entries(mirror)) {
    const letters = (isIterable(pair) ? [...pair] : []) as Letter[];
    if (letters.length !== 2) throw new TypeError(`mirror must be pairs of letters, but holds ${describe(pair)}`);
    for (const [letter, image] of [letters, letters.toReversed()]) {
      if (images.has(letter) && !isSame(images.get(letter), image)) {
        const both = `${describe(images.get(letter))} and ${describe(image)}`;
        throw new RangeError(`letter ${describe(letter)} has two mirrors, ${both}`);
      }
      images.set(letter, image);
    }
  }
  return images;
}
