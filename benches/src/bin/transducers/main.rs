//! The machines of `examples`, each beside the crate that people use for its job.
//!
//! An argument picks the races whose names have it.

#[path = "../../../../examples/tests/peers/lock_by_hand.rs"]
mod lock_by_hand;
mod terminal;
mod texts;

use std::borrow::Cow;
use std::hint::black_box;

use benches::race;
use examples::csv::{Csv, Fields};
use examples::http::{Field, Request};
use examples::keypad::{Keypad, Lock, LockState};
use fastrand::Rng;

automata_runtime::automata! {
    mealy Json = replace {
        "\"" => "\\\"", "\\" => "\\\\",
        "\x00" => "\\u0000", "\x01" => "\\u0001", "\x02" => "\\u0002", "\x03" => "\\u0003",
        "\x04" => "\\u0004", "\x05" => "\\u0005", "\x06" => "\\u0006", "\x07" => "\\u0007",
        "\x08" => "\\b",     "\x09" => "\\t",     "\x0A" => "\\n",     "\x0B" => "\\u000b",
        "\x0C" => "\\f",     "\x0D" => "\\r",     "\x0E" => "\\u000e", "\x0F" => "\\u000f",
        "\x10" => "\\u0010", "\x11" => "\\u0011", "\x12" => "\\u0012", "\x13" => "\\u0013",
        "\x14" => "\\u0014", "\x15" => "\\u0015", "\x16" => "\\u0016", "\x17" => "\\u0017",
        "\x18" => "\\u0018", "\x19" => "\\u0019", "\x1A" => "\\u001a", "\x1B" => "\\u001b",
        "\x1C" => "\\u001c", "\x1D" => "\\u001d", "\x1E" => "\\u001e", "\x1F" => "\\u001f",
    };
}

/// Each job gives a checksum of all that it found.
type Job<'a> = &'a mut dyn FnMut() -> u64;

fn report(name: &str, peer_name: &str, size: usize, ours: Job<'_>, peer: Job<'_>) {
    if std::env::args().nth(1).is_some_and(|wanted| !name.contains(&wanted)) {
        return;
    }
    let [ours, peer] = race(&mut [ours, peer])[..] else { unreachable!() };
    assert_eq!(ours.result, peer.result, "{name}");
    let (speed, peer_speed) = (ours.throughput(size), peer.throughput(size));
    println!(
        "{name:<30} {speed:>6.0} {peer_speed:>6.0} {:>6.2}x  {peer_name}",
        ours.ratio_to(peer)
    );
}

fn mix(sum: u64, value: u64) -> u64 {
    sum.rotate_left(5) ^ value
}

/// Stands for a slice, at a cost that does not grow with it.
fn sample(bytes: &[u8]) -> u64 {
    (bytes.len() as u64) << 8 | u64::from(bytes.last().copied().unwrap_or(0))
}

fn many(rng: &mut Rng, make: impl Fn(&mut Rng) -> String) -> (Vec<String>, usize) {
    let all: Vec<String> = (0..4000).map(|_| make(rng)).collect();
    let size = all.iter().map(String::len).sum();
    (all, size)
}

fn http(name: &str, (heads, size): &(Vec<String>, usize)) {
    let ours = &mut || {
        let mut room = [Field::default(); 32];
        black_box(heads).iter().fold(0, |sum, head| {
            let mut request = Request::new(&mut room);
            let length = request.parse(head.as_bytes()).expect("a head").expect("all of it");
            let fields =
                request.fields().iter().map(|field| sample(field.name) + sample(field.value));
            fields.fold(sum + length as u64 + sample(request.method) + sample(request.target), mix)
        })
    };
    report(name, "httparse", *size, ours, &mut || {
        let mut room = [httparse::EMPTY_HEADER; 32];
        black_box(heads).iter().fold(0, |sum, head| {
            let mut request = httparse::Request::new(&mut room);
            let length = request.parse(head.as_bytes()).expect("a head").unwrap();
            let [method, target] =
                [request.method, request.path].map(|part| sample(part.unwrap_or("").as_bytes()));
            let fields = request
                .headers
                .iter()
                .map(|field| sample(field.name.as_bytes()) + sample(field.value));
            fields.fold(sum + length as u64 + method + target, mix)
        })
    });
}

/// Sums the length of each field.
#[derive(Default)]
struct Lengths {
    field: u64,
    sum: u64,
}

impl Fields<'_> for Lengths {
    fn text(&mut self, part: &[u8]) {
        self.field += part.len() as u64;
    }

    fn end_field(&mut self) {
        self.sum = mix(self.sum, std::mem::take(&mut self.field));
    }

    fn end_record(&mut self) {
        self.end_field();
        self.sum += 1;
    }
}

/// The same, but it copies each record as csv-core does.
#[derive(Default)]
struct Copies {
    record: Vec<u8>,
    lengths: Lengths,
}

impl Fields<'_> for Copies {
    fn text(&mut self, part: &[u8]) {
        self.record.extend_from_slice(part);
        self.lengths.text(part);
    }

    fn end_field(&mut self) {
        self.lengths.end_field();
    }

    fn end_record(&mut self) {
        black_box(&mut self.record).clear();
        self.lengths.end_record();
    }
}

