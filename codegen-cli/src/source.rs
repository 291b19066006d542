//! From the MACHINE argument to a machine.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use automata_compiler::{Footprint, LoadOptions, Machine, Source};

use crate::failure::{Failure, warn};
use crate::progress;
use crate::unused::Subjects;

/// What messages call standard input.
pub const STDIN: &str = "stdin";

/// The code of a longer file takes too long to generate only to be measured.
const LONGEST_MEASURED: usize = 1 << 20;

/// Copies what it reads.
struct Tee<'a, R>(R, &'a mut dyn Write);

impl<R: Read> Read for Tee<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.write_all(&buffer[..count])?;
        Ok(count)
    }
}

/// The one machine of a command, with a warning for each option that it does not heed.
pub fn load_alone(argument: &str, options: &LoadOptions) -> Result<Machine, Failure> {
    let machine = load(argument, options)?;
    Subjects(&[&machine]).check_reading(options, false);
    Ok(machine)
}

pub fn load(argument: &str, options: &LoadOptions) -> Result<Machine, Failure> {
    load_copying(argument, options, &mut io::sink())
}

/// As [`load_alone`], with what its generated code needs, if it has any.
pub fn load_measured(
    argument: &str,
    options: &LoadOptions,
) -> Result<(Machine, Option<Footprint>), Failure> {
    let mut content = Vec::new();
    let machine = load_copying(argument, options, &mut content)?;
    Subjects(&[&machine]).check_reading(options, false);
    let source = match argument.strip_prefix("regex:") {
        Some(pattern) => Some(Source::regex(machine.name(), pattern)),
        None if content.len() > LONGEST_MEASURED => None,
        None => Source::from_reader(STDIN, &content[..]).ok(),
    };
    let footprint = source.and_then(|source| {
        let source = source.named(machine.name()).options(options.clone());
        progress::during("measuring", || source.footprint(machine.name()))
    });
    Ok((machine, footprint))
}

/// A file may be a pipe, so what is read of it also goes to `copy`.
fn load_copying(
    argument: &str,
    options: &LoadOptions,
    copy: &mut dyn Write,
) -> Result<Machine, Failure> {
    if let Some(pattern) = argument.strip_prefix("regex:") {
        return Ok(progress::during("building", || Machine::from_regex(pattern, options))?);
    }
    if let Some(notation) = argument.strip_prefix("turing:") {
        return Ok(Machine::from_compact(notation, options)?);
    }
    let (path, name) = split_name(argument);
    let origin = if path == "-" { STDIN } else { path };
    let loaded = if path == "-" {
        Machine::read(origin, Tee(io::stdin(), copy), options)?
    } else {
        let file = open(path)?;
        progress::during("reading", || Machine::read(origin, Tee(file, copy), options))?
    };
    warn(&loaded.warnings);
    if loaded.machines.is_empty() {
        return Err(Failure::new(format!("{origin} holds no machine")));
    }
    choose(loaded.machines, name, path)
}

/// The parts of `FILE:Name`. A colon is part of the path if there is such a file.
pub fn split_name(argument: &str) -> (&str, Option<&str>) {
    let split = argument.rsplit_once(':').filter(|(_, name)| !name.contains(['/', '\\', '.']));
    let split = split.filter(|_| !Path::new(argument).exists());
    split.map_or((argument, None), |(path, name)| (path, Some(name)))
}

fn open(path: &str) -> Result<File, Failure> {
    File::open(path).map_err(|error| {
        let is_pattern = path.contains(['*', '|', '(', '[', '+']);
        let help = is_pattern.then(|| format!("if it is a pattern, write 'regex:{path}'"));
        Failure::with_help(format!("cannot read {path}: {error}"), help.as_deref())
    })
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
    let message = match name {
        Some(name) => format!("{path} holds no machine named `{name}`"),
        None => format!("{path} holds several machines"),
    };
    let help = format!("choose one as `{path}:{}`, from: {}", names[0], names.join(", "));
    Err(Failure::with_help(message, Some(&help)))
}
