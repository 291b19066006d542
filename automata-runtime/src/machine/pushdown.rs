//! A deterministic pushdown automaton that is fed its input in chunks.

use alloc::vec::Vec;
use core::fmt;

use super::error::Error;
use super::progress::Progress;
use super::symbol::Symbol;

/// Reads whole symbols from a state, and gives the state and the count of bytes that it reached.
/// It sets the flag if the automaton can accept after the last of them.
type Advance = fn(usize, &mut Vec<u16>, &[u8], &mut bool) -> (usize, usize);

/// A deterministic `pda` that reads its input in chunks, from a generated `stream()`.
///
/// It treats cuts and errors as [`Stream`](super::Stream) does, and holds only the stack.
///
/// ```
/// automata_runtime::automata! {
///     pda Brackets { start s;  accept empty;  s { '(' => s [Open], ')' [Open] => s } }
/// }
///
/// let mut stream = Brackets::stream();
/// stream.feed("(()(").unwrap();
/// assert_eq!(stream.depth(), 2);
/// stream.feed("))").unwrap();
/// assert_eq!(stream.finish(), Ok(true));
/// ```
#[derive(Clone)]
#[must_use = "a stream does nothing until it is fed"]
pub struct PushdownStream<I> {
    progress: Progress<&'static str, I>,
    stack: Vec<u16>,
    accepts: bool,
    advance: Advance,
}

impl<I: Symbol> PushdownStream<I> {
    #[doc(hidden)]
    pub fn new(
        start: usize,
        stack: &[u16],
        advance: Advance,
        name_of: fn(usize) -> &'static str,
    ) -> Self {
        Self {
            progress: Progress::new(start, name_of),
            stack: stack.to_vec(),
            accepts: false,
            advance,
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn accepts(mut self, input: &[u8]) -> bool {
        (self.advance)(self.progress.state, &mut self.stack, input, &mut self.accepts);
        self.accepts
    }

    /// Reads the next chunk, which is text or bytes.
    ///
    /// # Errors
    ///
    /// No move reads the next symbol, or the automaton reads characters and the bytes are not UTF-8.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error<&'static str, I>> {
        self.progress.feed(chunk.as_ref(), &mut |state, symbols| {
            self.accepts &= symbols.is_empty();
            (self.advance)(state, &mut self.stack, symbols, &mut self.accepts)
        })
    }

    /// Whether the whole input is accepted.
    ///
    /// # Errors
    ///
    /// An earlier [`feed`](Self::feed) failed, or the input ends inside a character.
    pub fn finish(self) -> Result<bool, Error<&'static str, I>> {
        self.progress.finish().map(|()| self.accepts(&[]))
    }

    /// The number of bytes read, not counting the start of a character that is cut.
    pub const fn position(&self) -> usize {
        self.progress.position
    }

    /// The number of symbols on the stack.
    pub const fn depth(&self) -> usize {
        self.stack.len()
    }
}

impl<I: Symbol> fmt::Debug for PushdownStream<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushdownStream")
            .field("state", &self.progress.named_state())
            .field("position", &self.position())
            .field("depth", &self.depth())
            .finish_non_exhaustive()
    }
}
