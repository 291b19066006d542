//! What each state may do on each lookahead.

use std::collections::VecDeque;

use super::flow::Flow;
use super::items::{Automaton, Items};
use crate::support::budget::{Budget, OverBudget};
use crate::support::ids::{ClassId, StateId};
use crate::theory::grammar::precedence::{Associativity, Level, Precedence, Rank};
use crate::theory::grammar::{Part, RuleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift(StateId),
    /// By the root rule, it accepts.
    Reduce(RuleId),
}

/// One state's moves on one lookahead. In both lists a shift comes first.
#[derive(Clone, Debug)]
pub struct Cell {
    pub lookahead: ClassId,
    /// More than one is a conflict.
    pub moves: Vec<Move>,
    /// Those that precedence has taken away.
    pub overruled: Vec<Move>,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub automaton: Automaton,
    pub flow: Flow,
    /// By state, the cells that are not blank, in order.
    rows: Vec<Vec<Cell>>,
    /// The last step of a shortest way to each state. The start has itself, and a state that only
    /// overruled moves lead to has none.
    pub came_from: Vec<Option<StateId>>,
}

impl Cell {
    /// Whether a reduction here can take the place of another move, so that it matters if its
    /// lookahead came from another way to the state.
    pub fn is_contested(&self) -> bool {
        let reductions = self.moves.iter().chain(&self.overruled).filter(|m| !m.is_shift());
        reductions.count() > 1 || self.overruled.first().is_some_and(|first| first.is_shift())
    }
}

impl Move {
    pub fn is_shift(self) -> bool {
        matches!(self, Self::Shift(_))
    }
}

impl Table {
    pub fn new(
        items: &Items,
        automaton: Automaton,
        precedence: &Precedence,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let flow = Flow::new(items, &automaton, budget)?;
        let mut table = Self { automaton, flow, rows: Vec::new(), came_from: Vec::new() };
        for state in table.automaton.states() {
            let mut row = table.unsettled_row(items, state, budget)?;
            for cell in row.iter_mut().filter(|cell| cell.moves.len() > 1) {
                table.settle(items, state, cell, precedence);
            }
            table.rows.push(row);
        }
        table.came_from = table.shortest_ways();
        Ok(table)
    }

    pub fn row(&self, state: StateId) -> &[Cell] {
        &self.rows[state.index()]
    }

    pub fn cell(&self, state: StateId, lookahead: ClassId) -> Option<&Cell> {
        let row = self.row(state);
        row.binary_search_by_key(&lookahead, |cell| cell.lookahead).ok().map(|index| &row[index])
    }

    /// Where the edge on a column leads, unless it is a shift that is overruled.
    pub fn target(&self, state: StateId, column: ClassId) -> Option<StateId> {
        let target = self.automaton.edge(state, column)?.target;
        let overruled = self.cell(state, column).and_then(|cell| cell.overruled.first());
        (overruled != Some(&Move::Shift(target))).then_some(target)
    }

    /// Those that some input reaches.
    pub fn states(&self) -> impl Iterator<Item = StateId> {
        self.automaton.states().filter(|state| self.came_from[state.index()].is_some())
    }

    pub fn conflicts(&self) -> impl Iterator<Item = (StateId, &Cell)> {
        let cells = self.states().flat_map(|state| self.row(state).iter().map(move |c| (state, c)));
        cells.filter(|(_, cell)| cell.moves.len() > 1)
    }

    fn unsettled_row(
        &self,
        items: &Items,
        state: StateId,
        budget: &mut Budget,
    ) -> Result<Vec<Cell>, OverBudget> {
        budget.spend(items.end().index() / 2)?;
        let mut moves = vec![Vec::new(); items.end().index() + 1];
        for edge in self.automaton.edges(state).iter().filter(|edge| edge.class < items.end()) {
            moves[edge.class.index()].push(Move::Shift(edge.target));
        }
        for (node, item) in self.flow.items(items, &self.automaton, state) {
            if items.get(item).next.is_none() {
                for lookahead in self.flow.lookaheads[node].members() {
                    budget.spend(4)?;
                    moves[lookahead.index()].push(Move::Reduce(items.get(item).rule));
                }
            }
        }
        let cells = ClassId::all(moves.len()).zip(moves).filter(|(_, moves)| !moves.is_empty());
        Ok(cells
            .map(|(lookahead, moves)| Cell { lookahead, moves, overruled: Vec::new() })
            .collect())
    }

    /// Weighs each reduction against the shift, if the lookahead and all the rules have a precedence.
    /// Such a rule has a terminal, so no choice that is made here lets the parser go round in place.
    fn settle(&self, items: &Items, state: StateId, cell: &mut Cell, precedence: &Precedence) {
        let [shift @ Move::Shift(_), ref reductions @ ..] = cell.moves[..] else { return };
        let symbol = items.classes.alphabet.representative(cell.lookahead);
        let Some(&rank) = precedence.infix.get(&symbol) else { return };
        let side = |&reduction: &Move| {
            let Move::Reduce(rule) = reduction else { return None };
            Some(rank.after(self.level(items, state, rule, cell.lookahead, rank, precedence)?))
        };
        let Some(sides) = reductions.iter().map(side).collect::<Option<Vec<_>>>() else { return };
        let shift_stays = sides.iter().all(|&side| side == Associativity::Right);
        let stays = sides.iter().map(|&side| side == Associativity::Left);
        let verdicts: Vec<_> = [(shift, shift_stays)]
            .into_iter()
            .chain(reductions.iter().copied().zip(stays))
            .collect();
        cell.moves.clear();
        for (choice, stays) in verdicts {
            if stays { &mut cell.moves } else { &mut cell.overruled }.push(choice);
        }
    }

    fn level(
        &self,
        items: &Items,
        state: StateId,
        rule: RuleId,
        lookahead: ClassId,
        rank: Rank,
        precedence: &Precedence,
    ) -> Option<Level> {
        let continued = || self.is_continued(items, state, rule, lookahead).then_some(rank.level);
        items.flat.level(rule, precedence).or_else(continued)
    }

    /// Whether a rule with a terminal is the start of a longer one that goes on with the lookahead,
    /// as an `if` is of an `if` with `else`.
    pub fn is_continued(&self, items: &Items, state: StateId, rule: RuleId, next: ClassId) -> bool {
        let short = &items.flat.grammar.rule(rule).right;
        let continues = |&item: &_| {
            let item = items.get(item);
            let reads = item.next.is_some_and(|part| items.columns(part).contains(&next));
            reads && items.flat.grammar.rule(item.rule).right[..item.dot] == short[..]
        };
        short.iter().any(|part| matches!(part, Part::Terminal(_)))
            && self.automaton.label(state).kernel.iter().any(continues)
    }

    fn shortest_ways(&self) -> Vec<Option<StateId>> {
        let start = self.automaton.start();
        let mut came_from = vec![None; self.automaton.state_count()];
        came_from[start.index()] = Some(start);
        let mut queue = VecDeque::from([start]);
        while let Some(state) = queue.pop_front() {
            for edge in self.automaton.edges(state) {
                if came_from[edge.target.index()].is_none()
                    && self.target(state, edge.class).is_some()
                {
                    came_from[edge.target.index()] = Some(state);
                    queue.push_back(edge.target);
                }
            }
        }
        came_from
    }
}
