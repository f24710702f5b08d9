// The form and the results. Users' text only ever becomes a text node.

import { Client } from "./client.js";
import { draw } from "./draw.js";
import { type Example, EXAMPLES, HINTS } from "./examples.js";
import { type Bar, clip, formatCount, type Input, type InputKind, type Rows, type Summary } from "./messages.js";

const TYPING_PAUSE_MS = 300;

const byId = (id: string) => document.getElementById(id) as HTMLElement;
const form = byId("form") as HTMLFormElement;
const field = (name: string) => form.elements.namedItem(name) as HTMLInputElement;
const client = new Client();
// What was last typed for each kind of input, so that switching between them loses nothing.
const drafts: Record<InputKind, string> = { edges: "", word: "racecar", comb: "30" };
let typingTimer: number | undefined;
// Counts the lists asked for, so that rows of an earlier one are not shown.
let lists = 0;

function span(className: string, text = ""): HTMLElement {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

function button(onClick: (button: HTMLElement) => void, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement("button"), { type: "button" });
  made.append(...children);
  made.addEventListener("click", () => onClick(made));
  return made;
}

function press(group: HTMLElement, chosen: Element | undefined): void {
  for (const child of group.children) child.setAttribute("aria-pressed", String(child === chosen));
}

function setState(state: "working" | "ready" | "cancelled" | "error", message: string): void {
  document.body.dataset.state = state;
  byId("status").textContent = message;
  byId("cancel").toggleAttribute("disabled", state !== "working");
  // Results that no longer belong to the form are dimmed, and cannot be chosen.
  if (state !== "working") byId("results").inert = state !== "ready";
}

async function work(steps: () => Promise<void>): Promise<void> {
  setState("working", "Working…");
  try {
    await steps();
    if (!client.isBusy) setState("ready", "");
  } catch (error) {
    setState("error", clip((error as Error).message, 400));
  }
}

function readForm(): Input {
  const length = (name: string) => (field(name).value === "" ? undefined : Number(field(name).value));
  const parity = (field("parity").value || undefined) as "even" | "odd" | undefined;
  return {
    kind: field("kind").value as InputKind,
    text: field("text").value,
    mirror: field("mirror").value,
    filters: {
      minLength: length("minLength"),
      maxLength: length("maxLength"),
      parity,
      downward: field("downward").checked,
    },
  };
}

function analyse(): void {
  clearTimeout(typingTimer);
  if (client.isBusy) client.cancel();
  const input = readForm();
  drafts[input.kind] = input.text;
  byId("hint").textContent = HINTS[input.kind];
  byId("results").inert = true;
  void work(async () => {
    showSummary(await client.ask("analyse", input));
    await list(undefined);
  });
}

function showSummary(summary: Summary): void {
  for (const name of ["distinct", "paths", "longest", "edges"] as const) {
    byId(name).textContent = formatCount(summary[name]);
  }
  const lengths = byId("lengths");
  const most = Math.max(0, ...summary.bars.map((bar) => bar.count));
  const labels = summary.bars.map(describeBar);
  lengths.style.setProperty("--label-width", `${Math.max(2, ...labels.map((label) => label.length))}ch`);
  lengths.style.setProperty("--count-width", `${formatCount(most).length + 1}ch`);
  const bars = summary.bars.map((bar, at) => {
    const filled = span("bar");
    filled.style.width = `${(100 * bar.count) / most}%`;
    const toggle = (chosen: HTMLElement) => {
      const wasPressed = chosen.getAttribute("aria-pressed") === "true";
      press(lengths, wasPressed ? undefined : chosen);
      void work(() => list(wasPressed ? undefined : bar));
    };
    return button(toggle, span("note", labels[at]), filled, span("note", formatCount(bar.count)));
  });
  lengths.replaceChildren(...bars);
}

function describeBar({ shortest, longest }: Bar): string {
  return shortest === longest ? formatCount(longest) : `${formatCount(shortest)}–${formatCount(longest)}`;
}

async function list(bar: Bar | undefined): Promise<void> {
  // The old rows would name the wrong palindromes from now on.
  byId("list").replaceChildren();
  byId("more").hidden = true;
  const current = ++lists;
  const found = await client.ask("list", bar);
  if (current !== lists) return;
  byId("range").textContent =
    found.rows.length === 0 ? "none" : bar ? `of length ${describeBar(bar)}` : "longest first";
  addRows(found);
  await choose(found.rows.length > 0 ? 0 : undefined);
}

async function more(): Promise<void> {
  byId("more").hidden = true;
  const current = lists;
  const found = await client.ask("more", undefined);
  if (current === lists) addRows(found);
}

function addRows({ rows, hasMore }: Rows): void {
  for (const { length, word, start, end } of rows) {
    const row = byId("list").childElementCount;
    const cells = [span("note", formatCount(length)), span("word", word), span("note", `${start} → ${end}`)];
    byId("list").append(button(() => void work(() => choose(row)), ...cells));
  }
  byId("more").hidden = !hasMore;
}

async function choose(row: number | undefined): Promise<void> {
  press(byId("list"), row === undefined ? undefined : byId("list").children[row]);
  const picture = await client.ask("draw", row);
  byId("caption").textContent = picture.caption;
  draw(byId("picture"), byId("canvas"), picture);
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
  if ((target as HTMLInputElement).name === "kind") field("text").value = drafts[kind];
  else drafts[kind] = field("text").value;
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
load(Object.values(EXAMPLES)[0]);
