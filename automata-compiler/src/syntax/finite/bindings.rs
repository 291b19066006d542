//! The names that an arm gives to what it reads, and patterns as Rust writes them.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::arm::Arm;
use super::leaf::{Leaf, is_binding};
use super::values::{Shape, Space};
use crate::syntax::spec::cursor::{Cursor, Parsed};
use crate::syntax::spec::tokens::{Bracket, TokenKind};
use crate::theory::finite::Domain;
use crate::theory::symbols::Symbol;

impl<'a> Arm<'a> {
    /// The name before `@`, and then those inside the pattern.
    pub fn bound_names(&self) -> Vec<&'a str> {
        let mut names: Vec<&str> = self.binding_name().map(|name| name.text).into_iter().collect();
        if let Some(pattern) = self.written_pattern() {
            add_inner_names(pattern, Within::Pattern, &mut names);
        }
        names
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Pattern,
    Fields,
}

/// Recurses once for each level of brackets.
fn add_inner_names<'a>(mut cursor: Cursor<'a>, within: Within, names: &mut Vec<&'a str>) {
    let mut is_after_word = false;
    while !cursor.is_empty() {
        let is_named = within == Within::Fields && !cursor.second().is(":");
        if (is_named || cursor.second().is("@")) && is_binding(cursor) {
            names.push(cursor.text().trim_start_matches("r#"));
        }
        let mut group = cursor;
        let brackets = [Bracket::Round, Bracket::Curly, Bracket::Square];
        if let Some(inside) = brackets.into_iter().find_map(|bracket| group.eat_group(bracket)) {
            add_inner_names(inside, if is_after_word { Within::Fields } else { within }, names);
        }
        is_after_word = cursor.kind() == Some(TokenKind::Word);
        cursor.skip();
    }
}

/// Each word of an expression that could be a variable: it is no field, method, call or path.
pub fn variables(code: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    let token = move |at: usize| Cursor { at, ..code };
    (code.at..code.end).map(token).filter(move |word| {
        let is_member = word.at > code.at && matches!(token(word.at - 1).text(), "." | "::" | "'");
        let is_head = matches!(word.second().text(), "(" | "::" | ":" | "!");
        word.kind() == Some(TokenKind::Word) && !is_member && !is_head
    })
}

/// The first use of one of `names` in an expression.
pub fn first_use<'a>(code: Cursor<'a>, names: &[&str]) -> Option<Cursor<'a>> {
    let as_word =
        variables(code).find(|word| names.contains(&word.text().trim_start_matches("r#")));
    as_word.or_else(|| first_formatted(code, names))
}

/// The first string after a macro's name that captures one of `names`, as in `format!("{c}")`.
fn first_formatted<'a>(code: Cursor<'a>, names: &[&str]) -> Option<Cursor<'a>> {
    let tokens = (code.at..code.end).map(|at| Cursor { at, ..code });
    let mut in_macro =
        tokens.skip_while(|token| token.kind() != Some(TokenKind::Word) || !token.second().is("!"));
    in_macro.find(|token| {
        let text = token.text().replace("{{", "");
        let mut captures = text.split('{').skip(1).filter_map(|rest| rest.split([':', '}']).next());
        token.kind() == Some(TokenKind::Literal) && captures.any(|name| names.contains(&name))
    })
}

/// A `char` or a `u8`.
pub fn symbol_literal(symbol: Symbol, domain: &Domain) -> TokenStream {
    let literal = match domain {
        Domain::Char => Literal::character(char::from_u32(symbol).unwrap_or_default()),
        _ => Literal::byte_character(symbol as u8),
    };
    quote!(#literal)
}

/// A `&str` or a `&[u8]`.
pub fn text_literal(text: &[Symbol], domain: &Domain) -> TokenStream {
    if *domain == Domain::Char {
        let literal = Literal::string(&domain.spell(text));
        return quote!(#literal);
    }
    let literal = Literal::byte_string(&text.iter().map(|&byte| byte as u8).collect::<Vec<_>>());
    quote!(#literal.as_slice())
}

/// The path is placed at the variant, or rustc would mark all that lies between it and the heading.
fn with_path(path: &TokenStream, variant: TokenStream) -> TokenStream {
    let Some(name) = variant.clone().into_iter().next() else { return variant };
    let moved = quote!(#path::).into_iter().map(|mut tree| {
        tree.set_span(tree.span().located_at(name.span()));
        tree
    });
    moved.chain(variant).collect()
}

impl Space {
    /// A valid pattern with its bindings, and with the enum's path before each variant.
    pub fn rust_pattern(&self, written: Cursor<'_>) -> Parsed<TokenStream> {
        self.alternatives(&self.shape, written)
    }

    fn alternatives(&self, shape: &Shape, mut written: Cursor<'_>) -> Parsed<TokenStream> {
        let mut all = Vec::new();
        while all.is_empty() || written.eat("|") {
            all.push(self.alternative(shape, written.until(&["|"]))?);
        }
        Ok(quote!(#(#all)|*))
    }

    fn alternative(&self, shape: &Shape, mut written: Cursor<'_>) -> Parsed<TokenStream> {
        let mut binding = None;
        if written.second().is("@") {
            let name = written.identifier("a name")?;
            written.skip();
            binding = Some(quote!(#name @));
        }
        let pattern = match (shape, written.eat_group(Bracket::Round)) {
            (Shape::Tuple(parts), Some(inside)) => {
                let fields = inside.list(|cursor| Ok(cursor.until(&[","])))?;
                let fields =
                    parts.iter().zip(fields).map(|(part, own)| self.alternatives(part, own));
                let fields = fields.collect::<Parsed<Vec<_>>>()?;
                quote!((#(#fields,)*))
            }
            (Shape::Leaf(_), Some(inside)) => {
                let inside = self.alternatives(shape, inside)?;
                quote!((#inside))
            }
            (Shape::Leaf(leaf), None) if !written.is("_") => match &self.leaves[*leaf] {
                Leaf::Enum { path, .. } => {
                    let is_qualified = written.second().is("::");
                    let variant = if is_qualified { written.second().second() } else { written };
                    let variant = variant.to_stream()?;
                    with_path(path, variant)
                }
                _ => written.to_stream()?,
            },
            _ => quote!(_),
        };
        Ok(quote!(#binding #pattern))
    }
}
