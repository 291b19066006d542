//! Other people's notation. Each format has a folder, with its reader and its writer,
//! and a line in `list.rs`.

#[cfg(feature = "import")]
pub mod abnf;
#[cfg(any(feature = "source", feature = "convert"))]
mod adjust;
#[cfg(feature = "import")]
pub mod arrows;
#[cfg(feature = "import")]
pub mod busy_beaver;
#[cfg(feature = "import")]
pub mod detect;
#[cfg(feature = "convert")]
pub mod diagram;
#[cfg(feature = "import")]
pub mod dot;
#[cfg(feature = "import")]
pub mod ebnf;
#[cfg(feature = "spec")]
pub mod encoding;
#[cfg(feature = "import")]
mod fences;
#[cfg(feature = "import")]
mod foreign;
#[cfg(feature = "import")]
pub mod jflap;
#[cfg(feature = "import")]
pub mod kiss2;
pub mod labels;
#[cfg(feature = "import")]
pub mod list;
#[cfg(feature = "import")]
mod lookalikes;
#[cfg(feature = "import")]
pub mod mermaid;
#[cfg(any(feature = "source", feature = "convert"))]
pub mod options;
#[cfg(feature = "import")]
pub mod reader;
#[cfg(feature = "convert")]
pub mod regex;
#[cfg(feature = "import")]
pub mod shared;
#[cfg(feature = "convert")]
pub mod spec;
#[cfg(feature = "import")]
pub mod start_rule;
#[cfg(feature = "draw")]
pub mod svg;
#[cfg(feature = "import")]
pub mod table;
#[cfg(feature = "import")]
pub mod textbook;
#[cfg(feature = "import")]
pub mod tuple;
#[cfg(feature = "convert")]
pub mod writer;
