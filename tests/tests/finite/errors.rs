//! Each fault of a spec is reported once, at the guilty tokens.

use automata_compiler::{Diagnostic, Generator, Source};

/// Each message after the text that it points at.
fn messages(spec: &str) -> Vec<String> {
    let line = |diagnostic: &Diagnostic| {
        let (cause, culprit) = tests::cause_and_culprit(diagnostic);
        format!("{culprit} <- {cause}")
    };
    match Generator::new().source(Source::text("test", format!("/**/ {spec}"))).generate() {
        Ok(generated) => generated.warnings.iter().map(line).collect(),
        Err(error) => error.diagnostics().iter().map(line).collect(),
    }
}

#[track_caller]
fn check(spec: &str, expected: &[&str]) {
    let found = messages(spec);
    let agree = found.len() == expected.len()
        && found.iter().zip(expected).all(|(found, expected)| found.starts_with(expected));
    assert!(agree, "{found:#?}");
}

#[test]
fn all_the_faults_of_a_spec_come_at_once() {
    check(
        "dfa A { accept idle, bussy; idle { 'a'..='f' => busy, 'x' | 'c' => idel } busy {} }
         moore B -> u8 { start s; s { _ => s } }
         language C = D | 'x'; language D = star(C); language E = A | Cc;
         language F = \"(\" | \"[b-a]\"; language G = A & F; assert A accepts \"zz\";",
        &[
            "A <- this machine has no start state\nhelp: add a line such as `start idle;`",
            "bussy <- unknown state `bussy`\nhelp: did you mean `busy`?",
            "'x' | 'c' <- this arm overlaps an earlier one: both read 'c'",
            "idel <- unknown state `idel`\nhelp: did you mean `idle`?",
            "s <- state `s` has no output",
            "C <- `C` is defined in terms of itself, by way of `D`",
            "Cc <- unknown machine `Cc`\nhelp: did you mean `C`?",
            "\"(\" <- ",
            "\"[b-a]\" <- ",
        ],
    );
}

#[test]
fn a_table_is_checked_against_its_kind() {
    let cases = [
        ("dfa M { start a, b; a {} b {} }", "b <- only an `nfa` can have several start states"),
        ("dfa M { start a; a { empty => a } }", "empty <- only an `nfa` can move without reading"),
        ("dfa M { start a; a { 'x' => a | a } }", "| <- only an `nfa` can move to several states"),
        ("dfa M { start a; a {} a {} }", "a <- state `a` is declared twice"),
        ("dfa M { start a; a { _ => a, _ => a } }", "_ <- this state already has a `_` arm"),
        ("dfa M { start a; a { 'x' => a / 1 } }", "1 <- an acceptor has no output"),
        ("dfa M { start a; a { b'x' => a } }", "b'x' <- expected a character"),
        ("dfa M(u8) { start a; a { 256 => a } }", "256 <- expected a byte"),
        ("dfa M { start a; a { 'z'..='a' => a } }", "'z'..='a' <- this range is empty"),
        (
            "dfa M { alphabet 'a'; start a; a { 'b' => a } }",
            "'b' <- 'b' is not in the declared alphabet",
        ),
        (
            "dfa M(u8) { total; start a; a { ..255 => a } }",
            "a <- state `a` has no transition for b'\\xff'",
        ),
        (
            "dfa M(E) { total; start a; a { X => b, Y => b } b { X => a } }",
            "b <- state `b` has no transition for Y",
        ),
        (
            "dfa M(E, bool) { start a; a { (X, _) => a, (_, true) => a } }",
            "(_, true) <- this arm overlaps an earlier one: both read (X, true)",
        ),
        ("dfa M(E) { start a; a { X(1) => a } }", "1 <- an arm cannot look at a variant's fields"),
        ("mealy M -> E { start a; a { 'x' => a } }", "'x' => a <- this step has no output"),
        (
            "mealy M -> char { start a; a { 'x' => a / \"xy\" } }",
            "\"xy\" <- a string is not a `char`",
        ),
        ("mealy M -> [u8] { start a; a { c @ _ => a / c } }", "c <- this is a `char`"),
        (
            "moore M -> u8 { start a; a / 0 { 'x' => a / 1 } }",
            "1 <- a Moore machine's outputs belong to its states",
        ),
        (
            "mealy M(bits 2) -> u8 { start a; a { \"1-\" => a / 0, \"-1\" => a / 1 } }",
            "a <- state `a` has arms that overlap and disagree: both read 11",
        ),
        (
            "mealy M(bits 2) -> u8 { total; start a; a { \"1-\" | \"-0\" => a / 0 } }",
            "a <- state `a` has no transition for 01",
        ),
    ];
    cases.into_iter().for_each(|(spec, expected)| check(spec, &[expected]));
}

