// The JavaScript copy of a tree, and error messages that name its nodes and letters as the user gave them.

import type { Alphabet } from "./alphabet.js";
import { describe, PalintreeError } from "./errors.js";
import type { CallFailure, FailureDetails } from "./library.js";
import type { Column } from "./results.js";

/**
 * Everything needed to build the tree in the WebAssembly module. This data is kept because tree-cache.ts may free the
 * module's tree to make room, and build the tree again when it is next needed.
 */
export interface TreeData<Node, Letter> {
  /** Edge `i` leads from the node numbered `sources[i]` to the node numbered `targets[i]`. */
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  /** The letter of each edge, or of each node if `hasNodeLetters` is true, as an index into `alphabet.letters`. */
  readonly letters: Uint32Array;
  readonly hasNodeLetters: boolean;
  readonly mergeRepeats: boolean;
  readonly memoryLimit: number | undefined;
  readonly alphabet: Alphabet<Letter>;
  readonly nodeCount: number;
  /**
   * For each node number, the node as the user gave it. This field is undefined for a tree from `Tree.fromString` or
   * `Tree.fromWords`, where the user sees the numbers themselves as the nodes.
   */
  readonly nodes: Column<Node> | undefined;
}

export type AnyTreeData = TreeData<unknown, unknown>;

const FAULT_LOOP = 1;
const FAULT_CYCLE = 2;
const FAULT_REPEATED = 3;
const FAULT_SECOND_PARENT = 6;

export function nodeOf<Node>(data: TreeData<Node, unknown>, number: number): Node {
  return data.nodes ? data.nodes[number] : (number as Node);
}

/** Turns the failure of a library call on the tree `data` into an error that names the user's nodes and letters. */
export function explainFailure(data: AnyTreeData, { code, message, details }: CallFailure): PalintreeError {
  if (!details || (code !== "BAD_EDGE" && code !== "DISCONNECTED")) return new PalintreeError(code, message);
  const ends = [details.from, details.to].map((number) => nodeOf(data, number));
  if (code === "DISCONNECTED") {
    return new PalintreeError(code, `no path joins the nodes ${describe(ends[0])} and ${describe(ends[1])}`);
  }
  if (details.fault === FAULT_SECOND_PARENT) {
    // With `mergeRepeats`, the library also reports a second parent if an edge was given in both directions.
    const problem = `gives a node a second parent${data.mergeRepeats ? " or reverses an earlier edge" : ""}`;
    const fault = `downward paths need a rooted tree, but edge ${describe(ends)} ${problem}`;
    return new PalintreeError(code, fault, { edge: details.edge });
  }
  const fault = `edge ${describeEdge(data, details.edge)} ${describeFault(data, message, details)}`;
  return new PalintreeError(code, fault, { edge: details.edge });
}

function describeFault(data: AnyTreeData, message: string, details: FailureDetails): string {
  switch (details.fault) {
    case FAULT_LOOP:
      return "is a loop";
    case FAULT_CYCLE:
      return "closes a cycle";
    case FAULT_REPEATED: {
      const reason = data.mergeRepeats
        ? "but their letters differ when both are read in the same direction"
        : "and mergeRepeats is off: set it to true to merge copies of an edge";
      return `joins the same nodes as edge ${describeEdge(data, details.earlierEdge)}, ${reason}`;
    }
    default:
      return `cannot be added: ${message}`;
  }
}

function describeEdge(data: AnyTreeData, edge: number): string {
  const ends = [nodeOf(data, data.sources[edge]), nodeOf(data, data.targets[edge])];
  return describe(data.hasNodeLetters ? ends : [...ends, data.alphabet.letters[data.letters[edge]]]);
}
