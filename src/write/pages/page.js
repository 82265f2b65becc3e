"use strict";

/**
 * A stack or a tape as a row of cells.
 * @param {HTMLElement} store
 */
function drawStore(store) {
  const row = document.createElement("div");
  const name = Object.assign(document.createElement("span"), { className: "quiet", textContent: `${store.title} ` });
  const cells = (store.textContent ?? "").split(" ").filter(Boolean).map((text, place) => {
    const className = String(place) === store.dataset.head ? "symbol now" : "symbol";
    return Object.assign(document.createElement("span"), { className, textContent: text });
  });
  row.append(name, ...(cells.length > 0 ? cells : ["empty"]));
  return row;
}

/**
 * Steps through one word, marking the states and arrows whose data-moments name the moment.
 * @param {HTMLElement} stepper
 */
function enableStepper(stepper) {
  const figure = stepper.closest("figure");
  const caption = stepper.querySelector(".caption");
  const captions = [...stepper.querySelectorAll(".captions li")];
  const buttons = [...stepper.querySelectorAll("button")];
  if (!figure || !caption) return;
  const word = `${stepper.dataset.word}.`;
  let at = -1;

  /** @param {number} moment -1 is before the start, and shows the whole path. */
  const show = (moment) => {
    at = Math.max(-1, Math.min(moment, captions.length - 1));
    for (const part of figure.querySelectorAll("[data-moments]")) {
      const moments = (part.getAttribute("data-moments") ?? "").split(" ");
      part.classList.toggle("on-path", moments.some((each) => each.startsWith(word)));
      part.classList.toggle("now", moments.includes(word + at));
    }
    const read = Number(captions[at]?.getAttribute("data-read") ?? at);
    stepper.querySelectorAll(".word .symbol").forEach((symbol, place) => {
      symbol.classList.toggle("read", place < read - 1);
      symbol.classList.toggle("now", place === read - 1);
    });
    caption.textContent = captions[at]?.querySelector("span")?.textContent ?? "";
    stepper.querySelector(".stores")?.replaceChildren(...[...(captions[at]?.querySelectorAll("samp") ?? [])].map(drawStore));
    buttons[0].setAttribute("aria-disabled", String(at < 0));
    buttons[1].setAttribute("aria-disabled", String(at === captions.length - 1));
  };
  /** @param {number} by */
  const step = (by) => {
    for (const other of figure.querySelectorAll(".stepper")) {
      if (other !== stepper) other.dispatchEvent(new Event("rewind"));
    }
    show(at + by);
  };
  stepper.addEventListener("rewind", () => show(-1));
  stepper.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    step(event.key === "ArrowLeft" ? -1 : 1);
  });
  buttons.forEach((button) => button.addEventListener("click", () => step(Number(button.dataset.by))));
  buttons[0].setAttribute("aria-disabled", "true");
  stepper.querySelector(".controls")?.removeAttribute("hidden");
}

/**
 * Sorts, filters and pages the table of students.
 * @param {HTMLTableElement} table
 */
function enableTable(table) {
  const PAGE = 200;
  const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
  const flagged = /** @type {HTMLInputElement} */ (document.getElementById("flagged"));
  const more = /** @type {HTMLButtonElement} */ (document.getElementById("more"));
  const shown = /** @type {HTMLElement} */ (document.getElementById("shown"));
  const body = table.tBodies[0];
  /** @param {string} text */
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const rows = [...body.rows].map((row) => ({ row, key: plain(`${row.cells[0].textContent} ${row.dataset.id ?? ""}`) }));
  let most = PAGE;

  const update = () => {
    const words = plain(search.value).split(/\s+/);
    const matching = rows.filter(
      ({ row, key }) => words.every((word) => key.includes(word)) && (!flagged.checked || row.classList.contains("flagged")),
    );
    const visible = matching.slice(0, most).map(({ row }) => row);
    visible.forEach((row) => row.removeAttribute("hidden"));
    body.replaceChildren(...visible);
    shown.textContent = `Showing ${visible.length} of ${matching.length}`;
    more.hidden = visible.length === matching.length;
  };
  const headings = [...table.rows[0].cells];
  headings.forEach((heading, column) => {
    heading.querySelector("button")?.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const names = new Intl.Collator(undefined, { numeric: true });
      const scores = new Map(rows.map(({ row }) => [row, parseFloat(row.cells[column].textContent ?? "")]));
      rows.sort((a, b) => sign * (column === 0 ? names.compare(a.key, b.key) : Number(scores.get(a.row)) - Number(scores.get(b.row))));
      update();
    });
  });
  /** @param {number} count */
  const showAtMost = (count) => {
    most = count;
    update();
  };
  [search, flagged].forEach((input) => input.addEventListener("input", () => showAtMost(PAGE)));
  more.addEventListener("click", () => showAtMost(most + 5 * PAGE));
  addEventListener("beforeprint", () => showAtMost(Infinity));
  document.querySelector(".tools")?.removeAttribute("hidden");
  update();
}

for (const stepper of document.querySelectorAll(".stepper")) {
  if (stepper instanceof HTMLElement) enableStepper(stepper);
}
const classTable = document.getElementById("class");
if (classTable instanceof HTMLTableElement) enableTable(classTable);
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((details) => (details.open = true)));
