//! The iterator over tokens.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use core::str::FromStr;

pub use super::Location;
pub use super::Locator;

/// What a rule's action comes to: a token, nothing, or an error.
#[doc(hidden)]
pub type Step<T, E> = Result<Option<T>, LexErrorKind<E>>;

/// A type of token that is read from a source with the lifetime `'s`.
pub trait Lex<'s>: Sized {
    /// `str` or `[u8]`.
    type Source: Source + ?Sized;
    /// What callbacks share.
    type State;
    /// What callbacks fail with.
    type Error;
    /// The enum of its modes; `()` if it has none.
    type Mode: Copy + 'static;
    #[doc(hidden)]
    type Rule: Copy;
    #[doc(hidden)]
    type Memo: Clone + Default;
    #[doc(hidden)]
    const FIRST_MODE: Self::Mode;

    /// The rule that matches at or after `at`, and what it matches. With no rule, the span is that of
    /// an error, or starts at the end.
    #[doc(hidden)]
    fn recognise(
        input: &[u8],
        at: usize,
        mode: Self::Mode,
        memo: &mut Self::Memo,
    ) -> (Option<Self::Rule>, Range<usize>);

    /// The token of a rule that has nothing more to do.
    #[doc(hidden)]
    fn plain(rule: Self::Rule) -> Option<Self>;

    #[doc(hidden)]
    fn act(lexer: &mut Tokens<'s, Self>, rule: Self::Rule) -> Step<Self, Self::Error>;

    /// The error to give for the current token.
    #[doc(hidden)]
    fn explain(
        _: &mut Tokens<'s, Self>,
        kind: LexErrorKind<Self::Error>,
    ) -> LexErrorKind<Self::Error> {
        kind
    }
}

/// An iterator over the tokens of a source, each with its span in bytes.
///
/// Callbacks are given it too. The *current token* is the one that a callback is called for, or else
/// the token or error that was returned last.
#[must_use = "iterators are lazy"]
pub struct Tokens<'s, T: Lex<'s>> {
    source: &'s T::Source,
    start: usize,
    end: usize,
    mode: T::Mode,
    outer_modes: [T::Mode; 64],
    depth: usize,
    mark: Mark,
    memo: T::Memo,
    /// What callbacks share.
    pub state: T::State,
}

impl<'s, T: Lex<'s>> Tokens<'s, T> {
    /// Starts at the beginning of `source`, in the first mode.
    #[inline]
    pub fn new(source: &'s T::Source, state: T::State) -> Self {
        Self {
            source,
            start: 0,
            end: 0,
            mode: T::FIRST_MODE,
            outer_modes: [T::FIRST_MODE; 64],
            depth: 0,
            mark: Mark::START,
            memo: T::Memo::default(),
            state,
        }
    }

    /// All of the input.
    pub const fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source[self.span()]
    }

    /// Where the current token is in the input, in bytes.
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The line and column at which the current token starts. It counts on from its last answer.
    pub fn location(&mut self) -> Location {
        self.mark.move_to(self.source.as_ref(), self.start)
    }

    /// What follows the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source[self.end..self.source.as_ref().len()]
    }

    /// Adds the first `length` bytes of the remainder to the current token.
    ///
    /// # Panics
    ///
    /// If the remainder is shorter, or if that would split a character of text.
    #[inline]
    pub fn bump(&mut self, length: usize) {
        self.end += self.remainder()[0..length].as_ref().len();
    }

    /// Whether more input may come, which it never does: the source is whole.
    pub const fn wait_for_more(&mut self) -> bool {
        false
    }

    /// The mode that the next token is read in.
    pub const fn mode(&self) -> T::Mode {
        self.mode
    }

    /// How many modes have been pushed and not popped.
    pub const fn depth(&self) -> usize {
        self.depth
    }

    /// Replaces the current mode.
    pub const fn switch_mode(&mut self, mode: T::Mode) {
        self.mode = mode;
    }

    /// Enters a mode, and keeps the current one to return to.
    ///
    /// # Errors
    ///
    /// 64 modes are kept already.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexErrorKind<T::Error>> {
        *self.outer_modes.get_mut(self.depth).ok_or(LexErrorKind::ModesTooDeep)? = self.mode;
        self.depth += 1;
        self.mode = mode;
        Ok(())
    }

    /// Returns to the mode before the last push, and gives the one that it leaves, if there was one.
    pub fn pop_mode(&mut self) -> Option<T::Mode> {
        self.depth = self.depth.checked_sub(1)?;
        Some(core::mem::replace(&mut self.mode, self.outer_modes[self.depth]))
    }
}

