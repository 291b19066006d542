//! The program that `main.rs` builds, less its lists `REGEXES` and `LEXERS`.

mod generated;
#[allow(warnings)]
mod re2c;
mod timing;

use std::hint::black_box;

use generated::*;
use timing::{geometric_mean, race};

/// As in the regex benchmark.
#[derive(Clone, Copy)]
enum Model {
    Find,
    LineFind,
    Captures,
    LineCaptures,
    LineIsMatch,
    FieldIsMatch,
}

/// A checksum of all tokens and spans.
type Job = fn(&str) -> u64;

#[inline(always)]
fn mix(sum: u64, kind: u32, start: usize, end: usize) -> u64 {
    sum.rotate_left(5) ^ (u64::from(kind) + ((start as u64) << 8) + ((end as u64) << 32))
}

macro_rules! checksum {
    ($token:ident) => {
        |text| {
            let mut sum = 0;
            for item in $token::lex(text) {
                sum = match item {
                    Ok((token, span)) => mix(sum, token as u32, span.start, span.end),
                    Err(error) => mix(sum, u32::MAX, error.span().start, error.span().end),
                };
            }
            sum
        }
    };
}

/// The same calls on either engine, which give a checksum of what they find.
macro_rules! search {
    ($regex:expr, $model:expr, $parts:expr) => {{
        let (regex, mut sum) = (black_box($regex), 0);
        let mut add = |span: std::ops::Range<usize>| sum = mix(sum, 0, span.start, span.end);
        for part in $parts {
            match $model {
                Model::Find => regex.find_iter(part).for_each(|found| add(found.range())),
                Model::LineFind => regex.find(part).into_iter().for_each(|found| add(found.range())),
                Model::Captures => {
                    for groups in regex.captures_iter(part) {
                        groups.iter().flatten().for_each(|group| add(group.range()));
                    }
                }
                Model::LineCaptures => {
                    if let Some(groups) = regex.captures(part) {
                        groups.iter().flatten().for_each(|group| add(group.range()));
                    }
                }
                Model::LineIsMatch | Model::FieldIsMatch => add(0..usize::from(regex.is_match(part))),
            }
        }
        sum
    }};
}

/// Prints a row, and gives our ratio if the two agree.
fn row(name: &str, bytes: usize, mut ours: impl FnMut() -> u64, mut peer: impl FnMut() -> u64) -> Option<f64> {
    let [ours, peer] = race(&mut [&mut ours, &mut peer])[..] else { return None };
    let ratio = (ours.result == peer.result).then(|| ours.ratio_to(peer));
    let shown = ratio.map_or("differs".to_owned(), |ratio| format!("{ratio:.2}x"));
    println!("{name:<24}{:>9.0}{:>9.0}{shown:>10}", ours.throughput(bytes), peer.throughput(bytes));
    ratio
}

fn summarise(peer: &str, ratios: &[f64]) {
    if let Some(mean) = geometric_mean(ratios.iter().copied()) {
        let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        println!("{mean:.2}x {peer}, in geometric mean over {} rows; least {least:.2}x\n", ratios.len());
    }
}

fn text(name: &str) -> String {
    std::fs::read_to_string(format!("texts/{name}")).expect("a text")
}

fn lexers() {
    let mut ratios = Vec::new();
    for &(name, ours, re2c) in LEXERS {
        let text = text(name);
        let short = text.lines().filter(|line| (30..100).contains(&line.len())).collect();
        for (name, inputs) in [(name, vec![&text[..]]), ("  by lines", short)] {
            // re2c's lexer needs a NUL after its text.
            let ended: Vec<String> = inputs.iter().map(|input| format!("{input}\0")).collect();
            let ours = || inputs.iter().fold(0, |sum: u64, input| sum.rotate_left(1) ^ ours(input));
            let re2c = || ended.iter().fold(0, |sum: u64, input| sum.rotate_left(1) ^ re2c(input));
            let bytes = inputs.iter().map(|input| input.len()).sum();
            if bytes > 0 {
                ratios.push(row(name, bytes, ours, re2c).expect("the same tokens"));
            }
        }
    }
    summarise("re2c", &ratios);
}

/// regex-lite knows no Unicode classes, so it refuses some patterns and answers others differently.
fn regexes() {
    let mut ratios = Vec::new();
    for &(name, model, ours) in REGEXES {
        let Ok(lite) = regex_lite::Regex::new(ours.as_str()) else { continue };
        let text = text(name);
        let parts: Vec<&str> = match model {
            Model::Find | Model::Captures => vec![&text],
            Model::FieldIsMatch => text.split([';', '\n', '\r']).filter(|field| !field.is_empty()).collect(),
            _ => text.lines().collect(),
        };
        let ours = || search!(ours, model, parts.iter().copied());
        ratios.extend(row(name, text.len(), ours, || search!(&lite, model, parts.iter().copied())));
    }
    summarise("regex-lite", &ratios);
}

fn main() {
    println!("{:<24}{:>9}{:>9}", "MB/s", "ours", "peer");
    lexers();
    regexes();
}
