//! The lexer that a grammar makes for itself, whose tokens are only numbers.

use proc_macro2::TokenStream;
use quote::quote;

use super::interface::compiled;
use crate::plan::lexer::LexerPlan;
use crate::theory::regex::Input;

/// Declares `__Token`, which holds an outcome. The items see the runtime's `__v1` and `__v2`.
pub fn numbered(plan: &LexerPlan<'_>, runtime: &TokenStream) -> TokenStream {
    let source = match plan.automaton.input {
        Input::Text => quote!(__v1::str),
        Input::Bytes => quote!([__v1::u8]),
    };
    let compiled = compiled(plan, runtime);
    let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
    quote! {
        struct __Token(__v1::u16);

        impl<'s> #runtime::lexer::Lex<'s> for __Token {
            type Source = #source;
            type State = ();
            type Error = ::core::convert::Infallible;
            type Mode = ();

            const MACHINE: &'static __v1::lexer::Machine = __compiled::MACHINE;
            const IS_NUMBER: __v1::bool = true;
            const MODES: &'static [()] = &[()];
            const KEYWORDS: &'static [__v1::Option<&'static __v2::lexer::Keywords>] = __compiled::KEYWORDS;

            #[inline]
            fn mode_number((): ()) -> __v1::u8 { 0 }

            #inline
            fn recognise<const CHUNK: __v1::bool>(__input: &[__v1::u8], __at: __v1::usize, _: __v1::u8, __allowance: &mut __v2::lexer::Allowance) -> __v1::lexer::Found {
                __compiled::recognise::<CHUNK>(__input, __at, 0, __allowance)
            }

            #inline
            fn plain(__outcome: __v1::usize) -> __v1::Option<Self> { __v1::Some(Self(__outcome as __v1::u16)) }

            #[inline]
            fn act(_: &mut #runtime::lexer::Tokens<'s, Self>, _: __v1::usize) -> __v1::lexer::Step<Self, Self::Error> { __v1::Ok(__v1::None) }
        }

        #compiled
    }
}
