//! The faults of rules that are each well formed, put so as to teach.

use super::model::{Declaration, Fault, Rule, RuleKind};
use crate::support::diagnostic::Diagnostic;
use crate::theory::lexer::{self, Automaton, Loser, ModeId, losers};
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::{Symbol, Unit};

/// Such as: the rule `[a-z]+` of `Name`.
fn title(lexer: &Declaration, rule: &Rule) -> String {
    match rule.variant {
        Some(_) => format!("the rule `{}` of `{}`", rule.text, lexer.name_of(rule)),
        None => format!("the skip rule `{}`", rule.text),
    }
}

pub fn empty_match(lexer: &Declaration, rule: &Rule) -> Fault {
    let message =
        format!("{} matches the empty string, so lexing would never move on", title(lexer, rule));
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
    faults.extend(losers(automaton).into_iter().map(|loser| never_wins(lexer, automaton, loser)));
    for split in automaton.splits.iter().filter(|split| split.context.is_some()) {
        let context = &automaton.rules[split.rule.index()].context;
        if context.as_ref().is_some_and(|context| context.symbol_length().max.is_none()) {
            let rule = &lexer.rules[split.rule.index()];
            let message = format!(
                "{} can run on into its context, which has no bound on its length",
                title(lexer, rule)
            );
            let help = r"end the rule with `\b`, start the context with what cannot continue the token, or bound its repeats, as in `{0,100}`";
            faults.push(rule.text.site.fault(Diagnostic::error(message).with_help(help)));
        }
    }
}

fn never_wins(lexer: &Declaration, automaton: &Automaton, loser: Loser) -> Fault {
    let rule = &lexer.rules[loser.rule.index()];
    let subject = title(lexer, rule);
    let Some((example, winner)) = loser.example else {
        let error = Diagnostic::error(format!("{subject} can never win: it matches no input"));
        return rule.text.site.fault(error);
    };
    let message = format!(
        "{subject} can never win: on {}, for example, it loses to {}",
        quoted(&example, automaton.unit),
        title(lexer, &lexer.rules[winner.index()]),
    );
    rule.text.site.fault(Diagnostic::error(message).with_help(advice(lexer, loser.rule, winner)))
}

fn advice(lexer: &Declaration, loser: RuleId, winner: RuleId) -> &'static str {
    let kind = |rule: RuleId| lexer.rules[rule.index()].kind;
    match (kind(loser), kind(winner)) {
        _ if winner > loser => {
            "a longer match always wins; remove the rule, or make the other stop sooner"
        }
        (RuleKind::Token, _) => "of equal tokens the earlier wins; remove one",
        (_, RuleKind::Token) => {
            "of matches that are as long, a `token` wins over a `regex`; remove one"
        }
        _ if lexer.rules[winner.index()].variant.is_none() => {
            "of matches that are as long, a skip rule wins over a later `regex`; narrow it, or make this a `token`"
        }
        _ => {
            "of matches that are as long, the earlier rule wins; move this one up, or make it a `token`"
        }
    }
}

fn quoted(example: &[Symbol], unit: Unit) -> String {
    const LONGEST: usize = 60;
    let shown = example.iter().take(LONGEST);
    let cut = if example.len() > LONGEST { "…" } else { "" };
    match unit {
        Unit::Byte => format!(
            "b\"{}\"{cut}",
            shown.map(|&byte| byte as u8).collect::<Vec<_>>().escape_ascii()
        ),
        Unit::Char => {
            let text: String =
                shown.map(|&code| char::from_u32(code).unwrap_or('\u{FFFD}')).collect();
            format!("{text:?}{cut}")
        }
    }
}
