//! The regex benchmark, once its patterns are compiled.

mod chart;
mod engines;
mod results;
pub mod suite;

use std::path::PathBuf;
use std::process::ExitCode;

use crate::{Timing, race};
pub use engines::Engine;
use engines::Input;
use results::{Peer, Row};
use suite::Workload;

/// The command line.
pub const USAGE: &str = "usage: regex [SUITE] [--only TEXT] [--alone] [--avx2 | --scalar] [--chart FILE]
  SUITE     a file of workloads, or a folder with a suite.toml; without it, the workloads run on generated text
  --only    runs the workloads whose name or model holds one of these comma-separated texts
  --alone   runs no peer, for profiling
  --avx2    holds the vector level to AVX2
  --scalar  builds the runtime without its `simd` feature
  --chart   draws the ratios in this SVG file";

/// What the command line asks for.
#[derive(Default)]
pub struct Options {
    suite: Option<PathBuf>,
    /// Whether the `simd` feature is off.
    pub is_scalar: bool,
    is_avx2: bool,
    is_alone: bool,
    only: String,
    chart: Option<PathBuf>,
}

impl Options {
    /// Reads the arguments after the program's name.
    pub fn parse(arguments: &[String]) -> Result<Self, String> {
        let (mut options, mut arguments) = (Self::default(), arguments.iter());
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--avx2" => options.is_avx2 = true,
                "--alone" => options.is_alone = true,
                "--scalar" => options.is_scalar = true,
                "--only" => options.only.clone_from(arguments.next().ok_or("--only needs a text")?),
                "--chart" => {
                    options.chart = Some(arguments.next().ok_or("--chart needs a file")?.into())
                }
                flag if flag.starts_with('-') => return Err(format!("unknown option {flag}")),
                path => options.suite = Some(path.into()),
            }
        }
        Ok(options)
    }

    /// The workloads to run.
    pub fn workloads(&self) -> Result<Vec<Workload>, String> {
        let mut workloads = suite::load(self.suite.as_deref())?;
        workloads.retain(|workload| self.selects(workload));
        Ok(workloads)
    }

    fn selects(&self, workload: &Workload) -> bool {
        self.only
            .split(',')
            .any(|text| workload.name.contains(text) || workload.model_name.contains(text))
    }
}

/// Runs the workloads that the command line names. `compiled` has a regex for each, in order.
pub fn main(compiled: &[&dyn Engine]) -> ExitCode {
    let options =
        Options::parse(&std::env::args().skip(1).collect::<Vec<_>>()).expect("checked before");
    let instruction_set = choose_instruction_set(&options);
    let workloads = options.workloads().expect("loaded before");
    println!(
        "{:<20}{:>9}{:>10}{:>12}{:>12}{:>12}",
        "workload", "count", "MB/s", "x regex", "x PCRE2", "x Hyperscan"
    );
    let mut rows = Vec::new();
    let mut status = ExitCode::SUCCESS;
    for (index, (workload, &ours)) in workloads.iter().zip(compiled).enumerate() {
        let original = workloads[..index].iter().find(|earlier| workload.repeats(earlier));
        match (measure(workload, ours, &options), original) {
            (None, _) => status = ExitCode::FAILURE,
            (Some(_), Some(original)) => println!("  not counted: it repeats {}", original.name),
            (Some(row), None) => rows.push(row),
        }
    }
    results::print_summary(&rows, instruction_set);
    if let Some(path) = &options.chart
        && let Err(error) = std::fs::write(path, chart::draw(&rows, instruction_set))
    {
        eprintln!("error: {}: {error}", path.display());
        status = ExitCode::FAILURE;
    }
    status
}

/// Holds the runtime to what the options ask for, and names the vectors that it will then use.
#[cfg(feature = "simd")]
fn choose_instruction_set(options: &Options) -> &'static str {
    if options.is_avx2 {
        automata_runtime::limit_vector_level(automata_runtime::VectorLevel::Avx2);
    }
    match fearless_simd::Level::new() {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        level if level.as_avx512().is_some() && !options.is_avx2 => "AVX-512",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        level if level.as_avx2().is_some() => "AVX2",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        level if level.as_sse4_2().is_some() => "SSE4.2",
        level if level.is_fallback() => "no vectors",
        _ if cfg!(target_arch = "aarch64") => "NEON",
        _ => "the target's baseline",
    }
}

#[cfg(not(feature = "simd"))]
fn choose_instruction_set(_: &Options) -> &'static str {
    "no vectors"
}

/// Prints one row. `None` if our count is wrong, or regex's or PCRE2's differs from it.
fn measure(workload: &Workload, ours: &dyn Engine, options: &Options) -> Option<Row> {
    let input = Input::new(workload);
    let peers = if options.is_alone { Default::default() } else { engines::peers(workload) };
    let all: Vec<&dyn Engine> =
        [ours].into_iter().chain(peers.iter().flatten().map(|peer| &**peer)).collect();
    let mut jobs: Vec<_> = all.iter().map(|engine| || engine.count(&input)).collect();
    let timings =
        race(&mut jobs.iter_mut().map(|job| job as &mut dyn FnMut() -> u64).collect::<Vec<_>>());

    let (own, mut rest) = (timings[0], &timings[1..]);
    let mut row = format!(
        "{:<20}{:>9}{:>10.0}",
        workload.name,
        own.result,
        own.throughput(workload.haystack.len())
    );
    let mut is_right = workload.count.is_none_or(|count| count == own.result);
    let ratios = Peer::ALL.map(|peer| {
        let modes: &[Timing] = rest.split_off(..peers[peer as usize].len()).unwrap_or_default();
        let ratio = modes
            .iter()
            .filter(|mode| mode.result == own.result)
            .map(|&mode| own.ratio_to(mode))
            .reduce(f64::min);
        // Hyperscan counts every place where a match ends, so its count may differ.
        is_right &= ratio.is_some() || modes.is_empty() || peer == Peer::Hyperscan;
        let absent = if modes.is_empty() { "-" } else { "differs" };
        row += &format!("{:>12}", ratio.map_or(absent.to_owned(), |ratio| format!("{ratio:.2}")));
        ratio
    });
    println!("{row}{}", if is_right { "" } else { "  WRONG COUNT" });
    is_right.then(|| Row {
        name: workload.name.clone(),
        is_short: workload.model.is_short(),
        ratios,
    })
}
