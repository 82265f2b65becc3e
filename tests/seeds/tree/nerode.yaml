Alphabet: [0, 1]
start: even
accept: [odd]
transitions:
  even: &row {0: even, 1: odd}
  twin: {<<: *row}
  odd: {0: [odd], 1: twin, ε: []}
