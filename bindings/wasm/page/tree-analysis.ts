// Finds the palindromes of one tree, and turns them into the totals, list rows and drawings that the web page shows.
// Only palindromes that pass the user's filters are included. The filters can limit the search to a range of lengths,
// to even or odd lengths, or to downward paths.

import { Analysis, type LengthCount, totalCount } from "./analysis.js";
import { Layout } from "./layout.js";
import type { ListRow, Picture, Summary } from "./messages.js";
import type { Counted, FilterOptions, Palindrome } from "./palintree/index.js";
import type { NodeName, ParsedTree } from "./read-tree.js";
import { clip, countOf, formatCount, isOneCharacter } from "./text.js";

/**
 * A tree's palindromes may not fit in memory, so the tree is searched several times, each time for the palindromes in
 * one range of lengths, starting with the longest. Each range is extended to shorter lengths until it has at least this
 * many palindromes, or no length is left.
 */
const PALINDROMES_PER_SEARCH = 5000;
const SHOWN_CHARACTERS = 120;
/** If a letter occurs more than this many times in a row, the repeats are written as a power, such as a²¹. */
const LONGEST_PLAIN_RUN = 20;

type CountedPalindrome = Palindrome<NodeName, string> & Counted;

export class TreeAnalysis extends Analysis<CountedPalindrome> {
  readonly #layout: Layout;

  constructor(
    readonly parsed: ParsedTree,
    readonly filters: FilterOptions,
  ) {
    super(parsed.tree.countByLength(filters));
    this.#layout = new Layout(parsed.edges);
  }

  summary(): Summary {
    const { tree, notes, mirror } = this.parsed;
    const { minLength = 1, maxLength, parity, downward } = this.filters;
    const filters = [
      minLength > 1 && `at least ${countOf(minLength, "letter")}`,
      maxLength !== undefined && `at most ${countOf(maxLength, "letter")}`,
      parity && `${parity} lengths only`,
      downward && "downward paths only",
      mirror.length > 0 && `mirror pairs ${clip(mirror.map((pair) => pair.join("")).join(" "), 60)}`,
    ];
    const totals = [
      { id: "distinct", label: "Distinct palindromes", value: totalCount(this.lengthCounts) },
      { id: "paths", label: "Palindromic paths", value: tree.countPaths(this.filters) },
      { id: "longest", label: "Greatest length", value: this.longest },
      { id: "edges", label: "Edges", value: tree.edgeCount },
    ];
    return { totals, bars: this.bars(), filters: filters.filter((phrase) => typeof phrase === "string"), notes };
  }

  protected *longestFirst(lengthCounts: LengthCount[]): Generator<CountedPalindrome> {
    for (let next = 0; next < lengthCounts.length; ) {
      const maxLength = lengthCounts[next].length;
      let total = 0;
      while (next < lengthCounts.length && total < PALINDROMES_PER_SEARCH) total += lengthCounts[next++].count;
      const minLength = lengthCounts[next - 1].length;
      const found = [...this.parsed.tree.palindromes({ ...this.filters, minLength, maxLength, counts: true })];
      yield* found.sort((one, other) => other.length - one.length);
    }
  }

  protected describe(palindrome: CountedPalindrome): ListRow {
    const { length, count, letters } = palindrome;
    return { length, word: abbreviate(letters), count, place: describeEnds(palindrome, 12).join(" → ") };
  }

  protected picture(palindrome: CountedPalindrome | undefined): Picture {
    const { tree, mirror } = this.parsed;
    const path = palindrome?.nodes ?? [];
    const nodes = this.#layout.place(path);
    const phrases = [];
    if (palindrome) phrases.push(`the path from ${describeEnds(palindrome, 20).join(" to ")} is highlighted`);
    if (nodes.length < tree.nodeCount) {
      phrases.push(`${nodes.length} of ${formatCount(tree.nodeCount)} nodes are drawn`);
    }
    if (nodes.filter((node) => node.lit).length < path.length) phrases.push("only part of the path is drawn");
    const hasArrows = mirror.length > 0 || this.filters.downward === true;
    return { kind: "tree", nodes, caption: phrases.join(" · "), hasArrows };
  }
}

/**
 * Returns the names of the two end nodes of a palindrome's path. A palindrome reads the same from either end, so the
 * ends may be swapped. The nodes of a word or a comb are numbers, and the smaller is put first. The nodes of typed
 * edges are strings, and keep their order.
 */
function describeEnds({ start, end }: CountedPalindrome, mostCharacters: number): string[] {
  const ends = typeof start === "number" && start > Number(end) ? [end, start] : [start, end];
  return ends.map((node) => clip(String(node), mostCharacters));
}

/**
 * Formats a word for the page's list of palindromes, and cuts it short if it is long. A letter can be a string of
 * several characters. If the word has such a letter, spaces are put between all the letters of the word.
 */
function abbreviate(letters: string[]): string {
  const pieces = [];
  for (let start = 0, end = 0; start < letters.length && pieces.length <= SHOWN_CHARACTERS; start = end) {
    while (letters[end] === letters[start]) end++;
    const power = [...String(end - start)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");
    pieces.push(...(end - start > LONGEST_PLAIN_RUN ? [letters[start] + power] : letters.slice(start, end)));
  }
  return clip(pieces.join([...new Set(letters)].every(isOneCharacter) ? "" : " "), SHOWN_CHARACTERS);
}
