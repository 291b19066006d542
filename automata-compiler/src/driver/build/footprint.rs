//! What an item costs a small device: the bytes of its tables, and of the stack that a call takes.

use std::fmt;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use crate::support::hash::Numbering;
use crate::syntax::spec::Body;

/// The runtime's trie of `\w`, `\d` and `\s`.
const COMMON_TRIE: usize = 22_916;

/// The memory that one item needs, in an optimised build for a 64-bit target.
///
/// [`Source::footprint`](crate::Source::footprint) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Footprint {
    /// About the bytes of its constant data, with its jump tables and the tables that it shares.
    pub table_bytes: usize,
    /// About the most stack that one call takes, less what the user's own code does.
    pub stack_bytes: usize,
}

/// An item's code, with the bytes of stack that a call of it takes.
pub struct Code {
    tokens: TokenStream,
    stack: usize,
    /// The bytes of the constants that only point to its tables.
    headers: usize,
}

impl Code {
    /// `scratch` is the stack that its plan sets aside.
    pub fn new(body: &Body, tokens: TokenStream, scratch: usize, is_alone: bool) -> Self {
        let stack = (frames(body, is_alone) + scratch).next_multiple_of(256);
        Self { tokens, stack, headers: headers(body, is_alone) }
    }

    /// `named` gives the size of a table that the code only names.
    pub fn footprint(&self, named: &dyn Fn(&str) -> usize) -> Footprint {
        let mut tables = Tables { named, seen: Numbering::default(), bytes: self.headers };
        tables.add_all(self.tokens.clone());
        Footprint { table_bytes: tables.bytes.next_multiple_of(256), stack_bytes: self.stack }
    }

    /// The tokens, with the footprint after their `Plan:` comment.
    pub fn stated(self, named: &dyn Fn(&str) -> usize) -> TokenStream {
        self.footprint(named).stated_in(self.tokens)
    }
}

impl Footprint {
    fn stated_in(self, code: TokenStream) -> TokenStream {
        let is_plan = |group: &Group| {
            matches!(&group.stream().into_iter().collect::<Vec<_>>()[..],
                [TokenTree::Ident(doc), _, TokenTree::Literal(text)]
                    if doc == "doc" && text.to_string().starts_with("\" Plan: "))
        };
        let line = format!(" {self}");
        let rewrite = |token: TokenTree| match token {
            TokenTree::Group(group) if is_plan(&group) => quote!(#group #[doc = #line]),
            TokenTree::Group(group) => {
                TokenTree::from(Group::new(group.delimiter(), self.stated_in(group.stream())))
                    .into()
            }
            other => other.into(),
        };
        code.into_iter().flat_map(rewrite).collect()
    }
}

impl fmt::Display for Footprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "It takes about {} bytes of tables and {} of stack.",
            self.table_bytes, self.stack_bytes
        )
    }
}

/// The stack that a family's calls take, whatever the item is: what typical ones took, rounded up.
fn frames(body: &Body, is_alone: bool) -> usize {
    match (body, is_alone) {
        (Body::Finite(_) | Body::Statechart(_) | Body::Regex { .. } | Body::Lexer(_), true) => 1024,
        (_, true) => 2048,
        (_, false) => 3584,
    }
}

/// Likewise, the bytes of an item's descriptions of its tables, with their names and messages.
fn headers(body: &Body, is_alone: bool) -> usize {
    match (body, is_alone) {
        (Body::Finite(_) | Body::Statechart(_), true) | (Body::Statechart(_), false) => 128,
        (_, true) => 256,
        (Body::Regex { .. }, false) => 1792,
        (_, false) => 896,
    }
}

/// Adds up the distinct tables in some code.
struct Tables<'a> {
    named: &'a dyn Fn(&str) -> usize,
    seen: Numbering<String>,
    bytes: usize,
}

impl Tables<'_> {
    fn add(&mut self, spelling: String, bytes: usize) {
        if bytes > 0 && self.seen.insert(spelling) {
            self.bytes += bytes;
        }
    }

    fn add_all(&mut self, code: TokenStream) {
        let mut words: Vec<String> = Vec::new();
        for token in code {
            match token {
                TokenTree::Ident(word) => {
                    self.add(word.to_string(), (self.named)(&word.to_string()));
                    words.push(word.to_string());
                }
                TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
                    syn::Lit::ByteStr(bytes) => self.add(literal.to_string(), bytes.value().len()),
                    syn::Lit::Int(number) => words.push(number.to_string()),
                    _ => {}
                },
                TokenTree::Group(group) => {
                    let last: Vec<&str> = words.iter().rev().take(8).map(String::as_str).collect();
                    match built_size(&last, &group) {
                        0 => {}
                        bytes => self.add(format!("{} {group}", last[0]), bytes),
                    }
                    self.bytes += jump_table_size(&group);
                    self.add_all(group.stream());
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
}

/// The bytes of a constant that is worked out from `group`, after these words, the last first.
fn built_size(words: &[&str], group: &Group) -> usize {
    let is_comma =
        |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',');
    let entries = || 1 + group.stream().into_iter().filter(is_comma).count();
    let number = || words.iter().find_map(|word| word.parse().ok()).unwrap_or(0_usize);
    match words {
        ["common", "Trie", ..] => COMMON_TRIE,
        ["of" | "all_but", "ByteSet", ..] => 256,
        ["new", "Rows", ..] => 256 * 8,
        [_, _, "new", "ByteRows", ..] => 2 * 256 * 8,
        ["new", "Shuffles", ..] => 256 * number(),
        // A slot is a byte, and the words take about as much again.
        ["new", "Keywords", ..] => 2 * number(),
        ["static", "NODES", ..] => 16 * entries(),
        ["classes" | "rows", ..] => 4 * entries(),
        ["transitions", ..] => 2 * entries(),
        _ => 0,
    }
}

/// If `group` is the arms of a `match`, the table that an optimiser is likely to make of them.
fn jump_table_size(group: &Group) -> usize {
    const FEWEST_ARMS: usize = 4;
    const MOST_ENTRIES_A_KEY: usize = 16;
    const ENTRY: usize = 4;
    if group.delimiter() != Delimiter::Brace {
        return 0;
    }
    let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
    let is_mark = |at: usize, mark: char| matches!(tokens.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == mark);
    let is_arrow = |at: usize| is_mark(at, '=') && is_mark(at + 1, '>');
    let arms = (0..tokens.len()).filter(|&at| is_arrow(at)).count();
    if arms < FEWEST_ARMS {
        return 0;
    }
    // A range counts as its last value.
    let is_key = |&at: &usize| is_arrow(at + 1) || is_mark(at + 1, '|');
    let keys: Vec<usize> =
        (0..tokens.len()).filter(is_key).filter_map(|at| key(&tokens[at])).collect();
    let (Some(least), Some(greatest)) = (keys.iter().min(), keys.iter().max()) else {
        return ENTRY * arms;
    };
    let entries = greatest - least + 1;
    if entries <= MOST_ENTRIES_A_KEY * keys.len() { ENTRY * entries } else { 0 }
}

/// The value of a literal, alone or as in `Some(b'a')`.
fn key(token: &TokenTree) -> Option<usize> {
    match token {
        TokenTree::Group(group) => key(&group.stream().into_iter().next()?),
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::Byte(byte) => Some(byte.value().into()),
            syn::Lit::Char(character) => Some(character.value() as usize),
            syn::Lit::Int(number) => number.base10_parse::<u32>().ok().map(|value| value as usize),
            _ => None,
        },
        _ => None,
    }
}
