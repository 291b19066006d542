//! Very short races of the cells of one case.

use std::hint::black_box;
use std::rc::Rc;
use std::time::Instant;

use super::cases::Case;
use super::engines::{self, Engine, Haystacks, Operation};
use super::inputs::{InputMaker, SIZES, Shape};
use super::row::Row;

/// How long to measure a cell, in seconds.
#[derive(Clone, Copy)]
struct Effort {
    /// The least length of a sample.
    sample: f64,
    /// No further round starts after this long.
    allowance: f64,
    rounds: usize,
}

const GLANCE: Effort = Effort { sample: 20e-6, allowance: 600e-6, rounds: 4 };
const SECOND_LOOK: Effort = Effort { sample: 100e-6, allowance: 2e-3, rounds: 8 };
const SECOND_LOOKS: usize = 2;
/// After a cell that takes more seconds for one input, the longer inputs of its shape are left
/// out: the time may be quadratic, and this cell shows the cliff already.
const TOO_SLOW_TO_GROW: f64 = 400e-6;

struct Cell {
    operation: Operation,
    shape: Shape,
    size: usize,
    haystacks: Rc<Haystacks>,
    /// The best seconds for all the haystacks.
    ours: f64,
    peer: f64,
}

impl Cell {
    fn race(&mut self, ours: &dyn Engine, peer: &dyn Engine, effort: Effort) {
        let start = Instant::now();
        for _ in 0..effort.rounds {
            for (engine, best) in [(ours, &mut self.ours), (peer, &mut self.peer)] {
                let runs = (effort.sample / *best).clamp(1.0, 1e4) as u32;
                *best = best.min(time(engine, self.operation, &self.haystacks, runs).seconds);
            }
            if start.elapsed().as_secs_f64() > effort.allowance {
                break;
            }
        }
    }

    fn row(&self, index: usize) -> Row {
        let scale = 1e9 / self.haystacks.bytes.len() as f64;
        Row {
            index,
            operation: self.operation.name().to_owned(),
            shape: self.shape.name().to_owned(),
            size: self.size,
            length: self.haystacks.mean_length(),
            ours: self.ours * scale,
            peer: self.peer * scale,
        }
    }
}

pub fn time(
    engine: &dyn Engine,
    operation: Operation,
    haystacks: &Haystacks,
    runs: u32,
) -> crate::Timing {
    let (start, mut result) = (Instant::now(), 0);
    for _ in 0..runs {
        result = black_box(engine.run(operation, haystacks));
    }
    crate::Timing { result, seconds: start.elapsed().as_secs_f64() / f64::from(runs) }
}

fn operations(case: &Case, shape: Shape) -> &'static [Operation] {
    match (case.is_set, shape) {
        (true, _) => &[Operation::IsMatch, Operation::Matches],
        (false, Shape::Dense) => &[Operation::FindIter, Operation::CapturesIter],
        (false, _) => &[Operation::IsMatch, Operation::FindIter, Operation::Captures],
    }
}

/// The rows of a case, or the first cell on which the engines disagree.
pub fn measure(case: &Case, ours: &dyn Engine, floor: f64) -> Result<Vec<Row>, String> {
    // A judge of its own keeps the rejected inputs out of the caches of the timed peer.
    let (peer, judge) = (engines::peer(case), engines::peer(case));
    let (maker, mut cells) = (InputMaker::new(case, &*judge), Vec::new());
    for shape in Shape::ALL {
        for size in SIZES {
            let Some(haystacks) = maker.make(shape, size).map(Rc::new) else { continue };
            let mut slowest = 0.0_f64;
            for &operation in operations(case, shape) {
                let [own, other] =
                    [ours, &*peer].map(|engine| time(engine, operation, &haystacks, 1));
                if own.result != other.result {
                    let input = first_difference(ours, &*peer, operation, &haystacks);
                    return Err(format!("{} {} {size}: {input}", operation.name(), shape.name()));
                }
                let mut cell = Cell {
                    operation,
                    shape,
                    size,
                    haystacks: Rc::clone(&haystacks),
                    ours: own.seconds,
                    peer: other.seconds,
                };
                cell.race(ours, &*peer, GLANCE);
                slowest = slowest.max(cell.ours).max(cell.peer);
                cells.push(cell);
            }
            if slowest / haystacks.bytes.len() as f64 > TOO_SLOW_TO_GROW {
                break;
            }
        }
    }
    // Later and apart, so that one noisy moment cannot spoil every sample of a cell.
    for _ in 0..SECOND_LOOKS {
        for cell in cells.iter_mut().filter(|cell| cell.peer / cell.ours < floor) {
            cell.race(ours, &*peer, SECOND_LOOK);
        }
    }
    Ok(cells.iter().map(|cell| cell.row(case.index)).collect())
}

fn first_difference(
    ours: &dyn Engine,
    peer: &dyn Engine,
    operation: Operation,
    haystacks: &Haystacks,
) -> String {
    let differs = |input: &&Vec<u8>| {
        let alone = Haystacks::new(vec![input.to_vec()]);
        ours.run(operation, &alone) != peer.run(operation, &alone)
    };
    haystacks.bytes.iter().find(differs).map_or("no input alone".into(), |input| preview(input))
}

/// The start of an input, escaped, and its length.
pub fn preview(input: &[u8]) -> String {
    let start = &input[..input.len().min(240)];
    let shown = match str::from_utf8(input) {
        Ok(_) => String::from_utf8_lossy(start).escape_debug().to_string(),
        Err(_) => start.escape_ascii().to_string(),
    };
    format!("\"{shown}\" ({} bytes)", input.len())
}
