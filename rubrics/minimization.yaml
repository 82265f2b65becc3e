# Question 4 of homework 1 alone, for a course that teaches only partition rounds.
title: Minimization
problems:
  - id: q4
    points: 10
    kind: minimize
    prompt: Minimize the DFA on the sheet by k-equivalence, and show each round.
    reference: references/to-minimize.txt
    working: partition
    working_share: 60%
