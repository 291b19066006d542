//! `automata info`, `convert`, `equiv`, `words` and `draw`.

use std::path::Path;

use automata_compiler::{
    CompareOptions, Comparison, ConvertOptions, DescribeOptions, DrawOptions, Format, RunOptions,
    Syntax, WordList, WordsOptions,
};
use serde_json::json;

use crate::arguments::{Convert, Draw, Equiv, Info, Words};
use crate::choices::format_of;
use crate::failure::{Failure, Status, note, warn};
use crate::output::{deliver, one_line, print};
use crate::source::load;
use crate::{json, progress, run};

pub fn info(arguments: &Info) -> Result<Status, Failure> {
    let machine = load(&arguments.subject.machine, &arguments.reading.options())?;
    let mut options = DescribeOptions::default();
    options.max_length = arguments.max_length;
    let report = progress::during("analysing", || machine.describe(&options));
    // Freeing a million states one by one would only delay the exit.
    std::mem::forget(machine);
    if arguments.json {
        print(format_args!("{}\n", json::of_info(&report)))?;
    } else {
        print(&report)?;
    }
    Ok(if report.get("undecided").is_some() { Status::Undecided } else { Status::Yes })
}

pub fn convert(arguments: &Convert) -> Result<Status, Failure> {
    let path = arguments.output.as_deref();
    let format = match (arguments.format, path) {
        (None, Some(path)) => promised_format(path)?,
        (format, _) => format,
    };
    let reading = arguments.reading.options();
    let mut machine = load(&arguments.subject.machine, &reading)?;
    if let Some(form) = arguments.to {
        let mut options = ConvertOptions::default();
        options.steps = arguments.steps;
        options.refinement = arguments.method;
        options.syntax = match format {
            Some(Format::Regex) => Syntax::Regex,
            Some(Format::Textbook) => Syntax::Textbook,
            _ => reading.syntax,
        };
        let converted = progress::during("converting", || machine.convert(form, &options))?;
        let is_followed = arguments.output.is_none() && !converted.working.steps().is_empty();
        print(format_args!("{}{}", converted.working, if is_followed { "\n" } else { "" }))?;
        machine = converted.machine;
    }
    let usual = match machine.usual_format() {
        Format::Regex if arguments.reading.textbook => Format::Textbook,
        usual => usual,
    };
    let format = format.unwrap_or(usual);
    deliver(&progress::during("writing", || machine.write(format))?, path)?;
    warn(&machine.losses(format));
    Ok(Status::Yes)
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

pub fn equiv(arguments: &Equiv) -> Result<Status, Failure> {
    let reading = arguments.reading.options();
    let (a, b) = (load(&arguments.a, &reading)?, load(&arguments.b, &reading)?);
    let mut options = CompareOptions::default();
    options.max_length = arguments.max_length;
    let comparison = progress::during("comparing", || a.compare(&b, &options))?;
    let (status, input, reason) = match &comparison {
        Comparison::Equal => (Status::Yes, None, None),
        Comparison::Different(input) => (Status::No, Some(input), None),
        Comparison::Undecided(reason) => (Status::Undecided, None, Some(reason)),
        _ => (Status::Undecided, None, None),
    };
    // A nondeterministic transducer has no one output to show.
    let runs = [(&a, &b), (&b, &a)].map(|(machine, other)| {
        let mut options = RunOptions::default();
        // Beside separated symbols, characters are separated too.
        options.separator = (machine.reads_text() && !other.reads_text()).then(|| " ".to_owned());
        machine.run(input?, &options).ok()
    });
    if arguments.json {
        let equal = (status != Status::Undecided).then_some(status == Status::Yes);
        let [a, b] = runs.map(|run| Some(json::of_run(input?, &run?)));
        let answer = json!({ "equal": equal, "input": input, "reason": reason, "a": a, "b": b });
        print(format_args!("{answer}\n"))?;
    } else if let Some(input) = input {
        let sides = [&arguments.a, &arguments.b].into_iter().zip(runs);
        let lines: String = sides
            .filter_map(|(name, run)| Some(format!("  {name}: {}\n", run::summary(&run?))))
            .collect();
        print(format_args!("different on \"{}\"\n{lines}", one_line(input)))?;
    } else {
        print(if status == Status::Yes { "equal\n" } else { "undecided\n" })?;
        reason.into_iter().for_each(|reason| note(&one_line(reason)));
    }
    Ok(status)
}

pub fn words(arguments: &Words) -> Result<Status, Failure> {
    let machine = load(&arguments.subject.machine, &arguments.reading.options())?;
    let mut options = WordsOptions::default();
    // One more shows whether the list goes on.
    options.limit = arguments.limit.saturating_add(1);
    options.max_length = arguments.max_length;
    let WordList { words, undecided, .. } =
        progress::during("listing", || machine.words(&options))?;
    let line = |word: &String| if arguments.json { json!({ "input": word }).to_string() } else { one_line(word) } + "\n";
    print(words.iter().take(arguments.limit).map(line).collect::<String>())?;
    if let Some(reason) = undecided.filter(|_| words.len() < arguments.limit) {
        note(&reason);
        return Ok(Status::Undecided);
    }
    if words.len() > arguments.limit && std::io::IsTerminal::is_terminal(&std::io::stdout()) {
        note("there are more words; `--limit` says how many to list");
    }
    Ok(Status::Yes)
}

pub fn draw(arguments: &Draw) -> Result<Status, Failure> {
    let machine = load(&arguments.subject.machine, &arguments.reading.options())?;
    let path = arguments.output.as_deref();
    let format = match (arguments.format, path.filter(|path| path.extension().is_some())) {
        (Some(format), _) => format,
        (None, None) => Format::Svg,
        (None, Some(path)) => format_of(path).ok_or_else(|| {
            let message = format!("the extension of {} names no format of diagram", path.display());
            Failure::with_help(message, Some("use .svg, .dot or .mmd, or give `--format`"))
        })?,
    };
    let mut options = DrawOptions::default();
    options.input.clone_from(&arguments.input);
    options.separator.clone_from(&arguments.separator);
    options.guards.clone_from(&arguments.guards);
    deliver(&progress::during("drawing", || machine.draw(format, &options))?, path)?;
    Ok(Status::Yes)
}
