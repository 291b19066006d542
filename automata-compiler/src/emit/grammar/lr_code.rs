//! An LR table as a `match` on named states: the `Parser` of `standalone/grammar/parser.rs`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::finite::{SymbolTests, variants};
use crate::emit::lexer::{Settings, recogniser};
use crate::emit::literal::{number, optional, readable_number};
use crate::emit::markdown;
use crate::emit::standalone::File;
use crate::plan::grammar::LrAction;
use crate::plan::standalone::grammar::{Row, StandaloneGrammar};
use crate::support::hash::FastMap;
use crate::support::ids::{ClassId, StateId};
use crate::theory::finite::Domain;
use crate::theory::grammar::VariableId;
use crate::theory::grammar::vocabulary::Vocabulary;
use crate::theory::symbols::{Symbol, SymbolSet};

pub struct LrCode<'a> {
    file: &'a File,
    plan: &'a StandaloneGrammar<'a>,
    rule_type: &'a Ident,
    /// By kind of node.
    rules: &'a [Ident],
    states: FastMap<StateId, Ident>,
    variables: FastMap<VariableId, Ident>,
    /// The name of each token, and then one for what a lexer skips.
    kinds: Vec<Ident>,
}

impl<'a> LrCode<'a> {
    pub fn new(
        file: &'a File,
        plan: &'a StandaloneGrammar<'a>,
        rule_type: &'a Ident,
        rules: &'a [Ident],
    ) -> Self {
        let grammar = &plan.lr.items.flat.grammar;
        // A state is named after the rule that it is in.
        let within = |row: &Row| {
            let item = *plan.lr.table.automaton.label(row.state).kernel.first()?;
            let item = plan.lr.items.get(item);
            (item.dot > 0).then(|| format!("in {}", grammar.name(grammar.rule(item.rule).left)))
        };
        let states: Vec<_> =
            plan.rows.iter().map(|row| within(row).unwrap_or("start".into())).collect();
        let states = variants(states.iter().map(String::as_str));
        let variables = variants(plan.variables.iter().map(|&variable| grammar.name(variable)));
        let unquoted = token_names(plan).iter().map(|name| match name.strip_prefix(['"', '\'']) {
            Some(rest) => rest.strip_suffix(['"', '\'']).unwrap_or(rest),
            None => name,
        });
        Self {
            file,
            plan,
            rule_type,
            rules,
            states: plan.rows.iter().map(|row| row.state).zip(states).collect(),
            variables: plan.variables.iter().copied().zip(variables).collect(),
            kinds: variants(unquoted.chain(["skip"])),
        }
    }

    /// What an input is made of.
    pub fn domain(&self) -> &Domain {
        self.plan.vocabulary.map_or(&self.plan.written.domain, |tokens| tokens.domain())
    }

