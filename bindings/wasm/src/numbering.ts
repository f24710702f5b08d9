// Gives the distinct values in columns of nodes or letters the numbers 0, 1, 2, ... in their order of first appearance,
// because the library works only with numbers.

import type { Column } from "./results.js";

/**
 * Integers are looked up in an array indexed by value, and not in a `Map`, if that array needs at most this many times
 * as many entries as there are values in the columns, repeats included.
 */
const MAX_ENTRIES_PER_VALUE = 8;

/** Columns in which each value has been replaced by its number. */
export interface Numbering<Value> {
  readonly columns: Uint32Array[];
  /** The value that each number stands for. */
  readonly values: Column<Value>;
}

/** Replaces each value by its number. The columns must have equal lengths. They are read row by row. */
export function numberValues<Value>(columns: readonly Column<Value>[]): Numbering<Value> {
  const numberOf = denseNumberer(columns) ?? mapNumberer();
  const rowCount = columns[0].length;
  const numbered = columns.map(() => new Uint32Array(rowCount));
  const values: Value[] = [];
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < columns.length; column++) {
      const value = columns[column][row];
      const number = numberOf(value, values.length);
      if (number === values.length) values.push(value);
      numbered[column][row] = number;
    }
  }
  const isOneType = columns.every((column) => column.constructor === columns[0].constructor);
  if (!isOneType || !isTypedArray(columns[0])) return { columns: numbered, values };
  return { columns: numbered, values: columnLike(columns[0], values.length, (number) => values[number]) };
}

/** Makes a typed array of the same type as `example`, or a plain array if `example` is not a typed array. */
export function columnLike<Value>(example: unknown, length: number, valueAt: (row: number) => Value): Column<Value> {
  // `Symbol.toStringTag` names the built-in type. `example.constructor` would not do, because it could be a subclass
  // that takes other parameters, such as Node's Buffer.
  const name = isTypedArray(example) ? example[Symbol.toStringTag] : "Array";
  const column: Value[] = new (globalThis as unknown as Record<string, ArrayConstructor>)[name](length);
  for (let row = 0; row < length; row++) column[row] = valueAt(row);
  return column;
}

export function isTypedArray(value: unknown): value is Column<number | bigint> & { [Symbol.toStringTag]: string } {
  return ArrayBuffer.isView(value) && "length" in value;
}

/** Returns the number of a value. A value that has none yet is given `unusedNumber`. */
type Numberer = (value: unknown, unusedNumber: number) => number;

function mapNumberer(): Numberer {
  const numbers = new Map<unknown, number>();
  return (value, unusedNumber) => {
    const number = numbers.get(value);
    if (number === undefined) numbers.set(value, unusedNumber);
    return number ?? unusedNumber;
  };
}

/**
 * Makes a numberer that uses an array, and is several times faster than a `Map`. Returns undefined unless all the
 * values are integers that lie close together.
 */
function denseNumberer(columns: readonly Column<unknown>[]): Numberer | undefined {
  const type = typeof columns[0][0];
  if (type !== "number" && type !== "bigint") return undefined;
  let [least, greatest] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let row = 0; row < column.length; row++) {
      const value = typeof column[row] === type ? Number(column[row]) : NaN;
      if (!Number.isSafeInteger(value)) return undefined;
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  if (greatest - least > MAX_ENTRIES_PER_VALUE * columns.length * columns[0].length) return undefined;
  // Each entry is one more than the number of its value, so that 0 can mean that the value is new.
  const entries = new Uint32Array(greatest - least + 1);
  return (value, unusedNumber) => (entries[Number(value) - least] ||= unusedNumber + 1) - 1;
}
