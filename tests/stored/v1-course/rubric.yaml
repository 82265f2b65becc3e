version: 1
title: Stored course
defaults: {points: 10}
limits: {states: 500}
problems:
  - {id: q1, kind: regex, alphabet: [a, b], regex: a*b, examples: {accept: [ab]}, heading: First}
  - {id: q2, kind: minimize, reference: references/to-minimize.txt, working: [partition]}
  - {id: q3, kind: determinize, reference: references/to-determinize.txt}
  - {id: q4, kind: words, alphabet: [a, b], language: a^n b^n, listed: ["", ab, ba, aab]}
  - {id: q5, kind: moore, reference: references/moore.txt}
