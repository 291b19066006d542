//! From the MACHINE argument to a machine.

use std::fs::File;
use std::io;
use std::path::Path;

use automata_compiler::{LoadOptions, Loaded, Machine};

use crate::failure::{Failure, warn};
use crate::progress;

/// What messages call standard input.
pub const STDIN: &str = "stdin";

pub fn load(argument: &str, options: &LoadOptions) -> Result<Machine, Failure> {
    if let Some(pattern) = argument.strip_prefix("regex:") {
        return Ok(progress::during("building", || Machine::from_regex(pattern, options))?);
    }
    if let Some(notation) = argument.strip_prefix("turing:") {
        return Ok(Machine::from_compact(notation, options)?);
    }
    // A colon is part of the path if there is such a file.
    let split = argument.rsplit_once(':').filter(|(_, name)| !name.contains(['/', '\\', '.']));
    let split = split.filter(|_| !Path::new(argument).exists());
    let (path, name) = split.map_or((argument, None), |(path, name)| (path, Some(name)));
    let loaded = read(path, options)?;
    warn(&loaded.warnings);
    choose(loaded.machines, name, path)
}

fn read(path: &str, options: &LoadOptions) -> Result<Loaded, Failure> {
    if path == "-" {
        return Ok(Machine::read(STDIN, io::stdin(), options)?);
    }
    let file =
        File::open(path).map_err(|error| Failure::new(format!("cannot read {path}: {error}")))?;
    Ok(progress::during("reading", || Machine::read(path, file, options))?)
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
