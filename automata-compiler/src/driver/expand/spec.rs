//! The macros of the spec language.

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;

use super::report::{at_spans, at_tokens};
use crate::driver::compile::{TakenNames, generate, read_source};
use crate::emit::name_for_file;
use crate::formats::encoding::Decoded;
use crate::formats::labels::Labels;
use crate::support::diagnostic::{Diagnostic, Place, attribute};
use crate::syntax::spec::{Bracket, Cursor, Header, Parsed, Spec, Tokens};

/// Expands `automata!`. Its input is `[$crate]` and a spec.
pub fn automata(input: TokenStream) -> TokenStream {
    with_runtime(input, |cursor, tokens, runtime| {
        let mut spec = Spec::from_cursor(cursor);
        TakenNames::default().claim(&mut spec, None);
        let items = generate(&mut spec, runtime);
        let reports = spec.diagnostics.iter().map(|diagnostic| at_tokens(diagnostic, tokens));
        Ok(quote!(#(#reports)* #(#items)*))
    })
}

/// Expands `include_automata!`. Its input is `[$crate] "path"`, and perhaps `as pub Name` and
/// `, start = "rule"`.
pub fn include_automata(input: TokenStream) -> TokenStream {
    with_runtime(input, |mut cursor, tokens, runtime| {
        let (place, written) = (cursor.place(), cursor.string("the path of a file, in quotes")?);
        let path = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
            .join(&written);
        let header = if cursor.eat("as") {
            header(&mut cursor)?
        } else {
            Header::public(name_for_file(&path))
        };
        let mut start = None;
        if cursor.eat(",") && cursor.eat("start") {
            cursor.expect("=")?;
            start = Some(cursor.string("the name of a rule, in quotes")?);
            cursor.eat(",");
        }
        cursor.expect_end()?;
        let decoded = Decoded::of_file(&path).map_err(|error| {
            let help = error
                .help
                .clone()
                .unwrap_or_else(|| "the path is taken from the folder of Cargo.toml".to_owned());
            Diagnostic::error(format!("{written}: {}", error.message)).at(place).with_help(help)
        })?;
        let mut spec =
            read_source(&decoded.text, header, Labels::default(), start.as_deref(), |_| Ok(()));
        spec.diagnostics.extend(decoded.warning);
        TakenNames::default().claim(&mut spec, None);
        let items = generate(&mut spec, runtime);
        attribute(&mut spec.diagnostics, &written, &decoded.text);
        let reports = spec.diagnostics.iter().map(|diagnostic| {
            at_spans(diagnostic.severity, &diagnostic.to_string(), tokens.spans(place))
        });
        let path = std::path::absolute(&path).unwrap_or(path).to_string_lossy().into_owned();
        Ok(quote! {
            #(#reports)*
            #(#items)*
            // Makes Cargo rebuild the crate when the file changes.
            const _: () = {
                let _ = ::core::include_bytes!(#path);
            };
        })
    })
}

fn header(cursor: &mut Cursor<'_>) -> Parsed<Header> {
    let (attributes, visibility) = (cursor.attributes()?, cursor.visibility()?);
    Ok(Header {
        attributes,
        visibility,
        name: cursor.identifier("a name")?,
        place: Place::default(),
    })
}

fn with_runtime(
    input: TokenStream,
    expand: impl FnOnce(Cursor<'_>, &Tokens, &TokenStream) -> Parsed<TokenStream>,
) -> TokenStream {
    let tokens = match Tokens::from_stream(input) {
        Ok(tokens) => tokens,
        Err(error) => return error.into_compile_error(),
    };
    let mut cursor = tokens.cursor();
    let runtime = cursor.group(Bracket::Square).and_then(Cursor::to_stream);
    runtime
        .and_then(|runtime| expand(cursor, &tokens, &runtime))
        .unwrap_or_else(|error| at_tokens(&error, &tokens))
}
