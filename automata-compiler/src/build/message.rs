//! Diagnostics that know their file.

use std::fmt;
use std::sync::Arc;

use crate::compile::locate;
use crate::diagnostic::{Diagnostic, Severity};

/// A [`Diagnostic`] with the source that it is about.
///
/// It displays with the file, the line and a caret.
#[derive(Clone, PartialEq, Eq)]
pub struct Message {
    origin: String,
    text: Arc<str>,
    diagnostic: Diagnostic,
}

impl Message {
    pub(crate) fn new(origin: &str, text: &Arc<str>, diagnostic: Diagnostic) -> Self {
        Self { origin: origin.to_owned(), text: Arc::clone(text), diagnostic }
    }

    /// The path of the file, or whatever else names the source.
    pub fn origin(&self) -> &str {
        &self.origin
    }

    /// The source as decoded text, of which the diagnostic's place is a range.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The fault itself.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity =
            if self.diagnostic.severity == Severity::Error { "error" } else { "warning" };
        write!(f, "{severity}: {}", locate(&self.origin, &self.text, &self.diagnostic))
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Why no source was generated.
///
/// `Debug` writes what `Display` does, so that `?` and `unwrap` in a build script read well.
#[derive(Clone, PartialEq, Eq)]
pub struct GenerateError {
    pub(super) messages: Vec<Message>,
}

impl GenerateError {
    /// Every error, and any warnings, of all the sources.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    pub(super) fn single(origin: &str, message: String) -> Self {
        Self { messages: vec![Message::new(origin, &"".into(), Diagnostic::error(message))] }
    }
}

impl fmt::Display for GenerateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.messages.iter().map(Message::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl fmt::Debug for GenerateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no source was generated\n{self}")
    }
}

impl std::error::Error for GenerateError {}
