//! How a statechart over characters or bytes becomes direct code.

use super::refusal::Refusal;
use super::scan::{Kernel, LARGE_CLASS, Scan, may_be_text};
use super::sequels::add_sequels;
use crate::plan::classifier::Classifier;
use crate::plan::direct::{Flow, NodeId};
use crate::plan::summary::{Summary, count_of_states};
use crate::support::budget::Budget;
use crate::support::ids::ClassId;
use crate::support::sort::distinct;
use crate::theory::alphabet::Alphabet;
use crate::theory::finite::Domain;
use crate::theory::finite::statechart::graph::{
    Case, End, Ending, Graph, Path, Point, PointId, Work,
};
use crate::theory::finite::statechart::{Reads, Statechart};
use crate::theory::symbols::SymbolSet;

const MAX_POINTS: usize = 20_000;
const WORK: usize = 3_000_000;
const MAX_CLASSES: usize = 60_000;
/// Finding the loops of a graph takes time with the square of its size.
const MAX_NESTED_POINTS: usize = 1000;
/// rustc tests ranges one by one, so beyond these a table of classes is faster.
const MAX_COMPARED_RANGES: usize = 3;
const MAX_LISTED_SYMBOLS: usize = 64;

pub struct ChartPlan {
    /// The last case of each look needs no pattern.
    pub graph: Graph,
    /// The points at which a call can begin, in order.
    pub entries: Vec<PointId>,
    /// By point, up to the sequels of runs, which come last.
    endings: Vec<Option<Ending>>,
    /// The look that each sequel is a copy of.
    originals: Vec<PointId>,
    /// Node 0 picks an entry, and the others are the points. `None` is one loop around a `match`.
    pub flow: Option<Flow>,
    /// The distinct sets of bytes that are scanned ahead, in order. That is much code, and so is not
    /// for a run that only passes over unusual bytes.
    pub scanned_ahead: Vec<SymbolSet>,
    /// For the sets that are not compared directly.
    pub classes: Option<(Alphabet, Classifier)>,
}

/// Whether the `match` of these cases is on the symbol's class, and not on the symbol.
pub fn needs_classes(cases: &[Case]) -> bool {
    let ranges = cases[..cases.len() - 1].iter().flat_map(|case| case.symbols.ranges());
    let wide = ranges.clone().filter(|(first, last)| last - first > 1);
    wide.count() > MAX_COMPARED_RANGES || ranges.count() > MAX_LISTED_SYMBOLS
}

/// The targets of a point's jumps, in the order in which its code has them.
pub fn successors(work: &Work) -> Vec<PointId> {
    let goto = |path: &Path| if let End::Goto(point) = path.end { Some(point) } else { None };
    match work {
        Work::Run { then, .. } | Work::Take { then, .. } => vec![*then],
        _ => paths(work).filter_map(goto).collect(),
    }
}

fn paths(work: &Work) -> impl Iterator<Item = &Path> {
    let (cases, choice) = match work {
        Work::Look { cases, .. } => (&cases[..], None),
        Work::Choose(choice) => (&[][..], Some(choice)),
        _ => (&[][..], None),
    };
    cases.iter().map(|case| &case.choice).chain(choice).flat_map(|choice| choice.paths())
}

impl ChartPlan {
    pub fn new(machine: &Statechart) -> Result<Self, Refusal> {
        let mut plan = Self::plain(machine)?;
        if 2 * plan.graph.points.len() < MAX_NESTED_POINTS {
            plan.originals = add_sequels(&mut plan.graph);
            put_ragged_cases_last(&mut plan.graph.points[plan.endings.len()..]);
        }
        let points = &plan.graph.points;
        let nodes = |points: &[PointId]| points.iter().map(|point| NodeId(point.0 + 1)).collect();
        let jumps = points.iter().map(|point| nodes(&successors(&point.work)));
        let jumps: Vec<Vec<NodeId>> = [nodes(&plan.entries)].into_iter().chain(jumps).collect();
        plan.flow = (jumps.len() <= MAX_NESTED_POINTS).then(|| Flow::new(&jumps)).flatten();
        plan.classes = classes(&plan.graph, &machine.input, &mut Budget::new(MAX_POINTS, WORK))?;
        let scans = points.iter().filter_map(|point| match &point.work {
            Work::Run { symbols, calls, .. } if !calls.is_empty() || may_be_text(symbols) => {
                Some(Scan::new(symbols, &machine.input))
            }
            _ => None,
        });
        let ahead = scans.filter(|scan| scan.kernel == Kernel::Vectors).map(|scan| scan.bytes);
        plan.scanned_ahead = distinct(ahead.collect());
        Ok(plan)
    }

