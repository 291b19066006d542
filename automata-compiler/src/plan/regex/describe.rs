//! A plan in a sentence.

use std::fmt;

use super::bit_nfa::Fidelity;
use super::prefilter::{Anchor, Prefilter};
use super::probes::Probes;
use super::program::{Attempter, GroupFinder, Machine, PikeUse, RegexPlan};
use super::requirement::Requirement;
use super::retreat::Retreat;
use crate::support::sort::distinct;

impl fmt::Display for RegexPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_exact = self.bit_nfa.as_ref().is_some_and(|nfa| nfa.fidelity == Fidelity::Exact);
        let mut clauses = Vec::new();
        if self.anchor == Anchor::End && is_exact {
            clauses.push("a bit NFA, back from the end".to_owned());
        } else {
            clauses.push(self.places());
            clauses.extend(self.requirements.iter().map(|requirement| match requirement {
                Requirement::Probes(probes, retreat) => {
                    format!("also {}", describe_probes(probes, retreat))
                }
                Requirement::Screen(_) => "a screen for the literals that it needs".to_owned(),
            }));
            clauses.push(self.attempts());
            clauses.extend(self.fallbacks());
        }
        clauses.extend(self.groups().map(|finder| format!("groups by {finder}")));
        f.write_str(&clauses.join("; "))
    }
}

impl RegexPlan {
    fn places(&self) -> String {
        let prefilter = match &self.prefilter {
            Prefilter::Everywhere => None,
            Prefilter::Sweep => Some("a sweep to the first match end".to_owned()),
            Prefilter::Runs(_) => Some("runs of one class as bit masks".to_owned()),
            Prefilter::MinRun(_, length, _) => {
                Some(format!("a vector search for {length} bytes of one class"))
            }
            Prefilter::Probes(probes, retreat) => Some(describe_probes(probes, retreat)),
        };
        match (self.anchor, prefilter) {
            (Anchor::None, None) => "an attempt wherever a match can start".to_owned(),
            (Anchor::None, Some(prefilter)) => prefilter,
            (Anchor::End, None) => "back from the end".to_owned(),
            (Anchor::End, Some(prefilter)) => format!("back from the end, then {prefilter}"),
            _ => "one attempt at the start".to_owned(),
        }
    }

    fn attempts(&self) -> String {
        match (&self.attempter, &self.machine, &self.backtracker) {
            (Attempter::Code(code), ..) => format!("a DFA as code of {} pieces", code.nodes.len()),
            (Attempter::Late(late), ..) => {
                let shape = if late.code.is_some() { "code" } else { "a table" };
                format!(
                    "a DFA of {} states with its look-arounds, as {shape}",
                    late.dfa.state_count()
                )
            }
            (Attempter::Backtracker, _, Some(backtracker)) => {
                format!("a backtracker of {} steps", backtracker.steps.len())
            }
            (_, Machine::Dfa(dfa), _) => {
                format!("a DFA of {} states as a table", dfa.state_count())
            }
            _ => format!("the Pike VM on an NFA of {} states", self.nfa.states.len()),
        }
    }

    fn fallbacks(&self) -> impl Iterator<Item = String> {
        let sweep = match (&self.prefilter, &self.sweep, &self.bit_nfa) {
            (Prefilter::Sweep, ..) | (_, None, None) => None,
            (_, Some(_), _) => Some("a DFA"),
            _ if self.small_dfa.is_some() => Some("a small DFA"),
            (_, _, Some(nfa)) if nfa.fidelity == Fidelity::Exact => Some("a bit NFA"),
            _ => Some("a relaxed bit NFA"),
        };
        let sweep = sweep.map(|machine| format!("a sweep by {machine} if attempts keep failing"));
        let is_watched = self.pike == PikeUse::IfRereading;
        sweep
            .into_iter()
            .chain(is_watched.then(|| "the Pike VM if they reread too much".to_owned()))
    }

    fn groups(&self) -> Option<&'static str> {
        Some(match &self.group_finder {
            _ if self.pattern.group_names.len() == 1 => return None,
            _ if self.group_code.is_some() => "a tagged DFA as code",
            _ if self.backtracker.is_some() => "the backtracker",
            GroupFinder::Tagged(_) => "a tagged DFA as a table",
            GroupFinder::Machine | GroupFinder::Nfa => "the Pike VM",
        })
    }
}

fn describe_probes(probes: &Probes, retreat: &Retreat) -> String {
    let place = if retreat.min == 0 && retreat.branches.is_empty() { "start" } else { "inside" };
    let offsets = probes.probes.iter().map(|probe| probe.offset as isize - probes.behind as isize);
    let offsets: Vec<String> = distinct(offsets.collect()).iter().map(isize::to_string).collect();
    let mut text =
        format!("vector probes of the match's {place} at offsets {}", offsets.join(", "));
    if let Some(prefixes) = &probes.prefixes {
        text += &format!(", then a hash of {} bytes", prefixes.length);
    }
    text
}
