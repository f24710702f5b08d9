// The base class of `TreeAnalysis` and `StemAnalysis`, which search the input of the web page. Their results are
// palindromes and stems respectively. This class makes the data for a list of the results, and for a bar chart of how
// many results have each length. For a stem, "length" means the length of an arm. The list grows by a "page" of rows
// each time the user presses "Show more".

import type { Bar, ListPage, ListRow, Picture, Summary } from "./messages.js";

const MAX_BARS = 40;
const ROWS_PER_PAGE = 100;
/** A page ends early once the lengths of its results add up to this, because spelling long words takes time. */
const LETTERS_PER_PAGE = 2_000_000;

/** A length, and the number of results that have that length. */
export interface LengthCount {
  length: number;
  count: number;
}

/** The results for one input. A subclass finds them, and this class keeps track of which have been listed so far. */
export abstract class Analysis<Result> {
  /** One entry for each length that some result has, sorted from the longest to the shortest. */
  protected readonly lengthCounts: LengthCount[];
  #unlisted: Iterator<Result> = [].values();
  #unlistedCount = 0;
  #listed: Result[] = [];

  constructor(countByLength: ReadonlyMap<number, number>) {
    this.lengthCounts = Array.from(countByLength, ([length, count]) => ({ length, count }));
    this.lengthCounts.sort((one, other) => other.length - one.length);
  }

  abstract summary(): Summary;
  /**
   * Gives the results of the given lengths, longest first. The argument is a contiguous part of `this.lengthCounts`.
   */
  protected abstract longestFirst(lengthCounts: LengthCount[]): Iterator<Result>;
  protected abstract describe(result: Result): ListRow;
  protected abstract picture(result: Result | undefined): Picture;

  list(bar: Bar | undefined): ListPage {
    const chosen = this.lengthCounts.filter(({ length }) => !bar || (bar.shortest <= length && length <= bar.longest));
    this.#unlisted = this.longestFirst(chosen);
    this.#unlistedCount = totalCount(chosen);
    this.#listed = [];
    return this.more();
  }

  more(): ListPage {
    const rows = [];
    for (let letters = 0; this.#unlistedCount > 0 && rows.length < ROWS_PER_PAGE && letters < LETTERS_PER_PAGE; ) {
      const result: Result = this.#unlisted.next().value;
      const row = this.describe(result);
      this.#unlistedCount--;
      this.#listed.push(result);
      letters += row.length;
      rows.push(row);
    }
    return { rows, hasMore: this.#unlistedCount > 0 };
  }

  draw(row: number | undefined): Picture {
    return this.picture(row === undefined ? undefined : this.#listed[row]);
  }

  protected get longest(): number {
    return this.lengthCounts[0]?.length ?? 0;
  }

  /** Makes a bar for each length that occurs. If more than `MAX_BARS` lengths occur, nearby lengths share a bar. */
  protected bars(): Bar[] {
    const lengthsPerBar = this.lengthCounts.length <= MAX_BARS ? 1 : Math.ceil(this.longest / MAX_BARS);
    const bars: Bar[] = [];
    for (const { length, count } of this.lengthCounts) {
      const last = bars.at(-1);
      if (!last || last.longest - length >= lengthsPerBar) bars.push({ shortest: length, longest: length, count });
      else Object.assign(last, { shortest: length, count: last.count + count });
    }
    return bars;
  }
}

export function totalCount(lengthCounts: LengthCount[]): number {
  return lengthCounts.reduce((sum, { count }) => sum + count, 0);
}
