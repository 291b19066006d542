//! Runs generated statecharts beside the plain interpreter, call for call.

mod chart_model;

use automata_runtime::machine::{Error, ErrorKind, FeedError, StepError};
use chart_model::{Call, Chart, Ending, Input, Log};

#[derive(Clone, Copy, Debug)]
enum Event {
    A,
    B,
    C(char),
    Z,
}

impl From<Event> for char {
    fn from(event: Event) -> Self {
        match event {
            Event::A => 'a',
            Event::B => 'b',
            Event::C(own) => own,
            Event::Z => 'z',
        }
    }
}

/// An unoptimised build would leave them out.
fn use_vectors() {
    automata_runtime::limit_vector_level(automata_runtime::VectorLevel::Best);
}

fn event(letter: char) -> Event {
    let all = [Event::A, Event::B, Event::C('c'), Event::C('d'), Event::Z];
    all.into_iter().find(|&event| char::from(event) == letter).unwrap()
}

fn of_input<S, I>(error: &Error<S, I>) -> Ending {
    match error.kind() {
        ErrorKind::NoTransition(_) => Ending::Refused(error.position()),
        ErrorKind::UnexpectedEnd => Ending::Unexpected,
        _ => panic!("the text is valid"),
    }
}

fn of_feed<S: ToString, I>(error: FeedError<S, I, u32>) -> (Ending, String) {
    let ending = match &error {
        FeedError::Input(error) => of_input(error),
        FeedError::Action { position, .. } => Ending::Failed(*position),
    };
    (ending, error.state().to_string())
}

fn of_step<S, I>(error: StepError<S, I, u32>) -> Ending {
    match error {
        StepError::NoTransition(_) => Ending::Refused(0),
        StepError::UnexpectedEnd(_) => Ending::Unexpected,
        StepError::Action(_) => Ending::Failed(0),
    }
}

fn is_accepted(ending: &Ending) -> bool {
    *ending == Ending::Accepted
}

/// In two chunks in every way, and a byte at a time.
fn splits(text: &str) -> impl Iterator<Item = Vec<&[u8]>> {
    let bytes = text.as_bytes();
    (0..=bytes.len()).map(|at| vec![&bytes[..at], &bytes[at..]]).chain([bytes.chunks(1).collect()])
}

fn cases(chart: &Chart) -> impl Iterator<Item = (String, Log, (Ending, String))> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..60).map(move |_| {
        let (text, mut log) = (chart.random_input(&mut rng), Log::default());
        let outcome = chart.run(&text, &mut log);
        (text, log, outcome)
    })
}

type Streamed<'a> = &'a dyn Fn(&[&[u8]], &mut Log) -> Result<(), (Ending, String)>;
type Stepped<'a> = &'a dyn Fn(&str, &mut Log) -> Result<(), Ending>;

/// Only `feed` shows a pause, so those after the first `kept` joined calls are left out.
fn without_pauses(log: &Log, kept: usize) -> Vec<Call> {
    let mut shown = Log::default();
    let calls = log.joined().into_iter().enumerate();
    shown.calls = calls.filter(|(index, call)| *index < kept || *call != Call::Pause).map(|(_, call)| call).collect();
    shown.joined()
}

fn check_streams(chart: &Chart, run: Streamed<'_>) {
    for (text, expected, outcome) in cases(chart) {
        for chunks in splits(&text) {
            let mut log = Log::default();
            let error = run(&chunks, &mut log).err();
            let case = || format!("{chunks:?}\n{}", chart.spec("M"));
            let whole = &expected.calls;
            let expected = without_pauses(&expected, log.before_finish.unwrap_or(usize::MAX));
            assert_eq!(log.joined(), expected, "{}", case());
            assert_eq!(error.as_ref(), Some(&outcome).filter(|(ending, _)| !is_accepted(ending)), "{}", case());
            // Only the end of a chunk cuts a slice, or a string that breaks off.
            if !chart.has_strings && chunks.first().is_some_and(|first| first.is_empty()) {
                let slices = |calls: &[Call]| calls.iter().filter(|call| matches!(call, Call::Text(..))).count();
                assert_eq!(slices(&log.calls), slices(whole), "{}", case());
            }
        }
    }
}

fn check_steps(chart: &Chart, run: Stepped<'_>) {
    for (text, expected, (ending, _)) in cases(chart) {
        let mut log = Log::default();
        let found = run(&text, &mut log).err().unwrap_or(Ending::Accepted);
        assert_eq!(log.joined(), without_pauses(&expected, 0), "{text}\n{}", chart.spec("M"));
        assert_eq!(is_accepted(&found), is_accepted(&ending), "{text}\n{}", chart.spec("M"));
    }
}

macro_rules! steps {
    ($machine:ident, $chart:expr, $symbol:expr) => {
        check_steps(&$chart, &|text, log| {
            let mut machine = $machine::start(log).map_err(|_| Ending::Failed(0))?;
            for letter in text.chars() {
                let before = machine;
                machine.step(log, $symbol(letter)).inspect_err(|_| assert_eq!(machine, before)).map_err(of_step)?;
            }
            machine.finish(log).map_err(of_step)
        })
    };
}

macro_rules! streams {
    ($machine:ident, $chart:expr) => {
        for (text, expected, (ending, _)) in cases(&$chart) {
            let mut log = Log::default();
            let found = $machine::run(&mut log, &text).map_or_else(|error| of_feed(error).0, |()| Ending::Accepted);
            assert_eq!((log.joined(), found), (without_pauses(&expected, 0), ending), "{text}\n{}", $chart.spec("M"));
        }
        check_streams(&$chart, &|chunks, log| {
            let mut stream = $machine::stream();
            // The last is there to pause in, where no other is.
            for mut chunk in chunks.iter().copied().chain([&[][..]]) {
                loop {
                    let fed = stream.feed(log, chunk);
                    let used = fed.inspect_err(|_| assert!(stream.feed(log, "a").is_err())).map_err(of_feed)?;
                    if !stream.is_paused() {
                        assert_eq!(used, chunk.len());
                        break;
                    }
                    log.calls.push(Call::Pause);
                    chunk = &chunk[used..];
                }
            }
            log.before_finish = Some(log.joined().len());
            stream.finish(log).map_err(of_feed)
        })
    };
}

macro_rules! plain {
    ($machine:ident, $chart:expr) => {
        for (text, expected, (ending, _)) in cases(&$chart) {
            let stepped: Result<Vec<Call>, _> = $machine::new().transduce(text.chars()).collect();
            let mut streamed = Vec::new();
            let mut stream = $machine::stream();
            let fed = text.as_bytes().chunks(3).try_for_each(|chunk| stream.feed(chunk, |call| streamed.push(call)));
            let fed = fed.and_then(|()| stream.finish(|call| streamed.push(call)));
            let expected = is_accepted(&ending).then_some(expected.calls);
            assert_eq!(stepped.ok(), expected, "{text}\n{}", $chart.spec("M"));
            assert_eq!(fed.ok().map(|()| streamed), expected, "{text}\n{}", $chart.spec("M"));
        }
    };
}

include!("machines.rs");
