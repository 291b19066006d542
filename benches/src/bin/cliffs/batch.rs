//! A throwaway crate that holds some cases, compiled by the macros.

use std::error::Error;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use benches::cliffs::cases::Case;
use benches::cliffs::row::Row;
use benches::scratch::Scratch;

const DEPENDENCIES: &str = "automata-runtime = { path = '$ROOT/automata-runtime' }\n\
                            benches = { path = '$ROOT/benches' }";

pub struct Batch {
    scratch: Scratch,
    library_name: String,
    /// Those that the macros took.
    pub cases: Vec<Case>,
}

pub struct Race {
    pub rows: Vec<Row>,
    /// Whether the engines agreed throughout.
    pub is_right: bool,
}

impl Batch {
    /// A case that does not compile is reported and left out, so that it does not end a long run.
    pub fn build(name: &str, cases: Vec<Case>) -> Result<Self, Box<dyn Error>> {
        let scratch = Scratch::with_dependencies(name, DEPENDENCIES);
        let mut batch = Self { scratch, library_name: name.replace('-', "_"), cases };
        loop {
            batch.scratch.write("src/lib.rs", batch.cases.iter().map(module).collect::<String>());
            batch.scratch.write("src/main.rs", batch.main_source());
            let output = batch.scratch.try_cargo(&["build", "--release", "--message-format=short"]);
            if output.status.success() {
                return Ok(batch);
            }
            let errors = String::from_utf8_lossy(&output.stderr);
            let (count, mut line) = (batch.cases.len(), 0);
            batch.cases.retain(|case| {
                line += 1;
                let place = format!("src/lib.rs:{line}:");
                let is_its = |error: &&str| error.starts_with(&place) && error.contains(": error");
                let error = errors.lines().find(is_its);
                if let Some(error) = error {
                    eprintln!("REFUSED case {}, {}\n  {error}", case.index, case.source());
                }
                error.is_none()
            });
            if batch.cases.len() == count {
                return Err(format!("in {}:\n{errors}", batch.scratch.folder().display()).into());
            }
        }
    }

    fn main_source(&self) -> String {
        let entry = |Case { index, .. }: &Case| {
            let library = &self.library_name;
            format!("Compiled {{ index: {index}, engine: &{library}::case_{index}::COMPILED }},\n")
        };
        format!(
            "use benches::cliffs::program::{{self, Compiled}};\n\
             fn main() -> std::process::ExitCode {{ program::main({}, &[\n{}]) }}\n",
            self.cases.first().map_or(0, |case| case.seed),
            self.cases.iter().map(entry).collect::<String>()
        )
    }

    pub fn program(&self) -> PathBuf {
        self.scratch.program("release")
    }

    /// The archive of what the macros generated, apart from the runtime and the harness.
    pub fn library(&self) -> PathBuf {
        self.program().with_file_name(format!("lib{}.rlib", self.library_name))
    }

    pub fn race(&self, floor: f64) -> Result<Race, Box<dyn Error>> {
        let mut command = Command::new(self.program());
        let output =
            command.args(["race", &floor.to_string()]).stderr(Stdio::inherit()).output()?;
        if output.status.code().is_none() {
            eprintln!("{} ended with {}", self.program().display(), output.status);
        }
        let rows = str::from_utf8(&output.stdout)?.lines().map(Row::parse).collect::<Option<_>>();
        Ok(Race { rows: rows.ok_or("an unreadable row")?, is_right: output.status.success() })
    }
}

/// One line, so that an error names its case, and one module, so that rustc can spread the work.
fn module(case: &Case) -> String {
    let path = if case.is_bytes { "automata_runtime::bytes" } else { "automata_runtime" };
    let [type_name, macro_name] =
        if case.is_set { ["RegexSet", "regex_set"] } else { ["Regex", "regex"] };
    let literals: Vec<String> =
        case.patterns.iter().map(|pattern| format!("{pattern:?}")).collect();
    format!(
        "pub mod case_{} {{ pub static COMPILED: {path}::{type_name} = {path}::{macro_name}!({}); }}\n",
        case.index,
        literals.join(", ")
    )
}
