//! The parts of a user's type that are not tuples: `bool`, integers, `char` and enums.

use proc_macro2::{Ident, Literal as Token, TokenStream};
use quote::{ToTokens, quote};

use super::field_patterns::eat_fields;
use crate::support::diagnostic::Place;
use crate::syntax::spec::cursor::{Cursor, Parsed, unknown};
use crate::syntax::spec::literal::Literal;
use crate::syntax::spec::tokens::TokenKind;
use crate::theory::finite::Domain;
use crate::theory::symbols::Symbol;

pub const MAX_CLASSES: usize = 4096;
const SURROGATES: i128 = 0xD800;

/// One symbol, as the user's Rust.
#[derive(Clone)]
pub struct Value {
    /// A pattern if the symbol is read, and an expression if it is written.
    pub tokens: TokenStream,
    /// Whether the pattern has a `_` for the variants that no arm names. It then also matches
    /// some of the values before it, so it must be tried after them.
    pub is_open: bool,
}

#[derive(Clone)]
pub enum Leaf {
    Bool,
    /// Integers or characters. A class runs from each cut to the next.
    Ordered {
        is_char: bool,
        cuts: Vec<i128>,
        last: i128,
    },
    /// The variants named so far, and one more class for all the rest.
    Enum {
        path: TokenStream,
        name: String,
        variants: Vec<Variant>,
    },
}

#[derive(Clone)]
pub struct Variant {
    pub name: Ident,
    pub has_fields: bool,
    /// Where the pattern first asks something of a field, as `Key('q')` does.
    pub field_test: Option<Place>,
    place: Place,
}

/// What a pattern asks of one leaf.
#[derive(Clone)]
pub enum Test {
    Any,
    Range(i128, i128),
    Variant(Variant),
}

