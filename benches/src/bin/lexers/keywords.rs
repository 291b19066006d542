//! A lexer with as many keywords as a dialect of SQL, in either case: its build time and its speed.
//!
//! It is built in a crate of its own, so that the other benchmarks do not wait for logos.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::process::Command;
use std::time::Instant;

use benches::scratch::Scratch;

const SHORT_KEYWORDS: usize = 570;
const LONG_KEYWORDS: usize = 30;
/// A long keyword has more bytes than this.
const LONG: usize = 16;

const DEPENDENCIES: &str = "automata-runtime = { path = '$ROOT/automata-runtime' }\nlogos = '0.16'";

const OURS: &str = r#"
#[derive(automata_runtime::Lexer)]
#[lexer(skip = r"[ \t\r\n]+")]
enum Token { VARIANTS }

pub fn checksum(text: &str) -> u64 {
    Token::lex(text).flatten().fold(0, |sum, (token, span)| super::mix(sum, token as u64, span))
}"#;

const LOGOS: &str = r#"
#[derive(logos::Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token { VARIANTS }

pub fn checksum(text: &str) -> u64 {
    let items = <Token as logos::Logos>::lexer(text).spanned();
    let tokens = items.filter_map(|(item, span)| Some((item.ok()?, span)));
    tokens.fold(0, |sum, (token, span)| super::mix(sum, token as u64, span))
}"#;

const ABSENT: &str = "pub fn checksum(_: &str) -> u64 { 0 }";

const MAIN: &str = r#"
#![allow(dead_code)]
mod ours;
mod peer;
mod timing;

fn mix(sum: u64, kind: u64, span: std::ops::Range<usize>) -> u64 {
    sum.rotate_left(5) ^ (kind + ((span.start as u64) << 10) + ((span.end as u64) << 36))
}

fn main() {
    let text = std::hint::black_box(include_str!("text.txt"));
    let lines: Vec<&str> = text.lines().filter(|line| (30..100).contains(&line.len())).collect();
    for (name, inputs) in [("whole", vec![text]), ("by lines", lines)] {
        let each = |job: fn(&str) -> u64| inputs.iter().fold(0, |sum, input| sum ^ job(input));
        let timings = timing::race(&mut [&mut || each(ours::checksum), &mut || each(peer::checksum)]);
        assert_eq!(timings[0].result, timings[1].result, "the tokens differ");
        let speed = timings[0].throughput(inputs.iter().map(|input| input.len()).sum());
        println!("{name}: {speed:.0} MB/s, {:.2}x logos", timings[0].ratio_to(timings[1]));
    }
}"#;

/// The commonest words of `text`.
fn keywords(text: &str) -> Vec<String> {
    let mut counts = BTreeMap::<String, usize>::new();
    let words = text.split(|symbol: char| !symbol.is_ascii_alphanumeric() && symbol != '_');
    for word in words.filter(|word| word.starts_with(char::is_alphabetic) && word.len() > 1) {
        *counts.entry(word.to_ascii_lowercase()).or_default() += 1;
    }
    let mut words: Vec<&String> = counts.keys().collect();
    words.sort_by_key(|&word| Reverse(counts[word]));
    let short = words.iter().filter(|word| word.len() <= LONG).take(SHORT_KEYWORDS);
    let long = words.iter().filter(|word| word.len() > LONG).take(LONG_KEYWORDS);
    short.chain(long).map(|&word| word.clone()).collect()
}

/// Both derives read these.
fn variants(keywords: &[String]) -> String {
    let mut rules: Vec<String> = keywords
        .iter()
        .map(|word| format!("token({word:?}, priority = 9, ignore(case))"))
        .collect();
    rules.extend(
        "()[]{}<>,;:.=&|!?#'\"/*+-".chars().map(|mark| format!("token({:?})", mark.to_string())),
    );
    rules.extend(["[A-Za-z_][A-Za-z0-9_]*", "[0-9]+"].map(|pattern| format!("regex({pattern:?})")));
    rules.iter().enumerate().map(|(index, rule)| format!("#[{rule}] V{index},\n")).collect()
}

pub fn build_and_race(text: &str) {
    let keywords = keywords(text);
    let variants = variants(&keywords);
    let [ours, logos] = [OURS, LOGOS].map(|module| module.replace("VARIANTS", &variants));
    let scratch = Scratch::with_dependencies("many-keywords", DEPENDENCIES);
    scratch.write("src/main.rs", MAIN).write("src/text.txt", text);
    scratch.write("src/timing.rs", include_str!("../../timing.rs"));
    let build = |ours: &str, peer: &str| {
        scratch.write("src/ours.rs", ours).write("src/peer.rs", peer);
        let start = Instant::now();
        scratch.cargo(&["build", "--release"]);
        start.elapsed().as_secs_f64()
    };
    // The dependencies, which are not timed.
    build(ABSENT, ABSENT);
    println!("{} keywords build in release in {:.1} s", keywords.len(), build(&ours, ABSENT));
    println!("with the same in logos, in {:.1} s", build(&ours, &logos));
    let status = Command::new(scratch.program("release")).status().expect("a built program");
    assert!(status.success(), "the race failed");
}
