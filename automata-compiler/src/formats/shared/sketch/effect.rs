//! What a transition does, as it was typed, and the labels of arrows that say so.

use crate::formats::shared::label::{self, Label};
use crate::theory::turing::Shift;

const ARROWS: [&str; 4] = ["→", "->", "⟶", "↦"];

#[derive(Clone)]
pub enum Effect {
    Input {
        symbol: String,
        output: Option<String>,
    },
    Stack {
        input: String,
        pop: String,
        push: String,
    },
    /// One for each tape.
    Tapes(Vec<OnTape>),
}

#[derive(Clone)]
pub struct OnTape {
    pub reads: Vec<String>,
    /// `None` leaves the cell as it is.
    pub write: Option<String>,
    pub shift: Shift,
}

/// What stands for the symbol that was read, where a move reads a class.
pub const SAME: &str = "same";

impl Effect {
    /// About how much memory its text takes.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Input { symbol, output } => symbol.len() + output.as_ref().map_or(0, String::len),
            Self::Stack { input, pop, push } => input.len() + pop.len() + push.len(),
            Self::Tapes(tapes) => tapes
                .iter()
                .flat_map(|tape| tape.reads.iter().chain(&tape.write))
                .map(|text| 16 + text.len())
                .sum(),
        }
    }
}

impl OnTape {
    pub fn new(reads: &[&str], write: &str, shift: Shift) -> Self {
        let reads = reads.iter().map(|&read| read.to_owned()).collect();
        Self { reads, write: (write != SAME).then(|| write.to_owned()), shift }
    }
}

/// A move of the head, in any usual spelling.
pub fn shift(text: &str) -> Option<Shift> {
    Some(match &*text.to_lowercase() {
        "l" | "left" | "←" | "<" | "<-" | "-1" | "−1" => Shift::Left,
        "r" | "right" | "→" | ">" | "->" | "+1" | "1" => Shift::Right,
        "s" | "n" | "stay" | "none" | "-" | "−" | "↓" | "0" => Shift::Stay,
        _ => return None,
    })
}

/// Whether it stands for the blank without being one character.
pub fn is_blank_word(text: &str) -> bool {
    ["blank", "space"].iter().any(|word| word.eq_ignore_ascii_case(text)) || label::is_epsilon(text)
}

pub fn is_tape_symbol(text: &str) -> bool {
    label::name(text).chars().count() == 1
        || is_blank_word(text)
        || text == SAME
        || matches!(Label::parse(text), Label::Class(..))
}

/// Where the next state, the symbol and the move stand in each of `triples`.
pub fn order_of(triples: &[[&str; 3]], is_state: impl Fn(&str) -> bool) -> [usize; 3] {
    const SAMPLE: usize = 200;
    // Of those that fit equally well, the first is the most usual.
    let orders = [[0, 1, 2], [2, 0, 1], [1, 0, 2], [0, 2, 1], [2, 1, 0], [1, 2, 0]];
    let misfits = |&[state, symbol, movement]: &[usize; 3]| {
        let count = |triple: &[&str; 3]| {
            usize::from(!is_state(triple[state]))
                + 2 * usize::from(!is_tape_symbol(triple[symbol]))
                + 2 * usize::from(shift(triple[movement]).is_none())
        };
        triples.iter().take(SAMPLE).map(count).sum::<usize>()
    };
    orders.into_iter().min_by_key(misfits).unwrap_or(orders[0])
}

/// What the labels of a diagram are, if they are not a finite machine's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Stack,
    Tape,
}

