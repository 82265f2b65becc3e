/* global element, button, notice, utf8, keep, kept, keepFiles, keptFiles, fileChooser, askCore, newestOnly, createEditor, drawingToJflap */
/* exported createInput, wordTrier */
// One answer, given as a file, as text or as a drawing. Each is kept when another is shown.

/**
 * @typedef {"File" | "Type" | "Draw"} Way
 * @typedef {{ ending: string, bytes: Uint8Array<ArrayBuffer> }} Given
 * @typedef {{ view: HTMLElement, way(): Way, given(): Given | undefined, take(file: Handed): void, shadowed(): Way[] }} Input
 */

/**
 * @param {{ key: string[], label: string, ways: Way[], example: string, onChange: () => void }} options The first way is shown at first.
 * @returns {Input}
 */
function createInput({ key, label, ways, example, onChange }) {
  /** @type {Way} */
  let way = ways.includes(kept([...key, "way"])) ? kept([...key, "way"]) : ways[0];
  /** @type {Handed | undefined} */
  let file = keptFiles([...key, "file"])[0];
  /** @type {ReturnType<typeof createEditor> | undefined} */
  let editor;

  const text = element("textarea", { rows: 6, spellcheck: false, autocapitalize: "off", ariaLabel: label, placeholder: example });
  text.value = String(kept([...key, "text"]) ?? "");
  text.oninput = () => {
    keep([...key, "text"], text.value);
    onChange();
  };
  const chosen = element("span", { className: "quiet" });
  const remove = button("Remove", () => setFile(undefined));
  const panes = {
    File: element("div", { className: "row" }, fileChooser("Choose a file", {}, (files) => setFile(files[0])), chosen, remove),
    Type: element("div", {}, text),
    Draw: element("div", {}),
  };
  const tabs = ways.map((each) => button(each, () => show(each)));

  function draw() {
    ways.forEach((each, place) => {
      tabs[place].ariaPressed = String(each === way);
      panes[each].hidden = each !== way;
    });
    chosen.textContent = file?.path ?? "";
    remove.hidden = !file;
    if (way !== "Draw" || editor) return;
    editor = createEditor(panes.Draw, {
      drawing: kept([...key, "drawing"]) ?? undefined,
      onChange: (drawing) => {
        keep([...key, "drawing"], drawing);
        onChange();
      },
    });
  }
  /** @param {Way} next */
  function show(next) {
    way = next;
    keep([...key, "way"], way);
    draw();
    onChange();
  }
  /** @param {Handed | undefined} next */
  function setFile(next) {
    file = next;
    keepFiles([...key, "file"], file ? [file] : []);
    show("File");
  }

  function given() {
    if (way === "Type") return text.value.trim() ? { ending: ".txt", bytes: utf8(text.value) } : undefined;
    if (way === "File") return file && { ending: /\.\w+$/.exec(file.path)?.[0] ?? ".txt", bytes: file.bytes };
    return editor?.drawing().states.length ? { ending: ".jff", bytes: utf8(drawingToJflap(editor.drawing())) } : undefined;
  }
  /** The ways that hold work, though another is shown. */
  function shadowed() {
    const hasWork = { File: Boolean(file), Type: Boolean(text.value.trim()), Draw: (editor?.drawing() ?? kept([...key, "drawing"]))?.states?.length > 0 };
    return ways.filter((each) => each !== way && hasWork[each]);
  }

  const choice = element("div", { className: "row", role: "group", ariaLabel: `${label}: how to give it` }, ...tabs);
  const view = element("div", {}, choice, ...ways.map((each) => panes[each]));
  draw();
  return { view, way: () => way, given, take: setFile, shadowed };
}

/**
 * Runs words on the input as they are typed.
 * @param {Input} input
 */
function wordTrier(input) {
  const words = element("input", { type: "text", spellcheck: false, autocapitalize: "off", placeholder: "abba, ba, ε" });
  const results = element("div", { className: "tried", ariaLive: "polite" });
  const update = newestOnly(async () => {
    const given = input.given();
    // Commas allow words whose symbols have spaces between them.
    const list = words.value.split(words.value.includes(",") ? "," : /\s+/).map((word) => word.trim()).filter(Boolean);
    if (!given || list.length === 0) return results.replaceChildren();
    const path = `answer${given.ending}`;
    const args = ["run", "--", path, ...list.map((word) => (/^[εϵλ]$/.test(word) ? "" : word))];
    try {
      /** @type {Printed} */
      const { output, remarks } = await askCore({ name: "command", args }, [{ path, bytes: given.bytes }]);
      results.replaceChildren(element("pre", { className: "wrapped" }, output), ...remarks.map(notice));
    } catch (cause) {
      results.replaceChildren(notice(cause));
    }
  });
  words.oninput = update;
  const view = element("div", {}, element("div", { className: "row" }, element("label", { className: "wide" }, "Try words", words)), results);
  return { view, update };
}
