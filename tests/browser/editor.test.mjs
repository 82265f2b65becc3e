// Draws automata as a student would, in headless Chromium. Build nerode first; `cargo test` does.
/* global createEditor, drawingToJflap */
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const nerode = process.env.NERODE ?? join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug/nerode");
const scratch = mkdtempSync(join(tmpdir(), "nerode-"));
const read = (path) => readFileSync(join(root, path), "utf8");
const scripts = readdirSync(join(root, "web/editor")).filter((name) => name.endsWith(".js")).sort();
const phone = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };
let browser, page, complaints;

async function open(drawing, device = {}) {
  page = await browser.newPage(device);
  page.setDefaultTimeout(5000);
  complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on("request", (request) => complaints.push(request.url()));
  await page.setContent('<!doctype html><meta name="viewport" content="width=device-width"><main style="height: 200vh"><div class="card"></div></main>');
  await page.addStyleTag({ content: ["src/write/pages/assets/base.css", "src/write/pages/assets/staff.css", "web/editor/editor.css"].map(read).join("") });
  await page.addScriptTag({ content: `"use strict";\n${scripts.map((name) => read(`web/editor/${name}`)).join("")}` });
  await page.evaluate((drawing) => {
    window.changes = [];
    window.editor = createEditor(document.querySelector(".card"), { drawing, onChange: (next) => window.changes.push(next) });
  }, drawing);
}

const button = (name) => page.getByRole("button", { name, exact: true });
const state = (name) => page.getByRole("button", { name: new RegExp(`^State ${name}(,|$)`) });
const drawing = () => page.evaluate(() => window.editor.drawing());
const changes = () => page.evaluate(() => window.changes.length);
const parts = () => page.locator("[data-part]").evaluateAll((nodes) => nodes.map((node) => node.ariaLabel));
const handle = () => page.locator(".editor-handle");

async function press(keys) {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
}

async function type(text) {
  await page.keyboard.type(text);
  await press("Enter");
}

async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function drag(from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

async function swipe(from, to) {
  const session = await page.context().newCDPSession(page);
  for (let step = 0; step <= 6; step++) {
    const point = { x: from.x + ((to.x - from.x) * step) / 6, y: from.y + ((to.y - from.y) * step) / 6 };
    await session.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints: [point] });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

async function accepts(...words) {
  const file = join(scratch, "drawn.jff");
  writeFileSync(file, await page.evaluate(() => drawingToJflap(window.editor.drawing())));
  const { stdout, stderr } = spawnSync(nerode, ["run", file, ...words], { encoding: "utf8" });
  const verdicts = stdout.match(/accept|reject/g) ?? [];
  assert.equal(verdicts.length, words.length, stdout + stderr);
  return words.filter((_, index) => verdicts[index] === "accept");
}

before(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});

after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(complaints, [], "no console message and no request");
});

test("draw with the mouse", async () => {
  await open();
  await button("Add state").click();
  await page.getByRole("application").dblclick({ position: { x: 300, y: 100 } });
  await button("Accepting").click();
  await drag(await centre(handle()), await centre(state("q0")));
  await type("b");
  await drag(await centre(handle()), await centre(state("q0")));
  await type("b");
  await button("Arrow").click();
  await state("q0").click();
  await state("q1").click();
  await type("b");
  await button("Arrow from q0 to q1 on b").locator("text").dblclick();
  await type("a");
  await state("q1").click();
  await handle().click();
  await state("q1").click();
  await page.keyboard.type("a");
  await page.mouse.click(5, 600);
  assert.deepEqual(await accepts("", "a", "ab", "baa", "b"), ["a", "baa"]);

  const [count, from] = [await changes(), await centre(state("q1"))];
  await drag(from, { x: from.x + 100, y: from.y + 50 });
  assert.equal(await changes(), count + 1, "a drag is one change");
  assert.deepEqual((await drawing()).states[1], { id: 1, name: "q1", x: 400, y: 150, start: false, accepting: true });
});

