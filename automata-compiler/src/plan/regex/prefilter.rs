//! Picks how a search finds the places that are worth an attempt.

use std::ops::Range;

use super::byte_set::{ByteSet, Speller};
use super::frequency::Text;
use super::measures::CASES;
use super::outline::{Direction, MAX_DEPTH, Outliner};
use super::prefixes::Prefixes;
use super::probes::Probes;
use super::retreat::Retreat;
use super::runs::Runs;
use crate::theory::regex::expr::{Expr, Facing, Input, Length, Pattern, Polarity};
use crate::theory::regex::look::{Look, Side};

/// How many bytes before a hit may be probed.
const BEHIND: usize = 4;
const MAX_PATHS: usize = 48;
/// Past this many states, a pattern is outlined only a few bytes deep.
const LARGE_PATTERN: usize = 400;
const SHALLOW: usize = 6;
const MAX_SPLITS: usize = 10;
const SHORTEST_RUN: usize = 5;
/// A repeat that is expected to take fewer bytes is no gap.
const SHORTEST_GAP: usize = 8;
const MAX_BRANCHES: usize = 8;
/// Costs are in failed attempts for each byte of input. Below this, nothing is left to gain.
const NEGLIGIBLE: f32 = 1e-6;
/// What long runs of a class cost at the least.
const RAREST_RUN: f32 = 2e-4;
/// Some texts are full of long runs, and lack the one byte that probes look for, so runs must be far cheaper to win.
const RISK_OF_RUNS: f32 = 8.0;
/// What probes cost for looking bytes up, beside those that compare them.
const LOOKING_UP: f32 = 1e-6;
/// Above this, a prefilter costs more than it saves.
const HOPELESS: f32 = 0.45;
/// Probes tell this many ways of beginning apart. For more, their hits are sifted.
const FEW_WAYS: usize = 8;
/// For fewer too, if they pass more than this.
const WORTH_SIFTING: f32 = 1e-3;
/// What looking a hit up in that table costs.
const SIFTING: f32 = 0.1;
/// How many bytes a retreat and the longer attempt after it read in the time of a failed attempt.
const BYTES_PER_ATTEMPT: f32 = 10.0;

#[derive(Clone, Debug)]
pub enum Prefilter {
    Everywhere,
    Sweep,
    Probes(Probes, Retreat),
    MinRun(ByteSet, usize, Retreat),
    Runs(Runs),
}

/// The ends of the input that every match touches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    None,
    Start,
    End,
    /// With the most bytes that a match can have.
    Both(Option<usize>),
}

impl Anchor {
    pub fn of(pattern: &Pattern) -> Self {
        let expr = &pattern.expr;
        match (expr.always_asserts(Look::START), expr.always_asserts(Look::END)) {
            (false, false) => Self::None,
            (true, false) => Self::Start,
            (false, true) => Self::End,
            (true, true) => Self::Both(expr.byte_length(pattern.unit).max),
        }
    }

    pub fn is_at_start(self) -> bool {
        matches!(self, Self::Start | Self::Both(_))
    }
}

/// A prefilter, and what it is expected to cost.
pub struct Choice {
    pub prefilter: Prefilter,
    pub cost: f32,
    /// The part of the pattern before or in which its hits are.
    pub split: usize,
}

impl Choice {
    pub const EVERYWHERE: Self = Self { prefilter: Prefilter::Everywhere, cost: 1.0, split: 0 };
}

pub struct Chooser<'a> {
    pattern: &'a Pattern,
    parts: Vec<&'a Expr>,
    speller: Speller,
    text: Text,
    depth: usize,
}

impl<'a> Chooser<'a> {
    pub fn new(pattern: &'a Pattern) -> Self {
        let mut nodes = 0;
        pattern.expr.walk(&mut |_| nodes += 1);
        let depth = if nodes > LARGE_PATTERN { SHALLOW } else { MAX_DEPTH };
        let (speller, text) = (Speller::new(pattern.unit), Text::expected_for(pattern));
        Self { pattern, parts: pattern.expr.sequence(), speller, text, depth }
    }