fn read_csv<'a, F: Fields<'a> + Default>(text: &'a str) -> F {
    let mut fields = F::default();
    Csv::run(&mut fields, black_box(text)).expect("a total machine");
    fields
}

fn csv(text: &str) {
    let mut reader = csv_core::Reader::new();
    let peer = &mut || {
        let (mut output, mut ends) = ([0; 1024], [0; 16]);
        let (mut input, mut sum) = (black_box(text).as_bytes(), 0);
        reader.reset();
        while !input.is_empty() {
            let (_, read, _, count) = reader.read_record(input, &mut output, &mut ends);
            let mut start = 0;
            for &end in &ends[..count] {
                sum = mix(sum, (end - start) as u64);
                start = end;
            }
            sum += 1;
            input = &input[read..];
        }
        sum
    };
    report("CSV, slices", "csv-core", text.len(), &mut || read_csv::<Lengths>(text).sum, peer);
    report(
        "CSV, copied",
        "csv-core",
        text.len(),
        &mut || read_csv::<Copies>(text).lengths.sum,
        peer,
    );
}

fn percent((urls, size): &(Vec<String>, usize)) {
    let ours = &mut || {
        black_box(urls).iter().fold(0, |sum, url| {
            let mut decoded = Vec::with_capacity(url.len());
            examples::percent::decode(url.as_bytes(), |piece| decoded.extend_from_slice(piece));
            mix(sum, sample(black_box(&decoded)))
        })
    };
    report("Percent-decoding", "percent-encoding", *size, ours, &mut || {
        black_box(urls).iter().fold(0, |sum, url| {
            let decoded = Cow::from(percent_encoding::percent_decode_str(url));
            mix(sum, sample(black_box(&decoded)))
        })
    });
}

fn json(name: &str, (strings, size): &(Vec<String>, usize)) {
    let (mut text, mut bytes) = (String::new(), Vec::new());
    let ours = &mut || {
        black_box(strings).iter().fold(0, |sum, string| {
            text.clear();
            text.push('"');
            Json::translate_into(string, &mut text).expect("a total machine");
            text.push('"');
            mix(sum, sample(black_box(text.as_bytes())))
        })
    };
    report(&format!("JSON, {name}, appended"), "serde_json", *size, ours, &mut || {
        black_box(strings).iter().fold(0, |sum, string| {
            bytes.clear();
            serde_json::to_writer(&mut bytes, string).expect("a string");
            mix(sum, sample(black_box(&bytes)))
        })
    });
    let each = |escape: fn(&str) -> usize| {
        black_box(strings).iter().map(|string| escape(string) as u64).fold(0, mix)
    };
    let peer = &mut || {
        each(|string| black_box(serde_json::to_string(string).expect("a string")).len() - 2)
    };
    let owned =
        &mut || each(|string| black_box(Json::translate(string).expect("a total machine")).len());
    report(&format!("JSON, {name}, owned"), "serde_json", *size, owned, peer);
    let borrowed = &mut || {
        each(|string| black_box(Json::translate_cow(string).expect("a total machine")).len())
    };
    report(&format!("JSON, {name}, Cow"), "serde_json", *size, borrowed, peer);
}

fn lock(rng: &mut Rng) {
    let events = lock_by_hand::random_events(rng, 200_000);
    let ours = &mut || {
        let mut keypad = Keypad::new(black_box(&lock_by_hand::CODE));
        let mut lock = Lock::new();
        black_box(&events).iter().fold(0, |sum, &event| {
            let Ok(()) = lock.step(&mut keypad, event);
            mix(sum, lock.state() as u64 + u64::from(keypad.is_bolted))
        })
    };
    report("Keypad lock (events)", "a match by hand", events.len(), ours, &mut || {
        let mut keypad = Keypad::new(black_box(&lock_by_hand::CODE));
        let mut state = LockState::Idle;
        black_box(&events).iter().fold(0, |sum, &event| {
            state = lock_by_hand::step(state, &mut keypad, event);
            mix(sum, state as u64 + u64::from(keypad.is_bolted))
        })
    });
}

fn main() {
    let rng = &mut Rng::with_seed(1);
    println!("{:<30} {:>6} {:>6} {:>7}", "Millions a second", "ours", "peer", "ratio");
    http("HTTP, a browser's head", &many(rng, texts::browser_head));
    http("HTTP, a short head", &many(rng, texts::short_head));
    for (name, text) in
        [("VT500, logs", texts::log(rng)), ("VT500, dense escapes", texts::dense_escapes(rng))]
    {
        let text = text.as_bytes();
        report(name, "vte", text.len(), &mut || terminal::ours(black_box(text)), &mut || {
            terminal::peer(black_box(text))
        });
    }
    csv(&texts::table(rng));
    percent(&many(rng, texts::url));
    json("1 in 5 escaped", &many(rng, |rng| texts::short_string(rng, 5)));
    json("all escaped", &many(rng, |rng| texts::short_string(rng, 1)));
    lock(rng);
}
