// Small helpers for text, used by both the web page and the Web Worker that runs its searches.

const segmenter = new Intl.Segmenter();
const CHUNK_LENGTH = 200;

/**
 * Splits text into what a reader sees as characters. A letter with its accents is one character, and so is an emoji
 * that is made of several code points.
 */
export function graphemes(text: string): string[] {
  // Segmenting is slow, and printable ASCII does not need it.
  if (!/[^ -~]/.test(text)) return text.split("");
  // Some runtimes copy the whole text for each segment, which takes quadratic time. So the text is segmented in
  // short chunks.
  const characters: string[] = [];
  for (let offset = 0; offset < text.length; offset += CHUNK_LENGTH) {
    // The previous chunk may have ended inside a character, so the last two items of `characters` are segmented again.
    // One is not enough: if the chunk ended inside a surrogate pair, the last item is just the pair's first half, and
    // the whole pair may belong to the item before it, as a skin tone belongs to an emoji.
    const chunk = characters.splice(-2).join("") + text.slice(offset, offset + CHUNK_LENGTH);
    for (const { segment } of segmenter.segment(chunk)) characters.push(segment);
  }
  return characters;
}

export function isOneCharacter(text: string): boolean {
  return text.length === 1 || (text !== "" && segmenter.segment(text).containing(0)?.segment === text);
}

/** If the text has more than `most` characters, returns its first `most - 1` and an ellipsis. Otherwise returns it. */
export function clip(text: string, most: number): string {
  if (text.length <= most) return text;
  // Only the start of the text is segmented, to save time. The longest emoji has 15 UTF-16 units, so allowing 16 units
  // for each character makes `start` long enough to hold `most + 1` characters.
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
