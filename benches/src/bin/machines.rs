//! Generated acceptors and transducers beside the loops that one would write by hand.

use std::hint::black_box;

use automata_runtime::{VectorLevel, automata, limit_vector_level};
use benches::race;

const LENGTH: usize = 1 << 20;

automata! {
    // The n-th symbol from the right needs 2^n states, and no branch predictor can follow them.
    language Last2 = "[01]*1[01]";
    language Last3 = "[01]*1[01]{2}";
    language Last4 = "[01]*1[01]{3}";
    language Last5 = "[01]*1[01]{4}";
    language Last6 = "[01]*1[01]{5}";
    language Last7 = "[01]*1[01]{6}";

    // Classes so scattered that vectors cannot look them up, so each byte takes a shuffle.
    language Marked(u8) = r"(?x-u)[
        \x00-\x07 \x10-\x17 \x20-\x27 \x30-\x37 \x40-\x47 \x50-\x57 \x60-\x67 \x70-\x77
        \x80-\x87 \x90-\x97 \xA0-\xA7 \xB0-\xB7 \xC0-\xC7 \xD0-\xD7 \xE0-\xE7 \xF0-\xF7]";
    language Bytes4(u8) = concat("(?s-u).*", Marked, "(?s-u).{3}");
    language Bytes6(u8) = concat("(?s-u).*", Marked, "(?s-u).{5}");

    /// Remembers the high bits of the last three bytes.
    mealy Delay(u8) -> u8 {
        start s0;
        s0 { c @ ..0x80 => s0 / c, _ => s1 / 0 }
        s1 { c @ ..0x80 => s2 / c, _ => s3 / 0 }
        s2 { ..0x80 => s4 / 2, _ => s5 / 0 }
        s3 { ..0x80 => s6 / 3, _ => s7 / 0 }
        s4 { ..0x80 => s0 / 1, c @ _ => s1 / c }
        s5 { ..0x80 => s2 / 1, c @ _ => s3 / c }
        s6 { ..0x80 => s4 / 1, _ => s5 / 6 }
        s7 { ..0x80 => s6 / 1, _ => s7 / 7 }
    }

    mealy Escape(char) -> str {
        start text;
        text {
            '<' => text / "&lt;", '>' => text / "&gt;", '&' => text / "&amp;",
            '"' => text / "&quot;", '\'' => text / "&#39;", c @ _ => text / c,
        }
    }
}

fn report(name: &str, bytes: usize, ours: &mut dyn FnMut() -> u64, plain: &mut dyn FnMut() -> u64) {
    let [ours, plain] = race(&mut [ours, plain])[..] else { unreachable!() };
    assert_eq!(ours.result, plain.result, "{name}");
    let (speed, plain_speed) = (ours.throughput(bytes), plain.throughput(bytes));
    println!("{name:<28} {speed:>8.0} {plain_speed:>8.0} {:>6.1}x", ours.ratio_to(plain));
}

/// `input` through the machine that remembers the last `bits` symbols, each a bit or neither.
fn acceptor(
    name: &str,
    bits: u32,
    bit_of: fn(u8) -> Option<u8>,
    input: &[u8],
    ours: &dyn Fn() -> bool,
) {
    let dead = 1u8 << bits;
    let target = |state: u8, byte| {
        bit_of(byte).filter(|_| state < dead).map_or(dead, |bit| (state << 1 | bit) % dead)
    };
    let table: Vec<[u8; 256]> =
        (0..=255).map(|state| std::array::from_fn(|byte| target(state, byte as u8))).collect();
    let table: &[[u8; 256]; 256] = table[..].try_into().expect("a row for each state");
    report(&format!("{name}, {dead} states"), input.len(), &mut || ours().into(), &mut || {
        let last = black_box(input)
            .iter()
            .fold(0, |state, &byte| table[usize::from(state)][usize::from(byte)]);
        (dead / 2..dead).contains(&last).into()
    });
}

