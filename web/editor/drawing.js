// A drawn automaton: what keeps it well formed, its labels, and its JFLAP text.
/* exported DRAWING_LIMITS, drawingFrom, drawingName, drawingSymbols, drawingLabel, drawingAddState, drawingToJflap */

/** @typedef {{states: {id:number,name:string,x:number,y:number,start:boolean,accepting:boolean}[], arrows: {from:number,to:number,symbols:string[]}[]}} Drawing */
/** @typedef {Drawing["states"][number]} DrawingState */
/** @typedef {Drawing["arrows"][number]} DrawingArrow */

const DRAWING_LIMITS = { states: 100, name: 24, near: 30, far: 4000 };

/** Drops control characters and all else that XML forbids. @param {string} text */
function drawingText(text) {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "");
}

/** @param {string} text */
function drawingName(text) {
  return [...drawingText(text.replace(/\s+/g, " ")).trim()].slice(0, DRAWING_LIMITS.name).join("").trim();
}

/** The symbols of a typed label. A blank label has none. @param {string} label */
function drawingSymbols(label) {
  const words = label.split(/[\s,，]+/).map(drawingText).filter(Boolean);
  return [...new Set(words.map((word) => (/^(ε|ϵ|λ|eps|epsilon|lambda)$/i.test(word) ? "" : word)))];
}

/** @param {string[]} symbols */
function drawingLabel(symbols) {
  return symbols.map((symbol) => symbol || "ε").join(", ");
}

/** @param {DrawingState[]} states */
function drawingFreeName(states) {
  const names = new Set(states.map((state) => state.name));
  let number = 0;
  while (names.has(`q${number}`)) number++;
  return `q${number}`;
}

/** @param {Drawing} drawing @param {{x:number,y:number}} at @returns {number} the new id */
function drawingAddState({ states }, { x, y }) {
  let id = 0;
  while (states.some((state) => state.id === id)) id++;
  states.push({ id, name: drawingFreeName(states), x, y, start: states.length === 0, accepting: false });
  return id;
}

/**
 * A well-formed copy of whatever can be saved from `value`: distinct ids and names, one start,
 * and at most one arrow, never without a symbol, for each ordered pair of states.
 * @param {any} value
 * @returns {Drawing}
 */
function drawingFrom(value) {
  /** @type {(items: unknown) => any[]} */
  const list = (items) => (Array.isArray(items) ? items : []);
  /** @type {(number: number, otherwise: number) => number} */
  const coordinate = (number, otherwise) =>
    Number.isFinite(number) ? Math.round(Math.min(Math.max(number, DRAWING_LIMITS.near), DRAWING_LIMITS.far)) : otherwise;

  /** @type {DrawingState[]} */
  const states = [];
  const ids = new Set();
  for (const state of list(value?.states)) {
    if (states.length === DRAWING_LIMITS.states) break;
    // JFLAP reads an id as a 32-bit integer.
    if (!Number.isInteger(state?.id) || state.id < 0 || state.id >= 2 ** 31 || ids.has(state.id)) continue;
    const name = typeof state.name === "string" ? drawingName(state.name) : "";
    ids.add(state.id);
    states.push({
      id: state.id,
      name: name && states.every((other) => other.name !== name) ? name : drawingFreeName(states),
      x: coordinate(state.x, 80 + (states.length % 5) * 140),
      y: coordinate(state.y, 100 + Math.floor(states.length / 5) * 140),
      start: state.start === true,
      accepting: state.accepting === true,
    });
  }
  const start = states.find((state) => state.start) ?? states[0];
  for (const state of states) state.start = state === start;

  /** @type {Map<string, DrawingArrow>} */
  const arrows = new Map();
  for (const arrow of list(value?.arrows)) {
    if (!ids.has(arrow?.from) || !ids.has(arrow.to)) continue;
    const key = `${arrow.from} ${arrow.to}`;
    const typed = list(arrow.symbols).filter((symbol) => typeof symbol === "string");
    const symbols = drawingSymbols(drawingLabel([...(arrows.get(key)?.symbols ?? []), ...typed]));
    if (symbols.length > 0) arrows.set(key, { from: arrow.from, to: arrow.to, symbols });
  }
  return { states, arrows: [...arrows.values()] };
}

/** The text of a JFLAP 7 file. @param {Drawing} drawing @returns {string} */
function drawingToJflap(drawing) {
  const { states, arrows } = drawingFrom(drawing);
  /** @param {string} text */
  const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
  const lines = ['<?xml version="1.0" encoding="UTF-8" standalone="no"?>', "<structure>", "\t<type>fa</type>", "\t<automaton>"];
  for (const { id, name, x, y, start, accepting } of states) {
    const marks = (start ? "<initial/>" : "") + (accepting ? "<final/>" : "");
    lines.push(`\t\t<state id="${id}" name="${escape(name)}"><x>${x}.0</x><y>${y}.0</y>${marks}</state>`);
  }
  for (const { from, to, symbols } of arrows) {
    for (const symbol of symbols) {
      const read = symbol ? `<read>${escape(symbol)}</read>` : "<read/>";
      lines.push(`\t\t<transition><from>${from}</from><to>${to}</to>${read}</transition>`);
    }
  }
  return [...lines, "\t</automaton>", "</structure>", ""].join("\n");
}
