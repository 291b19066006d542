//! Regexes with runs, a screen, a tagged table and named pieces, and one over bytes.

mod generated {
    include!("v0_2/searches.rs");
}

use generated::{CLIENT, CODE, DIGITS, MAGIC, SHORT_WORDS, TAGGED};

#[test]
fn they_agree_with_the_regex_crate() {
    let lines = [
        "Tablet Bot/2 got 1234-56 überall",
        "a slow ROBOT with no phone",
        "abcabcdwheee, x",
        "none",
    ];
    for ours in [SHORT_WORDS, CODE, DIGITS, CLIENT, TAGGED] {
        let peer = regex::Regex::new(ours.as_str()).unwrap();
        assert!(lines.iter().any(|line| peer.is_match(line)), "{ours}");
        for text in lines.map(String::from).into_iter().chain([lines.join("\n").repeat(9)]) {
            let (mut found, mut wanted) = (Vec::new(), Vec::new());
            for groups in ours.captures_iter(&text) {
                found.extend(groups.iter().map(|group| group.map(|it| it.range())));
            }
            for groups in peer.captures_iter(&text) {
                wanted.extend(groups.iter().map(|group| group.map(|it| it.range())));
            }
            assert_eq!(found, wanted, "{ours} on {text}");
        }
    }
    assert_eq!(&MAGIC.captures(b"\xFF\x89PNG\r\n\0\0").unwrap()[1], b"\r\n");
}
