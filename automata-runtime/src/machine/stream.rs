//! Machines that are fed their input in chunks.

use core::fmt;
use core::marker::PhantomData;

use super::error::{Error, ErrorKind};
use super::progress::Progress;
use super::symbol::Symbol;
use super::table::Table;
use super::transducer::Transducer;

type Sink<'a> = &'a mut dyn FnMut(&[u8]);
type Translate = fn(usize, &[u8], Sink<'_>) -> (usize, usize);

/// An acceptor that reads its input in chunks, from a generated `stream()`.
///
/// Chunks may be cut anywhere, even inside a character, and the result is the same. After an
/// error the stream stays before the guilty symbol, and every later call gives that error.
///
/// ```
/// automata_runtime::automata! { language Greek = "[α-ω]+"; }
///
/// let mut stream = Greek::stream();
/// for chunk in "λογος".as_bytes().chunks(3) {
///     stream.feed(chunk).unwrap();
/// }
/// assert_eq!(stream.position(), 10);
/// assert_eq!(stream.finish(), Ok(true));
/// ```
#[derive(Clone, Copy)]
#[must_use = "a stream does nothing until it is fed"]
pub struct Stream<S, I> {
    progress: Progress<S, I>,
    table: &'static Table,
    run: fn(usize, &[u8]) -> usize,
}

impl<S, I: Symbol> Stream<S, I> {
    #[doc(hidden)]
    pub const fn new(
        table: &'static Table,
        run: fn(usize, &[u8]) -> usize,
        name_of: fn(usize) -> S,
    ) -> Self {
        Self { progress: Progress::new(table.start, name_of), table, run }
    }

    /// Reads the next chunk, which is text or bytes.
    ///
    /// # Errors
    ///
    /// A transition is missing, or the machine reads characters and the bytes are not UTF-8.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error<S, I>> {
        let (table, run) = (self.table, self.run);
        self.progress.feed(chunk.as_ref(), &mut |state, symbols| match run(state, symbols) {
            reached if reached == table.dead() => table.locate(state, symbols),
            reached => (reached, symbols.len()),
        })
    }

    /// Whether the whole input is accepted.
    ///
    /// # Errors
    ///
    /// An earlier [`feed`](Self::feed) failed, or the input ends inside a character.
    pub fn finish(self) -> Result<bool, Error<S, I>> {
        self.progress.finish().map(|()| self.table.accepts(self.progress.state))
    }

    /// The number of bytes read, not counting the start of a character that is cut.
    pub const fn position(&self) -> usize {
        self.progress.position
    }
}

/// A transducer that reads chunks and writes `str` or `[u8]`, from a generated `stream()`.
///
/// It treats cuts and errors as [`Stream`] does, and allocates nothing.
///
/// ```
/// automata_runtime::automata! { mealy Unix = replace { "\r\n" => "\n" }; }
///
/// let (mut stream, mut output) = (Unix::stream(), String::new());
/// for chunk in ["one\r", "\ntwo\r"] {
///     stream.feed(chunk, |piece| output.push_str(piece)).unwrap();
/// }
/// assert_eq!(output, "one\ntwo");
/// // Only the end of the input shows that no line feed follows.
/// stream.finish(|piece| output.push_str(piece)).unwrap();
/// assert_eq!(output, "one\ntwo\r");
/// ```
#[derive(Clone, Copy)]
#[must_use = "a stream does nothing until it is fed"]
pub struct TextStream<S, I, O> {
    progress: Progress<S, I>,
    machine: &'static Transducer,
    translate: Translate,
    /// A Moore machine's first output, until it is written.
    opening: Option<usize>,
    output: PhantomData<O>,
}

impl<S, I: Symbol, O: Symbol> TextStream<S, I, O> {
    #[doc(hidden)]
    pub const fn new(
        machine: &'static Transducer,
        translate: Translate,
        name_of: fn(usize) -> S,
    ) -> Self {
        let progress = Progress::new(machine.table.start, name_of);
        Self { progress, machine, translate, opening: Some(machine.opening), output: PhantomData }
    }

    /// Reads the next chunk, and passes what it produces to `write`, in pieces of any length.
    ///
    /// # Errors
    ///
    /// A transition is missing, or the machine reads characters and the bytes are not UTF-8.
    /// The output up to that point has been written.
    pub fn feed(
        &mut self,
        chunk: impl AsRef<[u8]>,
        mut write: impl FnMut(&O::Slice),
    ) -> Result<(), Error<S, I>> {
        self.feed_bytes(chunk.as_ref(), &mut |bytes| write(O::slice_of(bytes)))
    }

    /// Ends the input, and passes any last output to `write`.
    ///
    /// # Errors
    ///
    /// An earlier [`feed`](Self::feed) failed, or the input may not end here.
    pub fn finish(mut self, mut write: impl FnMut(&O::Slice)) -> Result<(), Error<S, I>> {
        self.finish_bytes(&mut |bytes| write(O::slice_of(bytes)))
    }

    /// The number of bytes read, not counting the start of a character that is cut.
    pub const fn position(&self) -> usize {
        self.progress.position
    }

    fn open(&mut self, sink: Sink<'_>) {
        if let Some(opening) = self.opening.take() {
            self.machine.write(opening, sink);
        }
    }

    pub(super) fn feed_bytes(&mut self, chunk: &[u8], sink: Sink<'_>) -> Result<(), Error<S, I>> {
        self.open(sink);
        self.progress.feed(chunk, &mut |state, symbols| (self.translate)(state, symbols, sink))
    }

