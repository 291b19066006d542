//! Generated Turing machines beside a plain table interpreter.

use automata_runtime::turing::Limits;
use benches::race;

automata_runtime::automata! {
    /// The five-state busy beaver.
    turing Beaver {
        blank '0'; start a; accept z;
        a { '0' => b / '1' R, '1' => c / '1' L }
        b { '0' => c / '1' R, '1' => b / '1' R }
        c { '0' => d / '1' R, '1' => e / '0' L }
        d { '0' => a / '1' L, '1' => d / '1' L }
        e { '0' => z / '1' R, '1' => a / '0' L }
        z {}
    }

    /// Counts in binary for ever. Its runs are a cell or two long, so sweeps do not help it.
    turing Counter {
        blank '0'; start a;
        a { '0' => b / '2' R, '1' => b / '2' R, '2' => a / '1' L }
        b { '0' => a / '0' L, '1' => b / '1' R, '2' => b / '2' R }
    }
}

const CELLS: usize = 100_000;

/// Runs a machine in compact notation, and gives its steps and its cells that are not blank.
fn interpret(notation: &str, most_steps: u64) -> (u64, usize) {
    const SYMBOLS: usize = 4;
    let groups: Vec<&str> = notation.split('_').collect();
    let mut table = vec![[(0, 0, 0); SYMBOLS]; groups.len()];
    for (row, group) in table.iter_mut().zip(groups) {
        for (entry, triple) in row.iter_mut().zip(group.as_bytes().chunks(3)) {
            *entry = (triple[0] - b'0', if triple[1] == b'R' { 1 } else { -1 }, triple[2] - b'A');
        }
    }
    let (mut tape, mut head, mut state, mut steps) = (vec![0_u8; CELLS], CELLS / 2, 0, 0);
    while let Some(row) = table.get(usize::from(state)).filter(|_| steps < most_steps) {
        let (write, shift, next) = row[usize::from(tape[head])];
        tape[head] = write;
        (head, state, steps) = (head.wrapping_add_signed(shift), next, steps + 1);
    }
    (steps, tape.iter().filter(|&&cell| cell != 0).count())
}

fn compare(
    name: &str,
    run: fn(&str, Limits) -> automata_runtime::turing::Run,
    notation: &str,
    most_steps: u64,
) {
    let generated = || {
        let run = run("", Limits::new(most_steps, CELLS));
        (run.steps(), run.tape().bytes().filter(|&cell| cell != b'0').count())
    };
    let interpreted = || interpret(std::hint::black_box(notation), most_steps);
    let (steps, marks) = generated();
    assert_eq!((steps, marks), interpreted());
    let timings = race(&mut [&mut || generated().0, &mut || interpreted().0]);
    let [ours, peer] = [timings[0], timings[1]].map(|timing| 1e3 * timing.seconds);
    let ratio = timings[0].ratio_to(timings[1]);
    println!("{name:8} {steps:10} {marks:6} {ours:9.2} {peer:9.2} {ratio:7.1}x");
}

fn main() {
    println!("              steps  marks   ours/ms  table/ms    ratio");
    compare("beaver", Beaver::run, "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", u64::MAX);
    compare("counter", Counter::run, "2RB2RB1LA_0LA1RB2RB", 10_000_000);
}
