//! The notations in which regexes are read and written.

/// A notation for regexes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the regex crate.
    #[default]
    Regex,
    /// That of textbooks: `+` for union, with `ε` and `∅`.
    Textbook,
}
