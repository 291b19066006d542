//! Random lexers, and inputs for them.

use std::fmt::Write;

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Case {
    #[default]
    Exact,
    Ignored,
    /// For tokens only.
    IgnoredInAscii,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub is_token: bool,
    pub is_skip: bool,
    pub case: Case,
    pub priority: Option<u32>,
    pub text: String,
    pub context: Option<String>,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    /// Left out of the spec, because the compiler says that it never wins.
    pub is_left_out: bool,
}

#[derive(Clone, Debug)]
pub struct Lexer {
    pub reads_bytes: bool,
    pub mode_count: usize,
    pub rules: Vec<Rule>,
}

const LETTERS: [&str; 14] =
    ["a", "a", "a", "b", "b", "s", "S", "ſ", "é", "語", " ", "\n", "0", ";"];
const CLASSES: [&str; 11] =
    ["a", "b", "[ab]", "[^a]", ".", r"\w", r"\s", "é", "[a-s]", "[^;]", "[0;é]"];
const LOOKS: [&str; 7] = [r"\b", r"\B", "^", "$", "(?m:^)", "(?m:$)", r"(?-u:\b)"];
/// It has too many states to be code.
const LARGE: &str = "[0;][ab]*a[ab]{8}";
const HOSTS: [&str; 5] = ["[a-zA-Z]{1,20}", "[a-zA-Z]+", r"\w+", "[a-sé][a-s0é]*", "[^ ;]+"];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn word(rng: &mut Rng, letters: &[&str], longest: usize) -> String {
    (0..rng.usize(1..=longest)).map(|_| pick(rng, letters)).collect()
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(..if depth == 0 { 4 } else { 13 }) {
        0..3 => pick(rng, &CLASSES).to_owned(),
        3 => word(rng, &LETTERS, 3),
        4..8 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        8 => format!("(?:{}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        9 => pattern(rng, depth - 1) + pick(rng, &LOOKS),
        _ => {
            let repeat = pick(rng, &["*", "*", "+", "+", "?", "{1,3}", "*?", "+?"]);
            format!("(?:{}){repeat}{}", pattern(rng, depth - 1), pattern(rng, depth - 1))
        }
    }
}

impl Rule {
    fn regex(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    fn random(rng: &mut Rng) -> Self {
        let mut rule = match rng.u32(..10) {
            0..3 => Self { is_token: true, ..Self::regex(word(rng, &LETTERS, 2)) },
            3 => Self::regex(pick(rng, &LOOKS).to_owned() + &pattern(rng, 2)),
            4 => Self::regex(format!("{}+", pick(rng, &CLASSES))),
            _ => Self::regex(pattern(rng, 3)),
        };
        rule.is_skip = !rule.is_token && rng.u32(..8) == 0;
        rule.context = (rng.u32(..7) == 0).then(|| pattern(rng, 2));
        rule
    }

    fn keyword(rng: &mut Rng, may_ignore_case: bool) -> Self {
        // Long ones share a start that is about as long as the key of a hash.
        let stem = if rng.u32(..4) == 0 { &"abasabasabasabasaba"[..rng.usize(6..19)] } else { "" };
        let letters = &LETTERS[..if stem.is_empty() { 9 } else { 7 }];
        let [first, second] = [(); 2].map(|()| stem.to_owned() + &word(rng, letters, 3));
        let rule = match rng.u32(..4) {
            0 => Self::regex(format!("{first}|{second}[ab]?")),
            _ => Self { is_token: true, ..Self::regex(first) },
        };
        let case = match rng.u32(..3) {
            0 if may_ignore_case => Case::Ignored,
            1 if may_ignore_case && rule.is_token => Case::IgnoredInAscii,
            _ => Case::Exact,
        };
        Self { case, ..rule }
    }

    fn arguments(&self) -> String {
        let modes: Vec<String> = self.modes.iter().map(|mode| format!("M{mode}")).collect();
        let mut text = format!("{:?}, mode = {}", self.text, modes.join(" | "));
        self.context.iter().for_each(|context| _ = write!(text, ", followed_by = {context:?}"));
        self.priority.iter().for_each(|priority| _ = write!(text, ", priority = {priority}"));
        text += match self.case {
            Case::Exact => "",
            Case::Ignored => ", ignore_case",
            Case::IgnoredInAscii => ", ignore_ascii_case",
        };
        match self.change {
            Some(Change::Push(mode)) => format!("{text}, push = M{mode}"),
            Some(Change::Switch(mode)) => format!("{text}, switch = M{mode}"),
            Some(Change::Pop) => text + ", pop",
            None => text,
        }
    }
}

impl Lexer {
    pub fn random(rng: &mut Rng) -> Self {
        let mut rules = Vec::new();
        if rng.bool() {
            let blanks = pick(rng, &[r"\s+", " ", "[ \n]+", " +;?"]);
            rules.push(Rule { is_skip: true, ..Rule::regex(blanks) });
        }
        let has_keywords = rng.u32(..5) < 2;
        if has_keywords {
            let may_ignore_case = rng.bool();
            rules.extend((0..rng.u32(4..12)).map(|_| Rule::keyword(rng, may_ignore_case)));
            rules.push(Rule { is_skip: rng.u32(..8) == 0, ..Rule::regex(pick(rng, &HOSTS)) });
        }
        rules.extend((0..rng.u32(1..if has_keywords { 4 } else { 7 })).map(|_| Rule::random(rng)));
        let (reads_bytes, mode_count) = (rng.u32(..4) == 0, if rng.u32(..4) == 0 { 2 } else { 1 });
        if reads_bytes && rng.bool() {
            rules.push(Rule::regex(r"(?-u:[\x80-\xA9]b*)"));
        }
        if rng.u32(..12) == 0 {
            rules.push(Rule::regex(LARGE));
        }
        let has_priorities = rng.u32(..4) == 0;
        for rule in &mut rules {
            rule.priority = has_priorities.then(|| rng.u32(..3) + u32::from(rule.is_token));
            rule.modes = [vec![0], vec![1], vec![0, 1]][rng.usize(..2 * mode_count - 1)].clone();
            let changes =
                [Change::Push(rng.usize(..2)), Change::Pop, Change::Switch(rng.usize(..2))];
            rule.change = changes.get(rng.usize(..7)).copied().filter(|_| mode_count > 1);
        }
        Self { reads_bytes, mode_count, rules }
    }

    /// Rule `n` stands on line `n + 2`, counting from 0.
    pub fn spec(&self, name: &str) -> String {
        let symbol = if self.reads_bytes { "u8" } else { "char" };
        let modes = ["M0", "M0, M1"][self.mode_count - 1];
        let mut text = format!("pub lexer {name}({symbol}) {{\nmodes({modes});\n");
        for (index, rule) in self.rules.iter().enumerate() {
            _ = match rule {
                Rule { is_left_out: true, .. } => writeln!(text),
                Rule { is_skip: true, .. } => writeln!(text, "skip({});", rule.arguments()),
                Rule { is_token: true, .. } => {
                    writeln!(text, "R{index} = token({});", rule.arguments())
                }
                _ => writeln!(text, "R{index} = regex({});", rule.arguments()),
            };
        }
        text + "}\n"
    }

    /// Letters, the lexer's own words and, if it is long, repeats of those.
    pub fn input(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let mut input = Vec::new();
        while input.len() < length {
            let rule = &self.rules[rng.usize(..self.rules.len())];
            let piece: Vec<u8> = match rng.u32(..8) {
                0..3 if rule.is_token => {
                    format!("{}{}", rule.text, pick(rng, &["", " ", " "])).into()
                }
                3 if rule.is_token => rule.text.to_uppercase().into(),
                5 if rule.is_token => format!(" {} ", rule.text.replacen('s', "ſ", 1)).into(),
                6 if rule.text == LARGE => format!("0{}", word(rng, &["a", "b"], 20)).into(),
                4 if self.reads_bytes => vec![[0xC3, 0xFF, 0xE8][rng.usize(..3)]],
                _ => word(rng, &LETTERS, 3).into(),
            };
            let is_repeated = length > 100 && rng.usize(..length / 50) == 0;
            input.extend(piece.repeat(if is_repeated {
                rng.usize(..150) / piece.len()
            } else {
                1
            }));
        }
        input
    }
}
