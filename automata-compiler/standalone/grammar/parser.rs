//! The LR parser.

use core::ops::Range;

/// What a state does on the next symbol. `S` is a state, and `V` a variable.
pub(crate) enum Action<S, V> {
    /// Reads it, and goes to this state.
    Shift(S),
    /// Reads it within a regex, and stays.
    Stay,
    /// Replaces so many symbols by a variable, with the number of the alternative if it makes a node.
    Reduce(V, usize, Option<u16>),
    Accept,
    Fail,
}

/// The states of a parser.
pub(crate) trait Parser: Copy + PartialEq + 'static {
    /// A character, a byte or a kind of token.
    type Input: Copy;
    type Variable: Copy + 'static;
    /// What a node stands for.
    type Rule: Copy + PartialEq + 'static;
    const START: Self;
    const ROOT: Self::Rule;
    const VARIABLES: &'static [Self::Variable];
    /// The rules that an error may name, from the one that can begin in most ways.
    const TELLING: &'static [(Self::Rule, &'static str)];

    /// `next` is `None` at the end.
    fn action(self, next: Option<Self::Input>) -> Action<Self, Self::Variable>;

    /// The state after a variable, if one can begin here.
    fn after(self, variable: Self::Variable) -> Option<Self>;

    fn rule(variable: Self::Variable) -> Option<Self::Rule>;

    /// Whether a rule that is [telling](Self::TELLING) can begin with a symbol.
    fn begins(rule: Self::Rule, symbol: Self::Input) -> bool;
}

/// A symbol on the stack.
#[derive(Clone, Copy)]
struct Frame<P> {
    /// The state before it.
    state: P,
    start: usize,
    /// How many nodes there were before it.
    nodes: usize,
}

struct Run<P: Parser> {
    state: P,
    frames: Vec<Frame<P>>,
    /// In postorder, so each `after` is the index of the first descendant. `None` builds no tree.
    entries: Option<Vec<Entry<P::Rule>>>,
}

impl<P: Parser> Run<P> {
    fn new(entries: Option<Vec<Entry<P::Rule>>>) -> Self {
        Self { state: P::START, frames: Vec::new(), entries }
    }

    /// Takes the symbol at `position`, or the end, and returns whether it could stand there.
    #[inline]
    fn take(&mut self, next: Option<P::Input>, position: usize) -> bool {
        loop {
            let nodes = self.entries.as_ref().map_or(0, Vec::len);
            let frame = Frame { state: self.state, start: position, nodes };
            let (variable, length, alternative) = match self.state.action(next) {
                Action::Reduce(variable, length, alternative) => (variable, length, alternative),
                Action::Shift(target) => {
                    self.frames.push(frame);
                    self.state = target;
                    return true;
                }
                Action::Stay | Action::Accept => return true,
                Action::Fail => return false,
            };
            // The frame of a rule's first symbol stays, as that of its variable.
            match length {
                0 => self.frames.push(frame),
                _ => self.frames.truncate(self.frames.len() + 1 - length),
            }
            let Frame { state, start, nodes: after } = self.frames[self.frames.len() - 1];
            if let (Some(entries), Some(alternative)) = (&mut self.entries, alternative) {
                let node = |rule| Entry { rule, alternative, start, end: position, after };
                entries.extend(P::rule(variable).map(node));
            }
            let Some(target) = state.after(variable) else { return false };
            self.state = target;
        }
    }

    /// The state that would take `next`, after any reductions.
    fn taker(&self, next: Option<P::Input>) -> Option<P> {
        let mut frames = &self.frames[..];
        let mut state = self.state;
        let mut pushed = Vec::new();
        loop {
            match state.action(next) {
                Action::Reduce(variable, length, _) => {
                    for _ in 0..length {
                        state = pushed.pop().or_else(|| Some(frames.split_off_last()?.state))?;
                    }
                    pushed.push(state);
                    state = state.after(variable)?;
                }
                Action::Fail => return None,
                _ => return Some(state),
            }
        }
    }
}

/// What could follow some symbols, of those that were tried.
struct Expected {
    by_symbol: Vec<bool>,
    /// The same, less the symbols that one of the `names` begins with.
    unnamed: Vec<bool>,
    names: Vec<&'static str>,
    may_end: bool,
}

impl Expected {
    /// A parser may reduce before it sees a fault, so it runs again over what it has `passed`.
    #[cold]
    fn after<P: Parser>(passed: impl Iterator<Item = P::Input>, tried: &[P::Input]) -> Self {
        let mut run = Run::<P>::new(None);
        let is_at_start = passed.filter(|&symbol| run.take(Some(symbol), 0)).count() == 0;
        let takers: Vec<_> = tried.iter().map(|&symbol| run.taker(Some(symbol))).collect();
        let by_symbol: Vec<bool> = takers.iter().map(Option::is_some).collect();
        let at_end = run.taker(None);
        let mut states: Vec<P> = takers.into_iter().flatten().chain(at_end).collect();
        states.dedup();
        let mut unnamed = by_symbol.clone();
        let mut names = Vec::new();
        // The name of the whole input says less than its parts.
        for &(rule, name) in P::TELLING.iter().filter(|(rule, _)| *rule != P::ROOT || !is_at_start)
        {
            let mut variables = P::VARIABLES.iter().filter(|&&own| P::rule(own) == Some(rule));
            let first = || (0..tried.len()).filter(|&index| P::begins(rule, tried[index]));
            if variables.any(|&own| states.iter().any(|state| state.after(own).is_some()))
                && first().all(|index| by_symbol[index])
                && first().any(|index| unnamed[index])
            {
                first().for_each(|index| unnamed[index] = false);
                names.push(name);
            }
        }
        Self { by_symbol, unnamed, names, may_end: at_end.is_some() }
    }
}

