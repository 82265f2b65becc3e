// Uses the students' page as a student would, and holds it to the binary.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertSameAsBinary, bake, blank, download, drop, dropAndWait, nerode, root, scratch, visit } from "./student-page.mjs";

const rubric = join(root, "rubrics/homework1.yaml");
const homework = bake(rubric, "homework1");
const button = (within, name) => within.getByRole("button", { name, exact: true });
const says = (within, text) => within.getByText(text).first().waitFor();
const isShownAs = (card, status) => card.locator(`h2 .badge.${status}`).waitFor();

function write(path, text) {
  mkdirSync(join(scratch, path, ".."), { recursive: true });
  writeFileSync(join(scratch, path), text);
  return join(scratch, path);
}

async function type(card, text) {
  await button(card, "Type").click();
  await card.locator("textarea").fill(text);
}

test("draw a wrong DFA, mend it, download it, and get full marks from the binary", () =>
  visit(homework, async (page) => {
    const card = page.locator("#p1");
    const state = (number) => card.getByRole("button", { name: new RegExp(`^State q${number}(,|$)`) });
    await says(card, "Give a DFA for the binary words that end in 010.");
    await button(card, "Draw").click();
    for (let count = 0; count < 4; count++) await button(card, "Add state").click();
    await button(card, "Accepting").click();
    const arrow = async (from, symbol, to) => {
      await button(card, "Arrow").click();
      await state(from).click();
      await state(to).click();
      await card.getByLabel("Arrow symbols").fill(symbol);
      await page.keyboard.press("Enter");
    };
    for (const [from, symbol, to] of ["001", "010", "101", "112", "203", "210", "301", "310"]) await arrow(from, symbol, to);
    await says(card, 'rejects "01010" but should accept it');
    await isShownAs(card, "incorrect");
    await button(card, "Step →").click();
    await button(card, "Step →").click();
    assert.equal(await card.locator(".findings .states .now text").textContent(), "q1");

    await button(card, "Undo").click();
    await arrow(3, "1", 2);
    await isShownAs(card, "correct");
    await card.getByLabel("Try words").fill("01010 ε");
    await says(card, /accept "01010".*\sreject the empty word/);

    await page.reload();
    await isShownAs(card, "correct");
    assert.equal((await download(page, button(card, "Download q1.jff"), "class/Ada Sample")).name, "q1.jff");
    await type(page.locator("#p3"), "(b + ab*a)*");
    await says(page.locator("#tally"), "2 of 4 right");
    await download(page, button(page, "Download all as a zip"), "class/Ben Sample");
    assert.deepEqual(await page.locator("#packed .notice").allTextContents(), ["It has no answer to q2, q4."]);
    nerode("grade", rubric, "class", "--no-reports");
    const gradebook = readFileSync(join(scratch, "results/gradebook.csv"), "utf8");
    assert.match(gradebook, /^Ada Sample,10,0,0,0,10,/m);
    assert.match(gradebook, /^Ben Sample,10,0,5,0,15,/m);
  }));

for (const [name, folder] of [["homework1", "submissions-sample"], ...[2, 3, 4].map((number) => [`homework${number}`, `samples/homework${number}`])]) {
  test(`each sample student of ${name} gets the binary's verdicts`, () =>
    visit(bake(join(root, `rubrics/${name}.yaml`), name), async (page) => {
      for (const student of readdirSync(join(root, folder))) {
        await dropAndWait(page, join(root, folder, student));
        assert.ok((await assertSameAsBinary(page, `${name}.sealed`, join(root, folder, student))) > 0);
        await button(page, "Remove the files").click();
      }
    }));
}

