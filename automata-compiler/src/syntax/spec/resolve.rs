//! Works out the items of a spec, each after those that it names.

use proc_macro2::TokenTree;

use super::cursor::{Cursor, Name, OrReport, Parsed, unknown};
use super::findings::Findings;
use super::fragment::Header;
use super::item::{Declaration, Declarations, Syntax, kind_of};
use super::model::{Body, Definition, Item, Origin, Spec};
use super::scope::Scope;
use super::tokens::Tokens;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::graph::{components, is_cyclic};
use crate::support::hash::FastMap;
use crate::support::sort::sort_by_key;
use crate::syntax::finite::algebra::Expression;
use crate::syntax::finite::classes::Classes;
use crate::syntax::finite::nesting::MAX_FAULTS;
use crate::syntax::finite::statechart::ChartBuilder;
use crate::syntax::finite::states::Builder;
use crate::syntax::finite::symbols::{OutputType, Type};
use crate::syntax::finite::table::Table;
use crate::syntax::finite::types::Types;
use crate::syntax::{grammar, lexer, pushdown, regex, turing};
use crate::theory::finite::{Arity, Domain, FiniteMachine};
use crate::theory::grammar::Ties;
use crate::theory::regex::Input;

const UNREACHABLE: &str = "unreachable_states";
const CONFLICTS: &str = "conflicts";

impl Spec {
    /// Reads the text of a spec file.
    pub fn read(text: &str) -> Self {
        match Tokens::from_text(text) {
            Ok(tokens) => Self::from_cursor(tokens.cursor()),
            Err(error) => Self { items: Vec::new(), diagnostics: vec![error] },
        }
    }

    pub fn from_cursor(cursor: Cursor<'_>) -> Self {
        let mut diagnostics = Vec::new();
        let Declarations { mut items, classes, assertions } =
            Declarations::parse(cursor, &mut diagnostics);
        let numbers = number_items(&mut items, &mut diagnostics);
        super::pieces::write_out(&mut items, &mut diagnostics);
        let types = Types::new(items.iter().filter_map(|item| item.syntax.as_ref()));
        let mut resolver = Resolver {
            numbers,
            types,
            classes: Classes::new(&classes, &mut diagnostics),
            scope: Scope::default(),
            stand_ins: FastMap::default(),
            diagnostics,
            is_past_limit: false,
        };
        for index in resolver.order(&items) {
            resolver.resolve(&mut items[index]);
        }
        for assertion in &assertions {
            resolver.report_unknown(assertion.names(), &items);
            if resolver.can_use(assertion.names()) {
                resolver.report(assertion.check(&resolver.scope));
            }
        }
        let Resolver { scope, stand_ins, mut diagnostics, .. } = resolver;
        let mut bodies = FastMap::default();
        for (name, body) in stand_ins.into_iter().chain(scope.bodies) {
            bodies.insert(name, Some(body));
        }
        let items =
            items.into_iter().filter_map(|Declaration { mut header, name, keyword, .. }| {
                take_allowance(&mut header, UNREACHABLE);
                take_allowance(&mut header, CONFLICTS);
                let body = bodies.get_mut(name).and_then(Option::take);
                Some(Item { header, body: body.or_else(|| stand_in(keyword, Domain::Char))? })
            });
        sort_by_key(&mut diagnostics, |diagnostic| diagnostic.place);
        Self { items: items.collect(), diagnostics }
    }
}

/// Drops the items whose name is taken.
fn number_items<'a>(
    items: &mut Vec<Declaration<'a>>,
    faults: &mut Vec<Diagnostic>,
) -> FastMap<&'a str, usize> {
    let mut numbers = FastMap::default();
    items.retain(|item| {
        let number = numbers.len();
        let is_first = *numbers.get_or_insert(item.name, number) == number;
        if !is_first {
            faults.push(
                Diagnostic::error(format!("`{}` is defined twice", item.name))
                    .at(item.header.place),
            );
        }
        is_first
    });
    for item in items {
        // A grammar has its own words for a name that is neither a rule nor an item.
        if let Some(Syntax::Grammar { names, .. }) = &mut item.syntax {
            names.retain(|name| numbers.contains_key(name.text));
        }
    }
    numbers
}

/// An item of the right kind that accepts nothing.
fn stand_in(keyword: &str, domain: Domain) -> Option<Body> {
    match keyword {
        "regex" => {
            let input = if domain == Domain::Byte { Input::Bytes } else { Input::Text };
            Some(Body::Regex { pattern: String::new(), input, place: Place::default() })
        }
        "dfa" | "nfa" | "language" | "mealy" | "moore" => {
            let mut machine =
                FiniteMachine::transducer(kind_of(keyword), domain.clone(), domain, Arity::Any);
            machine.starts = vec![machine.add_state("start")];
            Some(Body::Finite(Box::new(Definition::new(machine, Origin::Derived))))
        }
        "grammar" => Some(Body::Grammar(Box::new(grammar::stand_in(domain)))),
        "pda" => Some(Body::Pushdown(Box::new(pushdown::stand_in(domain)))),
        "turing" => Some(Body::Turing(Box::new(turing::stand_in()))),
        _ => None,
    }
}

