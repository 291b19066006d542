//! How an acceptor reads a whole string.

use super::table::Table;
use super::{Refusal, Summary, count_of_states};
use crate::plan::classifier::Classifier;
use crate::plan::direct::{Direct, Reader, Style};
use crate::theory::alphabet::Alphabet;
use crate::theory::budget::Budget;
use crate::theory::dfa::Dfa;
use crate::theory::graph::components;
use crate::theory::ids::ClassId;
use crate::theory::machine::{Domain, Language, Machine};
use crate::theory::regex::Input;
use crate::theory::regex::determinise::ActionId;
use crate::theory::symbols::Unit;

/// The dead state included.
const MAX_ROW_STATES: usize = 16;
/// Where characters are decoded, half of the rows are for classes.
const MAX_ROW_CLASSES: usize = 128;
const SHUFFLE_WIDTHS: [usize; 3] = [16, 32, 64];
const MAX_DIRECT_NODES: usize = 40;

/// What the function that runs an acceptor must suit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// A `const fn`: no vectors.
    Const,
    /// A matcher, which should add little to a program: no kernel that is chosen at run time.
    Small,
    /// A machine that may be fed long inputs.
    Bulk,
}

pub struct AcceptorPlan {
    pub table: Table,
    pub has_rows: bool,
    /// The lanes of a shuffle, which has one for each live state.
    pub shuffle_width: Option<usize>,
}

impl AcceptorPlan {
    fn new(
        domain: &Domain,
        alphabet: &Alphabet,
        dfa: &Dfa<bool>,
        usage: Usage,
    ) -> Result<Self, Refusal> {
        let table = Table::new(domain, alphabet, dfa)?;
        let has_rows = table.state_count() < MAX_ROW_STATES
            && (!table.decodes() || table.class_count <= MAX_ROW_CLASSES);
        // Beside the tables of Unicode classes, a kernel's size does not count.
        let may_shuffle = usage == Usage::Bulk || usage == Usage::Small && table.decodes();
        let reads_long_input =
            dfa.states().any(|state| dfa.edges(state).iter().any(|edge| edge.target <= state));
        let shuffle_width = SHUFFLE_WIDTHS
            .into_iter()
            .find(|&width| table.state_count() <= width)
            .filter(|_| may_shuffle && reads_long_input);
        Ok(Self { table, has_rows, shuffle_width })
    }

    /// Keeps the states of a deterministic machine.
    pub(super) fn of_machine(machine: &Machine, budget: &mut Budget) -> Result<Self, Refusal> {
        let alphabet = machine.classes(budget)?;
        let dfa = machine.to_dfa(&alphabet, |state| state.accepts, |_, _| (), budget)?;
        let (alphabet, dfa) = dfa.with_merged_classes(&alphabet);
        Self::new(&machine.input, &alphabet, &dfa, Usage::Bulk)
    }

    pub fn summary(&self) -> Summary {
        let states = count_of_states(self.table.state_count());
        let (name, fit) = match (self.has_rows, self.shuffle_width) {
            (true, Some(_)) => {
                ("shift rows and vector shuffles", "a word, or a vector for long input,")
            }
            (true, None) => ("shift rows", "a word"),
            (false, Some(_)) => ("table and vector shuffles", "a vector, but not a word,"),
            (false, None) => {
                return Summary {
                    name: "table",
                    reason: format!("its {states} are too many to pack"),
                };
            }
        };
        Summary { name, reason: format!("{fit} holds the targets of its {states}") }
    }
}

/// A function that says whether a whole string is in a language.
pub enum Matcher {
    /// The classifier is there if the code needs one.
    Direct {
        code: Direct,
        classifier: Option<Classifier>,
    },
    Packed(AcceptorPlan),
}

impl Matcher {
    /// The language is over characters or bytes.
    pub fn new(language: &Language, usage: Usage) -> Result<Self, Refusal> {
        let Language { domain, alphabet, dfa } = language;
        match Self::direct(language, usage) {
            Some(direct) => Ok(direct),
            None => AcceptorPlan::new(domain, alphabet, dfa, usage).map(Self::Packed),
        }
    }

    /// Branches predict well where a machine only moves forward, and loops on runs.
    fn direct(Language { domain, alphabet, dfa }: &Language, usage: Usage) -> Option<Self> {
        if usage == Usage::Const || dfa.state_count() > 4 * MAX_DIRECT_NODES {
            return None;
        }
        let targets = |state| dfa.edges(state).iter().map(|edge| edge.target.index()).collect();
        let successors: Vec<Vec<usize>> = dfa.states().map(targets).collect();
        if components(&successors, [dfa.start().index()])
            .iter()
            .any(|component| component.len() > 1)
        {
            return None;
        }
        let (input, unit) = if *domain == Domain::Char {
            (Input::Text, Unit::Char)
        } else {
            (Input::Bytes, Unit::Byte)
        };
        let actions = dfa.map(|_, &accepts| ActionId(accepts.into()), |_, _| Some(ActionId::NONE));
        let code = Direct::new(
            &actions,
            Reader { alphabet, input, unit, style: Style::Fast },
            MAX_DIRECT_NODES,
        )?;
        let classifier = code
            .uses_classes()
            .then(|| Classifier::new(alphabet, unit, ClassId::new(alphabet.class_count())));
        Some(Self::Direct { code, classifier })
    }

    pub fn summary(&self) -> Summary {
        match self {
            Self::Direct { .. } => Summary {
                name: "direct code",
                reason: "it only moves forward or stays in a state".to_owned(),
            },
            Self::Packed(plan) => plan.summary(),
        }
    }
}
