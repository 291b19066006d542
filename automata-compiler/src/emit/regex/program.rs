//! A whole regex, or a set of them, as one constant expression.

use proc_macro2::TokenStream;
use quote::quote;

use super::backtrack::backtracker;
use super::scanner::{byte_class, retreat, scanner};
use super::{code, tables};
use crate::emit::classifier::classes;
use crate::emit::literal::{bytes, number, optional};
use crate::plan::regex::{Groups, LockstepUse, Machine, Plan, Scanner, SetPlan};
use crate::theory::regex::Input;
use crate::theory::regex::look::Side;

/// An expression of type `Regex`, or of `bytes::Regex`.
pub fn regex(plan: &Plan, runtime: &TokenStream) -> TokenStream {
    let (items, program) = program(plan);
    let items = quote!(pub static PROGRAM: Program = #program; #items);
    in_module(plan, items, plan.beyond_inline_capacity(), &quote!(Regex), runtime)
}

/// An expression of type `RegexSet`, or of `bytes::RegexSet`.
pub fn regex_set(plan: &SetPlan, runtime: &TokenStream) -> TokenStream {
    let (items, union) = program(&plan.union);
    let rules =
        tables::lists(plan.accepted.iter().map(|rules| rules.iter().map(|rule| rule.0).collect()));
    let sources = &plan.sources;
    let items = quote!(pub static PROGRAM: SetProgram = SetProgram::new(&[#(#sources),*], #union, #rules); #items);
    in_module(&plan.union, items, plan.beyond_inline_capacity(), &quote!(RegexSet), runtime)
}

/// A module of its own keeps the user's names out of the code, and ours out of theirs.
fn in_module(
    plan: &Plan,
    items: TokenStream,
    excess: Option<String>,
    kind: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    let needs_alloc = excess.map(|excess| {
        let message =
            format!("this regex has {excess}, so it needs the `alloc` feature of automata-runtime");
        quote!(#runtime::__v1::require_alloc!(#message);)
    });
    let flavour = (plan.pattern.input == Input::Bytes).then(|| quote!(bytes::));
    quote!({
        #[allow(unused, unreachable_pub, irrefutable_let_patterns, clippy::all, clippy::pedantic, clippy::nursery)]
        mod compiled {
            use #runtime::__v1::*;
            #needs_alloc
            #items
        }
        #runtime::#flavour #kind::__v1(&compiled::PROGRAM)
    })
}

/// The items that a program refers to, and the program as an expression.
fn program(plan: &Plan) -> (TokenStream, TokenStream) {
    let mut items = TokenStream::new();
    let source = &plan.pattern.source;
    let input = if plan.pattern.input == Input::Text { quote!(Text) } else { quote!(Bytes) };
    let machine =
        if let Machine::Dfa { .. } = plan.machine { quote!(Dfa(TABLE)) } else { quote!(Nfa(NFA)) };
    let (whole, first) = (retreat(&plan.whole), byte_class(plan.first));
    let mut program =
        quote!(Program::new(#source, Input::#input, *SYMBOLS, Machine::#machine, #whole, #first));

    if !matches!(plan.scanner, Scanner::Everywhere) {
        let scanner = scanner(&plan.scanner);
        program.extend(quote!(.scanner(#scanner)));
    }
    program.extend(plan.sweep.as_ref().map(tables::sweep).map(|sweep| quote!(.sweep(#sweep))));
    if !plan.futile.is_empty() {
        let futile = byte_class(plan.futile);
        program.extend(quote!(.futile(#futile)));
    }
    program.extend(match plan.lockstep {
        LockstepUse::Never => None,
        LockstepUse::IfRereading => Some(quote!(.lockstep(LockstepUse::IfRereading))),
        LockstepUse::Always => Some(quote!(.lockstep(LockstepUse::Always))),
    });
    if let Machine::Dfa { code: Some(direct), .. } = &plan.machine {
        items.extend(code::attempt(direct));
        program.extend(quote!(.code(attempt)));
    }
    if let Some(steps) = &plan.backtracker {
        items.extend(backtracker(steps, plan.nfa.alphabet.class_count()));
        program.extend(quote!(.backtracker(BACKTRACKER)));
    }
    if let Some(test) = &plan.test {
        items.extend(code::is_match(test));
        program.extend(quote!(.test(is_match)));
    }
    program.extend(groups(plan, &mut items));
    items.extend(constants(plan));
    (items, program)
}

/// The call that adds a program's groups, if it has any.
fn groups(plan: &Plan, items: &mut TokenStream) -> Option<TokenStream> {
    let names = &plan.pattern.group_names;
    let groups = match &plan.groups {
        Groups::None if plan.pattern.static_group_count == Some(1) => return None,
        Groups::None => quote!(None),
        Groups::Nfa => quote!(Nfa(NFA)),
        Groups::Tagged { machine, code: None } => {
            let table = tables::tagged_table(machine);
            quote!(Table(#table))
        }
        Groups::Tagged { machine, code: Some(direct) } => {
            items.extend(code::attempt_groups(direct, machine, 2 * names.len()));
            let table = optional(
                (plan.lockstep != LockstepUse::Never).then(|| tables::tagged_table(machine)),
            );
            quote!(Code(attempt_groups, #table))
        }
    };
    let names = names.iter().map(|name| optional(name.as_ref()));
    let static_count = optional(plan.pattern.static_group_count.map(number));
    Some(quote!(.groups(Groups::#groups, &[#(#names),*], #static_count)))
}

fn constants(plan: &Plan) -> TokenStream {
    let side_bytes =
        |sides: &[Side]| bytes(&sides.iter().map(|&side| side as u8).collect::<Vec<_>>());
    let (context, sides) = match &plan.context {
        Some((classifier, sides)) => {
            let context = classes(classifier);
            (quote!(&#context), side_bytes(sides))
        }
        None => (
            quote!(CLASSES),
            side_bytes(if plan.nfa.looks.is_empty() { &[] } else { &plan.nfa.sides }),
        ),
    };
    let classes = classes(&plan.classifier);
    let mut items = quote! {
        const SYMBOLS: &Symbols = &Symbols::new(CLASSES, #context, #sides);
        const CLASSES: &Classes = &#classes;
    };
    if let Machine::Dfa { dfa, .. } = &plan.machine {
        let table = tables::table(dfa);
        items.extend(quote!(const TABLE: Table = #table;));
    }
    if matches!(plan.machine, Machine::Nfa(_)) || matches!(plan.groups, Groups::Nfa) {
        let nfa = tables::nfa(&plan.nfa);
        items.extend(quote!(const NFA: Nfa = #nfa;));
    }
    items
}
