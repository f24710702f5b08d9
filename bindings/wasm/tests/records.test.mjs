// Compares the results of the class `Records` with the known answers in tests/vectors, and with brute-force searches.

import assert from "node:assert/strict";
import test from "node:test";
import { Records } from "palintree";
import { randomNumbers, readVectors, tally } from "./support.mjs";

const rows = (results) => Array.from(results, (result) => Object.values(result).join());

for (const lines of readVectors("stems.txt")) {
  const values = (key) => lines.find(([first]) => first === key)?.slice(1);
  test(`vector ${values("case")}`, () => {
    const [[pairs], [record = ""]] = [values("pairs"), values("record")];
    const settings = pairs === "plain" ? {} : { pairs, skipMasked: values("skip-masked") !== undefined };
    const records = new Records({ ...settings, counts: true });
    for (const [key, ...fields] of lines.slice(lines.findIndex(([first]) => first === "record") + 1)) {
      if (key === "stems") {
        const limits = fields.splice(0, 5).map((field) => (field === "-" ? undefined : Number(field)));
        const [minArm, maxArm, minSpacer, maxSpacer, mismatches] = limits;
        const outermost = fields.shift() === "outermost";
        const stems = records.stems(record, { minArm, maxArm, minSpacer, maxSpacer, mismatches, outermost });
        assert.deepEqual(rows(stems), fields);
      } else if (key === "counts") {
        records.add(record);
        assert.deepEqual(Array.from(records.words(), ({ word, count }) => `${word},${count}`), fields);
      } else if (key === "lengths") {
        assert.deepEqual(rows(records.countPathsByLength(record)), fields);
      } else {
        assert.equal(key, "outermost");
        assert.deepEqual(rows(records.paths(record, { maximal: true, outermost: true })), fields);
      }
    }
  });
}

const BASES_OF = { A: "A", C: "C", G: "G", T: "T", R: "AG", Y: "CT", S: "CG" };
const COMPLEMENT = { A: "T", C: "G", G: "C", T: "A" };
const standard = (letters) => letters.toUpperCase().replaceAll("U", "T");

/** Returns a function that says whether two letters match under the given options of Records. */
function matcher({ pairs, skipMasked }) {
  const rules = {
    complement: (one, other) => COMPLEMENT[one] === other,
    wobble: (one, other) => COMPLEMENT[one] === other || ["GT", "TG"].includes(one + other),
    iupac: (one, other) => [...(BASES_OF[one] ?? "")].some((base) => BASES_OF[other]?.includes(COMPLEMENT[base])),
    same: (one, other) => one === other && one in COMPLEMENT,
  };
  if (!pairs) return (one, other) => one === other;
  return (one, other) => !(skipMasked && /[a-z]/.test(one + other)) && rules[pairs](standard(one), standard(other));
}

const isWithin = (inner, outer) =>
  outer.start <= inner.start && inner.end <= outer.end && outer.end - outer.start > inner.end - inner.start;
const outermostOf = (spans) => spans.filter((span) => !spans.some((other) => isWithin(span, other)));

function stemsByDefinition(record, matches, { minArm, maxArm, minSpacer, maxSpacer, mismatches: most, outermost }) {
  const all = [];
  for (let start = 0; start < record.length; start++) {
    for (let end = start + 2; end <= record.length; end++) {
      for (let arm = 1, mismatches = 0; 2 * arm <= end - start; arm++) {
        if (matches(record[start + arm - 1], record[end - arm])) {
          all.push({ start, end, arm, spacer: end - start - 2 * arm, mismatches });
        } else if (arm === 1 || ++mismatches > most) break;
      }
    }
  }
  const hasPairsOf = (outer, inner) =>
    outer.start + outer.end === inner.start + inner.end && outer.start <= inner.start && outer.spacer <= inner.spacer;
  const kept = all
    .filter((stem) => !all.some((other) => other !== stem && hasPairsOf(other, stem)))
    .filter(({ arm, spacer }) => minArm <= arm && arm <= maxArm && minSpacer <= spacer && spacer <= maxSpacer);
  return outermost ? outermostOf(kept) : kept;
}