struct Resolver<'a> {
    numbers: FastMap<&'a str, usize>,
    types: Types,
    classes: Classes<'a>,
    scope: Scope<'a>,
    /// What is generated for the items that have faults.
    stand_ins: FastMap<&'a str, Body>,
    diagnostics: Vec<Diagnostic>,
    /// Once an item has passed a limit, no other is worked out.
    is_past_limit: bool,
}

impl<'a> Resolver<'a> {
    /// The items in an order in which each comes after those it names. A cycle is left out.
    fn order(&mut self, items: &[Declaration<'a>]) -> Vec<usize> {
        let mut named: Vec<Vec<usize>> = Vec::new();
        for item in items {
            let names = item.syntax.as_ref().map(Syntax::names).unwrap_or_default();
            self.report_unknown(names.iter().copied(), items);
            named.push(
                names.iter().filter_map(|name| self.numbers.get(name.text).copied()).collect(),
            );
        }
        let (cycles, order): (Vec<_>, Vec<_>) = components(&named, 0..items.len())
            .into_iter()
            .rev()
            .partition(|component| is_cyclic(component, &named));
        for cycle in cycles {
            let first = &items[cycle[0]];
            let mut message = format!("`{}` is defined in terms of itself", first.name);
            if cycle.len() > 1 {
                let others: Vec<&str> =
                    cycle[1..].iter().take(8).map(|&index| items[index].name).collect();
                message += &format!(", by way of `{}`", others.join("`, `"));
            }
            let help = "only a `grammar` can be recursive; `star(..)` repeats a language";
            self.diagnostics
                .push(Diagnostic::error(message).at(first.header.place).with_help(help));
        }
        order.concat()
    }

    fn report_unknown(&mut self, names: impl Iterator<Item = Name<'a>>, items: &[Declaration<'a>]) {
        let missing = names.filter(|name| !self.numbers.contains_key(name.text));
        for name in missing.take(MAX_FAULTS.saturating_sub(self.diagnostics.len()).max(1)) {
            let mut error =
                unknown("machine", name.text, name.place, items.iter().map(|item| item.name));
            if self.classes.has(name.text) {
                error = error.with_help("a class stands only in a table, or in another class");
            }
            self.diagnostics.push(error);
        }
    }

    /// Whether all are free of faults. If not, that has been reported.
    fn can_use(&self, mut names: impl Iterator<Item = Name<'a>>) -> bool {
        !self.is_past_limit && names.all(|name| self.scope.bodies.contains_key(name.text))
    }

    fn report(&mut self, faults: Vec<Diagnostic>) {
        self.is_past_limit |= faults.iter().any(|fault| fault.is_past_limit);
        self.diagnostics.extend(faults);
    }

    fn resolve(&mut self, item: &mut Declaration<'a>) {
        let warns = !take_allowance(&mut item.header, UNREACHABLE);
        let Some(syntax) =
            item.syntax.take().filter(|syntax| self.can_use(syntax.names().into_iter()))
        else {
            return;
        };
        let mut faults = Vec::new();
        let mut found = Findings::default();
        let allows_conflicts = take_allowance(&mut item.header, CONFLICTS);
        let finite = |definition: Definition| Body::Finite(Box::new(definition));
        let (body, declared) = match &syntax {
            Syntax::Table(table) => {
                (self.table(table, item, warns, &mut faults).or_report(&mut faults), None)
            }
            Syntax::Language { input, alphabet, expression } => (
                self.language(input.as_ref(), *alphabet, expression, &mut faults).map(finite),
                input.clone(),
            ),
            Syntax::Chain { kind, input, output, chain } => {
                let declared = input
                    .as_ref()
                    .map(|input| self.types.input(input))
                    .transpose()
                    .or_report(&mut faults);
                let definition = declared
                    .and_then(|declared| chain.evaluate(*kind, declared, &self.scope, &mut faults));
                let checked = definition.and_then(|made| {
                    self.with_output(made, output.as_ref())
                        .map_err(|error| error.at(item.header.place))
                        .or_report(&mut faults)
                });
                (checked.map(finite), input.clone())
            }
            Syntax::Lexer(rest) => {
                let lexer = lexer::spec::read(&item.header, *rest, &mut faults);
                (Some(Body::Lexer(Box::new(lexer))), None)
            }
            Syntax::Grammar { rest, .. } => {
                let ties = if allows_conflicts { Ties::InOrder } else { Ties::Earley };
                let grammar = grammar::item(*rest, ties, &self.scope, &mut found);
                (Some(Body::Grammar(Box::new(grammar))), None)
            }
            Syntax::Pushdown(rest) => (
                Some(Body::Pushdown(Box::new(pushdown::item(*rest, &self.classes, &mut found)))),
                None,
            ),
            Syntax::Turing(rest) => {
                (Some(Body::Turing(Box::new(turing::item(*rest, &self.classes, &mut found)))), None)
            }
            &Syntax::Regex { ref pattern, input, place } => {
                let parsed = regex::Parsed::new(pattern, input)
                    .map_err(|error| error.at(place))
                    .or_report(&mut faults);
                let declared = (input == Input::Bytes).then_some(Type::Known(Domain::Byte));
                (parsed.map(|_| Body::Regex { pattern: pattern.clone(), input, place }), declared)
            }
        };
        if warns && found.errors.is_empty() {
            self.diagnostics.append(&mut found.warnings);
        }
        if !allows_conflicts {
            self.diagnostics.append(&mut found.conflicts);
        }
        faults.append(&mut found.errors);
        let is_sound = faults.is_empty() && !item.has_faults;
        let reads_bytes = matches!(declared, Some(Type::Known(Domain::Byte)));
        let body = body.or_else(|| {
            stand_in(item.keyword, if reads_bytes { Domain::Byte } else { Domain::Char })
        });
        let home = if is_sound { &mut self.scope.bodies } else { &mut self.stand_ins };
        home.extend(body.map(|body| (item.name, body)));
        self.report(faults);
    }

