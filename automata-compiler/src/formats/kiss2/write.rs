//! KISS2, for Mealy machines over bit patterns.

use crate::formats::shared::exact::{distinct_names, output_text};
use crate::support::diagnostic::Diagnostic;
use crate::theory::finite::notation::trigger_items;
use crate::theory::finite::{Domain, FiniteMachine, Kind};

pub fn write(machine: &FiniteMachine) -> Result<String, Diagnostic> {
    let is_plain = machine.kind == Kind::Mealy
        && machine.transitions().all(|transition| transition.output.len() == 1)
        && machine.states.iter().all(|state| state.accepts && state.at_end.is_empty());
    let (&Domain::Bits(inputs), &Domain::Cubes { width: outputs, .. }, true) =
        (&machine.input, &machine.output, is_plain)
    else {
        return Err(Diagnostic::error("KISS2 holds only Mealy machines that read and write bits"));
    };
    let word = |name: &str| match name {
        "ANY" => "any".to_owned(),
        _ => name.replace(|c: char| !c.is_alphanumeric(), "_"),
    };
    let names = distinct_names(machine.states.iter().map(|state| word(&state.name)));
    let mut rows = Vec::new();
    for (state, name) in machine.states.iter().zip(&names) {
        for transition in &state.transitions {
            let input = trigger_items(&transition.trigger, &machine.input).concat();
            let output = output_text(&transition.output, machine);
            rows.push(format!("{input} {name} {} {output}\n", names[transition.target.index()]));
        }
        if state.transitions.is_empty() {
            let (input, output) = ("-".repeat(inputs as usize), "-".repeat(outputs as usize));
            rows.push(format!("{input} {name} * {output}\n"));
        }
    }
    let (count, start) = (names.len(), &names[machine.starts[0].index()]);
    let head = format!(".i {inputs}\n.o {outputs}\n.p {}\n.s {count}\n.r {start}\n", rows.len());
    Ok(head + &rows.concat() + ".e\n")
}
