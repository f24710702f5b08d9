// Finds the header of an edge list, and the columns that hold the two nodes and the letter.
//
// A header that was read as an edge would just add a separate tree of one edge. A forest is valid input, so the answer
// would change without any error. So when a row could be either a header or an edge, an error asks the user to edit the
// text so that no doubt is left. Below, a "usual name" is a column heading that names.ts lists, such as `source` or
// `label`.

import { isOneCharacter, lineError } from "../text.js";
import { findEdgeNames, findName, LETTER_NAMES, NODE_NAMES, PARENT_NAMES, ROW_NUMBER_NAMES } from "./names.js";
import { isDictionary, type Row, widthWithoutRemark } from "./rows.js";

/**
 * The header is looked for among this many rows at the top. The same rows serve as a sample of what the data looks
 * like. Only `recurrence` compares a possible header with all the rows.
 */
const SAMPLE_ROWS = 40;
const IN_ORDER = [0, 1, 2];

export interface TableLayout {
  /** The index of the header among the rows, or -1 if there is none. Rows above the header are skipped as titles. */
  headerIndex: number;
  /** The indexes of the fields that hold the source, the target and the letter. */
  columns: number[];
  /** The maximum number of fields that a row may have. */
  width: number;
  /** Whether each row of data has an extra first field, the row's name, for which the header has no heading. */
  hasRowNames?: boolean;
}

/**
 * Says which fields of a possible header recur in other rows. `node` is true if either of the fields in its node
 * columns is also in a node column of another row, and `letter` is true if its letter field is also another row's
 * letter. Either suggests that the row is an edge and not a header.
 */
interface Recurrence {
  node: boolean;
  letter: boolean;
}

export function findLayout(rows: Row[]): TableLayout {
  const layout = findNamedHeader(rows) ?? findUnnamedHeader(rows);
  const below = rows.slice(layout.headerIndex + 1, SAMPLE_ROWS);
  if (layout.headerIndex < 0 || !haveRowNames(rows[layout.headerIndex], below, layout.columns[2])) return layout;
  const columns = layout.columns.map((column) => column + 1);
  return { ...layout, columns, width: layout.width + 1, hasRowNames: true };
}

/** Looks for a row that has usual names for both node columns, such as `from` and `to`. */
function findNamedHeader(rows: Row[]): TableLayout | undefined {
  for (const [headerIndex, row] of rows.slice(0, SAMPLE_ROWS).entries()) {
    const { fields } = row;
    if (fields.length < 3) continue;
    const [source, target, namedLetter] = findEdgeNames(fields);
    if (source < 0 || target < 0) {
      if ([NODE_NAMES, PARENT_NAMES, LETTER_NAMES].some((names) => findName(fields, names) < 0)) continue;
      const problem = "is the header of a table of nodes and their parents, but this page reads only lists of edges";
      throw lineError(row.line, row.text, problem);
    }
    const others = [...fields.keys()].filter((index) => index !== source && index !== target && fields[index] !== "");
    if (others.length === 0) continue;
    const columns = [source, target, namedLetter >= 0 ? namedLetter : others[0]];
    const letter = fields[columns[2]];
    const layout = { headerIndex, columns, width: fields.length };
    if (namedLetter >= 0) {
      const { node, letter } = recurrence(rows, row, columns);
      if ((node && letter) || hasDataAbove(rows, layout, 2)) throw unclear(row);
      return layout;
    }
    // Rows such as `u v a` and `v1 v2 ab` have usual names for both node columns, but may well be edges. So a row with
    // no usual name for the letter's column is taken as the header only if nothing suggests that it is an edge.
    if (fields.length === 3 && (isOneCharacter(letter) || isDictionary(letter))) continue;
    const recurs = recurrence(rows, row, columns);
    const isData = recurs.node || recurs.letter || (fields.length === 3 && isNumberedLikeData(rows, headerIndex));
    if (isData || hasDataAbove(rows, layout, 1)) return undefined;
    if (others.length === 1 && findName([letter], ROW_NUMBER_NAMES) < 0) return layout;
    throw lineError(row.line, row.text, 'does not show which column holds the letter; name that column "letter"');
  }
  return undefined;
}

/**
 * This is used when `findNamedHeader` finds no header. To pass over titles, it takes the first row that has as many
 * fields as the middle row of the sample, which is presumably an edge. It decides whether that first row is a header by
 * comparing it with the rows below.
 */
function findUnnamedHeader(rows: Row[]): TableLayout {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const noHeader = { headerIndex: -1, columns: IN_ORDER, width: 3 };
  if (sample.length < 2) return noHeader;
  const [first, ...rest] = sample;
  // pandas writes a row number as the first field of each row, and leaves the heading of that column empty.
  const hasIndex = first.fields.length === 4 && first.fields[0] === "" && rest.every((row) => isDigits(row.fields[0]));
  const headsLetters = (column: number) =>
    /^(letter|label)$/i.test(first.fields[column]) && rest.every((row) => isOneCharacter(row.fields[column] ?? ""));
  if (headsLetters(Number(hasIndex)) || headsLetters(Number(hasIndex) + 1)) throw unclear(first);
  if (hasIndex) return { headerIndex: 0, columns: [1, 2, 3], width: 4 };

  const usualWidth = sample[sample.length >> 1].fields.length;
  const layout = { ...noHeader, headerIndex: sample.findIndex((row) => row.fields.length === usualWidth) };
  const verdict = judge(rows, layout.headerIndex);
  if (verdict === "data") return noHeader;
  if (verdict === "header" && !hasDataAbove(rows, layout, 1)) return layout;
  throw unclear(rows[layout.headerIndex]);
}