    /// The way back from any point of a match.
    pub fn whole(&mut self) -> Retreat {
        let branches = branches(&self.parts);
        Retreat::new(&branches.iter().map(Vec::as_slice).collect::<Vec<_>>(), &mut self.speller)
    }

    /// The bytes at which a match can start.
    pub fn first_bytes(&mut self) -> ByteSet {
        let outliner = Outliner {
            speller: &mut self.speller,
            direction: Direction::Forward,
            depth: 1,
            max_paths: 1,
        };
        let first = outliner.outline(&self.parts, ByteSet::ALL)[0][0];
        if self.pattern.input == Input::Text { first & !ByteSet::CONTINUATIONS } else { first }
    }

    /// The cheapest prefilter that does not depend on the pattern's machines.
    pub fn best(&mut self) -> Choice {
        let mut choices = self.prefilters();
        choices.retain(|choice| choice.cost < HOPELESS);
        let has_one_byte = choices.iter().any(|choice| match &choice.prefilter {
            Prefilter::Probes(probes, _) => {
                matches!(probes.probes[0].as_comparison(), Some((0, _)))
            }
            _ => false,
        });
        let risk = |choice: &Choice| match choice.prefilter {
            Prefilter::MinRun(..) if has_one_byte => choice.cost * RISK_OF_RUNS,
            _ => choice.cost,
        };
        let best = choices.into_iter().min_by(|a, b| risk(a).total_cmp(&risk(b)));
        best.unwrap_or(Choice::EVERYWHERE)
    }

    /// The one with this index among all, counted round.
    pub fn numbered(&mut self, index: usize) -> Choice {
        let mut all = self.prefilters();
        if all.is_empty() { Choice::EVERYWHERE } else { all.swap_remove(index % all.len()) }
    }

    /// For each part of the pattern, whether it is a gap that can have `shortest` more symbols than it must.
    pub fn gaps(&mut self, shortest: usize) -> Vec<bool> {
        // Classes that share only first bytes of characters seldom run over each other.
        let common = if self.text == Text::MostlyAscii { ByteSet::ASCII } else { ByteSet::ALL };
        let first = self.first_bytes() & common;
        self.parts.clone().into_iter().map(|part| self.is_gap(part, first, shortest)).collect()
    }

    /// Whether `part` is expected to be long, or can run on over the `first` bytes of other attempts.
    fn is_gap(&mut self, part: &Expr, first: ByteSet, shortest: usize) -> bool {
        let Length { min, max } = part.symbol_length();
        if max.is_some_and(|max| max - min < shortest) {
            return false;
        }
        let bytes = self.speller.bytes(part);
        self.text.expected_run(bytes) >= SHORTEST_GAP as f32 || !(bytes & first).is_empty()
    }

    /// The bytes with which a match can end, if it must end the input.
    pub fn last_bytes(&mut self) -> ByteSet {
        if !self.pattern.expr.always_asserts(Look::END) {
            return ByteSet::ALL;
        }
        let direction = Direction::Backward;
        let outliner = Outliner { speller: &mut self.speller, direction, depth: 1, max_paths: 1 };
        outliner.outline(&self.parts, ByteSet::ALL)[0][0]
    }

    /// Every prefilter that is worth considering.
    fn prefilters(&mut self) -> Vec<Choice> {
        let (parts, unit) = (self.parts.clone(), self.pattern.unit);
        let mut choices = self.at_splits(&parts, 0..parts.len());
        for index in 0..parts.len() {
            if choices.iter().all(|choice| choice.cost > 2.0 * NEGLIGIBLE) {
                choices.extend(self.within_branches(&parts, index));
            }
        }
        let is_long =
            |&split: &usize| split == 0 || parts[split].byte_length(unit).min >= SHORTEST_RUN;
        choices.extend(
            (0..parts.len())
                .filter(is_long)
                .take(MAX_SPLITS)
                .filter_map(|split| self.min_run(parts.split_at(split))),
        );
        choices
    }

