//! `kind: distinguish`: a word that tells two machines or two states apart, or the claim that there is none.

use std::sync::Arc;

use super::task::{Asked, Question, SHORTEST, evidence, task};
use crate::automata::alphabet::Alphabet;
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::Nfa;
use crate::automata::product::Product;
use crate::automata::{SymbolId, Word};
use crate::judge::evidence::Mark;
use crate::judge::fields::Fields;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::judge::seal::{Seal, Secret};
use crate::judge::{Answer, Feedback, Message};
use crate::kinds::language_key;
use crate::kinds::regular::{self, Rules, Wanted};
use crate::kinds::requirements::deduction;
use crate::language::shortest_first;
use crate::points::{Points, Share};
use crate::read::syntax::tree::Node;
use crate::read::words::Said;
use crate::read::{Notes, Refusal};
use crate::wording::{self, count, quoted};

/// A seal always has this many hashes, so that it does not tell how many right answers there are.
const SEALED_ANSWERS: usize = 16;
const NONE: &str = "none";

pub struct Distinguish;

struct Pair {
    machines: [MinimalDfa; 2],
    /// `machines` or `states`
    noun: &'static str,
    /// The first of the shortest words that separate them.
    shortest: Vec<Word>,
    /// What a longer word costs, if the shortest is asked for.
    for_longer: Option<Points>,
}

struct Sealed(Seal);

impl Kind for Distinguish {
    fn name(&self) -> &'static str {
        "distinguish"
    }

    fn keys(&self) -> Vec<Key> {
        [language_key::KEYS, &[Key::secret("other"), Key::setting("states"), SHORTEST]].concat()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let fields = source.fields;
        if let Some(node) = fields.get("sealed") {
            let alphabet = source.alphabet(notes).unwrap_or_default();
            return Some(task(Sealed(Seal::read(node, &alphabet, notes)?), alphabet, source, notes));
        }
        let (noun, (alphabet, machines)) = match (fields.get("other"), fields.get("states")) {
            (Some(other), _) if fields.own("states").is_none() => ("machines", two_machines(other, source, notes)?),
            (None, Some(states)) => ("states", two_states(states, source, notes)?),
            _ => {
                notes
                    .fault(fields.line, "give this problem either \"other: FILE\" or \"states: [p, q]\", and not both");
                return None;
            }
        };
        let product = Product::new(&machines[0], &machines[1], source.limits.dfa_states.saturating_mul(10));
        if !product.is_whole() {
            notes.add_faults(fields.line, &Refusal::too_many_dfa_states(source.limits.dfa_states));
            return None;
        }
        let shortest = product.shortest_differences(SEALED_ANSWERS + 1);
        let for_longer = fields.is_true(SHORTEST.name, notes).then(|| deduction(source, "shortest", 50, notes));
        Some(task(Pair { machines, noun, shortest, for_longer }, alphabet, source, notes))
    }
}

fn two_machines(other: &Node, source: &Source, notes: &mut Notes) -> Option<(Arc<Alphabet>, [MinimalDfa; 2])> {
    let first = language_key::load(source, notes)?;
    let fields = match other.entries() {
        [only] if &*only.key == "language" => Fields::of_one("language", &only.value, source.fields),
        _ => Fields::of_one("reference", other, source.fields),
    };
    let (second, _) =
        language_key::load_over(Some(first.alphabet.clone()), &Source { fields: &fields, ..*source }, notes)?;
    let Some(both) = first.dfa().cloned().zip(second.dfa().cloned()) else {
        notes.fault(
            other.line,
            "whether two languages differ can be decided only if both are regular, and one of these is not",
        );
        return None;
    };
    Some((first.alphabet, both.into()))
}

fn two_states(states: &Node, source: &Source, notes: &mut Notes) -> Option<(Arc<Alphabet>, [MinimalDfa; 2])> {
    let rules = Rules::read(Wanted::Automaton, source, notes);
    let (written, _) = regular::written(source, &rules, source.alphabet(notes), notes)?;
    let (Some(machine), [one, other]) = (written.automaton(), states.items()) else {
        notes.fault(states.line, "\"states\" takes the names of two states of the automaton in \"reference\"");
        return None;
    };
    let (nfa, most) = (machine.nfa(), source.limits.dfa_states);
    let mut from = |node: &Node| {
        let name = node.text().unwrap_or("[…]");
        let Some(state) = machine.names.find(name) else {
            notes.fault(
                node.line,
                format!(
                    "the reference has no state {}{}",
                    quoted(name),
                    wording::suggestion(name, machine.names.iter())
                ),
            );
            return None;
        };
        let subsets =
            Nfa::new(nfa.symbols(), nfa.moves().to_vec(), nfa.accepting().to_vec(), vec![state]).determinize(most);
        let subsets = subsets.map_err(|_| notes.add_faults(node.line, &Refusal::too_many_dfa_states(most))).ok()?;
        Some(MinimalDfa::of_complete(&subsets.dfa).0)
    };
    Some((machine.alphabet.clone(), [from(one)?, from(other)?]))
}

/// The different words that are given. None at all is the claim that no word separates the two.
fn given(said: &Said) -> Result<Vec<Word>, Refusal> {
    let mut words: Vec<_> = said.words().filter_map(|given| given.word.clone()).collect();
    shortest_first(&mut words);
    if let Some(line) = said.hedge() {
        return Err(Refusal::fault(
            line,
            "it is not clear what this claims; write one word, or \"none\" if there is none",
        ));
    }
    match (words.is_empty(), said.says_alike()) {
        (true, false) => {
            Err(Refusal::fault(said.first_line(), "no word was found; write one word, or \"none\" if there is none"))
        }
        (false, true) => {
            Err(Refusal::fault(said.first_line(), "this both gives a word and says that there is none; keep one"))
        }
        _ => Ok(words),
    }
}

