//! The blocks of code in a Markdown document.

/// What stands between each pair of fences, as slices of `text`.
pub fn fences(text: &str) -> Vec<&str> {
    let mut blocks = Vec::new();
    // The mark that opened the current block, and where its content begins.
    let mut open: Option<(&str, usize)> = None;
    let mut at = 0;
    for line in text.split_inclusive('\n') {
        match (open, mark_of(line)) {
            (None, Some((mark, _))) => open = Some((mark, at + line.len())),
            (Some((opener, start)), Some((mark, ""))) if mark.starts_with(opener) => {
                blocks.push(&text[start..at]);
                open = None;
            }
            _ => {}
        }
        at += line.len();
    }
    blocks.extend(open.map(|(_, start)| &text[start..]));
    blocks.retain(|block| !block.trim().is_empty());
    blocks
}

/// The backticks or tildes of a fence, and the language that it names.
fn mark_of(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    let sign = line.chars().next().filter(|sign| matches!(sign, '`' | '~'))?;
    let language = line.trim_start_matches(sign);
    let mark = &line[..line.len() - language.len()];
    (mark.len() >= 3 && !language.contains('`')).then_some((mark, language))
}
