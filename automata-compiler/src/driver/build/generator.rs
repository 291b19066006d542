//! Turns sources into one formatted Rust file.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::source::Source;
use super::{format, linked, standalone, tries};
use crate::driver::compile::{TakenNames, generate_with};
use crate::emit::standalone::File;
use crate::plan::standalone::regex::Prefer;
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
    runtime: Option<String>,
    /// `None` if the code calls the runtime.
    standalone: Option<Prefer>,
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
        Self { runtime: None, standalone: None, sources: Vec::new() }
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

    /// Makes source that depends on nothing, not even on `automata-runtime`.
    ///
    /// The types that its items return are in a module of the file, `automata`.
    ///
    /// ```
    /// let generator = automata_compiler::Generator::new().standalone().regex("YEAR", "[0-9]{4}");
    /// assert!(generator.generate()?.text.contains("pub static YEAR: automata::Regex"));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    pub fn standalone(self) -> Self {
        self.standalone_preferring(Prefer::Code)
    }

    /// For this project's tests, which put every kind of regex through the same cases.
    #[doc(hidden)]
    pub fn standalone_preferring(self, prefer: Prefer) -> Self {
        Self { standalone: Some(prefer), ..self }
    }

    /// Sets the path by which generated code finds `automata-runtime`, if that is renamed. In
    /// [standalone](Self::standalone) source, it renames the module `automata`.
    pub fn runtime(self, path: impl Into<String>) -> Self {
        Self { runtime: Some(path.into()), ..self }
    }

    /// Reads the sources and generates the text. It writes and prints nothing.
    ///
    /// ```
    /// use automata_compiler::{Generator, Source};
    ///
    /// let spec = "pub dfa Door { start shut;  shut {}  lost {} }";
    /// let generated = Generator::new().source(Source::text("door.automata", spec)).generate()?;
    /// assert!(generated.text.contains("pub enum DoorState"));
    /// assert!(generated.warnings[0].message.contains("`lost`"));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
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
        let file = self.standalone.map(|prefer| (File::default(), prefer));
        for source in &self.sources {
            let origin = source.origin().to_string_lossy();
            let (content, mut spec) = source.read();
            names.claim(&mut spec, (self.sources.len() > 1).then_some(&origin));
            if !spec.has_errors() {
                let items = match &file {
                    Some((file, prefer)) => {
                        file.learn_classes(&content);
                        generate_with(&mut spec, &|item| {
                            let code = standalone::item(file, item, *prefer)?;
                            Ok(code.stated(&|name| file.table_bytes(name)))
                        })
                    }
                    None => generate_with(&mut spec, &|item| {
                        Ok(linked::item(item, &runtime)?.stated(&|_| 0))
                    }),
                };
                parts.push(Part { origin: origin.to_string(), code: items.into_iter().collect() });
                first_name = first_name.or(spec.items.first().map(|item| item.header.name.clone()));
            }
            attribute(&mut spec.diagnostics, &origin, &content);
            diagnostics.append(&mut spec.diagnostics);
        }
        if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
            return Err(diagnostics.into());
        }
        let mut items: Vec<_> = parts.iter_mut().map(|part| &mut part.code).collect();
        let mut support = Vec::new();
        if let Some((file, _)) = file {
            let module = self.module_name(&names)?;
            support = file.finish(&mut items, &module, &|name| names.contains(name));
        } else if let Some(owner) = first_name {
            let code = tries::share(&mut items, &owner);
            parts.push(Part { origin: String::new(), code });
        }
        let mut text = self.banner();
        for part in parts {
            text += &part.formatted()?;
        }
        text += &format::item(support);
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
        let runtime = self.runtime.as_deref().unwrap_or("::automata_runtime");
        let is_plain = runtime.len() <= LONGEST_RUNTIME_PATH && !runtime.contains(['<', '(']);
        let path = is_plain.then(|| syn::parse_str::<syn::Path>(runtime).ok()).flatten();
        path.map(ToTokens::into_token_stream).ok_or_else(|| {
            Error::invalid(format!("the runtime's name {runtime:?} is not a Rust path"))
        })
    }

    /// Of the module that stands in for the runtime.
    fn module_name(&self, names: &TakenNames) -> Result<syn::Ident, Error> {
        let name = self.runtime.as_deref().unwrap_or("automata");
        let fault = match syn::parse_str(name) {
            Ok(_) if names.contains(name) => "is also that of an item",
            Ok(identifier) => return Ok(identifier),
            Err(_) => "is not a Rust identifier",
        };
        Err(Error::invalid(format!("the name {name:?} for the module of support code {fault}")))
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
