//! The arms of a machine over a user's type, and what of its signature a spec can keep.

use crate::syntax::finite::signature::{Classes, Extent, OTHER, Signature};
use crate::theory::finite::{FiniteMachine, State, Trigger, budget_for, symbols_read};
use crate::theory::symbols::SymbolSet;

/// The part of `signature` that a spec of `machine` can have.
pub fn writable(signature: &Signature, machine: &FiniteMachine) -> Signature {
    let mut kept = signature.clone();
    let budget = &mut budget_for(machine.size());
    let mut is_complete = |state| matches!(machine.first_unread(state, budget), Ok(None));
    if kept.total.is_some()
        && (machine.conflict().is_some() || !machine.state_ids().all(&mut is_complete))
    {
        kept.total = None;
    }
    if let Some(classes) = signature.classes() {
        let has_alphabet =
            alphabet(&kept, machine).is_none_or(|set| pattern(classes, set).is_some());
        if !has_alphabet || !machine.states.iter().all(|state| has_arms(classes, state, machine)) {
            kept.input = None;
            kept.total = kept.total.map(|_| Extent::Alphabet);
            kept.output = kept.output.filter(|_| !machine.echoes());
        }
    }
    kept
}

/// The alphabet to declare. `total` alone says that an enum has no other variants.
pub fn alphabet<'a>(signature: &Signature, machine: &'a FiniteMachine) -> Option<&'a SymbolSet> {
    let is_implied = signature.total == Some(Extent::WholeType);
    machine.alphabet.as_ref().filter(|alphabet| !alphabet.is_empty() && !is_implied)
}

/// `None` if the set has the variants that no arm names without the others that `_` would match.
pub fn pattern(classes: &Classes, set: &SymbolSet) -> Option<String> {
    let (mut items, mut covered) = (Vec::new(), SymbolSet::default());
    // The widest patterns come last.
    for class in set.ranges().iter().rev().flat_map(|&(first, last)| (first..=last).rev()) {
        if !covered.contains(class) {
            let (text, matched) = classes.pattern(class);
            covered = covered.union(&matched);
            items.push(text);
        }
    }
    items.reverse();
    (covered == *set).then(|| items.join(" | "))
}

/// The pattern of an arm of a [`writable`] machine, which `may_overlap` others in an `nfa`.
pub fn arm_pattern(classes: &Classes, set: &SymbolSet, may_overlap: bool) -> String {
    match pattern(classes, set) {
        // A bare `_` would be only what the other arms leave.
        Some(all) if all == OTHER && may_overlap => format!("({OTHER})"),
        Some(pattern) => pattern,
        None => OTHER.to_owned(),
    }
}

/// A transition that has no pattern must be the `_` arm, and so read just what the others do not.
fn has_arms(classes: &Classes, state: &State, machine: &FiniteMachine) -> bool {
    let (spelled, rest): (Vec<_>, Vec<_>) = state.transitions.iter().partition(|transition| {
        !matches!(&transition.trigger, Trigger::Symbols(set) if pattern(classes, set).is_none())
    });
    match rest[..] {
        [] => true,
        [only] => symbols_read([only]) == machine.universe().difference(&symbols_read(spelled)),
        _ => false,
    }
}
