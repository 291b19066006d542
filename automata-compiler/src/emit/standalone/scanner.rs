//! A DFA as an enum of named states and one loop around a `match`, or else as a table.
//!
//! The code stands in a module of its own, and reads `input` at `at`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::file::File;
use super::symbols::{byte_set, bytes};
use crate::emit::finite::variants;
use crate::emit::literal::number;
use crate::emit::markdown;
use crate::plan::direct::Advance;
use crate::plan::standalone::scanner::{Block, BlockId, Choice, Code, Scanner, Shape, Step, Then};
use crate::plan::standalone::{Example, SparseTable};
use crate::theory::finite::Domain;
use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::look::{Side, Words};
use crate::theory::symbols::{SymbolSet, Unit};

/// What a machine's actions mean.
pub trait Actions {
    /// Statements for an action after which the scan goes on.
    fn act(&self, action: ActionId) -> TokenStream;

    /// An expression that takes an action, perhaps none, and leaves the loop.
    fn stop(&self, action: ActionId) -> TokenStream;

    /// What to call a state that leads to this action. Otherwise it is named after what it has read.
    fn name(&self, _goal: ActionId) -> Option<String> {
        None
    }
}

pub struct Writer<'a> {
    file: &'a File,
    code: &'a Code,
    unit: Unit,
    /// By block.
    names: Vec<Ident>,
}

impl<'a> Writer<'a> {
    pub fn new(file: &'a File, code: &'a Code, unit: Unit, actions: &dyn Actions) -> Self {
        let name = |block: &Block| {
            let Some(state) = block.state else { return "dead".to_owned() };
            match &code.names.examples[state.index()] {
                Some(example) if !example.symbols.is_empty() => actions
                    .name(code.names.goals[state.index()])
                    .unwrap_or_else(|| format!("after {}", describe(&example.last))),
                _ => "start".to_owned(),
            }
        };
        let names: Vec<String> = code.blocks.iter().map(name).collect();
        Self { file, code, unit, names: variants(names.iter().map(String::as_str)) }
    }

