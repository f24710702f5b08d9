// Tests palintree.wasm through palintree.mjs, as they are used without the npm package.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { inCheckout, vectors } from "./support.mjs";

const path = (name) => inCheckout(`bindings/wasm/${name}`);
const { load } = await import(pathToFileURL(path("palintree.mjs")));
const search = await load(readFileSync(path("palintree.wasm")));
const words = (found) => found.palindromes.map(({ word }) => word);

for (const vector of vectors) {
  test(`vector ${vector.name}`, () => {
    const found = search(vector);
    assert.deepEqual(words(found), vector.words);
    assert.equal(found.paths, BigInt(vector.paths));
  });
}

test("the module has one import", () => {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(path("palintree.wasm"))));
  assert.deepEqual(imports, [{ module: "env", name: "palintree_panic_hook", kind: "function" }]);
});

test("the example prints what the manual shows", () => {
  const output = execFileSync(process.execPath, [path("example.mjs")], { encoding: "utf8" });
  assert.ok(readFileSync(path("../../docs/wasm.md"), "utf8").includes(`\`\`\`text\n${output}\`\`\``), output);
});

test("a large tree grows the memory, and its paths pass 32 bits", () => {
  const edges = Array.from({ length: 200_000 }, (_, leaf) => [0, leaf + 1, "😀"]);
  const found = search({ edges });
  assert.deepEqual(words(found), ["😀", "😀😀"]);
  assert.equal(found.paths, (200_000n * 200_001n) / 2n);
});

test("bad input is an error, and the module goes on working", () => {
  const cycle = [[0, 1, "a"], [1, 2, "a"], [2, 0, "a"]];
  assert.throws(() => search({ edges: cycle }), { message: "edge 2, from node 2 to node 0, closes a cycle" });
  assert.throws(() => search({ edges: [["x", 1, "a"]] }), /node x/);
  assert.throws(() => search({ edges: [[0, 1, "ab"]] }), /letter ab/);
  assert.deepEqual(words(search({ edges: cycle.slice(1) })), ["a", "aa"]);
});