#[test]
fn a_slip_of_syntax_is_one_error() {
    let cases = [
        ("dfa M { start a a {} }", "a <- expected `;`"),
        (
            "dfa M { strat a; a {} }",
            "strat <- expected a state and its arms, found `strat`\nhelp: did you mean `start`?",
        ),
        ("dfa M { start a; a { 'x' -> a } }", "-> <- expected `=>`"),
        (
            "dfa M { start a; a { 'x' => a 'y' => a } }",
            "=> <- unexpected `=>`\nhelp: put a comma between arms",
        ),
        (
            "dfaa M { start a; a {} }",
            "dfaa <- unknown kind of item `dfaa`\nhelp: did you mean `dfa`?",
        ),
        ("language L = \"a\" pub language M = L;", "pub <- expected `;`"),
        ("language L = \"\\d\";", "\"\\d\" <- this is not a valid Rust literal"),
        ("language L = plus(\"a\");", "plus <- unknown function `plus`"),
        ("language L = \"a\"; language L = \"b\";", "L <- `L` is defined twice"),
        ("dfa M { start a; a { ", "{ <- this `{` is never closed"),
    ];
    cases.into_iter().for_each(|(spec, expected)| check(spec, &[expected]));
}

#[test]
fn operands_must_suit_each_other() {
    let machines =
        "dfa B(u8) { start s; s {} } mealy T(u8) -> str { start s; s {} } grammar G { S = 'a'; } ";
    let cases = [
        ("language L(char) = B;", "B <- `B` reads `u8`, but here the symbols are `char`"),
        ("language L = T;", "T <- `T` is not a regular language"),
        ("language L = G;", "G <- `G` is not a regular language"),
        ("mealy M = B;", "B <- `B` is not a `mealy` or a `moore` machine"),
        ("mealy M = T >> T;", "T <- `T` reads `u8`, but here the symbols are `char`"),
        ("mealy M = replace { \"\" => \"x\" };", "\"\" <- the text to replace cannot be empty"),
        (
            "mealy M = replace { \"a\" => \"x\", \"a\" => \"y\" };",
            "\"a\" <- an earlier rule replaces the same text",
        ),
    ];
    cases
        .into_iter()
        .for_each(|(spec, expected)| check(&(machines.to_owned() + spec), &[expected]));
}

