//! Tries every repair of one or two edits, and follows the most promising candidates further.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::changes::{Change, Changes, Stock};
use super::distance::Target;
use super::tokens::{Shape, Token};
use super::trial::{LANES, Trial};
use crate::automata::repair::sample::Bits;
use crate::automata::{Budget, TooLarge};

/// How many candidates are followed toward the reference's own text.
const WIDTH_TOWARD_TARGET: usize = 3;
const MOST_EDITS_TOWARD_TARGET: usize = 20;

/// For each cost, how many of the least wrong candidates are kept.
const KEPT: [usize; 8] = [1, 64, 400, 8, 6, 4, 4, 4];

/// So that the many ways to write one wrong language do not crowd out the rest.
const MOST_ALIKE: u32 = 3;

/// The stages that prove nothing have fixed shares of work, so that allowing more changes nothing.
const WORK_OF_A_STAGE: usize = 1_700_000;

/// From left to right: at this place, remove this many tokens and put these in.
pub type Splices = Vec<(usize, usize, Vec<Token>)>;

/// The expression after some edits.
pub struct Candidate {
    pub tokens: Vec<Token>,
    pub cost: usize,
    /// The candidate before the last edit, and that edit's splices.
    pub made_from: Option<(Rc<Self>, Splices)>,
}

impl Candidate {
    fn child(self: &Rc<Self>, change: Change, tokens: &[Token]) -> Rc<Self> {
        let splices = change.splices.iter().map(|&(at, removed, inserted)| (at, removed, inserted.to_vec())).collect();
        Rc::new(Self {
            tokens: tokens.to_vec(),
            cost: self.cost + change.cost,
            made_from: Some((self.clone(), splices)),
        })
    }
}

/// The few candidates with the lowest keys, in order.
struct Beam {
    width: usize,
    kept: Vec<(u32, Rc<Candidate>)>,
}

impl Beam {
    fn has_room_for(&self, key: u32) -> bool {
        self.kept.len() < self.width || self.kept.last().is_some_and(|(worst, _)| key < *worst)
    }

    /// False if it is there already.
    fn keep(&mut self, key: u32, tokens: &[Token], candidate: impl FnOnce() -> Rc<Candidate>) -> bool {
        let [from, to] = [key, key + 1].map(|key| self.kept.partition_point(|(known, _)| *known < key));
        let is_new = self.kept[from..to].iter().all(|(_, known)| known.tokens != tokens);
        if is_new {
            self.kept.insert(to, (key, candidate()));
            self.kept.truncate(self.width);
        }
        is_new
    }

    fn candidates(&self) -> Vec<Rc<Candidate>> {
        self.kept.iter().map(|(_, candidate)| candidate.clone()).collect()
    }
}

enum Stop {
    Found,
    OutOfWork,
}

impl From<TooLarge> for Stop {
    fn from(_: TooLarge) -> Self {
        Self::OutOfWork
    }
}

/// What is done with a candidate's children besides trying whether they are right.
enum Purpose<'p> {
    /// Nothing, and edits that end before this place are left out.
    Finish(usize),
    /// The least wrong are kept.
    Rank,
    /// The nearest to the target are kept.
    Approach(&'p Target, &'p mut Beam),
}

pub struct Search<'a> {
    trial: Trial<'a>,
    stock: &'a Stock,
    /// Each with its cost.
    pieces: &'a [(Vec<Token>, usize)],
    work: usize,
    /// By cost.
    beams: Vec<Beam>,
    alike: FxHashMap<(usize, [u64; LANES]), u32>,
    pub best: Option<Rc<Candidate>>,
    pub at_least: usize,
    pub is_cut_short: bool,
}

impl<'a> Search<'a> {
    pub fn new(trial: Trial<'a>, stock: &'a Stock, pieces: &'a [(Vec<Token>, usize)], work: usize) -> Self {
        let beams = KEPT.map(|width| Beam { width, kept: Vec::new() }).into();
        Self {
            trial,
            stock,
            pieces,
            work,
            beams,
            alike: FxHashMap::default(),
            best: None,
            at_least: 1,
            is_cut_short: false,
        }
    }

