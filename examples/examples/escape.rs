//! Escapes standard input for HTML as it streams by.
//!
//! `echo '<b>Tom & Jerry</b>' | cargo run -p examples --example escape`

use std::io;

use automata_runtime::automata;

automata! {
    /// Makes text safe inside an element or a quoted attribute.
    mealy Escape(char) -> str {
        total;
        start text;
        text {
            '<' => text / "&lt;",
            '>' => text / "&gt;",
            '&' => text / "&amp;",
            '"' => text / "&quot;",
            '\'' => text / "&#39;",
            c @ _ => text / c,
        }
    }

    mealy Unescape = replace {
        "&lt;" => "<", "&gt;" => ">", "&amp;" => "&", "&quot;" => "\"", "&#39;" => "'",
    };

    // A proof, for every text, that escaping loses nothing.
    mealy RoundTrip = Escape >> Unescape;
    mealy Unchanged = replace {};
    assert RoundTrip == Unchanged;
}

fn main() -> io::Result<()> {
    let mut escaped = Escape::writer(io::stdout().lock());
    io::copy(&mut io::stdin().lock(), &mut escaped)?;
    escaped.finish().map(drop)
}
