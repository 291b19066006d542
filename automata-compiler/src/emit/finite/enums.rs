//! The state type of a machine, and the enums of its named symbols.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::attributes::{type_attributes, type_attributes_without};
use super::emitter::Emitter;
use super::symbol_type::unsigned;
use crate::emit::literal::number;
use crate::emit::markdown::plain;
use crate::support::ids::NfaStateId;
use crate::syntax::spec::Header;
use crate::theory::finite::Kind;

/// The memory that rustc needs for a derived `Debug` grows with the square of the variants.
const MAX_DERIVED_DEBUG: usize = 256;

impl Emitter<'_> {
    /// The declarations, and the impls of all of them.
    pub(super) fn supporting_types(&self) -> (Vec<TokenStream>, TokenStream) {
        let mut parts = vec![match &self.state_variants {
            Some(variants) => {
                let names: Vec<String> =
                    self.machine.states.iter().map(|state| state.name.clone()).collect();
                let attributes = |index| {
                    self.definition
                        .state_attributes
                        .get(&NfaStateId::new(index))
                        .map_or(&[][..], Vec::as_slice)
                };
                named_enum(self.header, "state", &self.state_type, variants, &names, &attributes)
            }
            None => self.opaque_state(),
        }];
        let output = self.output.generated.as_ref().filter(|_| self.machine.kind != Kind::Acceptor);
        for (role, generated) in [("input", self.input.generated.as_ref()), ("output", output)] {
            parts.extend(generated.map(|(name, variants, labels)| {
                named_enum(self.header, role, name, variants, labels, &|_| &[])
            }));
        }
        let (types, impls): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        (types, quote!(#(#impls)*))
    }

    fn opaque_state(&self) -> (TokenStream, TokenStream) {
        let (visibility, name, shared) =
            (&self.header.visibility, &self.state_type, type_attributes(self.header));
        let doc = format!(
            " A state of `{}`. Its number may change when the machine does.",
            self.header.name
        );
        let number = unsigned(usize::BITS - (self.machine.states.len() - 1).leading_zeros());
        let declaration = quote! {
            #[doc = #doc]
            #shared
            #visibility struct #name(#number);
        };
        let impls = quote! {
            impl #name {
                /// The state's number. States are numbered from 0, with no gaps.
                #[must_use]
                #visibility const fn index(self) -> __v1::usize {
                    self.0 as __v1::usize
                }
            }
        };
        (declaration, impls)
    }
}

/// An enum whose variants keep their `labels`: its declaration, and its impls.
pub fn named_enum<'a>(
    header: &Header,
    role: &str,
    name: &Ident,
    variants: &[Ident],
    labels: &[String],
    attributes: &dyn Fn(usize) -> &'a [syn::Attribute],
) -> (TokenStream, TokenStream) {
    let debug = (variants.len() > MAX_DERIVED_DEBUG).then(|| debug_by_table(name, variants));
    let (visibility, shared) =
        (&header.visibility, type_attributes_without(header, debug.as_ref().map(|_| "Debug")));
    let doc = format!(" The {role}s of `{}`.", header.name);
    let docs = labels.iter().enumerate().map(|(index, label)| {
        let (own, doc) = (attributes(index), format!(" The {role} {}.", plain(label)));
        let is_documented = own.iter().any(|attribute| attribute.path().is_ident("doc"));
        if is_documented { quote!(#(#own)*) } else { quote!(#[doc = #doc] #(#own)*) }
    });
    let declaration = quote! {
        #[doc = #doc]
        #shared
        #visibility enum #name { #(#docs #variants,)* }
    };
    let (count, type_name) = (number(variants.len()), name.to_string());
    let impls = quote! {
        impl #name {
            /// Every value, in the order in which they were declared.
            #visibility const ALL: [Self; #count] = [#(Self::#variants),*];

            /// The name as it was declared, which `Display` writes and `FromStr` reads.
            #[must_use]
            #visibility const fn name(self) -> &'static __v1::str {
                const NAMES: &[&__v1::str] = &[#(#labels),*];
                NAMES[self as __v1::usize]
            }
        }

        #debug

        impl __v1::machine::fmt::Display for #name {
            fn fmt(&self, __f: &mut __v1::machine::fmt::Formatter<'_>) -> __v1::machine::fmt::Result {
                __f.pad(self.name())
            }
        }

        impl __v1::machine::FromStr for #name {
            type Err = __v1::machine::UnknownName;

            fn from_str(__name: &__v1::str) -> __v1::Result<Self, __v1::machine::UnknownName> {
                let __found = Self::ALL.iter().find(|__value| __value.name() == __name);
                __found.copied().ok_or(__v1::machine::UnknownName::new(#type_name))
            }
        }
    };
    (declaration, impls)
}

fn debug_by_table(name: &Ident, variants: &[Ident]) -> TokenStream {
    let spellings = variants.iter().map(Ident::to_string);
    quote! {
        impl __v1::machine::fmt::Debug for #name {
            fn fmt(&self, __f: &mut __v1::machine::fmt::Formatter<'_>) -> __v1::machine::fmt::Result {
                const VARIANTS: &[&__v1::str] = &[#(#spellings),*];
                __f.write_str(VARIANTS[*self as __v1::usize])
            }
        }
    }
}
