//! Markdown's emphasis and escapes, and the LaTeX and HTML that come with it.

pub fn without_markup(source: &str) -> String {
    const REPLACEMENTS: [(&str, &str); 17] = [
        ("\\rightarrow", "→"),
        ("\\to", "→"),
        ("&rarr;", "→"),
        ("&gt;", ">"),
        ("&nbsp;", " "),
        ("\\emptyset", "∅"),
        ("\\varnothing", "∅"),
        ("\\varepsilon", "ε"),
        ("\\delta", "δ"),
        ("<sub>", ""),
        ("</sub>", ""),
        ("\\*", "*"),
        ("\\|", "|"),
        ("\\_", "_"),
        ("\\{", "{"),
        ("\\}", "}"),
        ("\\>", ">"),
    ];
    let mut text = source.to_owned();
    for mark in ["**", "`", "$"] {
        if text.matches(mark).count() >= 2 {
            text = text.replace(mark, "");
        }
    }
    let text = without_italics(&text);
    let replaced = REPLACEMENTS.iter().fold(text, |text, (from, to)| text.replace(from, to));
    replaced.trim().to_owned()
}

/// One star is the accepting mark, but a pair around a name shows as italics.
fn without_italics(text: &str) -> String {
    let is_name = |inside: &str| {
        inside.ends_with(|c: char| c.is_alphanumeric() || "}])'′".contains(c))
            && !inside.starts_with(' ')
    };
    let starred = text.rsplit_once('*').and_then(|(rest, after)| {
        let (before, inside) = rest.rsplit_once('*')?;
        let opens = !before.ends_with(|c: char| c.is_alphanumeric() || c == '\\');
        (opens && is_name(inside)).then(|| [before, inside, after].concat())
    });
    let underscored = |mark| text.strip_prefix(mark)?.strip_suffix(mark).filter(|s| is_name(s));
    starred.unwrap_or_else(|| underscored("__").or(underscored("_")).unwrap_or(text).to_owned())
}
