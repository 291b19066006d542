//! A grammar's `accepts` and `parse`, and its tables.

mod direct;

use proc_macro2::TokenStream;
use quote::quote;

use super::Companion;
use super::classifier::shared_classes;
use super::finite::{accepts_body, named_enum, variants};
use super::literal::{bytes, number, words};
use super::unit_struct::{Code, accepts_method, declare, requiring_alloc, symbol_type};
use crate::plan::finite::Usage;
use crate::plan::grammar::{Accepts, GrammarPlan, Tables, parsable};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::Header;
use crate::theory::finite::Domain;
use crate::theory::grammar::{AnyGrammar, Grammar};

pub fn item(
    header: &Header,
    grammar: &AnyGrammar,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let grammar = parsable(grammar).map_err(|why| why.at(header.place))?;
    let plan = GrammarPlan::new(grammar).map_err(|why| why.at(header.place))?;
    let code = code(header, grammar, &plan, runtime)?;
    Ok(declare(header, plan.summary(), code, runtime))
}

fn code(
    header: &Header,
    grammar: &Grammar,
    plan: &GrammarPlan,
    runtime: &TokenStream,
) -> Result<Code, Diagnostic> {
    let Header { visibility, name, .. } = header;
    let rule_type = Companion::Rule.of(name);
    let labels: Vec<String> =
        plan.kinds.iter().map(|&kind| grammar.name(kind).to_owned()).collect();
    let variants = variants(labels.iter().map(String::as_str));
    let (companion, rule_impls) =
        named_enum(header, "rule", &rule_type, &variants, &labels, &|_| &[]);

    let (symbol, tables) = (symbol_type(&grammar.domain), tables_method(&plan.tables, runtime));
    let (parameter, input) = match grammar.domain {
        Domain::Char => (quote!(__v1::str), quote!(input)),
        _ => (
            quote!((impl __v1::machine::AsRef<[__v1::u8]> + ?::core::marker::Sized)),
            quote!(input.as_ref()),
        ),
    };
    let (build, builder) = match &plan.builder {
        Some(parser) => {
            let body = direct::body(parser, runtime);
            let method = quote!(fn __build(input: &[__v1::u8], tree: &mut __v1::grammar::Builder) -> __v1::bool #body);
            (quote!(__v1::Some(Self::__build)), Some(method))
        }
        None => (quote!(__v1::None), None),
    };
    let parser = quote! {
        impl #name {
            /// The tree of the whole input; of an ambiguous one, one of its trees.
            ///
            /// # Errors
            ///
            /// The input is not in the language. The error has the position, and what was expected.
            #visibility fn parse(input: &#parameter) -> __v1::Result<__v1::grammar::Tree<'_, #rule_type, #symbol>, __v1::grammar::ParseError<#symbol>> {
                Self::__tables().parse(#input, &#rule_type::ALL, #build)
            }

            #builder
            #tables
        }
    };
    let body = match &plan.accepts {
        Accepts::Finite(language) => {
            let (body, _) = accepts_body(language, Usage::Small, runtime)?;
            quote!({ let __input = input; #body })
        }
        Accepts::Direct(code) => direct::body(code, runtime),
        Accepts::Tables => quote!({ Self::__tables().accepts(input) }),
    };
    let accepts = accepts_method(header, &grammar.domain, &body);
    let items = match plan.accepts {
        Accepts::Finite(_) => {
            quote!(impl #name { #accepts } __v1::with_alloc! { #parser })
        }
        _ => requiring_alloc(
            "a grammar that is not regular",
            &quote!(impl #name { #accepts } #parser),
        ),
    };
    let classes = shared_classes(&plan.tables.classifier);
    Ok(Code {
        summary: " A context-free grammar.",
        companion: Some(companion),
        items: quote!(#classes #items #rule_impls),
    })
}

/// A private method, `__tables`. It needs the [`shared_classes`] of the tables.
pub fn tables_method(tables: &Tables, runtime: &TokenStream) -> TokenStream {
    let sets = bytes(&tables.sets);
    let [class_count, lookahead] = [tables.class_count, tables.lookahead].map(number);
    let [runs, dots, rules, variables, choices] =
        [&tables.runs, &tables.dots, &tables.rules, &tables.variables, &tables.choices]
            .map(|table| words(table));
    quote! {
        #[inline]
        fn __tables() -> &'static __v1::grammar::Tables {
            use #runtime::__v1::Words;
            static TABLES: __v1::grammar::Tables = __v1::grammar::Tables {
                classes: __CLASSES,
                class_count: #class_count,
                runs: #runs,
                dots: #dots,
                rules: #rules,
                variables: #variables,
                sets: #sets,
                lookahead: #lookahead,
                choices: #choices,
            };
            &TABLES
        }
    }
}
