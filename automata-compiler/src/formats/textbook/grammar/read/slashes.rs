//! Rules in which `/` may part the alternatives: `S → aSb / ab`.

use super::bare::Masker;
use super::lines::{ARROWS, halves};
use super::names::is_empty_word;
use crate::theory::glyphs::is_bar;

pub struct Barred {
    /// The text with `|` for each bare `/`.
    pub text: String,
    pub had_bars: bool,
    /// Whether an ε stands beside a slash, where as a part of a string it would mean nothing.
    pub offers_epsilon: bool,
}

/// `None` if no slash stands bare.
pub fn as_bars(text: &str) -> Option<Barred> {
    if !text.contains('/') {
        return None;
    }
    let masker = Masker::new(text.lines().filter_map(|line| Some(halves(line.trim(), &ARROWS)?.0)));
    let mut barred = Barred { text: String::new(), had_bars: false, offers_epsilon: false };
    for line in text.split_inclusive('\n') {
        let masked = masker.mask(line);
        let is_comment = masked.trim_start().starts_with('#');
        let end = ["//", "/*", " # "].iter().filter_map(|mark| masked.find(mark)).min();
        let code = &masked[..if is_comment { 0 } else { end.unwrap_or(masked.len()) }];
        let right = halves(code, &ARROWS).map_or(code, |(_, right)| right);
        barred.had_bars |= code.contains(is_bar);
        barred.offers_epsilon |=
            right.contains('/') && right.split('/').any(|piece| is_empty_word(piece.trim()));
        let is_slash = |at: usize| code.as_bytes().get(at) == Some(&b'/');
        barred.text.extend(line.char_indices().map(|(at, c)| if is_slash(at) { '|' } else { c }));
    }
    barred.offers_epsilon &= !barred.had_bars;
    (barred.text != text).then_some(barred)
}
