//! The `matcher` attribute.

use proc_macro2::TokenStream;

/// Expands `matcher`.
pub fn matcher(_: TokenStream, item: TokenStream) -> TokenStream {
    item
}
