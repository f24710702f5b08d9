// Compares every query on a tree with the known answers in tests/vectors, and with a brute-force search.

import assert from "node:assert/strict";
import test from "node:test";
import { Tree } from "palintree";
import { allPaths, randomNumbers, readVectors, tally, vectors, words } from "./support.mjs";

for (const { name, edges, nodeLetters, mirror, downward, words: expected, paths } of vectors) {
  test(`vector ${name}`, () => {
    const tree = Tree.fromEdges(edges, { nodeLetters, mirror });
    assert.deepEqual(words(tree.palindromes({ downward })), expected);
    assert.equal(tree.count({ downward }), expected.length);
    assert.equal(tree.countPaths({ downward }), paths);
    assert.equal(tree.longest({ downward })?.length, expected.at(-1)?.length);
    if (!downward) assert.deepEqual(words(tree.palindromes({ engine: "paper" })), expected);
  });
}

for (const [index, lines] of readVectors("counts.txt").entries()) {
  const [[name], counts, lengths, halves] = lines.map((line) => line.slice(1));
  test(`counts and triples of vector ${name}`, () => {
    const { edges, nodeLetters, mirror, downward, words: sorted } = vectors[index];
    const tree = Tree.fromEdges(edges, { nodeLetters, mirror });
    assert.deepEqual(Array.from(tree.palindromes({ downward, counts: true }), ({ count }) => String(count)), counts);
    assert.deepEqual(Array.from(tree.countPathsByLength({ downward }), String), lengths);
    const { u, v, word } = tree.triples({ downward }).columns({ words: true });
    assert.deepEqual(word.toSorted(), sorted.toSorted());
    assert.ok(word.every((text, row) => halves[sorted.indexOf(text)].split("/").includes(`${u[row]},${v[row]}`)));
  });
}

/** Runs each query with `filters`, and checks its answer against `paths`, the list of all paths from `allPaths`. */
function check(tree, paths, filters) {
  const { minLength = 1, maxLength = Infinity, parity, downward } = filters;
  const passes = (length) => length >= minLength && length <= maxLength && parity !== ["odd", "even"][length % 2];
  const palindromic = paths.filter((path) => path.isPalindrome && path.letters.length > 0);
  const kept = palindromic.filter((path) => passes(path.letters.length));
  const distinct = [...new Set(kept.map((path) => JSON.stringify(path.letters)))];
  const lengths = distinct.map((word) => JSON.parse(word).length).sort((one, other) => one - other);
  const verifiedLength = (found) => {
    if (!found) return undefined;
    const path = palindromic.find(({ nodes }) => nodes[0] === found.start && nodes.at(-1) === found.end);
    assert.deepEqual([found.nodes, found.letters, found.length], [path.nodes, path.letters, path.letters.length]);
    return found.length;
  };

  assert.deepEqual([...tree.palindromes(filters)].map(verifiedLength), lengths);
  const unsorted = [...tree.palindromes({ ...filters, sort: false })];
  assert.deepEqual(unsorted.map((found) => JSON.stringify(found.letters)).sort(), distinct.sort());
  assert.equal(tree.count(filters), lengths.length);
  assert.deepEqual([...tree.countByLength(filters)].flatMap(([length, count]) => Array(count).fill(length)), lengths);
  assert.equal(tree.countPaths(filters), new Set(kept.map(({ nodes }) => nodes.toSorted().join())).size);
  const unordered = (nodes) => nodes.toSorted().join();
  // A path and its reverse have the same nodes, and count as one.
  const places = [...new Map(kept.map((path) => [unordered(path.nodes), path.letters])).values()];
  const pathsByWord = tally(places.map((letters) => JSON.stringify(letters)));
  for (const sort of [false, true]) {
    const counted = [...tree.palindromes({ ...filters, sort, counts: true })].filter(verifiedLength);
    assert.equal(counted.length, distinct.length);
    assert.deepEqual(new Map(counted.map(({ letters, count }) => [JSON.stringify(letters), count])), pathsByWord);
  }
  assert.deepEqual(tree.countPathsByLength(filters), tally(places.map((letters) => letters.length)));
  for (const engine of downward ? ["auto"] : ["auto", "paper"]) {
    const triples = [...tree.triples({ ...filters, engine })];
    const lettersOf = ({ u, v }) => paths.find(({ nodes }) => nodes[0] === u && nodes.at(-1) === v).letters;
    assert.deepEqual(
      triples.map((triple) => JSON.stringify([triple.length, lettersOf(triple)])).sort(),
      unsorted.map(({ length, letters }) => JSON.stringify([length, letters.slice(0, (length + 1) >> 1)])).sort(),
    );
    const columns = tree.triples({ ...filters, engine }).columns({ words: true });
    assert.deepEqual([...columns.v], triples.map(({ v }) => v));
    assert.deepEqual(columns.word.sort(), words(unsorted).sort());
  }
  const longer = palindromic.filter(({ letters }) => letters.length > 2);
  const middles = new Set(longer.map(({ nodes }) => unordered(nodes.slice(1, -1))));
  for (const maximal of [false, true]) {
    const every = [...new Set(kept.map(({ nodes }) => unordered(nodes)))];
    const expected = every.filter((path) => !(maximal && middles.has(path))).sort();
    for (const sort of [false, true]) {
      const listed = [...tree.paths({ ...filters, maximal, sort })];
      assert.deepEqual(listed.filter(verifiedLength).map(({ nodes }) => unordered(nodes)).sort(), expected);
    }
    assert.equal(tree.countPaths({ ...filters, maximal }), expected.length);
  }
  assert.equal(verifiedLength(tree.longest(filters)), lengths.at(-1));
  for (let length = 1; length < 8; length++) {
    const exists = palindromic.some((path) => path.letters.length === length);
    assert.equal(tree.has(length, { downward }), exists);
    assert.equal(verifiedLength(tree.find(length, { downward })), exists ? length : undefined);
  }
}

