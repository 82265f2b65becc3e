// Uses the reports as a person would, in headless Chromium. Build nerode first; `cargo test` does.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const nerode = process.env.NERODE ?? join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug/nerode");
const scratch = mkdtempSync(join(tmpdir(), "nerode-"));
let browser, page, complaints;

function grade(submissions, out) {
  execFileSync(nerode, ["grade", join(root, "rubrics/homework1.yaml"), submissions, "--out", join(scratch, out)], { stdio: "pipe" });
}

const open = (path) => page.goto(pathToFileURL(join(scratch, path)).href);
const names = () => page.locator("#class tbody tr:visible a").allTextContents();
const sortBy = (column) => page.locator("#class").getByRole("button", { name: column });

before(async () => {
  grade(join(root, "submissions-sample"), "sample");
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});

after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

beforeEach(async () => {
  page = await browser.newPage();
  complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on("request", (request) => {
    if (!request.isNavigationRequest() || !request.url().startsWith("file:")) complaints.push(request.url());
  });
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(complaints, [], "no console message and no request");
});

test("sort, filter, follow a link and step through a word", async () => {
  await open("sample/index.html");
  assert.equal(await page.locator("h2").first().textContent(), "Needs a person");
  await sortBy("Total").click();
  assert.deepEqual((await names()).slice(0, 3), ["Gus Sample", "Eli Sample", "Ivo Sample"]);
  await sortBy("Total").click();
  assert.equal((await names()).at(-1), "Gus Sample");
  await page.getByLabel("Only those flagged").check();
  assert.equal((await names()).length, 6);
  await page.getByLabel("Only those flagged").uncheck();
  await page.getByLabel("Search").fill("zoe");
  assert.deepEqual(await names(), ["Zoë Sample"]);
  await page.getByLabel("Search").fill("BEN");
  await page.locator("#class").getByRole("link", { name: "Ben Sample" }).click();
  assert.equal(await page.locator("h1").textContent(), "Ben Sample");

  const problem = page.locator("#p1");
  const visited = [];
  for (let step = 0; step < 6; step++) {
    await problem.getByRole("button", { name: "Step" }).click();
    visited.push(await problem.locator(".states .now text").textContent());
  }
  assert.deepEqual(visited, ["q0", "q1", "q2", "q3", "q0", "q1"]);
  assert.match(await problem.locator("output").textContent(), /rejected, but it should be accepted/);
});

test("the keyboard does the same, and two words do not mix", async () => {
  await open("sample/index.html");
  await sortBy("Student").focus();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Space");
  assert.equal((await names())[0], "Zoë Sample");

  await open("sample/feedback/ivo-sample.html");
  const steps = page.locator("#p1").getByRole("button", { name: "Step" });
  await steps.first().press("Enter");
  await steps.last().focus();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  assert.deepEqual(await page.locator("#p1 .states .now text").allTextContents(), ["q1"]);
  assert.deepEqual(await page.locator("#p1 output").allTextContents(), ["", 'Read "0": now in q1.']);
});

test("nothing runs off the side of a phone", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const path of ["sample/index.html", "sample/feedback/ben-sample.html"]) {
    await open(path);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, path);
  }
});

test("a large class shows a page of rows, but searches and prints all", async () => {
  for (let number = 0; number < 230; number++) {
    cpSync(join(root, "submissions-sample/Ben Sample"), join(scratch, `class/student${number}`), { recursive: true });
  }
  grade(join(scratch, "class"), "large");
  await open("large/index.html");
  assert.equal((await names()).length, 200);
  await page.getByLabel("Search").fill("student99");
  assert.deepEqual(await names(), ["student99"]);
  await page.getByLabel("Search").fill("");
  await page.pdf();
  assert.equal((await names()).length, 230);
});
