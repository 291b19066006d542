//! Statecharts as Rust types.

mod emitter;
mod events;
mod points;
mod text;

use proc_macro2::TokenStream;
use quote::quote;

use self::emitter::{ChartEmitter, Standalone, Stepping};
use super::attributes::{generated_lints, type_attributes};
use super::docs::MAX_ROWS;
use super::enums::named_enum;
use super::names::variants;
use super::symbol_type::SymbolType;
use crate::emit::Companion;
use crate::emit::markdown::code;
use crate::plan::finite::Refusal;
use crate::plan::finite::statechart::ChartPlan;
use crate::plan::summary::Summary;
use crate::support::diagnostic::Diagnostic;
use crate::support::ids::NfaStateId;
use crate::syntax::spec::{Chart, Header};
use crate::theory::finite::statechart::{ArmId, Statechart};

/// The types of a statechart, with their methods.
pub fn item(
    header: &Header,
    chart: &Chart,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let plan = plan(header, chart, ChartPlan::new)?;
    Ok(ChartEmitter::new(header, chart, None).item(plan.as_ref(), runtime))
}

/// The same for a file that stands alone.
#[cfg(feature = "source")]
pub fn standalone_item(
    header: &Header,
    chart: &Chart,
    runtime: &TokenStream,
    tests: &dyn super::arms::SymbolTests,
) -> Result<TokenStream, Diagnostic> {
    let plan = plan(header, chart, ChartPlan::plain)?;
    let points = plan.iter().flat_map(|plan| &plan.graph.points);
    let points = variants(points.map(|point| chart.machine.state(point.leaf).name.as_str()));
    let emitter = ChartEmitter::new(header, chart, Some(Standalone { tests, points }));
    Ok(emitter.item(plan.as_ref(), runtime))
}

/// `None` for a machine that reads neither characters nor bytes.
fn plan(
    header: &Header,
    chart: &Chart,
    make: fn(&Statechart) -> Result<ChartPlan, Refusal>,
) -> Result<Option<ChartPlan>, Diagnostic> {
    let plan = chart.machine.reads_text().then(|| make(&chart.machine)).transpose();
    plan.map_err(|refusal| refusal.diagnostic().at(header.place))
}

impl<'a> ChartEmitter<'a> {
    fn new(header: &'a Header, chart: &'a Chart, standalone: Option<Standalone<'a>>) -> Self {
        let machine = &chart.machine;
        Self {
            header,
            chart,
            machine,
            state_type: Companion::State.of(&header.name),
            variants: variants(machine.leaves().map(|leaf| machine.state(leaf).name.as_str())),
            input: SymbolType::new(
                &machine.input,
                chart.input_type.as_deref(),
                Companion::Input.of(&header.name),
            ),
            standalone,
        }
    }

