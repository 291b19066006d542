//! From the text of a token to the values of its fields.

use core::str::FromStr;

use super::source::Sealed;
use super::tokens::Progress;
use super::{Lex, LexErrorKind, Tokens};
use crate::utf8;

#[inline]
pub fn text<'s, T: Lex<'s>>(part: &'s T::Source) -> Result<&'s str, LexErrorKind<T::Error>> {
    part.to_text().ok_or(LexErrorKind::InvalidValue)
}

#[inline]
pub fn parse<'s, T: Lex<'s>, V: FromStr>(part: &'s T::Source) -> Result<V, LexErrorKind<T::Error>> {
    text::<T>(part)?.parse().map_err(|_| LexErrorKind::InvalidValue)
}

/// The groups of the current token.
///
/// `to_end` is the rule and then the end of the input. A rule with assertions must see what is
/// around the token, so it also has `to_next`: the rule, one more character, and the end.
#[inline]
pub fn groups<'s, T: Lex<'s>, const N: usize>(
    lexer: &Tokens<'s, T>,
    to_end: &<T::Source as Sealed>::Regex,
    to_next: Option<&<T::Source as Sealed>::Regex>,
) -> [Option<&'s T::Source>; N] {
    let Some(to_next) = to_next else { return lexer.slice().groups(to_end, 0) };
    let source = lexer.source;
    let Progress { start, end, .. } = lexer.progress;
    match utf8::decode(source.as_ref(), end) {
        Some((_, width)) => source.part(0..end + width).groups(to_next, start),
        None => source.part(0..end).groups(to_end, start),
    }
}
