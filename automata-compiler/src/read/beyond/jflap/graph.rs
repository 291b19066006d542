//! The states of one automaton, with their transitions not yet read.

use crate::diagnostic::{Diagnostic, Place};
use crate::read::files::xml::{self, Node};
use crate::theory::hash::FastMap;

pub struct Graph<'a, 'i> {
    /// At least one.
    pub states: Vec<State<'a, 'i>>,
    pub start: usize,
}

pub struct State<'a, 'i> {
    pub node: Node<'a, 'i>,
    pub name: String,
    pub is_final: bool,
    /// Each with the index of its target.
    pub transitions: Vec<(usize, Node<'a, 'i>)>,
}

pub fn place_of(node: Node<'_, '_>, child: &str) -> Place {
    xml::place(xml::child(node, child).unwrap_or(node))
}

/// The element that lists the states. JFLAP 4 has no wrapper.
fn automaton<'a, 'i>(holder: Node<'a, 'i>) -> Node<'a, 'i> {
    xml::child(holder, "automaton").unwrap_or(holder)
}

pub fn state_nodes<'a, 'i>(holder: Node<'a, 'i>) -> impl Iterator<Item = Node<'a, 'i>> {
    automaton(holder).children().filter(|node| matches!(node.tag_name().name(), "state" | "block"))
}

impl<'a, 'i> Graph<'a, 'i> {
    pub fn read(holder: Node<'a, 'i>, warnings: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        let (mut states, mut by_id) = (Vec::new(), FastMap::default());
        for node in state_nodes(holder) {
            let fault = |message: String| Diagnostic::error(message).at(xml::place(node));
            let id =
                node.attribute("id").ok_or_else(|| fault("a state's id is missing".into()))?.trim();
            if by_id.insert(id, states.len()).is_some() {
                return Err(fault(format!("two states have the id {id}")));
            }
            let name = node.attribute("name").filter(|name| !name.is_empty());
            let name = name.map_or_else(|| format!("q{id}"), str::to_owned);
            let is_final = xml::child(node, "final").is_some();
            states.push(State { node, name, is_final, transitions: Vec::new() });
        }
        for node in xml::children(automaton(holder), "transition") {
            let [from, to] = ["from", "to"].map(|end| {
                let id = xml::text(node, end).trim();
                let unknown = || Diagnostic::error(format!("no state has the id `{id}`"));
                by_id.get(id).copied().ok_or_else(|| unknown().at(place_of(node, end)))
            });
            states[from?].transitions.push((to?, node));
        }
        Ok(Self { start: start(&states, warnings)?, states })
    }
}

fn start(states: &[State<'_, '_>], warnings: &mut Vec<Diagnostic>) -> Result<usize, Diagnostic> {
    let first = states.first().ok_or_else(|| Diagnostic::error("the file has no states"))?;
    let mut initial =
        (0..states.len()).filter(|&s| xml::child(states[s].node, "initial").is_some());
    match (initial.next(), initial.next()) {
        (Some(only), None) => Ok(only),
        (_, Some(second)) => {
            Err(Diagnostic::error("two states are initial").at(xml::place(states[second].node)))
        }
        (None, _) => {
            let message = format!("no state is initial, so `{}` is taken as the start", first.name);
            let warning = Diagnostic::warning(message).at(xml::place(first.node));
            warnings.push(warning.with_help("make a state initial in JFLAP, or add `<initial/>`"));
            Ok(0)
        }
    }
}
