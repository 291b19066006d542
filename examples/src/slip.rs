//! SLIP (RFC 1055), which cuts a serial line into frames.

use automata_runtime::automata;

/// What a byte from the line means.
#[derive(Clone, Copy, Debug)]
enum Action {
    Keep,
    Insert(u8),
    Deliver,
    Discard,
}

automata! {
    mealy Line(u8) -> Option<Action> {
        total;
        start between;
        between { 0xC0 => between, 0xDB => escaped, _ => inside / Keep }
        inside  { 0xC0 => between / Deliver, 0xDB => escaped, _ => inside / Keep }
        escaped {
            0xDC => inside / Insert(0xC0),
            0xDD => inside / Insert(0xDB),
            0xC0 => between / Discard,
            _ => damaged,
        }
        damaged { 0xC0 => between / Discard, _ => damaged }
    }

    /// Makes one frame of its whole input.
    pub mealy Encoder(u8) -> [u8] {
        total;
        start data;
        data { 0xC0 => data / [0xDB, 0xDC], 0xDB => data / [0xDB, 0xDD], b @ _ => data / b, end / 0xC0 }
    }
}

/// Why a frame was dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dropped {
    /// An escape byte was followed by something that it cannot escape.
    BadEscape,
    /// The frame does not fit the buffer.
    TooLong,
}

/// Gathers frames of up to `N` bytes, a byte at a time.
#[derive(Clone, Debug)]
pub struct Decoder<const N: usize> {
    line: Line,
    buffer: [u8; N],
    /// It goes on counting past `N`.
    length: usize,
}

impl<const N: usize> Decoder<N> {
    /// A decoder between frames.
    pub const fn new() -> Self {
        Self { line: Line::new(), buffer: [0; N], length: 0 }
    }

    /// Takes the next byte from the line, and gives the frame that it ends, if any.
    pub fn push(&mut self, byte: u8) -> Option<Result<&[u8], Dropped>> {
        let Ok(action) = self.line.step(byte);
        match action? {
            Action::Keep => self.store(byte),
            Action::Insert(meant) => self.store(meant),
            Action::Deliver => {
                let length = core::mem::take(&mut self.length);
                return Some(self.buffer.get(..length).ok_or(Dropped::TooLong));
            }
            Action::Discard => {
                self.length = 0;
                return Some(Err(Dropped::BadEscape));
            }
        }
        None
    }

    fn store(&mut self, byte: u8) {
        if let Some(slot) = self.buffer.get_mut(self.length) {
            *slot = byte;
        }
        self.length = self.length.saturating_add(1);
    }
}

impl<const N: usize> Default for Decoder<N> {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_frame_does_not_harm_the_next() {
        let mut decoder = Decoder::<3>::new();
        let mut ends = |line: &[u8], expected: Result<&[u8], Dropped>| {
            let (&last, before) = line.split_last().unwrap();
            before.iter().for_each(|&byte| assert_eq!(decoder.push(byte), None));
            assert_eq!(decoder.push(last), Some(expected));
        };
        ends(b"\xC0a\xDBxb\xC0", Err(Dropped::BadEscape));
        ends(b"abcd\xC0", Err(Dropped::TooLong));
        ends(b"\xDB\xDCa\xDB\xDD\xC0", Ok(b"\xC0a\xDB"));
    }
}
