//! Random machines as spec text, and an acceptor that is simple enough to be an oracle.

use fastrand::Rng;

pub const HOSTILE: [&str; 35] = [
    "a\"%\\",
    "</text>",
    "*/",
    "two\nlines",
    "=1+1",
    "+1",
    "-",
    "@x",
    "a,b",
    "{p,q}",
    "x/y",
    "*a*",
    "**",
    "_x_",
    "`a` $b$",
    "\to",
    "\\to\\*",
    "<sub>&gt;",
    "[a](b)",
    " x ",
    "'",
    "ε",
    "eps",
    "->q",
    "output",
    "__start0",
    "&amp;",
    "a;=b",
    "a|b",
    "[a-z]",
    "0..9",
    "a∣b",
    "Є",
    "%%{init}",
    "start",
];
const LETTERS: [char; 20] = [
    'a', 'b', ',', '/', '"', '\'', ' ', '\n', '=', '-', '{', '}', 'ε', '\\', '|', ';', '*', '[',
    '<', '#',
];

fn distinct<T: Clone>(rng: &mut Rng, pool: &[T], count: usize) -> Vec<T> {
    let mut chosen = rng.choose_multiple(pool.iter().cloned(), count);
    rng.shuffle(&mut chosen);
    chosen
}

fn quoted(rng: &mut Rng, count: usize) -> Vec<String> {
    let pool: Vec<&str> = HOSTILE.into_iter().chain(["p", "q0", "1", "two words"]).collect();
    distinct(rng, &pool, count).iter().map(|name| format!("{name:?}")).collect()
}

/// An acceptor or a transducer whose states, symbols and outputs have awkward names.
pub fn spec(rng: &mut Rng) -> String {
    let kind = ["dfa", "nfa", "mealy", "moore"][rng.usize(..4)];
    let (state_count, symbol_count) = (rng.usize(1..5), rng.usize(1..4));
    let (states, outputs) = (quoted(rng, state_count), quoted(rng, 3));
    let (input, mut symbols) = match rng.u8(..4) {
        0 => {
            let names = quoted(rng, symbol_count);
            (format!("enum {{ {} }}", names.join(", ")), names)
        }
        1 => ("u8".to_owned(), ["b'a'", "b'\\xE9'", "b'0'..=b'9'"].map(String::from).into()),
        _ => {
            let letters =
                distinct(rng, &LETTERS, symbol_count).into_iter().map(|c| format!("{c:?}"));
            ("char".to_owned(), letters.chain(rng.bool().then(|| "'A'..='Z'".to_owned())).collect())
        }
    };
    let output = match kind {
        "dfa" | "nfa" => String::new(),
        _ if rng.bool() => " -> str".to_owned(),
        _ => format!(" -> enum {{ {} }}", outputs.join(", ")),
    };
    let mut text = format!("#[allow(unused)] {kind} M({input}){output} {{\n");
    let start_count = if kind == "nfa" { rng.usize(1..3) } else { 1 };
    text += &format!("start {};\n", distinct(rng, &states, start_count).join(", "));
    if output.is_empty() || rng.u8(..4) == 0 {
        let count = rng.usize(1..3);
        text += &format!("accept {};\n", distinct(rng, &states, count).join(", "));
    }
    if kind == "nfa" {
        symbols.extend([symbols[0].clone(), "empty".to_owned()]);
    }
    for state in &states {
        let written = |rng: &mut Rng, here| {
            if here { format!(" / {}", outputs[rng.usize(..3)]) } else { String::new() }
        };
        text += &format!("{state}{} {{ ", written(rng, kind == "moore"));
        for symbol in &symbols {
            if rng.u8(..4) > 0 {
                let target = &states[rng.usize(..states.len())];
                text += &format!("{symbol} => {target}{}, ", written(rng, kind == "mealy"));
            }
        }
        text += "}\n";
    }
    text + "}\n"
}

/// An ε-NFA over {a, b}, with sets of states as bits.
pub struct Nfa {
    accepting: u32,
    /// The targets on `a`, on `b` and on ε.
    moves: Vec<[u32; 3]>,
}

impl Nfa {
    pub fn random(rng: &mut Rng) -> Self {
        let count = rng.usize(1..6);
        let mut set = |odds: u8| (0..count).map(|s| u32::from(rng.u8(..odds) == 0) << s).sum();
        let moves = (0..count).map(|_| [set(3), set(3), set(9)]).collect();
        Self { moves, accepting: set(2) }
    }

    fn members(&self, set: u32) -> impl Iterator<Item = usize> {
        (0..self.moves.len()).filter(move |state| set >> state & 1 == 1)
    }

    pub fn table(&self) -> String {
        let cell = |set| self.members(set).map(|s| format!("q{s}")).collect::<Vec<_>>().join(" ");
        let rows = self.moves.iter().enumerate().map(|(state, moves)| {
            let start = if state == 0 { "->" } else { "" };
            let accepts = if self.accepting >> state & 1 == 1 { "*" } else { "" };
            format!("{start}{accepts}q{state},{}\n", moves.map(cell).join(","))
        });
        format!("state,a,b,eps\n{}", rows.collect::<String>())
    }

    pub fn accepts(&self, word: &str) -> bool {
        let step =
            |set, column: usize| self.members(set).fold(0, |all, s| all | self.moves[s][column]);
        let close = |set| self.moves.iter().fold(set, |set, _| set | step(set, 2));
        let end =
            word.bytes().fold(close(1), |set, byte| close(step(set, usize::from(byte - b'a'))));
        end & self.accepting != 0
    }
}

/// Every word over {a, b} up to a length, shortest first.
pub fn words(max_length: u32) -> Vec<String> {
    let spell = |n: u32| format!("{n:b}")[1..].replace('0', "a").replace('1', "b");
    (1..2 << max_length).map(spell).collect()
}
