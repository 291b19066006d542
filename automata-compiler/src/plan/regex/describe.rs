//! A plan in a sentence.

use std::fmt;

use super::program::{Groups, LockstepUse, Machine, Plan};
use super::scanner::Scanner;
use crate::support::sort::sort;

fn shape<T>(code: &Option<T>) -> &'static str {
    if code.is_some() { "code" } else { "a table" }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.scanner {
            Scanner::Start => f.write_str("one attempt at the start")?,
            Scanner::End => f.write_str("back from the end")?,
            Scanner::Everywhere => f.write_str("an attempt wherever a match can start")?,
            Scanner::Sweep => f.write_str("a sweep to the first match end")?,
            Scanner::Runs(_) => f.write_str("runs of one class as bit masks")?,
            Scanner::Stretch(_, length, _) => {
                write!(f, "a vector search for {length} bytes of one class")?
            }
            Scanner::Probes(probes, retreat) => {
                let place = if retreat.min == 0 && retreat.branches.is_empty() {
                    "start"
                } else {
                    "inside"
                };
                let mut offsets: Vec<_> = probes
                    .probes
                    .iter()
                    .map(|probe| probe.offset as isize - probes.behind as isize)
                    .collect();
                sort(&mut offsets);
                offsets.dedup();
                let offsets: Vec<String> = offsets.iter().map(isize::to_string).collect();
                write!(
                    f,
                    "vector probes of the match's {place} at offsets {}",
                    offsets.join(", ")
                )?;
                if let Some(prefixes) = &probes.prefixes {
                    write!(f, ", then a hash of its first {} bytes", prefixes.length)?;
                }
            }
        }
        f.write_str(if self.backtracker.is_some() { "; backtracking, backed by " } else { "; " })?;
        match &self.machine {
            Machine::Dfa { dfa, code } => {
                write!(f, "a DFA of {} states as {}", dfa.state_count(), shape(code))?
            }
            Machine::Nfa(reason) => write!(
                f,
                "an NFA of {} states in lock step, since {reason}",
                self.nfa.states.len()
            )?,
        }
        if self.sweep.is_some() && !matches!(self.scanner, Scanner::Sweep) {
            f.write_str("; a sweep if attempts keep failing")?;
        }
        if self.lockstep == LockstepUse::IfRereading {
            f.write_str("; lock step if attempts reread too much")?;
        }
        match &self.groups {
            Groups::None => Ok(()),
            Groups::Tagged { code, .. } => write!(f, "; groups by a tagged DFA as {}", shape(code)),
            Groups::Nfa => f.write_str("; groups by the NFA"),
        }
    }
}
