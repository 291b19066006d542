//! Searching an input that arrives in pieces.
//!
//! Matches that are settled well before the end of a piece are found by the ordinary search. From
//! where one could still be under way, the Pike VM runs, because it can stop and go on. It stays as far
//! from the end as a look-ahead can read. If look-arounds can read any distance, it waits for the end.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::cursor::Cursor;
use super::pike::{Doomed, Leftmost, PikeVm, Progress, START_ONLY, scratch_length};
use super::program::Program;
use super::span::Span;
use super::symbols::Input;
use super::truths::Truths;
use crate::utf8;

/// An assertion looks back over at most one character.
const CONTEXT: usize = 4;
/// With less than this to search, the ordinary search is not worth starting.
const WORTH_SEARCHING: usize = 64;

#[derive(Clone, Debug)]
pub struct Searcher {
    program: &'static Program,
    buffer: Vec<u8>,
    /// How many bytes have been dropped from the start of the buffer.
    dropped: u64,
    /// Where the next search starts, once `search` is over.
    at: usize,
    last_end: Option<usize>,
    search: Option<Leftmost>,
    scratch: Vec<usize>,
    progress: Progress,
    doomed: Doomed,
    /// The earliest position at which a match may still start.
    pending_from: usize,
}

impl Searcher {
    pub fn new(program: &'static Program) -> Self {
        Self {
            program,
            buffer: Vec::new(),
            dropped: 0,
            at: 0,
            last_end: None,
            search: None,
            scratch: vec![0; scratch_length(&program.machine, START_ONLY.width)],
            progress: Progress::default(),
            doomed: Doomed::new(&program.machine),
            pending_from: 0,
        }
    }

    /// The stretch of the stream that is held for a match that is not yet settled.
    pub fn pending(&self) -> Range<u64> {
        self.offset(self.pending_from.min(self.buffer.len()))..self.offset(self.buffer.len())
    }

    /// Where a match that the last read found is in the stream, and its bytes.
    #[inline]
    pub fn locate(&self, span: Span) -> (u64, &[u8]) {
        (self.offset(span.start), &self.buffer[span.start..span.end])
    }

    fn offset(&self, position: usize) -> u64 {
        self.dropped + position as u64
    }

    /// Reads a chunk, or the end of the input, and adds the matches that it settles to `found`.
    /// An error is the offset of malformed text.
    pub fn read(&mut self, chunk: Option<&[u8]>, found: &mut Vec<Span>) -> Result<(), u64> {
        self.compact();
        let checked = whole_symbols(&self.buffer);
        self.buffer.extend_from_slice(chunk.unwrap_or_default());
        let known =
            if chunk.is_some() { whole_symbols(&self.buffer) } else { self.buffer.len() + 1 };
        if self.program.input == Input::Text
            && let Err(error) = core::str::from_utf8(&self.buffer[checked..])
            && (error.error_len().is_some() || chunk.is_none())
        {
            let valid = checked + error.valid_up_to();
            self.search_before(valid, found);
            return Err(self.offset(valid));
        }
        self.search_before(known, found);
        Ok(())
    }

    /// Drops what no later match needs, once that is worth moving the rest.
    fn compact(&mut self) {
        let Some(reach) = self.program.symbols.reach() else { return };
        let context = CONTEXT * (1 + reach.behind);
        let removed = self.pending_from.min(self.buffer.len()).saturating_sub(context);
        if removed * 2 < self.buffer.len() {
            return;
        }
        self.buffer.drain(..removed);
        self.dropped += removed as u64;
        self.at = self.at.saturating_sub(removed);
        self.pending_from -= removed;
        self.last_end = self.last_end.and_then(|end| end.checked_sub(removed));
        let Program { machine, symbols, .. } = self.program;
        let (scratch, truths) = (&mut self.scratch, &mut { Truths::NEW });
        let vm = &mut PikeVm::new(machine, symbols, START_ONLY, scratch, self.progress, truths);
        if let Some(search) = &mut self.search {
            search.shift(removed, vm);
        }
        self.doomed.shift(removed);
    }

    /// Steps over the positions that what is before `known` settles. The position after the buffer is
    /// the end of the input.
    fn search_before(&mut self, known: usize, found: &mut Vec<Span>) {
        let (program, input) = (self.program, &self.buffer[..known.min(self.buffer.len())]);
        let Program { machine, symbols, .. } = program;
        let limit = match symbols.reach() {
            _ if known > input.len() => known,
            Some(reach) if reach.ahead == 0 => known,
            // Where bytes are read, an assertion within a look-ahead still sees a whole character.
            Some(reach) => symbols.back(
                input,
                known,
                reach.ahead + CONTEXT * usize::from(symbols.classes.reads_bytes()),
            ),
            None => return,
        };
        let (scratch, truths) = (&mut self.scratch, &mut { Truths::NEW });
        let vm = &mut PikeVm::new(machine, symbols, START_ONLY, scratch, self.progress, truths);
        let mut may_hurry = true;
        loop {
            let mut search = match self.search.take() {
                Some(search) => search,
                None if self.at >= limit => break,
                None => {
                    if core::mem::take(&mut may_hurry) && limit - self.at >= WORTH_SEARCHING {
                        let settled = match limit > input.len() {
                            true => limit,
                            false => program.whole.earliest(
                                program.symbols.classes,
                                input,
                                self.at..limit - CONTEXT,
                            ),
                        };
                        let mut cursor = Cursor::Fresh { at: self.at, last_end: self.last_end };
                        self.at = settled;
                        while let Some(span) =
                            cursor.next(program, input).filter(|span| span.start < settled)
                        {
                            found.push(span);
                            (self.at, self.last_end) = (settled.max(span.end), Some(span.end));
                        }
                        self.doomed = Doomed::new(&program.machine);
                        continue;
                    }
                    self.at = program.input.align(input, self.at);
                    Leftmost::new(self.at..limit, vm, &mut self.doomed)
                }
            };
            if !search.run(&program.opening, input, limit, vm, &mut self.doomed) {
                self.search = Some(search);
                break;
            }
            self.at = search.best.map_or(search.at, |span| span.end.max(span.start + 1));
            found.extend(
                search.best.filter(|span| self.last_end.replace(span.end) != Some(span.end)),
            );
        }
        self.pending_from = self.search.as_ref().map_or(self.at, |search| search.pending_from(vm));
        self.progress = vm.progress();
    }
}

/// The length of `bytes` without a last character that is cut short.
fn whole_symbols(bytes: &[u8]) -> usize {
    let last = if bytes.is_empty() { return 0 } else { utf8::start_before(bytes, bytes.len()) };
    if last + utf8::width(bytes[last]) > bytes.len() { last } else { bytes.len() }
}
