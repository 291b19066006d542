//! Finite machines and regexes as JFLAP 7 saves them.

use crate::formats::jflap::schema::HINT_ATTRIBUTE;
use crate::formats::shared::draft::check_transitions;
use crate::formats::shared::escape::{fits_xml, xml};
use crate::formats::shared::exact;
use crate::formats::shared::hints::{Hints, Symbols};
use crate::support::diagnostic::Diagnostic;
use crate::support::ids::NfaStateId;
use crate::theory::finite::properties::distances;
use crate::theory::finite::{Domain, FiniteMachine, Kind, Piece, Trigger, notation};
use crate::theory::symbols::Symbol;

/// Only an acceptor has ranges, so a transducer needs a transition for each symbol.
const MAX_LISTED: u64 = 256;

/// A whole file around `lines`.
pub fn document(kind: &str, hints: Hints, lines: impl IntoIterator<Item = String>) -> String {
    let noted = (hints != Hints::default()).then(|| format!(" {HINT_ATTRIBUTE}=\"{hints}\""));
    let body: String = lines.into_iter().map(|line| format!("  {line}\n")).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <structure{}>\n  <type>{kind}</type>\n{body}</structure>\n",
        noted.unwrap_or_default()
    )
}

pub fn write(machine: &FiniteMachine) -> Result<String, Diagnostic> {
    let mut machine = exact::flattened(machine, "JFLAP")?;
    if machine.starts.len() > 1 {
        let machine = machine.to_mut();
        let start = machine.add_state("start");
        for old in std::mem::replace(&mut machine.starts, vec![start]) {
            machine.connect(start, Trigger::Empty, old);
        }
    }
    let mut hints = exact::hints(&machine);
    hints.symbols =
        hints.symbols.or(matches!(machine.input, Domain::Named(_)).then_some(Symbols::Names));
    let mut lines = vec!["<automaton>".to_owned()];
    let leaving =
        |s: NfaStateId| machine.state(s).transitions.iter().map(move |t| (s.0, t.target.0));
    let positions =
        positions(machine.states.len(), machine.state_ids().flat_map(leaving), machine.starts[0].0);
    for (id, (x, y)) in machine.state_ids().zip(positions) {
        let state = machine.state(id);
        let mut inside = format!("<x>{x}.0</x><y>{y}.0</y>");
        inside += if id == machine.starts[0] { "<initial/>" } else { "" };
        inside += if state.accepts && (machine.kind == Kind::Acceptor || hints.ends) {
            "<final/>"
        } else {
            ""
        };
        if machine.kind == Kind::Moore {
            inside += &output("output", &state.output, &machine)?;
        }
        lines.push(format!(
            "  <state id=\"{}\" name=\"{}\">{inside}</state>",
            id.0,
            xml(&state.name)
        ));
    }
    for id in machine.state_ids() {
        add_transitions(&mut lines, &machine, id)?;
    }
    lines.push("</automaton>".to_owned());
    let kind = match machine.kind {
        Kind::Acceptor => "fa",
        Kind::Mealy => "mealy",
        Kind::Moore => "moore",
    };
    Ok(document(kind, hints, lines))
}

/// A column for each distance from the start.
pub fn positions(
    states: usize,
    edges: impl Iterator<Item = (u32, u32)> + Clone,
    start: u32,
) -> Vec<(usize, usize)> {
    let entering = edges.map(|(from, to)| (to, from));
    let mut heights = vec![0; states];
    let position = |distance: Option<u32>| {
        let column = distance.unwrap_or(0) as usize;
        heights[column] += 1;
        (80 + 150 * column, 120 * heights[column] + 30 * (column % 2))
    };
    distances(states, entering, [start].into_iter()).into_iter().map(position).collect()
}

fn add_transitions(
    lines: &mut Vec<String>,
    machine: &FiniteMachine,
    from: NfaStateId,
) -> Result<(), Diagnostic> {
    for transition in &machine.state(from).transitions {
        let written = match machine.kind {
            Kind::Acceptor => String::new(),
            Kind::Mealy => output("transout", &transition.output, machine)?,
            Kind::Moore => output("transout", &machine.state(transition.target).output, machine)?,
        };
        for label in labels(&transition.trigger, machine)? {
            // JFLAP follows no ε move after a range, so the range itself leads wherever those do.
            let is_range = machine.kind == Kind::Acceptor && is_range(&label, &machine.input);
            let targets = if is_range {
                machine.closure([transition.target])
            } else {
                vec![transition.target]
            };
            let (from, read) = (from.0, element("read", &label)?);
            for NfaStateId(to) in targets {
                check_transitions(lines.len())?;
                lines.push(format!(
                    "  <transition><from>{from}</from><to>{to}</to>{read}{written}</transition>"
                ));
            }
        }
    }
    Ok(())
}

fn is_range(label: &str, domain: &Domain) -> bool {
    matches!(domain, Domain::Char | Domain::Byte) && label.starts_with('[')
}

fn labels(trigger: &Trigger, machine: &FiniteMachine) -> Result<Vec<String>, Diagnostic> {
    let end = |symbol: Symbol| notation::symbol(symbol, &machine.input);
    let symbol = |symbol: Symbol| match end(symbol) {
        bracket if machine.kind == Kind::Acceptor && is_range(&bracket, &machine.input) => {
            "[[-[]".to_owned()
        }
        plain => plain,
    };
    Ok(match trigger {
        Trigger::Empty => vec![String::new()],
        Trigger::Cube(_) => notation::trigger_items(trigger, &machine.input),
        Trigger::Symbols(set)
            if machine.kind == Kind::Acceptor && notation::is_class(set, &machine.input) =>
        {
            let label = |&(first, last): &(Symbol, Symbol)| match last - first {
                0 => symbol(first),
                _ => format!("[{}-{}]", end(first), end(last)),
            };
            set.ranges().iter().map(label).collect()
        }
        Trigger::Symbols(set)
            if set.len() > MAX_LISTED && notation::is_class(set, &machine.input) =>
        {
            let message = format!("JFLAP cannot hold a transition on {} symbols", set.len());
            return Err(Diagnostic::error(message).with_help(ALPHABET_HELP));
        }
        Trigger::Symbols(set) => set.iter().map(symbol).collect(),
    })
}

const ALPHABET_HELP: &str = "narrow the symbols with `--alphabet`, or choose another format";

fn output(name: &str, output: &[Piece], machine: &FiniteMachine) -> Result<String, Diagnostic> {
    element(name, &exact::output_text(output, machine))
}

/// Refuses text that would not read back.
pub fn element(name: &str, text: &str) -> Result<String, Diagnostic> {
    if let Some(unfit) = text.chars().find(|&character| !fits_xml(character)) {
        let message = format!("JFLAP files are XML, which cannot hold the symbol {unfit:?}");
        return Err(Diagnostic::error(message).with_help(ALPHABET_HELP));
    }
    Ok(if text.is_empty() {
        format!("<{name}/>")
    } else {
        format!("<{name}>{}</{name}>", xml(text))
    })
}
