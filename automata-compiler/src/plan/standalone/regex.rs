//! How a regex is searched for with no runtime: attempts by its DFA, or else the Pike VM.

use std::fmt;

use super::scanner::{Code, Machine, Scanner, Watching};
use crate::support::budget::{Budget, OverBudget};
use crate::theory::regex::determinise::{
    ActionDfa, ActionId, Preference, Starts, determinise, reduce, without_superseded,
};
use crate::theory::regex::look::{Look, Words};
use crate::theory::regex::registers::{Assignments, assign_registers};
use crate::theory::regex::tagged::tagged_dfa;
use crate::theory::regex::thompson::{State, Thompson};
use crate::theory::regex::utf8::WIDTHS;
use crate::theory::regex::{Input, Pattern};
use crate::theory::symbols::{Symbol, SymbolSet, Unit};

const NFA_WORK: usize = 20_000_000;
const DFA_WORK: usize = 8_000_000;
/// A DFA may have this many states, and as many more as its NFA has.
const DFA_STATES: usize = 600;
/// Before minimisation, and so several times what a table can hold.
const MAX_DFA_STATES: usize = 200_000;
const MAX_NODES: usize = 600;
/// Replaying more than these would be slower than the Pike VM.
const MAX_OVERRUNS: usize = 64;
const MAX_PIKE_STACK: usize = 256 << 10;
/// The Pike VM finds more groups in one pass for as long as it needs no more stack than this.
const MODEST_STACK: usize = 4 << 10;

#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    TooManyClasses,
    LookAround,
    /// It has no DFA within the limits, and the Pike VM would need so many bytes of stack.
    Stack(usize),
}

/// The first shape to try. Only this project's tests ask for any but code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefer {
    /// A DFA as code.
    Code,
    /// A DFA as a table, and groups by the Pike VM.
    Table,
    /// The Pike VM.
    Pike,
}

pub struct RegexPlan {
    pub nfa: Thompson,
    pub input: Input,
    pub starts: Where,
    /// `None` is the Pike VM.
    pub scanner: Option<Scanner>,
    pub groups: Groups,
}

/// Where a match can start.
pub struct Where {
    pub is_at_start: bool,
    /// The most bytes that it has, if it must end the input.
    pub from_end: Option<usize>,
    pub shortest: usize,
    /// Its first bytes; `None` if it may be empty.
    pub first: Option<SymbolSet>,
    /// If an attempt at one of these bytes fails, so does one at each that follows in a run of them.
    pub futile: SymbolSet,
}

pub enum Groups {
    None,
    Code {
        code: Code,
        actions: Vec<Assignments>,
        register_count: usize,
    },
    /// With the number of slots that one pass finds.
    Pike(usize),
}

impl RegexPlan {
    pub fn new(pattern: &Pattern, prefer: Prefer) -> Result<Self, Refusal> {
        let nfa = thompson(pattern)?;
        let expr = &pattern.expr;
        let length = expr.byte_length(pattern.unit);
        let mut starts = Where {
            is_at_start: expr.always_asserts(Look::START),
            from_end: length.max.filter(|_| expr.always_asserts(Look::END)),
            shortest: length.min,
            first: first_bytes(&nfa),
            futile: SymbolSet::default(),
        };
        // The groups come first, since they are the sooner refused.
        let groups = Groups::new(pattern, &nfa, prefer)?;
        let mut scanner = None;
        if let Some(dfa) = (prefer != Prefer::Pike).then(|| searcher(&nfa).ok()).flatten() {
            let watching = if starts.is_at_start {
                Watching::Nothing
            } else {
                Watching::Futile(&ActionId::is_some)
            };
            let max_nodes = if prefer == Prefer::Table { 0 } else { MAX_NODES };
            scanner = Scanner::new(machine(&dfa, &nfa, pattern.input), watching, max_nodes);
            scanner = scanner.filter(|scanner| scanner.overruns <= MAX_OVERRUNS);
            starts.futile = futile_bytes(&dfa, &nfa);
        }
        if scanner.is_none() {
            check_stack(&nfa, 1)?;
        }
        Ok(Self { nfa, input: pattern.input, starts, scanner, groups })
    }

