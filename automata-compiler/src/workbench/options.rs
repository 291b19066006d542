//! What a caller can choose.

use super::{Derivation, Refinement, Syntax};
use crate::theory::turing::run::Limits;

/// A form that a machine can be converted to.
///
/// [`Machine::convert`](crate::Machine::convert) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// Thompson's ε-NFA.
    Thompson,
    /// An NFA with no ε moves.
    Nfa,
    /// The DFA of the subset construction, whose states are named by their subsets.
    Dfa,
    /// The minimal DFA or transducer, with no dead state.
    Minimal,
    /// The minimal DFA with every transition, and so with a dead state if it needs one.
    Complete,
    /// A regex, by state elimination.
    Regex,
    /// A regex, by Arden's equations.
    Arden,
    /// A Mealy machine.
    Mealy,
    /// A Moore machine.
    Moore,
    /// The words of the alphabet that are rejected.
    Complement,
    /// The accepted words, backwards.
    Reverse,
    /// A context-free grammar.
    Grammar,
    /// A grammar whose rules are like `A → a B`.
    RightLinear,
    /// A grammar whose rules are like `A → B a`.
    LeftLinear,
    /// A grammar with no ε rule, but for a start that no rule uses.
    NoEmptyRules,
    /// A grammar with no rule like `A → B`.
    NoUnitRules,
    /// A grammar in which every symbol takes part in some word.
    NoUseless,
    /// A grammar in which no variable derives something that begins with itself.
    NoLeftRecursion,
    /// Chomsky normal form.
    Chomsky,
    /// Greibach normal form.
    Greibach,
    /// A pushdown automaton.
    Pushdown,
    /// A pushdown automaton that accepts by final state.
    FinalState,
    /// A pushdown automaton that accepts by empty stack.
    EmptyStack,
    /// A regex, by Arden's equations for the words that lead to each state.
    ArdenIncoming,
    /// A pushdown automaton that reads a symbol in each move, by way of Greibach normal form.
    GreibachPushdown,
    /// Any number of accepted words, one after another.
    Star,
}

/// An option that only some machines heed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// [`LoadOptions::labels`](crate::LoadOptions::labels).
    Labels,
    /// [`LoadOptions::syntax`](crate::LoadOptions::syntax).
    Syntax,
    /// [`LoadOptions::alphabet`](crate::LoadOptions::alphabet).
    Alphabet,
    /// [`LoadOptions::accept_by`](crate::LoadOptions::accept_by).
    AcceptBy,
    /// [`LoadOptions::start`](crate::LoadOptions::start).
    Start,
    /// The blank, the bounds and the limits of a tape.
    Tape,
    /// What is about parse trees: their derivations, the CYK table and the search for ambiguity.
    Trees,
    /// [`CompareOptions::max_length`].
    SearchLength,
    /// [`RunOptions::separator`].
    Separator,
    /// [`RunOptions::guards`].
    Guards,
    /// A name for the generated code, which an item of a spec has already.
    Name,
}

/// A way to make one language of two.
///
/// [`Machine::combine`](crate::Machine::combine) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// The words of either.
    Union,
    /// The words of both.
    Intersection,
    /// The words of the first that are not of the second.
    Difference,
    /// A word of the first, then one of the second.
    Concatenation,
}

/// A pumping lemma.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lemma {
    /// A word is split as `x y z`, and `y` is repeated.
    #[default]
    Regular,
    /// A word is split as `u v w x y`, and `v` and `x` are repeated.
    ContextFree,
}

/// How a word is pumped.
///
/// [`Machine::pump`](crate::Machine::pump) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PumpOptions {
    /// Which splits are tried.
    pub lemma: Lemma,
    /// The pumping length, which bounds `x y` or `v w x`. By default it is that of the word.
    pub length: Option<usize>,
    /// The most repeats that are tried, unless the answer for all is known; 4 by default.
    pub times: usize,
}

impl Default for PumpOptions {
    fn default() -> Self {
        Self { lemma: Lemma::Regular, length: None, times: 4 }
    }
}

/// How a machine is described.
///
/// [`Machine::describe`](crate::Machine::describe) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DescribeOptions {
    /// The length up to which a grammar is searched for an ambiguous word; 8 by default.
    pub max_length: usize,
}

impl Default for DescribeOptions {
    fn default() -> Self {
        Self { max_length: 8 }
    }
}

/// How two machines are compared.
///
/// [`Machine::compare`](crate::Machine::compare) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CompareOptions {
    /// The length up to which languages that may not be regular are searched; 12 by default.
    pub max_length: usize,
}

impl Default for CompareOptions {
    fn default() -> Self {
        Self { max_length: 12 }
    }
}

/// How a machine is converted.
///
/// [`Machine::convert`](crate::Machine::convert) has an example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ConvertOptions {
    /// Whether to record the working.
    pub steps: bool,
    /// How the working of a minimisation is shown.
    pub refinement: Refinement,
    /// The notation of the regexes in the working.
    pub syntax: Syntax,
}

/// How an input is run.
///
/// [`Machine::run`](crate::Machine::run) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RunOptions {
    /// Whether to record each step.
    pub trace: bool,
    /// Whether every rejection gets a [reason](super::Run::reason); true by default. Without it,
    /// an automaton's plain no gets none.
    pub explain: bool,
    /// What stands between symbols. By default, nothing between characters, and white space or a
    /// comma between named symbols.
    pub separator: Option<String>,
    /// Which derivation the trace of a grammar shows.
    pub derivation: Derivation,
    /// Whether to record the CYK table of a context-free grammar.
    pub cyk: bool,
    /// The most steps of a Turing machine, over all its branches; 100,000,000 by default.
    pub max_steps: u64,
    /// The most cells on one of its tapes, or on all those of a search; 10,000,000 by default.
    pub max_cells: usize,
    /// For a machine with a context, the values of its guards and counts, as `is_last=false,true`
    /// or `size=5`. Several values are used in turn, and the last for ever.
    pub guards: Vec<String>,
}

impl Default for RunOptions {
    fn default() -> Self {
        Self {
            trace: false,
            explain: true,
            separator: None,
            derivation: Derivation::Leftmost,
            cyk: false,
            max_steps: Limits::DEFAULT.steps,
            max_cells: Limits::DEFAULT.cells,
            guards: Vec::new(),
        }
    }
}

/// What a picture shows.
///
/// [`Machine::draw`](crate::Machine::draw) has an example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DrawOptions {
    /// An input whose path is marked.
    pub input: Option<String>,
    /// What stands between its symbols, as in [`RunOptions::separator`].
    pub separator: Option<String>,
    /// The values of guards and counts, as in [`RunOptions::guards`].
    pub guards: Vec<String>,
}

/// Which accepted inputs are listed.
///
/// [`Machine::words`](crate::Machine::words) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordsOptions {
    /// The most words to list; 100 by default.
    pub limit: usize,
    /// The most symbols in a word.
    pub max_length: Option<usize>,
}

impl Default for WordsOptions {
    fn default() -> Self {
        Self { limit: 100, max_length: None }
    }
}
