//! What a step writes, where that may be several symbols.

use core::fmt;
use core::iter::FusedIterator;

/// `opening`, the outputs of each step, and those of `finish`. An error is the last item.
#[inline]
pub(crate) fn transduce<M, S, I, W: IntoIterator, E: Into<NoTransition<S, I>>>(
    machine: M,
    opening: Option<W>,
    input: impl IntoIterator<Item = I>,
    step: impl Fn(&mut M, I) -> Result<W, E>,
    finish: impl Fn(M) -> Result<W, UnexpectedEnd<S>>,
) -> impl Iterator<Item = Result<W::Item, Error<S, I>>> {
    let (mut running, mut input) = (Some(machine), input.into_iter().enumerate());
    let (mut pending, mut position) = (opening.map(W::into_iter), 0);
    core::iter::from_fn(move || loop {
        if let Some(output) = pending.as_mut().and_then(Iterator::next) {
            return Some(Ok(output));
        }
        let machine = running.as_mut()?;
        let written = match input.next() {
            Some((index, symbol)) => {
                position = index + 1;
                step(machine, symbol).map_err(|error| {
                    let NoTransition { state, symbol } = error.into();
                    Error { kind: ErrorKind::NoTransition(symbol), state, position: index }
                })
            }
            None => finish(running.take()?).map_err(|UnexpectedEnd { state }| Error {
                kind: ErrorKind::UnexpectedEnd,
                state,
                position,
            }),
        };
        match written {
            Ok(written) => pending = Some(written.into_iter()),
            Err(error) => {
                running = None;
                return Some(Err(error));
            }
        }
    })
}

/// The characters or bytes that one step of a `str` or `[u8]` machine writes, as an iterator.
#[must_use = "this is the output of the step"]
pub struct Text<O: Symbol> {
    first: &'static O::Slice,
    /// How many bytes of `first` have been given.
    given: usize,
    /// The symbol that was read, and the text that follows each copy of it.
    echoes: Option<(O, &'static [&'static O::Slice])>,
}

impl<O: Symbol> Text<O> {
    pub(crate) const fn of(text: &'static O::Slice) -> Self {
        Self { first: text, given: 0, echoes: None }
    }

    /// The parts, with `read` between each two.
    pub(crate) const fn joined(read: O, parts: &'static [&'static O::Slice]) -> Self {
        Self { first: parts[0], given: 0, echoes: Some((read, parts.split_at(1).1)) }
    }
}

impl<O: Symbol> Iterator for Text<O> {
    type Item = O;

    #[inline]
    fn next(&mut self) -> Option<O> {
        if let (Some(symbol), length) = O::at(self.first.as_ref(), self.given) {
            self.given += length;
            return Some(symbol);
        }
        let (read, rest) = self.echoes.as_mut()?;
        self.first = rest.split_off_first()?;
        self.given = 0;
        Some(*read)
    }
}

impl<O: Symbol> FusedIterator for Text<O> {}

impl<O: Symbol> Clone for Text<O> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<O: Symbol> fmt::Debug for Text<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl fmt::Display for Text<char> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().try_for_each(|symbol| fmt::Write::write_char(f, symbol))
    }
}

impl PartialEq<&str> for Text<char> {
    fn eq(&self, text: &&str) -> bool {
        self.clone().eq(text.chars())
    }
}

impl<T: AsRef<[u8]> + ?Sized> PartialEq<&T> for Text<u8> {
    fn eq(&self, bytes: &&T) -> bool {
        self.clone().eq(bytes.as_ref().iter().copied())
    }
}

/// The values that one step of a `[T]` machine writes, as an iterator.
#[derive(Clone)]
#[must_use = "this is the output of the step"]
pub struct Values<O: 'static> {
    /// `None` stands for `read`.
    pieces: &'static [Option<O>],
    read: Option<O>,
}

impl<O> Values<O> {
    pub(crate) const fn new(pieces: &'static [Option<O>], read: Option<O>) -> Self {
        Self { pieces, read }
    }
}

impl<O: Clone> Iterator for Values<O> {
    type Item = O;

    fn next(&mut self) -> Option<O> {
        self.pieces.split_off_first()?.as_ref().or(self.read.as_ref()).cloned()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.pieces.len(), Some(self.pieces.len()))
    }
}

impl<O: Clone> ExactSizeIterator for Values<O> {}
impl<O: Clone> FusedIterator for Values<O> {}

impl<O: Clone + fmt::Debug> fmt::Debug for Values<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The values, `N` at most, that one step works out from what it reads, as an iterator.
#[derive(Clone, Debug)]
#[must_use = "this is the output of the step"]
pub struct Computed<O, const N: usize> {
    values: [Option<O>; N],
}

impl<O, const N: usize> Computed<O, N> {
    pub(crate) const fn new(values: [Option<O>; N]) -> Self {
        Self { values }
    }
}

impl<O, const N: usize> Iterator for Computed<O, N> {
    type Item = O;

    #[inline]
    fn next(&mut self) -> Option<O> {
        self.values.iter_mut().find_map(Option::take)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.values.iter().flatten().count();
        (left, Some(left))
    }
}

impl<O, const N: usize> ExactSizeIterator for Computed<O, N> {}
impl<O, const N: usize> FusedIterator for Computed<O, N> {}
