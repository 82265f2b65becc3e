alphabet: [0, 1]
start: s
accept: [s010]
transitions:
  s: {0: s0, 1: s}
  s0: {0: s0, 1: s01}
  s01: {0: s010, 1: s}
  s010: {0: s0, 1: s}
