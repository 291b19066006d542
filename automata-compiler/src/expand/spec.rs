//! The macros of the spec language.

use proc_macro2::TokenStream;

/// Expands `automata`.
pub fn automata(input: TokenStream) -> TokenStream {
    input
}

/// Expands `include_automata`.
pub fn include_automata(input: TokenStream) -> TokenStream {
    input
}
