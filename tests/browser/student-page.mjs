// What the tests of the students' page share. Build nerode and run web/build.sh first.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const target = process.env.CARGO_TARGET_DIR ?? join(root, "target");
const binary = process.env.NERODE ?? join(target, "debug/nerode");
export const blank = process.env.NERODE_PAGE ?? join(target, "page/nerode.html");
export const scratch = mkdtempSync(join(tmpdir(), "nerode-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Runs the binary in the scratch folder, and gives what it printed. */
export function nerode(...args) {
  const { status, stdout, stderr } = spawnSync(binary, args, { cwd: scratch, encoding: "utf8" });
  assert.ok(status < 2, stderr);
  return stdout;
}

/** Writes NAME.sealed and NAME.html, and gives the page's path. */
export function bake(rubric, name) {
  nerode("seal", rubric, "--out", `${name}.sealed`);
  nerode("page", `${name}.sealed`, "--out", `${name}.html`, "--blank", blank);
  return join(scratch, `${name}.html`);
}

/** Opens the file in a new browser, and fails on any console message or request. */
export async function visit(file, use, options = {}) {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  try {
    const page = await (await browser.newContext(options)).newPage();
    const complaints = [];
    const url = pathToFileURL(file).href;
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(String(error)));
    page.on("dialog", (dialog) => complaints.push(dialog.message()));
    page.on("request", (request) => request.url() === url || /^(blob|data):/.test(request.url()) || complaints.push(request.url()));
    await page.goto(url);
    await page.locator("#workbench section").first().waitFor({ state: "attached" });
    await use(page);
    assert.deepEqual(complaints, [], "no console message and no request");
  } finally {
    await browser.close();
  }
}

/** Drops files or folders from disk on an element, as a file manager would. */
export async function drop(page, selector, ...files) {
  await page.locator(selector).scrollIntoViewIfNeeded();
  const { x, y } = await page.locator(selector).boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: x + 5, y: y + 5, data: { items: [], files, dragOperationsMask: 1 } });
  }
  await session.detach();
}

/** Drops a student's files on the homework, and waits until they are checked. */
export async function dropAndWait(page, ...files) {
  await drop(page, ".drop", ...files);
  await page.locator(".drop [aria-busy=false]:not(:empty)").waitFor();
}

/** Clicks, and saves the download into a folder of the scratch folder under the name that the page gave. */
export async function download(page, control, folder) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  const path = join(scratch, folder, file.suggestedFilename());
  await file.saveAs(path);
  return { path, name: file.suggestedFilename(), text: readFileSync(path, "utf8") };
}

/** Holds each card's verdict, reason and messages to what `nerode check` prints for the same files. */
export async function assertSameAsBinary(page, sealed, path) {
  const shown = await page.locator("#homework section[id]").evaluateAll((cards) =>
    cards.map((card) => ({
      head: `${card.querySelector("h2").firstChild.textContent} is ${card.querySelector(".badge").textContent.slice(2)}. ${card.querySelector(".reason").textContent}`,
      word: [...card.querySelectorAll(".findings > ul > li")].map((item) => item.textContent).find((text) => / but should/.test(text)),
    })),
  );
  const printed = nerode("check", sealed, path);
  const heads = [...printed.matchAll(/^(?:.*: )?(?:ok|error): (\S+ is (?:correct|incorrect|invalid|missing|ambiguous|partly right)\b.*)$/gm)].map((found) => found[1]);
  assert.deepEqual(shown.map(({ head }) => head), heads);
  for (const { word } of shown) assert.ok(!word || printed.includes(word), word);
  return shown.length;
}
