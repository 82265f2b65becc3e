//! A student's own file on the index page. Nothing in it can run: it is text, or a copy that is named for what its
//! first bytes say it is.

use maud::{Markup, html};

use crate::judge::{Answer, ShortId};
use crate::read::binary;
use crate::read::syntax::encoding;
use crate::wording::{clipped, printable};
use crate::write::pages::item;

/// The folder of the copies, beside the page.
pub const COPIES: &str = "handed-in";

const MOST_LINES: usize = 300;
const MOST_TEXT_BYTES: usize = 12_000;
const MOST_CHARACTERS_IN_A_LINE: usize = 2000;
const LINES_BEFORE: usize = 5;

/// The files that bear on one answer.
pub struct Wanted<'a> {
    pub student: usize,
    /// The files that are named for this problem are wanted too.
    pub problem: Option<usize>,
    /// No file was graded for the problem, so each is to be tried on its own.
    pub is_open: bool,
    /// Paths, each with a line that is spoken of. A path may come more than once.
    pub places: &'a [(String, Option<u32>)],
}

pub struct OwnFile {
    pub path: String,
    /// Names the content, if it was read.
    pub id: Option<ShortId>,
    pub view: View,
    /// What it would come to as the only file, if it holds an answer and none was graded.
    pub alone: Option<Answer>,
}

pub enum View {
    Text(Markup),
    /// The name of the copy in `COPIES`.
    Copy(String),
    /// Why it is not shown.
    Absent(String),
}

/// The ending for a copy of this file, if it is a picture or a PDF. An SVG may hold a script, so it stays text.
pub fn ending(bytes: &[u8]) -> Option<&'static str> {
    Some(match binary::describe(bytes)? {
        "a picture (PNG)" => "png",
        "a picture (JPEG)" => "jpg",
        "a picture (GIF)" => "gif",
        "a picture (BMP)" => "bmp",
        "a picture (WebP)" => "webp",
        "a picture (TIFF)" => "tiff",
        "a picture (HEIC or AVIF)" if bytes[8..].starts_with(b"avif") => "avif",
        "a picture (HEIC or AVIF)" => "heic",
        "a PDF" => "pdf",
        _ => return None,
    })
}

impl View {
    /// For a file that is not copied. A long text begins near the first of the `marked` lines.
    pub fn of(bytes: &[u8], marked: &[usize]) -> Self {
        let text = encoding::decode(bytes);
        if text.trim().is_empty() {
            return Self::Absent("it is empty".into());
        } else if text.contains('\0') {
            return Self::Absent(format!("it is {}", binary::describe(bytes).unwrap_or("not text")));
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let count = text.lines().count();
        let is_long = count > MOST_LINES || text.len() > MOST_TEXT_BYTES;
        let skipped =
            marked.first().filter(|_| is_long).map_or(0, |&line| line.min(count).saturating_sub(LINES_BEFORE));
        let mut size = 0;
        let lines = text
            .lines()
            .skip(skipped)
            .take(MOST_LINES)
            .map(|line| printable(&clipped(line, MOST_CHARACTERS_IN_A_LINE).replace('\t', "    ")).into_owned());
        let fits = |line: &String| {
            let had_room = size < MOST_TEXT_BYTES;
            size += line.len();
            had_room
        };
        let lines: Vec<_> = lines.take_while(fits).collect();
        Self::Text(html! {
            ol.lines start=(skipped + 1) tabindex="0" aria-label="The file's lines" {
                @for (number, line) in (skipped + 1..).zip(&lines) { @if marked.contains(&number) { li.spoken-of { (line) } } @else { (item(line)) } }
            }
            @if lines.len() < count { p.quiet { "Only lines " (skipped + 1) " to " (skipped + lines.len()) " are shown." } }
        })
    }
}

impl OwnFile {
    pub fn markup(&self) -> Markup {
        html! {
            p.path { code { (printable(&self.path)) } }
            @match &self.view {
                View::Text(lines) => (lines),
                View::Absent(why) => p.quiet { "Not shown, as " (printable(why)) ". Look for it among the submissions." },
                View::Copy(name) => {
                    @let address = format!("{COPIES}/{name}");
                    a.copied href=(address) target="_blank" rel="noopener" {
                        @match name.rsplit('.').next() {
                            Some("pdf") => "Open the PDF",
                            // Few browsers draw these.
                            Some("tiff" | "heic") => "Open the picture",
                            _ => { img src=(address) loading="lazy" alt="The student's picture"; }
                        }
                    }
                }
            }
        }
    }
}
