//! Turns sources into one formatted Rust file.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::source::Source;
use super::{format, tries};
use crate::driver::compile::{TakenNames, generate};
use crate::support::diagnostic::{Diagnostic, Severity, attribute};
use crate::support::error::Error;

const LONGEST_RUNTIME_PATH: usize = 256;

/// Generates one Rust source file from specs, regexes and machine files.
///
/// The same sources always give the same text. In a build script:
///
/// ```no_run
/// use automata_compiler::{Error, Generator};
///
/// fn main() -> Result<(), Error> {
///     Generator::new()
///         .file("src/protocol.automata")
///         .regex("DATE", r"[0-9]{4}-[0-9]{2}")
///         .write_to_out_dir("machines.rs")?;
///     Ok(())
/// }
/// ```
///
/// The crate then has `include!(concat!(env!("OUT_DIR"), "/machines.rs"));`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a generator does nothing until it generates"]
pub struct Generator {
    runtime: String,
    sources: Vec<Source>,
}

/// What [`Generator::generate`] made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// Rust items, fit for `include!` or to be a module.
    pub text: String,
    /// What may not be as the author meant.
    pub warnings: Vec<Diagnostic>,
}

impl Default for Generator {
    fn default() -> Self {
        Self::new()
    }
}

impl Generator {
    /// A generator with no sources.
    pub fn new() -> Self {
        Self { runtime: "::automata_runtime".to_owned(), sources: Vec::new() }
    }

    /// Adds any source.
    pub fn source(mut self, source: Source) -> Self {
        self.sources.push(source);
        self
    }

    /// Adds [`Source::file`].
    pub fn file(self, path: impl Into<PathBuf>) -> Self {
        self.source(Source::file(path))
    }

    /// Adds [`Source::regex`].
    pub fn regex(self, name: impl Into<String>, pattern: impl Into<String>) -> Self {
        self.source(Source::regex(name, pattern))
    }

    /// Sets the path by which generated code finds `automata-runtime`, if that is renamed.
    pub fn runtime(self, path: impl Into<String>) -> Self {
        Self { runtime: path.into(), ..self }
    }

    /// Reads the sources and generates the text. It writes and prints nothing.
    ///
    /// # Errors
    ///
    /// A source cannot be read or has a fault. The error has the faults of all of them.
    pub fn generate(&self) -> Result<Generated, Error> {
        let runtime = self.runtime_path()?;
        let mut names = TakenNames::default();
        let mut diagnostics = Vec::new();
        let mut parts = Vec::new();
        let mut first_name = None;
        for source in &self.sources {
            let origin = source.origin().to_string_lossy();
            let (content, mut spec) = source.read();
            names.claim(&mut spec, (self.sources.len() > 1).then_some(&origin));
            if !spec.has_errors() {
                let code = generate(&mut spec, &runtime).into_iter().collect();
                parts.push(Part { origin: origin.to_string(), code });
                first_name = first_name.or(spec.items.first().map(|item| item.header.name.clone()));
            }
            attribute(&mut spec.diagnostics, &origin, &content);
            diagnostics.append(&mut spec.diagnostics);
        }
        if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
            return Err(diagnostics.into());
        }
        if let Some(owner) = first_name {
            let mut items: Vec<_> = parts.iter_mut().map(|part| &mut part.code).collect();
            let code = tries::share(&mut items, &owner);
            parts.push(Part { origin: String::new(), code });
        }
        let mut text = self.banner();
        for part in parts {
            text += &part.formatted()?;
        }
        Ok(Generated { text, warnings: diagnostics })
    }

    /// For a build script: generates `file_name` in `OUT_DIR`, and gives its path.
    ///
    /// It tells Cargo to run the script again when a source file changes, and passes on warnings.
    /// A file that is already up to date is not touched.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), or `OUT_DIR` is not set or cannot be written to.
    pub fn write_to_out_dir(&self, file_name: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let origin = file_name.as_ref().to_string_lossy();
        let fail = |message: String| Error::invalid(message).within(&origin, "");
        let folder = env::var_os("OUT_DIR").ok_or_else(|| {
            fail("`OUT_DIR` is not set; outside a build script, call `generate`".to_owned())
        })?;
        // With no such line, Cargo would run the script again after any change to the package.
        println!("cargo::rerun-if-env-changed=OUT_DIR");
        for path in self.sources.iter().filter_map(Source::path) {
            println!(
                "cargo::rerun-if-changed={}",
                path.to_string_lossy().replace(['\n', '\r'], " ")
            );
        }
        let Generated { text, warnings } = self.generate()?;
        for warning in warnings {
            warning.to_string().lines().for_each(|line| println!("cargo::warning={line}"));
        }
        let path = Path::new(&folder).join(&file_name);
        if !fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            let written = path
                .parent()
                .map_or(Ok(()), fs::create_dir_all)
                .and_then(|()| fs::write(&path, text));
            written.map_err(|error| fail(format!("the file cannot be written: {error}")))?;
        }
        Ok(path)
    }

    fn runtime_path(&self) -> Result<TokenStream, Error> {
        let is_plain =
            self.runtime.len() <= LONGEST_RUNTIME_PATH && !self.runtime.contains(['<', '(']);
        let path = is_plain.then(|| syn::parse_str::<syn::Path>(&self.runtime).ok()).flatten();
        path.map(ToTokens::into_token_stream).ok_or_else(|| {
            Error::invalid(format!("the runtime's name {:?} is not a Rust path", self.runtime))
        })
    }

    /// Names files without their folders, so that the text does not depend on where they are.
    fn banner(&self) -> String {
        let names = self.sources.iter().filter_map(|source| source.path()?.file_name());
        let names: Vec<String> =
            names.map(|name| name.to_string_lossy().escape_debug().to_string()).collect();
        let from =
            if names.is_empty() { String::new() } else { format!(" from {}", names.join(", ")) };
        format::comment(&format!("@generated by automata{from}. Do not edit."))
    }
}

/// The code of one source.
struct Part {
    origin: String,
    code: TokenStream,
}

impl Part {
    fn formatted(self) -> Result<String, Error> {
        format::items(self.code).map_err(|error| {
            Error::invalid(format!("the Rust in this source is malformed: {error}"))
                .within(&self.origin, "")
        })
    }
}
