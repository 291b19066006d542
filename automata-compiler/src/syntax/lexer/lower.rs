//! From a declaration to an automaton, and what to do when each of its rules wins.

use syn::Ident;
use syn::ext::IdentExt;

use super::check;
use super::fields::{Fill, LoneField};
use super::model::{Case, Declaration, Fault, ModeChange, Rule, RuleKind, Site};
use super::patterns::Patterns;
use super::rank::{Rank, ranks};
use crate::support::budget::{Budget, OverBudget};
use crate::support::diagnostic::Diagnostic;
use crate::support::sort::sort_by_key;
use crate::syntax::regex::Parsed;
use crate::syntax::spec::unknown;
use crate::theory::lexer::{self, Automaton, ModeId, Rules, without_keywords};
use crate::theory::regex::{Expr, Pattern};
use crate::theory::symbols::Unit;

pub const MAX_RULES: usize = 4096;
const MAX_MODES: usize = 256;
/// Of the Thompson automaton of all rules.
pub const MAX_NFA_STATES: usize = 200_000;
/// Before minimisation.
const MAX_DFA_STATES: usize = 60_000;
const MAX_WORK: usize = 12_000_000;

pub fn automaton_budget() -> Budget {
    Budget::new(MAX_DFA_STATES, MAX_WORK)
}

pub struct Lexer {
    /// Its rules are in order of priority.
    pub declaration: Declaration,
    /// `None` after a fault.
    pub automaton: Option<Automaton>,
    /// One for each rule of the automaton.
    pub actions: Vec<Action>,
}

pub struct Action {
    pub change: Option<ModeChange<ModeId>>,
    pub fill: Fill,
    /// Whether its token is cut from a context, its own or that of a look-ahead.
    pub has_context: bool,
}

impl Lexer {
    /// `faults` has those of the declaration so far.
    pub fn new(mut declaration: Declaration, faults: &mut Vec<Fault>) -> Self {
        sort_by_key(&mut declaration.rules, |rule| rule.kind);
        let lowered =
            lower(&mut declaration, faults).filter(|_| !faults.iter().any(Fault::is_error));
        let (automaton, actions) = lowered.unzip();
        Self { declaration, automaton, actions: actions.unwrap_or_default() }
    }

    pub fn too_large(cause: OverBudget) -> Diagnostic {
        Diagnostic::error(format!("the DFA of this lexer is too large: {cause}"))
            .past_limit()
            .with_help(
                "look for a counted repeat after a repeat of the same symbols, as in `.*a.{20}`, \
             and count in a callback instead",
            )
    }
}

/// Leaves the declaration's rules in order of priority.
fn lower(lexer: &mut Declaration, faults: &mut Vec<Fault>) -> Option<(Automaton, Vec<Action>)> {
    let refuse = |message: String| lexer.site.fault(Diagnostic::error(message));
    if lexer.rules.len().max(lexer.variants.len()) > MAX_RULES || lexer.modes.len() > MAX_MODES {
        faults.push(refuse(format!("a lexer has at most {MAX_RULES} rules and {MAX_MODES} modes")));
        return None;
    }
    let (parsed, unit) = parse(lexer, faults);
    let mut lowering = Lowering { lexer, unit, room: MAX_NFA_STATES, faults };
    let lowered: Vec<_> = lexer
        .rules
        .iter()
        .zip(parsed)
        .filter_map(|(rule, parsed)| lowering.rule(rule, parsed?))
        .collect();
    let (rules, actions): (Vec<_>, Vec<_>) = lowered.into_iter().unzip();
    if faults.is_empty() {
        check::modes(lexer, &rules, faults);
    }
    if !faults.is_empty() {
        return None;
    }
    let ranks = ranks(lexer, &rules);
    lexer.rules = ranked(std::mem::take(&mut lexer.rules), &ranks);
    let actions = ranked(actions, &ranks);
    let list = ranked(rules, &ranks);
    let rules = Rules { list, mode_count: lexer.modes.len().max(1), input: lexer.input, unit };
    match without_keywords(&rules, &automaton_budget()) {
        Ok(Some(automaton)) => {
            check::rules(lexer, &automaton, faults);
            return Some((automaton, actions));
        }
        Ok(None) => {
            let error = Diagnostic::error(
                "a Unicode word boundary cannot be used beside rules that match single bytes",
            );
            faults.push(lexer.site.fault(error.with_help(r"write `(?-u:\b)` for ASCII words")));
        }
        Err(cause) if rules.list.iter().any(|rule| rule.token.has_look_around()) => {
            let help = "look-behinds can tell at most seven cases apart before a token; use modes for more";
            faults.push(lexer.site.fault(Lexer::too_large(cause).with_help(help)));
        }
        Err(cause) => faults.push(lexer.site.fault(Lexer::too_large(cause))),
    }
    None
}