    fn item(&self, plan: Option<&ChartPlan>, runtime: &TokenStream) -> TokenStream {
        let Header { visibility, name, attributes, .. } = self.header;
        let own_attributes =
            attributes.iter().filter(|attribute| !attribute.path().is_ident("derive"));
        let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let conditions = quote!(#(#conditions)*);
        let (docs, shared, lints) =
            (self.docs(plan), type_attributes(self.header), generated_lints());
        let (mut types, type_impls): (Vec<_>, Vec<_>) = self.enums().into_iter().unzip();
        types.extend(plan.map(|_| self.stream_type(runtime)));
        types.extend(plan.and_then(|_| self.point_enum()));
        let stepping = plan.map_or_else(|| self.by_match(), |plan| self.by_points(plan));
        let (fields, methods) = (&stepping.fields, self.methods(&stepping));
        let text_impls = plan.map(|plan| self.text_impls(plan));
        quote! {
            #(#own_attributes)*
            #docs
            #shared
            #visibility struct #name {
                #fields
            }

            #(#conditions #types)*

            #conditions
            #lints
            const _: () = {
                use #runtime::{__v1, __v2};

                impl #name {
                    #methods
                }

                impl __v1::machine::Default for #name {
                    fn default() -> Self {
                        Self::new()
                    }
                }

                #text_impls
                #(#type_impls)*
            };
        }
    }

    /// The declaration and the impls of each.
    fn enums(&self) -> Vec<(TokenStream, TokenStream)> {
        let names: Vec<String> =
            self.machine.leaves().map(|leaf| self.machine.state(leaf).name.clone()).collect();
        let attributes = |index| {
            self.chart.state_attributes.get(&NfaStateId::new(index)).map_or(&[][..], Vec::as_slice)
        };
        let state =
            named_enum(self.header, "state", &self.state_type, &self.variants, &names, &attributes);
        let input = self.input.generated.as_ref().map(|(name, variants, labels)| {
            named_enum(self.header, "input", name, variants, labels, &|_| &[])
        });
        [state].into_iter().chain(input).collect()
    }

    fn methods(&self, stepping: &Stepping) -> TokenStream {
        let Stepping { from_state, state, start, step, finish, .. } = stepping;
        let (visibility, state_type, input) =
            (&self.header.visibility, &self.state_type, &self.input.tokens);
        let (generics, context, step_error) = (self.generics(), self.context(), self.step_error());
        let first = self.state(self.machine.first_leaf(self.machine.start));
        let (started, finish_error) = match &self.chart.error {
            Some(error) => (
                quote!(__v1::Result<Self, __v2::machine::ActionError<#state_type, #error>>),
                step_error.clone(),
            ),
            None => (quote!(Self), quote!(__v1::machine::UnexpectedEnd<#state_type>)),
        };
        let start_errors = self.chart.error.as_ref().map(|_| {
            quote! {
                ///
                /// # Errors
                ///
                /// One of them failed.
            }
        });
        let step = step.as_ref().map(|body| {
            quote! {
                /// Reads one symbol, and makes the calls of its transition.
                ///
                /// # Errors
                ///
                /// There is no transition for it, or an action failed. The machine is then unchanged.
                #[inline]
                #visibility fn step #generics(&mut self, #context, __symbol: #input) -> __v1::Result<(), #step_error> {
                    #body
                }
            }
        });
        quote! {
            /// The machine in its start state, whose entry actions are not run.
            #[must_use]
            #visibility const fn new() -> Self {
                Self::from_state(#first)
            }

            /// The machine in its start state, after the entry actions that lead there.
            #start_errors
            #visibility fn start #generics(#context) -> #started {
                #start
            }

            /// The machine as it is just after entering a state.
            #[must_use]
            #visibility const fn from_state(__state: #state_type) -> Self {
                #from_state
            }

            /// The current state: the innermost, where states are nested.
            #[must_use]
            #visibility const fn state(&self) -> #state_type {
                #state
            }

            #step

            /// Ends the input, with the actions that this leads to.
            ///
            /// # Errors
            ///
            /// The input may not end in this state, or an action failed.
            #visibility fn finish #generics(self, #context) -> __v1::Result<(), #finish_error> {
                #finish
            }
        }
    }

    fn docs(&self, plan: Option<&ChartPlan>) -> TokenStream {
        let machine = self.machine;
        let mut lines = Vec::new();
        if !self.header.is_documented() {
            lines.push("A Mealy machine with a context.".to_owned());
        }
        if machine.states.len() + machine.arms.len() <= MAX_ROWS {
            lines
                .extend(["", "| State | Arm | Goes to |", "| --- | --- | --- |"].map(String::from));
            for state in machine.states.iter().chain([&machine.shared]) {
                let name = if state.name.is_empty() { "any".to_owned() } else { code(&state.name) };
                let mut rows: Vec<String> =
                    state.arms.iter().map(|&arm| self.row(&name, arm)).collect();
                rows.dedup();
                lines.extend(rows);
            }
        }
        let mut summary = ChartPlan::summary(plan, machine);
        if plan.is_some() && self.standalone.is_some() {
            summary = Summary { name: "match", reason: "it stands alone".to_owned() };
        }
        lines.extend([String::new(), summary.to_string()]);
        let lines =
            lines.into_iter().map(|line| if line.is_empty() { line } else { format!(" {line}") });
        quote!(#(#[doc = #lines])*)
    }

    fn row(&self, state: &str, arm: ArmId) -> String {
        let target =
            self.machine.arm(arm).target.map(|target| code(&self.machine.state(target).name));
        let label = self.chart.labels.arm(self.machine, arm);
        format!("| {state} | {} | {} |", code(&label), target.unwrap_or_default())
    }
}
