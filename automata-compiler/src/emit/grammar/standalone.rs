//! A grammar that stands alone: its type, and what hands an input to its parser.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::lr_code::LrCode;
use crate::emit::Companion;
use crate::emit::finite::{named_enum, type_attributes, variants};
use crate::emit::standalone::{File, lints, refusal};
use crate::plan::standalone::grammar::StandaloneGrammar;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::Header;
use crate::theory::finite::Domain;
use crate::theory::grammar::AnyGrammar;
use crate::theory::grammar::vocabulary::LexerItem;

pub fn item(file: &File, header: &Header, grammar: &AnyGrammar) -> Result<TokenStream, Diagnostic> {
    let plan = StandaloneGrammar::new(grammar).map_err(|why| refusal(header, why))?;
    let Header { attributes, visibility, name, .. } = header;
    let rule_type = Companion::Rule.of(name);
    let labels: Vec<String> =
        plan.labels.kinds.iter().map(|&kind| plan.written.name(kind).to_owned()).collect();
    let rules = variants(labels.iter().map(String::as_str));
    let (rule_enum, rule_impls) = named_enum(header, "rule", &rule_type, &rules, &labels, &|_| &[]);
    let code = LrCode::new(file, &plan, &rule_type, &rules);
    let (parser, methods) = (code.items(), methods(header, &plan, &code, &rule_type));

    let own = attributes.iter().filter(|attribute| !attribute.path().is_ident("derive"));
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let (conditions, shared, lints) = (quote!(#(#conditions)*), type_attributes(header), lints());
    let summary = (!header.is_documented()).then(|| quote!(#[doc = " A context-free grammar."]));
    let comment = format!(" Plan: an LR parser as code, because the grammar is {}.", plan.class);
    Ok(quote! {
        #(#own)*
        #summary
        #[doc = ""]
        #[doc = #comment]
        #shared
        #visibility struct #name;

        #conditions
        #rule_enum

        #conditions
        #lints
        const _: () = {
            use __runtime;
            impl #name { #methods }
            mod __parser { use super::__runtime; #parser }
            #rule_impls
        };
    })
}

fn methods(
    header: &Header,
    plan: &StandaloneGrammar<'_>,
    code: &LrCode<'_>,
    rule_type: &Ident,
) -> TokenStream {
    let visibility = &header.visibility;
    let any_bytes = quote!(impl __v1::AsRef<[__v1::u8]>);
    let (symbol, slice, by_value, by_reference) = match code.domain() {
        Domain::Char => {
            (quote!(__v1::char), quote!(__v1::str), quote!(&__v1::str), quote!(&__v1::str))
        }
        _ => (
            quote!(__v1::u8),
            quote!([__v1::u8]),
            any_bytes.clone(),
            quote!(&(#any_bytes + ?__v1::Sized)),
        ),
    };
    let parser = quote!(__parser::ParserState);
    let (accepts, parse, tokens) = match plan.vocabulary {
        None => (
            quote!(__v1::grammar::accepts_text::<#parser>(__input.as_ref())),
            quote!(__v1::grammar::parse_text::<#parser, #symbol>(__input.as_ref(), &__parser::EDGES)),
            None,
        ),
        Some(vocabulary) => {
            let body = match &vocabulary.item {
                Some(item) => tokens_of_item(item, code),
                None => quote!(__parser::tokens(__input.as_ref())),
            };
            let item = quote!(__v1::grammar::Lexed<__parser::Kind>);
            (
                quote!(__v1::grammar::accepts_tokens::<#parser>(Self::__tokens(__input.as_ref()))),
                quote! {
                    let __input: &#slice = __input.as_ref();
                    __v1::grammar::parse_tokens::<#parser, #symbol>(__input, Self::__tokens(__input), &__parser::EDGES)
                },
                Some(
                    quote!(fn __tokens(__input: &#slice) -> impl __v1::Iterator<Item = #item> + use<'_> { #body }),
                ),
            )
        }
    };
    quote! {
        /// Whether the whole input is in the language.
        #[must_use]
        #visibility fn accepts(__input: #by_value) -> __v1::bool { #accepts }

        /// The tree of the whole input.
        ///
        /// # Errors
        ///
        /// The input is not in the language. The error has the position, and what was expected.
        #visibility fn parse(__input: #by_reference) -> __v1::Result<__v1::grammar::Tree<'_, #rule_type, #symbol>, __v1::grammar::ParseError<#symbol>> {
            #parse
        }

        #tokens
    }
}

fn tokens_of_item(item: &LexerItem, code: &LrCode<'_>) -> TokenStream {
    let name = format_ident!("{}", item.name);
    let arms = item.variants.iter().map(|(variant, token)| {
        let variant = format_ident!("{variant}");
        let kind = token.map(|token| code.kind(token));
        let kind = kind.map_or(quote!(return __v1::None), |kind| quote!(__parser::#kind));
        quote!(#name::#variant { .. } => #kind,)
    });
    quote! {
        use __v1::lexer::Describe as _;
        use __v1::lexer::DescribeMute as _;
        #name::lex(__input).filter_map(|__next| match __next {
            __v1::Ok((__found, __part)) => {
                let __kind = match __found { #(#arms)* };
                __v1::Some((__v1::Ok(__kind), __part))
            }
            __v1::Err(__fault) => {
                let __value = __v1::lexer::complaint(&__fault, |__error| (&__v1::lexer::Complaint(__error)).describe());
                __v1::Some((__v1::Err(__value), __fault.span()))
            }
        })
    }
}
