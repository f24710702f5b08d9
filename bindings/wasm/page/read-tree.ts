// Makes a tree from what the user typed: a list of edges, a word, or the number of edges of a comb, which is a
// generated tree with very many palindromes.

import { PROMPTS } from "./examples.js";
import type { TreeInput } from "./messages.js";
import { PalintreeError, Tree } from "./palintree/index.js";
import { isFasta, looksLikeDna, noteUnpaired, readSequences } from "./sequences.js";
import { type EdgeList, readEdgeList } from "./table/edge-list.js";
import { clip, countOf, formatCount, graphemes } from "./text.js";

export type NodeName = string | number;
export type Edge = [source: NodeName, target: NodeName, letter: string];
type MirrorPairs = string[][];

/** What was read from the page's input fields, before it is checked to be a forest. */
interface ParsedInput {
  edges: Edge[];
  mirror: MirrorPairs;
  /** Sentences that tell the user how the input was read. */
  notes: string[];
  /** If the input is a list of edges, this holds the number of the line that each edge is on. */
  lines?: number[];
}

export interface ParsedTree extends ParsedInput {
  tree: Tree<NodeName, string>;
}

const DNA_MIRROR = [["A", "T"], ["C", "G"]];
/**
 * The page suggests that a word is DNA only if the word has at least this many letters. A shorter word may be English,
 * such as "tact".
 */
const SHORTEST_LIKELY_DNA = 8;
const MAX_COMB_EDGES = 2_000_000;

export function readTree({ kind, text, mirror: mirrorText }: TreeInput): ParsedTree {
  const read = { edges: readEdges, word: readWord, comb: readComb }[kind];
  const parsed = read(text, readMirror(mirrorText));
  const { edges, mirror, notes, lines } = parsed;
  const tree = build(parsed);
  const mirrorLetters = new Set(mirror.flat());
  if (mirror.length > 0 && edges.length > 0 && !edges.some((edge) => mirrorLetters.has(edge[2]))) {
    notes.push("None of the letters in the mirror pairs occurs in the input. Letters are case-sensitive.");
  }
  const components = tree.nodeCount - tree.edgeCount;
  if (lines && components > 1) {
    notes.push(`The edges form a forest of ${formatCount(components)} trees. No path leads from one tree to another.`);
  }
  if (edges.length === 0) notes.push(PROMPTS[kind]);
  return { ...parsed, tree, edges: tree.edgeCount < edges.length ? withoutRepeats(edges) : edges };
}

function build({ edges, mirror, lines }: ParsedInput): Tree<NodeName, string> {
  try {
    return Tree.fromEdges(edges, { mirror, mergeRepeats: lines !== undefined });
  } catch (error) {
    if (!(error instanceof PalintreeError) || error.edge === undefined || !lines) throw error;
    throw new Error(`Line ${lines[error.edge]}: ${error.message}`, { cause: error });
  }
}

function withoutRepeats(edges: Edge[]): Edge[] {
  const seen = new Set<string>();
  return edges.filter((edge) => seen.size < seen.add(JSON.stringify(edge.slice(0, 2).sort())).size);
}

function readEdges(text: string, mirror: MirrorPairs): ParsedInput {
  let list: EdgeList;
  try {
    list = readEdgeList(text);
  } catch (error) {
    if (!/[ACGTU]{4}/i.test(text) || !looksLikeDna(text)) throw error;
    const advice = 'Choose "DNA" to find its inverted repeats, or "Word" to find its palindromes.';
    throw new Error(`${(error as Error).message}. The text looks like DNA. ${advice}`, { cause: error });
  }
  if (!isDnaMirror(mirror) || !list.edges.every((edge) => /^[ACGTU]$/i.test(edge[2]))) return { ...list, mirror };
  for (const edge of list.edges) edge[2] = standardBases(edge[2]);
  return { ...list, mirror: DNA_MIRROR };
}

