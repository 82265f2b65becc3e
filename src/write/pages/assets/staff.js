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

const classTable = document.getElementById("class");
if (classTable instanceof HTMLTableElement) enableTable(classTable);
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((details) => (details.open = true)));
