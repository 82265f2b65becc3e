alphabet: [0, 1]
start: none
accept: [seen010]
transitions:
  none: {0: seen0, 1: none}
  seen0: {0: seen0, 1: seen01}
  seen01: {0: seen010, 1: none}
  seen010: {0: seen0, 1: seen01}
