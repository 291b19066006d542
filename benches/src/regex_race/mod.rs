//! The regex benchmark, once its patterns are compiled.

mod engines;
pub mod suite;

use std::path::PathBuf;
use std::process::ExitCode;

use crate::{Timing, geometric_mean, race};
pub use engines::Engine;
use engines::Input;
use suite::Workload;

/// The command line.
pub const USAGE: &str = "usage: regex [SUITE] [--only TEXT] [--alone] [--avx2 | --scalar]
  SUITE     a file of workloads, or a folder with a suite.toml; without it, the workloads run on generated text
  --only    runs the workloads whose name or model holds one of these comma-separated texts
  --alone   runs no peer, for profiling
  --avx2    holds the vector level to AVX2
  --scalar  builds the runtime without its `simd` feature";

/// What the command line asks for.
#[derive(Default)]
pub struct Options {
    suite: Option<PathBuf>,
    /// Whether the `simd` feature is off.
    pub is_scalar: bool,
    is_avx2: bool,
    is_alone: bool,
    only: String,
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

/// Our ratio to each peer on one workload, where the peer ran and had the same count.
type Ratios = [Option<f64>; 3];

/// Runs the workloads that the command line names. `compiled` has a regex for each, in order.
pub fn main(compiled: &[&dyn Engine]) -> ExitCode {
    let options =
        Options::parse(&std::env::args().skip(1).collect::<Vec<_>>()).expect("checked before");
    #[cfg(feature = "simd")]
    if options.is_avx2 {
        automata_runtime::limit_vector_level(automata_runtime::VectorLevel::Avx2);
    }
    let workloads = options.workloads().expect("loaded before");
    println!(
        "{:<20}{:>9}{:>10}{:>12}{:>12}{:>12}",
        "workload", "count", "MB/s", "x regex", "x PCRE2", "x Hyperscan"
    );
    let rows = workloads.iter().zip(compiled);
    let rows: Vec<Option<Ratios>> =
        rows.map(|(workload, &ours)| measure(workload, ours, &options)).collect();

    let summarise = |name: &str, ratio: &dyn Fn(&Ratios) -> Option<f64>| {
        let ratios: Vec<f64> = rows.iter().flatten().filter_map(ratio).collect();
        if let Some(mean) = geometric_mean(ratios.iter().copied()) {
            let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
            println!(
                "{mean:.2}x {name}, in geometric mean over {} workloads; least {least:.2}x",
                ratios.len()
            );
        }
    };
    summarise("regex", &|ratios| ratios[0]);
    summarise("PCRE2", &|ratios| ratios[1]);
    summarise("the faster of regex and PCRE2", &|ratios| {
        Some(ratios[0]?.min(ratios[1].unwrap_or(f64::INFINITY)))
    });
    summarise("Hyperscan", &|ratios| ratios[2]);
    if rows.iter().all(Option::is_some) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Prints one row. `None` if our count is wrong, or regex's or PCRE2's differs from it.
fn measure(workload: &Workload, ours: &dyn Engine, options: &Options) -> Option<Ratios> {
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
    let ratios = std::array::from_fn(|peer| {
        let modes: &[Timing] = rest.split_off(..peers[peer].len()).unwrap_or_default();
        let ratio = modes
            .iter()
            .filter(|mode| mode.result == own.result)
            .map(|&mode| own.ratio_to(mode))
            .reduce(f64::min);
        // Hyperscan counts every place where a match ends, so its count may differ.
        is_right &= ratio.is_some() || modes.is_empty() || peer == 2;
        let absent = if modes.is_empty() { "-" } else { "differs" };
        row += &format!("{:>12}", ratio.map_or(absent.to_owned(), |ratio| format!("{ratio:.2}")));
        ratio
    });
    println!("{row}{}", if is_right { "" } else { "  WRONG COUNT" });
    is_right.then_some(ratios)
}
