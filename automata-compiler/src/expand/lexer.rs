//! The `Lexer` derive.

use proc_macro2::TokenStream;

/// Expands `derive_lexer`.
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    input
}
