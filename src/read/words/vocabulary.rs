//! The English around a list of words.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Says of the words beside it whether they are in the language.
    Side(bool),
    /// The same for one word, so two in a row are two answers.
    Verdict(bool),
    Not,
    /// Turns the side before it around, as in "in the complement".
    Complement,
    /// No word at all.
    None,
    All,
    /// The two machines or states cannot be told apart, or they can.
    Alike(bool),
    /// What follows explains the answer.
    Reason,
    Filler,
}

const WORDS: &[(Meaning, &str)] = &[
    (
        Meaning::Side(true),
        "in ∈ inside member members accept accepts accepted belong belongs element elements generated generates matched matches match recognized recognizes valid positive derivable",
    ),
    (
        Meaning::Side(false),
        "out ∉ outside reject rejects rejected nonmember nonmembers notin invalid negative nonexample nonexamples",
    ),
    (Meaning::Verdict(true), "yes true ✓ ✔ ✅ ☑ Y T"),
    (Meaning::Verdict(false), "no false ✗ ✘ × ❌ ☐ N F"),
    (Meaning::Not, "not non isn't aren't doesn't don't cannot can't never"),
    (Meaning::Complement, "complement"),
    (Meaning::None, "none nothing ∅"),
    (Meaning::All, "all every everything"),
    (Meaning::Alike(true), "equivalent indistinguishable inseparable same equal ≡"),
    (Meaning::Alike(false), "inequivalent distinguishable distinguished separable different differ ≢ ≠"),
    (Meaning::Reason, "because since as so therefore thus hence -- — – // → -> => ⇒"),
    (
        Meaning::Filler,
        "the an is are be it its they them these those this that which and or but except while whereas both of by for from to with on at \
         my our i we here there has have do does can exists exist such any each one two three four five six first second other others rest only also just \
         word words string strings input inputs language languages example examples e.g answer answers solution \
         shortest short smallest length distinguishing distinguishes distinguish separating separates separate suffix witness counterexample tells apart \
         machine machines automaton automata dfa dfas nfa nfas state states expression regex grammar \
         class classes equivalence representative representatives myhill nerode myhill-nerode myhill–nerode dead trap membership result \
         following namely take let consider choose try … ... \\in",
    ),
];

/// They follow the article "a", which is then no word over the alphabet.
const NOUNS: &str = "word string member non nonmember shortest short distinguishing separating suffix witness counterexample \
                     class representative valid different dead final";

/// A line that begins with one of these says whose work it is, or which problem.
const HEADINGS: &str =
    "name student id date homework hw assignment course section author email problem question exercise";

fn is_among(list: &str, text: &str) -> bool {
    let lower = text.to_lowercase().replace('’', "'");
    list.split_whitespace().any(|known| known == text || known == lower)
}

pub fn meaning(text: &str) -> Option<Meaning> {
    WORDS.iter().find(|(_, list)| is_among(list, text)).map(|(meaning, _)| *meaning)
}

pub fn is_noun(text: &str) -> bool {
    is_among(NOUNS, text)
}

pub fn is_heading(text: &str) -> bool {
    is_among(HEADINGS, text)
}
