//! The iterator over tokens.
//!
//! ```text
//! loop:
//!     generated code finds the next token, passing over what is simply skipped
//!     if it is unsure, or the token touches the end of a chunk, the table decides
//!     a plain variant is returned at once; an action gives a token, an error, or nothing
//!     where no rule matches, there is an error
//! ```
//!
//! The code and the table are the same DFA, so either may decide. The code is unsure wherever it
//! fails further past a token than its allowance covers, and is passed over while the memo is in
//! use, so what the code reads twice is bounded, and the memo bounds the rest. Every turn consumes
//! input, and an error consumes one symbol, so the loop ends.

use core::fmt;
use core::hint::black_box;
use core::ops::Range;

use super::allowance::Allowance;
use super::dfa::LexerDfa;
use super::found::{Found, Kind, Step};
use super::keywords::Keywords;
use super::list::List;
use super::location::{Location, Mark};
use super::memo::Memo;
use super::source::{Sealed, Source};
use super::{LexError, LexErrorKind};

/// How deep modes nest without `alloc`.
const INLINE_MODES: usize = 64;

/// A type of token that is read from a source with the lifetime `'s`.
///
/// `#[derive(Lexer)]` implements it. Name it only to be generic over lexers.
///
/// ```
/// use automata_runtime::{Lexer, lexer::{Lex, Tokens}};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token { #[regex("[a-z]+")] Word }
///
/// fn count_errors<'s, T: Lex<'s, State = ()>>(source: &'s T::Source) -> usize {
///     Tokens::<T>::new(source, ()).filter(Result::is_err).count()
/// }
///
/// assert_eq!(count_errors::<Token>("one 2 three"), 1);
/// ```
pub trait Lex<'s>: Sized {
    /// `str` or `[u8]`.
    type Source: Source + ?Sized;
    /// What callbacks share; `()` unless the lexer names a type.
    type State;
    /// What callbacks fail with; `Infallible` unless the lexer names a type.
    type Error;
    /// The enum of its modes; `()` if it has none.
    type Mode: Copy + 'static;

    #[doc(hidden)]
    const MACHINE: &'static LexerDfa;
    #[doc(hidden)]
    const MODES: &'static [Self::Mode];
    /// By mode.
    #[doc(hidden)]
    const KEYWORDS: &'static [Option<&'static Keywords>] = &[];
    /// Whether an error covers all that was read before no rule was left.
    #[doc(hidden)]
    const HAS_WHOLE_ERRORS: bool = false;
    /// Whether a token is only its outcome, so that `plain` has no `match`.
    #[doc(hidden)]
    const IS_NUMBER: bool = false;

    #[doc(hidden)]
    fn mode_number(mode: Self::Mode) -> u8;

    /// The first token from `at` on that is not simply skipped. In a `CHUNK`, the next chunk
    /// can change it only if it reaches the end.
    #[doc(hidden)]
    fn recognise<const CHUNK: bool>(
        input: &[u8],
        at: usize,
        mode: u8,
        allowance: &mut Allowance,
    ) -> Found;

    #[doc(hidden)]
    fn plain(outcome: usize) -> Option<Self>;

    #[doc(hidden)]
    fn act(lexer: &mut Tokens<'s, Self>, outcome: usize) -> Step<Self, Self::Error>;

    /// The error to give for the current token.
    #[doc(hidden)]
    #[inline(always)]
    fn explain(
        _lexer: &mut Tokens<'s, Self>,
        kind: LexErrorKind<Self::Error>,
    ) -> LexErrorKind<Self::Error> {
        kind
    }
}

pub(super) type Item<T, E> = Result<(T, Range<usize>), LexError<E>>;

/// All that a lexer keeps, but its source and the user's state.
#[derive(Clone, Debug)]
pub(super) struct Progress {
    /// The current token.
    pub start: usize,
    pub end: usize,
    /// How much of a stream came before the source.
    pub base: usize,
    mode: u8,
    outer_modes: List<u8, INLINE_MODES>,
    /// Whether the source is all that is left of the input.
    pub is_last: bool,
    /// Whether the current token's callback wants the next chunk.
    pub is_waiting: bool,
    pub mark: Mark,
    pub memo: Memo,
}

impl Progress {
    #[inline]
    pub fn new() -> Self {
        Self {
            start: 0,
            end: 0,
            base: 0,
            mode: 0,
            outer_modes: List::new(),
            is_last: true,
            is_waiting: false,
            mark: Mark::START,
            memo: Memo::new(),
        }
    }

    #[inline(always)]
    fn set_token(&mut self, start: usize, end: usize) {
        self.start = start;
        self.end = end;
    }

    #[cold]
    fn by_table(
        &mut self,
        dfa: &LexerDfa,
        keywords: &[Option<&Keywords>],
        input: &[u8],
    ) -> Option<Found> {
        let mode = usize::from(self.mode);
        let keywords = keywords.get(mode).copied().flatten();
        self.memo.token(dfa, keywords, mode, input, self.start, self.is_last)
    }
}

