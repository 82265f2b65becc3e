title: Homework 1

defaults:
  partial_credit: auto   # or none
  feedback: hint         # or verdict, counterexample, repair

problems:
  # A student's file is found by the id in its name: q1.jff, Name_Q01.txt, ...
  - id: q1
    points: 10
    kind: dfa            # or nfa, regex, minimize
    prompt: Binary words with an odd number of 1s
    alphabet: [0, 1]
    reference: references/q1.yaml   # a JFLAP file works too
    examples: {accept: ["1", "0100"], reject: ["", "101"]}

  - id: q2
    points: 5
    kind: regex
    prompt: Words over a and b that contain ab
    alphabet: [a, b]
    regex: "(a+b)*ab(a+b)*"
    examples: {accept: [ab, baba], reject: ["", ba]}
