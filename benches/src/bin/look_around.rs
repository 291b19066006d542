//! Look-around beside fancy-regex and, with the feature `pcre2`, PCRE2's JIT.
//!
//! Each row also says how much longer ten times the input takes.

use std::hint::black_box;

use automata_runtime::{Regex, regex};
use benches::{race, texts};
use fastrand::Rng;

const PASSWORDS: usize = 20_000;

type Job<'a> = Box<dyn FnMut() -> u64 + 'a>;

fn passwords() -> Vec<String> {
    let rng = &mut Rng::with_seed(1);
    let letters = b"abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzABCDEFGHIJKLM0123456789!_ ";
    let letter = |rng: &mut Rng| char::from(letters[rng.usize(..letters.len())]);
    (0..PASSWORDS).map(|_| (0..rng.usize(4..20)).map(|_| letter(rng)).collect()).collect()
}

fn ours<'a>(regex: Regex, inputs: &'a [&str]) -> Job<'a> {
    Box::new(move || match black_box(inputs) {
        [text] => regex.find_iter(text).map(|found| found.end() as u64).sum(),
        _ => inputs.iter().filter(|input| regex.is_match(input)).count() as u64,
    })
}

fn fancy<'a>(pattern: &str, inputs: &'a [&str]) -> Job<'a> {
    let mut builder = fancy_regex::RegexBuilder::new(pattern);
    let regex = builder.backtrack_limit(usize::MAX).build().expect("a valid pattern");
    Box::new(move || match black_box(inputs) {
        [text] => regex.find_iter(text).map(|found| found.expect("no limit").end() as u64).sum(),
        _ => inputs.iter().filter(|input| regex.is_match(input).expect("no limit")).count() as u64,
    })
}

#[cfg(feature = "pcre2")]
fn pcre2<'a>(pattern: &str, inputs: &'a [&str]) -> Job<'a> {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    let regex = builder.ucp(true).jit(true).build(pattern).expect("a valid pattern");
    let is_match = |regex: &pcre2::bytes::Regex, input: &str| {
        regex.is_match(input.as_bytes()).expect("no limit")
    };
    Box::new(move || match black_box(inputs) {
        [text] => {
            let matches = regex.find_iter(text.as_bytes());
            matches.map(|found| found.expect("no limit").end() as u64).sum()
        }
        _ => inputs.iter().filter(|input| is_match(&regex, input)).count() as u64,
    })
}

/// One input is searched for all its matches, and several are each tested.
fn compare(name: &str, regex: Regex, inputs: &[&str]) {
    let longer: Vec<String> = inputs.iter().map(|input| input.repeat(10)).collect();
    let longer: Vec<&str> = longer.iter().map(String::as_str).collect();
    let mut jobs = vec![ours(regex, inputs), fancy(regex.as_str(), inputs)];
    #[cfg(feature = "pcre2")]
    jobs.push(pcre2(regex.as_str(), inputs));
    jobs.push(ours(regex, &longer));
    let mut jobs: Vec<&mut dyn FnMut() -> u64> =
        jobs.iter_mut().map(|job| &mut **job as _).collect();
    let [own, ref peers @ .., longer] = race(&mut jobs)[..] else { unreachable!() };
    assert!(own.result > 0 && peers.iter().all(|peer| peer.result == own.result), "{name}");
    let speed = own.throughput(inputs.iter().map(|input| input.len()).sum());
    let ratios: String =
        peers.iter().map(|&peer| format!("{:>12.2}x", own.ratio_to(peer))).collect();
    println!("{name:<24}{speed:>8.0}{:>11.1}x{ratios}", longer.seconds / own.seconds);
}

fn main() {
    let text = |name| [texts::named(name).expect("a known text")];
    let passwords = passwords();
    let passwords: Vec<&str> = passwords.iter().map(String::as_str).collect();
    let word_pieces = regex!(r" ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+");
    let rule = regex!(r"^(?=.*[0-9])(?=.*[a-z])(?!.*\s).{6,}$");
    let stricter_rule = regex!(r"^(?=.*[0-9])(?=.*[a-z])(?=.*[A-Z])(?=.*[!_]).{8,32}$");

    let jit = if cfg!(feature = "pcre2") { "PCRE2-JIT" } else { "" };
    println!("{:<24}{:>8}{:>12}{:>13}{jit:>13}", "", "MB/s", "10x input", "fancy-regex");
    compare("word pieces, English", word_pieces, &text("english"));
    compare("word pieces, Russian", word_pieces, &text("russian"));
    compare("password", rule, &passwords);
    compare("password, four rules", stricter_rule, &passwords);
    compare("before a comma", regex!(r"\w+(?=,)"), &text("english"));
    compare("after a word", regex!(r"(?<=\bthe )(\w+)"), &text("english"));
    compare("gives back", regex!(r"\b[a-z]+(?!ing\b|ed\b)[a-z]{2}"), &text("english"));
    compare("later in the line", regex!(r"\b[A-Z]\w+(?=.*\bthe\b)"), &text("english"));
}
