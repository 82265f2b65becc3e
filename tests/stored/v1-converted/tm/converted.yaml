kind: tm
blank: "_"
tape: "two-way"
accept_by: "final-state"
output: tape
states: [s, f, t]
start: s
accept: [f]
transitions:
  - {from: s, to: t, read: [a], write: [x], move: [R]}
  - {from: t, to: s, read: [a], write: [x], move: [R]}
  - {from: s, to: f, read: ["_"], write: ["~"], move: [S]}
