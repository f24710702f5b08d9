// The iterator that is returned by every method that lists results, such as `palindromes` and `stems`.

import { checkKeys, flag } from "./options.js";

/** A column of nodes or letters. It is a typed array or a plain array. */
export interface Column<Value> extends ArrayLike<Value>, Iterable<Value> {}

/** An iterator over results, which can also give the results that remain as columns. */
export interface Results<Item, Columns> extends Generator<Item, undefined> {
  /** Ends the iteration, and returns the remaining results with a column for each field, and one for their words. */
  columns(options: { words: true }): Columns & { word: string[] };
  /** Ends the iteration, and returns the remaining results with a column for each field. */
  columns(options?: { words?: boolean | undefined }): Columns & { word?: string[] };
}

/**
 * The results of one search, indexed by row. It can give a row as an object, the word of a row, or all the rows from
 * `firstRow` on as columns.
 */
export interface RowSource<Item, Columns> {
  rowCount: number;
  item(row: number): Item;
  word(row: number): string;
  columnsFrom(firstRow: number): Columns;
}

export function makeResults<Item, Columns>(source: RowSource<Item, Columns>): Results<Item, Columns> {
  let nextRow = 0;

  // The result is a real generator, so that it has the iterator helpers of the runtime, such as `take`.
  function* iterate(): Generator<Item, undefined> {
    try {
      while (nextRow < source.rowCount) yield source.item(nextRow++);
    } finally {
      nextRow = source.rowCount;
    }
  }

  function columns(options: { words?: boolean | undefined } = {}): Columns {
    checkKeys(options, ["words"]);
    const firstRow = nextRow;
    const spell = (_: unknown, index: number) => source.word(firstRow + index);
    const wantsWords = flag("words", options.words ?? false);
    const words = wantsWords && { word: Array.from({ length: source.rowCount - firstRow }, spell) };
    nextRow = source.rowCount;
    return { ...source.columnsFrom(firstRow), ...words };
  }

  return Object.assign(iterate(), { columns }) as Results<Item, Columns>;
}
