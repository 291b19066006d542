//! Machines that read strings: whole, or in chunks.

use core::convert::Infallible;
use core::marker::PhantomData;

/// The states of a machine that reads `I` and writes `O`. An acceptor writes nothing.
#[doc(hidden)]
pub trait Machine<I, O>: Copy {
    /// Writes what comes before any input.
    fn open(self, _write: &mut impl FnMut(O)) {}

    fn next(self, symbol: I, write: &mut impl FnMut(O)) -> Option<Self>;

    /// Whether the input may end here.
    fn close(self, write: &mut impl FnMut(O)) -> bool;
}

/// Reads as far as it can.
#[inline]
fn read_symbols<S: Machine<I, O>, I: Symbol, O>(
    state: &mut S,
    input: &[u8],
    write: &mut impl FnMut(O),
) -> Stopped<I, Infallible> {
    let mut at = 0;
    while let (Some(symbol), length) = I::at(input, at) {
        let Some(next) = state.next(symbol, write) else { return (at, Stop::Refused(symbol)) };
        *state = next;
        at += length;
    }
    (at, if at < input.len() { Stop::Malformed } else { Stop::Consumed })
}

/// A transducer that reads chunks and writes values, from a generated `stream()`.
///
/// Chunks may be cut anywhere, even inside a character, and the result is the same. After an error
/// the stream stays before the guilty symbol, and every later call gives that error.
#[derive(Debug)]
#[must_use = "a stream does nothing until it is fed"]
pub struct ValueStream<S, I, O> {
    state: S,
    is_open: bool,
    feeder: Feeder<I>,
    output: PhantomData<fn() -> O>,
}

impl<S: Machine<I, O>, I: Symbol, O> ValueStream<S, I, O> {
    pub(crate) const fn new(state: S) -> Self {
        Self { state, is_open: false, feeder: Feeder::NEW, output: PhantomData }
    }

    /// Reads the next chunk, and passes each value that it produces to `write`.
    ///
    /// # Errors
    ///
    /// A transition is missing, or the machine reads characters and the bytes are not UTF-8. The
    /// output up to that point has been written.
    #[inline]
    pub fn feed(
        &mut self,
        chunk: impl AsRef<[u8]>,
        mut write: impl FnMut(O),
    ) -> Result<(), Error<S, I>> {
        if !core::mem::replace(&mut self.is_open, true) {
            self.state.open(&mut write);
        }
        let fed = self
            .feeder
            .feed_cut(chunk.as_ref(), |input| read_symbols(&mut self.state, input, &mut write));
        fed.map(|_| ()).map_err(|fault| fault.error(self.state))
    }

    /// Ends the input, and passes any last values to `write`.
    ///
    /// # Errors
    ///
    /// An earlier [`feed`](Self::feed) failed, or the input may not end here.
    #[inline]
    pub fn finish(mut self, mut write: impl FnMut(O)) -> Result<(), Error<S, I>> {
        if !self.is_open {
            self.state.open(&mut write);
        }
        let state = self.state;
        let end = || (0, if state.close(&mut write) { Stop::Consumed } else { Stop::Unfinished });
        self.feeder.finish(end).map_err(|fault| fault.error(state))
    }

    /// The number of bytes read, not counting the start of a character that is cut.
    pub const fn position(&self) -> usize {
        self.feeder.position()
    }
}

impl<S: Copy, I: Copy, O> Clone for ValueStream<S, I, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Copy, I: Copy, O> Copy for ValueStream<S, I, O> {}

/// A transducer that reads chunks and writes `str` or `[u8]`. See [`ValueStream`].
#[derive(Clone, Copy, Debug)]
#[must_use = "a stream does nothing until it is fed"]
pub struct TextStream<S: Copy, I: Copy, O>(ValueStream<S, I, O>);

impl<S: Machine<I, O>, I: Symbol, O: Symbol> TextStream<S, I, O> {
    pub(crate) const fn new(state: S) -> Self {
        Self(ValueStream::new(state))
    }

    /// Reads the next chunk, and passes what it produces to `write`, in pieces.
    ///
    /// # Errors
    ///
    /// As for [`ValueStream::feed`].
    #[inline]
    pub fn feed(
        &mut self,
        chunk: impl AsRef<[u8]>,
        mut write: impl FnMut(&O::Slice),
    ) -> Result<(), Error<S, I>> {
        self.0.feed(chunk, |symbol| write(symbol.encode(&mut [0; 4])))
    }

    /// Ends the input, and passes any last output to `write`.
    ///
    /// # Errors
    ///
    /// As for [`ValueStream::finish`].
    pub fn finish(self, mut write: impl FnMut(&O::Slice)) -> Result<(), Error<S, I>> {
        self.0.finish(|symbol| write(symbol.encode(&mut [0; 4])))
    }

    /// The number of bytes read, not counting the start of a character that is cut.
    pub const fn position(&self) -> usize {
        self.0.position()
    }
}

/// An acceptor that reads its input in chunks. See [`ValueStream`].
#[derive(Clone, Copy, Debug)]
#[must_use = "a stream does nothing until it is fed"]
pub struct Stream<S: Copy, I: Copy>(ValueStream<S, I, Infallible>);

impl<S: Machine<I, Infallible>, I: Symbol> Stream<S, I> {
    pub(crate) const fn new(state: S) -> Self {
        Self(ValueStream::new(state))
    }

    /// Reads the next chunk, which is text or bytes.
    ///
    /// # Errors
    ///
    /// As for [`ValueStream::feed`].
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error<S, I>> {
        self.0.feed(chunk, |_| ())
    }

    /// Whether the whole input is accepted.
    ///
    /// # Errors
    ///
    /// An earlier [`feed`](Self::feed) failed, or the input ends inside a character.
    pub fn finish(self) -> Result<bool, Error<S, I>> {
        match self.0.finish(|_| ()) {
            Err(error) if error.kind == ErrorKind::UnexpectedEnd => Ok(false),
            ended => ended.map(|()| true),
        }
    }

    /// The number of bytes read, not counting the start of a character that is cut.
    pub const fn position(&self) -> usize {
        self.0.position()
    }
}

/// Passes the output for a whole input to `write`.
#[inline]
pub(crate) fn translate<S: Machine<I, O>, I: Symbol, O>(
    start: S,
    input: &[u8],
    mut write: impl FnMut(O),
) -> Result<(), Error<S, I>> {
    let mut stream = ValueStream::new(start);
    stream.feed(input, &mut write)?;
    stream.finish(write)
}

/// The output for a whole input, or `None` if that is the input itself.
/// `own` copies so many bytes from its start.
pub(crate) fn translate_if_changed<S: Machine<I, I>, I: Symbol, T: Extend<I>>(
    start: S,
    input: &[u8],
    own: impl Fn(usize) -> T,
) -> Result<Option<T>, Error<S, I>> {
    // Until there is an output, the first `agreed` bytes of the input stand for it.
    let mut output: Option<T> = None;
    let mut agreed = 0;
    translate(start, input, |symbol| match I::at(input, agreed) {
        (Some(same), length) if output.is_none() && same == symbol => agreed += length,
        _ => output.get_or_insert_with(|| own(agreed)).extend([symbol]),
    })?;
    Ok(output.or_else(|| (agreed < input.len()).then(|| own(agreed))))
}

/// Most transducers write about as much as they read, and an escaper a little more.
pub(crate) const fn likely_length(input: &[u8]) -> usize {
    input.len() + input.len() / 8 + 8
}
