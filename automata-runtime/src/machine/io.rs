//! Transducers as `std::io` adapters.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt::Debug;
use std::io::{self, ErrorKind, Read, Write};

use super::error::Error;
use super::stream::TextStream;
use super::symbol::Symbol;

/// The most input that is translated at once, which bounds the output that waits.
const CHUNK: usize = 16 << 10;

/// What a generated state type always is.
pub trait State: Debug + Send + Sync + 'static {}
impl<S: Debug + Send + Sync + 'static> State for S {}

fn invalid_data<S: State, I: Symbol>(error: Error<S, I>) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, error)
}

/// Translates what is written to it, and writes the result on. From a generated `writer`.
///
/// A machine's [`Error`] comes wrapped in one of kind [`ErrorKind::InvalidData`]. Call
/// [`finish`](Self::finish) at the end: dropping the writer also ends the input, but cannot
/// report an error.
///
/// ```
/// use std::io::Write;
///
/// automata_runtime::automata! { mealy Unix = replace { "\r\n" => "\n" }; }
///
/// let mut writer = Unix::writer(Vec::new());
/// writer.write_all(b"one\r")?;
/// writer.write_all(b"\ntwo\r")?;
/// assert_eq!(writer.finish()?, b"one\ntwo\r");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer<W: Write, S: State, I: Symbol, O: Symbol> {
    stream: TextStream<S, I, O>,
    /// Output that `inner` has yet to take.
    pending: Vec<u8>,
    /// `None` once finished.
    inner: Option<W>,
}

impl<W: Write, S: State, I: Symbol, O: Symbol> Writer<W, S, I, O> {
    #[doc(hidden)]
    pub const fn new(stream: TextStream<S, I, O>, inner: W) -> Self {
        Self { stream, pending: Vec::new(), inner: Some(inner) }
    }

    /// Ends the input, writes any last output, flushes, and gives back the inner writer.
    ///
    /// # Errors
    ///
    /// The machine failed, the input may not end here, or the inner writer failed.
    pub fn finish(mut self) -> io::Result<W> {
        let ended = self.end();
        let inner = self.inner.take().expect("a writer is finished once");
        ended.map(|()| inner)
    }

    fn end(&mut self) -> io::Result<()> {
        let ended = self.stream.finish_bytes(&mut |bytes| self.pending.extend_from_slice(bytes));
        self.flush()?;
        ended.map_err(invalid_data)
    }

    fn write_pending(&mut self) -> io::Result<()> {
        while let Some(inner) = self.inner.as_mut().filter(|_| !self.pending.is_empty()) {
            match inner.write(&self.pending) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(written) => drop(self.pending.drain(..written)),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

impl<W: Write, S: State, I: Symbol, O: Symbol> Write for Writer<W, S, I, O> {
    fn write(&mut self, input: &[u8]) -> io::Result<usize> {
        self.write_pending()?;
        let (chunk, before) = (&input[..input.len().min(CHUNK)], self.stream.position());
        let fed = self.stream.feed_bytes(chunk, &mut |bytes| self.pending.extend_from_slice(bytes));
        // The input is taken, so this call must say so. The next meets the same failure.
        let _ = self.write_pending();
        match (fed, self.stream.position() - before) {
            (Ok(()), _) => Ok(chunk.len()),
            (Err(error), 0) => Err(invalid_data(error)),
            (Err(_), read) => Ok(read.min(chunk.len() - 1)),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.write_pending()?;
        self.inner.as_mut().map_or(Ok(()), Write::flush)
    }
}

impl<W: Write, S: State, I: Symbol, O: Symbol> Drop for Writer<W, S, I, O> {
    fn drop(&mut self) {
        if self.inner.is_some() && !std::thread::panicking() {
            let _ = self.end();
        }
    }
}

/// Gives the translation of what another reader gives. From a generated `reader`.
///
/// A machine's [`Error`] comes after the output before it, wrapped in one of kind
/// [`ErrorKind::InvalidData`].
///
/// ```
/// automata_runtime::automata! { mealy Unix = replace { "\r\n" => "\n" }; }
///
/// let file = std::io::Cursor::new("one\r\ntwo\r\n");
/// assert_eq!(std::io::read_to_string(Unix::reader(file))?, "one\ntwo\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader<R, S: State, I: Symbol, O: Symbol> {
    stream: TextStream<S, I, O>,
    input: Vec<u8>,
    output: VecDeque<u8>,
    /// How the machine ended, once it has.
    ending: Option<Result<(), Error<S, I>>>,
    inner: R,
}

impl<R: Read, S: State, I: Symbol, O: Symbol> Reader<R, S, I, O> {
    #[doc(hidden)]
    pub const fn new(stream: TextStream<S, I, O>, inner: R) -> Self {
        Self { stream, input: Vec::new(), output: VecDeque::new(), ending: None, inner }
    }

    /// Gives back the inner reader. Output that has not been read is lost.
    pub fn into_inner(self) -> R {
        self.inner
    }
}

impl<R: Read, S: State + Copy, I: Symbol, O: Symbol> Read for Reader<R, S, I, O> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.output.is_empty() && !buffer.is_empty() {
            if let Some(ending) = self.ending {
                return ending.map(|()| 0).map_err(invalid_data);
            }
            self.input.resize(CHUNK, 0);
            let length = self.inner.read(&mut self.input)?;
            let sink = &mut |bytes: &[u8]| self.output.extend(bytes);
            self.ending = match length {
                0 => Some(self.stream.finish_bytes(sink)),
                _ => self.stream.feed_bytes(&self.input[..length], sink).err().map(Err),
            };
        }
        self.output.read(buffer)
    }
}
