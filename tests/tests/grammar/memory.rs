//! The limit on a parse's memory, and what each parser needs.

use automata_runtime::grammar::{ParseError, Tree};

automata_runtime::automata! {
    grammar Predictive { S = A*; A = '(' A* ')' | 'a'; }
    #[allow(conflicts)]
    grammar Paths { S = A* B; A = 'a' | "\\(a\\)"; B = A? ; }
    grammar Lr { S = S A | A; A = '(' S ')' | 'a'; }
    grammar Earley { S = S A | A; A = '(' S ')' | 'a' | "a"; }
    grammar Tokens { skip ' '; S = A*; A = '(' A* ')' | 'a'; }
    grammar Text { S = S? "[^\"]*" '"' "[^\"]*" '"' | "x*" '(' S ')'; }
}

/// The least limit, to within a third, that a parse keeps to.
fn need<R>(
    parse: for<'a> fn(&'a str, usize) -> Result<Tree<'a, R>, ParseError>,
    input: &str,
) -> usize {
    let mut limit = input.len();
    loop {
        match parse(input, limit) {
            Ok(tree) => {
                assert!(tree == parse(input, usize::MAX).unwrap());
                return limit;
            }
            Err(error) => assert!(error.is_past_limit(), "{error}"),
        }
        limit += limit / 3;
    }
}

#[test]
fn passing_the_limit_is_an_error_with_every_parser() {
    let input = "a(a)".repeat(2_000);
    let needs = [
        need(Predictive::parse_with_limit, &input),
        need(Paths::parse_with_limit, &input),
        need(Lr::parse_with_limit, &input),
        need(Earley::parse_with_limit, &input),
        need(Tokens::parse_with_limit, &input),
    ];
    let per_byte = needs.map(|need| need / input.len());
    assert!(
        per_byte.iter().zip([25, 25, 60, 170, 40]).all(|(&need, most)| (8..most).contains(&need)),
        "{per_byte:?}"
    );
    let error = Earley::parse_with_limit(&input, 1000).unwrap_err();
    assert_eq!(error.to_string(), "parsing needs more than the limit of 1000 bytes of memory");
    assert!(!Earley::parse_with_limit("a)", 10_000).unwrap_err().is_past_limit());
    assert!(Predictive::parse_with_limit(&"(".repeat(10_000), 10_000).unwrap_err().is_past_limit());
}

#[test]
fn earley_keeps_nothing_of_text_that_makes_no_node() {
    let input = format!("a\"{}\"", "b".repeat(200_000));
    assert_eq!(Text::parse_with_limit(&input, 150_000).unwrap().root().span(), 0..input.len());
}
