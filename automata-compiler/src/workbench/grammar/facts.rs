//! The facts about a grammar and its language.

use super::lr;
use crate::plan::grammar::predict;
use crate::support::budget::{Budget, OverBudget};
use crate::theory::finite::{Language, notation};
use crate::theory::grammar::analysis::ambiguity::{self, Ambiguity};
use crate::theory::grammar::analysis::pumping::{is_finite, pumped};
use crate::theory::grammar::analysis::tree::Tree;
use crate::theory::grammar::annotated::AnnotatedGrammar;
use crate::theory::grammar::lookahead::Lookahead;
use crate::theory::grammar::lr::{Lr, Spelling};
use crate::theory::grammar::notation::bare;
use crate::theory::grammar::precedence::Precedence;
use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::{Grammar, Part, Role, VariableId};
use crate::workbench::Report;
use crate::workbench::recogniser::items;

/// What one fact may cost. A report has several.
fn budget() -> Budget {
    Budget::new(100_000, 12_000_000)
}

/// The variables that the author wrote.
fn named(grammar: &Grammar) -> impl Iterator<Item = VariableId> {
    grammar.variables().filter(|&variable| grammar.role(variable) == Role::Named)
}

fn variables(grammar: &Grammar, report: &mut Report) {
    let names = |chosen: &[bool]| -> Vec<&str> {
        named(grammar)
            .filter(|v| chosen[v.index()])
            .map(|variable| grammar.name(variable))
            .collect()
    };
    let mut useless = vec![true; grammar.variable_count()];
    for rule in grammar.useful_rules() {
        useless[grammar.rule(rule).left.index()] = false;
    }
    report
        .add("variables", names(&vec![true; useless.len()]))
        .add("nullable", names(&grammar.nullable()))
        .add("useless", names(&useless))
        .add("left_recursive", names(&grammar.left_recursive()));
}

/// Says whether the grammar was found to be LL(k).
fn lookahead(grammar: &Grammar, report: &mut Report) -> Result<bool, OverBudget> {
    let budget = &mut budget();
    let classes = grammar.classes(budget)?;
    let sets = Lookahead::new(grammar, &classes, 1, budget)?;
    for (fact, of_variable, nothing) in [("first", &sets.first, "ε"), ("follow", &sets.follow, "$")]
    {
        let mut table = Report::default();
        for variable in named(grammar) {
            let set = of_variable[variable.index()];
            let members =
                sets.branches(set).into_iter().map(|(class, _)| classes.alphabet.members(class));
            let listed = items(members, &grammar.domain);
            budget.spend(16 * listed.len())?;
            let unmistakable =
                |item: String| if item == nothing { format!("'{item}'") } else { item };
            let listed = listed
                .into_iter()
                .map(unmistakable)
                .chain(sets.has_empty(set).then(|| nothing.to_owned()));
            table.add(grammar.name(variable), listed.collect::<Vec<_>>());
        }
        report.add(fact, table);
    }
    let predicted = predict(grammar, &classes).map(|predictor| predictor.k);
    report.add("ll", predicted.as_ref().ok().copied());
    report.add("ll_conflict", predicted.as_ref().err().map(|why| why.explain(grammar, &classes)));
    Ok(predicted.is_ok())
}

pub fn language(grammar: &Grammar, report: &mut Report) -> Result<(), OverBudget> {
    let spell = |word: &[u32]| notation::word(word, &grammar.domain);
    let is_empty = !grammar.productive()[grammar.start.index()];
    report.add("empty", is_empty).add("finite", is_finite(grammar));

    let finite = grammar.to_finite(&mut budget()).ok().flatten();
    let language = finite.and_then(|machine| Language::of(&machine, &mut budget()).ok());
    report.add("minimal_states", language.map(|language| language.live_states()));

    let shortest = || Shortest::new(grammar).word(&[Part::Variable(grammar.start)], &mut budget());
    report.add("shortest_word", (!is_empty).then(shortest).transpose()?.map(|word| spell(&word)));
    let example = pumped(grammar, &mut budget())?.map(|parts| {
        let mut example = Report::default();
        for (name, part) in ["u", "v", "w", "x", "y"].into_iter().zip(&parts) {
            example.add(name, spell(part));
        }
        example.add("pumped", spell(&[0, 1, 1, 2, 3, 3, 4].map(|part| &parts[part][..]).concat()));
        example
    });
    report.add("pumping_example", example);
    Ok(())
}

/// Only the LL(k) test ever shows a grammar to be unambiguous.
fn ambiguity(grammar: &Grammar, is_predictable: bool, max_length: usize, report: &mut Report) {
    let searched = (!is_predictable).then(|| ambiguity::search(grammar, max_length, &mut budget()));
    let (is_ambiguous, example, clear_length) = match searched {
        None => (Some(false), None, None),
        Some(Ambiguity::NoneShorterThan(length)) => (None, None, length.checked_sub(1)),
        Some(Ambiguity::Found(word, derivations)) => {
            let mut example = Report::default();
            example.add("word", notation::word(&word, &grammar.domain));
            for (name, derivation) in ["first_tree", "second_tree"].into_iter().zip(derivations) {
                example.add(name, Tree::new(grammar, &derivation, &word).bracketed());
            }
            (Some(true), Some(example), None)
        }
    };
    report.add("ambiguous", is_ambiguous).add("ambiguity", example);
    report.add("unambiguous_up_to", clear_length);
}

/// The facts that a grammar of any type has.
pub fn shape(grammar: &Grammar, chomsky_type: usize, rules: usize, report: &mut Report) {
    report
        .add("kind", "grammar")
        .add("type", chomsky_type)
        .add("start", grammar.name(grammar.start))
        .add("rules", rules)
        .add("alphabet", items(grammar.terminals(), &grammar.domain));
}

pub fn context_free(
    grammar: &Grammar,
    max_length: usize,
    report: &mut Report,
) -> Result<(), OverBudget> {
    let is_linear = grammar.is_right_linear() || grammar.is_left_linear();
    shape(grammar, if is_linear { 3 } else { 2 }, grammar.rules.len(), report);
    variables(grammar, report);
    let is_predictable = lookahead(grammar, report)?;
    let table = bottom_up(grammar);
    let spelling = Spelling { text: &|symbol| bare(&grammar.domain, symbol), gap: "" };
    lr::facts(
        &table,
        table.as_ref().ok().and_then(|lr| lr.explain(grammar, spelling, 1).0.pop()),
        report,
    );
    ambiguity(grammar, is_predictable, max_length, report);
    language(grammar, report)
}

pub fn bottom_up(grammar: &Grammar) -> Result<Lr, OverBudget> {
    Lr::new(grammar, &grammar.classes(&mut budget())?, &Precedence::default())
}

/// Those of its rules, since its language is not just theirs.
pub fn annotated(grammar: &AnnotatedGrammar, report: &mut Report) -> Result<(), OverBudget> {
    let written = &grammar.written;
    shape(written, 2, written.rules.len(), report);
    variables(written, report);
    let analysis = lookahead(written, report);
    lr::facts(&grammar.lr, grammar.conflicts(1).0.pop(), report);
    report.add("ambiguous", grammar.lr.as_ref().is_ok_and(Lr::is_deterministic).then_some(false));
    analysis.map(|_| ())
}
