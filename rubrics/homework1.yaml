title: Homework 1
defaults:
  feedback: hint
problems:
  - id: q1
    points: 10
    prompt: Give a DFA for the binary words that end in 010.
    alphabet: [0, 1]
    reference: references/ends-in-010.yaml
    examples: {accept: ["010", "11010"], reject: ["", "01", "0100"]}

  - id: q2
    points: 10
    kind: nfa
    prompt: Give an NFA of at most four states for the words whose third symbol from the end is b.
    alphabet: [a, b]
    reference: references/third-from-end.yaml
    max_states: 4

  - id: q3
    points: 5
    kind: regex
    prompt: Give a regular expression for the words with an even number of a's.
    alphabet: [a, b]
    regex: "b*(ab*ab*)*"
    examples: {accept: ["", b, abba], reject: [a, aaab]}

  - id: q4
    points: 10
    kind: minimize
    prompt: Minimize the DFA on the sheet. Show the partition rounds, the marked table or the pair sets.
    reference: references/to-minimize.txt
    working: [partition, table, pairs]
