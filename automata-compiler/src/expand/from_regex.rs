//! The `FromRegex` derive.

use proc_macro2::TokenStream;

/// Expands `derive_from_regex`.
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    input
}
