// The class `PathIndex`: questions about a given path of a tree, such as whether it is a palindrome.

import { describe, PalintreeError } from "./errors.js";
import type { Library } from "./library.js";
import { size } from "./options.js";
import { withTree } from "./tree-cache.js";
import { nodeOf, type TreeData } from "./tree-data.js";

/**
 * Answers questions about a tree's paths. `Tree.pathIndex` makes one. A question takes constant time while the tree is
 * in the package's cache of recently used trees. If other trees have pushed it out, the next question first builds the
 * tree and its index again, in O(n log n) time.
 */
export class PathIndex<Node = unknown, Letter = unknown> {
  readonly #data: TreeData<Node, Letter>;
  readonly #numbers: Map<Node, number> | undefined;

  /** @internal */
  constructor(data: TreeData<Node, Letter>) {
    this.#data = data;
    this.#numbers = data.nodes && new Map(Array.from(data.nodes, (node, number) => [node, number]));
    // The index is built now, so that `Tree.pathIndex`, and not the first question, takes the time and throws any
    // error.
    this.#withIndex(() => undefined);
  }

  /** The number of edges between two nodes. */
  distance(start: Node, end: Node): number {
    return this.#get("distance", start, end);
  }

  /** The node `steps` edges along the path from `start` to `end`, or undefined if the path is shorter. */
  nodeOnPath(start: Node, end: Node, steps: number): Node | undefined {
    return this.#findNode("node_on_path", this.#number(start), this.#number(end), size("steps", steps));
  }

  /**
   * The node in the middle of a path. If the middle is an edge, this is the end of that edge that is nearer to `start`.
   */
  centre(start: Node, end: Node): Node {
    return nodeOf(this.#data, this.#get("centre", start, end));
  }

  /** Whether a path reads the same from both ends. For the path from a node to itself, this is true. */
  isPalindrome(start: Node, end: Node): boolean {
    return this.#get("is_palindrome", start, end) === 1;
  }

  /** Whether two paths spell the same word. */
  sameWord(start: Node, end: Node, otherStart: Node, otherEnd: Node): boolean {
    return this.#get("same_word", start, end, otherStart, otherEnd) === 1;
  }

  /**
   * The root of the tree that `node` is in, since a `Tree` may be a forest. An edge `[u, v]` of the input makes `u` the
   * parent of `v`, and a root is a node with no parent. But edges may be given in any direction, so a node may be the
   * `v` of two edges. If any node is, the library ignores the directions and chooses the roots itself.
   */
  root(node: Node): Node {
    return nodeOf(this.#data, this.#get("root", node));
  }

  /** Whether `ancestor` is on the path from `node` to its root, both included. */
  isAncestor(ancestor: Node, node: Node): boolean {
    return this.#get("is_ancestor", ancestor, node) === 1;
  }

  /**
   * The child of `node` that `letter` leads to, or undefined. Of several such children, it gives the one that appears
   * first in the input.
   */
  child(node: Node, letter: Letter): Node | undefined {
    const [parent, number] = [this.#number(node), this.#data.alphabet.numbers.get(letter)];
    return number === undefined ? undefined : this.#findNode("child", parent, number);
  }

  /** The shortest period of the word that the path from the root to `node` spells, or 0 if that word is empty. */
  period(node: Node): number {
    return this.#get("period", node);
  }

  #number(node: Node): number {
    const number = this.#numbers ? this.#numbers.get(node) : node;
    if (typeof number === "number" && number === number >>> 0 && number < this.#data.nodeCount) return number;
    throw new PalintreeError("UNKNOWN_NODE", `${describe(node)} is not a node of the tree`);
  }

  #get(question: string, ...nodes: Node[]): number {
    const numbers = nodes.map((node) => this.#number(node));
    return this.#withIndex((library, index) => library.get(`index_${question}`, index, ...numbers));
  }

  #findNode(question: string, ...numbers: number[]): Node | undefined {
    return this.#withIndex((library, index) => {
      const exists = library.call(`index_${question}`, index, ...numbers, library.output);
      return exists ? nodeOf(this.#data, library.read(library.output, 1)[0]) : undefined;
    });
  }

  #withIndex<Result>(work: (library: Library, index: number) => Result): Result {
    return withTree(this.#data, ({ library }, cached) => {
      cached.index ||= library.get("index_new", cached.tree, 0);
      return work(library, cached.index);
    });
  }
}
