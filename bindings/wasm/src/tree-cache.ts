// The WebAssembly instance that all trees share, and a cache of the trees that are built in it.
//
// JavaScript runs finalisers only between tasks of the event loop. If only finalisers freed trees, a synchronous loop
// that makes many trees would fill the instance's memory before any tree was freed. The trees in the instance are
// therefore a cache: the least recently used are freed to make room. When a freed tree is next needed, it is built
// again from its `TreeData`, the copy of its edges and letters that JavaScript keeps. Because trees can be rebuilt, the
// whole instance can be replaced after a trap, which is a call that was cut short by a panic or a stack overflow.

import { CallFailure, Library, Scope } from "./library.js";
import { type AnyTreeData, explainFailure } from "./tree-data.js";

/**
 * The `MIN_TREES` most recently used trees stay in the cache whatever their size. Further trees stay only while the
 * cache has at most `MAX_TREES` trees, with at most `MAX_NODES` nodes in all.
 */
const MIN_TREES = 4;
const MAX_TREES = 256;
const MAX_NODES = 4_000_000;

/** A tree that is built in the instance. `tree` and `index` are pointers to objects of the C library. */
export interface CachedTree {
  readonly tree: number;
  /** The palintree_index of the tree, or 0 until a `PathIndex` needs it. */
  index: number;
  readonly nodeCount: number;
}

let sharedLibrary: Library | undefined;
/**
 * The least recently used tree comes first. Each key is the JavaScript `Symbol` that `cacheKeys` holds for the tree's
 * `TreeData`. If the `TreeData` itself were the key, this map would keep it from being garbage-collected.
 */
const cache = new Map<symbol, CachedTree>();
const cacheKeys = new WeakMap<object, symbol>();
let cachedNodes = 0;
const finaliser = new FinalizationRegistry((key: symbol) => {
  evict(key);
  // The memory of an instance never shrinks, so dropping the instance is the only way to return that memory.
  if (cache.size === 0) discardInstance();
});

/**
 * Runs `work` in the shared instance on behalf of `owner`, which is a `TreeData` or a `Records`. When `owner` is
 * garbage-collected, its cached tree, if any, is freed, and the instance is discarded if the cache is then empty. If
 * `work` runs out of memory in an instance that was used before, it is run once more in a new instance. `work` must not
 * call the user's code, because that code could query other trees and so evict the tree that `work` is using.
 */
export function withSharedLibrary<Result>(owner: object, work: (scope: Scope) => Result): Result {
  if (sharedLibrary?.hasTrapped) discardInstance();
  if (!cacheKeys.has(owner)) {
    const key = Symbol();
    cacheKeys.set(owner, key);
    finaliser.register(owner, key);
  }
  const wasInUse = sharedLibrary !== undefined;
  try {
    return Scope.run((sharedLibrary ??= new Library()), work);
  } catch (error) {
    if (error instanceof CallFailure && error.code === "OUT_OF_MEMORY") {
      discardInstance();
      // Other trees, or fragmentation, may have caused the failure, so the work is tried again in a new instance.
      if (wasInUse) return withSharedLibrary(owner, work);
    }
    throw error;
  }
}

/** Like `withSharedLibrary`, and first builds the tree in the instance unless it is in the cache. */
export function withTree<Result>(data: AnyTreeData, work: (scope: Scope, cached: CachedTree) => Result): Result {
  try {
    return withSharedLibrary(data, (scope) => work(scope, findOrBuild(scope.library, data)));
  } catch (error) {
    throw error instanceof CallFailure ? explainFailure(data, error) : error;
  }
}

function findOrBuild(library: Library, data: AnyTreeData): CachedTree {
  const key = cacheKeys.get(data) as symbol;
  let cached = cache.get(key);
  if (cached === undefined) {
    makeRoom(data.nodeCount);
    cached = { tree: Scope.run(library, (scope) => build(scope, data)), index: 0, nodeCount: data.nodeCount };
    cachedNodes += cached.nodeCount;
  }
  // Inserting the key again moves it to the end of the map's order.
  cache.delete(key);
  cache.set(key, cached);
  return cached;
}

function makeRoom(nodeCount: number): void {
  for (const key of cache.keys()) {
    const fits = cache.size < MAX_TREES && cachedNodes + nodeCount <= MAX_NODES;
    if (fits || cache.size < MIN_TREES) return;
    evict(key);
  }
}

function evict(key: symbol): void {
  const cached = cache.get(key);
  if (cached === undefined) return;
  cache.delete(key);
  cachedNodes -= cached.nodeCount;
  sharedLibrary?.free("index_free", cached.index);
  sharedLibrary?.free("tree_free", cached.tree);
}

function discardInstance(): void {
  sharedLibrary = undefined;
  cache.clear();
  cachedNodes = 0;
}

function build(scope: Scope, data: AnyTreeData): number {
  const { library } = scope;
  const builder = scope.create("builder", "builder_new", scope.createMemory(data.memoryLimit));
  library.call("builder_set_merge_repeats", builder, Number(data.mergeRepeats));
  // With letters on nodes and a mirror, the library refuses queries that are not downward. `data.alphabet.mirrors`
  // holds only the pairs whose letters occur in the tree, so the loop below may give the library no pair at all.
  // `builder_declare_mirror` makes the library refuse those queries even then.
  if (data.alphabet.hasMirror) library.call("builder_declare_mirror", builder);
  data.alphabet.mirrors.forEach((mirror, letter) => {
    if (letter < mirror) library.call("builder_set_mirror", builder, letter, mirror);
  });
  // The inner scope frees the instance's copies of the three arrays before `builder_build`, which is the step that
  // needs the most memory.
  Scope.run(library, (inner) => {
    const [sources, targets, letters] = [data.sources, data.targets, data.letters].map((array) => inner.copy(array));
    if (data.hasNodeLetters) {
      library.call("builder_add_nodes", builder, letters, data.letters.length);
      library.call("builder_add_links", builder, sources, targets, data.sources.length);
    } else {
      library.call("builder_add_edges", builder, sources, targets, letters, data.sources.length);
    }
  });
  return library.get("builder_build", builder, 0);
}
