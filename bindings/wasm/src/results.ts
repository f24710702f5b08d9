// The iterator that is returned by every method that lists results, such as `palindromes` and `stems`.

import { checkKeys, flag } from "./options.js";

/** A typed array or a plain array of nodes or letters, such as the array of the results' start nodes. */
export interface Column<Value> extends ArrayLike<Value>, Iterable<Value> {}

/** An iterator over results, which can also return all its unread results at once, as one array for each field. */
export interface Results<Item, Columns> extends Generator<Item, undefined> {
  /** Ends the iteration, and returns the unread results as one array for each field, plus the array `word`. */
  columns(options: { words: true }): Columns & { word: string[] };
  /** Ends the iteration, and returns the unread results as one array for each field. */
  columns(options?: { words?: boolean | undefined }): Columns & { word?: string[] };
}

/**
 * The results of one search, as a table with a row for each result. `item` gives one result as an object, and `word`
 * gives the text that it spells. `columnsFrom` gives all the results from `firstRow` on, as one array for each field.
 */
export interface RowSource<Item, Columns> {
  rowCount: number;
  item(row: number): Item;
  word(row: number): string;
  columnsFrom(firstRow: number): Columns;
}

export function makeResults<Item, Columns>(source: RowSource<Item, Columns>): Results<Item, Columns> {
  let nextRow = 0;

  // A generator is used because it inherits the iterator methods that the JavaScript runtime has, such as `take`.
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
