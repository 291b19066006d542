//! How far a stream has come: what every kind of stream shares.

use super::error::{Error, ErrorKind};
use super::symbol::Symbol;
use crate::utf8;

/// Reads whole symbols from a state, and gives the state and the count of bytes that it reached.
pub(super) type Run<'a> = &'a mut dyn FnMut(usize, &[u8]) -> (usize, usize);

#[derive(Clone, Copy, Debug)]
pub(super) struct Progress<S, I> {
    pub(super) state: usize,
    /// Bytes of whole symbols read.
    pub(super) position: usize,
    /// The start of a character that the last chunk cut.
    held: [u8; 4],
    held_length: u8,
    /// An error stays, so that it does not matter where the chunks were cut.
    fault: Option<ErrorKind<I>>,
    name_of: fn(usize) -> S,
}

impl<S, I: Symbol> Progress<S, I> {
    pub(super) const fn new(state: usize, name_of: fn(usize) -> S) -> Self {
        Self { state, position: 0, held: [0; 4], held_length: 0, fault: None, name_of }
    }

    pub(super) fn named_state(&self) -> S {
        (self.name_of)(self.state)
    }

    pub(super) fn error(&self, kind: ErrorKind<I>) -> Error<S, I> {
        Error { kind, state: self.named_state(), position: self.position }
    }

    fn status(&self) -> Result<(), Error<S, I>> {
        self.fault.map_or(Ok(()), |kind| Err(self.error(kind)))
    }

    pub(super) fn feed(&mut self, mut chunk: &[u8], run: Run<'_>) -> Result<(), Error<S, I>> {
        while self.held_length > 0
            && self.fault.is_none()
            && let Some(&byte) = chunk.split_off_first()
        {
            let (mut held, length) = (self.held, usize::from(self.held_length));
            held[length] = byte;
            self.feed_unchecked(&held[..=length], run);
        }
        if !chunk.is_empty() && self.fault.is_none() {
            self.feed_unchecked(chunk, run);
        }
        self.status()
    }

    /// `bytes` start at the start of a symbol.
    fn feed_unchecked(&mut self, bytes: &[u8], run: Run<'_>) {
        self.held_length = 0;
        let error = if I::IS_CHAR { str::from_utf8(bytes).err() } else { None };
        let (valid, rest) = bytes.split_at(error.map_or(bytes.len(), |error| error.valid_up_to()));
        if self.feed_valid(valid, run).is_err() || rest.is_empty() {
            return;
        }
        if error.is_some_and(|error| error.error_len().is_some()) {
            self.fault = Some(ErrorKind::InvalidUtf8);
        } else {
            debug_assert!(rest.len() < utf8::width(rest[0]));
            self.held[..rest.len()].copy_from_slice(rest);
            self.held_length = rest.len() as u8;
        }
    }

    /// Nothing is held, there is no fault, and `symbols` are whole.
    pub(super) fn feed_valid(&mut self, symbols: &[u8], run: Run<'_>) -> Result<(), Error<S, I>> {
        let (state, read) = run(self.state, symbols);
        (self.state, self.position) = (state, self.position.saturating_add(read));
        self.fault =
            I::first_of(&symbols[read..]).map(|(symbol, _)| ErrorKind::NoTransition(symbol));
        self.status()
    }

    pub(super) fn finish(&self) -> Result<(), Error<S, I>> {
        self.status()?;
        if self.held_length > 0 { Err(self.error(ErrorKind::InvalidUtf8)) } else { Ok(()) }
    }
}
