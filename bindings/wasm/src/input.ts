// From the user's nodes and letters to numbers.

import { Alphabet, isIterable } from "./alphabet.js";
import { describe, PalintreeError } from "./errors.js";
import type { Model } from "./model.js";
import { checkKeys, EDGE_KEYS, flag, type NodeLetterOptions, size, TREE_KEYS, type TreeOptions } from "./options.js";

type AllOptions<Node, Letter> = Partial<NodeLetterOptions<Node, Letter>>;

class Draft<Node, Letter> {
  readonly sources: number[] = [];
  readonly targets: number[] = [];
  readonly letters: Letter[] = [];

  link(source: number, target: number): void {
    this.sources.push(source);
    this.targets.push(target);
  }

  finish(options: AllOptions<Node, Letter>, nodes?: Node[], onNodes = false): Model<Node, Letter> {
    const alphabet = new Alphabet(this.letters, options.mirror);
    const edges = this.sources.length;
    return {
      sources: Uint32Array.from(this.sources),
      targets: Uint32Array.from(this.targets),
      letters: alphabet.encode(this.letters),
      onNodes,
      mergeRepeats: flag("mergeRepeats", options.mergeRepeats ?? false),
      memoryLimit: options.memoryLimit == null ? undefined : size("memoryLimit", options.memoryLimit),
      alphabet,
      nodeCount: nodes ? nodes.length : edges + Math.sign(edges),
      nodes,
    };
  }
}

export function fromEdges<Node, Letter>(edges: unknown, options: AllOptions<Node, Letter>): Model<Node, Letter> {
  checkKeys(options, EDGE_KEYS);
  const draft = new Draft<Node, Letter>();
  const numbers = new Map<Node, number>();
  const add = (node: Node): number => numbers.set(node, numbers.size).size - 1;
  const { nodeLetters } = options;
  if (nodeLetters == null) {
    for (const edge of items("edges", edges)) {
      const [source, target, letter] = tuple(edge, 3, "a triple [node, node, letter]") as [Node, Node, Letter];
      draft.link(numbers.get(source) ?? add(source), numbers.get(target) ?? add(target));
      draft.letters.push(letter);
    }
    return draft.finish(options, [...numbers.keys()]);
  }
  for (const [node, letter] of entries(nodeLetters) as Iterable<[Node, Letter]>) {
    add(node);
    draft.letters.push(letter);
  }
  for (const edge of items("edges", edges)) {
    const [source, target] = (tuple(edge, 2, "a pair of nodes, as nodeLetters requires") as Node[]).map((node) => {
      const number = numbers.get(node);
      if (number !== undefined) return number;
      const hint = numbers.has(describe(node) as Node) ? " (the keys of an object are strings: use a Map)" : "";
      const fault = `edge ${describe(edge)} has the node ${describe(node)}, which has no letter${hint}`;
      throw new PalintreeError("BAD_EDGE", fault, { edge: draft.sources.length });
    });
    draft.link(source, target);
  }
  return draft.finish(options, [...numbers.keys()], true);
}

export function fromString<Letter>(text: Iterable<Letter>, options: TreeOptions<Letter>): Model<number, Letter> {
  checkKeys(options, TREE_KEYS);
  const draft = new Draft<number, Letter>();
  for (const letter of items("text", text) as Iterable<Letter>) {
    draft.link(draft.letters.length, draft.letters.length + 1);
    draft.letters.push(letter);
  }
  return draft.finish(options);
}

export function fromWords<Letter>(words: unknown, options: TreeOptions<Letter>): Model<number, Letter> {
  checkKeys(options, TREE_KEYS);
  if (typeof words === "string") throw new TypeError("fromWords takes many words: for a single one, use fromString");
  const draft = new Draft<number, Letter>();
  const childrenByLetter = new Map<Letter, Map<number, number>>();
  for (const word of items("words", words)) {
    let node = 0;
    for (const letter of items("a word", word) as Iterable<Letter>) {
      const children = childrenByLetter.get(letter) ?? new Map<number, number>();
      let child = children.get(node);
      if (child === undefined) {
        child = draft.letters.push(letter);
        draft.link(node, child);
        childrenByLetter.set(letter, children.set(node, child));
      }
      node = child;
    }
  }
  return draft.finish(options);
}

function items(name: string, value: unknown): Iterable<unknown> {
  if (!isIterable(value)) throw new TypeError(`${name} must be iterable, not ${describe(value)}`);
  return value;
}

function tuple(edge: unknown, length: number, expected: string): unknown[] {
  const parts = Array.isArray(edge) || !isIterable(edge) ? edge : [...edge];
  if (!Array.isArray(parts) || parts.length !== length)
    throw new TypeError(`edge ${describe(edge)} is not ${expected}`);
  return parts;
}

function entries(nodeLetters: unknown): Iterable<[unknown, unknown]> {
  if (nodeLetters instanceof Map || Array.isArray(nodeLetters)) return nodeLetters.entries();
  if (typeof nodeLetters === "object" && !isIterable(nodeLetters)) return Object.entries(nodeLetters as object);
  throw new TypeError(`nodeLetters must be a Map, an object or an array, not ${describe(nodeLetters)}`);
}
