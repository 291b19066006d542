//! Translating a whole input into memory.
//!
//! A short input goes straight from the table to the output, with nothing to set up. A long one
//! goes through the buffer of [`Transducer::run`], whose moves have a fixed size.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;

use super::error::{Error, ErrorKind};
use super::stream::TextStream;
use super::symbol::Symbol;
use super::transducer::Transducer;

/// From this length on, the buffer pays for itself. Shift rows make it pay far sooner.
const LONG: usize = 256;
const LONG_FOR_ROWS: usize = 32;
/// Of each byte of a word.
const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

/// `String` or `Vec<u8>`: a string of `O` that can take a part of an input of type `S`.
pub trait Output<S: ?Sized, O> {
    fn with_capacity(capacity: usize) -> Self;
    fn push(&mut self, symbol: O);
    /// Adds the first `length` bytes, which are whole symbols.
    fn push_few(&mut self, bytes: [u8; 8], length: usize);
    /// `bytes` are whole symbols.
    fn write(&mut self, bytes: &[u8]);
    fn echo(&mut self, input: &S, from: usize, to: usize);
}

impl<S: AsRef<[u8]> + ?Sized> Output<S, u8> for Vec<u8> {
    #[inline(always)]
    fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity(capacity)
    }

    #[inline(always)]
    fn push(&mut self, byte: u8) {
        self.push(byte);
    }

    #[inline(always)]
    fn push_few(&mut self, bytes: [u8; 8], length: usize) {
        if self.capacity() - self.len() < bytes.len() {
            return self.extend_from_slice(&bytes[..length]);
        }
        // A move of a fixed size needs no call.
        let end = self.len() + length;
        self.extend_from_slice(&bytes);
        self.truncate(end);
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
    }

    #[inline(always)]
    fn echo(&mut self, input: &S, from: usize, to: usize) {
        self.extend_from_slice(&input.as_ref()[from..to]);
    }
}

impl<S: Source + ?Sized> Output<S, char> for String {
    #[inline(always)]
    fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity(capacity)
    }

    #[inline(always)]
    fn push(&mut self, symbol: char) {
        self.push(symbol);
    }

    #[inline(always)]
    fn push_few(&mut self, bytes: [u8; 8], length: usize) {
        let mut word = u64::from_le_bytes(bytes);
        if word & HIGH_BITS != 0 {
            return push_wide(self, &bytes[..length]);
        }
        for _ in 0..length {
            self.push(char::from(word as u8 & 0x7F));
            word >>= 8;
        }
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.push_str(char::slice_of(bytes));
    }

    #[inline(always)]
    fn echo(&mut self, input: &S, from: usize, to: usize) {
        self.push_str(input.text(from, to));
    }
}

#[inline(never)]
fn push_wide(text: &mut String, mut bytes: &[u8]) {
    while let Some((symbol, length)) = char::first_of(bytes) {
        text.push(symbol);
        bytes = &bytes[length..];
    }
}

/// An input, of which text need not be checked again.
pub trait Source {
    fn text(&self, from: usize, to: usize) -> &str;
}

impl Source for str {
    #[inline(always)]
    fn text(&self, from: usize, to: usize) -> &str {
        &self[from..to]
    }
}

impl Source for [u8] {
    fn text(&self, from: usize, to: usize) -> &str {
        char::slice_of(&self[from..to])
    }
}

/// Most transducers write about as much as they read, and an escaper a little more.
#[inline(always)]
pub const fn likely_length(input: &[u8]) -> usize {
    input.len() + input.len() / 8 + 8
}

/// A machine, with the generated functions that go with it.
pub struct Translator<'a, M, E> {
    pub machine: &'a Transducer,
    /// Gives a stream of it.
    pub stream: M,
    /// As for [`Transducer::run`], but given the input too.
    pub echoed: E,
}

/// How far a translation has come, after the opening.
#[derive(Clone, Copy)]
struct Reached {
    state: usize,
    read: usize,
}

/// Where an output stops being the start of its input.
#[derive(Clone, Copy)]
struct Departure<'a> {
    /// How many bytes they share.
    written: usize,
    /// The output that comes next, if it has been stepped past, and the input that it may echo.
    text: Option<usize>,
    rest: Option<&'a [u8]>,
    /// Where to go on after that.
    at: Reached,
}

