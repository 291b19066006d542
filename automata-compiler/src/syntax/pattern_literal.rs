//! The text of a pattern in a macro's input: a string literal, or a macro that makes one.

use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitStr, Token, parenthesized};

use crate::syntax::regex::{MAX_PATTERN_BYTES, Parsed};
use crate::theory::regex::Input;

const NO_LITERAL: &str = "expected a string literal: the pattern is compiled with the program, so it cannot be a variable or a constant";
const FOR_CONSTANTS: &str = "make the constant the regex itself, as in `const WORD: Regex = regex!(\"...\");`, or name a shared part: `regex!(\"(?&word) (?&word)\", word = \"...\")`";
const FOR_MACROS: &str = "only `concat!`, `include_str!` and `env!` are expanded here; a macro of your own can call `regex!` itself, with its literals";

/// A string literal, or `concat!`, `include_str!` or `env!` of such.
#[derive(Clone)]
pub struct PatternLiteral {
    pub text: String,
    pub span: Span,
    /// Items that make the Rust compiler watch the files and variables that were read.
    pub watches: TokenStream,
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut this = Self::unadorned(input)?;
        // A file mostly ends in a line feed, which is no part of the pattern.
        if input.parse::<Option<Token![.]>>()?.is_some() {
            let method: Ident = input.parse()?;
            let _arguments;
            parenthesized!(_arguments in input);
            this.text = match method.to_string().as_str() {
                "trim" => this.text.trim().to_owned(),
                "trim_end" => this.text.trim_end().to_owned(),
                _ => return Err(syn::Error::new(method.span(), "expected `trim` or `trim_end`")),
            };
        }
        Ok(this)
    }
}

impl PatternLiteral {
    fn unadorned(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        if input.peek(LitStr) {
            let literal: LitStr = input.parse()?;
            let watches = TokenStream::new();
            return Ok(Self { text: literal.value(), span: literal.span(), watches });
        }
        let Ok(call) = input.parse::<syn::Macro>() else {
            return Err(syn::Error::new(span, format!("{NO_LITERAL}\nhelp: {FOR_CONSTANTS}")));
        };
        let name = call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
        if !["concat", "include_str", "env"].contains(&name.as_str()) {
            let message = format!("a pattern cannot be made by `{name}!`\nhelp: {FOR_MACROS}");
            return Err(syn::Error::new(span, message));
        }
        let parts = call.parse_body_with(Punctuated::<Self, Token![,]>::parse_terminated)?;
        let mut watches: TokenStream = parts.iter().map(|part| part.watches.clone()).collect();
        let argument = parts.first().map_or("", |first| &first.text);
        let text = match name.as_str() {
            "concat" => Ok(parts.iter().map(|part| part.text.as_str()).collect()),
            "env" => std::env::var(argument).map_err(|error| format!("`{argument}`: {error}")),
            _ => read(&folder_of(span).join(argument)),
        };
        if name != "concat" {
            watches.extend(quote_spanned!(span=> const _: &::core::primitive::str = #call;));
        }
        Ok(Self { text: text.map_err(|cause| syn::Error::new(span, cause))?, span, watches })
    }

    pub fn error(&self, message: impl std::fmt::Display) -> syn::Error {
        syn::Error::new(self.span, message)
    }

    pub fn parsed(&self, input: Input) -> syn::Result<Parsed> {
        Parsed::new(&self.text, input).map_err(|fault| self.error(fault))
    }
}

/// The folder of the file that holds `span`. An editor may not say, and then `src` is a fair guess.
fn folder_of(span: Span) -> PathBuf {
    let file = proc_macro::is_available().then(|| span.unwrap().local_file()).flatten();
    let folder = file.and_then(|file| Some(file.parent()?.to_owned()));
    folder.unwrap_or_else(|| {
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("src")
    })
}

fn read(path: &Path) -> Result<String, String> {
    let cannot = |cause: &dyn std::fmt::Display| format!("cannot read {}: {cause}", path.display());
    let metadata = path.metadata().map_err(|error| cannot(&error))?;
    if !metadata.is_file() || metadata.len() > MAX_PATTERN_BYTES as u64 {
        return Err(cannot(&format!("it is no file of at most {MAX_PATTERN_BYTES} bytes")));
    }
    std::fs::read_to_string(path).map_err(|error| cannot(&error))
}
