//! A machine over a user's type reads classes of values, and the classes depend on its spec. To be
//! listed or compared, it is made to read a few values of each class, by name.

use super::automaton::Automaton;
use super::input;
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::sort::distinct;
use crate::syntax::finite::signature::{Classes, Extent, OTHER, class_end, tuple};
use crate::theory::finite::{Domain, FiniteMachine, Trigger};
use crate::theory::symbols::{Symbol, SymbolSet};

/// The work of spelling a value and reading it again.
const VALUE_WORK: usize = 100;
/// So many values of a class tell an echo from any constant.
const TELLING: usize = 2;

/// Values on which to compare two machines.
pub struct Samples {
    pub values: Vec<String>,
    /// These exist only if an enum has a variant that neither machine names.
    pub doubtful: Vec<String>,
}

impl Samples {
    /// `None` if neither reads a user's type, or no value suits both.
    pub fn of(pair: [&Automaton; 2], budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        let (classes, listed) = match pair.map(|side| side.signature.classes()) {
            [None, None] => None,
            [Some(a), Some(b)] => joined(a, b).map(|classes| (classes, Vec::new())),
            [Some(own), None] => names(&pair[1].machine).map(|names| (own.clone(), names)),
            [None, Some(own)] => names(&pair[0].machine).map(|names| (own.clone(), names)),
        }
        .unzip();
        let (Some(classes), Some(listed)) = (classes, listed) else { return Ok(None) };
        budget.spend(classes.count().saturating_add(listed.len()).saturating_mul(VALUE_WORK))?;
        let mut taken: FastMap<Symbol, Vec<String>> = FastMap::default();
        for member in listed.iter().filter_map(|name| input::member(name, &classes).ok()) {
            taken.get_or_default(member.class).push(member.spelling);
        }
        let mut samples = Self { values: listed, doubtful: Vec::new() };
        for class in 0..classes.count() as Symbol {
            let taken = taken.get(&class).map_or(&[][..], Vec::as_slice);
            let members = members(&classes, class, taken.len() + TELLING, budget)?;
            let fresh = members.into_iter().filter(|value| !taken.contains(value));
            if classes.is_open(class) {
                let may_exist = |value: &String| pair.iter().all(|side| side.may_exist(value));
                samples.doubtful.extend(fresh.filter(may_exist));
            } else {
                samples.values.extend(fresh);
            }
        }
        Ok(Some(samples))
    }
}

impl Automaton {
    /// The machine over at most `count` values of each class, if it reads a user's type.
    pub(super) fn sampled(
        &self,
        count: usize,
        budget: &mut Budget,
    ) -> Result<Option<FiniteMachine>, OverBudget> {
        let Some(classes) = self.signature.classes() else { return Ok(None) };
        let mut values = Vec::new();
        for class in self.machine.symbols_read().iter() {
            values.extend(members(classes, class, count, budget)?);
        }
        self.reading_values(&values, budget).map(Some)
    }

    /// A value for each symbol, if it reads a user's type.
    pub(super) fn example_of_each_symbol(
        &self,
        budget: &mut Budget,
    ) -> Result<Option<Domain>, OverBudget> {
        let Some(classes) = self.signature.classes() else { return Ok(None) };
        let firsts = (0..classes.count() as Symbol)
            .map(|class| Ok(members(classes, class, 1, budget)?.concat()));
        Ok(Some(Domain::Named(firsts.collect::<Result<_, _>>()?)))
    }

    /// The same machine with `values` as its named symbols, if it reads a user's type. They
    /// include every constant that it writes beside an echo.
    pub(super) fn reading_values(
        &self,
        values: &[String],
        budget: &mut Budget,
    ) -> Result<FiniteMachine, OverBudget> {
        let Some(classes) = self.signature.classes() else { return Ok(self.machine.clone()) };
        let mut of_class: Vec<Vec<Symbol>> = vec![Vec::new(); classes.count()];
        for (value, symbol) in values.iter().zip(0..) {
            if let Ok(member) = input::member(value, classes) {
                of_class[member.class as usize].push(symbol);
            }
        }
        let input = Domain::Named(values.to_vec());
        let first = |class: Symbol| of_class[class as usize].first().copied().unwrap_or(0);
        let mut machine = match self.machine.echoes() {
            true => self.machine.with_output(input.clone(), first),
            false => self.machine.clone(),
        };
        for transition in machine.states.iter_mut().flat_map(|state| &mut state.transitions) {
            if let Trigger::Symbols(set) = &mut transition.trigger {
                let symbols = set.iter().flat_map(|class| &of_class[class as usize]);
                *set = SymbolSet::from_ranges(symbols.map(|&symbol| (symbol, symbol)));
                budget.spend(set.len() as usize)?;
            }
        }
        Ok(FiniteMachine { input, alphabet: None, ..machine })
    }

