alphabet: [a, b]
start: wait
accept: [three]
transitions:
  wait: {a: wait, b: [wait, one]}
  one: {a: two, b: two}
  two: {a: three, b: three}
