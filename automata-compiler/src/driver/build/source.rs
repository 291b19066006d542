//! The inputs of a [`Generator`](super::Generator).

use std::io::Read;
use std::path::{Path, PathBuf};

use quote::quote;
use syn::ext::IdentExt;

use super::footprint::Footprint;
use super::linked;
use crate::driver::compile::read_source;
use crate::emit::name_for_file;
use crate::formats::encoding::Decoded;
use crate::formats::options::LoadOptions;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::error::Error;
use crate::syntax::spec::{Body, Header, Item, Spec, Totality};
use crate::theory::regex::Input;
use crate::theory::syntax::Syntax;

/// A spec, a single regex or, with the `import` feature, a machine file of another tool.
///
/// ```
/// use automata_compiler::{Generator, Source};
///
/// let spec = Source::text("door.automata", "pub dfa Door { start shut;  shut { 'o' => _ } }");
/// let magic = Source::bytes_regex("MAGIC", "^GIF8[79]a");
/// let text = Generator::new().source(spec).source(magic).generate()?.text;
/// assert!(text.contains("pub struct Door") && text.contains("pub static MAGIC"));
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    content: Content,
    name: Option<String>,
    options: LoadOptions,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Content {
    File(PathBuf),
    Text { origin: PathBuf, decoded: Decoded },
    Regex { pattern: String, input: Input },
}

impl Source {
    fn new(content: Content) -> Self {
        Self { content, name: None, options: LoadOptions::default() }
    }

    /// A file, whose format is told from its content.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self::new(Content::File(path.into()))
    }

    /// What a file would hold. `origin` stands for its path, in messages and as a default name.
    pub fn text(origin: impl Into<PathBuf>, text: impl Into<String>) -> Self {
        Self::new(Content::Text { origin: origin.into(), decoded: Decoded::of_text(text.into()) })
    }

    /// The file that `reader` gives, in any encoding. `origin` is as for [`text`](Self::text).
    ///
    /// # Errors
    ///
    /// The reader fails, or what it gives is not text or is past the limit on a file's size.
    pub fn from_reader(origin: impl Into<PathBuf>, reader: impl Read) -> Result<Self, Error> {
        let origin = origin.into();
        let failed = |fault| Error::from(fault).within(&origin.to_string_lossy(), "");
        let decoded = Decoded::of_reader(reader).map_err(failed)?;
        Ok(Self::new(Content::Text { origin, decoded }))
    }

    /// A `pub static` of type `Regex`.
    pub fn regex(name: impl Into<String>, pattern: impl Into<String>) -> Self {
        Self::new(Content::Regex { pattern: pattern.into(), input: Input::Text }).named(name)
    }

    /// A `pub static` of type `bytes::Regex`.
    pub fn bytes_regex(name: impl Into<String>, pattern: impl Into<String>) -> Self {
        Self::new(Content::Regex { pattern: pattern.into(), input: Input::Bytes }).named(name)
    }

    /// Names the machine of an imported file, which otherwise takes the file's name in
    /// `UpperCamelCase`. The items of a spec keep their own names.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Sets how it is read. An alphabet applies only to finite machines over text, and a regex in
    /// textbook notation needs the `import` feature.
    #[must_use]
    pub fn options(self, options: LoadOptions) -> Self {
        Self { options, ..self }
    }

    /// What the code of the item `name` needs at run time, as its `Plan:` comment states. There is
    /// none if there is no such item, or no code can be generated for it.
    ///
    /// ```
    /// let source = automata_compiler::Source::regex("YEAR", "[0-9]{4}");
    /// assert!(source.footprint("YEAR").is_some_and(|footprint| footprint.stack_bytes < 4096));
    /// ```
    pub fn footprint(&self, name: &str) -> Option<Footprint> {
        let (_, spec) = self.read();
        let item = spec.items.iter().find(|item| item.header.name.unraw() == name)?;
        let code = (!spec.has_errors()).then(|| linked::item(item, &quote!(runtime)))?.ok()?;
        Some(code.footprint(&|_| 0))
    }

    /// The file to watch.
    pub(super) fn path(&self) -> Option<&Path> {
        if let Content::File(path) = &self.content { Some(path) } else { None }
    }

    pub(super) fn origin(&self) -> &Path {
        match &self.content {
            Content::File(path) | Content::Text { origin: path, .. } => path,
            Content::Regex { .. } => Path::new(self.name.as_deref().unwrap_or_default()),
        }
    }

    /// The text that places refer to, and what it says.
    pub(super) fn read(&self) -> (String, Spec) {
        self.try_read().unwrap_or_else(|error| (String::new(), refused(error)))
    }

    fn try_read(&self) -> Result<(String, Spec), Diagnostic> {
        let header = Header::public(match &self.name {
            Some(name) => identifier(name)?,
            None => name_for_file(self.origin()),
        });
        let Decoded { text, warning } = match &self.content {
            Content::File(path) => Decoded::of_file(path)?,
            Content::Text { decoded, .. } => decoded.clone(),
            Content::Regex { pattern, input } => {
                let pattern = match self.options.syntax {
                    Syntax::Regex => pattern.clone(),
                    Syntax::Textbook => match from_textbook(pattern) {
                        Ok(translated) => translated,
                        Err(error) => return Ok((pattern.clone(), refused(error))),
                    },
                };
                let body = Body::Regex { pattern, input: *input, place: Place::default() };
                let mut item = Item { header, body };
                self.adjust(&mut item)?;
                return Ok((String::new(), Spec { items: vec![item], diagnostics: Vec::new() }));
            }
        };
        let mut spec = read_source(
            &text,
            header,
            self.options.labels,
            self.options.start.as_deref(),
            |item| self.adjust(item),
        );
        spec.diagnostics.extend(warning);
        Ok((text, spec))
    }

    fn adjust(&self, Item { header, body }: &mut Item) -> Result<(), Diagnostic> {
        match body {
            Body::Pushdown(machine) => self.options.adjust_pushdown(machine),
            Body::Turing(machine) => self.options.adjust_turing(machine),
            _ => {}
        }
        if self.options.letters()?.is_none() {
            return Ok(());
        }
        let Body::Finite(definition) = body else {
            let message = format!("an alphabet cannot narrow the code of `{}`", header.name);
            return Err(Diagnostic::error(message).with_help("it applies to finite machines"));
        };
        if let Totality::Total(_) = definition.totality {
            definition.totality = Totality::WithinAlphabet;
        }
        self.options.narrow(&mut definition.machine)
    }
}

fn refused(error: Diagnostic) -> Spec {
    Spec { items: Vec::new(), diagnostics: vec![error] }
}

#[cfg(feature = "import")]
fn from_textbook(pattern: &str) -> Result<String, Diagnostic> {
    use crate::formats::textbook::regex::{Dialect, translate};
    Ok(translate(pattern, Dialect::Book)?.0)
}

#[cfg(not(feature = "import"))]
fn from_textbook(_: &str) -> Result<String, Diagnostic> {
    Err(Diagnostic::error("textbook notation needs the `import` feature"))
}

fn identifier(name: &str) -> Result<syn::Ident, Diagnostic> {
    let is_word = name
        .trim_start_matches("r#")
        .chars()
        .all(|symbol| symbol.is_alphanumeric() || symbol == '_');
    let parsed = is_word.then(|| syn::parse_str(name).ok()).flatten();
    parsed.ok_or_else(|| Diagnostic::error(format!("the name {name:?} is not a Rust identifier")))
}
