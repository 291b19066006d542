//! What a grammar is made of.

use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::{ClassId, id_type};
use crate::theory::alphabet::Alphabet;
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};

pub type Word = Vec<Symbol>;

id_type! {
    /// A variable of a [`Grammar`].
    VariableId
}
id_type! {
    /// A set of symbols, any one of which a rule reads. It is never empty.
    TerminalId
}
id_type! {
    /// A rule of a [`Grammar`].
    RuleId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Terminal(TerminalId),
    Variable(VariableId),
}

impl Part {
    pub fn variable(self) -> Option<VariableId> {
        match self {
            Self::Terminal(_) => None,
            Self::Variable(variable) => Some(variable),
        }
    }
}

/// Where a variable comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Named,
    /// It stands for a group or a repeat.
    Helper,
    /// It is a state of the minimal machine of a regex or a language.
    Token,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub left: VariableId,
    pub right: Vec<Part>,
}

impl Rule {
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = VariableId> + '_ {
        self.right.iter().filter_map(|part| part.variable())
    }
}

/// Which tree an ambiguous input of a regular grammar gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    /// The one that Earley's parser finds first, as with any other grammar.
    Earley,
    /// The one with the earlier alternative and the longer repeat.
    InOrder,
}

/// A context-free grammar over characters or bytes. Variables have distinct names.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub domain: Domain,
    pub start: VariableId,
    pub rules: Vec<Rule>,
    pub ties: Ties,
    variables: Vec<(String, Role)>,
    by_name: FastMap<String, VariableId>,
    last_suffix: FastMap<String, usize>,
    terminals: Numbering<SymbolSet>,
}

/// A rule whose left side is not a single variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rewrite {
    pub left: Vec<Part>,
    pub right: Vec<Part>,
}

/// A grammar of type 0 or 1. Each of its terminals is a single symbol.
#[derive(Clone, Debug)]
pub struct PhraseGrammar {
    /// The symbols, and the rules that are context-free.
    pub base: Grammar,
    pub rewrites: Vec<Rewrite>,
}

/// The classes of symbols that a grammar cannot tell apart.
#[derive(Clone, Debug)]
pub struct TerminalClasses {
    pub alphabet: Alphabet,
    of_terminal: Vec<Vec<ClassId>>,
}

impl TerminalClasses {
    /// The same classes, for a grammar whose terminals are all unions of them.
    pub fn for_terminals_of(&self, grammar: &Grammar) -> Self {
        let added = grammar.terminals()[self.of_terminal.len()..].iter();
        let mut classes = self.clone();
        classes.of_terminal.extend(added.map(|set| self.alphabet.classes_in(set)));
        classes
    }

    pub fn of(&self, terminal: TerminalId) -> &[ClassId] {
        &self.of_terminal[terminal.index()]
    }
}

impl Grammar {
    /// A grammar whose start is the first variable that the caller adds.
    pub fn new(domain: Domain) -> Self {
        Self {
            domain,
            start: VariableId(0),
            rules: Vec::new(),
            ties: Ties::Earley,
            variables: Vec::new(),
            by_name: FastMap::default(),
            last_suffix: FastMap::default(),
            terminals: Numbering::default(),
        }
    }

    /// The same symbols and start with other rules.
    pub fn with_rules(&self, rules: Vec<Rule>) -> Self {
        Self {
            domain: self.domain.clone(),
            start: self.start,
            rules,
            ties: self.ties,
            variables: self.variables.clone(),
            by_name: self.by_name.clone(),
            last_suffix: self.last_suffix.clone(),
            terminals: self.terminals.clone(),
        }
    }

    pub fn find(&self, name: &str) -> Option<VariableId> {
        self.by_name.get(name).copied()
    }

    /// The variable of this name, which is added if it is new.
    pub fn named(&mut self, name: &str) -> VariableId {
        self.find(name).unwrap_or_else(|| self.fresh(name, Role::Named))
    }

    /// A new variable called `name`, with a number after it if that is taken.
    pub fn fresh(&mut self, name: &str, role: Role) -> VariableId {
        let mut free = name.to_owned();
        while self.by_name.contains_key(&free) {
            let suffix = self.last_suffix.get_or_default(name.to_owned());
            *suffix += 1;
            free = format!("{name}_{suffix}");
        }
        let variable = VariableId::new(self.variables.len());
        self.by_name.insert(free.clone(), variable);
        self.variables.push((free, role));
        variable
    }

    pub fn terminal(&mut self, symbols: &SymbolSet) -> Part {
        Part::Terminal(TerminalId(self.terminals.number(symbols)))
    }

    /// Keeps only the words over `alphabet`.
    #[cfg(feature = "convert")]
    pub fn narrow(&mut self, alphabet: &SymbolSet) {
        let old = std::mem::take(&mut self.terminals).into_values();
        let kept = old.iter().map(|symbols| symbols.intersection(alphabet));
        let new: Vec<_> = kept.map(|set| (!set.is_empty()).then(|| self.terminal(&set))).collect();
        let renumber = |part: &mut Part| match *part {
            Part::Terminal(terminal) => new[terminal.index()].map(|kept| *part = kept).is_some(),
            Part::Variable(_) => true,
        };
        self.rules.retain_mut(|rule| rule.right.iter_mut().all(renumber));
    }

    pub fn add_rule(&mut self, left: VariableId, right: Vec<Part>) {
        self.rules.push(Rule { left, right });
    }

    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    pub fn variables(&self) -> impl DoubleEndedIterator<Item = VariableId> + Clone + use<> {
        VariableId::all(self.variables.len())
    }

    pub fn name(&self, variable: VariableId) -> &str {
        &self.variables[variable.index()].0
    }

    pub fn role(&self, variable: VariableId) -> Role {
        self.variables[variable.index()].1
    }

    pub fn terminals(&self) -> &[SymbolSet] {
        self.terminals.values()
    }

    pub fn symbols(&self, terminal: TerminalId) -> &SymbolSet {
        &self.terminals()[terminal.index()]
    }

    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }

    pub fn rule_ids(&self) -> impl DoubleEndedIterator<Item = RuleId> + Clone + use<> {
        RuleId::all(self.rules.len())
    }

    /// The rules of each variable.
    pub fn alternatives(&self) -> Vec<Vec<RuleId>> {
        let mut alternatives = vec![Vec::new(); self.variables.len()];
        for rule in self.rule_ids() {
            alternatives[self.rule(rule).left.index()].push(rule);
        }
        alternatives
    }

    /// For each variable, a rule for each time that it stands on a right side.
    pub fn uses(&self) -> Vec<Vec<RuleId>> {
        let mut uses = vec![Vec::new(); self.variables.len()];
        for rule in self.rule_ids() {
            for variable in self.rule(rule).variables() {
                uses[variable.index()].push(rule);
            }
        }
        uses
    }

    /// The classes cover the whole domain.
    pub fn classes(&self, budget: &mut Budget) -> Result<TerminalClasses, OverBudget> {
        let alphabet = Alphabet::new(&self.domain.universe(), self.terminals(), budget)?;
        let of_terminal = self.terminals().iter().map(|set| alphabet.classes_in(set)).collect();
        Ok(TerminalClasses { alphabet, of_terminal })
    }
}

impl PhraseGrammar {
    pub fn new(domain: Domain) -> Self {
        Self { base: Grammar::new(domain), rewrites: Vec::new() }
    }

    pub fn add(&mut self, left: Vec<Part>, right: Vec<Part>) {
        match left[..] {
            [Part::Variable(variable)] => self.base.add_rule(variable, right),
            _ => self.rewrites.push(Rewrite { left, right }),
        }
    }
}
