//! The reference parser: Earley's, for any context-free grammar.
//!
//! An item keeps up to two ways in which it came about, which is enough to show ambiguity. Leo's
//! short cut keeps right recursion linear.

use std::ops::Range;

use super::{Grammar, Part, RuleId, TerminalId, VariableId};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::id_type;
use crate::theory::symbols::{Symbol, SymbolSet};

id_type!(ItemId);
id_type! {
    /// A variable that is looked for at one position.
    CallId
}

const ROOT: CallId = CallId(0);

/// The rules of a tree in preorder, which is the order of its leftmost derivation.
pub type Preorder = Vec<RuleId>;

/// A grammar that is ready to parse.
pub struct Parser<'a> {
    grammar: &'a Grammar,
    /// Only the useful rules, so that a parse stops at the first symbol that cannot be right.
    alternatives: Vec<Vec<RuleId>>,
    /// The symbols that may not come straight after each rule. It may be empty.
    barred: &'a [Option<TerminalId>],
}

/// Where a word leaves the language.
#[derive(Debug, PartialEq, Eq)]
pub struct Stuck {
    /// How many of its symbols begin some word of the language.
    pub position: usize,
    pub expected: SymbolSet,
    pub may_end: bool,
    /// The variables that could begin there.
    pub called: Vec<VariableId>,
}

#[derive(Clone, Copy)]
struct Item {
    rule: RuleId,
    dot: u32,
    call: CallId,
    links: [Option<Link>; 2],
}

#[derive(Clone, Copy)]
struct Link {
    previous: ItemId,
    /// The finished item of the variable that the dot passed.
    child: Option<ItemId>,
}

#[derive(Default)]
struct Call {
    waiting: Vec<ItemId>,
    /// The items that finished it without reading.
    empty: Vec<ItemId>,
    /// The last of a chain of sole waiting items, each of which ends with the call before.
    top: Option<ItemId>,
}

/// All that was found of one word.
pub struct Chart<'a> {
    parser: &'a Parser<'a>,
    items: Vec<Item>,
    calls: Vec<Call>,
    /// The finished items of the start, at the last position reached.
    roots: Vec<ItemId>,
    pub stuck: Option<Stuck>,
}

/// What is known only of the current position.
#[derive(Default)]
struct Column {
    first_call: usize,
    /// The symbol that is next, as far as it bars rules.
    next: Option<Symbol>,
    calls: FastMap<VariableId, CallId>,
    items: FastMap<(RuleId, u32, CallId), ItemId>,
    readers: Vec<(ItemId, TerminalId)>,
}

impl<'a> Parser<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut alternatives = vec![Vec::new(); grammar.variable_count()];
        for rule in grammar.useful_rules() {
            alternatives[grammar.rule(rule).left.index()].push(rule);
        }
        Self { grammar, alternatives, barred: &[] }
    }

    pub fn barring(self, barred: &'a [Option<TerminalId>]) -> Self {
        Self { barred, ..self }
    }

    fn barred_after(&self, rule: RuleId) -> Option<&SymbolSet> {
        Some(self.grammar.symbols((*self.barred.get(rule.index())?)?))
    }

    pub fn parse(&self, word: &[Symbol], budget: &mut Budget) -> Result<Chart<'_>, OverBudget> {
        let (items, calls, roots) = Default::default();
        let mut chart = Chart { parser: self, items, calls, roots, stuck: None };
        let (mut column, mut first_item) = (Column::default(), 0);
        chart.call(self.grammar.start, &mut column);
        for position in 0..=word.len() {
            let next = word.get(position).copied();
            let seeds = first_item..chart.items.len();
            column.next = next;
            chart.close(first_item, &mut column, budget)?;
            if next.is_none() && !chart.roots.is_empty() {
                break;
            }
            first_item = chart.items.len();
            for &(previous, terminal) in &column.readers {
                if next.is_some_and(|next| self.grammar.symbols(terminal).contains(next)) {
                    chart.push_advanced(Link { previous, child: None });
                }
            }
            if chart.items.len() == first_item {
                chart.stuck = Some(chart.diagnose(position, seeds, column, budget)?);
                break;
            }
            column = Column { first_call: chart.calls.len(), ..Column::default() };
        }
        Ok(chart)
    }

    fn next_part(&self, item: Item, ahead: usize) -> Option<Part> {
        self.grammar.rule(item.rule).right.get(item.dot as usize + ahead).copied()
    }
}

