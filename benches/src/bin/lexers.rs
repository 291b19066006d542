//! Our lexers beside logos and re2c, with the same rules, tokens and spans.
//!
//! `lexers [LEXER FILE]...` runs `json`, `rust` or `sql` on texts of your own.

#[path = "lexers/texts.rs"]
mod texts;
#[path = "lexers/tokens.rs"]
mod tokens;

use std::process::ExitCode;

use benches::{geometric_mean, race};
use logos::Logos;
use tokens::{Json, Rust, Sql};

/// A checksum of all tokens and spans, in which an error counts as the kind `u32::MAX`.
type Job = fn(&str) -> u64;

#[inline(always)]
fn mix(sum: u64, kind: u32, start: usize, end: usize) -> u64 {
    sum.rotate_left(5) ^ (u64::from(kind) + ((start as u64) << 8) + ((end as u64) << 32))
}

/// Each function takes a text with a NUL after it, so that it need not look for the end.
#[cfg(re2c)]
#[allow(warnings, clippy::all)]
mod re2c {
    use super::mix;

    include!(concat!(env!("OUT_DIR"), "/re2c.rs"));
}

struct Engines {
    ours: Job,
    logos: Job,
    re2c: Option<Job>,
}

macro_rules! engines {
    ($token:ident) => {
        Engines {
            ours: |text| {
                let mut sum = 0;
                for item in $token::lex(text) {
                    sum = match item {
                        Ok((token, span)) => mix(sum, token as u32, span.start, span.end),
                        Err(error) => mix(sum, u32::MAX, error.span().start, error.span().end),
                    };
                }
                sum
            },
            logos: |text| {
                let mut sum = 0;
                for (item, span) in $token::lexer(text).spanned() {
                    sum =
                        mix(sum, item.map_or(u32::MAX, |token| token as u32), span.start, span.end);
                }
                sum
            },
            #[cfg(re2c)]
            re2c: Some(re2c::$token),
            #[cfg(not(re2c))]
            re2c: None,
        }
    };
}

/// How many times as fast as each peer we were on one text.
struct Row {
    to_logos: f64,
    to_re2c: Option<f64>,
    tokens_agree: bool,
}

/// Races the engines, and prints the row.
fn compare(lexer: &str, name: &str, text: &str) -> Row {
    let Engines { ours, logos, re2c } = match lexer {
        "json" => engines!(Json),
        "rust" => engines!(Rust),
        "sql" => engines!(Sql),
        _ => panic!("the lexers are json, rust and sql"),
    };
    let ended = format!("{text}\0");
    let (mut ours, mut logos) = (|| ours(text), || logos(text));
    let mut re2c = re2c.map(|job| move || job(&ended));
    let mut jobs: Vec<&mut dyn FnMut() -> u64> = vec![&mut ours, &mut logos];
    jobs.extend(re2c.as_mut().map(|job| job as &mut dyn FnMut() -> u64));
    let timings = race(&mut jobs);
    print!("{name:<20}{:>8.0}", timings[0].throughput(text.len()));
    for &peer in &timings[1..] {
        print!("{:>8.0}{:>7.2}x", peer.throughput(text.len()), timings[0].ratio_to(peer));
    }
    // Where no rule matches, logos gives other spans.
    let tokens_agree = timings.iter().all(|peer| peer.result == timings[0].result);
    println!("{}", if tokens_agree { "" } else { "  TOKENS DIFFER" });
    Row {
        to_logos: timings[0].ratio_to(timings[1]),
        to_re2c: timings.get(2).map(|&peer| timings[0].ratio_to(peer)),
        tokens_agree,
    }
}

fn main() -> ExitCode {
    if !cfg!(re2c) {
        println!("re2c is skipped: re2rust was not on the PATH when this was built");
    }
    println!(
        "{:<20}{:>8}{:>8}{:>16}",
        "MB/s",
        "ours",
        "logos",
        if cfg!(re2c) { "re2c" } else { "" }
    );
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let rows: Vec<Row> = match arguments.as_chunks() {
        ([], []) => vec![
            compare("json", "JSON", &texts::json()),
            compare("rust", "Rust source", &texts::rust()),
            compare("sql", "keyword-dense text", &texts::keywords()),
        ],
        (pairs, []) => {
            let read = |file| std::fs::read_to_string(file).expect("a file of UTF-8");
            pairs.iter().map(|[lexer, file]| compare(lexer, file, &read(file))).collect()
        }
        _ => panic!("usage: lexers [LEXER FILE]..."),
    };
    let to_logos = geometric_mean(rows.iter().map(|row| row.to_logos));
    let to_re2c = geometric_mean(rows.iter().filter_map(|row| row.to_re2c));
    print!("{:<28}", "geometric mean");
    to_logos.into_iter().chain(to_re2c).for_each(|mean| print!("{mean:>15.2}x"));
    println!();
    if rows.iter().all(|row| row.tokens_agree) {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: the engines gave different tokens");
    ExitCode::FAILURE
}
