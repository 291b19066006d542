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
use super::{Lex, LexError, Location, Tokens};
use crate::utf8;

/// A type of token, with its lifetime replaced.
#[doc(hidden)]
pub trait Relend {
    type Token<'s>;
}

/// A lexer that is fed its input in chunks, and gives the same tokens and spans wherever they are
/// cut. It keeps only the input of the token that is not yet complete.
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
}

/// The tokens that are complete, which borrow from their [`Stream`]. Any that are not taken come
/// with the next chunk.
#[must_use = "iterators are lazy"]
pub struct Chunk<'s, T: Lex<'s>> {
    tokens: Option<Tokens<'s, T>>,
    home: &'s mut Option<Saved<T::State>>,
}

/// What passes from one chunk to the next.
#[derive(Clone)]
struct Saved<S> {
    progress: Progress,
    state: S,
}

const LEAKED: &str = "a chunk of this stream was leaked";

impl<T: Lex<'static> + Relend> Stream<T> {
    /// A stream that has been fed nothing.
    pub fn new(state: T::State) -> Self {
        let mut progress = Progress::new();
        progress.is_last = false;
        Self { buffer: Default::default(), saved: Some(Saved { progress, state }) }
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
        let removed = forget_start(progress, (*self.buffer).as_ref());
        chunk.refill(&mut self.buffer, removed);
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
        Chunk { tokens: Some(tokens), home: &mut self.saved }
    }
}

/// Gives up the input that has been read, once that is half of it, and returns how much.
fn forget_start(progress: &mut Progress, input: &[u8]) -> usize {
    let needed = progress.end.min(progress.memo.needs_from());
    // Assertions look at the character before a token.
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
}

impl<'s, T: Lex<'s>> Iterator for Chunk<'s, T> {
    type Item = Result<(T, Range<usize>), LexError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.tokens.as_mut().filter(|tokens| !tokens.progress.is_waiting)?.advance::<true>()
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
        Self { buffer: self.buffer.clone(), saved: self.saved.clone() }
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
