// Settles flags in index.html as a TA would, in headless Chromium, and grades again with what the page gives.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const nerode = process.env.NERODE ?? join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug/nerode");
const RUBRIC = "title: Work\ndefaults: {points: 10, alphabet: [0, 1]}\nproblems:\n  - {id: q1, regex: (0+1)*1}\n  - {id: q2, regex: (0+1)*1}\n";
const RIGHT = "    0 1\n-> a a b\n * b a b\n";
const WRONG = "    0 1\n-> a a b\n * b b b\n";
const UNREADABLE = "((( no answer";
const HEADER = "student,problem,mistake,score,comment,answer,late";
let browser, context, page, complaints, scratch;

function write(files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, path)), { recursive: true });
    writeFileSync(join(scratch, path), content);
  }
}

/** Grades `class`, opens the index, and gives a way to look up each result. */
async function grade({ rubric = "rubric.yaml", out = "results", overrides } = {}) {
  const flags = overrides ? ["--overrides", overrides] : [];
  execFileSync(nerode, ["grade", rubric, "class", "--out", out, ...flags], { cwd: scratch, stdio: "pipe" });
  await page.goto(pathToFileURL(join(scratch, out, "index.html")).href);
  await ready();
  const results = read(`${out}/results.jsonl`).trim().split("\n").map((line) => JSON.parse(line));
  return (student, problem) => results.find((result) => result.student === student && result.problem === problem);
}

async function gradeSample(overrides) {
  cpSync(join(root, "submissions-sample"), join(scratch, "class"), { recursive: true });
  return grade({ rubric: join(root, "rubrics/homework1.yaml"), overrides });
}

/** Saves the download as `new.csv`, and gives its lines. */
async function download() {
  const [file] = await Promise.all([page.waitForEvent("download"), press("d")]);
  await file.saveAs(join(scratch, "new.csv"));
  return read("new.csv").replace("\ufeff", "").trimEnd().split("\r\n");
}

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

const ready = () => page.locator("#decisions").waitFor();
const read = (path) => readFileSync(join(scratch, path), "utf8");
const type = (text) => page.keyboard.insertText(text);
const text = (selector) => page.locator(selector).textContent();
const sheet = () => page.locator("#sheets > article:visible");
const heading = () => sheet().locator("h2").textContent();

before(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});

after(() => browser.close());

beforeEach(async () => {
  scratch = mkdtempSync(join(tmpdir(), "nerode-"));
  write({ "rubric.yaml": RUBRIC });
  context = await browser.newContext();
  complaints = [];
  context.on("console", (message) => complaints.push(message.text()));
  context.on("weberror", (error) => complaints.push(String(error.error())));
  context.on("request", (request) => {
    if (!/^file:.*\/(index\.html|handed-in\/\w+\.png)$/.test(request.url())) complaints.push(request.url());
  });
  page = await context.newPage();
});

afterEach(async () => {
  await context.close();
  rmSync(scratch, { recursive: true });
  assert.deepEqual(complaints, [], "no console message, and no request but for a picture beside the page");
});

