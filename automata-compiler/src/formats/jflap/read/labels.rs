//! What a Turing transition reads and writes: symbols, wildcards and variables.

use std::collections::BTreeMap;

use super::xml::{self, Node};
use crate::formats::jflap::schema::BLANK;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::{Action, Shift};

/// The symbol that each variable holds. A letter that holds none stands for itself.
pub type Bindings = BTreeMap<char, char>;

/// Each way to take a transition: its action on each tape, and the bindings afterwards.
pub fn ways(
    transition: Node<'_, '_>,
    tapes: usize,
    bindings: &Bindings,
    budget: &mut Budget,
) -> Result<Vec<(Vec<Action>, Bindings)>, Diagnostic> {
    let mut ways = vec![(Vec::new(), bindings.clone())];
    for tape in 1..=tapes {
        let [read, write, shift] =
            ["read", "write", "move"].map(|name| Field::new(transition, name, tape));
        let mut longer = Vec::new();
        for (actions, bindings) in ways {
            for (symbols, bindings) in read.reads(&bindings)? {
                budget.spend(64 * tapes + 8 * bindings.len()).map_err(too_large)?;
                let action = Action {
                    read: symbols,
                    write: write.written(&bindings)?,
                    shift: shift.shift()?,
                };
                longer.push(([&actions[..], &[action]].concat(), bindings));
            }
        }
        ways = longer;
    }
    Ok(ways)
}

pub fn too_large(over: OverBudget) -> Diagnostic {
    let context = "with its blocks and variables written out, the machine is too large";
    Diagnostic::error(format!("{context}: {over}"))
}

struct Field<'a, 'i> {
    node: Node<'a, 'i>,
    /// `None` where the element is missing from a transition between blocks.
    text: Option<&'a str>,
}

impl<'a, 'i> Field<'a, 'i> {
    fn new(transition: Node<'a, 'i>, name: &str, tape: usize) -> Self {
        let is_ours =
            |node: &Node| node.attribute("tape").map_or(Ok(1), |n| n.trim().parse()) == Ok(tape);
        let node = xml::children(transition, name).find(is_ours);
        let missing = (transition.attribute("block") != Some("true")).then_some("");
        let text = node.map(|node| node.text().unwrap_or_default()).or(missing);
        Self { node: node.unwrap_or(transition), text }
    }

    fn fault(&self, expected: &str) -> Diagnostic {
        let message = format!("expected {expected}, found `{}`", self.text.unwrap_or_default());
        Diagnostic::error(message).at(xml::place(self.node))
    }

    fn reads(&self, bindings: &Bindings) -> Result<Vec<(SymbolSet, Bindings)>, Diagnostic> {
        let text = self.text.unwrap_or_default();
        let fault = || self.fault("one symbol, `~`, `!x` or `a,b}v`");
        let one = |text| symbol(text, bindings).ok_or_else(fault);
        let set = |symbol: char| SymbolSet::single(symbol.into());
        if let Some((listed, variable)) = text.rsplit_once('}').filter(|_| text.chars().count() > 2)
        {
            let variable = variable.trim().parse().map_err(|_| fault())?;
            let bind = |item: &'a str| {
                let symbol = one(item.trim()).ok().filter(|&symbol| symbol != '~');
                let symbol =
                    symbol.ok_or_else(|| self.fault("a list of symbols before the `}`"))?;
                let mut bindings = bindings.clone();
                bindings.insert(variable, symbol);
                Ok((set(symbol), bindings))
            };
            return listed.split(',').map(bind).collect();
        }
        let symbols = match text.strip_prefix('!') {
            _ if text == "~" => SymbolSet::chars(),
            Some(excluded) if !excluded.is_empty() => {
                SymbolSet::chars().difference(&set(one(excluded)?))
            }
            _ => set(one(text)?),
        };
        Ok(vec![(symbols, bindings.clone())])
    }

    fn written(&self, bindings: &Bindings) -> Result<Option<u32>, Diagnostic> {
        let text = self.text.filter(|&text| text != "~");
        let one = |text| symbol(text, bindings).ok_or_else(|| self.fault("one symbol or `~`"));
        Ok(text.map(one).transpose()?.map(u32::from))
    }

    fn shift(&self) -> Result<Shift, Diagnostic> {
        Shift::from_letter(self.text.unwrap_or("S").trim())
            .ok_or_else(|| self.fault("the move L, R or S"))
    }
}

fn symbol(text: &str, bindings: &Bindings) -> Option<char> {
    let letter = if text.is_empty() { BLANK } else { text.parse().ok()? };
    Some(bindings.get(&letter).copied().unwrap_or(letter))
}
