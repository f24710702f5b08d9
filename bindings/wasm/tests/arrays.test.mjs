// Tests trees made from columns, results read as columns, and input that must be refused instead of misread.

import assert from "node:assert/strict";
import test from "node:test";
import { Tree } from "palintree";
import { randomNumbers, words } from "./support.mjs";

const UNSIGNED = [Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array, BigUint64Array];
const SIGNED = [Int8Array, Int16Array, Int32Array, BigInt64Array, Float32Array, Float64Array];
const typed = (Type, values) => Type.from(values, Type.name.startsWith("Big") ? BigInt : Number);
const plain = (results) => Array.from(results, (result) => ({ ...result }));

function randomColumns(seed) {
  const random = randomNumbers(seed);
  const targets = Array.from({ length: 40 }, (_, index) => index + 1);
  return [targets.map((node) => Math.max(0, node - 1 - random(3))), targets, targets.map(() => random(2))];
}

function assertSameAsEdges(columns, options) {
  const edges = Array.from(columns[0], (_, row) => columns.map((column) => column[row]));
  const paths = plain(Tree.fromArrays(...columns, options).paths());
  assert.ok(paths.length > 0);
  assert.deepEqual(paths, plain(Tree.fromEdges(edges, options).paths()));
}

test("every type of array gives the tree that its rows give, and columns of nodes come back in that type", () => {
  for (const [seed, Type] of [...UNSIGNED, ...SIGNED].entries()) {
    const shift = SIGNED.includes(Type) ? -20 : 200;
    const columns = randomColumns(seed).map((column) => typed(Type, column.map((value) => value + shift)));
    assertSameAsEdges(columns);
    assertSameAsEdges(columns, { mirror: [typed(Type, [shift, shift + 1])] });
    const tree = Tree.fromArrays(...columns);
    assert.deepEqual(tree.paths().columns().end, Type.from(tree.paths(), ({ end }) => end));
  }
});

test("nodes may be huge, far apart, fractional or strings", () => {
  const [sources, targets, letters] = randomColumns(1);
  for (const [Type, rename] of [
    [BigUint64Array, (node) => 2n ** 64n - 1n - BigInt(node)],
    [BigInt64Array, (node) => -(2n ** 63n) + BigInt(node)],
    [Float64Array, (node) => node * 2 ** 40],
    [Float64Array, (node) => node / 4],
    [Array, (node) => `n${node}`],
    [Array, (node) => (node % 2 ? node : String(node + 1))],
  ]) {
    assertSameAsEdges([Type.from(sources, rename), Type.from(targets, rename), letters]);
  }
  const buffers = Tree.fromArrays(Buffer.from([9, 0, 1]).subarray(1), Buffer.from([1, 2]), "😀😀");
  const columns = buffers.paths({ minLength: 2 }).columns({ words: true });
  assert.deepEqual([columns.start, columns.word], [Uint8Array.of(0), ["😀😀"]]);
});

test("a BigInt and a number of equal value are one node or letter, in the options too", () => {
  const [sources, targets] = [Int8Array.of(0, 1), BigInt64Array.of(1n, 2n)];
  assert.deepEqual(Tree.fromArrays(sources, targets, [7, 7n]).longest({ downward: true }).nodes, [0n, 1n, 2n]);
  assert.deepEqual(words(Tree.fromArrays(sources, targets, targets, { mirror: [[1, 2]] }).palindromes()), ["1 2"]);
  assert.deepEqual(words(Tree.fromArrays([0, 1], [1, 2], [1, 2], { mirror: [[1n, 2n]] }).palindromes()), ["1 2"]);
  const options = { nodeLetters: BigInt64Array.of(5n, 0n, 6n), mirror: [[5, 6]] };
  assert.equal(Tree.fromArrays(sources, targets, null, options).longest({ downward: true }).word, "5 0 6");
});

