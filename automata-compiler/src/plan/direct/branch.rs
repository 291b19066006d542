//! One state as a `match` on the next symbol.

use super::reader::{Piece, Reader, Style, is_dead};
use crate::support::ids::{ClassId, StateId};
use crate::theory::dfa::Edge;
use crate::theory::regex::Input;
use crate::theory::regex::determinise::{ActionDfa, ActionId};
use crate::theory::symbols::{SymbolSet, Unit};

/// Each range costs a skip three vector instructions.
const MAX_SKIP_RANGES: usize = 4;
/// Runs of a class as large as the letters are taken to be several symbols long.
const LARGE_CLASS: u64 = 26;

/// What the `match` looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Byte,
    /// The byte, with every value listed, which makes a jump table.
    ListedByte,
    Class,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advance {
    Stop,
    Byte,
    /// Past a character of valid text, without decoding it.
    Char,
    /// Past the symbol whose class was looked up.
    Symbol,
    /// Past that symbol, and the characters past ASCII that follow it in the same classes.
    WideRun,
    /// Nowhere: the jump is to a node that reads this symbol itself.
    Defer,
}

#[derive(Clone, Debug)]
pub struct Arm {
    /// Bytes or classes. The last arm takes whatever is left.
    pub keys: SymbolSet,
    pub action: ActionId,
    /// Unless it stops, the arm ends in the node's next jump.
    pub advance: Advance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SkipWhen {
    Entering,
    /// Once this arm has looped, so that a run of none costs no vector.
    AfterArm(usize),
}

/// Passes over the bytes on which the state stays as it is.
#[derive(Clone, Debug)]
pub struct Skip {
    pub stays: SymbolSet,
    pub when: SkipWhen,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub skip: Option<Skip>,
    pub at_end: ActionId,
    pub key: Key,
    pub arms: Vec<Arm>,
}

/// The symbols on which a state does one thing.
struct Case {
    target: Option<Piece>,
    action: ActionId,
    classes: SymbolSet,
    /// Those of its symbols that are one byte long.
    bytes: SymbolSet,
    has_wide: bool,
    /// Whether the target is to read the symbol, since it does the same on it.
    is_deferred: bool,
}

impl Branch {
    /// The branch, and the target of each arm that does not stop.
    pub(super) fn new(dfa: &ActionDfa, state: StateId, reader: Reader<'_>) -> (Self, Vec<Piece>) {
        let mut cases = cases(dfa, state, None, reader);
        if let Some(model) = model(dfa, state, &cases).filter(|_| reader.style == Style::Tokens) {
            cases = self::cases(dfa, state, Some(model), reader);
        }
        let mut needs_decoding = absorb_wide(&mut cases, reader.input);
        if needs_decoding && reader.style == Style::Tokens {
            set_wide_apart(&mut cases, state);
            needs_decoding = false;
        }
        let is_loop = |case: &Case| case.is_loop(state);
        let mut stays = cases.iter().find(|case| is_loop(case)).map(|case| case.bytes.clone());
        stays = stays.filter(|stays| suits_vectors(stays, reader.style));
        let wide_loop = cases.iter().find(|case| is_loop(case) && case.has_wide && needs_decoding);
        let skips_first = stays.as_ref().is_some_and(|stays| is_mostly_long(stays, reader.style))
            && (wide_loop.is_none() || reader.style == Style::Fast);
        match (wide_loop, &mut stays) {
            (Some(case), Some(stays)) if skips_first && reader.input == Input::Text => {
                *stays = stays.union(&sure_bytes(&case.classes, reader));
            }
            (None, _) if skips_first => cases.retain(|case| !is_loop(case)),
            _ => {}
        }
        // The most ragged case needs no pattern.
        if let Some(widest) = (0..cases.len()).max_by_key(|&i| {
            (cases[i].is_deferred, cases[i].bytes.ranges().len(), cases[i].bytes.len())
        }) {
            let case = cases.remove(widest);
            cases.push(case);
        }
        let key = match &cases[..cases.len().saturating_sub(1)] {
            _ if needs_decoding => Key::Class,
            listed if reader.style == Style::Plain || compares_well(listed) => Key::Byte,
            _ if reader.style == Style::Tokens => Key::ListedByte,
            _ => Key::Class,
        };
        let when = if skips_first {
            Some(SkipWhen::Entering)
        } else {
            cases.iter().position(is_loop).map(SkipWhen::AfterArm)
        };
        let skip = stays.zip(when).map(|(stays, when)| Skip { stays, when });
        let advance = |case: &Case| match (case.target, case.has_wide, key) {
            (None, ..) => Advance::Stop,
            (Some(Piece::Wide(_)), ..) => Advance::Defer,
            _ if case.is_deferred => Advance::Defer,
            (_, false, _) => Advance::Byte,
            (.., Key::Class) if skips_first && is_loop(case) => Advance::WideRun,
            (.., Key::Class) => Advance::Symbol,
            _ if is_loop(case) => Advance::Byte,
            _ => Advance::Char,
        };
        Self::of_cases(cases, skip, *dfa.label(state), key, advance)
    }

