//! An LR table as the constants that the runtime's parser reads. Its `Lr` describes each.

use super::labels::{Label, Labels};
use crate::support::hash::{FastMap, Numbering};
use crate::support::ids::StateId;
use crate::support::sort::sort_by_key;
use crate::theory::grammar::lr::{Lr, Move};
use crate::theory::grammar::{Part, Role, RuleId, VariableId};

const MAX_RULE_LENGTH: usize = (1 << 13) - 1;
/// No column has this number, so a cell that has it is in no row.
const VACANT: u64 = 0xFFFF;
/// 8 MiB.
const MAX_CELLS: usize = 1 << 20;
/// A row is fitted no further than this from the end of the table, which keeps packing linear.
const WINDOW: usize = 512;

pub struct LrTables {
    pub class_count: usize,
    pub start: usize,
    pub cells: Vec<u64>,
    pub labels: Vec<u32>,
    pub kinds: Vec<u16>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Fail,
    Reduce(RuleId),
    /// In a variable's column, the state after it.
    Shift(StateId),
    Stay,
    Accept,
}

type Row = Vec<(usize, Action)>;

impl LrTables {
    /// The table has no conflict. `None` if it is too large.
    pub fn new(lr: &Lr, labels: &Labels) -> Option<Self> {
        let (grammar, class_count) = (&lr.items.flat.grammar, lr.items.end().index());
        let of_rules = labels.of(lr.items.flat.origins.iter().copied());
        let (mut variables, mut kinds) = (Numbering::default(), Vec::new());
        for (rule, label) in grammar.rules.iter().zip(&of_rules) {
            if variables.insert(rule.left) {
                kinds.push(label.map_or(0, |label| label.kind as u16 + 1));
            }
        }
        let width = class_count + 2 + kinds.len();
        if width >= VACANT as usize
            || grammar.rules.iter().any(|rule| rule.right.len() > MAX_RULE_LENGTH)
        {
            return None;
        }
        let mut column =
            |variable: VariableId| class_count + 2 + variables.number(&variable) as usize;
        let rows: Vec<Row> =
            lr.table.automaton.states().map(|state| row(lr, state, &mut column)).collect();
        let offsets = pack(&rows);
        let length = offsets.iter().max()? + width;
        if length > MAX_CELLS {
            return None;
        }
        let (mut cells, mut numbers) = (vec![VACANT; length], Numbering::<Label>::default());
        for (row, offset) in rows.iter().zip(&offsets) {
            for &(own, action) in row {
                let (tag, length, operand) = match action {
                    Action::Fail => (0, 0, 0),
                    Action::Reduce(id) => {
                        let label =
                            of_rules[id.index()].map_or(0, |label| numbers.number(&label) + 1);
                        let rule = grammar.rule(id);
                        (1, rule.right.len(), column(rule.left) | (label as usize) << 16)
                    }
                    Action::Shift(target) => (2, 0, offsets[target.index()]),
                    Action::Stay => (3, 0, 0),
                    Action::Accept => (4, 0, 0),
                };
                cells[offset + own] =
                    own as u64 | tag << 16 | (length as u64) << 19 | (operand as u64) << 32;
            }
        }
        let labels =
            numbers.values().iter().map(|label| label.kind | label.alternative << 16).collect();
        Some(Self {
            class_count,
            start: offsets[lr.table.automaton.start().index()],
            cells,
            labels,
            kinds,
        })
    }
}

/// The commonest reduction stands for the blanks too. A fault then shows a little later, but still
/// before the next shift.
pub fn row(lr: &Lr, state: StateId, column: &mut impl FnMut(VariableId) -> usize) -> Row {
    let Lr { items, table, .. } = lr;
    let mut row = Row::new();
    let mut counts: FastMap<RuleId, usize> = FastMap::default();
    for cell in table.row(state) {
        let action = match cell.moves.first() {
            None => Action::Fail,
            Some(&Move::Shift(target)) if target == state && is_within_regex(lr, state) => {
                Action::Stay
            }
            Some(&Move::Shift(target)) => Action::Shift(target),
            Some(&Move::Reduce(rule)) if rule == items.flat.root() => Action::Accept,
            Some(&Move::Reduce(rule)) => {
                *counts.get_or_default(rule) += 1;
                Action::Reduce(rule)
            }
        };
        row.push((cell.lookahead.index(), action));
    }
    let commonest = counts.into_iter().max_by_key(|&(_, count)| count);
    let usual = commonest.map_or(Action::Fail, |(rule, _)| Action::Reduce(rule));
    row.retain(|&(_, action)| action != usual);
    row.push((items.end().index() + 1, usual));
    for edge in table.automaton.edges(state) {
        row.extend(
            items
                .variable(edge.class)
                .map(|variable| (column(variable), Action::Shift(edge.target))),
        );
    }
    row
}

/// Whether each item of the kernel is `V → x • V`, for a state V of a regex.
fn is_within_regex(Lr { items, table, .. }: &Lr, state: StateId) -> bool {
    let grammar = &items.flat.grammar;
    table.automaton.label(state).kernel.iter().map(|&item| items.get(item)).all(|item| {
        let rule = grammar.rule(item.rule);
        grammar.role(rule.left) == Role::Token
            && item.dot == 1
            && rule.right[1..] == [Part::Variable(rule.left)]
    })
}

/// A distinct offset for each row, at which its cells meet no other's. The fullest go first.
fn pack(rows: &[Row]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    sort_by_key(&mut order, |&index| std::cmp::Reverse(rows[index].len()));
    let width = rows.iter().flatten().map(|&(column, _)| column + 1).max().unwrap_or(0);
    let (mut offsets, mut is_taken, mut furthest) = (vec![0; rows.len()], Vec::new(), 0);
    let mut resume = 0;
    for index in order {
        let row = &rows[index];
        is_taken.resize(furthest + 2 * width, false);
        // Each row has the column for blanks, so two that do not meet have distinct offsets. For a
        // row that has no other, every place that one such passed over is still taken.
        let mut offset = if row.len() == 1 { resume } else { furthest.saturating_sub(WINDOW) };
        while row.iter().any(|&(column, _)| is_taken[offset + column]) {
            offset += 1;
        }
        row.iter().for_each(|&(column, _)| is_taken[offset + column] = true);
        if row.len() == 1 {
            resume = offset;
        }
        offsets[index] = offset;
        furthest = furthest.max(offset);
    }
    offsets
}