test("settle three flags and a group by keyboard, reload, download and grade again", async () => {
  write({ "old.csv": 'Student;Who;Problem;Score;Comment\nada sample;"Kim; TA";q3;4,5;\'-0.5, untidy\nBen Sample;Lee;;;See me\n' });
  const first = await gradeSample("old.csv");
  await press("r");
  assert.match(await heading(), /^Dev Sample, q2/);
  assert.match(await sheet().locator(".notice").textContent(), /the label "a,b"/);
  assert.equal(await sheet().locator("svg").count(), 1);
  assert.match(await sheet().locator(".lines").textContent(), /<read>a,b<\/read>/);
  await press("a");
  assert.match(await heading(), /^Eli Sample, q1/);
  await press("s", "9", "Tab");
  await type('=1+1, "nearly"');
  await press("Shift+Enter");
  await type("Mark the start state.");
  await press("Enter", "j");
  assert.deepEqual(await sheet().locator(".path").allTextContents(), ["Fay Sample/q1 (1).jff", "Fay Sample/q1.jff"]);
  await press("j");
  assert.match(await heading(), /^Gus Sample, q1/);
  await page.waitForFunction((picture) => picture.naturalWidth > 0, await sheet().locator("img").elementHandle());
  await press("s", "5", "0", "%", "Enter", "Escape");
  await page.getByRole("button", { name: "Review this group" }).first().press("Enter");
  const members = await sheet().locator("p a[href^=feedback]").allTextContents();
  assert.ok(members.length > 1);
  await press("s", "3", "Enter");

  await page.reload();
  await ready();
  assert.match(await text("#progress"), /^3 of 10 flagged answers decided.*apply 4 decisions/);
  const lines = await download();
  assert.deepEqual(lines.slice(0, 3), [
    "Student,Who,Problem,Score,Comment,mistake,answer,late",
    'ada sample,"Kim; TA",q3,"4,5","\'-0.5, untidy",,,',
    "Ben Sample,Lee,,,See me,,,",
  ]);
  const result = await gradeSample("new.csv");
  const settled = [["Dev Sample", "q2"], ["Eli Sample", "q1"], ["Gus Sample", "q1"]];
  assert.deepEqual(settled.map((answer) => first(...answer).review), [true, true, true]);
  assert.deepEqual(settled.map((answer) => result(...answer).review), [false, false, false]);
  assert.deepEqual(settled.map((answer) => result(...answer).score), [first("Dev Sample", "q2").score, 9, 5]);
  assert.deepEqual(members.map((member) => result(member, "q1").score), members.map(() => 3));
  assert.equal(result("Ada Sample", "q3").score, 4.5);
  assert.match(read("results/feedback/eli-sample.txt"), /- =1\+1, "nearly"\n {2}- Mark the start state\.\n/);
  assert.equal(await text("#progress"), "0 of 7 flagged answers decided.");
  assert.equal(await page.locator("#earlier").isVisible(), false);
  assert.deepEqual(await download(), lines);
});

test("a bad score is refused, typing is not lost, and a decision can be withdrawn", async () => {
  write({ "class/ada/q1.txt": UNREADABLE, "class/ben/q1.txt": UNREADABLE });
  await grade();
  await press("r", "s", "Enter");
  assert.match(await text("#refusal"), /Give a score or a comment/);
  for (const score of ["-1", "ten", "1e1", "1,000", "10.5", "101%"]) {
    await type(score);
    await press("Enter");
    assert.match(await text("#refusal"), /is not a score\. Give points from 0 to 10|is more than the 10/, score);
  }
  await type("7,5");
  await press("Escape", "j", "k", "Enter", "k");
  assert.equal(await text("#decided"), "Decided: score 7.5.");
  await press("u", "j", "a", "u");
  assert.match(await heading(), /^ben/);
  assert.deepEqual(await download(), [HEADER]);
});

