//! The headings of a table with a row to each transition.

use crate::formats::table::cell::{self, Heading};

/// What a column of a list holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    From,
    Input,
    To,
    Output,
    Write,
    Move,
    Pop,
    Push,
    /// A remark, or the number of the row.
    Note,
}

/// The field of a heading that no matrix is likely to have among its symbols.
pub fn plain_field(text: &str) -> Option<Field> {
    Some(match cell::heading(text)? {
        Heading::State => Field::From,
        Heading::Input => Field::Input,
        Heading::Next => Field::To,
        Heading::Output => Field::Output,
        Heading::Note => Field::Note,
        Heading::Start | Heading::Accepting => return None,
    })
}

pub fn field(text: &str) -> Option<Field> {
    const LONGEST: usize = 40;
    if text.len() > LONGEST {
        return None;
    }
    plain_field(text).or_else(|| {
        // `Next_State (q')` and `nextState` both become `next`.
        let name = text.split('(').next().filter(|name| !name.is_empty()).unwrap_or(text);
        let letters: String =
            name.chars().filter(|&c| !" _-.:".contains(c)).flat_map(char::to_lowercase).collect();
        let nouns = ["state", "node", "status", "symbol", "name", "id"];
        let stem = nouns.iter().fold(&*letters, |rest, noun| {
            let shorter = rest.strip_suffix(noun).or_else(|| rest.strip_prefix(noun));
            shorter.filter(|shorter| !shorter.is_empty()).unwrap_or(rest)
        });
        let is_symbol = letters.ends_with("symbol");
        Some(match stem {
            "current" | "old" | "tape" | "scanned" if is_symbol => Field::Input,
            "new" | "next" if is_symbol => Field::Write,
            "from" | "source" | "src" | "current" | "curr" | "cur" | "present" | "old"
            | "origin" | "start" | "initial" | "previous" | "prev" | "state" | "status" | "ps"
            | "cs" | "q" | "s" | "orig" => Field::From,
            "input" | "inputs" | "in" | "event" | "trigger" | "on" | "label" | "char"
            | "character" | "letter" | "read" | "reads" | "symbol" | "sym" | "signal" | "token"
            | "condition" | "via" | "when" | "with" | "transition" | "stimulus" | "message"
            | "command" | "inputchar" | "alphabet" | "σ" | "x" | "a" => Field::Input,
            "to" | "target" | "tgt" | "dest" | "destination" | "dst" | "next" | "new" | "end"
            | "final" | "goto" | "result" | "resulting" | "successor" | "ns" | "q'" | "s'"
            | "q+" | "nextstates" | "targets" => Field::To,
            "output" | "out" | "action" | "actions" | "emit" | "effect" | "response" | "z"
            | "y" | "λ" => Field::Output,
            "write" | "writes" | "print" | "written" | "replace" => Field::Write,
            "move" | "direction" | "dir" | "shift" | "movement" | "head" | "motion" => Field::Move,
            "pop" | "top" | "stack" | "stacktop" | "topofstack" | "stackpop" => Field::Pop,
            "push" | "stackpush" | "newstack" | "newtop" => Field::Push,
            "#" | "id" | "no" | "nr" | "number" | "index" | "row" | "step" | "rule" => Field::Note,
            _ => return None,
        })
    })
}
