//! The `matcher` attribute.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::report::at_tokens;
use crate::driver::regex;
use crate::emit::finite::accepts_body;
use crate::plan::finite::Usage;
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::finite::algebra::Expression;
use crate::syntax::finite::matcher::{Declaration, SHAPE};
use crate::syntax::regex::Parsed as ParsedRegex;
use crate::syntax::spec::{Cursor, Name, Tokens};
use crate::theory::finite::{Domain, budget_for};
use crate::theory::regex::Input;

/// Expands `#[matcher]`. After an error the function is still there, so that calls to it compile.
pub fn matcher(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut declaration: Declaration = match syn::parse2(item.clone()) {
        Ok(declaration) => declaration,
        Err(error) => {
            let error = syn::Error::new(error.span(), SHAPE).into_compile_error();
            return quote!(#error #item);
        }
    };
    let body = body(&mut declaration, arguments)
        .unwrap_or_else(|errors| quote!(#errors ::core::unreachable!()));
    let (attributes, signature) = (&declaration.attributes, declaration.signature());
    let inline = attributes
        .iter()
        .all(|attribute| !attribute.path().is_ident("inline"))
        .then(|| quote!(#[inline]));
    quote! {
        #(#attributes)*
        #inline
        #[allow(clippy::must_use_candidate, unused_assignments, unused_labels, unused_mut, unused_variables, unreachable_code)]
        #signature { #body }
    }
}

fn body(declaration: &mut Declaration, arguments: TokenStream) -> Result<TokenStream, TokenStream> {
    let (parameter, input) = declaration.parameter().map_err(syn::Error::into_compile_error)?;
    let tokens = Tokens::from_stream(arguments).map_err(syn::Error::into_compile_error)?;
    let usage = if declaration.is_qualified("const") { Usage::Const } else { Usage::Small };
    let test = test_of(tokens.cursor(), input, usage, &parameter);
    test.map_err(|faults| faults.iter().map(|fault| at_tokens(fault, &tokens)).collect())
}

/// The statements that test `parameter`.
fn test_of(
    mut arguments: Cursor<'_>,
    input: Input,
    usage: Usage,
    parameter: &Ident,
) -> Result<TokenStream, Vec<Diagnostic>> {
    let expression = Expression::parse(&mut arguments).map_err(|fault| vec![fault])?;
    let runtime = runtime_option(arguments).map_err(|fault| vec![fault])?;
    let (domain, bytes) = match input {
        Input::Text => (Domain::Char, quote!(#parameter.as_bytes())),
        Input::Bytes => (Domain::Byte, quote!(#parameter)),
    };
    // A lone regex can do without a DFA, so it need not try long for one.
    let fallback = expression.as_regex().filter(|_| usage != Usage::Const);
    let budget = &mut if fallback.is_some() { Budget::new(4096, 1_000_000) } else { budget_for(0) };
    let no_names = &mut |name: Name<'_>, _: &mut Budget| {
        let error = Diagnostic::error("expected a regex in quotes").at(name.place);
        Err(error.with_help("a matcher cannot name constants or machines; a `language` in `automata!` can name machines"))
    };
    let language = expression.evaluate(&domain, None, no_names, budget);
    let body = language.and_then(|language| {
        accepts_body(&language, usage, &runtime).map_err(|fault| fault.at(expression.place))
    });
    match (body, fallback) {
        (Ok((body, _)), _) => Ok(quote!(let __input = #bytes; #body)),
        (Err(_), Some(pattern)) => {
            let regex = ParsedRegex::new(pattern, input)
                .and_then(|parsed| regex::whole_input_value(parsed, &runtime));
            let regex = regex.map_err(|fault| vec![fault.at(expression.place)])?;
            Ok(quote!(const { #regex }.is_match(#parameter)))
        }
        (Err(mut first), None) => {
            if first.message.contains("too large") && first.help.is_none() {
                first = first.with_help(
                    "a `const fn` and the operators need a DFA; a plain `fn` of one regex does not",
                );
            }
            Err(expression.all_faults(first, &domain))
        }
    }
}

/// Reads what may follow the language: `, crate = path`.
fn runtime_option(mut cursor: Cursor<'_>) -> Result<TokenStream, Diagnostic> {
    if !cursor.is_empty() {
        cursor.expect(",")?;
    }
    if cursor.is_empty() {
        return Ok(quote!(::automata_runtime));
    }
    cursor.expect("crate")?;
    cursor.expect("=")?;
    let path: syn::Path = cursor.until(&[","]).rust("a path")?;
    cursor.eat(",");
    cursor.expect_end().map(|()| path.into_token_stream())
}
