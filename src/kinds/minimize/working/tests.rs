//! The promises that docs/minimization.md makes, on seeded random problems.

use fastrand::Rng;

use crate::automata::description::Description;
use crate::automata::methods::{self, Blocks, Pair, Prepared, all_pairs, blocks_by};
use crate::automata::{StateId, random};
use crate::judge::{Answer, Status};
use crate::kinds::regular::tests::{handed_in, machine, points, rubric_for};
use crate::points::{Points, Share};
use crate::rubric::Rubric;

/// A problem out of 12 that has something to merge, and takes at least two rounds.
struct Homework {
    rubric: Rubric,
    given: Prepared,
    /// With the unreachable states and the dead state.
    full_rounds: Vec<Blocks>,
    /// Without the unreachable states.
    rounds: Vec<Blocks>,
}

fn homeworks(rng: &mut Rng, count: usize) -> Vec<Homework> {
    let homework = || {
        let dfa = random::dfa_with_twins(rng, 7, 2);
        let rubric = rubric_for(&dfa, "points: 12, kind: minimize, working: [partition, table, pairs]");
        let given = Prepared::new(&Description::Automaton(machine(&dfa, "r")), true, 100).ok()?;
        let full_rounds: Vec<_> =
            methods::partition::rounds(&given.dfa).into_iter().map(|round| round.blocks).collect();
        let reachable = given.dfa.as_partial().reachable();
        let mut rounds: Vec<_> = full_rounds.iter().map(|blocks| only(blocks, &reachable)).collect();
        rounds.dedup();
        let is_dead = |class: &Vec<StateId>| {
            !given.dfa.is_accepting(class[0]) && given.dfa.row(class[0]).iter().all(|to| class.contains(to))
        };
        let has_merges = rounds.last()?.iter().any(|class| class.len() > 1 && !is_dead(class));
        (has_merges && rounds.len() > 1 && reachable.len() > 4).then_some(Homework {
            rubric,
            given,
            full_rounds,
            rounds,
        })
    };
    std::iter::repeat_with(homework).flatten().take(count).collect()
}

fn only(blocks: &Blocks, kept: &[StateId]) -> Blocks {
    let inside = |block: &Vec<StateId>| block.iter().copied().filter(|state| kept.contains(state)).collect::<Vec<_>>();
    let mut blocks: Blocks = blocks.iter().map(inside).filter(|block| !block.is_empty()).collect();
    blocks.sort();
    blocks
}

fn are_together(blocks: &Blocks, (p, q): Pair) -> bool {
    blocks.iter().any(|block| block.contains(&p) && block.contains(&q))
}

impl Homework {
    fn states(&self) -> Vec<StateId> {
        let mut states = self.rounds[0].concat();
        states.sort_unstable();
        states
    }

    fn classes(&self) -> &Blocks {
        &self.rounds[self.rounds.len() - 1]
    }

    fn sets(&self, blocks: &[Vec<StateId>]) -> String {
        blocks.iter().map(|block| self.given.names.set(block)).collect::<Vec<_>>().join(" ")
    }

    fn pairs(&self, wanted: impl Fn(Pair) -> bool) -> Vec<String> {
        let (states, names) = (self.states(), &self.given.names);
        let pairs =
            all_pairs(names.len()).filter(|&(p, q)| states.contains(&p) && states.contains(&q) && wanted((p, q)));
        pairs.map(|(p, q)| format!("({},{})", names.get(p), names.get(q))).collect()
    }

    fn written(&self, rounds: &[Blocks]) -> String {
        rounds.iter().enumerate().map(|(number, blocks)| format!("P{number} = {}\n", self.sets(blocks))).collect()
    }

    /// Each later round as `write` gives it from the blocks that split and their parts.
    fn only_splits(&self, write: impl Fn(usize, String, String) -> String) -> String {
        let mut text = self.written(&self.rounds[..1]);
        for (number, pair) in (1..).zip(self.rounds.windows(2)) {
            for block in pair[0].iter().filter(|block| !pair[1].contains(block)) {
                text += &write(number, self.sets(std::slice::from_ref(block)), self.sets(&only(&pair[1], block)));
                text += "\n";
            }
        }
        text
    }