    /// Probes at the best split of each branch, if the part at `index` is a small alternation with a
    /// literal that the probes before it would miss.
    fn within_branches(&mut self, parts: &[&Expr], index: usize) -> Option<Choice> {
        let (branches, unit) = (branches(&parts[index..=index]), self.pattern.unit);
        let hides_literal = |branch: &Vec<&Expr>| {
            let varies = |part: &Expr| part.byte_length(unit).max.is_none_or(|max| max > BEHIND);
            branch.windows(2).any(|pair| varies(pair[0]) && begins_with_literal(pair[1]))
        };
        if branches.len() < 2 || !(parts.len() == 1 || branches.iter().any(hides_literal)) {
            return None;
        }
        let wholes: Vec<Vec<&Expr>> =
            branches.iter().map(|it| [&parts[..index], it, &parts[index + 1..]].concat()).collect();
        let mut halves = Vec::new();
        for (whole, branch) in wholes.iter().zip(&branches) {
            let choices = self.at_splits(whole, index..index + branch.len());
            let best = choices.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost));
            halves.push(whole.split_at(best.map_or(index, |choice| choice.split)));
        }
        Some(Choice { split: index, ..self.probes(&halves) })
    }

    /// Probes before the first part in `range`, and after each other one whose length varies.
    pub fn at_splits(&mut self, parts: &[&Expr], range: Range<usize>) -> Vec<Choice> {
        let (mut choices, mut since_split) = (Vec::new(), usize::MAX);
        for (split, part) in parts.iter().enumerate().take(range.end).skip(range.start) {
            let Length { min, max } = part.byte_length(self.pattern.unit);
            let is_last_chance = choices.is_empty() && split + 1 == parts.len();
            let is_telling = max != Some(0)
                || matches!(part, Expr::Look(look) if look.is_rare() && limits_next(*look))
                || matches!(part, Expr::Around(around) if around.polarity == Polarity::Positive);
            // Once there are a few choices, only a literal is worth another.
            let is_promising = choices.len() < MAX_SPLITS / 2 || begins_with_literal(part);
            if (since_split >= self.depth && is_telling && is_promising) || is_last_chance {
                let choice = self.probes(&[parts.split_at(split)]);
                let is_enough = choice.cost < NEGLIGIBLE || choices.len() + 1 == MAX_SPLITS;
                choices.push(choice);
                since_split = 0;
                if is_enough {
                    break;
                }
            }
            since_split =
                if max == Some(min) { since_split.saturating_add(min) } else { usize::MAX };
        }
        choices
    }

    /// Probes around the point between the two halves of each branch.
    fn probes(&mut self, halves: &[(&[&Expr], &[&Expr])]) -> Choice {
        let mut paths = Vec::new();
        for (before, after) in halves {
            let (before, after) = (&seen_before(before, after), &seen_after(after));
            let (speller, max_paths) = (&mut self.speller, MAX_PATHS / halves.len());
            let ahead =
                Outliner { speller, direction: Direction::Forward, depth: self.depth, max_paths }
                    .outline(after, ByteSet::ALL);
            let neighbour = ahead.iter().fold(ByteSet::NONE, |bytes, path| bytes | path[0]);
            let behind =
                Outliner { speller, direction: Direction::Backward, depth: BEHIND, max_paths: 1 }
                    .outline(before, neighbour);
            paths.extend(
                ahead.into_iter().map(|path| behind[0].iter().rev().copied().chain(path).collect()),
            );
        }
        let has_many_ways = paths.len() > FEW_WAYS;
        let mut probes = Probes::new(paths, BEHIND, self.text);
        let mut cost = if probes.compares() { 0.0 } else { LOOKING_UP };
        if let [(_, after)] = halves
            && (has_many_ways || probes.rate > WORTH_SIFTING)
            && let Some(prefixes) = Prefixes::of(after, self.pattern.unit, self.text)
            && 2.0 * prefixes.rate_among(probes.rate) < probes.rate
        {
            cost += SIFTING * probes.rate;
            probes.rate = prefixes.rate_among(probes.rate);
            probes.prefixes = Some(prefixes);
        }
        let retreat =
            Retreat::new(&halves.iter().map(|half| half.0).collect::<Vec<_>>(), &mut self.speller);
        Choice {
            split: if let [(before, _)] = halves { before.len() } else { 0 },
            cost: cost + probes.rate * self.cost_of_hit(&retreat),
            prefilter: Prefilter::Probes(probes, retreat),
        }
    }

    fn cost_of_hit(&self, retreat: &Retreat) -> f32 {
        if retreat.branches.is_empty() {
            1.0
        } else {
            2.0 + retreat.expected_length(self.text) / BYTES_PER_ATTEMPT
        }
    }

    /// Many bytes of one class at the start of `after`, as a list of long words has.
    fn min_run(&mut self, (before, after): (&[&Expr], &[&Expr])) -> Option<Choice> {
        let retreat = Retreat::new(&[before], &mut self.speller);
        let (mut bytes, mut length, mut best) = (ByteSet::NONE, 0, None::<Choice>);
        for part in after.iter().take(32) {
            let Length { min, max } = part.byte_length(self.pattern.unit);
            bytes |= self.speller.bytes(part);
            length = min.saturating_add(length).min(32);
            // Long words are rarer than chance would have it, and long phrases are commoner.
            let rarity = if bytes.contains(b' ') { 0.5 } else { 1.5 };
            let cost = self.cost_of_hit(&retreat)
                * self.text.frequency(bytes).powf(rarity * length as f32).max(RAREST_RUN);
            if length >= SHORTEST_RUN && best.as_ref().is_none_or(|best| cost < best.cost) {
                best = Some(Choice {
                    prefilter: Prefilter::MinRun(bytes, length, retreat.clone()),
                    cost,
                    split: before.len(),
                });
            }
            if max.is_none() {
                break;
            }
        }
        best
    }
}

