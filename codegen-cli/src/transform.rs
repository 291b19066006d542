//! `automata convert` and `combine`, which write a machine.

use std::path::Path;

use automata_compiler::{ConvertOptions, Converted, Form, Format, Machine, Refinement, Syntax};

use crate::arguments::{Combine, Convert};
use crate::choices::{Combination, format_of};
use crate::failure::{Failure, Status, note, warn};
use crate::output::{deliver, print};
use crate::progress;
use crate::source::load;
use crate::unused::{self, Subjects};

/// Where and how a result is written.
struct Destination<'a> {
    path: Option<&'a Path>,
    /// `None` for the one that suits the machine.
    format: Option<Format>,
    /// The notation of regexes.
    syntax: Syntax,
}

pub fn convert(arguments: &Convert) -> Result<Status, Failure> {
    let reading = arguments.reading.options();
    let destination =
        Destination::new(arguments.output.as_deref(), arguments.format, reading.syntax)?;
    let mut machine = load(&arguments.subject.machine, &reading)?;
    let makes_regex = matches!(
        arguments.to,
        Some(Form::Regex | Form::Arden | Form::ArdenIncoming | Form::Thompson)
    );
    let is_regex = machine.usual_format() == Format::Regex;
    Subjects(&[&machine]).check_reading(&reading, makes_regex || is_regex);
    let minimises = matches!(arguments.to, Some(Form::Minimal | Form::Complete | Form::Complement));
    let has_method = arguments.method != Refinement::default();
    unused::check(
        "--method",
        has_method && !(minimises && arguments.steps),
        "the `--steps` of a minimisation",
    );
    if let Some(form) = arguments.to {
        let mut options = destination.options(arguments.steps);
        options.refinement = arguments.method;
        let converted = progress::during("converting", || machine.convert(form, &options))?;
        machine = destination.show_working(converted, arguments.steps)?;
    }
    destination.write(&machine)
}

pub fn combine(arguments: &Combine) -> Result<Status, Failure> {
    let reading = arguments.reading.options();
    let destination =
        Destination::new(arguments.output.as_deref(), arguments.format, reading.syntax)?;
    let options = destination.options(arguments.steps);
    let a = load(&arguments.a, &reading)?;
    let made = match (arguments.operation, &arguments.b) {
        (Combination::Of(operation), Some(b)) => {
            let b = load(b, &reading)?;
            Subjects(&[&a, &b]).check_reading(&reading, false);
            progress::during("combining", || a.combine(operation, &b, &options))?
        }
        (Combination::Star, None) => {
            Subjects(&[&a]).check_reading(&reading, false);
            progress::during("combining", || a.convert(Form::Star, &options))?
        }
        (Combination::Of(_), None) => {
            return Err(Failure::new("this operation takes two machines"));
        }
        (Combination::Star, Some(_)) => return Err(Failure::new("a star takes one machine")),
    };
    destination.write(&destination.show_working(made, arguments.steps)?)
}

impl<'a> Destination<'a> {
    fn new(
        path: Option<&'a Path>,
        format: Option<Format>,
        syntax: Syntax,
    ) -> Result<Self, Failure> {
        let format = match (format, path) {
            (None, Some(path)) => promised_format(path)?,
            (format, _) => format,
        };
        let syntax = match format {
            Some(Format::Regex) => Syntax::Regex,
            Some(Format::Textbook) => Syntax::Textbook,
            _ => syntax,
        };
        Ok(Self { path, format, syntax })
    }

    fn options(&self, steps: bool) -> ConvertOptions {
        let mut options = ConvertOptions::default();
        options.steps = steps;
        options.syntax = self.syntax;
        options
    }

    fn show_working(&self, converted: Converted, is_wanted: bool) -> Result<Machine, Failure> {
        if !converted.working.steps().is_empty() {
            print(format_args!(
                "{}{}",
                converted.working,
                if self.path.is_none() { "\n" } else { "" }
            ))?;
        } else if is_wanted {
            note("the machine is in that form already, so there are no steps");
        }
        Ok(converted.machine)
    }

    fn write(&self, machine: &Machine) -> Result<Status, Failure> {
        let usual = match machine.usual_format() {
            Format::Regex if self.syntax == Syntax::Textbook => Format::Textbook,
            usual => usual,
        };
        let format = self.format.unwrap_or(usual);
        deliver(&progress::during("writing", || machine.write(format))?, self.path)?;
        warn(&machine.losses(format));
        Ok(Status::Yes)
    }
}

/// The format that the extension names. `None` if it promises nothing.
fn promised_format(path: &Path) -> Result<Option<Format>, Failure> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let help = match (&*extension, format_of(path)) {
        ("" | "txt", format) | (_, format @ Some(_)) => return Ok(format),
        ("rs", _) => "`automata gen` writes Rust",
        ("png" | "jpg" | "jpeg" | "gif" | "pdf", _) => "a picture is written as .svg, .dot or .mmd",
        ("xls" | "xlsx" | "ods", _) => "a table is written as .csv, .tsv or .md",
        ("json", _) => "`automata info --json` describes a machine in JSON",
        _ => "use an extension such as .automata, .jff, .csv or .dot, or give `--format`",
    };
    Err(Failure::with_help(format!("`convert` writes no .{extension} file"), Some(help)))
}
