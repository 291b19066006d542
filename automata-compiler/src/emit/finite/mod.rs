//! Finite acceptors and transducers as Rust types.

mod acceptor;
mod docs;
mod enums;
mod matcher;
mod names;
mod outputs;
mod step;
mod tables;
mod transducer;

pub use docs::{code, plain};
pub use enums::named_enum;
pub use matcher::accepts_body;
pub use names::variants;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;

use super::Companion;
use super::literal::number;
use crate::plan::finite::{MachinePlan, States};
use crate::support::diagnostic::Diagnostic;
use crate::support::ids::NfaStateId;
use crate::syntax::spec::{Definition, Header, Origin, RustType, Totality};
use crate::theory::finite::{Domain, Kind, Machine};

const DERIVES: [&str; 6] = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"];

/// What every part of one machine's code is written from.
struct Emitter<'a> {
    header: &'a Header,
    definition: &'a Definition,
    plan: &'a MachinePlan,
    /// The one that `step` runs.
    machine: &'a Machine,
    state_type: Ident,
    /// `None` if the states are opaque numbers.
    state_variants: Option<Vec<Ident>>,
    input: SymbolType,
    output: SymbolType,
}

/// The Rust type of a machine's input or output symbols.
struct SymbolType {
    tokens: TokenStream,
    /// Each symbol of a domain that lists them.
    values: Vec<TokenStream>,
    /// The name, the variants and the labels of an enum that must be generated.
    generated: Option<(Ident, Vec<Ident>, Vec<String>)>,
}