test("draw by touch, and still scroll the page", async () => {
  await open(undefined, phone);
  await button("Add state").tap();
  const first = await centre(state("q0"));
  for (let taps = 0; taps < 2; taps++) await page.touchscreen.tap(first.x + 160, first.y + 120);
  await button("Accepting").tap();
  await state("q0").tap();
  await swipe(await centre(handle()), await centre(state("q1")));
  await button("Empty move (ε)").tap();
  await button("OK").tap();
  await button("Arrow").tap();
  await state("q1").tap();
  await state("q1").tap();
  await type("a b");
  await button("Arrow from q1 to q1 on a, b").locator("text").tap();
  await button("Rename").tap();
  await type("a");
  assert.deepEqual(await accepts("", "aa"), ["", "aa"]);
  await swipe(first, { x: first.x, y: first.y - 50 });
  assert.equal((await drawing()).states[0].y, 50);
  assert.deepEqual(await page.evaluate(() => [scrollY, document.documentElement.scrollWidth]), [0, 390]);
  await swipe({ x: first.x, y: first.y + 220 }, first);
  await page.waitForFunction(() => scrollY > 0);
});

test("draw with keys alone, then undo and redo it all", async () => {
  await open();
  await press("Tab Enter n a t Tab Enter");
  await type("b,λ");
  await press("t Tab Enter");
  await type("a");
  await press("ArrowDown ArrowDown Shift+ArrowRight r");
  await type("end");
  assert.deepEqual(await parts(), ["State q0, start", "State end, accepting", "Arrow from end to q0 on b, ε", "Arrow from q0 to end on a"]);
  assert.deepEqual(await accepts("", "aa", "aba", "ab"), ["aa", "aba"]);
  const whole = await drawing();
  await press("Control+z Control+z");
  assert.equal((await drawing()).states[1].y, 100, "a run of moves is one step");
  for (let steps = 0; steps < 5; steps++) await press("Meta+z");
  assert.deepEqual(await parts(), []);
  for (let steps = 0; steps < 7; steps++) await press(steps % 2 ? "Control+y" : "Control+Shift+Z");
  assert.deepEqual(await page.evaluate(() => window.changes.at(-1)), whole);
  await press("Tab Delete");
  assert.deepEqual(await parts(), ["State end, start, accepting"]);
  await button("Clear").click();
  await press("Control+z Control+z");
  assert.deepEqual(await drawing(), whole);
});

test("blank labels and names are refused, and markup stays text", async () => {
  await open();
  await press("Tab n n t Enter Enter");
  assert.match(await page.getByRole("alert").textContent(), /Type a symbol/);
  await press("Escape");
  assert.deepEqual(await parts(), ["State q0, start", "State q1"]);
  await press("r");
  await type("q0");
  assert.match(await page.getByRole("alert").textContent(), /Another state/);
  await page.getByLabel("State name").fill(" ");
  await press("Enter");
  assert.match(await page.getByRole("alert").textContent(), /needs a name/);
  await type('<img src="x">&');
  await press("s a t Enter");
  await type("< &");
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.locator(".editor-state text").last().textContent(), '<img src="x">&');
  assert.deepEqual(await accepts("<&"), ["<&"]);
});

test("restore what can be saved, and load as a step", async () => {
  await open({
    states: [null, { id: 3, name: "a\u0000\uFFFF", x: NaN, y: -5 }, { id: 3 }, { id: 4, name: "a", x: 200, y: 90, accepting: true }],
    arrows: [7, { from: 3, to: 9, symbols: ["a"] }, { from: 3, to: 4, symbols: ["a", 1] }, { from: 3, to: 4, symbols: [""] }, { from: 4, to: 4, symbols: ["\u0001"] }],
  });
  const saved = ["State a, start", "State q0, accepting", "Arrow from a to q0 on a, ε"];
  assert.deepEqual([await parts(), await changes()], [saved, 0]);
  for (const garbage of [null, "text", { states: 3, arrows: {} }]) await page.evaluate((value) => window.editor.load(value), garbage);
  assert.deepEqual([await parts(), await changes()], [[], 3]);
  await button("Undo").click();
  assert.deepEqual(await parts(), saved);
});

test("a second editor, made while hidden, fits its box and keeps its keys", async () => {
  await open();
  await page.evaluate(() => {
    const box = document.querySelector("main").appendChild(document.createElement("section"));
    box.hidden = true;
    createEditor(box, { onChange() {} });
    box.hidden = false;
  });
  await page.waitForFunction(() => document.querySelector("section svg").clientWidth > 1000);
  await page.locator("section svg").click();
  await press("n");
  assert.deepEqual([await parts(), await changes()], [["State q0, start"], 0]);
});