impl<'s, T: Lex<'s>> Iterator for Tokens<'s, T> {
    type Item = Result<(T, Range<usize>), LexError<T::Error>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let input = self.source.as_ref();
        loop {
            let (rule, span) = T::recognise(input, self.end, self.mode, &mut self.memo);
            self.start = span.start;
            self.end = span.end;
            if let Some(token) = rule.and_then(T::plain) {
                return Some(Ok((token, span)));
            }
            let step = match rule {
                Some(rule) => T::act(self, rule),
                None if span.start < input.len() => {
                    Err(unexpected(&input[span], T::Source::IS_TEXT))
                }
                None if core::mem::take(&mut self.depth) == 0 => return None,
                None => return Some(Err(LexError::new(LexErrorKind::UnclosedMode, span))),
            };
            match step {
                Ok(Some(token)) => return Some(Ok((token, self.span()))),
                Ok(None) => {}
                Err(kind) => return Some(Err(LexError::new(T::explain(self, kind), self.span()))),
            }
        }
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Tokens<'s, T> {}

impl<'s, T: Lex<'s, State: Clone>> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        Self { memo: self.memo.clone(), state: self.state.clone(), ..*self }
    }
}

impl<'s, T: Lex<'s, State: fmt::Debug, Mode: fmt::Debug>> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Tokens");
        fields.field("span", &self.span()).field("mode", &self.mode).field("state", &self.state);
        fields.finish_non_exhaustive()
    }
}

/// The error for bytes at which no rule matches.
#[cold]
fn unexpected<E>(bytes: &[u8], is_text: bool) -> LexErrorKind<E> {
    match char_at(bytes, 0).0 {
        Some(found) if is_text || !found.is_ascii() => LexErrorKind::UnexpectedChar(found),
        _ => LexErrorKind::UnexpectedByte(bytes[0]),
    }
}

/// A part of a token as text.
#[inline]
pub(crate) fn text<'s, T: Lex<'s>>(part: &'s T::Source) -> Result<&'s str, LexErrorKind<T::Error>> {
    part.to_text().ok_or(LexErrorKind::InvalidValue)
}

/// A part of a token as a value.
#[inline]
pub(crate) fn parse<'s, T: Lex<'s>, V: FromStr>(
    part: &'s T::Source,
) -> Result<V, LexErrorKind<T::Error>> {
    text::<T>(part)?.parse().map_err(|_| LexErrorKind::InvalidValue)
}

/// The groups of the current token.
///
/// `to_end` is for the rule and then the end of the input. A rule with assertions must see what is
/// around the token, so it also has `to_next`: the rule, one more character, and the end.
#[inline]
#[allow(clippy::trivially_copy_pass_by_ref)]
pub(crate) fn groups<'s, T: Lex<'s>, const N: usize>(
    lexer: &Tokens<'s, T>,
    to_end: &FindGroups,
    to_next: Option<&FindGroups>,
) -> [Option<&'s T::Source>; N] {
    let input = lexer.source.as_ref();
    let (find, seen) = match (to_next, char_at(input, lexer.end)) {
        (None, _) => (to_end, lexer.span()),
        (Some(_), (None, _)) => (to_end, 0..lexer.end),
        (Some(to_next), (Some(_), length)) => (to_next, 0..lexer.end + length),
    };
    let offset = seen.start;
    let mut slots = [[None; 2]; N];
    find(&input[seen.clone()], lexer.start - offset..seen.len(), slots.as_flattened_mut());
    slots.map(|[start, end]| Some(&lexer.source[offset + start?..offset + end?]))
}
