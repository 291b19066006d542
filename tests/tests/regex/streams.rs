//! Limits and errors of streams. Their matches are compared with the oracle in `differential`.

use std::io::{self, Read};

use automata_runtime::{StreamError, regex};

#[test]
fn a_reader_gives_owned_matches() {
    let input = "é 12 "
        .as_bytes()
        .chain(io::repeat(b' ').take(200_000))
        .chain("3".as_bytes())
        .chain("4".as_bytes());
    let matches: Vec<_> = regex!(r"\d+").find_in_reader(input).collect::<io::Result<_>>().unwrap();
    let matches: Vec<_> = matches.iter().map(|found| (found.start(), found.as_str())).collect();
    assert_eq!(matches, [(3, "12"), (200_006, "34")]);
}

#[test]
fn only_a_pending_match_counts_against_the_limit() {
    let mut stream = regex!(r#""[^"]*""#).stream().with_limit(100);
    for _ in 0..100 {
        assert_eq!(stream.feed(r#"plain text, "quoted", and more"#).unwrap().count(), 1);
    }
    let last = format!(r#""a" "{}"#, "b".repeat(100));
    assert_eq!(stream.feed(last).unwrap().map(|found| found.start()).collect::<Vec<_>>(), [3000]);
    let error = stream.feed("\"").unwrap_err();
    assert!(
        matches!(error, StreamError::PendingTooLong { offset: 3004, limit: 100, .. }),
        "{error}"
    );
    assert_eq!(stream.finish().unwrap_err(), error);
}

#[test]
fn malformed_text_is_an_error_after_the_matches_before_it() {
    let mut matches = regex!("a").find_in_reader(&b"a-\xFFa"[..]);
    assert_eq!(matches.next().unwrap().unwrap().range(), 0..1);
    assert_eq!(matches.next().unwrap().unwrap_err().to_string(), "invalid UTF-8 at byte 2");
    assert!(matches.next().is_none());

    for tail in [&b"\xC3"[..], b"\x80"] {
        let results: Vec<_> =
            regex!("a").find_in_reader(b"-a".chain(tail)).map(|result| result.is_ok()).collect();
        assert_eq!(results.last(), Some(&false));
    }
}

#[test]
fn a_finished_stream_takes_no_more() {
    let mut stream = regex!("$").stream();
    assert_eq!(stream.finish().unwrap().count(), 1);
    assert_eq!(stream.feed("a").unwrap_err(), StreamError::Finished);
}
