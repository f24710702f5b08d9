// Gives the distinct values in columns of nodes or letters the numbers 0, 1, 2, ... in their order of first appearance,
// because the library works only with numbers.

import type { Column } from "./results.js";

/**
 * Integers can be looked up in an array instead of a `Map`. That array has an entry for every integer from the least
 * value to the greatest, so it is used only if it needs at most this many entries for each cell of the columns.
 */
const MAX_ENTRIES_PER_CELL = 8;

/** Columns in which each value has been replaced by its number. */
export interface Numbering<Value> {
  readonly columns: Uint32Array[];
  /** The value that each number stands for. */
  readonly values: Column<Value>;
}

/** Numbers the values in order of first appearance, going row by row. The columns must have equal lengths. */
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

/** A function that returns the number assigned to a value. It assigns `unusedNumber` to a value that is new. */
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
 * values are safe integers of one type (`number` or `bigint`), and the array stays within `MAX_ENTRIES_PER_CELL`.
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
  if (greatest - least > MAX_ENTRIES_PER_CELL * columns.length * columns[0].length) return undefined;
  // `entries[value - least]` is the number assigned to `value`, plus 1, so that 0 can mean that the value is new.
  const entries = new Uint32Array(greatest - least + 1);
  return (value, unusedNumber) => (entries[Number(value) - least] ||= unusedNumber + 1) - 1;
}
