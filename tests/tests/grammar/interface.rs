//! What the generated types offer.

automata_runtime::automata! {
    pub grammar Sum { E = E '+' T | T;  T = '(' E ')' | "[0-9]+"; }

    language Name = "[a-zé]+" - "let";
    grammar Binding { Let = "let " Name (',' Name)* '=' _digits?; _digits = '0'..='9'+; }
    assert Binding accepts "let a,b=", "let é=12";
    assert Binding rejects "let let=1";

    grammar Split { S = A B; A = "a+"; B = "ab"; }
    grammar Frame(u8) { Frame = 0xFF Frame* 0x00 | "é"; }
    grammar Contexts { S = 'a' A "aa" S? | 'b' A "ba" '(' S ')'; A = 'b' | empty; }
    grammar Lists { L = 'a' L | 'a' | '(' L ')' | Long; Long = "aaaaax"; }
}

automata_runtime::include_automata!("../examples/examples/json.automata");

#[test]
fn an_ambiguous_regular_grammar_keeps_the_trees_of_version_0_1_unless_it_allows_conflicts() {
    automata_runtime::automata! {
        grammar Kept { S = A B; A = "a*"; B = "a*" '.' | "a*" '.' | "b+"; }
        #[allow(conflicts)]
        grammar InOrder { S = A B; A = "a*"; B = "a*" '.' | "a*" '.' | "b+"; }
    }
    let kept = ["aab", "aa.", "."].map(|input| Kept::parse(input).unwrap().to_string());
    assert_eq!(kept, [r#"S(A("aa") B("b"))"#, r#"S(A("a") B("a."))"#, r#"S(A() B("."))"#,]);
    assert_eq!(InOrder::parse("aa.").unwrap().to_string(), r#"S(A("aa") B("."))"#);
    assert_eq!(Kept::parse("aa..").unwrap_err().position(), 3);
    assert_eq!(Kept::parse("aa").unwrap_err().position(), 2);
}

#[test]
fn a_tree_has_rules_spans_and_text() {
    assert!(Sum::accepts("1+(2+30)") && !Sum::accepts("1+"));
    let tree = Sum::parse("1+(30)").unwrap();
    assert_eq!(tree.to_string(), r#"E(E(T("1")) "+" T("(" E(T("30")) ")"))"#);
    let root = tree.root();
    assert_eq!((root.rule(), root.alternative(), root.span()), (SumRule::E, 0, 0..6));
    let children: Vec<_> = root.children().map(|node| (node.rule(), node.text())).collect();
    assert_eq!(children, [(SumRule::E, "1"), (SumRule::T, "(30)")]);
    assert_eq!(format!("{tree:?}"), "Tree([E@0..6, E@0..1, T@0..1, T@2..6, E@3..5, T@3..5])");
}

#[test]
fn an_error_has_the_position_and_what_was_expected() {
    let error = Sum::parse("1+é").unwrap_err();
    assert_eq!((error.position(), error.found()), (2, Some('é')));
    assert_eq!(error.expected(), ['('..='(', '0'..='9']);
    assert_eq!(error.to_string(), "expected '(' or '0'..='9' at position 2, found 'é'");
    let error = Sum::parse("12)").unwrap_err();
    assert_eq!(error.to_string(), "expected '+', '0'..='9' or the end at position 2, found ')'");
    let error = Json::parse("[\"é\n").unwrap_err();
    assert_eq!((error.position(), error.expected()), (4, &[' '..=char::MAX][..]));
}

#[test]
fn languages_are_terminals_with_no_longest_match() {
    assert_eq!(Binding::parse("let é,b=12").unwrap().to_string(), r#"Let("let é,b=12")"#);
    assert_eq!(Binding::parse("let let=").unwrap_err().position(), 7);
    assert_eq!(Split::parse("aaab").unwrap().to_string(), r#"S(A("aa") B("ab"))"#);
}

#[test]
fn a_grammar_can_read_bytes() {
    let tree = Frame::parse(b"\xFF\xC3\xA9\x00").unwrap();
    assert_eq!(tree.root().children().next().unwrap().text(), "é".as_bytes());
    assert!(Frame::accepts([0xFF, 0]) && Frame::accepts("é") && !Frame::accepts(vec![0xC3]));
    let error = Frame::parse(&[0xFF, 1]).unwrap_err();
    assert_eq!(error.to_string(), r"expected '\x00', '\xc3' or '\xff' at position 1, found '\x01'");
}

#[test]
fn a_choice_can_depend_on_where_a_variable_was_used() {
    assert_eq!(
        Contexts::parse("bba(abaa)").unwrap().to_string(),
        r#"S("b" A() "ba(" S("a" A("b") "aa") ")")"#
    );
    assert_eq!(Contexts::parse("bbba(aaa)").unwrap().root().children().next().unwrap().text(), "b");
    assert_eq!(Contexts::parse("abb").unwrap_err().position(), 2);
}

#[test]
fn depth_takes_no_call_stack() {
    let nest = |open: &str, inside: &str, close: &str| {
        open.repeat(100_000) + inside + &close.repeat(100_000)
    };
    assert!(Json::accepts(&nest("[", "1", "]")) && !Json::accepts(&nest("[", "1", "")));
    assert_eq!(Json::parse(&nest("[", "1", "")).unwrap_err().position(), 100_001);
    let (json, sum, list) = (nest("[", "", "]"), nest("(", "1", ")"), nest("a", "", ""));
    assert!(Json::parse(&json).unwrap().to_string().ends_with("\"]\")))"));
    assert_eq!(Sum::parse(&sum).unwrap().root().descendants().len(), 200_002);
    // Without Leo's short cut this would take five billion items.
    assert_eq!(Lists::parse(&list).unwrap().root().descendants().len(), 100_000);
}

#[test]
fn the_json_example_keeps_to_the_standard() {
    for valid in ["0", " -0.5e+10 ", r#"{"a":[{},[],"\u00e9\n€"], "b" : null}"#, "[true,false]\n"]
    {
        assert!(Json::accepts(valid) && Json::parse(valid).is_ok(), "{valid}");
    }
    for invalid in ["", "01", "1.", "[1,]", "{\"a\"}", "\"\\x\"", "\"\t\"", "nul", "[] []", "{1:1}"]
    {
        assert!(!Json::accepts(invalid) && Json::parse(invalid).is_err(), "{invalid}");
    }
}
