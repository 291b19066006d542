//! What lecture notes say around the transitions: `M = (Q, Σ, δ, q0, F)`, `F = {q1}`, `start: q0`.

pub mod entry;
pub mod fields;
pub mod plain;
mod tuple;
mod usage;

pub use entry::{Entry, Role};
use entry::{entries, role_of_words};
use fields::{is_empty_set, members};
use plain::{Markup, plain, significant};
pub use usage::{Declared, Usage};

use super::place::place_of;

/// How many lines at either end of a table are looked at.
const MARGIN_LINES: usize = 40;
const LONGEST_MARGIN_LINE: usize = 1 << 16;

#[derive(Default)]
pub struct Declarations {
    pub entries: Vec<Entry>,
}

impl Declarations {
    /// Those above and below a table, and the text with spaces in their place.
    pub fn around_table(text: &str) -> Option<(Self, String)> {
        let (mut found, mut masked, markup) = (Self::default(), None, Markup::of(text));
        let head = significant(text).take(MARGIN_LINES);
        let head_end = head.clone().last().map_or(0, |line| place_of(text, line).range().end);
        let tail = text[head_end..].lines().rev().take(MARGIN_LINES).map(str::trim);
        for line in head.chain(tail).filter(|line| line.len() <= LONGEST_MARGIN_LINE) {
            let place = place_of(text, line);
            // A spreadsheet quotes a note, and pads it to the width of the table.
            let note = line.trim_end_matches([',', ';', '\t']).trim_matches('"');
            let own = entries(&plain(note, markup), place);
            if !own.is_empty() && own.iter().all(is_no_row) && !line.starts_with('|') {
                found.entries.extend(own);
                let masked = masked.get_or_insert_with(|| text.to_owned());
                masked.replace_range(place.range(), &" ".repeat(line.len()));
            }
        }
        Some((found, masked?))
    }

    /// Each declaration with its role, those of the tuple first.
    pub fn resolve(&self, usage: &Usage<'_>) -> Vec<Declared> {
        let mut is_taken = vec![false; self.entries.len()];
        let mut declared = tuple::declared(&self.entries, usage, &mut is_taken);
        let has_start = declared.iter().any(|known| known.role == Role::Start);
        for (entry, _) in
            self.entries.iter().zip(is_taken).filter(|(entry, taken)| !taken && !entry.is_prose())
        {
            let members = usage.members(&entry.value, entry.role());
            let is_letter = role_of_words(&entry.key).is_none();
            let role = match entry.role() {
                Some(Role::Start) if is_letter && entry.key == "S" && members.len() > 1 => {
                    Role::States
                }
                Some(Role::Start)
                    if is_letter && (has_start || !members.iter().any(|m| (usage.is_state)(m))) =>
                {
                    continue;
                }
                Some(role @ (Role::Blank | Role::Bottom)) if usage.lone_symbol != Some(role) => {
                    continue;
                }
                Some(role) => role,
                None => continue,
            };
            declared.push(Declared { role, members, place: entry.place });
        }
        declared
    }
}

/// Whether no row of a table could be taken for it.
fn is_no_row(entry: &Entry) -> bool {
    let is_set = entry.value.starts_with('{') || is_empty_set(&entry.value);
    let is_one = members(&entry.value).len() <= 1;
    match (role_of_words(&entry.key), entry.role()) {
        (Some(Role::States | Role::Inputs | Role::Outputs), _)
        | (None, Some(Role::States | Role::Inputs)) => is_set,
        (Some(_), _) | (_, Some(Role::Function)) => true,
        (_, Some(_)) => is_set || is_one,
        (_, None) => entry.components().is_some(),
    }
}
