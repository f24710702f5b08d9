// Splits pasted text into rows and fields. Quotes work as in CSV, whatever the delimiter is.
//
// A CSV package could not do this, for two reasons. Fields may be separated by any number of spaces and tabs. And the
// Python package NetworkX writes fields such as `(0, 1)` and `{'label': 'a'}`, which contain delimiters but are not
// enclosed in quotes.

/** The character between fields. A space stands for any run of spaces and tabs. */
export type Delimiter = string;

export interface Row {
  /** The number of the row's first line, counting from 1. A row has several lines if a quoted field spans lines. */
  line: number;
  /** The row as it was typed, without the white space at its start and end. */
  text: string;
  /** The fields, without any empty ones at the end. */
  fields: string[];
  /** For each field, whether it had neither quotes nor brackets around it. */
  isBare: boolean[];
  /**
   * Whether a field starts with `"` but does not end with a closing quote. A `"` that is the whole field, or that has a
   * space after it, does not count.
   */
  hasStrayQuote: boolean;
  /**
   * Whether the row ends in a `"` that was read as a one-character field, as in `x y "`, although in CSV that quote
   * could open a field that spans lines.
   */
  hasLoneQuote: boolean;
  /** Whether the line starts with `#`, perhaps indented. It is still split into fields, since it may be data. */
  isComment: boolean;
}

/**
 * The regular expressions that find the fields of a row, for one choice of delimiter. Each one except `separator` is
 * sticky: it matches only at the offset that its `lastIndex` property gives.
 */
class FieldPatterns {
  readonly padding: RegExp;
  readonly quoted: RegExp;
  readonly tuple: RegExp;
  readonly dictionary: RegExp;
  readonly bare: RegExp;
  /** Matches a delimiter at any offset of a text. */
  readonly separator: RegExp;

  constructor(delimiter: Delimiter) {
    const ends = delimiter === " " ? " \\t" : `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`;
    const padding = delimiter === "\t" ? "[ \\ufeff]*" : "[ \\t\\ufeff]*";
    const atEnd = `(?![^${ends}\\n])`;
    const tupleItems = "(?:[^()[\\]\\n\\t]|[([][^()[\\]\\n\\t]*[)\\]]){0,1000}";
    this.padding = new RegExp(padding, "y");
    this.quoted = new RegExp(`"([^"]*(?:""[^"]*)*)"${delimiter === " " ? "" : padding}${atEnd}`, "y");
    this.tuple = new RegExp(`[([](?=[\\p{L}\\p{N}'"([-])${tupleItems}[)\\]]${atEnd}`, "yu");
    this.dictionary = new RegExp(`(\\{(?:['"].*)?\\})[ \\t${ends}]*(?![^\\n])`, "y");
    this.bare = new RegExp(`[^${ends}\\n]*`, "y");
    this.separator = new RegExp(`[${ends}]`);
  }
}

/**
 * Gives the rows of `text`, comments included. A row of nothing but white space, commas, semicolons and double quotes
 * is skipped, unless its `fields` has three or more items. The line breaks in `text` must be `\n`, not `\r\n`.
 */
export function* splitRows(text: string, delimiter: Delimiter): Generator<Row, undefined> {
  const patterns = new FieldPatterns(delimiter);
  for (let [offset, line] = [0, 1]; offset < text.length; ) {
    const lineEnd = text.indexOf("\n", offset);
    const firstLine = text.slice(offset, lineEnd < 0 ? text.length : lineEnd);
    // If tabs are the delimiter and a line starts with a tab, the first field is empty, and a `#` after that tab may be
    // the start of the second field. Such a line is not a comment if another field follows the one with the `#`.
    const isComment = /^[ \t]*#/.test(firstLine) && !(delimiter === "\t" && /^ *\t\s*#.*\t/.test(firstLine.trimEnd()));
    const row: Row = { line, text: "", fields: [], isBare: [], hasStrayQuote: false, hasLoneQuote: false, isComment };
    // For a comment, `readFields` gets only the one line, so that a quote in it cannot start a multi-line field.
    const end = isComment ? offset + readFields(row, firstLine, 0, patterns) : readFields(row, text, offset, patterns);
    const source = text.slice(offset, end);
    row.text = source.trim();
    line += source.length === firstLine.length ? 1 : source.split("\n").length;
    offset = end + 1;
    while (row.fields.at(-1) === "") row.fields.pop();
    if (row.fields.length >= 3 || !/^[\s,;"]*$/.test(source)) yield row;
  }
}

/** Adds the fields that start at `offset` to `row`, and returns the offset of the row's end. */
function readFields(row: Row, text: string, offset: number, patterns: FieldPatterns): number {
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  const matchEnclosed = (): RegExpExecArray | null => {
    if (text[offset] === '"') return matchQuoted();
    if (text[offset] === "{") return row.fields.length === 2 ? match(patterns.dictionary) : null;
    const tuple = row.fields.length < 3 ? match(patterns.tuple) : null;
    return tuple?.[0].includes(",") ? tuple : null;
  };
  const matchQuoted = (): RegExpExecArray | null => {
    const quoted = match(patterns.quoted);
    const endsLine = quoted && /^\s?$/.test(text.charAt(offset + quoted[0].length));
    if (endsLine && areLoneQuotes(quoted[1], row.fields.length, patterns.separator)) row.hasLoneQuote = true;
    else if (quoted) return quoted;
    row.hasStrayQuote ||= /^"[^ ]/.test(match(patterns.bare)?.[0] ?? "");
    return null;
  };
  for (; ; offset++) {
    offset += match(patterns.padding)?.[0].length ?? 0;
    const enclosed = matchEnclosed();
    const [whole, inside = whole] = enclosed ?? match(patterns.bare) ?? [""];
    // The cells of a table copied from a web page may be padded with no-break spaces, which `trim` removes. But if the
    // field has nothing else, such a space is kept, because it may be the edge's letter.
    if (!enclosed) row.fields.push(whole.trim() || whole.replace(/[ \t]/g, ""));
    else row.fields.push(whole.startsWith('"') ? inside.replaceAll('""', '"') : inside);
    row.isBare.push(!enclosed);
    offset += whole.length;
    if (offset >= text.length || text[offset] === "\n") return offset;
  }
}

/**
 * `inside` is the text between two quotes. Returns whether each of the two quotes is really a field by itself: the last
 * field of its line, with `column` fields before it. For example, the lines `x y "` and `y z "` are two edges with the
 * letter `"`, and do not hold one quoted field that spans lines.
 */
function areLoneQuotes(inside: string, column: number, separator: RegExp): boolean {
  if (column === 0 || !/^ *\n/.test(inside)) return false;
  const lastLine = inside.slice(inside.lastIndexOf("\n") + 1);
  const fieldsBefore = lastLine.replace(/\([^()]*\)/g, "tuple").split(separator);
  return fieldsBefore.pop()?.trim() === "" && fieldsBefore.filter(Boolean).length === column;
}

/**
 * The number of fields in a row, not counting a remark, which is a comment at the end of the row. A remark is
 * recognised only if its `#` comes just after the first `width` fields, as in `x y a # remark` for a `width` of 3.
 */
export function widthWithoutRemark(row: Row, width: number): number {
  return row.isBare[width] && row.fields[width]?.startsWith("#") ? width : row.fields.length;
}

/** Whether a field is a Python dictionary, which is how NetworkX writes the attributes of an edge. */
export function isDictionary(field: string): boolean {
  return /^\{(['"].*)?\}$/.test(field);
}
