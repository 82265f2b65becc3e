alphabet: [a, b]
start: p
accept: [s]
transitions:
  p: {a: p, b: [p, q]}
  q: {a: r, b: r}
  r: {a: s, b: s}
