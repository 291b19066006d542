//! Picks a second prefilter. The runtime's `Requirement` says what it does.
//!
//! What is rare in one text is everywhere in another, so where attempts are dear, a pattern does not
//! stake all on one of its parts.

use super::prefilter::{Choice, Chooser, Prefilter};
use super::probes::Probes;
use super::retreat::Retreat;
use super::screen::{Census, Screen};
use crate::support::sort::sort_by;
use crate::theory::regex::expr::{Expr, Pattern};
use crate::theory::regex::look::Look;
use crate::theory::regex::thompson::RuleId;

/// How many symbols of a gap take a dear attempt as long as a look for a requirement, and a cheap one.
const SHORT_GAP: usize = 4;
const LONG_GAP: usize = 32;
/// Probes across a gap are of use if they pass less than this.
const RARE_ACROSS_GAP: f32 = 0.1;
/// Any others must pass less than this, as a word does.
const RARE_AS_WORD: f32 = 2e-6;
/// A third part is looked for too if it passes less than this.
const RARE_AS_THIRD: f32 = 1e-4;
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
    pub fn all_of(pattern: &Pattern, split: usize, failures: f32, cost: AttemptCost) -> Vec<Self> {
        let (mut chooser, parts) = (Chooser::new(pattern), pattern.expr.sequence());
        let is_gap = chooser.gaps(if cost == AttemptCost::Low { LONG_GAP } else { SHORT_GAP });
        let is_anchored = pattern.expr.always_asserts(Look::START);
        let has_gap = is_gap.contains(&true);
        let mut useful = Vec::new();
        let across_gap = beside(&mut chooser, &parts, split, &is_gap);
        useful.extend(across_gap.filter(|it| it.probes.rate < RARE_ACROSS_GAP));
        if cost == AttemptCost::High && !is_anchored {
            let varies = |part: &&Expr| {
                let length = part.symbol_length();
                length.max != Some(length.min)
            };
            let is_border: Vec<bool> = parts.iter().map(varies).collect();
            let others = beside(&mut chooser, &parts, split, &is_border);
            let is_word = |it: &Part| it.probes.rate < RARE_AS_WORD || it.probes.prefixes.is_some();
            useful.extend(others.filter(is_word));
        }
        sort_by(&mut useful, &|a, b| a.probes.rate.total_cmp(&b.probes.rate));
        // The one attempt of an anchored pattern goes on from every place in a gap.
        let failures = if is_anchored && has_gap { 1.0 } else { failures };
        let failures = match useful.first().map(|part| &part.probes) {
            // Each false hit has every word tried all along the gap.
            Some(Probes { prefixes: Some(prefixes), .. })
                if has_gap && prefixes.length < TELLING_PREFIX && prefixes.opening_lengths == 0 =>
            {
                failures
            }
            Some(probes) => probes.rate.min(failures),
            None => failures,
        };
        let screen = (cost == AttemptCost::High && failures > WORTH_SCREENING)
            .then(|| Census::of(&[pattern]).entries(RuleId(0), failures / 2.0))
            .flatten();
        if let Some(entries) = screen {
            return vec![Self::Screen(Screen::new(entries))];
        }
        let mut useful = useful.into_iter();
        let Some(rarest) = useful.next() else { return Vec::new() };
        let is_apart = |a: usize, b: usize| is_gap[a.min(b)..a.max(b)].contains(&true);
        let third = useful.find(|it| {
            let is_dear = cost == AttemptCost::High && !is_anchored;
            let is_alone = is_apart(it.split, rarest.split) && is_apart(it.split, split);
            is_dear && is_alone && it.probes.rate < RARE_AS_THIRD
        });
        let parts = [Some(rarest), third].into_iter().flatten();
        parts.map(|part| Self::Probes(part.probes, part.retreat)).collect()
    }
}

/// The probes for the part of a pattern at `split`.
struct Part {
    split: usize,
    probes: Probes,
    retreat: Retreat,
}

/// The prefilters for the parts that a border divides from the one at `split`.
fn beside(
    chooser: &mut Chooser<'_>,
    parts: &[&Expr],
    split: usize,
    is_border: &[bool],
) -> impl Iterator<Item = Part> + use<> {
    let mut choices = Vec::new();
    if let Some(border) = (split..parts.len()).find(|&index| is_border[index]) {
        choices.extend(chooser.at_splits(parts, border + 1..parts.len()));
    }
    if let Some(border) = (0..split).rfind(|&index| is_border[index]) {
        let is_words = matches!(parts[border], Expr::Alternation(_));
        choices.extend(chooser.at_splits(parts, 0..border + usize::from(is_words)));
    }
    choices.into_iter().filter_map(|Choice { prefilter, split, .. }| match prefilter {
        Prefilter::Probes(probes, retreat) => Some(Part { split, probes, retreat }),
        _ => None,
    })
}
