// The messages between the web page and the Web Worker that runs its searches. Each request gets one reply, and replies
// come in the order of the requests. A result is a palindrome or a stem. The page shows a bar chart of the lengths of
// the results, a list of results, and a drawing of the result that the user has chosen in that list.

import type { FilterOptions, Pairing } from "./palintree/index.js";

export interface TreeInput {
  kind: "edges" | "word" | "comb";
  /** An edge list, a word, or the number of edges of a comb to generate, according to `kind`. */
  text: string;
  /** The pairs of letters that mirror each other, as the user typed them, such as `AT CG`. */
  mirror: string;
  filters: FilterOptions;
}

export interface DnaInput {
  kind: "dna";
  text: string;
  pairs: Pairing;
  limits: { minArm: number; maxSpacer: number; mismatches: number };
}

/** What the user has entered in the page's form. */
export type Input = TreeInput | DnaInput;
export type InputKind = Input["kind"];

/** One bar of the chart: the number of results whose length is from `shortest` to `longest`. */
export interface Bar {
  shortest: number;
  longest: number;
  count: number;
}

/**
 * One of the totals that are shown in large type above the results, such as the number of palindromes. `id` becomes the
 * id of the HTML element that shows `value`.
 */
export interface Total {
  id: string;
  label: string;
  value: number;
}

export interface Summary {
  totals: Total[];
  bars: Bar[];
  /** Phrases that describe the settings of the search, such as a limit on the length of the results. */
  filters: string[];
  /** Sentences that tell the user how the input was read. */
  notes: string[];
}

/** One palindrome or stem in the list. */
export interface ListRow {
  /** The length of a palindrome, or the arm length of a stem. */
  length: number;
  word: string;
  /** For a palindrome, the number of paths that spell it. */
  count?: number;
  /** Where the result occurs: the two end nodes of a palindrome's path, or the start and end offsets of a stem. */
  place: string;
}

/** The rows to add to the list. */
export interface ListPage {
  rows: ListRow[];
  hasMore: boolean;
}

/** A node with its place in the grid of the drawing. */
export interface PlacedNode {
  name: string;
  column: number;
  row: number;
  /** Whether the node is highlighted, because it is on the path of the palindrome that is chosen in the list. */
  lit: boolean;
  /** The edge that joins the node to its parent in the drawing. In the input, the edge may point either way. */
  edge?: { parent: PlacedNode; letter: string; pointsAwayFromParent: boolean };
}

export interface TreePicture {
  kind: "tree";
  caption: string;
  nodes: PlacedNode[];
  /** Whether edges get arrowheads. They do when the direction of an edge affects the results. */
  hasArrows: boolean;
}

/**
 * One base from each arm of a stem, both at the same distance from the spacer. If the arms are too long to draw, one
 * "omitted" pair takes the place of the pairs that are left out.
 */
export interface BasePair {
  left: string;
  right: string;
  state: "match" | "mismatch" | "omitted";
}

export interface HairpinPicture {
  kind: "hairpin";
  caption: string;
  /** The pairs from the outermost to the innermost. There are none if no stem is chosen. */
  pairs: BasePair[];
  spacer: string;
}

export type Picture = TreePicture | HairpinPicture;

export interface Requests {
  /** Reads the input and searches it. The other requests refer to the input of the latest `analyse`. */
  analyse(input: Input): Summary;
  /**
   * Starts a new list and returns its first rows. The list has the results that `bar` counts, or all the results if
   * `bar` is `undefined`.
   */
  list(bar: Bar | undefined): ListPage;
  /** Returns the next rows of the current list. */
  more(nothing: undefined): ListPage;
  /**
   * Describes the drawing of the result at index `row` of the list. If `row` is `undefined`, a tree is drawn with no
   * path highlighted, and the drawing for DNA is empty.
   */
  draw(row: number | undefined): Picture;
}

export type Request = {
  [Name in keyof Requests]: { name: Name; value: Parameters<Requests[Name]>[0] };
}[keyof Requests];
export type Reply = { value: unknown } | { error: string };
