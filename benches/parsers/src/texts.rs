//! Seeded inputs.

use fastrand::Rng;

/// How a program is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// With indents, comments and whole words.
    Usual,
    /// With names of one letter and no spaces, so that most bytes are tokens.
    Dense,
}

struct Writer {
    rng: Rng,
    style: Style,
    text: String,
}

pub fn program(style: Style, size: usize) -> String {
    let mut writer = Writer { rng: Rng::with_seed(1), style, text: String::new() };
    while writer.text.len() < size {
        writer.write("fn_N(N, N) ");
        writer.block(0);
        writer.write("\n\n");
    }
    writer.text
}

impl Writer {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    /// `N` is a name, and `_` a space that must stay.
    fn write(&mut self, template: &str) {
        for letter in template.chars() {
            match (letter, self.style) {
                ('N', Style::Usual) => {
                    let name = self
                        .pick(&["i", "n", "total", "index", "letter", "left_sum", "iffy", "row2"]);
                    self.text += name;
                }
                ('N', Style::Dense) => self.text.push(self.rng.lowercase()),
                ('_', _) => self.text.push(' '),
                (' ' | '\n', Style::Dense) => {}
                _ => self.text.push(letter),
            }
        }
    }

    fn block(&mut self, depth: usize) {
        let indent = "    ".repeat(depth);
        self.write("{\n");
        for _ in 0..self.rng.usize(1..6) {
            self.write(&format!("{indent}    "));
            self.statement(depth + 1);
            self.write("\n");
        }
        self.write(&format!("{indent}}}"));
    }

    fn statement(&mut self, depth: usize) {
        let openings = ["let_N = ", "let_N = ", "N = ", "return_", "", "if_", "while_"];
        let opening = self.pick(&openings[..if depth < 3 { 7 } else { 5 }]);
        self.write(opening);
        self.expression(0);
        if !["if_", "while_"].contains(&opening) {
            let has_comment = self.style == Style::Usual && self.rng.u8(..8) == 0;
            return self.write(if has_comment { "; // this keeps the sum in range" } else { ";" });
        }
        let comparison = self.pick(&[" < ", " == ", " >= ", " != "]);
        self.write(comparison);
        self.expression(1);
        self.write(" ");
        self.block(depth);
        if opening == "if_" && self.rng.bool() {
            self.write(" else ");
            self.block(depth);
        }
    }

    fn expression(&mut self, depth: usize) {
        self.operand(depth);
        while self.rng.usize(..2 + depth) == 0 {
            let operator = self.pick(&[" + ", " + ", " - ", " * ", " / ", " % ", " && ", " || "]);
            self.write(operator);
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: usize) {
        match self.rng.u8(..if depth < 3 { 12 } else { 9 }) {
            0..=4 => self.write("N"),
            5 | 6 => self.text += &self.rng.u16(..1000).to_string(),
            7 => self.write("-N"),
            8 => self.write(r#""it is \"so\"""#),
            kind => {
                self.write(if kind == 9 { "(" } else { "N(N, " });
                self.expression(depth + 1);
                self.write(")");
            }
        }
    }
}

pub fn uris(count: usize) -> Vec<String> {
    const PARTS: [&[&str]; 5] = [
        &["https://", "https://", "http://", "ftp://guest:secret@", "ssh://git@"],
        &[
            "www.example.org",
            "example.com:8080",
            "192.0.2.17",
            "[2001:db8::7]:443",
            "cdn-3.static.example.net",
        ],
        &["", "/", "/index.html", "/wiki/Finite-state_machine", "/api/v2/users/1234/caf%C3%A9"],
        &["", "", "?q=lr+parser&lang=en", "?page=2"],
        &["", "", "", "#section-3.1"],
    ];
    let mut rng = Rng::with_seed(2);
    (0..count).map(|_| PARTS.map(|choices| choices[rng.usize(..choices.len())]).concat()).collect()
}
