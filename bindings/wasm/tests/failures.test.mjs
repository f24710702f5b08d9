// Bad arguments, memory limits and traps (crashes of the WebAssembly code) must each give a clear error, and must leave
// the package usable.

import assert from "node:assert/strict";
import test from "node:test";
import { PalintreeError, Tree } from "palintree";
import { words } from "./support.mjs";

// `WebAssembly.Instance` is wrapped, so that `instances` lists the exports of every instance that the package makes.
// A function that a test puts in `replacements` runs once, in place of the next call of the export with that name.
const instances = [];
const replacements = new Map();
const { Instance } = WebAssembly;
WebAssembly.Instance = function (module, imports) {
  const { exports } = new Instance(module, imports);
  instances.push(exports);
  const watched = { ...exports };
  for (const name of Object.keys(exports).filter((name) => name.startsWith("palintree_"))) {
    watched[name] = (...parameters) => {
      const replacement = replacements.get(name);
      replacements.delete(name);
      return replacement ? replacement(exports, imports.env) : exports[name](...parameters);
    };
  }
  return { exports: watched };
};

const EDGES = [["x", "y", "a"], ["y", "z", "b"]];

test("a bad edge is named in the user's terms", () => {
  for (const [edge, message] of [
    [["z", "z", "c"], 'edge ["z", "z", "c"] is a loop'],
    [["z", "x", 1], 'edge ["z", "x", 1] closes a cycle'],
    [["y", "x", "a"], /edge \["y", "x", "a"\] joins the same nodes as edge \["x", "y", "a"\], and mergeRepeats/],
  ]) {
    assert.throws(() => Tree.fromEdges([...EDGES, edge]), { code: "BAD_EDGE", edge: 2, message });
  }
  const merged = Tree.fromEdges([EDGES[0], ...EDGES, ["w", "z", "a"]], { mergeRepeats: true });
  assert.equal(merged.edgeCount, 3);
  assert.throws(() => merged.count({ downward: true }), { edge: 3, message: /\["w", "z"\] gives a node a second/ });
  const twoWay = Tree.fromEdges([EDGES[0], ...EDGES, ["z", "y", "b"], ["z", "y", "b"]], { mergeRepeats: true });
  assert.throws(() => twoWay.count({ downward: true }), { edge: 3, message: /\["z", "y"\].* reverses an earlier/ });
  assert.throws(() => Tree.fromEdges([[1, 2]], { nodeLetters: { 1: "a", 2: "a" } }), /1, which has no letter.*Map/);
});

test("bad arguments are errors, and no number wraps round", () => {
  const huge = 2 ** 32;
  const tree = Tree.fromEdges([...EDGES, ["p", "q", "a"]], { memoryLimit: huge });
  for (const [call, kind, message] of [
    [() => new Tree(), TypeError, /fromEdges/],
    [() => Tree.fromEdges(), TypeError, /edges must be iterable/],
    [() => Tree.fromEdges([["x", "y"]]), TypeError, /edge \["x", "y"\] is not a triple/],
    [() => Tree.fromEdges([Object.create(null)]), TypeError, /is not a triple/],
    [() => Tree.fromEdges([[0, 1]], { nodeLetters: "ab" }), TypeError, /nodeLetters must be/],
    [() => Tree.fromWords("abc"), TypeError, /use fromString/],
    [() => Tree.fromString("a", { mirror: "AT" }), TypeError, /pairs of letters/],
    [() => Tree.fromString("a", { mirror: { A: "T", U: "A" } }), RangeError, /"A" has two mirrors, "T" and "U"/],
    [() => tree.count({ min_length: 2 }), TypeError, /unknown option "min_length"/],
    [() => tree.count(2), TypeError, /options must be an object/],
    [() => tree.count({ minLength: "2" }), TypeError, /minLength must be a number/],
    [() => tree.count({ maxLength: NaN }), RangeError, /maxLength must be a whole number/],
    [() => tree.count({ downward: "no" }), TypeError, /true or false/],
    [() => tree.longest({ parity: 0 }), RangeError, /parity must be/],
    [() => tree.has(0), RangeError, /at least 1/],
    [() => tree.find(-1), RangeError, /whole number/],
    [() => tree.countPaths({ engine: "paper" }), PalintreeError, /engine/],
    [() => tree.pathIndex().distance("x", "q"), PalintreeError, /no path joins the nodes "x" and "q"/],
    [() => Tree.fromString("ab").pathIndex().root(huge), PalintreeError, /4294967296 is not a node/],
  ]) {
    assert.throws(call, (error) => error instanceof kind && message.test(error.message));
  }
  assert.equal(tree.has(huge + 1), false);
  assert.deepEqual([tree.count({ minLength: huge }), tree.count({ maxLength: huge })], [0, 2]);
});

test("every memory limit gives the answer or its error", () => {
  const outcomes = new Set();
  for (let memoryLimit = 0; memoryLimit < 1_000_000; memoryLimit += 20_000) {
    try {
      outcomes.add([...Tree.fromString("a".repeat(2000), { memoryLimit }).palindromes()].length);
    } catch (error) {
      assert.doesNotMatch(error.message, /palintree_/);
      outcomes.add(error.code);
    }
  }
  assert.deepEqual([...outcomes], ["MEMORY_LIMIT", 2000]);
});

test("a trap or a panic is an Error, after which old trees, indexes and iterators still work", () => {
  const tree = Tree.fromString("abacaba");
  const index = tree.pathIndex();
  const trap = (exports) => {
    // The memory is overwritten, so that the test fails if the package reads from this instance again.
    new Uint8Array(exports.memory.buffer).fill(0xff);
    return exports.palintree_tree_edge_count(-4096);
  };
  const panic = (_, imports) => imports.palintree_panic_hook(0, 0, 7);
  for (const name of ["builder_build", "collect", "set_read", "set_free", "memory_deallocate"]) {
    for (const [failure, cause] of [[trap, WebAssembly.RuntimeError], [panic, Error]]) {
      const [begun, before] = [tree.palindromes({ minLength: 4 }), instances.length];
      replacements.set(`palintree_${name}`, failure);
      assert.throws(
        () => Tree.fromString("aa").palindromes(),
        (error) => error instanceof PalintreeError && error.code === "INTERNAL" && error.cause instanceof cause,
      );
      assert.deepEqual([tree.count(), index.distance(1, 6), words(begun)], [7, 5, ["bacab", "abacaba"]]);
      assert.equal(instances.length, before + 1);
    }
  }
});

test("when the module's memory runs out, other trees make room", () => {
  const tree = Tree.fromString("abacaba");
  replacements.set("palintree_count", () => -2);
  assert.deepEqual([tree.count(), replacements.size], [7, 0]);
});

test("a loop that never yields can make any number of trees", () => {
  const first = Tree.fromString("abacaba").pathIndex();
  const bytesAfter = (trees) => {
    for (let made = 0; made < trees; made++) Tree.fromString("ab".repeat(50)).pathIndex();
    return instances.at(-1).memory.buffer.byteLength;
  };
  const bytes = bytesAfter(600);
  assert.ok(bytesAfter(3000) < 1.1 * bytes);
  assert.equal(first.isPalindrome(0, 7), true);
});
