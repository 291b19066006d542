//! Formats that are not read, so that a file in one is refused by its name.

use super::shared::place::place_of;
use crate::support::diagnostic::Diagnostic;

const SAMPLE_LINES: usize = 200;

const MACHINE_HELP: &str = "write the machine as a table, as lines such as `p -> q : a`, or as DOT";
const GRAMMAR_HELP: &str = "write each rule as `a -> b | c`, with no declarations or actions, \
                            or as `a = b | c;` within `grammar Name { ... }`";

/// Given the first lines that are neither blank nor comments, finds one that shows the format.
type Sign = for<'a> fn(&[&'a str]) -> Option<&'a str>;

struct Foreign {
    title: &'static str,
    help: &'static str,
    sign: Sign,
}

const fn machine(title: &'static str, sign: Sign) -> Foreign {
    Foreign { title, help: MACHINE_HELP, sign }
}

const fn grammar(title: &'static str, sign: Sign) -> Foreign {
    Foreign { title, help: GRAMMAR_HELP, sign }
}

/// No file that is read begins as these do.
const CERTAIN: [Foreign; 9] = [
    machine("a PlantUML diagram", |lines| opening(lines, &["@startuml"])),
    machine("an SCXML statechart", |lines| root(lines, "<scxml")),
    machine("a GraphML graph", |lines| root(lines, "<graphml")),
    machine("a draw.io diagram", |lines| root(lines, "<mxfile")),
    machine("an SVG picture", |lines| root(lines, "<svg")),
    machine("an ω-automaton in HOA", |lines| opening(lines, &["HOA:"])),
    Foreign {
        title: "a Mermaid flowchart",
        help: "of Mermaid's diagrams, a `stateDiagram` is read",
        sign: flowchart,
    },
    grammar("a yacc or Bison grammar", |lines| opening(lines, &YACC_DECLARATIONS)),
    grammar("an ANTLR grammar", antlr),
];

/// These explain only a file that could not be read.
const LIKELY: [Foreign; 7] = [
    machine("JSON", json),
    grammar("a yacc or Bison grammar", |lines| lines.iter().copied().find(|&line| line == "%%")),
    grammar("a pest grammar", pest),
    machine("a TikZ picture", |lines| holding(lines, "\\begin{tikzpicture}")),
    machine("a PlantUML diagram", |lines| holding(lines, "@startuml")),
    machine("YAML", yaml),
    machine("TOML", toml),
];

const YACC_DECLARATIONS: [&str; 12] = [
    "%{",
    "%token",
    "%start",
    "%left",
    "%right",
    "%union",
    "%define",
    "%type",
    "%code",
    "%require",
    "%nonassoc",
    "%expect",
];

/// The error for a file that opens as one of another format.
pub fn certain(text: &str) -> Option<Diagnostic> {
    refusal(text, &CERTAIN)
}

/// The better error for a file that could not be read.
pub fn likely(text: &str) -> Option<Diagnostic> {
    refusal(text, &LIKELY)
}

fn refusal(text: &str, formats: &[Foreign]) -> Option<Diagnostic> {
    let lines = first_lines(text);
    formats.iter().filter(|_| !lines.is_empty()).find_map(|format| {
        let place = place_of(text, (format.sign)(&lines)?);
        let error = Diagnostic::error(format!("this is {}, which cannot be read", format.title));
        Some(error.at(place).with_help(format.help))
    })
}

fn first_lines(text: &str) -> Vec<&str> {
    let (mut lines, mut in_comment) = (Vec::new(), false);
    for mut line in text.lines().map(str::trim) {
        if in_comment || line.starts_with("/*") {
            let after = line.split_once("*/").map(|(_, after)| after.trim());
            (line, in_comment) = (after.unwrap_or_default(), after.is_none());
        }
        let is_comment = ["//", "#", "%% ", "%%{"].iter().any(|mark| line.starts_with(mark));
        lines.extend(Some(line).filter(|_| !line.is_empty() && !is_comment));
        if lines.len() == SAMPLE_LINES {
            break;
        }
    }
    lines
}

