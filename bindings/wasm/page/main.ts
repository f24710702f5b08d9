// The script of the web page. It sends the contents of the input form to the Web Worker (worker.ts) that runs the
// searches, and shows the results. The user's text is always inserted as a DOM text node, and never as HTML.

import { WorkerClient } from "./client.js";
import { drawHairpin } from "./draw-hairpin.js";
import { drawTree } from "./draw-tree.js";
import { type Example, EXAMPLES, HINTS } from "./examples.js";
import type { Bar, DnaInput, Input, InputKind, ListPage, Picture, Summary } from "./messages.js";
import { showDrawing } from "./svg.js";
import { clip, countOf, formatCount } from "./text.js";

const TYPING_PAUSE_MS = 300;

const byId = (id: string) => document.getElementById(id) as HTMLElement;
const form = byId("form") as HTMLFormElement;
const field = (name: string) => form.elements.namedItem(name) as HTMLInputElement;
const client = new WorkerClient();
/** The text that was last typed for each kind of input, so that switching between the kinds loses nothing. */
const savedTexts: Record<InputKind, string> = { edges: "", word: "racecar", dna: "", comb: "30" };
let typingTimer: number | undefined;
/**
 * Goes up by one each time the page asks the worker for a new list of results, so that rows which arrive late for an
 * earlier list can be recognised and ignored.
 */
let listNumber = 0;
let shownPicture: Picture | undefined;

function element(tag: string, properties: Partial<HTMLElement>, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function span(className: string, text = ""): HTMLElement {
  return element("span", { className }, text);
}

function button(onClick: (button: HTMLElement) => void, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement("button"), { type: "button" });
  made.append(...children);
  made.addEventListener("click", () => onClick(made));
  return made;
}

/** Marks `chosen` as pressed, and every other button in `group` as not pressed. */
function press(group: HTMLElement, chosen: Element | undefined): void {
  for (const child of group.children) child.setAttribute("aria-pressed", String(child === chosen));
}

function setState(state: "working" | "ready" | "cancelled" | "error", message: string): void {
  document.body.dataset.state = state;
  byId("status").textContent = message;
  byId("cancel").toggleAttribute("disabled", state !== "working");
  // After an error or a cancellation the results on show may be out of date, so they are dimmed and cannot be clicked.
  if (state !== "working") byId("results").inert = state !== "ready";
}

/** Runs `steps`, which sends requests to the worker, and shows "Working…" or its error in the status line. */
async function work(steps: () => Promise<void>): Promise<void> {
  setState("working", "Working…");
  try {
    await steps();
    if (!client.isBusy) setState("ready", "");
  } catch (error) {
    setState("error", clip((error as Error).message, 400));
  }
}

/**
 * Reads the number in the form field `name`, or returns undefined if the field is empty. If the value is invalid, this
 * throws an error whose message names the field by its label.
 */
function readNumber(name: string): number | undefined {
  const { value, validity, min, max, labels } = field(name);
  if (validity.valid) return value === "" ? undefined : Number(value);
  const range = max === "" ? `of at least ${min}` : `from ${min} to ${formatCount(Number(max))}`;
  throw new Error(`"${labels?.[0].textContent.trim()}" must be a whole number ${range}`);
}

function readForm(kind: InputKind): Input {
  const text = field("text").value;
  if (kind === "dna") {
    const limit = (name: string) => readNumber(name) ?? Number(field(name).defaultValue);
    const limits = { minArm: limit("minArm"), maxSpacer: limit("maxSpacer"), mismatches: limit("mismatches") };
    return { kind, text, limits, pairs: field("pairs").value as DnaInput["pairs"] };
  }
  const filters = {
    minLength: readNumber("minLength"),
    maxLength: readNumber("maxLength"),
    parity: (field("parity").value || undefined) as "even" | "odd" | undefined,
    downward: field("downward").checked,
  };
  return { kind, text, mirror: field("mirror").value, filters };
}

function analyse(): void {
  clearTimeout(typingTimer);
  if (client.isBusy) client.cancel();
  const kind = field("kind").value as InputKind;
  savedTexts[kind] = field("text").value;
  byId("hint").textContent = HINTS[kind];
  byId("results").inert = true;
  void work(async () => {
    const summary = await client.ask("analyse", readForm(kind));
    byId("results").dataset.kind = kind;
    showSummary(summary);
    await list(undefined);
  });
}

function showSummary({ totals, bars, filters, notes }: Summary): void {
  const cards = totals.map(({ id, label, value }) =>
    element("div", { className: "card" }, element("dt", {}, label), element("dd", { id }, formatCount(value))),
  );
  byId("totals").replaceChildren(...cards);
  byId("filters").textContent = filters.length > 0 ? `Filters in force: ${filters.join(", ")}.` : "";
  byId("notes").replaceChildren(...notes.map((note) => element("p", {}, note)));
  showBars(bars);
}

