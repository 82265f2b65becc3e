title: Homework 2
defaults:
  alphabet: [a, b]
  points: 5
problems:
  - id: q1
    points: 10
    prompt: Give a DFA for the words that contain abb and have an even number of a's.
    language: contains("abb") and count("a") % 2 == 0

  - id: q2
    points: 10
    kind: determinize
    prompt: Apply the subset construction to the NFA on the sheet.
    reference: references/to-determinize.txt

  - id: q3
    kind: words
    prompt: Give two words that match a(ba)*b*, and two that do not.
    regex: a(ba)*b*
    members: 2
    non_members: 2

  - id: q4
    kind: distinguish
    prompt: Give a shortest word that separates the states p and q of the NFA on the sheet, or write "none".
    reference: references/to-determinize.txt
    states: [p, q]
    shortest: true

  - id: q5
    kind: classes
    prompt: Give one word from each Myhill–Nerode class of the words whose last symbol but one is a.
    language: at(-2) == "a"
