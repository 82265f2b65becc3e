alphabet: [0, 1]
start: even
accept: [odd]
transitions:
  even: {0: even, 1: odd}
  odd: {0: odd, 1: even}
