// The example inputs that the web page offers, and the texts that the page shows for each kind of input: a list of
// edges, a word, a DNA sequence or the size of a comb.

import type { InputKind } from "./messages.js";

/**
 * An example input. Each property is the value to put into the field of the page's form that has the same name. The
 * fields that an example leaves out get their default values.
 */
export interface Example {
  kind: InputKind;
  text: string;
  mirror?: string;
  minLength?: string;
  minArm?: string;
  mismatches?: string;
}

// Among the palindromes of this tree are "rotator", "level" and "refer".
const SMALL_TREE = [
  "0 1 r, 1 2 o, 2 3 t, 3 4 a, 4 5 n, 5 6 e, 6 7 v, 7 8 e, 8 9 l",
  "4 10 t, 10 11 o, 11 12 r, 5 13 l, 1 14 e, 14 15 f, 15 16 e, 16 17 r",
].join(", ");
const MADE_UP_DNA = ">example\nTTCAGGCTACCGATGTTCTCTA\nTCAACATCAGTAGCCACTGAAT\nTCAGTCAAGGGCGTTTACGCCC";

export const EXAMPLES: Record<string, Example> = {
  "A small tree": { kind: "edges", text: SMALL_TREE.replaceAll(", ", "\n") },
  "A word": { kind: "word", text: "abacabadabacaba" },
  "A DNA palindrome": { kind: "word", text: "CTGAATTCTGGCCT", mirror: "AT CG", minLength: "4" },
  "A hairpin": { kind: "dna", text: MADE_UP_DNA, minArm: "6", mismatches: "1" },
  "The comb": { kind: "comb", text: "30" },
  "A large comb": { kind: "comb", text: "100000" },
};

/** The label above the box in which the user types the input. */
export const HINTS: Record<InputKind, string> = {
  edges: "Write one edge on each line: two nodes and then a letter.",
  word: "Each character is a letter. Line breaks are ignored.",
  dna: "Paste DNA, bare or as FASTA. A stem (inverted repeat) is two arms that pair, with a spacer between them.",
  comb: "Type a rough number of edges, n. A comb is a path with branches, and has on the order of n^1.5 palindromes.",
};

/** The note that is shown while the input box is empty. */
export const PROMPTS: Record<InputKind, string> = {
  edges: 'Type or paste some edges, such as "x y a", or choose an example.',
  word: "Type or paste a word, or choose an example.",
  dna: "Type or paste a DNA sequence, or choose an example.",
  comb: "Type a number of edges, such as 30.",
};
