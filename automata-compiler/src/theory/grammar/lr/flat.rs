//! A grammar in the form that suits an LR parser.
//!
//! A group or an option is written out in the rule that has it, so that the parser need not
//! decide on it before the rule ends. A repeat becomes a list that is never empty, and equal
//! repeats share theirs. The trees stay the same.

use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::theory::grammar::precedence::{Level, Precedence};
use crate::theory::grammar::{Grammar, Part, Role, RuleId, VariableId};
use crate::theory::symbols::Symbol;

/// Once a rule has become this many, its further groups stay variables.
const MOST_COPIES: usize = 32;

/// The end at which a list recurses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lists {
    /// The stack stays low.
    Left,
    /// Two lists that begin alike need not be told apart until they end.
    Right,
}

#[derive(Clone, Debug)]
pub struct Flat {
    /// Every rule is useful. The last is the root, whose right side is the written start.
    pub grammar: Grammar,
    /// The written rule that each one spells out, if any.
    pub origins: Vec<Option<RuleId>>,
    /// The operator that each variable stands for, if it is a rule such as `Sign = '+' | '-'`.
    operators: FastMap<VariableId, Symbol>,
}

type Alternatives = Vec<Vec<Part>>;

impl Flat {
    pub fn new(
        written: &Grammar,
        precedence: &Precedence,
        lists: Lists,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut rules = vec![Vec::new(); written.variable_count()];
        for rule in written.useful_rules() {
            rules[written.rule(rule).left.index()].push(rule);
        }
        let flat = Self {
            grammar: written.with_rules(Vec::new()),
            origins: Vec::new(),
            operators: FastMap::default(),
        };
        let (inlined, known_lists, repeats) = Default::default();
        let mut builder =
            Builder { written, rules, flat, lists, inlined, known_lists, repeats, budget };
        for variable in written.variables().filter(|&variable| variable != written.start) {
            builder.split_operators(variable, precedence);
        }
        // A helper is numbered after the helpers within it, and named rules hold the outermost.
        let (helpers, others): (Vec<_>, Vec<_>) =
            written.variables().partition(|&variable| written.role(variable) == Role::Helper);
        for variable in helpers.into_iter().chain(others) {
            builder.add_variable(variable)?;
        }
        Ok(builder.flat.rooted())
    }

    fn rooted(mut self) -> Self {
        let useful = self.grammar.useful_rules();
        self.origins = useful.iter().map(|rule| self.origins[rule.index()]).collect();
        self.grammar = self.grammar.restricted(&useful);
        let start = self.grammar.start;
        let name = format!("{}'", self.grammar.name(start));
        self.grammar.start = self.grammar.fresh(&name, Role::Helper);
        self.add_rule(self.grammar.start, vec![Part::Variable(start)], None);
        self
    }

    fn add_rule(&mut self, left: VariableId, right: Vec<Part>, origin: Option<RuleId>) {
        self.grammar.add_rule(left, right);
        self.origins.push(origin);
    }

    pub fn root(&self) -> RuleId {
        RuleId::new(self.grammar.rules.len() - 1)
    }

    /// The one symbol that a part reads, or an operator of the same precedence.
    pub fn operator(&self, part: Part) -> Option<Symbol> {
        match part {
            Part::Variable(variable) => self.operators.get(&variable).copied(),
            Part::Terminal(terminal) => {
                let symbols = self.grammar.symbols(terminal);
                symbols.first().filter(|_| symbols.len() == 1)
            }
        }
    }

    /// That of the prefix operator with which a rule begins, else of its last token or its first.
    pub fn level(&self, rule: RuleId, precedence: &Precedence) -> Option<Level> {
        let right = &self.grammar.rule(rule).right;
        let opening = self.operator(*right.first()?);
        let of_prefix = opening.and_then(|symbol| precedence.prefix.get(&symbol)).copied();
        let tokens = || right.iter().filter_map(|&part| self.operator(part));
        let of_infix = |symbol: Option<Symbol>| Some(precedence.infix.get(&symbol?)?.level);
        of_prefix.or_else(|| of_infix(tokens().next_back())).or_else(|| of_infix(tokens().next()))
    }
}

