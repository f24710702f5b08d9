// Chooses the part of a tree to draw, and gives each node a column and a row.

import type { PlacedNode } from "./messages.js";
import type { Edge, Name } from "./read.js";

const MOST_NODES = 120;
const MOST_PATH_NODES = 61;

export class Layout {
  readonly #edgesAt = new Map<Name, Edge[]>();

  constructor(edges: Edge[]) {
    for (const edge of edges) {
      for (const node of [edge[0], edge[1]]) {
        const known = this.#edgesAt.get(node);
        if (known) known.push(edge);
        else this.#edgesAt.set(node, [edge]);
      }
    }
  }

  /** A small tree whole. Of a large one, the middle of `path` and what is nearest to it. */
  place(path: Name[]): PlacedNode[] {
    const cut = Math.max(0, Math.floor((path.length - MOST_PATH_NODES) / 2));
    const isSmall = this.#edgesAt.size <= MOST_NODES;
    const part = isSmall ? new Set(this.#edgesAt.keys()) : this.#around(path.slice(cut, path.length - cut));
    const inner = new Map(
      [...part].map((node) => [node, this.#edges(node).filter((edge) => part.has(far(edge, node)))]),
    );
    const hasParent = (node: Name) => Number(inner.get(node)?.some((edge) => edge[1] === node));
    const lit = new Set(path);
    const placed = new Map<Name, PlacedNode>();
    const freeRows: number[] = [];

    const height = (node: Name, from?: Edge): number =>
      Math.max(0, ...(inner.get(node) ?? []).map((edge) => (edge === from ? 0 : 1 + height(far(edge, node), edge))));

    // The deepest branch goes straight on. The others take the first row that is free all along them.
    const visit = (node: Name, column: number, row: number | undefined, from?: Edge, parent?: PlacedNode): void => {
      const length = height(node, from) + 1;
      row ??= Math.max(0, ...freeRows.slice(column, column + length));
      for (let at = column; at < column + length; at++) freeRows[at] = row + 1;
      const here: PlacedNode = { name: String(node), column, row, lit: lit.has(node) };
      if (from && parent) here.edge = { parent, letter: from[2], pointsDown: from[1] === node };
      placed.set(node, here);
      const branches = (inner.get(node) ?? []).filter((edge) => edge !== from);
      const heights = new Map(branches.map((edge) => [edge, height(far(edge, node), edge)]));
      branches.sort((one, other) => Number(heights.get(other)) - Number(heights.get(one)));
      branches.forEach((edge, rank) => visit(far(edge, node), column + 1, rank === 0 ? row : undefined, edge, here));
    };

    for (const root of [...part].sort((one, other) => hasParent(one) - hasParent(other))) {
      if (!placed.has(root)) visit(root, 0, undefined);
    }
    return [...placed.values()];
  }

  #edges(node: Name): Edge[] {
    return this.#edgesAt.get(node) ?? [];
  }

  #around(seeds: Name[]): Set<Name> {
    const [first] = this.#edgesAt.keys();
    const part = new Set(seeds.length > 0 ? seeds : [first]);
    // Iterating over a set reaches what is added meanwhile, so this goes breadth first.
    for (const node of part) {
      for (const edge of this.#edges(node)) {
        if (part.size >= MOST_NODES) return part;
        part.add(far(edge, node));
      }
    }
    return part;
  }
}

function far(edge: Edge, near: Name): Name {
  return edge[0] === near ? edge[1] : edge[0];
}
