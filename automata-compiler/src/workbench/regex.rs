//! A regex in the workbench: a finite acceptor that is described and written as its pattern.

use std::sync::Arc;

use super::finite::{Automaton, Origin};
use super::kind::MachineKind;
use super::{
    DescribeOptions, DrawOptions, Error, Format, Report, Run, RunOptions, Setting, Syntax,
    WordList, WordsOptions,
};
use crate::formats::diagram::model::Diagram;
use crate::formats::jflap::write::finite as jflap;
use crate::formats::shared::hints::Hints;
use crate::formats::spec::finite as spec;
use crate::plan::regex::{Memory, Options, RegexPlan};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::regex::{Parsed, too_many_classes};
use crate::theory::finite::Domain;
use crate::theory::regex::Input;

#[derive(Debug)]
struct Regex {
    automaton: Automaton,
}

/// The kind that suits how the automaton was given.
pub fn regex_or_states(automaton: Automaton) -> Arc<dyn MachineKind> {
    match automaton.origin {
        Origin::States => Arc::new(automaton),
        Origin::Pattern(..) | Origin::Expression(_) => Arc::new(Regex { automaton }),
    }
}

impl Regex {
    /// `None` where JFLAP's notation, which has no escapes and no ∅, cannot say it.
    fn jflap(&self) -> Option<String> {
        let reads_characters = self.automaton.machine.input == Domain::Char;
        let text = reads_characters.then(|| self.automaton.regex(Syntax::Textbook).ok())??;
        let text =
            Some(text).filter(|text| !text.contains(['\\', '∅', '!', '[']))?.replace('ε', "λ");
        Some(jflap::document("re", Hints::default(), [jflap::element("expression", &text).ok()?]))
    }
}

impl MachineKind for Regex {
    fn describe(&self, options: &DescribeOptions, report: &mut Report) {
        self.automaton.describe(options, report);
        if let Origin::Pattern(source, input) = &self.automaton.origin {
            let plan = search_plan(source, *input).unwrap_or_else(|error| error.message);
            report.add("search_plan", plan);
        }
    }

    fn heeds(&self, setting: Setting) -> bool {
        self.automaton.heeds(setting)
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        self.automaton.run(input, options)
    }

    fn reads_text(&self) -> bool {
        self.automaton.reads_text()
    }

    fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        self.automaton.words(options)
    }

    /// Only textbook notation can hold named symbols.
    fn usual_format(&self) -> Format {
        if self.reads_text() { Format::Regex } else { Format::Textbook }
    }

    fn write(&self, name: &str, format: Format) -> Result<String, Error> {
        let automaton = &self.automaton;
        match format {
            Format::Spec if self.reads_text() => {
                Ok(spec::of_regex(name, &automaton.regex(Syntax::Regex)?, &automaton.machine.input))
            }
            Format::Jflap => self.jflap().map_or_else(|| automaton.write(name, format), Ok),
            _ => automaton.write(name, format),
        }
    }

    fn losses(&self, format: Format) -> Vec<Diagnostic> {
        if format == Format::Jflap && self.jflap().is_none() {
            return self.automaton.losses(format);
        }
        self.automaton.lost_types(format == Format::Spec && !self.reads_text())
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        self.automaton.diagram(options)
    }

    fn as_finite(&self) -> Option<&Automaton> {
        Some(&self.automaton)
    }
}

/// How `regex!` would search for it.
fn search_plan(source: &str, input: Input) -> Result<String, Diagnostic> {
    let pattern = Parsed::new(source, input)?.into_pattern()?;
    Ok(RegexPlan::new(pattern, Options { memory: Memory::Heap, forced: None })
        .map_err(too_many_classes)?
        .to_string())
}
