// Reads a pasted list of edges by the rules that the command line uses when it is given no flags (docs/tables.md).

import { clip, countOf, isOneCharacter, lineError } from "../text.js";
import { chooseDelimiter } from "./delimiter.js";
import { findLayout, type TableLayout } from "./header.js";
import { findName, LETTER_NAMES, namesAllColumns } from "./names.js";
import { type Delimiter, isDictionary, type Row, splitRows, widthWithoutRemark } from "./rows.js";

export interface EdgeList {
  edges: [source: string, target: string, letter: string][];
  /** The line number of each edge. */
  lines: number[];
  /** Sentences that tell the user what was skipped. */
  notes: string[];
}

export function readEdgeList(pasted: string): EdgeList {
  const text = pasted.normalize().replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  try {
    return readTable(text);
  } catch (error) {
    // Some published graph files start their comments with `%`. But `%` can also start a node's name, so such
    // lines are skipped only if reading the table with them gives an error.
    if (!/^%/m.test(text)) throw error;
    const list = readTable(text.replace(/^%.*/gm, ""));
    return { ...list, notes: ['Lines that start with "%" were skipped as comments.', ...list.notes] };
  }
}

function readTable(text: string): EdgeList {
  // A first line such as `sep=;` is how a file tells Excel its delimiter.
  const declaration = /^"?sep=([^\w\n"#])"?$/my.exec(text);
  if (declaration) text = text.slice(declaration[0].length);
  const delimiter = declaration?.[1] ?? chooseDelimiter(text);
  const allRows = [...splitRows(text, delimiter)];
  uncommentHeader(allRows, delimiter);
  const rows = allRows.filter((row) => !row.isComment);
  const layout = findLayout(rows);

  const list: EdgeList = { edges: [], lines: [], notes: [] };
  for (const [index, row] of rows.slice(0, layout.headerIndex + 1).entries()) {
    const role = index === layout.headerIndex ? "header" : "title";
    list.notes.push(`Line ${row.line} was skipped as a ${role}: "${clip(row.text, 60)}".`);
  }
  if (layout.hasRowNames) list.notes.push("The first field of each row has no heading, and was skipped as a row name.");
  const header: Row | undefined = rows[layout.headerIndex];
  const below = allRows.slice(allRows.indexOf(header) + 1);
  uncommentHashLetters(below, layout, delimiter);
  const loneQuote = rows.find((row) => row.hasLoneQuote);
  if (loneQuote) list.notes.push(`The quote at the end of line ${loneQuote.line} was read as a field of its own.`);
  const attributes = new AttributeReader();
  let repeatedHeaders = 0;
  for (const row of below.filter((row) => !row.isComment)) {
    if (row.text === header?.text && namesAllColumns(header.fields)) {
      repeatedHeaders++;
      continue;
    }
    const [source, target, letter] = readEdge(row, layout, delimiter);
    list.edges.push([source, target, isDictionary(letter) ? attributes.letterOf(letter, row) : letter]);
    list.lines.push(row.line);
  }
  if (repeatedHeaders > 0) list.notes.push(`Skipped ${countOf(repeatedHeaders, "repeat")} of the header.`);
  checkComments(below.filter((row) => row.isComment), layout, delimiter, list);
  return list;
}

/**
 * NumPy and other programs put a `#` before the header, which makes the header look like a comment. This function
 * takes the first row that is not a comment. Unless that row is itself a header, the comment just above it becomes an
 * ordinary row, which `findLayout` will find as the header. The comment must have as many fields as that first row, and
 * must name the source, the target and the letter with column names from names.ts.
 */
