//! What a Turing transition reads and writes: symbols, wildcards and variables.

use std::collections::{BTreeMap, BTreeSet};

use super::xml::{self, Node};
use crate::formats::jflap::schema::BLANK;
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::{Action, Shift};

/// The symbol that each variable holds. A letter that holds none is written as itself.
pub type Bindings = BTreeMap<char, char>;

/// What the labels of a whole file show of its variables.
#[derive(Default)]
pub struct Variables {
    /// Those that some transition writes without storing them itself.
    kept: BTreeSet<char>,
    /// What `~}v` can store in one of them. Each symbol takes a state of its own.
    storable: BTreeSet<char>,
}

impl Variables {
    pub fn of(root: Node<'_, '_>, warnings: &mut Vec<Diagnostic>) -> Self {
        let transitions = || root.descendants().filter(|node| node.has_tag_name("transition"));
        let reads = || transitions().flat_map(|transition| xml::children(transition, "read"));
        let stored_by = |read| Some(assignment(xml::own_text(read))?.1);
        let all: BTreeSet<char> = reads().filter_map(stored_by).collect();
        let mut variables = Self::default();
        for transition in transitions().take_while(|_| !all.is_empty()) {
            let own = xml::children(transition, "read").find_map(stored_by);
            for field in ["read", "write"] {
                for text in xml::children(transition, field).map(xml::own_text) {
                    variables.storable.extend(text.chars());
                    let variable = text.parse().ok().filter(|letter| all.contains(letter));
                    let own = own.filter(|_| xml::children(transition, "read").count() == 1);
                    variables.kept.extend(variable.filter(|&v| field == "write" && Some(v) != own));
                }
            }
        }
        variables.storable.insert(BLANK);
        // Two variables that each held any of these would take 9,000 copies of a state.
        let takes_ascii = variables.kept.len() == 1;
        variables.storable.extend((' '..='~').filter(|_| takes_ascii));

        let is_variable =
            |read: &Node| xml::own_text(*read).parse().is_ok_and(|v| all.contains(&v));
        warnings.extend(reads().find(is_variable).map(|read| {
            let letter = xml::own_text(read);
            let message = format!("this reads the letter `{letter}`, not what that variable holds");
            let help = "JFLAP substitutes a variable only where it is written";
            Diagnostic::warning(message).at(xml::place(read)).with_help(help)
        }));
        let mut writes = transitions().flat_map(|transition| xml::children(transition, "write"));
        let is_mark = |node: &Node| xml::own_text(*node) == "!";
        let writes_mark = writes.any(|write| is_mark(&write));
        warnings.extend(reads().find(|read| writes_mark && is_mark(read)).map(|read| {
            let message = "JFLAP reads a lone `!` as any symbol but the blank, not as itself";
            Diagnostic::warning(message).at(xml::place(read)).with_help("use another symbol")
        }));
        let stores_any = |read: &Node| {
            assignment(xml::own_text(*read)).is_some_and(|(listed, variable)| {
                is_any(listed) && variables.kept.contains(&variable)
            })
        };
        warnings.extend(reads().find(stores_any).map(|read| {
            let ascii = if takes_ascii { "ASCII and " } else { "" };
            let message = format!("this stores only {ascii}the symbols that the file names");
            Diagnostic::warning(message).at(xml::place(read)).with_help("list them, as in `a,b}v`")
        }));
        variables
    }
}

/// The list and the variable of `a,b}v`.
fn assignment(text: &str) -> Option<(&str, char)> {
    let (listed, variable) = text.rsplit_once('}').filter(|_| text.chars().count() > 2)?;
    Some((listed, variable.trim().parse().ok()?))
}

fn is_any(listed: &str) -> bool {
    listed.split(',').any(|item| item.trim() == "~")
}

/// Whether it reads `!x`, which JFLAP tries only where no other transition of the state applies.
pub fn is_last_resort(transition: Node<'_, '_>) -> bool {
    let read = xml::text(transition, "read");
    read.starts_with('!') && assignment(read).is_none()
}

/// Each way to take a transition: its action on each tape, and the bindings afterwards.
pub fn ways(
    transition: Node<'_, '_>,
    tapes: usize,
    bindings: &Bindings,
    variables: &Variables,
    budget: &mut Budget,
) -> Result<Vec<(Vec<Action>, Bindings)>, Diagnostic> {
    let mut ways = vec![(Vec::new(), bindings.clone())];
    for tape in 1..=tapes {
        let [read, mut write, shift] =
            ["read", "write", "move"].map(|name| Field::new(transition, name, tape));
        if let Some((listed, variable)) = read.text.and_then(assignment)
            && is_any(listed)
            && write.text.is_some_and(|text| text.parse() == Ok(variable))
        {
            write.text = None;
        }
        let mut longer = Vec::new();
        for (actions, bindings) in ways {
            for (symbols, bindings) in read.reads(&bindings, variables)? {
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

    fn reads(
        &self,
        bindings: &Bindings,
        variables: &Variables,
    ) -> Result<Vec<(SymbolSet, Bindings)>, Diagnostic> {
        let text = self.text.unwrap_or_default();
        let one = |text| symbol(text).ok_or_else(|| self.fault("one symbol, `~`, `!x` or `a,b}v`"));
        let set = |symbol: char| SymbolSet::single(symbol.into());
        let Some((listed, variable)) = assignment(text) else {
            let symbols = match text.strip_prefix('!') {
                _ if text == "~" => SymbolSet::chars(),
                Some(excluded) => SymbolSet::chars().difference(&set(one(excluded)?)),
                None => set(one(text)?),
            };
            return Ok(vec![(symbols, bindings.clone())]);
        };
        let stored: Vec<char> = match is_any(listed) {
            true if variables.kept.contains(&variable) => {
                variables.storable.iter().copied().collect()
            }
            true => return Ok(vec![(SymbolSet::chars(), bindings.clone())]),
            false => {
                let symbols: Option<_> =
                    listed.split(',').map(|item| symbol(item.trim())).collect();
                symbols.ok_or_else(|| self.fault("a list of symbols before the `}`"))?
            }
        };
        let bind = |symbol: char| {
            let mut bindings = bindings.clone();
            bindings.insert(variable, symbol);
            (set(symbol), bindings)
        };
        Ok(stored.into_iter().map(bind).collect())
    }

    fn written(&self, bindings: &Bindings) -> Result<Option<u32>, Diagnostic> {
        let Some(text) = self.text.filter(|&text| text != "~") else { return Ok(None) };
        let letter = symbol(text).ok_or_else(|| self.fault("one symbol or `~`"))?;
        Ok(Some(bindings.get(&letter).copied().unwrap_or(letter).into()))
    }

    fn shift(&self) -> Result<Shift, Diagnostic> {
        Shift::from_letter(self.text.unwrap_or("S").trim())
            .ok_or_else(|| self.fault("the move L, R or S"))
    }
}

fn symbol(text: &str) -> Option<char> {
    if text.is_empty() { Some(BLANK) } else { text.parse().ok() }
}
