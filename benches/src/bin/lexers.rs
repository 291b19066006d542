//! Our lexers beside logos and re2c, with the same rules, tokens and spans.
//!
//! `lexers [LEXER FILE]...` runs `json`, `rust` or `sql` on texts of your own. `lexers keywords`
//! builds and races a lexer of 600 keywords, which takes logos minutes.

#[path = "lexers/keywords.rs"]
mod keywords;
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
    is_valid: fn(&str) -> bool,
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
            is_valid: |text| $token::lex(text).all(|item| item.is_ok()),
        }
    };
}

/// How many times as fast as each peer we were on one text.
struct Row {
    to_logos: f64,
    to_re2c: Option<f64>,
    tokens_agree: bool,
}

/// Races the engines on a whole text, and on those of its lines that are short and hold only tokens.
fn compare(lexer: &str, name: &str, text: &str) -> Vec<Row> {
    let engines = match lexer {
        "json" => engines!(Json),
        "rust" => engines!(Rust),
        "sql" => engines!(Sql),
        _ => panic!("the lexers are json, rust and sql"),
    };
    let is_short = |line: &&str| (30..100).contains(&line.len()) && (engines.is_valid)(line);
    let lines: Vec<&str> = text.lines().filter(is_short).collect();
    let mut rows = vec![row(&engines, name, &[text])];
    if !lines.is_empty() {
        rows.push(row(&engines, "  by lines", &lines));
    }
    rows
}

/// Races the engines, and prints the row.
fn row(engines: &Engines, name: &str, inputs: &[&str]) -> Row {
    fn each(job: Job, inputs: &[impl AsRef<str>]) -> u64 {
        inputs.iter().fold(0, |sum, input| sum.rotate_left(1) ^ job(input.as_ref()))
    }
    let size = inputs.iter().map(|input| input.len()).sum();
    let ended: Vec<String> = inputs.iter().map(|input| format!("{input}\0")).collect();
    let mut ours = || each(engines.ours, inputs);
    let mut logos = || each(engines.logos, inputs);
    let mut re2c = engines.re2c.map(|job| move || each(job, &ended));
    let mut jobs: Vec<&mut dyn FnMut() -> u64> = vec![&mut ours, &mut logos];
    jobs.extend(re2c.as_mut().map(|job| job as &mut dyn FnMut() -> u64));
    let timings = race(&mut jobs);
    print!("{name:<20}{:>8.0}", timings[0].throughput(size));
    for &peer in &timings[1..] {
        print!("{:>8.0}{:>7.2}x", peer.throughput(size), timings[0].ratio_to(peer));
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
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments == ["keywords"] {
        keywords::build_and_race(&texts::rust());
        return ExitCode::SUCCESS;
    }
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
    let rows: Vec<Vec<Row>> = match arguments.as_chunks() {
        ([], []) => vec![
            compare("json", "JSON", &texts::json()),
            compare("rust", "Rust source", &texts::rust()),
            compare("sql", "keyword-dense text", &texts::keywords()),
        ],
        (pairs, []) => {
            let read = |file| std::fs::read_to_string(file).expect("a file of UTF-8");
            pairs.iter().map(|[lexer, file]| compare(lexer, file, &read(file))).collect()
        }
        _ => panic!("usage: lexers [LEXER FILE]... or lexers keywords"),
    };
    let rows: Vec<Row> = rows.into_iter().flatten().collect();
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