function readWord(text: string, mirror: MirrorPairs): ParsedInput {
  const hasHeadings = isFasta(text);
  const mayBeDna = looksLikeDna(text);
  const isDna = mayBeDna && (isDnaMirror(mirror) || (hasHeadings && mirror.length === 0));
  const sequences = isDna || hasHeadings ? readSequences(text) : [{ name: "", letters: text.replaceAll("\n", "") }];
  const edges: Edge[] = [];
  for (const { name, letters } of sequences) {
    const node = (position: number): NodeName => (sequences.length > 1 ? `${name}:${position}` : position);
    for (const [position, letter] of graphemes(isDna ? standardBases(letters) : letters.normalize()).entries()) {
      if (!isDna || "ACGT".includes(letter)) edges.push([node(position), node(position + 1), letter]);
    }
  }
  const notes = hasHeadings ? [`Read as FASTA, with ${countOf(sequences.length, "record")}.`] : [];
  if (isDna) {
    notes.push("Read as DNA: A pairs with T and C with G, case is ignored, and U counts as T.");
    return { edges, mirror: DNA_MIRROR, notes: [...notes, ...noteUnpaired(sequences, /[^ACGTU]/gi)] };
  }
  if (mayBeDna && edges.length >= SHORTEST_LIKELY_DNA && new Set(edges.map((edge) => edge[2])).size > 2) {
    notes.push(
      'This looks like DNA. To find the words that equal their reverse complement, write "AT CG" under ' +
        '"Mirror pairs". To find inverted repeats, choose "DNA".',
    );
  }
  return { edges, mirror, notes };
}

function standardBases(letters: string): string {
  return letters.toUpperCase().replaceAll("U", "T");
}

function readMirror(text: string): MirrorPairs {
  const pairs = text.normalize().split(/[\s,]+/).filter(Boolean).map(graphemes);
  const odd = pairs.find((pair) => pair.length !== 2);
  if (odd) throw new Error(`Mirror pairs: "${clip(odd.join(""), 20)}" is not a pair; write two letters, as in "AT"`);
  return pairs;
}

function isDnaMirror(mirror: MirrorPairs): boolean {
  const pairs = new Set(mirror.map((pair) => pair.map(standardBases).sort().join("")));
  return pairs.size === 2 && pairs.has("AT") && pairs.has("CG");
}

/**
 * Makes a long path of the letter a, with side branches (teeth) that spell `baa…a`. The first k teeth are on
 * consecutive nodes of the path, and k more follow at intervals of k edges, where k is the variable `spacing`. So the
 * distances between two teeth take about k² different values. Each distance gives different palindromes: for example,
 * a path that reaches equally far into two teeth that are three edges apart spells `baaab`, `abaaaba`, and so on.
 */
function readComb(text: string, mirror: MirrorPairs): ParsedInput {
  if (text.trim() === "") return { edges: [], mirror, notes: [] };
  const size = Number(text.replace(/[\s,_]/g, ""));
  if (!Number.isInteger(size) || size < 20 || size > MAX_COMB_EDGES) {
    throw new Error(`The comb needs a number of edges from 20 to ${formatCount(MAX_COMB_EDGES)}`);
  }
  const spacing = Math.floor(Math.sqrt(size / 2));
  const pathLength = spacing * spacing + spacing - 1;
  const toothLength = Math.floor((size - pathLength) / (2 * spacing));
  const edges = Array.from({ length: pathLength }, (_, node): Edge => [node, node + 1, "a"]);
  for (let tooth = 0; tooth < 2 * spacing; tooth++) {
    const base = tooth < spacing ? tooth : spacing - 1 + (tooth - spacing + 1) * spacing;
    edges.push([base, edges.length + 1, "b"]);
    for (let step = 1; step < toothLength; step++) edges.push([edges.length, edges.length + 1, "a"]);
  }
  return { edges, mirror, notes: [] };
}
