//! A reference that stands in the staff's solution sheet.

use std::borrow::Cow;

use super::rules::Rules;
use crate::judge::kind::Source;
use crate::read::document::{self, Address, Document, Piece, Promise};
use crate::read::{self, Refusal};
use crate::wording;

fn scanned(source: &Source, bytes: &[u8], name: &str) -> Option<Document> {
    let limits = source.limits;
    let text_of = |bytes: &[u8]| read::text_of(bytes, limits).ok().map(Cow::into_owned);
    let include = |input: &str| {
        let folder = &name[..name.rfind('/').map_or(0, |at| at + 1)];
        let read = |name: String| Some((text_of(&(source.read_file)(&name, limits.file_bytes).ok()?)?, name));
        read(format!("{folder}{input}.tex"))
            .or_else(|| read(format!("{folder}{input}")))
            .map(|(text, name)| (name, text))
    };
    let scan = |text: String| Document::scan(&text, name, &include, limits).ok();
    document::is_named_like_one(name).then(|| text_of(bytes)).flatten().and_then(scan)
}

/// All the text of the problem's answer, if the file has a section for it and for other problems.
pub fn whole_answer(source: &Source, bytes: &[u8], name: &str) -> Option<String> {
    let (sheet, address) = (scanned(source, bytes, name)?, [Address::new(source.id, source.headings)]);
    let (own, others): (Vec<_>, Vec<_>) =
        sheet.sections.iter().partition(|section| !document::owners(section, &address).is_empty());
    let is_sheet = own.iter().chain(&others).any(|section| !section.titles.is_empty() || section.is_answer);
    is_sheet.then(|| Some(sheet.text_of(&sheet.questions_and_answers(&own).1)?.text))?
}

/// The problem's answer, if the file is a solution sheet with a section for it and for other problems.
pub fn in_sheet(source: &Source, bytes: &[u8], name: &str, rules: &Rules) -> Result<Option<String>, Refusal> {
    let (limits, address) = (source.limits, [Address::new(source.id, source.headings)]);
    let Some(sheet) = scanned(source, bytes, name) else { return Ok(None) };
    let (own, others): (Vec<_>, Vec<_>) =
        sheet.sections.iter().partition(|section| !document::owners(section, &address).is_empty());
    let elsewhere = sheet.pieces(&others, limits).iter().filter(|piece| piece.promise == Promise::Sound).count();
    let mut pieces = sheet.pieces(&sheet.questions_and_answers(&own).1, limits);
    pieces.retain(|piece| piece.promise == Promise::Sound);
    let is_asked =
        |piece: &Piece| read::parse_text(&piece.text, "", limits).is_ok_and(|content| rules.asks_for(&content));
    if pieces.iter().any(is_asked) {
        pieces.retain(is_asked);
    }
    let is_sheet = || {
        others.iter().any(|section| !section.path.is_empty())
            && elsewhere > 0
            && sheet
                .sections
                .iter()
                .any(|section| !section.titles.is_empty() || section.path.len() > 1 || section.is_answer)
    };
    match &pieces[..] {
        [only] if elsewhere > 0 || sheet.has_question_and_answer(limits) || !sheet.inputs().is_empty() => {
            Ok(Some(only.text.clone()))
        }
        [] if is_sheet() && elsewhere > 1 => Err(Refusal::fault(
            None,
            format!(
                "this sheet has answers to other problems, but none that can be read under a heading for {}; set \"heading\"",
                source.id
            ),
        )),
        [_, _, ..] if is_sheet() => {
            let lines = wording::list(pieces.iter().map(|piece| piece.line), 6);
            Err(Refusal::fault(
                None,
                format!(
                    "lines {lines} could each be the reference for {}; put \"Answer:\" before the one that is",
                    source.id
                ),
            ))
        }
        _ => Ok(None),
    }
}