    /// `sign` is given the round in which a pair is marked.
    fn triangle(&self, sign: impl Fn(Pair, Option<usize>) -> String) -> String {
        let (states, names) = (self.states(), &self.given.names);
        let cell = |pair| sign(pair, self.rounds.iter().position(|blocks| !are_together(blocks, pair)));
        let row = |at: usize| {
            let cells: Vec<_> = states[..at].iter().map(|&other| cell((other, states[at]))).collect();
            format!("{} {}\n", names.get(states[at]), cells.join(" "))
        };
        (1..states.len()).map(row).collect::<String>()
            + "  "
            + &names.list(&states[..states.len() - 1]).join(" ")
            + "\n"
    }

    fn graded(&self, text: &str) -> Answer {
        handed_in(&self.rubric, text)
    }

    /// What the working earns, out of 6, beside the right classes.
    fn working_earns(&self, working: &str) -> Points {
        self.graded(&format!("{working}\nClasses: {}", self.sets(self.classes()))).score.less(points("6"))
    }

    fn worth(&self, rounds: usize) -> Points {
        points("6").times(Share::ratio(rounds, self.rounds.len())).rounded(Points::HUNDREDTH)
    }

    fn junk(&self, rng: &mut Rng) -> Blocks {
        let (parts, states) = (rng.usize(2..5), self.states());
        let numbers: Vec<_> = self.given.states().map(|_| rng.usize(..parts)).collect();
        blocks_by(states.into_iter(), |state| numbers[state.index()])
    }
}

#[test]
fn right_working_gets_full_marks_in_each_notation() {
    let mut rng = Rng::with_seed(30);
    for work in homeworks(&mut rng, 60) {
        let (first, rounds) = (work.sets(&work.rounds[0]), work.written(&work.rounds));
        let merged: Blocks = work.classes().iter().filter(|class| class.len() > 1).cloned().collect();
        let without_dead: Vec<_> = work.rounds.iter().map(|blocks| only(blocks, &work.given.needed_states())).collect();
        let dropped_at = rng.usize(1..=work.full_rounds.len());
        let dropped_midway = work
            .full_rounds
            .iter()
            .enumerate()
            .map(|(at, blocks)| if at < dropped_at { blocks.clone() } else { only(blocks, &work.states()) });
        let each_round = |write: &dyn Fn(usize, &Blocks) -> String| {
            (0..).zip(&work.rounds).map(|(at, blocks)| write(at, blocks) + "\n").collect::<String>()
        };
        let newly_apart = |at: usize| {
            work.pairs(|pair| {
                !are_together(&work.rounds[at], pair) && (at == 0 || are_together(&work.rounds[at - 1], pair))
            })
            .join(" ")
        };
        let workings = [
            rounds.clone(),
            work.written(&work.full_rounds),
            work.written(&without_dead),
            work.written(&dropped_midway.collect::<Vec<_>>()),
            format!("Groups: {first}\n{rounds}"),
            format!("Step 0: {}\n{}", work.sets(&[work.states()]), rounds.replace('P', "Step 1")),
            format!("Separate {first}, by acceptance.\n{}", rounds.split_once('\n').unwrap().1),
            rounds.replace('{', "[").replace('}', "]").replace(',', " "),
            rounds.replace('P', "**π_").replace(" =", "** ="),
            work.only_splits(|number, block, parts| format!("P{number}: {block} splits into {parts}")),
            work.only_splits(|number, block, parts| format!("Round {number}: {block} → {parts}")),
            work.only_splits(|_, block, parts| format!("- Split {block} into {}.", parts.replace("} {", "} and {"))),
            work.only_splits(|number, _, parts| format!("P{number}: {parts}")),
            each_round(&|_, blocks| work.sets(blocks)),
            each_round(&|at, blocks| format!("{at}-equivalence\n{}", work.sets(blocks).replace(' ', "\n"))),
            each_round(&|at, blocks| {
                format!("E{at} = {{{}}}", work.pairs(|pair| are_together(blocks, pair)).join(", "))
            }),
            each_round(&|at, _| format!("Mark {} in round {at}", newly_apart(at))),
            each_round(&|at, _| format!("Pass {at}: mark {}", newly_apart(at))),
            work.triangle(|_, round| round.map_or("✓".into(), |round| format!("x{round}"))),
            work.triangle(|_, round| round.map_or("=".into(), |round| (round + 1).to_string())),
            work.triangle(|_, round| round.map_or("✓".into(), |round| round.to_string())),
            work.triangle(|_, round| round.map_or("E", |_| "D").into()),
        ];
        let equivalent = work.pairs(|pair| are_together(work.classes(), pair)).join(", ");
        let endings = [
            String::new(),
            format!("Classes: {}", work.sets(work.classes())),
            format!("Classes: {}", work.sets(&merged)),
            format!("Equivalent pairs: {equivalent}"),
            merged.iter().map(|class| work.given.names.list(class).join(" ≡ ") + "\n").collect(),
        ];
        for working in workings {
            let text = format!("{working}\n{}", endings[rng.usize(..endings.len())]);
            let answer = work.graded(&text);
            assert!(answer.flawless && !answer.review, "{text}\n{}\n{:#?}", answer.reason, answer.messages);
        }
    }
}

