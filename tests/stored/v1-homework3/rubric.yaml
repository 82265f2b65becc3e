# Context-free languages. samples/homework3 has three sample students.
title: Homework 3
defaults: {points: 10, feedback: repair}
problems:
  - id: q1
    kind: cfg
    prompt: Give a grammar for the words a^i b^j c^k with i = j or j = k.
    alphabet: [a, b, c]
    language: a^i b^j c^k where i == j or j == k
  - id: q2
    kind: pda
    prompt: Give a pushdown automaton for the palindromes of even length over a and b.
    alphabet: [a, b]
    language: w w^R
  - id: q3
    kind: cfg
    prompt: Put S → aSb | ab into Chomsky normal form.
    reference: S -> aSb | ab
    require: cnf
  - id: q4
    kind: derivation
    points: 5
    prompt: Give a leftmost derivation of aabbab from S → aSbS | ε.
    reference: S -> aSbS | ε
    word: aabbab
    order: leftmost
  - id: q5
    kind: ambiguity
    points: 5
    prompt: Show that E → E+E | E*E | x is ambiguous.
    reference: E -> E+E | E*E | x
  - id: q6
    kind: cyk
    prompt: Fill in the CYK table for aabb, with S → AT | AB, T → SB, A → a and B → b.
    reference: |
      S -> AT | AB
      T -> SB
      A -> a
      B -> b
    word: aabb
