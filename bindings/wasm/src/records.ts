// The class `Records`, which finds palindromes and stems in strings of bytes, such as genomes, without building a tree.

import { readLengthCounts, readStored, readStream } from "./batches.js";
import { PalintreeError } from "./errors.js";
import { CallFailure, Library, Scope } from "./library.js";
import { flag, LENGTH_KEYS, type LengthOptions, prepareOptions } from "./options.js";
import { type Bytes, prepareStemOptions, RecordSettings, toBytes } from "./record-options.js";
import type { RecordPathOptions, RecordsOptions, StemOptions } from "./record-options.js";
import { makeResults, type Results } from "./results.js";
import { withSharedLibrary } from "./tree-cache.js";

/** A place in a record: the bytes from offset `start` up to, but not including, offset `end`. Offsets count from 0. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An inverted repeat: two arms that pair, with a spacer between them. `start` and `end` enclose all three parts. */
export interface Stem extends Span {
  /** The length of each arm. */
  readonly arm: number;
  readonly spacer: number;
  /** The number of letters of the first arm that do not pair with the opposite letter of the second arm. */
  readonly mismatches: number;
}

/** A distinct palindrome, with the first place where it occurs. */
export interface RecordWord extends Span {
  /** The word, with one character for each byte. */
  readonly word: string;
  /** The index of the record in which the word first occurs. Records are numbered from 0 as they are added. */
  readonly record: number;
  /**
   * The number of places where the word occurs in all the records added. It is present only if the `Records` was
   * constructed with the option `counts`.
   */
  readonly count?: number;
}

export type SpanColumns = Record<keyof Span, Uint32Array>;
export type StemColumns = Record<keyof Stem, Uint32Array>;
export interface RecordWordColumns extends SpanColumns {
  record: Float64Array;
  count?: Float64Array;
}

/**
 * The first three arguments of each function of the C interface that searches one record: the address of a
 * `palintree_records` object, and the address and the length of the record's bytes.
 */
type RecordHandles = [records: number, record: number, length: number];

/**
 * Where the palindromes that `Records.add` keeps are stored. `library` is an instance of the WebAssembly module, and
 * `handle` is the address of a `palintree_records` object of the C interface in that instance.
 */
interface WordStore {
  readonly library: Library;
  readonly handle: number;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const FASTA_MARK = ">".charCodeAt(0);
const FASTA_WARNING =
  "palintree: a DNA record looks like FASTA text. A heading is read as bases, and a line end pairs with nothing, " +
  "so palindromes and stems that span lines may be missed. " +
  "Leave out the heading and join the lines, and pass each sequence as a record of its own.";

/**
 * Searches records one at a time. `add` keeps the distinct palindromes, called words, of the records that it is given,
 * and the other methods that take a record keep nothing. A `Records` does not need to be freed.
 */
export class Records {
  readonly #settings: RecordSettings;
  // The WebAssembly instance that all trees share (tree-cache.ts) may be discarded at any time. A tree can then be
  // built again from its saved edges, but the kept words could not be found again, because their records are not saved.
  // So the words are stored in an instance of their own, which is made when it is first needed. The garbage collector
  // frees that instance together with this object.
  #store: WordStore | undefined;
  /** A counter that `add` and `clear` increase, so that an iterator over the kept words can detect a change. */
  #version = 0;
  #longestRecord = 0;
  #hasWarned = false;

  constructor(options: RecordsOptions = {}) {
    this.#settings = new RecordSettings(options);
  }

  /** The stems of a record, sorted by start, then by end, then by arm length. All are found before the call returns. */
  stems(record: Bytes, options: StemOptions = {}): Results<Stem, StemColumns> {
    const [bytes, makeStemOptions] = [this.#readRecord(record), prepareStemOptions(options)];
    const table = this.#query(bytes, (scope, ...handles) => {
      const columns = ["starts", "ends", "arms", "spacers", "mismatches"] as const;
      const parameters = [...handles, makeStemOptions(scope), 0];
      return readStream(scope, columns, this.#settings.memoryLimit, "records_for_each_stem_batched", ...parameters);
    });
    const { starts: start, ends: end, arms: arm, spacers: spacer, mismatches } = table;
    return spanResults(bytes, { start, end, arm, spacer, mismatches });
  }