function pathsByDefinition(record, matches) {
  const spansFrom = (start) => Array.from(record.slice(start), (_, index) => ({ start, end: start + index + 1 }));
  const spans = [...record].flatMap((_, start) => spansFrom(start));
  const isPalindrome = ({ start, end }) =>
    [...record.slice(start, end)].every((letter, index) => matches(letter, record[end - 1 - index]));
  return spans.filter(isPalindrome);
}

function randomCase(random, pairings) {
  const pairs = pairings[random(pairings.length)];
  const letters = ["AT", "ACGT", "ATGCatuN", "GTRYSN"][random(4)];
  const makeRecord = () => Array.from({ length: random(24) }, () => letters[random(letters.length)]).join("");
  return { settings: { pairs, skipMasked: pairs && random(3) === 0 }, makeRecord };
}

test("random records have the stems of the definition", () => {
  const random = randomNumbers(3);
  let total = 0;
  for (let round = 0; round < 400; round++) {
    const { settings, makeRecord } = randomCase(random, [undefined, "complement", "wobble", "iupac", "same"]);
    const [record, minArm, minSpacer] = [makeRecord(), 1 + random(3), random(3)];
    const limits = { minArm, maxArm: minArm + random(8), minSpacer, maxSpacer: minSpacer + random(12) };
    const options = { ...limits, mismatches: random(3), outermost: random(3) === 0 };
    const expected = stemsByDefinition(record, matcher(settings), options);
    assert.deepEqual([...new Records(settings).stems(record, options)], expected, JSON.stringify([record, settings]));
    total += expected.length;
  }
  assert.ok(total > 1000);
});

test("random records have the places, words and counts of the definition", () => {
  const random = randomNumbers(4);
  for (let round = 0; round < 150; round++) {
    const { settings, makeRecord } = randomCase(random, [undefined, "complement", "same"]);
    const [records, matches] = [new Records({ ...settings, counts: true }), matcher(settings)];
    const filters = { minLength: 1 + random(3), maxLength: 2 + random(20), parity: ["even", "odd"][random(5)] };
    const lengthOf = ({ start, end }) => end - start;
    const passes = (length) =>
      length >= filters.minLength && length <= filters.maxLength && filters.parity !== ["odd", "even"][length % 2];
    const places = [];
    for (const [number, record] of [makeRecord(), makeRecord()].entries()) {
      const all = pathsByDefinition(record, matches);
      const kept = all.filter((span) => passes(lengthOf(span)));
      const canGrow = ({ start, end }) => all.some((span) => span.start === start - 1 && span.end === end + 1);
      const maximal = kept.filter((span) => !canGrow(span));
      assert.deepEqual([...records.paths(record, filters)], kept);
      assert.deepEqual([...records.paths(record, { ...filters, maximal: true })], maximal);
      const outermost = records.paths(record, { ...filters, maximal: true, outermost: true });
      assert.deepEqual([...outermost], outermostOf(maximal));
      assert.equal(records.countPaths(record, filters), kept.length);
      assert.equal(records.countPaths(record, { ...filters, maximal: true }), maximal.length);
      assert.deepEqual(records.countPathsByLength(record, filters), tally(kept.map(lengthOf)));
      assert.deepEqual(records.longest(record, filters), kept.toSorted((a, b) => lengthOf(b) - lengthOf(a))[0]);
      records.add(record, filters);
      const text = settings.pairs ? standard(record) : record;
      places.push(...kept.map((span) => ({ word: text.slice(span.start, span.end), record: number, ...span })));
    }
    const expected = [...tally(places.map(({ word }) => word))]
      .sort(([one], [other]) => one.length - other.length || (one < other ? -1 : 1))
      .map(([word, count]) => ({ ...places.find((place) => place.word === word), count }));
    assert.deepEqual([[...records.words()], records.size], [expected, expected.length]);
    assert.deepEqual(records.countByLength(), tally(expected.map(lengthOf)));
  }
});

