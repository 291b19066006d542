//! Random patterns, and haystacks on which they nearly match.

use fastrand::Rng;

/// An atom, and texts that it matches.
type Atom = (&'static str, &'static [&'static [u8]]);

const LETTERS: &[Atom] = &[
    ("a", &[b"a"]),
    ("b", &[b"b"]),
    ("c", &[b"c"]),
    ("xyz", &[b"xyz"]),
    (" ", &[b" "]),
    ("@", &[b"@"]),
    ("é", &["é".as_bytes()]),
    ("жук", &["жук".as_bytes()]),
    ("夏", &["夏".as_bytes()]),
    ("(?i:ks)", &[b"Ks", b"kS", "\u{212A}s".as_bytes(), "kſ".as_bytes()]),
    ("(?i:о)", &["о".as_bytes(), "О".as_bytes(), "\u{1C82}".as_bytes()]),
];
const COMMON: &[Atom] = &[
    ("a", &[b"a"]),
    ("e", &[b"e"]),
    ("n", &[b"n"]),
    ("r", &[b"r"]),
    (" ", &[b" "]),
    ("é", &["é".as_bytes()]),
    ("(?i:t)", &[b"t", b"T"]),
    ("(?i:s)", &[b"s", b"S", "ſ".as_bytes()]),
    ("oh?", &[b"o", b"oh"]),
];
const CLASSES: &[Atom] = &[
    ("[ab]", &[b"a", b"b"]),
    ("[a-z]", &[b"a", b"c", b"z"]),
    ("[^a]", &[b"b", b"\n", "😀".as_bytes()]),
    ("[^ @]", &[b"b", "é".as_bytes()]),
    (".", &[b"a", b" ", "ж".as_bytes()]),
    ("(?s:.)", &[b"\n", b"a"]),
    (r"\w", &[b"a", b"_", b"7", "ж".as_bytes(), "夏".as_bytes(), "𝒜".as_bytes()]),
    (r"(?-u:\w)", &[b"a", b"7"]),
    (r"\W", &[b" ", "—".as_bytes()]),
    (r"\d", &[b"7", "٣".as_bytes()]),
    (r"\s", &[b" ", b"\n", b"\r", "\u{A0}".as_bytes()]),
    ("[а-я]", &["ж".as_bytes(), "у".as_bytes()]),
    (r"[\r\n]", &[b"\r", b"\n"]),
    (r"\p{Lu}", &[b"K", "Ж".as_bytes(), "Ω".as_bytes(), "É".as_bytes()]),
];
const RAW: &[Atom] = &[
    (r"(?-u:\xFF)", &[b"\xFF"]),
    ("(?-u:.)", &[b"a", b"\xC3"]),
    (r"(?-u:[\x80-\xBF])", &[b"\xA9"]),
];
const LOOKS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b{start})",
    r"(?-u:\b{end-half})",
];
const NOISE: &[&str] =
    &["a", "b", "c", " ", " ", "\n", "\r\n", "@", "7", "é", "ж", "夏", "😀", "-", "K"];
const MALFORMED: &[&[u8]] = &[b"\xFF", b"\x80", b"\xC3", b"\xE5\xA4", b"\xED\xA0\x80"];

pub enum Node {
    Atom(Atom),
    Look(&'static str),
    Concat(Vec<Node>),
    Alternation(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: usize,
        max: Option<usize>,
        is_lazy: bool,
    },
    Group(Box<Node>),
    /// `=`, `!`, `<=` or `<!`, and the body.
    Around(&'static str, Box<Node>),
}

/// Where a pattern with look-arounds may repeat without a bound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Loops {
    Anywhere,
    /// And not lazily, as in the rules of a lexer.
    OutsideLookArounds,
    Nowhere,
}

pub struct Generator {
    pub rng: Rng,
    /// Whether patterns and haystacks may hold bytes that are not UTF-8.
    pub raw: bool,
}

impl Generator {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    pub fn pattern(&mut self) -> Node {
        let body = self.body();
        let (before, after) = self.pick(&[("^", ""), ("", "$"), ("^", "$")]);
        match self.rng.u8(..5) {
            0 => Node::Concat(vec![Node::Look(before), body, Node::Look(after)]),
            _ => body,
        }
    }

