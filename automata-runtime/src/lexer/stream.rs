//! Lexing input that comes in chunks.
//!
//! Each chunk is added to a buffer, which is lexed like any source, except that a scan that reaches
//! its end is paused until the next chunk. So a token is given only once no further input can
//! change it, and the cuts make no difference. A paused scan goes on from where it stopped, and the
//! buffer is moved only when that frees half of it, so small chunks keep the time linear.

use core::fmt;
use core::ops::Range;

use super::source::Sealed;
use super::tokens::Progress;
use super::{Lex, LexError, LexErrorKind, Location, Tokens};
use crate::search::Symbols;
use crate::utf8;

/// A type of token, with its lifetime replaced.
#[doc(hidden)]
pub trait Relend {
    type Token<'s>;
}

/// A lexer that is fed its input in chunks, and gives the same tokens and spans wherever they are
/// cut. It keeps only the input of the token that is not yet complete, up to a
/// [limit](Self::with_limit).
///
/// ```
/// use automata_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token<'a> {
///     #[regex("[a-z]+")] Word(&'a str),
/// }
///
/// let mut stream = Token::stream();
/// assert!(stream.feed("one tw").eq([Ok((Token::Word("one"), 0..3))]));
/// assert!(stream.feed("o").eq([]));
/// assert!(stream.finish().eq([Ok((Token::Word("two"), 4..7))]));
/// ```
pub struct Stream<T: Lex<'static>> {
    buffer: <T::Source as Sealed>::Buffer,
    /// `None` while a [`Chunk`] has it.
    saved: Option<Saved<T::State>>,
    guard: Guard,
}

/// The tokens that are complete, which borrow from their [`Stream`]. Any that are not taken come
/// with the next chunk.
#[must_use = "iterators are lazy"]
pub struct Chunk<'s, T: Lex<'s>> {
    tokens: Option<Tokens<'s, T>>,
    home: &'s mut Option<Saved<T::State>>,
    guard: &'s mut Guard,
    is_done: bool,
}

/// Keeps a token that never ends from taking all memory.
#[derive(Clone)]
struct Guard {
    limit: usize,
    /// What was pending when the limit was passed. No input is taken after that.
    refused: Option<Range<usize>>,
}

/// What passes from one chunk to the next.
#[derive(Clone)]
struct Saved<S> {
    progress: Progress,
    state: S,
}

const LEAKED: &str = "a chunk of this stream was leaked";

impl<T: Lex<'static> + Relend> Stream<T> {
    /// 64 MiB.
    pub const DEFAULT_LIMIT: usize = 64 << 20;

    /// A stream that has been fed nothing.
    pub fn new(state: T::State) -> Self {
        let mut progress = Progress::new();
        progress.is_last = false;
        let guard = Guard { limit: Self::DEFAULT_LIMIT, refused: None };
        Self { buffer: Default::default(), saved: Some(Saved { progress, state }), guard }
    }

    /// Sets how many bytes may be held between chunks for a token that is not yet complete. Past
    /// that, the stream stops with [`LexErrorKind::PendingTooLong`].
    ///
    /// ```
    /// use automata_runtime::{Lexer, lexer::LexErrorKind};
    ///
    /// #[derive(Lexer, Debug)]
    /// enum Token { #[regex("[a-z]+")] Word }
    ///
    /// let mut stream = Token::stream().with_limit(4);
    /// let error = stream.feed("endless").next().unwrap().unwrap_err();
    /// assert!(matches!(error.kind(), LexErrorKind::PendingTooLong { limit: 4, .. }));
    /// ```
    #[must_use]
    pub fn with_limit(mut self, limit: usize) -> Self {
        self.guard.limit = limit;
        self
    }

    /// Adds to the input.
    ///
    /// # Panics
    /// After [`finish`](Self::finish).
    pub fn feed<'s>(&'s mut self, chunk: &T::Source) -> Chunk<'s, T::Token<'s>>
    where
        T::Token<'s>: Lex<'s, Source = T::Source, State = T::State>,
    {
        let progress = &mut self.saved.as_mut().expect(LEAKED).progress;
        assert!(!progress.is_last, "a stream was fed after it was finished");
        if self.guard.refused.is_none() {
            let removed = forget_start(progress, (*self.buffer).as_ref(), T::MACHINE.symbols);
            chunk.refill(&mut self.buffer, removed);
        }
        let is_whole = T::Source::IS_TEXT || T::MACHINE.splits_chars;
        let bytes = (*self.buffer).as_ref();
        self.chunk(if is_whole { bytes.len() } else { before_cut_char(bytes) })
    }

    /// Ends the input.
    pub fn finish<'s>(&'s mut self) -> Chunk<'s, T::Token<'s>>
    where
        T::Token<'s>: Lex<'s, Source = T::Source, State = T::State>,
    {
        self.saved.as_mut().expect(LEAKED).progress.is_last = true;
        self.chunk((*self.buffer).as_ref().len())
    }

    /// What callbacks share.
    pub fn state(&self) -> &T::State {
        &self.saved.as_ref().expect(LEAKED).state
    }

    /// What callbacks share.
    pub fn state_mut(&mut self) -> &mut T::State {
        &mut self.saved.as_mut().expect(LEAKED).state
    }

    fn chunk<'s>(&'s mut self, length: usize) -> Chunk<'s, T::Token<'s>>
    where
        T::Token<'s>: Lex<'s, Source = T::Source, State = T::State>,
    {
        let Saved { mut progress, state } = self.saved.take().expect(LEAKED);
        progress.is_waiting = false;
        let tokens = Tokens::resume(self.buffer.part(0..length), progress, state);
        Chunk {
            tokens: Some(tokens),
            home: &mut self.saved,
            guard: &mut self.guard,
            is_done: false,
        }
    }
}

