"use strict";
/* exported Decisions, scoreFault */

/**
 * A row of the overrides file that the run had. `subject` is a student and a problem, or a group's id.
 * @typedef {{cells: string[], subject: string[] | null, score: string, comment: string, answer: string}} OverrideRow
 */

/**
 * The facts of a run. A student's answers and a problem's groups are written "id:score id:score".
 * @typedef {object} GradedRun
 * @property {string} title
 * @property {string} rubric Tells rubrics without a title apart.
 * @property {number} flags
 * @property {{id: string, points: number, groups: string}[]} problems
 * @property {[string, string][]} students
 * @property {[string, number | null][]} columns Each column that nerode reads, and its place in `header`.
 * @property {string[]} header
 * @property {OverrideRow[]} rows
 */

/**
 * What is decided on: a student's answer as it was then, or a group. The other's fields are empty.
 * @typedef {{student: string, problem: string, mistake: string, answer: string}} Matter
 */

/**
 * `files` names the files that were on show, and `replaces` the rows that the decision may take the place of.
 * @typedef {Matter & {score: string, comment: string, isAccepted: boolean, files: string, replaces: string[]}} Decision
 */

/**
 * Why an overrides file could not hold this score, or "" if it could.
 * @param {string} score
 * @param {number} points
 */
function scoreFault(score, points) {
  const [, number, percent] = /^(\d{1,7}(?:\.\d{0,4})?|\.\d{1,4})(%?)$/.exec(score) ?? [];
  if (!number) return `“${score}” is not a score. Give points from 0 to ${points}, or a percentage such as 75%.`;
  return Number(number) > (percent ? 100 : points) ? `${score} is more than the ${points} that this problem is worth.` : "";
}

/** One homework's decisions: where they are kept, whether they still hold, and the file that they make. */
class Decisions {
  static PREFIX = "nerode decisions ";

  /** @param {GradedRun} run */
  constructor(run) {
    this.run = run;
    // Pages on disk may all share one store, and two homeworks may share a title.
    this.home = [run.title, location.pathname.replace(/[^/]*$/, ""), run.rubric];
    this.name = Decisions.PREFIX + JSON.stringify(this.home);
    this.students = new Map(run.students);
    this.groups = new Map(run.problems.flatMap(({ groups }) => groups.split(" ")).map((group) => [group.split(":")[0], group]));
    this.rows = new Map(run.rows.map((row) => [JSON.stringify(row.subject), row]));
    /** @type {Map<string, Decision>} */
    this.all = new Map();
    this.isStored = true;
    this.load();
    try {
      localStorage.setItem("nerode", "");
      localStorage.removeItem("nerode");
    } catch {
      this.isStored = false;
    }
  }

  /** @param {Matter} matter */
  static key({ student, problem, mistake, answer }) {
    return JSON.stringify([student, problem, mistake, answer]);
  }

  /** @param {{score: string, comment: string, answer: string}} row */
  static content({ score, comment, answer }) {
    return JSON.stringify([score, comment, answer]);
  }

  /**
   * @param {string} name
   * @returns {Decision[]}
   */
  static read(name) {
    const texts = ["student", "problem", "mistake", "answer", "score", "comment", "files"];
    try {
      /** @type {any[]} */
      const found = JSON.parse(localStorage.getItem(name) ?? "[]");
      return found.filter((one) => texts.every((field) => typeof one?.[field] === "string") && Array.isArray(one.replaces));
    } catch {
      return [];
    }
  }

  load() {
    if (this.isStored) this.all = new Map(Decisions.read(this.name).map((one) => [Decisions.key(one), one]));
  }

  /**
   * Reads the store first, so that two tabs do not undo each other.
   * @param {() => void} edit
   */
  change(edit) {
    this.load();
    edit();
    try {
      localStorage.setItem(this.name, JSON.stringify([...this.all.values()]));
      this.isStored = true;
    } catch {
      this.isStored = false;
    }
  }

  /** @param {Matter} matter */
  on(matter) {
    return this.all.get(Decisions.key(matter));
  }

  /** @param {Matter} matter */
  rowOn({ student, problem, mistake }) {
    return this.rows.get(JSON.stringify(mistake ? [mistake] : [student, problem]));
  }

  /** @param {Omit<Decision, "replaces">} decision */
  put(decision) {
    this.change(() => {
      // An earlier version may have been downloaded, and so come back as a row of the next run.
      const before = this.on(decision);
      const known = [before, this.rowOn(decision)].flatMap((one) => (one ? [Decisions.content(one)] : []));
      this.all.set(Decisions.key(decision), { ...decision, replaces: [...new Set([...(before?.replaces ?? []), ...known])] });
    });
  }

