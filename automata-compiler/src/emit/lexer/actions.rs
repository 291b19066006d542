//! From outcomes to the user's variants.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::emit::literal::number;
use crate::plan::lexer::Outcomes;
use crate::syntax::fields::{Conversion, Field, Presence};
use crate::syntax::lexer::{Fill, FromBytes, Lexer, ModeChange, Variant};
use crate::syntax::rust::AnyExpression;
use crate::theory::regex::thompson::RuleId;

/// Constant expressions for the regexes that find a rule's groups.
pub struct GroupRegexes {
    pub to_end: TokenStream,
    pub to_next: Option<TokenStream>,
}

pub struct Actions<'a> {
    pub lexer: &'a Lexer,
    pub outcomes: &'a Outcomes,
    /// By rule.
    pub regexes: &'a [Option<GroupRegexes>],
    /// The runtime's support modules.
    pub v1: TokenStream,
    pub v2: TokenStream,
}

/// A name that none of the user's can capture, in a macro or in a source file.
pub fn local(name: &str) -> Ident {
    format_ident!("__{name}", span = Span::mixed_site())
}

impl Actions<'_> {
    /// The body of `fn plain`.
    pub fn plain(&self) -> TokenStream {
        let (v1, outcome, variants) =
            (&self.v1, local("outcome"), &self.lexer.declaration.variants);
        let units = variants.iter().zip(1usize..).filter(|(variant, _)| variant.fields.is_empty());
        let (mut names, numbers): (Vec<_>, Vec<_>) =
            units.map(|(variant, at)| (&variant.name, number(at))).unzip();
        let Some(last) = names.pop() else { return quote!(#v1::None) };
        quote!(#v1::Some(match #outcome { #(#numbers => Self::#names {},)* _ => Self::#last {} }))
    }

    /// The body of `fn act`.
    pub fn act(&self) -> TokenStream {
        let (v1, outcome) = (&self.v1, local("outcome"));
        let rules = RuleId::all(self.lexer.actions.len());
        let arms =
            rules.filter(|&rule| self.outcomes.of(rule) > self.outcomes.skip()).map(|rule| {
                let (outcome, body) = (number(self.outcomes.of(rule).0), self.rule(rule));
                quote!(#outcome => { #body })
            });
        let v2 = &self.v2;
        quote! {
            #[allow(unused_imports)]
            use #v2::lexer::{SettleInto as _, SettleMute as _, SplitOther as _};
            match #outcome { #(#arms)* _ => #v1::Ok(#v1::None) }
        }
    }

    fn rule(&self, id: RuleId) -> TokenStream {
        let (v1, lexer) = (&self.v1, local("lexer"));
        let change = self.lexer.actions[id.index()].change.map(|change| {
            let mode = |mode: crate::theory::lexer::ModeId| number(mode.0);
            let change = match change {
                ModeChange::Pop => quote!(Pop),
                ModeChange::Push(to) => {
                    let to = mode(to);
                    quote!(Push(Self::MODES[#to]))
                }
                ModeChange::Switch(to) => {
                    let to = mode(to);
                    quote!(Switch(Self::MODES[#to]))
                }
            };
            quote!(#v1::lexer::change_mode(#lexer, #v1::lexer::ModeChange::#change)?;)
        });
        self.with_change(id, change)
    }

    /// The action of a rule, given the statement by which it changes the mode.
    pub fn with_change(&self, id: RuleId, change: Option<TokenStream>) -> TokenStream {
        let (v1, lexer, step) = (&self.v1, local("lexer"), local("step"));
        let (declaration, action) = (&self.lexer.declaration, &self.lexer.actions[id.index()]);
        let rule = &declaration.rules[id.index()];
        let variant = rule.variant.map(|variant| &declaration.variants[variant]);
        match (&rule.callback, variant) {
            (None, None) => quote!(#change #v1::Ok(#v1::None)),
            (None, Some(variant)) => {
                let token = self.filled(id, variant, &action.fill);
                quote!(#change #token)
            }
            (Some(AnyExpression(callback)), _) => {
                let (value_type, token) = self.of_callback(variant);
                let v2 = &self.v2;
                let call = quote_spanned! {callback.span()=>
                    call::<Self, #value_type, _>(#lexer, #callback).split(#token).settle()
                };
                match change {
                    None => quote!(#v2::lexer::#call),
                    Some(change) => quote!(let #step = #v2::lexer::#call; #change #step),
                }
            }
        }
    }

    /// The type of a callback's value, and a closure from that to the token, if there is one.
    fn of_callback(&self, variant: Option<&Variant>) -> (TokenStream, TokenStream) {
        let v1 = &self.v1;
        let Some(Variant { name, fields, .. }) = variant else {
            return (quote!(()), quote!(|()| #v1::None));
        };
        let types = fields.iter().map(|field| &field.ty);
        let values: Vec<_> =
            (0..fields.len()).map(|index| local(&format!("value{index}"))).collect();
        let token = construction(name, fields, values.iter().map(|value| quote!(#value)));
        let token = quote!(#v1::Some(#token));
        match fields.len() {
            1 => (quote!(#(#types)*), quote!(|#(#values)*| #token)),
            _ => (quote!((#(#types),*)), quote!(|(#(#values),*)| #token)),
        }
    }

    fn filled(&self, rule: RuleId, variant: &Variant, fill: &Fill) -> TokenStream {
        let (v1, lexer, groups, name) = (&self.v1, local("lexer"), local("groups"), &variant.name);
        let search = self.regexes[rule.index()].as_ref().map(|GroupRegexes { to_end, to_next }| {
            let count = number(fill.fields().iter().map(|field| field.group.0).max().unwrap_or(0));
            let to_next = to_next.as_ref().map_or(quote!(#v1::None), |regex| quote!(#v1::Some(&const { #regex })));
            quote!(let #groups = #v1::lexer::groups::<Self, #count>(#lexer, &const { #to_end }, #to_next);)
        });
        let values = fill.fields().iter().map(|field| {
            let (index, part) = (number(field.group.0 - 1), local("part"));
            match (&search, field.presence) {
                (None, Presence::Required) => self.value(field, &quote!(#lexer.slice())),
                (Some(_), Presence::Required) => self.value(field, &quote!(#groups[#index].unwrap_or_default())),
                (_, Presence::Optional) => {
                    let source = if search.is_some() { quote!(#groups[#index]) } else { quote!(#v1::Some(#lexer.slice())) };
                    let value = self.value(field, &quote!(#part));
                    quote!(match #source { #v1::Some(#part) => #v1::Some(#value), #v1::None => #v1::None })
                }
            }
        });
        let token = construction(name, &variant.fields, values);
        quote!(#search #v1::Ok(#v1::Some(#token)))
    }

    /// A field's value from a part of the source. It may leave with an error by `?`.
    fn value(&self, field: &Field, part: &TokenStream) -> TokenStream {
        let v1 = &self.v1;
        match (&field.conversion, FromBytes::of(field)) {
            (_, FromBytes::AsTheyAre) => quote!(::core::convert::From::from(#part)),
            (Conversion::Borrow, _) => {
                quote!(::core::convert::From::from(#v1::lexer::text::<Self>(#part)?))
            }
            (Conversion::Parse(ty), _) => {
                // A type without `FromStr` is then reported at the field.
                let parse = quote_spanned!(ty.span()=> parse::<Self, #ty>(#part));
                quote!(#v1::lexer::#parse?)
            }
        }
    }
}

/// A variant with a value for each of its fields.
fn construction(
    name: &Ident,
    fields: &syn::Fields,
    values: impl Iterator<Item = TokenStream>,
) -> TokenStream {
    let members = fields.members();
    match fields {
        syn::Fields::Unit => quote!(Self::#name),
        syn::Fields::Unnamed(_) => quote!(Self::#name(#(#values),*)),
        syn::Fields::Named(_) => quote!(Self::#name { #(#members: #values),* }),
    }
}
