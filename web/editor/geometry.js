// Where the parts of a drawing go.
/* global drawingLabel */
/* exported EDITOR_RADIUS, editorDistance, editorRoutes, editorLine, editorSides, editorFreeSpot */

/** @typedef {{x:number,y:number}} EditorPoint */
/** @typedef {{path:string,head:string,label:EditorPoint}} EditorRoute */

const EDITOR_RADIUS = 24;

/** @param {EditorPoint} a @param {EditorPoint} b */
function editorDistance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** @param {EditorPoint} from @param {EditorPoint} to */
function editorAngle(from, to) {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** @param {EditorPoint} from @param {number} angle @param {number} length @returns {EditorPoint} */
function editorStep(from, angle, length) {
  return { x: from.x + Math.cos(angle) * length, y: from.y + Math.sin(angle) * length };
}

/** @param {EditorPoint[]} points */
function editorPoints(...points) {
  return points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}

/** @param {EditorPoint} tip @param {EditorPoint} from */
function editorHead(tip, from) {
  const back = editorAngle(tip, from);
  return editorPoints(tip, editorStep(tip, back + 0.4, 12), editorStep(tip, back - 0.4, 12));
}

/** @param {EditorPoint} from @param {EditorPoint} to @returns {EditorRoute} */
function editorLine(from, to) {
  return { path: `M${editorPoints(from, to)}`, head: editorHead(to, from), label: to };
}

/** The first of the options that cost least. @template T @param {T[]} options @param {(option: T) => number} cost */
function editorCheapest(options, cost) {
  let [best, least] = [options[0], Infinity];
  for (const option of options) {
    const price = cost(option);
    if (price < least) [best, least] = [option, price];
    if (least === 0) break;
  }
  return best;
}

/** How far a point strays from the canvas, which only grows downwards. @param {EditorPoint} at @param {number} width */
function editorOverhang({ x, y }, width) {
  return Math.max(0, 14 - x, 14 - y, x + 14 - width);
}

/**
 * The directions of a state's loop and start marker, and the place of its handle, each clear of its arrows.
 * @param {Drawing} drawing @param {DrawingState} state @param {number} width
 */
function editorSides({ states, arrows }, state, width) {
  const ends = new Set(arrows.flatMap(({ from, to }) => (from === state.id ? [to] : to === state.id ? [from] : [])));
  const taken = states
    .filter((other) => other !== state && (ends.has(other.id) || editorDistance(state, other) < 100))
    .map((other) => editorAngle(state, other));
  /** @type {(eighths: number[], reach: number, room: number) => number} */
  const take = (eighths, reach, room) => {
    const angle = editorCheapest(eighths.map((eighth) => (eighth * Math.PI) / 4), (angle) => {
      const gap = Math.min(...taken.map((other) => Math.acos(Math.cos(angle - other))));
      return Math.max(0, room - gap) + editorOverhang(editorStep(state, angle, reach), width) / 10;
    });
    taken.push(angle);
    return angle;
  };
  const start = state.start ? take([4, 5, 3, 6, 2, 7, 1, 0], 40, 0.7) : 0;
  const loop = ends.has(state.id) ? take([6, 2, 0, 4, 7, 5, 1, 3], 76, 1.4) : 0;
  return {
    loop,
    start: editorLine(editorStep(state, start, EDITOR_RADIUS + 28), editorStep(state, start, EDITOR_RADIUS)),
    handle: editorStep(state, take([7, 1, 5, 3, 0, 6, 2, 4], 50, 0.75), 48),
  };
}

/**
 * An arrow's shape, with points along it and the places where its label could go, best first.
 * @param {Drawing} drawing @param {DrawingArrow} arrow @param {number} width
 * @returns {{path: string, head: string, half: number, points: EditorPoint[], places: EditorPoint[]}}
 */
function editorRoute(drawing, arrow, width) {
  const [from, to] = [arrow.from, arrow.to].map((id) => /** @type {DrawingState} */ (drawing.states.find((state) => state.id === id)));
  const half = drawingLabel(arrow.symbols).length * 4.5;
  /** @type {(at: EditorPoint, angle: number) => EditorPoint} */
  const beside = (at, angle) => {
    const { x, y } = editorStep(at, angle, 12 + Math.abs(Math.cos(angle)) * (half - 4));
    return { x: Math.max(half, Math.min(x, width - half)), y: Math.max(y, 10) };
  };
  if (from === to) {
    const { loop } = editorSides(drawing, from, width);
    const [tail, tip] = [-0.45, 0.45].map((turn) => editorStep(from, loop + turn, EDITOR_RADIUS));
    const [out, back] = [-0.5, 0.5].map((turn) => editorStep(from, loop + turn, 82));
    const label = beside(editorStep(from, loop, 60), loop);
    return { path: `M${editorPoints(tail)}C${editorPoints(out, back, tip)}`, head: editorHead(tip, back), half, points: [editorStep(from, loop, 55)], places: [label] };
  }

  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const left = editorAngle(from, to) - Math.PI / 2;
  /** @param {number} bend */
  const curve = (bend) => {
    const control = editorStep(middle, left, 2 * bend);
    const [tail, tip] = [from, to].map((end) => editorStep(end, editorAngle(end, control), EDITOR_RADIUS));
    /** @param {number} t */
    const at = (t) => {
      const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
      return { x: a * tail.x + b * control.x + c * tip.x, y: a * tail.y + b * control.y + c * tip.y };
    };
    return { tail, control, tip, at, points: Array.from({ length: 21 }, (_, index) => at(index / 20)) };
  };
  // Opposite arrows each keep to their own left, so they cannot meet.
  const opposed = drawing.arrows.some((other) => other.from === arrow.to && other.to === arrow.from);
  const bends = opposed ? [18, 36, 54, 72, 96, 124] : [0, 24, -24, 48, -48, 72, -72, 96, -96, 124, -124];
  const length = editorDistance(from, to);
  const others = drawing.states.filter((state) => state !== from && state !== to && editorDistance(state, middle) < length / 2 + 130);
  const bend = editorCheapest(bends, (bend) => {
    const { at, points } = curve(bend);
    /** @param {DrawingState} state */
    const overlap = (state) => points.reduce((most, point) => Math.max(most, EDITOR_RADIUS + 14 - editorDistance(point, state)), 0);
    return others.reduce((sum, state) => sum + overlap(state), editorOverhang(at(0.5), width));
  });
  const { tail, control, tip, at, points } = curve(bend);
  const sides = bend < 0 ? [left + Math.PI, left] : [left, left + Math.PI];
  const places = sides.slice(0, opposed ? 1 : 2).flatMap((side) => [0.5, 0.35, 0.65, 0.22, 0.78].map((t) => beside(at(t), side)));
  return { path: `M${editorPoints(tail)}Q${editorPoints(control, tip)}`, head: editorHead(tip, control), half, points, places };
}

/** Every arrow's shape, with its label clear of other arrows and labels. @param {Drawing} drawing @param {number} width @returns {EditorRoute[]} */
function editorRoutes(drawing, width) {
  const routes = drawing.arrows.map((arrow) => editorRoute(drawing, arrow, width));
  /** @type {{at: EditorPoint, half: number}[]} */
  const labels = [];
  return routes.map((route) => {
    const { path, head, half, places } = route;
    const label = editorCheapest(places, ({ x, y }) => {
      /** @type {(at: EditorPoint, across: number, down: number) => number} */
      const overlap = (at, across, down) => Math.max(0, Math.min(half + across - Math.abs(at.x - x), down - Math.abs(at.y - y)));
      let cost = 0;
      for (const other of labels) cost += 4 * overlap(other.at, other.half + 14, 24);
      for (const other of routes) if (other !== route) for (const point of other.points) cost += overlap(point, 10, 15);
      return cost;
    });
    labels.push({ at: label, half });
    return { path, head, label };
  });
}

/** The first empty place in reading order. @param {Drawing} drawing @param {number} width @returns {EditorPoint} */
function editorFreeSpot({ states }, width) {
  for (let y = 100; ; y += 140) {
    for (let x = 80; x <= Math.max(80, width - 60); x += 150) {
      if (states.every((state) => editorDistance(state, { x, y }) >= 100)) return { x, y };
    }
  }
}
