// Copies the results of a search out of the WebAssembly module, into one typed array (a column) for each field of a
// result. They are copied in batches of up to `ROWS_PER_BATCH` results, each result being one row.

import { CallFailure, type Scope, TOO_MANY_RESULTS } from "./library.js";

const ROWS_PER_BATCH = 1 << 14;
/** `readStream` throws an error if its results need more bytes than this, or more than the user's `memoryLimit`. */
const MAX_BYTES = 2 ** 31;
/**
 * The first fields of the C struct palintree_batch, in their order. Each is a size or a pointer, and takes 32 bits.
 * The struct ends with five more fields, which this package leaves 0.
 */
const BATCH_FIELDS = ["capacity", "count", "lengths", "starts", "ends", "counts", "arms", "spacers", "mismatches"];
const BATCH_BYTES = 4 * (BATCH_FIELDS.length + 5);

/** The columns that results can have. The two `Float64Array` columns are converted from the module's `uint64_t`. */
interface AllColumns {
  lengths: Uint32Array;
  starts: Uint32Array;
  ends: Uint32Array;
  arms: Uint32Array;
  spacers: Uint32Array;
  mismatches: Uint32Array;
  counts: Float64Array;
  recordNumbers: Float64Array;
}

export type ColumnName = keyof AllColumns;
/**
 * Columns of equal length, with a row for each result. A node appears as the number by which the C library knows it,
 * not as the value that the user gave.
 */
export type Table<Name extends ColumnName> = Pick<AllColumns, Name>;

/**
 * Collects results batch by batch. It allocates an array for each column in the module's memory, which the C library
 * fills with one batch at a time, and it keeps a JavaScript copy of every batch.
 */
class BatchReader<Name extends ColumnName> {
  readonly addresses = {} as Record<Name, number>;
  readonly #batches: (Uint32Array | Float64Array)[][] = [];
  rowCount = 0;

  constructor(
    readonly scope: Scope,
    readonly names: readonly Name[],
    capacity: number,
  ) {
    for (const name of names) this.addresses[name] = scope.allocate(capacity * bytesPerValue(name));
  }

  copyBatch(rows: number): void {
    const { library } = this.scope;
    const copy = (name: Name) => library[isWide(name) ? "readCounts" : "read"](this.addresses[name], rows);
    this.#batches.push(this.names.map(copy));
    this.rowCount += rows;
  }

  joinBatches(): Table<Name> {
    const columns = this.names.map((name, index) => {
      const column = isWide(name) ? new Float64Array(this.rowCount) : new Uint32Array(this.rowCount);
      let offset = 0;
      for (const batch of this.#batches) {
        column.set(batch[index], offset);
        offset += batch[index].length;
      }
      return [name, column];
    });
    return Object.fromEntries(columns);
  }
}

/**
 * Reads `rowCount` results from a C object of type palintree_set or palintree_records. `fill` is called for each
 * batch. It must write `rows` results, starting with the result at index `first`, to the arrays at `addresses`.
 */
export function readStored<Name extends ColumnName>(
  scope: Scope,
  names: readonly Name[],
  rowCount: number,
  fill: (first: number, rows: number, addresses: Record<Name, number>) => void,
): Table<Name> {
  const reader = new BatchReader(scope, names, Math.min(rowCount, ROWS_PER_BATCH));
  while (reader.rowCount < rowCount) {
    const rows = Math.min(rowCount - reader.rowCount, ROWS_PER_BATCH);
    fill(reader.rowCount, rows, reader.addresses);
    reader.copyBatch(rows);
  }
  return reader.joinBatches();
}

/** Calls the C function `name`, which passes its results to a callback in batches. Returns all the results. */
export function readStream<Name extends ColumnName>(
  scope: Scope,
  names: readonly Name[],
  memoryLimit: number | undefined,
  name: string,
  ...parameters: number[]
): Table<Name> {
  const { library } = scope;
  const reader = new BatchReader(scope, names, ROWS_PER_BATCH);
  const fields = new Uint32Array(BATCH_BYTES / 4);
  fields[BATCH_FIELDS.indexOf("capacity")] = ROWS_PER_BATCH;
  for (const column of names) fields[BATCH_FIELDS.indexOf(column)] = reader.addresses[column];
  const batch = scope.copy(fields);
  const bytesPerRow = names.reduce((sum, column) => sum + bytesPerValue(column), 0);

  let failure: unknown;
  const onBatch = (): number => {
    try {
      const [rows] = library.read(batch + 4 * BATCH_FIELDS.indexOf("count"), 1);
      checkRoom((reader.rowCount + rows) * bytesPerRow, memoryLimit);
      reader.copyBatch(rows);
      return 0;
    } catch (error) {
      // An exception must not unwind through the library, so it is saved here and thrown after the search has stopped.
      failure = error;
      return 1;
    }
  };
  library.withCallback(onBatch, (callback) => library.call(name, ...parameters, batch, callback, 0));
  if (failure !== undefined) throw failure;
  return reader.joinBatches();
}

/**
 * Calls the C function `name`, which fills an array of `capacity` counts that is indexed by palindrome length. Returns
 * a map from length to count, without the lengths whose count is 0.
 */
export function readLengthCounts(
  scope: Scope,
  capacity: number,
  name: string,
  ...parameters: number[]
): Map<number, number> {
  const address = scope.allocate(8 * capacity);
  const counts = scope.library.readCounts(address, scope.library.get(name, ...parameters, address, capacity));
  const byLength = new Map<number, number>();
  for (const [length, count] of counts.entries()) if (count > 0) byLength.set(length, count);
  return byLength;
}

function checkRoom(bytes: number, memoryLimit = Infinity): void {
  if (bytes > memoryLimit) throw new CallFailure("MEMORY_LIMIT", `the memory limit was reached: ${TOO_MANY_RESULTS}`);
  if (bytes > MAX_BYTES) throw new CallFailure("TOO_LARGE", `the limit of 2 GiB was reached: ${TOO_MANY_RESULTS}`);
}

/** Whether the module writes this column as `uint64_t`, and not as `uint32_t`. */
function isWide(name: ColumnName): boolean {
  return name === "counts" || name === "recordNumbers";
}

function bytesPerValue(name: ColumnName): number {
  return isWide(name) ? 8 : 4;
}