    /// For source that stands alone: one loop around a `match`, and nothing kept between runs.
    pub fn plain(machine: &Statechart) -> Result<Self, Refusal> {
        let mut graph =
            with_idle_loops_as_runs(machine).graph(&mut Budget::new(MAX_POINTS, WORK))?;
        put_ragged_cases_last(&mut graph.points);
        Ok(Self {
            entries: entries(&graph, machine.leaf_count),
            endings: graph.points.iter().map(|point| ending(&point.work)).collect(),
            graph,
            originals: Vec::new(),
            flow: None,
            scanned_ahead: Vec::new(),
            classes: None,
        })
    }

    /// What the end of the input means at an entry, if a call can run out of input there.
    pub fn ending(&self, entry: PointId) -> Option<Ending> {
        self.endings[entry.index()]
    }

    /// Where the next call begins, if this look finds no symbol.
    pub fn resumption(&self, look: PointId) -> PointId {
        look.index().checked_sub(self.endings.len()).map_or(look, |sequel| self.originals[sequel])
    }

    /// `plan` is `None` for a machine that reads other symbols.
    pub fn summary(plan: Option<&Self>, machine: &Statechart) -> Summary {
        let Some(plan) = plan else {
            let reason =
                "its symbols are neither characters nor bytes, so a `match` tells them apart";
            return Summary { name: "match", reason: reason.to_owned() };
        };
        let uses_vectors = plan.graph.points.iter().any(|point| match &point.work {
            Work::Run { symbols, .. } => {
                Scan::new(symbols, &machine.input).kernel != Kernel::Bytewise
            }
            _ => false,
        });
        let shape = if plan.flow.is_some() { "nested loops" } else { "one loop" };
        let runs = if uses_vectors { ", and vectors cross its runs" } else { "" };
        let states = count_of_states(machine.leaf_count);
        let reason = format!(
            "its context's methods are called in line, from {shape} over its {states}{runs}"
        );
        Summary { name: "direct code", reason }
    }
}

/// An arm that does nothing and stays may as well read a whole run. Only a run with a guard, which
/// does not stop a later run, could tell.
fn with_idle_loops_as_runs(machine: &Statechart) -> Statechart {
    let mut machine = machine.clone();
    if machine.arms.iter().any(|arm| arm.guard.is_some() && matches!(arm.reads, Reads::Run(_))) {
        return machine;
    }
    for arm in &mut machine.arms {
        let is_idle = arm.guard.is_none() && arm.target.is_none() && arm.actions.is_empty();
        if let Reads::One(symbols) = &arm.reads
            && is_idle
            && symbols.len() >= LARGE_CLASS
        {
            arm.reads = Reads::Run(symbols.clone());
        }
    }
    machine
}

fn put_ragged_cases_last(points: &mut [Point]) {
    for point in points {
        let Work::Look { cases, .. } = &mut point.work else { continue };
        let raggedness =
            |&index: &usize| (cases[index].symbols.ranges().len(), cases[index].symbols.len());
        let most_ragged = (0..cases.len()).max_by_key(raggedness).unwrap_or(0);
        cases[most_ragged..].rotate_left(1);
    }
}

fn ending(work: &Work) -> Option<Ending> {
    match *work {
        Work::Look { at_end, .. } => Some(at_end),
        Work::Run { then, .. } => Some(Ending::GoesOn(then)),
        Work::Take { .. } => Some(Ending::InLeaf),
        Work::Choose(_) => None,
    }
}

fn entries(graph: &Graph, leaf_count: usize) -> Vec<PointId> {
    let mut entries: Vec<PointId> = PointId::all(leaf_count).chain([graph.opening]).collect();
    for (id, point) in PointId::all(graph.points.len()).zip(&graph.points) {
        match point.work {
            Work::Look { at_end: Ending::GoesOn(next), .. } => entries.extend([id, next]),
            Work::Look { .. } | Work::Take { .. } => entries.push(id),
            Work::Run { resume, then, .. } => entries.extend([resume, then]),
            Work::Choose(_) => {}
        }
        let pause = |path: &Path| if let End::Pause(point) = path.end { Some(point) } else { None };
        entries.extend(paths(&point.work).filter_map(pause));
    }
    distinct(entries)
}

fn classes(
    graph: &Graph,
    domain: &Domain,
    budget: &mut Budget,
) -> Result<Option<(Alphabet, Classifier)>, Refusal> {
    let mut sets = Vec::new();
    for point in &graph.points {
        match &point.work {
            Work::Look { cases, .. } if needs_classes(cases) => {
                sets.extend(cases.iter().map(|case| &case.symbols));
            }
            Work::Run { symbols, .. } if Scan::new(symbols, domain).kernel == Kernel::Decoding => {
                sets.push(symbols);
            }
            _ => {}
        }
    }
    if sets.is_empty() {
        return Ok(None);
    }
    let alphabet = Alphabet::new(&domain.universe(), distinct(sets), budget)?;
    Refusal::unless_within(alphabet.class_count(), MAX_CLASSES, "classes of symbols")?;
    let classifier =
        Classifier::new(&alphabet, domain.unit(), ClassId::new(alphabet.class_count()));
    Ok(Some((alphabet, classifier)))
}
