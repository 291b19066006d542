//! Running an acceptor over a long input.
//!
//! It skips a run of bytes on which the state stays, reads a piece of what follows by shuffles or
//! by the scalar loop, and looks for a run again.

use super::acceptor::{Acceptor, BLOCK};

/// Below this length, an input is read with no search for runs.
const SHORTEST_TO_SKIP: usize = 64;
/// The most that is read between two searches for a run.
const LONGEST_PIECE: usize = 1 << 16;

impl Acceptor {
    /// Whether valid `input` is accepted. `long` is a function that calls [`Self::run`].
    #[inline(always)]
    pub fn accepts(&self, input: &[u8], long: fn(usize, &[u8]) -> usize) -> bool {
        if input.len() < SHORTEST_TO_SKIP {
            self.accepts_scalar(input)
        } else {
            self.table.accepts(long(self.table.start, input))
        }
    }

    /// The state after valid `input`, which may be the dead one.
    ///
    /// `stay(state, input)` is the length of a run at the start of `input` in which `state` stays,
    /// or 0 if the plan looks for none there. `scalar` calls [`Self::run_scalar`].
    #[inline(always)]
    pub fn run(
        &self,
        mut state: usize,
        mut input: &[u8],
        stay: impl Fn(usize, &[u8]) -> usize,
        scalar: fn(usize, &[u8]) -> usize,
    ) -> usize {
        // The piecees between searches grow while runs are short, so searching costs little.
        // The first is short too, since most inputs that fail do so early.
        let mut length = 0;
        while !input.is_empty() && !self.table.is_settled(state) {
            let run = stay(state, input);
            input = input.get(run..).unwrap_or_default();
            length = if run >= SHORTEST_TO_SKIP {
                BLOCK
            } else {
                (length * 8).clamp(BLOCK, LONGEST_PIECE)
            };
            let (piece, rest) = input.split_at(self.boundary(input, length.min(input.len())));
            (state, input) = (self.through(state, piece, scalar), rest);
        }
        state
    }

    #[inline(always)]
    fn through(&self, state: usize, input: &[u8], scalar: fn(usize, &[u8]) -> usize) -> usize {
        #[cfg(feature = "simd")]
        if self.shuffles.is_some() || self.stride.is_some_and(|stride| !stride.windows.is_empty()) {
            return super::shuffle::run(self, state, input, scalar);
        }
        scalar(state, input)
    }
}