impl SymbolType {
    fn new(domain: &Domain, rust: Option<&RustType>, enum_name: Ident) -> Self {
        let plain = |tokens, values| Self { tokens, values, generated: None };
        match (rust, domain) {
            (Some(rust), _) => plain(
                rust.tokens.clone(),
                rust.values.iter().map(|value| value.tokens.clone()).collect(),
            ),
            (_, Domain::Char) => plain(quote!(__v1::char), Vec::new()),
            (_, Domain::Byte) => plain(quote!(__v1::u8), Vec::new()),
            (_, Domain::Bits(width)) => plain(unsigned(*width), Vec::new()),
            (_, Domain::Cubes { width, values }) => plain(
                unsigned(*width),
                values.iter().map(|cube| step::binary(cube.bits, *width)).collect(),
            ),
            (_, Domain::Named(labels)) => {
                let variants = variants(labels.iter().map(String::as_str));
                let values = variants.iter().map(|variant| quote!(#enum_name::#variant)).collect();
                Self {
                    tokens: quote!(#enum_name),
                    values,
                    generated: Some((enum_name, variants, labels.clone())),
                }
            }
        }
    }
}

/// The narrowest unsigned type of at least so many bits.
fn unsigned(bits: u32) -> TokenStream {
    let name = format_ident!("u{}", bits.next_power_of_two().max(8));
    quote!(::core::primitive::#name)
}

/// The types of a finite machine, with their methods.
pub fn item(
    header: &Header,
    definition: &Definition,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let states =
        if definition.origin == Origin::Declared { States::Declared } else { States::Opaque };
    let plan = MachinePlan::new(&definition.machine, states)
        .map_err(|refusal| refusal.diagnostic().at(header.place))?;
    let (name, machine) = (&header.name, &plan.machine);
    let emitter = Emitter {
        header,
        definition,
        plan: &plan,
        machine,
        state_type: Companion::State.of(name),
        state_variants: (states == States::Declared)
            .then(|| variants(machine.states.iter().map(|state| state.name.as_str()))),
        input: SymbolType::new(
            &machine.input,
            definition.input_type.as_deref(),
            Companion::Input.of(name),
        ),
        output: SymbolType::new(
            &machine.output,
            definition.output_type.as_deref(),
            Companion::Output.of(name),
        ),
    };
    Ok(emitter.item(runtime))
}

impl Emitter<'_> {
    fn item(&self, runtime: &TokenStream) -> TokenStream {
        let Header { visibility, name, attributes, .. } = self.header;
        let own_attributes =
            attributes.iter().filter(|attribute| !attribute.path().is_ident("derive"));
        let (state_type, docs, shared) =
            (&self.state_type, self.machine_docs(), type_attributes(self.header));
        let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let (types, type_impls) = self.supporting_types();
        let (tables, start) = (self.tables(), self.state(self.machine.starts[0]));
        let methods = match self.machine.kind {
            Kind::Acceptor => self.acceptor_methods(),
            _ => self.transducer_methods(),
        };
        let conditions = quote!(#(#conditions)*);
        quote! {
            #(#own_attributes)*
            #docs
            #shared
            #visibility struct #name {
                state: #state_type,
            }

            #(#conditions #types)*

            #conditions
            #[allow(clippy::all, clippy::pedantic, dead_code, deprecated, private_bounds, private_interfaces, unreachable_code, unreachable_patterns, unused_mut, unused_qualifications, unused_variables)]
            const _: () = {
                use #runtime::__v1;

                impl #name {
                    /// The machine in its start state.
                    #[must_use]
                    #visibility const fn new() -> Self {
                        Self { state: #start }
                    }

                    /// The machine in a state that it was in earlier.
                    #[must_use]
                    #visibility const fn from_state(state: #state_type) -> Self {
                        Self { state }
                    }

                    /// The current state.
                    #[must_use]
                    #visibility const fn state(&self) -> #state_type {
                        self.state
                    }

                    #methods
                }

                impl __v1::machine::Default for #name {
                    fn default() -> Self {
                        Self::new()
                    }
                }

                #type_impls
                #tables
            };
        }
    }

    /// An expression, or a pattern, of the state type.
    fn state(&self, state: NfaStateId) -> TokenStream {
        let (state_type, index) = (&self.state_type, number(state.0));
        match self.state_variants.as_ref().map(|variants| &variants[state.index()]) {
            Some(variant) => quote!(#state_type::#variant),
            None => quote!(#state_type(#index)),
        }
    }

    /// `match self.state`, with one arm for all the states that have the same `value`.
    fn by_state(&self, value: impl Fn(NfaStateId) -> TokenStream) -> TokenStream {
        let cases = self.machine.state_ids().map(|state| (self.state(state), value(state)));
        let (mut patterns, values) = step::grouped(cases);
        if let Some(last) = patterns.last_mut().filter(|_| self.state_variants.is_none()) {
            *last = quote!(_);
        }
        match &values[..] {
            [only] => only.clone(),
            _ => quote!(match self.state { #(#patterns => #values,)* }),
        }
    }

    fn step_error(&self) -> TokenStream {
        let (state, input) = (&self.state_type, &self.input.tokens);
        match self.definition.totality {
            Totality::Partial | Totality::WithinAlphabet => {
                quote!(__v1::machine::NoTransition<#state, #input>)
            }
            _ => quote!(__v1::machine::Infallible),
        }
    }

    /// A `const fn` cannot drop a value that has a destructor.
    fn constness(&self) -> Option<TokenStream> {
        let may_drop = self.definition.input_type.as_ref().is_some_and(|rust| rust.has_fields());
        (!may_drop).then(|| quote!(const))
    }
}

/// What every generated type derives, the user's own derives included.
pub fn type_attributes(header: &Header) -> TokenStream {
    type_attributes_without(header, None)
}

/// `by_hand` is a trait that is implemented, not derived.
fn type_attributes_without(header: &Header, by_hand: Option<&str>) -> TokenStream {
    let lists = header.attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let extra = lists.map(|list| {
        match list.parse_args_with(Punctuated::<syn::Path, syn::Token![,]>::parse_terminated) {
            Ok(paths) => {
                let is_ours =
                    |name: &Ident| name == "Default" || DERIVES.iter().any(|ours| name == ours);
                let is_new = |path: &&syn::Path| {
                    path.segments.last().is_some_and(|last| !is_ours(&last.ident))
                };
                let paths = paths.iter().filter(is_new).collect::<Vec<_>>();
                (!paths.is_empty()).then(|| quote!(#[derive(#(#paths),*)]))
            }
            Err(_) => Some(quote!(#list)),
        }
    });
    let ours = DERIVES
        .into_iter()
        .filter(|&name| Some(name) != by_hand)
        .map(|name| format_ident!("{name}"));
    quote! {
        #[derive(#(#ours),*)]
        #(#extra)*
        #[allow(clippy::all, clippy::pedantic, dead_code, non_camel_case_types)]
    }
}
