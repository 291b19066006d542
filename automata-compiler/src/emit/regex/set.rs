//! A set of regexes as one constant expression.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::prefilter::screen;
use super::program::{in_module, input, items, symbols};
use super::tables;
use crate::emit::literal::{number, optional, words};
use crate::plan::regex::set::{JointDfa, SetPlan, Shortcut, Team};
use crate::theory::regex::thompson::RuleId;

/// An expression of type `RegexSet`, or of `bytes::RegexSet`.
pub fn regex_set(plan: &SetPlan, runtime: &TokenStream) -> TokenStream {
    let names: Vec<_> = (0..plan.members.len()).map(|index| format_ident!("m{index}")).collect();
    let members = plan.members.iter().map(items);
    let sources = plan.members.iter().map(|member| &member.pattern.source);
    let (teams, kind) = (plan.teams.iter().map(team), input(plan.input));
    let shortest = number(plan.members.iter().map(|member| member.whole.min).min().unwrap_or(0));
    let items = quote! {
        pub static PROGRAM: SetProgram =
            SetProgram::new(&[#(#sources),*], #kind, &[#(&#names::PROGRAM),*], &[#(#teams),*], #shortest);
        #(mod #names { use #runtime::__v2::search::*; #members })*
    };
    in_module(plan.input, items, plan.beyond_inline_capacity(), &quote!(RegexSet), runtime)
}

fn numbers(members: &[RuleId]) -> Vec<u32> {
    members.iter().map(|member| member.0).collect()
}

fn team(team: &Team) -> TokenStream {
    let (members, worth_below) =
        (words(&numbers(&team.members)), optional(team.worth_below.map(number)));
    let shortcut = match &team.shortcut {
        Shortcut::None => quote!(None),
        Shortcut::Screen(plan) => {
            let screen = screen(plan);
            quote!(Screen(&#screen))
        }
        Shortcut::Joint(plan) => joint(plan),
    };
    quote!(Team::new(#members, Shortcut::#shortcut, #worth_below))
}

fn joint(joint: &JointDfa) -> TokenStream {
    let classes = crate::emit::classifier::classes(&joint.reading.classifier);
    let (symbols, table) = (symbols(&joint.reading), tables::table(&joint.dfa));
    let members = tables::lists(joint.accepted.iter().map(|members| numbers(members)));
    quote!(Joint({
        const CLASSES: &Classes = &#classes;
        &JointDfa::new(#symbols, #table, #members)
    }))
}
