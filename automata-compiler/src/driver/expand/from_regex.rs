//! The `FromRegex` derive.

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::driver::regex;
use crate::emit;
use crate::emit::from_regex::{Constructor, implementation};
use crate::syntax::regex::derive::{Case, cases, runtime};
use crate::syntax::rust::collect_all;

/// Expands `#[derive(FromRegex)]`.
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let runtime = runtime(&input);
    let expanded = cases(&input).and_then(|cases| {
        let constructors = collect_all(cases.iter().map(|case| constructor(case, &runtime)))?;
        let watches = cases.iter().map(|case| case.literal.watches.clone());
        Ok(watches.chain([implementation(&input, &constructors, &runtime)]).collect())
    });
    // The functions exist even so, or every use of them would be a second error.
    expanded.unwrap_or_else(|error| {
        [error.into_compile_error(), implementation(&input, &[], &runtime)].into_iter().collect()
    })
}

fn constructor<'a>(case: &'a Case, runtime: &TokenStream) -> syn::Result<Constructor<'a>> {
    let plan = regex::plan(case.pattern.clone()).map_err(|fault| case.literal.error(fault))?;
    Ok(Constructor {
        regex: emit::regex::regex(&plan, runtime),
        variant: case.variant.as_ref(),
        fields: &case.fields,
    })
}