    fn table(
        &mut self,
        table: &Table<'a>,
        item: &mut Declaration<'a>,
        warns: bool,
        faults: &mut Vec<Diagnostic>,
    ) -> Parsed<Body> {
        let input = self.types.input(&table.input)?;
        let place = item.header.place;
        item.has_faults |= self.classes.spoil(table);
        let mut settle = |mut own: Vec<Diagnostic>| {
            // A line that could not be read may have held the start, or a state.
            if !item.has_faults {
                // Arms for several states are read once for each.
                sort_by_key(&mut own, |fault| fault.place);
                own.dedup();
                faults.append(&mut own);
            }
            faults.is_empty() && !item.has_faults
        };
        if let Some(context) = table.context {
            let mut builder = ChartBuilder::new(table, context, place, &input, &self.classes)?;
            let is_sound = settle(std::mem::take(&mut builder.faults));
            if is_sound && warns {
                self.diagnostics.extend(builder.warnings());
            }
            return Ok(Body::Statechart(Box::new(builder.finish(is_sound))));
        }
        let outputs =
            table.output.as_ref().map(|output| self.types.outputs(table, output)).transpose()?;
        let mut builder = Builder::new(table, place, &input, &self.classes, outputs);
        let is_sound = settle(std::mem::take(&mut builder.faults));
        if is_sound && warns {
            self.diagnostics.extend(builder.unreachable_states());
        }
        Ok(Body::Finite(Box::new(builder.finish(is_sound))))
    }

    fn language(
        &self,
        input: Option<&Type<'a>>,
        alphabet: Option<Cursor<'a>>,
        expression: &Expression<'a>,
        faults: &mut Vec<Diagnostic>,
    ) -> Option<Definition> {
        let declared = input.map(|input| self.types.input(input)).transpose().or_report(faults)?;
        let input = self.scope.common_input(declared, expression.names()).or_report(faults)?;
        let alphabet =
            alphabet.map(|written| input.alphabet(written)).transpose().or_report(faults)?;
        match self.scope.evaluate(expression, &input, alphabet.as_ref()) {
            Ok(language) => Some(Definition {
                input_type: input.rust,
                lifetimes: self.scope.lifetimes(expression.names()),
                ..Definition::new(language.to_machine(), Origin::Derived)
            }),
            Err(first) => {
                faults.extend(expression.all_faults(first, &input.domain));
                None
            }
        }
    }

    /// Checks a derived machine against its declared output type, which may allow more symbols a
    /// step than the machine writes.
    fn with_output(
        &self,
        mut made: Definition,
        declared: Option<&OutputType<'a>>,
    ) -> Parsed<Definition> {
        let Some(declared) = declared else { return Ok(made) };
        if !self.types.input(&declared.symbol)?.suits(&made.output()) {
            return Err(Diagnostic::error(format!(
                "this machine writes `{}`, which is not its declared output",
                made.output().spelling()
            )));
        }
        if declared.arity < made.machine.arity {
            return Err(Diagnostic::error(
                "the declared output allows fewer symbols in a step than this machine may write",
            ));
        }
        made.machine.arity = declared.arity;
        Ok(made)
    }
}

/// Takes one of our lints out of any `#[allow(..)]`, since rustc does not know it.
fn take_allowance(header: &mut Header, ours: &str) -> bool {
    let is_ours = |lint: &[TokenTree]| matches!(lint, [TokenTree::Ident(name), ..] if name == ours);
    let mut found = false;
    header.attributes.retain_mut(|attribute| {
        let syn::Meta::List(list) = &mut attribute.meta else { return true };
        let trees: Vec<TokenTree> = list.tokens.clone().into_iter().collect();
        let lints = trees.split_inclusive(
            |tree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ','),
        );
        if !list.path.is_ident("allow") || !lints.clone().any(is_ours) {
            return true;
        }
        found = true;
        let others: Vec<&[TokenTree]> = lints.filter(|lint| !is_ours(lint)).collect();
        list.tokens = others.concat().into_iter().collect();
        others.iter().any(|lint| lint[0].to_string() != "reason")
    });
    found
}
