//! `automata info`, `equiv`, `words`, `pump` and `draw`.

use automata_compiler::{
    CompareOptions, Comparison, DescribeOptions, DrawOptions, Format, LoadOptions, Machine,
    PumpOptions, RunOptions, Setting, Syntax, WordList, WordsOptions,
};
use serde_json::json;

use crate::arguments::{Draw, Equiv, Info, Pump, Words};
use crate::choices::format_of;
use crate::failure::{Failure, Status, caution, note};
use crate::output::{deliver, one_line, print};
use crate::source::{load, load_alone, load_measured};
use crate::unused::{self, Subjects};
use crate::{json, progress, run};

pub fn info(arguments: &Info) -> Result<Status, Failure> {
    let (machine, footprint) =
        load_measured(&arguments.subject.machine, &arguments.reading.options())?;
    let mut options = DescribeOptions::default();
    Subjects(&[&machine]).check(
        "--max-length",
        arguments.max_length != options.max_length,
        Setting::Trees,
    );
    options.max_length = arguments.max_length;
    let mut report = progress::during("analysing", || machine.describe(&options));
    if let Some(footprint) = footprint {
        report.add("table_bytes", footprint.table_bytes).add("stack_bytes", footprint.stack_bytes);
    }
    let steps = arguments.steps.then(|| machine.description_steps()).transpose()?;
    // Freeing a million states one by one would only delay the exit.
    std::mem::forget(machine);
    if arguments.json {
        print(format_args!("{}\n", json::of_info(&report)))?;
    } else {
        print(&report)?;
    }
    steps.iter().try_for_each(|steps| print(format_args!("\n{steps}")))?;
    Ok(if report.get("undecided").is_some() { Status::Undecided } else { Status::Yes })
}

pub fn equiv(arguments: &Equiv) -> Result<Status, Failure> {
    let reading = arguments.reading.options();
    let (a, b) = (load(&arguments.a, &reading)?, load(&arguments.b, &reading)?);
    let mut options = CompareOptions::default();
    let subjects = Subjects(&[&a, &b]);
    subjects.check_reading(&reading, false);
    subjects.check(
        "--max-length",
        arguments.max_length != options.max_length,
        Setting::SearchLength,
    );
    options.max_length = arguments.max_length;
    let comparison = progress::during("comparing", || a.compare(&b, &options))?;
    match arguments.steps.then(|| progress::during("comparing", || a.comparison_steps(&b))) {
        Some(Ok(working)) => print(format_args!("{working}\n"))?,
        Some(Err(error)) => caution(&one_line(&format!("`--steps` has no effect here: {error}"))),
        None => {}
    }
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
    let sides = [(&*arguments.a, &a), (&*arguments.b, &b)];
    if status == Status::No && are_equal_as_textbook(sides, reading, &options) {
        note("they are equal in the notation that `--textbook` reads, where `+` is union");
    }
    Ok(status)
}

/// Whether the two, each with its argument, would be equal with regexes in the other notation.
fn are_equal_as_textbook(
    sides: [(&str, &Machine); 2],
    mut reading: LoadOptions,
    options: &CompareOptions,
) -> bool {
    let patterns = sides.map(|(argument, _)| argument.strip_prefix("regex:"));
    if reading.syntax == Syntax::Textbook || patterns == [None; 2] {
        return false;
    }
    reading.syntax = Syntax::Textbook;
    let reread = |side: usize| match patterns[side] {
        Some(pattern) => Machine::from_regex(pattern, &reading).ok(),
        None => Some(sides[side].1.clone()),
    };
    reread(0).zip(reread(1)).is_some_and(|(a, b)| a.compare(&b, options) == Ok(Comparison::Equal))
}

pub fn pump(arguments: &Pump) -> Result<Status, Failure> {
    let machine = load_alone(&arguments.subject.machine, &arguments.reading.options())?;
    let mut options = PumpOptions::default();
    options.lemma = arguments.lemma;
    options.length = arguments.length;
    options.times = arguments.times;
    let pumping = progress::during("pumping", || machine.pump(&arguments.word, &options))?;
    let verdict = match pumping.staying {
        0 => "no split stays in the language, so this is no pumping length of it".to_owned(),
        staying => format!("{staying} of {} splits stay in the language", pumping.splits),
    };
    print(format_args!("{}\n{verdict}\n", pumping.working))?;
    Ok(if pumping.staying == 0 { Status::No } else { Status::Yes })
}

pub fn words(arguments: &Words) -> Result<Status, Failure> {
    let machine = load_alone(&arguments.subject.machine, &arguments.reading.options())?;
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
    if words.is_empty() {
        note(if arguments.max_length.is_some() {
            "no word so short is accepted"
        } else {
            "no word is accepted"
        });
    } else if words.len() > arguments.limit && std::io::IsTerminal::is_terminal(&std::io::stdout())
    {
        note("there are more words; `--limit` says how many to list");
    }
    Ok(Status::Yes)
}

pub fn draw(arguments: &Draw) -> Result<Status, Failure> {
    let machine = load_alone(&arguments.subject.machine, &arguments.reading.options())?;
    let path = arguments.output.as_deref();
    let format = match (arguments.format, path.filter(|path| path.extension().is_some())) {
        (Some(format), _) => format,
        (None, None) => Format::Svg,
        (None, Some(path)) => format_of(path).ok_or_else(|| {
            let message = format!("the extension of {} names no format of diagram", path.display());
            Failure::with_help(message, Some("use .svg, .dot or .mmd, or give `--format`"))
        })?,
    };
    let (has_input, has_guards) = (arguments.input.is_some(), !arguments.guards.is_empty());
    unused::check("--separator", arguments.separator.is_some() && !has_input, "an `--input`");
    unused::check("--guard", has_guards && !has_input, "an `--input`");
    Subjects(&[&machine]).check("--guard", has_guards && has_input, Setting::Guards);
    let mut options = DrawOptions::default();
    options.input.clone_from(&arguments.input);
    options.separator.clone_from(&arguments.separator);
    options.guards.clone_from(&arguments.guards);
    deliver(&progress::during("drawing", || machine.draw(format, &options))?, path)?;
    Ok(Status::Yes)
}
