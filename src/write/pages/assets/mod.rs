//! The styles and scripts. A page must stand alone, so it carries its own, and only those that it uses.

use std::sync::LazyLock;

use crate::write::diagram;

/// The markup that calls for it, and then its style and its script.
const SOURCES: [(&[&str], &str, &str); 10] = [
    (&[""], include_str!("base.css"), "\"use strict\";"),
    (
        &["prompt\"", "<blockquote", "notice\"", "deducted\"", "invalid\"", "ambiguous\"", "missing\""],
        include_str!("remarks.css"),
        "",
    ),
    (&["<svg"], diagram::STYLE, ""),
    (&["class=\"added", "class=\"removed"], diagram::REPAIR_STYLE, ""),
    (&["<table"], include_str!("table.css"), ""),
    (&["class=\"word\""], include_str!("word.css"), ""),
    (&["class=\"expression\""], include_str!("expression.css"), ""),
    (&["class=\"tree\""], include_str!("tree.css"), ""),
    (&["class=\"stores\""], include_str!("stores.css"), include_str!("stores.js")),
    (&["class=\"stepper\""], include_str!("stepper.css"), include_str!("stepper.js")),
];

/// For the pages that only staff see. There are few of those, so their size does not matter.
pub const STAFF_STYLE: &str = include_str!("staff.css");
pub const STAFF_SCRIPT: &str = include_str!("staff.js");

pub struct Asset {
    signs: Vec<memchr::memmem::Finder<'static>>,
    pub style: String,
    pub script: String,
}

static ASSETS: LazyLock<[Asset; SOURCES.len()]> = LazyLock::new(|| {
    SOURCES.map(|(signs, style, script)| Asset {
        signs: signs.iter().map(memchr::memmem::Finder::new).collect(),
        style: minifier::css::minify(style).map_or(style.into(), |short| short.to_string().replace(";}", "}")),
        script: minifier::js::minify(script).map_or(script.into(), |short| short.to_string()),
    })
});

/// With `None`, all of them.
pub fn used_by(body: Option<&str>) -> Vec<&'static Asset> {
    let is_used =
        |asset: &&Asset| body.is_none_or(|body| asset.signs.iter().any(|sign| sign.find(body.as_bytes()).is_some()));
    ASSETS.iter().filter(is_used).collect()
}
