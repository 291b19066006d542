//! A whole regex as one constant expression.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::backtrack::backtracker;
use super::nfa::{bit_nfa, nfa};
use super::prefilter::{anchor, byte_class, prefilter, prefixes, requirements, retreat};
use super::{around, code, tables};
use crate::emit::classifier::classes;
use crate::emit::literal::{bytes, number, optional};
use crate::plan::regex::{
    Anchor, Attempter, ByteSet, Duty, GroupFinder, Machine, PikeUse, Reading, RegexPlan,
};
use crate::theory::regex::Input;

/// An expression of type `Regex`, or of `bytes::Regex`.
pub fn regex(plan: &RegexPlan, runtime: &TokenStream) -> TokenStream {
    in_module(
        plan.pattern.input,
        items(plan),
        plan.beyond_inline_capacity(),
        &quote!(Regex),
        runtime,
    )
}

/// A module of its own keeps the user's names out of the code, and ours out of theirs. As a constant,
/// the value can be borrowed for ever.
pub(super) fn in_module(
    input: Input,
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
    let flavour = (input == Input::Bytes).then(|| quote!(bytes::));
    quote!({
        #[allow(unused, unreachable_pub, irrefutable_let_patterns, clippy::all, clippy::pedantic, clippy::nursery)]
        mod compiled {
            use #runtime::__v2::search::*;
            #needs_alloc
            #items
        }
        const { #runtime::#flavour #kind::__v1(&compiled::PROGRAM) }
    })
}

/// An expression of type `Input`.
pub(super) fn input(input: Input) -> TokenStream {
    if input == Input::Text { quote!(Input::Text) } else { quote!(Input::Bytes) }
}

/// An expression of type `Symbols`, which refers to `CLASSES`.
pub(super) fn symbols(reading: &Reading) -> TokenStream {
    let context =
        reading.context.as_ref().map(classes).map_or(quote!(CLASSES), |context| quote!(&#context));
    let sides = bytes(&reading.sides.iter().map(|&side| side as u8).collect::<Vec<_>>());
    quote!(Symbols::new(CLASSES, #context, #sides))
}

/// `static PROGRAM`, and the items that it refers to.
pub(super) fn items(plan: &RegexPlan) -> TokenStream {
    let mut writer = Writer { plan, calls: TokenStream::new(), items: TokenStream::new() };
    writer.places();
    writer.attempts();
    writer.fallbacks();
    writer.groups();
    let Writer { calls, mut items, .. } = writer;

    let (source, input) = (&plan.pattern.source, input(plan.pattern.input));
    let (classes, mut symbols) = (classes(&plan.reading.classifier), symbols(&plan.reading));
    let mut machine = match &plan.machine {
        Machine::Dfa(dfa) => tables::table(dfa),
        Machine::Nfa => nfa(&plan.nfa),
    };
    if !plan.nfa.bodies.is_empty() {
        let arounds = around::arounds(plan);
        items.extend(quote!(const NFA: Nfa = #machine; const AROUNDS: &Arounds = &#arounds;));
        (machine, symbols) = (quote!(NFA), quote!(#symbols.arounds(AROUNDS)));
    }
    if !items.is_empty() {
        items.extend(quote!(const SYMBOLS: &Symbols = &#symbols;));
        symbols = quote!(*SYMBOLS);
    }
    let machine = match &plan.machine {
        Machine::Dfa(_) => wrap(quote!(Machine::Dfa), machine),
        Machine::Nfa => wrap(quote!(Machine::Nfa), machine),
    };
    let (whole, first) = (retreat(&plan.whole), byte_class(plan.first));
    quote! {
        pub static PROGRAM: Program = Program::new(#source, #input, #symbols, #machine, #whole, #first) #calls;
        const CLASSES: &Classes = &#classes;
        #items
    }
}

fn wrap(function: TokenStream, argument: TokenStream) -> TokenStream {
    quote!(#function(#argument))
}

/// Collects the calls that build a program, and the functions that they name.
struct Writer<'a> {
    plan: &'a RegexPlan,
    calls: TokenStream,
    items: TokenStream,
}

impl Writer<'_> {
    fn call(&mut self, method: TokenStream, argument: Option<TokenStream>) {
        self.calls.extend(argument.map(|argument| quote!(.#method(#argument))));
    }

    fn places(&mut self) {
        let plan = self.plan;
        self.call(quote!(anchor), anchor(plan.anchor));
        if let Anchor::Both(Some(longest @ ..=0xFFFF)) = plan.anchor {
            self.call(quote!(longest_input), Some(number(longest).into_token_stream()));
        }
        self.call(quote!(openings), plan.openings.as_ref().map(prefixes).map(|it| quote!(&#it)));
        self.call(quote!(last), (plan.last != ByteSet::ALL).then(|| byte_class(plan.last)));
        self.call(quote!(prefilter), prefilter(&plan.prefilter));
        self.call(quote!(requirement), requirements(&plan.requirements, &plan.whole));
        self.call(quote!(futile), (!plan.futile.is_empty()).then(|| byte_class(plan.futile)));
    }

    fn attempts(&mut self) {
        let plan = self.plan;
        let is_by_groups = plan.group_code.as_ref().is_some_and(|code| code.duty == Duty::All);
        let function = match &plan.attempter {
            Attempter::Code(_) if is_by_groups => {
                Some(code::attempt_by_groups(2 * plan.pattern.group_names.len()))
            }
            Attempter::Code(direct) => Some(code::attempt(direct)),
            Attempter::Late(late) => Some(around::attempt(late)),
            Attempter::Backtracker | Attempter::Machine => None,
        };
        self.call(quote!(code), function.as_ref().map(|_| quote!(attempt)));
        self.items.extend(function);
        if let Some(test) = &plan.test {
            self.items.extend(code::is_match(test));
            self.calls.extend(quote!(.test(is_match)));
        }
        let method = match plan.attempter {
            Attempter::Backtracker => quote!(backtrack),
            _ => quote!(backtrack_for_groups),
        };
        let class_count = plan.nfa.alphabet.class_count();
        self.call(method, plan.backtracker.as_ref().map(|steps| backtracker(steps, class_count)));
    }

    fn fallbacks(&mut self) {
        let plan = self.plan;
        self.call(quote!(sweep), plan.sweep.as_ref().map(tables::sweep));
        let nfa = plan.bit_nfa.as_ref().map(|nfa| bit_nfa(nfa, plan.small_dfa.as_ref()));
        self.call(quote!(bit_nfa), nfa);
        let pike = match (plan.pike, &plan.machine) {
            (PikeUse::Never, Machine::Dfa(_)) | (PikeUse::Always, Machine::Nfa) => None,
            (PikeUse::Never, _) => Some(quote!(PikeUse::Never)),
            (PikeUse::IfRereading, _) => Some(quote!(PikeUse::IfRereading)),
            (PikeUse::Always, _) => Some(quote!(PikeUse::Always)),
        };
        self.call(quote!(pike), pike);
    }

    fn groups(&mut self) {
        let plan = self.plan;
        let names = &plan.pattern.group_names;
        if names.len() > 1 || plan.pattern.static_group_count != Some(1) {
            let names = names.iter().map(|name| optional(name.as_ref()));
            let static_count = optional(plan.pattern.static_group_count.map(number));
            self.calls.extend(quote!(.group_names(&[#(#names),*], #static_count)));
        }
        if let Some(groups) = &plan.group_code {
            self.items.extend(code::attempt_groups(&groups.code, &groups.machine, 2 * names.len()));
            self.calls.extend(quote!(.group_code(attempt_groups)));
        }
        let finder = match &plan.group_finder {
            GroupFinder::Machine => None,
            GroupFinder::Tagged(machine) => {
                Some(wrap(quote!(GroupFinder::Tagged), tables::tagged_table(machine)))
            }
            GroupFinder::Nfa => Some(wrap(quote!(GroupFinder::Nfa), nfa(&plan.nfa))),
        };
        self.call(quote!(group_finder), finder);
    }
}