/// The parts of each branch, if the pattern is a small alternation; else its own parts.
fn branches<'e>(parts: &[&'e Expr]) -> Vec<Vec<&'e Expr>> {
    match parts {
        [Expr::Alternation(branches)] if branches.len() <= MAX_BRANCHES => {
            branches.iter().map(Expr::sequence).collect()
        }
        _ => vec![parts.to_vec()],
    }
}

/// The body of a look-around that must match on this side.
fn required_body(part: &Expr, facing: Facing) -> Option<&Expr> {
    let Expr::Around(around) = part else { return None };
    (around.facing == facing && around.polarity == Polarity::Positive).then_some(&around.body)
}

/// What the text before a split ends with. A look-behind there tells more than the parts do.
fn seen_before<'e>(before: &[&'e Expr], after: &[&'e Expr]) -> Vec<&'e Expr> {
    let body = after.first().and_then(|part| required_body(part, Facing::Behind));
    body.map_or_else(|| before.to_vec(), |body| vec![body])
}

/// What the text after a split begins with, as far as the first look-ahead that tells the rest.
fn seen_after<'e>(after: &[&'e Expr]) -> Vec<&'e Expr> {
    let mut seen = Vec::new();
    for (index, &part) in after.iter().enumerate() {
        match required_body(part, Facing::Ahead) {
            Some(body) if index == 0 || index + 1 == after.len() => {
                return [seen, vec![body]].concat();
            }
            _ => seen.push(part),
        }
    }
    seen
}

/// Whether `look` tells of what follows it. One that tells of what precedes is seen from the next split.
fn limits_next(look: Look) -> bool {
    Side::ALL
        .into_iter()
        .any(|after| !Side::ALL.into_iter().any(|before| look.holds(before, after)))
}

fn begins_with_literal(part: &Expr) -> bool {
    match part {
        Expr::Set(set) => set.len() <= CASES,
        Expr::Alternation(_) | Expr::Around(_) => true,
        _ => false,
    }
}
