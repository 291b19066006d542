//! A grammar's constants. They see the runtime's `__v1` and `__v2`, and those over text `__CLASSES`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::literal::{bytes, halves, longs, number, words};
use crate::plan::grammar::{LrTables, PathTables, Productions, Tables, Text};

/// A private method, `__tables`.
pub fn tables_method(text: &Text, tables: &Tables, runtime: &TokenStream) -> TokenStream {
    let (rules, lookahead) = (rules(&tables.productions), number(tables.lookahead));
    let [runs, choices] = [&text.runs, &tables.choices].map(|table| words(table));
    quote! {
        #[inline]
        const fn __tables() -> &'static __v1::grammar::Tables {
            use #runtime::__v1::Words;
            static TABLES: __v1::grammar::Tables = __v1::grammar::Tables {
                classes: __CLASSES,
                runs: #runs,
                #rules
                lookahead: #lookahead,
                choices: #choices,
            };
            &TABLES
        }
    }
}

/// The fields that the runtime's `Tables` and `Productions` share.
fn rules(productions: &Productions) -> TokenStream {
    let (class_count, sets) = (number(productions.class_count), bytes(&productions.sets));
    let [dots, rules, variables] =
        [&productions.dots, &productions.rules, &productions.variables].map(|table| words(table));
    quote!(class_count: #class_count, dots: #dots, rules: #rules, variables: #variables, sets: #sets,)
}

pub fn productions(productions: &Productions) -> TokenStream {
    let (rules, barred) = (rules(productions), words(&productions.barred));
    quote!(Productions { #rules barred: #barred })
}

pub fn lr(tables: &LrTables) -> TokenStream {
    let [class_count, start] = [tables.class_count, tables.start].map(number);
    let (cells, labels, kinds) =
        (longs(&tables.cells), words(&tables.labels), halves(&tables.kinds));
    quote!(Lr { class_count: #class_count, start: #start, cells: Longs::new(#cells), labels: #labels, kinds: #kinds })
}

pub fn paths(tables: &PathTables) -> TokenStream {
    let [class_count, live_width] = [tables.class_count, tables.live_width].map(number);
    let [choices, events, backward] =
        [&tables.choices, &tables.events, &tables.backward].map(|table| halves(table));
    let (steps, live) = (words(&tables.steps), bytes(&tables.live));
    quote! {
        Paths {
            class_count: #class_count,
            choices: #choices,
            steps: #steps,
            events: #events,
            backward: #backward,
            live: #live,
            live_width: #live_width,
        }
    }
}
