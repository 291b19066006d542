//! The names that items and their companion types take, which must all differ.

use std::rc::Rc;

use syn::ext::IdentExt;

use crate::emit::Companion;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;
use crate::syntax::spec::{Body, Item, RustType, Spec};
use crate::theory::finite::{Domain, Kind};
use crate::theory::grammar::AnyGrammar;

/// The names in one module of generated code, each with what has it.
#[derive(Default)]
pub struct TakenNames {
    owners: FastMap<String, String>,
}

impl TakenNames {
    #[cfg(feature = "source")]
    pub fn contains(&self, name: &str) -> bool {
        self.owners.contains_key(name)
    }

    /// Takes the names of each item, or else drops it with an error. `origin` names the source,
    /// if there may be several.
    pub fn claim(&mut self, spec: &mut Spec, origin: Option<&str>) {
        let origin = origin.map(|origin| format!(" in {origin}")).unwrap_or_default();
        spec.items.retain(|item| {
            let (name, companions) = (&item.header.name, companions(&item.body));
            let own = (name.unraw().to_string(), "an item".to_owned());
            let generated = companions.iter().map(|companion| {
                let role = format!("the {} type of `{name}`", companion.suffix().to_lowercase());
                (companion.of(name).to_string(), role)
            });
            let names: Vec<_> = [own].into_iter().chain(generated).collect();
            let clash = names.iter().find_map(|(name, role)| {
                let earlier = self.owners.get(name)?;
                Some(match earlier.strip_prefix(role.as_str()) {
                    Some(origin) => format!("`{name}` is already defined{origin}"),
                    None => format!("`{name}` would name both {role} and {earlier}"),
                })
            });
            let Some(message) = clash.or_else(|| hidden_type(item, &names)) else {
                self.owners.extend(names.into_iter().map(|(name, role)| (name, role + &origin)));
                return true;
            };
            let error = Diagnostic::error(message).at(item.header.place);
            spec.diagnostics.push(error.with_help("rename one of them"));
            false
        });
    }
}

/// Says so if one of `names` is that of a type which the machine reads, writes or calls.
fn hidden_type(item: &Item, names: &[(String, String)]) -> Option<String> {
    let spelling = |rust: &Option<Rc<RustType>>| rust.as_ref().map(|rust| rust.spelling.clone());
    let types = match &item.body {
        Body::Finite(definition) => [
            (spelling(&definition.input_type), "reads"),
            (spelling(&definition.output_type), "writes"),
        ],
        Body::Statechart(chart) => {
            [(spelling(&chart.input_type), "reads"), (Some(chart.labels.context.clone()), "calls")]
        }
        _ => return None,
    };
    types.into_iter().find_map(|(spelling, verb)| {
        let (name, role) = names.iter().find(|(name, _)| spelling.as_ref() == Some(name))?;
        Some(format!("`{name}` would name both {role} and the type that it {verb}"))
    })
}

fn companions(body: &Body) -> Vec<Companion> {
    let is_generated =
        |domain, rust: Option<&RustType>| matches!(domain, &Domain::Named(_)) && rust.is_none();
    match body {
        Body::Finite(definition) => {
            let machine = &definition.machine;
            let input = is_generated(&machine.input, definition.input_type.as_deref());
            let output = machine.kind != Kind::Acceptor
                && is_generated(&machine.output, definition.output_type.as_deref());
            let symbols = [input.then_some(Companion::Input), output.then_some(Companion::Output)];
            [Companion::State].into_iter().chain(symbols.into_iter().flatten()).collect()
        }
        Body::Statechart(chart) => {
            let input = is_generated(&chart.machine.input, chart.input_type.as_deref());
            let stream = chart.machine.reads_text().then_some(Companion::Stream);
            [Some(Companion::State), input.then_some(Companion::Input), stream]
                .into_iter()
                .flatten()
                .collect()
        }
        Body::Grammar(grammar) if !matches!(**grammar, AnyGrammar::Phrase(_)) => {
            vec![Companion::Rule]
        }
        Body::Lexer(lexer) if !lexer.declaration.modes.is_empty() => vec![Companion::Mode],
        _ => Vec::new(),
    }
}
