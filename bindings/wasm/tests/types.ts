// A user's program, which must compile under `tsc --strict` against the installed package, and then run.

import { type FilterOptions, type Palindrome, PalintreeError, type PathIndex, Records, Tree } from "palintree";

function expect<Value>(actual: Value, expected: NoInfer<Value>): void {
  if (JSON.stringify(actual) !== JSON.stringify(expected)) throw new Error(`${actual} is not ${expected}`);
}

const tree = Tree.fromEdges([["x", "y", "a"], ["y", "z", "c"], ["z", "w", "a"]]);
const filters: FilterOptions = { minLength: 1, parity: "odd" };
const found: Palindrome<string, string>[] = [...tree.palindromes(filters)];
expect<number>(tree.count(), 3);
expect<string | undefined>(tree.longest()?.word, "aca");
expect<string[]>(found.map(({ word }) => word), ["a", "c", "aca"]);
expect<number>(tree.pathIndex().distance(String("x"), "w"), 3);
expect<string[]>([...tree.paths({ maximal: true, sort: true })].map(({ start }) => start), ["x", "x", "z"]);
expect<number>(tree.countPaths({ ...filters, maximal: true }), 3);

const rows = [["x", "y", "a"], ["y", "z", "a"]];
expect<string | undefined>(Tree.fromEdges(rows).longest({ downward: true })?.start, "x");
expect<number[] | undefined>(Tree.fromEdges([[0, 1, "a"]]).longest({ downward: true })?.nodes, [0, 1]);
const atoms = Tree.fromEdges([[1, 2], [2, 3]], { nodeLetters: new Map([[1, "Cl"], [2, "C"], [3, "Cl"]]) });
expect<string[] | undefined>(atoms.longest()?.letters, ["Cl", "C", "Cl"]);
expect<number>(Tree.fromEdges([["x", "y"]], { nodeLetters: { x: "a", y: "a" } }).count(), 2);
expect<number>(Tree.fromString("GAATTC", { mirror: { A: "T", C: "G" } }).count(), 3);
expect<number>(Tree.fromWords(["AT"], { mirror: ["AT", "CG"] }).count(), 1);
const index: PathIndex<number, string> = Tree.fromString("aba").pathIndex();
expect<number | undefined>(index.child(0, "a"), 1);

const numbered = Tree.fromArrays(BigInt64Array.of(5n, 6n), BigInt64Array.of(6n, 7n), "aa");
const columns = numbered.paths({ minLength: 2 }).columns({ words: true });
expect<boolean>(columns.start[0] + 2n === columns.end[0], true);
expect<[number, string]>([columns.length[0], columns.word[0]], [2, "aa"]);
expect<number>(Tree.fromArrays(Int32Array.of(0), Uint8Array.of(1), null, { nodeLetters: ["a", "a"] }).count(), 2);
const released: Generator<Palindrome<string, string>, undefined> = tree.palindromes();
expect<string | undefined>(released.next().value?.word, "a");

expect<number[]>([...tree.palindromes({ counts: true })].map(({ count }) => count), [2, 1, 1]);
expect<number>(tree.palindromes({ counts: true }).columns().count[0], 2);
expect<string[]>([...tree.triples({ minLength: 3 })].map(({ u }) => typeof u), ["string"]);
const records = new Records({ pairs: "wobble", skipMasked: true });
expect<number[]>([...records.stems("GGGAAATCC", { minArm: 3, minSpacer: 3 })].map(({ spacer }) => spacer), [3]);

try {
  // @ts-expect-error `parity` must be "even" or "odd".
  tree.count({ parity: "both" });
} catch (error) {
  expect(error instanceof PalintreeError, false);
}