fn opening<'a>(lines: &[&'a str], words: &[&str]) -> Option<&'a str> {
    Some(lines[0]).filter(|line| words.iter().any(|word| line.starts_with(word)))
}

fn holding<'a>(lines: &[&'a str], word: &str) -> Option<&'a str> {
    lines.iter().find_map(|line| line.matches(word).next())
}

/// The outermost element of an XML file.
fn root<'a>(lines: &[&'a str], tag: &str) -> Option<&'a str> {
    let tags = lines.iter().flat_map(|line| line.match_indices('<').map(|(at, _)| &line[at..]));
    let mut tags = tags.take_while(|_| lines[0].starts_with('<'));
    let first = tags.find(|text| text[1..].starts_with(char::is_alphabetic))?;
    let after = first.strip_prefix(tag)?;
    (after.is_empty() || after.starts_with(char::is_whitespace) || after.starts_with("><"))
        .then(|| &first[..tag.len()])
        .or((after == ">" && lines.len() > 1 && !lines[1].contains("::=")).then_some(first))
}

fn flowchart<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let words: Vec<&str> = lines[0].trim_end_matches(';').split_whitespace().take(3).collect();
    let is_one = matches!(words[..], ["flowchart" | "graph", "LR" | "RL" | "TD" | "TB" | "BT"]);
    let is_dot = lines.get(1).is_some_and(|line| line.starts_with('{'));
    (is_one && !is_dot).then_some(lines[0])
}

fn antlr<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let words: Vec<&str> = lines[0].split_once(';')?.0.split_whitespace().take(4).collect();
    let (["grammar", name] | ["lexer" | "parser", "grammar", name]) = words[..] else {
        return None;
    };
    name.chars().all(is_word).then_some(lines[0])
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn json<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let mut signs = lines.iter().flat_map(|line| line.chars()).filter(|c| !c.is_whitespace());
    let is_json = matches!((signs.next()?, signs.next()?), ('{', '"') | ('[', '{' | '[' | '"'));
    let has_key = lines[0].starts_with('{') && lines.iter().take(2).any(|line| line.contains(':'));
    (is_json || has_key).then(|| &lines[0][..1])
}

/// `name = { ... }`, with no `;` at its end as EBNF has.
fn pest<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let (name, body) = lines[0].split_once('=')?;
    let body = body.trim_start().trim_start_matches(['_', '@', '$', '!']).trim_start();
    let is_rule = name.trim_end().chars().all(is_word) && body.starts_with('{');
    let has_terms = lines.iter().any(|line| line.contains(['~', '"']) || line.contains("ASCII_"));
    let is_ebnf = lines.iter().any(|line| line.ends_with(';'));
    (is_rule && has_terms && !is_ebnf).then_some(lines[0])
}

/// Keys with their values, one of which has a list or more keys below it.
fn yaml<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let is_entry = |line: &str| {
        let Some((key, value)) = line.split_once(':') else { return false };
        let is_key = key.chars().all(|c| is_word(c) || "-.'\"".contains(c));
        is_key && (value.is_empty() || value.starts_with(' ')) && !value.contains([';', '|'])
    };
    let fits =
        |line: &str| is_entry(line) || line.starts_with("- ") || line == "---" || line == "-";
    let nests = lines.iter().any(|line| line.ends_with([':', ']']) || line.starts_with('-'));
    let fitting = lines.iter().filter(|line| fits(line)).count();
    let is_yaml = fits(lines[0]) && nests && fitting > 1 && 4 * fitting > 3 * lines.len();
    (is_yaml || lines[0].starts_with("%YAML")).then_some(lines[0])
}

fn toml<'a>(lines: &[&'a str]) -> Option<&'a str> {
    let is_section = |line: &str| {
        let name = line.trim_start_matches('[').trim_end_matches(']');
        name.len() + 2 <= line.len() && name.chars().all(|c| is_word(c) || c == '.')
    };
    let pairs = lines.windows(2).find(|pair| is_section(pair[0]) && pair[1].contains(" = "));
    pairs.map(|pair| pair[0])
}
