//! The methods by which a machine that stands alone reads strings: all by its `step`.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use crate::theory::finite::{Arity, Domain, Kind};

impl Emitter<'_> {
    pub(super) fn standalone_methods(&self) -> Option<TokenStream> {
        if !self.reads_text() {
            return None;
        }
        let (visibility, state, input) =
            (&self.header.visibility, &self.state_type, &self.input.tokens);
        let (generics, output) = (self.generics(), &self.output.tokens);
        let (stream, arguments, whole) = match self.machine.kind {
            Kind::Acceptor => (quote!(Stream), None, Some(self.accepts_by_steps())),
            _ if self.writes_text() => {
                (quote!(TextStream), Some(output), self.translate_by_steps())
            }
            _ => (quote!(ValueStream), Some(output), self.translate_by_steps()),
        };
        Some(quote! {
            #whole

            /// A run that is fed its input in chunks, and allocates nothing.
            #visibility const fn stream #generics() -> __v1::machine::#stream<#state, #input, #arguments> {
                __v1::machine::#stream::new(Self::new().state)
            }
        })
    }

    fn accepts_by_steps(&self) -> TokenStream {
        let visibility = &self.header.visibility;
        let (parameter, symbols) = match self.machine.input {
            Domain::Char => (quote!(&__v1::str), quote!(__input.chars())),
            _ => (quote!(impl __v1::AsRef<[__v1::u8]>), quote!(__input.as_ref().iter().copied())),
        };
        quote! {
            /// Whether the whole input is accepted.
            #[must_use]
            #visibility fn accepts(__input: #parameter) -> __v1::bool {
                let mut __machine = Self::new();
                #symbols.all(|__symbol| __machine.step(__symbol).is_ok()) && __machine.is_accepting()
            }
        }
    }

    /// For a machine that writes characters or bytes.
    fn translate_by_steps(&self) -> Option<TokenStream> {
        let writes =
            if self.writes_text() { self.machine.output.clone() } else { self.computed_text()? };
        let translate = quote! {
            __v1::machine::translate(Self::new().state, __input.as_ref(), |__symbol| __output.push(__symbol))
        };
        let appending = self.appending(&writes, &translate);
        let own = match self.machine.input {
            Domain::Char => quote!(__v1::String::from(&__input[..__at])),
            _ => quote!(__input[..__at].to_vec()),
        };
        let borrowing = self.borrowing(&quote! {
            let __output = __v1::machine::translate_if_changed(Self::new().state, __input.as_ref(), |__at| #own)?;
            __v1::Ok(__output.map_or(__v1::Cow::Borrowed(__input), __v1::Cow::Owned))
        });
        Some(quote!(#appending #borrowing))
    }

    /// What streams know the machine by.
    pub(super) fn standalone_impl(&self) -> Option<TokenStream> {
        if !self.reads_text() {
            return None;
        }
        let (name, state, input) = (&self.header.name, &self.state_type, &self.input.tokens);
        let is_acceptor = self.machine.kind == Kind::Acceptor;
        let output = if is_acceptor { &quote!(__v1::Infallible) } else { &self.output.tokens };
        let write = quote!(__write: &mut impl FnMut(#output));
        let written = |value: TokenStream| match self.machine.arity {
            _ if is_acceptor => quote!(#value;),
            Arity::One => quote!(__write(#value);),
            _ => quote!(#value.into_iter().for_each(__write);),
        };
        let open = (self.machine.kind == Kind::Moore).then(|| {
            let first = written(quote!(#name::from_state(self).output()));
            quote!(fn open(self, #write) { #first })
        });
        let step = written(quote!(__machine.step(__symbol).ok()?));
        let close = match is_acceptor {
            true => quote!(#name::from_state(self).is_accepting()),
            false => quote! {
                #name::from_state(self).finish().map(|__output| __output.into_iter().for_each(__write)).is_ok()
            },
        };
        let generics = self.generics();
        Some(quote! {
            impl #generics __v1::machine::Machine<#input, #output> for #state {
                #open

                #[inline]
                fn next(self, __symbol: #input, #write) -> __v1::Option<Self> {
                    let mut __machine = #name::from_state(self);
                    #step
                    __v1::Some(__machine.state)
                }

                fn close(self, #write) -> __v1::bool { #close }
            }
        })
    }
}