test("mirrors, breaks and bytes outside ASCII work, and a record may change after the call", () => {
  const records = new Records({ mirror: [["(", ")"], [0x80, 0xff]], breaks: "-" });
  const record = Buffer.from("(\x80\xff)--", "latin1");
  const paths = records.paths(record, { maximal: true });
  records.add(record);
  record.fill(0);
  const [start, end] = [Uint32Array.of(0), Uint32Array.of(4)];
  assert.deepEqual(paths.columns({ words: true }), { start, end, word: ["(\x80\xff)"] });
  assert.deepEqual([...records.words()][0], { word: "\x80\xff", record: 0, start: 1, end: 3 });
});

test("words are not read after they change, and clear starts again", () => {
  const records = new Records({ counts: true });
  records.add("a".repeat(40_000));
  const { count } = records.words().columns();
  assert.ok(count.length === 40_000 && count.every((places, index) => places === 40_000 - index));
  const stale = records.words();
  records.clear();
  assert.throws(() => stale.next(), /the words changed/);
  records.add("b");
  assert.deepEqual([...records.words()], [{ word: "b", record: 0, start: 0, end: 1, count: 1 }]);
  assert.equal(records.countPaths("a".repeat(100_000)), (100_000 * 100_001) / 2);
});

test("FASTA text given as DNA gets one warning that says what to do", (context) => {
  const warn = context.mock.method(console, "warn", () => undefined).mock;
  new Records({ dna: true }).add("\nGAATTC\r\n");
  new Records({ dna: true, breaks: "\n" }).add("GAA\nTTC");
  new Records().add("GAA\nTTC");
  assert.equal(warn.callCount(), 0);
  for (const record of [">x GAATTC", "GAA\nTTC", "GAA\rTTC"]) {
    const records = new Records({ dna: true });
    records.stems(record);
    records.add(record);
  }
  assert.equal(warn.callCount(), 3);
  assert.match(warn.calls[0].arguments[0], /join the lines/);
});

test("impossible settings name their option, and a failure keeps the words", () => {
  const records = new Records({ dna: true, memoryLimit: 1 << 20 });
  records.add("AT");
  for (const [call, expected] of [
    [() => records.stems("AT", { minArm: 0 }), /minArm must be at least 1/],
    [() => records.stems("AT", { maxArm: 9 }), /minArm, 10, is greater than maxArm, 9/],
    [() => records.stems("AT", { minSpacer: 101 }), /minSpacer, 101, is greater than maxSpacer, 100/],
    [() => records.stems("AT", { maxSpacer: 1_000_001 }), /maxSpacer may be at most 1000000/],
    [() => records.stems("AT", { mismatches: 65 }), /mismatches may be at most 64/],
    [() => records.stems("AT", { minLength: 1 }), /unknown option "minLength"/],
    [() => records.paths("AT", { outermost: true }), /outermost needs maximal/],
    [() => records.add("ATé"), /outside ASCII at offset 2/],
    [() => records.add(["A"]), /must be a string or a Uint8Array/],
    [() => new Records({ pairs: "rna" }), /pairs must be/],
    [() => new Records({ skipMasked: true }), /skipMasked needs dna/],
    [() => new Records({ dna: false, pairs: "wobble" }), /pairs cannot be used with dna: false/],
    [() => new Records({ dna: true, mirror: ["AG"] }), /mirror cannot be used with dna/],
    [() => new Records({ mirror: [[1, 256]] }), /not 256/],
    [() => new Records({ pairs: "wobble" }).longest("GT"), { code: "INVALID_ARGUMENT" }],
    [() => records.paths("AT".repeat(2000)), { code: "MEMORY_LIMIT" }],
    [() => records.add("AT".repeat(100_000)), { code: "MEMORY_LIMIT" }],
  ]) {
    assert.throws(call, expected);
  }
  assert.deepEqual([records.size, rows(records.words())], [1, ["AT,0,0,2"]]);
  assert.deepEqual(rows(records.stems("AT", { minArm: 1, maxSpacer: 1_000_000, mismatches: 64 })), ["0,2,1,0,0"]);
});
