//! The derive, with its documentation.

/// Gives an enum `lex(source)`, an iterator over its variants and their spans.
///
/// The longest match wins, then the higher priority if any rule has one, then a `token` over a
/// `regex`, then the earlier rule. See [`lexer`](crate::lexer) for an example.
///
/// | On a variant | |
/// |---|---|
/// | `#[token("text", ...)]` | Matches this text |
/// | `#[regex("pattern", ...)]` | Matches this pattern |
/// | `#[lexer(skip)]` | Its rules give no token |
///
/// | After a rule's text or pattern | |
/// |---|---|
/// | `callback = f`, or just `f` | Makes the fields: see [`Outcome`](crate::lexer::Outcome) |
/// | `ignore_case`, `ignore_ascii_case` | Matches either case, of all letters or of ASCII's |
/// | `priority = N` | Its rank among matches that are as long |
/// | `followed_by = "pattern"` | Needs this next, and leaves it for the next token |
/// | `mode = A \| B` | Applies in these modes, and not in the first |
/// | `push = A`, `pop`, `switch = A` | Changes the mode |
///
/// | In `#[lexer(...)]` on the enum | |
/// |---|---|
/// | `skip = "pattern"`, `skip("pattern", ...)` | A rule that gives no token |
/// | `define(name = "pattern", ...)` | Named pieces, which patterns use as `(?&name)` |
/// | `modes(A, B, ...)` | The modes, of which the first is where lexing starts |
/// | `state = Type` | What callbacks share |
/// | `error = Type`, `error(Type, f)` | What callbacks fail with, and what makes the other errors |
/// | `whole_errors` | Where no rule matches, the error covers all that was read |
/// | `type N = u64` | Fixes a type parameter of the enum |
/// | `like_logos` | The defaults of logos, its `lexer(source)`, and its `#[error]` on a variant |
/// | `bytes` | Reads `&[u8]`, not `&str` |
/// | `crate = path` | Names a renamed runtime |
///
/// Without a callback, a field is filled from the token's text, or from a named group: borrowed,
/// or by `FromStr`.
pub use automata_macros::Lexer;
