//! A well-formed XML document as a flat list of elements that borrow from the text.

use std::borrow::Cow;
use std::io::BufRead;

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
        Self::parse_with(text, limits, true)
    }

    /// Without `takes_shortcuts` every byte goes through quick-xml. Tests hold the two ways to one result.
    pub fn parse_with(text: &'a str, limits: &Limits, takes_shortcuts: bool) -> Result<Self, Refusal> {
        let line = |offset: usize| LineCounter::new(text).line_at(offset);
        let damaged = |offset: usize, cause: &dyn std::fmt::Display| {
            let cause = crate::wording::clipped(&cause.to_string(), 200).into_owned();
            Refusal::fault(
                line(offset),
                format!("the XML is damaged ({cause}); save the file again from the program that made it"),
            )
        };
        let mut document = Self { elements: Vec::with_capacity(text.len() / 20), attributes: Vec::with_capacity(32) };
        let mut reader = Reader::from_str(text);
        let mut open: Vec<usize> = Vec::with_capacity(8);
        let mut follows_markup = false;
        loop {
            if takes_shortcuts && follows_markup && (1..limits.nesting).contains(&open.len()) {
                let at = reader.buffer_position() as usize;
                let length =
                    document.push_plain_leaves(text, at, open.last() == Some(&(document.elements.len() - 1))) - at;
                reader.stream().consume(length);
            }
            let offset = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(|error| damaged(reader.error_position() as usize, &error))?;
            follows_markup = matches!(event, Event::Start(_) | Event::End(_) | Event::Empty(_));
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

    /// Takes any run of indented `<name>text</name>` with nothing to unescape, and returns where it ends.
    /// That is most of an automaton's file, and a quarter of a grading run if it goes through events.
    fn push_plain_leaves(&mut self, text: &'a str, mut at: usize, mut parent_is_childless: bool) -> usize {
        let bytes = text.as_bytes();
        loop {
            at += indentation(&bytes[at..], parent_is_childless);
            let Some(rest) = bytes[at..].strip_prefix(b"<") else { return at };
            let name = rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
            let Some(rest) = rest[name..].strip_prefix(b">").filter(|_| name > 0) else { return at };
            let content = rest.iter().take_while(|byte| !matches!(byte, b'<' | b'&')).count();
            let is_its_end = |tag: &[u8]| tag.starts_with(b"</") && tag[2..].iter().eq(&bytes[at + 1..at + name + 2]);
            if !rest.get(content..content + name + 3).is_some_and(is_its_end) {
                return at;
            }
            self.elements.push(Stored {
                name: &text[at + 1..][..name],
                text: Cow::Borrowed(&text[at + name + 2..][..content]),
                attributes: self.attributes.len() as u32..self.attributes.len() as u32,
                offset: at as u32,
                after_descendants: self.elements.len() as u32 + 1,
            });
            (at, parent_is_childless) = (at + 2 * name + content + 5, false);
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
            format!("{name} {text:?} {attributes:?} {offset} {after_descendants}\n")
        };
        self.root().descendants().map(line).collect()
    }

    pub fn root(&self) -> Element<'_> {
        Element { document: self, index: 0 }
    }
}

/// The length of the white space that `rest` begins with, if it only lays out the tags. Java writes a
/// carriage return as `&#13;`.
#[inline]
fn indentation(rest: &[u8], may_be_a_leafs_text: bool) -> usize {
    let mut length = 0;
    loop {
        match rest[length..] {
            [b' ' | b'\t' | b'\n' | b'\r', ..] => length += 1,
            [b'&', b'#', b'1', b'3', b';', ..] => length += 5,
            [b'<', next, ..] if !may_be_a_leafs_text || next.is_ascii_alphabetic() => return length,
            _ => return 0,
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

    pub fn is(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    pub fn text(self) -> &'a str {
        &self.stored().text
    }

    pub fn offset(self) -> usize {
        self.stored().offset as usize
    }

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

    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.is(name))
    }

    pub fn child_text(self, name: &str) -> Option<&'a str> {
        self.child(name).map(Self::text)
    }
}
