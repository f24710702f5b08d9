// Chooses the part of a tree to draw, and gives each node a column and a row.

import type { PlacedNode } from "./messages.js";
import type { Edge, NodeName } from "./read-tree.js";

const MAX_NODES = 120;
const MAX_PATH_NODES = 61;

/** The edges of a tree, indexed by node. `place` chooses a part of the tree and arranges it on a grid. */
export class Layout {
  readonly #edgesAt = new Map<NodeName, Edge[]>();

  constructor(edges: Edge[]) {
    for (const edge of edges) {
      for (const node of [edge[0], edge[1]]) {
        const known = this.#edgesAt.get(node);
        if (known) known.push(edge);
        else this.#edgesAt.set(node, [edge]);
      }
    }
  }

  /**
   * Gives a column and a row to each node that is to be drawn. `path` lists the nodes to highlight. A tree of up to
   * `MAX_NODES` nodes is drawn whole. For a larger tree, the middle `MAX_PATH_NODES` or so nodes of `path` are drawn
   * (all of `path` if it is shorter), together with the nodes nearest to them, up to `MAX_NODES` in all.
   */
  place(path: NodeName[]): PlacedNode[] {
    const dropped = Math.max(0, Math.floor((path.length - MAX_PATH_NODES) / 2));
    const isSmall = this.#edgesAt.size <= MAX_NODES;
    const part = isSmall ? new Set(this.#edgesAt.keys()) : this.#nearest(path.slice(dropped, path.length - dropped));
    const edgesInPart = new Map(
      [...part].map((node) => [node, this.#edges(node).filter((edge) => part.has(otherEnd(edge, node)))]),
    );
    const hasParent = (node: NodeName) => Number(edgesInPart.get(node)?.some((edge) => edge[1] === node));
    const lit = new Set(path);
    const placed = new Map<NodeName, PlacedNode>();
    // For each column, this holds the first free row: the one just below the lowest node placed in that column so far.
    const freeRows: number[] = [];

    const branchesAt = (node: NodeName, from?: Edge) => (edgesInPart.get(node) ?? []).filter((edge) => edge !== from);
    const height = (node: NodeName, from?: Edge): number =>
      Math.max(0, ...branchesAt(node, from).map((edge) => 1 + height(otherEnd(edge, node), edge)));

    // The tree grows from left to right, so a node's column is its depth. The child with the longest chain of
    // descendants stays in its parent's row. Each other child takes the first row below all the nodes placed so far in
    // the columns that its subtree will occupy.
    const visit = (node: NodeName, column: number, row: number | undefined, from?: Edge, parent?: PlacedNode): void => {
      const length = height(node, from) + 1;
      row ??= Math.max(0, ...freeRows.slice(column, column + length));
      for (let index = column; index < column + length; index++) freeRows[index] = row + 1;
      const here: PlacedNode = { name: String(node), column, row, lit: lit.has(node) };
      if (from && parent) here.edge = { parent, letter: from[2], pointsAwayFromParent: from[1] === node };
      placed.set(node, here);
      const branches = branchesAt(node, from);
      const heights = new Map(branches.map((edge) => [edge, height(otherEnd(edge, node), edge)]));
      branches.sort((one, other) => Number(heights.get(other)) - Number(heights.get(one)));
      for (const edge of branches) {
        visit(otherEnd(edge, node), column + 1, edge === branches[0] ? row : undefined, edge, here);
      }
    };

    for (const root of [...part].sort((one, other) => hasParent(one) - hasParent(other))) {
      if (!placed.has(root)) visit(root, 0, undefined);
    }
    return [...placed.values()];
  }

  #edges(node: NodeName): Edge[] {
    return this.#edgesAt.get(node) ?? [];
  }

  #nearest(seeds: NodeName[]): Set<NodeName> {
    const [first] = this.#edgesAt.keys();
    const part = new Set(seeds.length > 0 ? seeds : [first]);
    // A loop over a Set also visits the items that are added during the loop, so this is a breadth-first search.
    for (const node of part) {
      for (const edge of this.#edges(node)) {
        if (part.size >= MAX_NODES) return part;
        part.add(otherEnd(edge, node));
      }
    }
    return part;
  }
}

function otherEnd(edge: Edge, end: NodeName): NodeName {
  return edge[0] === end ? edge[1] : edge[0];
}
