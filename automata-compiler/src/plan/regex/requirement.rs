//! Picks a second prefilter. The runtime's `Requirement` says what it does.
//!
//! What is rare in one text is everywhere in another, so where attempts are dear, a pattern does not
//! stake all on one of its parts.

use super::prefilter::{Chooser, Prefilter};
use super::probes::Probes;
use super::retreat::Retreat;
use super::screen::{Census, Screen};
use crate::theory::regex::expr::{Expr, Pattern};
use crate::theory::regex::look::Look;
use crate::theory::regex::thompson::RuleId;

/// Probes across a gap are of use if they pass less than this.
const RARE_ACROSS_GAP: f32 = 0.1;
/// Any others must pass less than this, as a word does.
const RARE_AS_WORD: f32 = 2e-6;
/// Above this many failed attempts for each byte, a screen costs less than they do.
const WORTH_SCREENING: f32 = 0.02;
/// Fewer first bytes of many words turn up in most lines.
const TELLING_PREFIX: usize = 5;

pub enum Requirement {
    Probes(Probes, Retreat),
    Screen(Screen),
}

/// What an attempt costs, beside a look for a requirement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AttemptCost {
    /// As much, unless it crosses a gap.
    Low,
    High,
}

impl Requirement {
    /// For a pattern with a prefilter whose hits are before its part at `split`, and that leaves
    /// `failures` attempts for each byte.
    pub fn of(pattern: &Pattern, split: usize, failures: f32, cost: AttemptCost) -> Option<Self> {
        let (mut chooser, parts) = (Chooser::new(pattern), pattern.expr.sequence());
        let is_gap = chooser.gaps();
        let is_anchored = pattern.expr.always_asserts(Look::START);
        let has_gap = is_gap.contains(&true);
        let mut useful = Vec::new();
        let across_gap = beside(&mut chooser, &parts, split, &is_gap);
        useful.extend(across_gap.filter(|(probes, _)| probes.rate < RARE_ACROSS_GAP));
        if cost == AttemptCost::High && !is_anchored {
            let varies = |part: &&Expr| {
                let length = part.symbol_length();
                length.max != Some(length.min)
            };
            let is_border: Vec<bool> = parts.iter().map(varies).collect();
            let others = beside(&mut chooser, &parts, split, &is_border);
            useful.extend(others.filter(|(it, _)| it.rate < RARE_AS_WORD || it.prefixes.is_some()));
        }
        let probes = useful.into_iter().min_by(|a, b| a.0.rate.total_cmp(&b.0.rate));
        // The one attempt of an anchored pattern goes on from every place in a gap.
        let failures = if is_anchored && has_gap { 1.0 } else { failures };
        let failures = match &probes {
            // Each false hit has every word tried all along the gap.
            Some((Probes { prefixes: Some(prefixes), .. }, _))
                if has_gap && prefixes.length < TELLING_PREFIX =>
            {
                failures
            }
            Some((probes, _)) => probes.rate.min(failures),
            None => failures,
        };
        let screen = (cost == AttemptCost::High && failures > WORTH_SCREENING)
            .then(|| Census::of(&[pattern]).entries(RuleId(0), failures / 2.0))
            .flatten();
        match screen {
            Some(entries) => Some(Self::Screen(Screen::new(entries))),
            None => probes.map(|(probes, retreat)| Self::Probes(probes, retreat)),
        }
    }
}

/// The prefilters for the parts that a border divides from the one at `split`.
fn beside(
    chooser: &mut Chooser<'_>,
    parts: &[&Expr],
    split: usize,
    is_border: &[bool],
) -> impl Iterator<Item = (Probes, Retreat)> + use<> {
    let mut choices = Vec::new();
    if let Some(border) = (split..parts.len()).find(|&index| is_border[index]) {
        choices.extend(chooser.at_splits(parts, border + 1..parts.len()));
    }
    if let Some(border) = (0..split).rfind(|&index| is_border[index]) {
        let is_words = matches!(parts[border], Expr::Alternation(_));
        choices.extend(chooser.at_splits(parts, 0..border + usize::from(is_words)));
    }
    choices.into_iter().filter_map(|choice| match choice.prefilter {
        Prefilter::Probes(probes, retreat) => Some((probes, retreat)),
        _ => None,
    })
}
