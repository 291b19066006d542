//! What the stream of a machine with a context keeps besides the machine.
//!
//! The generated function reads as much of a chunk as it can, and says where and why it stopped.
//! Here that becomes a position in the whole input, or an error that stays.

use core::convert::Infallible;

use super::error::{Error, ErrorKind};
use super::failure::{ActionError, FeedError};
use super::symbol::Symbol;
use crate::utf8;

#[derive(Debug)]
pub enum Stop<I, E> {
    /// It has read all that it was given.
    Consumed,
    Paused,
    Refused(I),
    /// The next bytes are no whole character.
    Malformed,
    /// The input may not end here.
    Unfinished,
    Failed(&'static str, E),
}

/// An offset in the chunk, and the cause. An error may lie in a string that began in an earlier
/// chunk, and its offset has then wrapped around.
pub type Stopped<I, E> = (usize, Stop<I, E>);

/// Why a stream cannot go on. Only the machine knows its state.
#[derive(Debug)]
pub struct Fault<I, E> {
    position: usize,
    cause: Cause<I, E>,
}

#[derive(Debug)]
enum Cause<I, E> {
    Input(ErrorKind<I>),
    Action(&'static str, E),
}

impl<I, E> Fault<I, E> {
    pub fn feed_error<S>(self, state: S) -> FeedError<S, I, E> {
        let position = self.position;
        match self.cause {
            Cause::Input(kind) => FeedError::Input(Error { kind, state, position }),
            Cause::Action(action, error) => {
                FeedError::Action { position, cause: ActionError { state, action, error } }
            }
        }
    }
}

impl<I> Fault<I, Infallible> {
    pub fn error<S>(self, state: S) -> Error<S, I> {
        let Cause::Input(kind) = self.cause;
        Error { kind, state, position: self.position }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Feeder<I> {
    position: usize,
    /// The start of a character that the last chunk cut.
    held: [u8; 4],
    held_length: u8,
    is_paused: bool,
    fault: Option<ErrorKind<I>>,
}

impl<I: Symbol> Feeder<I> {
    pub const NEW: Self =
        Self { position: 0, held: [0; 4], held_length: 0, is_paused: false, fault: None };

    pub const fn position(&self) -> usize {
        self.position
    }

    pub const fn is_paused(&self) -> bool {
        self.is_paused
    }

    /// `run` reads a chunk of whole symbols. Gives how much of it was used.
    #[inline(always)]
    pub fn feed<E>(&mut self, run: impl FnOnce() -> Stopped<I, E>) -> Result<usize, Fault<I, E>> {
        if let Some(kind) = self.fault {
            return Err(self.fail(kind));
        }
        let (used, stop) = run();
        self.position = self.position.wrapping_add(used);
        self.is_paused = matches!(stop, Stop::Paused);
        match stop {
            Stop::Consumed | Stop::Paused => Ok(used),
            Stop::Refused(symbol) => Err(self.fail(ErrorKind::NoTransition(symbol))),
            Stop::Malformed => Err(self.fail(ErrorKind::InvalidUtf8)),
            Stop::Unfinished => Err(self.fail(ErrorKind::UnexpectedEnd)),
            Stop::Failed(action, error) => {
                self.fault = Some(ErrorKind::ActionFailed);
                Err(Fault { position: self.position, cause: Cause::Action(action, error) })
            }
        }
    }

    /// [`Self::feed`] for a chunk that may begin or end inside a character.
    #[inline]
    pub fn feed_cut<E>(
        &mut self,
        chunk: &[u8],
        mut run: impl FnMut(&[u8]) -> Stopped<I, E>,
    ) -> Result<usize, Fault<I, E>> {
        let mut completing = 0;
        if self.held_length > 0 && self.fault.is_none() {
            let held = usize::from(self.held_length);
            completing = (utf8::width(self.held[0]) - held).min(chunk.len());
            let mut joined = self.held;
            joined[held..][..completing].copy_from_slice(&chunk[..completing]);
            let joined = &joined[..held + completing];
            if self.hold(joined) {
                self.is_paused = false;
                return Ok(completing);
            }
            // A run that this character ends may pause before it.
            if self.feed(|| run(joined))? == 0 {
                return Ok(0);
            }
            self.held_length = 0;
            if self.is_paused {
                return Ok(completing);
            }
        }
        let rest = &chunk[completing..];
        let mut cut: &[u8] = &[];
        let used = self.feed(|| match run(rest) {
            (at, Stop::Malformed) if is_cut(&rest[at..]) => {
                cut = &rest[at..];
                (at, Stop::Consumed)
            }
            stopped => stopped,
        })?;
        self.hold(cut);
        Ok(completing + used + cut.len())
    }

    #[inline]
    pub fn finish<E>(&mut self, end: impl FnOnce() -> Stopped<I, E>) -> Result<(), Fault<I, E>> {
        let is_cut = self.held_length > 0;
        self.feed(|| if is_cut { (0, Stop::Malformed) } else { end() }).map(|_| ())
    }

    /// Keeps `bytes` if they are the start of a character.
    #[inline]
    fn hold(&mut self, bytes: &[u8]) -> bool {
        let is_cut = is_cut(bytes);
        if is_cut {
            self.held[..bytes.len()].copy_from_slice(bytes);
            self.held_length = bytes.len() as u8;
        }
        is_cut
    }

    #[cold]
    fn fail<E>(&mut self, kind: ErrorKind<I>) -> Fault<I, E> {
        self.fault = Some(kind);
        Fault { position: self.position, cause: Cause::Input(kind) }
    }
}

#[inline]
fn is_cut(bytes: &[u8]) -> bool {
    let lacks_the_end =
        |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
    (1..4).contains(&bytes.len()) && str::from_utf8(bytes).is_err_and(lacks_the_end)
}

/// Runs through all of `input`, whatever pauses.
#[inline(always)]
pub fn without_pausing<'a, I, E>(
    mut input: &'a [u8],
    mut run: impl FnMut(&'a [u8]) -> Stopped<I, E>,
) -> Stopped<I, E> {
    loop {
        match run(input) {
            (used, Stop::Paused) => input = &input[used..],
            stopped => return stopped,
        }
    }
}

/// Tells the optimiser that the branch which calls it is seldom taken.
#[cold]
#[inline(always)]
pub fn seldom() {}

/// One byte as a slice that any context may keep.
#[inline]
pub fn single_byte(byte: u8) -> &'static [u8] {
    static ALL: [[u8; 1]; 256] = {
        let mut all = [[0]; 256];
        let mut byte = 0;
        while byte < 256 {
            all[byte] = [byte as u8];
            byte += 1;
        }
        all
    };
    &ALL[usize::from(byte)]
}

/// The character at `at`, or why there is none.
#[inline(always)]
pub fn next_char<E>(input: &[u8], at: usize) -> Result<char, Stop<char, E>> {
    match input.get(at) {
        Some(&byte) if byte.is_ascii() => Ok(char::from(byte)),
        Some(_) => char::first_of(&input[at..]).map(|(symbol, _)| symbol).ok_or(Stop::Malformed),
        None => Err(Stop::Consumed),
    }
}

/// As much of `bytes` as is whole characters.
#[inline]
pub fn valid_start(bytes: &[u8]) -> &str {
    str::from_utf8(bytes)
        .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
}

/// What `take` accepts as a number of bytes.
#[diagnostic::on_unimplemented(message = "`take` needs an unsigned integer, not `{Self}`")]
pub trait Count {
    fn bytes(self) -> u64;
}

macro_rules! counts {
    ($($integer:ty)*) => {$(
        impl Count for $integer {
            #[inline(always)]
            fn bytes(self) -> u64 {
                self as u64
            }
        }
    )*};
}
counts!(u8 u16 u32 u64 usize);

/// Takes from `rest` as much of `count` as it has.
#[inline(always)]
pub fn take<'a>(rest: &'a [u8], count: &mut u64) -> &'a [u8] {
    let length = (rest.len() as u64).min(*count);
    *count -= length;
    &rest[..length as usize]
}
