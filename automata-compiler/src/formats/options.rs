//! The choices that reading a source leaves to its caller.

use super::labels::Labels;
use crate::theory::pushdown::Acceptance;
use crate::theory::syntax::Syntax;

/// How a source is read, whether for the workbench or to generate code.
///
/// ```
/// # #[cfg(feature = "convert")] {
/// use automata_compiler::{LoadOptions, Machine};
///
/// let mut options = LoadOptions::default();
/// options.alphabet = Some("ab".to_owned());
/// let machine = Machine::from_regex("a.", &options)?;
/// assert_eq!(machine.words(&Default::default())?.words, ["aa", "ab"]);
/// # }
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadOptions {
    /// How the labels of arrows are read.
    pub labels: Labels,
    /// The notation of a regex that is given by itself, and not in a file.
    pub syntax: Syntax,
    /// The only characters that an input may have, such as `abc` or `a-z0-9_`. A complement is
    /// taken, and a machine completed, within them.
    pub alphabet: Option<String>,
    /// How a pushdown automaton accepts, whatever its source says.
    pub accept_by: Option<Acceptance>,
    /// Whether a Turing machine keeps to the cells of its input and one more at either end.
    pub bounded: bool,
    /// The blank of a Turing machine, whatever its source says.
    pub blank: Option<char>,
    /// The rule that a grammar starts from, in a file that is no spec. By default it is the first.
    pub start: Option<String>,
}
