//! Translating a whole input into memory.
//!
//! A short input goes straight from the table to the output, with nothing to set up. A long one
//! goes through the buffer of [`Transducer::run`], whose moves have a fixed size.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;

use super::error::{Error, ErrorKind};
use super::stream::TextStream;
use super::symbol::Symbol;
use super::transducer::Transducer;

/// From this length on, the buffer pays for itself.
const LONG: usize = 256;

/// Where the output goes.
pub trait Sink<O> {
    fn push(&mut self, symbol: O);
    /// `bytes` are whole symbols.
    fn write(&mut self, bytes: &[u8]);
}

/// A [`Sink`] that can also take a part of the input, which has the type `S`.
pub trait Echo<S: ?Sized, O>: Sink<O> {
    fn echo(&mut self, input: &S, from: usize, to: usize);
}

impl Sink<u8> for Vec<u8> {
    #[inline(always)]
    fn push(&mut self, byte: u8) {
        self.push(byte);
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
    }
}

impl Sink<char> for String {
    #[inline(always)]
    fn push(&mut self, symbol: char) {
        self.push(symbol);
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.push_str(char::slice_of(bytes));
    }
}

impl<S: AsRef<[u8]> + ?Sized> Echo<S, u8> for Vec<u8> {
    #[inline(always)]
    fn echo(&mut self, input: &S, from: usize, to: usize) {
        self.extend_from_slice(&input.as_ref()[from..to]);
    }
}

impl Echo<str, char> for String {
    #[inline(always)]
    fn echo(&mut self, input: &str, from: usize, to: usize) {
        self.push_str(&input[from..to]);
    }
}

impl Echo<[u8], char> for String {
    fn echo(&mut self, input: &[u8], from: usize, to: usize) {
        self.write(&input[from..to]);
    }
}

/// `String` or `Vec<u8>`.
pub trait Owned {
    fn with_capacity(capacity: usize) -> Self;
}

impl Owned for String {
    #[inline(always)]
    fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity(capacity)
    }
}

impl Owned for Vec<u8> {
    #[inline(always)]
    fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity(capacity)
    }
}

/// Room for the output. Most transducers write about as much as they read, and an escaper a
/// little more.
#[inline(always)]
pub fn room_for<T: Owned>(input: &[u8]) -> T {
    T::with_capacity(input.len() + input.len() / 8 + 8)
}

/// Output that owns no memory for as long as it is the start of the input.
pub struct Lazy<'a, S: ToOwned + ?Sized> {
    input: &'a S,
    /// The length of the output, until it is owned.
    matched: usize,
    owned: Option<S::Owned>,
}

impl<'a, S> Lazy<'a, S>
where
    S: ToOwned<Owned: Owned> + AsRef<[u8]> + ?Sized,
{
    #[inline(always)]
    pub fn new(input: &'a S) -> Self {
        Self { input, matched: 0, owned: None }
    }

    #[inline(always)]
    pub fn finish<O>(&mut self) -> Cow<'a, S>
    where
        S::Owned: Echo<S, O>,
    {
        if self.matched < self.input.as_ref().len() {
            self.own();
        }
        self.owned.take().map_or(Cow::Borrowed(self.input), Cow::Owned)
    }

    /// Whether the output, with `bytes` after it, is still the start of the input.
    #[inline(always)]
    fn matches(&mut self, bytes: &[u8]) -> bool {
        let matches =
            self.owned.is_none() && self.input.as_ref()[self.matched..].starts_with(bytes);
        self.matched += if matches { bytes.len() } else { 0 };
        matches
    }

    #[inline(always)]
    fn own<O>(&mut self) -> &mut S::Owned
    where
        S::Owned: Echo<S, O>,
    {
        self.owned.get_or_insert_with(|| {
            let mut owned: S::Owned = room_for(self.input.as_ref());
            owned.echo(self.input, 0, self.matched);
            owned
        })
    }
}

impl<O: Symbol, S> Sink<O> for Lazy<'_, S>
where
    S: ToOwned<Owned: Owned + Echo<S, O>> + AsRef<[u8]> + ?Sized,
{
    #[inline(always)]
    fn push(&mut self, symbol: O) {
        match O::first_of(&self.input.as_ref()[self.matched..]) {
            Some((next, length)) if self.owned.is_none() && next == symbol => {
                self.matched += length
            }
            _ => self.own().push(symbol),
        }
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if !self.matches(bytes) {
            self.own().write(bytes);
        }
    }
}

impl<O: Symbol, S> Echo<S, O> for Lazy<'_, S>
where
    S: ToOwned<Owned: Owned + Echo<S, O>> + AsRef<[u8]> + ?Sized,
{
    #[inline(always)]
    fn echo(&mut self, input: &S, from: usize, to: usize) {
        if self.owned.is_none() && self.matched == from {
            self.matched = to;
        } else if !self.matches(&input.as_ref()[from..to]) {
            self.own().echo(input, from, to);
        }
    }
}

impl Transducer {
    /// Translates all of `input`. `stream` gives a stream of this machine, and `echoed` is as for
    /// [`Self::run`].
    #[inline(always)]
    pub fn translate<S, I: Symbol, O: Symbol>(
        &self,
        input: &I::Slice,
        sink: &mut impl Echo<I::Slice, O>,
        stream: impl Fn() -> TextStream<S, I, O>,
        echoed: impl Fn(usize, &[u8], usize) -> Option<usize>,
    ) -> Result<(), Error<S, I>> {
        let bytes = input.as_ref();
        if bytes.len() >= if self.has_rows() { LONG / 8 } else { LONG } {
            return stream().whole(input, &mut |bytes| sink.write(bytes));
        }
        let mut state = self.table.start;
        let mut at = 0;
        let fail =
            |kind, state, position| Err(Error { kind, state: stream().name_of(state), position });
        self.push_all(self.opening, None, sink);
        loop {
            if let Some(end) = echoed(state, bytes, at).filter(|&end| end > at) {
                sink.echo(input, at, end);
                at = end;
            }
            let Some((symbol, length)) = I::first_of(&bytes[at..]) else { break };
            let Some((target, output)) = self.step(state, self.table.class_of(symbol)) else {
                return fail(ErrorKind::NoTransition(symbol), state, at);
            };
            // Only a machine whose two types are one echoes.
            self.push_all(output, O::first_of(&bytes[at..]).map(|(read, _)| read), sink);
            state = target;
            at += length;
        }
        let Some(ending) = self.ending(state) else {
            return fail(ErrorKind::UnexpectedEnd, state, at);
        };
        self.push_all(ending, None, sink);
        Ok(())
    }

    #[inline(always)]
    fn push_all<O: Symbol>(&self, mut output: usize, read: Option<O>, sink: &mut impl Sink<O>) {
        loop {
            let record = self.texts.record(output);
            let mut rest = &record.0[..record.len()];
            while let Some((symbol, length)) = O::first_of(rest) {
                sink.push(symbol);
                rest = &rest[length..];
            }
            if let Some(read) = read.filter(|_| record.echoes()) {
                sink.push(read);
            }
            if !record.continues() {
                return;
            }
            output += 1;
        }
    }
}
