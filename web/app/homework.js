/* global element, button, notice, saveFile, askCore, newestOnly, keepFiles, keptFiles, fileChooser, createProblem */
/* exported createHomework */
// The homework: the files for all of it, a card for each problem, and the zip to hand in.

/** @param {Homework} homework */
function createHomework({ title, leftOut, problems }) {
  const key = [title, "files"];
  let files = keptFiles(key);
  const listed = element("div", { className: "row listed" });
  const remarks = element("div", { className: "unmatched" });
  const tally = element("p", { className: "total", id: "tally" });
  const packed = element("div", { id: "packed", role: "status" });
  const clear = button("Remove the files", () => setFiles([]));
  const download = Object.assign(button("Download all as a zip", pack), { className: "primary" });

  function update() {
    tally.textContent = `${cards.filter((card) => card.verdict()?.flawless).length} of ${cards.length} right`;
    download.disabled = files.length === 0 && !cards.some((card) => card.own());
    packed.replaceChildren();
  }
  /** @type {ReturnType<typeof createProblem>[]} */
  const cards = problems.map((problem, number) =>
    createProblem(title, problem, number, { onVerdict: () => queueMicrotask(update), clashes: async () => (await together()).clashes.flat() }),
  );

  const checkFiles = newestOnly(async () => {
    const remover = (/** @type {Handed} */ file) =>
      Object.assign(button(`${file.path} ✕`, () => setFiles(files.filter((other) => other !== file))), { ariaLabel: `Remove ${file.path}` });
    listed.replaceChildren(...files.map(remover));
    clear.hidden = files.length === 0;
    listed.ariaBusy = "true";
    /** @type {Checked | undefined} */
    let checked;
    try {
      if (files.length > 0) checked = await askCore({ name: "check", problem: null }, files);
      remarks.replaceChildren(...(checked?.unmatched ?? []).map(notice));
    } catch (cause) {
      remarks.replaceChildren(notice(cause));
    }
    await Promise.all(cards.map((card, number) => card.setFromFiles(checked?.verdicts[number])));
    listed.ariaBusy = "false";
  });

  /** @param {Handed[]} next */
  function setFiles(next) {
    files = next;
    keepFiles(key, files);
    return checkFiles();
  }

  /**
   * A file takes the place of an earlier one with its name.
   * @param {Handed[]} more
   */
  function addFiles(more) {
    // A folder that holds everything is no part of a name, as in `nerode check`, unless it is named for a problem.
    const plain = (/** @type {string} */ name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "").replace(/^(problem|question|exercise|q|p)?0*/, "");
    const top = `${more[0]?.path.split("/")[0]}/`;
    const isWrapper = more.every(({ path }) => path.startsWith(top)) && !problems.some(({ id }) => plain(id) === plain(top));
    const named = more.map(({ path, bytes }) => ({ path: isWrapper ? path.slice(top.length) : path, bytes }));
    return setFiles([...new Map([...files, ...named].map((file) => [file.path, file])).values()].sort((a, b) => a.path.localeCompare(b.path)));
  }

  /** Packs all the work, and says of each card whether it fares otherwise there than alone. */
  async function together() {
    const own = cards.flatMap((card, number) => (card.own() ? [number] : []));
    /** @type {Checked & { replaced: string[], bytes: Uint8Array<ArrayBuffer> }} */
    const zip = await askCore({ name: "pack", own }, [...files, ...cards.flatMap((card) => card.own() ?? [])]);
    const clashes = cards.map((card, number) => {
      const [shown, found] = [card.verdict(), zip.verdicts[number]];
      const isSame = found.status === (shown?.status ?? "missing") && found.flawless === (shown?.flawless ?? false);
      return isSame ? [] : [`Beside your other answers, ${card.id} will not get the verdict shown, but “${found.status}”. Mend that before you hand in.\n${found.messages.join("\n")}`];
    });
    return { zip, clashes };
  }

  async function pack() {
    try {
      const { zip, clashes } = await together();
      saveFile({ path: "answers.zip", bytes: zip.bytes });
      const missing = cards.filter((_, number) => zip.verdicts[number].status === "missing").map((card) => card.id);
      const cautions = [
        ...clashes.flat(),
        ...(missing.length > 0 ? [`It has no answer to ${missing.join(", ")}.`] : []),
        ...zip.replaced.map((path) => `${path} was left out, since the answer on its card takes its place.`),
      ];
      packed.replaceChildren(element("p", {}, "Saved answers.zip. Hand it in as your course asks."), ...cautions.map(notice));
    } catch (cause) {
      packed.replaceChildren(notice(cause));
    }
  }

  const drop = element(
    "section",
    { className: "card drop" },
    element("p", {}, "Drop your files, a folder or a zip here, with each problem's id in a file's name. Or answer on a problem's card below."),
    element("div", { className: "row" }, fileChooser("Choose files", { multiple: true }, addFiles), fileChooser("Choose a folder", { webkitdirectory: true }, addFiles), clear),
    listed,
    remarks,
  );
  const handIn = element("section", { className: "card" }, tally, element("div", { className: "row" }, download), packed);
  const unchecked = leftOut.length > 0 ? [notice(`This page cannot check ${leftOut.join(", ")}. Hand those in all the same: files for them that you drop here go into the zip.`)] : [];
  checkFiles();
  return {
    view: element("div", {}, ...unchecked, drop, ...cards.map((card) => card.view), handIn),
    /**
     * One file on a card answers that problem, whatever its name.
     * @param {Handed[]} dropped
     * @param {Element | null} target
     */
    take(dropped, target) {
      const card = cards.find((each) => each.view.contains(target));
      const isOne = dropped.length === 1 && !/\.zip$/i.test(dropped[0].path);
      return card && isOne ? card.input.take(dropped[0]) : addFiles(dropped);
    },
  };
}
