// Checks each kind of input that a tree can be made from, and translates its nodes and letters to numbers.

import { Alphabet, isIterable, isMissing, readMirror } from "./alphabet.js";
import { describe, PalintreeError } from "./errors.js";
import { isTypedArray, numberValues } from "./numbering.js";
import { checkKeys, EDGE_KEYS, flag, type NodeLetterOptions, optionalSize, TREE_KEYS } from "./options.js";
import type { Column } from "./results.js";
import type { AnyTreeData } from "./tree-data.js";

type BuildOptions = Partial<NodeLetterOptions<unknown, unknown>>;
type Conversion = (value: unknown) => unknown;

/** A tree whose nodes have been replaced by numbers, but whose letters are still the values that the user gave. */
interface NumberedEdges extends Pick<AnyTreeData, "sources" | "targets" | "nodes" | "hasNodeLetters"> {
  readonly letters: Column<unknown>;
}

const USE_FROM_ARRAYS = "if your data is in columns, use Tree.fromArrays";
const unchanged: Conversion = (value) => value;

export function fromEdges(edges: unknown, options: BuildOptions): AnyTreeData {
  checkKeys(options, EDGE_KEYS);
  const width = options.nodeLetters == null ? 3 : 2;
  if (!isIterable(edges)) throw new TypeError(`edges must be iterable, not ${describe(edges)}: ${USE_FROM_ARRAYS}`);
  const columns: unknown[][] = [[], [], []].slice(0, width);
  let index = 0;
  for (const edge of edges) {
    const fields = fieldsOfEdge(edge, width);
    const gap = fields.findIndex(isMissing);
    if (gap >= 0) throw missingValue(`${gap < 2 ? "a node" : "the letter"} of edge ${index}`, fields[gap]);
    for (let field = 0; field < width; field++) columns[field].push(fields[field]);
    index++;
  }
  return numberLetters(numberNodes(columns, options, unchanged), options, unchanged);
}

export function fromArrays(given: unknown[], options: BuildOptions): AnyTreeData {
  checkKeys(options, EDGE_KEYS);
  const names = ["sources", "targets", "letters"].slice(0, options.nodeLetters == null ? 3 : 2);
  if (names.length === 2 && given[2] != null) throw new TypeError("letters must be null if nodeLetters is given");
  const columns = names.map((name, index) => readColumn(name, given[index]));
  const lengths = columns.map((column) => column.length);
  const shortest = lengths.indexOf(Math.min(...lengths));
  if (lengths.some((length) => length !== lengths[shortest])) {
    const sizes = names.map((name, index) => `${lengths[index]} for ${name}`).join(", ");
    throw new RangeError(`row ${lengths[shortest]} is missing from ${names[shortest]}: the lengths are ${sizes}`);
  }
  const nodes = withOneIntegerType(columns.slice(0, 2));
  const edges = numberNodes([...nodes.columns, ...columns.slice(2)], options, nodes.convert);
  const letters = withOneIntegerType([edges.letters]);
  return numberLetters({ ...edges, letters: letters.columns[0] }, options, letters.convert);
}

export function fromString(text: unknown, options: BuildOptions): AnyTreeData {
  checkKeys(options, TREE_KEYS);
  const letters = [...iterable("text", text)];
  const gap = letters.findIndex(isMissing);
  if (gap >= 0) throw missingValue(`letter ${gap} of the text`, letters[gap]);
  return fromParents(Uint32Array.from(letters.keys()), letters, options);
}

export function fromWords(words: unknown, options: BuildOptions): AnyTreeData {
  checkKeys(options, TREE_KEYS);
  if (typeof words === "string") throw new TypeError("fromWords takes a list of words: for one string, use fromString");
  const [parents, letters]: [number[], unknown[]] = [[], []];
  const childrenByLetter = new Map<unknown, Map<number, number>>();
  let wordIndex = 0;
  for (const word of iterable("words", words)) {
    let [node, depth] = [0, 0];
    for (const letter of iterable("a word", word)) {
      if (isMissing(letter)) throw missingValue(`letter ${depth} of word ${wordIndex}`, letter);
      const children = childrenByLetter.get(letter) ?? new Map<number, number>();
      let child = children.get(node);
      if (child === undefined) {
        parents.push(node);
        child = letters.push(letter);
        childrenByLetter.set(letter, children.set(node, child));
      }
      node = child;
      depth++;
    }
    wordIndex++;
  }
  return fromParents(Uint32Array.from(parents), letters, options);
}

/** Makes the tree in which edge `i` leads from node `parents[i]` to node `i + 1`. */
function fromParents(parents: Uint32Array, letters: unknown[], options: BuildOptions): AnyTreeData {
  const targets = parents.map((_, edge) => edge + 1);
  const edges = { sources: parents, targets, nodes: undefined, letters, hasNodeLetters: false };
  return numberLetters(edges, options, unchanged);
}

/**
 * Gives each node a number. `given` holds columns with one value for each edge: the sources, the targets and, unless
 * the letters are on nodes, the letters. `convertNode` is applied to each node that is listed in the option
 * `nodeLetters`, so that the number 1 in that option can match the BigInt 1n in a column.
 */