test("markup stays text, and any comment comes back as it was typed", async () => {
  const markup = "<img src=x onerror=console.log(1)>";
  const comments = [`</script>${markup}`, "+1", "-2 for this", "@you", "'=x", "'tis", '="a"', "007", 'a;b,"c"\td'];
  const students = comments.map((_, number) => `=${number}, "${markup}`);
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" onload="console.log(2)"><script>console.log(3)</script></svg>';
  students.forEach((student) => write({ [`class/${student}/q1 ${markup}.svg`]: svg, [`class/${student}/q2.txt`]: RIGHT }));
  await grade();
  await press("r");
  assert.ok((await heading()).startsWith(students[0]));
  assert.equal(await sheet().locator(".path").textContent(), `${students[0]}/q1 ${markup}.svg`);
  assert.equal(await sheet().locator(".lines").textContent(), svg);
  for (const comment of comments) {
    await press("c");
    await type(comment);
    await press("Escape", "a");
  }
  assert.doesNotMatch((await download()).join("\n"), /(^|,)"?[=+@-]/m);
  rmSync(join(scratch, "class", students[0], `q1 ${markup}.svg`));
  await grade();
  assert.ok((await text("#earlier li")).includes(comments[0]));
  assert.equal(await page.locator("img").count(), 0);
  await grade({ overrides: "new.csv" });
  const { rows } = JSON.parse(await page.locator("#review").getAttribute("data-run"));
  assert.deepEqual(rows.map((row) => [row.subject[0], row.comment]), students.map((student, at) => [student, comments[at]]));
});

test("after a regrade a decision holds only for the answer that it was made on", async () => {
  for (const student of ["ada", "ben", "cy", "di"]) write({ [`class/${student}/q1.txt`]: UNREADABLE });
  write({ "class/eve/q1.txt": WRONG, "class/fay/q1.txt": RIGHT, "class/fay/scan.pdf": "%PDF-1.4 first" });
  await grade();
  await press("r");
  for (const score of "12345") await press("s", score, "Enter");
  await press("j", "s", "6", "Enter");
  write({ "class/abe/q1.txt": UNREADABLE, "class/ben/q1.txt": `${UNREADABLE}!`, "class/eve/q1.txt": RIGHT });
  write({ "class/fay/scan.pdf": "%PDF-1.4 second", "old.csv": "student,problem,comment\ndi,q1,By hand\n" });
  rmSync(join(scratch, "class/cy"), { recursive: true });
  await grade({ overrides: "old.csv" });
  assert.deepEqual((await page.locator("#earlier li").allTextContents()).map((line) => /download: (.*)\./.exec(line)[1]), [
    "the answer has changed",
    "this student or problem is gone",
    "the overrides file now has another row for it",
    "the student's files have changed",
    "no answer has this mistake any more",
  ]);
  await press("r", "j", "j");
  assert.equal(await text("#decided"), "You had decided score 2, but the answer has changed.");
  await press("j", "s", "8", "Enter");
  await download();
  const result = await grade({ overrides: "new.csv" });
  assert.deepEqual(["abe", "ada", "ben", "di"].map((student) => result(student, "q1").score), [0, 1, 0, 8]);
  assert.match(read("results/feedback/di.txt"), /By hand/);
  await page.getByRole("button", { name: "Discard" }).first().click();
  assert.equal(await page.locator("#earlier li").count(), 3);
});

test("a mended rubric keeps a score that was given, but not one that was only accepted", async () => {
  write({ "class/ada/problem1.txt": WRONG, "class/ben/problem1.txt": WRONG });
  await grade();
  await press("r", "g");
  assert.match(await heading(), /^A group of 2 students/);
  await press("Escape", "r", "a", "s", "4", "Enter");
  write({ "rubric.yaml": RUBRIC.replace("(0+1)*1", "0*1(0+1)*") });
  await grade();
  assert.match(await text("#earlier li"), /^ada, q1.*the score that was accepted is now 10/);
  assert.deepEqual((await download()).slice(1).map((line) => line.split(",", 4).join()), ["ben,q1,,4"]);
});

test("homeworks do not share decisions, though tabs do and a moved folder can fetch them", async () => {
  const untitled = RUBRIC.replace("title: Work\n", "");
  write({ "class/ada/q1.txt": UNREADABLE, "other.yaml": RUBRIC.replace("Work", "More"), "1/hw.yaml": untitled, "2/hw.yaml": untitled });
  await grade({ rubric: "1/hw.yaml" });
  const tab = await context.newPage();
  await tab.goto(page.url());
  await tab.getByText("0 of 1 flagged").waitFor();
  await press("r", "a");
  await tab.getByText("1 of 1 flagged").waitFor();
  for (const run of [{ rubric: "2/hw.yaml" }, { rubric: "other.yaml" }, { rubric: "1/hw.yaml", out: "moved" }]) {
    await grade(run);
    assert.deepEqual(await download(), [HEADER]);
  }
  await page.getByRole("button", { name: "Use them here" }).click();
  assert.equal((await download()).length, 2);
});

test("without storage the page says so, and the download still works", async () => {
  write({ "class/ada/q1.txt": UNREADABLE });
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("denied"); } }));
  await grade();
  assert.match(await page.locator("#look .unsaved:visible").textContent(), /does not let the page store decisions/);
  await press("r", "a");
  assert.match((await download())[1], /^ada,q1,,0,,a\w{9},$/);
});

test("on a phone every sheet fits, with its buttons in reach", async () => {
  await page.setViewportSize({ width: 390, height: 740 });
  await gradeSample();
  await page.locator("#decisions").getByRole("button", { name: "Review" }).click();
  for (let left = await page.locator("#sheets > article").count(); left > 0; left--) {
    assert.equal(await page.locator("#sheets").evaluate((pane) => pane.scrollWidth), 390, await heading());
    await press("j");
  }
  const { y, height } = await page.getByRole("button", { name: "Accept" }).boundingBox();
  assert.ok(y + height <= 740);
});

test("decisions that version 1 kept in the browser give the same download", async () => {
  cpSync(join(root, "tests/stored/v1-course"), scratch, { recursive: true });
  await grade();
  const stored = JSON.parse(read("review-storage.json").replaceAll("/course", scratch));
  await page.evaluate((stored) => Object.assign(localStorage, stored), stored);
  await page.reload();
  await ready();
  await download();
  assert.equal(read("new.csv"), read("overrides.csv"));
});
