import type { InputKind } from "./messages.js";

export interface Example {
  kind: InputKind;
  text: string;
  mirror?: string;
  minLength?: string;
}

// Its paths spell "rotator", "level" and "refer".
const SMALL_TREE = [
  "0 1 r, 1 2 o, 2 3 t, 3 4 a, 4 5 n, 5 6 e, 6 7 v, 7 8 e, 8 9 l",
  "4 10 t, 10 11 o, 11 12 r, 5 13 l, 1 14 e, 14 15 f, 15 16 e, 16 17 r",
].join(", ");

export const EXAMPLES: Record<string, Example> = {
  "A small tree": { kind: "edges", text: SMALL_TREE.replaceAll(", ", "\n") },
  "A word": { kind: "word", text: "abacabadabacaba" },
  "A DNA site": { kind: "word", text: "CTGAATTCTGGCCT", mirror: "AT CG", minLength: "4" },
  "The comb": { kind: "comb", text: "30" },
  "A large comb": { kind: "comb", text: "100000" },
};

export const HINTS: Record<InputKind, string> = {
  edges: "One edge a line: node, node, letter.",
  word: "Each character is a letter. Line breaks are ignored.",
  comb: "About how many edges? Its distinct palindromes grow as n^1.5, as fast as any tree’s can.",
};
