// Finds the path between two nodes of a tree. This is done in JavaScript, and not by the WebAssembly module, so that
// the nodes and letters of a palindrome can still be read after tree-cache.ts has freed the copy of the tree in the
// module's memory.

import type { AnyTreeData } from "./tree-data.js";

const NONE = -1;

/**
 * Chooses an arbitrary root in each tree of a forest, and stores each node's depth and the arc from its parent.
 *
 * An arc is an edge with a direction. Arc `2i` follows edge `i` from its source to its target, and arc `2i + 1`
 * goes the other way.
 */
class RootedForest {
  readonly #depths: Int32Array;
  readonly #arcsFromParent: Int32Array;

  constructor(readonly data: AnyTreeData) {
    // The arcs that leave a node form a linked list: `firstArcs[node]` is the first, and `nextArcs[arc]` follows `arc`.
    const firstArcs = new Int32Array(data.nodeCount).fill(NONE);
    const nextArcs = new Int32Array(2 * data.sources.length);
    for (let arc = 0; arc < nextArcs.length; arc++) {
      nextArcs[arc] = firstArcs[this.startOf(arc)];
      firstArcs[this.startOf(arc)] = arc;
    }
    this.#depths = new Int32Array(data.nodeCount).fill(NONE);
    this.#arcsFromParent = new Int32Array(data.nodeCount);
    for (let root = 0; root < data.nodeCount; root++) {
      if (this.#depths[root] !== NONE) continue;
      this.#depths[root] = 0;
      const stack = [root];
      for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
        for (let arc = firstArcs[node]; arc !== NONE; arc = nextArcs[arc]) {
          const child = this.endOf(arc);
          if (this.#depths[child] !== NONE) continue;
          this.#depths[child] = this.#depths[node] + 1;
          this.#arcsFromParent[child] = arc;
          stack.push(child);
        }
      }
    }
  }

  startOf(arc: number): number {
    return (arc & 1 ? this.data.targets : this.data.sources)[arc >> 1];
  }

  endOf(arc: number): number {
    return this.startOf(arc ^ 1);
  }

  /** Returns the arcs of the path from `start` to `end`, in order. Both nodes must be in one tree of the forest. */
  arcsBetween(start: number, end: number): number[] {
    const upward: number[] = [];
    const downward: number[] = [];
    while (start !== end) {
      if (this.#depths[start] >= this.#depths[end]) {
        upward.push(this.#arcsFromParent[start] ^ 1);
        start = this.startOf(this.#arcsFromParent[start]);
      } else {
        downward.push(this.#arcsFromParent[end]);
        end = this.startOf(this.#arcsFromParent[end]);
      }
    }
    return upward.concat(downward.reverse());
  }
}

const forests = new WeakMap<AnyTreeData, RootedForest>();

function forestOf(data: AnyTreeData): RootedForest {
  let forest = forests.get(data);
  if (forest === undefined) forests.set(data, (forest = new RootedForest(data)));
  return forest;
}

/** Returns the numbers of the nodes on a path, both ends included. */
export function nodesBetween(data: AnyTreeData, start: number, end: number): number[] {
  const forest = forestOf(data);
  return [start].concat(forest.arcsBetween(start, end).map((arc) => forest.endOf(arc)));
}

/** Returns the word that the path from `start` to `end` spells, with each letter as its number in `data.alphabet`. */
export function lettersBetween(data: AnyTreeData, start: number, end: number): number[] {
  const { letters, alphabet } = data;
  if (data.hasNodeLetters) return nodesBetween(data, start, end).map((node) => letters[node]);
  const arcs = forestOf(data).arcsBetween(start, end);
  return arcs.map((arc) => (arc & 1 ? alphabet.mirrors[letters[arc >> 1]] : letters[arc >> 1]));
}
