//! `automata run`.

use std::fs;
use std::io::{self, BufRead, BufReader, BufWriter, StdoutLock, Write};

use automata_compiler::{Machine, Run, RunOptions, Setting, Verdict};

use crate::failure::{Failure, Status, note};
use crate::output::one_line;
use crate::unused::Subjects;
use crate::{arguments, json, progress, source};

/// In a long stream of inputs, the reasons for plain rejections would drown all else.
const MOST_REASONS: usize = 20;

struct Runner<'a> {
    machine: Machine,
    arguments: &'a arguments::Run,
    options: RunOptions,
    out: BufWriter<StdoutLock<'static>>,
    status: Status,
    /// How many inputs have been told why they were not accepted.
    reasons: usize,
}

pub fn run(arguments: &arguments::Run) -> Result<Status, Failure> {
    let paths = arguments.input_files.iter().chain([&arguments.subject.machine]);
    if paths.filter(|&path| path == "-").count() > 1 {
        return Err(Failure::new("standard input can be read only once"));
    }
    let machine = source::load_alone(&arguments.subject.machine, &arguments.reading.options())?;
    check_options(arguments, &machine);
    let mut options = RunOptions::default();
    options.trace = arguments.trace || arguments.derivation.is_some();
    options.derivation = arguments.derivation.unwrap_or_default();
    options.cyk = arguments.cyk;
    options.max_steps = arguments.max_steps;
    options.max_cells = arguments.max_cells;
    options.separator.clone_from(&arguments.separator);
    options.guards.clone_from(&arguments.guards);
    let out = BufWriter::new(io::stdout().lock());
    let mut runner = Runner { machine, arguments, options, out, status: Status::Yes, reasons: 0 };
    if reads_lines(arguments) {
        runner.run_lines()?;
    }
    for input in &arguments.inputs {
        runner.run(input)?;
        runner.flush()?;
    }
    for path in &arguments.input_files {
        runner.run(&whole_text(path)?)?;
        runner.flush()?;
    }
    Ok(runner.status)
}

fn reads_lines(arguments: &arguments::Run) -> bool {
    arguments.inputs.is_empty() && arguments.input_files.is_empty()
}

/// Line ends and a byte-order mark stay, since a grammar may have rules for them.
fn whole_text(path: &str) -> Result<String, Failure> {
    let text = if path == "-" { io::read_to_string(io::stdin()) } else { fs::read_to_string(path) };
    text.map_err(|error| Failure::new(format!("cannot read the input `{path}`: {error}")))
}

fn check_options(arguments: &arguments::Run, machine: &Machine) {
    let (subjects, usual) = (Subjects(&[machine]), RunOptions::default());
    subjects.check("--separator", arguments.separator.is_some(), Setting::Separator);
    subjects.check("--guard", !arguments.guards.is_empty(), Setting::Guards);
    subjects.check("--derivation", arguments.derivation.is_some(), Setting::Trees);
    subjects.check("--cyk", arguments.cyk, Setting::Trees);
    subjects.check("--tape", arguments.tape, Setting::Tape);
    subjects.check("--max-steps", arguments.max_steps != usual.max_steps, Setting::Tape);
    subjects.check("--max-cells", arguments.max_cells != usual.max_cells, Setting::Tape);
}

/// The line that says what came of a run.
pub fn summary(run: &Run) -> String {
    match (run.verdict, &run.output) {
        (Verdict::Accepted, Some(output)) if run.steps.is_none() => one_line(output),
        (Verdict::Accepted, _) => "accept".to_owned(),
        (Verdict::Rejected, _) => "reject".to_owned(),
        (Verdict::Undecided, _) => "undecided".to_owned(),
    }
}

impl Runner<'_> {
    fn run_lines(&mut self) -> Result<(), Failure> {
        let mut lines = BufReader::new(io::stdin());
        let mut line = String::new();
        for number in 1.. {
            // Whoever is typing waits for the answers so far.
            if lines.buffer().is_empty() {
                self.flush()?;
            }
            line.clear();
            let failed =
                |error| Failure::new(format!("cannot read line {number} of the input: {error}"));
            if lines.read_line(&mut line).map_err(failed)? == 0 {
                break;
            }
            let input = line.lines().next().unwrap_or_default();
            self.run(input.strip_prefix('\u{feff}').filter(|_| number == 1).unwrap_or(input))?;
        }
        self.flush()
    }

    fn run(&mut self, input: &str) -> Result<(), Failure> {
        let run = progress::during("running", || self.machine.run(input, &self.options))?;
        self.status = self.status.max(match run.verdict {
            Verdict::Accepted => Status::Yes,
            Verdict::Rejected => Status::No,
            Verdict::Undecided => Status::Undecided,
        });
        if self.arguments.json {
            return writeln!(self.out, "{}", json::of_run(input, &run)).map_err(Failure::of_stream);
        }
        let tape = run.steps.zip(run.output.as_deref()).filter(|_| self.arguments.tape);
        let tape =
            tape.map(|(steps, tape)| format!("\t{steps}\t{}", one_line(tape))).unwrap_or_default();
        writeln!(self.out, "{}{}{tape}", run.trace, summary(&run)).map_err(Failure::of_stream)?;
        if let Some(reason) = &run.reason {
            self.flush()?;
            note(&one_line(reason));
            self.reasons += 1;
            if self.reasons == MOST_REASONS && reads_lines(self.arguments) && !self.options.trace {
                self.options.explain = false;
                note("from here on a plain rejection gets no reason; `--json` has them all");
            }
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Failure> {
        self.out.flush().map_err(Failure::of_stream)
    }
}
