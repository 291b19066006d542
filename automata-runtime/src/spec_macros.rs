//! The macros of the spec language, and `matcher`.

/// Gives a function the body that says whether its **whole** input is in a regular language.
///
/// The parameter is `&str` or `&[u8]`, and the function may be `const`.
///
/// ```
/// use automata_runtime::matcher;
///
/// #[matcher("[a-z_][a-z0-9_]*" - "if|else")]
/// const fn is_name(text: &str) -> bool;
///
/// const _: () = assert!(is_name("x1") && !is_name("if") && !is_name("x 1"));
/// ```
///
/// Regexes combine with `|`, `&`, `-`, `!`, `concat(..)`, `star(..)` and `reverse(..)`. If this
/// crate is renamed, add `crate = path` after a comma.
#[cfg(feature = "machines")]
pub use automata_macros::matcher;

/// Compiles machines written in the spec language: acceptors, transducers, languages, regexes,
/// lexers and grammars.
///
/// ```
/// automata_runtime::automata! {
///     /// Binary numerals divisible by three.
///     pub dfa Div3 {
///         start r0;
///         accept r0;
///         r0 { '0' => r0, '1' => r1 }
///         r1 { '0' => r2, '1' => r0 }
///         r2 { '0' => r1, '1' => r2 }
///     }
///
///     pub language Div6 = Div3 & "[01]*0";
///     assert Div6 <= Div3;
///
///     pub mealy Escape(char) -> str {
///         start text;
///         text { '<' => text / "&lt;", '&' => text / "&amp;", c @ _ => text / c }
///     }
/// }
///
/// assert!(Div6::accepts("1100"));
///
/// let mut machine = Div3::new();
/// machine.step('1').unwrap();
/// assert_eq!(machine.state(), Div3State::R1);
///
/// assert_eq!(Escape::new().step('<').unwrap(), "&lt;");
/// ```
///
/// | Item | Declares | Its main methods |
/// |---|---|---|
/// | `dfa`, `nfa` | An acceptor, as a table | `accepts`, `step`, `stream` |
/// | `language` | An acceptor, from regexes and other acceptors | The same |
/// | `mealy`, `moore` | A transducer | `step`, `transduce`, `translate`, `stream` |
/// | `mealy ... with Type` | A machine that calls the methods of your type | `step`, `run`, `stream` |
/// | `regex` | A `static` [`Regex`](crate::Regex) | |
/// | `lexer` | An enum of tokens | `lex`, `stream` |
/// | `grammar` | A parser | `accepts`, `parse` |
/// | `pda` | A pushdown automaton | `accepts`, `stream` |
/// | `turing` | A Turing machine | `run` |
/// | `class` | A named set of symbols, for the arms of tables | |
/// | `assert` | A claim about the others, which is checked at compile time | |
///
/// The types that those methods return are in [`machine`](crate::machine), [`lexer`](crate::lexer),
/// [`grammar`](crate::grammar) and [`turing`](crate::turing). The whole language is described in
/// the repository's `docs/spec-language.md`.
#[macro_export]
macro_rules! automata {
    ($($spec:tt)*) => {
        $crate::__v1::macros::automata! { [$crate] $($spec)* }
    };
}

/// Like [`automata!`], for a file whose path is taken from the folder of the crate's manifest.
///
/// A change to the file rebuilds the crate. With the `import` feature, the file may be in any format
/// that the command reads, such as a table, JFLAP, Graphviz or ABNF. Its machine is public and named
/// after the file, unless `as` gives a visibility and a name.
///
/// ```text
/// include_automata!("src/protocol.automata");
/// include_automata!("models/tcp-client.dot");             // pub struct TcpClient
/// include_automata!("models/q3.jff" as pub(crate) Parity);
/// include_automata!("rfc3986.abnf" as Uri, start = "URI-reference");
/// ```
#[macro_export]
macro_rules! include_automata {
    ($($arguments:tt)*) => {
        $crate::__v1::macros::include_automata! { [$crate] $($arguments)* }
    };
}
