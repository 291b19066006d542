//! What the parts of one statechart's code share.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::emit::finite::arms::SymbolTests;
use crate::emit::finite::symbol_type::SymbolType;
use crate::emit::literal::number;
use crate::support::ids::NfaStateId;
use crate::syntax::spec::{Chart, Code, Header, Totality};
use crate::theory::finite::statechart::graph::PointId;
use crate::theory::finite::statechart::{Call, CodeId, Statechart};

/// In generated code, the context is `__context`, and every other name of ours begins with `__` too.
pub(super) struct ChartEmitter<'a> {
    pub header: &'a Header,
    pub chart: &'a Chart,
    pub machine: &'a Statechart,
    pub state_type: Ident,
    /// By leaf.
    pub variants: Vec<Ident>,
    pub input: SymbolType,
    /// `None` if the code calls the runtime.
    pub standalone: Option<Standalone<'a>>,
}

pub(super) struct Standalone<'a> {
    pub tests: &'a dyn SymbolTests,
    /// The variants of the enum `__Point`, by point. Otherwise a point is a number.
    pub points: Vec<Ident>,
}

/// The bodies of the methods that every statechart has.
pub(super) struct Stepping {
    pub fields: TokenStream,
    pub from_state: TokenStream,
    pub state: TokenStream,
    pub start: TokenStream,
    /// `None` where a context could keep a slice of the one character.
    pub step: Option<TokenStream>,
    pub finish: TokenStream,
}

impl ChartEmitter<'_> {
    pub fn state(&self, leaf: NfaStateId) -> TokenStream {
        let (state_type, variant) = (&self.state_type, &self.variants[leaf.index()]);
        quote!(#state_type::#variant)
    }

    /// An expression, or a pattern.
    pub fn point(&self, point: PointId) -> TokenStream {
        let name = self.standalone.as_ref().map(|standalone| &standalone.points[point.index()]);
        name.map_or_else(|| number(point.0).into_token_stream(), |name| quote!(__Point::#name))
    }

    pub fn code(&self, code: CodeId) -> &Code {
        &self.chart.code[code.index()]
    }

    /// `<'a>`, or nothing.
    pub fn generics(&self) -> Option<TokenStream> {
        let lifetimes = &self.chart.lifetimes;
        (!lifetimes.is_empty()).then(|| quote!(<#(#lifetimes),*>))
    }

    /// The parameter through which a method gets the context.
    pub fn context(&self) -> TokenStream {
        let tokens = &self.chart.context;
        let text = &self.chart.labels.context;
        let has_bound = |mark: char| text.split('+').any(|bound| bound.trim().starts_with(mark));
        // So that a `dyn Trait` will do for an `impl Trait`, and may itself borrow.
        match text.split([' ', ':']).next() {
            Some("impl") if !has_bound('?') => {
                quote!(__context: &mut (#tokens + ?::core::marker::Sized))
            }
            Some("dyn") if !has_bound('\'') => quote!(__context: &mut (#tokens + '_)),
            Some("impl" | "dyn") => quote!(__context: &mut (#tokens)),
            _ => quote!(__context: &mut #tokens),
        }
    }

    pub fn can_refuse(&self) -> bool {
        matches!(self.chart.totality, Totality::Partial | Totality::WithinAlphabet)
    }

    /// A statement that makes a call. If that fails, `leave` gets the action's text and its error.
    pub fn call(&self, call: Call, leave: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        let tokens = &self.code(call.code).tokens;
        let text = &self.chart.labels.code[call.code.index()];
        // The patterns keep a `Result` from being dropped, and have rustc blame the user's call.
        let span = proc_macro2::Span::call_site().located_at(tokens.span());
        if !call.can_fail {
            return quote_spanned!(span=> let (): () = #tokens;);
        }
        let leave = leave(quote!(#text));
        let convert = quote_spanned!(span=> __v2::machine::From::from(__error));
        let result = quote_spanned!(span=> let __result: __v1::Result<(), _> = #tokens;);
        quote! {
            #result
            if let __v1::Err(__error) = __result {
                let __error = #convert;
                #leave
            }
        }
    }

    /// The error of `step`.
    pub fn step_error(&self) -> TokenStream {
        let (state, input) = (&self.state_type, &self.input.tokens);
        match &self.chart.error {
            Some(error) => quote!(__v2::machine::StepError<#state, #input, #error>),
            None if self.can_refuse() => quote!(__v1::machine::NoTransition<#state, #input>),
            None => quote!(__v1::machine::Infallible),
        }
    }

    /// The result of a method that meets the fault `name { fields }`.
    pub fn refusal(&self, name: TokenStream, fields: TokenStream) -> TokenStream {
        let fault = quote!(__v1::machine::#name { #fields });
        match self.chart.error {
            Some(_) => quote!(__v1::Err(__v2::machine::StepError::#name(#fault))),
            None => quote!(__v1::Err(#fault)),
        }
    }
}

/// The `ActionError` for `__error`.
pub(super) fn action_error(state: &TokenStream, action: &TokenStream) -> TokenStream {
    quote!(__v2::machine::ActionError { state: #state, action: #action, error: __error })
}
