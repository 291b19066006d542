//! Patterns over the user's own types, and the classes of values that they tell apart.
//!
//! A macro cannot see a type's definition, so all that is known of an enum is the variants that
//! the spec names. A tuple is flattened to its leaves, and a symbol is one class from each leaf.

use proc_macro2::TokenStream;
use quote::quote;

use super::leaf::{Leaf, MAX_CLASSES, Test, Value, Variant, bound};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::sort::distinct;
use crate::syntax::rust::AnyExpression;
use crate::syntax::spec::cursor::{Cursor, Parsed};
use crate::syntax::spec::tokens::{Bracket, TokenKind};
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};

#[derive(Clone)]
pub enum Shape {
    /// An index into the leaves.
    Leaf(usize),
    Tuple(Vec<Shape>),
}

/// For each leaf, the tests of which one must pass.
pub type Product = Vec<Vec<Test>>;

/// The values of a type, divided as finely as the patterns seen so far need.
#[derive(Clone)]
pub struct Space {
    pub shape: Shape,
    pub leaves: Vec<Leaf>,
}

impl Space {
    pub fn new(written: Cursor<'_>) -> Parsed<Self> {
        let mut leaves = Vec::new();
        Ok(Self { shape: shape_of(written, &mut leaves)?, leaves })
    }

    pub fn has_fields(&self) -> bool {
        let fields = |variants: &[Variant]| variants.iter().any(|variant| variant.has_fields);
        self.leaves
            .iter()
            .any(|leaf| matches!(leaf, Leaf::Enum { variants, .. } if fields(variants)))
    }

    /// Reads alternatives joined by `|`.
    pub fn pattern(&self, cursor: &mut Cursor<'_>) -> Parsed<Vec<Product>> {
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || cursor.eat("|") {
            let mut product = Product::new();
            self.product(&self.shape, cursor, &mut product)?;
            alternatives.push(product);
        }
        Ok(alternatives)
    }

    fn product(&self, shape: &Shape, cursor: &mut Cursor<'_>, product: &mut Product) -> Parsed<()> {
        match shape {
            Shape::Leaf(_) if cursor.kind() == Some(TokenKind::Open(Bracket::Round)) => {
                cursor
                    .group(Bracket::Round)?
                    .whole(|inside| self.product(shape, inside, product))?;
            }
            Shape::Leaf(leaf) => {
                let mut tests = vec![self.leaves[*leaf].test(cursor)?];
                while cursor.eat("|") {
                    tests.push(self.leaves[*leaf].test(cursor)?);
                }
                product.push(tests);
            }
            Shape::Tuple(parts) if cursor.is("_") => {
                let wildcard = *cursor;
                cursor.skip();
                for part in parts {
                    self.product(part, &mut cursor.since(wildcard), product)?;
                }
            }
            Shape::Tuple(parts) => {
                let mut inside = cursor.group(Bracket::Round)?;
                for (index, part) in parts.iter().enumerate() {
                    self.product(part, &mut inside, product)?;
                    if index + 1 < parts.len() || !inside.is_empty() {
                        inside.expect(",")?;
                    }
                }
                inside.expect_end()?;
            }
        }
        Ok(())
    }

    /// The pattern that `written` is, if it has just one value.
    pub fn constant(&self, written: Cursor<'_>) -> Option<Vec<Product>> {
        let pattern = written.whole(|cursor| self.pattern(cursor)).ok()?;
        let is_exact = |tests: &Vec<Test>| match &tests[..] {
            [Test::Range(first, last)] => first == last,
            [Test::Variant(variant)] => !variant.has_fields,
            _ => false,
        };
        matches!(&pattern[..], [product] if product.iter().all(is_exact)).then_some(pattern)
    }

    /// Divides the values so that `pattern` is a set of symbols.
    pub fn learn(&mut self, pattern: &[Product]) {
        for product in pattern {
            for (leaf, tests) in self.leaves.iter_mut().zip(product) {
                tests.iter().for_each(|test| leaf.learn(test));
            }
        }
    }

    /// The symbols of a pattern that has been learnt.
    pub fn symbols(&self, pattern: &[Product]) -> Parsed<SymbolSet> {
        let mut ranges = Vec::new();
        for product in pattern {
            let mut symbols = vec![0];
            for (leaf, tests) in self.leaves.iter().zip(product) {
                let classes: Vec<_> =
                    tests.iter().map(|test| leaf.classes(test)).collect::<Parsed<_>>()?;
                let classes = distinct(classes.into_iter().flatten().collect());
                let extended =
                    |before: usize| classes.iter().map(move |class| before * leaf.count() + class);
                symbols = symbols.into_iter().flat_map(extended).collect();
            }
            ranges.extend(symbols.into_iter().map(|symbol| (symbol as Symbol, symbol as Symbol)));
        }
        Ok(SymbolSet::from_ranges(ranges))
    }

    /// The name and the pattern of each symbol.
    pub fn values(&self) -> Parsed<(Domain, Vec<Value>)> {
        if self.leaves.iter().fold(1usize, |count, leaf| count.saturating_mul(leaf.count()))
            > MAX_CLASSES
        {
            let message =
                format!("the patterns divide this type into more than {MAX_CLASSES} classes");
            return Err(Diagnostic::error(message));
        }
        let (names, values) = self.values_of(&self.shape).into_iter().unzip();
        Ok((Domain::Named(names), values))
    }

