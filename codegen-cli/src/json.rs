//! Reports and runs as JSON. A key has one type, and is null where it has no value.

use automata_compiler::{Report, Run, Step, Token, Value, Verdict};
use serde_json::{Value as Json, json};

/// What `info` gives for every kind of machine, as null where it does not apply.
const FIXED_KEYS: [&str; 4] = ["states", "deterministic", "minimal_states", "undecided"];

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
    let tokens = run.tokens.as_ref().map(|tokens| tokens.iter().map(of_token).collect::<Json>());
    let steps = run.trace.steps();
    json!({
        "input": input,
        "accepted": accepted,
        "output": run.output,
        "reason": run.reason,
        "position": run.position,
        "steps": run.steps,
        "tokens": tokens,
        "trace": (!steps.is_empty()).then(|| steps.iter().filter_map(of_step).collect::<Json>()),
    })
}

fn of_token(Token { name, text, span, .. }: &Token) -> Json {
    json!({ "name": name, "text": text, "start": span.start, "end": span.end })
}

fn of_step(step: &Step) -> Option<Json> {
    let (kind, text, header, rows) = match step {
        Step::Heading(text) => ("heading", Some(text), None, None),
        Step::Text(text) => ("text", Some(text), None, None),
        Step::Table { header, rows } => ("table", None, Some(header), Some(rows)),
        _ => return None,
    };
    Some(json!({ "kind": kind, "text": text, "header": header, "rows": rows }))
}
