//! From a statechart to its [`Graph`].
//!
//! A leaf's arms are tried in order. A string may need several symbols before it is known to match,
//! and those may come in different chunks. So a point stands for a leaf, the symbols that are held,
//! and the first arm that has not failed yet. If a string does fail, the later arms get what was
//! held, and what they leave of it is read again in their target.
//!
//! What is held is always part of some string, so it is a constant of the point: nothing is stored
//! while the machine runs. Each move either passes a symbol, holds fewer, or tries a later arm, so
//! the work for one symbol is bounded by the machine.

use super::graph::{
    Bound, Case, Choice, End, Ending, Graph, Path, Point, PointId, Step, Test, Work,
};
use super::model::{Action, ArmId, Call, Reads, Route, Statechart};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::Numbering;
use crate::support::ids::NfaStateId;
use crate::theory::alphabet::Alphabet;
use crate::theory::symbols::{Symbol, SymbolSet};

/// What a point stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    leaf: NfaStateId,
    held: Vec<Symbol>,
    phase: Phase,
}

/// An arm is known by its rank: its place among those that apply in the leaf.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Opening,
    /// The arms before this rank have failed.
    Trying(usize),
    Running(usize),
    Taking,
    /// A run or a `take` is over, and its target is yet to be entered.
    Leaving(usize),
}

/// How an arm stands to the symbols that are held.
enum Fit {
    Fails,
    /// It takes so many of them.
    Takes(usize),
    /// It needs one of these next.
    Needs(SymbolSet),
}

impl Statechart {
    /// The machine reads characters or bytes.
    pub fn graph(&self, budget: &mut Budget) -> Result<Graph, OverBudget> {
        let mut arms = Vec::with_capacity(self.leaf_count);
        for leaf in self.leaves() {
            arms.push(self.arms_in(leaf));
            budget.spend(arms[leaf.index()].len())?;
        }
        let mut builder = Builder { chart: self, arms: &arms, keys: Numbering::default(), budget };
        for leaf in self.leaves() {
            builder.point(leaf, &[], Phase::Trying(0));
        }
        let opening = self.opening();
        let phase = if opening.entries.is_empty() { Phase::Trying(0) } else { Phase::Opening };
        let opening = builder.point(opening.leaf, &[], phase);
        let mut points = Vec::new();
        while let Some(key) = builder.keys.values().get(points.len()).cloned() {
            builder.budget.allow_states(builder.keys.values().len())?;
            builder.budget.spend((1 + key.held.len()) * (1 + arms[key.leaf.index()].len()))?;
            let work = builder.work(&key)?;
            points.push(Point { leaf: key.leaf, held: key.held, work });
        }
        Ok(Graph { points, opening })
    }
}

