// From the text that the user typed to a tree.

import { clip, formatCount, type Input } from "./messages.js";
import { PalintreeError, Tree } from "./palintree/index.js";

export type Name = string | number;
export type Edge = [source: Name, target: Name, letter: string];

const MOST_COMB_EDGES = 2_000_000;

export function readTree({ kind, text, mirror }: Input): { tree: Tree<Name, string>; edges: Edge[] } {
  const lines: number[] = [];
  const edges = kind === "edges" ? readEdges(text, lines) : kind === "word" ? readWord(text) : comb(text);
  try {
    return { tree: Tree.fromEdges(edges, { mirror: readMirror(mirror) }), edges };
  } catch (error) {
    if (!(error instanceof PalintreeError) || error.edge === undefined) throw error;
    const fault = error.message.replace(/, and mergeRepeats.*$/, "");
    throw new Error(`Line ${lines[error.edge]}: ${fault}`, { cause: error });
  }
}

/** Notes in `lines` where each edge stands. */
function readEdges(text: string, lines: number[]): Edge[] {
  const edges: Edge[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    if (line.trim() === "") continue;
    const bySpaces = line.trim().split(/\s+/);
    const byCommas = line.split(",").map((field) => field.trim());
    const fields = byCommas.length === 3 && !byCommas.includes("") ? byCommas : bySpaces;
    if (fields.length !== 3) {
      throw new Error(`Line ${index + 1}: write two nodes and a letter, such as "x y a", not "${clip(line, 40)}"`);
    }
    edges.push(fields as Edge);
    lines.push(index + 1);
  }
  return edges;
}

function readWord(text: string): Edge[] {
  return [...text.replaceAll("\n", "")].map((letter, at) => [at, at + 1, letter]);
}

function readMirror(text: string): string[][] {
  const pairs = text.split(/[\s,]+/).filter(Boolean);
  const odd = pairs.find((pair) => [...pair].length !== 2);
  if (odd) throw new Error(`Mirror pairs: "${clip(odd, 20)}" is not two letters, such as "AT"`);
  return pairs.map((pair) => [...pair]);
}

/** A spine with k teeth side by side, then k more at intervals of k: they are about k² distances apart. */
function comb(text: string): Edge[] {
  const size = Number(text.replace(/[\s,_]/g, ""));
  if (!Number.isInteger(size) || size < 20 || size > MOST_COMB_EDGES) {
    throw new Error(`The comb needs a number of edges from 20 to ${formatCount(MOST_COMB_EDGES)}`);
  }
  const spacing = Math.floor(Math.sqrt(size / 2));
  const spine = spacing * spacing + spacing - 1;
  const toothLength = Math.floor((size - spine) / (2 * spacing));
  const edges = Array.from({ length: spine }, (_, node): Edge => [node, node + 1, "a"]);
  for (let tooth = 0; tooth < 2 * spacing; tooth++) {
    const foot = tooth < spacing ? tooth : spacing - 1 + (tooth - spacing + 1) * spacing;
    edges.push([foot, edges.length + 1, "b"]);
    for (let step = 1; step < toothLength; step++) edges.push([edges.length, edges.length + 1, "a"]);
  }
  return edges;
}
