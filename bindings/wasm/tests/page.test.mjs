// Tests the web page in Chromium. The browser is the program that $CHROMIUM names, or else is found on PATH.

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

const [DESKTOP, PHONE] = [{ width: 1200, height: 800 }, { width: 375, height: 700 }];
const address = `http://127.0.0.1:${server.address().port}/`;
const page = await browser.newPage();
page.setDefaultTimeout(60_000);
const complaints = [];
page.on("pageerror", (error) => complaints.push(error));
page.on("console", (message) => complaints.push(message.text()));
test.beforeEach(async () => {
  await page.setViewportSize(DESKTOP);
  await page.goto(address);
  await reach("ready");
});
test.afterEach(() => assert.deepEqual(complaints.splice(0), []));

const reach = (state) => page.waitForSelector(`body[data-state="${state}"]`);
const texts = (selector) => page.locator(selector).allTextContents();
const listed = () => texts("#list .word");
const notes = () => page.textContent("#notes");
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
  assert.deepEqual(await listed(), ["aca", "aa", "a", "c"]);
  assert.deepEqual(await texts("#list .count"), ["×2", "×1", "×3", "×1"]);
  assert.equal(await page.isVisible("#remarks"), false);
  assert.deepEqual(await texts("#lengths .note"), ["3", "1", "2", "1", "1", "2"]);
  assert.equal((await texts(".node")).length, 5);
  await click("#list button >> nth=1");
  assert.deepEqual([await litNodes(), await texts(".edge.lit")], [["v", "x", "y"], ["a", "a"]]);
  await click("#lengths button >> nth=2");
  assert.deepEqual(await listed(), ["a", "c"]);
  await click("#list button >> nth=1");
  assert.deepEqual(await litNodes(), ["y", "z"]);
});

test("typing alone brings the results up to date", async () => {
  await page.click("text=A word");
  await page.fill("#text", "xnoony");
  await page.waitForSelector("#list .word:text-is('noon')");
});

test("the examples work", async () => {
  await click("text=A DNA palindrome");
  assert.equal((await listed())[0], "GAATTC");
  assert.deepEqual(await litNodes(), ["2", "3", "4", "5", "6", "7", "8"]);
  await click("text=The comb");
  assert.equal((await listed()).length, Number(await page.textContent("#distinct")));
});

test("bad input names its line, and old results cannot be chosen", async () => {
  await enter("edges", "x y a\n\ny z a\nz x b", "error");
  assert.equal(await page.textContent("#status"), 'Line 4: edge ["z", "x", "b"] closes a cycle');
  assert.equal(await page.getAttribute("#results", "inert"), "");
  await enter("edges", "x y", "error");
  assert.match(await page.textContent("#status"), /^Line 1: write two nodes and a letter/);
  await page.fill("[name=minLength]", "1.5");
  await click("#run", "error");
  assert.equal(await page.textContent("#status"), '"Minimum length" must be a whole number of at least 1');
});

test("a header is skipped with a note, and quotes and tabs give the result of the clean list", async () => {
  for (const [text, note] of [
    ["x y a\ny z b\nz w a", /^$/],
    ["source,target,label\nx,y,a\ny,z,b\nz,w,a", /^Line 1 was skipped as a header: "source,target,label"\.$/],
    ['"x","y","a"\n"y","z, north","b"\n"z, north",w,a', /^$/],
    ["Old Mill\tThe Ford\ta\nThe Ford\tz\tb\nz\tw\ta", /^$/],
    ["x y a\ny z b\nz y b\nz w a", /^$/],
  ]) {
    await enter("edges", text);
    assert.deepEqual([await listed(), await texts("dd")], [["aba", "a", "b"], ["3", "4", "3", "3"]]);
    assert.match(await notes(), note);
  }
});

test("a forest gets a note, and an empty box gets a prompt", async () => {
  await enter("edges", "x y a\np q a");
  assert.match(await notes(), /a forest of 2 trees/);
  for (const kind of ["edges", "word", "dna", "comb"]) {
    await enter(kind, " ".repeat(Number(kind !== "word")));
    assert.match(await page.innerText("#notes"), /^Type /);
    assert.deepEqual(await texts("dd"), ["0", "0", "0", "0"]);
  }
});