    /// The bytes of stack that the Pike VM takes for its lists, if it is used.
    pub fn pike_stack(&self) -> usize {
        let for_groups = if let Groups::Pike(width) = self.groups { Some(width) } else { None };
        let width = for_groups.or(self.scanner.is_none().then_some(1));
        width.map_or(0, |width| pike_stack(&self.nfa, width))
    }
}

impl Groups {
    pub fn new(pattern: &Pattern, nfa: &Thompson, prefer: Prefer) -> Result<Self, Refusal> {
        let slots = 2 * (pattern.group_names.len() - 1);
        if slots == 0 {
            return Ok(Self::None);
        }
        if let Some(code) = (prefer == Prefer::Code).then(|| Self::code(pattern, nfa)).flatten() {
            return Ok(code);
        }
        check_stack(nfa, 2)?;
        let width = (2..=slots).rfind(|&width| pike_stack(nfa, width) <= MODEST_STACK);
        Ok(Self::Pike(width.unwrap_or(2)))
    }

    fn code(pattern: &Pattern, nfa: &Thompson) -> Option<Self> {
        let budget = &mut Budget::new(2 * MAX_NODES, DFA_WORK);
        let tagged = nfa.is_determinisable().then(|| tagged_dfa(nfa, budget).ok())??;
        let registers = assign_registers(&tagged, budget).ok()?;
        let accepts = |action: ActionId| registers.actions[action.index()].accept.is_some();
        let machine = machine(&registers.dfa, nfa, pattern.input);
        let code = Code::new(machine, Watching::Futile(&accepts), MAX_NODES)?;
        Some(Self::Code {
            code,
            actions: registers.actions,
            register_count: registers.register_count,
        })
    }
}

pub fn thompson(pattern: &Pattern) -> Result<Thompson, Refusal> {
    if pattern.expr.has_look_around() {
        return Err(Refusal::LookAround);
    }
    let budget = &mut Budget::new(0, NFA_WORK);
    Thompson::new(&[&pattern.expr], pattern.input, pattern.unit, budget)
        .map_err(|_| Refusal::TooManyClasses)
}

/// Which characters the assertions of an NFA take for those of words, if it has any assertions.
pub fn words(nfa: &Thompson) -> Option<Words> {
    let is_unicode = nfa.looks.iter().any(|look| look.needs_decoding());
    (!nfa.looks.is_empty()).then_some(if is_unicode { Words::Unicode } else { Words::Ascii })
}

/// The length of the Pike VM's lists.
pub fn thread_count(nfa: &Thompson) -> usize {
    let count = |test: fn(&&State) -> bool| nfa.states.iter().filter(test).count();
    let reads = count(|state| matches!(state, State::Step { .. }));
    1 + reads.max(count(|state| matches!(state, State::Fork { .. })))
}

/// Three lists of threads, and a word for each state.
fn pike_stack(nfa: &Thompson, width: usize) -> usize {
    8 * (3 * thread_count(nfa) * (1 + width) + nfa.states.len())
}

fn check_stack(nfa: &Thompson, width: usize) -> Result<(), Refusal> {
    let bytes = pike_stack(nfa, width);
    if bytes > MAX_PIKE_STACK { Err(Refusal::Stack(bytes)) } else { Ok(()) }
}

fn machine<'a>(dfa: &'a ActionDfa, nfa: &'a Thompson, input: Input) -> Machine<'a> {
    Machine { dfa, alphabet: &nfa.alphabet, input, unit: nfa.unit }
}

