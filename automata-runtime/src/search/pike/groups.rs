//! The groups of a known match, by threads that carry their positions.

use super::threads::{Payload, PikeVm, Progress, scratch_length};
use crate::search::machine::Machine;
use crate::search::slots::Slot;
use crate::search::span::Span;
use crate::search::symbols::Symbols;
use crate::search::truths::Truths;
use crate::store::{STACK_WORDS, with_scratch};

/// The most slots that a thread carries.
const WIDEST: usize = 16;
/// The scratch words that are worth spending to save a pass, however small the machine is.
const MODEST_WORDS: usize = 512;

/// Fills zeroed `slots` with the groups of the match at `span`.
///
/// Threads carry as many slots as fit in twice the stack of a search, and the match is run again for the rest.
pub fn fill_groups(
    machine: &Machine,
    symbols: &Symbols,
    input: &[u8],
    span: Span,
    slots: &mut [Slot],
    truths: &mut Truths,
) {
    let most = (2 * scratch_length(machine, 1)).clamp(MODEST_WORDS, STACK_WORDS);
    let fits = |&width: &usize| scratch_length(machine, width) <= most;
    let width = (1..=WIDEST.min(slots.len() - 2)).rev().find(fits).unwrap_or(WIDEST / 2);
    for (pass, part) in slots[2..].chunks_mut(width).enumerate() {
        let payload = Payload { first_slot: 2 + pass * width, width: part.len() };
        with_scratch(scratch_length(machine, payload.width), &mut |scratch| {
            let mut vm =
                PikeVm::new(machine, symbols, payload, scratch, Progress::default(), truths);
            let mut at = span.start;
            // The last thread to accept is the match's own.
            while at <= span.end {
                let (class, width) = vm.symbol(input, at);
                let empty = &mut [0; WIDEST][..payload.width];
                vm.step(input, at, class, (at == span.start).then_some(empty), &mut |positions| {
                    for (slot, &position) in part.iter_mut().zip(positions) {
                        *slot = Slot(position);
                    }
                });
                at += width;
            }
        });
    }
}
