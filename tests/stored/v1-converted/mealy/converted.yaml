kind: mealy
alphabet: [0, 1]
states: [A, B, C]
start: A
transitions:
  - {from: A, to: A, read: 0, output: 0}
  - {from: A, to: B, read: 1, output: 0}
  - {from: B, to: C, read: 0, output: 0}
  - {from: B, to: B, read: 1, output: 0}
  - {from: C, to: A, read: 0, output: 0}
  - {from: C, to: B, read: 1, output: 1}