#[test]
fn stopping_early_earns_the_rounds_that_were_done_and_repeating_them_nothing_more() {
    let mut rng = Rng::with_seed(31);
    for work in homeworks(&mut rng, 100) {
        let done = rng.usize(1..work.rounds.len());
        let (rounds, last) = (&work.rounds[..done], &work.rounds[done - 1]);
        let repeated: Vec<_> = rounds.iter().flat_map(|blocks| vec![blocks.clone(); rng.usize(1..8)]).collect();
        let twice = [rounds, rounds].concat();
        for rounds in [rounds, &repeated, &twice] {
            assert_eq!(work.working_earns(&work.written(rounds)), work.worth(done), "{}", work.written(rounds));
        }
        let table = work.triangle(|pair, _| if are_together(last, pair) { "." } else { "x" }.into());
        assert!(work.working_earns(&table) <= work.worth(done), "{table}");
        // Nor is the last step then an answer that follows from a slip.
        for working in [work.written(rounds), table] {
            let most = if done == 1 { work.worth(1) } else { work.worth(done) + points("5.4") };
            assert!(work.graded(&working).score <= most, "{working}");
        }
    }
}

#[test]
fn junk_and_an_answer_that_merges_nothing_earn_no_more_than_the_first_round() {
    let mut rng = Rng::with_seed(32);
    let mut lucky = 0;
    let all = homeworks(&mut rng, 150);
    for work in &all {
        let singles = blocks_by(work.states().into_iter(), |state| state);
        let ending = format!("Classes: {}", work.sets(&singles));
        // Leaving out the unreachable states is real work, which earns its share of the final answer.
        let baseline = work.graded(&ending).score;
        let many: Vec<_> = (0..20).map(|_| work.junk(&mut rng)).collect();
        let no_partitions = vec![vec![work.states()[..2].to_vec()], vec![work.states()[..1].to_vec(), work.states()]];
        for junk in [many, no_partitions] {
            let working = work.written(&[&work.rounds[..1], &junk, std::slice::from_ref(&singles)].concat());
            assert!(work.graded(&format!("{working}{ending}")).score <= baseline + work.worth(1), "{working}");
        }
        assert_eq!(work.graded(&(work.triangle(|_, _| "x".into()) + &ending)).score, baseline);
        assert_eq!(work.working_earns(&work.triangle(|_, _| ".".into())), Points::ZERO);
        // One guess may by chance be one state from the right round, and is then a slip like any other.
        let guess = work.written(&[work.rounds[0].clone(), work.junk(&mut rng), singles]);
        lucky +=
            usize::from(work.graded(&format!("{guess}{ending}")).score > baseline + work.worth(1) + Points::HUNDREDTH);
    }
    assert!(lucky <= all.len() / 30, "{lucky}");
}