test("DNA in lower case, as RNA or as FASTA gives its palindromes", async () => {
  await click("text=A DNA palindrome");
  const sites = ["GAATTC", "AATT", "GGCC"];
  for (const text of ["ctgaattctggcct", "1 CUGAAuucug gccu", ">x aatt\nctgaa\nttctggcc\n>x\ngaNNtc"]) {
    await enter("word", text);
    assert.deepEqual(await listed(), sites);
    assert.match(await notes(), /Read as DNA/);
  }
  assert.match(await notes(), /FASTA, with 2 records.*2 letters, such as N, pair with nothing/);
  await enter("edges", "0 1 a\n1 2 A\n2 3 t\n3 4 T");
  assert.deepEqual(await listed(), ["AATT"]);
  await page.fill("[name=mirror]", "");
  await enter("word", ">x\nctgaattctggcct");
  assert.deepEqual(await listed(), sites);
  await enter("word", "ctgaattctggcct");
  assert.match(await notes(), /looks like DNA/);
  await enter("word", ">protein level\nMKEE\nKM");
  assert.deepEqual(await listed(), ["MKEEKM", "KEEK"]);
  await enter("edges", ">x\nctgaattctggcct", "error");
  assert.match(await page.textContent("#status"), /looks like DNA/);
});

test("an accented letter or a joined emoji is one letter, however it is encoded", async () => {
  const [family, flag] = ["👩‍👩‍👧", "🇵🇱"];
  await enter("word", `e\u0301${family}${flag}q\u0307${flag}${family}\u00e9`);
  assert.deepEqual([await page.textContent("#longest"), await page.textContent("#edges")], ["7", "7"]);
  assert.equal((await listed())[0], `\u00e9${family}${flag}q\u0307${flag}${family}\u00e9`);
  assert.equal((await texts(".edge.lit"))[1], family);
  await enter("word", `${family}${flag}x`.repeat(300));
  assert.equal(await page.textContent("#edges"), "900");
  await page.fill("[name=mirror]", `e\u0301${family}`);
  await enter("edges", `0 1 e\u0301\n1 2 ${family}`);
  assert.deepEqual(await listed(), [`\u00e9${family}`]);
});

test("the results name the filters in force", async () => {
  await click("text=A DNA palindrome");
  await page.fill("[name=maxLength]", "9");
  await page.selectOption("[name=parity]", "odd");
  await page.check("[name=downward]");
  await enter("word", "racecar");
  const filters = "at least 4 letters, at most 9 letters, odd lengths only, downward paths only, mirror pairs AT CG";
  assert.equal(await page.innerText("#filters"), `Filters in force: ${filters}.`);
  assert.match(await notes(), /None of the letters in the mirror pairs occurs/);
});

test("after Back, the results are those of what is in the box", async () => {
  for (const [kind, text, word] of [["edges", "x y q\ny z q", "qq"], ["dna", "ggatcc", "GGATCC"]]) {
    await enter(kind, text);
    await page.goto("about:blank");
    await page.goBack();
    await reach("ready");
    assert.deepEqual([await page.inputValue("#text"), (await listed())[0]], [text, word]);
  }
});

test("on a phone the small examples fit, and the lit path of a larger tree can be seen", async () => {
  const isInFrame = (selector) =>
    page.$$eval(selector, (elements) => {
      const frame = document.getElementById("canvas").getBoundingClientRect();
      const fits = ({ left, right, top, bottom }) =>
        left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
      return elements.length > 0 && frame.right <= innerWidth && elements.every((e) => fits(e.getBoundingClientRect()));
    });
  await page.setViewportSize(PHONE);
  await page.waitForFunction(() => document.getElementById("picture").getBoundingClientRect().right <= innerWidth);
  for (const example of ["A small tree", "A word", "A DNA palindrome", "A hairpin", "The comb"]) {
    await click(`text=${example}`);
    assert.ok(await isInFrame("#picture > *"), example);
  }
  await enter("word", "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMLKJIHG");
  assert.deepEqual([await isInFrame(".lit"), await isInFrame(".node")], [true, false]);
});

