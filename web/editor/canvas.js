// Shows a drawing as SVG. Elements outlive a redraw, so that focus and a touch in progress do too.
/* global EDITOR_RADIUS, drawingLabel, editorDistance, editorLine, editorRoutes, editorSides */
/* exported editorElement, editorKey, createEditorCanvas */

/** @typedef {Record<string, string | number | boolean>} EditorAttributes */

/** @template {Element} T @param {T} element @param {EditorAttributes} attributes */
function editorSet(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
  return element;
}

/** @template {keyof HTMLElementTagNameMap} T @param {T} tag @param {EditorAttributes} attributes @param {(Node | string)[]} children */
function editorElement(tag, attributes, ...children) {
  const element = editorSet(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/** @template {keyof SVGElementTagNameMap} T @param {T} tag @param {EditorAttributes} attributes @param {Node[]} children */
function editorShape(tag, attributes = {}, ...children) {
  const element = editorSet(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/** Names a state or an arrow across edits. @param {DrawingState | DrawingArrow} part */
function editorKey(part) {
  return "id" in part ? `${part.id}` : `${part.from}>${part.to}`;
}

function createEditorCanvas() {
  const [stateLayer, arrowLayer] = [editorShape("g"), editorShape("g")];
  const [start, band] = ["editor-start", "editor-band"].map((name) => editorShape("g", { class: name }, editorShape("path"), editorShape("polygon")));
  const handle = editorShape("g", { class: "editor-handle", "aria-hidden": true },
    editorShape("circle", { class: "editor-reach", r: 22 }), editorShape("circle", { r: 12 }), editorShape("path", { d: "M-6,0H6M1,-5L6,0L1,5" }));
  const svg = editorShape("svg", { class: "editor-canvas", role: "application", "aria-label": "Drawing", tabindex: 0 }, start, stateLayer, arrowLayer, band, handle);
  const element = editorElement("div", { class: "editor-scroll" }, svg);
  /** @type {Map<string, {node: SVGGElement, at: EditorPoint}>} */
  const parts = new Map();
  let [width, height, scale] = [640, 0, 1];

  /** @param {Element} group @param {EditorRoute | undefined} route */
  function trace(group, route) {
    for (const path of group.querySelectorAll("path")) editorSet(path, { d: route?.path ?? "" });
    for (const head of group.querySelectorAll("polygon")) editorSet(head, { points: route?.head ?? "" });
  }

  /** @param {string} key @param {EditorPoint} at @param {Element} layer @param {() => Node[]} shapes */
  function place(key, at, layer, shapes) {
    const node = parts.get(key)?.node ?? layer.appendChild(editorShape("g", { role: "button", tabindex: 0, "data-part": key }, ...shapes()));
    parts.set(key, { node, at });
    return node;
  }

  /** A wide drawing shrinks only while fingers can still hit it; then it scrolls. @param {Drawing} drawing @param {boolean} dragging */
  function fit({ states }, dragging) {
    const needed = Math.max(350, ...states.map((state) => state.y + 100));
    height = dragging ? Math.max(height, needed) : needed;
    if (!dragging) {
      const room = element.clientWidth || 640;
      const right = Math.max(1, ...states.map((state) => state.x + 30));
      scale = Math.max(0.75, Math.min(1, room / right));
      width = Math.max(right, room / scale);
    }
    editorSet(svg, { viewBox: `0 0 ${width} ${height}`, width: Math.floor(width * scale), height: Math.floor(height * scale) });
  }

  /**
   * @param {Drawing} drawing
   * @param {{selected: string, source?: DrawingState, aim?: EditorPoint, handled: boolean, dragging: boolean}} view
   */
  function show(drawing, { selected, source, aim, handled, dragging }) {
    fit(drawing, dragging);
    const keys = new Set([...drawing.states, ...drawing.arrows].map(editorKey));
    for (const [key, { node }] of parts) {
      if (keys.has(key)) continue;
      if (node === document.activeElement) svg.focus({ preventScroll: true });
      parts.delete(key);
      node.remove();
    }
    trace(start, undefined);
    handle.style.display = "none";
    for (const state of drawing.states) {
      const key = editorKey(state);
      const node = place(key, state, stateLayer, () => [
        editorShape("circle", { class: "editor-reach", r: 30 }), editorShape("circle", { r: EDITOR_RADIUS }), editorShape("circle", { r: EDITOR_RADIUS - 4 }), editorShape("text"),
      ]);
      editorSet(node, {
        class: `editor-state${key === selected ? " editor-selected" : ""}${state === source ? " editor-source" : ""}`,
        transform: `translate(${state.x} ${state.y})`,
        "aria-label": `State ${state.name}${state.start ? ", start" : ""}${state.accepting ? ", accepting" : ""}`,
      });
      editorSet(node.children[2], { visibility: state.accepting ? "visible" : "hidden" });
      editorSet(node.children[3], { "font-size": Math.max(11, Math.min(15, 64 / state.name.length)) }).textContent = state.name;
      if (state.start) trace(start, editorSides(drawing, state, width).start);
      if (key === selected && handled) {
        const { x, y } = editorSides(drawing, state, width).handle;
        editorSet(handle, { transform: `translate(${x} ${y})` }).style.display = "";
      }
    }
    const names = new Map(drawing.states.map((state) => [state.id, state.name]));
    const routes = editorRoutes(drawing, width);
    for (const [index, arrow] of drawing.arrows.entries()) {
      const [key, route, label] = [editorKey(arrow), routes[index], drawingLabel(arrow.symbols)];
      const node = place(key, route.label, arrowLayer, () => [
        editorShape("path", { class: "editor-reach" }), editorShape("path"), editorShape("polygon"), editorShape("rect", { class: "editor-reach", height: 32 }), editorShape("text"),
      ]);
      editorSet(node, {
        class: `editor-arrow${key === selected ? " editor-selected" : ""}`,
        "aria-label": `Arrow from ${names.get(arrow.from)} to ${names.get(arrow.to)}${label && ` on ${label}`}`,
      });
      trace(node, route);
      const half = 12 + label.length * 4.5;
      editorSet(node.children[3], { x: route.label.x - half, y: route.label.y - 16, width: 2 * half });
      editorSet(node.children[4], route.label).textContent = label;
    }
    trace(band, source && aim && editorLine(source, aim));
  }

  return {
    element,
    svg,
    show,
    width: () => width,
    /** Focuses a part, or the canvas if there is no such part. @param {string} key */
    focus(key, preventScroll = true) {
      const node = parts.get(key)?.node;
      (node ?? svg).focus({ preventScroll: true });
      if (!preventScroll) node?.scrollIntoView({ block: "nearest", inline: "nearest" });
    },
    /** The part whose centre or label is at a point. @param {EditorPoint} point */
    partAt: (point) => [...parts].find(([, { at }]) => editorDistance(at, point) < 14)?.[0],
    /** Where a part is, in pixels from the corner of `element`. @param {string} key @returns {EditorPoint} */
    pixels(key) {
      const { x, y } = parts.get(key)?.at ?? { x: 0, y: 0 };
      return { x: x * scale - element.scrollLeft, y: y * scale };
    },
    /** @param {MouseEvent} event @returns {EditorPoint} */
    point({ clientX, clientY }) {
      const { left, top } = svg.getBoundingClientRect();
      return { x: (clientX - left) / scale, y: (clientY - top) / scale };
    },
  };
}
