//! Goes through the lines of a working and gathers its steps.

use super::blocks::{Piece, adjacent_sets, is_separator};
use super::fault::Fault;
use super::grammar::{self, DENIALS, DFA_WORDS, Label, Line, Series, is_heading};
use super::loose::{self, Grouping, Loose, overlap};
use super::states::States;
use super::steps::{CLASSES, ListedMark, Listing, Step, Working};
use super::text::bare;
use super::tokens::{Token, mention};
use super::triangle;
use crate::automata::methods::Prepared;
use crate::automata::methods::pairs::PairSet;
use crate::wording::quoted;

/// No working by hand comes near this, and it bounds the marking.
const MOST_STEPS: usize = 1000;
const LONGEST_STEP: usize = 20_000;

struct Reader<'a> {
    states: States<'a>,
    working: Working,
    loose: Loose,
    is_labelled: bool,
}

/// The working, and whether something in it can only be one.
pub fn read(lines: &[String], given: &Prepared) -> (Working, bool) {
    let mut reader =
        Reader { states: States::new(given), working: Working::default(), loose: Loose::default(), is_labelled: false };
    let all = reader.tokens(lines);
    let mut at = 0;
    while at < all.len() {
        let (line, tokens) = &all[at];
        let below = &all[at + 1..];
        match reader.line(*line, tokens, below) {
            Ok(continued) => at += continued,
            Err(fault) => reader.working.notes.fault(*line, fault.to_string()),
        }
        at += 1;
        if reader.working.partitions.len() + reader.working.pair_sets.len() + reader.loose.groupings.len() > MOST_STEPS
        {
            reader.working.notes.fault(*line, format!("the working has more than {MOST_STEPS} steps"));
            break;
        }
    }
    reader.working.triangle = triangle::find(lines, &reader.states, &mut reader.working);
    let is_labelled = reader.is_labelled || reader.working.triangle.is_some();
    (loose::place(reader.loose, reader.working, &reader.states), is_labelled)
}

type Lines = [(u32, Vec<Token>)];

