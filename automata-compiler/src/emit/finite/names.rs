//! Valid, distinct identifiers for names that may be any text.

use proc_macro2::{Ident, Span};

use crate::support::hash::FastMap;

/// Variants in `UpperCamelCase`. Where two would be equal, the later gets `_2`, `_3` and so on.
pub fn variants<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Ident> {
    let mut uses: FastMap<String, usize> = FastMap::default();
    let distinct = names.into_iter().map(|name| {
        let base = camel_case(name);
        let count = uses.get_or_default(base.clone());
        *count += 1;
        // No base has a `_`, so a numbered name is no other's base.
        let spelling = if *count == 1 { base } else { format!("{base}_{count}") };
        Ident::new(&spelling, Span::call_site())
    });
    distinct.collect()
}

fn camel_case(name: &str) -> String {
    let mut spelling = String::new();
    for word in name.split(|c: char| !c.is_alphanumeric()) {
        let is_shouted = !word.contains(char::is_lowercase);
        for (index, letter) in word.chars().enumerate() {
            match (index, is_shouted) {
                _ if !is_safe(letter) => spelling += &code_point(letter),
                (0, _) => spelling.extend(letter.to_uppercase()),
                (_, true) => spelling.extend(letter.to_lowercase()),
                (_, false) => spelling.push(letter),
            }
        }
    }
    if spelling.is_empty() {
        spelling = name.chars().map(spelled_out).collect();
    }
    match spelling.chars().next() {
        None => "Empty".to_owned(),
        Some(first) if first.is_ascii_digit() => format!("S{spelling}"),
        _ if spelling == "Self" => "SelfState".to_owned(),
        _ => spelling,
    }
}

/// Letters that rustc takes as they are, without normalising them or warning of look-alikes.
fn is_safe(letter: char) -> bool {
    matches!(letter, '0'..='9' | 'A'..='Z' | 'a'..='z' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ')
}

fn code_point(symbol: char) -> String {
    format!("U{:04X}", u32::from(symbol))
}

fn spelled_out(mark: char) -> String {
    const MARKS: &str = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "Space Bang Quote Hash Dollar Percent And Apostrophe OpenRound CloseRound \
        Star Plus Comma Minus Dot Slash Colon Semicolon Less Equals Greater Question At OpenSquare \
        Backslash CloseSquare Caret Underscore Backtick OpenCurly Bar CloseCurly Tilde";
    let name = MARKS.find(mark).and_then(|index| NAMES.split(' ').nth(index));
    name.map_or_else(|| code_point(mark), str::to_owned)
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_names_become_distinct_identifiers() {
        let cases = [
            ("wait_ack", "WaitAck"),
            ("SYN+ACK(V,V,0)", "SynAckVV0"),
            ("waitAck", "WaitAck_2"),
            ("wait ack_2", "WaitAck2"),
            ("001", "S001"),
            ("<=", "LessEquals"),
            ("", "Empty"),
            ("self", "SelfState"),
            ("état", "État"),
            ("ε", "U03B5"),
            ("~\n", "TildeU000A"),
        ];
        let variants = super::variants(cases.map(|case| case.0));
        assert_eq!(variants, cases.map(|case| case.1));
    }
}
