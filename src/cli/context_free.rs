//! `run`, `compare` and `convert` on grammars and pushdown automata.

use super::args::{self, Construction, Tool};
use super::opened::{NOT_A_WORD, Opened, line, report};
use super::outcome::{Failure, Finish};
use super::terminal;
use crate::automata::Budget;
use crate::automata::product::Side;
use crate::context_free::convert::{chomsky_form, pda_of};
use crate::context_free::shortest::trimmed;
use crate::context_free::written::{Analysed, Written};
use crate::kinds::context_free::{account, how_far, mend, show};
use crate::language::compare::Target;
use crate::read::{self, Refusal};
use crate::wording;
use crate::write::grammar;
use crate::write::sketch::Parts;

pub fn run(command: &Tool, file: &Opened) -> Finish {
    match command {
        Tool::Run(args) => run_words(args, file),
        Tool::Compare(args) => compare(args, file),
        Tool::Convert(args) => convert(args, file),
        _ => {
            Err("a grammar or a pushdown automaton has no minimal form that can be computed; see convert --into cnf"
                .into())
        }
    }
}

fn analysed(written: &Written, file: &Opened) -> Result<Analysed, Failure> {
    read::context_free::analysed(written, file.limits).map_err(|refusal| file.refused(&refusal))
}

fn run_words(args: &args::Run, file: &Opened) -> Finish {
    let written = file.written(None)?;
    let analysed = analysed(&written, file)?;
    let of_word = |text: &String| {
        let alphabet = written.alphabet();
        let word = alphabet.read_word(text).or_else(|| {
            text.split_whitespace()
                .map(|part| alphabet.split(part))
                .collect::<Option<Vec<_>>>()
                .map(|parts| parts.concat())
                .filter(|_| alphabet.has_long_symbols())
        });
        let Some(word) = word else { return line("reject", text, Some(NOT_A_WORD.into())) };
        match analysed.recognizer.accepts_within(&word, &mut Budget::new(file.limits.grammar_work)) {
            Ok(has_it) => line(
                if has_it { "accept" } else { "reject" },
                text,
                (word.len() < 300).then(|| account(&written, &analysed, &word, has_it)).flatten(),
            ),
            Err(_) => line("unknown", text, Some("it is too long to decide within the limit grammar_work".into())),
        }
    };
    terminal::print(&args.words.iter().map(of_word).collect::<String>())
}

fn compare(args: &args::Compare, file: &Opened) -> Finish {
    let (language, reference) = file.reference(args)?.language()?;
    let written = file.written(Some(&language.alphabet))?;
    let (analysed, target) = (analysed(&written, file)?, Target::new(language, args.up_to, file.limits.grammar_work));
    let comparison = target.compare(&analysed.recognizer, true);
    let mut evidence = show::evidence(&written, &analysed, &comparison.counterexamples, false);
    let told = |found: &crate::automata::product::Counterexample| {
        let (word, has_it) =
            (wording::word(&written.alphabet().spell(&found.word)), found.accepted_by == Side::Submission);
        let (yes, no) = if has_it { ("submission", "reference") } else { ("reference", "submission") };
        let detail = account(&written, &analysed, &found.word, has_it).filter(|_| file.is_context_free());
        format!(
            "The {yes} has {word} and the {no} does not.{}",
            detail.map(|detail| format!(" In the submission: {detail}.")).unwrap_or_default()
        )
    };
    let mut lines: Vec<_> = comparison.counterexamples.iter().map(told).collect();
    let is_open = lines.is_empty() && comparison.proof.is_none();
    if lines.is_empty() {
        lines.push(how_far(&comparison));
    } else if file.is_context_free() {
        evidence.repair = mend(&written, &comparison, &target, reference.as_ref(), file.limits).repair;
    }
    report(args.json, &evidence, is_open.then(|| comparison.checked_up_to()), &lines)
}

fn convert(args: &args::Convert, file: &Opened) -> Finish {
    let (written, most) = (file.written(None)?, file.limits.rules);
    let as_grammar = || match &written {
        Written::Grammar(grammar) => Ok::<_, Failure>(grammar.clone()),
        Written::Pda(_) => Ok(trimmed(&analysed(&written, file)?.recognizer.grammar)),
    };
    let too_large = |_| file.refused(&Refusal::limit(None, "the normal form is too large", "rules", most));
    let made = match (args.into, &written) {
        (None, _) | (Some(Construction::Pda), Written::Pda(_)) => written.clone(),
        (Some(Construction::Cfg), _) => Written::Grammar(as_grammar()?),
        (Some(Construction::Cnf), _) => Written::Grammar(chomsky_form(&as_grammar()?, most).map_err(too_large)?),
        (Some(Construction::Pda), Written::Grammar(grammar)) => Written::Pda(pda_of(grammar)),
    };
    let format = args.to.ok_or("say which format to write, with --to")?;
    terminal::print(&match made {
        Written::Grammar(grammar) => grammar::write(&grammar, format)?,
        Written::Pda(pda) => Parts::of_pda(&pda).write(format)?,
    })
}