    /// A pattern with look-arounds. No loop in it can be empty, where engines differ.
    pub fn with_look_around(&mut self, loops: Loops) -> Node {
        let mut parts: Vec<Node> =
            (0..self.rng.usize(..4)).map(|_| self.part(2, true, loops)).collect();
        let around = self.around(2, loops);
        parts.insert(self.rng.usize(..=parts.len()), around);
        if self.rng.u8(..6) == 0 {
            parts.insert(0, Node::Look("^"));
        }
        Node::Concat(parts)
    }

    fn around(&mut self, depth: usize, loops: Loops) -> Node {
        let sign = self.pick(&["=", "!", "<=", "<!"]);
        let loops = if loops == Loops::Anywhere { loops } else { Loops::Nowhere };
        let parts = (0..self.rng.usize(1..4)).map(|_| self.part(depth - 1, false, loops));
        Node::Around(sign, Box::new(Node::Concat(parts.collect())))
    }

    fn part(&mut self, depth: usize, may_capture: bool, loops: Loops) -> Node {
        let inner = |this: &mut Self| this.part(depth - 1, may_capture, loops);
        match self.rng.u8(if depth == 0 { 0..8 } else { 0..17 }) {
            0..=3 => Node::Atom(self.pick(&LETTERS[..3])),
            4 => Node::Atom(self.pick(LETTERS)),
            5 | 6 => Node::Atom(self.pick(CLASSES)),
            7 if self.rng.bool() => Node::Look(self.pick(LOOKS)),
            7 => Node::Atom(self.pick(if self.raw { RAW } else { &CLASSES[..1] })),
            8 | 9 => self.around(depth, loops),
            10 | 11 => Node::Alternation(vec![inner(self), inner(self)]),
            12 if may_capture => Node::Group(Box::new(inner(self))),
            _ => {
                let mut body = vec![Node::Atom(self.pick(&CLASSES[..7]))];
                if self.rng.bool() {
                    body.insert(self.rng.usize(..2), inner(self));
                }
                let bounds = [(0, Some(1)), (1, Some(3)), (2, Some(2)), (0, None), (1, None)];
                let (min, max) = self.pick(&bounds[..if loops == Loops::Nowhere { 3 } else { 5 }]);
                let (body, is_lazy) = (Box::new(Node::Concat(body)), self.rng.u8(..4) == 0);
                Node::Repeat { body, min, max, is_lazy: is_lazy && loops == Loops::Anywhere }
            }
        }
    }

    fn body(&mut self) -> Node {
        match self.rng.u8(..13) {
            0 | 1 => self.run(),
            2 => Node::Alternation((0..self.rng.usize(2..14)).map(|_| self.word()).collect()),
            5 => self.list(),
            6 | 7 => self.gaps(),
            3 | 4 => Node::Concat((0..self.rng.usize(2..6)).map(|_| self.node(1)).collect()),
            _ => self.node(3),
        }
    }

    fn word(&mut self) -> Node {
        Node::Concat((0..self.rng.usize(1..7)).map(|_| Node::Atom(self.pick(LETTERS))).collect())
    }

    /// Too many words for probes alone, perhaps between boundaries.
    fn list(&mut self) -> Node {
        let shortest = self.rng.usize(3..9);
        let word = |this: &mut Self| {
            let length = this.rng.usize(shortest..shortest + 3);
            Node::Concat((0..length).map(|_| Node::Atom(this.pick(COMMON))).collect())
        };
        let words = Node::Alternation((0..40).map(|_| word(self)).collect());
        let look = self.pick(&["", r"\b"]);
        Node::Concat(vec![Node::Look(look), words, Node::Look(look)])
    }

    /// Small parts with long repeats of a class between them.
    fn gaps(&mut self) -> Node {
        let mut parts = vec![self.node(0)];
        for _ in 0..self.rng.usize(1..4) {
            let lengths =
                [(0, Some(5)), (0, Some(20)), (3, Some(70)), (66, Some(67)), (1, None), (0, None)];
            let (min, max) = self.pick(&lengths);
            let atoms = if self.rng.bool() { &CLASSES[2..6] } else { CLASSES };
            let (body, is_lazy) = (Box::new(Node::Atom(self.pick(atoms))), self.rng.u8(..3) == 0);
            let gap = Node::Repeat { body, min, max, is_lazy };
            parts.push(if self.rng.bool() { Node::Group(Box::new(gap)) } else { gap });
            parts.push(self.node(1));
        }
        Node::Concat(parts)
    }

