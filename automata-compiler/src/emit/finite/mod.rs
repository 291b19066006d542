//! Finite acceptors and transducers as Rust types.

mod acceptor;
mod arms;
mod attributes;
mod byte_set;
mod docs;
mod emitter;
mod enums;
mod matcher;
mod names;
mod outputs;
#[cfg(feature = "machines")]
pub mod statechart;
mod step;
mod symbol_type;
mod tables;
mod transducer;
mod translate;

pub use attributes::type_attributes;
pub use enums::named_enum;
pub use matcher::accepts_body;
pub use names::variants;

use proc_macro2::TokenStream;
use quote::quote;

use self::emitter::Emitter;
use self::symbol_type::SymbolType;
use super::Companion;
use crate::plan::finite::{FinitePlan, States};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::{Definition, Header, Origin};
use crate::theory::finite::Kind;

/// The types of a finite machine, with their methods.
pub fn item(
    header: &Header,
    definition: &Definition,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let states =
        if definition.origin == Origin::Declared { States::Declared } else { States::Opaque };
    let mut plan = FinitePlan::new(&definition.machine, states)
        .map_err(|refusal| refusal.diagnostic().at(header.place))?;
    if definition.is_computed() {
        plan.step_by_step();
    }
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
        let lints = attributes::generated_lints();
        quote! {
            #(#own_attributes)*
            #docs
            #shared
            #visibility struct #name {
                state: #state_type,
            }

            #(#conditions #types)*

            #conditions
            #lints
            const _: () = {
                use #runtime::{__v1, __v2};

                impl #name {
                    /// The machine in its start state.
                    #[must_use]
                    #visibility const fn new() -> Self {
                        Self { state: #start }
                    }

                    /// The machine in a state that it was in earlier.
                    #[must_use]
                    #visibility const fn from_state(__state: #state_type) -> Self {
                        Self { state: __state }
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
}
