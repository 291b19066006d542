//! From items to code that calls the runtime.

use proc_macro2::TokenStream;

use super::footprint::Code;
use crate::driver::compile::{generate_item, regex_item, regex_plan};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::{Body, Item};

pub fn item(item: &Item, runtime: &TokenStream) -> Result<Code, Diagnostic> {
    let Body::Regex { pattern, input, place } = &item.body else {
        return Ok(Code::new(&item.body, generate_item(item, runtime)?, 0, false));
    };
    let plan = regex_plan(pattern, *input).map_err(|error| error.at(*place))?;
    let scratch = plan.scratch_bytes();
    Ok(Code::new(&item.body, regex_item(&item.header, pattern, &plan, runtime), scratch, false))
}
