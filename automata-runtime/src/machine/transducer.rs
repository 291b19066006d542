//! Running a transducer over a string.
//!
//! Like an acceptor, this is inlined into the generated function, where the tables are constants.

use super::outputs::Texts;
use super::symbol::Symbol;
use super::table::{Entries, Table};
use crate::utf8;

/// Output gathers on the stack, and small systems have little of it.
const BUFFER: usize = if cfg!(feature = "std") { 2048 } else { 128 };
/// A buffer that costs nothing to clear, for short inputs.
const SMALL_BUFFER: usize = 128;
/// The longest run that is copied with moves of a fixed size.
const SHORT_RUN: usize = 64;
/// Bytes that [`ByteRows`] translate between checks.
const BLOCK: usize = 16;
/// A word of [`ByteRows`] has a byte for each live state.
const MAX_ROW_STATES: usize = 8;

/// For each byte, the targets and the outputs of up to eight states, each a byte of one word.
///
/// A state is kept as the position of its byte, so two shifts make a step.
#[derive(Debug)]
pub struct ByteRows {
    targets: [u64; 256],
    outputs: [u64; 256],
}

/// Marks a target for which the rows do not do. A shift ignores this bit of its count.
const IRREGULAR: u64 = 0x80;
const EACH_BYTE: u64 = u64::MAX / 0xFF;

impl ByteRows {
    /// The machine has at most eight live states, and reads symbols of type `I`.
    pub const fn new<I: Symbol>(machine: &Transducer) -> Self {
        let mut rows = Self { targets: [IRREGULAR * EACH_BYTE; 256], outputs: [0; 256] };
        let mut byte = 0;
        while byte < if I::IS_CHAR { 128 } else { 256 } {
            let class = machine.table.class_of_byte(byte as u8);
            let (mut targets, mut outputs, mut state) =
                ([IRREGULAR as u8; MAX_ROW_STATES], [0; MAX_ROW_STATES], 0);
            while state < machine.table.dead() {
                if let Some((target, output)) = machine.step(state, class) {
                    let record = machine.texts.record(output);
                    if record.len() + record.echoes() as usize == 1 && !record.continues() {
                        targets[state] = target as u8 * 8;
                        outputs[state] = if record.echoes() { byte as u8 } else { record.0[0] };
                    }
                }
                state += 1;
            }
            rows.targets[byte] = u64::from_le_bytes(targets);
            rows.outputs[byte] = u64::from_le_bytes(outputs);
            byte += 1;
        }
        rows
    }

    /// Translates whole blocks while they fit and each step writes exactly one byte. Gives the
    /// state after them, and their length.
    fn translate(&self, state: usize, input: &[u8], output: &mut [u8]) -> (usize, usize) {
        // There are no vectors here, but the newer levels also have a cheaper shift.
        #[cfg(feature = "simd")]
        return fearless_simd::dispatch!(crate::vector::level::current(), _ => self.blocks(state, input, output));
        #[cfg(not(feature = "simd"))]
        self.blocks(state, input, output)
    }

    #[inline(always)]
    fn blocks(&self, state: usize, input: &[u8], output: &mut [u8]) -> (usize, usize) {
        let (mut position, mut done) = (state as u64 * 8, 0);
        for (input, output) in
            input.as_chunks::<BLOCK>().0.iter().zip(output.as_chunks_mut::<BLOCK>().0)
        {
            let (mut next, mut seen) = (position, 0);
            for (&byte, output) in input.iter().zip(output) {
                *output = self.outputs[usize::from(byte)].wrapping_shr(next as u32) as u8;
                next = self.targets[usize::from(byte)].wrapping_shr(next as u32);
                seen |= next;
            }
            if seen & IRREGULAR != 0 {
                break;
            }
            (position, done) = (next, done + BLOCK);
        }
        ((position as usize & 63) / 8, done)
    }
}

/// A Mealy machine from characters or bytes to characters or bytes.
#[derive(Clone, Copy, Debug)]
pub struct Transducer {
    pub table: Table,
    pub texts: Texts,
    /// The output of each transition, laid out like the table's targets.
    outputs: Entries,
    /// What each state writes if the input ends in it.
    endings: Entries,
    /// The output before any input.
    pub(super) opening: usize,
    rows: Option<&'static ByteRows>,
}

impl Transducer {
    pub const fn new(
        table: Table,
        texts: Texts,
        outputs: Entries,
        endings: Entries,
        opening: usize,
    ) -> Self {
        Self { table, texts, outputs, endings, opening, rows: None }
    }

    pub const fn with_rows(self, rows: &'static ByteRows) -> Self {
        Self { rows: Some(rows), ..self }
    }

    #[cfg(feature = "alloc")]
    pub(super) const fn has_rows(&self) -> bool {
        self.rows.is_some()
    }

