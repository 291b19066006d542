//! Random machines as plain tables, with an interpreter that shares nothing with the product.
//!
//! The program in `generated.rs` includes this file too.
#![allow(dead_code)]

use fastrand::Rng;

/// `None` is the symbol that was read.
pub type Output = Vec<Option<u32>>;

pub struct Model {
    pub reads_chars: bool,
    /// Each letter is some ranges of symbols.
    pub letters: Vec<Vec<(u32, u32)>>,
    /// By state and letter. The start is state 0.
    pub moves: Vec<Vec<Option<(usize, Output)>>>,
    pub accepts: Vec<bool>,
    pub at_end: Vec<Output>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Writes {
    Nothing,
    OneSymbol,
    MostlyEchoes,
    AnyText,
}

/// Where a run stopped, and what it wrote.
pub struct Trace {
    pub state: usize,
    pub symbols_read: usize,
    pub output: Vec<u32>,
}

fn letters(rng: &mut Rng, reads_chars: bool) -> Vec<Vec<(u32, u32)>> {
    let (first, last) = [(0, 255), (0, 255), (48, 57), (0, 127)][rng.usize(..4)];
    let last = if reads_chars { last.min(127) } else { last };
    let mut cuts: Vec<u32> =
        (0..[2, 4, 40][rng.usize(..3)]).map(|_| rng.u32(first..=last)).collect();
    cuts.extend([first, last + 1]);
    cuts.sort();
    cuts.dedup();
    let mut ranges: Vec<(u32, u32)> = cuts.windows(2).map(|cut| (cut[0], cut[1] - 1)).collect();
    if reads_chars {
        let wide: [&[_]; 3] =
            [&[], &[(0x80, 0x10FFFF)], &[(0xE9, 0xE9), (0x400, 0x900), (0x1F600, 0x1F640)]];
        ranges.extend(wide[rng.usize(..3)]);
    }
    let mut letters = vec![Vec::new(); [2, 3, 9, 30][rng.usize(..4)]];
    for (index, range) in ranges.into_iter().enumerate() {
        let count = letters.len();
        letters[index % count].push(range);
    }
    letters.retain(|letter| !letter.is_empty());
    letters
}

impl Model {
    pub fn random(seed: u64, states: usize, writes: Writes) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let reads_chars = rng.bool();
        let letters = letters(rng, reads_chars);
        Self::over(rng, reads_chars, letters, states, writes)
    }

    pub fn over(
        rng: &mut Rng,
        reads_chars: bool,
        letters: Vec<Vec<(u32, u32)>>,
        states: usize,
        writes: Writes,
    ) -> Self {
        let symbols: Vec<u32> = letters.iter().map(|letter| letter[0].0).collect();
        let text = |rng: &mut Rng, may_echo: bool, length: usize| -> Output {
            let piece =
                |_| (!may_echo || rng.u8(..3) > 0).then(|| symbols[rng.usize(..symbols.len())]);
            (0..length).map(piece).collect()
        };
        let (is_partial, mut moves) = (rng.bool(), Vec::new());
        for state in 0..states {
            // One letter goes round all the states, so that a mistake never washes out.
            let onward = rng.usize(..letters.len()) * usize::from(writes == Writes::MostlyEchoes);
            let row = (0..letters.len()).map(|letter| {
                let length =
                    if writes == Writes::OneSymbol { 1 } else { [0, 1, 2, 9][rng.usize(..4)] };
                let output =
                    if writes == Writes::Nothing { Vec::new() } else { text(rng, true, length) };
                match rng.u8(..8) {
                    _ if letter == onward => Some(((state + 1) % states, output)),
                    _ if writes == Writes::MostlyEchoes => Some((state, vec![None])),
                    0 if is_partial => None,
                    1 | 2 => Some((state, output)),
                    _ => Some((rng.usize(..states), output)),
                }
            });
            moves.push(row.collect());
        }
        let accepts: Vec<bool> = (0..states)
            .map(|_| rng.u8(..if writes == Writes::Nothing { 2 } else { 6 }) > 0)
            .collect();
        let ending = |&accepts| {
            let length = rng.usize(..3) * usize::from(accepts && writes == Writes::AnyText);
            text(rng, false, length)
        };
        let at_end = accepts.iter().map(ending).collect();
        Self { reads_chars, letters, moves, accepts, at_end }
    }

    fn literal(&self, symbol: u32) -> String {
        if self.reads_chars {
            format!("{:?}", char::from_u32(symbol).unwrap())
        } else {
            symbol.to_string()
        }
    }

