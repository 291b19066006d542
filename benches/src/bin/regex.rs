//! Races `regex!` against regex, PCRE2 with its JIT, and Hyperscan.
//!
//! The patterns must be compiled, so this writes a crate that holds them, builds it and runs it.

use std::process::{Command, ExitCode, Stdio};

use benches::regex_race::{Options, USAGE};
use benches::scratch::{Scratch, repository};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    run(&arguments).unwrap_or_else(|error| {
        eprintln!("error: {error}\n\n{USAGE}");
        ExitCode::from(2)
    })
}

fn run(arguments: &[String]) -> Result<ExitCode, String> {
    let options = Options::parse(arguments)?;
    let workloads = options.workloads()?;
    let mut features = if options.is_scalar { Vec::new() } else { vec!["simd"] };
    for (feature, need, probe) in [
        ("pcre2", "a C compiler", &["cc", "--version"][..]),
        ("hyperscan", "libhyperscan-dev", &["pkg-config", "libhs"]),
    ] {
        match Command::new(probe[0]).args(&probe[1..]).stdout(Stdio::null()).status() {
            Ok(status) if status.success() => features.push(feature),
            _ => eprintln!("skipping {feature}: it needs {need}"),
        }
    }
    let dependencies = format!(
        "automata-runtime = {{ path = '$ROOT/automata-runtime', default-features = false }}\n\
         benches = {{ path = '$ROOT/benches', default-features = false, features = {features:?} }}"
    );
    let patterns = workloads.iter().map(|workload| {
        let module = if workload.is_bytes { "::bytes" } else { "" };
        format!("&automata_runtime{module}::regex!({:?}),\n", workload.pattern)
    });
    let source = format!(
        "fn main() -> std::process::ExitCode {{ benches::regex_race::main(&[\n{}]) }}",
        patterns.collect::<String>()
    );

    let start = |command: &mut Command| command.status().map_err(|error| error.to_string());
    start(Command::new(env!("CARGO")).args(["fetch", "--quiet"]).current_dir(repository()))?;
    eprintln!("compiling {} patterns", workloads.len());
    let scratch = Scratch::with_dependencies("regex-race", &dependencies);
    scratch.write("src/main.rs", source).cargo(&["build", "--release"]);
    let status = start(Command::new(scratch.program("release")).args(arguments))?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
