//! A finite machine that was given by its states.

use super::automaton::Automaton;
use crate::formats::diagram::finite::{self as picture, ForReaders};
use crate::formats::diagram::model::Diagram;
use crate::formats::jflap::write::cautions;
use crate::support::diagnostic::Diagnostic;
use crate::workbench::kind::MachineKind;
use crate::workbench::{
    DescribeOptions, DrawOptions, Error, Format, Report, Run, RunOptions, Setting, WordList,
    WordsOptions,
};

impl MachineKind for Automaton {
    fn describe(&self, _: &DescribeOptions, report: &mut Report) {
        self.add_facts(report);
    }

    fn heeds(&self, setting: Setting) -> bool {
        matches!(setting, Setting::Alphabet | Setting::Separator)
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        self.run_text(input, options)
    }

    fn reads_text(&self) -> bool {
        self.has_text_input()
    }

    fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        self.first_words(options).map(WordList::new)
    }

    fn write(&self, name: &str, format: Format) -> Result<String, Error> {
        let writer = format.writer();
        if format == Format::Spec {
            self.spec(name)
        } else if let Some(write) = writer.finite {
            Ok(write(name, &self.machine)?)
        } else if let Some(syntax) = writer.regex {
            Ok(self.regex(syntax)? + "\n")
        } else {
            Err(Error::invalid("this format cannot hold a finite machine"))
        }
    }

    fn losses(&self, format: Format) -> Vec<Diagnostic> {
        let mut losses = self.lost_types(format == Format::Spec);
        if format == Format::Jflap {
            losses.extend(cautions::finite(&self.machine));
        }
        losses
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        let mut diagram = picture::diagram(&self.machine, "", &self.path(options)?, &ForReaders);
        picture::join_words(&mut diagram, self.inner_states);
        Ok(diagram)
    }

    fn as_finite(&self) -> Option<&Automaton> {
        Some(self)
    }
}
