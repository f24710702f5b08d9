// Helpers for the tests. `check` runs the tests on the installed package in a folder outside the checkout, and puts
// the path of the checkout in PALINTREE_CHECKOUT.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

export const inCheckout = (path) => join(process.env.PALINTREE_CHECKOUT, path);
export const requireTool = createRequire(inCheckout("bindings/wasm/package.json"));
export const words = (found) => Array.from(found, ({ word }) => word);

/** Reads a file of tests/vectors as a list of cases. A case is a list of lines, and a line is a list of fields. */
export const readVectors = (name) =>
  readFileSync(inCheckout(`tests/vectors/${name}`), "utf8")
    .split("\n\n")
    .filter((block) => !block.startsWith("#"))
    .map((block) => block.trim().split("\n").map((line) => line.split(" ")));

export const vectors = readVectors("vectors.txt")
  .map((lines) => Object.fromEntries(lines.map(([key, ...values]) => [key, values])))
  .map((vector) => ({
    name: vector.tree[0],
    edges: vector.edges.map((edge) => edge.split(",")).map(([from, to, ...letter]) => [+from, +to, ...letter]),
    nodeLetters: vector.nodes,
    mirror: vector.mirror,
    downward: "downward" in vector,
    words: vector.words,
    paths: Number(vector.paths[0]),
  }));
assert.ok(vectors.length > 0);

/** Maps each distinct value to the number of times that it occurs. */
export const tally = (values) => values.reduce((counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1), new Map());

/** Returns a function that gives a random whole number from 0 to `limit - 1`. `seed` fixes the sequence. */
export function randomNumbers(seed) {
  return (limit) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

/** Lists every path by brute force, with its nodes, its letters, and whether it is a palindrome. */
export function allPaths(edges, { nodeLetters, mirror = [], downward = false } = {}) {
  const images = new Map([...mirror, ...mirror.map((pair) => pair.toReversed())]);
  const image = (letter) => (images.has(letter) ? images.get(letter) : letter);
  const steps = downward ? edges : [...edges, ...edges.map(([from, to, letter]) => [to, from, image(letter)])];
  const starts = nodeLetters ? [...nodeLetters.keys()] : [...new Set(edges.flatMap(([from, to]) => [from, to]))];
  const paths = starts.map((node) => ({ nodes: [node], letters: nodeLetters ? [nodeLetters.get(node)] : [] }));
  for (const path of paths) {
    const { nodes, letters } = path;
    path.isPalindrome = letters.every((letter, at) => letter === image(letters.at(-1 - at)));
    for (const [from, to, letter] of steps) {
      if (from !== nodes.at(-1) || nodes.includes(to)) continue;
      paths.push({ nodes: [...nodes, to], letters: [...letters, nodeLetters ? nodeLetters.get(to) : letter] });
    }
  }
  return paths;
}
