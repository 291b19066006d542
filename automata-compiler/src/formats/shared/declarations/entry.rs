//! One declaration, such as `F = {q1}`, `start state: q0` or `q0 is the start state`.

use super::fields::{self, outermost, within};
use crate::support::diagnostic::Place;

/// What a declaration gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    States,
    Inputs,
    /// The symbols of the stack or the tape.
    Store,
    Outputs,
    Start,
    Accepting,
    Rejecting,
    Blank,
    Bottom,
    /// The transition function, or that of the outputs.
    Function,
    AcceptBy,
    Bounded,
    /// The kind of a machine that has no transition to show it.
    Kind,
    Variables,
    Terminals,
    Rules,
}

#[derive(Clone, Debug)]
pub struct Entry {
    /// Empty for a tuple that has no name.
    pub key: String,
    pub value: String,
    pub place: Place,
}

const MOST_KEY_WORDS: usize = 4;
const LONGEST_KEY: usize = 60;

/// The role that a letter has by convention. A tuple may give it another.
pub fn role_of_letter(key: &str) -> Option<Role> {
    Some(match &*key.replace('_', "") {
        "Q" | "K" => Role::States,
        "Σ" => Role::Inputs,
        "Γ" => Role::Store,
        "O" | "Ω" => Role::Outputs,
        "q0" | "s0" | "Q0" | "S0" | "s" | "S" | "I" | "qs" | "qstart" => Role::Start,
        "F" | "qf" | "qF" | "qa" | "qacc" | "qaccept" | "Qf" | "QF" => Role::Accepting,
        "qr" | "qrej" | "qreject" => Role::Rejecting,
        "B" | "b" => Role::Blank,
        "Z0" | "z0" | "Z" | "z" => Role::Bottom,
        "δ" | "d" | "Δ" | "λ" | "ω" => Role::Function,
        "V" | "N" | "VN" | "Vn" => Role::Variables,
        "T" | "VT" | "Vt" => Role::Terminals,
        "P" | "R" => Role::Rules,
        _ => return None,
    })
}

/// The role that some words name.
pub fn role_of_words(key: &str) -> Option<Role> {
    let key = key.to_lowercase().replace(['_', '-'], " ").replace("(s)", "s");
    let mut words: Vec<&str> = key.split_whitespace().collect();
    words.retain(|word| !["the", "set", "of", "a", "an", "its"].contains(word));
    Some(match words[..] {
        ["states"] => Role::States,
        ["sigma" | "alphabet" | "inputs" | "symbols"] | ["input", "alphabet" | "symbols"] => {
            Role::Inputs
        }
        ["gamma"] | ["stack" | "tape", "alphabet" | "symbols"] => Role::Store,
        ["outputs"] | ["output", "alphabet" | "symbols"] => Role::Outputs,
        ["start" | "initial" | "init" | "starting"]
        | ["start" | "initial" | "starting", "state" | "states" | "symbol" | "variable"] => {
            Role::Start
        }
        ["final" | "finals" | "accept" | "accepts" | "accepting" | "halt"]
        | ["final" | "accept" | "accepting" | "halt" | "halting" | "end", "state" | "states"] => {
            Role::Accepting
        }
        ["reject" | "rejecting"] | ["reject" | "rejecting", "state" | "states"] => Role::Rejecting,
        ["blank"] | ["blank", "symbol"] => Role::Blank,
        ["bottom"]
        | ["stack", "start" | "bottom"]
        | ["initial" | "start", "stack"]
        | ["initial" | "start", "stack", "symbol"]
        | ["stack", "start", "symbol"] => Role::Bottom,
        ["delta" | "transitions"] | ["transition" | "output", "function" | "relation"] => {
            Role::Function
        }
        ["accept" | "accepts" | "acceptance", "by"] | ["acceptance"] => Role::AcceptBy,
        ["bounded"] => Role::Bounded,
        ["kind" | "type"] => Role::Kind,
        ["variables" | "nonterminals"] | ["non", "terminals"] => Role::Variables,
        ["terminals"] => Role::Terminals,
        ["rules" | "productions"] | ["production", "rules"] => Role::Rules,
        _ => return None,
    })
}

impl Entry {
    pub fn role(&self) -> Option<Role> {
        role_of_words(&self.key).or_else(|| role_of_letter(&self.key))
    }

    /// Such as `Q: a finite set of states`, or `δ: Q × Σ → Q`.
    pub fn is_prose(&self) -> bool {
        let is_bare = !self.value.starts_with(['{', '\'', '(']);
        self.value.is_empty()
            || self.value.contains(" ∪ ")
            || (is_bare
                && [" of ", "×", " x ", " the ", " as "]
                    .iter()
                    .any(|sign| self.value.contains(sign)))
    }

