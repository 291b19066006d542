//! The states of a DFA as statements.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::flow::flow;
use crate::emit::literal::{bytes, number};
use crate::plan::direct::{Advance, Arm, Branch, Direct, Key, Node, SkipWhen};
use crate::theory::regex::determinise::ActionId;
use crate::theory::symbols::SymbolSet;

/// What a machine's actions mean. `at` is the position before the symbol that is being read.
pub trait Hooks {
    /// Statements for an action after which the run goes on.
    fn act(&self, action: ActionId) -> TokenStream;

    /// Statements that take an action, perhaps none, and leave.
    fn stop(&self, action: ActionId) -> TokenStream;

    /// An integer expression: which of the DFA's starts applies at `at`.
    fn start(&self) -> TokenStream;

    /// Statements that move `at` past a run of these bytes.
    fn skip(&self, stays: &SymbolSet) -> TokenStream {
        skip_run(stays)
    }
}

/// Statements that run the machine. They need `input: &[u8]`, `mut at: usize`, the names of the
/// runtime's support module and, if [`Direct::uses_classes`], `CLASSES`.
pub fn direct(code: &Direct, hooks: &dyn Hooks) -> TokenStream {
    flow(&code.flow, &mut |node, mut jumps| match &code.nodes[node.index()] {
        Node::Stop(action) => hooks.stop(*action),
        Node::Starts(groups) => {
            let (start, stop) = (hooks.start(), hooks.stop(ActionId::NONE));
            let groups = groups.iter().map(|group| {
                let starts = group.iter().map(|&start| number(start));
                quote!(#(#starts)|*)
            });
            quote!(match #start { #(#groups => { #jumps })* _ => { #stop } })
        }
        Node::Literal(text) => {
            let (length, text, stop) =
                (number(text.len()), bytes(text), hooks.stop(ActionId::NONE));
            quote!(if !has_at(input, at, #text) { #stop } at += #length; #(#jumps)*)
        }
        Node::Branch(node_branch) => {
            let onward = code.flow.onward(node).map(|site| std::mem::take(&mut jumps[site]));
            let code = branch(node_branch, jumps, hooks);
            quote!(#code #onward)
        }
    })
}

fn branch(branch: &Branch, jumps: Vec<TokenStream>, hooks: &dyn Hooks) -> TokenStream {
    let skip_at = |when| {
        branch.skip.as_ref().filter(|skip| skip.when == when).map(|skip| hooks.skip(&skip.stays))
    };
    let (skip, at_end) = (skip_at(SkipWhen::Entering), hooks.stop(branch.at_end));
    let mut jumps = jumps.into_iter();
    let mut bodies: Vec<TokenStream> = Vec::new();
    for (index, arm) in branch.arms.iter().enumerate() {
        bodies.push(arm_body(arm, skip_at(SkipWhen::AfterArm(index)), &mut jumps, hooks));
    }
    let Some(rest) = bodies.pop() else { return quote!(#skip #at_end) };
    if bodies.is_empty()
        && branch.arms[0].advance == Advance::Stop
        && branch.arms[0].action == branch.at_end
    {
        return quote!(#skip #at_end);
    }
    let patterns = branch.arms.iter().map(|arm| pattern(&arm.keys, branch.key));
    let (lookup, key) = match branch.key {
        Key::Byte | Key::ListedByte => (None, quote!(input[at])),
        Key::Class => (Some(quote!(let (class, width) = CLASSES.at(input, at);)), quote!(class)),
    };
    quote! {
        #skip
        if at >= input.len() { #at_end }
        #lookup
        match #key { #(#patterns => { #bodies })* _ => { #rest } }
    }
}

fn arm_body(
    arm: &Arm,
    skip: Option<TokenStream>,
    jumps: &mut impl Iterator<Item = TokenStream>,
    hooks: &dyn Hooks,
) -> TokenStream {
    let advance = match (arm.advance, skip) {
        (Advance::Stop, _) => return hooks.stop(arm.action),
        (Advance::Defer, _) => TokenStream::new(),
        (Advance::WideRun, _) => {
            let classes = pattern(&arm.keys, Key::Class);
            quote! {
                at += width;
                while at < input.len() && input[at] >= 0x80 {
                    let (#classes, width) = CLASSES.wide_at(input, at) else { break };
                    at += width;
                }
            }
        }
        (Advance::Symbol, Some(skip)) => quote!(at += width; if width == 1 { #skip }),
        (Advance::Symbol, None) => quote!(at += width;),
        (Advance::Byte, skip) => quote!(at += 1; #skip),
        (Advance::Char, skip) => quote!(at = after_char(input, at); #skip),
    };
    let (action, jump) = (arm.action.is_some().then(|| hooks.act(arm.action)), jumps.next());
    quote!(#action #advance #jump)
}

fn skip_run(stays: &SymbolSet) -> TokenStream {
    let stops = SymbolSet::bytes().difference(stays);
    let (function, set) = if stops.ranges().len() <= stays.ranges().len() {
        (quote!(skip_until), &stops)
    } else {
        (quote!(skip_while), stays)
    };
    let firsts = set.ranges().iter().map(|range| byte(range.0));
    let lasts = set.ranges().iter().map(|range| byte(range.1));
    quote!(at = #function(input, at, &[#((#firsts, #lasts)),*]);)
}

fn byte(symbol: u32) -> Literal {
    Literal::byte_character(symbol as u8)
}

pub fn pattern(keys: &SymbolSet, key: Key) -> TokenStream {
    let ranges = keys.ranges().iter().map(|&(first, last)| match key {
        // Single values become one jump table or bit test; ranges become comparisons.
        Key::Class => {
            let classes = (first..=last).map(number);
            quote!(#(#classes)|*)
        }
        Key::ListedByte if first < 0x80 || last - first < 0x7F => {
            let bytes = (first..=last).map(byte);
            quote!(#(#bytes)|*)
        }
        Key::Byte | Key::ListedByte => {
            let (low, high) = (byte(first), byte(last));
            match last - first {
                0 => quote!(#low),
                1 => quote!(#low | #high),
                _ => quote!(#low..=#high),
            }
        }
    });
    quote!(#(#ranges)|*)
}
