//! Rules, derivations and CYK tables, as the working shows them.

use crate::formats::shared::listing::Listing;
use crate::theory::grammar::analysis::cyk::Cyk;
use crate::theory::grammar::analysis::tree::{Derivation, Tree};
use crate::theory::grammar::{Grammar, notation};
use crate::theory::symbols::Symbol;
use crate::workbench::Working;
use crate::workbench::recogniser::budget;

const TOO_LARGE: &str = "(too large to show)";

pub fn show_rules(grammar: &Grammar, working: &mut Working) {
    if working.is_wanted() {
        Listing::from(grammar).lines().for_each(|line| working.text(format!("  {line}")));
    }
}

pub fn forms(
    title: &str,
    grammar: &Grammar,
    steps: impl Iterator<Item = (String, String)>,
    working: &mut Working,
) {
    working.heading(title);
    let start = vec![format!("  {}", grammar.name(grammar.start)), String::new()];
    let rows = steps.map(|(form, rule)| vec![format!("⇒ {form}"), rule]);
    working.table(["form", "rule"], [start].into_iter().chain(rows));
}

pub fn derivation(grammar: &Grammar, tree: &Tree, order: Derivation, working: &mut Working) {
    let title =
        if order == Derivation::Leftmost { "Leftmost derivation" } else { "Rightmost derivation" };
    match tree.forms(order, &mut budget()) {
        Ok(steps) => forms(
            title,
            grammar,
            steps.into_iter().map(|(form, node)| (form, tree.step(node))),
            working,
        ),
        Err(_) => working.heading(format!("{title} {TOO_LARGE}")),
    }
    working.heading("Parse tree");
    working.text(tree.outline(&mut budget()).unwrap_or_else(|_| TOO_LARGE.to_owned()));
}

pub fn cyk(grammar: &Grammar, word: &[Symbol], working: &mut Working) {
    let budget = &mut budget();
    let filled = grammar
        .to_chomsky(budget)
        .and_then(|normal| Ok((Cyk::new(&normal, word, budget)?, normal)));
    let Ok((table, normal)) = filled else {
        return working.heading(format!("CYK table {TOO_LARGE}"));
    };
    working.heading("Chomsky normal form");
    show_rules(&normal, working);
    working.heading("CYK table: the variables that derive so many symbols from each one on");
    let header = word.iter().map(|&symbol| notation::bare(&grammar.domain, symbol));
    let rows = (1_usize..).zip(&table.rows).map(|(length, row)| {
        let cells = row.iter().map(|cell| match cell.is_empty() {
            true => "∅".to_owned(),
            false => format!(
                "{{{}}}",
                cell.iter().map(|&v| normal.name(v)).collect::<Vec<_>>().join(", ")
            ),
        });
        [length.to_string()].into_iter().chain(cells).collect()
    });
    working.table(["length".to_owned()].into_iter().chain(header), rows);
    let verb = if table.accepts { "derives" } else { "does not derive" };
    working.text(format!("{} {verb} the whole input", normal.name(normal.start)));
}
