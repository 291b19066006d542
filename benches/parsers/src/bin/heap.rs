//! The most heap that a parse holds, in bytes for each byte of input. Counting slows every
//! allocation, so this is a program of its own, and runs again for each figure.

use std::alloc::System;
use std::env;
use std::process::Command;

use cap::Cap;
use parsers::ours::{Conflicted, Script};
use parsers::texts::{Style, program};
use parsers::{by_lalrpop, by_pest};
use pest::Parser;

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

type Job = (&'static str, fn(&str) -> bool);

const JOBS: [Job; 4] = [
    ("ours", |text| Script::parse(text).is_ok()),
    ("pest", |text| by_pest::script::Peer::parse(by_pest::script::Rule::program, text).is_ok()),
    ("lalrpop", |text| by_lalrpop::parse(text).is_some()),
    ("Earley", |text| Conflicted::parse(text).is_ok()),
];

fn main() -> std::io::Result<()> {
    let Some(chosen) = env::args().nth(1) else {
        for style in ["usual", "dense"] {
            for (name, _) in JOBS {
                Command::new(env::current_exe()?).args([name, style]).status()?;
            }
        }
        return Ok(());
    };
    let style = env::args().nth(2).unwrap_or_default();
    let text = program(if style == "dense" { Style::Dense } else { Style::Usual }, 1_000_000);
    let before = HEAP.allocated();
    assert!(JOBS.iter().any(|(name, parse)| *name == chosen && parse(&text)));
    println!(
        "{style:6} {chosen:8} {:6.1}",
        (HEAP.max_allocated() - before) as f64 / text.len() as f64
    );
    Ok(())
}
