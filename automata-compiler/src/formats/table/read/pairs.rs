//! Mealy tables in which each input has two columns: one of next states and one of outputs.

use super::grid::Cell;
use super::layout::Table;
use crate::formats::table::cell::{self, Heading};
use crate::support::hash::FastMap;

pub struct Pair<'a> {
    /// The heading, less all but the input.
    pub input: Cell<'a>,
    pub next: usize,
    pub outputs: usize,
}

/// What the headings over a column say.
#[derive(Clone, Copy, Default)]
struct Title<'t, 'a> {
    role: Option<Heading>,
    /// With the source of its cell.
    input: Option<(&'t str, &'a str)>,
}

impl<'t, 'a> Title<'t, 'a> {
    /// Reads `output`, `x=0`, `next 0`, `Output (x = 0)` or `0 out`.
    fn parse(cell: &'t Cell<'a>) -> Self {
        const LONGEST: usize = 60;
        let role = |text: &str| match cell::heading(text) {
            Some(Heading::State) => Some(Heading::Next),
            heading => heading,
        };
        let text: &str = &cell.text;
        if text.is_empty() || text.len() > LONGEST {
            return Self::default();
        } else if let Some(role) = role(text) {
            return Self { role: Some(role).filter(|&role| role != Heading::Input), input: None };
        }
        let mut gaps = text.rmatch_indices([' ', '_', ':', '(', '[']);
        let split = gaps.find_map(|(at, _)| {
            let (before, after) = (&text[..at], &text[at + 1..]);
            let sides = [(before, after), (after, before)].into_iter();
            let mut found = sides.filter_map(|(word, input)| Some((role(word)?, input)));
            found.find(|(role, _)| matches!(role, Heading::Next | Heading::Output))
        });
        let input = split.map_or(text, |(_, input)| input.trim_matches([' ', '(', ')', '[', ']']));
        let value = input
            .split_once('=')
            .filter(|(name, value)| name.starts_with(char::is_alphabetic) && !value.is_empty());
        let input = value.map_or(input, |(_, value)| value.trim());
        Self { role: split.map(|(role, _)| role), input: Some((input, cell.source)) }
    }
}

/// `None` unless every column of next states has just one of outputs.
pub fn find<'a>(table: &Table<'a>) -> Option<Vec<Pair<'a>>> {
    let mut titles: Vec<Title<'_, 'a>> = table.header.iter().map(Title::parse).collect();
    for row in table.upper.iter().rev() {
        // A merged cell of a spreadsheet is saved as its text and then blanks.
        let mut spanning = Title::default();
        for (index, title) in titles.iter_mut().enumerate() {
            let cell = row.get(index).filter(|cell| !cell.text.is_empty());
            spanning = cell.map_or(spanning, Title::parse);
            title.role = title.role.or(spanning.role);
            title.input = title.input.or(spanning.input);
        }
    }
    let with_role = |role| {
        let titles = titles.iter().enumerate();
        titles.filter(move |(_, title)| title.role.unwrap_or(Heading::Next) == role)
    };
    let count = with_role(Heading::Output).count();
    let mut outputs = FastMap::default();
    for (index, title) in with_role(Heading::Output) {
        // A bare `output` is of the column before it, but a lone one is a Moore machine's.
        let before = || titles[index.checked_sub(1).filter(|_| count > 1)?].input;
        outputs.insert(title.input.or_else(before)?.0, index);
    }
    let pair = |(next, title): (usize, &Title<'_, 'a>)| {
        let (text, source) = title.input?;
        let input = Cell { text: text.to_owned().into(), source };
        Some(Pair { input, next, outputs: *outputs.get(text)? })
    };
    let pairs: Option<Vec<_>> = with_role(Heading::Next).map(pair).collect();
    pairs.filter(|pairs| pairs.len() == count)
}
