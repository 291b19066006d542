//! A line of lecture notes without its LaTeX, its Markdown and its subscripts.

use crate::formats::shared::label::{opens_name, quoted_length};

const COMMANDS: [(&str, &str); 38] = [
    ("delta", "δ"),
    ("Delta", "Δ"),
    ("Sigma", "Σ"),
    ("Gamma", "Γ"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("omega", "ω"),
    ("epsilon", "ε"),
    ("varepsilon", "ε"),
    ("emptyset", "∅"),
    ("varnothing", "∅"),
    ("phi", "∅"),
    ("to", "→"),
    ("rightarrow", "→"),
    ("mapsto", "→"),
    ("leftarrow", "←"),
    ("ni", "∋"),
    ("sqcup", "⊔"),
    ("Box", "□"),
    ("square", "□"),
    ("textvisiblespace", "␣"),
    ("bot", "⊥"),
    ("perp", "⊥"),
    ("times", "×"),
    ("langle", "("),
    ("rangle", ")"),
    ("dots", "..."),
    ("ldots", "..."),
    ("cdots", "..."),
    ("mid", "|"),
    ("left", ""),
    ("right", ""),
    ("quad", " "),
    ("qquad", " "),
    ("item", ""),
    ("vdash", "⊢"),
    ("triangleright", "▷"),
    ("rhd", "▷"),
];
/// Commands that stand for their argument.
const FONTS: [&str; 7] = ["text", "mathrm", "mathtt", "texttt", "mathit", "mathbf", "mathcal"];
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const LONGEST_ARGUMENT: usize = 64;

/// Whether a file's `$`, `&` and `_` are markup.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Markup {
    None,
    Latex,
}

impl Markup {
    pub fn of(text: &str) -> Self {
        let is_latex = ["\\delta", "\\Sigma", "$δ"].iter().any(|sign| text.contains(sign));
        // Our own files may have any text in quotes, but begin with a tuple that has none.
        if is_latex && !text.contains("M = (Q, Σ,") { Self::Latex } else { Self::None }
    }
}

/// The first lines that say something, trimmed.
pub fn significant(text: &str) -> impl Iterator<Item = &str> + Clone {
    let is_comment = |line: &str| {
        ["//", "#", "%", "```", "~~~", "\\begin", "\\end"].iter().any(|mark| line.starts_with(mark))
    };
    text.lines().map(str::trim).filter(move |line| !line.is_empty() && !is_comment(line))
}

/// What stands in single quotes is kept as it is.
pub fn plain(line: &str, markup: Markup) -> String {
    let (mut text, mut rest) = (String::new(), without_bullet(line));
    let mut has_quotes = true;
    while let Some(first) = rest.chars().next() {
        let mut after = &rest[first.len_utf8()..];
        match first {
            // After one quote that never closes, no more are sought, which keeps this linear.
            '\'' if has_quotes && opens_name(&text) => {
                has_quotes = quoted_length(rest).is_some();
                let length = quoted_length(rest).unwrap_or(1);
                text.push_str(&rest[..length]);
                after = &rest[length..];
            }
            '/' if after.starts_with('/') && text.ends_with(' ') => break,
            '#' if after.starts_with(' ')
                && text.ends_with("  ")
                && !text.trim_end().ends_with(',') =>
            {
                break;
            }
            '\\' if markup == Markup::Latex => after = command(after, &mut text),
            '$' | '&' if markup == Markup::Latex => {}
            '_' if markup == Markup::Latex && text.ends_with(char::is_alphabetic) => {
                let (index, following) = argument(after).unwrap_or(("", after));
                let index = index.rsplit('{').next().unwrap_or(index).trim_end_matches('}');
                let is_number =
                    index.chars().chain(following.chars()).next().is_some_and(char::is_numeric);
                text.extend((!is_number).then_some('_'));
                text.push_str(index);
                after = following;
            }
            '`' => {}
            '*' if after.starts_with('*') => after = &after[1..],
            '<' if after.starts_with("sub>") || after.starts_with("/sub>") => {
                after = after.split_once('>').map_or("", |(_, after)| after);
            }
            '𝛿' | '𝛅' | '𝜹' | '∂' | 'ẟ' => text.push('δ'),
            '∑' | '𝛴' | '𝚺' | 'Ʃ' => text.push('Σ'),
            '⟨' | '〈' => text.push('('),
            '⟩' | '〉' => text.push(')'),
            _ if first.is_whitespace() => text.push(' '),
            _ => {
                let digit = SUBSCRIPTS.chars().zip('0'..='9').find(|&(low, _)| low == first);
                text.push(digit.map_or(first, |(_, digit)| digit));
            }
        }
        rest = after;
    }
    text.trim().to_owned()
}

/// Without `-`, `•`, `1.` or `(1)` before it.
fn without_bullet(line: &str) -> &str {
    let Some((first, rest)) = line.split_once(char::is_whitespace) else { return line };
    let digits = first.trim_start_matches('(').strip_suffix(['.', ')']);
    let is_number = digits.is_some_and(|digits| digits.parse::<u32>().is_ok());
    if is_number || ["-", "*", "•", "·", "–", "+"].contains(&first) {
        rest.trim_start()
    } else {
        line
    }
}

/// Adds what the command after a backslash stands for, and gives what follows it.
fn command<'a>(after: &'a str, text: &mut String) -> &'a str {
    let rest = after.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &after[..after.len() - rest.len()];
    if let Some((_, meant)) = COMMANDS.iter().find(|(known, _)| *known == name) {
        text.push_str(meant);
    } else if let Some((inside, following)) = argument(rest).filter(|_| FONTS.contains(&name)) {
        text.extend(inside.chars().filter(|&c| c != '\\'));
        return following;
    } else if let Some(sign) = rest.chars().next().filter(|_| name.is_empty()) {
        text.push(if "\\,;:!()[]".contains(sign) { ' ' } else { sign });
        return &rest[sign.len_utf8()..];
    } else {
        text.push_str(name);
    }
    rest
}

/// What stands in the braces that `text` begins with, and what follows.
fn argument(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('{')?;
    let mut depth = 1;
    let end = inside.bytes().take(LONGEST_ARGUMENT).position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}
