//! The states of one automaton, with their transitions not yet read.

use super::structure::part;
use super::xml::{self, Node};
use crate::formats::jflap::schema::Schema;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;

pub struct Graph<'a, 'i> {
    /// The element that it was read from.
    pub holder: Node<'a, 'i>,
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

/// Where a schema keeps the elements of a graph.
struct Elements<'a, 'i> {
    states: Vec<Node<'a, 'i>>,
    /// These two hold the states themselves, or in version 8 copies of them.
    initial: Vec<Node<'a, 'i>>,
    finals: Vec<Node<'a, 'i>>,
    transitions: Vec<Node<'a, 'i>>,
}

impl Schema {
    fn elements<'a, 'i>(self, holder: Node<'a, 'i>) -> Elements<'a, 'i> {
        let marked = |mark| state_nodes(holder).filter(move |&s| xml::child(s, mark).is_some());
        match self {
            Self::Classic => Elements {
                states: state_nodes(holder).collect(),
                initial: marked("initial").collect(),
                finals: marked("final").collect(),
                transitions: xml::children(automaton(holder), "transition").collect(),
            },
            Self::Version8 => Elements {
                states: part(holder, "state_set").chain(part(holder, "block_set")).collect(),
                initial: part(holder, "start_state").filter(Node::has_children).collect(),
                finals: part(holder, "final_states").collect(),
                transitions: part(holder, "transition_set").collect(),
            },
        }
    }

    /// A state's `id` or `name`.
    fn property<'a>(self, state: Node<'a, '_>, name: &str) -> Option<&'a str> {
        match self {
            Self::Classic => state.attribute(name),
            Self::Version8 => xml::child(state, name).map(xml::own_text),
        }
    }

    /// The id of the state at one end of a transition.
    fn end<'a>(self, transition: Node<'a, '_>, end: &str) -> Option<&'a str> {
        match self {
            Self::Classic => Some(xml::text(transition, end)),
            Self::Version8 => self.property(xml::child(transition, end)?, "id"),
        }
    }
}

impl<'a, 'i> Graph<'a, 'i> {
    pub fn read(
        holder: Node<'a, 'i>,
        schema: Schema,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let elements = schema.elements(holder);
        let (mut states, mut by_id) = (Vec::new(), FastMap::default());
        for node in elements.states {
            let fault = |message: String| Diagnostic::error(message).at(xml::place(node));
            let id = schema.property(node, "id");
            let id = id.ok_or_else(|| fault("a state's id is missing".into()))?.trim();
            if by_id.insert(id, states.len()).is_some() {
                return Err(fault(format!("two states have the id {id}")));
            }
            let name = schema.property(node, "name").filter(|name| !name.is_empty());
            let name = name.map_or_else(|| format!("q{id}"), str::to_owned);
            states.push(State { node, name, is_final: false, transitions: Vec::new() });
        }
        let find = |id: Option<&'a str>, node: Node<'_, '_>| {
            let id = id.unwrap_or_default().trim();
            let unknown = || Diagnostic::error(format!("no state has the id `{id}`"));
            by_id.get(id).copied().ok_or_else(|| unknown().at(xml::place(node)))
        };
        let find_all = |nodes: Vec<Node<'a, 'i>>| -> Result<Vec<usize>, Diagnostic> {
            nodes.into_iter().map(|node| find(schema.property(node, "id"), node)).collect()
        };
        find_all(elements.finals)?.into_iter().for_each(|state| states[state].is_final = true);
        for node in elements.transitions {
            let [from, to] = ["from", "to"]
                .map(|end| find(schema.end(node, end), xml::child(node, end).unwrap_or(node)));
            states[from?].transitions.push((to?, node));
        }
        let start = start(&states, &find_all(elements.initial)?, warnings)?;
        Ok(Self { holder, states, start })
    }
}

fn start(
    states: &[State<'_, '_>],
    initial: &[usize],
    warnings: &mut Vec<Diagnostic>,
) -> Result<usize, Diagnostic> {
    let first = states.first().ok_or_else(|| Diagnostic::error("the file has no states"))?;
    match *initial {
        [only] => Ok(only),
        [_, second, ..] => {
            Err(Diagnostic::error("two states are initial").at(xml::place(states[second].node)))
        }
        [] => {
            let message = format!("no state is initial, so `{}` is taken as the start", first.name);
            let warning = Diagnostic::warning(message).at(xml::place(first.node));
            warnings.push(warning.with_help("make a state initial in JFLAP, or add `<initial/>`"));
            Ok(0)
        }
    }
}
