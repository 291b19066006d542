//! The one list of formats. Detection, [`Format`] and the command's options and help come from it.

use super::reader::Reader;
#[cfg(feature = "convert")]
use super::writer::Writer;

/// A line is `Variant: WRITER, READER;`, with no reader if the format is not read or shares one.
macro_rules! formats {
    (
        written {
            $($(#[$doc:meta])+ $variant:ident $(if $feature:literal)?: $writer:expr $(, $reader:expr)?;)+
        }
        only_read { $($only_reader:expr;)* }
    ) => {
        /// A format that a machine can be written in.
        #[cfg(feature = "convert")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])+ $(#[cfg(feature = $feature)])? $variant,)+
        }

        #[cfg(feature = "convert")]
        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$($(#[cfg(feature = $feature)])? Self::$variant),+];

            pub(crate) fn writer(self) -> &'static Writer {
                match self {
                    $($(#[cfg(feature = $feature)])? Self::$variant => &$writer,)+
                }
            }
        }

        pub const READERS: &[Reader] = &[$($($reader,)?)+ $($only_reader,)*];
    };
}

formats! {
    written {
        /// The spec language.
        Spec: super::spec::WRITER;
        /// JFLAP 7.
        Jflap: super::jflap::WRITER, super::jflap::READER;
        /// A transition table.
        Csv: super::table::CSV_WRITER, super::table::READER;
        /// A transition table with tabs between its cells.
        Tsv: super::table::TSV_WRITER;
        /// A transition table in Markdown.
        Markdown: super::table::MARKDOWN_WRITER;
        /// KISS2, for a machine whose inputs and outputs are bits.
        Kiss2: super::kiss2::WRITER, super::kiss2::READER;
        /// A regex in the syntax of the regex crate.
        Regex: super::regex::WRITER;
        /// Textbook notation: a regex with `+`, `ε` and `∅`, or a grammar with `->`.
        Textbook: super::textbook::WRITER, super::textbook::READER;
        /// Graphviz.
        Dot: super::dot::WRITER, super::dot::READER;
        /// A Mermaid flowchart.
        Mermaid: super::mermaid::WRITER, super::mermaid::READER;
        /// A picture.
        Svg if "draw": super::svg::WRITER;
        /// A tuple and its transition function, or a grammar as `G = (V, T, P, S)`.
        Tuple: super::tuple::WRITER, super::tuple::READER;
        /// A Mealy machine as a table of next states beside a table of outputs.
        TwoTables: super::table::TWO_TABLES_WRITER;
    }
    only_read {
        super::busy_beaver::READER;
        super::arrows::READER;
        super::abnf::READER;
        super::ebnf::READER;
        super::ebnf::ARROW_READER;
    }
}

#[cfg(feature = "convert")]
impl Format {
    /// The words that name it, the usual one first. Each is a file extension too.
    ///
    /// ```
    /// assert_eq!(automata_compiler::Format::Dot.names(), ["dot", "gv"]);
    /// ```
    pub fn names(self) -> &'static [&'static str] {
        self.writer().names
    }

    /// What it is, in a few words.
    pub fn summary(self) -> &'static str {
        self.writer().summary
    }

    /// Whether [`Machine::draw`](crate::Machine::draw) takes it.
    pub fn is_picture(self) -> bool {
        self.writer().diagram.is_some()
    }

    /// For the command's help: the files that are read, as a sentence would list them.
    #[doc(hidden)]
    pub fn titles_of_files_read() -> Vec<&'static str> {
        ["a spec"].into_iter().chain(READERS.iter().filter_map(|reader| reader.title)).collect()
    }
}