/** Decides whether `rows[index]` is an edge or a header, by how much it differs from the rows below it. */
function judge(rows: Row[], index: number): "data" | "header" | "unclear" {
  const { fields } = rows[index];
  const [source, target, letter = ""] = fields;
  const below = rows.slice(index + 1, SAMPLE_ROWS).map((row) => [0, 1, 2].map((column) => row.fields[column] ?? ""));
  if (below.length === 0 || letter === "" || isDictionary(letter)) return "data";
  const hasNumbers = (edge: string[]) => isNumber(edge[0]) && isNumber(edge[1]);
  if (isNumber(source) || isNumber(target)) {
    // A row with a number for a node is usually an edge. But pandas writes the header `0,1,2` for columns that have no
    // names, and a title may read `Figure 1 tree`.
    const numbersColumns = fields.join() === "0,1,2" && !below.some((edge) => isNumber(edge[2]));
    const isPlain = (edge: string[]) => hasNumbers(edge) && isOneCharacter(edge[2]);
    const isTitle = !hasNumbers(fields) && isWord(letter) && below.slice(Number(below.length > 1)).every(isPlain);
    return numbersColumns || isTitle ? "unclear" : "data";
  }
  const numbersBelow = below.every(hasNumbers);
  const wordsBelow = below.some((edge) => isWord(edge[2]) && !isDictionary(edge[2]));
  const hasUsualNames = findEdgeNames(fields).filter((column) => column >= 0).length >= 2;
  const namesLetter = findName([letter], LETTER_NAMES) >= 0;
  const looksLikeHeader = !wordsBelow && (namesLetter || (isWord(letter) && numbersBelow));
  const hasHeaderWords = isWord(letter) || (hasUsualNames && (!isOneCharacter(source) || /^[clw]$/.test(letter)));
  if (!looksLikeHeader && !numbersBelow && !(hasHeaderWords && !isNumberedLikeData(rows, index))) return "data";

  const recurs = recurrence(rows, rows[index], IN_ORDER);
  if (recurs.node) return !recurs.letter && namesLetter && !wordsBelow ? "unclear" : "data";
  if (recurs.letter && !hasUsualNames) return "data";
  return looksLikeHeader ? "header" : "unclear";
}

/**
 * Whether any row above the header looks like an edge. Such a row has a field in each of `columns`, and no more
 * fields than the header. In addition, either both its nodes are numbers, or it shows at least `signsNeeded` of these
 * three signs: its letter field is a single character, one of its nodes is in another row too, and its letter is in
 * another row too.
 */
function hasDataAbove(rows: Row[], { headerIndex, columns }: TableLayout, signsNeeded: number): boolean {
  return rows.slice(0, headerIndex).some((row) => {
    if (row.fields.length > rows[headerIndex].fields.length || row.fields.length <= Math.max(...columns)) return false;
    const [source, target, letter] = columns.map((column) => row.fields[column]);
    const signs = [isOneCharacter(letter), ...Object.values(recurrence(rows, row, columns))];
    return (isNumber(source) && isNumber(target)) || signs.filter(Boolean).length >= signsNeeded;
  });
}

function recurrence(rows: Row[], row: Row, [source, target, letter]: number[]): Recurrence {
  const nodes = [row.fields[source], row.fields[target]];
  const others = rows.filter((other) => other.text !== row.text);
  return {
    node: others.some(({ fields }) => nodes.includes(fields[source]) || nodes.includes(fields[target])),
    letter: others.some(({ fields }) => fields[letter] === row.fields[letter]),
  };
}

/**
 * Whether the first field of `rows[index]` ends in a number, and the first field of some row below it differs from that
 * field at most in the number, as `v3` does from `v1`.
 */
function isNumberedLikeData(rows: Row[], index: number): boolean {
  const prefix = (row: Row) => /^(.*?)\d+$/.exec(row.fields[0].slice(0, 100))?.[1];
  const own = prefix(rows[index]);
  return own !== undefined && rows.slice(index + 1, SAMPLE_ROWS).some((row) => prefix(row) === own);
}

/** Whether each row starts with an extra field, the row's name, that has no heading. R writes its tables that way. */
function haveRowNames(header: Row, rows: Row[], letterColumn: number): boolean {
  const names = rows.map((row) => row.fields[0]);
  const countUp = [0, 1].some((first) => names.every((name, index) => name === String(first + index)));
  const holdsLetters = (column: number) =>
    rows.every(({ fields }) => isOneCharacter(fields[column]) && !isNumber(fields[column]));
  const isQuotedAsByR = !header.isBare[0] && rows.every(({ isBare }) => !isBare[0] && (countUp || isBare[1]));
  return (
    rows.length > 0 &&
    rows.every((row) => widthWithoutRemark(row, header.fields.length) === header.fields.length + 1) &&
    new Set(names).size === names.length &&
    (isQuotedAsByR || (countUp && !holdsLetters(letterColumn) && holdsLetters(letterColumn + 1)))
  );
}

function unclear(row: Row): Error {
  const advice = 'name the columns "source", "target" and "letter" on the first line, and delete any other header';
  return lineError(row.line, row.text, `could be a header or an edge; ${advice}`);
}

function isDigits(text: string): boolean {
  return /^\d+$/.test(text);
}

function isNumber(text: string): boolean {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text);
}

function isWord(text: string): boolean {
  return !isOneCharacter(text) && !isNumber(text);
}
