alphabet: [a, b]
language: contains("ab")
