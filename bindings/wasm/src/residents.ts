// Which trees are in the module's memory.
//
// Finalisers run only between tasks, so a loop that makes many trees would fill the memory before any was freed.
// Instead the module's trees are a cache: those used least recently make room, and are built again on demand.
// For the same reason nothing is lost when the whole instance is thrown away after a trap.

import { Failure, Library, Scope } from "./library.js";
import { type AnyModel, explain } from "./model.js";

// So many trees stay whatever their size; more stay while they are few and small.
const LEAST_TREES = 4;
const MOST_TREES = 256;
const MOST_NODES = 4_000_000;

export interface Resident {
  readonly tree: number;
  readonly nodeCount: number;
  /** The path index, or 0 until it is wanted. */
  index: number;
}

let library: Library | undefined;
// From the least recently used to the most. The keys are not the models, which must stay collectable.
const residents = new Map<symbol, Resident>();
let residentNodes = 0;
const keys = new WeakMap<AnyModel, symbol>();
const collected = new FinalizationRegistry((key: symbol) => {
  evict(key);
  // An instance's memory never shrinks, so this is the only way to give it back.
  if (residents.size === 0) discardAll();
});

/** Does some work on the module's copy of a tree. The work must not run the user's code. */
export function withTree<Result>(model: AnyModel, work: (scope: Scope, resident: Resident) => Result): Result {
  if (library?.broken) discardAll();
  const wasInUse = library !== undefined;
  const current = (library ??= new Library());
  try {
    const resident = admit(current, model);
    return Scope.run(current, (scope) => work(scope, resident));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (error.code === "OUT_OF_MEMORY") {
      discardAll();
      // Other trees, or the gaps that they left, may have been in the way.
      if (wasInUse) return withTree(model, work);
    }
    throw explain(model, error);
  }
}

function admit(current: Library, model: AnyModel): Resident {
  let key = keys.get(model);
  if (key === undefined) {
    keys.set(model, (key = Symbol()));
    collected.register(model, key);
  }
  let resident = residents.get(key);
  if (resident === undefined) {
    makeRoom(model.nodeCount);
    resident = { tree: Scope.run(current, (scope) => build(scope, model)), nodeCount: model.nodeCount, index: 0 };
    residentNodes += resident.nodeCount;
  }
  residents.delete(key);
  residents.set(key, resident);
  return resident;
}

function makeRoom(nodeCount: number): void {
  for (const key of residents.keys()) {
    const fits = residents.size < MOST_TREES && residentNodes + nodeCount <= MOST_NODES;
    if (fits || residents.size < LEAST_TREES) return;
    evict(key);
  }
}

function evict(key: symbol): void {
  const resident = residents.get(key);
  if (resident === undefined) return;
  residents.delete(key);
  residentNodes -= resident.nodeCount;
  library?.release("index_free", resident.index);
  library?.release("tree_free", resident.tree);
}

function discardAll(): void {
  library = undefined;
  residents.clear();
  residentNodes = 0;
}

function build(scope: Scope, model: AnyModel): number {
  const { library } = scope;
  const memory = model.memoryLimit === undefined ? 0 : scope.create("memory", "memory_new", 0, model.memoryLimit);
  const builder = scope.create("builder", "builder_new", memory);
  library.call("builder_set_merge_repeats", builder, Number(model.mergeRepeats));
  for (const pair of model.alphabet.mirrorPairs) library.call("builder_set_mirror", builder, ...pair);
  Scope.run(library, (input) => {
    const [sources, targets, letters] = [model.sources, model.targets, model.letters].map((array) => input.copy(array));
    if (model.onNodes) {
      library.call("builder_add_nodes", builder, letters, model.letters.length);
      library.call("builder_add_links", builder, sources, targets, model.sources.length);
    } else {
      library.call("builder_add_edges", builder, sources, targets, letters, model.sources.length);
    }
  });
  return library.get("builder_build", builder, 0);
}
