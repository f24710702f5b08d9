// A tree in plain JavaScript. The module's copy is made from this, and can be made again at any time.

import type { Alphabet } from "./alphabet.js";
import { describe, PalintreeError } from "./errors.js";
import type { Failure } from "./library.js";

export interface Model<Node, Letter> {
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  /** Those of the edges, or of the nodes if `onNodes`. */
  readonly letters: Uint32Array;
  readonly onNodes: boolean;
  readonly mergeRepeats: boolean;
  readonly memoryLimit: number | undefined;
  readonly alphabet: Alphabet<Letter>;
  readonly nodeCount: number;
  /** The node of each number. Without this, the numbers stand for themselves. */
  readonly nodes: readonly Node[] | undefined;
}

export type AnyModel = Model<unknown, unknown>;

const FAULT_LOOP = 1;
const FAULT_CYCLE = 2;
const FAULT_REPEATED = 3;
const FAULT_SECOND_PARENT = 6;

export function nodeOf<Node>(model: Model<Node, unknown>, number: number): Node {
  return model.nodes ? model.nodes[number] : (number as Node);
}

/** Puts a failure into the user's terms. */
export function explain(model: AnyModel, { code, message, details }: Failure): PalintreeError {
  const ends = [details.from, details.to].map((number) => nodeOf(model, number));
  if (code === "DISCONNECTED") {
    return new PalintreeError(code, `no path joins the nodes ${describe(ends[0])} and ${describe(ends[1])}`);
  }
  if (code !== "BAD_EDGE") {
    return new PalintreeError(code, message.replace(/but palintree_for_each.*/, "so ask for fewer lengths at a time"));
  }
  if (details.fault === FAULT_SECOND_PARENT) {
    // The built tree has merged its repeats, so its count of edges is not the user's.
    const edge = model.sources.findIndex((source, at) => source === details.from && model.targets[at] === details.to);
    const fault = `downward paths need a rooted tree, but edge ${describe(ends)} gives a node a second parent`;
    return new PalintreeError(code, fault, { edge });
  }
  const fault = `edge ${describeEdge(model, details.edge)} ${describeFault(model, message, details)}`;
  return new PalintreeError(code, fault, { edge: details.edge });
}

function describeFault(model: AnyModel, message: string, details: Failure["details"]): string {
  switch (details.fault) {
    case FAULT_LOOP:
      return "is a loop";
    case FAULT_CYCLE:
      return "closes a cycle";
    case FAULT_REPEATED: {
      const remedy = model.mergeRepeats ? "but reads differently" : "and mergeRepeats merges them if they agree";
      return `joins the same nodes as edge ${describeEdge(model, details.earlierEdge)}, ${remedy}`;
    }
    default:
      return `cannot be added: ${message}`;
  }
}

function describeEdge(model: AnyModel, edge: number): string {
  const ends = [nodeOf(model, model.sources[edge]), nodeOf(model, model.targets[edge])];
  return describe(model.onNodes ? ends : [...ends, model.alphabet.letters[model.letters[edge]]]);
}