/// The symbols at which a grammar may begin to treat them differently: these, and the edges of those.
pub(crate) struct Edges(pub(crate) &'static [u32], pub(crate) &'static [&'static [(char, char)]]);

impl Edges {
    /// The first symbol of each stretch, in order.
    fn firsts<I: Symbol>(&self) -> Vec<I> {
        let ranges = self.1.iter().copied().flatten();
        let edges = ranges.flat_map(|&(first, last)| [u32::from(first), u32::from(last) + 1]);
        let mut codes: Vec<u32> = self.0.iter().copied().chain(edges).collect();
        codes.sort_unstable();
        let mut symbols: Vec<I> = codes.into_iter().filter_map(I::from_code).collect();
        symbols.dedup();
        symbols
    }
}

fn symbols<I: Symbol>(input: &[u8]) -> impl Iterator<Item = (I, usize)> + use<'_, I> {
    let mut at = 0;
    core::iter::from_fn(move || {
        let (symbol, length) = I::at(input, at);
        at += length;
        Some((symbol?, at - length))
    })
}

/// Whether a grammar over characters or bytes derives the input.
pub(crate) fn accepts_text<P: Parser<Input: Symbol>>(input: &[u8]) -> bool {
    let mut run = Run::<P>::new(None);
    symbols(input).all(|(symbol, at)| run.take(Some(symbol), at)) && run.take(None, input.len())
}

/// Its tree.
pub(crate) fn parse_text<'a, P: Parser<Input = I>, I: Symbol>(
    input: &'a I::Slice,
    edges: &Edges,
) -> Result<Tree<'a, P::Rule, I>, ParseError<I>> {
    let bytes = input.as_ref();
    let mut run = Run::<P>::new(Some(Vec::new()));
    let at = match symbols(bytes).find(|&(symbol, at)| !run.take(Some(symbol), at)) {
        Some((_, at)) => at,
        None if run.take(None, bytes.len()) => {
            return Ok(Tree::new(input, run.entries.unwrap_or_default(), None));
        }
        None => bytes.len(),
    };
    let firsts = edges.firsts();
    let expected = Expected::after::<P>(symbols(&bytes[..at]).map(|(symbol, _)| symbol), &firsts);
    let cause = Cause::Symbol(chosen_ranges(&firsts, &expected.unnamed));
    let span = at..bytes.len().min(at + I::at(bytes, at).1);
    Err(ParseError::new(bytes, span, chosen_ranges(&firsts, &expected.by_symbol), expected, cause))
}

/// The kinds of token that a grammar reads.
pub(crate) trait Vocabulary<I>: Copy + 'static {
    const ALL: &'static [Self];

    fn name(self) -> &'static str;

    /// Whether it can begin with a symbol.
    fn opens(self, symbol: I) -> bool;
}

/// A token, or a fault of the lexer with anything that it has to say.
pub(crate) type Lexed<K> = (Result<K, Option<String>>, Range<usize>);

/// Whether a grammar over tokens derives them.
pub(crate) fn accepts_tokens<P: Parser>(mut tokens: impl Iterator<Item = Lexed<P::Input>>) -> bool {
    let mut run = Run::<P>::new(None);
    tokens.all(|(kind, _)| kind.is_ok_and(|kind| run.take(Some(kind), 0))) && run.take(None, 0)
}

/// Their tree.
pub(crate) fn parse_tokens<'a, P: Parser<Input: Vocabulary<I>>, I: Symbol>(
    input: &'a I::Slice,
    mut tokens: impl Iterator<Item = Lexed<P::Input>>,
    edges: &Edges,
) -> Result<Tree<'a, P::Rule, I>, ParseError<I>> {
    let bytes = input.as_ref();
    let mut run = Run::<P>::new(Some(Vec::new()));
    let mut kinds = Vec::new();
    let mut lexemes = Vec::new();
    let (span, fault) = loop {
        match tokens.next() {
            Some((Ok(kind), span)) if run.take(Some(kind), kinds.len()) => {
                kinds.push(kind);
                lexemes.push(Lexeme { start: span.start, end: span.end, name: kind.name() });
            }
            Some((kind, span)) => break (span, kind.err().flatten()),
            None if run.take(None, kinds.len()) => {
                return Ok(Tree::new(input, run.entries.unwrap_or_default(), Some(lexemes)));
            }
            None => break (bytes.len()..bytes.len(), None),
        }
    };
    let all = <P::Input as Vocabulary<I>>::ALL;
    let mut expected = Expected::after::<P>(kinds.into_iter(), all);
    let unnamed = all.iter().zip(&expected.unnamed).filter(|(_, is_left)| **is_left);
    expected.names.extend(unnamed.map(|(kind, _)| kind.name()));
    let firsts = edges.firsts();
    let possible = || all.iter().zip(&expected.by_symbol).filter(|(_, can_stand)| **can_stand);
    let opens = |&symbol: &I| possible().any(|(kind, _)| kind.opens(symbol));
    let ranges = chosen_ranges(&firsts, &firsts.iter().map(opens).collect::<Vec<_>>());
    let cause = fault.map_or_else(|| Cause::Token(quoted::<I>(&bytes[span.clone()])), Cause::Lexer);
    Err(ParseError::new(bytes, span, ranges, expected, cause))
}