fn checksum(output: &[u8]) -> u64 {
    let sample = black_box(output).iter().step_by(1021);
    sample.fold(output.len() as u64, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
}

fn mealy(input: &[u8]) {
    let table = DelayState::ALL.map(|state| {
        std::array::from_fn::<_, 256, _>(|byte| {
            let mut machine = Delay::from_state(state);
            let output = machine.step(byte as u8).expect("a complete machine");
            (machine.state() as u8, output)
        })
    });
    let ours = &mut || checksum(&Delay::translate(black_box(input)).expect("a complete machine"));
    report("byte Mealy, 8 states", input.len(), ours, &mut || {
        let (mut state, mut output) = (0, vec![0; input.len()]);
        for (&byte, output) in black_box(input).iter().zip(&mut output) {
            (state, *output) = table[usize::from(state)][usize::from(byte)];
        }
        checksum(&output)
    });
}

fn escaper(text: &str) {
    let ours = &mut || {
        checksum(Escape::translate(black_box(text)).expect("a complete machine").as_bytes())
    };
    report("HTML escaper, English", text.len(), ours, &mut || {
        let mut output = String::with_capacity(text.len() + text.len() / 8);
        for symbol in black_box(text).chars() {
            match symbol {
                '<' => output.push_str("&lt;"),
                '>' => output.push_str("&gt;"),
                '&' => output.push_str("&amp;"),
                '"' => output.push_str("&quot;"),
                '\'' => output.push_str("&#39;"),
                other => output.push(other),
            }
        }
        checksum(output.as_bytes())
    });
}

/// Sentences of common words, a third of them in quotes.
fn prose(rng: &mut fastrand::Rng) -> String {
    let words: Vec<&str> =
        "the of and to a in that it was he for on with as his they at be this from \
        have or by one had not but what all were when we there can your which their said it's \
        about many then them these would other into more people could first water between little"
            .split(' ')
            .collect();
    let mut text = String::new();
    while text.len() < LENGTH {
        let sentence: Vec<&str> =
            (0..rng.usize(4..24)).map(|_| words[rng.usize(..words.len())]).collect();
        let quote = if rng.u8(..3) == 0 { "\"" } else { "" };
        text += &format!("{quote}{}.{quote} ", sentence.join(" "));
    }
    text
}

/// Takes a file of English text, and `avx2`, `sse4` or `baseline` to hold the vectors down.
fn main() -> std::io::Result<()> {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut english = prose(rng);
    for argument in std::env::args().skip(1) {
        match argument.as_str() {
            "avx2" => limit_vector_level(VectorLevel::Avx2),
            "sse4" => limit_vector_level(VectorLevel::Sse4),
            "baseline" => limit_vector_level(VectorLevel::Baseline),
            path => english = std::fs::read_to_string(path)?,
        }
    }
    let digits: String = (0..LENGTH).map(|_| rng.char('0'..='1')).collect();
    let bytes: Vec<u8> = (0..LENGTH).map(|_| rng.u8(..)).collect();

    println!("{:<28} {:>8} {:>8} {:>7}", "MB/s", "ours", "plain", "ratio");
    let of_digits = [
        Last2::accepts,
        Last3::accepts,
        Last4::accepts,
        Last5::accepts,
        Last6::accepts,
        Last7::accepts,
    ];
    for (bits, accepts) in (2..).zip(of_digits) {
        let digit = |byte: u8| byte.checked_sub(b'0').filter(|&bit| bit < 2);
        acceptor("char DFA", bits, digit, digits.as_bytes(), &|| accepts(black_box(&digits)));
    }
    let is_marked = |byte: u8| Some(u8::from(byte & 8 == 0));
    acceptor("byte DFA", 4, is_marked, &bytes, &|| Bytes4::accepts(black_box(&bytes)));
    acceptor("byte DFA", 6, is_marked, &bytes, &|| Bytes6::accepts(black_box(&bytes)));
    mealy(&bytes);
    escaper(&english);
    Ok(())
}