    pub fn state(&self, block: BlockId) -> TokenStream {
        let name = &self.names[block.index()];
        quote!(State::#name)
    }

    /// For each start of the DFA.
    pub fn starts(&self) -> Vec<TokenStream> {
        self.code.starts.iter().map(|&start| self.state(start)).collect()
    }

    /// Declares `State`.
    pub fn states(&self) -> TokenStream {
        let docs = self.code.blocks.iter().map(|block| {
            let example = self.code.names.examples[block.state?.index()].as_ref()?;
            let doc = (!example.symbols.is_empty()).then(|| self.show(example))?;
            Some(quote!(#[doc = #doc]))
        });
        let names = &self.names;
        quote! {
            #[derive(Clone, Copy)]
            enum State { #(#docs #names,)* }
        }
    }

    fn show(&self, Example { symbols, is_cut, .. }: &Example) -> String {
        let domain = if self.unit == Unit::Char { Domain::Char } else { Domain::Byte };
        let cut = if *is_cut { "... " } else { "" };
        format!(" After {cut}{}.", markdown::code(&domain.show_word(symbols)))
    }

    /// The loop, which needs `mut state`, `mut at`, and `watch` if a state is watched.
    pub fn run(&self, actions: &dyn Actions) -> TokenStream {
        let arms = BlockId::all(self.names.len()).zip(&self.code.blocks).map(|(id, block)| {
            let writer = BlockWriter { writer: self, actions, id };
            let (state, body) = (self.state(id), writer.block(block));
            quote!(#state => #body,)
        });
        quote!(loop { match state { #(#arms)* } })
    }

    pub fn is_watched(&self) -> bool {
        self.code.blocks.iter().any(|block| block.is_watched)
    }
}

/// A word for the symbols by which a state is entered.
fn describe(set: &SymbolSet) -> String {
    let has = |sample: &str| sample.chars().all(|symbol| set.contains(symbol.into()));
    let only = set.first().filter(|&first| set.len() <= 3 && first < 0x7F && first > 0x20);
    let word = match only.and_then(char::from_u32) {
        Some(digit) if digit.is_ascii_digit() && set.len() == 1 => return digit.to_string(),
        Some(other) if !other.is_ascii_digit() => {
            return variants([&*other.to_string()])[0].to_string();
        }
        _ if has("m5~") || has("m5!") => "any",
        _ if has("m5") || has("M5") || has("b5") || has("B5") => "word",
        _ if has("5") || has("1") => "digit",
        _ if has("m") || has("M") || has("b") || has("B") => "letter",
        _ if has(" ") => "space",
        _ if has("\n") => "line",
        _ => "other",
    };
    word.to_owned()
}

struct BlockWriter<'a> {
    writer: &'a Writer<'a>,
    actions: &'a dyn Actions,
    id: BlockId,
}

impl BlockWriter<'_> {
    /// An expression.
    fn block(&self, block: &Block) -> TokenStream {
        let stop = self.actions.stop(ActionId::NONE);
        let watch = block.is_watched.then(|| quote!(if watch.stops(state as u16, at) { #stop; }));
        let run = block.run.as_ref().map(|members| {
            let set = byte_set("RUN", members);
            match block.is_watched {
                true => quote!(#set at = watch.skip(RUN, input, at);),
                false => quote!(#set at = RUN.skip(input, at);),
            }
        });
        let steps = block.steps.iter().map(|step| self.step(step));
        match &block.steps[..] {
            [Step::Choose(Choice { unit: Unit::Byte, .. }) | Step::Stop(_)]
                if watch.is_none() && run.is_none() =>
            {
                quote!(#(#steps)*)
            }
            _ => quote!({ #watch #run #(#steps)* }),
        }
    }

    fn step(&self, step: &Step) -> TokenStream {
        match step {
            Step::Stop(action) => self.actions.stop(*action),
            Step::Literal(text, then) => {
                let (length, text) = (number(text.len()), bytes(text));
                let (stop, then) = (self.actions.stop(ActionId::NONE), self.then(*then));
                quote!(if !__v1::has_at(input, at, #text) { #stop; } at += #length; #then)
            }
            Step::Choose(choice) => self.choice(choice),
        }
    }

    fn then(&self, then: Then) -> Option<TokenStream> {
        match then {
            Then::Next => None,
            Then::Block(block) if block == self.id => None,
            Then::Block(block) => {
                let state = self.writer.state(block);
                Some(quote!(state = #state;))
            }
            Then::Stop(action) => {
                let stop = self.actions.stop(action);
                Some(quote!(#stop;))
            }
        }
    }

    fn choice(&self, choice: &Choice) -> TokenStream {
        let cases = choice.cases.iter().map(|case| {
            let Some((advance, then)) = case.onward else {
                return (case.symbols.clone(), self.actions.stop(case.action));
            };
            let advance = match advance {
                Advance::Byte => quote!(at += 1),
                Advance::Char => quote!(at = __v1::boundary(input, at + 1)),
                _ => quote!(at += length),
            };
            let action = case.action.is_some().then(|| self.actions.act(case.action));
            let body = match (action.filter(|action| !action.is_empty()), self.then(then)) {
                (None, None) => advance,
                (action, then) => quote!({ #action #advance; #then }),
            };
            (case.symbols.clone(), body)
        });
        let at_end = self.actions.stop(choice.at_end);
        let at_malformed = choice.at_malformed.filter(|&action| action != choice.at_end);
        let at_malformed = at_malformed.map(|action| self.actions.stop(action));
        let at_malformed = at_malformed.map(|stop| quote!(None if at < input.len() => #stop,));
        let arms =
            self.writer.file.optional_arms(choice.unit, cases.collect(), at_malformed, &at_end);
        if arms.to_string().starts_with('_') {
            return at_end;
        }
        match choice.unit {
            Unit::Byte => quote!(match input.get(at) { #arms }),
            Unit::Char => quote! {
                let (next, length) = __v1::char_at(input, at);
                match next { #arms }
            },
        }
    }
}

/// The outcomes of a scanner that looks for the longest match.
pub struct Outcomes<'a> {
    pub rust_type: TokenStream,
    pub value: &'a dyn Fn(ActionId) -> TokenStream,
    pub name: &'a dyn Fn(ActionId) -> Option<String>,
}

impl Actions for Outcomes<'_> {
    fn act(&self, action: ActionId) -> TokenStream {
        let outcome = (self.value)(action);
        quote!(longest = Some((#outcome, at));)
    }

    fn stop(&self, action: ActionId) -> TokenStream {
        let outcome = action.is_some().then(|| (self.value)(action));
        outcome.map_or(quote!(break), |outcome| quote!(return __v1::Scan::matched(#outcome, at)))
    }

    fn name(&self, goal: ActionId) -> Option<String> {
        (self.name)(goal)
    }
}

/// A scanner as items.
pub struct Longest {
    /// `State` and `scan`, and if there can be overruns the `impl` of `Resume`.
    pub items: TokenStream,
    /// For each start of the DFA.
    pub starts: Vec<TokenStream>,
}

pub fn longest(file: &File, scanner: &Scanner, outcomes: &Outcomes<'_>) -> Longest {
    let outcome = &outcomes.rust_type;
    let is_watched = scanner.overruns > 0;
    let (declarations, starts, body, numbered) = match &scanner.shape {
        Shape::Code(code) => {
            let writer = Writer::new(file, code, scanner.unit, outcomes);
            let run = writer.run(outcomes);
            let body = quote!(let mut longest = None; #run __v1::Scan { longest, reach: at });
            let watched = code.blocks.iter().filter(|block| block.is_watched).count();
            let watched = BlockId::all(watched).map(|block| writer.state(block));
            (writer.states(), writer.starts(), body, quote!([#(#watched),*][usize::from(number)]))
        }
        Shape::Table(table) => {
            let starts = table.starts.iter().copied().map(number).map(|row| quote!(State(#row)));
            let watch = if is_watched { quote!(watch) } else { quote!(&mut __v1::Unwatched) };
            let body = quote!(TABLE.scan(state.0, input, at, #watch));
            (
                sparse_table(table, scanner.unit, outcomes),
                starts.collect(),
                body,
                quote!(State(number)),
            )
        }
    };
    let watch = is_watched.then(|| quote!(watch: &mut impl __v1::Watch));
    let resume = is_watched.then(|| {
        quote! {
            impl __v1::Resume for State {
                type Outcome = #outcome;

                fn numbered(number: u16) -> Self { #numbered }

                #[inline(always)]
                fn resume(self, input: &[u8], at: usize, #watch) -> __v1::Scan<#outcome> {
                    scan(self, input, at, watch)
                }
            }
        }
    });
    let items = quote! {
        #declarations

        /// The longest match from `at`.
        #[inline(always)]
        fn scan(mut state: State, input: &[u8], mut at: usize, #watch) -> __v1::Scan<#outcome> {
            #body
        }

        #resume
    };
    Longest { items, starts }
}

fn sparse_table(table: &SparseTable, unit: Unit, outcomes: &Outcomes<'_>) -> TokenStream {
    let [classes, rows] =
        [&table.classes, &table.rows].map(|list| list.iter().copied().map(number));
    let transitions = table.transitions.iter().copied().map(number);
    let values = table.outcomes[1..].iter().map(|&action| (outcomes.value)(action));
    let (outcome, end, reads_chars) = (&outcomes.rust_type, number(table.end), unit == Unit::Char);
    quote! {
        #[derive(Clone, Copy)]
        struct State(u16);

        static TABLE: __v1::Table<#outcome> = __v1::Table {
            classes: &[#(#classes),*],
            end: #end,
            rows: &[#(#rows),*],
            transitions: &[#(#transitions),*],
            outcomes: &[None, #(Some(#values)),*],
            reads_chars: #reads_chars,
        };
    }
}

/// Which of `starts`, one for each side, applies at the position `at`.
pub fn start_by_side(
    file: &File,
    starts: &[TokenStream],
    words: Option<Words>,
    at: &TokenStream,
) -> TokenStream {
    let usual = &starts[Side::Other as usize];
    let differs = |(_, start): &(Side, &TokenStream)| start.to_string() != usual.to_string();
    let occurs = |(side, _): &(Side, _)| {
        words == Some(Words::Unicode) || ![Side::WideWord, Side::Malformed].contains(side)
    };
    let others: Vec<_> = Side::ALL.into_iter().zip(starts).filter(differs).filter(occurs).collect();
    let Some(words) = words.filter(|_| !others.is_empty()) else { return usual.clone() };
    let arms = others.iter().map(|(side, start)| {
        let side = format_ident!("{}", format!("{side:?}"));
        quote!(__v1::Side::#side => #start,)
    });
    let side = file.side(words, "before", at);
    quote!(match #side { #(#arms)* _ => #usual })
}
