//! The faults of rules that are each well formed, put so as to teach.

use super::model::{Declaration, Fault, Rule, RuleKind};
use super::rank::has_priorities;
use super::ties::{self, priority_of, quoted};
use crate::support::diagnostic::Diagnostic;
use crate::theory::lexer::{self, Automaton, Loser, ModeId, Tie, losers};
use crate::theory::regex::thompson::RuleId;

/// In the help of one error.
const TIES_SHOWN: usize = 5;

pub fn empty_match(lexer: &Declaration, rule: &Rule) -> Fault {
    let message =
        format!("{} matches the empty string, so lexing would never move on", lexer.title(rule));
    let help = match rule.kind {
        RuleKind::Token => {
            "give the token some text; at the end of the input the iterator simply ends"
        }
        RuleKind::Regex => "make it read at least one character, as with `+` in place of `*`",
    };
    rule.text.site.fault(Diagnostic::error(message).with_help(help))
}

pub fn modes(lexer: &Declaration, rules: &[lexer::Rule], faults: &mut Vec<Fault>) {
    if rules.is_empty() {
        let error = Diagnostic::error(format!("the lexer `{}` has no rules", lexer.name));
        let help = "give a variant a `token(\"text\")` or a `regex(\"pattern\")`";
        return faults.push(lexer.site.fault(error.with_help(help)));
    }
    for (mode, (name, site)) in ModeId::all(lexer.modes.len()).zip(&lexer.modes) {
        if lexer.modes[..mode.index()].iter().any(|(earlier, _)| earlier == name) {
            faults
                .push(site.fault(Diagnostic::error(format!("the mode `{name}` is listed twice"))));
        } else if !rules.iter().any(|rule| rule.modes.contains(&mode)) {
            let error = Diagnostic::error(format!("no rule applies in the mode `{name}`"));
            faults.push(site.fault(error.with_help(format!("add `mode = {name}` to a rule"))));
        }
    }
}

pub fn rules(lexer: &Declaration, automaton: &Automaton, faults: &mut Vec<Fault>) {
    let losers = losers(automaton);
    let mut ties = ties::by_order(lexer, automaton);
    ties.retain(|tie| losers.iter().all(|loser| loser.rule != tie.loser));
    // Whoever mends these errors by moving rules should see what else the order decides.
    let mut others = other_ties(lexer, automaton, &ties);
    for loser in losers {
        let mut fault = never_wins(lexer, automaton, loser);
        if let Some(help) = &mut fault.diagnostic.help {
            help.extend(others.take());
        }
        faults.push(fault);
    }
    faults.extend(ties.iter().filter_map(|tie| skipped_by_order(lexer, automaton, tie)));
    for split in automaton.splits.iter().filter(|split| split.context.is_some()) {
        let context = &automaton.rules[split.rule.index()].context;
        if context.as_ref().is_some_and(|context| context.symbol_length().max.is_none()) {
            let rule = &lexer.rules[split.rule.index()];
            let message = format!(
                "{} can run on into its context, which has no bound on its length",
                lexer.title(rule)
            );
            let help = r"end the rule with `\b`, start the context with what cannot continue the token, or bound its repeats, as in `{0,100}`";
            faults.push(rule.text.site.fault(Diagnostic::error(message).with_help(help)));
        }
    }
}

fn never_wins(lexer: &Declaration, automaton: &Automaton, loser: Loser) -> Fault {
    let rule = &lexer.rules[loser.rule.index()];
    let subject = lexer.title(rule);
    let Some((example, winner)) = loser.example else {
        let error = Diagnostic::error(format!("{subject} can never win: it matches no input"));
        return rule.text.site.fault(error);
    };
    let message = format!(
        "{subject} can never win: on {}, for example, it loses to {}",
        quoted(&example, automaton.unit),
        lexer.title(&lexer.rules[winner.index()]),
    );
    rule.text
        .site
        .fault(Diagnostic::error(message).with_help(advice(lexer, automaton, loser.rule, winner)))
}

fn advice(lexer: &Declaration, automaton: &Automaton, loser: RuleId, winner: RuleId) -> String {
    let kind = |rule: RuleId| lexer.rules[rule.index()].kind;
    let [ours, theirs] = [loser, winner].map(|rule| priority_of(lexer, automaton, rule));
    let raise = format!("give this rule `priority = {}`", theirs.saturating_add(1).max(ours));
    match (kind(loser), kind(winner)) {
        _ if winner > loser => {
            "a longer match always wins; remove the rule, or make the other stop sooner".to_owned()
        }
        _ if has_priorities(lexer) && ours < theirs => format!(
            "of matches that are as long, the priority {theirs} wins over this rule's {ours}; {raise}"
        ),
        (RuleKind::Token, _) => "of equal tokens the earlier wins; remove one".to_owned(),
        (_, RuleKind::Token) => {
            "of matches that are as long, a `token` wins over a `regex`; remove one".to_owned()
        }
        _ if lexer.rules[winner.index()].variant.is_none() => {
            format!("of matches that are as long, a skip rule wins over a later `regex`; {raise}")
        }
        _ => format!(
            "of matches that are as long, the earlier rule wins; move this one up, or {raise}"
        ),
    }
}

fn other_ties(lexer: &Declaration, automaton: &Automaton, ties: &[Tie]) -> Option<String> {
    let shown = ties.iter().take(TIES_SHOWN).map(|tie| ties::describe(lexer, tie, automaton.unit));
    let mut list = shown.collect::<Vec<_>>().join(", ");
    if ties.len() > TIES_SHOWN {
        list += &format!(", and {} more", ties.len() - TIES_SHOWN);
    }
    let remedy = match has_priorities(lexer) {
        true => "",
        false => "; to rank rules as logos does, add the setting `like_logos`",
    };
    (!ties.is_empty()).then(|| format!("\nnote: their order alone also puts {list}{remedy}"))
}

/// A warning, if the winner is a skip rule that is less specific than the rule whose text it drops.
/// One such as `\s+` beside a last rule `.` is as its author meant.
fn skipped_by_order(lexer: &Declaration, automaton: &Automaton, tie: &Tie) -> Option<Fault> {
    let [skip, loser] = [tie.winner, tie.loser].map(|rule| &lexer.rules[rule.index()]);
    let breadth = |rule: RuleId| {
        let first = automaton.rules[rule.index()].token.first_symbols();
        (std::cmp::Reverse(priority_of(lexer, automaton, rule)), first.len())
    };
    let drops_text = skip.variant.is_none() && skip.change.is_none() && loser.variant.is_some();
    if !drops_text || breadth(tie.winner) <= breadth(tie.loser) {
        return None;
    }
    let message = format!(
        "{} drops {}, which {} matches too",
        lexer.title(skip),
        quoted(&tie.example, automaton.unit),
        lexer.title(loser),
    );
    let help = format!(
        "to skip only what nothing else matches, write `skip(\"...\", priority = 0)`; to keep this, give it `priority = {}`",
        priority_of(lexer, automaton, tie.loser).saturating_add(1)
    );
    Some(skip.text.site.fault(Diagnostic::warning(message).with_help(help)))
}
