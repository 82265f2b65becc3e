// Drops each student of a real class on the page. NERODE_CORPUS names the folder of real files.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { assertSameAsBinary, bake, dropAndWait, visit } from "./student-page.mjs";

test("class A gets the binary's verdicts", async (context) => {
  const folder = resolve(process.env.NERODE_CORPUS, "class-a");
  await visit(bake(join(folder, "rubric.yaml"), "class-a"), async (page) => {
    let verdicts = 0;
    for (const student of readdirSync(join(folder, "submissions"))) {
      await dropAndWait(page, join(folder, "submissions", student));
      verdicts += await assertSameAsBinary(page, "class-a.sealed", join(folder, "submissions", student));
      await page.getByRole("button", { name: "Remove the files" }).click();
    }
    assert.ok(verdicts > 0);
    context.diagnostic(`${verdicts} verdicts`);
  });
});
