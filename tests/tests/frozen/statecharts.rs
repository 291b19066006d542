//! Machines with a context, computed outputs, and the forms of `translate`.

use std::borrow::Cow;

mod generated {
    include!("v0_2/transducers.rs");
}

use generated::{Frames, Latch, Nibbles, Quote, Words};

#[derive(Default)]
pub struct Log<'a>(Vec<&'a [u8]>);

impl<'a> Log<'a> {
    fn note(&mut self, text: &'static str) {
        self.keep(text.as_bytes());
    }

    fn keep(&mut self, part: &'a [u8]) {
        self.0.push(part);
    }

    fn size(&self) -> u8 {
        3
    }

    fn check(&mut self, byte: u8) -> Result<(), u8> {
        if byte == b'!' { Err(byte) } else { Ok(()) }
    }
}

#[test]
fn statecharts_make_the_same_calls() {
    let long = "=".repeat(100);
    let input = format!("  a~b{long}::xyzc;!");
    let (mut stream, mut log) = (Frames::stream(), Log::default());
    assert_eq!(stream.feed(&mut log, &input), Ok(110));
    assert_eq!(stream.feed(&mut log, &input[110..]).unwrap_err().position(), 112);
    assert_eq!(log.0, ["head", "a~b", &long, "xyz", "head", "c"].map(str::as_bytes));
    assert!(Frames::new().step(&mut log, b'=').is_err());

    let (mut stream, mut words) = (Words::stream(), Vec::new());
    for chunk in "a--b-größe".as_bytes().chunks(8) {
        stream.feed(&mut words, chunk).unwrap();
    }
    stream.finish(&mut words).unwrap();
    assert_eq!(words, ["b", "gr", "ö", "ße"]);

    let (mut latch, mut entries) = (Latch::new(), Vec::new());
    let steps =
        [true, false, true, false, true].map(|level| latch.step(&mut entries, level).is_ok());
    assert_eq!(steps, [true, true, true, true, false]);
}

#[test]
fn transducers_write_the_same() {
    assert_eq!(Nibbles::translate([0x2A]).unwrap(), [2, 10]);
    assert!(Nibbles::new().step(0xF1).unwrap().eq([15, 1]));
    assert!(matches!(Quote::translate_cow("plain"), Ok(Cow::Borrowed("plain"))));
    for count in [1, 200] {
        assert_eq!(Quote::translate(&"a\"".repeat(count)).unwrap(), "a\\\"".repeat(count));
    }
}
