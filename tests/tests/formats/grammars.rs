//! Plain grammars in the notation of other books and tools.

use automata_compiler::Format;

use crate::*;

const CLEAN: &str = "S -> aSb | ε";

fn rules(text: &str) -> String {
    load(text).write(Format::Textbook).unwrap()
}

#[test]
fn other_glyphs_arrows_and_comments_give_the_same_grammar() {
    for text in [
        "S -> aSb ∣ ɛ",
        "S -> aSb｜𝜀",
        "S -> aSbǀ𝜆",
        "S -> aSb\n  │ \\varepsilon",
        "S => aSb | ε",
        "S ⇒ aSb, S ⇒ ε",
        "S -> aSb | ε //pairs, T -> c",
        "S -> aSb; // it's one more\nS -> ; /* none */",
    ] {
        assert_eq!(rules(text), rules(CLEAN), "{text}");
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
    for (text, cause, culprit) in [
        ("S -> aSb | ∈", "is read as ε", "∈"),
        ("S -> aSb | Є", "is read as ε", "Є"),
        ("S -> aSb; # one more\nS -> ε; # Done", "as a comment", "# one more"),
        ("S -> aSb | ε #the base case", "as a comment", "#the base case"),
    ] {
        assert_eq!(rules(text), rules(CLEAN), "{text}");
        assert_warned(text, cause, culprit);
    }
}

#[test]
fn notation_that_is_read_as_terminals_gets_a_warning() {
    for (text, cause, culprit) in [
        ("S -> a/b/c", "not as `|`", "/"),
        ("S -> A | b\nA -> aA / a", "not as `|`", "/"),
        ("N -> D+\nD -> 0 | 1", "EBNF", "+"),
        ("S -> (ab)* c", "EBNF", "*"),
        ("list -> item { sep item }\nitem -> a\nsep -> ,", "EBNF", "{"),
        ("S -> aS | e", "not as ε", "e"),
        ("S -> aS | null", "not as ε", "null"),
        ("S -> aS | @", "not as ε", "@"),
        ("S -> aS | #", "not as ε", "#"),
        ("S -> a?b", "EBNF", "?"),
        ("<n> ::= <d>{<d>}\n<d> ::= 0", "EBNF", "{"),
        ("S -> (a|b)c", "group", "("),
        ("D -> [0-9]", "range", "[0-9]"),
        ("D -> x[_a-z]", "range", "[_a-z]"),
        ("D -> a-z | _", "range", "a-z"),
        ("D -> 0 | 1 | ... | 9", "range", "..."),
        ("D -> 0 | 1 | ...", "range", "..."),
        ("D -> '0' … '9'", "range", "…"),
        ("S -> a || b", "between two bars", "||"),
        ("S -> aSb | €", "not as ε", "€"),
        ("S -> ε | aSb # a^n b^n", "not as a comment", "#"),
        ("S -> a #1", "not as a comment", "#"),
        ("S -> a -- base case", "not as a comment", "--"),
        ("D -> 'a'..'c'", "includes its end", "'a'..'c'"),
    ] {
        assert_warned(text, cause, culprit);
    }
}

#[test]
fn textbook_uses_of_the_same_signs_get_none() {
    for (text, word) in [
        ("E -> E+T | T\nT -> T*F | T/F | F\nF -> (E) | a", "a+(a/a)*a"),
        ("E -> E / E\nE -> a", "a/a"),
        ("E -> F E'\nE' -> / F E'\nE' -> ε\nF -> a", "a/a"),
        ("L -> c | d | e", "e"),
        ("S -> {S}S | ε", "{}"),
        ("S -> a#b", "a#b"),
        ("S -> A # A | #ab\nA -> a", "a#a"),
        ("Expr -> Expr # Term | Term\nTerm -> a", "a#a"),
        ("S -> SS+ | SS* | a", "aa+a*"),
        ("R -> R* | (R)* | R+R | a", "(a)*+a"),
        ("E -> [E-T] | a-b | E % id\nT -> a", "[a-b-a]"),
        ("P -> ( | ) | + | * | /", "/"),
        ("S -> x∈y | x, y => S", "x,y=>x∈y"),
        ("S -> '∣' \"# not prose // here\" | '∈' | \"||\" | '...'", "∣# not prose // here"),
        ("<a=> ::= <b # long name>\n<b # long name> ::= 'a'..='c'", "c"),
    ] {
        assert_eq!(warnings(text), [""; 0], "{text}");
        assert!(accepts(&load(text), word), "{text}");
    }
}

#[test]
fn a_near_miss_of_a_format_is_named() {
    assert_refused("a : b | c ;\nb : 'x' ;\n", "`:` is not read as a rule's arrow", ":");
    assert_refused("/* sums */\ne\n  : e '+' t { $$ = $1; }\n  | t\n  ;\n", "`:` is not", ":");
    assert_refused("digit = a | b;\n", "`=` is not", "=");
    assert_refused("%token N\n%%\ne : N ;\n", "yacc", "%token N");
    assert_refused("# Even\ndfa A {\n  start p;\n  p { 'a' => p }\n}\n", "with `//`", "# Even");
    assert_refused("#x\nlanguage A = \"a\";\n", "with `//`", "#x");
    assert_refused("S -> aS | b\nS => aS => ab\n", "expected a rule", "S => aS => ab");
    assert_refused("Task: even;;\nstate;a;b\n->*p;p;z\n", "`z` has no row", "z");
    assert_eq!(fact(&load("dfa A { start s; accept s; s { 'a' => s,\n_ => s } }"), "kind"), "dfa");
}

#[test]
fn jumbled_signs_are_read_or_refused_at_a_real_place() {
    let mut rng = fastrand::Rng::with_seed(10);
    let pieces: Vec<&str> =
        "S~E'~a~é~0~ ~ ~\n~|~∣~'~\"~<~>~<é>~#~/~*~+~?~[~]~(~)~-~..~…~:~;~,~->~=>~∈~word~out~_"
            .split('~')
            .collect();
    for _ in 0..6000 {
        let head =
            ["S -> ", "<é> ::= a\nE' -> ", "state,", "|state|a|\n|-|-|\n|", ""][rng.usize(..5)];
        let tail: String =
            (0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        assert_has_real_places(&format!("{head}{tail}{}", ["", "\n->p,p,0"][rng.usize(..2)]));
    }
}

#[test]
fn long_lines_of_doubtful_signs_are_read_in_good_time() {
    for piece in [" #", "[", "a+", "/", "(|", "<", "[\t", "'", "a)+"] {
        let text = format!("S -> a{}]", piece.repeat(50_000));
        assert!(warnings(&text).len() < 4, "{piece}");
    }
}

#[test]
fn a_slash_parts_alternatives_where_it_can_be_no_terminal() {
    for text in [
        "S -> aS / b // or/and",
        "S -> aS/T\nT -> b/bT'\nT' -> ε",
        "S -> aS\n  / b",
        "S -> Ab\nA -> aA / λ",
    ] {
        assert_equal(&load(text), &regex("a*b"), text);
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
    assert_equal(&load("S -> a / b"), &regex("a/b"), "");
    assert_equal(&load_lists("S -> a / '/' / e"), &regex("[a/]?"), "");
}

#[test]
fn a_semicolon_that_the_last_rule_lacks_may_be_a_terminal() {
    let text = "line -> go name ;\nline -> stop ;\nname -> x";
    assert_equal(&load(text), &regex("gox;|stop;"), "");
    assert_warned(text, "is a terminal", ";");
    assert_equal(&load("S -> aA ;\nA -> bB ;\nB -> c"), &regex("abc"), "");
}

#[test]
fn the_first_left_side_may_be_several_symbols() {
    let machine = load("CB -> BC\nS -> aSBC | aBC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc");
    assert_eq!([fact(&machine, "type"), fact(&machine, "start")], ["1", "S"]);
    assert!(accepts(&machine, "aabbcc") && !accepts(&machine, "abcabc"));
    assert_eq!(fact(&load("TOP -> S S\nS -> a"), "start"), "TOP");
}

#[test]
fn a_grammar_may_be_a_tuple() {
    let texts = [
        "G = (V, T, P, S)\nV = {S, A}\nT = {a, b}\nP = { A → aA | ε,\n  S → Ab }",
        "G = ({A, S}, {a, b}, {A -> aA, A -> λ, S -> Ab}, S)",
        "G = ({a, b}, {A, X}, X, P) where\nP: A -> aA | ε\nX -> Ab",
        "G = (N, Σ, R, S), where N = {E, A}, Σ = {a, b}, S = E\nR = {\n  A -> aA | ε\n  E -> Ab\n}",
        "G = ({P, A}, {a, b}, R, P)\nA -> aA | ε\nP -> Ab",
        "start: B\nA -> aA | ε\nB -> Ab",
    ];
    for text in texts {
        assert_equal(&load(text), &regex("a*b"), text);
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
    assert_equal(&load("V = {S}\nT = {A, B}\nS -> AS | B"), &regex("A*B"), "");
    for text in [
        "T -> aT | '{' P\nP -> ',' | '→' | 'a'..='z'",
        "<a b> ::= x <a b> | 'Y'",
        "<a=> ::= P\nP ::= b",
    ] {
        let written = load(text).write(automata_compiler::Format::Tuple).unwrap();
        assert_equal(&load(&written), &load(text), &written);
    }
}