    /// The cost that a repair must stay under to be of use.
    fn bound(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |best| best.cost)
    }

    /// Runs a stage unless the best repair is proven already. True if it did not run out of work.
    fn stage(&mut self, share: Option<usize>, run: impl FnOnce(&mut Self) -> Result<(), Stop>) -> bool {
        if self.bound() <= self.at_least {
            return false;
        }
        self.trial.budget = Budget::new(share.unwrap_or(usize::MAX).min(self.work));
        let is_finished = !matches!(run(self), Err(Stop::OutOfWork));
        self.is_cut_short |= !is_finished && share.is_none_or(|share| self.work < share);
        is_finished
    }

    pub fn run(&mut self, tokens: &[Token], model: &[Token]) {
        let (root, fixed) =
            (Rc::new(Candidate { tokens: tokens.to_vec(), cost: 0, made_from: None }), Some(WORK_OF_A_STAGE));
        let has_tried_one = self.stage(None, |search| search.expand(&root, Purpose::Rank, false));
        self.at_least += usize::from(has_tried_one && self.best.is_none());
        let has_tried_pieces = self.stage(None, |search| search.expand(&root, Purpose::Rank, true));
        // A slip may leave brackets behind that do no harm, or be in the brackets.
        for target in [true, false].iter().filter_map(|&counts_brackets| Target::new(model, counts_brackets)) {
            self.stage(fixed, |search| search.approach(&root, &target));
        }
        self.stage(fixed, |search| search.deepen(1));
        let has_tried_two = has_tried_one && self.stage(None, |search| search.every_pair(&root));
        self.at_least += usize::from(has_tried_pieces && has_tried_two && self.bound() > 2);
        self.stage(Some(2 * WORK_OF_A_STAGE), |search| search.finish(2));
        self.stage(fixed, |search| (2..KEPT.len()).try_for_each(|cost| search.deepen(cost)));
    }

    fn every_pair(&mut self, root: &Rc<Candidate>) -> Result<(), Stop> {
        let (mut shape, mut changed) = (Shape::default(), Vec::new());
        shape.read(&root.tokens);
        let (stock, mut changes) = (self.stock, 0usize);
        let count = |_: Change| {
            changes += 1;
            Ok::<_, Stop>(())
        };
        Changes { tokens: &root.tokens, shape: &shape, stock, visit: count }.single()?;
        // About a quarter of all pairs are tried, and to begin what cannot be finished would prove nothing.
        if (changes.saturating_mul(changes) / 4).saturating_mul(10 + root.tokens.len() / 2) > self.work {
            return Err(Stop::OutOfWork);
        }
        let visit = |change: Change| {
            change.make(&root.tokens, &mut changed);
            // Edits that lie apart can be made in either order, so the later place goes second.
            self.expand(&root.child(change, &changed), Purpose::Finish(change.splices[0].0), false)
        };
        Changes { tokens: &root.tokens, shape: &shape, stock, visit }.single()
    }

    fn finish(&mut self, cost: usize) -> Result<(), Stop> {
        self.beams[cost].candidates().iter().try_for_each(|parent| self.expand(parent, Purpose::Finish(0), false))
    }

    fn deepen(&mut self, cost: usize) -> Result<(), Stop> {
        let width = if cost == 1 { usize::MAX } else { KEPT[3] };
        for (rank, parent) in self.beams[cost].candidates().iter().take(width).enumerate() {
            self.expand(parent, Purpose::Rank, false)?;
            if rank < 2 {
                self.expand(parent, Purpose::Rank, true)?;
            }
        }
        Ok(())
    }

    fn approach(&mut self, root: &Rc<Candidate>, target: &Target) -> Result<(), Stop> {
        let (mut parents, mut nearest) = (vec![root.clone()], u32::MAX);
        for _ in 0..MOST_EDITS_TOWARD_TARGET {
            let mut beam = Beam { width: WIDTH_TOWARD_TARGET, kept: Vec::new() };
            parents.iter().try_for_each(|parent| self.expand(parent, Purpose::Approach(target, &mut beam), false))?;
            match beam.kept.first() {
                Some(&(key, _)) if key < nearest => (parents, nearest) = (beam.candidates(), key),
                _ => break,
            }
        }
        Ok(())
    }

    /// Tries each single edit to `parent`, or else each piece in each place.
    fn expand(&mut self, parent: &Rc<Candidate>, mut purpose: Purpose, with_pieces: bool) -> Result<(), Stop> {
        let (mut shape, mut changed) = (Shape::default(), Vec::new());
        if parent.cost + 1 >= self.bound() || !(self.trial.take(&parent.tokens)? && shape.read(&parent.tokens)) {
            return Ok(());
        }
        let accepted = self.trial.accepted(&parent.tokens)?;
        let wrong = self.trial.sample.wrong(accepted);
        self.trial.focus_on(wrong);
        let (stock, pieces) = (self.stock, self.pieces);
        let visit = |change: Change| {
            let (last, removed, _) = change.splices[change.splices.len() - 1];
            let is_futile = matches!(purpose, Purpose::Finish(from) if last + removed < from || (change.only_widens && wrong[0].any()));
            if is_futile || parent.cost + change.cost >= self.bound() {
                return Ok(self.trial.budget.spend(1)?);
            }
            change.make(&parent.tokens, &mut changed);
            if self.trial.take(&changed)? && self.weigh(parent, change, &changed, &mut purpose)? {
                self.best = Some(parent.child(change, &changed));
            }
            if self.bound() <= self.at_least { Err(Stop::Found) } else { Ok(()) }
        };
        let mut changes = Changes { tokens: &parent.tokens, shape: &shape, stock, visit };
        if with_pieces {
            pieces.iter().try_for_each(|(piece, cost)| changes.with_piece(piece, *cost))
        } else {
            changes.single()
        }
    }

    /// Keeps a child if it is promising. True if it is right.
    fn weigh(
        &mut self,
        parent: &Rc<Candidate>,
        change: Change,
        tokens: &[Token],
        purpose: &mut Purpose,
    ) -> Result<bool, TooLarge> {
        let accepted = match purpose {
            Purpose::Rank => {
                let accepted = self.trial.accepted(tokens)?;
                self.rank(parent, change, tokens, accepted);
                accepted
            }
            Purpose::Approach(target, beam) => {
                self.trial.budget.spend(tokens.len())?;
                // The distance decides, and among equals the error.
                let key = (target.distance(tokens) as u32) << 16;
                if !beam.has_room_for(key) && !self.trial.passes_first_words(tokens)? {
                    return Ok(false);
                }
                let accepted = self.trial.accepted(tokens)?;
                let key = key + self.trial.sample.error(accepted);
                _ = beam.has_room_for(key) && beam.keep(key, tokens, || parent.child(change, tokens));
                accepted
            }
            Purpose::Finish(_) if self.trial.passes_first_words(tokens)? => self.trial.accepted(tokens)?,
            Purpose::Finish(_) => return Ok(false),
        };
        Ok(accepted == self.trial.sample.wanted && self.trial.wrong_word(tokens)?.is_none())
    }

    fn rank(&mut self, parent: &Rc<Candidate>, change: Change, tokens: &[Token], accepted: Bits<LANES>) {
        let (cost, error) = (parent.cost + change.cost, self.trial.sample.error(accepted));
        let Some(beam) = self.beams.get_mut(cost).filter(|beam| beam.has_room_for(error)) else { return };
        let alike = self.alike.entry((cost, accepted.0)).or_default();
        *alike += u32::from(*alike < MOST_ALIKE && beam.keep(error, tokens, || parent.child(change, tokens)));
    }
}