test("the blank page takes a seal and a zip, and keeps both", () =>
  visit(blank, async (page) => {
    await drop(page, "#seal", join(scratch, "homework1.sealed"));
    await dropAndWait(page, join(root, "submissions-sample/Ada Sample"));
    await type(page.locator("#p3"), "a*");
    await isShownAs(page.locator("#p3"), "incorrect");
    const zip = await download(page, button(page, "Download all as a zip"), "zipped");
    await says(page.locator("#packed"), "was left out, since the answer on its card takes its place");
    await type(page.locator("#p3"), "");
    await button(page, "Remove the files").click();
    await dropAndWait(page, zip.path);
    await page.reload();
    await says(page.locator("#tally"), "3 of 4 right");
    await assertSameAsBinary(page, "homework1.sealed", zip.path);
  }));

test("a drawn minimization keeps its working, and answers that clash are named", () =>
  visit(homework, async (page) => {
    const sample = join(root, "submissions-sample/Hana Sample");
    await dropAndWait(page, join(sample, "q4-working.txt"));
    await drop(page, "#p4", join(sample, "q4.jff"));
    await isShownAs(page.locator("#p4"), "correct");
    await download(page, button(page, "Download all as a zip"), "minimized/Hana Sample");
    nerode("grade", rubric, "minimized", "--no-reports");
    assert.match(readFileSync(join(scratch, "results/gradebook.csv"), "utf8"), /^Hana Sample,0,0,0,10,/m);

    await drop(page, ".drop", write("homework.md", "# q1\n\n`0*`\n\n# q3\n\n`a*`\n"));
    await isShownAs(page.locator("#p3"), "incorrect");
    await type(page.locator("#p3"), "(b+ab*a)*");
    await isShownAs(page.locator("#p3"), "correct");
    await download(page, button(page, "Download q3.txt"), "clash");
    await says(page.locator("#p3"), "q3 will not get the verdict shown, but “ambiguous”");
  }));

test("no work is lost to a second tab, a folder of the same files, or a large file", () =>
  visit(homework, async (page) => {
    const other = await page.context().newPage();
    await other.goto(page.url());
    await other.locator("#p1").waitFor();
    for (const id of ["q1", "q3"]) {
      await drop(page, ".drop", join(write(`${id}/answer.txt`, "(b+ab*a)*"), ".."));
      await button(page, `Remove ${id}/answer.txt`).waitFor();
    }
    await isShownAs(other.locator("#p3"), "correct");
    await other.close();
    await drop(page, ".drop", write("scan.pdf", "%".repeat(2_100_000)));
    await page.locator("#unkept").waitFor();
    await type(page.locator("#p2"), "a");
    assert.ok(await page.locator("#unkept").isVisible());
    await page.reload();
    await isShownAs(page.locator("#p3"), "correct");
  }));

test("markup stays text, and the page holds no answer", async () => {
  const markup = "</script><!--<script><img src=x onerror=alert(1)>";
  const problem = { id: "q1", points: 1, prompt: markup, alphabet: ["a"], language: "count('a') % 3 == 1", files: "*.dfa" };
  nerode("page", write("markup.json", JSON.stringify({ title: markup, problems: [problem] })), "--out", "markup.html", "--blank", blank);
  assert.ok(!readFileSync(join(scratch, "markup.html"), "utf8").includes("% 3 == 1"));
  await visit(join(scratch, "markup.html"), async (page) => {
    const card = page.locator("#p1");
    await says(card, markup);
    assert.equal(await page.locator("h1").textContent(), markup);
    await dropAndWait(page, write("<img src=x>.png", "?"));
    await says(page.locator(".drop"), "<img src=x>.png");
    const machine = { states: ["<img src=x>"], input_alphabet: ["a"], start_state: "<img src=x>", accept_states: [], delta: { "<img src=x>": { a: "<img src=x>" } } };
    await drop(page, "#p1", write("mine.json", JSON.stringify(machine)));
    await says(card.locator(".findings > ul"), "<img src=x>");
    assert.equal(await page.locator("img").count(), 0);
    assert.equal((await download(page, card.getByRole("button", { name: "Download" }), "named")).name, "q1.dfa");
  });
});

