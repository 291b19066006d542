//! The command line of the generated program that holds a batch of compiled patterns.

use std::error::Error;
use std::process::ExitCode;
use std::time::Instant;

use super::cases::Case;
use super::engines::{self, Engine, Operation};
use super::inputs::{InputMaker, Shape};
use super::measure::{measure, preview, time};

const USAGE: &str = "usage: PROGRAM race FLOOR
       PROGRAM loop INDEX OPERATION INPUT SIZE [ours|regex] [SECONDS]   one cell, for a profiler
       PROGRAM show INDEX INPUT SIZE                                    the inputs of a cell";

/// A case as our macros compiled it.
pub struct Compiled<'a> {
    /// The index of the case.
    pub index: usize,
    /// Its regex or set.
    pub engine: &'a dyn Engine,
}

/// Does what the command line asks for. `batch` holds cases of `seed`.
pub fn main(seed: u64, batch: &[Compiled<'_>]) -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    run(seed, batch, &arguments.iter().map(String::as_str).collect::<Vec<_>>()).unwrap_or_else(
        |error| {
            eprintln!("error: {error}\n\n{USAGE}");
            ExitCode::from(2)
        },
    )
}

fn run(seed: u64, batch: &[Compiled<'_>], arguments: &[&str]) -> Result<ExitCode, Box<dyn Error>> {
    match *arguments {
        ["race", floor] => return Ok(race(seed, batch, floor.parse()?)),
        ["show", index, shape, size] => {
            let case = Case::new(seed, index.parse()?);
            println!("{}", case.source());
            inputs(&case, shape, size)?.bytes.iter().for_each(|one| println!("{}", preview(one)));
        }
        ["loop", index, operation, shape, size, ref rest @ ..] => {
            let case = Case::new(seed, index.parse()?);
            let (haystacks, peer) = (inputs(&case, shape, size)?, engines::peer(&case));
            let operation = Operation::ALL.into_iter().find(|known| known.name() == operation);
            let operation = operation.ok_or("no such operation")?;
            let compiled = batch.iter().find(|compiled| compiled.index == case.index);
            let engine = match rest.first() {
                None | Some(&"ours") => compiled.ok_or("that case is not in this batch")?.engine,
                Some(&"regex") => &*peer,
                Some(other) => return Err(format!("no engine is called {other}").into()),
            };
            let seconds: f64 = rest.get(1).unwrap_or(&"2").parse()?;
            println!("{}\n{}", case.source(), preview(&haystacks.bytes[0]));
            let (start, mut best) = (Instant::now(), f64::INFINITY);
            while start.elapsed().as_secs_f64() < seconds {
                let runs = (1e-3 / best).max(1.0) as u32;
                best = best.min(time(engine, operation, &haystacks, runs).seconds);
            }
            println!("{:.1} ns an input", best * 1e9 / haystacks.bytes.len() as f64);
        }
        _ => return Err("unknown command".into()),
    }
    Ok(ExitCode::SUCCESS)
}

fn inputs(case: &Case, shape: &str, size: &str) -> Result<engines::Haystacks, Box<dyn Error>> {
    let shape = Shape::ALL.into_iter().find(|known| known.name() == shape);
    let size = size.parse::<std::num::NonZeroUsize>()?.get();
    let haystacks =
        InputMaker::new(case, &*engines::peer(case)).make(shape.ok_or("no such input")?, size);
    Ok(haystacks.ok_or("the case has no input of that shape and size")?)
}

/// Prints the rows. A case that is wrong or panics is reported, and the others still run.
fn race(seed: u64, batch: &[Compiled<'_>], floor: f64) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for &Compiled { index, engine } in batch {
        let case = Case::new(seed, index);
        let job = std::panic::AssertUnwindSafe(|| measure(&case, engine, floor));
        match std::panic::catch_unwind(job).unwrap_or(Err("a panic".to_owned())) {
            Ok(rows) => rows.iter().for_each(|row| println!("{row}")),
            Err(cell) => {
                eprintln!("THE ENGINES DISAGREE on case {index}, {}\n  {cell}", case.source());
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
