//! Rules with groups, repeats and exceptions, as EBNF and ABNF have them, made into a grammar.

use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::grammar::embed;
use crate::syntax::limits::reading_budget;
use crate::syntax::spec::unknown;
use crate::theory::finite::{Domain, Language};
use crate::theory::grammar::{Grammar, Part, Role, Ties, VariableId};
use crate::theory::symbols::{Symbol, SymbolSet};

/// Of a file.
const MAX_BYTES: usize = 4 << 20;
/// Of brackets and operators, since expressions are read and dropped by recursion.
pub const MAX_DEPTH: usize = 100;
/// The help of a warning that holds only while no start is chosen.
pub const CHOOSE_A_START: &str =
    "`--start` names another; in `include_automata!`, add `, start = \"name\"`";

pub enum Expression {
    /// One of them, or if there are none, nothing at all.
    Symbols(SymbolSet),
    Rule(String, Place),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat {
        body: Box<Expression>,
        min: usize,
        max: Option<usize>,
    },
    /// The words of the first that are none of the second.
    Except(Box<[Expression; 2]>, Place),
}

/// A name may have several.
pub struct Definition {
    pub name: String,
    pub place: Place,
    pub body: Expression,
}

impl Expression {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn range(first: Symbol, last: Symbol) -> Self {
        Self::Symbols(SymbolSet::range(first, last).intersection(&SymbolSet::chars()))
    }

    pub fn text(text: &str) -> Self {
        Self::Sequence(
            text.chars().map(|letter| Self::range(letter.into(), letter.into())).collect(),
        )
    }

    pub fn repeat(self, min: usize, max: Option<usize>) -> Self {
        Self::Repeat { body: Box::new(self), min, max }
    }

    /// A choice of one is that one.
    pub fn choice(alternatives: Vec<Self>) -> Self {
        <[_; 1]>::try_from(alternatives).map_or_else(Self::Choice, |[only]| only)
    }
}

pub fn check_size(text: &str) -> Result<(), Diagnostic> {
    match text.len() > MAX_BYTES {
        true => Err(Diagnostic::error(format!(
            "the grammar passes the limit of {} MiB",
            MAX_BYTES >> 20
        ))),
        false => Ok(()),
    }
}

pub fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::error(format!("this nests past the limit of {MAX_DEPTH} levels")).at(place)
}

