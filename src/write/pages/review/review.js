"use strict";
/* global Decisions, scoreFault */

/**
 * One flagged answer or one group, with the score that accepting it gives.
 * @typedef {Matter & {element: HTMLElement, score: string, points: number, files: string}} ReviewSheet
 */

/**
 * Runs the dialog in which staff decide, and the list of decisions on the page behind it.
 * @param {HTMLDialogElement} dialog
 */
function enableReview(dialog) {
  /** @param {string} selector */
  const one = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
  /** @param {string} selector */
  const every = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
  const given = /** @type {HTMLInputElement} */ (one("#given"));
  const comment = /** @type {HTMLTextAreaElement} */ (one("#comment"));
  const pane = one("#sheets");
  /** @type {GradedRun} */
  const run = JSON.parse(dialog.dataset.run ?? "");
  const decisions = new Decisions(run);
  /** @type {ReviewSheet[]} */
  const sheets = every("#sheets > article").map((element) => {
    const { student, score = "", files = "" } = element.dataset;
    const problem = run.problems[Number(element.dataset.problem)].id;
    const matter = { student: student ? run.students[Number(student)][0] : "", problem, mistake: student ? "" : element.id };
    const { answer = "", points = 0 } = decisions.now(matter) ?? {};
    return { ...matter, answer, element, score, points, files };
  });
  const byId = new Map(sheets.map((sheet) => [sheet.element.id, sheet]));
  const byKey = new Map(sheets.map((sheet) => [Decisions.key(sheet), sheet]));
  const [flags, groups] = [sheets.filter((sheet) => !sheet.mistake), sheets.filter((sheet) => sheet.mistake)];
  /**
   * What was typed and not saved, so that a look at another sheet does not lose it.
   * @type {Map<ReviewSheet, {score: string, comment: string}>}
   */
  const drafts = new Map();
  let current = sheets[0];
  /**
   * The flagged answer from which its group was opened.
   * @type {ReviewSheet | undefined}
   */
  let cameFrom;
  /** @type {ReviewSheet | undefined} */
  let lastDecided;

  /** @param {Decision} decision */
  const objection = (decision) => decisions.objection(decision, byKey.get(Decisions.key(decision))?.files);
  const pending = () => [...decisions.all.values()].filter((each) => !decisions.isApplied(each) && !objection(each));
  /** @param {ReviewSheet} sheet */
  const decisionOn = (sheet) => [decisions.on(sheet)].find((decision) => decision && !objection(decision));
  /** @param {ReviewSheet} sheet */
  const isDecided = (sheet) => Boolean(decisionOn(sheet)?.score || (sheet.mistake && decisions.rowOn(sheet)?.score));
  /** @param {ReviewSheet | undefined} sheet */
  const canUndo = (sheet) => [sheet && decisionOn(sheet)].some((decision) => decision && !decisions.isApplied(decision));
  /** @param {Matter} matter */
  const nameOf = ({ student, problem, mistake }) => `${student || `Group ${mistake}`}, ${problem}`;
  /** @param {{score: string, comment: string, isAccepted?: boolean}} decision */
  const wordsFor = ({ score, comment, isAccepted }) =>
    (score ? `${isAccepted ? "accepted" : "score"} ${score}` : "a comment only") + (comment && `, “${comment}”`);
  /** @param {number} count */
  const counted = (count) => `${count} decision${count === 1 ? "" : "s"}`;

  /**
   * @param {string} tag
   * @param {string} text
   * @param {string} label
   * @param {() => void} act
   */
  const withButton = (tag, text, label, act) => {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
    button.addEventListener("click", () => {
      act();
      drawPage();
    });
    const element = document.createElement(tag);
    element.append(text, " ", button);
    return element;
  };

  function drawPage() {
    const unlisted = run.flags - flags.length;
    one("#progress").textContent = [
      flags.length > 0 ? `${flags.filter(isDecided).length} of ${flags.length} flagged answers decided.` : "",
      unlisted > 0 ? `${unlisted} more come up as you settle these and grade again.` : "",
      pending().length > 0 ? `To apply ${counted(pending().length)}, download the file and grade again with --overrides.` : "",
    ].join(" ").trim();
    for (const notice of every(".unsaved")) {
      notice.hidden = decisions.isStored;
      notice.textContent = "This browser does not let the page store decisions. Download them before you reload or close it.";
    }
    for (const opener of every(".opener")) {
      const sheet = byId.get(opener.dataset.open ?? "");
      if (!sheet) continue;
      const decision = decisionOn(sheet) ?? (sheet.mistake ? decisions.rowOn(sheet) : undefined);
      opener.hidden = false;
      opener.classList.toggle("decided", isDecided(sheet));
      opener.textContent = decision ? wordsFor({ ...decision, comment: "" }) : `Review${sheet.mistake && " this group"}`;
    }
    const earlier = [...decisions.all.values()].filter(
      (each) => objection(each) || !(decisions.isApplied(each) || byKey.has(Decisions.key(each))),
    );
    one("#earlier").hidden = earlier.length === 0;
    one("#earlier ul").replaceChildren(...earlier.map((each) => {
      const fate = objection(each) ? `Left out of the download: ${objection(each)}.` : "Not up for review now, but still in the download.";
      return withButton("li", `${nameOf(each)}: ${wordsFor(each)}. ${fate}`, "Discard", () => decisions.remove(each));
    }));
    one("#elsewhere").replaceChildren(...decisions.elsewhere().map(({ title, folder, decisions: found }) => {
      const text = `This browser holds ${counted(found.length)} for “${title}” in ${folder}, some on the same answers.`;
      return withButton("p", text, "Use them here", () => decisions.adopt(found));
    }));
  }

  function drawStanding() {
    const [decision, row] = [decisionOn(current), decisions.rowOn(current)];
    const stale = [...decisions.all.values()].filter((each) => nameOf(each) === nameOf(current) && objection(each));
    const group = byId.get(current.element.dataset.group ?? "");
    const forGroup = group && (decisionOn(group) ?? decisions.rowOn(group));
    const isNew = decision && !decisions.isApplied(decision);
    one("#decided").textContent = [
      isNew ? `Decided: ${wordsFor(decision)}.` : "",
      row ? `${isNew ? "It replaces the row in" : "In"} the overrides file: ${wordsFor(row)}.` : "",
      forGroup ? `Its group has ${wordsFor(forGroup)}; a score given here wins over that.` : "",
      ...stale.map((each) => `You had decided ${wordsFor(each)}, but ${objection(each)}.`),
    ].join(" ").trim();
    one("[data-act=undo]").toggleAttribute("disabled", !isNew && !canUndo(lastDecided));
    const list = current.mistake ? groups : flags;
    const kind = current.mistake ? "Group" : "Flag";
    one("#place").textContent = `${kind} ${list.indexOf(current) + 1} of ${list.length} · ${list.filter(isDecided).length} decided`;
  }

  /** @param {string} fault */
  function refuse(fault) {
    one("#refusal").textContent = fault;
    given.setAttribute("aria-invalid", String(fault !== ""));
    if (fault) {
      given.focus();
      given.select();
    }
  }

  /**
   * @param {ReviewSheet | undefined} sheet
   * @param {string} [news]
   * @param {ReviewSheet} [decided] The sheet that was just decided, which Undo then goes back to.
   */
  function show(sheet, news = "", decided) {
    one("#said").textContent = news;
    if (!sheet) return;
    current.element.hidden = true;
    [current, cameFrom, lastDecided] = [sheet, undefined, decided];
    sheet.element.hidden = false;
    if (!dialog.open) dialog.showModal();
    const filled = drafts.get(sheet) ?? decisionOn(sheet) ?? decisions.rowOn(sheet);
    [given.value, comment.value] = [filled?.score ?? "", filled?.comment ?? ""];
    given.placeholder = `0–${sheet.points}`;
    one("#accepted").textContent = sheet.score;
    refuse("");
    drawStanding();
    pane.setAttribute("aria-label", nameOf(sheet));
    pane.scrollTop = 0;
    pane.focus();
    for (const lines of sheet.element.querySelectorAll(".lines")) {
      const line = lines.querySelector(".spoken-of");
      if (line instanceof HTMLElement) lines.scrollTop = line.offsetTop - lines.clientHeight / 3;
    }
  }

  /** The next sheet of the same kind that is undecided, going round. */
  function nextUndecided() {
    const list = current.mistake ? groups : flags;
    const at = list.indexOf(current);
    return [...list.slice(at + 1), ...list.slice(0, at)].find((sheet) => !isDecided(sheet));
  }

  /** @param {boolean} isAccepted */
  function decide(isAccepted) {
    const typed = given.value.trim().replace(/\s*%$/, "%").replace(/,(\d{1,2}%?)$/, ".$1");
    const [score, text] = [isAccepted ? current.score : typed, comment.value.trim()];
    if (!score && !text) return refuse("Give a score or a comment, or accept the score that it has.");
    const fault = score && scoreFault(score, current.points);
    if (fault) return refuse(fault);
    const { student, problem, mistake, answer, files } = current;
    decisions.put({ student, problem, mistake, answer, files, score, comment: text, isAccepted });
    drafts.delete(current);
    const next = cameFrom ?? nextUndecided();
    const news = `${nameOf(current)}: ${wordsFor({ score, comment: "", isAccepted })}${score || mistake ? "" : ", so the flag stays"}.`;
    const ending = ` No other ${mistake ? "group" : "flag"} is undecided. Download the overrides and grade again.`;
    show(next ?? current, next ? news : news + ending, current);
    drawPage();
  }

  /** @param {number} by */
  const move = (by) => show(sheets[sheets.indexOf(current) + by] ?? sheets.at(by > 0 ? 0 : -1));

  /** @type {Record<string, () => void>} */
  const acts = {
    start: () => show(flags.find((sheet) => !isDecided(sheet)) ?? sheets[0]),
    close: () => dialog.close(),
    next: () => move(1),
    previous: () => move(-1),
    undecided: () => show(nextUndecided() ?? current, nextUndecided() ? "" : "No other is undecided."),
    accept: () => decide(true),
    score: () => {
      given.focus();
      given.select();
    },
    comment: () => comment.focus(),
    group: () => {
      const [from, group] = [current, byId.get(current.element.dataset.group ?? "")];
      show(group, group ? "" : "There is no group to go to from here.");
      if (group) cameFrom = from;
    },
    undo: () => {
      const sheet = [lastDecided, current].find(canUndo);
      const decision = sheet && decisionOn(sheet);
      if (!decision) return;
      decisions.remove(decision);
      drafts.set(sheet, decision);
      show(sheet, "The decision is withdrawn.");
      drawPage();
    },
    download: () => {
      decisions.load();
      const href = URL.createObjectURL(new Blob([decisions.file(pending())], { type: "text/csv" }));
      Object.assign(document.createElement("a"), { href, download: "overrides.csv" }).click();
      one("#said").textContent = `Downloaded ${counted(pending().length)}, with the rows that the run had.`;
    },
  };
  /** @type {Record<string, string>} */
  const dialogKeys = { j: "next", k: "previous", n: "undecided", a: "accept", s: "score", c: "comment", g: "group", u: "undo", d: "download" };
  /** @type {Record<string, string>} */
  const pageKeys = { r: "start", d: "download" };

  document.addEventListener("click", ({ target }) => {
    const button = target instanceof Element ? target.closest("button") : null;
    if (button?.dataset.open) show(byId.get(button.dataset.open));
    else if (button?.dataset.act) acts[button.dataset.act]();
  });
  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (event.isComposing) return;
    if (target === given || target === comment) {
      if (key === "Escape") pane.focus();
      else if (key === "Enter" && !event.shiftKey) decide(false);
      else return;
    } else if (target === pane && key === "Enter") {
      if (!event.repeat) decide(false);
    } else {
      const act = (dialog.open ? dialogKeys : pageKeys)[key.toLowerCase()];
      if (!act || target instanceof HTMLInputElement || event.ctrlKey || event.metaKey || event.altKey) return;
      // A key held down may run through the sheets, but must not decide them unseen.
      if (!event.repeat || act === "next" || act === "previous") acts[act]();
    }
    event.preventDefault();
  });
  one("#decide").addEventListener("submit", (event) => {
    event.preventDefault();
    decide(false);
  });
  one("#decide").addEventListener("input", () => {
    drafts.set(current, { score: given.value, comment: comment.value });
    refuse("");
  });
  addEventListener("storage", ({ key }) => {
    if (key !== null && key !== decisions.name) return;
    decisions.load();
    drawPage();
    if (dialog.open) drawStanding();
  });
  // Leaving this page would lose what is typed.
  dialog.querySelectorAll("a").forEach((link) => (link.target = "_blank"));
  one("[data-act=start]").toggleAttribute("disabled", sheets.length === 0);
  one("#decisions").hidden = false;
  drawPage();
}

const reviewDialog = document.getElementById("review");
if (reviewDialog instanceof HTMLDialogElement) {
  // If a page on disk asks for localStorage before it is drawn, Chromium now and then gives it an empty one that
  // keeps nothing.
  addEventListener("load", () => requestAnimationFrame(() => setTimeout(() => enableReview(reviewDialog))));
}
