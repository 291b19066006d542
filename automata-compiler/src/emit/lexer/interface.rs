//! The items that a lexer's users see.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Lifetime;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::actions::{Actions, GroupRegexes, local};
use super::{code, tables};
use crate::emit::Companion;
use crate::emit::markdown::{self, plain};
use crate::plan::lexer::LexerPlan;
use crate::syntax::lexer::{Declaration, Lexer, Variant};
use crate::syntax::rust::AnyExpression;
use crate::syntax::spec::Header;
use crate::theory::regex::Input;

/// The enum that a spec declares.
pub fn token_enum(header: &Header, lexer: &Declaration) -> TokenStream {
    let Header { attributes, visibility, name, .. } = header;
    let summary = (!header.is_documented()).then(|| quote!(#[doc = " The tokens of a lexer."]));
    let has_derives = attributes.iter().any(|attribute| attribute.path().is_ident("derive"));
    let derives = (!has_derives).then(|| quote!(#[derive(Clone, Debug, PartialEq)]));
    let mut rules = vec![Vec::new(); lexer.variants.len()];
    for rule in &lexer.rules {
        rule.variant
            .into_iter()
            .for_each(|index| rules[index].push(markdown::code(&rule.text.to_string())));
    }
    let variants =
        lexer.variants.iter().zip(rules).map(|(Variant { attributes, name, fields }, rules)| {
            let is_documented = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
            let summary = (!is_documented && !rules.is_empty())
                .then(|| format!(" Matches {}.", rules.join(" or ")));
            let summary = summary.iter();
            quote!(#(#[doc = #summary])* #(#attributes)* #name #fields)
        });
    let parameters = &lexer.parameters.declared;
    quote! {
        #summary
        #(#attributes)*
        #derives
        #[allow(dead_code, missing_docs, non_camel_case_types, clippy::all, clippy::pedantic, clippy::nursery)]
        #visibility enum #name #parameters { #(#variants),* }
    }
}

/// The enum of a lexer's modes, if it has any.
pub(super) fn mode_enum(lexer: &Declaration) -> Option<TokenStream> {
    let name = (!lexer.modes.is_empty()).then(|| Companion::Mode.of(&lexer.name))?;
    let visibility = &lexer.visibility;
    let summary = format!(" The modes of `{}`. Lexing starts in the first.", lexer.name.unraw());
    let modes = lexer.modes.iter().map(|(mode, _)| mode);
    Some(quote! {
        #[doc = #summary]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(dead_code, missing_docs, non_camel_case_types, clippy::all, clippy::pedantic, clippy::nursery)]
        #visibility enum #name { #(#modes),* }
    })
}

/// All that goes with the enum. `regexes` has an entry for each rule.
pub fn implementation(
    lexer: &Lexer,
    plan: &LexerPlan<'_>,
    regexes: &[Option<GroupRegexes>],
    runtime: &TokenStream,
) -> TokenStream {
    let interface = Interface::new(&lexer.declaration, runtime);
    let [v1, v2] = [quote!(#runtime::__v1), quote!(#runtime::__v2)];
    let actions = Actions { lexer, outcomes: &plan.outcomes, regexes, v1, v2 };
    let (modes, functions, streams) =
        (mode_enum(&lexer.declaration), interface.functions(), interface.streams());
    let lex = interface.lex(&actions);
    let compiled = compiled(plan, runtime);
    quote! {
        #modes
        #functions
        #streams
        const _: () = {
            #lex

            #compiled
        };
    }
}

/// The module `__compiled`, which has the DFA as code and as constants.
pub fn compiled(plan: &LexerPlan<'_>, runtime: &TokenStream) -> TokenStream {
    let (recognise, constants) = (code::recognise(plan), tables::constants(plan));
    let comment = format!(" Plan: {}.", plain(&plan.to_string()));
    let needs_alloc = plan.needs_alloc().then(|| {
        let message = "this lexer has so many states in which it can read past a token that it needs the `alloc` feature of automata-runtime";
        quote!(#runtime::__v1::require_alloc!(#message);)
    });
    quote! {
        #[doc = #comment]
        #[allow(unused, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        mod __compiled {
            use #runtime::__v1::lexer::{Context, Found, Machine};
            use #runtime::__v1::*;
            use #runtime::__v2::lexer::{Allowance, Keywords, LongKeywords, PerfectHash, Run, Spellings, by_table, skip_listed, unmatched};
            #needs_alloc
            #recognise
            #constants
        }
    }
}

struct Interface<'a> {
    lexer: &'a Declaration,
    runtime: &'a TokenStream,
    /// That of the source.
    lifetime: Lifetime,
    source: TokenStream,
    lints: TokenStream,
}

impl<'a> Interface<'a> {
    fn new(lexer: &'a Declaration, runtime: &'a TokenStream) -> Self {
        let lifetime = lexer.parameters.lifetime();
        let source = match lexer.input {
            Input::Text => quote!(#runtime::__v1::str),
            Input::Bytes => quote!([#runtime::__v1::u8]),
        };
        let lints = quote!(#[allow(dead_code, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]);
        Self { lexer, runtime, lifetime, source, lints }
    }

    /// The type of token that borrows for `lifetime`.
    fn token(&self, lifetime: &Lifetime) -> TokenStream {
        let name = &self.lexer.name;
        let arguments = self.lexer.parameters.arguments(lifetime);
        quote!(#name #arguments)
    }

    fn mode_type(&self) -> Option<Ident> {
        let name = &self.lexer.name;
        (!self.lexer.modes.is_empty()).then(|| Companion::Mode.of(name))
    }

    fn functions(&self) -> TokenStream {
        let Self { lexer: Declaration { visibility, state, .. }, runtime, lifetime, source, lints } =
            self;
        let parameters = &self.lexer.parameters;
        let token = self.token(lifetime);
        let free = parameters.free();
        let bounds = parameters.bounds();
        let outer = parameters.borrows().then(|| quote!(#lifetime,));
        let inner = (!parameters.borrows()).then(|| quote!(<#lifetime>));
        let (tokens, text, value) =
            (quote!(#runtime::lexer::Tokens), local("source"), local("state"));
        // A bound with `for` is checked where the function is called, not here.
        let bound =
            state.as_ref().map(|state| quote!(where for<'__any> #state: ::core::default::Default));
        let with_state = state.as_ref().map(|state| quote! {
            /// The tokens of a source, with the state that callbacks share.
            #[inline]
            #visibility fn lex_with #inner(#text: &#lifetime #source, #value: #state) -> #tokens<#lifetime, Self> {
                #tokens::new(#text, #value)
            }
        });
        let like_logos = self.lexer.is_like_logos.then(|| self.constructors_of_logos());
        let error_token = self.lexer.error_variant.as_ref().map(|variant| {
            quote! {
                #[automatically_derived]
                impl<#outer #free> #runtime::__v2::lexer::ErrorToken for #token where #bounds {
                    #[inline]
                    fn error_token() -> Self { Self::#variant {} }
                }
            }
        });
        quote! {
            #error_token
            #lints
            impl<#outer #free> #token where #bounds {
                /// The tokens of a source, each with its span in bytes.
                #[inline]
                #visibility fn lex #inner(#text: &#lifetime #source) -> #tokens<#lifetime, Self> #bound {
                    #tokens::new(#text, ::core::default::Default::default())
                }
                #with_state
                #like_logos
            }
        }
    }

    /// `lexer` and `lexer_with_extras`.
    fn constructors_of_logos(&self) -> TokenStream {
        let Self { lexer, runtime, lifetime, source, .. } = self;
        let visibility = &lexer.visibility;
        let inner = (!lexer.parameters.borrows()).then(|| quote!(<#lifetime>));
        let shape = lexer.error_variant.as_ref().map(|_| quote!(, #runtime::lexer::Bare));
        let iterator = quote!(#runtime::lexer::Unspanned<#lifetime, Self #shape>);
        let state = lexer.state.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
        let [text, extras] = ["source", "extras"].map(local);
        quote! {
            /// The tokens of a source, as logos gives them.
            #[inline]
            #visibility fn lexer #inner(#text: &#lifetime #source) -> #iterator where for<'__any> #state: ::core::default::Default {
                Self::lexer_with_extras(#text, ::core::default::Default::default())
            }

            /// The same, with the state that callbacks share.
            #[inline]
            #visibility fn lexer_with_extras #inner(#text: &#lifetime #source, #extras: #state) -> #iterator {
                #runtime::lexer::Unspanned::new(#runtime::lexer::Tokens::new(#text, #extras))
            }
        }
    }

    fn streams(&self) -> TokenStream {
        let Self { lexer: Declaration { visibility, state, .. }, runtime, lints, .. } = self;
        let parameters = &self.lexer.parameters;
        if !parameters.can_relend() {
            return TokenStream::new();
        }
        let [token, lent] =
            ["'static", "'s"].map(|name| self.token(&Lifetime::new(name, Span::call_site())));
        let free = parameters.free();
        let types = parameters.free_types();
        let bounds = parameters.bounds();
        let bounds = quote!(#bounds #(#types: 'static,)*);
        let (stream, value) = (quote!(#runtime::lexer::Stream), local("state"));
        let state = state.as_ref().map(|_| quote!(<Self as #runtime::lexer::Lex<'static>>::State));
        let bound =
            state.as_ref().map(|state| quote!(where for<'__any> #state: ::core::default::Default));
        let with_state = state.map(|state| {
            quote! {
                /// A lexer for input that comes in chunks, with the state that callbacks share.
                #visibility fn stream_with(#value: #state) -> #stream<Self> {
                    #stream::new(#value)
                }
            }
        });
        quote! {
            #runtime::__v1::with_alloc! {
                #lints
                impl<#free> #token where #bounds {
                    /// A lexer for input that comes in chunks.
                    #visibility fn stream() -> #stream<Self> #bound {
                        #stream::new(::core::default::Default::default())
                    }
                    #with_state
                }

                #[automatically_derived]
                impl<#free> #runtime::__v1::lexer::Relend for #token where #bounds {
                    type Token<'s> = #lent;
                }
            }
        }
    }

    fn lex(&self, actions: &Actions<'_>) -> TokenStream {
        let Self { lexer: declaration, runtime, lifetime, source, lints } = self;
        let (v1, token) = (&actions.v1, self.token(lifetime));
        let state = declaration.state.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
        let error = match &declaration.error {
            Some(error) => error.to_token_stream(),
            None if declaration.is_like_logos => quote!(()),
            None => quote!(::core::convert::Infallible),
        };
        let [lexer, outcome, mode, input, at, allowance, kind] =
            ["lexer", "outcome", "mode", "input", "at", "allowance", "kind"].map(local);
        let v2 = &actions.v2;
        let free = declaration.parameters.free();
        let bounds = declaration.parameters.bounds();
        let whole_errors =
            declaration.has_whole_errors.then(|| quote!(const HAS_WHOLE_ERRORS: #v1::bool = true;));
        let explain = declaration.error_callback.as_ref().map(|AnyExpression(callback)| {
            let kind_type = quote!(#runtime::lexer::LexErrorKind<#error>);
            let call = quote_spanned!(callback.span()=> explain::<Self, _>(#lexer, #kind, #callback));
            quote! {
                #[inline]
                fn explain(#lexer: &mut #runtime::lexer::Tokens<#lifetime, Self>, #kind: #kind_type) -> #kind_type {
                    #v2::lexer::#call
                }
            }
        });
        let names = declaration.modes.iter().map(|(mode, _)| mode);
        let (mode_type, modes, mode_number, current) = match self.mode_type() {
            Some(name) => {
                (quote!(#name), quote!(#(#name::#names),*), quote!(#mode as #v1::u8), quote!(#mode))
            }
            None => (quote!(()), quote!(()), quote!(0), quote!(0)),
        };
        let (plain, act) = (actions.plain(), actions.act());
        let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
        quote! {
            #[automatically_derived]
            #lints
            impl<#lifetime, #free> #runtime::lexer::Lex<#lifetime> for #token where #bounds {
                type Source = #source;
                type State = #state;
                type Error = #error;
                type Mode = #mode_type;

                const MACHINE: &'static #v1::lexer::Machine = __compiled::MACHINE;
                const MODES: &'static [#mode_type] = &[#modes];
                const KEYWORDS: &'static [#v1::Option<&'static #v2::lexer::Keywords>] = __compiled::KEYWORDS;
                #whole_errors

                #[inline]
                fn mode_number(#mode: #mode_type) -> #v1::u8 { #mode_number }

                #inline
                fn recognise<const CHUNK: #v1::bool>(#input: &[#v1::u8], #at: #v1::usize, #mode: #v1::u8, #allowance: &mut #v2::lexer::Allowance) -> #v1::lexer::Found {
                    __compiled::recognise::<CHUNK>(#input, #at, #current, #allowance)
                }

                #inline
                fn plain(#outcome: #v1::usize) -> #v1::Option<Self> { #plain }

                #explain

                #inline
                fn act(#lexer: &mut #runtime::lexer::Tokens<#lifetime, Self>, #outcome: #v1::usize) -> #v1::lexer::Step<Self, #error> {
                    #act
                }
            }
        }
    }
}