/// The first rule is the start.
pub fn grammar(
    definitions: &[Definition],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Grammar, Diagnostic> {
    let mut grammar = Grammar::new(Domain::Char);
    grammar.ties = Ties::InOrder;
    let mut places = Vec::new();
    for Definition { name, place, .. } in definitions {
        grammar.named(name);
        places.resize(grammar.variable_count(), *place);
    }
    if places.is_empty() {
        return Err(Diagnostic::error("the grammar has no rules"));
    }
    let (owner, place) = (grammar.start, places[0]);
    let mut lowering = Lowering {
        grammar,
        named: places.len(),
        owner,
        place,
        exceptions: Vec::new(),
        budget: reading_budget(),
    };
    for definition in definitions {
        lowering.definition(definition)?;
    }
    warnings.extend(doubt_of_start(&lowering.with_exceptions_as_choices(), &places));
    lowering.resolve_exceptions()?;
    Ok(lowering.grammar)
}

/// Files often build up to their main rule, and so end with it.
fn doubt_of_start(grammar: &Grammar, places: &[Place]) -> Option<Diagnostic> {
    const MOST_TRIED: usize = 20;
    let mentions = grammar.mentions();
    let reach =
        |from| mentions.reached_from([from])[..places.len()].iter().filter(|&&is| is).count();
    let (from_start, uses) = (mentions.reached_from([grammar.start]), grammar.uses());
    let mut others: Vec<_> =
        VariableId::all(places.len()).filter(|v| !from_start[v.index()]).collect();
    others.sort_by_key(|variable| !uses[variable.index()].is_empty());
    let widest = others.into_iter().take(MOST_TRIED).max_by_key(|&variable| reach(variable))?;
    (reach(widest) > reach(grammar.start)).then(|| {
        let [first, widest] = [grammar.start, widest].map(|variable| grammar.name(variable));
        let message = format!(
            "the start is `{first}`, the first rule, though `{widest}` leads to more of the grammar"
        );
        Diagnostic::warning(message).at(places[0]).with_help(CHOOSE_A_START)
    })
}

struct Lowering {
    grammar: Grammar,
    /// How many variables are the file's own.
    named: usize,
    /// The rule that is being read.
    owner: VariableId,
    place: Place,
    exceptions: Vec<Exception>,
    budget: Budget,
}

/// A variable that gets its rules once all others are known.
struct Exception {
    variable: VariableId,
    sides: [VariableId; 2],
    place: Place,
}

fn too_large(over: OverBudget, place: Place) -> Diagnostic {
    Diagnostic::error(format!("the grammar is too large: {over}")).past_limit().at(place)
}

impl Lowering {
    fn definition(
        &mut self,
        Definition { name, place, body }: &Definition,
    ) -> Result<(), Diagnostic> {
        (self.owner, self.place) = (self.grammar.named(name), *place);
        let alternatives = if let Expression::Choice(several) = body {
            several
        } else {
            std::slice::from_ref(body)
        };
        for alternative in alternatives {
            let right = self.parts(alternative)?;
            self.grammar.add_rule(self.owner, right);
        }
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Result<(), Diagnostic> {
        self.budget.spend(work).map_err(|over| too_large(over, self.place))
    }

    fn parts(&mut self, expression: &Expression) -> Result<Vec<Part>, Diagnostic> {
        self.spend(16)?;
        Ok(match expression {
            Expression::Symbols(set) if set.is_empty() => {
                vec![self.grammar.choice(self.owner, Vec::new())]
            }
            Expression::Symbols(set) => vec![self.grammar.terminal(set)],
            Expression::Rule(name, place) => {
                let known =
                    || VariableId::all(self.named).map(|variable| self.grammar.name(variable));
                let variable =
                    self.grammar.find(name).filter(|variable| variable.index() < self.named);
                vec![Part::Variable(
                    variable.ok_or_else(|| unknown("rule", name, *place, known()))?,
                )]
            }
            Expression::Sequence(all) => {
                all.iter().map(|one| self.parts(one)).collect::<Result<Vec<_>, _>>()?.concat()
            }
            Expression::Choice(all) => self.choice(all)?,
            Expression::Repeat { body, min, max } => self.repeat(body, *min, *max)?,
            Expression::Except(both, place) => match &**both {
                // ISO's way to say one or more.
                [Expression::Repeat { body, min: 0, max: None }, Expression::Sequence(none)]
                    if none.is_empty() =>
                {
                    self.repeat(body, 1, None)?
                }
                [kept, dropped] => {
                    let sides = [self.variable(kept)?, self.variable(dropped)?];
                    let variable = self.helper();
                    self.exceptions.push(Exception { variable, sides, place: *place });
                    vec![Part::Variable(variable)]
                }
            },
        })
    }

    fn helper(&mut self) -> VariableId {
        let name = self.grammar.name(self.owner).to_owned();
        self.grammar.fresh(&name, Role::Helper)
    }

    fn variable(&mut self, expression: &Expression) -> Result<VariableId, Diagnostic> {
        let (right, variable) = (self.parts(expression)?, self.helper());
        self.grammar.add_rule(variable, right);
        Ok(variable)
    }

    /// Neighbours that are one symbol each become one set.
    fn choice(&mut self, all: &[Expression]) -> Result<Vec<Part>, Diagnostic> {
        let mut alternatives: Vec<Vec<Part>> = Vec::new();
        let mut ranges = Vec::new();
        for one in all.iter().map(Some).chain([None]) {
            let parts = one.map(|one| self.parts(one)).transpose()?;
            if let Some(&[Part::Terminal(only)]) = parts.as_deref() {
                self.spend(self.grammar.symbols(only).ranges().len())?;
                ranges.extend(self.grammar.symbols(only).ranges());
                continue;
            } else if !ranges.is_empty() {
                alternatives
                    .push(vec![self.grammar.terminal(&SymbolSet::from_ranges(ranges.drain(..)))]);
            }
            alternatives.extend(parts);
        }
        Ok(match <[_; 1]>::try_from(alternatives) {
            Ok([only]) => only,
            Err(several) => vec![self.grammar.choice(self.owner, several)],
        })
    }

    fn repeat(
        &mut self,
        body: &Expression,
        min: usize,
        max: Option<usize>,
    ) -> Result<Vec<Part>, Diagnostic> {
        let body = self.parts(body)?;
        self.spend(
            min.saturating_mul(16)
                .saturating_add(max.map_or(0, |max| max - min).saturating_mul(128)),
        )?;
        if (min, max) == (0, None) {
            return Ok(vec![self.grammar.star(self.owner, &body)]);
        }
        let once = self.grammar.one_part(self.owner, body);
        let rest = match max {
            None => Some(self.grammar.star(self.owner, &[once])),
            // Each further one lies within the one before, so a count has one derivation.
            Some(max) => (min..max).fold(None, |more, _| {
                let longer = [once].into_iter().chain(more).collect();
                Some(self.grammar.choice(self.owner, vec![longer, Vec::new()]))
            }),
        };
        Ok(std::iter::repeat_n(once, min).chain(rest).collect())
    }

    /// A grammar that mentions all that the file's rules do.
    fn with_exceptions_as_choices(&self) -> Grammar {
        let mut grammar = self.grammar.clone();
        for Exception { variable, sides, .. } in &self.exceptions {
            grammar.add_rule(*variable, sides.map(Part::Variable).into());
        }
        grammar
    }

    /// Each after those that its sides lead to.
    fn resolve_exceptions(&mut self) -> Result<(), Diagnostic> {
        if self.exceptions.is_empty() {
            return Ok(());
        }
        let mentions = self.with_exceptions_as_choices().mentions();
        let (is_cyclic, mut turns) = (mentions.cyclic(), vec![0; self.grammar.variable_count()]);
        mentions
            .postorder()
            .into_iter()
            .zip(0..)
            .for_each(|(variable, turn)| turns[variable.index()] = turn);
        self.exceptions.sort_by_key(|exception| turns[exception.variable.index()]);
        for Exception { variable, sides, place } in std::mem::take(&mut self.exceptions) {
            let not_regular = || {
                let help = "neither side may have a rule that nests within itself";
                Diagnostic::error("an exception is read only between regular languages")
                    .at(place)
                    .with_help(help)
            };
            if is_cyclic[variable.index()] {
                return Err(not_regular());
            }
            let parts = self.difference(variable, sides).map_err(|over| too_large(over, place))?;
            self.grammar.add_rule(variable, parts.ok_or_else(not_regular)?);
        }
        self.grammar.start = VariableId(0);
        Ok(())
    }

    fn difference(
        &mut self,
        variable: VariableId,
        sides: [VariableId; 2],
    ) -> Result<Option<Vec<Part>>, OverBudget> {
        let [kept, dropped] = sides.map(|side| {
            self.budget.spend(16 * (self.grammar.rules.len() + self.grammar.variable_count()))?;
            self.grammar.start = side;
            let machine = self.grammar.to_finite(&mut self.budget)?;
            machine.map(|machine| Language::of(&machine, &mut self.budget)).transpose()
        });
        let Some((kept, dropped)) = kept?.zip(dropped?) else { return Ok(None) };
        let (name, rest) =
            (self.grammar.name(variable).to_owned(), kept.difference(&dropped, &mut self.budget)?);
        embed::add(&mut self.grammar, &name, &rest, &mut self.budget).map(Some)
    }
}