/// Gives up the input that has been read, once that is half of it, and returns how much.
fn forget_start(progress: &mut Progress, input: &[u8], symbols: &Symbols) -> usize {
    let needed = progress.end.min(progress.memo.needs_from());
    let needed = symbols.back(input, needed, symbols.reach().map_or(0, |reach| reach.behind));
    // Assertions look at the character before that.
    let removed = if needed == 0 { 0 } else { utf8::start_before(input, needed) };
    debug_assert!(removed <= progress.end);
    if removed < input.len() / 2 {
        return 0;
    }
    if progress.mark.offset < removed {
        progress.mark.move_to(input, removed);
    }
    progress.mark.offset -= removed;
    progress.memo.shift(removed);
    progress.base += removed;
    progress.end -= removed;
    progress.start = progress.end;
    removed
}

/// The length without a last character that the next chunk may complete.
fn before_cut_char(bytes: &[u8]) -> usize {
    if bytes.is_empty() {
        return 0;
    }
    let last = utf8::start_before(bytes, bytes.len());
    if last + utf8::width(bytes[last]) > bytes.len() { last } else { bytes.len() }
}

impl<'s, T: Lex<'s>> Chunk<'s, T> {
    /// The line and column at which the token or error that was returned last starts.
    pub fn location(&mut self) -> Location {
        self.tokens.as_mut().expect(LEAKED).location()
    }

    /// Once every complete token is taken: the error, if what is left passes the limit.
    #[cold]
    fn end(&mut self) -> Option<LexError<T::Error>> {
        self.is_done = true;
        let Tokens { source, progress, .. } = self.tokens.as_ref()?;
        let pending = progress.base + progress.end..progress.base + source.as_ref().len();
        let Guard { limit, refused } = self.guard;
        if pending.len() > *limit {
            refused.get_or_insert(pending);
        }
        Some(LexError::new(LexErrorKind::PendingTooLong { limit: *limit }, refused.clone()?))
    }
}

impl<'s, T: Lex<'s>> Iterator for Chunk<'s, T> {
    type Item = Result<(T, Range<usize>), LexError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.is_done {
            return None;
        }
        let tokens = self.tokens.as_mut().filter(|_| self.guard.refused.is_none());
        match tokens.and_then(Tokens::advance::<true>) {
            None => self.end().map(Err),
            item => item,
        }
    }
}

impl<'s, T: Lex<'s>> Drop for Chunk<'s, T> {
    fn drop(&mut self) {
        *self.home =
            self.tokens.take().map(|Tokens { progress, state, .. }| Saved { progress, state });
    }
}

impl<T: Lex<'static, State: Clone>> Clone for Stream<T> {
    fn clone(&self) -> Self {
        Self { buffer: self.buffer.clone(), saved: self.saved.clone(), guard: self.guard.clone() }
    }
}

impl<T: Lex<'static>> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("buffer", &&*self.buffer).finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Chunk<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunk").finish_non_exhaustive()
    }
}
