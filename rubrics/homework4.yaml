# Turing machines and transducers. samples/homework4 has two sample students.
title: Homework 4
defaults: {points: 10, feedback: repair}
problems:
  - id: q1
    kind: tm
    prompt: Give a Turing machine that decides the words a^n b^n c^n.
    alphabet: [a, b, c]
    language: a^n b^n c^n
    require: halting
  - id: q2
    kind: tm
    prompt: Give a Turing machine that adds in unary, and so turns 11+111 into 11111.
    alphabet: [1, +]
    inputs: 1^i + 1^j
    computes: references/adder.txt
    table: {11+111: 11111, +: ""}
    output: tape
  - id: q3
    kind: mealy
    prompt: Give a Mealy machine that outputs 1 whenever its input ends in 101, and 0 otherwise.
    reference:
      start: none
      transitions:
        none: {0: none/0, 1: one/0}
        one: {0: ten/0, 1: one/0}
        ten: {0: none/0, 1: one/1}