function numberNodes(given: Column<unknown>[], options: BuildOptions, convertNode: Conversion): NumberedEdges {
  const [from, to, letters] = given;
  if (options.nodeLetters == null) {
    const { columns, values: nodes } = numberValues([from, to]);
    return { sources: columns[0], targets: columns[1], nodes, letters, hasNodeLetters: false };
  }
  const letterOf = new Map<unknown, unknown>();
  for (const [node, letter] of nodeLetterEntries(options.nodeLetters)) {
    if (isMissing(node)) throw missingValue(`node ${letterOf.size} of nodeLetters`, node);
    if (isMissing(letter)) throw missingValue(`the letter of node ${describe(node)}`, letter);
    letterOf.set(convertNode(node), letter);
  }
  const nodes = [...letterOf.keys()];
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const numberOf = (node: unknown, edge: number): number => {
    const number = numbers.get(node);
    if (number !== undefined) return number;
    const hint = numbers.has(describe(node)) ? " (the keys of an object are strings: use a Map)" : "";
    const fault = `edge ${describe([from[edge], to[edge]])} has the node ${describe(node)}, which has no letter${hint}`;
    throw new PalintreeError("BAD_EDGE", fault, { edge });
  };
  const [sources, targets] = [new Uint32Array(from.length), new Uint32Array(from.length)];
  for (let edge = 0; edge < from.length; edge++) {
    sources[edge] = numberOf(from[edge], edge);
    targets[edge] = numberOf(to[edge], edge);
  }
  return { sources, targets, nodes, letters: [...letterOf.values()], hasNodeLetters: true };
}

/**
 * Numbers the letters, which completes the tree's data. `convertLetter` is applied to each letter of the option
 * `mirror`, so that the number 1 in that option can match a letter that is the BigInt 1n.
 */
function numberLetters(edges: NumberedEdges, options: BuildOptions, convertLetter: Conversion): AnyTreeData {
  const { columns, values } = numberValues([edges.letters]);
  const alphabet = new Alphabet(values, readMirror(options.mirror, convertLetter));
  const sortedNumbers = alphabet.encode(values);
  const edgeCount = edges.sources.length;
  return {
    ...edges,
    letters: columns[0].map((number) => sortedNumbers[number]),
    mergeRepeats: flag("mergeRepeats", options.mergeRepeats ?? false),
    memoryLimit: optionalSize("memoryLimit", options.memoryLimit),
    alphabet,
    nodeCount: edges.nodes ? edges.nodes.length : edgeCount + Math.sign(edgeCount),
  };
}

function iterable(name: string, value: unknown): Iterable<unknown> {
  if (!isIterable(value)) throw new TypeError(`${name} must be iterable, not ${describe(value)}`);
  return value;
}

function missingValue(place: string, value: unknown): RangeError {
  return new RangeError(`${place} is missing: it is ${describe(value)}`);
}

function fieldsOfEdge(edge: unknown, width: number): unknown[] {
  const fields = Array.isArray(edge) || !isIterable(edge) ? edge : [...edge];
  if (!Array.isArray(fields) || fields.length !== width || (fields !== edge && areNamedFields(edge, fields))) {
    const expected = width === 3 ? "a triple [node, node, letter]" : "a pair [node, node], which nodeLetters requires";
    throw new TypeError(`edge ${describe(edge)} is not ${expected}: ${USE_FROM_ARRAYS}`);
  }
  return fields;
}

/**
 * Whether `edge` has named fields, as a `Map` or a row of an Arrow table does. Such an edge is refused, because it
 * iterates over pairs `[name, value]`, and those pairs would be mistaken for nodes.
 */
function areNamedFields(edge: unknown, fields: unknown[]): boolean {
  return edge instanceof Map || fields.every((field) => Array.isArray(field) && field[0] in Object(edge));
}

function readColumn(name: string, given: unknown): Column<unknown> {
  // A column must be able to repeat a value, so a Set is refused. A Map is refused because it iterates over
  // `[key, value]` pairs.
  if (!isIterable(given) || given instanceof Set || given instanceof Map) {
    throw new TypeError(`${name} must be an array or a typed array, not ${describe(given)}`);
  }
  const column = Array.isArray(given) || isTypedArray(given) ? given : [...given];
  if (isTypedArray(column) && !column[Symbol.toStringTag].startsWith("Float")) return column;
  for (let row = 0; row < column.length; row++) {
    if (column[row] === null || isMissing(column[row])) throw missingValue(`row ${row} of ${name}`, column[row]);
  }
  return column;
}

/**
 * If any value in the columns is a BigInt, converts all their integers to BigInts, because a `Map` would treat 1 and 1n
 * as two keys. The returned `convert` turns an integer from elsewhere, such as an option, into the type that the
 * columns use.
 */
function withOneIntegerType(columns: Column<unknown>[]): { columns: Column<unknown>[]; convert: Conversion } {
  const has = (column: Column<unknown>, type: string): boolean =>
    isTypedArray(column) ? typeof column[0] === type : (column as unknown[]).some((value) => typeof value === type);
  if (!columns.some((column) => has(column, "bigint"))) {
    const toNumber: Conversion = (value) =>
      typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
    return { columns, convert: toNumber };
  }
  const convert: Conversion = (value) => (Number.isInteger(value) ? BigInt(value as number) : value);
  return { columns: columns.map((column) => (has(column, "number") ? Array.from(column, convert) : column)), convert };
}

function nodeLetterEntries(nodeLetters: unknown): Iterable<[unknown, unknown]> {
  if (nodeLetters instanceof Map || Array.isArray(nodeLetters)) return nodeLetters.entries();
  if (isTypedArray(nodeLetters)) return [...nodeLetters].entries();
  if (typeof nodeLetters === "object" && !isIterable(nodeLetters)) return Object.entries(nodeLetters as object);
  throw new TypeError(`nodeLetters must be a Map, an object or an array, not ${describe(nodeLetters)}`);
}
