//! `init`: a rubric and folder that work as they are, and CI jobs.

use super::args::{self, Ci};
use super::outcome::Finish;
use super::terminal;
use crate::rubric::Rubric;
use crate::wording;
use crate::write::template::template;

const STARTER: &[(&str, &str)] = &[
    ("rubric.yaml", include_str!("templates/rubric.yaml")),
    ("references/q1.yaml", include_str!("templates/reference.yaml")),
    ("submissions/Sample Student/q1.txt", include_str!("templates/answer.txt")),
    ("submissions/Sample Student/q2.regex", "(a|b)*ab\n"),
];

pub fn run(args: &args::Init) -> Finish {
    let job = |service: &Ci| match service {
        Ci::Github => (".github/workflows/nerode.yml", include_str!("templates/github.yml")),
        Ci::Gitlab => (".gitlab-ci.yml", include_str!("templates/gitlab.yml")),
    };
    let rubric = ["rubric.yaml", "rubric.sealed"].iter().map(|name| args.folder.join(name)).find(|path| path.exists());
    let starter = if rubric.is_some() && !(args.ci.is_empty() && args.template.is_empty()) { &[] } else { STARTER };
    let from_starter =
        |name: &str, _| Ok(STARTER.iter().find(|(known, _)| *known == name).map_or("", |(_, text)| text).into());
    let templates: Vec<_> = match args.template.is_empty() {
        true => Vec::new(),
        false => {
            let own = || Ok(Rubric::parse(STARTER[0].0, STARTER[0].1.as_bytes(), &[], &from_starter)?);
            let rubric = rubric.as_ref().map_or_else(own, |path| super::files::rubric(path, &[]))?;
            args.template.iter().map(|&markup| template(&rubric, markup)).collect()
        }
    };
    let templates = templates.iter().map(|(name, text)| (*name, text.as_str()));
    let mut files: Vec<_> = starter.iter().copied().chain(args.ci.iter().map(job)).chain(templates).collect();
    files.dedup();
    let taken: Vec<_> =
        files.iter().map(|(name, _)| args.folder.join(name)).filter(|path| path.symlink_metadata().is_ok()).collect();
    if !taken.is_empty() {
        return Err(format!(
            "nothing was written, since these exist already: {}",
            wording::list(taken.iter().map(|path| path.display()), 6)
        )
        .into());
    }
    for (name, text) in &files {
        crate::write::folder::replace(&args.folder.join(name), text.as_bytes())?;
        terminal::say(&format!("Wrote {}", args.folder.join(name).display()))?;
    }
    if !args.ci.is_empty() {
        terminal::say("Set the CI variable NERODE_URL to the address of nerode's Linux binary.")?;
    }
    terminal::say(if starter.is_empty() && args.ci.is_empty() {
        "Give it to your students."
    } else if starter.is_empty() {
        "Commit the new files."
    } else {
        "In that folder, try: nerode grade rubric.yaml submissions"
    })
}