    /// One repeated class, perhaps between boundaries.
    fn run(&mut self) -> Node {
        let min = self.pick(&[1, 1, 2, 5, 9, 12, 20]);
        let max = self.pick(&[None, None, Some(min), Some(min + 3), Some(70)]);
        let body = Node::Repeat {
            body: Box::new(Node::Atom(self.pick(CLASSES))),
            min,
            max,
            is_lazy: false,
        };
        let look = self.pick(&[r"\b", r"(?-u:\b)"]);
        Node::Concat(match self.rng.u8(..6) {
            0 => vec![Node::Look(look), body],
            1 => vec![body, Node::Look(look)],
            2 | 3 => vec![Node::Look(look), body, Node::Look(look)],
            _ => vec![body],
        })
    }

    fn node(&mut self, depth: usize) -> Node {
        let children =
            |this: &mut Self| (0..this.rng.usize(2..4)).map(|_| this.node(depth - 1)).collect();
        match self.rng.u8(if depth == 0 { 0..9 } else { 4..24 }) {
            0 if self.raw => Node::Atom(self.pick(RAW)),
            0..=2 | 4 => Node::Atom(self.pick(LETTERS)),
            3 | 5 | 6 => Node::Atom(self.pick(CLASSES)),
            7 => Node::Look(self.pick(LOOKS)),
            8 => Node::Look(self.pick(&["", r"\b", "^"])),
            9..=12 => Node::Concat(children(self)),
            13..=15 => Node::Alternation(children(self)),
            16..=18 => Node::Group(Box::new(self.node(depth - 1))),
            _ => {
                let (min, max) = self.pick(&[
                    (0, None),
                    (0, None),
                    (1, None),
                    (1, None),
                    (0, Some(1)),
                    (2, None),
                    (2, Some(2)),
                    (1, Some(4)),
                    (0, Some(6)),
                ]);
                Node::Repeat {
                    body: Box::new(self.node(depth - 1)),
                    min,
                    max,
                    is_lazy: self.rng.u8(..4) == 0,
                }
            }
        }
    }

    /// A text that matches, but for the assertions.
    pub fn near_match(&mut self, pattern: &Node) -> Vec<u8> {
        let mut text = Vec::new();
        self.sample(pattern, &mut text);
        text
    }

    /// Long enough, often, to cross the edges of vectors at every alignment.
    pub fn haystack(&mut self, pattern: &Node) -> Vec<u8> {
        let mut haystack = Vec::new();
        let most_parts = self.pick(&[2, 5, 12, 24]);
        for _ in 0..self.rng.usize(..most_parts) {
            match self.rng.u8(..12) {
                0..=4 => self.sample(pattern, &mut haystack),
                5 => {
                    let mut sample = Vec::new();
                    self.sample(pattern, &mut sample);
                    sample.truncate(self.rng.usize(..=sample.len()));
                    haystack.extend(sample);
                }
                6 => haystack.extend(self.pick(NOISE).repeat(self.rng.usize(..75)).bytes()),
                7..=9 if self.raw => haystack.extend(self.pick(MALFORMED)),
                _ => haystack.extend(self.pick(NOISE).bytes()),
            }
        }
        if self.raw { haystack } else { String::from_utf8_lossy(&haystack).into_owned().into() }
    }

    fn sample(&mut self, node: &Node, text: &mut Vec<u8>) {
        match node {
            Node::Atom((_, samples)) => text.extend(self.pick(samples)),
            Node::Look(_) => {}
            Node::Concat(parts) => parts.iter().for_each(|part| self.sample(part, text)),
            Node::Alternation(branches) => {
                let branch = &branches[self.rng.usize(..branches.len())];
                self.sample(branch, text);
            }
            Node::Repeat { body, min, max, .. } => {
                let count = self.rng.usize(*min..=max.unwrap_or(min + 4));
                (0..count).for_each(|_| self.sample(body, text));
            }
            Node::Group(body) => self.sample(body, text),
            Node::Around(_, body) if self.rng.bool() => self.sample(body, text),
            Node::Around(..) => {}
        }
    }
}

impl std::fmt::Display for Node {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Atom((source, _)) | Self::Look(source) => f.write_str(source),
            Self::Concat(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Self::Alternation(branches) => write!(
                f,
                "(?:{})",
                branches.iter().map(Self::to_string).collect::<Vec<_>>().join("|")
            ),
            Self::Repeat { body, min, max, is_lazy } => {
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                write!(f, "(?:{body}){{{min},{max}}}{}", if *is_lazy { "?" } else { "" })
            }
            Self::Group(body) => write!(f, "({body})"),
            Self::Around(sign, body) => write!(f, "(?{sign}{body})"),
        }
    }
}
