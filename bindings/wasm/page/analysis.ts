// One tree under one set of filters, and what the page shows of it.

import { Layout } from "./layout.js";
import { type Bar, clip, formatCount, type Input, type Picture, type Rows, type Summary } from "./messages.js";
import type { FilterOptions, Palindrome, Tree } from "./palintree/index.js";
import { type Name, readTree } from "./read.js";

const MOST_BARS = 40;
const ROWS_AT_ONCE = 100;
// Very long words end a batch of rows early, since each must be spelled.
const LETTERS_AT_ONCE = 2_000_000;
// Each search lists about this many, because a large tree has more palindromes than fit in memory.
const PALINDROMES_PER_SEARCH = 5000;
const SHOWN_CHARACTERS = 120;
const LONGEST_PLAIN_RUN = 20;

type Found = Palindrome<Name, string>;

export class Analysis {
  readonly #tree: Tree<Name, string>;
  readonly #filters: FilterOptions;
  readonly #layout: Layout;
  readonly #arrows: boolean;
  /** Lengths with their counts, longest first. */
  readonly #counts: [number, number][];
  #unlisted: Iterator<Found> = [].values();
  #unlistedCount = 0;
  #listed: Found[] = [];

  constructor(input: Input) {
    const { tree, edges } = readTree(input);
    this.#tree = tree;
    this.#filters = input.filters;
    this.#counts = [...tree.countByLength(input.filters)].reverse();
    this.#layout = new Layout(edges);
    this.#arrows = input.mirror.trim() !== "" || input.filters.downward === true;
  }

  summary(): Summary {
    const longest = this.#counts[0]?.[0] ?? 0;
    const width = this.#counts.length <= MOST_BARS ? 1 : Math.ceil(longest / MOST_BARS);
    const bars: Bar[] = [];
    for (const [length, count] of this.#counts) {
      const last = bars.at(-1);
      if (last && last.longest - length < width) Object.assign(last, { shortest: length, count: last.count + count });
      else bars.push({ shortest: length, longest: length, count });
    }
    const distinct = bars.reduce((sum, bar) => sum + bar.count, 0);
    return { edges: this.#tree.edgeCount, distinct, paths: this.#tree.countPaths(this.#filters), longest, bars };
  }

  list(bar: Bar | undefined): Rows {
    const counts = this.#counts.filter(([length]) => !bar || (bar.shortest <= length && length <= bar.longest));
    this.#unlisted = this.#longestFirst(counts);
    this.#unlistedCount = counts.reduce((sum, [, count]) => sum + count, 0);
    this.#listed = [];
    return this.more();
  }

  more(): Rows {
    const rows = [];
    for (let letters = 0; this.#unlistedCount > 0 && rows.length < ROWS_AT_ONCE && letters < LETTERS_AT_ONCE;) {
      const found: Found = this.#unlisted.next().value;
      this.#unlistedCount--;
      this.#listed.push(found);
      letters += found.length;
      const [start, end] = ends(found).map((node) => clip(String(node), 12));
      rows.push({ length: found.length, word: abbreviate(found), start, end });
    }
    return { rows, hasMore: this.#unlistedCount > 0 };
  }

  draw(row: number | undefined): Picture {
    const path = row === undefined ? [] : this.#listed[row].nodes;
    const nodes = this.#layout.place(path);
    const notes = [];
    if (row !== undefined) {
      const [start, end] = ends(this.#listed[row]).map((node) => clip(String(node), 20));
      notes.push(`the path from ${start} to ${end} is lit`);
    }
    if (nodes.length < this.#tree.nodeCount) {
      notes.push(`${nodes.length} of ${formatCount(this.#tree.nodeCount)} nodes are drawn`);
    }
    if (nodes.filter((node) => node.lit).length < path.length) notes.push("it goes on beyond them");
    return { nodes, caption: notes.join(" · "), arrows: this.#arrows };
  }

  *#longestFirst(counts: [number, number][]): Generator<Found> {
    for (let next = 0; next < counts.length;) {
      const [maxLength] = counts[next];
      for (let total = 0; next < counts.length && total < PALINDROMES_PER_SEARCH; next++) total += counts[next][1];
      const found = [...this.#tree.palindromes({ ...this.#filters, minLength: counts[next - 1][0], maxLength })];
      yield* found.sort((one, other) => other.length - one.length);
    }
  }
}

/** A palindrome reads the same from either end, so positions in a word are given in order. */
function ends({ start, end }: Found): Name[] {
  return typeof start === "number" && start > Number(end) ? [end, start] : [start, end];
}

/** The start of a word, with long runs of one letter written as powers. */
function abbreviate(found: Found): string {
  const { letters } = found;
  if (letters.some((letter) => letter.length > 1)) return clip(found.word, SHOWN_CHARACTERS);
  let text = "";
  for (let start = 0, end = 0; start < letters.length && text.length <= SHOWN_CHARACTERS; start = end) {
    while (letters[end] === letters[start]) end++;
    const power = [...String(end - start)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");
    text += end - start > LONGEST_PLAIN_RUN ? letters[start] + power : letters[start].repeat(end - start);
  }
  return clip(text, SHOWN_CHARACTERS);
}
