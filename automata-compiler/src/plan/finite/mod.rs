//! Plans for finite acceptors and transducers.

mod acceptor;
mod refusal;
pub mod scan;
#[cfg(feature = "machines")]
mod sequels;
#[cfg(feature = "machines")]
pub mod statechart;
mod stride;
mod table;
mod texts;
mod transducer;

pub use acceptor::{AcceptorPlan, Usage};
pub use refusal::Refusal;
pub use table::Table;
pub use texts::Texts;
pub use transducer::TransducerPlan;

use super::summary::Summary;
use crate::support::budget::Budget;
use crate::support::ids::NfaStateId;
use crate::theory::finite::{Domain, FiniteMachine, Kind, Language, budget_for};

/// Each declared state is a variant of an enum, and rustc slows on huge ones.
const MAX_DECLARED_STATES: usize = 20_000;
/// Of a machine that steps by `match`.
const MAX_ARMS: usize = 30_000;

/// Whether the stepping value keeps a machine's own states apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum States {
    Declared,
    /// The machine is minimal already, or is an acceptor that is to be made so.
    Opaque,
}

pub struct FinitePlan {
    /// What `step` runs. It is deterministic.
    pub machine: FiniteMachine,
    pub texts: Texts,
    pub tables: Tables,
    /// For each state of the minimal machine that strings run on, the state that names it.
    /// `None` if that machine is the one that `step` runs.
    pub minimal_names: Option<Vec<NfaStateId>>,
}

/// `stepping` is there if it differs from the machine that strings run on.
pub enum Tables {
    /// Symbols are told apart by `match`.
    None,
    Acceptor {
        strings: Box<AcceptorPlan>,
        stepping: Option<Table>,
    },
    Transducer {
        strings: Box<TransducerPlan>,
        stepping: Option<Box<TransducerPlan>>,
    },
}

impl FinitePlan {
    pub fn new(machine: &FiniteMachine, states: States) -> Result<Self, Refusal> {
        if !matches!(machine.input, Domain::Char | Domain::Byte) {
            return Self::by_match(machine, states);
        }
        let plan = Self::without_tables(machine, states)?;
        let budget = &mut budget_for(4 * plan.machine.size());
        let (tables, minimal_names) = Self::tables(&plan.machine, &plan.texts, budget)?;
        Ok(Self { tables, minimal_names, ..plan })
    }

    /// A plan with an arm for each transition, whatever the symbols are.
    pub fn by_match(machine: &FiniteMachine, states: States) -> Result<Self, Refusal> {
        let plan = Self::without_tables(machine, states)?;
        Refusal::unless_within(plan.machine.size(), MAX_ARMS, "states and transitions")?;
        Ok(plan)
    }

    fn without_tables(machine: &FiniteMachine, states: States) -> Result<Self, Refusal> {
        let budget = &mut budget_for(machine.size());
        if states == States::Declared {
            Refusal::unless_within(machine.states.len(), MAX_DECLARED_STATES, "declared states")?;
        }
        let machine = match machine.kind {
            Kind::Acceptor if states == States::Opaque => {
                Language::of(machine, budget)?.to_machine()
            }
            _ => match machine.conflict().map(|conflict| conflict.cause(machine)) {
                Some(cause) => return Err(Refusal::Nondeterministic { cause }),
                None => machine.clone(),
            },
        };
        let texts = Texts::new(&machine)?;
        Ok(Self { machine, texts, tables: Tables::None, minimal_names: None })
    }

    fn tables(
        machine: &FiniteMachine,
        texts: &Texts,
        budget: &mut Budget,
    ) -> Result<(Tables, Option<Vec<NfaStateId>>), Refusal> {
        let opening = texts.number(&machine.state(machine.starts[0]).output);
        let whole = if machine.kind == Kind::Moore { &machine.to_mealy() } else { machine };
        let (minimal, names) = whole.quotient(&whole.interchangeable_states(budget)?);
        let is_smaller = names.len() < whole.states.len();
        let tables = if machine.kind == Kind::Acceptor {
            let strings = Box::new(AcceptorPlan::of_machine(&minimal, budget)?);
            let stepping =
                is_smaller.then(|| AcceptorPlan::of_machine(whole, budget)).transpose()?;
            Tables::Acceptor { strings, stepping: stepping.map(|plan| plan.table) }
        } else {
            let mut plan =
                |machine| TransducerPlan::new(machine, texts, opening, budget).map(Box::new);
            Tables::Transducer {
                strings: plan(&minimal)?,
                stepping: is_smaller.then(|| plan(whole)).transpose()?,
            }
        };
        Ok((tables, is_smaller.then_some(names)))
    }

    /// For a machine whose outputs are computed, and so need each symbol that is read.
    pub fn step_by_step(&mut self) {
        if let Tables::Transducer { strings, .. } = &mut self.tables {
            strings.has_rows = false;
        }
    }

    pub fn summary(&self) -> Summary {
        match &self.tables {
            Tables::None if matches!(self.machine.input, Domain::Char | Domain::Byte) => {
                Summary { name: "match", reason: "it stands alone".to_owned() }
            }
            Tables::None => Summary {
                name: "match",
                reason:
                    "its symbols are neither characters nor bytes, so a `match` tells them apart"
                        .to_owned(),
            },
            Tables::Acceptor { strings, .. } => strings.summary(),
            Tables::Transducer { strings, .. } => strings.summary(),
        }
    }
}

/// The plan that a machine would get as a declared one, or as an `nfa` if it must be.
#[cfg(feature = "convert")]
pub fn describe(machine: &FiniteMachine, adjust: impl FnOnce(&mut FinitePlan)) -> Summary {
    let is_small = machine.states.len() <= MAX_DECLARED_STATES;
    let is_nfa = is_small && machine.kind == Kind::Acceptor && machine.conflict().is_some();
    match FinitePlan::new(machine, if is_nfa { States::Opaque } else { States::Declared }) {
        Ok(mut plan) => {
            adjust(&mut plan);
            plan.summary()
        }
        Err(refusal) => Summary { name: "none", reason: refusal.to_string() },
    }
}
