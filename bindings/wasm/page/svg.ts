// Makes SVG elements, and scales a drawing to its frame. Users' text only ever becomes a text node.

/** A drawing is never shrunk further than this, because its letters could not be read. Its frame scrolls instead. */
const LEAST_SCALE = 0.5;
/** The scale of a drawing that must scroll anyway. */
const SCROLLING_SCALE = 0.75;
const MOST_SCALE = 1.5;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Drawing {
  elements: SVGElement[];
  /** The area of the whole drawing. */
  bounds: Box;
  /** The part to bring into view if the whole does not fit. */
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

/** Shows the whole drawing if it can be read at that size. Otherwise it shows the focus, or else the focus's centre. */
export function showDrawing(svg: Element, frame: HTMLElement, { elements, bounds, focus }: Drawing): void {
  // The offset sizes include any scroll bars that an earlier drawing needed.
  const scaleToFit = ({ width, height }: Box, border: number) =>
    Math.min((frame.offsetWidth - border) / width, (frame.offsetHeight - border) / height);
  const [whole, part] = [scaleToFit(bounds, 2), scaleToFit(focus, 18)];
  let scale = Math.min(whole, MOST_SCALE);
  if (whole < LEAST_SCALE) scale = part < LEAST_SCALE ? SCROLLING_SCALE : Math.min(part, SCROLLING_SCALE);
  svg.setAttribute("viewBox", `${bounds.x} ${bounds.y} ${bounds.width} ${bounds.height}`);
  svg.setAttribute("width", String(bounds.width * scale));
  svg.setAttribute("height", String(bounds.height * scale));
  svg.replaceChildren(...elements);
  const [x, y] = [focus.x - bounds.x + focus.width / 2, focus.y - bounds.y + focus.height / 2];
  frame.scrollTo(x * scale - frame.clientWidth / 2, y * scale - frame.clientHeight / 2);
}