    /// The target and the output.
    #[inline(always)]
    pub const fn step(&self, state: usize, class: usize) -> Option<(usize, usize)> {
        match self.table.step(state, class) {
            Some(target) => Some((target, self.outputs.get(self.table.edge(state, class)))),
            None => None,
        }
    }

    /// The output at the end of the input, if it may end in `state`.
    #[inline]
    pub const fn ending(&self, state: usize) -> Option<usize> {
        if self.table.accepts(state) { Some(self.endings.get(state)) } else { None }
    }

    /// Passes on an output that echoes nothing.
    pub(super) fn write(&self, output: usize, sink: &mut dyn FnMut(&[u8])) {
        let mut buffer = Buffer { bytes: &mut [0; SMALL_BUFFER], length: 0, sink };
        buffer.write(self.texts, output, [0; 4], 0);
        buffer.flush();
    }

    /// Translates valid `input` up to a missing transition, and gives the state and the position
    /// reached. `sink` gets whole symbols.
    ///
    /// `echoed(state, at)` is the end of a run from `at` that `state` only copies, if the plan
    /// looks for such runs in that state.
    #[inline(always)]
    pub fn run<I: Symbol>(
        &self,
        mut state: usize,
        input: &[u8],
        sink: &mut dyn FnMut(&[u8]),
        echoed: impl Fn(usize, usize) -> Option<usize>,
    ) -> (usize, usize) {
        let (mut small, mut large);
        let bytes: &mut [u8] = if input.len() < SMALL_BUFFER {
            small = [0; SMALL_BUFFER];
            &mut small
        } else {
            large = [0; BUFFER];
            &mut large
        };
        let mut buffer = Buffer { bytes, length: 0, sink };
        let (mut at, mut rows_from) = (0, 0);
        loop {
            if let Some(end) = echoed(state, at) {
                buffer.copy(&input[at..], end - at);
                at = end;
            }
            if let Some(rows) = self.rows.filter(|_| at >= rows_from && input.len() - at >= BLOCK) {
                buffer.room::<BLOCK>();
                let (target, done) =
                    rows.translate(state, &input[at..], &mut buffer.bytes[buffer.length..]);
                (state, at, buffer.length) = (target, at + done, buffer.length + done);
                if done > 0 {
                    continue;
                }
                rows_from = at + BLOCK;
            }
            let Some(&byte) = input.get(at) else { break };
            let (class, read, length) = if I::IS_CHAR && !byte.is_ascii() {
                let continued = |ahead: usize| input.get(at + ahead).copied().unwrap_or(0);
                (self.table.classes.at(input, at).0, [0, 1, 2, 3].map(continued), utf8::width(byte))
            } else {
                (self.table.class_of_byte(byte), [byte, 0, 0, 0], 1)
            };
            let Some((target, output)) = self.step(state, class) else { break };
            buffer.write(self.texts, output, read, length);
            (state, at) = (target, at + length);
        }
        buffer.flush();
        (state, at)
    }
}

/// Writes of a fixed size that may overshoot, because those compile to single moves.
struct Buffer<'a> {
    bytes: &'a mut [u8],
    length: usize,
    sink: &'a mut dyn FnMut(&[u8]),
}

impl Buffer<'_> {
    #[inline(always)]
    fn flush(&mut self) {
        if self.length > 0 {
            (self.sink)(&self.bytes[..self.length]);
            self.length = 0;
        }
    }

    #[inline(always)]
    fn room<const N: usize>(&mut self) -> &mut [u8; N] {
        if self.length + N > self.bytes.len() {
            self.flush();
        }
        self.bytes[self.length..].first_chunk_mut().expect("an empty buffer has room")
    }

    /// `read` begins with the `length` bytes to echo.
    #[inline(always)]
    fn write(&mut self, texts: Texts, mut output: usize, read: [u8; 4], length: usize) {
        loop {
            let record = texts.record(output);
            let room = self.room::<12>();
            room[..8].copy_from_slice(&record.0);
            room[record.len()..][..4].copy_from_slice(&read);
            self.length += record.len() + length * usize::from(record.echoes());
            if !record.continues() {
                return;
            }
            output += 1;
        }
    }

    /// Writes the first `length` bytes of `source`.
    #[inline(always)]
    fn copy(&mut self, source: &[u8], length: usize) {
        if let Some(block) = source.first_chunk::<SHORT_RUN>().filter(|block| length <= block.len())
        {
            *self.room() = *block;
        } else if let Some(room) = self.bytes[self.length..].get_mut(..length) {
            room.copy_from_slice(&source[..length]);
        } else {
            self.flush();
            return (self.sink)(&source[..length]);
        }
        self.length += length;
    }
}
