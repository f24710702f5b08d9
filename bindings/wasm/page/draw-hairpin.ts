// Draws a stem as a hairpin that lies on its side. The first arm in the sequence (`left`) runs rightwards along the
// top, the spacer forms a loop, and the second arm (`right`) runs back along the bottom. Each letter, or base, is drawn
// as a disc. The point (0, 0) is midway between the two bases of the innermost pair, the one next to the loop.

import type { HairpinPicture } from "./messages.js";
import { type Drawing, svgElement } from "./svg.js";

const BASE_RADIUS = 9;
const BASE_SPACING = 21;
/** The vertical distance of each arm from the line y = 0, which runs midway between the arms. */
const ARM_OFFSET = 20;
const MARGIN = 14;
const NO_AREA = { x: 0, y: 0, width: 1, height: 1 };

interface PlacedBase {
  letter: string;
  x: number;
  y: number;
  className: string;
}

export function drawHairpin({ pairs, spacer }: HairpinPicture): Drawing {
  if (pairs.length === 0) return { elements: [], bounds: NO_AREA, focus: NO_AREA };
  const pairX = (index: number) => (index + 1 - pairs.length) * BASE_SPACING;
  const placeArm = (side: "left" | "right", y: number) =>
    pairs.map((pair, index) => ({ letter: pair[side], x: pairX(index), y, className: `arm ${pair.state}` }));
  const bases = [...placeArm("left", -ARM_OFFSET), ...placeLoop(spacer), ...placeArm("right", ARM_OFFSET).reverse()];

  const bondEndY = ARM_OFFSET - BASE_RADIUS - 2;
  const bonds = pairs.flatMap(({ state }, index) =>
    state === "match" ? svgElement("path", { class: "bond", d: `M${pairX(index)} ${-bondEndY}V${bondEndY}` }) : [],
  );
  const points = bases.map(({ x, y }) => `${x} ${y}`);
  // With no spacer the two arms join directly, and the joint is drawn as a curve, because a straight joint would lie
  // on top of the innermost pair's bond. A bond is the line that shows that two bases pair.
  const turn = spacer === "" ? `C${ARM_OFFSET * 1.5} ${-ARM_OFFSET} ${ARM_OFFSET * 1.5} ${ARM_OFFSET} ` : "L";
  const backbone = `M${points.slice(0, pairs.length).join("L")}${turn}${points.slice(pairs.length).join("L")}`;
  const labelX = pairX(-1);
  const endLabels = [["5′", -ARM_OFFSET], ["3′", ARM_OFFSET]] as const;
  const labels = endLabels.map(([text, y]) => svgElement("text", { x: labelX, y: y + 4, class: "name" }, text));

  const right = Math.max(ARM_OFFSET, ...bases.map((base) => base.x)) + MARGIN;
  const bottom = Math.max(ARM_OFFSET, ...bases.map((base) => base.y)) + MARGIN;
  const bounds = { x: labelX - MARGIN, y: -bottom, width: right - labelX + MARGIN, height: 2 * bottom };
  const elements = [svgElement("path", { d: backbone }), ...bonds, ...labels, ...bases.map(drawBase)];
  return { elements, bounds, focus: bounds };
}

/** Spreads the bases of the spacer evenly along a circle through the two bases of the innermost pair. */
function placeLoop(spacer: string): PlacedBase[] {
  const gaps = spacer.length + 1;
  const radius = Math.max(ARM_OFFSET + 3, (gaps * BASE_SPACING + 2.4 * ARM_OFFSET) / (2 * Math.PI));
  const centreX = Math.sqrt(radius ** 2 - ARM_OFFSET ** 2);
  // Angles are measured clockwise at the centre of the circle, and the angle 0 points left, towards the arms.
  const firstAngle = Math.asin(ARM_OFFSET / radius);
  return Array.from(spacer, (letter, index) => {
    const angle = firstAngle + ((index + 1) / gaps) * 2 * (Math.PI - firstAngle);
    const className = letter === "…" ? "spacer omitted" : "spacer";
    return { letter, x: centreX - radius * Math.cos(angle), y: -radius * Math.sin(angle), className };
  });
}

function drawBase({ letter, x, y, className }: PlacedBase): SVGElement {
  const disc = svgElement("circle", { cx: x, cy: y, r: BASE_RADIUS });
  return svgElement("g", { class: `base ${className}` }, disc, svgElement("text", { x, y: y + 4.5 }, letter));
}
