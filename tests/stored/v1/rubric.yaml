title: Stored
defaults: {points: 10, alphabet: [0, 1]}
problems:
  - {id: q1, regex: (0+1)*1}
  - {id: q2, kind: nfa, reference: reference.yaml}
