//! Gives generated code the plain names that a person would write, wherever none of the user's is in
//! the way: `Option` for `__v1::Option`, and `input` for `__input`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::library::{Library, Name};
use super::paths::{Home, Path, is_separator};
use crate::support::hash::Numbering;
use crate::support::sort::distinct;

/// Our variables and other private names, each of which is written after `__`.
const LOCALS: &str = "Point action any at c chunk code context error extras f fault found from groups \
    input kind lexer machine memo mode name next output parser part point result rule scanner slice source \
    state step stop stopped stream symbol used value write";

/// The same items, of which those that the library must supply are added to `used`.
pub fn tidied(
    items: TokenStream,
    module: &Ident,
    library: &Library,
    is_taken: &dyn Fn(&str) -> bool,
    used: &mut Vec<Name>,
) -> TokenStream {
    let mut tidier = Tidier { module, library, is_taken, used, in_sight: Numbering::default() };
    tidier.tokens(items, &mut Scope { imports: None, is_module: false })
}

struct Tidier<'a> {
    module: &'a Ident,
    library: &'a Library,
    is_taken: &'a dyn Fn(&str) -> bool,
    used: &'a mut Vec<Name>,
    /// The names that the scopes around use as they are, which may be the user's.
    in_sight: Numbering<String>,
}

struct Scope {
    /// The path and the name of each; `None` at the top of the file, which has no imports.
    imports: Option<Vec<(String, String)>>,
    is_module: bool,
}

impl Tidier<'_> {
    fn tokens(&mut self, tokens: TokenStream, scope: &mut Scope) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut written: Vec<TokenTree> = Vec::new();
        let mut at = 0;
        while at < tokens.len() {
            if let Some(path) = Path::at(&tokens[at..], self.library) {
                at += path.length;
                written.extend(self.path(path, scope));
                continue;
            }
            match &tokens[at] {
                TokenTree::Group(group) => written.push(self.group(group, scope).into()),
                TokenTree::Ident(name) if scope.imports.is_some() && !is_member(&tokens[..at]) => {
                    self.push_name(name, tokens.get(at + 1), &mut written);
                }
                other => written.push(other.clone()),
            }
            at += 1;
        }
        written.into_iter().collect()
    }

    /// A block or a module that begins by importing from `__runtime` gets the imports that it needs.
    fn group(&mut self, group: &Group, scope: &mut Scope) -> Group {
        let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
        let is_word = |at: usize, word: &str| matches!(tokens.get(at), Some(TokenTree::Ident(name)) if name == word);
        let is_module = is_word(1, "super") && is_word(4, "__runtime");
        if group.delimiter() != Delimiter::Brace
            || !is_word(0, "use")
            || !(is_module || is_word(1, "__runtime"))
        {
            return Group::new(group.delimiter(), self.tokens(group.stream(), scope));
        }
        let rest = tokens.into_iter().skip_while(|token| !is_mark(Some(token), ';')).skip(1);
        let rest: TokenStream = rest.collect();
        let outer = std::mem::take(&mut self.in_sight);
        self.look_at(rest.clone());
        let mut inner = Scope { imports: Some(Vec::new()), is_module };
        let code = self.tokens(rest, &mut inner);
        self.in_sight = outer;
        let imports = distinct(inner.imports.unwrap_or_default());
        let imports = imports.chunk_by(|a, b| a.0 == b.0).map(|same| {
            let path = parsed(&same[0].0);
            let names = same.iter().map(|(_, name)| parsed(name));
            if same.len() == 1 {
                quote!(use #path::#(#names)*;)
            } else {
                quote!(use #path::{#(#names),*};)
            }
        });
        Group::new(Delimiter::Brace, quote!(#(#imports)* #code))
    }

    /// Notes the names that `tokens` use as they are. A module inside has a scope of its own.
    fn look_at(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut at = 0;
        while at < tokens.len() {
            let is_module =
                matches!(&tokens[..at], [.., TokenTree::Ident(word), _] if word == "mod");
            let is_field = is_mark(tokens.get(at + 1), ':') && !is_separator(&tokens[at + 1..]);
            match &tokens[at] {
                TokenTree::Group(group) if !is_module => self.look_at(group.stream()),
                TokenTree::Ident(name) if !is_member(&tokens[..at]) && !is_field => {
                    self.in_sight.insert(name.to_string());
                }
                _ => {}
            }
            at += 1;
        }
    }

    fn is_free(&self, word: &str) -> bool {
        !self.in_sight.values().iter().any(|seen| seen == word)
    }

    fn push_name(&self, name: &Ident, next: Option<&TokenTree>, written: &mut Vec<TokenTree>) {
        let spelling = name.to_string();
        let plain = spelling.strip_prefix("__").filter(|plain| {
            let stem = plain.trim_end_matches(|digit: char| digit.is_ascii_digit());
            LOCALS.split(' ').any(|local| local == stem)
                && self.is_free(plain)
                && !(self.is_taken)(plain)
        });
        let Some(plain) = plain else { return written.push(name.clone().into()) };
        let repeats_field = matches!(&written[..], [.., TokenTree::Ident(field), colon]
            if field == plain && is_mark(Some(colon), ':'));
        if repeats_field && (next.is_none() || is_mark(next, ',')) {
            written.pop();
        } else {
            written.push(Ident::new(plain, Span::call_site()).into());
        }
    }

    fn path(&mut self, Path { home, word, .. }: Path, scope: &mut Scope) -> TokenStream {
        let name = format_ident!("{word}");
        let (root, module) = match home {
            Home::Prelude(_) if scope.is_module || !(self.is_taken)(&word) => return quote!(#name),
            Home::Prelude(module) | Home::Core(module) => ("core".to_owned(), module),
            Home::Library(item) => {
                let module = item.module;
                self.used.push(item);
                (
                    format!("{}::{}", if scope.is_module { "super" } else { "self" }, self.module),
                    module,
                )
            }
        };
        let path = if module.is_empty() { root } else { format!("{root}::{module}") };
        let is_free = self.is_free(&word);
        let is_another = |(other, known): &(String, String)| *known == word && *other != path;
        match &mut scope.imports {
            Some(imports) if is_free && !imports.iter().any(is_another) => {
                imports.push((path, word));
                quote!(#name)
            }
            _ => parsed(&format!("{}::{word}", path.trim_start_matches("self::"))),
        }
    }
}

fn parsed(path: &str) -> TokenStream {
    path.parse().expect("a path is made of identifiers")
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

/// Whether the name after these tokens belongs to a value, a type or a path, and not to a scope.
fn is_member(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(word)] => word == "fn",
        [.., first, last] if is_mark(Some(last), '.') => !is_mark(Some(first), '.'),
        _ => before.len() > 1 && is_separator(&before[before.len() - 2..]),
    }
}
