//! Plants seeded slips in right answers, and looks at what they score.

use fastrand::Rng;

use crate::{Rubric, Status};

const GRAMMARS: [(&str, &str); 4] = [
    ("a^i b^j c^k where i == j or j == k", "S -> XC | AY; X -> aXb | ε; Y -> bYc | ε; A -> aA | ε; C -> cC | ε"),
    ("a^i b^j c^(i+j)", "S -> aSc | T; T -> bTc | ε"),
    ("palindrome", "S -> aSa | bSb | cSc | a | b | c | ε"),
    ("a^i b^j c^j a^i where j >= 1", "S -> aSa | T; T -> bTc | bc"),
];

fn slipped(text: &str, rng: &mut Rng) -> String {
    let mut all: Vec<char> = text.chars().collect();
    let places: Vec<_> =
        (0..all.len()).filter(|&at| all[at].is_ascii_alphabetic() && all.get(at + 2) != Some(&'-')).collect();
    let (at, other) = (places[rng.usize(..places.len())], all[places[rng.usize(..places.len())]]);
    match rng.u8(..3) {
        0 => all[at] = other,
        1 => all.insert(at, other),
        _ => all[at] = 'ε',
    }
    String::from_iter(all)
}

#[test]
fn every_single_slip_and_most_double_slips_are_repaired() {
    let (rng, mut found) = (&mut Rng::with_seed(16), [[0; 2]; 2]);
    for (language, grammar) in GRAMMARS {
        let text = format!(
            "problems: [{{id: q1, points: 10, kind: cfg, up_to: 8, alphabet: [a, b, c], language: {language}}}]"
        );
        let rubric = Rubric::load(text.as_bytes(), &[]).unwrap();
        for slips in [1, 2].into_iter().cycle().take(20) {
            let answer = (0..slips).fold(grammar.to_owned(), |text, _| slipped(&text, rng));
            let result = rubric.check(&[("q1.txt", answer.as_bytes())]).verdicts.remove(0);
            let is_repaired = result.reason.contains("1 edit from right (")
                || slips == 2 && result.reason.contains("2 edits from right");
            assert!(
                slips == 2 || result.status == Status::Correct || is_repaired && result.score >= 6.0,
                "{answer}: {}",
                result.reason
            );
            found[slips - 1][usize::from(is_repaired)] += usize::from(result.status == Status::Incorrect);
        }
    }
    println!("not repaired and repaired, of one slip and of two: {found:?}");
    assert!(found[0][1] > 30 && found[1][1] >= 3 * found[1][0], "{found:?}");
}
