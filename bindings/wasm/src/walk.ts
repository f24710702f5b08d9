// Reads the path between two nodes, so that results need nothing in the module's memory.

import type { AnyModel } from "./model.js";

const NONE = -1;

/** The forest, hung from any roots. A step is twice the index of an edge, plus 1 if it goes against it. */
class Rooting {
  readonly depths: Int32Array;
  readonly stepsDown: Int32Array;

  constructor(readonly model: AnyModel) {
    const firstSteps = new Int32Array(model.nodeCount).fill(NONE);
    const nextSteps = new Int32Array(2 * model.sources.length);
    for (let step = 0; step < nextSteps.length; step++) {
      nextSteps[step] = firstSteps[this.start(step)];
      firstSteps[this.start(step)] = step;
    }
    this.depths = new Int32Array(model.nodeCount).fill(NONE);
    this.stepsDown = new Int32Array(model.nodeCount);
    for (let root = 0; root < model.nodeCount; root++) {
      if (this.depths[root] !== NONE) continue;
      this.depths[root] = 0;
      const pending = [root];
      for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
        for (let step = firstSteps[node]; step !== NONE; step = nextSteps[step]) {
          const child = this.end(step);
          if (this.depths[child] !== NONE) continue;
          this.depths[child] = this.depths[node] + 1;
          this.stepsDown[child] = step;
          pending.push(child);
        }
      }
    }
  }

  start(step: number): number {
    return (step & 1 ? this.model.targets : this.model.sources)[step >> 1];
  }

  end(step: number): number {
    return this.start(step ^ 1);
  }

  /** The two nodes must be in one tree. */
  steps(start: number, end: number): number[] {
    const up: number[] = [];
    const down: number[] = [];
    while (start !== end) {
      if (this.depths[start] >= this.depths[end]) {
        up.push(this.stepsDown[start] ^ 1);
        start = this.start(this.stepsDown[start]);
      } else {
        down.push(this.stepsDown[end]);
        end = this.start(this.stepsDown[end]);
      }
    }
    return up.concat(down.reverse());
  }
}

const rootings = new WeakMap<AnyModel, Rooting>();

function rootingOf(model: AnyModel): Rooting {
  let rooting = rootings.get(model);
  if (rooting === undefined) rootings.set(model, (rooting = new Rooting(model)));
  return rooting;
}

export function nodesBetween(model: AnyModel, start: number, end: number): number[] {
  const rooting = rootingOf(model);
  return [start].concat(rooting.steps(start, end).map((step) => rooting.end(step)));
}

export function lettersBetween(model: AnyModel, start: number, end: number): number[] {
  const { letters, alphabet } = model;
  if (model.onNodes) return nodesBetween(model, start, end).map((node) => letters[node]);
  const steps = rootingOf(model).steps(start, end);
  return steps.map((step) => (step & 1 ? alphabet.mirrors[letters[step >> 1]] : letters[step >> 1]));
}
