//! How many times as long each tenfold input takes to parse.
//!
//! A page of memory costs more to get from the system than to fill. An allocator keeps the pages of
//! a small parse for the next, and gives back those of a large one. So each size is timed in two
//! ways: as the first parse of a process, where all pay for their pages, and as one of many.

use std::env;
use std::process::Command;
use std::time::Instant;

use parsers::ours::{Conflicted, Script, UriParts};
use parsers::texts::{Style, program};
use parsers::timing::race;

const SIZES: [usize; 4] = [10_000, 100_000, 1_000_000, 10_000_000];
const ROUNDS: usize = 4;

struct Job {
    name: &'static str,
    text: fn(usize) -> String,
    parses: fn(&str) -> bool,
}

const JOBS: [Job; 5] = [
    Job { name: "program", text: |size| program(Style::Usual, size), parses: is_script },
    Job {
        name: "one sum",
        text: |size| returning(&("item + ".repeat(size / 7) + "1")),
        parses: is_script,
    },
    Job {
        name: "one nest",
        text: |size| returning(&("f( ".repeat(size / 5) + &" )".repeat(size / 5))),
        parses: is_script,
    },
    Job {
        name: "Earley",
        text: |size| program(Style::Usual, size),
        parses: |text| Conflicted::parse(text).is_ok(),
    },
    Job {
        name: "one URI",
        text: |size| "a://".to_owned() + &"b:".repeat(size / 2) + "@c",
        parses: |text| UriParts::parse(text).is_ok(),
    },
];

fn is_script(text: &str) -> bool {
    Script::parse(text).is_ok()
}

fn returning(value: &str) -> String {
    format!("fn f() {{ return {value}; }}")
}

/// Prints the seconds of the first parse, or with `repeated` the best of many.
fn time(job: &Job, size: usize, way: &str) {
    let text = (job.text)(size);
    let start = Instant::now();
    assert!((job.parses)(&text));
    let mut seconds = start.elapsed().as_secs_f64();
    if way == "repeated" {
        seconds = race(&mut [&mut || (job.parses)(&text).into()])[0].seconds;
    }
    print!("{seconds}");
}

fn in_new_process(job: &Job, size: usize, way: &str) -> f64 {
    let this = env::current_exe().expect("the path of this program");
    let output = Command::new(this).args([job.name, &size.to_string(), way]).output();
    let printed = String::from_utf8(output.expect("a process").stdout).expect("text");
    printed.parse().expect("a number of seconds")
}

/// The sizes take turns, so that a noisy moment is unlikely to favour one of them.
fn best_times(job: &Job, way: &str) -> [f64; SIZES.len()] {
    let mut best = [f64::INFINITY; SIZES.len()];
    for _ in 0..ROUNDS {
        for (best, size) in best.iter_mut().zip(SIZES) {
            *best = best.min(in_new_process(job, size, way));
        }
    }
    best
}

fn steps(seconds: [f64; SIZES.len()]) -> String {
    seconds.windows(2).map(|pair| format!("{:7.1}", pair[1] / pair[0])).collect()
}

fn main() {
    if let [name, size, way] = &env::args().skip(1).collect::<Vec<_>>()[..] {
        let job = JOBS.iter().find(|job| job.name == name).expect("the name of a job");
        return time(job, size.parse().expect("a size"), way);
    }
    println!("            A first parse           Repeated parses");
    println!("Up to       0.1 MB   1 MB  10 MB    0.1 MB   1 MB  10 MB");
    for job in &JOBS {
        let [first, repeated] = ["first", "repeated"].map(|way| best_times(job, way));
        println!("{:11}{}   {}", job.name, steps(first), steps(repeated));
    }
}
