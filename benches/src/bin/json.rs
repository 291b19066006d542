//! The JSON grammar of the examples beside pest.
//!
//! pest cannot recognise without recording tokens, so its `silent` rules, which record none, stand
//! beside `accepts`, and its usual ones beside `parse`.

use std::fmt::Write;

use benches::race;
use fastrand::Rng;
use pest::Parser;

automata_runtime::include_automata!("../examples/examples/json.automata");

const SIZE: usize = 1_000_000;

mod silent {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
        document = _{ SOI ~ space ~ value ~ space ~ EOI }
        value    = _{ string | number | object | array | "true" | "false" | "null" }
        object   = _{ "{" ~ space ~ (member ~ ("," ~ space ~ member)*)? ~ "}" }
        member   = _{ string ~ space ~ ":" ~ space ~ value ~ space }
        array    = _{ "[" ~ space ~ (value ~ space ~ ("," ~ space ~ value ~ space)*)? ~ "]" }
        string   = _{ "\"" ~ (' '..'!' | '#'..'[' | ']'..'\u{10FFFF}' | escape)* ~ "\"" }
        escape   = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
        number   = _{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
        space    = _{ (" " | "\n" | "\t" | "\r")* }
    "#]
    pub struct Peer;
}

mod recording {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
        document = { SOI ~ space ~ value ~ space ~ EOI }
        value    = { string | number | object | array | "true" | "false" | "null" }
        object   = { "{" ~ space ~ (member ~ ("," ~ space ~ member)*)? ~ "}" }
        member   = { string ~ space ~ ":" ~ space ~ value ~ space }
        array    = { "[" ~ space ~ (value ~ space ~ ("," ~ space ~ value ~ space)*)? ~ "]" }
        string   = @{ "\"" ~ (' '..'!' | '#'..'[' | ']'..'\u{10FFFF}' | escape)* ~ "\"" }
        escape   = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
        number   = @{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
        space    = _{ (" " | "\n" | "\t" | "\r")* }
    "#]
    pub struct Peer;
}

type Element = fn(&mut Rng, &mut String) -> std::fmt::Result;

fn phrase(rng: &mut Rng, words: usize) -> String {
    const WORDS: [&str; 8] =
        ["the", "state", "of", "machine", "café", "accepts", r#"\"it\""#, "язык"];
    (0..rng.usize(1..=words)).map(|_| WORDS[rng.usize(..WORDS.len())]).collect::<Vec<_>>().join(" ")
}

fn record(rng: &mut Rng, text: &mut String) -> std::fmt::Result {
    let (id, name, about) = (rng.u32(..), phrase(rng, 2), phrase(rng, 20));
    writeln!(
        text,
        "\n  {{\n    \"id\": {id},\n    \"name\": \"{name}\",\n    \"about\": \"{about}\","
    )?;
    let (active, score) = (rng.bool(), rng.f32());
    write!(
        text,
        "    \"active\": {active},\n    \"stats\": {{ \"score\": {score}, \"rank\": null }}\n  }}"
    )
}

fn point(rng: &mut Rng, text: &mut String) -> std::fmt::Result {
    write!(text, "[{},{}]", 360.0 * rng.f64() - 180.0, 180.0 * rng.f64() - 90.0)
}

/// Tokens of a byte or two in no order, which is the worst case for a branch predictor.
fn nest(rng: &mut Rng, text: &mut String) -> std::fmt::Result {
    let closers: Vec<char> =
        (0..rng.usize(..12)).map(|_| if rng.bool() { ']' } else { '}' }).collect();
    text.extend(closers.iter().map(|&closer| if closer == ']' { "[" } else { "{\"k\":" }));
    write!(text, "{}{}", rng.u8(..), closers.iter().rev().collect::<String>())
}

fn document(element: Element, size: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::from("[null"));
    while text.len() < size {
        text.push(',');
        element(&mut rng, &mut text).expect("a string takes any text");
    }
    text + "]"
}

fn compare(name: &str, text: &str) {
    let timings = race(&mut [
        &mut || Json::accepts(text).into(),
        &mut || silent::Peer::parse(silent::Rule::document, text).is_ok().into(),
        &mut || Json::parse(text).is_ok().into(),
        &mut || recording::Peer::parse(recording::Rule::document, text).is_ok().into(),
    ]);
    assert!(timings.iter().all(|timing| timing.result == 1), "every parser accepts {name}");
    for (job, pair) in ["accepts", "parse"].into_iter().zip(timings.chunks(2)) {
        let [ours, peer] = [pair[0], pair[1]].map(|timing| timing.throughput(text.len()));
        println!("{name:8} {job:8} {ours:8.0} {peer:8.0} {:7.1}x", pair[0].ratio_to(pair[1]));
    }
}

/// Equal speeds at every size show linear time.
fn scale(name: &str, make: impl Fn(usize) -> String) {
    let speeds = [SIZE / 10, SIZE, 10 * SIZE].map(|size| {
        let text = make(size);
        let timing = race(&mut [&mut || Json::accepts(&text).into()])[0];
        assert_eq!(timing.result, 1);
        format!("{:8.0}", timing.throughput(text.len()))
    });
    println!("{name:8} {}", speeds.join(" "));
}

fn main() {
    println!("MB/s                  ours     pest    ratio");
    for (name, element) in [("records", record as Element), ("points", point), ("nests", nest)] {
        compare(name, &document(element, SIZE));
    }
    println!("\nMB/s       0.1 MB     1 MB    10 MB");
    scale("records", |size| document(record, size));
    scale("one nest", |size| "[".repeat(size / 2) + &"]".repeat(size / 2));
}
