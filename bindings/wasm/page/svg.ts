// Makes SVG elements, and scales a drawing to fit its frame, which is the HTML element around it. The user's text is
// always inserted as a DOM text node, and never as markup.

/** The smallest scale at which letters are readable. If a drawing does not fit at this scale, its frame scrolls. */
const MIN_SCALE = 0.5;
/** The preferred scale for a drawing that does not fit its frame even at `MIN_SCALE`, and so must scroll. */
const SCROLLING_SCALE = 0.75;
const MAX_SCALE = 1.5;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Drawing {
  elements: SVGElement[];
  /** The rectangle that encloses the whole drawing. */
  bounds: Box;
  /** The part of the drawing to scroll into view if the whole drawing does not fit its frame. */
  focus: Box;
}

export function svgElement(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

/**
 * Shows the drawing at the largest scale, up to `MAX_SCALE`, at which it fits its frame. If that scale would be below
 * `MIN_SCALE`, the frame scrolls instead, and is at first centred on `focus`. The scale is then `SCROLLING_SCALE`, but
 * is reduced to make all of `focus` fit if that is possible without going below `MIN_SCALE`.
 */
export function showDrawing(svg: Element, frame: HTMLElement, { elements, bounds, focus }: Drawing): void {
  // `offsetWidth` and `offsetHeight` include any scroll bars, so the scale does not depend on whether the previous
  // drawing made scroll bars appear.
  const scaleToFit = ({ width, height }: Box, border: number) =>
    Math.min((frame.offsetWidth - border) / width, (frame.offsetHeight - border) / height);
  const [whole, part] = [scaleToFit(bounds, 2), scaleToFit(focus, 18)];
  let scale = Math.min(whole, MAX_SCALE);
  if (whole < MIN_SCALE) scale = part < MIN_SCALE ? SCROLLING_SCALE : Math.min(part, SCROLLING_SCALE);
  svg.setAttribute("viewBox", `${bounds.x} ${bounds.y} ${bounds.width} ${bounds.height}`);
  svg.setAttribute("width", String(bounds.width * scale));
  svg.setAttribute("height", String(bounds.height * scale));
  svg.replaceChildren(...elements);
  const [x, y] = [focus.x - bounds.x + focus.width / 2, focus.y - bounds.y + focus.height / 2];
  frame.scrollTo(x * scale - frame.clientWidth / 2, y * scale - frame.clientHeight / 2);
}
