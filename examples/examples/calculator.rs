//! Evaluates arithmetic from the tree of a left-recursive grammar, with no recursion of its own.
//!
//! `cargo run -p examples --example calculator -- '2 * (3 + 4) - 1'`

use std::env;
use std::error::Error;

automata_runtime::automata! {
    grammar Arithmetic {
        Sum     = Sum '+' Product | Sum '-' Product | Product;
        Product = Product '*' Factor | Product '/' Factor | Factor;
        Factor  = ' '* Number ' '* | ' '* '(' Sum ')' ' '* | ' '* '-' Factor;
        Number  = r"[0-9]+(\.[0-9]+)?";
    }
}

fn evaluate(text: &str) -> Result<f64, Box<dyn Error>> {
    use ArithmeticRule::{Factor, Number, Product, Sum};
    let tree = Arithmetic::parse(text)?;
    // Backwards, each node comes after its children, and its first child's value is on top.
    let mut values: Vec<f64> = Vec::new();
    for node in tree.root().descendants().rev() {
        let mut operand = || values.pop().unwrap_or_default();
        let value = match (node.rule(), node.alternative()) {
            (Number, _) => node.text().parse()?,
            (Sum, 0) => operand() + operand(),
            (Sum, 1) => operand() - operand(),
            (Product, 0) => operand() * operand(),
            (Product, 1) => operand() / operand(),
            (Factor, 2) => -operand(),
            _ => operand(),
        };
        values.push(value);
    }
    Ok(values[0])
}

fn main() -> Result<(), String> {
    let text = env::args().nth(1).unwrap_or_else(|| "2 * (3 + 4) - 1".to_owned());
    println!("{text} = {}", evaluate(&text).map_err(|error| error.to_string())?);
    Ok(())
}
