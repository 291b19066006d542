//! Tokens as text that rustfmt leaves alone, with no line over [`WIDTH`] columns.
//!
//! prettyplease does the formatting. `prepare.rs` first rewrites what it would print badly,
//! `layout.rs` then adjusts its lines, and `wrap.rs` breaks those that are still too long.

mod layout;
mod prepare;
mod wrap;

use proc_macro2::TokenStream;
use quote::ToTokens;

pub use wrap::comment;

/// No formatter's output passes `rustfmt --check` under every setting, but a skipped item does.
const SKIP: &str = "#[rustfmt::skip]";

/// Each item after a blank line.
pub fn items(code: TokenStream) -> syn::Result<String> {
    let mut text = String::new();
    for item in syn::parse2::<syn::File>(code)?.items {
        let prepared = syn::parse2(prepare::prepared(item.into_token_stream()))?;
        text += &self::item(layout::lines(&prettyplease::unparse(&prepared)));
    }
    Ok(text)
}

/// One item that is already laid out, if there are any lines, after a blank one.
pub fn item(mut lines: Vec<String>) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let docs = lines.iter().take_while(|line| line.starts_with("///")).count();
    lines.insert(docs, SKIP.to_owned());
    format!("\n{}", wrap::wrapped(&lines))
}