    /// What a state does on a character past ASCII.
    pub(super) fn wide(dfa: &ActionDfa, state: StateId, reader: Reader<'_>) -> (Self, Vec<Piece>) {
        let mut cases = cases(dfa, state, None, reader);
        cases.retain(|case| case.has_wide);
        let advance = |case: &Case| match case.target {
            None => Advance::Stop,
            _ if case.is_loop(state) => Advance::WideRun,
            _ => Advance::Symbol,
        };
        Self::of_cases(cases, None, *dfa.label(state), Key::Class, advance)
    }

    fn of_cases(
        cases: Vec<Case>,
        skip: Option<Skip>,
        at_end: ActionId,
        key: Key,
        advance: impl Fn(&Case) -> Advance,
    ) -> (Self, Vec<Piece>) {
        let targets = cases.iter().filter_map(|case| case.target).collect();
        let arm = |case: Case| Arm {
            advance: advance(&case),
            action: case.action,
            keys: if key == Key::Class { case.classes } else { case.bytes },
        };
        (Self { skip, at_end, key, arms: cases.into_iter().map(arm).collect() }, targets)
    }
}

impl Case {
    fn is_loop(&self, state: StateId) -> bool {
        self.target == Some(Piece::State(state)) && !self.action.is_some()
    }
}

/// Leaves the characters past ASCII to a node of their own, so that ASCII needs no classes.
fn set_wide_apart(cases: &mut Vec<Case>, state: StateId) {
    cases.retain(|case| !case.bytes.is_empty());
    cases.iter_mut().for_each(|case| case.has_wide = false);
    cases.push(Case {
        target: Some(Piece::Wide(state)),
        action: ActionId::NONE,
        classes: SymbolSet::default(),
        bytes: SymbolSet::range(0x80, 0xFF),
        has_wide: false,
        is_deferred: false,
    });
}

/// The state that `state` mostly behaves as, like the start of a keyword and the rule for names. To
/// test for the few differences and then defer to it is much less code than to list every letter.
fn model(dfa: &ActionDfa, state: StateId, cases: &[Case]) -> Option<StateId> {
    let widest =
        cases.iter().filter(|case| case.target.is_some()).max_by_key(|case| case.bytes.len())?;
    let Some(Piece::State(model)) = widest.target else { return None };
    // A model loops, and a state that loops has none, so no chain of them goes round.
    let loops = |state| dfa.edges(state).iter().any(|edge| edge.target == state);
    let is_alike = widest.bytes.len() >= LARGE_CLASS / 2 && dfa.label(model) == dfa.label(state);
    (is_alike && loops(model) && !loops(state)).then_some(model)
}

fn cases(dfa: &ActionDfa, state: StateId, model: Option<StateId>, reader: Reader<'_>) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    let mut case_of_class = Vec::new();
    let mut edges = dfa.edges(state).iter().peekable();
    for class in reader.alphabet.classes() {
        let edge = edges.next_if(|edge| edge.class.0 == class.0);
        let step = |edge: Option<&Edge<ActionId>>| {
            let target = edge.map(|edge| edge.target).filter(|&target| !is_dead(dfa, target));
            (target.map(Piece::State), edge.map_or(ActionId::NONE, |edge| edge.output))
        };
        let deferred_to = model.filter(|&model| step(dfa.edge(model, class)) == step(edge));
        let is_deferred = deferred_to.is_some();
        let (target, action) =
            deferred_to.map_or(step(edge), |model| (Some(Piece::State(model)), ActionId::NONE));
        let index = cases
            .iter()
            .position(|case| {
                case.target == target && case.action == action && case.is_deferred == is_deferred
            })
            .unwrap_or_else(|| {
                let (classes, bytes) = Default::default();
                cases.push(Case { target, action, classes, bytes, has_wide: false, is_deferred });
                cases.len() - 1
            });
        cases[index].classes.append(class.0, class.0);
        cases[index].has_wide |=
            reader.unit == Unit::Char && reader.alphabet.members(class).last() > Some(0x7F);
        case_of_class.push(index);
    }
    let last_byte = if reader.unit == Unit::Char { 0x7F } else { 0xFF };
    for run in reader.alphabet.runs().iter().take_while(|run| run.first <= last_byte) {
        cases[case_of_class[run.class.index()]].bytes.append(run.first, run.last.min(last_byte));
    }
    cases
}

/// Gives the bytes past ASCII to the one case that has all such characters. Returns true if
/// there is no such case, so that they must be decoded.
fn absorb_wide(cases: &mut [Case], input: Input) -> bool {
    let mut wide = cases.iter_mut().filter(|case| case.has_wide);
    match (wide.next(), wide.next()) {
        (None, _) => false,
        (Some(case), None) if input == Input::Text || case.target.is_none() || case.is_deferred => {
            case.bytes.append(0x80, 0xFF);
            false
        }
        _ => true,
    }
}

/// Bytes past ASCII that a loop over `classes` can skip in valid text: the first bytes of Cyrillic and of
/// Chinese, if it has all their characters, and then those that follow. Other scripts share their first
/// bytes with marks and signs.
fn sure_bytes(classes: &SymbolSet, reader: Reader<'_>) -> SymbolSet {
    let members = classes.iter().map(|class| reader.alphabet.members(ClassId(class)));
    let members = members.fold(SymbolSet::default(), |all, more| all.union(more));
    let has_all = |first, last| SymbolSet::range(first, last).difference(&members).is_empty();
    let cyrillic = has_all(0x400, 0x47F).then_some((0xD0, 0xD1));
    let chinese = has_all(0x5000, 0x9FFF).then_some((0xE5, 0xE9));
    let following = cyrillic.or(chinese).map(|_| (0x80, 0xBF));
    SymbolSet::from_ranges([following, cyrillic, chinese].into_iter().flatten())
}

/// Whether to skip a run before knowing that there is one. A lexer's skips are cheap, but most of
/// its gaps are one space.
fn is_mostly_long(stays: &SymbolSet, style: Style) -> bool {
    match style {
        Style::Fast => stays.len() >= LARGE_CLASS,
        Style::Tokens => stays.len() >= LARGE_CLASS || !stays.contains(b' '.into()),
        Style::Plain => false,
    }
}

fn suits_vectors(stays: &SymbolSet, style: Style) -> bool {
    let limit = match style {
        Style::Fast => MAX_SKIP_RANGES,
        // A branch for each byte of a token costs more than any number of ranges.
        Style::Tokens | Style::Plain => usize::MAX,
    };
    let stops = SymbolSet::bytes().difference(stays);
    !stays.is_empty() && stays.ranges().len().min(stops.ranges().len()) <= limit
}

/// rustc tests ranges one by one, and which of a class's ranges a byte is in does not predict.
fn compares_well(cases: &[Case]) -> bool {
    let spans =
        |case: &Case| case.bytes.ranges().iter().filter(|range| range.1 - range.0 > 1).count();
    cases.iter().map(spans).sum::<usize>() <= 2
        && cases.iter().all(|case| spans(case) == 0 || case.bytes.ranges().len() == 1)
}
