//! What the items of one standalone file share.

use std::cell::{Cell, RefCell};
use std::fmt::{Display, Write};

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::library::{Library, Name};
use super::tidy::tidied;
use crate::plan::standalone::classes::{CharTable, CharTables};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::Header;

/// Of a line of a table, before it is indented.
const TABLE_WIDTH: usize = 104;

#[derive(Default)]
pub struct File {
    pub(super) tables: RefCell<CharTables>,
    /// The most that any regex needs of each.
    pub(super) groups: Cell<usize>,
    pub(super) overruns: Cell<usize>,
    pub(super) nfa_states: Cell<usize>,
    /// What users of the items may need, though their code does not name it.
    offered: RefCell<Vec<Name>>,
}

/// What stands for the path of the runtime.
pub fn runtime() -> TokenStream {
    quote!(__runtime)
}

/// For code that is written for a machine, and not for the taste of a linter.
pub fn lints() -> TokenStream {
    quote!(#[allow(unused, unreachable_pub, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery)])
}

pub fn refusal(header: &Header, reason: impl Display) -> Diagnostic {
    Diagnostic::error(format!("`{}` cannot stand alone: {reason}", header.name))
        .at(header.place)
        .with_help("generate it in a file of its own, which depends on automata-runtime")
}

impl File {
    /// Lets tables be named after the Unicode classes that a source mentions.
    pub fn learn_classes(&self, source: &str) {
        self.tables.borrow_mut().learn_from(source);
    }

    /// The size of the table of characters with this name, or 0 if there is none.
    pub fn table_bytes(&self, name: &str) -> usize {
        let tables = self.tables.borrow();
        let table = tables.all().iter().find(|table| table.name == name);
        table.map_or(0, |table| size_of_val(table.members.ranges()))
    }

    pub fn offer(&self, module: &'static str, names: &[&str]) {
        self.offered.borrow_mut().extend(names.iter().map(|&name| Name::new(module, name)));
    }

    /// Tidies each item, and gives the lines of `module`, which supports them. `is_taken` tells the
    /// names that the items define.
    pub fn finish(
        self,
        items: &mut [&mut TokenStream],
        module: &Ident,
        is_taken: &dyn Fn(&str) -> bool,
    ) -> Vec<String> {
        let mut library = Library::default();
        library.add("", &self.regex_needs());
        for table in self.tables.borrow().all() {
            library.add("unicode", &char_table(table));
        }
        let mut used = self.offered.take();
        for item in items {
            **item = tidied(std::mem::take(*item), module, &library, is_taken, &mut used);
        }
        library.module(module, used)
    }

    fn regex_needs(&self) -> String {
        let mut fields = String::new();
        if self.overruns.get() > 0 {
            _ = writeln!(fields, "    pub(crate) memo: Memo<(), {}>,", self.overruns.get());
        }
        if self.nfa_states.get() > 0 {
            fields += "    pub(crate) doomed: Doomed,\n";
        }
        format!(
            "/// The most groups that a regex has, beside the whole match.\n\
             const GROUPS: usize = {};\n\n\
             /// A bit for each state of the largest NFA takes this many words.\n\
             const NFA_WORDS: usize = {};\n\n\
             /// What one search of an iteration leaves for the next.\n\
             #[derive(Debug, Default)]\n\
             pub(crate) struct History {{\n{fields}}}\n",
            self.groups.get(),
            self.nfa_states.get().div_ceil(32),
        )
    }
}

fn char_table(CharTable { name, escape, members }: &CharTable) -> String {
    let mut text = match escape {
        Some(escape) => format!("/// The class `{escape}`.\n"),
        None => String::new(),
    };
    _ = write!(text, "pub(crate) static {name}: CharSet = CharSet::new(&[\n   ");
    let literal = |symbol: u32| match char::from_u32(symbol) {
        Some(plain) if plain.is_ascii_alphanumeric() => format!("'{plain}'"),
        _ => format!("'\\u{{{symbol:X}}}'"),
    };
    let mut width = 0;
    for &(first, last) in members.ranges() {
        let range = format!(" ({}, {}),", literal(first), literal(last));
        if width + range.len() > TABLE_WIDTH {
            text += "\n   ";
            width = 0;
        }
        width += range.len();
        text += &range;
    }
    text + "\n]);\n"
}
