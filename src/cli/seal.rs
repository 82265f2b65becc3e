//! `seal`: a rubric that students can check against without learning the answers.

use rayon::prelude::*;

use super::outcome::{Failure, Finish};
use super::{args, terminal};
use crate::judge::seal::Salt;
use crate::rubric::{Problem, Rubric, sealing};

pub fn run(rubric: &Rubric, args: &args::Seal) -> Finish {
    let seal = |problem: &Problem| -> Result<_, Failure> {
        let mut salt = Salt::default();
        getrandom::fill(&mut salt).map_err(|error| format!("the system gave no random salt: {error}"))?;
        Ok(sealing::seal_problem(problem, args.words.into(), &salt)?)
    };
    let sealed = sealing::sealed_rubric(rubric, rubric.problems.par_iter().map(seal).collect::<Result<_, _>>()?);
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
