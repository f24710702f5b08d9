// Finds the stems of the DNA that the user has pasted, within the user's limits on arms, spacers and mismatches, and
// turns them into the totals, list rows and drawings that the web page shows.

import { Analysis, type LengthCount, totalCount } from "./analysis.js";
import { PROMPTS } from "./examples.js";
import type { BasePair, DnaInput, ListRow, Picture, Summary } from "./messages.js";
import { PalintreeError, Records, type Stem, type StemColumns } from "./palintree/index.js";
import { checkDna, noteUnpaired, readSequences, type Sequence } from "./sequences.js";
import { clip, countOf, formatCount } from "./text.js";

/** The most memory, in bytes, that the stems found in one sequence may take. About 20 million stems fit in it. */
const MEMORY_LIMIT = 400_000_000;
/** An arm or a spacer of more bases than this is drawn as its two ends with an ellipsis between them. */
const MAX_DRAWN = 21;
const MAX_LISTED_BASES = 16;
const PAIRING_NAMES = {
  complement: "complementary pairs",
  wobble: "complementary and G–T pairs",
  iupac: "IUPAC pairs",
  same: "equal bases (mirror repeats)",
};

interface SearchedSequence extends Sequence {
  stems: StemColumns;
}

interface PlacedStem extends Stem {
  sequence: Sequence;
}

export class StemAnalysis extends Analysis<PlacedStem> {
  private constructor(
    readonly input: DnaInput,
    readonly records: Records,
    readonly sequences: SearchedSequence[],
  ) {
    const countByArm = new Map<number, number>();
    for (const { stems } of sequences) for (const arm of stems.arm) countByArm.set(arm, (countByArm.get(arm) ?? 0) + 1);
    super(countByArm);
  }

  static search(input: DnaInput): StemAnalysis {
    checkDna(input.text);
    const records = new Records({ pairs: input.pairs, memoryLimit: MEMORY_LIMIT });
    const search = ({ name, letters }: Sequence) => {
      return { name, letters, stems: records.stems(letters, input.limits).columns() };
    };
    try {
      return new StemAnalysis(input, records, readSequences(input.text).map(search));
    } catch (error) {
      if (!(error instanceof PalintreeError) || error.code !== "MEMORY_LIMIT") throw error;
      const advice = 'Raise "Shortest arm" or lower "Longest spacer".';
      throw new Error(`There are too many stems to fit in memory. ${advice}`, { cause: error });
    }
  }

  summary(): Summary {
    const { pairs, limits } = this.input;
    const totals = [
      { id: "stems", label: "Stems", value: totalCount(this.lengthCounts) },
      { id: "longest", label: "Longest arm", value: this.longest },
      { id: "bases", label: "Bases", value: this.sequences.reduce((sum, { letters }) => sum + letters.length, 0) },
      { id: "records", label: "Sequences", value: this.sequences.length },
    ];
    const filters = [
      `arms of at least ${countOf(limits.minArm, "base")}`,
      `spacers of at most ${countOf(limits.maxSpacer, "base")}`,
      limits.mismatches === 0 ? "no mismatches" : `at most ${countOf(limits.mismatches, "mismatch", "mismatches")}`,
      PAIRING_NAMES[pairs],
    ];
    const notes = noteUnpaired(this.sequences, pairs === "iupac" ? /[^ACGTURYSWKMBDHV]/gi : /[^ACGTU]/gi);
    if (this.sequences.length === 0) notes.push(PROMPTS.dna);
    return { totals, bars: this.bars(), filters, notes };
  }

  protected *longestFirst(lengthCounts: LengthCount[]): Generator<PlacedStem> {
    for (const { length: arm } of lengthCounts) {
      for (const sequence of this.sequences) {
        const { start, end, spacer, mismatches, arm: arms } = sequence.stems;
        for (let row = arms.indexOf(arm); row >= 0; row = arms.indexOf(arm, row + 1)) {
          yield { sequence, start: start[row], end: end[row], arm, spacer: spacer[row], mismatches: mismatches[row] };
        }
      }
    }
  }

  protected describe(stem: PlacedStem): ListRow {
    const parts = partsOf(stem).map((part) => keepEnds(part, MAX_LISTED_BASES));
    return { length: stem.arm, word: parts.filter(Boolean).join(stem.spacer > 0 ? " " : ""), place: this.#place(stem) };
  }

  protected picture(stem: PlacedStem | undefined): Picture {
    if (!stem) return { kind: "hairpin", caption: "", pairs: [], spacer: "" };
    const [left, spacer, right] = partsOf(stem).map((part) => keepEnds(part, MAX_DRAWN));
    const pairs = Array.from(left, (base, index) => this.#pair(base, right[right.length - 1 - index]));
    const phrases = [
      `arm ${formatCount(stem.arm)}, spacer ${formatCount(stem.spacer)}`,
      countOf(stem.mismatches, "mismatch", "mismatches"),
      `at ${this.#place(stem)} (positions count from 0, and the end is excluded)`,
    ];
    return { kind: "hairpin", caption: phrases.join(" · "), pairs, spacer };
  }

  #place({ sequence, start, end }: PlacedStem): string {
    return `${this.sequences.length > 1 ? `${clip(sequence.name, 16)} ` : ""}${start}–${end}`;
  }

  /**
   * Finds out whether two bases pair, by asking the library whether `left + right` is a stem with arms of one base. The
   * page therefore needs no copy of the rules of pairing.
   */
  #pair(left: string, right: string): BasePair {
    if (left === "…") return { left, right, state: "omitted" };
    return { left, right, state: this.records.stems(left + right, { minArm: 1 }).next().done ? "mismatch" : "match" };
  }
}

/** Returns the left arm in capitals, the spacer in small letters, and the right arm in capitals. */
function partsOf({ sequence: { letters }, start, end, arm }: PlacedStem): string[] {
  const [left, right] = [letters.slice(start, start + arm), letters.slice(end - arm, end)];
  return [left.toUpperCase(), letters.slice(start + arm, end - arm).toLowerCase(), right.toUpperCase()];
}

/**
 * Shortens `bases` to at most `most` characters by replacing its middle with an ellipsis. As many bases are kept before
 * the ellipsis as after it. A string that is short enough is returned unchanged.
 */
function keepEnds(bases: string, most: number): string {
  const kept = (most - 1) >> 1;
  return bases.length <= most ? bases : `${bases.slice(0, kept)}…${bases.slice(-kept)}`;
}
