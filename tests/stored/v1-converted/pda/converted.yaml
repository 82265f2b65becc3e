kind: pda
alphabet: [a, b]
stack_alphabet: [Z, A]
stack_start: Z
accept_by: "final-state"
states: [s, f, p, q]
start: s
accept: [f]
transitions:
  - {from: s, to: p, read: [], pop: [Z], push: [Z]}
  - {from: p, to: p, read: [a], pop: [], push: [A]}
  - {from: p, to: q, read: [], pop: [], push: []}
  - {from: q, to: q, read: [b], pop: [A], push: []}
  - {from: q, to: f, read: [], pop: [Z], push: [Z]}