test("random forests agree with the definition", () => {
  const random = randomNumbers(1);
  for (let round = 0; round < 300; round++) {
    const [onNodes, mirrored, downward] = [random(2), random(2), random(2) === 1];
    const letters = [["a", "b"], ["😀", "b", "c"], ["Cl", "C"], [10, 9], [null, 0, "0"]][random(5)];
    const letter = () => letters[random(letters.length)];
    const nodes = Array.from({ length: 1 + random(14) }, (_, at) => (random(2) ? at : `n${at}`));
    const links = nodes.slice(1).map((node, at) => [nodes[Math.max(0, at - random(3))], node]).filter(() => random(12));
    for (const link of links) if (!downward && random(2)) link.reverse();
    const nodeLetters = onNodes ? new Map(nodes.map((node) => [node, letter()])) : undefined;
    const edges = onNodes ? links : links.map((link) => [...link, letter()]);
    const mirror = mirrored && (downward || !onNodes) ? [letters.slice(0, 2)] : undefined;
    const tree = Tree.fromEdges(edges.values(), { nodeLetters, mirror });
    const paths = allPaths(edges, { nodeLetters, mirror, downward });
    check(tree, paths, { downward });
    check(tree, paths, { downward, minLength: random(4), maxLength: random(8), parity: ["even", "odd"][random(3)] });
  }
});

test("strings and tries number their nodes in order", () => {
  const mirror = [["A", "T"], ["C", "G"]];
  const path = [..."TGAATTCC"].map((letter, at) => [at, at + 1, letter]);
  check(Tree.fromString("TGAATTCC", { mirror: { A: "T", C: "G" } }), allPaths(path, { mirror }), {});
  const trie = [[0, 1, "n"], [1, 2, "o"], [2, 3, "o"], [3, 4, "n"], [2, 5, "n"], [5, 6, "e"]];
  check(Tree.fromWords(["", "noon", "none", "no"]), allPaths(trie), {});
  for (const tree of [Tree.fromString(""), Tree.fromWords([""]), Tree.fromEdges([])]) {
    assert.deepEqual([tree.nodeCount, tree.edgeCount, tree.count(), tree.longest()], [0, 0, 0, undefined]);
  }
});

test("words come in the order of their letters, or else of appearance", () => {
  assert.deepEqual(words(Tree.fromString("😀\uffff\ud800b\0").palindromes()), ["\0", "b", "\ud800", "\uffff", "😀"]);
  assert.deepEqual(words(Tree.fromString([10, 9, 10, 2n]).palindromes()), ["2", "9", "10", "10 9 10"]);
  assert.deepEqual(words(Tree.fromString([3, true, null, "a"]).palindromes()), ["3", "true", "null", "a"]);
});

