// What the page and its worker say to each other. Each request gets one reply, in order.

import type { FilterOptions } from "./palintree/index.js";

export type InputKind = "edges" | "word" | "comb";

export interface Input {
  kind: InputKind;
  text: string;
  mirror: string;
  filters: FilterOptions;
}

/** Lengths from `shortest` to `longest`, and how many distinct palindromes have one of them. */
export interface Bar {
  shortest: number;
  longest: number;
  count: number;
}

export interface Summary {
  edges: number;
  distinct: number;
  paths: number;
  longest: number;
  bars: Bar[];
}

export interface Row {
  length: number;
  word: string;
  start: string;
  end: string;
}

export interface Rows {
  rows: Row[];
  hasMore: boolean;
}

export interface PlacedNode {
  name: string;
  column: number;
  row: number;
  lit: boolean;
  /** The edge that joins it to its parent in the picture. */
  edge?: { parent: PlacedNode; letter: string; pointsDown: boolean };
}

export interface Picture {
  nodes: PlacedNode[];
  caption: string;
  /** Whether the direction of edges matters. */
  arrows: boolean;
}

export interface Requests {
  analyse(input: Input): Summary;
  /** Starts a new list, of the lengths of one bar or of all. */
  list(bar: Bar | undefined): Rows;
  more(nothing: undefined): Rows;
  /** Draws the tree, with the path of a row of the list lit. */
  draw(row: number | undefined): Picture;
}

export type Request = {
  [Name in keyof Requests]: { name: Name; value: Parameters<Requests[Name]>[0] };
}[keyof Requests];
export type Reply = { value: unknown } | { error: string };

export function clip(text: string, most: number): string {
  const characters = [...text.slice(0, 2 * most + 2)];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}
