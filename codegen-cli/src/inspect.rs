//! `automata info`, `convert`, `equiv`, `words` and `draw`.

use std::path::Path;

use automata_compiler::{
    CompareOptions, Comparison, ConvertOptions, DescribeOptions, DrawOptions, ErrorKind, Format,
    RunOptions, WordList, WordsOptions,
};
use serde_json::json;

use crate::arguments::{Convert, Draw, Equiv, Info, Words};
use crate::choices::format_of;
use crate::failure::{Failure, Status, note};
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
    if let (None, Some(path)) = (arguments.format, path) {
        refuse_misleading_extension(path)?;
    }
    let mut machine = load(&arguments.subject.machine, &arguments.reading.options())?;
    if let Some(form) = arguments.to {
        let mut options = ConvertOptions::default();
        options.steps = arguments.steps;
        options.refinement = arguments.method;
        let converted = progress::during("converting", || machine.convert(form, &options))?;
        let is_followed = arguments.output.is_none() && !converted.working.steps().is_empty();
        print(format_args!("{}{}", converted.working, if is_followed { "\n" } else { "" }))?;
        machine = converted.machine;
    }
    let usual = match machine.usual_format() {
        Format::Regex if arguments.reading.textbook => Format::Textbook,
        usual => usual,
    };
    let format = arguments.format.or_else(|| format_of(path?)).unwrap_or(usual);
    deliver(&progress::during("writing", || machine.write(format))?, path)?;
    Ok(Status::Yes)
}

/// An extension that names no format gets the usual one, unless it promises something else.
fn refuse_misleading_extension(path: &Path) -> Result<(), Failure> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let help = match &*extension {
        "rs" => "`automata gen` writes Rust",
        "png" | "jpg" | "jpeg" | "gif" | "pdf" => "a picture is written as .svg, .dot or .mmd",
        "xls" | "xlsx" | "ods" => "a table is written as .csv",
        _ => return Ok(()),
    };
    Err(Failure::with_help(format!("`convert` writes no .{extension} file"), Some(help)))
}

pub fn equiv(arguments: &Equiv) -> Result<Status, Failure> {
    let reading = arguments.reading.options();
    let (a, b) = (load(&arguments.a, &reading)?, load(&arguments.b, &reading)?);
    let mut options = CompareOptions::default();
    options.max_length = arguments.max_length;
    let comparison = match progress::during("comparing", || a.compare(&b, &options)) {
        Err(error) if arguments.json && error.kind() == ErrorKind::Limit => {
            let answer = json!({ "equal": null, "input": null, "reason": error.to_string() });
            print(format_args!("{answer}\n"))?;
            return Ok(Status::Undecided);
        }
        comparison => comparison?,
    };
    let Comparison::Different(input) = comparison else {
        print(if arguments.json { "{\"equal\":true,\"input\":null}\n" } else { "equal\n" })?;
        return Ok(Status::Yes);
    };
    // A nondeterministic transducer has no one output to show.
    let runs = [a, b].map(|machine| machine.run(&input, &RunOptions::default()).ok());
    if arguments.json {
        let [a, b] = runs.map(|run| run.map(|run| json::of_run(&input, &run)));
        print(format_args!("{}\n", json!({ "equal": false, "input": input, "a": a, "b": b })))?;
    } else {
        let sides = [&arguments.a, &arguments.b].into_iter().zip(runs);
        let lines =
            sides.filter_map(|(name, run)| Some(format!("  {name}: {}\n", run::summary(&run?))));
        print(format_args!(
            "different on \"{}\"\n{}",
            one_line(&input),
            lines.collect::<String>()
        ))?;
    }
    Ok(Status::No)
}

pub fn words(arguments: &Words) -> Result<Status, Failure> {
    let machine = load(&arguments.subject.machine, &arguments.reading.options())?;
    let mut options = WordsOptions::default();
    // One more shows whether the list goes on.
    options.limit = arguments.limit.saturating_add(1);
    options.max_length = arguments.max_length;
    let WordList { words, undecided, .. } =
        progress::during("listing", || machine.words(&options))?;
    let line = |word: &String| if arguments.json { json!(word).to_string() } else { one_line(word) } + "\n";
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
    deliver(&progress::during("drawing", || machine.draw(format, &options))?, path)?;
    Ok(Status::Yes)
}