    pub fn spec(&self, name: &str, writes: Writes) -> String {
        let list = |output: &Output| {
            let pieces: Vec<_> =
                output.iter().map(|piece| piece.map_or("c".into(), |s| self.literal(s))).collect();
            if writes == Writes::Nothing {
                String::new()
            } else {
                format!("/ [{}]", pieces.join(", "))
            }
        };
        let (input, output) = if self.reads_chars { ("char", "str") } else { ("u8", "[u8]") };
        let mut spec = match writes {
            Writes::Nothing => format!("dfa {name}({input}) {{ start s0; accept;\n"),
            _ => format!("mealy {name}({input}) -> {output} {{ start s0; accept;\n"),
        };
        for (state, row) in self.moves.iter().enumerate() {
            if self.accepts[state] {
                spec += &format!("accept s{state}; ");
            }
            spec += &format!("s{state} {{ ");
            for (letter, (target, output)) in
                self.letters.iter().zip(row).filter_map(|(l, m)| Some((l, m.as_ref()?)))
            {
                let ranges: Vec<_> = letter
                    .iter()
                    .map(|&(a, b)| format!("{}..={}", self.literal(a), self.literal(b)))
                    .collect();
                spec += &format!("c @ {} => s{target} {}, ", ranges.join(" | "), list(output));
            }
            if !self.at_end[state].is_empty() {
                spec += &format!("end {}", list(&self.at_end[state]));
            }
            spec += "}\n";
        }
        spec + "}\n"
    }

    pub fn step(&self, state: usize, symbol: u32) -> Option<&(usize, Output)> {
        let holds =
            |letter: &Vec<(u32, u32)>| letter.iter().any(|&(a, b)| a <= symbol && symbol <= b);
        self.moves[state][self.letters.iter().position(holds)?].as_ref()
    }

    pub fn trace(&self, input: &[u32]) -> Trace {
        let mut trace = Trace { state: 0, symbols_read: 0, output: Vec::new() };
        for &symbol in input {
            let Some((target, output)) = self.step(trace.state, symbol) else { return trace };
            trace.output.extend(output.iter().map(|piece| piece.unwrap_or(symbol)));
            (trace.state, trace.symbols_read) = (*target, trace.symbols_read + 1);
        }
        trace.output.extend(self.at_end[trace.state].iter().flatten());
        trace
    }

    /// The output for an accepted input.
    pub fn run(&self, input: &[u32]) -> Option<Vec<u32>> {
        let trace = self.trace(input);
        (trace.symbols_read == input.len() && self.accepts[trace.state]).then_some(trace.output)
    }

    /// A walk along the transitions, with runs of one letter and at times one stray symbol.
    pub fn input(&self, rng: &mut Rng, length: usize) -> Vec<u32> {
        let (mut state, mut letter, mut input) = (0, 0, Vec::new());
        let (stickiness, highest) =
            ([1, 200][rng.usize(..2)], [0x7F, 0xD7FF, u32::MAX][rng.usize(..3)]);
        for _ in 0..8 * length {
            if rng.usize(..stickiness) == 0 {
                letter = rng.usize(..self.letters.len());
            }
            let (first, last) = self.letters[letter][rng.usize(..self.letters[letter].len())];
            match &self.moves[state][letter] {
                Some((target, _)) if first <= highest && input.len() < length => {
                    input.push(rng.u32(first..=last.min(first + 0x2000)));
                    state = *target;
                }
                _ => letter = rng.usize(..self.letters.len()),
            }
        }
        if rng.u8(..3) == 0 {
            input.insert(
                rng.usize(..=input.len()),
                rng.u32(..if self.reads_chars { 300 } else { 256 }),
            );
        }
        input
    }

    pub fn encode(&self, symbols: &[u32]) -> Vec<u8> {
        match self.reads_chars {
            true => symbols.iter().map(|&s| char::from_u32(s).unwrap()).collect::<String>().into(),
            false => symbols.iter().map(|&s| s as u8).collect(),
        }
    }

    /// Counts the reachable, live and distinguishable states of an acceptor by refining in rounds.
    pub fn naive_minimal_states(&self) -> usize {
        let dead = self.moves.len();
        let next = |state: usize, letter: usize| {
            self.moves.get(state).and_then(|row| Some(row[letter].as_ref()?.0)).unwrap_or(dead)
        };
        let mut blocks: Vec<usize> =
            self.accepts.iter().chain([&false]).map(|&accepts| accepts.into()).collect();
        let mut reached = std::collections::BTreeSet::from([0]);
        for _ in 0..=dead {
            let signature = |state| {
                (
                    blocks[state],
                    (0..self.letters.len()).map(|l| blocks[next(state, l)]).collect::<Vec<_>>(),
                )
            };
            let signatures: Vec<_> = (0..=dead).map(signature).collect();
            blocks = signatures
                .iter()
                .map(|own| signatures.iter().position(|other| other == own).unwrap())
                .collect();
            reached.extend(
                reached
                    .clone()
                    .into_iter()
                    .flat_map(|state| (0..self.letters.len()).map(move |l| next(state, l))),
            );
        }
        let live =
            reached.into_iter().map(|state| blocks[state]).filter(|&block| block != blocks[dead]);
        live.collect::<std::collections::BTreeSet<_>>().len()
    }
}
