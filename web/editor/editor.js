// The drawing editor: what the mouse, a finger and the keys do, and the history of edits.
/* global DRAWING_LIMITS, EDITOR_RADIUS, createEditorCanvas, createEditorField, drawingAddState, drawingFrom, drawingLabel,
   drawingName, drawingSymbols, editorDistance, editorElement, editorFreeSpot, editorKey */
/* exported createEditor */

const EDITOR_HISTORY = 500;
const EDITOR_HELP = "Keys: Tab selects, arrow keys move, N new state, T arrow from it, S start, A accepting, R rename or relabel, Delete, Ctrl+Z or ⌘Z undo, with Shift redo.";
/** @type {Record<string, [number, number] | undefined>} */
const EDITOR_MOVES = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

/**
 * @param {Element} container
 * @param {{drawing?: Drawing, onChange?: (drawing: Drawing) => void}} options
 * @returns {{drawing(): Drawing, load(drawing: Drawing): void}}
 */
function createEditor(container, { drawing: restored, onChange } = {}) {
  // Edits change `drawing` in place; `commit` makes them a step of the history.
  let drawing = drawingFrom(restored);
  const steps = [JSON.stringify(drawing)];
  let step = 0;
  /** The state that the last step moved by key, since a run of such moves is undone as one. */
  let nudged = "";
  let selected = "";
  /** An arrow whose ends are being chosen. @type {{source?: DrawingState, aim?: EditorPoint} | undefined} */
  let linking;
  /** @type {{pointer: number, state: DrawingState, down: EditorPoint, origin: EditorPoint, moved: boolean, fresh: boolean} | undefined} */
  let drag;
  let tap = { key: "", time: -Infinity, x: 0, y: 0 };
  /** Whether the last press was on a state or its handle, so that its click means nothing more. */
  let grabbed = false;

  const canvas = createEditorCanvas();
  const field = createEditorField();
  const selectedState = () => drawing.states.find((state) => editorKey(state) === selected);
  const selectedArrow = () => drawing.arrows.find((arrow) => editorKey(arrow) === selected);

  /** @type {{name: string, keys: string[], run: () => void, can: () => unknown, on?: () => unknown}[]} */
  const commands = [
    { name: "Add state", keys: ["n"], run: () => addState(editorFreeSpot(drawing, canvas.width())), can: () => true },
    { name: "Arrow", keys: ["t"], run: () => link(undefined), can: () => drawing.states.length, on: () => linking },
    { name: "Start", keys: ["s"], run: markStart, can: selectedState, on: () => selectedState()?.start },
    { name: "Accepting", keys: ["a"], run: markAccepting, can: selectedState, on: () => selectedState()?.accepting },
    { name: "Rename", keys: ["r", "f2"], run: rename, can: () => selected },
    { name: "Delete", keys: ["delete", "backspace"], run: remove, can: () => selected },
    { name: "Undo", keys: ["ctrl+z"], run: () => travel(-1), can: () => step > 0 },
    { name: "Redo", keys: ["ctrl+shift+z", "ctrl+y"], run: () => travel(1), can: () => step < steps.length - 1 },
    { name: "Clear", keys: [], run: () => replace(undefined, "Cleared. Undo brings the drawing back."), can: () => drawing.states.length },
  ];
  const buttons = commands.map((command) => {
    const button = editorElement("button", { type: "button" }, command.name);
    button.addEventListener("click", () => {
      field.leave();
      // Safari would leave the focus outside, and the keys dead.
      button.focus({ preventScroll: true });
      perform(command);
    });
    return button;
  });
  const status = editorElement("p", { class: "editor-status", role: "status" });
  const root = editorElement("div", { class: "editor" },
    editorElement("div", { class: "editor-tools", role: "group", "aria-label": "Drawing tools" }, ...buttons),
    editorElement("div", { class: "editor-stage" }, canvas.element, field.element),
    status,
    editorElement("p", { class: "editor-help" }, EDITOR_HELP));

  function hint() {
    if (linking?.source) return `Arrow from ${linking.source.name}: choose where it ends, or ${linking.source.name} for a loop (Tab, Enter; Esc cancels).`;
    if (linking) return "Choose the state where the arrow begins.";
    if (selectedState()) return "Drag the state to move it, or its blue handle to a state to draw an arrow.";
    if (selectedArrow()) return "Double-click the arrow, or press Rename, to change its symbols.";
    return "Double-click or double-tap an empty place to add a state.";
  }

  /** @param {string} [message] shown in place of the hint */
  function render(message) {
    if (!selectedState() && !selectedArrow()) selected = "";
    canvas.show(drawing, { selected, ...linking, handled: !linking && !drag?.moved, dragging: Boolean(drag) });
    commands.forEach(({ can, on }, index) => {
      buttons[index].setAttribute("aria-disabled", String(!can()));
      if (on) buttons[index].setAttribute("aria-pressed", String(Boolean(on())));
    });
    root.classList.toggle("editor-linking", Boolean(linking));
    const text = message || hint();
    if (status.textContent !== text) status.textContent = text;
  }

  /** @param {string} [message] */
  function commit(message, nudging = "") {
    drawing = drawingFrom(drawing);
    linking = drag = undefined;
    const text = JSON.stringify(drawing);
    const changed = text !== steps[step];
    if (changed) {
      if (!nudging || nudging !== nudged) step++;
      steps.splice(step, Infinity, text);
      if (steps.length > EDITOR_HISTORY) step -= steps.splice(0, 1).length;
      nudged = nudging;
    }
    render(message);
    if (changed) onChange?.(JSON.parse(text));
  }

  /** @param {number} by */
  function travel(by) {
    step += by;
    drawing = JSON.parse(steps[step]);
    nudged = "";
    render(by < 0 ? "Undone." : "Redone.");
    onChange?.(JSON.parse(steps[step]));
  }

  /** @param {Drawing | undefined} next @param {string} [message] */
  function replace(next, message) {
    drawing = drawingFrom(next);
    selected = "";
    commit(message);
  }

  /** @param {(typeof commands)[number]} command */
  function perform({ name, can, run }) {
    if (drag) return;
    if (name !== "Arrow") linking = undefined;
    if (can()) run();
    else if (name === "Undo" || name === "Redo") render(`There is nothing to ${name.toLowerCase()}.`);
    else render(drawing.states.length ? "Select a state first." : "Add a state first.");
  }

  /** @param {string} key */
  function select(key) {
    selected = key;
    canvas.focus(key);
    render();
  }

  /** @param {EditorPoint} at */
  function addState(at) {
    if (drawing.states.length >= DRAWING_LIMITS.states) return render(`A drawing holds at most ${DRAWING_LIMITS.states} states.`);
    selected = String(drawingAddState(drawing, at));
    commit();
    if (canvas.svg.contains(document.activeElement)) canvas.focus(selected, false);
  }

  function markStart() {
    for (const state of drawing.states) state.start = editorKey(state) === selected;
    commit(`${selectedState()?.name} is the start state.`);
  }

  function markAccepting() {
    const state = selectedState();
    if (!state) return;
    state.accepting = !state.accepting;
    commit(`${state.name} is ${state.accepting ? "" : "not "}accepting.`);
  }

  function remove() {
    const state = selectedState();
    drawing.states = drawing.states.filter((other) => other !== state);
    drawing.arrows = drawing.arrows.filter((arrow) => editorKey(arrow) !== selected);
    const heir = state?.start && drawing.states[0];
    commit(`Deleted ${state?.name ?? "the arrow"}.${heir ? ` ${heir.name} is now the start state.` : ""}`);
  }

  function rename() {
    const [key, state, arrow] = [selected, selectedState(), selectedArrow()];
    if (arrow) return relabel(arrow, drawingLabel(arrow.symbols), key);
    if (!state) return;
    field.ask({
      title: "State name",
      text: state.name,
      symbols: false,
      at: canvas.pixels(key),
      fault(text) {
        const name = drawingName(text);
        if (!name) return "A state needs a name.";
        return drawing.states.some((other) => other !== state && other.name === name) ? `Another state is named ${name}.` : "";
      },
      done(text, fault) {
        state.name = text ?? state.name;
        commit(fault && `Not renamed. ${fault}`);
      },
      refocus: () => canvas.focus(key),
    });
  }

  /** @param {DrawingArrow} arrow @param {string} text @param {string} back what gets the focus afterwards */
  function relabel(arrow, text, back) {
    selected = editorKey(arrow);
    render("Type the symbols, with commas or spaces between them. ε or eps is the empty move.");
    field.ask({
      title: "Arrow symbols",
      text,
      symbols: true,
      at: canvas.pixels(selected),
      fault: (text) => (drawingSymbols(text).length ? "" : "Type a symbol, or ε for the empty move."),
      done(text, fault) {
        if (text) arrow.symbols = drawingSymbols(text);
        const long = text && arrow.symbols.find((symbol) => [...symbol].length > 1);
        if (long) commit(`“${long}” is read as a whole. If you meant a choice of symbols, put commas between them.`);
        else commit(fault && `An arrow needs a symbol, so ${arrow.symbols.length ? "it keeps its label" : "none was drawn"}.`);
      },
      refocus: () => canvas.focus(back),
    });
  }

  /** Begins an arrow, or gives up the one that is begun. @param {DrawingState | undefined} source */
  function link(source) {
    linking = linking ? undefined : { source };
    if (linking) canvas.focus(editorKey(selectedState() ?? drawing.states[0]));
    render();
  }

  /** Takes a state as the next end of the arrow being drawn. @param {DrawingState} state */
  function choose(state) {
    const source = linking?.source;
    linking = source ? undefined : { source: state };
    if (!source) return render();
    const known = drawing.arrows.find(({ from, to }) => from === source.id && to === state.id);
    // Without symbols it is only shown: `commit` drops it.
    const arrow = known ?? { from: source.id, to: state.id, symbols: [] };
    if (!known) drawing.arrows.push(arrow);
    relabel(arrow, known ? `${drawingLabel(known.symbols)}, ` : "", editorKey(state));
  }

  /** @param {EditorPoint} at */
  function stateAt(at, reach = 30) {
    const near = drawing.states.filter((state) => editorDistance(state, at) <= reach);
    return near.sort((a, b) => editorDistance(a, at) - editorDistance(b, at)).at(0);
  }

  /** @param {Event} event */
  function partOf({ target }) {
    return /** @type {Element} */ (target).closest("[data-part]")?.getAttribute("data-part") ?? "";
  }

  /** Touch screens do not all send dblclick. @param {MouseEvent} event @param {string} key */
  function isSecondTap(event, key) {
    const at = canvas.point(event);
    const second = key === tap.key && event.timeStamp - tap.time < 450 && editorDistance(at, tap) < 24;
    tap = { key, time: second ? -Infinity : event.timeStamp, ...at };
    return second;
  }

  function abandon() {
    drawing = JSON.parse(steps[step]);
    linking = drag = undefined;
    render();
  }

  canvas.svg.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    const down = canvas.point(event);
    const onHandle = /** @type {Element} */ (event.target).closest(".editor-handle") && !stateAt(down, EDITOR_RADIUS);
    field.leave();
    const state = onHandle ? selectedState() : stateAt(down);
    grabbed = Boolean(state);
    if (!state) return;
    const fresh = Boolean(onHandle || (linking && !linking.source));
    if (fresh) linking = { source: state };
    drag = { pointer: event.pointerId, state, down, origin: { x: state.x, y: state.y }, moved: false, fresh };
    canvas.svg.setPointerCapture(event.pointerId);
    select(editorKey(state));
  });

  canvas.svg.addEventListener("pointermove", (event) => {
    if (drag ? drag.pointer !== event.pointerId : !linking?.source) return;
    const at = canvas.point(event);
    if (drag) drag.moved ||= editorDistance(at, drag.down) > (event.pointerType === "mouse" ? 4 : 10);
    if (linking) linking.aim = at;
    else if (drag?.moved) {
      const { state, origin, down } = drag;
      const { near } = DRAWING_LIMITS;
      // A coarse grid makes rows easy to line up.
      const snap = (/** @type {number} */ value) => Math.max(near, Math.round(value / 10) * 10);
      state.x = Math.min(snap(origin.x + at.x - down.x), Math.floor(canvas.width()) - near);
      state.y = snap(origin.y + at.y - down.y);
    }
    render();
  });

  canvas.svg.addEventListener("pointerup", (event) => {
    if (drag?.pointer !== event.pointerId) return;
    const { moved, fresh, state } = drag;
    const target = stateAt(canvas.point(event), 36);
    drag = undefined;
    if (moved || linking) tap.time = -Infinity;
    if (!linking) {
      if (moved) commit();
      else if (isSecondTap(event, editorKey(state))) rename();
    } else if (fresh && !moved) render();
    else if (target) choose(target);
    else abandon();
  });
  canvas.svg.addEventListener("pointercancel", (event) => drag?.pointer === event.pointerId && abandon());
  // A finger on a state drags it; anywhere else it scrolls the page.
  canvas.svg.addEventListener("touchstart", (event) => drag && event.cancelable && event.preventDefault(), { passive: false });
  // The browser's own choice of focus would close a box that has just opened.
  canvas.svg.addEventListener("mousedown", (event) => event.preventDefault());

  canvas.svg.addEventListener("click", (event) => {
    // A screen reader may click with no press before it.
    if (grabbed && event.detail > 0) return;
    // A label wins over the wide margin of an arrow that passes it.
    const key = (event.detail > 0 && canvas.partAt(canvas.point(event))) || partOf(event);
    const state = drawing.states.find((state) => editorKey(state) === key);
    if (linking && state) return choose(state);
    linking = undefined;
    select(key);
    if (!isSecondTap(event, key)) return;
    const { x, y } = canvas.point(event);
    if (key) rename();
    else addState({ x: Math.min(x, Math.floor(canvas.width()) - DRAWING_LIMITS.near), y });
  });

  // On the wrapper, since Chromium makes any SVG element with a focus listener a tab stop.
  canvas.element.addEventListener("focusin", (event) => {
    const key = partOf(event);
    if (!key || key === selected) return;
    selected = key;
    render();
  });

  root.addEventListener("keydown", (event) => {
    if (event.altKey) return;
    const plain = event.key.toLowerCase();
    const key = event.ctrlKey || event.metaKey ? `ctrl+${event.shiftKey ? "shift+" : ""}${plain}` : plain;
    const command = commands.find(({ keys }) => keys.includes(key));
    const [state, move] = [selectedState(), EDITOR_MOVES[key]];
    const onCanvas = canvas.svg.contains(/** @type {Node} */ (event.target));
    if (key === "escape") {
      if (linking || drag) abandon();
      else select("");
    } else if (drag) return;
    else if (key === "t" && state) link(state);
    else if (command) perform(command);
    else if (linking && onCanvas && (move || key === "tab")) {
      const by = move ? move[0] + move[1] : event.shiftKey ? -1 : 1;
      const { states } = drawing;
      canvas.focus(editorKey(states[((state ? states.indexOf(state) : 0) + by + states.length) % states.length]), false);
    } else if (move && state) {
      const length = event.shiftKey ? 50 : 10;
      state.x += move[0] * length;
      state.y += move[1] * length;
      commit(undefined, selected);
      canvas.focus(selected, false);
    } else if (onCanvas && selected && (key === "enter" || key === " ")) {
      if (!linking) rename();
      else if (state) choose(state);
    } else return;
    event.preventDefault();
  });

  container.append(root);
  render();
  // Drawing waits a frame, as it may resize what is observed.
  let room = root.clientWidth;
  new ResizeObserver(() => {
    if (room === root.clientWidth) return;
    room = root.clientWidth;
    requestAnimationFrame(() => render(status.textContent ?? ""));
  }).observe(root);

  return {
    drawing: () => JSON.parse(steps[step]),
    load(next) {
      field.cancel();
      const same = JSON.stringify(drawingFrom(next)) === steps[step];
      replace(next);
      if (same) onChange?.(JSON.parse(steps[step]));
    },
  };
}
