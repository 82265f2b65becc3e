kind: cfg
terminals: [a, b]
start: S
rules:
  S: ["A T", "A B"]
  T: ["S B"]
  A: [a]
  B: [b]