#[test]
fn a_failed_assertion_shows_why() {
    check(
        "assert \"a*\" == \"a{0,2}\"; assert \"[a-c]x\" <= \"[ab]x\"; assert \"a+\" disjoint \"(aa)*\";
         assert \"a\" accepts \"a\", \"b\"; assert \"a\" rejects \"a\";
         mealy R = replace { \"ab\" => \"x\" }; mealy S = replace { \"ab\" => \"x\", \"abb\" => \"x\" };
         assert R maps \"cab\" => \"cy\"; assert R == S;",
        &[
            "\"a*\" == \"a{0,2}\" <- assertion failed: only the left side accepts \"aaa\"",
            "\"[a-c]x\" <= \"[ab]x\" <- assertion failed: only the left side accepts \"cx\"",
            "\"a+\" disjoint \"(aa)*\" <- assertion failed: both sides accept \"aa\"",
            "\"b\" <- assertion failed: \"b\" is rejected",
            "\"a\" <- assertion failed: \"a\" is accepted",
            "\"cab\" => \"cy\" <- assertion failed: on \"cab\" the machine gives \"cx\", not \"cy\"",
            "R == S <- assertion failed: on \"abb\" the left side gives \"xb\", but the right side gives \"x\"",
        ],
    );
}

#[test]
fn an_unreachable_state_is_a_warning_that_can_be_turned_off() {
    check("dfa M { start a; a {} b { 'x' => a } }", &["b <- state `b` is unreachable"]);
    check("#[allow(dead_code, unreachable_states)] dfa M { start a; a {} b {} }", &[]);
}

#[test]
fn what_is_too_large_is_refused() {
    check(
        "language L = reverse(\"[ab]{30}a[ab]*\");",
        &["reverse(\"[ab]{30}a[ab]*\") <- this machine is too large to build"],
    );
    check(
        &format!("language L = {}", "(".repeat(100_000)),
        &["( <- brackets are nested more than 64 deep"],
    );
    check(&format!("language L = {}\"a\";", "!".repeat(100_000)), &[]);
    let found = messages(&format!("dfa M({}u8) {{ start a; a {{}} }}", "& ".repeat(100_000)));
    assert!(found[0].contains("this Rust code has more than"));
    let found = messages(&format!(
        "mealy M -> bool {{ start a; a {{ _ => a / {}true }} }}",
        "!".repeat(390)
    ));
    assert!(found[0].contains("more than 64 operators"), "{found:?}");
}

#[test]
fn no_damage_to_a_spec_makes_the_compiler_panic() {
    let spec = "/// Doc\n#[derive(Ord)] pub(crate) mealy A((E, i8)) -> Option<E> { total; start s; s { e @ (X | Y(..), -1..) => s / X, _ => _ , end / Y } }
        moore B(enum { a, \"b\" }) -> [enum { c }] { start 0; accept 0; 0 / [c] { a | \"b\" => 0 } _ { _ => 0 } }
        nfa C(u8) { alphabet b'a'..=0x7F; start p; accept q; p { empty => q | p, 97 => p } } regex R(u8) = r#\"a\"#;
        language D(u8) in ..9 = !C & concat(R, empty, 3); mealy F(u8) -> [u8] = replace { b\"a\" => \"é\" } >> G; moore H = G;
        mealy G(u8) -> u8 { start s; s { c @ 1..3 => s / c } } mealy K(bits 2) -> bits 1 { start s; s { \"1-\" => s / \"0\" } }
        assert D <= C | D; assert G maps [1] => [1]; assert B accepts [a]; assert A == A; assert K maps [\"10\"] => [\"0\"];";
    check(spec, &[]);
    let pieces: Vec<&str> =
        spec.split_inclusive(|symbol: char| !symbol.is_alphanumeric()).collect();
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut damaged = pieces.clone();
        damaged[rng.usize(..pieces.len())] =
            if rng.bool() { "" } else { pieces[rng.usize(..pieces.len())] };
        // The stand-ins for faulty items are generated only in a macro.
        if let Ok(tokens) = format!("[runtime] {}", damaged.concat()).parse() {
            assert!(!automata_compiler::expand::automata(tokens).is_empty());
        }
        messages(&damaged.concat());
    }
}

#[test]
fn a_generated_name_may_not_be_taken() {
    let other = |name| format!("language {name} = 'a';");
    for (item, taken, role) in [
        ("dfa A { start s; s {} }", "AState", "state"),
        ("dfa A(enum { x }) { start s; s {} }", "AInput", "input"),
        ("moore A -> enum { x } { start s; s / x {} }", "AOutput", "output"),
        ("grammar A { S = 'a'; }", "ARule", "rule"),
        ("lexer A { modes(M, N); X = token(\"x\"); Y = token(\"y\", mode = N); }", "AMode", "mode"),
    ] {
        let owner = format!("the {role} type of `A`");
        let clash = format!("`{taken}` would name both");
        check(
            &format!("{item} {}", other(taken)),
            &[&format!("{taken} <- {clash} an item and {owner}")],
        );
        check(&format!("{} {item}", other(taken)), &[&format!("A <- {clash} {owner} and an item")]);
    }
    check(&format!("{} {} {}", other("A"), other("AInput"), other("ARule")), &[]);
    check(
        "mealy A(bool) -> AState { start s; s { _ => s / On } }",
        &["A <- `AState` would name both the state type of `A` and the type that it writes"],
    );
}

#[test]
fn an_output_must_suit_its_type() {
    for (kind, output, expected) in [
        ("String", "\"a\"", "String <- a machine cannot write a `String`\nhelp: write `-> str`"),
        ("Vec<u8>", "1", "Vec<u8> <- a machine cannot write a `Vec<u8>`\nhelp: write `-> [T]`"),
        ("u8", "\"s\"", "\"s\" <- a string is not a `u8`"),
        ("Option<char>", "\"s\"", "\"s\" <- a string is not a `char`"),
        ("u16", "\"s\"", "\"s\" <- expected an integer"),
        ("i8", "128", "128 <- 128 does not fit the type"),
        ("(bool, u32)", "(1, 1)", "1 <- expected `true` or `false`"),
    ] {
        check(&format!("mealy M -> {kind} {{ start s; s {{ _ => s / {output} }} }}"), &[expected]);
    }
}

#[test]
fn a_grammar_says_where_a_semicolon_is_missing() {
    for rules in ["S = 'a' T  T = 'b';", "S = 'a' | empty T = S;", "start T T = 'a';"] {
        check(&format!("grammar G {{ {rules} }}"), &["T <- a `;` is missing before this rule"]);
    }
}

#[test]
fn the_habits_of_other_notations_are_named() {
    check("dfa A { start a; # the first\n a {} }", &["# <- a comment in a spec begins with `//`"]);
    check(
        "dfa A { start a; final a; a {} }",
        &["final <- expected a state and its arms, found `final`\nhelp: did you mean `accept`?"],
    );
}

#[test]
fn classes_strings_and_nested_states_are_checked() {
    let cases = [
        (
            "dfa M { start a; a { hexx => a } } class hex = '0';",
            "hexx <- unknown class `hexx`\nhelp: did you mean `hex`?",
        ),
        (
            "class c = \"ab?\"; dfa M { start a; a { c => a } }",
            "\"ab?\" <- a class holds single symbols, but this matches \"ab\"",
        ),
        (
            "class c = \"[^,]\"; dfa M(u8) { start a; a { c => a } }",
            "c <- `c` is not a class of bytes\nhelp: begin its regex with `(?-u)`",
        ),
        ("class c = d; class d = c;", "c <- the class `c` is defined in terms of itself"),
        ("class c = 'a'; language L = c;", "c <- unknown machine `c`\nhelp: a class stands only"),
        ("dfa M { start a; a { \"\" => a } }", "\"\" <- an arm cannot read the empty string"),
        (
            "dfa M { start a; a { \"ab\" => a, \"abc\" => a } }",
            "\"abc\" <- this string overlaps another arm: both read \"ab\"",
        ),
        (
            "dfa M { start a; a { \"ab\" => a, 'a' => a } }",
            "\"ab\" <- this string overlaps another arm: both read \"a\"",
        ),
        (
            "dfa M { total; alphabet 'a'; start a; a { \"aa\" => a } a | b { 'b' => a } }",
            "'b' <- 'b' is not in the declared alphabet",
        ),
        (
            "dfa M { total; alphabet 'a' | 'b'; start a; a { \"ab\" | 'b' => a } }",
            "a <- state `a after \"a\"` has no transition for 'a'",
        ),
        (
            "mealy M -> u8 { start a; a { \"ab\" => a / 1 } }",
            "\"ab\" <- the steps before the last of this string have no output",
        ),
        (
            "mealy M -> Option<u8> { start a; a { \"ab\" => a, _ => a / 1 } }",
            "a <- state `a after \"a\"` writes several outputs in one step",
        ),
        ("dfa M { start p; p { a {} } }", "p <- state `p` has states inside it, but no `start`"),
        ("dfa M { start p; p { start b; a {} } b {} }", "b <- `b` is not inside `p`"),
        (
            "dfa M { start a; a | b { c {} } }",
            "c <- the braces of several states at once can hold only arms",
        ),
        (
            "dfa M { start a; a { 'x' if g() => a } }",
            "g() <- only a machine with a context has guards",
        ),
        ("dfa M { start a; a { 'x'+ => a } }", "+ <- only a machine with a context has runs"),
    ];
    cases.iter().for_each(|(spec, expected)| check(spec, &[expected]));
}

#[test]
fn a_constant_beside_an_echo_is_blamed_and_not_the_echo() {
    let message = "a machine that echoes its input can write only literals";
    for constant in ["self::NL", "0x0A + 1"] {
        let spec =
            format!("mealy M(u8) -> u8 {{ start a; a {{ 0 => a / {constant}, c @ _ => a / c }} }}");
        check(&spec, &[&format!("{constant} <- {message}")]);
    }
    let spec = "mealy M -> str { start a; a { c @ 'a' => a / c, 'b' => a / self::NL } }";
    check(spec, &["self <- expected a character"]);
}

#[test]
fn a_machine_with_a_context_is_checked() {
    let cases = [
        (
            "a { '0' => a, '0'..='9' if g() => a }",
            "'0'..='9' <- this arm overlaps an earlier one that has no guard: both read b'0'",
        ),
        (
            "a { \"ab\" => a, \"ab\" if g() => a }",
            "\"ab\" <- this arm overlaps an earlier one that has no guard: both read b\"ab\"",
        ),
        ("a { _ => a, _ if g() => a }", "_ <- this state already has a `_` arm with no guard"),
        (
            "total; a { 0 if g() => a, 1.. => a }",
            "a <- state `a` has no transition for b'\\x00' if no guard holds",
        ),
        (
            "total; a { \"\\0x\" => a, 1.. => a }",
            "a <- state `a` has no transition for b'\\x00' if its string breaks off",
        ),
        ("a { 'x' if g() => a } b {}", "b <- state `b` is unreachable"),
        ("a { 'x' => a / act }", "act <- `act` is not a call"),
        ("a { 'x' => a / act()? }", "? <- this action may fail, but the machine has no error type"),
        ("error E; a { 'x' if g()? => a }", "? <- `?` cannot stand here"),
        (
            "a { run @ 'x'+ if g(run) => a }",
            "run <- the guard of a run is asked before the run is read",
        ),
        ("a { \"xy\"+ => a }", "\"xy\" <- a run repeats a class of symbols"),
        ("a { x @ 'a' | \"bc\" => a }", "'a' | \"bc\" <- one name cannot stand for both"),
        ("a { take(n()) => a, 'x' => a }", "take(n()) <- `take` must be the only arm"),
        ("a { take(0) => a }", "0 <- this takes nothing"),
        ("a { take(1) if g() => a }", "g <- `take` cannot have a guard"),
        ("a { __at @ _ => a }", "__at <- names that begin with `__` are kept"),
        ("a { end / pause }", "end <- there is nothing to pause"),
        (
            "a { c => a / act(c) }",
            "c <- this pattern does not name `c`\nhelp: to name what is read, write `c @ _`",
        ),
        ("a { 0 => a / f(), g(), 1 => a }", ", <- expected `=>`, found `,`\nhelp: several actions"),
        ("a { entry / f() }", "/ <- expected `=>`, found `/`\nhelp: a state's own actions"),
        ("a { 0 / f() }", "/ <- expected `=>`, found `/`\nhelp: an arm that stays"),
        ("a { 0 [g()] => a }", "[ <- unexpected `[`\nhelp: a guard is written"),
        ("a { '0'* => a }", "* <- unexpected `*`\nhelp: only `+` repeats"),
        (
            "a { [0-9]+ => a }",
            "[ <- expected a symbol, a string or a class, found `[`\nhelp: name the class",
        ),
        (
            "a { 'x' => a, \"xy\" => a }",
            "\"xy\" <- this arm overlaps an earlier one that has no guard: both read b'x'\nhelp: read what they share",
        ),
    ];
    for (states, expected) in cases {
        check(&format!("mealy M(u8) with C {{ start a; {states} }}"), &[expected]);
    }
    let cases = [
        ("dfa M with C { start a; a {} }", "with <- only a `mealy` machine can have a context"),
        (
            "mealy M -> u8 with C { start a; a {} }",
            "with <- a machine has either a context or an output",
        ),
        (
            "mealy M with C -> u8 { start a; a {} }",
            "-> <- a machine has either a context or an output",
        ),
        ("mealy M<T> with C<T> { start a; a {} }", "T <- expected a lifetime"),
        ("mealy M with C { start a; a { take(1) => a } }", "take <- `take` counts bytes"),
        (
            "mealy M(E) with C { start a; a { A => a / pause } }",
            "pause <- only a machine that is fed",
        ),
        ("mealy M(u8) with MStream { start a; a {} }", "M <- `MStream` would name both"),
    ];
    cases.iter().for_each(|(spec, expected)| check(spec, &[expected]));
}

#[test]
fn an_arm_that_is_hidden_in_every_state_is_a_warning() {
    let machine = |states: &str| format!("mealy M with C {{ start a; {states} }}");
    check(
        &machine("p { start a; 'x' => b, a { 'x' => a } } b { 'x' => a }"),
        &["'x' <- this arm never applies", "b <- state `b` is unreachable"],
    );
    check(
        &machine("a { \"xy\" => a } _ { \"xyz\" if g() => a }"),
        &["\"xyz\" <- this arm never applies"],
    );
    check(&machine("p { start a; 'x' => a, a { 'x' => b } b {} }"), &[]);
    check(&machine("a { 'x' if g() => a, \"yz\" => a } _ { 'x' => a, \"yz\" | \"zz\" => a }"), &[]);
    check(
        &format!("#[allow(unreachable_states)] {}", machine("a { 'x' => a } _ { 'x' => a }")),
        &[],
    );
}

#[test]
fn a_pattern_that_tests_fields_is_checked_like_a_guard() {
    let cases = [
        ("a { X(..) => a, X(1) => a }", "X(1) <- this arm overlaps an earlier one"),
        ("a { X(1) => a, X(2) => a, X(0x01) => a }", "X(0x01) <- this arm overlaps an earlier one"),
        (
            "total; a { X(1) if g() => a }",
            "a <- state `a` has no transition for X if no guard holds",
        ),
        (
            "total; alphabet X(..); a { X(1) => a }",
            "a <- state `a` has no transition for X with other fields",
        ),
        ("alphabet X(1); a { X(..) => a }", "1 <- an arm cannot look at a variant's fields"),
    ];
    for (states, expected) in cases {
        check(&format!("mealy M(E) with C {{ start a; {states} }}"), &[expected]);
    }
}

#[test]
fn what_depends_on_rust_code_cannot_be_combined_or_asserted() {
    let machines = [
        ("mealy A with C { start a; a {} }", "what it does depends on the methods of its context"),
        ("mealy A -> char { start a; a { c @ _ => a / f(c) } }", "its outputs are computed"),
    ];
    for (machine, cause) in machines {
        let expected = format!(
            "A <- `A` cannot be combined with other machines or checked by `assert`: {cause}"
        );
        for user in [
            "mealy B = replace {} >> A;",
            "moore B = A;",
            "language B = A;",
            "assert A maps \"\" => \"\";",
        ] {
            check(&format!("{machine} {user}"), &[&expected]);
        }
    }
}

#[test]
fn a_slip_in_the_pattern_of_a_field_has_its_place() {
    let spec = |arm: &str| format!("mealy M(Event) with C {{ start a; a {{ {arm} => _ }} }}");
    let slips = [
        ("Key(1 2)", "2 <- expected `,`"),
        ("Key(x + 1)", "+ <- expected `,`"),
        ("Key(n if n > 1)", "if <- expected `,`"),
        ("Key(Some(1..=))", ") <- expected a pattern"),
        ("Key(-x)", "x <- expected a number"),
        ("Key { code: }", "} <- expected a pattern"),
        ("Key { 1 }", "1 <- expected the name of a field"),
    ];
    for (arm, expected) in slips {
        check(&spec(arm), &[expected]);
    }
    let patterns = [
        "Key(-1..=9 | 20.., ..5, 1.5, \"text\", b'x', true, ..)",
        "Key(&[first, ref rest @ ..], &&mut (_, mut two), (), ::core::u8::MAX,)",
        "Key { 0: self::Inner { ref a, b: n @ (1 | 2), .. }, r#type, .. }",
        "Key(bits![1 0], Option::<Result<u8, u8>>::None)",
    ];
    for arm in patterns {
        check(&spec(arm), &[]);
    }
}
