//! The derive, with its documentation.

/// Gives an enum `lex(source)`, an iterator over its variants and their spans.
///
/// The longest match wins, then a `token` over a `regex`, then the earlier rule. See
/// [`lexer`](crate::lexer) for an example.
///
/// | On a variant | |
/// |---|---|
/// | `#[token("text", ...)]` | Matches this text |
/// | `#[regex("pattern", ...)]` | Matches this pattern |
///
/// | After a rule's text or pattern | |
/// |---|---|
/// | `callback = f`, or just `f` | Makes the fields: see [`Outcome`](crate::lexer::Outcome) |
/// | `ignore_case` | Matches either case |
/// | `followed_by = "pattern"` | Needs this next, and leaves it for the next token |
/// | `mode = A \| B` | Applies in these modes, and not in the first |
/// | `push = A`, `pop`, `switch = A` | Changes the mode |
///
/// | In `#[lexer(...)]` on the enum | |
/// |---|---|
/// | `skip = "pattern"`, `skip("pattern", ...)` | A rule that gives no token |
/// | `define(name = "pattern", ...)` | Patterns that others use as `(?&name)` |
/// | `modes(A, B, ...)` | The modes, of which the first is where lexing starts |
/// | `state = Type` | What callbacks share |
/// | `error = Type` | What callbacks fail with |
/// | `bytes` | Reads `&[u8]`, not `&str` |
/// | `crate = path` | Names a renamed runtime |
///
/// Without a callback, a field is filled from the token's text, or from a named group: borrowed,
/// or by `FromStr`.
pub use automata_macros::Lexer;
