// Drives the page in Chromium, which is $CHROMIUM or else found on PATH.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import test from "node:test";
import { requireTool } from "./support.mjs";

const server = createServer(requireTool("sirv")("site")).listen(0, "127.0.0.1").unref();
await once(server, "listening");
const browser = await requireTool("playwright-core").chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic"],
});
test.after(() => browser.close());

const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
page.setDefaultTimeout(60_000);
const complaints = [];
page.on("pageerror", (error) => complaints.push(error));
page.on("console", (message) => complaints.push(message.text()));
test.beforeEach(async () => {
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await reach("ready");
});
test.afterEach(() => assert.deepEqual(complaints, []));

const reach = (state) => page.waitForSelector(`body[data-state="${state}"]`);
const texts = (selector) => page.locator(selector).allTextContents();
const litNodes = async () => (await texts(".node.lit .name")).sort();

async function click(selector, state = "ready") {
  await page.click(selector);
  await reach(state);
}

async function enter(kind, text, state) {
  await page.click(`label:has([value="${kind}"])`);
  await page.fill("#text", text);
  await click("#run", state);
}

test("typed edges are drawn, counted and listed, and the chosen path lights up", async () => {
  await enter("edges", "x y a\n\ny, z, c\nz w a\ny v a");
  assert.deepEqual(await texts("dd"), ["4", "7", "3", "4"]);
  assert.deepEqual(await texts("#list .word"), ["aca", "aa", "a", "c"]);
  assert.deepEqual(await texts("#lengths .note"), ["3", "1", "2", "1", "1", "2"]);
  assert.equal((await texts(".node")).length, 5);
  await click("#list button >> nth=1");
  assert.deepEqual([await litNodes(), await texts(".edge.lit")], [["v", "x", "y"], ["a", "a"]]);
  await click("#lengths button >> nth=2");
  assert.deepEqual(await texts("#list .word"), ["a", "c"]);
  await click("#list button >> nth=1");
  assert.deepEqual(await litNodes(), ["y", "z"]);
});

test("typing alone brings the results up to date", async () => {
  await page.click("text=A word");
  await page.fill("#text", "xnoony");
  await page.waitForSelector("#list .word:text-is('noon')");
});

test("the examples work", async () => {
  await click("text=A DNA site");
  assert.equal((await texts("#list .word"))[0], "GAATTC");
  assert.deepEqual(await litNodes(), ["2", "3", "4", "5", "6", "7", "8"]);
  await click("text=The comb");
  assert.equal((await texts("#list .word")).length, Number(await page.textContent("#distinct")));
});

test("bad input names its line, and old results cannot be chosen", async () => {
  await enter("edges", "x y a\n\ny z a\nz x b", "error");
  assert.equal(await page.textContent("#status"), 'Line 4: edge ["z", "x", "b"] closes a cycle');
  assert.equal(await page.getAttribute("#results", "inert"), "");
  await enter("edges", "x y", "error");
  assert.match(await page.textContent("#status"), /^Line 1: write two nodes and a letter/);
  await enter("edges", "");
  assert.deepEqual(await texts("dd"), ["0", "0", "0", "0"]);
});

test("users' text stays text", async () => {
  const markup = "<img/src=x>";
  await enter("edges", `${markup} <b> ${markup}`);
  assert.deepEqual(await texts("#list .word"), [markup]);
  assert.deepEqual(await litNodes(), ["<b>", "<img/s…"]);
  await enter("edges", markup, "error");
  assert.ok((await page.textContent("#status")).includes(markup));
  assert.equal(await page.locator("img, b").count(), 0);
});

test("a large tree is drawn and listed in part", async () => {
  await enter("word", "a".repeat(5000));
  assert.match(await page.textContent("#caption"), /120 of 5,001 nodes are drawn/);
  assert.deepEqual([(await texts(".node")).length, (await texts("#lengths button")).length], [120, 40]);
  assert.equal((await texts("#list .word"))[0], "a⁵⁰⁰⁰");
  await click("#more");
  assert.equal(await page.textContent("#list button:last-child .note"), "4,801");
});

test("long work can be cancelled, and the page goes on", async () => {
  await enter("comb", "2000000", "working");
  const ended = page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve)));
  await click("#cancel", "cancelled");
  await Promise.all(ended);
  await click("text=A word");
  assert.equal(await page.textContent("#longest"), "15");
});
