// The class `PathIndex`: questions about a given path of a tree, such as whether it is a palindrome.

import { describe, PalintreeError } from "./errors.js";
import type { Library } from "./library.js";
import { size } from "./options.js";
import { withTree } from "./tree-cache.js";
import { nodeOf, type TreeData } from "./tree-data.js";

/**
 * Answers questions about a tree's paths. `Tree.pathIndex` makes one. The package keeps only the most recently used
 * trees in WebAssembly memory, each with its index. A question takes constant time while the tree is there. If the tree
 * has been freed to make room for others, the next question first builds the tree and its index again, which takes
 * O(n log n) time for n nodes.
 */
export class PathIndex<Node = unknown, Letter = unknown> {
  readonly #data: TreeData<Node, Letter>;
  readonly #numbers: Map<Node, number> | undefined;

  /** @internal */
  constructor(data: TreeData<Node, Letter>) {
    this.#data = data;
    this.#numbers = data.nodes && new Map(Array.from(data.nodes, (node, number) => [node, number]));
    // Build the index now, so that the delay and any error come from `Tree.pathIndex`, and not from the first question.
    this.#withIndex(() => undefined);
  }

  /** The number of edges between two nodes. */
  distance(start: Node, end: Node): number {
    return this.#get("distance", start, end);
  }

  /**
   * The node that is `steps` edges from `start` on the path to `end`, or undefined if that path has fewer than `steps`
   * edges.
   */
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
   * A `Tree` may be a forest, and this returns the root of the component that contains `node`. An edge `[u, v]` of the
   * input makes `u` the parent of `v`, and a root is a node with no parent. If that rule gives any node two parents, as
   * the edges `[a, c]` and `[b, c]` do, the library chooses all the roots itself.
   */
  root(node: Node): Node {
    return nodeOf(this.#data, this.#get("root", node));
  }

  /** Whether `ancestor` is on the path from `node` to its root, both included. */
  isAncestor(ancestor: Node, node: Node): boolean {
    return this.#get("is_ancestor", ancestor, node) === 1;
  }

  /**
   * The child of `node` that has `letter` on its edge from `node` (or on itself, if the letters are on nodes), or
   * undefined if there is none. Of several such children, it gives the node that appears first in the input, which
   * means first in the option `nodeLetters` if the letters are on nodes.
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
