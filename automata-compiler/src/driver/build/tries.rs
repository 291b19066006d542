//! Gives the items of one file a single copy of each table of Unicode classes.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::emit::literal::number;
use crate::support::hash::FastMap;

/// A shorter literal is no longer than a path to it.
const SHORTEST_SHARED: usize = 100;

/// Replaces each table that several tries have with a constant, and gives those constants. `owner`
/// is an item of the file, after which they are named so that two files can share a module.
pub fn share(items: &mut [&mut TokenStream], owner: &Ident) -> TokenStream {
    let mut uses: FastMap<String, usize> = FastMap::default();
    for item in items.iter() {
        with_tables((**item).clone(), Position::ROOT, &mut |table, _| {
            *uses.get_or_default(table.to_string()) += 1;
            None
        });
    }
    let mut names: FastMap<String, Ident> = FastMap::default();
    let mut constants = TokenStream::new();
    let mut shared = |table: &Literal, modules: usize| {
        let text = table.to_string();
        if text.len() < SHORTEST_SHARED || uses[&text] == 1 {
            return None;
        }
        let syn::Lit::ByteStr(bytes) = syn::Lit::new(table.clone()) else { return None };
        let fresh = format_ident!("__{}_UNICODE_{}", owner, names.len());
        let name = names.get_or_insert_with(text, |_| {
            let length = number(bytes.value().len());
            constants.extend(quote! {
                #[allow(dead_code, non_upper_case_globals, unused_qualifications)]
                const #fresh: &[::core::primitive::u8; #length] = #table;
            });
            fresh
        });
        let outwards = (0..modules).map(|_| quote!(super::));
        Some(quote!(#(#outwards)* #name))
    };
    for item in items {
        **item = with_tables(std::mem::take(*item), Position::ROOT, &mut shared);
    }
    constants
}

#[derive(Clone, Copy)]
struct Position {
    /// How many modules of the file are around it.
    modules: usize,
    is_in_trie: bool,
}

impl Position {
    const ROOT: Self = Self { modules: 0, is_in_trie: false };
}

/// What to write in place of a table that is inside so many modules.
type Replace<'a> = dyn FnMut(&Literal, usize) -> Option<TokenStream> + 'a;

fn with_tables(tokens: TokenStream, position: Position, replace: &mut Replace<'_>) -> TokenStream {
    let mut written: Vec<TokenTree> = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) => {
                let follows = |word: &str, distance: usize| {
                    let earlier = written.iter().nth_back(distance - 1);
                    matches!(earlier, Some(TokenTree::Ident(name)) if name == word)
                };
                let inner = Position {
                    modules: position.modules + usize::from(follows("mod", 2)),
                    is_in_trie: position.is_in_trie || follows("Trie", 4) && follows("new", 1),
                };
                let content = with_tables(group.stream(), inner, replace);
                written.push(Group::new(group.delimiter(), content).into());
            }
            TokenTree::Literal(table) if position.is_in_trie => {
                written.extend(replace(&table, position.modules).unwrap_or_else(|| quote!(#table)));
            }
            other => written.push(other),
        }
    }
    written.into_iter().collect()
}
