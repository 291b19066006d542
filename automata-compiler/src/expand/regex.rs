//! The regex macros.

use proc_macro2::TokenStream;

/// Expands `regex`.
pub fn regex(input: TokenStream) -> TokenStream {
    input
}

/// Expands `regex_set`.
pub fn regex_set(input: TokenStream) -> TokenStream {
    input
}