/// The DFA of the match from one start.
fn searcher(nfa: &Thompson) -> Result<ActionDfa, OverBudget> {
    if !nfa.is_determinisable() {
        return Err(OverBudget::Work);
    }
    let budget = &mut Budget::new(MAX_DFA_STATES.min(DFA_STATES + nfa.states.len()), DFA_WORK);
    let dfa = determinise(nfa, &[Preference::First], Starts::Here, budget)?.dfa;
    let dfa = reduce(&dfa, ActionId::is_some);
    Ok(reduce(&without_superseded(&dfa, ActionId::is_some, |_| ActionId::NONE), ActionId::is_some))
}

fn first_bytes(nfa: &Thompson) -> Option<SymbolSet> {
    let mut is_seen = vec![false; nfa.states.len()];
    let mut pending = vec![nfa.start];
    let mut is_first = vec![false; nfa.alphabet.class_count()];
    while let Some(state) = pending.pop() {
        match nfa.states[state.index()] {
            _ if std::mem::replace(&mut is_seen[state.index()], true) => {}
            State::Step { set, .. } => {
                nfa.sets[set.index()].iter().for_each(|class| is_first[class.index()] = true);
            }
            State::Fork { preferred, other } => pending.extend([preferred, other]),
            State::Assert { next, .. } | State::Around { next, .. } | State::Mark { next, .. } => {
                pending.push(next)
            }
            State::Accept(_) => return None,
        }
    }
    let runs = nfa.alphabet.runs().iter().filter(|run| is_first[run.class.index()]);
    let symbols = SymbolSet::from_ranges(runs.map(|run| (run.first, run.last)));
    if nfa.unit == Unit::Byte {
        return Some(symbols);
    }
    // One range for all past ASCII keeps the set fit to be tested a word at a time.
    let mut bytes = symbols.intersection(&SymbolSet::range(0, 0x7F));
    let wide = symbols.difference(&bytes);
    if let Some((first, last)) = wide.first().zip(wide.last()) {
        bytes.append(lead_byte(first), lead_byte(last));
    }
    Some(bytes)
}

fn lead_byte(symbol: Symbol) -> Symbol {
    let trailing = WIDTHS.iter().rposition(|&(first, ..)| first <= symbol).unwrap_or(0);
    WIDTHS[trailing].2 | symbol >> (6 * trailing)
}

/// The bytes of the largest class that takes the only start to a state which loops on it.
fn futile_bytes(dfa: &ActionDfa, nfa: &Thompson) -> SymbolSet {
    let start = dfa.start();
    let narrow = SymbolSet::range(0, if nfa.unit == Unit::Char { 0x7F } else { 0xFF });
    let loops = dfa.edges(start).iter().filter(|edge| {
        dfa.starts().iter().all(|&other| other == start)
            && dfa.edge(edge.target, edge.class) == Some(edge)
    });
    let bytes_to = |target| {
        let alike = loops.clone().filter(|edge| edge.target == target);
        let ranges = alike.flat_map(|edge| nfa.alphabet.members(edge.class).ranges());
        SymbolSet::from_ranges(ranges.copied()).intersection(&narrow)
    };
    let mut targets: Vec<_> = loops.clone().map(|edge| edge.target).collect();
    targets.dedup();
    targets.into_iter().map(bytes_to).max_by_key(SymbolSet::len).unwrap_or_default()
}

impl fmt::Display for RegexPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.scanner {
            Some(scanner) => write!(f, "{scanner}"),
            None => write!(f, "the Pike VM on an NFA of {} states", self.nfa.states.len()),
        }?;
        match self.groups {
            Groups::None => Ok(()),
            Groups::Code { .. } => f.write_str("; groups by a tagged DFA as code"),
            Groups::Pike(_) => f.write_str("; groups by the Pike VM"),
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LookAround => f.write_str("its look-arounds are tested by the runtime"),
            Self::TooManyClasses => f.write_str("it has too many different classes of characters"),
            Self::Stack(bytes) => write!(
                f,
                "its DFA is too large, and its NFA would need {} KiB of stack, of at most {}",
                bytes.div_ceil(1024),
                MAX_PIKE_STACK >> 10
            ),
        }
    }
}
