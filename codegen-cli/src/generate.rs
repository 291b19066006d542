//! `automata gen`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use automata_compiler::{Generator, LoadOptions, Machine, Setting, Source};

use crate::arguments::Gen;
use crate::failure::{Failure, Status, note, warn};
use crate::output::deliver;
use crate::progress;
use crate::source::{STDIN, split_name};
use crate::unused::Subjects;

pub fn generate(arguments: &Gen) -> Result<Status, Failure> {
    let generator = generator(arguments)?;
    let generated = progress::during("generating", || generator.generate())?;
    warn(&generated.warnings);
    check_options(arguments);
    match arguments.output.as_deref() {
        Some(path) if arguments.check => check(&generated.text, path),
        Some(path) if arguments.files.iter().any(|file| is_same_file(file, path)) => {
            Err(Failure::new(format!("{} is an input, so it is not overwritten", path.display())))
        }
        path => deliver(&generated.text, path).map(|()| Status::Yes),
    }
}

/// Reads the files again if an option is in question. Standard input cannot be.
fn check_options(arguments: &Gen) {
    let options = arguments.reading.options();
    if options == LoadOptions::default() && (arguments.name.is_none() || arguments.regex.is_some())
    {
        return;
    }
    let read = |path: &PathBuf| Machine::read("", fs::File::open(path).ok()?, &options).ok();
    let loaded = match arguments.regex {
        Some(_) => Machine::from_regex("", &options).ok().map(|regex| vec![vec![regex]]),
        None => arguments.files.iter().map(|path| Some(read(path)?.machines)).collect(),
    };
    let Some(machines) = loaded else { return };
    let machines: Vec<&Machine> = machines.iter().flatten().collect();
    let subjects = Subjects(&machines);
    subjects.check_reading(&options, false);
    subjects.check("--name", arguments.name.is_some() && arguments.regex.is_none(), Setting::Name);
}

fn generator(arguments: &Gen) -> Result<Generator, Failure> {
    let mut generator = Generator::new();
    if arguments.standalone {
        generator = generator.standalone();
    }
    if let Some(path) = &arguments.runtime {
        generator = generator.runtime(path);
    }
    if let (Some(pattern), Some(name)) = (&arguments.regex, &arguments.name) {
        let regex = if arguments.bytes { Source::bytes_regex } else { Source::regex };
        return Ok(generator.source(regex(name, pattern).options(arguments.reading.options())));
    } else if arguments.name.is_some() && arguments.files.len() > 1 {
        return Err(Failure::new("`--name` names one machine, but there are several files"));
    }
    for path in &arguments.files {
        refuse_machine_argument(path)?;
        let mut file = if path == Path::new("-") {
            Source::from_reader(STDIN, io::stdin())?
        } else {
            Source::file(path)
        };
        if let Some(name) = &arguments.name {
            file = file.named(name);
        }
        generator = generator.source(file.options(arguments.reading.options()));
    }
    Ok(generator)
}

/// The other commands take more than files, and it is easy to expect the same here.
fn refuse_machine_argument(path: &Path) -> Result<(), Failure> {
    let argument = path.to_string_lossy();
    let help = match split_name(&argument) {
        _ if path.exists() => return Ok(()),
        _ if argument.starts_with("regex:") => "write `--regex PATTERN --name NAME`".to_owned(),
        _ if argument.starts_with("turing:") => "save the notation alone in a file".to_owned(),
        (file, Some(_)) if Path::new(file).exists() => format!("{file} is generated as a whole"),
        _ => return Ok(()),
    };
    Err(Failure::with_help(format!("`gen` takes files, and {argument} is none"), Some(&help)))
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!([a, b].map(fs::canonicalize), [Ok(a), Ok(b)] if a == b)
}

/// Line ends and blank lines do not count, since version control or rustfmt may have changed them.
fn check(text: &str, path: &Path) -> Result<Status, Failure> {
    let fault = match fs::read(path) {
        Ok(old) if filled_lines(&String::from_utf8_lossy(&old)).eq(filled_lines(text)) => {
            return Ok(Status::Yes);
        }
        Ok(_) => "stale",
        Err(error) if error.kind() == io::ErrorKind::NotFound => "missing",
        Err(error) => return Err(Failure::new(format!("cannot read {}: {error}", path.display()))),
    };
    note(&format!("{} is {fault}; generate it again without `--check`", path.display()));
    Ok(Status::No)
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.is_empty())
}
