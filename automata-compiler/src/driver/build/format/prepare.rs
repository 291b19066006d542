//! Rewrites the tokens that prettyplease would print badly.

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::quote;
use syn::Lit;

/// prettyplease does not format inside a macro, so the items of one stand between these marks.
pub const OPEN: &str = "!(__open);";
pub const CLOSE: &str = "__close!();";

/// A raw string cannot be broken, so a longer one is written with escapes.
const LONGEST_RAW: usize = 48;

/// The same code, in which no token holds a line break and no macro of ours holds items.
pub fn prepared(tokens: TokenStream) -> TokenStream {
    let mut written: Vec<TokenTree> = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if ends_with_macro_of_items(&written) => {
                let items = prepared(group.stream());
                written.extend(quote!((__open); #items __close!();));
            }
            TokenTree::Group(group) => match doc_text(&group).filter(|doc| doc.contains('\n')) {
                Some(doc) => {
                    // Each line brings its own `#`.
                    written.pop();
                    let lines = doc.lines();
                    written.extend(quote!(#(#[doc = #lines])*));
                }
                None => {
                    written.push(Group::new(group.delimiter(), prepared(group.stream())).into())
                }
            },
            TokenTree::Literal(literal) => written.push(on_one_line(literal).into()),
            other => written.push(other),
        }
    }
    written.into_iter().collect()
}

fn ends_with_macro_of_items(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Ident(name), TokenTree::Punct(mark)]
        if mark.as_char() == '!' && name == "with_alloc")
}

/// The text of `[doc = "text"]`.
fn doc_text(group: &Group) -> Option<String> {
    if group.delimiter() != Delimiter::Bracket {
        return None;
    }
    match &group.stream().into_iter().take(4).collect::<Vec<_>>()[..] {
        [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Literal(text)]
            if name == "doc" =>
        {
            let Lit::Str(text) = Lit::new(text.clone()) else { return None };
            Some(text.value())
        }
        _ => None,
    }
}

fn on_one_line(literal: Literal) -> Literal {
    let text = literal.to_string();
    let is_raw = text.trim_start_matches(['b', 'c']).starts_with('r');
    if !text.contains('\n') && (!is_raw || text.len() <= LONGEST_RAW) {
        return literal;
    }
    match Lit::new(literal.clone()) {
        Lit::Str(text) => Literal::string(&text.value()),
        Lit::ByteStr(bytes) => Literal::byte_string(&bytes.value()),
        Lit::CStr(text) => Literal::c_string(&text.value()),
        Lit::Char(symbol) => Literal::character(symbol.value()),
        _ => literal,
    }
}
