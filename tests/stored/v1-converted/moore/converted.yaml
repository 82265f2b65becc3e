kind: moore
alphabet: [a, b]
first_output: true
outputs:
  p: 0
  q: 1
states: [p, q]
start: p
transitions:
  - {from: p, to: q, read: a}
  - {from: p, to: p, read: b}
  - {from: q, to: q, read: a}
  - {from: q, to: p, read: b}