/// An iterator over the tokens of a source, each with its span in bytes.
///
/// Callbacks are given it too. The *current token* is the one that a callback is called for, or
/// else the token or error that was returned last.
///
/// ```
/// use automata_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token { #[regex("[a-z]+")] Word }
///
/// let mut tokens = Token::lex("one\n  two three");
/// assert_eq!(tokens.nth(1), Some(Ok((Token::Word, 6..9))));
/// assert_eq!((tokens.slice(), tokens.remainder()), ("two", " three"));
/// assert_eq!(tokens.location().to_string(), "2:3");
/// ```
#[must_use = "iterators are lazy"]
pub struct Tokens<'s, T: Lex<'s>> {
    pub(super) source: &'s T::Source,
    pub(super) progress: Progress,
    allowance: Allowance,
    /// What callbacks share.
    pub state: T::State,
}

impl<'s, T: Lex<'s>> Tokens<'s, T> {
    /// Starts at the beginning of `source`, in the first mode.
    #[inline]
    pub fn new(source: &'s T::Source, state: T::State) -> Self {
        Self::resume(source, Progress::new(), state)
    }

    #[inline]
    pub(super) fn resume(source: &'s T::Source, progress: Progress, state: T::State) -> Self {
        Self { source, progress, allowance: Allowance::new(), state }
    }

    /// All of the input. In a stream it is the part that is still held, to which `span()`, which
    /// counts from the start of the stream, is no index.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.progress.start..self.progress.end)
    }

    /// Where the current token is in the input, in bytes.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let Progress { base, start, end, .. } = self.progress;
        base + start..base + end
    }

    /// The line and column at which the current token starts. It counts on from its last answer.
    pub fn location(&mut self) -> Location {
        self.progress.mark.move_to(self.source.as_ref(), self.progress.start)
    }

    /// What follows the current token; in a stream, as far as it has been fed.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.part(self.progress.end..self.source.as_ref().len())
    }

    /// Adds the first `length` bytes of the remainder to the current token.
    ///
    /// ```
    /// use automata_runtime::{Lexer, lexer::Tokens};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'a> { #[regex("[0-9]:", counted)] Text(&'a str) }
    ///
    /// /// Takes as many bytes as the digit says.
    /// fn counted<'a>(lexer: &mut Tokens<'a, Token<'a>>) -> Option<&'a str> {
    ///     let text = lexer.remainder().get(..lexer.slice()[..1].parse().ok()?)?;
    ///     lexer.bump(text.len());
    ///     Some(text)
    /// }
    ///
    /// assert_eq!(Token::lex("2:hi0:").next(), Some(Ok((Token::Text("hi"), 0..4))));
    /// ```
    ///
    /// # Panics
    /// If the remainder is shorter, or if that would split a character of text.
    #[inline]
    pub fn bump(&mut self, length: usize) {
        self.progress.end += self.remainder().part(0..length).as_ref().len();
        self.progress.memo.forget_paused();
    }

    /// For a callback that needs more than the remainder: returns whether more may come.
    ///
    /// If so, what the callback returns is ignored, and it is called again after the next chunk.
    ///
    /// ```
    /// use automata_runtime::{Lexer, lexer::Tokens};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(bytes)]
    /// enum Token { #[token("#", next_byte)] Quoted(u8) }
    ///
    /// fn next_byte(lexer: &mut Tokens<'_, Token>) -> Option<u8> {
    ///     let Some(&byte) = lexer.remainder().first() else {
    ///         lexer.wait_for_more();
    ///         return None;
    ///     };
    ///     lexer.bump(1);
    ///     Some(byte)
    /// }
    ///
    /// let mut stream = Token::stream();
    /// assert_eq!(stream.feed(b"#").count(), 0);
    /// assert!(stream.feed(b"x").eq([Ok((Token::Quoted(b'x'), 0..2))]));
    /// ```
    #[inline]
    pub fn wait_for_more(&mut self) -> bool {
        self.progress.is_waiting = !self.progress.is_last;
        self.progress.is_waiting
    }

    /// The mode that the next token is read in.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::MODES[usize::from(self.progress.mode)]
    }

    /// How many modes have been pushed and not popped.
    #[inline]
    pub fn depth(&self) -> usize {
        self.progress.outer_modes.len()
    }

    /// Replaces the current mode.
    ///
    /// ```
    /// use automata_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Raw))]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    ///     #[regex(".+", mode = Raw)] Rest,
    /// }
    ///
    /// let mut tokens = Token::lex("echo 1 + 1");
    /// assert_eq!(tokens.next(), Some(Ok((Token::Word, 0..4))));
    /// tokens.switch_mode(TokenMode::Raw);
    /// assert_eq!(tokens.next(), Some(Ok((Token::Rest, 4..10))));
    /// ```
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.progress.mode = T::mode_number(mode);
        self.progress.memo.forget_paused();
    }

    /// Enters a mode, and keeps the current one to return to.
    ///
    /// # Errors
    /// Without the `alloc` feature, if 64 modes are kept already.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexErrorKind<T::Error>> {
        if !self.progress.outer_modes.push(self.progress.mode) {
            return Err(LexErrorKind::ModesTooDeep);
        }
        self.switch_mode(mode);
        Ok(())
    }

    /// Returns to the mode before the last push, and gives the one that it leaves; `None` if there
    /// is nothing to return to.
    #[inline]
    pub fn pop_mode(&mut self) -> Option<T::Mode> {
        let left = self.mode();
        let outer = self.progress.outer_modes.pop()?;
        self.switch_mode(T::MODES[usize::from(outer)]);
        Some(left)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) fn advance<const CHUNK: bool>(&mut self) -> Option<Item<T, T::Error>> {
        let input = self.source.as_ref();
        let base = if CHUNK { self.progress.base } else { 0 };
        loop {
            let Progress { end: at, mode, .. } = self.progress;
            let mut found = match self.progress.memo.is_in_use {
                true => Found::unsure(at),
                false => T::recognise::<CHUNK>(input, at, mode, &mut self.allowance),
            };
            let may_grow = CHUNK && found.end == input.len();
            if matches!(found.kind, Kind::Unsure | Kind::Unmatched) || may_grow {
                self.progress.set_token(found.start, found.start);
                if found.start >= input.len() {
                    return self.unclosed().map(Err);
                }
                if matches!(found.kind, Kind::Unsure) || may_grow {
                    found = self.progress.by_table(T::MACHINE, T::KEYWORDS, input)?;
                }
            }
            let Found { kind, outcome, start, end } = found;
            debug_assert!(at <= start && start <= end && end <= input.len());
            if matches!(kind, Kind::Plain) {
                let token = Self::plain(outcome)?;
                self.progress.set_token(start, end);
                return Some(Ok((token, base + start..base + end)));
            }
            self.progress.set_token(start, end);
            let step = match kind {
                Kind::Action => T::act(self, outcome),
                _ => Err(self.unexpected()),
            };
            let step = match step {
                Err(kind) if !self.progress.is_waiting => Err(T::explain(self, kind)),
                step => step,
            };
            if CHUNK && self.progress.is_waiting {
                self.progress.end = start;
                return None;
            }
            let span = base + start..base + self.progress.end;
            match step {
                Ok(Some(token)) => return Some(Ok((token, span))),
                Ok(None) => {}
                Err(kind) => return Some(Err(LexError::new(kind, span))),
            }
        }
    }

    /// The `match` inside becomes a lookup only if no other path leads into its arms or meets them.
    /// Otherwise it is a jump that depends on the token, and halves the speed.
    #[inline(always)]
    fn plain(outcome: usize) -> Option<T> {
        if T::IS_NUMBER {
            return T::plain(outcome);
        }
        let token = T::plain(black_box(outcome));
        black_box(());
        token
    }

    /// Inlined only where it has one caller.
    #[inline]
    fn advance_apart(&mut self) -> Option<Item<T, T::Error>> {
        self.advance::<false>()
    }

    /// The error where no rule matches, which becomes the current token.
    ///
    /// It is inlined because some lexers take most of their input as errors.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn unexpected(&mut self) -> LexErrorKind<T::Error> {
        let input = self.source.as_ref();
        let Progress { mode, start, .. } = self.progress;
        let stray = T::MACHINE.stray(input, start);
        let mut end = start + stray.width;
        if T::HAS_WHOLE_ERRORS {
            end = end.max(T::MACHINE.dead_end(mode.into(), input, start));
        }
        self.progress.end = end;
        match stray.wide {
            Some(found) => LexErrorKind::UnexpectedChar(found),
            None if T::Source::IS_TEXT => LexErrorKind::UnexpectedChar(input[start].into()),
            None => LexErrorKind::UnexpectedByte(input[start]),
        }
    }

    /// The error at the end of the input, the first time that it is reached inside a mode.
    #[inline]
    fn unclosed(&mut self) -> Option<LexError<T::Error>> {
        if self.depth() == 0 || !self.progress.is_last {
            return None;
        }
        self.progress.outer_modes.truncate(0);
        Some(LexError::new(LexErrorKind::UnclosedMode, self.span()))
    }
}

impl<'s, T: Lex<'s>> Iterator for Tokens<'s, T> {
    type Item = Result<(T, Range<usize>), LexError<T::Error>>;

    #[cfg_attr(not(unoptimised), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if const { T::MACHINE.is_small } { self.advance::<false>() } else { self.advance_apart() }
    }
}

impl<'s, T: Lex<'s>> core::iter::FusedIterator for Tokens<'s, T> {}

impl<'s, T: Lex<'s, State: Clone>> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        Self::resume(self.source, self.progress.clone(), self.state.clone())
    }
}

impl<'s, T: Lex<'s, State: fmt::Debug, Mode: fmt::Debug>> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