  /** @param {Matter} matter */
  remove(matter) {
    this.change(() => this.all.delete(Decisions.key(matter)));
  }

  /** The stores that may be this homework's from before it was moved or renamed, with the decisions not here. */
  elsewhere() {
    const names = this.isStored ? Object.keys(localStorage).filter((name) => name.startsWith(`${Decisions.PREFIX}["`)) : [];
    return names.flatMap((name) => {
      /** @type {string[]} */
      const [title, folder] = JSON.parse(name.slice(Decisions.PREFIX.length));
      if (name === this.name || (title !== this.home[0] && folder !== this.home[1])) return [];
      const decisions = Decisions.read(name).filter((one) => !this.on(one) && !this.isApplied(one));
      // Having no file is no sign of being the same homework.
      const isSameWork = decisions.some((one) => one.answer !== "none" && this.now(one)?.answer === one.answer);
      return isSameWork ? [{ title, folder, decisions }] : [];
    });
  }

  /** @param {Decision[]} decisions */
  adopt(decisions) {
    this.change(() => decisions.forEach((one) => this.all.set(Decisions.key(one), this.on(one) ?? one)));
  }

  /**
   * That student's answer, or that group, in this run.
   * @param {Omit<Matter, "answer">} matter
   */
  now({ student, problem, mistake }) {
    const place = this.run.problems.findIndex(({ id }) => id === problem);
    if (place < 0) return undefined;
    const { points } = this.run.problems[place];
    const found = mistake ? this.groups.get(mistake) : this.students.get(student)?.split(" ")[place];
    if (!found) return undefined;
    const [id, score] = found.split(":");
    return { answer: mistake ? "" : id, score, points };
  }

  /** @param {Decision} decision */
  isApplied(decision) {
    const row = this.rowOn(decision);
    return row !== undefined && Decisions.content(row) === Decisions.content(decision);
  }

  /**
   * Why the decision must stay out of the download, or "" if it holds.
   * @param {Decision} decision
   * @param {string} [files] Those on show now, if the answer is.
   */
  objection(decision, files = decision.files) {
    const [now, row] = [this.now(decision), this.rowOn(decision)];
    if (this.isApplied(decision)) return "";
    if (!now) return decision.mistake ? "no answer has this mistake any more" : "this student or problem is gone";
    if (now.answer !== decision.answer) return now.answer === "none" ? "the answer is gone" : "the answer has changed";
    if (files !== decision.files) return "the student's files have changed";
    if (row && !decision.replaces.includes(Decisions.content(row))) return "the overrides file now has another row for it";
    if (decision.isAccepted && now.score !== decision.score) return `the score that was accepted is now ${now.score}`;
    return decision.score && scoreFault(decision.score, now.points) ? `the problem is now worth ${now.points}` : "";
  }

  /**
   * The run's overrides with these decisions added. nerode refuses two rows on one matter, so a decision goes into
   * the row that is there, whose waiver and notes stay.
   * @param {Decision[]} decisions
   */
  file(decisions) {
    const header = [...this.run.header];
    const places = Object.fromEntries(this.run.columns.map(([name, place]) => [name, place ?? header.push(name) - 1]));
    const rows = new Map(this.run.rows.map((row) => [row, [...row.cells]]));
    const table = [header, ...rows.values()];
    // The apostrophe keeps a spreadsheet from seeing a formula or a number, and nerode takes it off.
    /** @param {string} text */
    const guarded = (text) => (/^[=+\-@＝＋－＠']|^[\d.][\d.,/:\-eE% ]*$/.test(text) ? `'${text}` : text);
    for (const decision of decisions) {
      const row = this.rowOn(decision);
      const cells = (row && rows.get(row)) ?? [];
      if (!row) {
        for (const name of /** @type {const} */ (["student", "problem", "mistake"])) cells[places[name]] = guarded(decision[name]);
        table.push(cells);
      }
      cells[places.score] = decision.score;
      cells[places.comment] = guarded(decision.comment);
      cells[places.answer] = decision.answer;
    }
    const quoted = (cell = "") => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    // Without the byte order mark, Excel misreads accents.
    return `\ufeff${table.map((cells) => `${header.map((_, place) => quoted(cells[place])).join(",")}\r\n`).join("")}`;
  }
}
