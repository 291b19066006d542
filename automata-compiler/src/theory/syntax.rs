//! The notations in which regexes are read and written.

/// A notation for regexes.
///
/// [`Machine::from_regex`](crate::Machine::from_regex) has an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the regex crate.
    #[default]
    Regex,
    /// That of textbooks: `+` for union, with `ε` and `∅`.
    Textbook,
}