  /**
   * The places of the palindromes in a record, sorted by start and then by end. All are found before the call returns.
   */
  paths(record: Bytes, options: RecordPathOptions = {}): Results<Span, SpanColumns> {
    const bytes = this.#readRecord(record);
    const makeOptions = prepareOptions(options, [...LENGTH_KEYS, "maximal", "outermost"]);
    const maximal = flag("maximal", options.maximal ?? false);
    const outermost = flag("outermost", options.outermost ?? false);
    if (outermost && !maximal) throw new RangeError("outermost needs maximal: true");
    const { starts, ends } = this.#query(bytes, (scope, ...handles) => {
      const name = outermost ? "records_for_each_outermost_path_batched" : "records_for_each_path_batched";
      const parameters = [...handles, makeOptions(scope), ...(outermost ? [] : [Number(maximal)])];
      return readStream(scope, ["starts", "ends"], this.#settings.memoryLimit, name, ...parameters);
    });
    return spanResults(bytes, { start: starts, end: ends });
  }

  /** The number of places that `paths` would give, counted in linear time. */
  countPaths(record: Bytes, options: Omit<RecordPathOptions, "outermost"> = {}): number {
    const [bytes, makeOptions] = [this.#readRecord(record), prepareOptions(options, [...LENGTH_KEYS, "maximal"])];
    const maximal = Number(flag("maximal", options.maximal ?? false));
    return this.#query(bytes, (scope, ...handles) =>
      scope.library.getCount("records_count_paths", ...handles, makeOptions(scope), maximal),
    );
  }

  /**
   * Maps each length to the number of places in the record that hold a palindrome of that length. The shortest length
   * comes first, and lengths with no palindrome are left out.
   */
  countPathsByLength(record: Bytes, options: LengthOptions = {}): Map<number, number> {
    const [bytes, makeOptions] = [this.#readRecord(record), prepareOptions(options, LENGTH_KEYS)];
    return this.#query(bytes, (scope, ...handles) =>
      readLengthCounts(scope, bytes.length + 1, "records_count_paths_by_length", ...handles, makeOptions(scope)),
    );
  }

  /** The longest palindrome in a record, or undefined if there is none. A tie goes to the leftmost. */
  longest(record: Bytes, options: LengthOptions = {}): Span | undefined {
    const [bytes, makeOptions] = [this.#readRecord(record), prepareOptions(options, LENGTH_KEYS)];
    return this.#query(bytes, (scope, ...handles) => {
      const { library } = scope;
      const parameters = [...handles, makeOptions(scope), library.output, library.output + 4];
      if (!library.call("records_longest", ...parameters)) return undefined;
      const [start, end] = library.read(library.output, 2);
      return { start, end };
    });
  }

  /** Adds a record's palindromes of the lengths that `options` allows to the kept words. A failed call adds none. */
  add(record: Bytes, options: LengthOptions = {}): void {
    const [bytes, makeOptions] = [this.#readRecord(record), prepareOptions(options, LENGTH_KEYS)];
    this.#withStore((scope, handle) => {
      scope.library.call("records_add", handle, scope.copy(bytes), bytes.length, makeOptions(scope));
    });
    this.#longestRecord = Math.max(this.#longestRecord, bytes.length);
    this.#version++;
  }

  /** The number of words that are kept. */
  get size(): number {
    return this.#store ? this.#withStore(({ library }, handle) => library.invoke("records_word_count", handle)) : 0;
  }

  /** Maps each length to the number of kept words of that length, shortest first. Lengths with no word are left out. */
  countByLength(): Map<number, number> {
    const capacity = this.#longestRecord + 1;
    return this.#withStore((scope, handle) => readLengthCounts(scope, capacity, "records_count_by_length", handle, 0));
  }

  /**
   * The kept words, shortest first, and in lexicographic order of their bytes within each length. The iterator fetches
   * a word's letters only on reaching that word, so it throws if you call `add` or `clear` and then read on.
   */
  words(): Results<RecordWord, RecordWordColumns> {
    const [rowCount, version, hasCounts] = [this.size, this.#version, this.#settings.counts];
    const { recordNumbers, starts, ends, counts } = this.#withStore((scope, handle) => {
      const { library } = scope;
      library.call("records_sort", handle, 0);
      const names = ["recordNumbers", "starts", "ends", ...(hasCounts ? (["counts"] as const) : [])] as const;
      return readStored(scope, names, rowCount, (first, rows, to) => {
        library.call("records_read_words", handle, first, rows, to.recordNumbers, to.starts, to.ends);
        if (hasCounts) library.call("records_read_counts", handle, first, rows, to.counts);
      });
    });
    const word = (row: number): string => {
      if (version !== this.#version) {
        throw new PalintreeError("INVALID_ARGUMENT", "the words changed during iteration: call words() again");
      }
      return this.#withStore((scope, handle) => {
        const length = ends[row] - starts[row];
        const address = scope.allocate(length);
        scope.library.call("records_read_letters", handle, row, 1, address, length);
        return toText(scope.library.readBytes(address, length));
      });
    };
    const columns = { record: recordNumbers, start: starts, end: ends, ...(hasCounts && { count: counts }) };
    const item = (row: number) => ({ word: word(row), ...rowOf(columns, row) });
    return makeResults({ rowCount, item, word, columnsFrom: (firstRow) => sliceColumns(columns, firstRow) });
  }

  /** Forgets the kept words. The next record that is added gets the index 0. */
  clear(): void {
    if (this.#store?.library.hasTrapped) this.#store = undefined;
    if (this.#store) this.#withStore(({ library }, handle) => library.call("records_clear", handle));
    this.#longestRecord = 0;
    this.#version++;
  }

  #readRecord(record: Bytes): Uint8Array {
    const bytes = toBytes("a record", record);
    const { pairing, breaks } = this.#settings;
    // `FASTA_WARNING` says that a line end pairs with nothing. A user who lists the line feed in the option `breaks`
    // wants exactly that, and so needs no warning.
    if (pairing > 0 && !this.#hasWarned && !breaks.includes(LINE_FEED) && looksLikeFasta(bytes)) {
      this.#hasWarned = true;
      console.warn(FASTA_WARNING);
    }
    return bytes;
  }

  /**
   * Runs a search that keeps no words. It uses a temporary `palintree_records` object in the WebAssembly instance that
   * all trees share.
   */
  #query<Result>(bytes: Uint8Array, work: (scope: Scope, ...handles: RecordHandles) => Result): Result {
    return withPublicErrors(() =>
      withSharedLibrary(this, (scope) => {
        const handle = scope.create("records", "records_new", scope.createMemory(this.#settings.memoryLimit));
        this.#settings.apply(scope, handle);
        return work(scope, handle, scope.copy(bytes), bytes.length);
      }),
    );
  }

  #withStore<Result>(work: (scope: Scope, handle: number) => Result): Result {
    return withPublicErrors(() => {
      const { library, handle } = (this.#store ??= this.#makeStore());
      if (library.hasTrapped) {
        throw new PalintreeError("INTERNAL", "the words were lost in an earlier crash: call clear() to start again");
      }
      return Scope.run(library, (scope) => work(scope, handle));
    });
  }

  #makeStore(): WordStore {
    const library = new Library();
    return Scope.run(library, (scope) => {
      const handle = library.get("records_new", scope.createMemory(this.#settings.memoryLimit));
      this.#settings.apply(scope, handle);
      return { library, handle };
    });
  }
}

function withPublicErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof CallFailure ? new PalintreeError(error.code, error.message) : error;
  }
}