impl Chart<'_> {
    /// `seeds` are the items that read the last symbol, and `column` is closed.
    fn diagnose(
        &mut self,
        position: usize,
        seeds: Range<usize>,
        mut column: Column,
        budget: &mut Budget,
    ) -> Result<Stuck, OverBudget> {
        let (grammar, first_call) = (self.parser.grammar, column.first_call);
        let readable = |column: &Column| {
            let ranges =
                column.readers.iter().flat_map(|&(_, terminal)| grammar.symbols(terminal).ranges());
            SymbolSet::from_ranges(ranges.copied())
        };
        // No rule that is barred can end before the first symbol.
        let barred = self.parser.barred.iter().flatten().filter(|_| position > 0);
        let barred =
            SymbolSet::from_ranges(barred.flat_map(|&set| grammar.symbols(set).ranges()).copied());
        let mut refused = Vec::new();
        if !barred.is_empty() {
            for next in barred.iter().map(Some).chain([None]) {
                self.items.truncate(seeds.end);
                self.calls.truncate(first_call);
                column = Column { first_call, next, ..Column::default() };
                self.close(seeds.start, &mut column, budget)?;
                refused.extend(
                    next.filter(|&next| !readable(&column).contains(next)).map(|next| (next, next)),
                );
            }
        }
        let expected = readable(&column).difference(&SymbolSet::from_ranges(refused));
        let called = column.calls.into_iter().map(|(variable, _)| variable).collect();
        Ok(Stuck { position, expected, may_end: !self.roots.is_empty(), called })
    }

    fn close(
        &mut self,
        first: usize,
        column: &mut Column,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        self.roots.clear();
        let mut id = ItemId::new(first);
        while let Some(&item) = self.items.get(id.index()) {
            budget.spend(8)?;
            match self.parser.next_part(item, 0) {
                Some(Part::Terminal(terminal)) => column.readers.push((id, terminal)),
                Some(Part::Variable(variable)) => {
                    let call = self.call(variable, column).index();
                    self.calls[call].waiting.push(id);
                    for child in self.calls[call].empty.clone() {
                        self.advance(Link { previous: id, child: Some(child) }, column);
                    }
                }
                None if self
                    .parser
                    .barred_after(item.rule)
                    .zip(column.next)
                    .is_some_and(|(set, next)| set.contains(next)) => {}
                None => self.finish(id, column, budget)?,
            }
            id.0 += 1;
        }
        for call in column.first_call.max(1)..self.calls.len() {
            if let [only] = self.calls[call].waiting[..]
                && let waiter = self.items[only.index()]
                && self.parser.next_part(waiter, 1).is_none()
                && self.parser.barred_after(waiter.rule).is_none()
            {
                self.calls[call].top = self.calls[waiter.call.index()].top.or(Some(only));
            }
        }
        Ok(())
    }

    fn call(&mut self, variable: VariableId, column: &mut Column) -> CallId {
        *column.calls.get_or_insert_with(variable, |_| {
            let call = CallId::new(self.calls.len());
            self.calls.push(Call::default());
            let rules = self.parser.alternatives[variable.index()].iter();
            self.items.extend(rules.map(|&rule| Item { rule, dot: 0, call, links: [None; 2] }));
            call
        })
    }

    fn finish(
        &mut self,
        id: ItemId,
        column: &mut Column,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let call_id = self.items[id.index()].call;
        if call_id == ROOT {
            self.roots.push(id);
        }
        let call = &mut self.calls[call_id.index()];
        if call_id.index() >= column.first_call && call.empty.len() < 2 {
            call.empty.push(id);
        }
        let waiting = call.top.map_or_else(|| call.waiting.clone(), |top| vec![top]);
        budget.spend(waiting.len())?;
        for previous in waiting {
            self.advance(Link { previous, child: Some(id) }, column);
        }
        Ok(())
    }

    fn advance(&mut self, link: Link, column: &mut Column) {
        let Item { rule, dot, call, .. } = self.items[link.previous.index()];
        match column.items.get(&(rule, dot, call)) {
            Some(known) => _ = self.items[known.index()].links[1].get_or_insert(link),
            None => _ = column.items.insert((rule, dot, call), self.push_advanced(link)),
        }
    }

    fn push_advanced(&mut self, link: Link) -> ItemId {
        let item = self.items[link.previous.index()];
        self.items.push(Item { dot: item.dot + 1, links: [Some(link), None], ..item });
        ItemId::new(self.items.len() - 1)
    }

    /// One derivation of a word that is not stuck.
    pub fn derivation(&mut self, budget: &mut Budget) -> Result<Preorder, OverBudget> {
        self.walk(self.roots[0], &mut false, budget)
    }

    /// A derivation other than [`Self::derivation`], if the word has one.
    pub fn other_derivation(
        &mut self,
        budget: &mut Budget,
    ) -> Result<Option<Preorder>, OverBudget> {
        let (root, mut must_fork) =
            self.roots.get(1).map_or((self.roots[0], true), |&r| (r, false));
        let derivation = self.walk(root, &mut must_fork, budget)?;
        Ok((!must_fork).then_some(derivation))
    }

    /// Follows first links, which lead to earlier items, and with `must_fork` one second link.
    fn walk(
        &mut self,
        root: ItemId,
        must_fork: &mut bool,
        budget: &mut Budget,
    ) -> Result<Preorder, OverBudget> {
        let (mut derivation, mut pending) = (Vec::new(), vec![root]);
        while let Some(mut id) = pending.pop() {
            budget.spend(8)?;
            derivation.push(self.items[id.index()].rule);
            while let [Some(first), second] = self.items[id.index()].links {
                budget.spend(1)?;
                let link = second.filter(|_| std::mem::take(must_fork)).unwrap_or(first);
                pending.extend(link.child.map(|child| self.restore_chain(child, link.previous)));
                id = link.previous;
            }
        }
        Ok(derivation)
    }

    /// Makes the items between `child` and `parent` that the short cut left out.
    fn restore_chain(&mut self, mut child: ItemId, parent: ItemId) -> ItemId {
        loop {
            let call = &self.calls[self.items[child.index()].call.index()];
            if call.top.is_none() || call.waiting[0] == parent {
                return child;
            }
            child = self.push_advanced(Link { previous: call.waiting[0], child: Some(child) });
        }
    }
}