    /// A machine that is total over its whole type has no value outside its alphabet.
    fn may_exist(&self, value: &str) -> bool {
        let classes = self.signature.classes();
        let member = classes.and_then(|classes| input::member(value, classes).ok());
        self.signature.total != Some(Extent::WholeType)
            || member.is_none_or(|member| self.machine.universe().contains(member.class))
    }
}

/// The symbols of a machine that lists them.
fn names(machine: &FiniteMachine) -> Option<Vec<String>> {
    match super::respell::reading_names(machine)?.input {
        Domain::Named(names) => Some(names),
        _ => None,
    }
}

/// The classes that neither tells apart, or `None` for types of different kinds.
fn joined(a: &Classes, b: &Classes) -> Option<Classes> {
    Some(match (a, b) {
        (Classes::Bool, Classes::Bool) => Classes::Bool,
        (
            &Classes::Ordered { is_char, ref cuts, last },
            &Classes::Ordered { is_char: also_char, cuts: ref more, last: other_last },
        ) if is_char == also_char => {
            let narrower_end = (last != other_last).then(|| last.min(other_last) + 1);
            let cuts = distinct(cuts.iter().chain(more).copied().chain(narrower_end).collect());
            Classes::Ordered { is_char, cuts, last: last.max(other_last) }
        }
        (Classes::Enum { name, variants }, Classes::Enum { variants: more, .. }) => {
            let new = more.iter().filter(|(name, _)| variants.iter().all(|v| v.0 != *name));
            let variants = variants.iter().chain(new).cloned().collect();
            Classes::Enum { name: name.clone(), variants }
        }
        (Classes::Tuple(a), Classes::Tuple(b)) if a.len() == b.len() => {
            Classes::Tuple(a.iter().zip(b).map(|(a, b)| joined(a, b)).collect::<Option<_>>()?)
        }
        _ => return None,
    })
}

/// At most `count` values of a class, from near `0` or `'a'` if it has many.
fn members(
    classes: &Classes,
    class: Symbol,
    count: usize,
    budget: &mut Budget,
) -> Result<Vec<String>, OverBudget> {
    let index = class as usize;
    Ok(match classes {
        Classes::Bool => vec![(class == 1).to_string()],
        Classes::Enum { variants, .. } => {
            vec![variants.get(index).map_or(OTHER, |v| v.0.trim_start_matches("r#")).to_owned()]
        }
        &Classes::Ordered { is_char, ref cuts, last } => {
            let (low, high) = (cuts[index], class_end(cuts, last, index));
            let usual = if is_char { u32::from('a').into() } else { 0 };
            let first = (high + 1 - count as i128).min(usual).max(low);
            budget
                .spend((high + 1 - first).min(count.min(1 << 24) as i128) as usize * VALUE_WORK)?;
            let values = (first..=high).filter(|&v| !is_char || char::from_u32(v as u32).is_some());
            values.take(count).map(|value| Classes::spell(value, is_char)).collect()
        }
        Classes::Tuple(parts) => {
            let mut rows = vec![Vec::new()];
            for (part, own) in Classes::split(parts, class) {
                let values = members(part, own, count, budget)?;
                let longer = rows.iter().flat_map(|row| values.iter().map(move |v| (row, v)));
                let longer = longer.take(count).map(|(row, value)| {
                    budget.spend(VALUE_WORK)?;
                    Ok([&row[..], std::slice::from_ref(value)].concat())
                });
                rows = longer.collect::<Result<_, _>>()?;
            }
            rows.iter().map(|row| tuple(row)).collect()
        }
    })
}
