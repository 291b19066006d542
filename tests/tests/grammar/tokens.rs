//! Grammars over tokens, as generated code.

use automata_runtime::grammar::Part;

automata_runtime::automata! {
    pub grammar Calc {
        skip r"\s+", r"//[^\n]*", r"/\*(?s:.)*?\*/";
        nonassoc '<';  left '+' '-';  left '*';  prefix '-';  right '^';
        Expr = Expr '<' Expr | Expr '+' Expr | Expr '-' Expr | Expr '*' Expr | Expr '^' Expr
             | '(' Expr ')' | "let" Name '=' Expr "in" Name | Name | '-' Expr;
        Name = "[a-z]+";
    }
    assert Calc accepts "letter + let x = y in x", "a /* b */ + c /* d */";
    assert Calc rejects "a < b < c", "let", "a $";

    grammar Script {
        skip r"\s+";
        right "else";  right "+=";  right '?';  left "||";  left Additive;  left '*';  left '(';
        Program = Statement*;
        Statement = "if" '(' Expr ')' Statement ("else" Statement)? | Expr ';' | '{' Statement* '}';
        Expr = Expr Operator Expr | Expr Additive Expr | Expr ("+=" | "||") Expr | Expr '?' Expr ':' Expr
             | Expr '(' Arguments ')' | Name | Truth | Number;
        Operator = '*';
        Additive = '+' | '-';
        Arguments = (Expr (',' Expr)* ','?)?;
        Name = r"\w+";
        Truth = "(?i)true|false";
        Number = "[0-9]+";
    }

    // Two tokens of lookahead tell a label from a value, so this is Earley's.
    #[allow(conflicts)]
    grammar Labels {
        skip ' ';
        nonassoc '<';  left '+';  left '*';
        Line = Label ':' ':' Expr | Expr ':' Expr;
        Label = Name;
        Expr = Expr '<' Expr | Expr '+' Expr | Expr '*' Expr | Name;
        Name = "[a-z]+";
    }

    lexer Token<'a> {
        skip = " +";
        error = &'static str;
        modes(Code, Text);
        Plus = token("+");
        Number(u8) = regex("[0-9]+");
        Comment = regex("#[a-z]*");
        Never = token("!", |_| Err::<(), _>("no shouting"));
        Quote = token("'", push = Text) | token("'", mode = Text, pop);
        Words(&'a str) = regex("[^']+", mode = Text);
    }
    grammar Sums(Token) {
        skip Comment;
        left Plus;
        Sum = Sum '+' Sum | Number | Quote Words? "'";
    }
    assert Sums accepts "1 #one + 'a + b'";

    language Word = "[a-z]+" - "no.*";
    regex BLANK = "[ _]+";
    grammar Words { skip BLANK; List = Word+; }
    grammar Packet(u8) { skip 0; Packet = 0xFF Packet* b';' | "[a-z]+"; }
    grammar Bare { left '+'; left '*'; E = E '+' E | E '*' E | "[0-9]+"; }
}

/// Each node that has several parts, in brackets.
macro_rules! grouped {
    ($grammar:ident, $input:expr) => {
        $grammar::parse($input).unwrap().root().fold(|node, mut below| {
            let part = |part: Part<_>| match part {
                Part::Node(_) => below.value(),
                Part::Token(token) => token.text().to_owned(),
            };
            let parts: Vec<String> = node.parts().map(part).collect();
            if parts.len() > 1 { format!("[{}]", parts.join(" ")) } else { parts.concat() }
        })
    };
}