impl Notation {
    /// `labels` has one line of a label each. A few may be slips.
    pub fn of<'a>(
        labels: impl Iterator<Item = &'a str> + Clone,
        has_accepting: bool,
    ) -> Option<Self> {
        let labels = labels.take(200);
        let is_most = |fitting: usize| fitting > 0 && 4 * fitting >= 3 * labels.clone().count();
        let tapes: Vec<Vec<OnTape>> = labels.clone().filter_map(on_tapes).collect();
        let has_arrow =
            labels.clone().any(|label| ARROWS.iter().any(|arrow| label.contains(arrow)));
        let writes = has_arrow || tapes.iter().flatten().any(|tape| tape.write.is_some());
        if is_most(tapes.len())
            && writes
            && tapes.iter().flatten().any(|tape| tape.shift != Shift::Stay)
        {
            return Some(Self::Tape);
        }
        // `a,b/x` may be two inputs with one output, unless what is pushed is popped.
        let stacks: Vec<[&str; 3]> = labels.clone().filter_map(on_stack).collect();
        let is_popped = |push: &str| {
            stacks.iter().any(|[_, pop, _]| !label::is_epsilon(pop) && push.contains(pop))
        };
        let is_stack = stacks.iter().any(|[_, _, push]| is_popped(push))
            && (stacks.iter().flatten().any(|text| label::is_epsilon(text))
                || (has_accepting && stacks.iter().any(|[_, pop, push]| push.len() > pop.len())));
        (is_most(stacks.len()) && (has_arrow || is_stack)).then_some(Self::Stack)
    }

    pub fn effect(self, label: &str) -> Option<Effect> {
        match self {
            Self::Tape => on_tapes(label).map(Effect::Tapes),
            Self::Stack => on_stack(label).map(|parts| {
                let [input, pop, push] = parts.map(str::to_owned);
                Effect::Stack { input, pop, push }
            }),
        }
    }

    /// The error for a label that is unlike the rest.
    pub fn misfit(self) -> &'static str {
        match self {
            Self::Tape => {
                "the other labels are a Turing machine's, but this is not like `a → b, R`"
            }
            Self::Stack => {
                "the other labels are a pushdown automaton's, but this is not like `a, X → YZ`"
            }
        }
    }
}

/// `a, X → YZ`, `a, X; YZ` or `a, X / YZ`.
fn on_stack(label: &str) -> Option<[&str; 3]> {
    let (input, rest) = label::split_output(label, ",")?;
    let (pop, push) =
        ARROWS.iter().chain(&[";", "/"]).find_map(|sign| label::split_output(rest, sign))?;
    (is_tape_symbol(input) && !pop.contains(',')).then_some([input, pop, push])
}

/// With `|` between the tapes.
fn on_tapes(label: &str) -> Option<Vec<OnTape>> {
    on_tape(label).map(|only| vec![only]).or_else(|| label.split('|').map(on_tape).collect())
}

/// `a/b,R`, `a → b, R`, `a; b, R`, `(a, b, R)` or `a, b → R`, read from the end.
fn on_tape(label: &str) -> Option<OnTape> {
    let label = label.trim();
    let label = label.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(label);
    let letters = label.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let rest = label.strip_suffix(['←', '→']).unwrap_or(letters);
    let movement = &label[rest.len()..];
    let shift = shift(movement).filter(|_| !["l", "r", "s", "n"].contains(&movement))?;
    let symbols = |text: &str| {
        let symbols = label::list(text).unwrap_or_else(|| vec![text]);
        symbols
            .iter()
            .all(|symbol| is_tape_symbol(symbol))
            .then(|| symbols.into_iter().map(str::to_owned).collect())
    };
    if let Some(reads) = ARROWS
        .iter()
        .chain(&["/"])
        .find_map(|sign| symbols(rest.trim_end().strip_suffix(sign)?.trim_end()))
    {
        return Some(OnTape { reads, write: None, shift });
    }
    let rest = rest
        .trim_end()
        .strip_suffix([',', ';', '/'])
        .or_else(|| rest.strip_suffix(' '))?
        .trim_end();
    let mut signs = ARROWS.iter().chain(&["/", ";", ":", ","]);
    let (reads, write) = signs.find_map(|sign| {
        label::split_output(rest, sign).filter(|(_, write)| is_tape_symbol(write))
    })?;
    Some(OnTape { reads: symbols(reads)?, write: Some(write.to_owned()), shift })
}
