//! `#[matcher]` beside the regex crate, on short fields and on long input.

use std::hint::black_box;

use automata_runtime::matcher;
use benches::race;
use fastrand::Rng;
use regex::Regex;

const FIELDS: usize = 50_000;
const LONG: usize = 1 << 20;

fn string(rng: &mut Rng, symbols: &str, length: std::ops::RangeInclusive<usize>) -> String {
    let symbols: Vec<char> = symbols.chars().collect();
    (0..rng.usize(length)).map(|_| symbols[rng.usize(..symbols.len())]).collect()
}

/// Fields from `make`, a third of them spoilt at a random place.
fn fields(make: impl Fn(&mut Rng) -> String) -> Vec<String> {
    let rng = &mut Rng::with_seed(2);
    let spoilt = (0..FIELDS).map(|_| {
        let mut symbols: Vec<char> = make(rng).chars().collect();
        if rng.u8(..3) == 0 {
            symbols.insert(rng.usize(..symbols.len()), '?');
        }
        symbols.into_iter().collect()
    });
    spoilt.collect()
}

fn long(unit: impl Fn(&mut Rng) -> String) -> Vec<String> {
    let (rng, mut text) = (&mut Rng::with_seed(3), String::new());
    while text.len() < LONG {
        text += &unit(rng);
    }
    vec![text]
}

fn count(inputs: &[String], test: impl Fn(&str) -> bool) -> u64 {
    black_box(inputs).iter().filter(|input| test(input)).count() as u64
}

macro_rules! compare {
    ($name:literal, $pattern:literal, $inputs:expr) => {{
        #[matcher($pattern)]
        fn plain(text: &str) -> bool;
        #[matcher($pattern)]
        const fn constant(text: &str) -> bool;

        let (inputs, peer) =
            ($inputs, Regex::new(concat!("^(?:", $pattern, ")$")).expect("a valid pattern"));
        let jobs: &mut [&mut dyn FnMut() -> u64] =
            &mut [&mut || count(&inputs, plain), &mut || count(&inputs, constant), &mut || {
                count(&inputs, |input| peer.is_match(input))
            }];
        let [plain, constant, peer] = race(jobs)[..] else { unreachable!() };
        assert!(peer.result > 0 && [plain.result, constant.result] == [peer.result; 2], $name);
        let speed = plain.throughput(inputs.iter().map(String::len).sum());
        println!(
            "{:<24} {speed:>8.0} {:>8.1}x {:>8.1}x",
            $name,
            plain.ratio_to(peer),
            constant.ratio_to(peer)
        );
    }};
}

fn main() {
    const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
    const NAME: &str = "abcdefghijklmnopqrstuvwxyz_0123456789";
    const DIGITS: &str = "0123456789";
    const HEX: &str = "0123456789abcdef";
    const RUSSIAN: &str = "абвгдежзиклмнопрстуфхцчшэюя";
    let joined = |rng: &mut Rng, symbols, lengths: &[usize]| {
        lengths
            .iter()
            .map(|&length| string(rng, symbols, length..=length))
            .collect::<Vec<_>>()
            .join("-")
    };
    let identifier = |rng: &mut Rng| string(rng, LOWER, 1..=1) + &string(rng, NAME, 0..=14);
    let address = |rng: &mut Rng| [0; 4].map(|_| rng.u8(..).to_string()).join(".");
    let email = |rng: &mut Rng| format!("{}@{}.org", identifier(rng), identifier(rng));

    println!("{:<24} {:>8} {:>9} {:>9}", "beside regex", "MB/s", "fn", "const fn");
    compare!("identifiers", "[a-z_][a-z0-9_]*", fields(identifier));
    compare!("Unicode identifiers", r"\p{XID_Start}\p{XID_Continue}*", fields(identifier));
    compare!("Russian words", r"\w+", fields(|rng| string(rng, RUSSIAN, 1..=12)));
    compare!("dates", r"\d{4}-\d{2}-\d{2}", fields(|rng| joined(rng, DIGITS, &[4, 2, 2])));
    compare!("code points", "(?:10|[0-9a-f])?[0-9a-f]{4}", fields(|rng| string(rng, HEX, 1..=7)));
    compare!(
        "UUIDs",
        "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}",
        fields(|rng| joined(rng, HEX, &[8, 4, 4, 4, 12]))
    );
    compare!(
        "IPv4 addresses",
        r"(?:(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])",
        fields(address)
    );
    compare!("e-mail addresses", r"[\w.+-]+@[\w-]+\.[\w.-]+", fields(email));
    compare!("1 MB identifier", "[a-z_0-9]+", long(identifier));
    compare!("1 MB of words", r"[\w ]*", long(|rng| identifier(rng) + " "));
    compare!("1 MB of Russian", r"[\w ]*", long(|rng| string(rng, RUSSIAN, 1..=12) + " "));
    compare!(
        "1 MB of addresses",
        r"(?:(?:[0-9]{1,3}\.){3}[0-9]{1,3}\n)*",
        long(|rng| address(rng) + "\n")
    );
    compare!("1 MB of numbers", r"(?:[0-9]+,)*", long(|rng| string(rng, DIGITS, 1..=9) + ","));
}
