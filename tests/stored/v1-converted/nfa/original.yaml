start: p
accept: [q]
transitions: {p: {a: [p, q], ε: r}, q: {}, r: {b: q}}
