//! Checks JSON files, and lists the keys of each outermost object.
//!
//! `cargo run -p examples --example json -- FILE...`

use std::error::Error;
use std::process::ExitCode;
use std::{env, fs};

automata_runtime::include_automata!("examples/json.automata");

const SAMPLE: &str = r#"{"name": "automata", "kinds": ["dfa", "grammar"], "stable": false}"#;

fn describe(text: &str) -> Result<String, String> {
    let tree = Json::parse(text).map_err(|error| {
        let line = 1 + text[..error.position()].matches('\n').count();
        format!("line {line}: {error}")
    })?;
    let values = tree.root().descendants().filter(|node| node.rule() == JsonRule::Value).count();
    let outermost = tree.root().children().flat_map(|value| value.children());
    let members =
        outermost.flat_map(|node| node.children()).filter(|n| n.rule() == JsonRule::Member);
    let keys: Vec<&str> =
        members.filter_map(|member| Some(member.children().next()?.text())).collect();
    Ok(format!("{values} values, keys [{}]", keys.join(", ")))
}

fn check(path: &str) -> Result<String, Box<dyn Error>> {
    Ok(describe(&fs::read_to_string(path)?)?)
}

fn main() -> ExitCode {
    let paths: Vec<String> = env::args().skip(1).collect();
    if paths.is_empty() {
        for text in [SAMPLE, "[1, 2,]"] {
            println!("{text}: {}", describe(text).unwrap_or_else(|fault| fault));
        }
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        match check(&path) {
            Ok(summary) => println!("{path}: {summary}"),
            Err(error) => {
                eprintln!("{path}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
