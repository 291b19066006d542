//! Checks the generated machines in `machines.rs` against their models.

mod model;

use automata_runtime::machine::{ErrorKind, Error};
use automata_runtime::{VectorLevel, limit_vector_level};
use fastrand::Rng;
use model::{Model, Trace, Writes};

/// Calls `check` with inputs whose lengths straddle every block size, at every vector level.
fn for_inputs(model: &Model, mut check: impl FnMut(&[u32], &[u8], &Trace, Vec<&[u8]>)) {
    let rng = &mut Rng::with_seed(7);
    for level in [VectorLevel::Best, VectorLevel::Avx2, VectorLevel::Sse4, VectorLevel::Baseline] {
        limit_vector_level(level);
        for length in [0, 1, 2, 7, 8, 9, 17, 63, 64, 130, 330, 600, 1100, 1100, 5300] {
            let symbols = model.input(rng, length);
            let bytes = model.encode(&symbols);
            let (mut chunks, mut rest) = (Vec::new(), &bytes[..]);
            let longest = [2, 40, 3000][rng.usize(..3)];
            while !rest.is_empty() {
                chunks.push(rest.split_off(..rng.usize(..=longest).min(rest.len())).unwrap());
            }
            check(&symbols, &bytes, &model.trace(&symbols), chunks);
        }
    }
}

/// The symbol that was refused and its offset, or for an end that is not allowed only the offset.
fn fault<S, I: Into<u32>>(error: Error<S, I>) -> (Option<u32>, usize) {
    let position = error.position();
    match error.into_kind() {
        ErrorKind::NoTransition(symbol) => (Some(symbol.into()), position),
        ErrorKind::UnexpectedEnd => (None, position),
        _ => panic!("the input is valid"),
    }
}

fn expected_fault(model: &Model, symbols: &[u32], trace: &Trace) -> (Option<u32>, usize) {
    (symbols.get(trace.symbols_read).copied(), model.encode(&symbols[..trace.symbols_read]).len())
}

macro_rules! whole {
    (char, $bytes:expr) => { str::from_utf8($bytes).unwrap() };
    (u8, $bytes:expr) => { $bytes };
}

macro_rules! acceptor {
    ($name:ident, $input:tt, $model:expr) => {{
        let (model, name) = ($model, stringify!($name));
        for_inputs(&model, |symbols, bytes, trace, chunks| {
            let accepted = model.run(symbols).is_some();
            assert_eq!($name::accepts(whole!($input, bytes)), accepted, "{name}");
            let mut machine = $name::new();
            let steps = symbols.iter().take_while(|&&s| machine.step(s.try_into().unwrap()).is_ok()).count();
            assert_eq!((steps, machine.state() as usize), (trace.symbols_read, trace.state), "{name}");
            assert_eq!(format!("{:?}", machine.state()), format!("S{}", trace.state), "{name}");
            assert_eq!(machine.is_accepting(), model.accepts[trace.state], "{name}");
            let mut stream = $name::stream();
            chunks.iter().for_each(|chunk| _ = stream.feed(chunk));
            let expected = if steps == symbols.len() { Ok(accepted) } else { Err(expected_fault(&model, symbols, trace)) };
            assert_eq!(stream.finish().map_err(fault), expected, "{name}");
        });
    }};
}

macro_rules! transducer {
    ($name:ident, $input:tt, $model:expr) => {{
        let (model, name) = ($model, stringify!($name));
        for_inputs(&model, |symbols, bytes, trace, chunks| {
            let expected = model.run(symbols).map(|output| model.encode(&output)).ok_or(expected_fault(&model, symbols, trace));
            assert_eq!($name::translate(whole!($input, bytes)).map(Vec::from).map_err(fault), expected, "{name}");
            let input = whole!($input, bytes);
            let borrowing = $name::translate_cow(input).map_err(fault);
            assert_eq!(matches!(borrowing, Ok(std::borrow::Cow::Borrowed(_))), expected.as_deref() == Ok(bytes), "{name}");
            assert_eq!(borrowing.map(|output| Vec::from(output.into_owned())), expected, "{name}");
            let stepped = $name::new().transduce(symbols.iter().map(|&s| s.try_into().unwrap()));
            assert_eq!(stepped.flatten().map(u32::from).collect::<Vec<_>>(), trace.output, "{name}");
            let (mut stream, mut written) = ($name::stream(), Vec::<u8>::new());
            chunks.iter().for_each(|chunk| _ = stream.feed(chunk, |piece| written.extend::<&[u8]>(piece.as_ref())));
            let ended = stream.finish(|piece| written.extend::<&[u8]>(piece.as_ref()));
            assert_eq!((written, ended.err().map(fault)), (model.encode(&trace.output), expected.err()), "{name}");
        });
    }};
}

include!("machines.rs");
