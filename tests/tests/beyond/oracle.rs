//! Random machines, and what they do, worked out in the plainest way.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

const VARIABLES: [char; 4] = ['S', 'A', 'B', 'C'];

/// Capitals are variables.
pub struct Grammar {
    pub rules: Vec<(char, String)>,
}

impl Grammar {
    /// Most have several words. One in a few that have not is kept too.
    pub fn random(rng: &mut Rng, leads: bool) -> Self {
        loop {
            let grammar = Self::any(rng, leads);
            if grammar.words(4).len() > 2 || rng.u8(..8) == 0 {
                return grammar;
            }
        }
    }

    /// From a text such as `SaSb S`, in which each word is a left side and then its right side.
    pub fn of(text: &str) -> Self {
        Self {
            rules: text
                .split(' ')
                .map(|rule| (rule.as_bytes()[0].into(), rule[1..].to_owned()))
                .collect(),
        }
    }

    /// With `leads`, most rules begin with a terminal, which makes many such grammars LL(k).
    fn any(rng: &mut Rng, leads: bool) -> Self {
        let variables = &VARIABLES[..rng.usize(1..=VARIABLES.len())];
        let mut rules = Vec::new();
        for &left in variables {
            for _ in 0..rng.usize(1..=3) {
                let symbol = |index| match rng.u8(..10) < if leads && index == 0 { 9 } else { 5 } {
                    true => ['a', 'b'][rng.usize(..2)],
                    false => variables[rng.usize(..variables.len())],
                };
                let right: String = (0..4).map(symbol).collect();
                let rule = (left, right[..rng.usize(0..=4)].to_owned());
                if !rules.contains(&rule) {
                    rules.push(rule);
                }
            }
        }
        Self { rules }
    }

    pub fn text(&self) -> String {
        let line = |(left, right): &(char, String)| {
            format!("{left} -> {}\n", if right.is_empty() { "ε" } else { right })
        };
        self.rules.iter().map(line).collect()
    }

    /// The rules of a `grammar` item.
    pub fn spec(&self) -> String {
        let part = |c: char| if c.is_uppercase() { format!(" {c}") } else { format!(" '{c}'") };
        let line = |(left, right): &(char, String)| {
            format!("{left} = empty{};", right.chars().map(part).collect::<String>())
        };
        self.rules.iter().map(line).collect()
    }

    /// Each word up to a length with its number of trees, counted up to two.
    pub fn trees(&self, max_length: usize) -> BTreeMap<String, usize> {
        let mut known: BTreeMap<char, BTreeMap<String, usize>> = BTreeMap::new();
        loop {
            let mut next =
                BTreeMap::from(['a', 'b'].map(|t| (t, BTreeMap::from([(t.to_string(), 1)]))));
            for (left, right) in &self.rules {
                let mut heads = BTreeMap::from([(String::new(), 1)]);
                for symbol in right.chars() {
                    let tails = known.get(&symbol).into_iter().flatten();
                    let pairs =
                        heads.iter().flat_map(|head| tails.clone().map(move |tail| (head, tail)));
                    let short =
                        pairs.filter(|(head, tail)| head.0.len() + tail.0.len() <= max_length);
                    heads = counted(
                        BTreeMap::new(),
                        short.map(|(h, t)| (format!("{}{}", h.0, t.0), h.1 * t.1)),
                    );
                }
                let so_far = next.remove(left).unwrap_or_default();
                next.insert(*left, counted(so_far, heads));
            }
            if next == known {
                return known.remove(&'S').unwrap();
            }
            known = next;
        }
    }

    pub fn words(&self, max_length: usize) -> Vec<String> {
        let mut words: Vec<String> = self.trees(max_length).into_keys().collect();
        words.sort_by_key(String::len);
        words
    }
}

fn counted(
    mut counts: BTreeMap<String, usize>,
    more: impl IntoIterator<Item = (String, usize)>,
) -> BTreeMap<String, usize> {
    for (word, count) in more {
        let total = counts.entry(word).or_default();
        *total = (*total + count).min(2);
    }
    counts
}

fn text(rng: &mut Rng, letters: &str, lengths: &[usize]) -> String {
    let length = lengths[rng.usize(..lengths.len())];
    (0..length).map(|_| rng.choice(letters.as_bytes()).map(|&b| char::from(b)).unwrap()).collect()
}

/// It starts in state 0 with `Z` on the stack, and state 1 is final.
pub struct Pushdown {
    /// From, read, pop, push, to.
    moves: Vec<(u8, String, String, String, u8)>,
    by_empty_stack: bool,
}

