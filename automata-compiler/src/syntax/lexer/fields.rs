//! Which part of a token each field of its variant is filled from.

use quote::ToTokens;

use crate::syntax::fields::{Conversion, Field, match_groups};
use crate::theory::regex::expr::{GroupId, Repeat};
use crate::theory::regex::look::Look;
use crate::theory::regex::{Expr, Input, Pattern, utf8};
use crate::theory::symbols::{SymbolSet, Unit};

pub enum Fill {
    /// There are no fields, or a callback makes them.
    Nothing,
    /// The one field takes all the text.
    Whole(Field),
    Groups(Box<Groups>),
}

/// See `groups` in the runtime.
pub struct Groups {
    pub fields: Vec<Field>,
    pub to_end: Pattern,
    pub to_next: Option<Pattern>,
}

/// How a field of a lexer of bytes takes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FromBytes {
    /// `&[u8]`, `Vec<u8>` and the like.
    AsTheyAre,
    AsText,
}

impl FromBytes {
    pub fn of(field: &Field) -> Self {
        let Conversion::Parse(ty) = &field.conversion else { return Self::AsText };
        let spelling = ty.to_token_stream().to_string().replace(' ', "");
        let is_bytes = ["[u8]", "[u8]>", "Vec<u8>"].iter().any(|end| spelling.ends_with(end));
        if is_bytes { Self::AsTheyAre } else { Self::AsText }
    }
}

/// What the only field of a variant takes, if its rule has a named group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LoneField {
    TakesGroup,
    TakesAll,
}

impl Fill {
    /// Brackets are mostly written only to group, so where one field could take all the text,
    /// and wherever some group has a name, groups without a name are passed over.
    pub(super) fn new(
        fields: &syn::Fields,
        pattern: &Pattern,
        lone: LoneField,
    ) -> syn::Result<Self> {
        let has_names = pattern.group_names.iter().any(Option::is_some);
        let takes_all = !has_names || lone == LoneField::TakesAll;
        let fill = match fields.iter().next() {
            None => Self::Nothing,
            Some(only) if fields.len() == 1 && takes_all => {
                let name =
                    only.ident.as_ref().map(|name| syn::ext::IdentExt::unraw(name).to_string());
                let expr = Expr::Group(GroupId(1), Box::new(Expr::EMPTY));
                let whole = Pattern { expr, group_names: vec![None, name], ..pattern.clone() };
                Self::Whole(match_groups(fields, &whole)?.remove(0))
            }
            Some(_) => {
                let pattern = if has_names { with_named_groups(pattern) } else { pattern.clone() };
                Self::Groups(Box::new(Groups::new(match_groups(fields, &pattern)?, pattern)))
            }
        };
        let takes_bytes = |field: &&Field| FromBytes::of(field) == FromBytes::AsTheyAre;
        match fill.fields().iter().find(takes_bytes) {
            Some(Field { conversion: Conversion::Parse(ty), .. })
                if pattern.input == Input::Text =>
            {
                let message = "this field takes bytes, but the lexer reads text\nhelp: to read `&[u8]`, give the lexer the setting `bytes`";
                Err(syn::Error::new_spanned(ty, message))
            }
            _ => Ok(fill),
        }
    }

    pub fn fields(&self) -> &[Field] {
        match self {
            Self::Nothing => &[],
            Self::Whole(field) => std::slice::from_ref(field),
            Self::Groups(groups) => &groups.fields,
        }
    }
}

impl Groups {
    fn new(fields: Vec<Field>, pattern: Pattern) -> Self {
        if !pattern.expr.contains(&|expr| matches!(expr, Expr::Look(_) | Expr::Around(_))) {
            return Self { fields, to_end: pattern.anchored(), to_next: None };
        }
        let any = match pattern.unit {
            Unit::Char => Expr::set(SymbolSet::chars()),
            Unit::Byte => utf8::as_bytes(&SymbolSet::chars()),
        };
        let before = |next| Pattern {
            expr: Expr::Concat(vec![pattern.expr.clone(), next, Expr::Look(Look::END)]),
            ..pattern.clone()
        };
        Self { fields, to_end: before(Expr::EMPTY), to_next: Some(before(any)) }
    }
}

fn with_named_groups(pattern: &Pattern) -> Pattern {
    let mut group_names = vec![None];
    let mut renumber = |name: &Option<String>| {
        group_names.push(Some(name.clone()?));
        Some(GroupId::new(group_names.len() - 1))
    };
    let numbers: Vec<Option<GroupId>> = pattern.group_names.iter().map(&mut renumber).collect();
    let expr = renumbered(&pattern.expr, &numbers);
    Pattern { expr, group_names, static_group_count: None, ..pattern.clone() }
}

fn renumbered(expr: &Expr, numbers: &[Option<GroupId>]) -> Expr {
    let all = |parts: &[Expr]| parts.iter().map(|part| renumbered(part, numbers)).collect();
    match expr {
        Expr::Set(_) | Expr::Look(_) | Expr::Around(_) => expr.clone(),
        Expr::Concat(parts) => Expr::Concat(all(parts)),
        Expr::Alternation(branches) => Expr::Alternation(all(branches)),
        Expr::Repeat(repeat) => {
            Expr::Repeat(Box::new(Repeat { body: renumbered(&repeat.body, numbers), ..**repeat }))
        }
        Expr::Group(group, body) => match numbers[group.index()] {
            Some(group) => Expr::Group(group, Box::new(renumbered(body, numbers))),
            None => renumbered(body, numbers),
        },
    }
}
