//! A transducer whose outputs are computed from what it reads. They can be shown, but not compared.

use super::automaton::Automaton;
use crate::formats::diagram::model::Diagram;
use crate::workbench::kind::MachineKind;
use crate::workbench::{
    DescribeOptions, DrawOptions, Error, Report, Run, RunOptions, Setting, WordList, WordsOptions,
};

#[derive(Debug)]
pub struct Computed(pub Automaton);

impl MachineKind for Computed {
    fn describe(&self, options: &DescribeOptions, report: &mut Report) {
        self.0.describe(options, report);
    }

    fn heeds(&self, setting: Setting) -> bool {
        self.0.heeds(setting)
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        self.0.run(input, options)
    }

    fn unsupported(&self) -> Error {
        Error::invalid(
            "this machine's outputs are computed by Rust code, so it can only be described, run and drawn",
        )
    }

    fn reads_text(&self) -> bool {
        self.0.reads_text()
    }

    fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        self.0.words(options)
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        self.0.diagram(options)
    }
}
