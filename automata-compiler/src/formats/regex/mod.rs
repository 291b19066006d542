//! A bare regex in the syntax of the regex crate, which `syntax/regex/` reads.

use super::writer::Writer;
use crate::theory::syntax::Syntax;

pub const WRITER: Writer = Writer {
    regex: Some(Syntax::Regex),
    ..Writer::named(&["regex"], "A regex in the syntax of the regex crate")
};
