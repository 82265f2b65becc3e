//! A well-formed XML document as a flat list of elements that borrow from the text.

use std::borrow::Cow;

use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::LineCounter;
use crate::limits::Limits;
use crate::read::Refusal;

/// Elements are in document order, so an element's descendants directly follow it.
pub struct Document<'a> {
    elements: Vec<Stored<'a>>,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

struct Stored<'a> {
    name: &'a str,
    /// The text before the first child, which is all of it for a leaf.
    text: Cow<'a, str>,
    attributes: std::ops::Range<u32>,
    offset: u32,
    after_descendants: u32,
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    document: &'a Document<'a>,
    index: usize,
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str, limits: &Limits) -> Result<Self, Refusal> {
        Self::parse_plain(text, limits).map_or_else(|| Self::parse_fully(text, limits), Ok)
    }

    fn for_text(text: &str) -> Self {
        Self { elements: Vec::with_capacity(text.len() / 20), attributes: Vec::with_capacity(32) }
    }

    /// Sound XML with nothing to unescape, which is what nearly all of JFLAP's files are, in a third of quick-xml's
    /// time. It gives up on anything else. Tests and the fuzzer hold the two ways to one result.
    pub fn parse_plain(text: &'a str, limits: &Limits) -> Option<Self> {
        let (mut document, bytes, mut open) = (Self::for_text(text), text.as_bytes(), Vec::<usize>::with_capacity(8));
        let mut at = if text.starts_with("<?xml ") { end_of(bytes, 0, |byte| byte == b'>') + 1 } else { 0 };
        if at > 0 && !bytes.get(..at)?.ends_with(b"?>") {
            return None;
        }
        loop {
            // Text counts only while the innermost open element has no children.
            let (from, in_leaf) = (at, open.last().is_some_and(|&element| element + 1 == document.elements.len()));
            at += indentation(&bytes[at..], !open.is_empty());
            if at == bytes.len() {
                return (open.is_empty() && !document.elements.is_empty()).then_some(document);
            } else if bytes[at] != b'<' {
                at = end_of(bytes, at, |byte| byte == b'<' || byte == b'&');
                (in_leaf && bytes.get(at..at + 2)? == b"</").then_some(())?;
            }
            match bytes.get(at + 1)? {
                b'/' => {
                    let (after, element) = (document.elements.len() as u32, &mut document.elements[open.pop()?]);
                    let tag = bytes.get(at + 2..at + 3 + element.name.len())?;
                    tag.iter().eq(element.name.as_bytes().iter().chain(b">")).then_some(())?;
                    if in_leaf {
                        // A comment may have split the text, and a carriage return would have to be unescaped.
                        let is_whole = from == element.after_descendants as usize;
                        (is_whole && !bytes[from..at].contains(&b'&')).then_some(())?;
                        element.text = Cow::Borrowed(&text[from..at]);
                    }
                    (element.after_descendants, at) = (after, at + 2 + tag.len());
                }
                b'!' => {
                    let comment = bytes[at..].strip_prefix(b"<!--")?;
                    let length = memchr::memchr(b'-', comment)?;
                    comment[length..].starts_with(b"-->").then_some(())?;
                    at += length + 7;
                }
                _ if open.len() >= limits.nesting || open.is_empty() && !document.elements.is_empty() => return None,
                _ => at = document.push_plain(text, at, &mut open)?,
            }
        }
    }

    /// Takes the tag at `offset`, and says where it ends. While it is open, `after_descendants` holds that too.
    #[inline]
    fn push_plain(&mut self, text: &'a str, offset: usize, open: &mut Vec<usize>) -> Option<usize> {
        let (bytes, first) = (text.as_bytes(), self.attributes.len());
        let name_at = |at: usize| {
            Some(&text[at..end_of(bytes, at, |byte| !byte.is_ascii_alphabetic())]).filter(|name| !name.is_empty())
        };
        let name = name_at(offset + 1)?;
        let mut at = offset + 1 + name.len();
        while *bytes.get(at)? == b' ' {
            let (key, earlier) = (name_at(at + 1)?, &self.attributes[first..]);
            let start = at + key.len() + 3;
            let is_new = earlier.len() < 8 && earlier.iter().all(|(other, _)| *other != key);
            (is_new && bytes.get(start - 2..start)? == b"=\"").then_some(())?;
            at = end_of(bytes, start, |byte| matches!(byte, b'"' | b'&' | b'<' | ..b' ')) + 1;
            (*bytes.get(at - 1)? == b'"').then_some(())?;
            self.attributes.push((key, Cow::Borrowed(&text[start..at - 1])));
        }
        let (end, after_descendants) = match bytes[at..] {
            [b'>', ..] => {
                open.push(self.elements.len());
                (at + 1, at as u32 + 1)
            }
            [b'/', b'>', ..] => (at + 2, self.elements.len() as u32 + 1),
            _ => return None,
        };
        let attributes = first as u32..self.attributes.len() as u32;
        self.elements.push(Stored {
            name,
            text: Cow::Borrowed(""),
            attributes,
            offset: offset as u32,
            after_descendants,
        });
        Some(end)
    }

    pub fn parse_fully(text: &'a str, limits: &Limits) -> Result<Self, Refusal> {
        let line = |offset: usize| LineCounter::new(text).line_at(offset);
        let damaged = |offset: usize, cause: &dyn std::fmt::Display| {
            let cause = crate::wording::clipped(&cause.to_string(), 200).into_owned();
            Refusal::fault(
                line(offset),
                format!("the XML is damaged ({cause}); save the file again from the program that made it"),
            )
        };
        let mut document = Self::for_text(text);
        let mut reader = Reader::from_str(text);
        let mut open: Vec<usize> = Vec::with_capacity(8);
        loop {
            let offset = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(|error| damaged(reader.error_position() as usize, &error))?;
            // Text counts only while the innermost open element has no children.
            let in_leaf = open.last().is_some_and(|&element| element + 1 == document.elements.len());
            match event {
                Event::Start(ref tag) | Event::Empty(ref tag) => {
                    if open.is_empty() && !document.elements.is_empty() {
                        return Err(damaged(offset, &"there is more after the last closing tag"));
                    }
                    if open.len() >= limits.nesting {
                        return Err(Refusal::too_deep(line(offset), limits.nesting));
                    }
                    if matches!(event, Event::Start(_)) {
                        open.push(document.elements.len());
                    }
                    document.push(text, offset, tag).map_err(|error| damaged(offset, &error))?;
                }
                Event::End(_) => {
                    if let Some(element) = open.pop() {
                        document.elements[element].after_descendants = document.elements.len() as u32;
                    }
                }
                Event::Text(piece) if in_leaf => document.append(piece.into_inner()),
                Event::CData(piece) if in_leaf => document.append(piece.into_inner()),
                Event::GeneralRef(entity) => {
                    let character =
                        resolve(&entity).ok_or_else(|| damaged(offset, &format!("unknown entity &{};", &*entity)))?;
                    if in_leaf {
                        document.append(if character == '\r' { "\r".into() } else { character.to_string().into() });
                    }
                }
                Event::Text(piece) if open.is_empty() && !piece.trim().is_empty() => {
                    return Err(damaged(
                        offset + piece.len() - piece.trim_start().len(),
                        &"there is text outside the tags",
                    ));
                }
                Event::DocType(declaration) if declaration.contains('[') => {
                    return Err(damaged(offset, &"it defines entities, which no automaton tool does"));
                }
                Event::Eof if open.is_empty() && !document.elements.is_empty() => return Ok(document),
                Event::Eof => return Err(damaged(text.len(), &"the file ends too early")),
                _ => {}
            }
        }
    }

    fn push(&mut self, text: &'a str, offset: usize, tag: &BytesStart) -> quick_xml::Result<()> {
        // Sliced from the text, so that names and values outlive the event.
        let inside = &text[offset + 1..][..tag.len()];
        let name = &inside[..tag.name().0.len()];
        let first = self.attributes.len() as u32;
        if inside.len() > name.len() {
            for attribute in Attributes::new(inside, name.len()).take(100) {
                let attribute = attribute?;
                self.attributes.push((attribute.key.0, attribute.normalized_value(XmlVersion::Implicit1_0)?));
            }
        }
        let (attributes, after_descendants) = (first..self.attributes.len() as u32, self.elements.len() as u32 + 1);
        self.elements.push(Stored {
            name,
            text: Cow::Borrowed(""),
            attributes,
            offset: offset as u32,
            after_descendants,
        });
        Ok(())
    }

    fn append(&mut self, piece: Cow<'a, str>) {
        if let Some(element) = self.elements.last_mut() {
            if element.text.is_empty() { element.text = piece } else { element.text.to_mut().push_str(&piece) }
        }
    }

    /// Every element, with the text of those that have no children.
    #[cfg(any(test, fuzzing))]
    pub fn outline(&self) -> String {
        let line = |element: Element| {
            let Stored { name, text, attributes, offset, after_descendants } = element.stored();
            let text = element.children().next().is_none().then_some(text);
            let attributes = &self.attributes[attributes.start as usize..attributes.end as usize];
            format!("{name} {text:?} {attributes:?} {offset} {after_descendants}\n")
        };
        self.root().descendants().map(line).collect()
    }

    pub fn root(&self) -> Element<'_> {
        Element { document: self, index: 0 }
    }
}

