//! Expressions over languages, for `language` items, assertions and `#[matcher]`.

use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::syntax::regex;
use crate::syntax::spec::cursor::{Cursor, Name, Parsed};
use crate::syntax::spec::tokens::{Bracket, TokenKind};
use crate::theory::finite::{Domain, FiniteMachine, Language, Transition, Trigger};
use crate::theory::regex::{Input, language};
use crate::theory::symbols::SymbolSet;

pub fn too_large(cause: OverBudget) -> Diagnostic {
    Diagnostic::error(format!("this machine is too large to build: {cause}")).past_limit()
}

/// The faults as far as the first that is a limit. Those after it are not looked for.
pub fn up_to_limit(mut faults: impl Iterator<Item = Diagnostic>) -> Vec<Diagnostic> {
    let mut found: Vec<Diagnostic> = Vec::new();
    while !found.last().is_some_and(|last| last.is_past_limit)
        && let Some(fault) = faults.next()
    {
        found.push(fault);
    }
    found
}

/// What an operator or an operand costs, however small its machines.
pub const STEP_WORK: usize = 500;

#[derive(Clone)]
enum Step<'a> {
    Regex(String),
    Symbols(Cursor<'a>),
    Empty,
    AnySymbol,
    Named(Name<'a>),
    Complement,
    Unary(fn(&Language, &mut Budget) -> Result<Language, OverBudget>),
    Binary(fn(&Language, &Language, &mut Budget) -> Result<Language, OverBudget>),
}

/// Operands and operators in postfix order, so that nothing recurses on a long expression.
#[derive(Clone)]
pub struct Expression<'a> {
    steps: Vec<(Step<'a>, Place)>,
    pub place: Place,
}

impl<'a> Expression<'a> {
    /// `!` binds tightest, then `&` and `-` from the left, then `|`.
    pub fn parse(cursor: &mut Cursor<'a>) -> Parsed<Self> {
        let start = *cursor;
        let mut expression = Self { steps: Vec::new(), place: Place::default() };
        expression.union(cursor)?;
        Ok(Self { place: cursor.since(start).whole_place(), ..expression })
    }

    fn push(&mut self, step: Step<'a>, start: Cursor<'a>, end: &Cursor<'a>) {
        self.steps.push((step, end.since(start).whole_place()));
    }

    fn union(&mut self, cursor: &mut Cursor<'a>) -> Parsed<()> {
        let start = *cursor;
        self.intersection(cursor)?;
        while cursor.eat("|") {
            self.intersection(cursor)?;
            self.push(Step::Binary(Language::union), start, cursor);
        }
        Ok(())
    }

    fn intersection(&mut self, cursor: &mut Cursor<'a>) -> Parsed<()> {
        let start = *cursor;
        self.complement(cursor)?;
        while cursor.is("&") || cursor.is("-") {
            let operation =
                if cursor.is("&") { Language::intersection } else { Language::difference };
            cursor.skip();
            self.complement(cursor)?;
            self.push(Step::Binary(operation), start, cursor);
        }
        Ok(())
    }

    fn complement(&mut self, cursor: &mut Cursor<'a>) -> Parsed<()> {
        let (start, mut is_negated) = (*cursor, false);
        while cursor.eat("!") {
            is_negated = !is_negated;
        }
        self.operand(cursor)?;
        if is_negated {
            self.push(Step::Complement, start, cursor);
        }
        Ok(())
    }

    fn operand(&mut self, cursor: &mut Cursor<'a>) -> Parsed<()> {
        let start = *cursor;
        if let Some(inside) = cursor.eat_group(Bracket::Round) {
            return inside.whole(|inside| self.union(inside));
        }
        let step = if cursor.eat("empty") {
            Step::Empty
        } else if cursor.kind() != Some(TokenKind::Literal) {
            let name = cursor.name("a regex in quotes, or the name of a machine")?;
            match cursor.eat_group(Bracket::Round) {
                Some(arguments) => {
                    return self.call(name, arguments, cursor.since(start).whole_place());
                }
                None => Step::Named(name),
            }
        } else if cursor.text().ends_with(['"', '#']) {
            Step::Regex(cursor.string("a regex in a plain or a raw string")?)
        } else {
            cursor.skip();
            if cursor.eat("..=") {
                cursor.skip();
            }
            Step::Symbols(cursor.since(start))
        };
        self.push(step, start, cursor);
        Ok(())
    }

    fn call(&mut self, function: Name<'a>, arguments: Cursor<'a>, place: Place) -> Parsed<()> {
        let unary = match function.text {
            "star" => Some(Step::Unary(Language::star)),
            "reverse" => Some(Step::Unary(Language::reverse)),
            "concat" => None,
            other => {
                return Err(crate::syntax::spec::cursor::unknown(
                    "function",
                    other,
                    function.place,
                    ["concat", "star", "reverse"],
                ));
            }
        };
        let count = arguments.list(|cursor| self.union(cursor))?.len();
        match (unary, count) {
            (Some(step), 1) => self.steps.push((step, place)),
            (Some(_), _) => {
                return Err(
                    Diagnostic::error(format!("`{}` takes one language", function.text)).at(place)
                );
            }
            (None, 0) => self.steps.push((Step::Empty, place)),
            (None, _) => {
                self.steps.extend(vec![(Step::Binary(Language::concatenation), place); count - 1])
            }
        }
        Ok(())
    }

    /// The same, but that a complement holds only single symbols.
    pub fn of_single_symbols(self) -> Self {
        let mut steps = Vec::new();
        for (step, place) in self.steps {
            let is_complement = matches!(step, Step::Complement);
            steps.push((step, place));
            if is_complement {
                steps.extend([
                    (Step::AnySymbol, place),
                    (Step::Binary(Language::intersection), place),
                ]);
            }
        }
        Self { steps, ..self }
    }

    pub fn names(&self) -> impl Iterator<Item = Name<'a>> + use<'a, '_> {
        self.steps
            .iter()
            .filter_map(|(step, _)| if let Step::Named(name) = step { Some(*name) } else { None })
    }

    /// The pattern, if the expression is just one regex.
    pub fn as_regex(&self) -> Option<&str> {
        if let [(Step::Regex(pattern), _)] = &self.steps[..] { Some(pattern) } else { None }
    }

    /// The name, if the expression is just one.
    pub fn as_name(&self) -> Option<Name<'a>> {
        if let [(Step::Named(name), _)] = self.steps[..] { Some(name) } else { None }
    }

    /// The fault at which [`Self::evaluate`] stopped, and those of the regexes after it.
    pub fn all_faults(&self, first: Diagnostic, domain: &Domain) -> Vec<Diagnostic> {
        let stop = first.place.unwrap_or_default().range().end;
        let later = self.steps.iter().filter(|(_, place)| place.range().start >= stop);
        let faults = later.filter_map(|(step, place)| match step {
            Step::Regex(pattern) => Some(
                input_of(domain).and_then(|input| regex::parse(pattern, input)).err()?.at(*place),
            ),
            _ => None,
        });
        up_to_limit([first].into_iter().chain(faults))
    }

    /// `named` gives languages over `domain`. Every operand is first cut down to `alphabet`.
    pub fn evaluate(
        &self,
        domain: &Domain,
        alphabet: Option<&SymbolSet>,
        named: &mut dyn FnMut(Name<'a>, &mut Budget) -> Parsed<Language>,
        budget: &mut Budget,
    ) -> Parsed<Language> {
        let mut stack: Vec<Language> = Vec::new();
        for (step, place) in &self.steps {
            let placed =
                |error: Diagnostic| Diagnostic { place: error.place.or(Some(*place)), ..error };
            budget.spend(STEP_WORK).map_err(|cause| placed(too_large(cause)))?;
            let mut pop = || stack.pop().expect("operands come before their operator");
            let result = match step {
                Step::Complement => pop().complement(budget),
                Step::Unary(operation) => operation(&pop(), budget),
                Step::Binary(operation) => {
                    let (right, left) = (pop(), pop());
                    operation(&left, &right, budget)
                }
                operand => {
                    let language = match operand {
                        Step::Named(name) => named(*name, budget),
                        Step::Regex(pattern) => regex_language(pattern, domain, budget),
                        Step::Symbols(written) => input_of(domain)
                            .and_then(|_| written.whole(|cursor| cursor.symbol_range(domain)))
                            .and_then(|set| word_of(Some(set), domain, budget)),
                        Step::AnySymbol => word_of(Some(domain.universe()), domain, budget),
                        _ => word_of(None, domain, budget),
                    };
                    let language = language.map_err(placed)?;
                    match alphabet {
                        Some(alphabet) => language.within(alphabet, budget),
                        None => Ok(language),
                    }
                }
            };
            stack.push(result.map_err(|cause| placed(too_large(cause)))?);
        }
        Ok(stack.pop().expect("an expression has an operand"))
    }
}

fn input_of(domain: &Domain) -> Parsed<Input> {
    match domain {
        Domain::Char => Ok(Input::Text),
        Domain::Byte => Ok(Input::Bytes),
        _ => Err(Diagnostic::error("a literal can stand only for a language over `char` or `u8`")),
    }
}

pub fn regex_language(pattern: &str, domain: &Domain, budget: &mut Budget) -> Parsed<Language> {
    let (alphabet, dfa) =
        language(&regex::parse(pattern, input_of(domain)?)?, budget).map_err(too_large)?;
    Ok(Language { domain: domain.clone(), alphabet, dfa })
}

/// One symbol of a set, or the empty word.
pub fn word_of(
    symbols: Option<SymbolSet>,
    domain: &Domain,
    budget: &mut Budget,
) -> Parsed<Language> {
    let mut machine = FiniteMachine::acceptor(domain.clone());
    let (start, target) = (machine.add_state(""), machine.add_state(""));
    let trigger = symbols.map_or(Trigger::Empty, Trigger::Symbols);
    machine.state_mut(start).transitions.push(Transition { trigger, target, output: Vec::new() });
    machine.state_mut(target).accepts = true;
    machine.starts.push(start);
    Language::of(&machine, budget).map_err(too_large)
}
