//! Races standalone source: regexes against regex-lite, and lexers against re2c.
//!
//! `standalone [SUITE]` takes workloads as the regex benchmark does. It generates the source, and
//! builds it with `race.rs` as a crate of its own.

#[path = "../lexers/texts.rs"]
mod texts;

use std::fmt::Write;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use automata_compiler::{Generator, Source};
use benches::regex_race::suite;
use benches::scratch::Scratch;

const LEXERS: &str = include_str!(concat!(env!("OUT_DIR"), "/lexers.automata"));
#[cfg(re2c)]
const RE2C: Option<&str> = Some(include_str!(concat!(env!("OUT_DIR"), "/re2c.rs")));
#[cfg(not(re2c))]
const RE2C: Option<&str> = None;

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let folder = std::env::args_os().nth(1).map(PathBuf::from);
    let scratch = Scratch::with_dependencies("standalone-race", "regex-lite = '0.1'");
    let mut generator = Generator::new().standalone().source(Source::text("lexers", LEXERS));
    let mut regexes = String::new();
    for (index, workload) in suite::load(folder.as_deref())?.iter().enumerate() {
        // regex-lite searches only text.
        if !workload.is_bytes {
            generator = generator.regex(format!("R{index}"), &workload.pattern);
            scratch.write(&format!("texts/{}", workload.name), &workload.haystack);
            writeln!(regexes, "({:?}, Model::{:?}, &R{index}),", workload.name, workload.model)?;
        }
    }
    let mut lexers = String::new();
    if RE2C.is_none() {
        println!("lexers are skipped: re2rust was not on the PATH when this was built");
    }
    let texts = [("Json", texts::json()), ("Rust", texts::rust()), ("Sql", texts::keywords())];
    for (name, text) in texts.into_iter().filter(|_| RE2C.is_some()) {
        scratch.write(&format!("texts/{name}"), text);
        writeln!(lexers, "({name:?}, checksum!({name}), re2c::{name}),")?;
    }
    let lists = format!(
        "const REGEXES: &[(&str, Model, &automata::Regex)] = &[{regexes}];\n\
         const LEXERS: &[(&str, Job, Job)] = &[{lexers}];\n"
    );
    scratch
        .write("src/generated.rs", generator.generate()?.text)
        .write("src/re2c.rs", format!("use super::mix;\n{}", RE2C.unwrap_or_default()))
        .write("src/timing.rs", include_str!("../../timing.rs"))
        .write("src/main.rs", format!("{}\n{lists}", include_str!("race.rs")))
        .cargo(&["build", "--release"]);
    let status = Command::new(scratch.program("release")).current_dir(scratch.folder()).status()?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