/// The first place from `at` on whose byte `stops`, or else the end.
#[inline]
fn end_of(bytes: &[u8], mut at: usize, stops: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && !stops(bytes[at]) {
        at += 1;
    }
    at
}

/// The length of the white space that `rest` begins with. Within the tags, Java writes a carriage return as `&#13;`.
#[inline]
fn indentation(rest: &[u8], is_within_tags: bool) -> usize {
    let mut length = 0;
    loop {
        match rest[length..] {
            [b' ' | b'\t' | b'\n' | b'\r', ..] => length += 1,
            [b'&', b'#', b'1', b'3', b';', ..] if is_within_tags => length += 5,
            _ => return length,
        }
    }
}

fn resolve(entity: &BytesRef) -> Option<char> {
    match entity.resolve_char_ref().ok()? {
        Some(character) => Some(character),
        None => quick_xml::escape::resolve_xml_entity(entity)?.chars().next(),
    }
}

impl<'a> Element<'a> {
    fn stored(self) -> &'a Stored<'a> {
        &self.document.elements[self.index]
    }

    pub fn name(self) -> &'a str {
        self.stored().name
    }

    #[inline]
    pub fn is(self, name: &str) -> bool {
        let own = self.name();
        own.len() == name.len() && (own == name || own.eq_ignore_ascii_case(name))
    }

    pub fn text(self) -> &'a str {
        &self.stored().text
    }

    pub fn offset(self) -> usize {
        self.stored().offset as usize
    }

    #[inline]
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let range = &self.stored().attributes;
        let attributes = &self.document.attributes[range.start as usize..range.end as usize];
        attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| &**value)
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let (end, mut index) = (self.stored().after_descendants as usize, self.index + 1);
        std::iter::from_fn(move || {
            let child = (index < end).then_some(Self { index, ..self })?;
            index = child.stored().after_descendants as usize;
            Some(child)
        })
    }

    /// This element and everything in it.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index..self.stored().after_descendants as usize).map(move |index| Self { index, ..self })
    }

    #[inline]
    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.is(name))
    }

    #[inline]
    pub fn child_text(self, name: &str) -> Option<&'a str> {
        self.child(name).map(Self::text)
    }
}
