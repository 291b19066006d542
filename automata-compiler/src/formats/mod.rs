//! Other people's notation. Each format has a folder, with its reader and its writer.

#[cfg(any(feature = "source", feature = "convert"))]
mod adjust;
#[cfg(feature = "import")]
pub mod busy_beaver;
#[cfg(feature = "import")]
mod detect;
#[cfg(feature = "convert")]
pub mod diagram;
#[cfg(feature = "import")]
pub mod dot;
pub mod encoding;
#[cfg(feature = "import")]
pub mod jflap;
#[cfg(feature = "import")]
pub mod kiss2;
pub mod labels;
#[cfg(feature = "convert")]
pub mod mermaid;
#[cfg(any(feature = "source", feature = "convert"))]
pub mod options;
#[cfg(feature = "import")]
pub mod plain_grammar;
#[cfg(feature = "import")]
pub mod read;
#[cfg(feature = "import")]
pub mod shared;
#[cfg(feature = "convert")]
pub mod spec;
#[cfg(feature = "draw")]
pub mod svg;
#[cfg(feature = "import")]
pub mod table;
#[cfg(feature = "import")]
pub mod textbook;
