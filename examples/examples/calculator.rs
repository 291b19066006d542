//! Evaluates arithmetic: a grammar over tokens with precedence, and a fold of its tree.
//!
//! `cargo run -p examples --example calculator -- '2 * (3 + 4) - max(1, -2^2)'`

use std::env;
use std::error::Error;
use std::process::ExitCode;

automata_runtime::automata! {
    grammar Arithmetic {
        skip r"\s+";
        left '+' '-';  left '*' '/';  prefix '-';  right '^';

        Value  = Value ('+' | '-' | '*' | '/' | '^') Value
               | '-' Value | '(' Value ')' | Call | Number;
        Call   = _Name '(' Value (',' Value)* ')';
        _Name  = "[a-z]+";
        Number = r"[0-9]+(\.[0-9]+)?";
    }
}

fn evaluate(text: &str) -> Result<f64, Box<dyn Error>> {
    use ArithmeticRule::{Call, Number, Value};
    // Each node comes with the values of its children. Its operator is its own first token.
    Arithmetic::parse(text)?.root().try_fold(|node, mut operands| {
        Ok(match (node.rule(), node.operator(), operands.len()) {
            (Number, ..) => node.text().parse()?,
            (Value, Some("+"), 2) => operands.value() + operands.value(),
            (Value, Some("-"), 2) => operands.value() - operands.value(),
            (Value, Some("*"), 2) => operands.value() * operands.value(),
            (Value, Some("/"), 2) => operands.value() / operands.value(),
            (Value, Some("^"), 2) => f64::powf(operands.value(), operands.value()),
            (Value, Some("-"), 1) => -operands.value(),
            (Value, ..) => operands.value(),
            (Call, Some("max"), _) => operands.fold(f64::MIN, f64::max),
            (Call, Some("min"), _) => operands.fold(f64::MAX, f64::min),
            (Call, ..) => return Err(format!("no function can work out `{}`", node.text()).into()),
        })
    })
}

fn main() -> ExitCode {
    let text = env::args().nth(1).unwrap_or_else(|| "2 * (3 + 4) - max(1, -2^2)".to_owned());
    match evaluate(&text) {
        Ok(value) => println!("{text} = {value}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