    pub(super) fn finish_bytes(&mut self, sink: Sink<'_>) -> Result<(), Error<S, I>> {
        self.open(sink);
        self.progress.finish()?;
        let ending = self.machine.ending(self.progress.state);
        self.machine
            .write(ending.ok_or_else(|| self.progress.error(ErrorKind::UnexpectedEnd))?, sink);
        Ok(())
    }

    /// The stream once it has opened, read so many bytes, and come to `state`.
    #[cfg(feature = "alloc")]
    pub(super) fn resumed(mut self, state: usize, read: usize) -> Self {
        self.progress.state = state;
        self.progress.position = read;
        Self { opening: None, ..self }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn error(&self, kind: ErrorKind<I>) -> Error<S, I> {
        self.progress.error(kind)
    }

    /// Reads the rest of the input, which is whole symbols.
    #[cfg(feature = "alloc")]
    pub(super) fn whole(mut self, input: &[u8], sink: Sink<'_>) -> Result<(), Error<S, I>> {
        self.open(sink);
        let run = &mut |state, symbols: &[u8]| (self.translate)(state, symbols, sink);
        self.progress.feed_valid(input, run)?;
        self.finish_bytes(sink)
    }
}

/// A transducer that reads chunks and writes values of another type, from a generated `stream()`.
///
/// It treats cuts and errors as [`Stream`] does, and allocates nothing.
///
/// ```
/// automata_runtime::automata! {
///     mealy Edges -> Option<enum { rise, fall }> {
///         start low;
///         low  { '0' => _, '1' => high / rise }
///         high { '1' => _, '0' => low / fall }
///     }
/// }
///
/// let (mut stream, mut edges) = (Edges::stream(), Vec::new());
/// stream.feed("00110", |edge| edges.push(edge)).unwrap();
/// assert_eq!(edges, [EdgesOutput::Rise, EdgesOutput::Fall]);
/// ```
#[must_use = "a stream does nothing until it is fed"]
pub struct ValueStream<S, I, O> {
    /// Writes the number of each value as a character.
    numbers: TextStream<S, I, char>,
    value_of: ValueOf<I, O>,
}

enum ValueOf<I, O> {
    Constant(fn(usize) -> O),
    /// Takes the symbol that was read too.
    Computed(fn(usize, I) -> O),
}

impl<S, I: Symbol, O> ValueStream<S, I, O> {
    #[doc(hidden)]
    pub const fn new(numbers: TextStream<S, I, char>, value_of: fn(usize) -> O) -> Self {
        Self { numbers, value_of: ValueOf::Constant(value_of) }
    }

    #[doc(hidden)]
    pub const fn computed(numbers: TextStream<S, I, char>, value_of: fn(usize, I) -> O) -> Self {
        Self { numbers, value_of: ValueOf::Computed(value_of) }
    }

    /// Reads the next chunk, and passes each value that it produces to `write`.
    ///
    /// # Errors
    ///
    /// As for [`TextStream::feed`].
    pub fn feed(
        &mut self,
        chunk: impl AsRef<[u8]>,
        mut write: impl FnMut(O),
    ) -> Result<(), Error<S, I>> {
        let ValueOf::Computed(value_of) = self.value_of else {
            return self.numbers.feed(chunk, each_value(self.value_of, write));
        };
        let machine = self.numbers.machine;
        self.numbers.progress.feed(chunk.as_ref(), &mut |mut state, symbols| {
            let mut at = 0;
            while let Some((symbol, length)) = I::first_of(&symbols[at..])
                && let Some((target, output)) = machine.step(state, machine.table.class_of(symbol))
            {
                let numbers = machine.texts.text::<char>(output, None);
                numbers.for_each(|number| write(value_of(number as usize, symbol)));
                state = target;
                at += length;
            }
            (state, at)
        })
    }

    /// Ends the input, and passes any last values to `write`.
    ///
    /// # Errors
    ///
    /// As for [`TextStream::finish`].
    pub fn finish(self, write: impl FnMut(O)) -> Result<(), Error<S, I>> {
        self.numbers.finish(each_value(self.value_of, write))
    }

    /// The number of bytes read, not counting the start of a character that is cut.
    pub const fn position(&self) -> usize {
        self.numbers.position()
    }
}

/// For values that do not depend on what was read.
fn each_value<I: Symbol, O>(value_of: ValueOf<I, O>, mut write: impl FnMut(O)) -> impl FnMut(&str) {
    let value = move |number: char| match value_of {
        ValueOf::Constant(value_of) => value_of(number as usize),
        ValueOf::Computed(value_of) => value_of(number as usize, I::ZERO),
    };
    move |numbers| numbers.chars().map(value).for_each(&mut write)
}

impl<I, O> Clone for ValueOf<I, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I, O> Copy for ValueOf<I, O> {}

impl<S: Copy, I: Symbol, O> Clone for ValueStream<S, I, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Copy, I: Symbol, O> Copy for ValueStream<S, I, O> {}

fn describe<S: fmt::Debug, I: Symbol>(
    name: &str,
    progress: &Progress<S, I>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut fields = f.debug_struct(name);
    fields.field("state", &progress.named_state()).field("position", &progress.position);
    fields.finish_non_exhaustive()
}

impl<S: fmt::Debug, I: Symbol> fmt::Debug for Stream<S, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe("Stream", &self.progress, f)
    }
}

impl<S: fmt::Debug, I: Symbol, O> fmt::Debug for TextStream<S, I, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe("TextStream", &self.progress, f)
    }
}

impl<S: fmt::Debug, I: Symbol, O> fmt::Debug for ValueStream<S, I, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe("ValueStream", &self.numbers.progress, f)
    }
}