test("paths come in the order in which their nodes were given", () => {
  const tree = Tree.fromEdges([["z", "y", "a"], ["x", "z", "a"]]);
  const ends = (options) => Array.from(tree.paths(options), ({ start, end }) => start + end);
  assert.deepEqual([ends(), ends({ downward: true })], [["zy", "zx", "yx"], ["zy", "xz", "xy"]]);
});

test("paths refuse bad options, and a set that does not fit", () => {
  const edges = Array.from({ length: 1000 }, (_, leaf) => [0, leaf + 1, "a"]);
  const star = Tree.fromEdges(edges, { memoryLimit: 1 << 20 });
  assert.throws(() => star.paths({ maximal: 1 }), TypeError);
  assert.throws(() => star.countPaths({ sort: true }), TypeError);
  assert.throws(() => star.palindromes({ maximal: true }), TypeError);
  assert.throws(() => star.paths({ engine: "paper" }), { code: "INVALID_ARGUMENT" });
  for (const sort of [true, false]) {
    assert.throws(() => star.paths({ sort }), { code: "MEMORY_LIMIT", message: /limit.*ask for fewer lengths/ });
  }
  assert.equal([...star.paths({ maxLength: 1 })].length, 1000);
});

test("a mirror with letters on nodes needs downward paths, even if none of its letters occurs", () => {
  const make = (mirror) => Tree.fromEdges([[0, 1]], { nodeLetters: ["x", "x"], mirror });
  assert.throws(() => make({ A: "T" }).count(), { code: "INVALID_ARGUMENT" });
  assert.deepEqual([make({ A: "T" }).count({ downward: true }), make({ A: "A" }).count()], [2, 2]);
});

test("a palindrome is a plain value", () => {
  const found = Tree.fromString("xabay").longest({ downward: true });
  const plain = { length: 3, start: 1, end: 4, word: "aba" };
  assert.deepEqual([{ ...found }, structuredClone(found), JSON.parse(JSON.stringify(found))], [plain, plain, plain]);
  assert.equal(`${found}`, "aba");
});

test("large results pass 32 bits and many batches, and words are spelled only when read", () => {
  const star = Tree.fromEdges(Array.from({ length: 200_000 }, (_, leaf) => [0, leaf + 1, "a"]));
  assert.equal(star.countPaths(), (200_000 * 200_001) / 2);
  const counts = [200_000, (200_000 * 199_999) / 2];
  assert.deepEqual([...star.countPathsByLength().values()], counts);
  assert.deepEqual(star.palindromes({ counts: true }).columns().count, Float64Array.from(counts));
  assert.equal(star.palindromes({ counts: true, sort: false, minLength: 2 }).next().value.count, counts[1]);
  const listed = [...Tree.fromString("a".repeat(150_000)).palindromes()];
  assert.ok(listed.length === 150_000 && listed.every((found, at) => found.length === at + 1));
  assert.equal(listed.at(-1).word, "a".repeat(150_000));
});

test("the path index agrees with the paths themselves", () => {
  const random = randomNumbers(2);
  const parent = (at) => `n${Math.max(0, at - random(3))}`;
  const edges = Array.from({ length: 14 }, (_, at) => [parent(at), `n${at + 1}`, "ab"[random(2)]]);
  const index = Tree.fromEdges(edges).pathIndex();
  const [paths, downward] = [allPaths(edges), allPaths(edges, { downward: true })];
  for (const { nodes, letters, isPalindrome } of paths) {
    const [start, end, other] = [nodes[0], nodes.at(-1), paths[random(paths.length)]];
    assert.equal(index.distance(start, end), letters.length);
    assert.deepEqual([...nodes, 0].map((_, steps) => index.nodeOnPath(start, end, steps)), [...nodes, undefined]);
    assert.equal(index.centre(start, end), nodes[letters.length >> 1]);
    assert.equal(index.isPalindrome(start, end), isPalindrome);
    assert.equal(index.sameWord(start, end, other.nodes[0], other.nodes.at(-1)), `${letters}` === `${other.letters}`);
    assert.equal(index.isAncestor(start, end), downward.some((path) => `${path.nodes}` === `${nodes}`));
    assert.equal(index.root(end), "n0");
    for (const letter of "abz") {
      assert.equal(index.child(end, letter), edges.find((edge) => edge[0] === end && edge[2] === letter)?.[1]);
    }
    const word = letters.join("");
    const period = letters.findIndex((_, at) => word.startsWith(word.slice(at + 1))) + 1;
    if (start === "n0") assert.equal(index.period(end), period);
  }
});