struct Builder<'a> {
    chart: &'a Statechart,
    /// By leaf and rank.
    arms: &'a [Vec<ArmId>],
    keys: Numbering<Key>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn point(&mut self, leaf: NfaStateId, held: &[Symbol], phase: Phase) -> PointId {
        PointId(self.keys.number(&Key { leaf, held: held.to_vec(), phase }))
    }

    fn goto(&mut self, leaf: NfaStateId, held: &[Symbol], phase: Phase) -> End {
        End::Goto(self.point(leaf, held, phase))
    }

    fn arm_id(&self, leaf: NfaStateId, rank: usize) -> ArmId {
        self.arms[leaf.index()][rank]
    }

    fn work(&mut self, key: &Key) -> Result<Work, OverBudget> {
        let Key { leaf, held, phase } = key;
        Ok(match *phase {
            Phase::Opening => Work::Choose(self.enter(&self.chart.opening(), &[], &[]).into()),
            Phase::Trying(_) if self.chart.take_of(*leaf).is_some() => self.ask_count(key),
            Phase::Trying(first) => self.try_from(key, first)?,
            Phase::Running(rank) => self.run(*leaf, rank),
            Phase::Taking => self.take(key),
            Phase::Leaving(rank) => {
                let arm = self.chart.arm(self.arm_id(*leaf, rank));
                let route = self.chart.route(*leaf, arm.target);
                Work::Choose(self.enter(&route, &arm.actions, held).into())
            }
        })
    }

    /// The last part of a transition whose arm has the actions `own`.
    fn enter(&mut self, route: &Route, own: &[Action], held: &[Symbol]) -> Path {
        let next = self.point(route.leaf, held, Phase::Trying(0));
        let end = if route.pauses(own) { End::Pause(next) } else { End::Goto(next) };
        Path { steps: steps(&route.entries, &Bound::Nothing), end }
    }

    /// Goes through the arms that the held symbols decide, as far as one that needs more.
    fn try_from(&mut self, key: &Key, first: usize) -> Result<Work, OverBudget> {
        let mut tested = Vec::new();
        let count = self.arms[key.leaf.index()].len();
        for rank in first..count {
            let arm = self.chart.arm(self.arm_id(key.leaf, rank));
            match fit(&arm.reads, &key.held) {
                Fit::Fails => {}
                Fit::Needs(_) if tested.is_empty() => return self.look(key, rank),
                Fit::Needs(_) => {
                    let otherwise = self.goto(key.leaf, &key.held, Phase::Trying(rank)).into();
                    return Ok(Work::Choose(Choice { tested, otherwise }));
                }
                Fit::Takes(length) => {
                    let (bound, path) = self.on_held(key, rank, length)?;
                    match arm.guard {
                        Some(guard) => tested.push((Test::Guard(guard, bound), path)),
                        None => return Ok(Work::Choose(Choice { tested, otherwise: path })),
                    }
                }
            }
        }
        let end = match self.furthest(key) {
            furthest if furthest < key.held.len() => End::RefuseHeld(furthest),
            _ if tested.is_empty() => return self.look(key, count),
            _ => self.goto(key.leaf, &key.held, Phase::Trying(count)),
        };
        Ok(Work::Choose(Choice { tested, otherwise: end.into() }))
    }

    /// An error blames the furthest symbol that an arm of the leaf looks at.
    fn furthest(&self, key: &Key) -> usize {
        let reach = |&arm: &ArmId| match &self.chart.arm(arm).reads {
            Reads::Text(text) => {
                let before_last = text[..text.len() - 1].iter();
                before_last.zip(&key.held).take_while(|(wanted, held)| wanted == held).count()
            }
            _ => 0,
        };
        self.arms[key.leaf.index()].iter().map(reach).max().unwrap_or(0)
    }

    fn look(&mut self, key: &Key, first: usize) -> Result<Work, OverBudget> {
        let mut needs = Vec::new();
        let mut fallback = None;
        for rank in first..self.arms[key.leaf.index()].len() {
            match fit(&self.chart.arm(self.arm_id(key.leaf, rank)).reads, &key.held) {
                Fit::Fails => {}
                Fit::Needs(symbols) => needs.push((rank, symbols)),
                Fit::Takes(_) => {
                    fallback = Some(self.point(key.leaf, &key.held, Phase::Trying(rank)));
                    break;
                }
            }
        }
        let sets = needs.iter().map(|(_, symbols)| symbols);
        let alphabet = Alphabet::new(&self.chart.input.universe(), sets, self.budget)?;
        let mut choices = Numbering::default();
        let mut cases: Vec<Case> = Vec::new();
        for class in alphabet.classes() {
            self.budget.spend(needs.len())?;
            let symbol = alphabet.representative(class);
            let ranks = needs.iter().filter(|(_, set)| set.contains(symbol)).map(|need| need.0);
            let choice = self.on_next(key, symbol, ranks, fallback)?;
            let symbols = alphabet.members(class);
            match cases.get_mut(choices.number(&choice) as usize) {
                Some(case) => case.symbols = case.symbols.union(symbols),
                None => cases.push(Case { symbols: symbols.clone(), choice }),
            }
        }
        let at_end = match fallback {
            _ if key.held.is_empty() => Ending::InLeaf,
            Some(point) => Ending::GoesOn(point),
            None => Ending::Unexpected,
        };
        Ok(Work::Look { cases, at_end })
    }

    /// What happens on the class of `symbol`, with which the arms of these `ranks` can go on.
    fn on_next(
        &mut self,
        key: &Key,
        symbol: Symbol,
        ranks: impl Iterator<Item = usize>,
        fallback: Option<PointId>,
    ) -> Result<Choice, OverBudget> {
        let leaf = key.leaf;
        let mut tested = Vec::new();
        for rank in ranks {
            let arm = self.chart.arm(self.arm_id(leaf, rank));
            let (bound, path) = match &arm.reads {
                Reads::Text(text) if text.len() > key.held.len() + 1 => {
                    let held = [&key.held[..], &[symbol]].concat();
                    let end = self.goto(leaf, &held, Phase::Trying(rank));
                    return Ok(Choice {
                        tested,
                        otherwise: Path { steps: vec![Step::Advance], end },
                    });
                }
                Reads::Run(_) => {
                    let mut steps = self.exits(leaf, rank)?;
                    steps.extend([Step::Mark, Step::Advance]);
                    let end = self.goto(leaf, &[], Phase::Running(rank));
                    (Bound::Nothing, Path { steps, end })
                }
                reads => {
                    let bound = match reads {
                        Reads::Text(text) => Bound::Text(text.clone()),
                        _ => Bound::Next,
                    };
                    let mut path = self.transition(leaf, rank, &bound, &[])?;
                    path.steps.push(Step::Advance);
                    (bound, path)
                }
            };
            match arm.guard {
                Some(guard) => tested.push((Test::Guard(guard, bound), path)),
                None => return Ok(Choice { tested, otherwise: path }),
            }
        }
        Ok(Choice { tested, otherwise: fallback.map_or(End::RefuseNext, End::Goto).into() })
    }

    /// An arm takes the first `length` held symbols, or if it is a run, perhaps more.
    fn on_held(
        &mut self,
        key: &Key,
        rank: usize,
        length: usize,
    ) -> Result<(Bound, Path), OverBudget> {
        let Key { leaf, held, .. } = key;
        let arm = self.chart.arm(self.arm_id(*leaf, rank));
        let Reads::Run(class) = &arm.reads else {
            let bound = match &arm.reads {
                Reads::Text(text) => Bound::Text(text.clone()),
                _ => Bound::Symbol(held[0]),
            };
            let path = self.transition(*leaf, rank, &bound, &held[length..])?;
            return Ok((bound, path));
        };
        let class = self.chart.continuing(class, &self.arms[leaf.index()][..rank]);
        let length = 1 + held[1..].iter().take_while(|&&symbol| class.contains(symbol)).count();
        let (run, rest) = held.split_at(length);
        let mut all = self.exits(*leaf, rank)?;
        all.extend(steps(&arm.actions, &Bound::Text(run.to_vec())));
        all.extend(rest.is_empty().then_some(Step::Mark));
        let phase = if rest.is_empty() { Phase::Running(rank) } else { Phase::Leaving(rank) };
        Ok((Bound::Nothing, Path { steps: all, end: self.goto(*leaf, rest, phase) }))
    }

    fn exits(&mut self, leaf: NfaStateId, rank: usize) -> Result<Vec<Step>, OverBudget> {
        let arm = self.chart.arm(self.arm_id(leaf, rank));
        let route = self.chart.route(leaf, arm.target);
        self.budget.spend(1 + route.exits.len() + arm.actions.len() + route.entries.len())?;
        Ok(steps(&route.exits, &Bound::Nothing))
    }

    /// The whole transition of an arm that makes its calls once, after which `rest` is held.
    fn transition(
        &mut self,
        leaf: NfaStateId,
        rank: usize,
        bound: &Bound,
        rest: &[Symbol],
    ) -> Result<Path, OverBudget> {
        let arm = self.chart.arm(self.arm_id(leaf, rank));
        let exits = self.exits(leaf, rank)?;
        let entry = self.enter(&self.chart.route(leaf, arm.target), &arm.actions, rest);
        Ok(Path { steps: [exits, steps(&arm.actions, bound), entry.steps].concat(), ..entry })
    }

    fn run(&mut self, leaf: NfaStateId, rank: usize) -> Work {
        let arm = self.chart.arm(self.arm_id(leaf, rank));
        let earlier = &self.arms[leaf.index()][..rank];
        let symbols = self.chart.continuing(&arm.reads.first(), earlier);
        let route = self.chart.route(leaf, arm.target);
        let is_silent = route.exits.is_empty() && route.entries.is_empty();
        let stays = route.leaf == leaf && is_silent && !route.pauses(&arm.actions);
        let then =
            self.point(leaf, &[], if stays { Phase::Trying(0) } else { Phase::Leaving(rank) });
        // Where beginning afresh comes to the same, the stream need not remember the run.
        let is_contested =
            |&other: &ArmId| !self.chart.arm(other).reads.first().intersection(&symbols).is_empty();
        let can_restart = stays && arm.guard.is_none() && !earlier.iter().any(is_contested);
        let resume = if can_restart { then } else { self.point(leaf, &[], Phase::Running(rank)) };
        Work::Run { symbols, calls: calls(&arm.actions), resume, then }
    }

    fn ask_count(&mut self, key: &Key) -> Work {
        let arm = self.chart.arm(self.arm_id(key.leaf, 0));
        let mut all = Vec::new();
        if let Reads::Take(count) = arm.reads {
            all.push(Step::AskCount(count));
        }
        all.extend(steps(&self.chart.route(key.leaf, arm.target).exits, &Bound::Nothing));
        Work::Choose(Path { steps: all, end: self.goto(key.leaf, &key.held, Phase::Taking) }.into())
    }

    fn take(&mut self, Key { leaf, held, .. }: &Key) -> Work {
        let arm = self.chart.arm(self.arm_id(*leaf, 0));
        let then = self.point(*leaf, held, Phase::Leaving(0));
        let Some((&first, rest)) = held.split_first() else {
            return Work::Take { calls: calls(&arm.actions), then };
        };
        let mut all = steps(&arm.actions, &Bound::Text(vec![first]));
        all.push(Step::CountDown);
        let otherwise = Path { steps: all, end: self.goto(*leaf, rest, Phase::Taking) };
        Work::Choose(Choice {
            tested: vec![(Test::CountIsZero, End::Goto(then).into())],
            otherwise,
        })
    }
}

fn fit(reads: &Reads, held: &[Symbol]) -> Fit {
    match (reads, held.first()) {
        (Reads::Text(text), _) if held.starts_with(text) => Fit::Takes(text.len()),
        (Reads::Text(text), _) if text.starts_with(held) => {
            Fit::Needs(SymbolSet::single(text[held.len()]))
        }
        (Reads::One(set) | Reads::Run(set), None) => Fit::Needs(set.clone()),
        (Reads::One(set) | Reads::Run(set), Some(&first)) if set.contains(first) => Fit::Takes(1),
        _ => Fit::Fails,
    }
}

fn calls(actions: &[Action]) -> Vec<Call> {
    actions.iter().filter_map(Action::call).collect()
}

fn steps(actions: &[Action], bound: &Bound) -> Vec<Step> {
    calls(actions).into_iter().map(|call| Step::Call(call, bound.clone())).collect()
}