    /// The components, if it is the tuple of a whole machine or grammar.
    pub fn components(&self) -> Option<Vec<&str>> {
        let inside = within(&self.value, '(', ')').or_else(|| within(&self.value, '<', '>'))?;
        fields::group_length(&self.value)
            .is_none_or(|length| length == self.value.len())
            .then_some(())?;
        let is_named_otherwise =
            matches!(self.role(), Some(Role::Function | Role::Start | Role::Accepting));
        Some(fields::fields(inside)).filter(|parts| parts.len() >= 4 && !is_named_otherwise)
    }
}

/// The declarations on a line that is [plain](super::plain::plain).
pub fn entries(line: &str, place: Place) -> Vec<Entry> {
    let mut found: Vec<Entry> = Vec::new();
    // Where the value of the last entry begins. It ends at the next key.
    let mut value_start = 0;
    let close = |found: &mut Vec<Entry>, value: &str| {
        found.last_mut().into_iter().for_each(|last| last.value = trimmed(value).to_owned());
    };
    for (at, _) in outermost(line) {
        let signs = [":=", "=", ":", " is ", " are "];
        let Some(sign) =
            signs.into_iter().find(|sign| at >= value_start && line[at..].starts_with(sign))
        else {
            continue;
        };
        let before = line[value_start..at].trim_end();
        let key = key_at_end(before);
        if key.is_empty() || (!found.is_empty() && key.len() == before.trim_start().len()) {
            // `start: q0 = A` and `F: accepting states = {q}` have two keys for one value.
            value_start =
                if found.is_empty() || key.is_empty() { value_start } else { at + sign.len() };
            continue;
        }
        close(&mut found, &before[..before.len() - key.len()]);
        found.push(Entry { key: key.to_owned(), value: String::new(), place });
        value_start = at + sign.len();
    }
    close(&mut found, &line[value_start..]);
    if found.is_empty()
        && let Some(open) = line.find('(')
        && line[..open].chars().all(|c| c.is_alphabetic() || c == ' ')
    {
        let bare = Entry { key: String::new(), value: trimmed(&line[open..]).to_owned(), place };
        found.extend(bare.components().is_some().then_some(bare));
    }
    for entry in &mut found {
        // `q0 is the start state`
        if role_of_words(&entry.key).is_none()
            && entry.value.contains(' ')
            && role_of_words(&entry.value).is_some()
        {
            std::mem::swap(&mut entry.key, &mut entry.value);
        }
    }
    found
}

/// The most words at the end of `text` that name a role, or else its last word.
fn key_at_end(text: &str) -> &str {
    if text.ends_with('}') && text.trim_start().starts_with('{') {
        return text.trim_start();
    }
    let tail = (text.len().saturating_sub(LONGEST_KEY + 1)..).find(|&at| text.is_char_boundary(at));
    let text = &text[tail.unwrap_or(0)..];
    let gaps = text.rmatch_indices([' ', ',', ';']).map(|(at, _)| at + 1).chain([0]);
    let keys =
        gaps.map(|at| &text[at..]).take(MOST_KEY_WORDS).take_while(|key| key.len() <= LONGEST_KEY);
    let is_filler = |key: &&str| ["a ", "an "].iter().any(|word| key.starts_with(word));
    let longest = keys.clone().filter(|key| role_of_words(key).is_some() && !is_filler(key)).last();
    let is_name = |word: &&str| word.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c));
    longest.or_else(|| keys.take(1).find(is_name)).unwrap_or_default()
}

/// Without the punctuation and the words that join it to what follows.
fn trimmed(mut value: &str) -> &str {
    value = value.trim();
    let is_remark = |rest: &str| {
        rest.starts_with([' ', ','])
            && rest
                .trim_start_matches([' ', ',', '('])
                .starts_with(|c: char| c.is_ascii_alphabetic())
    };
    let group = fields::group_length(value).filter(|&end| {
        !value.starts_with('[') && is_remark(&value[end..]) && !value[end..].contains(['{', '}'])
    });
    value = &value[..group.unwrap_or(value.len())];
    loop {
        value = value.trim();
        let endings = [",", ";", ".", ":", " and", " where", " with"];
        match endings.iter().find_map(|ending| value.strip_suffix(ending)) {
            Some(shorter) if !shorter.is_empty() => value = shorter,
            _ => return value,
        }
    }
}
