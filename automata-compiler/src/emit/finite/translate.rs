//! The methods that translate a whole input into memory. They need the runtime's `alloc` feature.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use crate::theory::finite::Domain;

/// The Rust of one kind of string.
struct Strings {
    slice: TokenStream,
    owned: TokenStream,
    /// The type of a parameter that is any such string.
    parameter: TokenStream,
}

impl Strings {
    fn of(domain: &Domain) -> Self {
        match domain {
            Domain::Char => Self {
                slice: quote!(__v1::str),
                owned: quote!(__v1::machine::String),
                parameter: quote!(&__v1::str),
            },
            _ => Self {
                slice: quote!([__v1::u8]),
                owned: quote!(__v1::machine::Vec<__v1::u8>),
                parameter: quote!(impl __v1::machine::AsRef<[__v1::u8]>),
            },
        }
    }
}

impl Emitter<'_> {
    fn translation_error(&self) -> TokenStream {
        let (state, input) = (&self.state_type, &self.input.tokens);
        quote!(__v1::machine::Error<#state, #input>)
    }

    /// `translate` and `translate_into`, around a body that appends `__input`'s output to `__output`.
    pub(super) fn appending(&self, writes: &Domain, body: &TokenStream) -> TokenStream {
        let (visibility, error) = (&self.header.visibility, self.translation_error());
        let Strings { slice, parameter, .. } = Strings::of(&self.machine.input);
        let owned = Strings::of(writes).owned;
        quote! {
            /// The output for a whole input.
            ///
            /// # Errors
            ///
            /// A transition is missing, or the input may not end where it does.
            #[inline]
            #visibility fn translate(__input: #parameter) -> __v1::Result<#owned, #error> {
                let mut __output = <#owned>::with_capacity(__v2::machine::likely_length(__v1::machine::AsRef::as_ref(&__input)));
                Self::translate_into(__input, &mut __output)?;
                __v1::Ok(__output)
            }

            /// Appends the output for a whole input.
            ///
            /// # Errors
            ///
            /// As for `translate`. The output up to that point has been appended.
            #[inline]
            #visibility fn translate_into(__input: #parameter, __output: &mut #owned) -> __v1::Result<(), #error> {
                let __input: &#slice = __v1::machine::AsRef::as_ref(&__input);
                #body
            }
        }
    }

    pub(super) fn translate_methods(&self) -> TokenStream {
        let translator = quote! {
            (__v2::machine::Translator { machine: &__TRANSDUCER, stream: Self::stream, echoed: __echoed })
        };
        let appending =
            self.appending(&self.machine.output, &quote!(#translator.append(__input, __output)));
        let borrowing = self.borrowing(&quote!(#translator.borrowing(__input)));
        quote!(__v1::with_alloc! { #appending #borrowing })
    }

    /// `translate_cow`, for a machine that writes what it reads.
    pub(super) fn borrowing(&self, body: &TokenStream) -> Option<TokenStream> {
        (self.machine.input == self.machine.output).then(|| {
            let (visibility, error) = (&self.header.visibility, self.translation_error());
            let Strings { slice, parameter, .. } = Strings::of(&self.machine.input);
            let parameter = match self.machine.input {
                Domain::Char => parameter,
                _ => quote!(&(#parameter + ?::core::marker::Sized)),
            };
            quote! {
                /// The output for a whole input, which borrows the input if they are the same.
                ///
                /// # Errors
                ///
                /// As for `translate`.
                #[inline]
                #visibility fn translate_cow(__input: #parameter) -> __v1::Result<__v2::machine::Cow<'_, #slice>, #error> {
                    let __input: &#slice = __v1::machine::AsRef::as_ref(__input);
                    #body
                }
            }
        })
    }

    /// Which of characters and bytes it computes, if either.
    pub(super) fn computed_text(&self) -> Option<Domain> {
        let rust = self.definition.output_type.as_ref().filter(|rust| rust.is_computed)?;
        match rust.spelling.as_str() {
            "char" => Some(Domain::Char),
            "u8" => Some(Domain::Byte),
            _ => None,
        }
    }

    /// For a machine that computes characters or bytes.
    pub(super) fn translate_computed(&self) -> Option<TokenStream> {
        let writes = self.computed_text()?;
        let body = quote! {
            let mut __stream = Self::stream();
            __stream.feed(__input, |__symbol| __output.push(__symbol))?;
            __stream.finish(|__symbol| __output.push(__symbol))
        };
        let appending = self.appending(&writes, &body);
        Some(quote!(__v1::with_alloc! { #appending }))
    }
}