    fn values_of(&self, shape: &Shape) -> Vec<(String, Value)> {
        let parts = match shape {
            Shape::Leaf(leaf) => return self.leaves[*leaf].values(),
            Shape::Tuple(parts) => parts,
        };
        let mut rows: Vec<Vec<(String, Value)>> = vec![Vec::new()];
        for part in parts {
            let values = self.values_of(part);
            let extended = rows.iter().flat_map(|row| {
                values.iter().map(|value| [&row[..], std::slice::from_ref(value)].concat())
            });
            rows = extended.collect();
        }
        let tuples = rows.into_iter().map(|row| {
            let (names, values): (Vec<String>, Vec<Value>) = row.into_iter().unzip();
            let parts = values.iter().map(|value| &value.tokens);
            let is_open = values.iter().any(|value| value.is_open);
            (format!("({})", names.join(", ")), Value { tokens: quote!((#(#parts,)*)), is_open })
        });
        tuples.collect()
    }

    /// An expression of this type: its name, which is the same for all the ways to write a variant
    /// or a literal, and its tokens with the enum's path put before each bare variant.
    pub fn qualified(&self, written: Cursor<'_>) -> Parsed<(String, TokenStream)> {
        written.rust::<AnyExpression>("an expression")?;
        self.qualify(&self.shape, written)
    }

    fn qualify(&self, shape: &Shape, written: Cursor<'_>) -> Parsed<(String, TokenStream)> {
        let tokens = written.to_stream()?;
        match shape {
            Shape::Tuple(parts) => {
                let inside = written.whole(|cursor| cursor.group(Bracket::Round));
                let fields =
                    inside.and_then(|inside| inside.list(|cursor| Ok(cursor.until(&[","]))));
                if let Some(fields) = fields.ok().filter(|fields| fields.len() == parts.len()) {
                    let fields =
                        parts.iter().zip(fields).map(|(part, field)| self.qualify(part, field));
                    let (names, fields): (Vec<_>, Vec<_>) = fields.collect::<Parsed<_>>()?;
                    return Ok((format!("({})", names.join(", ")), quote!((#(#fields,)*))));
                }
            }
            Shape::Leaf(leaf) => match &self.leaves[*leaf] {
                Leaf::Enum { path, name, .. } if !path.is_empty() => {
                    if is_variant(written) && !written.is(name) {
                        return Ok((written.canonical_spelling(), quote!(#path::#tokens)));
                    } else if let Some(variant) = after_path(written, name) {
                        return Ok((variant.canonical_spelling(), tokens));
                    }
                }
                leaf @ (Leaf::Bool | Leaf::Ordered { .. }) if is_literal(written) => {
                    let is_char = matches!(leaf, Leaf::Ordered { is_char: true, .. });
                    if let Test::Range(value, _) = written.whole(|cursor| leaf.test(cursor))? {
                        return Ok((bound(value, is_char).to_string(), tokens));
                    }
                }
                _ => {}
            },
        }
        Ok((written.canonical_spelling(), tokens))
    }
}

/// Where a pattern first asks something of a variant's field, which its symbols leave unsaid.
pub fn field_test(pattern: &[Product]) -> Option<Place> {
    pattern.iter().flatten().flatten().find_map(|test| match test {
        Test::Variant(variant) => variant.field_test,
        _ => None,
    })
}

fn is_variant(written: Cursor<'_>) -> bool {
    written.kind() == Some(TokenKind::Word)
        && written.text().starts_with(char::is_uppercase)
        && written.second().kind() != Some(TokenKind::Punctuation)
}

/// The variant of `Name::Variant` or `path::Name::Variant`.
fn after_path<'a>(mut written: Cursor<'a>, name: &str) -> Option<Cursor<'a>> {
    while written.second().is("::") {
        let rest = written.second().second();
        if written.is(name) && is_variant(rest) && !rest.is(name) {
            return Some(rest);
        }
        written = rest;
    }
    None
}

fn is_literal(mut written: Cursor<'_>) -> bool {
    written.eat("-");
    written.kind() == Some(TokenKind::Literal) && written.second().is_empty()
}

fn shape_of(mut written: Cursor<'_>, leaves: &mut Vec<Leaf>) -> Parsed<Shape> {
    let parsed: syn::Type = written.rust("a type")?;
    if let syn::Type::Tuple(_) = parsed {
        let parts = written
            .group(Bracket::Round)?
            .list(|cursor| shape_of(type_before_comma(cursor), leaves));
        return Ok(Shape::Tuple(parts?));
    }
    leaves.push(Leaf::new(&parsed, written.spelling()));
    Ok(Shape::Leaf(leaves.len() - 1))
}

/// Passes one type of a list, minding the commas between `<` and `>`.
fn type_before_comma<'a>(cursor: &mut Cursor<'a>) -> Cursor<'a> {
    let (start, mut depth) = (*cursor, 0);
    while !cursor.is_empty() && (depth > 0 || !cursor.is(",")) {
        depth += match cursor.text() {
            "<" => 1,
            ">" => -1,
            ">>" => -2,
            _ => 0,
        };
        cursor.skip();
    }
    cursor.since(start)
}