#[test]
fn the_longest_match_wins_and_then_plain_text() {
    assert_eq!(Calc::parse("letter").unwrap().to_string(), r#"Expr(Name("letter"))"#);
    assert_eq!(
        grouped!(Calc, "let let_ = a in b".replace('_', "s").as_str()),
        "[let lets = a in b]"
    );
    assert!(!Calc::accepts("letx = a in x") && !Calc::accepts("in"));
    assert_eq!(grouped!(Calc, "a /* one */ + b /* two */ // three"), "[a + b]");
    let rule = |text| Script::parse(text).unwrap().root().descendants().next_back().unwrap().rule();
    assert_eq!(
        ["1;", "1x;", "true;"].map(rule),
        [ScriptRule::Number, ScriptRule::Name, ScriptRule::Truth]
    );
}

#[test]
fn precedence_groups_operators() {
    assert_eq!(
        grouped!(Calc, "a - b - c * d < e ^ f ^ g"),
        "[[[a - b] - [c * d]] < [e ^ [f ^ g]]]"
    );
    assert_eq!(grouped!(Calc, "-a * -b ^ c - d"), "[[[- a] * [- [b ^ c]]] - d]");
    assert!(!Calc::accepts("a < b < c") && Calc::accepts("(a < b) < c"));
    assert_eq!(
        grouped!(Script, "a += b || c ? d : e ? f : g;"),
        "[[a += [[b || c] ? d : [e ? f : g]]] ;]"
    );
    assert_eq!(grouped!(Script, "a - b + c * f(x,);"), "[[[a - b] + [c * [f ( [x ,] )]]] ;]");
    assert_eq!(
        grouped!(Script, "if (a) if (b) c; else d;"),
        "[if ( a ) [if ( b ) [c ;] else [d ;]]]"
    );
    assert_eq!(grouped!(Bare, "1+20*3+4"), "[[1 + [20 * 3]] + 4]");
}

#[test]
fn precedence_holds_where_a_conflict_calls_for_earley() {
    assert_eq!(grouped!(Labels, "a :: b * c + d + e * f"), "[a : : [[[b * c] + d] + [e * f]]]");
    assert_eq!(grouped!(Labels, "a + b : c"), "[[a + b] : c]");
    let error = Labels::parse("a : b < c < d").unwrap_err();
    assert_eq!(error.to_string(), "expected '+', '*' or the end at line 1, column 11, found '<'");
}

#[test]
fn a_span_has_no_skipped_text_at_its_ends() {
    let tree = Calc::parse("  ( a ) /* */ + b // c").unwrap();
    assert_eq!(
        format!("{tree:?}"),
        "Tree([Expr@2..17, Expr@2..7, Expr@4..5, Name@4..5, Expr@16..17, Name@16..17])"
    );
    assert_eq!(tree.root().operator(), Some("+"));
    let inner = tree.root().children().next().unwrap();
    let tokens: Vec<_> = inner.tokens().map(|token| (token.name(), token.span())).collect();
    assert_eq!(tokens, [("'('", 2..3), ("')'", 6..7)]);

    let tree = Script::parse(" f(  ) ; ").unwrap();
    let empty = tree.root().descendants().find(|node| node.rule() == ScriptRule::Arguments);
    assert_eq!((tree.root().span(), empty.unwrap().span()), (1..8, 3..3));
    assert_eq!(Script::parse("  ").unwrap().root().span(), 0..0);
}

#[test]
fn an_error_has_the_line_the_token_and_names() {
    let error = Calc::parse("a +\n  é in").unwrap_err();
    assert_eq!(error.to_string(), "expected Expr at line 2, column 3, found 'é'");
    let error = Calc::parse("(a\nbcd").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"expected '<', '+', '-', '*', '^' or ')' at line 2, column 1, found "bcd""#
    );
    assert_eq!((error.position(), error.span(), error.found()), (3, 3..6, Some('b')));
    assert_eq!(error.expected(), [')'..='+', '-'..='-', '<'..='<', '^'..='^']);
    let error = Calc::parse("let in").unwrap_err();
    assert_eq!((error.expected_names(), error.location().column), (&["Name"][..], 5));
    let error = Script::parse("{ a; ").unwrap_err();
    assert_eq!(error.to_string(), "expected Statement or '}' at line 1, column 6, found the end");
    assert_eq!(Script::parse(")").unwrap_err().expected_names(), ["Statement"]);
}

#[test]
fn a_grammar_can_read_a_lexer() {
    let tree = Sums::parse("1 #one + ' + ' + ''").unwrap();
    assert_eq!(tree.to_string(), r#"Sum(Sum(Sum("1") "+" Sum("'" " + " "'")) "+" Sum("'" "'"))"#);
    let message = |input| Sums::parse(input).unwrap_err().to_string();
    assert_eq!(message("1 2"), "expected '+' or the end at line 1, column 3, found '2'");
    assert_eq!(message("1 + 256"), "the token's text is not a valid value at line 1, column 5");
    assert_eq!(message("1!"), "no shouting at line 1, column 2");
    assert!(Sums::accepts("1+2") && !Sums::accepts("1+256") && !Sums::accepts("1!"));
}

#[test]
fn items_and_bytes_can_be_tokens() {
    assert_eq!(Words::parse("n_ on").unwrap().to_string(), r#"List("n" "on")"#);
    assert!(Words::accepts("a") && !Words::accepts("_"));
    assert_eq!(Words::parse("not").unwrap().root().tokens().count(), 2);
    let tree = Packet::parse(b"\xFF\0ab\0\0c;").unwrap();
    assert_eq!(tree.to_string(), r#"Packet("\xff" Packet("ab") Packet("c") ";")"#);
    assert!(Packet::accepts(b"a\0") && !Packet::accepts([0xFE]));
}

#[test]
fn neither_parsing_nor_folding_takes_call_stack() {
    for text in [
        "(".repeat(100_000) + "a" + &")".repeat(100_000),
        "a+".repeat(100_000) + "a",
        "a^".repeat(100_000) + "a",
    ] {
        let tree = Calc::parse(&text).unwrap();
        assert_eq!(tree.root().fold::<usize>(|_, below| 1 + below.max().unwrap_or(0)), 100_002);
    }
    let tree = Calc::parse("a + b").unwrap();
    let first_name = tree.root().try_fold::<(), _>(|node, _| Err(node.text()));
    assert_eq!(first_name, Err("a"));
}
