//! Reports and runs as JSON.

use automata_compiler::{Report, Run, Step, Value, Verdict};
use serde_json::{Value as Json, json};

/// What `info` gives for every kind of machine, as null where it does not apply.
const FIXED_KEYS: [&str; 4] = ["kind", "states", "deterministic", "minimal_states"];

pub fn of_info(report: &Report) -> Json {
    let mut object = of_report(report);
    for key in FIXED_KEYS.into_iter().filter(|key| report.get(key).is_none()) {
        object[key] = Json::Null;
    }
    object
}

fn of_report(report: &Report) -> Json {
    Json::Object(report.iter().map(|(name, value)| (name.to_owned(), of_value(value))).collect())
}

fn of_value(value: &Value) -> Json {
    match value {
        Value::Null => Json::Null,
        Value::Bool(yes) => json!(yes),
        Value::Number(number) => json!(number),
        Value::Text(text) => json!(text),
        Value::List(items) => items.iter().map(of_value).collect(),
        Value::Map(part) => of_report(part),
    }
}

pub fn of_run(input: &str, run: &Run) -> Json {
    let accepted = (run.verdict != Verdict::Undecided).then_some(run.verdict == Verdict::Accepted);
    let mut object = json!({ "input": input, "accepted": accepted, "output": run.output });
    if let Some(steps) = run.steps {
        object["steps"] = json!(steps);
    }
    if let Some(reason) = &run.reason {
        object["reason"] = json!(reason);
    }
    if !run.trace.steps().is_empty() {
        object["trace"] = run.trace.steps().iter().map(of_step).collect();
    }
    object
}

fn of_step(step: &Step) -> Json {
    match step {
        Step::Heading(text) => json!({ "heading": text }),
        Step::Text(text) => json!({ "text": text }),
        Step::Table { header, rows } => json!({ "header": header, "rows": rows }),
        _ => Json::Null,
    }
}
