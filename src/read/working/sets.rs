//! Sets of the given DFA's states, as students write them.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use crate::automata::StateId;
use crate::automata::alphabet::Alphabet;
use crate::automata::methods::{Blocks, Pair, Prepared, pair};
use crate::read::syntax::lists;
use crate::wording::{self, quoted};

pub struct States<'a> {
    given: &'a Prepared,
    /// The names as an alphabet, which finds them and cuts `q0q2` apart.
    names: Alphabet,
    /// What the student calls the dead state that completes the DFA.
    dead_name: OnceCell<String>,
    /// The states that every course has in its blocks.
    needed: Vec<StateId>,
}

/// The given states that a state of the final DFA is named after, as in `{A,E}` or `q0q2`.
pub fn class_in_name(name: &str, given: &Prepared) -> Option<Vec<StateId>> {
    let states = States::new(given);
    let parts = lists::names(lists::unbracketed(name).unwrap_or(name));
    Some(parts.iter().map(|part| states.run_together(part)).collect::<Option<Vec<_>>>()?.concat())
}

impl<'a> States<'a> {
    pub fn new(given: &'a Prepared) -> Self {
        let mut needed = given.dfa.as_partial().reachable();
        needed.retain(|&state| Some(state) != given.added_dead);
        Self { given, names: Alphabet::new(given.names.iter()), dead_name: OnceCell::new(), needed }
    }

