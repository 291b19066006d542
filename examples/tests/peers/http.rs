use automata_runtime::machine::FeedError;
use examples::http::{Body, Chunked, Field, Head, HeadParser, Request, TooLarge};
use fastrand::Rng;
use httparse::Status;

use crate::{mixture, splits};

#[derive(Debug, Default, PartialEq)]
struct Owned {
    method: Vec<u8>,
    target: Vec<u8>,
    version: u8,
    field: [Vec<u8>; 2],
    fields: Vec<[Vec<u8>; 2]>,
}

impl Head<'_> for Owned {
    fn method(&mut self, part: &[u8]) {
        self.method.extend(part);
    }

    fn target(&mut self, part: &[u8]) {
        self.target.extend(part);
    }

    fn version(&mut self, minor: u8) {
        self.version = minor;
    }

    fn name(&mut self, part: &[u8]) {
        self.field[0].extend(part);
    }

    fn value(&mut self, part: &[u8]) {
        self.field[1].extend(part);
    }

    fn end_field(&mut self) -> Result<(), TooLarge> {
        let [name, value] = std::mem::take(&mut self.field);
        self.fields.push([name, value.trim_ascii().into()]);
        Ok(())
    }
}

/// Changes, adds or drops a byte of every other input.
fn damage(rng: &mut Rng, input: &mut Vec<u8>) {
    let (at, byte) = (rng.usize(..input.len()), rng.choice(*b" \t\r\n:;(a0\0\x7F").unwrap());
    match rng.u8(..6) {
        0 => input[at] = byte,
        1 => input.insert(at, byte),
        2 => _ = input.remove(at),
        _ => {}
    }
}

fn random_head(rng: &mut Rng) -> Vec<u8> {
    let line_end = |rng: &mut Rng| rng.choice(["\r\n", "\r\n", "\n"]).unwrap();
    let method = rng.choice(["GET", "POST", "\r\nM-SEARCH"]).unwrap();
    let target = rng.choice(["/", "*", "/a/longer/path?with=a%20query&more"]).unwrap();
    let mut head =
        format!("{method} {target} HTTP/1.{}{}", rng.u8(..2), line_end(rng)).into_bytes();
    for _ in 0..rng.usize(..4) {
        head.extend(rng.choice(["Host:", "X-~_1:", "Upgrade-Insecure-Requests:"]).unwrap().bytes());
        head.extend(mixture(rng, &[b" ", b" ", b"\t", b"a", b"\xE9", b"text/html, */*;q=0.8"], 5));
        head.extend(line_end(rng).bytes());
    }
    head.extend(line_end(rng).bytes());
    damage(rng, &mut head);
    // So that no damage leaves it undecided.
    head.extend(b"\r\n\r\n\r\nbody");
    head
}

fn head_by_httparse(input: &[u8]) -> Option<(usize, Owned)> {
    let mut headers = [httparse::EMPTY_HEADER; 16];
    let mut request = httparse::Request::new(&mut headers);
    let length = request.parse(input).ok()?.unwrap();
    let fields = request.headers.iter().map(|header| [header.name.into(), header.value.into()]);
    let head = Owned {
        method: request.method?.into(),
        target: request.path?.into(),
        version: request.version?,
        fields: fields.collect(),
        ..Owned::default()
    };
    Some((length, head))
}

fn head_by_machine(chunks: &[&[u8]]) -> Option<(usize, Owned)> {
    let mut head = Owned::default();
    let mut stream = HeadParser::stream();
    for &chunk in chunks {
        if !stream.is_paused() {
            stream.feed(&mut head, chunk).ok()?;
        }
    }
    stream.finish(&mut head).unwrap();
    Some((stream.position(), head))
}