impl<S, I: Symbol, O: Symbol, M, E> Translator<'_, M, E>
where
    M: Fn() -> TextStream<S, I, O>,
    E: Fn(usize, &[u8], usize) -> Option<usize>,
{
    #[inline(always)]
    pub fn append(
        &self,
        input: &I::Slice,
        output: &mut impl Output<I::Slice, O>,
    ) -> Result<(), Error<S, I>> {
        self.write(self.machine.opening, None, output);
        self.append_from(Reached { state: self.machine.table.start, read: 0 }, input, output)
    }

    #[inline(always)]
    fn append_from(
        &self,
        from: Reached,
        input: &I::Slice,
        output: &mut impl Output<I::Slice, O>,
    ) -> Result<(), Error<S, I>> {
        let (machine, bytes) = (self.machine, input.as_ref());
        let Reached { mut state, mut read } = from;
        if bytes.len() - read >= if machine.has_rows() { LONG_FOR_ROWS } else { LONG } {
            let stream = (self.stream)().resumed(state, read);
            return stream.whole(&bytes[read..], &mut |bytes| output.write(bytes));
        }
        let error = |kind, state, read| Err((self.stream)().resumed(state, read).error(kind));
        loop {
            if let Some(end) = (self.echoed)(state, bytes, read).filter(|&end| end > read) {
                output.echo(input, read, end);
                read = end;
            }
            let Some((symbol, length)) = I::first_of(&bytes[read..]) else { break };
            let Some((target, text)) = machine.step(state, machine.table.class_of(symbol)) else {
                return error(ErrorKind::NoTransition(symbol), state, read);
            };
            self.write(text, Some(&bytes[read..]), output);
            state = target;
            read += length;
        }
        let Some(ending) = machine.ending(state) else {
            return error(ErrorKind::UnexpectedEnd, state, read);
        };
        self.write(ending, None, output);
        Ok(())
    }

    /// Writes the output numbered `text`, which may echo the first symbol of `rest`.
    #[inline(always)]
    fn write(&self, mut text: usize, rest: Option<&[u8]>, output: &mut impl Output<I::Slice, O>) {
        loop {
            let record = self.machine.texts.record(text);
            if record.len() > 0 {
                output.push_few(record.0, record.len());
            }
            if let Some((symbol, _)) = rest.filter(|_| record.echoes()).and_then(O::first_of) {
                output.push(symbol);
            }
            if !record.continues() {
                return;
            }
            text += 1;
        }
    }
}

impl<S, I: Symbol, M, E> Translator<'_, M, E>
where
    M: Fn() -> TextStream<S, I, I>,
    E: Fn(usize, &[u8], usize) -> Option<usize>,
    I::Slice: ToOwned<Owned: Output<I::Slice, I>>,
{
    /// Writes nothing for as long as the output is the start of what has been read.
    #[inline(always)]
    pub fn borrowing<'a>(&self, input: &'a I::Slice) -> Result<Cow<'a, I::Slice>, Error<S, I>> {
        let bytes = input.as_ref();
        let Some(Departure { written, text, rest, at }) = self.departure(bytes) else {
            return Ok(Cow::Borrowed(input));
        };
        let mut output = <I::Slice as ToOwned>::Owned::with_capacity(likely_length(bytes));
        output.echo(input, 0, written);
        if let Some(text) = text {
            self.write(text, rest, &mut output);
        }
        self.append_from(at, input, &mut output)?;
        // A machine that writes ahead of where it reads may have changed nothing after all.
        let is_same = output.borrow().as_ref() == bytes;
        Ok(if is_same { Cow::Borrowed(input) } else { Cow::Owned(output) })
    }

    /// `None` if the output is `bytes`.
    #[inline(always)]
    fn departure<'a>(&self, bytes: &'a [u8]) -> Option<Departure<'a>> {
        let machine = self.machine;
        let mut at = Reached { state: machine.table.start, read: 0 };
        if self.agreeing(machine.opening, None, &[], 0).is_none() {
            return Some(Departure { written: 0, text: Some(machine.opening), rest: None, at });
        }
        // The output so far is `bytes[..written]`. It is behind `at` while symbols are held back.
        let mut written = 0;
        loop {
            if written == at.read
                && let Some(end) = (self.echoed)(at.state, bytes, at.read)
            {
                at.read = end;
                written = end;
            }
            let here = Departure { written, text: None, rest: Some(&bytes[at.read..]), at };
            let Some((symbol, length)) = I::first_of(&bytes[at.read..]) else {
                let ending = machine.ending(at.state);
                let end = ending.and_then(|text| self.agreeing(text, None, bytes, written));
                return (end != Some(bytes.len())).then_some(here);
            };
            let Some((state, text)) = machine.step(at.state, machine.table.class_of(symbol)) else {
                return Some(here);
            };
            at = Reached { state, read: at.read + length };
            match self.agreeing(text, here.rest, &bytes[..at.read], written) {
                Some(end) => written = end,
                None => return Some(Departure { text: Some(text), at, ..here }),
            }
        }
    }

    /// Where an output ends, if it is what `bytes` has from `from` on.
    #[inline(always)]
    fn agreeing(
        &self,
        mut text: usize,
        rest: Option<&[u8]>,
        bytes: &[u8],
        from: usize,
    ) -> Option<usize> {
        let mut at = from;
        loop {
            let record = self.machine.texts.record(text);
            if at + record.len() > bytes.len() {
                return None;
            }
            let echo = rest
                .filter(|_| record.echoes())
                .and_then(|rest| Some(&rest[..I::first_of(rest)?.1]));
            for byte in record.0[..record.len()].iter().chain(echo.unwrap_or_default()) {
                if bytes.get(at) != Some(byte) {
                    return None;
                }
                at += 1;
            }
            if !record.continues() {
                return Some(at);
            }
            text += 1;
        }
    }
}
