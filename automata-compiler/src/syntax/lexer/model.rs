//! A lexer as its author wrote it.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Attribute, Ident};

use super::parameters::Parameters;
use crate::support::diagnostic::{Diagnostic, Place, Severity};
use crate::syntax::rust::AnyExpression;
pub use crate::theory::lexer::ModeChange;
use crate::theory::regex::Input;

/// Where something was written: a derive knows the span, and a spec the place.
#[derive(Clone, Copy)]
pub struct Site {
    pub span: Span,
    pub place: Place,
}

pub struct Fault {
    pub diagnostic: Diagnostic,
    pub span: Span,
}

impl Fault {
    pub fn is_error(&self) -> bool {
        self.diagnostic.severity == Severity::Error
    }
}

impl Site {
    pub fn fault(self, diagnostic: Diagnostic) -> Fault {
        Fault { diagnostic: diagnostic.at(self.place), span: self.span }
    }

    /// The site of a part of what stands here.
    pub fn part(self, span: Span) -> Self {
        Self { span, ..self }
    }

    pub fn faults(self, error: syn::Error) -> impl Iterator<Item = Fault> {
        error.into_iter().map(move |error| {
            let text = error.to_string();
            let diagnostic = match text.split_once("\nhelp: ") {
                Some((message, help)) => Diagnostic::error(message).with_help(help),
                None => Diagnostic::error(text),
            };
            self.part(error.span()).fault(diagnostic)
        })
    }
}

pub struct Declaration {
    pub name: Ident,
    pub visibility: syn::Visibility,
    pub site: Site,
    pub parameters: Parameters,
    pub input: Input,
    pub state: Option<syn::Type>,
    pub error: Option<syn::Type>,
    /// Makes the errors that no other callback does.
    pub error_callback: Option<AnyExpression>,
    /// The variant marked `#[error]`, which logos gave for every error before its version 0.13.
    pub error_variant: Option<Ident>,
    /// Whether an error covers all that was read.
    pub has_whole_errors: bool,
    /// Whether it takes the defaults of logos wherever ours differ.
    pub is_like_logos: bool,
    pub runtime: Option<syn::Path>,
    /// Empty if it has only one.
    pub modes: Vec<(Ident, Site)>,
    pub definitions: Vec<(Ident, Text)>,
    pub variants: Vec<Variant>,
    pub rules: Vec<Rule>,
}

impl Declaration {
    pub fn new(name: Ident, visibility: syn::Visibility, place: Place) -> Self {
        Self {
            site: Site { span: name.span(), place },
            name,
            visibility,
            parameters: Parameters::default(),
            input: Input::Text,
            state: None,
            error: None,
            error_callback: None,
            error_variant: None,
            has_whole_errors: false,
            is_like_logos: false,
            runtime: None,
            modes: Vec::new(),
            definitions: Vec::new(),
            variants: Vec::new(),
            rules: Vec::new(),
        }
    }

    /// The name of a rule's variant, or `skip`.
    pub fn name_of(&self, rule: &Rule) -> String {
        let name = |variant: usize| self.variants[variant].name.unraw().to_string();
        rule.variant.map_or_else(|| "skip".to_owned(), name)
    }

    /// Such as: the rule `[a-z]+` of `Name`.
    pub fn title(&self, rule: &Rule) -> String {
        match rule.variant {
            Some(_) => format!("the rule `{}` of `{}`", rule.text, self.name_of(rule)),
            None => format!("the skip rule `{}`", rule.text),
        }
    }
}

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub fields: syn::Fields,
}

/// In order of priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RuleKind {
    Token,
    Regex,
}

/// A string or a byte string.
pub struct Text {
    pub value: Result<String, Vec<u8>>,
    pub site: Site,
}

impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        const LONGEST: usize = 60;
        let whole = match &self.value {
            Ok(text) => text.replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t"),
            Err(bytes) => bytes.escape_ascii().to_string(),
        };
        match whole.char_indices().nth(LONGEST) {
            Some((end, _)) => write!(f, "{}…", &whole[..end]),
            None => f.write_str(&whole),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Exact,
    Ignored,
    IgnoredInAscii,
}

pub struct Rule {
    pub kind: RuleKind,
    /// `None` for a skip rule.
    pub variant: Option<usize>,
    pub text: Text,
    pub case: Case,
    pub priority: Option<usize>,
    pub context: Option<Text>,
    /// Empty for the first mode.
    pub modes: Vec<Ident>,
    pub change: Option<ModeChange<Ident>>,
    pub callback: Option<AnyExpression>,
}