/** Whether a record starts with the `>` of a FASTA heading, or has a line end between two visible characters. */
function looksLikeFasta(bytes: Uint8Array): boolean {
  const isVisible = (byte: number) => byte > 32;
  const inside = bytes.subarray(bytes.findIndex(isVisible), bytes.findLastIndex(isVisible));
  return inside[0] === FASTA_MARK || inside.includes(LINE_FEED) || inside.includes(CARRIAGE_RETURN);
}

/**
 * Makes the iterator over the places that `columns` lists in the record `bytes`. The word of each place is the record's
 * bytes from `start` to `end`, so it keeps lower case and U even in a DNA search.
 */
function spanResults<Columns extends SpanColumns>(
  bytes: Uint8Array,
  columns: Columns,
): Results<RowOf<Columns>, Columns> {
  return makeResults({
    rowCount: columns.start.length,
    item: (row) => rowOf(columns, row),
    word: (row) => toText(bytes.subarray(columns.start[row], columns.end[row])),
    columnsFrom: (firstRow) => sliceColumns(columns, firstRow),
  });
}

type NumberColumns = Partial<Record<string, Uint32Array | Float64Array>>;
/** An object with one number from each column. */
type RowOf<Columns> = { [Name in keyof Columns]: number };

function rowOf<Columns extends NumberColumns>(columns: Columns, row: number): RowOf<Columns> {
  const values: Record<string, number | undefined> = {};
  for (const name in columns) values[name] = columns[name]?.[row];
  return values as RowOf<Columns>;
}

function sliceColumns<Columns extends NumberColumns>(columns: Columns, firstRow: number): Columns {
  const sliced = Object.entries(columns).map(([name, column]) => [name, column?.slice(firstRow)]);
  return Object.fromEntries(sliced) as Columns;
}

/**
 * Turns each byte into the character with that code. `TextDecoder` has no such encoding, since its "latin1" is really
 * Windows-1252, so the bytes are widened to 16 bits and decoded as UTF-16.
 */
function toText(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le").decode(Uint16Array.from(bytes));
}
