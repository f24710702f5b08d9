// Draws a tree whose nodes have been placed on a grid.

import type { PlacedNode, TreePicture } from "./messages.js";
import { type Box, type Drawing, svgElement } from "./svg.js";
import { clip, graphemes } from "./text.js";

const WIDEST_COLUMN = 62;
const NARROWEST_COLUMN = 26;
const ROW_HEIGHT = 46;
const MARGIN = 24;
/** The approximate width of one character, in pixels, in the fonts of style.css for edge labels and node names. */
const LETTER_WIDTH = 9;
const NAME_WIDTH = 6.5;

const shownLetter = (letter: string): string => clip(letter.replace(" ", "␣"), 5);
const shownName = (name: string): string => clip(name, 7);

/** Draws the tree. The grid's columns are narrowed so that the tree fits `frameWidth`, as far as the labels allow. */
export function drawTree({ nodes, hasArrows }: TreePicture, frameWidth: number): Drawing {
  const labelWidths = nodes.flatMap(({ name, edge }) => [
    NAME_WIDTH * graphemes(shownName(name)).length + 10,
    LETTER_WIDTH * graphemes(shownLetter(edge?.letter ?? "")).length + 12,
  ]);
  const fittingWidth = (frameWidth - 2 * MARGIN) / Math.max(1, ...nodes.map((node) => node.column));
  const columnWidth = Math.min(WIDEST_COLUMN, Math.max(NARROWEST_COLUMN, fittingWidth, ...labelWidths));
  // The edges from one node to its children overlap where they start, so the highlighted (`lit`) edges are drawn last,
  // on top.
  const litLast = nodes.toSorted((one, other) => Number(one.lit) - Number(other.lit));
  const edges = litLast.flatMap((node) => drawEdge(node, columnWidth, hasArrows));
  const lit = nodes.filter((node) => node.lit);
  return {
    elements: [...edges, ...nodes.map((node) => drawNode(node, columnWidth))],
    bounds: boxAround(nodes, columnWidth),
    focus: boxAround(lit.length > 0 ? lit : nodes.slice(0, 1), columnWidth),
  };
}

function boxAround(nodes: PlacedNode[], columnWidth: number): Box {
  const xs = nodes.length > 0 ? nodes.map((node) => node.column * columnWidth) : [0];
  const ys = nodes.length > 0 ? nodes.map((node) => node.row * ROW_HEIGHT) : [0];
  const [x, y] = [Math.min(...xs) - MARGIN, Math.min(...ys) - MARGIN];
  return { x, y, width: Math.max(...xs) + MARGIN - x, height: Math.max(...ys) + MARGIN - y };
}

function drawEdge(node: PlacedNode, columnWidth: number, hasArrow: boolean): SVGElement[] {
  if (!node.edge) return [];
  const { parent, letter, pointsAwayFromParent } = node.edge;
  const [x1, y1] = [parent.column * columnWidth, parent.row * ROW_HEIGHT];
  const [x2, y2] = [node.column * columnWidth, node.row * ROW_HEIGHT];
  // An edge to a child in a lower row leaves the parent rightwards, bends downwards, and then bends rightwards again.
  // Both corners are rounded with this radius.
  const radius = columnWidth / 4;
  const corners = `q${radius} 0 ${radius} ${radius}V${y2 - radius}q0 ${radius} ${radius} ${radius}`;
  const line = svgElement("path", { d: `M${x1} ${y1}${y1 === y2 ? "" : corners}H${x2}` });
  const labelX = x2 - columnWidth * (y1 === y2 ? 0.5 : 0.35);
  const label = svgElement("text", { x: labelX, y: y2 - 8 }, shownLetter(letter));
  const edge = svgElement("g", { class: node.lit && parent.lit ? "edge lit" : "edge" }, line, label);
  const [tip, tail] = pointsAwayFromParent ? [x2 - 6, x2 - 15] : [x2 - 17, x2 - 8];
  if (hasArrow) edge.append(svgElement("polygon", { points: `${tip},${y2} ${tail},${y2 - 5} ${tail},${y2 + 5}` }));
  return [edge];
}

function drawNode(node: PlacedNode, columnWidth: number): SVGElement {
  const [x, y] = [node.column * columnWidth, node.row * ROW_HEIGHT];
  const name = svgElement("text", { x, y: y + 17, class: "name" }, shownName(node.name));
  const dot = svgElement("circle", { cx: x, cy: y, r: 5 }, svgElement("title", {}, clip(node.name, 200)));
  return svgElement("g", { class: node.lit ? "node lit" : "node" }, dot, name);
}
