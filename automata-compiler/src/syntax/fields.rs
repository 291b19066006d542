//! The fields of a struct or a variant, each matched with the group that fills it.

use syn::ext::IdentExt;
use syn::{GenericArgument, Member, PathArguments, Type};

use super::rust::collect_all;
use crate::support::spelling::nearest;
use crate::theory::regex::Pattern;
use crate::theory::regex::expr::GroupId;

pub enum Conversion {
    /// `&str` or `Cow<str>`.
    Borrow,
    /// By this type's `FromStr`.
    Parse(Box<Type>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Required,
    /// The field is an `Option`.
    Optional,
}

pub struct Field {
    pub member: Member,
    /// As an error at run time shows it.
    pub name: String,
    pub group: GroupId,
    pub presence: Presence,
    pub conversion: Conversion,
}

/// Named fields take the group of their name, and tuple fields the groups in order.
pub fn match_groups(fields: &syn::Fields, pattern: &Pattern) -> syn::Result<Vec<Field>> {
    collect_all(
        fields
            .iter()
            .zip(fields.members())
            .map(|(field, member)| match_group(field, member, pattern)),
    )
}

fn match_group(field: &syn::Field, member: Member, pattern: &Pattern) -> syn::Result<Field> {
    let names = &pattern.group_names;
    let (name, group) = match &member {
        Member::Named(ident) => {
            let name = ident.unraw().to_string();
            let Some(group) = names.iter().position(|known| known.as_ref() == Some(&name)) else {
                let help = match nearest(&name, names.iter().flatten().map(String::as_str)) {
                    Some(near) => format!("the nearest is `{near}`"),
                    None => format!("add `(?<{name}>...)`"),
                };
                return Err(syn::Error::new(
                    ident.span(),
                    format!("the pattern has no group named `{name}`\nhelp: {help}"),
                ));
            };
            (name, group)
        }
        Member::Unnamed(index) if index.index as usize + 1 < names.len() => {
            (index.index.to_string(), index.index as usize + 1)
        }
        Member::Unnamed(index) => {
            let message = format!(
                "field {} has no group: the pattern has only {}",
                index.index,
                names.len() - 1
            );
            return Err(syn::Error::new_spanned(&field.ty, message));
        }
    };
    let (presence, value_type) = match argument_of("Option", &field.ty) {
        Some(inner) => (Presence::Optional, inner),
        None => (Presence::Required, &field.ty),
    };
    let group = GroupId::new(group);
    if presence == Presence::Required && !pattern.always_captures(group) {
        let message = format!(
            "the group of field `{name}` can be absent from a match\nhelp: make the field an `Option`"
        );
        return Err(syn::Error::new_spanned(&field.ty, message));
    }
    let conversion = match bare(value_type) {
        Type::Reference(reference) if is_str(&reference.elem) => Conversion::Borrow,
        other if argument_of("Cow", other).is_some_and(is_str) => Conversion::Borrow,
        other => Conversion::Parse(Box::new(other.clone())),
    };
    Ok(Field { member, name, group, presence, conversion })
}

/// A type without the parentheses, visible or not, that a macro may have put round it.
fn bare(mut ty: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        ty
    {
        ty = elem;
    }
    ty
}

fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    let Type::Path(path) = bare(ty) else { return None };
    path.path.segments.last()
}

fn is_str(ty: &Type) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == "str")
}

/// The `T` of `wrapper<T>`.
fn argument_of<'a>(wrapper: &str, ty: &'a Type) -> Option<&'a Type> {
    let PathArguments::AngleBracketed(arguments) =
        &last_segment(ty).filter(|segment| segment.ident == wrapper)?.arguments
    else {
        return None;
    };
    let GenericArgument::Type(argument) = arguments.args.last()? else { return None };
    Some(argument)
}
