//! `page`: the students' page, with a sealed rubric in it.

use std::path::{Path, PathBuf};

use super::outcome::{Failure, Finish};
use super::{args, files, seal, terminal};
use crate::rubric::Rubric;
use crate::wording::printable;

const BLANK: &str = "nerode.html";
const GENERATOR: &str = r#"<meta name="generator" content="nerode "#;
/// Where a page holds its rubric, as a JSON string.
const PLACE: &str = r#"<script type="application/json" id="rubric"></script>"#;

/// Beside this program, or where a wheel puts it.
fn installed() -> Result<PathBuf, Failure> {
    let program = std::env::current_exe().and_then(|path| path.canonicalize());
    let folder = program.as_deref().ok().and_then(Path::parent).unwrap_or(Path::new("."));
    let places = [folder.join(BLANK), folder.join("../share/nerode").join(BLANK)];
    places.into_iter().find(|path| path.is_file()).ok_or_else(|| {
        format!(
            "this nerode came without the blank page, {BLANK}; take it from the same release or build it with \
             web/build.sh, and name it with --blank"
        )
        .into()
    })
}

fn blank_page(path: &Path) -> Result<String, Failure> {
    let (page, own) = (String::from_utf8_lossy(&files::own(path, "page")?).into_owned(), env!("CARGO_PKG_VERSION"));
    let version = page.split_once(GENERATOR).and_then(|(_, rest)| rest.split('"').next());
    let path = path.display();
    match version.filter(|_| page.contains(PLACE)) {
        Some(version) if version == own => Ok(page),
        Some(other) => {
            Err(format!("{path} is from nerode {} and this is {own}, so their verdicts could differ", printable(other))
                .into())
        }
        None => Err(format!("{path} is not nerode's blank page").into()),
    }
}

pub fn run(rubric: Option<&Rubric>, args: &args::Page) -> Finish {
    let mut page = blank_page(&args.blank.clone().map_or_else(installed, Ok)?)?;
    if let Some((rubric, path)) = rubric.zip(args.rubric.as_ref()) {
        let sealed = if rubric.is_wholly_sealed() {
            crate::read::syntax::encoding::decode(&files::own(path, "rubric")?).into_owned()
        } else {
            seal::sealed(rubric, args.words)?
        };
        // With no "<" in it, no prompt can end the script element.
        let text = serde_json::Value::from(sealed).to_string().replace('<', "\\u003c");
        page = page.replacen(PLACE, &PLACE.replace("><", &format!(">{text}<")), 1);
    }
    let out = args.out.display();
    let is_baked = |text: &str| text.contains(GENERATOR) && (!text.contains(PLACE) || text == page);
    if std::fs::read(&args.out).is_ok_and(|bytes| !bytes.is_empty() && !is_baked(&String::from_utf8_lossy(&bytes))) {
        return Err(format!(
            "{out} exists and is not a page with a rubric, so it was not replaced; choose another name"
        )
        .into());
    }
    crate::write::folder::replace(&args.out, page.as_bytes())?;
    terminal::say(&format!("Wrote {out}. Students open it in a browser, from disk or from any web server."))
}
