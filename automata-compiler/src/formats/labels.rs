//! The one choice that a reader of other tools' files leaves to its caller.

/// How the labels of arrows, and the alternatives of a plain grammar, are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// As the tool that wrote them does: JFLAP reads `a,b` as three characters, and in DOT it is
    /// one named symbol.
    #[default]
    Literal,
    /// As lists: `a,b` or `a | b` is either symbol, and `λ` or `ε` is an ε move. In a grammar, `/`
    /// parts alternatives, and `e`, `null`, `#` or `@` alone is ε.
    Lists,
    /// As names: in JFLAP too, `coin` is one symbol, and in Mermaid so is `a, b`.
    Names,
}