#[test]
fn padding_a_working_never_raises_its_score() {
    let mut rng = Rng::with_seed(33);
    for work in homeworks(&mut rng, 150) {
        let mut rounds = work.rounds[..rng.usize(1..=work.rounds.len())].to_vec();
        let before = work.working_earns(&work.written(&rounds));
        for _ in 0..rng.usize(1..4) {
            let junk = work.junk(&mut rng);
            // A guess that only splits may be a true step.
            if all_pairs(work.given.dfa.states())
                .any(|pair| are_together(&junk, pair) && !are_together(&work.rounds[0], pair))
            {
                rounds.insert(rng.usize(..=rounds.len()), junk);
            }
        }
        assert!(work.working_earns(&work.written(&rounds)) <= before, "{}", work.written(&rounds));
    }
}

#[test]
fn one_slip_that_is_carried_through_costs_one_round() {
    let mut rng = Rng::with_seed(34);
    let mut excused = 0;
    for work in homeworks(&mut rng, 200) {
        let (at, states, given) = (rng.usize(1..work.rounds.len()), work.states(), &work.given);
        let merged: Vec<_> = work.classes().iter().filter(|class| class.len() > 1).flatten().copied().collect();
        let alone = merged[rng.usize(..merged.len())];
        let place = |blocks: &Blocks, state| blocks.iter().position(|block| block.contains(&state));
        let slipped = blocks_by(states.iter().copied(), |state| (place(&work.rounds[at], state), state == alone));
        let refined = |blocks: &Blocks| {
            let row = |state| given.dfa.row(state).iter().map(|&to| place(blocks, to)).collect::<Vec<_>>();
            Some(blocks_by(states.iter().copied(), |state| (place(blocks, state), row(state))))
                .filter(|next| next != blocks)
        };
        let rounds: Vec<_> =
            work.rounds[..at].iter().cloned().chain(std::iter::successors(Some(slipped), refined)).collect();
        let last = only(&rounds[rounds.len() - 1], &given.needed_states());
        let answer = work.graded(&work.written(&rounds));
        assert_eq!(answer.status, Status::Correct);
        if answer.reason.contains("costs nothing more") {
            assert!(last.iter().any(|class| class.len() > 1));
            assert_eq!(answer.score, points("6") + work.worth(work.rounds.len() - 1), "{}", work.written(&rounds));
            excused += 1;
        } else {
            assert!(last.iter().all(|class| class.len() == 1), "{}\n{}", work.written(&rounds), answer.reason);
        }
    }
    assert!(excused > 20, "{excused}");
}

#[test]
fn a_wrong_merge_or_a_state_left_out_never_raises_the_score_of_right_classes() {
    let mut rng = Rng::with_seed(35);
    for work in homeworks(&mut rng, 150) {
        let full = &work.full_rounds[work.full_rounds.len() - 1];
        let apart = StateId::new(rng.usize(..work.given.dfa.states()));
        let place = |state| (full.iter().position(|block| block.contains(&state)), state == apart);
        let right = blocks_by(work.given.states(), place);
        let (one, other) = (rng.usize(..right.len()), rng.usize(..right.len()));
        let mut wrong = right.clone();
        let moved = std::mem::take(&mut wrong[one]);
        wrong[other].extend(moved.into_iter().filter(|_| one != other));
        wrong.retain(|block| !block.is_empty());
        let [before, after] = [&right, &wrong].map(|classes| work.graded(&format!("Classes: {}", work.sets(classes))));
        let is_only_unreachable = |block: &Vec<StateId>| !block.iter().any(|state| work.states().contains(state));
        if after.status == Status::Incorrect && !is_only_unreachable(&right[one]) && !is_only_unreachable(&right[other])
        {
            assert!(after.score <= before.score, "{}\n{}", work.sets(&right), work.sets(&wrong));
        }
    }
}
