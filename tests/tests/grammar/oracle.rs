//! Random grammars, and their words, worked out in the plainest way.

use std::collections::BTreeMap;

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
