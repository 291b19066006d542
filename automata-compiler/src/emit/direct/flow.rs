//! A [`Flow`] as labelled blocks and loops.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use crate::emit::literal::number;
use crate::plan::direct::{Flow, Jump, NodeId, Shape, Transfer};

/// Writes a node's statements, given the statements of each of its jumps. It must use each exactly
/// once, and never run off its end. It may use that of [`Flow::onward`] after a `match`.
pub type NodeWriter<'a> = dyn FnMut(NodeId, Vec<TokenStream>) -> TokenStream + 'a;

/// Statements that never run off their end. They may declare a variable named `__goal`.
pub fn flow(flow: &Flow, node: &mut NodeWriter<'_>) -> TokenStream {
    let code = Writer { flow, node, breaks: Vec::new() }.shape(&flow.root);
    if flow.jumps.len() > flow.node_count { quote!(let mut __goal: u32; #code) } else { code }
}

struct Writer<'a, 'b> {
    flow: &'a Flow,
    node: &'a mut NodeWriter<'b>,
    /// The target of each `break` so far.
    breaks: Vec<NodeId>,
}

/// Statements of a region.
struct Part {
    code: TokenStream,
    /// The index of its first `break`, among all.
    first_break: usize,
}

fn label(kind: &str, node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", node.0), Span::call_site())
}

impl Writer<'_, '_> {
    fn shape(&mut self, shape: &Shape) -> TokenStream {
        match shape {
            Shape::Node(node) => self.node(*node),
            Shape::Region { head, is_loop, first, rest } => {
                let code = self.sequence(first, rest);
                let label = label("again", *head);
                if *is_loop { quote!(#label: loop { #code }) } else { code }
            }
        }
    }

    /// Each of `rest` follows a block, which begins as late as the jumps out of it allow.
    fn sequence(&mut self, first: &Shape, rest: &[Shape]) -> TokenStream {
        let mut parts = vec![self.part(first)];
        for next in rest {
            let earliest = self.breaks.iter().position(|&target| target == next.head());
            let earliest = earliest.unwrap_or(0);
            let from = parts.iter().rposition(|part| part.first_break <= earliest);
            let enclosed = parts.split_off(from.unwrap_or(0));
            let first_break = enclosed[0].first_break;
            let label = label("to", next.head());
            let code = enclosed.into_iter().map(|part| part.code);
            parts.push(Part { code: quote!(#label: { #(#code)* }), first_break });
            parts.push(self.part(next));
        }
        parts.into_iter().map(|part| part.code).collect()
    }

    fn part(&mut self, shape: &Shape) -> Part {
        let first_break = self.breaks.len();
        Part { code: self.shape(shape), first_break }
    }

    fn node(&mut self, node: NodeId) -> TokenStream {
        let sites = &self.flow.jumps[node.index()];
        let mut jumps: Vec<TokenStream> = sites.iter().map(|jump| self.jump(jump)).collect();
        if node.index() < self.flow.node_count {
            return (self.node)(node, jumps);
        }
        let last = jumps.pop();
        let goals = sites.iter().map(|jump| number(jump.target().0));
        quote!(match __goal { #(#goals => { #jumps })* _ => { #last } })
    }

    fn jump(&mut self, jump: &Jump) -> TokenStream {
        let choose = jump.goal.map(|goal| number(goal.0)).map(|goal| quote!(__goal = #goal;));
        let transfer = match &jump.transfer {
            Transfer::Inline(shape) => self.shape(shape),
            Transfer::Break => {
                self.breaks.push(jump.via);
                let label = label("to", jump.via);
                quote!(break #label;)
            }
            Transfer::Continue => {
                let label = label("again", jump.via);
                quote!(continue #label;)
            }
        };
        quote!(#choose #transfer)
    }
}