fn fingerprint(word: Option<&Word>, asked: &Asked) -> Vec<u8> {
    word.map_or(NONE.into(), |word| asked.key([word])).into()
}

impl Pair {
    fn separates(&self, word: &[SymbolId]) -> bool {
        self.machines[0].accepts(word) != self.machines[1].accepts(word)
    }

    fn verdict(&self, words: &[Word], asked: &Asked) -> Answer {
        let (noun, wrong) = (self.noun, Vec::from_iter(words.iter().filter(|word| !self.separates(word))));
        let is_longer = |word: &Word| self.shortest.first().is_some_and(|first| word.len() > first.len());
        match self.for_longer {
            _ if words.is_empty() && self.shortest.is_empty() => {
                asked.right(&format!("Right: no word separates the two {noun}."))
            }
            _ if words.is_empty() => {
                asked.wrong(Share::NONE, format!("Wrong: there is a word that separates the two {noun}."), NONE)
            }
            _ if !wrong.is_empty() => {
                let which = if words.len() == 1 { "the word" } else { "at least one of the words" };
                asked.wrong(Share::NONE, format!("Wrong: {which} does not separate the two {noun}."), &asked.key(wrong))
            }
            Some(cost) if words.iter().any(is_longer) => Answer {
                score: asked.settings.points.less(cost),
                flawless: false,
                ..asked.right(&format!("The word separates the two {noun}, but a shorter one does too ({cost} off)."))
            },
            _ => asked.right(&format!("Right: the word separates the two {noun}.")),
        }
    }
}

impl Question for Pair {
    fn judge(&self, said: &Said, asked: &Asked) -> Result<Answer, Refusal> {
        let (words, level) = (given(said)?, asked.settings.feedback);
        let mut answer = self.verdict(&words, asked);
        for word in
            words.iter().filter(|word| !self.separates(word)).take(3).filter(|_| level >= Feedback::Counterexample)
        {
            let verb = if self.machines[0].accepts(word) { "accept" } else { "reject" };
            answer.say(format!("Both {} {verb} {}.", self.noun, asked.word(word)));
        }
        match self.shortest.first() {
            _ if answer.flawless || level < Feedback::Hint => {}
            None if level == Feedback::Hint => answer.say("Hint: there need not be such a word."),
            None => answer.say(format!("No word separates the two {}.", self.noun)),
            Some(word) if level == Feedback::Hint && word.is_empty() => {
                answer.say("Hint: try the shortest words first.")
            }
            Some(word) if level == Feedback::Hint => {
                answer.say(format!("Hint: the shortest word that separates them has {}.", count(word.len(), "symbol")))
            }
            Some(word) => answer.say(format!("A shortest word that separates them is {}.", asked.word(word))),
        }
        if !answer.flawless && words.len() > 1 && words.iter().any(|word| self.separates(word)) {
            answer.doubt(Message::new(
                "Several words are given, and each counts as the answer; some may only explain it.",
            ));
        }
        let row = |word: &Word| {
            [asked.cell(word), if self.separates(word) { Mark::Right } else { Mark::Wrong }.on("separating them")]
        };
        Ok(Answer { evidence: (!words.is_empty()).then(|| evidence("Given as", words.iter().map(row))), ..answer })
    }

    fn describe(&self) -> String {
        format!("two {}", self.noun)
    }

    fn preview(&self, asked: &Asked) -> Vec<String> {
        vec![match &self.shortest[..] {
            [] => "no word separates them".into(),
            words => format!("the shortest that separate them: {}", asked.list(words)),
        }]
    }

    /// Any other list of right answers is infinite.
    fn secret(&self, asked: &Asked) -> Option<Secret> {
        self.for_longer.filter(|_| self.shortest.len() <= SEALED_ANSWERS)?;
        let first = fingerprint(self.shortest.first(), asked);
        let other = |place| {
            self.shortest.get(place).map_or_else(
                || [&first[..], format!("\0{place}").as_bytes()].concat(),
                |word| fingerprint(Some(word), asked),
            )
        };
        Some(Secret {
            others: (1..SEALED_ANSWERS).map(other).collect(),
            ..Secret::new(asked.alphabet.clone(), first.clone())
        })
    }
}

impl Question for Sealed {
    fn judge(&self, said: &Said, asked: &Asked) -> Result<Answer, Refusal> {
        let words = given(said)?;
        for word in words.iter().map(Some).chain(words.is_empty().then_some(None)) {
            if self.0.find(&fingerprint(word, asked))?.is_none() {
                let reason = "Not a shortest word that separates the two, or there is no such word. A sealed rubric says no more.";
                let reason = if word.is_none() { "Wrong: there is a word that separates the two." } else { reason };
                return Ok(asked.wrong(Share::NONE, reason.into(), &asked.key(&words)));
            }
        }
        Ok(asked.right("Right."))
    }

    fn describe(&self) -> String {
        String::new()
    }

    fn preview(&self, _: &Asked) -> Vec<String> {
        Vec::new()
    }

    fn is_sealed(&self) -> bool {
        true
    }
}
