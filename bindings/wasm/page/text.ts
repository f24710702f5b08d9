// Small helpers for text, used by both the page and its worker.

const segmenter = new Intl.Segmenter();
const CHUNK_LENGTH = 200;

/** Splits text into what a reader sees as characters: a letter with its accents, or a joined emoji, is one. */
export function graphemes(text: string): string[] {
  // Segmenting is slow, and printable ASCII does not need it.
  if (!/[^ -~]/.test(text)) return text.split("");
  // Some runtimes copy the whole text for each segment, which is quadratic, so the text is segmented in chunks.
  const characters: string[] = [];
  for (let offset = 0; offset < text.length; offset += CHUNK_LENGTH) {
    // The last two characters are read again, because the end of a chunk may have split them from what follows.
    const chunk = characters.splice(-2).join("") + text.slice(offset, offset + CHUNK_LENGTH);
    for (const { segment } of segmenter.segment(chunk)) characters.push(segment);
  }
  return characters;
}

export function isOneCharacter(text: string): boolean {
  return text.length === 1 || (text !== "" && segmenter.segment(text).containing(0)?.segment === text);
}

/** Shortens text to `most` characters, the last of which is then an ellipsis. */
export function clip(text: string, most: number): string {
  if (text.length <= most) return text;
  // The longest emoji has 15 UTF-16 units, so 16 units for each character are enough: if the whole text has more than
  // `most` characters, so does `start`, and the rest of the text need not be segmented.
  const start = text.slice(0, 16 * (most + 1));
  const characters = graphemes(start);
  return characters.length > most || start !== text ? `${characters.slice(0, most - 1).join("")}…` : text;
}

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

/** Writes a count with its noun, such as "1 letter" or "2 letters". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** Makes the error for a problem with one line of the input. */
export function lineError(line: number, text: string, problem: string): Error {
  return new Error(`Line ${line}: "${clip(text, 60)}" ${problem}`);
}