struct Builder<'a> {
    written: &'a Grammar,
    /// The useful ones, by variable.
    rules: Vec<Vec<RuleId>>,
    flat: Flat,
    lists: Lists,
    /// What is written in place of a variable.
    inlined: FastMap<VariableId, Alternatives>,
    known_lists: FastMap<Alternatives, Part>,
    /// For `x*` where `x` is one part that is never empty: that part, and its list.
    repeats: FastMap<VariableId, (Part, Part)>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    /// Gives a rule of single operators a copy for each precedence, which its users then take on.
    fn split_operators(&mut self, variable: VariableId, precedence: &Precedence) {
        let symbol_of = |&rule: &RuleId| match self.written.rule(rule).right[..] {
            [only @ Part::Terminal(_)] => Some((rule, self.flat.operator(only)?)),
            _ => None,
        };
        let rules: Option<Vec<_>> = self.rules[variable.index()].iter().map(symbol_of).collect();
        let rules = rules.unwrap_or_default();
        let ranks = |symbol| (precedence.infix.get(&symbol), precedence.prefix.get(&symbol));
        if rules.iter().all(|&(_, symbol)| ranks(symbol) == (None, None)) {
            return;
        }
        let mut copies = FastMap::default();
        for (rule, symbol) in rules {
            let copy = *copies.get_or_insert_with(ranks(symbol), |_| {
                let name = self.written.name(variable);
                let copy = self.flat.grammar.fresh(name, self.written.role(variable));
                self.flat.operators.insert(copy, symbol);
                self.inlined.get_or_default(variable).push(vec![Part::Variable(copy)]);
                copy
            });
            self.flat.add_rule(copy, self.written.rule(rule).right.clone(), Some(rule));
        }
    }

    fn add_variable(&mut self, variable: VariableId) -> Result<(), OverBudget> {
        let is_helper =
            self.written.role(variable) == Role::Helper && variable != self.written.start;
        if is_helper && let Some(body) = self.repeated(variable) {
            return self.add_repeat(variable, body);
        }
        let mut all = Alternatives::new();
        for rule in self.rules[variable.index()].clone() {
            for right in self.expanded(&self.written.rule(rule).right)? {
                self.flat.add_rule(variable, right.clone(), Some(rule));
                all.push(right);
            }
        }
        if is_helper {
            self.inlined.get_or_insert(variable, all);
        }
        Ok(())
    }

    /// The `x` of a variable that is `x*`.
    fn repeated(&self, variable: VariableId) -> Option<Vec<Part>> {
        let [again, stop] = self.rules[variable.index()][..] else { return None };
        let (&last, body) = self.written.rule(again).right.split_last()?;
        let is_repeat = last == Part::Variable(variable) && !body.contains(&last);
        (is_repeat && self.written.rule(stop).right.is_empty()).then(|| body.to_vec())
    }

    fn add_repeat(&mut self, variable: VariableId, body: Vec<Part>) -> Result<(), OverBudget> {
        let mut elements = self.expanded(&body)?;
        let may_be_empty = elements.iter().any(Vec::is_empty);
        elements.retain(|element| !element.is_empty());
        let list = *self.known_lists.get_or_insert_with(elements, |elements| {
            let list = self.flat.grammar.fresh(self.written.name(variable), Role::Helper);
            for element in elements {
                let longer = match self.lists {
                    Lists::Left => [&[Part::Variable(list)], &element[..]].concat(),
                    Lists::Right => [&element[..], &[Part::Variable(list)]].concat(),
                };
                self.flat.add_rule(list, longer, None);
                self.flat.add_rule(list, element.clone(), None);
            }
            Part::Variable(list)
        });
        self.flat.add_rule(variable, vec![list], None);
        self.flat.add_rule(variable, Vec::new(), None);
        self.inlined.insert(variable, vec![vec![list], Vec::new()]);
        if let ([only], false) = (&body[..], may_be_empty) {
            self.repeats.insert(variable, (*only, list));
        }
        Ok(())
    }

    /// Each way to write out the parts, once.
    fn expanded(&mut self, mut parts: &[Part]) -> Result<Alternatives, OverBudget> {
        let mut heads = vec![Vec::new()];
        while let Some((&part, rest)) = parts.split_first() {
            let repeat = rest.first().and_then(|next| self.repeats.get(&next.variable()?));
            // `x x*` is the list itself.
            let list = repeat.filter(|(element, _)| *element == part).map(|&(_, list)| list);
            parts = &rest[usize::from(list.is_some())..];
            let part = list.unwrap_or(part);
            let inlined = part.variable().and_then(|variable| {
                let tails = self.inlined.get(&variable)?;
                let is_group = self.written.role(variable) == Role::Helper;
                (!is_group || heads.len() * tails.len() <= MOST_COPIES).then_some(tails)
            });
            let Some(tails) = inlined else {
                self.budget.spend(heads.len())?;
                heads.iter_mut().for_each(|head| head.push(part));
                continue;
            };
            let mut longer = Numbering::default();
            for head in &heads {
                for tail in tails {
                    self.budget.spend(16 + head.len() + tail.len())?;
                    longer.insert([&head[..], tail].concat());
                }
            }
            heads = longer.into_values();
        }
        Ok(heads)
    }
}
