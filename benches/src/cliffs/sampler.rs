//! Random strings that a pattern spells. Assertions are ignored, so the caller checks for a match.

use std::ops::Range;

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

use super::cases::Case;
use super::pick;

/// A long repeat copies from its first rounds, since drawing each anew is slow.
const FRESH_ROUNDS: usize = 200;

pub struct Sampler {
    patterns: Vec<Hir>,
    /// Classes draw from these where they can, so that a gap holds ordinary text.
    letters: Vec<char>,
}

impl Sampler {
    pub fn new(case: &Case) -> Self {
        let parse = |pattern: &String| {
            ParserBuilder::new().utf8(false).build().parse(pattern).expect("a valid pattern")
        };
        Self {
            patterns: case.patterns.iter().map(parse).collect(),
            letters: case.text.chars().filter(|&letter| letter != '\n').take(2000).collect(),
        }
    }

    /// A string of one of the patterns, whose wide repeats share about `stretch` bytes.
    pub fn sample(&self, stretch: usize, rng: &mut Rng) -> Vec<u8> {
        let (pattern, mut sample) = (pick(rng, &self.patterns), Vec::new());
        self.spell(pattern, stretch / wide_repeats(pattern).max(1), rng, &mut sample);
        sample
    }

    fn spell(&self, hir: &Hir, stretch: usize, rng: &mut Rng, sample: &mut Vec<u8>) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => sample.extend_from_slice(&literal.0),
            HirKind::Class(Class::Unicode(class)) => {
                sample.extend(self.member(class, rng).encode_utf8(&mut [0; 4]).bytes());
            }
            HirKind::Class(Class::Bytes(class)) => {
                let range = pick(rng, class.ranges());
                sample.push(rng.u8(range.start()..=range.end()));
            }
            HirKind::Capture(group) => self.spell(&group.sub, stretch, rng, sample),
            HirKind::Concat(parts) => {
                parts.iter().for_each(|part| self.spell(part, stretch, rng, sample));
            }
            HirKind::Alternation(parts) => self.spell(pick(rng, parts), stretch, rng, sample),
            HirKind::Repetition(repeat) if stretch > 0 && is_wide(repeat) => {
                self.spell_stretched(repeat, stretch, rng, sample);
            }
            HirKind::Repetition(repeat) => {
                let most = repeat.max.unwrap_or(u32::MAX).min(repeat.min + rng.u32(1..10));
                for _ in 0..rng.u32(repeat.min..=most) {
                    self.spell(&repeat.sub, 0, rng, sample);
                }
            }
        }
    }

    fn spell_stretched(
        &self,
        repeat: &Repetition,
        stretch: usize,
        rng: &mut Rng,
        sample: &mut Vec<u8>,
    ) {
        let end = sample.len() + stretch;
        let mut fresh: Vec<Range<usize>> = Vec::new();
        for round in 0..repeat.max.unwrap_or(repeat.min + stretch as u32) {
            let start = sample.len();
            if round >= repeat.min && start >= end {
                break;
            } else if fresh.len() < FRESH_ROUNDS {
                self.spell(&repeat.sub, 0, rng, sample);
                fresh.push(start..sample.len());
            } else {
                sample.extend_from_within(pick(rng, &fresh).clone());
            }
        }
    }

    fn member(&self, class: &ClassUnicode, rng: &mut Rng) -> char {
        let ranges = class.ranges();
        let contains = |letter: &char| {
            let at = ranges.partition_point(|range| range.end() < *letter);
            ranges.get(at).is_some_and(|range| range.start() <= *letter)
        };
        (0..6).map(|_| *pick(rng, &self.letters)).find(contains).unwrap_or_else(|| {
            // The ASCII members are the commonest: `0-9` of all the digits.
            let ascii = ranges.partition_point(|range| range.start().is_ascii());
            let range = pick(rng, &ranges[..if ascii > 0 { ascii } else { ranges.len() }]);
            rng.char(range.start()..=range.end())
        })
    }
}

fn is_wide(repeat: &Repetition) -> bool {
    repeat.max.is_none_or(|most| most >= repeat.min + 10)
}

fn wide_repeats(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Repetition(repeat) => usize::from(is_wide(repeat)),
        HirKind::Alternation(parts) => parts.iter().map(wide_repeats).max().unwrap_or(0),
        other => other.subs().iter().map(wide_repeats).sum(),
    }
}
