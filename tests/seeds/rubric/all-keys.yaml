title: T
defaults: {points: 2.5, deductions: {kind: 50%, complete: 1}, rounding: 0.5, wrong_cap: 80%}
late: {due: 2026-10-05 23:59 -04:00, per_day: 10%, max: 50%, grace_minutes: 5}
limits: {states: 50}
problems:
  - {id: q1, regex: "a{1,2}b*", alphabet: [a, b], files: "*one*", max_states: 4, require: [complete], examples: {accept: [ab], reject: ["", [b, b]]}}
  - {id: q2, kind: minimize, working: table, reference: {start: s, accept: [s], transitions: {s: {a: s}}}}
  - {id: q3, alphabet: [a], sealed: {argon2id: "0000000000000000000000000000000000000000000000000000000000000000", salt: "00000000000000000000000000000000", memory_kib: 8, passes: 1, accept: [a]}}