    /// A name as given, or else the one name that differs from it only in case and underscores.
    pub fn known(&self, text: &str) -> Option<StateId> {
        let text = lists::unquoted(text).unwrap_or_else(|| text.into());
        let exact = self.names.id(&text).map(|id| StateId::new(id.index()));
        exact.or_else(|| self.given.added_dead.filter(|_| self.dead_name.get() == Some(&text))).or_else(|| {
            let letters = |name| str::bytes(name).filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase());
            let mut alike =
                self.given.states().filter(|&state| letters(self.given.names.get(state)).eq(letters(&text)));
            alike.next().filter(|_| alike.next().is_none())
        })
    }

    pub fn run_together(&self, text: &str) -> Option<Vec<StateId>> {
        let cut = || {
            Some(
                self.names
                    .split(text)
                    .filter(|_| !text.is_empty())?
                    .iter()
                    .map(|id| StateId::new(id.index()))
                    .collect(),
            )
        };
        self.known(text).map(|state| vec![state]).or_else(cut)
    }

    /// A name, where the first unknown one stands for the dead state if the DFA needs one.
    pub fn state(&self, text: &str) -> Result<StateId, String> {
        let as_dead = || self.given.added_dead.filter(|_| self.dead_name.get_or_init(|| text.into()) == text);
        self.known(text).or_else(as_dead).ok_or_else(|| {
            let advice = wording::suggestion(text, self.given.names.iter().take(50));
            format!("{} is not a state of the given DFA{advice}", quoted(text))
        })
    }

    fn members(&self, text: &str) -> Result<Vec<StateId>, String> {
        let one = |name: &&str| self.run_together(name).map_or_else(|| self.state(name).map(|state| vec![state]), Ok);
        Ok(lists::names(text).iter().map(one).collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// What is inside `item`, if it is a set and not a state's own name.
    fn inside<'t>(&self, item: &'t str) -> Option<&'t str> {
        lists::unbracketed(item).filter(|_| self.known(item).is_none())
    }

    /// The insides of the sets that `text` begins with, and whether anything else follows.
    fn sets(&self, text: &str) -> (Vec<String>, bool) {
        let spaced = text.replace("}{", "} {").replace(")(", ") (").replace("][", "] [").replace('=', " = ");
        let mut items = lists::names(spaced.trim().trim_end_matches('.'));
        items.retain(|item| {
            !matches!(*item, "=" | "and" | "|" | "∪") && !item.trim_end_matches(':').chars().all(|c| "IVX".contains(c))
        });
        let opening = items.first().and_then(|first| first.chars().next());
        let sets: Vec<_> = items
            .iter()
            .map_while(|item| lists::unbracketed(item).filter(|_| item.chars().next() == opening))
            .collect();
        let has_more = sets.len() < items.len();
        if let [outer] = sets[..]
            && let inner = lists::names(outer)
            && let Some(inner) =
                inner.iter().map(|item| self.inside(item).map(str::to_owned)).collect::<Option<Vec<_>>>()
        {
            return (inner, has_more);
        }
        (sets.into_iter().map(str::to_owned).collect(), has_more)
    }

    /// The bracketed groups anywhere in `text` whose members are all states.
    pub fn groups_in(&self, text: &str) -> Vec<Vec<StateId>> {
        let brackets: &[char] = if text.contains('{') { &['{'] } else { &['(', '['] };
        let group = |rest: &str| {
            let names = lists::names(&rest[..rest.find(['}', ')', ']'])?]);
            let is_dead = self.given.added_dead.is_some() && brackets == ['{'] && names.len() == 1;
            let is_known = is_dead || names.iter().all(|name| self.run_together(name).is_some());
            self.members(&names.join(",")).ok().filter(|members| is_known && !members.is_empty())
        };
        text.split(brackets).skip(1).filter_map(group).collect()
    }

    /// The reachable states of the given DFA that none of `blocks` has.
    pub fn left_out(&self, blocks: &[Vec<StateId>]) -> Vec<StateId> {
        let placed: FxHashSet<_> = blocks.iter().flatten().collect();
        self.needed.iter().copied().filter(|state| !placed.contains(state)).collect()
    }

    /// Those that a word of `text` names.
    pub fn named_in(&self, text: &str) -> Vec<StateId> {
        let words = text.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).take(1000);
        words.filter_map(|word| self.run_together(word)).flatten().collect()
    }

    /// The blocks of a line with words between its sets, or without brackets, if that places every state once.
    fn blocks_among_words(&self, text: &str) -> Option<Blocks> {
        let item = |item: &&str| match self.inside(item) {
            Some(set) => self.members(set).ok(),
            None => self.run_together(item),
        };
        let items = || lists::names(text.trim().trim_end_matches('.')).iter().map(item).collect::<Option<Blocks>>();
        // A set that names a state again begins a remark.
        let mut seen = FxHashSet::default();
        let is_new = |group: &Vec<StateId>| group.iter().all(|&state| seen.insert(state));
        let groups = self.groups_in(text).into_iter().take_while(is_new).collect();
        let is_partition = |blocks: &Blocks| {
            let mut seen = FxHashSet::default();
            self.left_out(blocks).is_empty() && blocks.iter().flatten().all(|state| seen.insert(state))
        };
        Some(groups)
            .filter(is_partition)
            .or_else(|| items().filter(|blocks| !text.contains('|') && is_partition(blocks)))
    }

    /// `{A,B} {C}`, `{{A,B},{C}}`, `(AB)(C)`, `A B | C`, `AB, C` or `G1 = {A,B}, G2 = {C} (final)`
    pub fn blocks(&self, text: &str) -> Result<Blocks, String> {
        // In "before -> after", the step is what comes after.
        let after = ["->", "→", "=>", "⇒"].iter().find_map(|arrow| text.rsplit_once(arrow));
        let after = after.and_then(|(_, after)| self.blocks_among_words(after));
        let (mut sets, has_more) = self.sets(text);
        if sets.is_empty() && text.contains('|') {
            sets = text.split('|').map(str::to_owned).collect();
        }
        let mut blocks = sets.iter().map(|set| self.members(set)).collect::<Result<Blocks, _>>();
        if has_more {
            let is_whole = blocks.as_ref().is_ok_and(|blocks| self.left_out(blocks).is_empty());
            blocks = after.or_else(|| self.blocks_among_words(text).filter(|_| !is_whole)).map_or(blocks, Ok);
        }
        let mut blocks = blocks?;
        if blocks.is_empty() {
            return Err(
                "the blocks are not understood; write each in braces, as in {A,B} {C}, and close every brace".into()
            );
        }
        blocks.retain(|block| !block.is_empty());
        blocks.iter_mut().for_each(|block| block.sort_unstable());
        blocks.sort();
        Ok(blocks)
    }

    /// The blocks, if the text is sets of states and nothing else.
    pub fn only_blocks(&self, text: &str) -> Option<Blocks> {
        let (sets, has_more) = self.sets(text);
        let names_a_state =
            sets.iter().any(|set| lists::names(set).iter().any(|name| self.run_together(name).is_some()));
        (!has_more && names_a_state).then(|| self.blocks(text).ok())?
    }

    /// `{(A,B), (C,D)}`, `{A,B} {C,D}`, `{AB, CD}`, `AB, CD` or `∅`
    pub fn pairs(&self, text: &str) -> Result<Vec<Pair>, String> {
        let mut sets = self.sets(text).0;
        let is_nothing = text.trim_start().starts_with(['∅', '{']) && sets.is_empty();
        let bare = match &sets[..] {
            [] if !is_nothing => Some(text),
            [only]
                if !lists::names(only).iter().all(|name| self.known(name).is_some())
                    && self.members(only).is_ok_and(|all| all.len() != 2 || lists::names(only).len() == 1) =>
            {
                Some(only.as_str())
            }
            _ => None,
        };
        if let Some(bare) = bare {
            sets = lists::names(bare).into_iter().map(str::to_owned).collect();
        } else if is_nothing && text.matches('{').count() != text.matches('}').count() {
            return Err("a brace is never closed".into());
        }
        let mut pairs = Vec::new();
        for set in &sets {
            match self.members(set)?[..] {
                [p, q] if p == q => {}
                [p, q] => pairs.push(pair(p, q)),
                _ => return Err(format!("{} is not a pair of states; write a pair as (A,B)", quoted(set))),
            }
        }
        Ok(pairs)
    }
}