function showBars(bars: Bar[]): void {
  const lengths = byId("lengths");
  const most = Math.max(0, ...bars.map((bar) => bar.count));
  const labels = bars.map(describeBar);
  lengths.style.setProperty("--label-width", `${Math.max(2, ...labels.map((label) => label.length))}ch`);
  lengths.style.setProperty("--count-width", `${formatCount(most).length + 1}ch`);
  const buttons = bars.map((bar, index) => {
    const filled = span("bar");
    filled.style.width = `${(100 * bar.count) / most}%`;
    const toggle = (chosen: HTMLElement) => {
      const wasPressed = chosen.getAttribute("aria-pressed") === "true";
      press(lengths, wasPressed ? undefined : chosen);
      void work(() => list(wasPressed ? undefined : bar));
    };
    return button(toggle, span("note", labels[index]), filled, span("note", formatCount(bar.count)));
  });
  lengths.replaceChildren(...buttons);
}

function describeBar({ shortest, longest }: Bar): string {
  return shortest === longest ? formatCount(longest) : `${formatCount(shortest)}–${formatCount(longest)}`;
}

async function list(bar: Bar | undefined): Promise<void> {
  // A click on a row sends the worker only the row's number, and the worker is about to reuse those numbers for other
  // results. The old rows are therefore removed at once, or a click on one of them would draw the wrong result.
  byId("list").replaceChildren();
  byId("more").hidden = true;
  const current = ++listNumber;
  const found = await client.ask("list", bar);
  if (current !== listNumber) return;
  const [withLength, order] =
    byId("results").dataset.kind === "dna" ? ["with arm length", "longest arm first"] : ["of length", "longest first"];
  const range = bar ? `${withLength} ${describeBar(bar)}` : order;
  byId("range").textContent = found.rows.length === 0 ? "none" : range;
  addRows(found);
  await choose(found.rows.length > 0 ? 0 : undefined);
}

async function more(): Promise<void> {
  byId("more").hidden = true;
  const current = listNumber;
  const found = await client.ask("more", undefined);
  if (current === listNumber) addRows(found);
}

function addRows({ rows, hasMore }: ListPage): void {
  for (const { length, word, count, place } of rows) {
    const row = byId("list").childElementCount;
    const cells = [span("note", formatCount(length)), span("word", word), span("note", place)];
    if (count !== undefined) {
      const title = `${countOf(count, "path spells", "paths spell")} this word`;
      cells.push(element("span", { className: "count", title }, `×${formatCount(count)}`));
    }
    byId("list").append(button(() => void work(() => choose(row)), ...cells));
  }
  byId("more").hidden = !hasMore;
}

async function choose(row: number | undefined): Promise<void> {
  press(byId("list"), row === undefined ? undefined : byId("list").children[row]);
  shownPicture = await client.ask("draw", row);
  redraw();
}

function redraw(): void {
  if (!shownPicture) return;
  const frame = byId("canvas");
  const drawing = shownPicture.kind === "tree" ? drawTree(shownPicture, frame.offsetWidth) : drawHairpin(shownPicture);
  byId("caption").textContent = shownPicture.caption;
  showDrawing(byId("picture"), frame, drawing);
}

function load(example: Example): void {
  form.reset();
  for (const [name, value] of Object.entries(example)) field(name).value = value;
  analyse();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  analyse();
});
form.addEventListener("input", ({ target }) => {
  const kind = field("kind").value as InputKind;
  if ((target as HTMLInputElement).name === "kind") field("text").value = savedTexts[kind];
  else savedTexts[kind] = field("text").value;
  byId("hint").textContent = HINTS[kind];
  clearTimeout(typingTimer);
  typingTimer = setTimeout(analyse, TYPING_PAUSE_MS);
});
byId("cancel").addEventListener("click", () => {
  clearTimeout(typingTimer);
  client.cancel();
  setState("cancelled", "Cancelled.");
});
byId("more").addEventListener("click", () => {
  void work(more);
});
byId("examples").append(...Object.entries(EXAMPLES).map(([name, example]) => button(() => load(example), name)));
new ResizeObserver(redraw).observe(byId("canvas"), { box: "border-box" });
// When the user returns with the Back button and the page is loaded again, a browser puts the old values into the form
// just before `pageshow`, and sends no input event for them. An earlier search would miss those values, so the first
// search waits for `pageshow`. If `persisted` is true, the browser has kept the whole page with its results, so no
// search is needed.
addEventListener("pageshow", ({ persisted }) => {
  if (persisted) return;
  if (field("text").value === "") load(Object.values(EXAMPLES)[0]);
  else analyse();
});