fn ranked<T>(items: Vec<T>, ranks: &[Rank]) -> Vec<T> {
    let mut items: Vec<(&Rank, T)> = ranks.iter().zip(items).collect();
    sort_by_key(&mut items, |&(rank, _)| rank);
    items.into_iter().map(|(_, item)| item).collect()
}

/// A rule's token and its context.
type Parts = (Parsed, Option<Parsed>);

/// The parts of each rule that has no fault, and the unit that suits them all.
fn parse(lexer: &Declaration, faults: &mut Vec<Fault>) -> (Vec<Option<Parts>>, Unit) {
    let mut patterns = Patterns::new(lexer, faults);
    let (mut all, mut shapes) = (Vec::new(), Vec::new());
    for rule in &lexer.rules {
        let token = patterns.parse(&rule.text, rule.kind, rule.case);
        let context =
            rule.context.iter().map(|text| patterns.parse(text, RuleKind::Regex, Case::Exact));
        let parts = [token].into_iter().chain(context).collect::<Result<Vec<_>, _>>();
        let parts = parts.map_err(|fault| faults.push(fault)).unwrap_or_default();
        shapes.push(parts.len());
        all.extend(parts);
    }
    let unit = Parsed::best_unit(&all, lexer.input);
    let mut all = all.into_iter();
    let parts = shapes.into_iter().map(|count| {
        let mut parts = all.by_ref().take(count);
        Some((parts.next()?, parts.next()))
    });
    (parts.collect(), unit)
}

struct Lowering<'a> {
    lexer: &'a Declaration,
    unit: Unit,
    /// How many more states the rules may have; none once that has been reported.
    room: usize,
    faults: &'a mut Vec<Fault>,
}

impl Lowering<'_> {
    fn rule(&mut self, rule: &Rule, (token, context): Parts) -> Option<(lexer::Rule, Action)> {
        let site = rule.text.site;
        let mut token = self.pattern(token, site)?;
        let context: Option<Expr> = match context.zip(rule.context.as_ref()) {
            Some((parsed, text)) => Some(self.pattern(parsed, text.site)?.expr),
            None => None,
        };
        let late = super::around::take_late_context(&mut token, context.as_ref());
        let late = late.map_err(|error| self.faults.push(site.fault(error))).ok()?;
        let context = context.or(late);
        let has_context = context.is_some();
        if token.expr.symbol_length().min == 0 {
            self.faults.push(check::empty_match(self.lexer, rule));
        }
        let lone =
            if self.lexer.is_like_logos { LoneField::TakesAll } else { LoneField::TakesGroup };
        let fill = match rule.variant.filter(|_| rule.callback.is_none()) {
            Some(variant) => Fill::new(&self.lexer.variants[variant].fields, &token, lone),
            None => Ok(Fill::Nothing),
        };
        let fill = fill.map_err(|error| self.faults.extend(site.faults(error)));
        let mut modes: Vec<_> =
            rule.modes.iter().filter_map(|name| self.mode(name, site)).collect();
        modes.extend(rule.modes.is_empty().then_some(ModeId(0)));
        let change = match &rule.change {
            None => None,
            Some(ModeChange::Push(name)) => Some(ModeChange::Push(self.mode(name, site)?)),
            Some(ModeChange::Switch(name)) => Some(ModeChange::Switch(self.mode(name, site)?)),
            Some(ModeChange::Pop) => Some(ModeChange::Pop),
        };
        Some((
            lexer::Rule { token: token.expr, context, modes },
            Action { change, fill: fill.ok()?, has_context },
        ))
    }

    fn pattern(&mut self, parsed: Parsed, site: Site) -> Option<Pattern> {
        if self.room == 0 {
            return None;
        }
        let pattern =
            parsed.lower(self.unit).map_err(|error| self.faults.push(site.fault(error))).ok()?;
        self.room = self.room.saturating_sub(pattern.expr.state_bound());
        if self.room == 0 {
            self.faults.push(site.fault(Diagnostic::error(format!(
                "the lexer is too large: with their repeats written out, its rules pass the limit of {MAX_NFA_STATES} states"
            ))));
        }
        Some(pattern)
    }

    fn mode(&mut self, name: &Ident, site: Site) -> Option<ModeId> {
        let found = self.lexer.modes.iter().position(|(mode, _)| mode.unraw() == name.unraw());
        if found.is_none() {
            let known: Vec<String> =
                self.lexer.modes.iter().map(|(mode, _)| mode.to_string()).collect();
            let mut error =
                unknown("mode", &name.to_string(), site.place, known.iter().map(String::as_str));
            error.help.get_or_insert_with(|| {
                "list the modes in the setting `modes(First, ...)`".to_owned()
            });
            self.faults.push(site.part(name.span()).fault(error));
        }
        found.map(ModeId::new)
    }
}
