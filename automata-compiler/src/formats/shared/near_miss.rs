//! Tells a spec from a table, and both from near misses that would get errors beside the point.

use super::place::place_of;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::spec::HASH_COMMENT;

const KEYWORDS: [&str; 10] =
    ["regex", "language", "dfa", "nfa", "mealy", "moore", "grammar", "lexer", "pda", "turing"];

fn code_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"))
}

/// Also true of a spec with a slip in its first word, whose errors are then the spec's own.
pub fn is_spec(text: &str) -> bool {
    let mut lines = code_lines(text);
    let Some(first) = lines.next() else { return true };
    let is_code = |line: &str| {
        let words = line.split("//").next().unwrap_or(line).split_whitespace().take(100);
        let code = words.collect::<Vec<_>>().join(" ");
        code.ends_with(" {") || code == "{" || code.contains(" => ") || code.contains("; }")
    };
    opens_item(text)
        || (first.starts_with(char::is_alphabetic)
            && !first.starts_with("state")
            && [first].into_iter().chain(lines).take(3).any(is_code))
}

/// Whether it begins as only a spec does.
pub fn opens_item(text: &str) -> bool {
    let mut lines = code_lines(text);
    let Some(first) = lines.next() else { return true };
    let mut words =
        first.split(|c: char| c.is_whitespace() || c == '(').filter(|word| !word.is_empty());
    let (keyword, name) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let after_name = first.split_once(name).map_or("", |(_, rest)| rest.trim_start());
    let is_definition = name.contains('=') || after_name.starts_with('=');
    match keyword {
        "pub" | "assert" | "use" => true,
        "class" => is_definition && first.contains(['"', '\'']) && text.contains("start"),
        "regex" | "language" => is_definition || text.contains(';') && after_name.starts_with('('),
        _ if KEYWORDS.contains(&keyword) => {
            is_definition
                || first.contains(['{', '>'])
                || lines.clone().take(1).any(|l| l.starts_with('{'))
        }
        _ => ["#[", "#![", "/*", "assert"].iter().any(|opening| first.starts_with(opening)),
    }
}

fn is_hash_comment(line: &str) -> bool {
    line.starts_with('#') && !line.starts_with("#[") && !line.starts_with("#![")
}

/// The error for a spec that begins with a comment in the style of a script.
pub fn hash_before_spec(text: &str) -> Option<Diagnostic> {
    let comment = code_lines(text).next().filter(|line| is_hash_comment(line))?;
    let code = code_lines(text).find(|line| !is_hash_comment(line))?;
    is_spec(&text[place_of(text, code).range().start..])
        .then(|| Diagnostic::error(HASH_COMMENT).at(place_of(text, comment)))
}

/// The error for a grammar whose rules are `a : b | c ;`, as in yacc, or `a = b | c ;`.
pub fn other_grammar(text: &str) -> Option<Diagnostic> {
    const SAMPLE_LINES: usize = 20;
    let after_comment = text.trim_start().strip_prefix("/*").and_then(|rest| rest.split_once("*/"));
    let lines = code_lines(after_comment.map_or(text, |(_, rest)| rest));
    let mut lines = lines.filter(|line| !is_hash_comment(line));
    let first = lines.next()?;
    let help = "write each rule as `a -> b | c`, with no declarations or actions, \
                or as EBNF, with quotes around each terminal";
    let error = |message: String, part| {
        Some(Diagnostic::error(message).at(place_of(text, part)).with_help(help))
    };
    let after_name = match first.strip_prefix('<') {
        Some(rest) => rest.split_once('>')?.1,
        None => first.trim_start_matches(|c: char| c.is_alphanumeric() || "_-'".contains(c)),
    };
    let name = &first[..first.len() - after_name.len()];
    let body = if after_name.is_empty() { lines.next()? } else { after_name.trim_start() };
    let sign = body.get(..1).filter(|sign| matches!(*sign, ":" | "="))?;
    let mut continued = lines.take(SAMPLE_LINES).take_while(|line| line.starts_with(['|', ';']));
    let is_closed = |line: &str| line.ends_with(';') && !line.ends_with(";;");
    let is_rule = body.contains('|')
        || is_closed(body)
        || continued.any(|line| is_closed(line) || !line.ends_with('|'));
    let message = format!("this looks like a grammar, but `{sign}` is not read as a rule's arrow");
    error(message, sign).filter(|_| is_rule && !name.is_empty() && !KEYWORDS.contains(&name))
}

/// Whether it begins with the line by which Excel is told a delimiter, such as `sep=;`.
pub fn names_delimiter(text: &str) -> bool {
    matches!(text.strip_prefix("sep=").map(str::as_bytes), Some([0..0x80, b'\n', ..]))
}
