// Chooses the delimiter that separates the fields of an edge list. A row of such a list gives an edge's two nodes,
// called its source and its target, and its letter. Each possible delimiter is scored on the list's first rows.

import { isOneCharacter, lineError } from "../text.js";
import { namesAllColumns } from "./names.js";
import { type Delimiter, type Row, splitRows, widthWithoutRemark } from "./rows.js";

const SAMPLE_ROWS = 200;
/**
 * The delimiters to try. The space stands for any sequence of spaces and tabs. If two delimiters share the best score,
 * the one that comes first in this list is chosen, unless `chooseDelimiter` refuses the text as ambiguous.
 */
const CANDIDATES = [" ", "\t", ",", ";"];

/** How well one delimiter splits the first rows. In every property, a higher number is better. */
class Score {
  /**
   * 1 if some row is a header, and otherwise 0. A header has a column heading for each of the source, the target and
   * the letter. The headings that are recognised are listed in names.ts.
   */
  findsHeader = 0;
  /** The number of rows that have the most common number of fields. Rows with fewer than three fields are ignored. */
  rowsOfUsualWidth = 0;
  rowsOfThreeFields = 0;
  /**
   * The number of *clean* rows. A row is unclean if one of its fields is unquoted, has two or more characters and
   * contains one of `CANDIDATES`, which suggests that the row was split at the wrong delimiter.
   */
  cleanRows = 0;
  /** 1 for the tab, and otherwise 0. A tab is preferred because node names often contain the other candidates. */
  isTab = 0;
  /** The number of rows whose third field, the letter, is one character. */
  oneCharacterLetters = 0;
  /** The number of rows whose source is the target of an earlier row, or whose target is an earlier row's source. */
  connectedRows = 0;
  /**
   * The number of rows whose letter is a single character or contains none of `CANDIDATES`. It stays 0 when the
   * delimiter being tried is the space.
   */
  cleanLetters = 0;
}

type Criterion = keyof Score;
/**
 * The properties of `Score` in the order of their declaration, which is from the most important to the least. Two
 * scores are compared by the first property in which they differ.
 */
const ALL_CRITERIA = Object.keys(new Score()) as Criterion[];
/**
 * Node names such as `gi|129295` contain `|`, so `|` is not one of `CANDIDATES`. It is chosen as the delimiter only if
 * it beats the best of `CANDIDATES` when the two scores are compared by just the properties in this list.
 */
const PIPE_CRITERIA: Criterion[] = ["findsHeader", "rowsOfUsualWidth", "oneCharacterLetters"];

/** The outcome of splitting the first rows with one delimiter. */
interface Trial {
  delimiter: Delimiter;
  score: Score;
  /** The first row that is not clean (see `Score.cleanRows`). */
  uncleanRow: Row | undefined;
}

export function chooseDelimiter(text: string): Delimiter {
  const hasData = /^[ \t]*[^\s#]/m.test(text);
  const trials = CANDIDATES.map((delimiter) => tryDelimiter(text, delimiter, hasData));
  const [best, next] = trials.sort((one, other) => compare(other, one, ALL_CRITERIA));
  if (compare(tryDelimiter(text, "|", hasData), best, PIPE_CRITERIA) > 0) return "|";
  if (hasData && best.uncleanRow && best.score.rowsOfUsualWidth > 0 && compare(best, next, ALL_CRITERIA) === 0) {
    const problem = "can be split into three fields in two ways; put quotes around the fields";
    throw lineError(best.uncleanRow.line, best.uncleanRow.text, problem);
  }
  return best.delimiter;
}

function compare(one: Trial, other: Trial, criteria: Criterion[]): number {
  return criteria.map((name) => one.score[name] - other.score[name]).find((difference) => difference !== 0) ?? 0;
}

function tryDelimiter(text: string, delimiter: Delimiter, skipsComments: boolean): Trial {
  const trial: Trial = { delimiter, score: new Score(), uncleanRow: undefined };
  const rowsByWidth = new Map<number, number>();
  const [sources, targets] = [new Set<string>(), new Set<string>()];
  const holdsCandidate = (field: string) => field.length > 1 && /[ \t,;]/.test(field);
  let rowsRead = 0;
  for (const row of splitRows(text, delimiter)) {
    if (row.isComment && skipsComments) continue;
    if (++rowsRead > SAMPLE_ROWS) break;
    const width = widthWithoutRemark(row, 3);
    const bareFields = row.fields.slice(0, width).filter((_, index) => row.isBare[index]);
    // NetworkX writes the attributes of an edge as a Python dictionary. If a dictionary starts in the middle of a
    // field, the row was split in the wrong places, so the row adds nothing to this delimiter's score.
    if (width < 2 || row.hasStrayQuote || bareFields.some((field) => field.includes(" {'"))) continue;
    if (!trial.score.findsHeader && namesAllColumns(row.fields)) {
      // The rows above a header are titles, which say nothing about the delimiter.
      Object.assign(trial, { score: Object.assign(new Score(), { findsHeader: 1 }), uncleanRow: undefined });
      rowsByWidth.clear();
    }
    const { score } = trial;
    if (bareFields.some(holdsCandidate)) trial.uncleanRow ??= row;
    else score.cleanRows++;
    score.isTab = Number(delimiter === "\t");
    if (width < 3) continue;
    const [source, target, letter] = row.fields;
    rowsByWidth.set(width, (rowsByWidth.get(width) ?? 0) + 1);
    score.rowsOfUsualWidth = Math.max(...rowsByWidth.values());
    score.rowsOfThreeFields += Number(width === 3);
    score.oneCharacterLetters += Number(isOneCharacter(letter));
    score.connectedRows += Number(targets.has(source) || sources.has(target));
    score.cleanLetters += Number(delimiter !== " " && !holdsCandidate(letter));
    sources.add(source);
    targets.add(target);
  }
  return trial;
}
