//! `seal`: a rubric that students can check against without learning the answers.

use rayon::prelude::*;

use super::outcome::{Failure, Finish};
use super::{args, terminal};
use crate::judge::seal::Salt;
use crate::rubric::{Problem, Rubric, sealing};
use crate::wording;

/// The sealed rubric's text, with at most `most_words` labelled words for each problem.
pub fn sealed(rubric: &Rubric, most_words: u16) -> Result<String, Failure> {
    let seal = |problem: &Problem| -> Result<_, Failure> {
        let mut salt = Salt::default();
        getrandom::fill(&mut salt).map_err(|error| format!("the system gave no random salt: {error}"))?;
        Ok(sealing::seal_problem(problem, most_words.into(), &salt)?)
    };
    let seals: Vec<_> = rubric.problems.par_iter().map(seal).collect::<Result<_, _>>()?;
    let (sealed, left_out) = (sealing::sealed_rubric(rubric, &seals)?, sealing::left_out(rubric, &seals));
    if !left_out.is_empty() {
        let ids = wording::list(left_out, 20);
        terminal::warn(&format!("the seal leaves out {ids}, since the data to check such an answer would reveal it"));
    }
    Ok(sealed)
}

pub fn run(rubric: &Rubric, args: &args::Seal) -> Finish {
    let sealed = sealed(rubric, args.words)?;
    let is_seal = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).contains(sealing::VERSION_KEY);
    if std::fs::read(&args.out).is_ok_and(|bytes| !bytes.is_empty() && !is_seal(bytes)) {
        let out = args.out.display();
        return Err(
            format!("{out} exists and is not a sealed rubric, so it was not replaced; choose another name").into()
        );
    }
    crate::write::folder::replace(&args.out, sealed.as_bytes())?;
    terminal::say(&format!("Wrote {0}. Students check their files with: nerode check {0} FOLDER", args.out.display()))
}