test("fromArrays takes the options of fromEdges", () => {
  assert.equal(Tree.fromArrays([0, 1], [1, 0], "aa", { mergeRepeats: true }).edgeCount, 1);
  assert.throws(() => Tree.fromArrays([0, 1], [1, 0], "aa"), { code: "BAD_EDGE", edge: 1 });
  assert.throws(() => Tree.fromArrays([0], [1], "a", { memoryLimit: 1 }), { code: "MEMORY_LIMIT" });
  assert.equal(Tree.fromArrays(["x"], ["y"], null, { nodeLetters: { x: "a", y: "a", z: "b" } }).count(), 3);
  assert.equal(Tree.fromArrays([], new Int32Array(), "").count(), 0);
});

test("a missing value or a short column is an error that says where", () => {
  const sparse = ["a"];
  sparse.length = 2;
  for (const [call, message] of [
    [() => Tree.fromArrays([0, 1, 2], [1, 2], "abc"), /^row 2 is missing from targets: the lengths are 3 for sources/],
    [() => Tree.fromArrays([0], [1], "ab"), /^row 1 is missing from sources/],
    [() => Tree.fromArrays([0, 1], [1, 2], Float32Array.of(1, NaN)), /^row 1 of letters is missing: it is NaN/],
    [() => Tree.fromArrays([null, 1], [1, 2], "ab"), /^row 0 of sources is missing: it is null/],
    [() => Tree.fromArrays([0, 1], [1, 2], sparse), /^row 1 of letters is missing: it is undefined/],
    [() => Tree.fromEdges([[0, 1, "a"], [1, 2, NaN]]), /^the letter of edge 1 is missing: it is NaN/],
    [() => Tree.fromEdges([[0, undefined, "a"]]), /^a node of edge 0 is missing/],
    [() => Tree.fromEdges([[0, 1]], { nodeLetters: ["a", NaN] }), /^the letter of node 1 is missing/],
    [() => Tree.fromString([1, 2, NaN]), /^letter 2 of the text is missing/],
    [() => Tree.fromWords([[1], [1, undefined]]), /^letter 1 of word 1 is missing/],
  ]) {
    assert.throws(call, { name: "RangeError", message });
  }
});

test("columns given as edges, and things that are not columns, are refused", () => {
  const columns = { src: [0, 1], dst: [1, 2], lab: ["a", "a"] };
  const arrowRow = { src: 0, dst: 1, lab: "a", [Symbol.iterator]() { return Object.entries(this).values(); } };
  const mapRow = new Map(arrowRow);
  for (const edges of [columns, new Map(Object.entries(columns)), Object.values(columns), [mapRow], [arrowRow]]) {
    assert.throws(() => Tree.fromEdges(edges), { name: "TypeError", message: /Tree\.fromArrays/ });
  }
  assert.throws(() => Tree.fromArrays(columns), /sources must be an array/);
  assert.throws(() => Tree.fromArrays([0], [1], new Set("a")), /letters must be an array/);
  assert.throws(() => Tree.fromArrays([0], [1], "a", { nodeLetters: ["a", "b"] }), /letters must be null/);
  assert.throws(() => Tree.fromString("a", { mirror: [["a", NaN]] }), /pairs of letters/);
});

test("columns hold the results that remain, and end the iteration", () => {
  const tree = Tree.fromString("abbab");
  const paths = tree.paths({ minLength: 2 });
  assert.equal(paths.next().value.word, "abba");
  assert.throws(() => paths.columns({ word: true }), /unknown option "word"/);
  const [length, start, end] = [Uint32Array.of(2, 3), Uint32Array.of(1, 2), Uint32Array.of(3, 5)];
  assert.deepEqual(paths.columns({ words: true }), { length, start, end, word: ["bb", "bab"] });
  assert.deepEqual([[...paths], paths.columns().length], [[], new Uint32Array()]);
  const named = Tree.fromEdges([["x", "y", "a"]]).paths().columns();
  assert.deepEqual(named, { length: Uint32Array.of(1), start: ["x"], end: ["y"] });
});

test("no result is lost at the end of a batch", () => {
  for (const edges of [2 ** 14 - 1, 2 ** 14, 2 ** 14 + 1, 2 ** 15]) {
    const tree = Tree.fromString("a".repeat(edges));
    for (const sort of [true, false]) {
      const { length } = tree.palindromes({ sort }).columns();
      assert.deepEqual(length.sort(), Uint32Array.from({ length: edges }, (_, index) => index + 1));
    }
  }
});
