//! Hunts for cliffs: races generated patterns against the regex crate, and lists the worst cells.

mod batch;
mod report;
mod sizes;

use std::error::Error;
use std::process::ExitCode;
use std::time::Instant;

use benches::cliffs::cases::{self, Case};
use benches::scratch::repository;
use lexopt::prelude::*;

use batch::Batch;
use report::Report;

const USAGE: &str =
    "usage: cliffs [--seed N] [--patterns N] [--kind NAME,...] [--only TEXT] [--cases INDEX,...]
              [--floor RATIO] [--worst N]
  --seed      decides the patterns and their inputs (1)
  --patterns  how many regexes and sets to race (300)
  --kind      takes them from these kinds alone
  --only      takes only those whose source holds this text
  --cases     races the cases with these indices; an index is the same case with any other option
  --floor     a cell below this ratio to regex is measured again, and counted (0.8)
  --worst     how many of the worst cases to list (30)";

/// How many cases `--kind` and `--only` choose from, so that a text that none holds ends the search.
const CANDIDATES: usize = 100_000;

/// Cases in one crate. It bounds the compiler's memory, and is large enough to hide linking.
const BATCH: usize = 150;

struct Options {
    seed: u64,
    indices: Vec<usize>,
    floor: f64,
    worst: usize,
    /// Names the crates and the table, so that a narrow run leaves those of a whole one in place.
    label: &'static str,
}

impl Options {
    fn parse() -> Result<Self, Box<dyn Error>> {
        let mut options = Self { seed: 1, indices: vec![], floor: 0.8, worst: 30, label: "some" };
        let mut filter = Filter { count: 300, kinds: None, text: None };
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("seed") => options.seed = parser.value()?.parse()?,
                Long("patterns") => filter.count = parser.value()?.parse()?,
                Long("kind") => filter.kinds = Some(parser.value()?.string()?),
                Long("only") => filter.text = Some(parser.value()?.string()?),
                Long("floor") => options.floor = parser.value()?.parse()?,
                Long("worst") => options.worst = parser.value()?.parse()?,
                Long("cases") => {
                    let list = parser.value()?.string()?;
                    options.indices = list.split(',').map(str::parse).collect::<Result<_, _>>()?;
                }
                _ => return Err(argument.unexpected().into()),
            }
        }
        if options.indices.is_empty() {
            options.indices = filter.indices(options.seed)?;
            if filter.kinds.is_none() && filter.text.is_none() {
                options.label = "all";
            }
        }
        options.indices.sort_unstable();
        options.indices.dedup();
        Ok(options)
    }
}

/// Picks the first `count` cases of some kinds that hold some text.
struct Filter {
    count: usize,
    /// Separated by commas.
    kinds: Option<String>,
    text: Option<String>,
}

impl Filter {
    fn indices(&self, seed: u64) -> Result<Vec<usize>, String> {
        let known = cases::kind_names();
        let kinds = self.kinds.as_ref().map_or(known.clone(), |list| list.split(',').collect());
        if let Some(unknown) = kinds.iter().find(|kind| !known.contains(kind)) {
            return Err(format!("no kind is called {unknown}"));
        }
        let holds_text = |&index: &usize| {
            self.text.as_ref().is_none_or(|text| Case::new(seed, index).source().contains(text))
        };
        let of_kinds = (0..CANDIDATES).filter(|&index| kinds.contains(&cases::kind_of(index)));
        let indices: Vec<usize> = of_kinds.filter(holds_text).take(self.count).collect();
        if indices.is_empty() { Err("no case is left to race".to_owned()) } else { Ok(indices) }
    }
}

fn main() -> ExitCode {
    let outcome = match Options::parse() {
        Ok(options) => run(&options).map_err(|error| error.to_string()),
        Err(error) => Err(format!("{error}\n\n{USAGE}\nkinds: {}", cases::kind_names().join(", "))),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run(options: &Options) -> Result<ExitCode, Box<dyn Error>> {
    let (mut report, mut programs, mut is_right) = (Report::new(options.floor), Vec::new(), true);
    for (number, indices) in options.indices.chunks(BATCH).enumerate() {
        let span = format!("cases {} to {}", indices[0], indices[indices.len() - 1]);
        let cases = indices.iter().map(|&index| Case::new(options.seed, index)).collect();
        let start = Instant::now();
        let batch = Batch::build(&format!("cliffs-{}-{number}", options.label), cases)?;
        let built = start.elapsed();
        let race = batch.race(options.floor)?;
        eprintln!("{span}: built in {built:.1?}, measured in {:.1?}", start.elapsed() - built);
        is_right &= race.is_right && batch.cases.len() == indices.len();
        programs.push(format!("{span}: {}", batch.program().display()));
        let sizes = sizes::of_cases(&batch.library(), &batch.cases)?;
        report.add(batch.cases, &sizes, &race.rows);
    }
    report.print(options.worst);

    let table = repository().join(format!("target/cliffs-{}-{}.tsv", options.label, options.seed));
    std::fs::write(&table, report.table())?;
    println!("\nAll rows: {}", table.display());
    println!("One cell: PROGRAM loop INDEX OPERATION INPUT SIZE [ours|regex] [SECONDS]");
    println!("Its inputs: PROGRAM show INDEX INPUT SIZE\n  {}", programs.join("\n  "));
    if !is_right {
        return Err("a pattern was refused, or the engines disagree: see above".into());
    }
    Ok(ExitCode::SUCCESS)
}