impl Reader<'_> {
    /// The lines that are not blank. A set runs on until its braces close.
    fn tokens(&self, lines: &[String]) -> Vec<(u32, Vec<Token>)> {
        let is_open = |text: &str| text.matches('{').count() > text.matches('}').count() && !text.contains('"');
        let (mut all, mut texts) = (Vec::new(), (1..).zip(lines.iter().map(|line| bare(line))).peekable());
        while let Some((line, mut text)) = texts.next() {
            let is_remark = |more: &str| matches!(grammar::line(&self.states.tokens(more)), Line::Remark);
            while text.len() < LONGEST_STEP
                && is_open(&text)
                && let Some((_, more)) = texts.next_if(|(_, more)| is_remark(more))
            {
                text.extend([" ", &more]);
            }
            all.extend(Some((line, self.states.tokens(&text))).filter(|(_, tokens)| !tokens.is_empty()));
        }
        all
    }

    /// Returns how many of the lines `below` went on with this one.
    fn line(&mut self, line: u32, tokens: &[Token], below: &Lines) -> Result<usize, Fault> {
        self.working.announces_dfa |= is_heading(tokens, DFA_WORDS);
        if mention(tokens, &["unreachable", "inaccessible", "reachable"]) {
            self.working.said_unreachable.extend(self.states.named_in(tokens));
        }
        let kind = grammar::line(tokens);
        let (body, continued) = match &kind {
            Line::Step(Label { is_repeat: true, .. }, _) => return Ok(0),
            Line::Marks(body) | Line::Step(Label { series: Series::PairSets, .. }, body) => {
                self.with_pairs(body, below)
            }
            Line::Step(_, body) | Line::Classes { body, .. } => self.with_blocks(body, below),
            Line::Remark => self.with_blocks(tokens, if tokens[0].is_group() { below } else { &[] }),
        };
        match kind {
            Line::Marks(_) => self.marks(line, &body)?,
            Line::Step(label, _) if label.series == Series::PairSets => self.pair_set(label, line, &body)?,
            Line::Step(label, _) => self.round(label, line, &body)?,
            Line::Classes { is_final, .. } => self.classes(is_final, tokens, line, &body)?,
            Line::Remark => self.remark(line, &body),
        }
        Ok(continued)
    }

    /// `body` with the lines below it that hold nothing but pairs.
    fn with_pairs(&self, body: &[Token], below: &Lines) -> (Vec<Token>, usize) {
        let is_only_pairs = |tokens: &[Token]| self.states.pairs(tokens).is_ok_and(|(_, rest)| rest.is_empty());
        let is_open = is_only_pairs(body) && !matches!(body, [Token::Group('{', _)]);
        let more = below.iter().take_while(|(_, tokens)| is_open && tokens[0].is_group() && is_only_pairs(tokens));
        joined(body, more.take(MOST_STEPS))
    }

    /// `body` with the lines below it that add blocks of other states.
    fn with_blocks(&self, body: &[Token], below: &Lines) -> (Vec<Token>, usize) {
        let sets = |tokens: &[Token]| {
            let pieces = self.states.pieces(tokens);
            let first = pieces.iter().take(8).position(|piece| matches!(piece, Piece::Set(_)))?;
            let set = |piece: &Piece| if let Piece::Set(set) = piece { set.clone() } else { Vec::new() };
            Some((first, pieces.iter().flat_map(set).collect::<Vec<_>>()))
        };
        let mut placed = sets(body).map(|(_, states)| states).unwrap_or_default();
        let adds_states = |(_, tokens): &&(u32, Vec<Token>)| {
            // A block may have a name or a mark before it, but no sentence.
            let is_named =
                |first: usize| first == 0 || tokens.get(first - 1).is_none_or(|token| token.text().is_none());
            let is_new = matches!(grammar::line(tokens), Line::Remark)
                && !tokens.iter().any(|token| {
                    self.states.pieces(std::slice::from_ref(token)) == [Piece::Into] && *token != Token::Arrow
                });
            let Some((_, states)) = is_new.then(|| sets(tokens)).flatten().filter(|(first, _)| is_named(*first)) else {
                return false;
            };
            let adds = states.iter().all(|state| !placed.contains(state));
            placed.extend(states);
            adds
        };
        joined(body, below.iter().take_while(adds_states))
    }

    fn round(&mut self, label: Label, line: u32, tokens: &[Token]) -> Result<(), Fault> {
        let body = match self.states.body(tokens) {
            Err(_) if label.is_vague && !tokens[0].is_group() => Default::default(),
            body => body?,
        };
        let blocks = body.listings.first().map_or(&[][..], |listing| &listing.blocks);
        // No partition has one state in several pairs, so these are a pass of the table.
        let is_pass =
            blocks.iter().all(|block| block.len() == 2) && (overlap(blocks) || !self.working.marks.is_empty());
        if label.is_vague && !blocks.is_empty() && is_pass && matches!(tokens[0], Token::Group('(', _)) {
            self.working.unclear.push(line);
            return self.marks(line, tokens);
        }
        let is_whole = self.states.are_all_in(blocks) || body.listings.iter().any(|listing| listing.split_of.is_some());
        if blocks.is_empty() || (label.is_vague && !is_whole && !tokens[0].is_group()) {
            if !label.is_vague && !tokens.is_empty() {
                let advice = "write it as in \"P1 = {A,B} {C}\" or \"E1 = {(A,B)}\"";
                self.loose
                    .not_understood
                    .get_or_insert((line, format!("{} has no sets; {advice}", quoted(&label.text))));
            }
            self.remark(line, tokens);
            return Ok(());
        }
        self.is_labelled = true;
        self.working.unclear.extend(body.is_unclear.then_some(line));
        if body.has_rivals && mention(tokens, ALTERNATIVES) {
            self.working.notes.doubt(line, RIVALS);
        }
        let is_guess = label.is_vague && !is_whole;
        let step = |listing| Step { is_guess, ..Step::new(&label.text, line, listing) };
        self.working.partitions.extend(body.listings.into_iter().map(step));
        Ok(())
    }

    /// `E1 = {…}`, or what leaves: `E1 = E0 - {…}` and `E1: drop (A,B)`.
    fn pair_set(&mut self, label: Label, line: u32, tokens: &[Token]) -> Result<(), Fault> {
        let is_minus = |token: &Token| token.is_sign("-−–∖") || token.is(REMOVALS);
        let after_label = grammar::label(tokens).map_or(tokens, |(_, rest)| rest);
        // In "E1 = E0 - {…} = {…}" the last set is the step.
        let result = tokens.iter().rposition(|token| token.is_sign("=")).map(|at| &tokens[at + 1..]);
        if let Some(result @ [Token::Group('{', _), ..]) = result.filter(|_| after_label.len() < tokens.len()) {
            return self.pair_set(label, line, result);
        }
        let listed = grammar::skip(after_label, is_minus);
        let (pairs, rest) = self.states.pairs(listed)?;
        if rest.len() == listed.len() {
            self.remark(line, tokens);
            return Ok(());
        }
        let mut value = PairSet::from_iter(pairs);
        if let Some(before) = self.working.pair_sets.last().filter(|_| listed.len() < tokens.len()) {
            value = before.value.difference(&value).copied().collect();
        }
        self.is_labelled = true;
        self.working.pair_sets.push(Step::new(label.text, line, value));
        self.note_unread(line, rest);
        Ok(())
    }

    fn marks(&mut self, line: u32, tokens: &[Token]) -> Result<(), Fault> {
        let (marks, rest) = self.states.marks(tokens)?;
        self.is_labelled |= !marks.is_empty();
        self.working.marks.extend(marks.into_iter().map(|(pair, symbol)| ListedMark { pair, symbol, line }));
        self.note_unread(line, rest);
        Ok(())
    }

    fn classes(
        &mut self,
        is_said_to_be_final: bool,
        whole_line: &[Token],
        line: u32,
        tokens: &[Token],
    ) -> Result<(), Fault> {
        let mut body = match self.states.body(tokens) {
            Err(_) if !tokens[0].is_group() && !tokens[0].is_sign("{") => Default::default(),
            body => body?,
        };
        if let Some(listing) = body.listings.pop() {
            self.is_labelled = true;
            self.working.unclear.extend(body.is_unclear.then_some(line));
            if body.has_rivals && (is_said_to_be_final || mention(tokens, ALTERNATIVES)) {
                self.working.notes.doubt(line, RIVALS);
            }
            let step = Step { is_guess: !mention(whole_line, MERGE_WORDS), ..Step::new(CLASSES, line, listing.blocks) };
            self.loose.groupings.push(Grouping { step, is_said_to_be_final, is_in_a_sentence: false });
        } else if mention(tokens, DENIALS) {
            self.note_unread(line, tokens);
        } else if tokens.iter().any(|token| token.is_sign("≡=~≈")) || mention(tokens, MERGE_WORDS) {
            self.add_merges(line, tokens);
        } else if self.states.named_in(tokens).len() > 1 {
            self.working.unclear_answer = Some(line);
        }
        Ok(())
    }

    /// A line without a label counts only where its shape leaves little doubt.
    fn remark(&mut self, line: u32, tokens: &[Token]) {
        let pieces = self.states.pieces(tokens);
        let first_set = pieces.iter().position(|piece| matches!(piece, Piece::Set(_))).unwrap_or(pieces.len());
        let sets = adjacent_sets(&pieces[first_set..]);
        let listings = self.states.body(tokens).map(|body| body.listings).unwrap_or_default();
        let is_denied = mention(tokens, DENIALS);
        let is_alone = pieces.iter().all(|piece| matches!(piece, Piece::Set(_)) || is_separator(piece));
        let is_split = |listing: &Listing| listing.split_of.is_some() && listing.blocks.len() > 1;
        let step = |listing| Step { is_guess: true, ..Step::new(format!("Line {line}"), line, listing) };
        // "Split G1: {A,C} {B,D}" has only the parts.
        let has_parts =
            pieces.first() == Some(&Piece::Into) && tokens[0] != Token::Arrow && sets.len() > 1 && listings.len() == 1;
        if tokens.first().is_some_and(|first| first.is(REMOVALS))
            && let Some(before) = self.working.pair_sets.last()
            && let Ok((pairs, _)) = self.states.pairs(grammar::skip(&tokens[1..], |token| token.is_sign(":")))
            && pairs.iter().any(|pair| before.value.contains(pair))
        {
            let value = before.value.iter().copied().filter(|pair| !pairs.contains(pair)).collect();
            self.working.pair_sets.push(Step { is_guess: true, ..Step::new(format!("Line {line}"), line, value) });
        } else if !is_denied && (listings.len() > 1 || listings.iter().any(is_split) || has_parts) {
            if mention(tokens, ALTERNATIVES) {
                self.working.notes.doubt(line, RIVALS);
            }
            self.working.partitions.extend(listings.into_iter().map(step));
        } else if let [listing] = &listings[..]
            && !sets.is_empty()
            && (is_alone
                || (!is_denied && sets.len() > 1 && self.states.are_all_in(&sets))
                || (first_set == 0 && self.states.are_all_in(&listing.blocks)))
        {
            let step = Step { is_guess: true, ..Step::new(CLASSES, line, listing.blocks.clone()) };
            self.loose.groupings.push(Grouping {
                step,
                is_said_to_be_final: false,
                is_in_a_sentence: !is_alone || pieces[0] == Piece::Name,
            });
            self.working.unclear.extend((!is_alone).then_some(line));
        } else {
            let says_merge = mention(tokens, MERGE_WORDS) || tokens.iter().any(|token| token.is_sign("≡"));
            // "1-equivalent" speaks of a round, not of the result.
            if says_merge && !is_denied && !tokens.windows(2).any(|two| two[0].is_number() && two[1].is_sign("-")) {
                self.add_merges(line, tokens);
            }
            if self.working.partitions.is_empty() && self.loose.opening_groups.len() < MOST_STEPS {
                self.loose.opening_groups.extend(self.states.groups(tokens));
            }
            self.note_unread(line, tokens);
        }
    }

    fn add_merges(&mut self, line: u32, tokens: &[Token]) {
        let groups = self.states.groups(tokens).into_iter().filter(|group| group.len() > 1);
        self.loose.merges.extend(groups.map(|group| (line, group)));
    }

    fn note_unread(&mut self, line: u32, tokens: &[Token]) {
        // Commas alone part the cells of a table.
        let has_words = tokens.iter().any(|token| {
            token.is_group()
                || token.text().is_some_and(|text| text.len() > 2 && self.states.run_together(token).is_none())
        });
        if has_words && self.states.groups(tokens).iter().any(|group| group.len() > 1) {
            self.working.unclear.push(line);
        }
    }
}

const REMOVALS: &[&str] = &["drop", "remove", "delete", "eliminate", "without", "minus"];
const ALTERNATIVES: &[&str] = &["or", "maybe", "perhaps", "alternatively"];
const RIVALS: &str = "this line gives more than one grouping, and only one was graded";
const MERGE_WORDS: &[&str] = &["merge", "merged", "merging", "combine", "combined", "equivalent", "indistinguishable"];

fn joined<'l>(body: &[Token], more: impl Iterator<Item = &'l (u32, Vec<Token>)>) -> (Vec<Token>, usize) {
    let (mut tokens, mut lines) = (body.to_vec(), 0);
    for (_, line) in more {
        tokens.extend((!tokens.is_empty()).then_some(Token::Sign(',')));
        tokens.extend_from_slice(line);
        lines += 1;
    }
    (tokens, lines)
}
