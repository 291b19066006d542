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
#[cfg(feature = "source")]
mod standalone;
#[cfg(feature = "machines")]
pub mod statechart;
mod step;
mod symbol_type;
mod tables;
mod transducer;
mod translate;

pub use arms::SymbolTests;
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
    let mut plan = FinitePlan::new(&definition.machine, states(definition))
        .map_err(|refusal| refusal.diagnostic().at(header.place))?;
    if definition.is_computed() {
        plan.step_by_step();
    }
    let emitter = Emitter::new(header, definition, &plan, None);
    Ok(emitter.item(runtime, None, Some(emitter.tables())))
}

/// The same for a file that stands alone.
#[cfg(feature = "source")]
pub fn standalone_item(
    header: &Header,
    definition: &Definition,
    runtime: &TokenStream,
    tests: &dyn SymbolTests,
) -> Result<TokenStream, Diagnostic> {
    let plan = FinitePlan::by_match(&definition.machine, states(definition))
        .map_err(|refusal| refusal.diagnostic().at(header.place))?;
    let emitter = Emitter::new(header, definition, &plan, Some(tests));
    Ok(emitter.item(runtime, emitter.standalone_methods(), emitter.standalone_impl()))
}

fn states(definition: &Definition) -> States {
    if definition.origin == Origin::Declared { States::Declared } else { States::Opaque }
}

impl<'a> Emitter<'a> {
    fn new(
        header: &'a Header,
        definition: &'a Definition,
        plan: &'a FinitePlan,
        standalone: Option<&'a dyn SymbolTests>,
    ) -> Self {
        let (name, machine) = (&header.name, &plan.machine);
        Self {
            header,
            definition,
            plan,
            machine,
            state_type: Companion::State.of(name),
            state_variants: (states(definition) == States::Declared)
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
            standalone,
        }
    }

    fn item(
        &self,
        runtime: &TokenStream,
        more_methods: Option<TokenStream>,
        more_items: Option<TokenStream>,
    ) -> TokenStream {
        let Header { visibility, name, attributes, .. } = self.header;
        let own_attributes =
            attributes.iter().filter(|attribute| !attribute.path().is_ident("derive"));
        let (state_type, docs, shared) =
            (&self.state_type, self.machine_docs(), type_attributes(self.header));
        let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let (types, type_impls) = self.supporting_types();
        let start = self.state(self.machine.starts[0]);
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
                    #more_methods
                }

                impl __v1::machine::Default for #name {
                    fn default() -> Self {
                        Self::new()
                    }
                }

                #type_impls
                #more_items
            };
        }
    }
}
