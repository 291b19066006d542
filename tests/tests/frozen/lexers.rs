//! Lexers with keywords of every kind, vector runs, the callbacks of logos, and a table.

mod generated {
    include!("v0_2/lexers.rs");
}

use automata_runtime::lexer::LexErrorKind;
use generated::{Moved, Query, Tabled};

#[test]
fn keywords_runs_callbacks_and_errors() {
    use Query::*;
    let line = "ſELECT * FROM /* a * b */ distinctrow, Current_Timestamp_UTC current_timestamp_utx \
                / 'it is' 12 13 #7 #300 --> --?\n";
    let error = |text: &str| Err(LexErrorKind::Custom(text.to_owned()));
    let mut expected = Vec::new();
    expected.extend([Select, Star, From, Distinct, Comma, Stamp].map(Ok));
    expected.extend([Name("current_timestamp_utx"), Slash, Quote, Words, Quote, Even].map(Ok));
    expected.extend([error("13"), Ok(Size(7)), error("#300"), Ok(Arrow), error("--"), error("?")]);

    let mut lexer = Query::lex(line);
    let items = lexer.by_ref().map(|item| item.map(|found| found.0).map_err(|e| e.into_kind()));
    assert_eq!(items.collect::<Vec<_>>(), expected);
    assert_eq!(lexer.state, 1);

    let mut stream = Query::stream();
    assert_eq!(stream.feed("sel").count(), 0);
    assert!(stream.feed("ect x").eq([Ok((Select, 0..6))]));
}

#[test]
fn the_interface_of_logos() {
    let expected = [Ok(Moved::Number), Err(()), Ok(Moved::Word)];
    assert!(Moved::lexer("80 8a").eq(expected));
}

#[test]
fn tokens_that_a_table_reads() {
    let expected = [(Tabled::Long, 0..10), (Tabled::Space, 10..11), (Tabled::Long, 11..20)];
    assert!(Tabled::lex(b"babbbbbbbb aaaaaaaaa").eq(expected.map(Ok)));
}
