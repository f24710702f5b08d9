// Runs the page's reader of edge lists on tests/vectors/pasted.json. The command line's reader is tested on the
// same cases, so the two readers must agree.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { readTree } from "../site/read-tree.js";
import { inCheckout } from "./support.mjs";

/** For each kind of note that pasted.json names, a phrase that the page's note of that kind contains. */
const PHRASES = {
  header: "as a header",
  title: "as a title",
  "repeated-header": "of the header",
  "row-names": "as a row name",
  comment: "as a comment",
  quote: "as a field of its own",
  forest: "a forest",
  empty: "Type or paste",
};
const kindOf = (note) => Object.keys(PHRASES).find((kind) => note.includes(PHRASES[kind]));
const cases = JSON.parse(readFileSync(inCheckout("tests/vectors/pasted.json"), "utf8"));
assert.ok(cases.length > 0);

for (const { name, text, edges, notes, error, line } of cases) {
  test(`pasted list: ${name}`, () => {
    const read = () => readTree({ kind: "edges", text, mirror: "" });
    if (error) return assert.throws(read, { message: new RegExp(`^Line ${line}:`) });
    const parsed = read();
    assert.deepEqual([parsed.edges, new Set(parsed.notes.map(kindOf))], [edges, new Set(notes)]);
  });
}
