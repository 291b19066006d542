//! From the text of a file, or a pattern, to machines.

use std::io::Read;
use std::sync::Arc;

use syn::ext::IdentExt;

use super::finite::{Automaton, Computed, WithContext};
use super::kind::MachineKind;
use super::lexer::Lexer;
use super::pushdown::PushdownAutomaton;
use super::regex::regex_or_states;
use super::turing::TuringMachine;
use super::{Error, Format, LoadOptions, Machine, Setting, grammar};
use crate::emit::name_for_file;
use crate::formats::busy_beaver::read as compact;
use crate::formats::detect;
use crate::formats::encoding::Decoded;
use crate::formats::jflap::doubt;
use crate::formats::reader::Model;
use crate::formats::start_rule::with_start;
use crate::support::diagnostic::{Diagnostic, attribute};
use crate::syntax::spec::{Body, Item, Spec};

/// What a file holds.
///
/// [`Machine::load`](crate::Machine::load) has an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// One for each item of a spec; a file of any other format has just one.
    pub machines: Vec<Machine>,
    /// What was guessed, or looks like a slip.
    pub warnings: Vec<Diagnostic>,
}

impl Machine {
    /// The machines in the `text` of a file, whose format is told from its content.
    ///
    /// `origin` stands for the file's path, in messages and as a default name.
    ///
    /// ```
    /// use automata_compiler::Machine;
    ///
    /// let loaded = Machine::load("door.csv", "state, open\nshut, ajar\n*ajar, -", &Default::default())?;
    /// assert_eq!(loaded.machines[0].name(), "Door");
    /// // The table marks no start, so its first row is taken.
    /// assert_eq!(loaded.warnings.len(), 1);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The file has faults. The error has each of them.
    pub fn load(origin: &str, text: &str, options: &LoadOptions) -> Result<Loaded, Error> {
        load_decoded(origin, Decoded::of_text(text.to_owned()), options)
    }

    /// As [`load`](Self::load), for the file that `reader` gives, in any encoding.
    ///
    /// # Errors
    ///
    /// Also if the reader fails, or what it gives is not text or is past the limit on a file's size.
    pub fn read(origin: &str, reader: impl Read, options: &LoadOptions) -> Result<Loaded, Error> {
        let decoded = Decoded::of_reader(reader);
        load_decoded(
            origin,
            decoded.map_err(|fault| Error::from(fault).within(origin, ""))?,
            options,
        )
    }

    /// The Turing machine that `notation` gives in the compact form `1RB1LB_1LA1RZ`.
    ///
    /// ```
    /// use automata_compiler::Machine;
    ///
    /// let beaver = Machine::from_compact("1RB1LB_1LA1RZ", &Default::default())?;
    /// assert_eq!(beaver.run("", &Default::default())?.steps, Some(6));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The notation has a fault.
    pub fn from_compact(notation: &str, options: &LoadOptions) -> Result<Self, Error> {
        let failed = |fault| Error::from(fault).within("turing", notation);
        let machine = TuringMachine::load(compact::read(notation).map_err(failed)?, options)?;
        Ok(Self { name: "Turing".to_owned(), kind: Arc::new(machine), source_settings: &[] })
    }

    /// The machine that accepts the inputs which `pattern` matches from end to end.
    ///
    /// ```
    /// use automata_compiler::{LoadOptions, Machine, Syntax};
    ///
    /// let mut options = LoadOptions::default();
    /// options.syntax = Syntax::Textbook;
    /// let machine = Machine::from_regex("a + bc", &options)?;
    /// assert_eq!(machine.words(&Default::default())?.words, ["a", "bc"]);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The pattern is not a regex in [`LoadOptions::syntax`], or its machine would pass a limit.
    pub fn from_regex(pattern: &str, options: &LoadOptions) -> Result<Self, Error> {
        let build = || finite(Automaton::from_regex(pattern, options.syntax)?, options);
        let kind = build().map_err(|error| error.within("regex", pattern))?;
        Ok(Self { name: "Pattern".to_owned(), kind, source_settings: &[Setting::Syntax] })
    }
}

fn load_decoded(origin: &str, file: Decoded, options: &LoadOptions) -> Result<Loaded, Error> {
    let Decoded { text, warning } = file;
    let loaded = load_text(origin, &text, options);
    // A guessed encoding may be the cause of a fault.
    let mut loaded = loaded.map_err(|error| error.and(warning.clone()).within(origin, &text))?;
    loaded.warnings.splice(..0, warning);
    attribute(&mut loaded.warnings, origin, &text);
    Ok(loaded)
}

fn load_text(origin: &str, text: &str, options: &LoadOptions) -> Result<Loaded, Error> {
    let mut warnings = Vec::new();
    let Some(model) = detect::read(text, options.labels, &mut warnings) else {
        return load_spec(text, options);
    };
    let model = with_start(model?, options.start.as_deref(), &mut warnings)?;
    let is_grammar = matches!(model, Model::Grammar(_));
    let kind: Arc<dyn MachineKind> = match model {
        Model::Finite(machine) => finite(machine.into(), options)?,
        Model::Grammar(rules) => grammar::load(rules, Format::Textbook, options)?,
        Model::Pushdown(machine) => {
            let loaded = PushdownAutomaton::load(machine, Format::Textbook, options)?;
            warnings.extend(doubt::pushdown(loaded.machine()));
            Arc::new(loaded)
        }
        Model::Turing(machine) => {
            let loaded = TuringMachine::load(machine, options)?;
            warnings.extend(doubt::turing(loaded.machine()));
            Arc::new(loaded)
        }
    };
    let name = name_for_file(origin.as_ref()).to_string();
    let source_settings: &[Setting] = match (is_grammar, detect::has_labels(text)) {
        (true, _) => &[Setting::Name, Setting::Start],
        (false, true) => &[Setting::Name, Setting::Labels],
        (false, false) => &[Setting::Name],
    };
    Ok(Loaded { machines: vec![Machine { name, kind, source_settings }], warnings })
}

fn load_spec(text: &str, options: &LoadOptions) -> Result<Loaded, Error> {
    let spec = Spec::read(text);
    if spec.has_errors() {
        return Err(spec.diagnostics.into());
    }
    let machines = spec.items.into_iter().map(|item| of_item(item, options));
    Ok(Loaded { machines: machines.collect::<Result<_, _>>()?, warnings: spec.diagnostics })
}

fn of_item(item: Item, options: &LoadOptions) -> Result<Machine, Error> {
    let kind = match item.body {
        Body::Finite(definition) if definition.is_computed() => {
            Arc::new(Computed(Automaton::from(*definition).narrowed(options)?))
        }
        Body::Finite(definition) => finite((*definition).into(), options)?,
        Body::Statechart(chart) => Arc::new(WithContext::from(*chart)),
        Body::Regex { pattern, input, .. } => {
            finite(Automaton::from_pattern(&pattern, input)?, options)?
        }
        Body::Lexer(lexer) => Arc::new(Lexer::new(*lexer)?),
        Body::Grammar(rules) => grammar::load(*rules, Format::Spec, options)?,
        Body::Pushdown(machine) => {
            Arc::new(PushdownAutomaton::load(*machine, Format::Spec, options)?)
        }
        Body::Turing(machine) => Arc::new(TuringMachine::load(*machine, options)?),
    };
    Ok(Machine { name: item.header.name.unraw().to_string(), kind, source_settings: &[] })
}

fn finite(automaton: Automaton, options: &LoadOptions) -> Result<Arc<dyn MachineKind>, Error> {
    automaton.narrowed(options).map(regex_or_states)
}
