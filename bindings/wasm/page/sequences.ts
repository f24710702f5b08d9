// Reads the DNA that the user pastes into the web page: either a bare sequence or FASTA. In FASTA, a line that starts
// with `>` is a heading, and a line that starts with `;` is a comment.

import { clip, countOf, lineError } from "./text.js";

export interface Sequence {
  /**
   * The first word of the FASTA heading, shortened if it is long. If an earlier sequence has that name, this sequence's
   * number is added, as in `x (3)` for the third sequence. The name is empty for a sequence with no heading.
   */
  name: string;
  letters: string;
}

/**
 * Matches a character that cannot be in DNA. The allowed characters are the bases, the IUPAC codes, X, the gap symbols
 * (`*`, `.` and `-`), digits and white space.
 */
const NOT_DNA = /[^ACGTURYSWKMBDHVNX\d\s*.-]/i;

/** Whether the text, after any comments, starts with a FASTA heading and has more text below the heading. */
export function isFasta(text: string): boolean {
  return /^>.*\n/.test(text.replace(/^;.*/gm, "").trim());
}

/**
 * Whether the text is probably DNA. Headings, comments, digits and white space are ignored. The rest must not be empty,
 * must have no match of `NOT_DNA`, and must be at least three quarters A, C, G, T, U or N.
 */
export function looksLikeDna(text: string): boolean {
  const letters = text.replace(/^[ \t]*[>;].*/gm, "").replace(/[\s\d]/g, "");
  return letters !== "" && !NOT_DNA.test(letters) && 4 * letters.replace(/[ACGTUN]/gi, "").length <= letters.length;
}

/** Splits text at its FASTA headings. Comments, white space and digits are left out of the sequences. */
export function readSequences(text: string): Sequence[] {
  const sequences: Sequence[] = [];
  const names = new Set<string>();
  for (const line of text.split("\n").map((line) => line.trim())) {
    if (line === "" || line.startsWith(";")) continue;
    if (line.startsWith(">") || sequences.length === 0) {
      let name = line.startsWith(">") ? clip(line.slice(1).trim().split(/\s/)[0], 40) : "";
      while (names.has(name)) name += ` (${sequences.length + 1})`;
      names.add(name);
      sequences.push({ name, letters: "" });
    }
    if (!line.startsWith(">")) sequences[sequences.length - 1].letters += line.replace(/[\s\d]/g, "");
  }
  return sequences;
}

/** Throws an error with the line number if a character outside the headings and comments cannot be in DNA. */
export function checkDna(text: string): void {
  for (const [index, line] of text.split("\n").entries()) {
    const offset = /^\s*[>;]/.test(line) ? -1 : line.search(NOT_DNA);
    if (offset < 0) continue;
    const [character] = line.slice(offset, offset + 2);
    throw lineError(index + 1, line, `has "${character}", which is not a base; paste a sequence or FASTA`);
  }
}

/**
 * Returns a list with one message for the user, which says how many letters, such as N, cannot pair with any letter.
 * The list is empty if there are no such letters. `unpaired` is the pattern that finds those letters, and must have the
 * flag `g`.
 */
export function noteUnpaired(sequences: Sequence[], unpaired: RegExp): string[] {
  const count = sequences.reduce((sum, { letters }) => sum + letters.length - letters.replace(unpaired, "").length, 0);
  return count > 0 ? [`${countOf(count, "letter, such as N, pairs", "letters, such as N, pair")} with nothing.`] : [];
}
