//! The `automata` command.

mod arguments;
mod choices;
mod failure;
mod generate;
mod inspect;
mod json;
mod output;
mod progress;
mod run;
mod source;
mod synonyms;
mod transform;
mod unused;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use failure::{Failure, Status};

fn main() -> ExitCode {
    let explained = |error| synonyms::explain(&error).unwrap_or_else(|| error.exit());
    let arguments = Arguments::try_parse().map_err(explained);
    let status = match arguments.and_then(|arguments| execute(arguments.command)) {
        Ok(status) => status,
        Err(failure) => failure.report(),
    };
    ExitCode::from(status as u8)
}

fn execute(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Gen(arguments) => generate::generate(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Info(arguments) => inspect::info(&arguments),
        Command::Convert(arguments) => transform::convert(&arguments),
        Command::Combine(arguments) => transform::combine(&arguments),
        Command::Pump(arguments) => inspect::pump(&arguments),
        Command::Equiv(arguments) => inspect::equiv(&arguments),
        Command::Words(arguments) => inspect::words(&arguments),
        Command::Draw(arguments) => inspect::draw(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "automata", &mut script);
            output::print(String::from_utf8_lossy(&script))?;
            Ok(Status::Yes)
        }
    }
}
