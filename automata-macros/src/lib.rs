//! The procedural macros of `automata-runtime`, which re-exports and documents them.
//!
//! Depend on that crate, not on this one: what the macros generate calls it, at the same version.

#![allow(unused_imports, reason = "there may be no feature, and so no macro")]

#[cfg(any(feature = "regex", feature = "lexer", feature = "machines", feature = "grammars"))]
use automata_compiler::expand;
use proc_macro::TokenStream;

#[cfg(feature = "regex")]
#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    expand::regex(input.into()).into()
}

#[cfg(feature = "regex")]
#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    expand::regex_set(input.into()).into()
}

#[cfg(any(feature = "machines", feature = "grammars"))]
#[doc(hidden)]
#[proc_macro]
pub fn automata(input: TokenStream) -> TokenStream {
    expand::automata(input.into()).into()
}

#[cfg(any(feature = "machines", feature = "grammars"))]
#[doc(hidden)]
#[proc_macro]
pub fn include_automata(input: TokenStream) -> TokenStream {
    expand::include_automata(input.into()).into()
}

/// Use it through `automata-runtime`.
#[cfg(feature = "machines")]
#[proc_macro_attribute]
pub fn matcher(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand::matcher(arguments.into(), item.into()).into()
}

/// Use it through `automata-runtime`.
#[cfg(feature = "regex")]
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    expand::derive_from_regex(input.into()).into()
}

/// Use it through `automata-runtime`.
#[cfg(feature = "lexer")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, error))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    expand::derive_lexer(input.into()).into()
}
