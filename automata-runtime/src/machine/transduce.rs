//! The iterator behind every `transduce`.

use super::error::{Error, ErrorKind, NoTransition, UnexpectedEnd};

/// `opening`, the outputs of each step, and those of `finish`. An error is the last item.
#[inline]
pub fn transduce<M, S, I, W: IntoIterator, E: Into<NoTransition<S, I>>>(
    machine: M,
    opening: Option<W>,
    input: impl IntoIterator<Item = I>,
    step: impl Fn(&mut M, I) -> Result<W, E>,
    finish: impl Fn(M) -> Result<W, UnexpectedEnd<S>>,
) -> impl Iterator<Item = Result<W::Item, Error<S, I>>> {
    let (mut running, mut input) = (Some(machine), input.into_iter().enumerate());
    let (mut pending, mut position) = (opening.map(W::into_iter), 0);
    core::iter::from_fn(move || {
        loop {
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
        }
    })
}
