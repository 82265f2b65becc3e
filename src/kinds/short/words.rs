//! `kind: words`: examples in and out of a language, or which of the listed words are in it.

use super::examples::Examples;
use super::listed::Listed;
use super::task::{SHORTEST, task};
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::kinds::language_key;
use crate::read::Notes;

pub struct Words;

impl Kind for Words {
    fn name(&self) -> &'static str {
        "words"
    }

    fn keys(&self) -> Vec<Key> {
        [
            language_key::KEYS,
            &["members", "non_members", "listed"].map(Key::setting),
            &[SHORTEST, language_key::ACCEPT_BY, language_key::STACK_START],
        ]
        .concat()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let fields = source.fields;
        let count = |key, notes: &mut Notes| {
            let parse = |text: &str| text.parse().ok().filter(|&count: &usize| count <= 50);
            fields.parsed(key, "a whole number up to 50", parse, notes).unwrap_or(0)
        };
        let wanted = [count("members", notes), count("non_members", notes)];
        let counts_here = ["members", "non_members"].iter().any(|key| fields.own(key).is_some());
        match fields.get("listed") {
            Some(node) if !counts_here => {
                let (listed, alphabet) = Listed::load(node, source, notes)?;
                Some(task(listed, alphabet, source, notes))
            }
            _ if wanted != [0, 0] && fields.own("listed").is_none() => {
                let language = language_key::load(source, notes)?;
                let (alphabet, shortest) = (language.alphabet.clone(), fields.is_true(SHORTEST.name, notes));
                Some(task(Examples::new(language, wanted, shortest, fields.line, notes)?, alphabet, source, notes))
            }
            _ => {
                let text = "say either how many \"members\" and \"non_members\" to give, or which words are \"listed\"";
                notes.fault(fields.line, text);
                None
            }
        }
    }
}
