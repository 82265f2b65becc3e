/* global element, button, notice, saveFile, utf8, askCore, newestOnly, createInput, wordTrier */
/* exported createWorkbench */
// The commands that need no rubric.

const METHODS = { partition: "k-equivalence", groups: "splitting groups", table: "table filling", pairs: "pair elimination", rows: "row merging" };
/** @type {Record<string, [string, string]>} Each format's name and ending. */
const FORMATS = {
  table: ["a table", "txt"],
  jff: ["JFLAP", "jff"],
  tikz: ["TikZ", "tex"],
  dot: ["DOT", "dot"],
  yaml: ["YAML", "yaml"],
  json: ["JSON", "json"],
  svg: ["SVG", "svg"],
};

/**
 * A working, shown one paragraph at a time.
 * @param {string} text
 */
function stepByStep(text) {
  // Only a table has spaces in a row, and it must not wrap.
  const isProse = (/** @type {string} */ step) => !/\S {2}/.test(step);
  const steps = text.trimEnd().split("\n\n").map((step) => element("pre", { className: isProse(step) ? "wrapped" : "" }, step));
  const count = element("span", { className: "quiet", ariaLive: "polite" });
  let shown = 0;
  /** @param {number} next */
  const show = (next) => {
    shown = Math.max(1, Math.min(next, steps.length));
    steps.forEach((step, place) => {
      step.hidden = place >= shown;
      step.classList.toggle("current", place === shown - 1);
    });
    count.textContent = `${shown} of ${steps.length}`;
  };
  /** @param {number} next */
  const go = (next) => {
    show(next);
    controls.scrollIntoView({ block: "nearest" });
  };
  const controls = element("div", { className: "row" }, button("← Back", () => go(shown - 1)), button("Step →", () => go(shown + 1)), button("Show all", () => show(Infinity)), count);
  show(2);
  return element("div", { className: "working" }, ...steps, controls);
}

/**
 * @param {string} label
 * @param {[string, string][]} choices Values and their names.
 */
function selector(label, choices) {
  return element("select", { ariaLabel: label }, ...choices.map(([value, name]) => element("option", { value }, name)));
}

function createWorkbench() {
  const picture = element("div", { className: "picture" });
  const result = element("div", { id: "result", ariaLive: "polite" });
  const method = selector("Method", Object.entries(METHODS));
  const format = selector("Format", Object.entries(FORMATS).map(([value, [name]]) => [value, name]));

  /**
   * @param {string[]} args The files' names follow the first.
   * @param {Input[]} inputs
   * @returns {Promise<Printed>}
   */
  function command([name, ...flags], inputs) {
    const files = inputs.map((input, place) => {
      const given = input.given();
      if (!given) throw new Error(place === 0 ? "Type, draw or choose a machine first." : "Give a second machine to compare with.");
      return { path: ["first", "second"][place] + given.ending, bytes: given.bytes };
    });
    return askCore({ name: "command", args: [name, ...files.map((file) => file.path), ...flags] }, files);
  }

  /**
   * @param {string[]} args
   * @param {Input[]} inputs
   * @param {(output: string) => HTMLElement} present
   */
  async function run(args, inputs, present) {
    try {
      const { output, remarks } = await command(args, inputs);
      result.replaceChildren(...remarks.map(notice), present(output));
    } catch (cause) {
      result.replaceChildren(notice(cause));
    }
  }

  const refresh = newestOnly(async () => {
    result.replaceChildren();
    trier.update();
    if (!first.given() || first.way() === "Draw") return picture.replaceChildren();
    try {
      // A table exists for more than a picture does, so it says whether the input can be read.
      const { output, remarks } = await command(["convert", "--to", "svg"], [first]).catch(() => command(["convert", "--to", "table"], [first]));
      const drawn = element("img", { alt: "The machine as it was read" });
      const isPicture = output.includes("<svg ") && output.trimStart().startsWith("<");
      if (isPicture) drawn.src = `data:image/svg+xml,${encodeURIComponent(output)}`;
      picture.replaceChildren(...remarks.map(notice), isPicture ? drawn : element("pre", {}, output));
    } catch (cause) {
      picture.replaceChildren(notice(cause));
    }
  });

  /** @type {Way[]} */
  const ways = ["Type", "Draw", "File"];
  const example = "A table, an expression, a grammar or a list of moves. For example:\n      a   b\n->p   q   p\n *q   q   p";
  const first = createInput({ key: ["workbench", "first"], label: "The machine", ways, example, onChange: refresh });
  const second = createInput({ key: ["workbench", "second"], label: "The second machine", ways, example: "(a+b)*a", onChange: () => result.replaceChildren() });
  const trier = wordTrier(first);

  const convert = () => {
    const path = `machine.${FORMATS[format.value][1]}`;
    const offer = (/** @type {string} */ output) => element("div", {}, element("pre", {}, output), button(`Download ${path}`, () => saveFile({ path, bytes: utf8(output) })));
    return run(["convert", "--to", format.value], [first], offer);
  };
  const other = element("section", { className: "card" }, element("h2", {}, "A second one to compare with"), second.view);
  const view = element(
    "div",
    {},
    element("section", { className: "card" }, element("h2", {}, "A machine, expression or grammar"), first.view, picture, trier.view),
    other,
    element(
      "section",
      { className: "card" },
      element("div", { className: "row" }, button("Compare", () => run(["compare"], [first, second], (output) => element("pre", { className: "wrapped" }, output))), button("Determinize", () => run(["determinize", "--steps"], [first], stepByStep))),
      element("div", { className: "row" }, button("Minimize", () => run(["minimize", "--steps", method.value], [first], stepByStep)), "by", method),
      element("div", { className: "row" }, button("Convert", convert), "to", format),
      result,
    ),
  );
  refresh();
  return {
    view,
    /**
     * @param {Handed[]} dropped
     * @param {Element | null} target
     */
    take(dropped, target) {
      if (dropped.length > 2) throw new Error("The workbench takes one file, or two to compare. To check homework, drop its sealed rubric first.");
      const inputs = dropped.length === 1 && other.contains(target) ? [second] : [first, second];
      dropped.forEach((file, place) => inputs[place].take(file));
    },
  };
}