impl Pushdown {
    /// Most accept several words.
    pub fn random(rng: &mut Rng, is_deterministic: bool) -> Self {
        loop {
            let automaton = Self::any(rng, is_deterministic);
            let accepted = crate::strings("ab", 3)
                .into_iter()
                .filter(|word| automaton.accepts(word) == Some(true));
            if accepted.count() > 1 || rng.u8(..16) == 0 {
                return automaton;
            }
        }
    }

    fn any(rng: &mut Rng, is_deterministic: bool) -> Self {
        let mut moves: Vec<(u8, String, String, String, u8)> = Vec::new();
        for _ in 0..if is_deterministic { 16 } else { rng.usize(3..9) } {
            let (from, to) = (rng.u8(..3), rng.u8(..3));
            let (read, pop) =
                (text(rng, "ab", &[0, 1, 1, 1, 1, 2]), text(rng, "ZA", &[0, 1, 1, 1, 1, 2]));
            let overlap = |a: &str, b: &str| a.starts_with(b) || b.starts_with(a);
            let clashes =
                moves.iter().any(|m| m.0 == from && overlap(&m.1, &read) && overlap(&m.2, &pop));
            if !(is_deterministic && clashes) {
                moves.push((from, read, pop, text(rng, "ZA", &[0, 0, 1, 2, 2, 3]), to));
            }
        }
        Self { moves, by_empty_stack: rng.bool() }
    }

    /// The body of a `pda` item.
    pub fn spec(&self) -> String {
        let list = |symbols: &str| symbols.chars().map(|c| format!("{c} ")).collect::<String>();
        let arm = |(_, read, pop, push, to): &(u8, String, String, String, u8)| {
            format!("{read:?} [{}] => q{to} [{}],", list(pop), list(push))
        };
        let block = |state| {
            format!(
                "q{state} {{ {} }}",
                self.moves.iter().filter(|m| m.0 == state).map(arm).collect::<String>()
            )
        };
        let accept = if self.by_empty_stack { "empty" } else { "q1" };
        format!("stack [Z]; start q0; accept {accept}; {}", (0..3).map(block).collect::<String>())
    }

    /// `None` where the answer may depend on a stack deeper than is searched.
    pub fn accepts(&self, input: &str) -> Option<bool> {
        let (mut seen, mut pending, mut is_sure) =
            (BTreeSet::new(), vec![(0, input, "Z".to_owned())], true);
        while let Some((state, rest, stack)) = pending.pop() {
            if rest.is_empty() && if self.by_empty_stack { stack.is_empty() } else { state == 1 } {
                return Some(true);
            }
            is_sure &= stack.len() < 8;
            if stack.len() < 8 && seen.insert((state, rest, stack.clone())) {
                pending.extend(self.moves.iter().filter(|m| m.0 == state).filter_map(
                    |(_, read, pop, push, to)| {
                        Some((
                            *to,
                            rest.strip_prefix(read)?,
                            format!("{push}{}", stack.strip_prefix(pop)?),
                        ))
                    },
                ));
            }
        }
        is_sure.then_some(false)
    }
}

/// The body of a deterministic `turing` item, with many moves that stay in their state.
pub fn random_turing(rng: &mut Rng) -> String {
    let tapes = rng.usize(1..=2);
    let mut spec = format!("tapes {tapes}; start q0; accept q3; q3 {{}}");
    spec += if rng.u8(..3) == 0 { "bounded;" } else { "" };
    let reads: &[&str] = match tapes {
        1 => &["'a'", "'b'", "'_'", "_"],
        _ => &["('a', '_')", "('b', 'a' | '_')", "('_', _)", "_"],
    };
    for state in 0..3 {
        spec += &format!("q{state} {{");
        for read in reads {
            let to = [state, state, rng.u8(..3), rng.u8(..4)][rng.usize(..4)];
            let mut effect = |tape| match rng.u8(..2) < tape {
                true => "S".to_owned(),
                false => {
                    ["", "", "'a'", "'b'", "'_'"][rng.usize(..5)].to_owned()
                        + " "
                        + &text(rng, "LLRRRS", &[1])
                }
            };
            let effects: Vec<String> = (0..tapes as u8).map(&mut effect).collect();
            if rng.u8(..12) > 0 {
                spec += &format!("{read} => q{to} / ({}),", effects.join(", "));
            }
        }
        spec += "}";
    }
    spec
}