test("the workbench gives what the commands print", () =>
  visit(blank, async (page) => {
    const file = join(root, "rubrics/references/to-minimize.txt");
    const result = page.locator("#result");
    await page.getByLabel("The machine", { exact: true }).fill(readFileSync(file, "utf8"));
    await page.getByAltText("The machine as it was read").waitFor();
    for (const method of ["partition", "groups", "table", "pairs", "rows"]) {
      const printed = nerode("minimize", file, "--steps", method).trimEnd();
      await page.getByLabel("Method").selectOption(method);
      await button(page, "Minimize").click();
      await says(result, printed.split("\n")[0]);
      await button(result, "Step →").click();
      assert.equal(await result.locator("pre:visible").count(), 3);
      assert.equal((await result.locator("pre").allTextContents()).join("\n\n"), printed);
    }
    await page.getByLabel("Format").selectOption("jff");
    await button(page, "Convert").click();
    assert.equal((await download(page, button(result, "Download machine.jff"), "converted")).text, nerode("convert", file, "--to", "jff"));

    await page.getByLabel("The machine", { exact: true }).fill("S -> aSb | ε");
    await page.getByLabel("Try words").fill("aabb aab");
    await says(page, /accept "aabb"[^]*reject "aab"/);
    await button(page, "Compare").click();
    await says(result, "Give a second machine");
    await page.getByLabel("The second machine", { exact: true }).fill("a*b*");
    await button(page, "Compare").click();
    await says(result, /Not equivalent[^]*"a"/);
  }));

/** Puts lines of the test's own at the start of the worker's next answer. */
async function beforeNextAnswer(page, lines) {
  await page.workers().at(-1).evaluate(`{ const real = answer; answer = (...args) => { answer = real; ${lines}; return real(...args); }; 0 }`);
}

test("a crash is called nerode's fault, a long check can be stopped, and the next one works", () =>
  visit(homework, async (page) => {
    const card = page.locator("#p3");
    await type(card, "a");
    await isShownAs(card, "incorrect");
    // No request fits a length that overflows, so the core itself traps.
    await beforeNextAnswer(page, "args[0].nerode_reserve(-1)");
    await type(card, "b");
    await says(card, "that is nerode's fault and not yours");
    assert.equal(await card.locator(".badge").count(), 0);
    await type(card, "(b+ab*a)*");
    await isShownAs(card, "correct");

    await beforeNextAnswer(page, "for (;;);");
    await card.locator("textarea").fill("a");
    await button(page, "Stop").click();
    await says(card, "You stopped this");
    await type(card, "aa");
    await isShownAs(card, "incorrect");
  }));

test("the page is small, and fits a phone", async (context) => {
  assert.ok(statSync(homework).size < 3_000_000);
  await visit(homework, async (page) => {
    const card = page.locator("#p3");
    await card.waitFor();
    const ready = await page.evaluate(() => performance.now());
    await button(card, "Type").click();
    const verdict = await card.evaluate((section) => new Promise((resolve) => {
      const start = performance.now();
      new MutationObserver(() => section.querySelector(".badge.correct") && resolve(performance.now() - start)).observe(section, { childList: true, subtree: true });
      Object.assign(section.querySelector("textarea"), { value: "(b+ab*a)*" }).dispatchEvent(new Event("input"));
    }));
    context.diagnostic(`${statSync(homework).size} bytes, ready in ${Math.round(ready)} ms, the first verdict in ${Math.round(verdict)} ms`);
    await dropAndWait(page, join(root, "submissions-sample/Ben Sample"));
    await button(page.locator("#p1"), "Draw").click();
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }, { viewport: { width: 390, height: 800 } });
});

test("work that version 1 kept in the browser is still there", () =>
  visit(homework, async (page) => {
    const stored = JSON.parse(readFileSync(join(root, "tests/stored/v1-page/storage.json"), "utf8"));
    await page.evaluate((stored) => Object.assign(localStorage, stored), stored);
    await page.reload();
    await says(page.locator("#tally"), "4 of 4 right");
  }));