impl Leaf {
    pub fn new(parsed: &syn::Type, spelling: String) -> Self {
        let ordered =
            |is_char, cuts: &[i128], last| Self::Ordered { is_char, cuts: cuts.to_vec(), last };
        let bits = spelling.get(1..).and_then(|rest| match rest {
            "size" => Some(64),
            _ => rest.parse::<u32>().ok().filter(|bits| [8, 16, 32, 64].contains(bits)),
        });
        match (spelling.as_str(), bits, parsed) {
            ("bool", ..) => Self::Bool,
            ("char", ..) => ordered(true, &[0], u32::from(char::MAX).into()),
            (name, Some(bits), _) if name.starts_with('u') => ordered(false, &[0], (1 << bits) - 1),
            (name, Some(bits), _) if name.starts_with('i') => {
                ordered(false, &[-(1 << (bits - 1))], (1 << (bits - 1)) - 1)
            }
            // Patterns see through a reference. A constant output is `'static`, and is no variant.
            (_, _, syn::Type::Reference(reference))
                if reference.lifetime.as_ref().is_some_and(|own| own.ident != "static") =>
            {
                let referent = reference.elem.to_token_stream().to_string();
                match Self::new(&reference.elem, referent.clone()) {
                    leaf @ Self::Enum { .. } if referent != "str" => leaf,
                    _ => Self::opaque(spelling),
                }
            }
            (_, _, syn::Type::Path(path)) => {
                let segments = path.path.segments.iter().map(|segment| &segment.ident);
                let (root, name) = (&path.path.leading_colon, segments.clone().next_back());
                let name = name.map(Ident::to_string).unwrap_or_default();
                Self::Enum { path: quote!(#root #(#segments)::*), name, variants: Vec::new() }
            }
            _ => Self::opaque(spelling),
        }
    }

    /// A type that only `_` matches.
    fn opaque(name: String) -> Self {
        Self::Enum { path: TokenStream::new(), name, variants: Vec::new() }
    }

    pub fn count(&self) -> usize {
        match self {
            Self::Bool => 2,
            Self::Ordered { cuts, .. } => cuts.len(),
            Self::Enum { variants, .. } => variants.len() + 1,
        }
    }

    pub fn test(&self, cursor: &mut Cursor<'_>) -> Parsed<Test> {
        if is_binding(*cursor) && cursor.second().is("@") {
            *cursor = cursor.second().second();
        }
        if cursor.eat("_") {
            return Ok(Test::Any);
        }
        match self {
            Self::Bool => boolean(cursor).map(|value| Test::Range(value.into(), value.into())),
            Self::Ordered { is_char: true, .. } => {
                let set = cursor.symbol_range(&Domain::Char)?;
                let end = |end: Option<Symbol>| i128::from(end.unwrap_or(0));
                Ok(Test::Range(end(set.first()), end(set.last())))
            }
            Self::Ordered { cuts, last, .. } => {
                integers(cursor, cuts.first().copied().unwrap_or(0), *last)
            }
            Self::Enum { path, name, .. } if path.is_empty() => Err(cursor
                .error(format!("an arm cannot match on `{name}`"))
                .with_help(
                    "read `char`, an integer, `bool`, an enum, a reference such as `M<'a>(&'a Event)`, or a tuple of those",
                )),
            Self::Enum { name, .. } => variant(cursor, name).map(Test::Variant),
        }
    }

    pub fn learn(&mut self, test: &Test) {
        match (self, test) {
            (Self::Ordered { is_char, cuts, last }, &Test::Range(low, high)) => {
                let after = if *is_char && high + 1 == SURROGATES { 0xE000 } else { high + 1 };
                for cut in [low, after] {
                    if let Err(place) = cuts.binary_search(&cut)
                        && cut <= *last
                        && cuts.len() <= MAX_CLASSES
                    {
                        cuts.insert(place, cut);
                    }
                }
            }
            (Self::Enum { variants, .. }, Test::Variant(new))
                if variants.len() < MAX_CLASSES
                    && variants.iter().all(|known| known.name != new.name) =>
            {
                variants.push(new.clone());
            }
            _ => {}
        }
    }

    pub fn classes(&self, test: &Test) -> Parsed<std::ops::Range<usize>> {
        Ok(match (self, test) {
            (Self::Bool, &Test::Range(value, _)) => value as usize..value as usize + 1,
            (Self::Ordered { cuts, .. }, &Test::Range(low, high)) => {
                cuts.partition_point(|&cut| cut <= low) - 1
                    ..cuts.partition_point(|&cut| cut <= high)
            }
            (Self::Enum { variants, .. }, Test::Variant(wanted)) => {
                let Some(index) = variants.iter().position(|known| known.name == wanted.name)
                else {
                    let names: Vec<String> =
                        variants.iter().map(|known| known.name.to_string()).collect();
                    let mut error = unknown(
                        "variant",
                        &wanted.name.to_string(),
                        wanted.place,
                        names.iter().map(String::as_str),
                    );
                    error
                        .help
                        .get_or_insert("write `_` for a variant that no arm names".to_owned());
                    return Err(error);
                };
                index..index + 1
            }
            _ => 0..self.count(),
        })
    }

    pub fn values(&self) -> Vec<(String, Value)> {
        let closed = |name: String, tokens| (name, Value { tokens, is_open: false });
        match self {
            Self::Bool => {
                [false, true].map(|value| closed(value.to_string(), quote!(#value))).into()
            }
            Self::Ordered { is_char, cuts, last } => {
                let ranges = (0..cuts.len()).map(|index| range(*is_char, cuts, *last, index));
                ranges.map(|range| closed(range_name(&range), range)).collect()
            }
            Self::Enum { path, variants, .. } => {
                let named = variants.iter().map(|Variant { name, has_fields, .. }| {
                    let fields = has_fields.then(|| quote!({ .. }));
                    closed(name.to_string(), quote!(#path::#name #fields))
                });
                named
                    .chain([("_".to_owned(), Value { tokens: quote!(_), is_open: true })])
                    .collect()
            }
        }
    }
}

/// The pattern of one class of integers or characters.
pub fn range(is_char: bool, cuts: &[i128], last: i128, index: usize) -> TokenStream {
    let (low, high) = (cuts[index], cuts.get(index + 1).map(|next| next - 1));
    let from = bound(low, is_char);
    // The outer ends are left open, since those of `usize` depend on the target.
    match high.map(|high| bound(high, is_char)) {
        _ if low == high.unwrap_or(last) => quote!(#from),
        Some(to) if index == 0 && low < 0 => quote!(..=#to),
        Some(to) => quote!(#from..=#to),
        None if index == 0 => quote!(_),
        None => quote!(#from..),
    }
}

pub fn range_name(range: &TokenStream) -> String {
    range.clone().into_iter().map(|tree| tree.to_string()).collect()
}

pub fn bound(value: i128, is_char: bool) -> Token {
    match is_char {
        // Only the end of a class can be a surrogate.
        true => Token::character(char::from_u32(value as u32).unwrap_or('\u{D7FF}')),
        false => Token::i128_unsuffixed(value),
    }
}

pub fn boolean(cursor: &mut Cursor<'_>) -> Parsed<bool> {
    let value = cursor.text().parse().map_err(|_| cursor.expected("`true` or `false`"))?;
    cursor.skip();
    Ok(value)
}

pub fn integer(cursor: &mut Cursor<'_>, least: i128, greatest: i128) -> Parsed<i128> {
    let (start, sign) = (*cursor, if cursor.eat("-") { -1 } else { 1 });
    let value = match cursor.literal("an integer")? {
        Literal::Integer(value) => sign * i128::from(value),
        Literal::Byte(value) => sign * i128::from(value),
        _ => return Err(start.expected("an integer")),
    };
    let fits = (least..=greatest).contains(&value);
    if fits { Ok(value) } else { Err(start.error(format!("{value} does not fit the type"))) }
}

fn integers(cursor: &mut Cursor<'_>, least: i128, greatest: i128) -> Parsed<Test> {
    let start = *cursor;
    let integer = |cursor: &mut Cursor<'_>| integer(cursor, least, greatest);
    let low = if cursor.is("..") || cursor.is("..=") { least } else { integer(cursor)? };
    let high = if cursor.eat("..=") {
        integer(cursor)?
    } else if !cursor.eat("..") {
        low
    } else if cursor.is("-") || cursor.kind() == Some(TokenKind::Literal) {
        integer(cursor)? - 1
    } else {
        greatest
    };
    if low <= high { Ok(Test::Range(low, high)) } else { Err(start.error("this range is empty")) }
}

/// Whether the next word, in a pattern, would name a variable.
pub fn is_binding(cursor: Cursor<'_>) -> bool {
    cursor.kind() == Some(TokenKind::Word)
        && !cursor.text().starts_with(char::is_uppercase)
        && !matches!(cursor.text(), "_" | "true" | "false" | "ref" | "mut")
        && !matches!(cursor.second().text(), "::" | "(" | "{")
}

/// Passes `name`, `ref name`, `field: name` or `field: _`, if that is a whole field.
fn eat_named_field(fields: &mut Cursor<'_>) -> bool {
    let mut rest = *fields;
    if is_binding(rest) && rest.second().is(":") {
        rest = rest.second().second();
    }
    rest.eat("ref");
    rest.eat("mut");
    let is_whole = (is_binding(rest) || rest.is("_")) && matches!(rest.second().text(), "" | ",");
    if is_whole {
        *fields = rest.second();
    }
    is_whole
}

/// `Coin`, `Event::Coin`, `Data(..)`, `Data(length)` or `Data(0)`.
fn variant(cursor: &mut Cursor<'_>, enum_name: &str) -> Parsed<Variant> {
    if cursor.is(enum_name) && cursor.second().is("::") {
        *cursor = cursor.second().second();
    }
    let (place, name) =
        (cursor.place(), cursor.identifier(&format!("a variant of `{enum_name}`"))?);
    let fields = eat_fields(cursor)?;
    let field_test = fields.and_then(first_field_test);
    Ok(Variant { name, has_fields: fields.is_some(), field_test, place })
}

fn first_field_test(mut fields: Cursor<'_>) -> Option<Place> {
    while !fields.is_empty() {
        let is_wildcard =
            matches!(fields.text(), "_" | "..") && matches!(fields.second().text(), "" | ",");
        if is_wildcard || fields.is(",") {
            fields.skip();
        } else if !eat_named_field(&mut fields) {
            return Some(fields.place());
        }
    }
    None
}
