//! The inputs of a cell: of one shape, and of about one size.

use fastrand::Rng;

use super::cases::Case;
use super::engines::{Engine, Haystacks};
use super::sampler::Sampler;
use super::{pick, rng_for};
use crate::texts;

pub const SIZES: [usize; 5] = [5, 30, 120, 2_000, 100_000];
/// Inputs up to this size are one line.
const LINE: usize = 120;
/// Tried where a pattern matches all over its own text.
const OTHER_TEXTS: [&str; 5] = ["english", "names", "russian", "records", "chinese"];

#[derive(Clone, Copy, Debug, Hash, PartialEq, Eq)]
pub enum Shape {
    /// A match in ordinary text, or one match as long as the input.
    Match,
    /// Matches all through.
    Dense,
    /// No match, but strings that are one character from being one.
    Near,
    /// Ordinary text with no match.
    Miss,
    /// The start of a match, over and over.
    Repeat,
    /// The start of a match, with its last character over and over.
    Run,
}

impl Shape {
    pub const ALL: [Self; 6] =
        [Self::Match, Self::Dense, Self::Near, Self::Miss, Self::Repeat, Self::Run];

    pub fn name(self) -> &'static str {
        match self {
            Self::Match => "match",
            Self::Dense => "dense",
            Self::Near => "near",
            Self::Miss => "miss",
            Self::Repeat => "repeat",
            Self::Run => "run",
        }
    }

    fn must_match(self) -> Option<bool> {
        match self {
            Self::Match | Self::Dense => Some(true),
            Self::Near | Self::Miss => Some(false),
            Self::Repeat | Self::Run => None,
        }
    }
}

pub struct InputMaker<'a> {
    case: &'a Case,
    sampler: Sampler,
    /// Decides whether an input matches.
    judge: &'a dyn Engine,
}

impl<'a> InputMaker<'a> {
    pub fn new(case: &'a Case, judge: &'a dyn Engine) -> Self {
        Self { case, sampler: Sampler::new(case), judge }
    }

    /// `None` where the pattern has no such input, as a date has no match of 5 bytes.
    pub fn make(&self, shape: Shape, size: usize) -> Option<Haystacks> {
        if shape == Shape::Dense && size < LINE {
            return None;
        }
        let rng = &mut rng_for((self.case.seed, self.case.index, shape, size));
        // Short inputs come in numbers, so that the branch predictor cannot learn just one.
        let wanted = (6_000 / size).clamp(1, 64);
        let (tries, mut inputs) = (4 * wanted + 6, Vec::new());
        for attempt in 0..tries {
            let text = if attempt > tries / 2 && inputs.is_empty() {
                texts::named(OTHER_TEXTS[rng.usize(..OTHER_TEXTS.len())]).expect("a known text")
            } else {
                self.case.text
            };
            let input = self.candidate(shape, size, text, rng);
            if (size / 2..=2 * size).contains(&input.len())
                && shape.must_match().is_none_or(|must| must == self.judge.matches_once(&input))
            {
                inputs.push(input);
            }
            if inputs.len() == wanted {
                break;
            }
        }
        (!inputs.is_empty()).then(|| Haystacks::new(inputs))
    }

    fn candidate(&self, shape: Shape, size: usize, text: &str, rng: &mut Rng) -> Vec<u8> {
        let whole = |stretch, rng: &mut Rng| self.sampler.sample(stretch, rng);
        let damaged = |stretch, rng: &mut Rng| damage(whole(stretch, rng), rng);
        match shape {
            Shape::Miss => cut(text, size, rng),
            Shape::Match => place(&whole, size, text, rng),
            Shape::Dense => strew((0..48).map(|_| whole(0, rng)).collect(), size, text, rng),
            Shape::Near if size > LINE && rng.u8(..3) > 0 => {
                let pieces = (0..48).map(|_| damaged(0, rng));
                let pieces = pieces.filter(|piece| !self.judge.matches_once(piece)).collect();
                strew(pieces, size, if rng.bool() { text } else { "" }, rng)
            }
            Shape::Near => place(&damaged, size, text, rng),
            Shape::Repeat => extend_by_repeating(start_of(whole(0, rng), rng), 0, size),
            Shape::Run => {
                let start = start_of(whole(0, rng), rng);
                let last = boundary(&start, start.len().saturating_sub(1));
                let mut input = extend_by_repeating(start, last, size);
                input.extend(pick(rng, &["", "!"]).bytes());
                input
            }
        }
    }
}

/// The last start of a character at or before `at`.
fn boundary(bytes: &[u8], at: usize) -> usize {
    (0..=at).rfind(|&at| bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)).unwrap_or(0)
}

/// About `size` bytes of `text`, from the start of a line.
fn cut(text: &str, size: usize, rng: &mut Rng) -> Vec<u8> {
    let (text, size) = (text.as_bytes(), size.min(text.len()));
    let before = &text[..rng.usize(..=text.len() - size)];
    let start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    let mut piece = text[start..boundary(text, start + size)].to_vec();
    if size <= LINE {
        piece.iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b' ');
    }
    piece
}

/// One sample: stretched to the size, or at the start, at the end or in the midst of `text`.
fn place(
    sample: &dyn Fn(usize, &mut Rng) -> Vec<u8>,
    size: usize,
    text: &str,
    rng: &mut Rng,
) -> Vec<u8> {
    if rng.u8(..4) == 0 {
        return sample(size, rng);
    }
    let sample = sample(0, rng);
    let room = size.saturating_sub(sample.len() + 1);
    let midst = rng.usize(room / 2..=room);
    let before = *pick(rng, &[0, midst, midst, room, room]);
    let parts = [cut(text, before, rng), sample, cut(text, room - before, rng)];
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(if size > LINE { pick(rng, b" \n") } else { &b' ' })
}

/// The pieces in random order, with a little of `text` between them.
fn strew(mut pieces: Vec<Vec<u8>>, size: usize, text: &str, rng: &mut Rng) -> Vec<u8> {
    let separator = if size > LINE { *pick(rng, b" \n") } else { b' ' };
    let fillers: Vec<_> = (0..pieces.len() / 3).map(|_| cut(text, rng.usize(..30), rng)).collect();
    pieces.extend(fillers.into_iter().filter(|filler| !filler.is_empty()));
    let mut input = Vec::new();
    while input.len() < size && !pieces.is_empty() {
        input.extend_from_slice(&pieces[rng.usize(..pieces.len())]);
        input.push(separator);
    }
    input.pop();
    input
}

/// Drops or replaces one character, most often the last, which fails an attempt latest.
fn damage(mut sample: Vec<u8>, rng: &mut Rng) -> Vec<u8> {
    let last = sample.len().saturating_sub(1);
    let start = boundary(&sample, if rng.bool() { last } else { rng.usize(..=last) });
    let end = (start + 1..sample.len()).find(|&at| boundary(&sample, at) == at);
    let replacement = pick(rng, &["", "~", "q", " "]).bytes();
    sample.splice(start..end.unwrap_or(sample.len()), replacement);
    sample
}

fn start_of(mut sample: Vec<u8>, rng: &mut Rng) -> Vec<u8> {
    let end = boundary(&sample, rng.usize(..sample.len().max(1)));
    if end > 0 {
        sample.truncate(end);
    }
    sample
}

/// Repeats what follows `from` until there are about `size` bytes.
fn extend_by_repeating(mut input: Vec<u8>, from: usize, size: usize) -> Vec<u8> {
    let unit = &input[from..];
    input.extend(unit.repeat(size.saturating_sub(input.len()) / unit.len().max(1)));
    input
}
