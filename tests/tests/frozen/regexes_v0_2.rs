//! Regexes with the backtracker, the bit NFA, requirements and look-around.

mod generated {
    include!("v0_2/regexes.rs");
}

use generated::*;

#[test]
fn they_agree_with_the_regex_crate() {
    let lines = [
        "Mozilla/5.0 (Linux; Nexus 7 II Build/X) golf/12 hotels/3",
        "a SlUrP; b;; Шерлок 7 of photo.jpg",
        "; Galaxy /) AppleWebKit kilo/",
    ];
    for ours in [AGENT, WORDS, SCREENED, ENDING, FIELDS, NAMES] {
        let peer = regex::Regex::new(ours.as_str()).unwrap();
        assert!(lines.iter().any(|line| peer.is_match(line)), "{ours}");
        for text in lines.map(String::from).into_iter().chain([lines.join("\n").repeat(9)]) {
            let found =
                ours.captures_iter(&text).map(|it| it.iter().last().unwrap().map(|m| m.range()));
            let wanted =
                peer.captures_iter(&text).map(|it| it.iter().last().unwrap().map(|m| m.range()));
            assert!(found.eq(wanted), "{ours} on {text}");
            assert_eq!(ours.is_match(&text), peer.is_match(&text));
        }
    }
}

#[test]
fn look_arounds_hold() {
    assert_eq!(PRICE.replace_all("€ 12px, 3, €7", "<$1>"), "€ <1>2px, 3, €<7>");
    assert_eq!(
        ["abc123", "abc 123", "abcdef"].map(|it| PASSWORD.is_match(it)),
        [true, false, false]
    );
    assert_eq!(UNQUOTED.split(&r#"a,"b,c","#.repeat(200)).count(), 401);
    let tokens: Vec<_> = Range::lex("f() a..b").map(|item| item.unwrap().0).collect();
    use Range::*;
    assert_eq!(tokens, [Call, Other, Other, Other, Other, Other, Bound]);
}
