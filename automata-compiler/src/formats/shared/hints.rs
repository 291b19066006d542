//! What our own writers note in a file whose format has no way to say it.

use std::fmt;

use crate::theory::finite::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    Names,
    /// Characters up to U+00FF stand for bytes.
    Bytes,
    /// Inputs and outputs are patterns such as `01-`.
    Bits,
}

/// Written as words between spaces, such as `mealy bits`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hints {
    pub kind: Option<Kind>,
    pub symbols: Option<Symbols>,
    /// Whether a transducer's input may end only in the states that are marked as accepting.
    pub ends: bool,
    /// Whether the file shows a machine without holding all of it.
    pub picture: bool,
    /// Whether a label such as `a, b` stands for several transitions.
    pub lists: bool,
}

impl Hints {
    /// `None` for text that is not ours.
    pub fn parse(text: &str) -> Option<Self> {
        let mut hints = Self::default();
        for word in text.split_whitespace() {
            match word {
                "acceptor" => hints.kind = Some(Kind::Acceptor),
                "mealy" => hints.kind = Some(Kind::Mealy),
                "moore" => hints.kind = Some(Kind::Moore),
                "names" => hints.symbols = Some(Symbols::Names),
                "bytes" => hints.symbols = Some(Symbols::Bytes),
                "bits" => hints.symbols = Some(Symbols::Bits),
                "ends" => hints.ends = true,
                "picture" => hints.picture = true,
                "lists" => hints.lists = true,
                _ => return None,
            }
        }
        Some(hints)
    }
}

impl fmt::Display for Hints {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = self.kind.map(|kind| match kind {
            Kind::Acceptor => "acceptor",
            Kind::Mealy => "mealy",
            Kind::Moore => "moore",
        });
        let symbols = self.symbols.map(|symbols| match symbols {
            Symbols::Names => "names",
            Symbols::Bytes => "bytes",
            Symbols::Bits => "bits",
        });
        let flags = [(self.ends, "ends"), (self.picture, "picture"), (self.lists, "lists")];
        let flags = flags.map(|(is_set, word)| is_set.then_some(word));
        let words: Vec<&str> = [kind, symbols].into_iter().chain(flags).flatten().collect();
        f.write_str(&words.join(" "))
    }
}