#[test]
fn a_head_agrees_with_httparse() {
    let rng = &mut Rng::with_seed(3);
    let mut refused = 0;
    for _ in 0..600 {
        let input = random_head(rng);
        let expected = head_by_httparse(&input);
        refused += usize::from(expected.is_none());
        for chunks in splits(&input) {
            assert_eq!(head_by_machine(&chunks), expected, "{}", input.escape_ascii());
        }
        let mut room = [Field::default(); 16];
        let mut request = Request::new(&mut room);
        let length = request.parse(&input).ok().flatten();
        let fields =
            request.fields().iter().map(|field| [field.name.to_vec(), field.value.to_vec()]);
        assert_eq!(
            length.map(|length| (length, fields.collect())),
            expected.map(|(length, head)| (length, head.fields))
        );
    }
    assert!((50..300).contains(&refused), "{refused}");
}

#[test]
fn what_is_too_large_is_refused_with_its_place() {
    let mut room = [Field::default(); 1];
    let error =
        Request::new(&mut room).parse(b"GET / HTTP/1.1\r\nA: 1\r\nB: 2\r\n\r\n").unwrap_err();
    assert_eq!(
        error.to_string(),
        "`end_field()` failed in state Value at position 26: the message is too large"
    );
    let error =
        Chunked::stream().feed(&mut Body::new(|_: &[u8]| {}), "10000000000000000").unwrap_err();
    assert!(matches!(error, FeedError::Action { position: 16, cause } if cause.error == TooLarge));
}

/// httparse reads the size lines and the trailer. It also takes an empty size, and controls in an
/// extension, which the RFC does not.
fn body_by_httparse(input: &[u8]) -> Option<(usize, Vec<u8>)> {
    let (mut at, mut content) = (0, Vec::new());
    loop {
        let Ok(Status::Complete((length, size))) = httparse::parse_chunk_size(&input[at..]) else {
            return None;
        };
        let line = &input[at..at + length - 2];
        let has_control = line.iter().any(|&byte| byte != b'\t' && byte.is_ascii_control());
        (input[at].is_ascii_hexdigit() && !has_control).then_some(())?;
        at += length;
        if size == 0 {
            break;
        }
        let (data, rest) = input[at..].split_at_checked(size as usize)?;
        rest.starts_with(b"\r\n").then_some(())?;
        content.extend(data);
        at += data.len() + 2;
    }
    let (length, _) =
        httparse::parse_headers(&input[at..], &mut [httparse::EMPTY_HEADER; 4]).ok()?.unwrap();
    Some((at + length, content))
}

fn body_by_machine(chunks: &[&[u8]]) -> Option<(usize, Vec<u8>)> {
    let mut content = Vec::new();
    let mut body = Body::new(|part: &[u8]| content.extend(part));
    let mut stream = Chunked::stream();
    for chunk in chunks {
        if !stream.is_paused() {
            stream.feed(&mut body, chunk).ok()?;
        }
    }
    stream.finish(&mut body).ok()?;
    Some((stream.position(), content))
}

#[test]
fn a_chunked_body_agrees_with_httparse() {
    let rng = &mut Rng::with_seed(4);
    let mut refused = 0;
    for _ in 0..600 {
        let mut input = Vec::new();
        for _ in 0..rng.usize(1..4) {
            let size = rng.usize(1..40);
            let extension = rng.choice(["", "", " ", ";a=b", "\t; c"]).unwrap();
            input.extend(format!("{size:X}{extension}\r\n").bytes());
            input.extend((0..size).map(|_| rng.choice(*b"\r\nz\xFF").unwrap()));
            input.extend(b"\r\n");
        }
        damage(rng, &mut input);
        input.extend(
            rng.choice(["0\r\n\r\nnext", "00;z\r\nExpires: never\r\n\r\n"]).unwrap().bytes(),
        );
        let expected = body_by_httparse(&input);
        refused += usize::from(expected.is_none());
        for chunks in splits(&input) {
            assert_eq!(body_by_machine(&chunks), expected, "{}", input.escape_ascii());
        }
    }
    assert!((50..300).contains(&refused), "{refused}");
}
