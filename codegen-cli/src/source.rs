//! From the MACHINE argument to a machine.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use automata_compiler::{LoadOptions, MAX_FILE_BYTES, Machine, decode};

use crate::failure::{Failure, warn};
use crate::progress;

/// A text that diagnostics point into.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`, and warns if its encoding is a guess.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let is_piped = path == Path::new("-");
        let name = if is_piped { "stdin".to_owned() } else { path.display().to_string() };
        let mut bytes = Vec::new();
        let mut read =
            |from: &mut dyn Read| from.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        let count = if is_piped {
            read(&mut io::stdin())
        } else {
            File::open(path).and_then(|mut f| read(&mut f))
        };
        count.map_err(|error| Failure::new(format!("cannot read {name}: {error}")))?;
        let mut source = Self { name, text: String::new() };
        let decoded = decode(&bytes).map_err(|error| Failure::in_source(&[error], &source))?;
        source.text = decoded.text;
        warn(decoded.warning.as_slice(), &source);
        Ok(source)
    }
}

pub fn load(argument: &str, options: &LoadOptions) -> Result<Machine, Failure> {
    if let Some(pattern) = argument.strip_prefix("regex:") {
        let source = Source { name: "regex".to_owned(), text: pattern.to_owned() };
        let machine = progress::during("building", || Machine::from_regex(pattern, options));
        return machine.map_err(|error| Failure::of(&error, Some(&source)));
    }
    if let Some(notation) = argument.strip_prefix("turing:") {
        let source = Source { name: "turing".to_owned(), text: notation.to_owned() };
        let machine = Machine::from_compact(notation, options);
        return machine.map_err(|error| Failure::of(&error, Some(&source)));
    }
    // A colon is part of the path if there is such a file.
    let split = argument.rsplit_once(':').filter(|(_, name)| !name.contains(['/', '\\', '.']));
    let split = split.filter(|_| !Path::new(argument).exists());
    let (path, name) = split.map_or((argument, None), |(path, name)| (path, Some(name)));
    let source = Source::read(Path::new(path))?;
    let loaded = progress::during("reading", || Machine::load(&source.name, &source.text, options));
    let loaded = loaded.map_err(|error| Failure::of(&error, Some(&source)))?;
    warn(&loaded.warnings, &source);
    choose(loaded.machines, name, path)
}

fn choose(mut machines: Vec<Machine>, name: Option<&str>, path: &str) -> Result<Machine, Failure> {
    let names: Vec<&str> = machines.iter().map(Machine::name).collect();
    let position = match name {
        Some(name) => names.iter().position(|&known| known == name),
        None => (names.len() == 1).then_some(0),
    };
    if let Some(position) = position {
        return Ok(machines.swap_remove(position));
    }
    let Some(first) = names.first() else {
        return Err(Failure::new(format!("{path} holds no machine")));
    };
    let message = match name {
        Some(name) => format!("{path} holds no machine named `{name}`"),
        None => format!("{path} holds several machines"),
    };
    let help = format!("choose one as `{path}:{first}`, from: {}", names.join(", "));
    Err(Failure::with_help(message, Some(&help)))
}
