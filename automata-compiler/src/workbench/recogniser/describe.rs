//! The facts about each kind.

use super::{Model, Recogniser, budget, facts};
use crate::plan;
use crate::plan::summary::Summary;
use crate::support::budget::OverBudget;
use crate::theory::finite::{Domain, notation};
use crate::theory::grammar::{Grammar, PhraseGrammar};
use crate::theory::pushdown::{Acceptance, Pushdown};
use crate::theory::turing::{Extent, Turing};
use crate::workbench::{DescribeOptions, Report};

impl Model {
    pub fn describe(&self, options: &DescribeOptions, report: &mut Report) {
        let described = match &self.machine {
            Recogniser::Grammar(grammar) => context_free(grammar, options, report),
            Recogniser::Phrase(grammar) => {
                phrase(grammar, report);
                Ok(())
            }
            Recogniser::Pushdown(machine) => self.pushdown(machine, report),
            Recogniser::Turing(machine) => turing(machine, report),
        };
        let plan = match &self.machine {
            Recogniser::Grammar(grammar) => {
                plan::grammar::GrammarPlan::new(grammar).map(|plan| plan.summary())
            }
            Recogniser::Phrase(grammar) => Err(plan::grammar::no_parser(grammar)),
            Recogniser::Pushdown(machine) => {
                plan::pushdown::PushdownPlan::new(machine).map(|plan| plan.summary())
            }
            Recogniser::Turing(machine) => {
                plan::turing::TuringPlan::new(machine).map(|plan| plan.summary())
            }
        };
        let plan = plan.unwrap_or_else(|why| Summary { name: "none", reason: why.message });
        report.add("plan", plan.name).add("plan_reason", plan.reason);
        if let Err(cause) = described {
            report.add("undecided", format!("the analysis was given up: {cause}"));
        }
    }

    fn pushdown(&self, machine: &Pushdown, report: &mut Report) -> Result<(), OverBudget> {
        let by_state = machine.acceptance == Acceptance::FinalState;
        report
            .add("kind", "pda")
            .add("states", machine.states.len())
            .add("transitions", machine.moves.len())
            .add("start_states", vec![machine.name(machine.start)])
            .add(
                "alphabet",
                facts::items(machine.moves.iter().flat_map(|step| &step.read), &machine.domain),
            )
            .add("stack_alphabet", machine.stack_names.clone())
            .add("accepts_by", if by_state { "final-state" } else { "empty-stack" });
        let clash = machine.clash(&mut budget())?;
        report
            .add("deterministic", clash.is_none())
            .add("conflict", clash.map(|c| machine.show_clash(c)));
        facts::language(&self.triples(machine)?.grammar, report)
    }
}

fn shape(grammar: &Grammar, chomsky_type: usize, rules: usize, report: &mut Report) {
    report
        .add("kind", "grammar")
        .add("type", chomsky_type)
        .add("start", grammar.name(grammar.start))
        .add("rules", rules)
        .add("alphabet", facts::items(grammar.terminals(), &grammar.domain));
}

fn context_free(
    grammar: &Grammar,
    options: &DescribeOptions,
    report: &mut Report,
) -> Result<(), OverBudget> {
    let is_linear = grammar.is_right_linear() || grammar.is_left_linear();
    shape(grammar, if is_linear { 3 } else { 2 }, grammar.rules.len(), report);
    facts::variables(grammar, report);
    let is_predictable = facts::lookahead(grammar, report)?;
    facts::ambiguity(grammar, is_predictable, options.max_length, report);
    facts::language(grammar, report)
}

fn phrase(grammar: &PhraseGrammar, report: &mut Report) {
    let (base, contracting) = (&grammar.base, grammar.contracting_rule());
    shape(
        base,
        usize::from(contracting.is_none()),
        base.rules.len() + grammar.rewrites.len(),
        report,
    );
    report
        .add("variables", base.variables().map(|variable| base.name(variable)).collect::<Vec<_>>())
        .add("context_rule", grammar.rewrites.first().map(|rule| grammar.show_rule(rule)))
        .add("contracting_rule", contracting.map(|rule| grammar.show_rule(&rule)));
}

fn turing(machine: &Turing, report: &mut Report) -> Result<(), OverBudget> {
    report
        .add("kind", "turing")
        .add("states", machine.states.len())
        .add("transitions", machine.transitions.len())
        .add("start_states", vec![machine.state(machine.start).name.clone()])
        .add("tapes", machine.tapes)
        .add("tape_alphabet", facts::items([&machine.named_symbols()], &Domain::Char))
        .add("blank", notation::symbol(machine.blank, &Domain::Char))
        .add("linear_bounded", machine.extent == Extent::LinearBounded);
    let clash = machine.clash(&mut budget())?;
    report
        .add("deterministic", clash.is_none())
        .add("conflict", clash.map(|c| machine.show_clash(c)));
    Ok(())
}
