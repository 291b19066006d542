//! Transition tables.

pub mod cell;
pub mod read;
#[cfg(feature = "convert")]
pub mod write;

use super::reader::{Evidence, Reader};
use super::shared::near_miss;
#[cfg(feature = "convert")]
use super::writer::Writer;
#[cfg(feature = "convert")]
use write::Layout;

pub const READER: Reader = Reader {
    title: Some("a table"),
    evidence: Evidence::Elimination,
    looks_like: |_| true,
    read: |text, _, warnings| {
        // A table's title may look like anything, so these are tried only once it is no table.
        let mistaken =
            || near_miss::hash_before_spec(text).or_else(|| near_miss::other_grammar(text));
        read::read(text, warnings).map_err(|error| mistaken().unwrap_or(error))
    },
};

#[cfg(feature = "convert")]
pub const CSV_WRITER: Writer = Writer {
    finite: Some(|_, machine| write::write(machine, Layout::Commas)),
    turing: Some(|_, machine| write::turing(machine, Layout::Commas)),
    ..Writer::named(&["csv"], "A transition table")
};

#[cfg(feature = "convert")]
pub const TSV_WRITER: Writer = Writer {
    finite: Some(|_, machine| write::write(machine, Layout::Tabs)),
    turing: Some(|_, machine| write::turing(machine, Layout::Tabs)),
    ..Writer::named(&["tsv"], "A transition table with tabs")
};

#[cfg(feature = "convert")]
pub const MARKDOWN_WRITER: Writer = Writer {
    finite: Some(|_, machine| write::write(machine, Layout::Markdown)),
    turing: Some(|_, machine| write::turing(machine, Layout::Markdown)),
    ..Writer::named(&["markdown", "md"], "A transition table in Markdown")
};

#[cfg(feature = "convert")]
pub const TWO_TABLES_WRITER: Writer = Writer {
    finite: Some(|_, machine| write::two_tables(machine)),
    ..Writer::named(&["two-tables"], "CSV with a Mealy machine's next states beside its outputs")
};
