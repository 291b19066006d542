//! Warnings of options that change nothing, so that none is ignored in silence.

use automata_compiler::{Labels, LoadOptions, Machine, Setting, Syntax};

use crate::failure::caution;

/// The machines of one command. An option has its use if any of them heeds it.
pub struct Subjects<'a>(pub &'a [&'a Machine]);

impl Subjects<'_> {
    pub fn heed(&self, setting: Setting) -> bool {
        self.0.iter().any(|machine| machine.heeds(setting))
    }

    pub fn check(&self, option: &str, is_given: bool, setting: Setting) {
        check(option, is_given && !self.heed(setting), purpose(setting));
    }

    /// The options of every command. `writes_regex` says that `--textbook` has that other use.
    pub fn check_reading(&self, options: &LoadOptions, writes_regex: bool) {
        self.check("--labels", options.labels != Labels::Literal, Setting::Labels);
        self.check(
            "--textbook",
            options.syntax == Syntax::Textbook && !writes_regex,
            Setting::Syntax,
        );
        self.check("--alphabet", options.alphabet.is_some(), Setting::Alphabet);
        self.check("--accept-by", options.accept_by.is_some(), Setting::AcceptBy);
        self.check("--start", options.start.is_some(), Setting::Start);
        self.check("--bounded", options.bounded, Setting::Tape);
        self.check("--blank", options.blank.is_some(), Setting::Tape);
    }
}

pub fn check(option: &str, is_unused: bool, purpose: &str) {
    if is_unused {
        caution(&format!("`{option}` has no effect here: it is for {purpose}"));
    }
}

fn purpose(setting: Setting) -> &'static str {
    match setting {
        Setting::Labels => "JFLAP, DOT, Mermaid, lists of arrows and plain grammars",
        Setting::Syntax => "a regex that is given as an argument, or is written",
        Setting::Alphabet | Setting::Separator => "automata and grammars",
        Setting::AcceptBy => "a pushdown automaton",
        Setting::Start => "a grammar file; in a spec, write `start Name;`",
        Setting::Tape => "a Turing machine",
        Setting::Trees => "a context-free grammar; `convert --to grammar` makes one",
        Setting::SearchLength => "languages that may not be regular",
        Setting::Guards => "a machine with a context",
        Setting::Name => "a regex, or a file that is no spec",
        _ => "another kind of machine",
    }
}