function uncommentHeader(rows: Row[], delimiter: Delimiter): void {
  const firstData = rows.findIndex((row) => !row.isComment);
  if (firstData < 1 || namesAllColumns(rows[firstData].fields)) return;
  const { line, text } = rows[firstData - 1];
  const [bare] = splitRows(text.replace(/^#+/, ""), delimiter);
  if (bare?.fields.length === rows[firstData].fields.length && namesAllColumns(bare.fields)) {
    rows[firstData - 1] = { ...bare, line };
  }
}

function readEdge(row: Row, { columns, width, headerIndex }: TableLayout, delimiter: Delimiter): string[] {
  const refuse = (problem: string) => lineError(row.line, row.text, problem);
  if (row.hasStrayQuote) throw refuse("has a quote that is not closed; to put a quote inside quotes, double it");
  // In a table whose fields are separated by blanks, someone may type a row as `x, y, a`. The commas of such a row are
  // not part of the nodes' names.
  const withCommas = delimiter === " " && width === 3 && /^([^\s,"]+), +([^\s,"]+), +([^\s,"]+)$/.exec(row.text);
  if (withCommas) return columns.map((column) => withCommas[column + 1]);
  const fieldCount = widthWithoutRemark(row, width);
  if (fieldCount > width) {
    throw refuse(`has ${fieldCount} fields, not ${width}; put quotes around any name that has a space or a delimiter`);
  }
  const edge = columns.map((column) => row.fields[column] ?? "");
  // When blanks are the delimiter, an empty field cannot be seen, so the later fields of a short row may be in the
  // wrong columns.
  const mayHaveShifted = delimiter === " " && fieldCount < width && Math.max(...columns) > 2;
  if (edge.includes("") || mayHaveShifted) {
    throw new Error(`Line ${row.line}: write two nodes and a letter, such as "x y a", not "${clip(row.text, 40)}"`);
  }
  if (headerIndex < 0 && edge[2].length > 1 && namesAllColumns(edge)) {
    throw refuse("looks like a header, but is not at the top; move it there or delete it");
  }
  return edge;
}

/**
 * Reads an edge's letter from a Python dictionary such as `{'weight': 2, 'label': 'a'}`, which is how NetworkX writes
 * the attributes of an edge. The key that holds the letter is chosen once, from the first dictionary in the table: it
 * is that dictionary's only key, or else a key that is in `LETTER_NAMES`.
 */
class AttributeReader {
  #key: string | undefined;

  letterOf(dictionary: string, row: Row): string {
    const entry = /(['"])(.*?)\1\s*:\s*(?:np\.\w+\()?(?:(['"])((?:\\.|(?!\3)[^\\])*)\3|([([{].*?[)\]}]|[^,)}]*))/g;
    const values = new Map<string, string | undefined>();
    for (const [, , key, , quoted, bare] of dictionary.matchAll(entry)) {
      values.set(key, quoted?.replace(/\\(['"\\])/g, "$1") ?? (bare === "None" ? undefined : bare.trim()));
    }
    const keys = [...values.keys()];
    this.#key ??= keys.length === 1 ? keys[0] : keys[findName(keys, LETTER_NAMES)];
    const letter = values.get(this.#key);
    if (!letter) throw lineError(row.line, row.text, `has no attribute "${this.#key ?? "label"}" to use as its letter`);
    return letter;
  }
}

/**
 * A node's name may start with `#`, so a line that was skipped as a comment may really be an edge. This checks each
 * comment that has the right number of fields for an edge. It throws an error if the line is likely to be an edge, as
 * when its first field is `#x` and the table has a node `#x`. If the line only might be an edge, it stays a comment,
 * and a sentence about it is added to `list.notes`.
 */
function checkComments(comments: Row[], { columns, width }: TableLayout, delimiter: Delimiter, list: EdgeList): void {
  const hasShape = (row: Row) => row.fields.length > Math.max(...columns) && widthWithoutRemark(row, width) <= width;
  if (!comments.some(hasShape)) return;
  const nodes = new Set(list.edges.flatMap((edge) => edge.slice(0, 2)));
  const isHashName = (field: string) => /^#[^#\s]/.test(field);
  const likelyEdges = comments.filter(hasShape).filter((row) => {
    const [source, target] = columns.map((column) => row.fields[column]);
    const [first] = row.fields;
    if (isHashName(first) && (nodes.size === 0 || nodes.has(first) || (isHashName(source) && isHashName(target)))) {
      const advice = 'put quotes around a name that starts with "#", or a space after the "#" of a comment';
      throw lineError(row.line, row.text, `could be a comment or an edge; ${advice}`);
    }
    // When blanks are the delimiter, ordinary comments such as `# two words` often have three fields. So a line whose
    // first field has only `#` signs gets a note only if its source or target field names a node of the table.
    return delimiter !== " " || !/^#+$/.test(first) || nodes.has(source) || nodes.has(target);
  });
  if (likelyEdges.length === 0) return;
  const [{ line, text }] = likelyEdges;
  const others = likelyEdges.length > 1 ? `, and so were others like it (${likelyEdges.length} in all)` : "";
  const advice = "If such a line is an edge, put quotes around its first field.";
  list.notes.push(`Line ${line}, "${clip(text, 60)}", was skipped as a comment${others}. ${advice}`);
}

/**
 * If the first column holds the letters, a line such as `#,x,y` or `#ff0000,1,2` may be an edge whose letter starts
 * with `#`. This clears `isComment` on the rows that look like such edges. A line such as `#a,1,2` stays a comment,
 * because it looks like an edge that was commented out.
 */
function uncommentHashLetters(rows: Row[], { columns, width }: TableLayout, delimiter: Delimiter): void {
  if (columns[2] !== 0) return;
  const nodesOf = ({ fields }: Row) => [fields[columns[0]], fields[columns[1]]];
  const data = rows.filter((row) => !row.isComment);
  const [nodes, letters] = [new Set(data.flatMap(nodesOf)), new Set(data.map((row) => row.fields[0]))];
  for (const row of rows) {
    if (!row.isComment || row.fields.length <= Math.max(...columns) || row.fields.length > width) continue;
    const namesNodes = nodesOf(row).every((node) => /^\d+$/.test(node)) || nodesOf(row).some((node) => nodes.has(node));
    const afterHash = row.fields[0].slice(1);
    const wasCommentedOut = /^\s/.test(afterHash) || isOneCharacter(afterHash) || letters.has(afterHash);
    row.isComment = afterHash === "" ? !namesNodes && delimiter === " " : !namesNodes || wasCommentedOut;
    if (!row.isComment) for (const node of nodesOf(row)) nodes.add(node);
  }
}
