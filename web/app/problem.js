/* global element, button, notice, saveFile, askCore, newestOnly, createInput, wordTrier, enableStepper */
/* exported createProblem */
// One problem's card: its prompt, the student's answer and the verdict.

/** @type {Record<string, string>} Each shows the notation on some other problem. */
const NOTATIONS = {
  dfa: "      a   b\n->p   q   p\n *q   q   p",
  nfa: "      a      b    ε\n->p   {p,q}  {p}  {}\n *q   {}     {}   {}",
  regex: "(a+b)*a",
  cfg: "S -> aS | T\nT -> bT | ε",
};
const DRAWN_KINDS = ["dfa", "nfa", "minimize", "determinize"];

/**
 * @param {string} title The homework's.
 * @param {Problem} problem
 * @param {number} number
 * @param {{ onVerdict(): void, clashes(): Promise<string[]> }} homework `clashes` says what goes wrong when all answers are handed in together.
 */
function createProblem(title, problem, number, { onVerdict, clashes }) {
  /** @type {Verdict | undefined} What the files for the whole homework give. */
  let fromFiles;
  /** @type {Verdict | undefined} */
  let verdict;
  const badge = element("span", { ariaLive: "polite" });
  const findings = element("div", { className: "findings" });
  const aside = element("p", { className: "quiet" });
  const cautions = element("div", { role: "status" });
  const download = button("", async () => {
    const file = own();
    if (file) saveFile(file);
    cautions.replaceChildren(...(await clashes().catch((cause) => [cause])).map(notice));
  });

  /** @returns {Handed | undefined} */
  function own() {
    const given = input.given();
    // A zip is known only by its ending.
    return given && { path: problem.stem + (given.ending.toLowerCase() === ".zip" ? ".zip" : (problem.ending ?? given.ending)), bytes: given.bytes };
  }

  /** @param {Verdict | undefined} found */
  function show(found) {
    verdict = found;
    // The core wrote this markup, and escaped all text in it.
    badge.innerHTML = found?.badge ?? "";
    findings.innerHTML = found?.findings ?? "";
    for (const stepper of findings.querySelectorAll(".stepper")) enableStepper(/** @type {HTMLElement} */ (stepper));
  }

  /** @param {Handed | undefined} file */
  function sayWhatCounts(file) {
    const hidden = input.shadowed().map((way) => `“${way}”`).join(" and ");
    const isInFiles = file && fromFiles && fromFiles.status !== "missing";
    aside.textContent = [
      hidden && `What you gave under ${hidden} is kept, but only “${input.way()}” is checked and downloaded.`,
      isInFiles && "This answer is checked, and not the one in the files at the top.",
      problem.kind === "minimize" && "This page checks only a final DFA, so it cannot tell whether a list of classes or a working is right. If working is asked for, hand that in too.",
    ].filter(Boolean).join(" ");
    cautions.replaceChildren();
  }

  const check = newestOnly(async () => {
    const file = own();
    sayWhatCounts(file);
    // Only the zip can give a file its folder.
    download.hidden = !file || file.path.includes("/");
    download.textContent = `Download ${file?.path ?? ""}`;
    trier.view.hidden = input.way() !== "Draw";
    findings.classList.add("stale");
    try {
      show(file ? (await askCore({ name: "check", problem: number }, [file])).verdicts[0] : fromFiles);
    } catch (cause) {
      show(undefined);
      findings.replaceChildren(notice(cause));
    }
    findings.classList.remove("stale");
    if (!trier.view.hidden) trier.update();
    onVerdict();
  });

  const input = createInput({
    key: [title, "answer", problem.id],
    label: `Your answer to ${problem.id}`,
    ways: DRAWN_KINDS.includes(problem.kind) ? ["File", "Type", "Draw"] : ["File", "Type"],
    example: problem.kind in NOTATIONS ? `For example:\n${NOTATIONS[problem.kind]}` : "",
    onChange: check,
  });
  const trier = wordTrier(input);
  const points = element("span", { className: "score quiet" }, `${problem.points} ${problem.points === "1" ? "point" : "points"}`);
  const view = element(
    "section",
    { className: "card", id: `p${number + 1}` },
    element("h2", {}, problem.id, badge, points),
    element("p", { className: "prompt", hidden: !problem.prompt }, problem.prompt ?? ""),
    input.view,
    aside,
    trier.view,
    findings,
    element("div", { className: "row" }, download),
    cautions,
  );
  check();
  return {
    view,
    input,
    own,
    id: problem.id,
    verdict: () => verdict,
    /** @param {Verdict | undefined} found */
    async setFromFiles(found) {
      fromFiles = found;
      const file = own();
      if (!file) return check();
      // The card's own verdict does not depend on the other files.
      sayWhatCounts(file);
      onVerdict();
    },
  };
}