    pub fn kind(&self, token: Symbol) -> TokenStream {
        let name = &self.kinds[token as usize];
        quote!(Kind::#name)
    }

    fn symbol_type(&self) -> TokenStream {
        if *self.domain() == Domain::Char { quote!(char) } else { quote!(u8) }
    }

    fn state(&self, state: StateId) -> TokenStream {
        let name = &self.states[&state];
        quote!(Self::#name)
    }

    fn variable(&self, variable: VariableId) -> TokenStream {
        let name = &self.variables[&variable];
        quote!(Variable::#name)
    }

    fn rule(&self, kind: usize) -> TokenStream {
        let (rule_type, name) = (self.rule_type, &self.rules[kind]);
        quote!(super::#rule_type::#name)
    }

    /// Declares `ParserState` and `EDGES`. Over tokens, it also declares `Kind` and perhaps `tokens`.
    pub fn items(&self) -> TokenStream {
        let StandaloneGrammar { lr, rows, labels, .. } = self.plan;
        let docs = rows.iter().map(|row| {
            let kernel = lr.table.automaton.label(row.state).kernel.iter().take(3);
            let items: Vec<String> =
                kernel.map(|&item| markdown::code(&lr.items.show(item))).collect();
            format!(" At {}.", items.join(" or "))
        });
        let states = rows.iter().map(|row| &self.states[&row.state]);
        let variables = self.plan.variables.iter().map(|variable| &self.variables[variable]);
        let all = self.plan.variables.iter().map(|&variable| self.variable(variable));
        let input = if self.plan.vocabulary.is_some() { quote!(Kind) } else { self.symbol_type() };
        let (rule_type, start) = (self.rule_type, self.state(lr.table.automaton.start()));
        let root = self.rule(labels.start);
        let nodes = lr.items.flat.origins.iter().copied();
        let nodes: Vec<_> = labels
            .of(nodes)
            .iter()
            .map(|label| label.map(|it| (it.kind, it.alternative)))
            .collect();
        let actions = rows.iter().map(|row| self.actions(row, &nodes));
        let targets = rows.iter().flat_map(|row| {
            row.after.iter().map(|&(variable, target)| {
                let (state, variable) = (self.state(row.state), self.variable(variable));
                let target = self.state(target);
                quote!((#state, #variable) => Some(#target),)
            })
        });
        let mut kinds = FastMap::default();
        for (rule, node) in lr.items.flat.grammar.rules.iter().zip(&nodes) {
            kinds.extend(node.map(|(kind, _)| (rule.left, kind as usize)));
        }
        let rules = kinds.into_sorted().into_iter().map(|(variable, kind)| {
            let (variable, rule) = (self.variable(variable), self.rule(kind));
            quote!(#variable => Some(#rule),)
        });
        let telling = self.plan.telling();
        let names = telling.iter().map(|&(kind, _)| {
            let (rule, name) = (self.rule(kind), self.plan.written.name(labels.kinds[kind]));
            quote!((#rule, #name))
        });
        let firsts = telling.iter().map(|(kind, classes)| {
            let (rule, is_first) = (self.rule(*kind), self.is_among(classes));
            quote!(#rule => #is_first,)
        });
        let tokens = self.plan.vocabulary.map(|it| self.vocabulary(it));
        let mut items = quote! {
            #[derive(Clone, Copy, PartialEq)]
            pub(crate) enum ParserState { #(#[doc = #docs] #states,)* }

            #[derive(Clone, Copy)]
            pub(crate) enum Variable { #(#variables,)* }

            impl __v1::grammar::Parser for ParserState {
                type Input = #input;
                type Variable = Variable;
                type Rule = super::#rule_type;
                const START: Self = #start;
                const ROOT: Self::Rule = #root;
                const VARIABLES: &'static [Variable] = &[#(#all),*];
                const TELLING: &'static [(Self::Rule, &'static str)] = &[#(#names),*];

                #[inline]
                fn action(self, next: Option<#input>) -> __v1::grammar::Action<Self, Variable> {
                    match self { #(#actions)* }
                }

                #[inline]
                fn after(self, variable: Variable) -> Option<Self> {
                    match (self, variable) { #(#targets)* _ => None }
                }

                #[inline]
                fn rule(variable: Variable) -> Option<Self::Rule> {
                    match variable { #(#rules)* _ => None }
                }

                fn begins(rule: Self::Rule, __c: #input) -> bool {
                    match rule { #(#firsts)* _ => false }
                }
            }

            #tokens
        };
        // Only now are all the tables known that can stand for its edges.
        items.extend(self.edges());
        items
    }

    /// `nodes` has the kind and the alternative of each rule that makes one.
    fn actions(&self, row: &Row, nodes: &[Option<(u32, u32)>]) -> TokenStream {
        let code = |action: LrAction| {
            let variant = match action {
                LrAction::Fail => quote!(Fail),
                LrAction::Stay => quote!(Stay),
                LrAction::Accept => quote!(Accept),
                LrAction::Shift(target) => {
                    let target = self.state(target);
                    quote!(Shift(#target))
                }
                LrAction::Reduce(id) => {
                    let rule = self.plan.lr.items.flat.grammar.rule(id);
                    let (variable, length) = (self.variable(rule.left), number(rule.right.len()));
                    let alternative = optional(nodes[id.index()].map(|(_, it)| number(it)));
                    quote!(Reduce(#variable, #length, #alternative))
                }
            };
            quote!(__v1::grammar::Action::#variant)
        };
        let (state, otherwise) = (self.state(row.state), code(row.otherwise));
        let end = self.plan.lr.items.end();
        let at_end = row.actions.iter().find(|(class, _)| *class == end).map(|&(_, it)| code(it));
        let mut groups: Vec<(LrAction, Vec<ClassId>)> = Vec::new();
        for &(class, action) in row.actions.iter().filter(|(class, _)| *class != end) {
            match groups.iter_mut().find(|(known, _)| *known == action) {
                Some((_, classes)) => classes.push(class),
                None => groups.push((action, vec![class])),
            }
        }
        if groups.is_empty() && at_end.is_none() {
            return quote!(#state => #otherwise,);
        }
        let at_end = at_end.unwrap_or_else(|| otherwise.clone());
        let arms = match self.plan.vocabulary {
            Some(_) => {
                let arms = groups.iter().map(|(action, classes)| {
                    let (kinds, action) =
                        (classes.iter().map(|class| self.kind(class.0)), code(*action));
                    quote!(Some(#(#kinds)|*) => #action,)
                });
                let at_end =
                    (at_end.to_string() != otherwise.to_string()).then_some(at_end).into_iter();
                quote!(#(#arms)* #(None => #at_end,)* _ => #otherwise,)
            }
            None => {
                let mut rest = self.domain().universe();
                let mut cases = Vec::new();
                for (action, classes) in &groups {
                    let members = self.members(classes);
                    rest = rest.difference(&members);
                    cases.push((members, code(*action)));
                }
                cases.push((rest, otherwise));
                self.file.optional_arms(self.domain().unit(), cases, None, &at_end)
            }
        };
        quote!(#state => match next { #arms },)
    }

    fn members(&self, classes: &[ClassId]) -> SymbolSet {
        let alphabet = &self.plan.lr.items.classes.alphabet;
        let ranges = classes.iter().flat_map(|&class| alphabet.members(class).ranges());
        SymbolSet::from_ranges(ranges.copied())
    }

    /// Whether `__c` is in one of the classes.
    fn is_among(&self, classes: &[ClassId]) -> TokenStream {
        let kinds = classes.iter().map(|class| self.kind(class.0));
        match self.plan.vocabulary {
            Some(_) => quote!(::core::matches!(__c, #(#kinds)|*)),
            None => self.file.holds(self.domain().unit(), &self.members(classes)),
        }
    }

    fn edges(&self) -> TokenStream {
        let alphabet = &self.plan.lr.items.classes.alphabet;
        let sets: Vec<SymbolSet> = match self.plan.vocabulary {
            Some(vocabulary) => {
                alphabet.classes().map(|class| vocabulary.openings(class.0)).collect()
            }
            None => alphabet.classes().map(|class| alphabet.members(class).clone()).collect(),
        };
        let (codes, tables) = self.file.edges(&sets);
        let codes = codes.into_iter().map(readable_number);
        quote!(pub(crate) static EDGES: __v1::grammar::Edges = __v1::grammar::Edges(&[#(#codes),*], &[#(#tables.ranges),*]);)
    }

    fn vocabulary(&self, vocabulary: &Vocabulary) -> TokenStream {
        let names = token_names(self.plan);
        let kinds: Vec<_> = (0..names.len() as Symbol).map(|token| self.kind(token)).collect();
        let unit = self.domain().unit();
        let openings =
            (0..names.len() as Symbol).map(|it| self.file.holds(unit, &vocabulary.openings(it)));
        let symbol = self.symbol_type();
        let declaration = self.own_lexer().unwrap_or_else(|| {
            let variants = &self.kinds[..names.len()];
            quote!(#[derive(Clone, Copy)] pub(crate) enum Kind { #(#variants,)* })
        });
        quote! {
            impl __v1::grammar::Vocabulary<#symbol> for Kind {
                const ALL: &'static [Self] = &[#(#kinds),*];

                fn name(self) -> &'static str {
                    match self { #(#kinds => #names,)* _ => "" }
                }

                fn opens(self, __c: #symbol) -> bool {
                    match self { #(#kinds => #openings,)* _ => false }
                }
            }

            #declaration
        }
    }

    fn own_lexer(&self) -> Option<TokenStream> {
        let outcomes: Vec<_> =
            [None].into_iter().chain(self.kinds.iter().cloned().map(Some)).collect();
        let settings = Settings { modes: Vec::new(), has_whole_errors: false };
        let recogniser = recogniser(self.file, self.plan.lexer.as_ref()?, &outcomes, &settings);
        let skip = self.kinds.last();
        Some(quote! {
            pub(crate) type Kind = Rule;

            pub(crate) fn tokens(input: &[u8]) -> impl Iterator<Item = __v1::grammar::Lexed<Kind>> + use<'_> {
                let mut memo = Memory::default();
                let mut at = 0;
                let all = core::iter::from_fn(move || {
                    let (kind, span) = recognise(input, at, &mut memo);
                    at = span.end;
                    (span.start < input.len()).then(|| (kind.ok_or(None), span))
                });
                all.filter(|(kind, _)| !matches!(kind, Ok(Kind::#skip)))
            }

            #recogniser
        })
    }
}

fn token_names<'a>(plan: &'a StandaloneGrammar<'_>) -> &'a [String] {
    if let Domain::Named(names) = &plan.written.domain { names } else { &[] }
}
