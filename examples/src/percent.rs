//! Percent-decoding, as the URL Standard has it: a `%` without two hex digits stays as it is.

automata_runtime::automata! {
    class hex = "[0-9A-Fa-f]";

    /// No input is refused.
    pub mealy Percent(u8) with Decoded<impl FnMut(&[u8])> {
        total;
        start text;
        text { '%' => first, plain @ _+ => _ / write(plain) }
        first {
            digit @ hex => second / hold(digit),
            '%' => _ / write(b"%"),
            other @ _ => text / write(&[b'%', other]),
            end / write(b"%"),
        }
        second {
            digit @ hex => text / decode(digit),
            '%' => first / give_up(),
            other @ _ => text / [give_up(), write(&[other])],
            end / give_up(),
        }
    }
}

/// Passes the decoded bytes to a closure.
pub struct Decoded<W> {
    first_digit: u8,
    write: W,
}

impl<W: FnMut(&[u8])> Decoded<W> {
    /// `write` gets pieces of any length.
    pub fn new(write: W) -> Self {
        Self { first_digit: 0, write }
    }

    fn write(&mut self, bytes: &[u8]) {
        (self.write)(bytes);
    }

    fn hold(&mut self, digit: u8) {
        self.first_digit = digit;
    }

    fn decode(&mut self, digit: u8) {
        let value = |digit: u8| (digit & 0xF) + 9 * (digit >> 6);
        self.write(&[value(self.first_digit) << 4 | value(digit)]);
    }

    fn give_up(&mut self) {
        self.write(&[b'%', self.first_digit]);
    }
}

/// Decodes a whole input.
pub fn decode(input: &[u8], write: impl FnMut(&[u8])) {
    Percent::run(&mut Decoded::new(write), input)
        .expect("the machine is total, and may end anywhere");
}
