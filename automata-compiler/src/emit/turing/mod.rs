//! A deterministic Turing machine's `run`.

use proc_macro2::TokenStream;
use quote::quote;

use super::classifier::classes;
use super::literal::number;
use super::unit_struct::{Code, declare, requiring_alloc};
use crate::plan::turing::{Arm, TuringPlan};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::Header;
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::{Extent, Shift, Turing};

pub fn item(
    header: &Header,
    machine: &Turing,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let plan = TuringPlan::new(machine).map_err(|why| why.at(header.place))?;
    let code = code(header, machine, &plan, runtime);
    Ok(declare(header, plan.summary(), code, runtime))
}

fn code(header: &Header, machine: &Turing, plan: &TuringPlan, runtime: &TokenStream) -> Code {
    let Header { visibility, name, .. } = header;
    let (classes, is_bounded) =
        (classes(&plan.classifier), machine.extent == Extent::LinearBounded);
    let symbols = plan.symbols.iter().map(|symbol| match symbol.and_then(char::from_u32) {
        Some(symbol) => quote!(Some(#symbol)),
        None => quote!(None),
    });
    let states = machine.states.iter().map(|state| {
        let (name, accepts) = (&state.name, state.accepts);
        quote!((#name, #accepts))
    });
    let accepting =
        (0..machine.states.len()).filter(|&state| machine.states[state].accepts).map(number);
    let (blank, start, tapes) =
        (number(plan.blank), number(machine.start.0), number(machine.tapes));
    let arms = plan.arms.iter().map(arm);
    // An input outside the alphabet goes to a machine that has no move and does not accept.
    let guard = machine.inputs.as_ref().map(|alphabet| {
        let ranges = alphabet.ranges().iter().map(|&(first, last)| (number(first), number(last)));
        let ranges = ranges.map(|(first, last)| quote!((#first, #last)));
        let start_name = &machine.state(machine.start).name;
        quote! {
            static ALPHABET: &[(::core::primitive::u32, ::core::primitive::u32)] = &[#(#ranges),*];
            static REFUSAL: Program = Program { start: 0, states: &[(#start_name, false)], ..PROGRAM };
            let is_input = |symbol| ALPHABET.iter().any(|&(first, last)| (first..=last).contains(&symbol));
            if !input.chars().map(::core::primitive::u32::from).all(is_input) {
                return REFUSAL.run::<#tapes>(input, limits, |_| Ok(()));
            }
        }
    });
    let methods = quote! {
        impl #name {
            /// Runs the machine on an input until it halts, or reaches one of the limits.
            #visibility fn run(input: &__v1::str, limits: __v1::turing::Limits) -> __v1::turing::Run {
                use #runtime::__v1::turing::{Left, Program, Right, Stay};
                use #runtime::__v1::{Classes, Halves, None, Ok, Some, Trie};
                static PROGRAM: Program = Program {
                    classes: #classes,
                    symbols: &[#(#symbols),*],
                    blank: #blank,
                    is_bounded: #is_bounded,
                    start: #start,
                    states: &[#(#states),*],
                };
                #guard
                PROGRAM.run::<#tapes>(input, limits, |machine| loop {
                    match (machine.state, machine.read()) {
                        #(#arms)*
                        #((#accepting, _) => return Ok(()),)*
                        _ => if !machine.extend()? { return Ok(()); },
                    }
                })
            }
        }
    };
    Code {
        summary: " A Turing machine.",
        companion: None,
        items: requiring_alloc("a Turing machine", &methods),
    }
}

fn pattern(cells: &SymbolSet) -> TokenStream {
    let ranges = cells.ranges().iter().map(|&(first, last)| match (number(first), number(last)) {
        (only, _) if first == last => quote!(#only),
        (first, last) => quote!(#first..=#last),
    });
    quote!(#(#ranges)|*)
}

fn effect(&(write, shift): &(Option<u8>, Shift)) -> TokenStream {
    let write = write.map(number).map_or_else(|| quote!(None), |cell| quote!(Some(#cell)));
    match shift {
        Shift::Left => quote!((#write, Left)),
        Shift::Right => quote!((#write, Right)),
        Shift::Stay => quote!((#write, Stay)),
    }
}

fn arm(arm: &Arm) -> TokenStream {
    let (from, to, reads) = (number(arm.from.0), number(arm.to.0), arm.reads.iter().map(pattern));
    let action = match arm.swept_tape() {
        Some(tape) => {
            let (effect, run, tape) =
                (effect(&arm.effects[tape]), pattern(&arm.reads[tape]), number(tape));
            quote!(sweep(#tape, #effect, |cell| ::core::matches!(cell, #run)))
        }
        None => {
            let effects = arm.effects.iter().map(effect);
            quote!(step([#(#effects),*], #to))
        }
    };
    quote!((#from, [#(#reads),*]) => machine.#action?,)
}
