//! A grammar's `accepts` and `parse`.

mod direct;
#[cfg(feature = "source")]
mod lr_code;
mod reader;
#[cfg(feature = "source")]
mod standalone;
mod tables;

#[cfg(feature = "source")]
pub use standalone::item as standalone_item;
#[cfg(feature = "machines")]
pub use tables::tables_method;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Companion;
use super::finite::{accepts_body, named_enum, variants};
use super::unit_struct::{Code, accepts_method, declare, requiring_alloc, symbol_type};
use crate::plan::finite::Usage;
use crate::plan::grammar::{Accepts, GrammarPlan, Parser, Reads};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::Header;
use crate::theory::finite::Domain;
use crate::theory::grammar::AnyGrammar;
use reader::{Reader, reader};

pub fn item(
    header: &Header,
    grammar: &AnyGrammar,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let plan = GrammarPlan::new(grammar).map_err(|why| why.at(header.place))?;
    let code = code(header, &plan, runtime)?;
    Ok(declare(header, plan.summary(), code, runtime))
}

fn code(
    header: &Header,
    plan: &GrammarPlan<'_>,
    runtime: &TokenStream,
) -> Result<Code, Diagnostic> {
    let name = &header.name;
    let rule_type = Companion::Rule.of(name);
    let labels: Vec<String> =
        plan.labels.kinds.iter().map(|&kind| plan.grammar.name(kind).to_owned()).collect();
    let variants = variants(labels.iter().map(String::as_str));
    let (companion, rule_impls) =
        named_enum(header, "rule", &rule_type, &variants, &labels, &|_| &[]);

    let reader = reader(plan, &rule_type, runtime);
    let (parser, parse) = (parser(name, plan, runtime), parse_methods(header, &rule_type, &reader));
    let (Reader { core, items, .. }, accepts) = (&reader, accepts(header, plan, &reader, runtime)?);
    let trees = quote!(impl #name { #parse } #parser #items);
    let items = match plan.accepts {
        Accepts::Finite(_) => quote!(impl #name { #accepts } __v1::with_alloc! { #trees }),
        _ => requiring_alloc(
            "a grammar that is not regular",
            &quote!(impl #name { #accepts } #trees),
        ),
    };
    Ok(Code {
        summary: " A context-free grammar.",
        companion: Some(companion),
        items: quote!(use #runtime::__v2; #core #items #rule_impls),
    })
}

fn accepts(
    header: &Header,
    plan: &GrammarPlan<'_>,
    reader: &Reader,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let by_parser = &reader.accepts;
    let body = match (&plan.accepts, &plan.parser) {
        _ if matches!(plan.reads, Reads::Tokens(_)) && reader.domain == Domain::Char => {
            let visibility = &header.visibility;
            return Ok(quote! {
                /// Whether the whole input is in the language.
                #[must_use]
                #visibility fn accepts(input: &__v1::str) -> __v1::bool { #by_parser }
            });
        }
        (Accepts::Finite(language), _) => {
            let (body, _) = accepts_body(language, Usage::Small, runtime)?;
            quote!({ let __input = input; #body })
        }
        (Accepts::Direct(code), _) => direct::recogniser(code, runtime),
        (Accepts::Tables, Parser::Predictive(..)) => quote!({ Self::__tables().accepts(input) }),
        (Accepts::Tables, _) => quote!({ #by_parser }),
    };
    Ok(accepts_method(header, &reader.domain, &body))
}

fn parse_methods(
    header: &Header,
    rule_type: &Ident,
    Reader { domain, parse, .. }: &Reader,
) -> TokenStream {
    let (visibility, symbol) = (&header.visibility, symbol_type(domain));
    let (parameter, slice, input) = match domain {
        Domain::Char => (quote!(__v1::str), quote!(__v1::str), quote!(input)),
        _ => (
            quote!((impl __v1::machine::AsRef<[__v1::u8]> + ?::core::marker::Sized)),
            quote!([__v1::u8]),
            quote!(input.as_ref()),
        ),
    };
    let result = quote!(__v1::Result<__v1::grammar::Tree<'_, #rule_type, #symbol>, __v1::grammar::ParseError<#symbol>>);
    quote! {
        /// The tree of the whole input; of an ambiguous one, one of its trees.
        ///
        /// # Errors
        ///
        /// The input is not in the language. The error has the position, and what was expected.
        #visibility fn parse(input: &#parameter) -> #result {
            Self::__parse(#input, __v1::usize::MAX)
        }

        /// As `parse`, with at most `limit` bytes of heap for the parser and the tree.
        ///
        /// # Errors
        ///
        /// Also if that is not enough, which the error's `is_past_limit` tells.
        #visibility fn parse_with_limit(input: &#parameter, limit: __v1::usize) -> #result {
            Self::__parse(#input, limit)
        }

        fn __parse(input: &#slice, limit: __v1::usize) -> #result {
            #parse
        }
    }
}

/// Declares `__PARSER`, and the methods that it names.
fn parser(name: &Ident, plan: &GrammarPlan<'_>, runtime: &TokenStream) -> TokenStream {
    let (kind, value, methods) = match (&plan.parser, &plan.reads) {
        (Parser::Predictive(tables, builder), reads) => {
            let mut methods = match reads {
                Reads::Text(text) => tables::tables_method(text, tables, runtime),
                Reads::Tokens(_) => TokenStream::new(),
            };
            let mut build = quote!(__v1::None);
            if let Some(body) = builder.as_ref().map(|code| direct::builder(code, runtime)) {
                methods.extend(quote!(fn __build(input: &[__v1::u8], tree: &mut __v1::grammar::Builder) -> __v1::bool #body));
                build = quote!(__v1::Some(#name::__build));
            }
            let value = quote!(Predictive { tables: #name::__tables(), direct: #build });
            (quote!(Predictive), value, Some(quote!(impl #name { #methods })))
        }
        (Parser::Paths(tables), _) => (quote!(Paths), tables::paths(tables), None),
        (Parser::PathsOrEarley(paths, rules), _) => {
            let (paths, rules) = (tables::paths(paths), tables::productions(rules));
            let value = quote!(PathsOrEarley { paths: __v2::grammar::#paths, earley: __v2::grammar::#rules });
            (quote!(PathsOrEarley), value, None)
        }
        (Parser::Lr(tables), _) => (quote!(Lr), tables::lr(tables), None),
        (Parser::Earley(tables), _) => (quote!(Productions), tables::productions(tables), None),
    };
    quote! {
        static __PARSER: __v2::grammar::#kind = {
            use __v1::{Halves, Words};
            use __v2::grammar::Longs;
            __v2::grammar::#value
        };
        #methods
    }
}