test("the DNA mode lists the stems under its four controls, and draws the chosen one as a hairpin", async () => {
  const drawn = async () => [(await texts(".base")).join(""), await page.locator(".bond").count()];
  await page.click('label:has([value="dna"])');
  assert.equal(await page.isVisible("[name=mirror]"), false);
  await page.fill("[name=minArm]", "6");
  await enter("dna", ">x first\nGGATCAtt\nacTGGTCC\n>y\nccaaagaattcNtttgg");
  assert.deepEqual([await texts("dd"), await listed()], [["0", "0", "33", "2"], []]);

  await page.fill("[name=mismatches]", "1");
  await page.fill("[name=maxSpacer]", "4");
  await enter("dna", "GGATCAttacTGGTCC");
  assert.deepEqual([await listed(), await texts("#list .note")], [["GGATCA ttac TGGTCC"], ["6", "0–16"]]);
  assert.deepEqual([await drawn(), await texts(".base.mismatch")], [["GGATCAttacTGGTCC", 5], ["T", "G"]]);
  assert.match(await page.textContent("#caption"), /^arm 6, spacer 4 · 1 mismatch · at 0–16/);
  const filters = /at least 6 bases, spacers of at most 4 bases, at most 1 mismatch, complement/;
  assert.match(await page.textContent("#filters"), filters);

  await page.fill("[name=mismatches]", "0");
  await page.selectOption("[name=pairs]", "wobble");
  await click("#run");
  assert.deepEqual(await drawn(), ["GGATCAttacTGGTCC", 6]);
  await page.fill("[name=maxSpacer]", "3");
  await click("#run");
  assert.deepEqual([await listed(), await drawn()], [[], ["", 0]]);

  await page.fill("[name=minArm]", "5");
  await page.selectOption("[name=pairs]", "same");
  await enter("dna", ">x\nGAGGAaggag\n>y\nACGTCANNACTGCA");
  assert.deepEqual(await listed(), ["ACGTCA nn ACTGCA", "GAGGAAGGAG"]);
  await click("#list button >> nth=1");
  assert.deepEqual(await drawn(), ["GAGGAAGGAG", 5]);
});

test("the DNA mode shortens a long stem, and refuses what is not DNA", async () => {
  await page.click('label:has([value="dna"])');
  await page.fill("[name=minArm]", "500");
  await page.fill("[name=maxSpacer]", "100");
  await enter("dna", "A".repeat(500) + "c".repeat(100) + "T".repeat(500));
  assert.match((await texts(".base")).join(""), /^A{10}…A{10}c{10}…c{10}T{10}…T{10}$/);
  await enter("dna", ">x\nACGT\nMKEL", "error");
  assert.match(await page.textContent("#status"), /^Line 3: "MKEL" has "E", which is not a base/);
  await page.fill("[name=mismatches]", "65");
  await enter("dna", "ACGT", "error");
  assert.equal(await page.textContent("#status"), '"Mismatches" must be a whole number from 0 to 64');
});

test("users' text stays text", async () => {
  const markup = "<img/src=x>";
  await enter("edges", `${markup} <b> ${markup}`);
  assert.deepEqual(await listed(), [markup]);
  assert.deepEqual(await litNodes(), ["<b>", "<img/s…"]);
  await enter("edges", markup, "error");
  assert.ok((await page.textContent("#status")).includes(markup));
  await enter("edges", `${markup}\nsource,target,label\nx,y,a`);
  assert.ok((await notes()).includes(markup));
  await enter("dna", `>${markup}\nGAATTC\n><b>\nGGATCC`);
  assert.deepEqual(await texts("#list .note:last-child"), [`${markup} 0–6`, "<b> 0–6"]);
  assert.equal(await page.locator("img, b").count(), 0);
});

test("a large tree is drawn and listed in part", async () => {
  await enter("word", "a".repeat(5000));
  assert.match(await page.textContent("#caption"), /120 of 5,001 nodes are drawn/);
  assert.deepEqual([(await texts(".node")).length, (await texts("#lengths button")).length], [120, 40]);
  assert.equal((await listed())[0], "a⁵⁰⁰⁰");
  await click("#more");
  assert.equal(await page.textContent("#list button:last-child .note"), "4,801");
  assert.equal(await page.textContent("#list button:last-child .count"), "×200");
});

test("long work can be cancelled, and the page goes on", async () => {
  await enter("comb", "2000000", "working");
  const ended = page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve)));
  await click("#cancel", "cancelled");
  await Promise.all(ended);
  await click("text=A word");
  assert.equal(await page.textContent("#longest"), "15");
});
