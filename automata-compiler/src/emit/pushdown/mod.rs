//! A pushdown automaton's `accepts`, and a deterministic one's `stream`.

use proc_macro2::TokenStream;
use quote::quote;

use super::classifier::{classes, shared_classes};
use super::grammar::tables_method;
use super::literal::number;
use super::unit_struct::{Code, accepts_method, declare, requiring_alloc, symbol_type};
use crate::plan::pushdown::{Direct, PushdownPlan};
use crate::support::diagnostic::Diagnostic;
use crate::support::ids::ClassId;
use crate::syntax::spec::Header;
use crate::theory::finite::Domain;
use crate::theory::pushdown::{Acceptance, Move, Pushdown, StackId};

pub fn item(
    header: &Header,
    machine: &Pushdown,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let plan = PushdownPlan::new(machine).map_err(|why| why.at(header.place))?;
    let code = code(header, &machine.domain, &plan, runtime);
    Ok(declare(header, plan.summary(), code, runtime))
}

fn code(header: &Header, domain: &Domain, plan: &PushdownPlan, runtime: &TokenStream) -> Code {
    let (body, others) = match plan {
        PushdownPlan::Direct(direct) => {
            (quote!({ Self::stream().accepts(input) }), stream_methods(header, direct, runtime))
        }
        PushdownPlan::General(text, tables, _) => {
            (quote!({ Self::__tables().accepts(input) }), tables_method(text, tables, runtime))
        }
    };
    let (name, accepts) = (&header.name, accepts_method(header, domain, &body));
    let items = requiring_alloc("a pushdown automaton", &quote!(impl #name { #accepts #others }));
    let classes = match plan {
        PushdownPlan::Direct(_) => None,
        PushdownPlan::General(text, ..) => Some(shared_classes(&text.classifier)),
    };
    Code { summary: " A pushdown automaton.", companion: None, items: quote!(#classes #items) }
}

/// From the bottom up.
fn stack(symbols: &[StackId]) -> TokenStream {
    let symbols = symbols.iter().rev().map(|symbol| number(symbol.0));
    quote!(#(#symbols),*)
}

fn stream_methods(header: &Header, plan: &Direct, runtime: &TokenStream) -> TokenStream {
    let (visibility, machine) = (&header.visibility, &plan.stepper.machine);
    let (symbol, start, initial) =
        (symbol_type(&machine.domain), number(machine.start.0), stack(&machine.initial_stack));
    let names = machine.states.iter().map(|state| &state.name);
    let ends = machine
        .state_ids()
        .filter(|state| plan.stepper.may_end[state.index()])
        .map(|s| number(s.0));
    let is_empty =
        (machine.acceptance == Acceptance::EmptyStack).then(|| quote!(&&stack.is_empty()));
    let arms = machine.moves.iter().zip(&plan.reads).map(|(step, read)| arm(step, read));
    let classes = classes(&plan.classifier);
    quote! {
        /// A run that is fed its input in chunks.
        #visibility fn stream() -> __v1::machine::PushdownStream<#symbol> {
            const NAMES: &[&__v1::str] = &[#(#names),*];
            __v1::machine::PushdownStream::new(#start, &[#initial], Self::__advance, |state| NAMES[state])
        }

        fn __advance(
            mut state: __v1::usize,
            stack: &mut __v1::machine::Vec<__v1::u16>,
            input: &[__v1::u8],
            accepts: &mut __v1::bool,
        ) -> (__v1::usize, __v1::usize) {
            use #runtime::__v1::{Classes, Halves, Trie, usize};
            const CLASSES: Classes = #classes;
            const FINAL_STATES: &[usize] = &[#(#ends),*];
            let mut at = 0;
            loop {
                let (class, width) = if at < input.len() {
                    CLASSES.at(input, at)
                } else {
                    *accepts |= FINAL_STATES.contains(&state) #is_empty;
                    (usize::MAX, 0)
                };
                state = match (state, class, stack.as_slice()) {
                    #(#arms)*
                    _ => return (state, at),
                };
            }
        }
    }
}

fn arm(step: &Move, read: &[ClassId]) -> TokenStream {
    let (from, to, top) = (number(step.from.0), number(step.to.0), stack(&step.pop));
    let classes = read.iter().map(|class| number(class.0));
    let (class, advance) = if read.is_empty() {
        (quote!(_), None)
    } else {
        (quote!(#(#classes)|*), Some(quote!(at += width;)))
    };
    // What is popped and pushed back stays where it is.
    let kept =
        step.pop.iter().rev().zip(step.push.iter().rev()).take_while(|(a, b)| a == b).count();
    let (popped, pushed) = (number(step.pop.len() - kept), &step.push[..step.push.len() - kept]);
    let pop = (step.pop.len() > kept).then(|| quote!(stack.truncate(stack.len() - #popped);));
    let push = match (pushed.len(), stack(pushed)) {
        (0, _) => None,
        (1, symbol) => Some(quote!(stack.push(#symbol);)),
        (_, symbols) => Some(quote!(stack.extend_from_slice(&[#symbols]);)),
    };
    quote!((#from, #class, [.., #top]) => { #pop #push #advance #to })
}
