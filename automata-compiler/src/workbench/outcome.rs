//! What comes of running, comparing and converting machines.

use std::ops::Range;

use crate::theory::finite::Domain;
use crate::theory::finite::notation::character;
use crate::theory::symbols::Symbol;
use crate::theory::working::Working;

/// Whether a machine accepts an input.
///
/// [`Machine::run`](crate::Machine::run) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It does. A transducer accepts the inputs that it has an output for.
    Accepted,
    /// It does not.
    Rejected,
    /// A limit was reached first.
    Undecided,
}

/// What a machine did with one input.
///
/// [`Machine::run`](crate::Machine::run) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Whether it accepted.
    pub verdict: Verdict,
    /// What a transducer wrote, the calls that it made of its context, or what is left on the tape.
    pub output: Option<String>,
    /// How many steps a Turing machine took.
    pub steps: Option<u64>,
    /// Why it did not accept. See [`RunOptions::explain`](super::RunOptions::explain).
    pub reason: Option<String>,
    /// Where a machine that reads from left to right rejected. As in generated code, it counts
    /// from 0: bytes of text, and else symbols.
    pub position: Option<usize>,
    /// The tokens that a lexer found, as far as it came.
    pub tokens: Option<Vec<Token>>,
    /// Each step, if [`RunOptions::trace`](super::RunOptions::trace) asked for them.
    pub trace: Working,
}

impl Run {
    pub(crate) fn new(verdict: Verdict, trace: Working) -> Self {
        Self {
            verdict,
            output: None,
            steps: None,
            reason: None,
            position: None,
            tokens: None,
            trace,
        }
    }
}

/// The [`Run::position`] after `read`.
pub(super) fn offset(read: &[Symbol], domain: &Domain) -> usize {
    match domain {
        Domain::Char => read.iter().map(|&symbol| character(symbol).len_utf8()).sum(),
        _ => read.len(),
    }
}

/// One token of a lexer's [`Run`].
///
/// ```
/// use automata_compiler::Machine;
///
/// let spec = r#"lexer Words { skip = " ";  Word = regex("[a-z]+"); }"#;
/// let machine = Machine::load("words.automata", spec, &Default::default())?.machines.remove(0);
/// let tokens = machine.run("to be", &Default::default())?.tokens.unwrap();
/// assert_eq!((&tokens[1].name[..], tokens[1].span.clone()), ("Word", 3..5));
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The name of its variant.
    pub name: String,
    /// What it matched, written as an input is.
    pub text: String,
    /// Its bytes in the input.
    pub span: Range<usize>,
}

/// The result of [`Machine::words`](super::Machine::words).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordList {
    /// Shortest first.
    pub words: Vec<String>,
    /// Why the list stops early, if a limit was reached.
    pub undecided: Option<String>,
}

impl WordList {
    pub(crate) fn new(words: Vec<String>) -> Self {
        Self { words, undecided: None }
    }
}

/// Whether two machines do the same.
///
/// [`Machine::compare`](crate::Machine::compare) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// They accept the same inputs, and give the same output for each.
    Equal,
    /// They do not, and this is a shortest input that shows it, as [`Machine::run`](super::Machine::run)
    /// takes it.
    Different(String),
    /// No difference was found, but there may be one. This says why.
    Undecided(String),
}

/// The result of [`Machine::pump`](super::Machine::pump).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// How many splits the lemma allows.
    pub splits: usize,
    /// How many of them stayed in the language, however often they were repeated.
    pub staying: usize,
    /// Each split, with a word by which it leaves the language.
    pub working: Working,
}
