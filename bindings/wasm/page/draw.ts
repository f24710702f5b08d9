// Draws a picture as SVG. Users' text only ever becomes a text node.

import { clip, type Picture, type PlacedNode } from "./messages.js";

const COLUMN = 62;
const ROW = 46;
const MARGIN = 28;
// A picture is scaled to fit its frame, but never so far that it cannot be read; then the frame scrolls.
const LEAST_SCALE = 0.75;
const MOST_SCALE = 1.5;

function shape(name: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

function point({ column, row }: PlacedNode): [number, number] {
  return [MARGIN + COLUMN * column, MARGIN + ROW * row];
}

function drawEdge(node: PlacedNode, arrows: boolean): SVGElement[] {
  if (!node.edge) return [];
  const { parent, letter, pointsDown } = node.edge;
  const [[x1, y1], [x2, y2]] = [point(parent), point(node)];
  const bend = x1 + COLUMN / 4;
  const curve =
    y1 === y2 ? `M${x1} ${y1}H${x2}` : `M${x1} ${y1}Q${bend} ${y1} ${bend} ${y1 + 16}V${y2 - 16}q0 16 16 16H${x2}`;
  const label = shape(
    "text",
    { x: y1 === y2 ? x1 + COLUMN / 2 : x2 - 22, y: y2 - 8 },
    clip(letter.replace(" ", "␣"), 5),
  );
  const edge = shape("g", { class: node.lit && parent.lit ? "edge lit" : "edge" }, shape("path", { d: curve }), label);
  const [tip, tail] = pointsDown ? [x2 - 6, x2 - 16] : [x2 - 20, x2 - 10];
  if (arrows) edge.append(shape("polygon", { points: `${tip},${y2} ${tail},${y2 - 5} ${tail},${y2 + 5}` }));
  return [edge];
}

function drawNode(node: PlacedNode): SVGElement {
  const [x, y] = point(node);
  const name = shape("text", { x, y: y + 17, class: "name" }, clip(node.name, 7));
  const dot = shape("circle", { cx: x, cy: y, r: 5 }, shape("title", {}, clip(node.name, 200)));
  return shape("g", { class: node.lit ? "node lit" : "node" }, dot, name);
}

export function draw(svg: Element, frame: HTMLElement, { nodes, arrows }: Picture): void {
  const points = nodes.map(point);
  const [width, height] = [0, 1].map((axis) => Math.max(0, ...points.map((place) => place[axis])) + MARGIN);
  const fit = Math.min((frame.offsetWidth - 2) / width, (frame.offsetHeight - 2) / height);
  const scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, fit));
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.setAttribute("width", String(width * scale));
  svg.setAttribute("height", String(height * scale));
  // Branches of one node share their first stretch, so lit ones go on top.
  const litLast = nodes.toSorted((one, other) => Number(one.lit) - Number(other.lit));
  svg.replaceChildren(...litLast.flatMap((node) => drawEdge(node, arrows)), ...nodes.map(drawNode));

  const lit = nodes.filter((node) => node.lit).sort((one, other) => one.column - other.column);
  const [x, y] = lit.length > 0 ? point(lit[lit.length >> 1]) : [0, 0];
  frame.scrollTo(x * scale - frame.clientWidth / 2, y * scale - frame.clientHeight / 2);
}
