alphabet: [0, 1]
start: s
accept: [t]
transitions:
  s: {0: s, 1: [s, t]}
