//! The methods of `Regex`, beside those of the regex crate.

use std::borrow::Cow;

use automata_runtime::{Captures, NoExpand, Regex, RegexSet, Replacer, bytes, regex, regex_set};

static DATE: Regex = regex!(r"(?<year>\d{4})-(?<month>\d{2})(?:-(\d{2}))?");
const PAIRS: [Regex; 5] =
    [DATE, regex!(""), regex!(r"\s*,\s*"), regex!(r"\b"), regex!("(a)|(?<b>é)")];
const TEXTS: [&str; 5] = ["", "a , é,,b,", "2024-05, 1999-12-31!", ",", "aéa"];

fn beside_the_peer(compare: impl Fn(Regex, regex::Regex, &str)) {
    for ours in PAIRS {
        TEXTS
            .iter()
            .for_each(|text| compare(ours, regex::Regex::new(ours.as_str()).unwrap(), text));
    }
}

#[test]
fn splitting_agrees_with_the_regex_crate() {
    beside_the_peer(|ours, peer, text| {
        assert!(ours.split(text).eq(peer.split(text)), "{ours} on {text:?}");
        for limit in 0..6 {
            assert!(
                ours.splitn(text, limit).eq(peer.splitn(text, limit)),
                "{ours} on {text:?}, {limit}"
            );
        }
    });
}

#[test]
fn templates_agree_with_the_regex_crate() {
    let templates = [
        "",
        "-",
        "$0$0",
        "$month/$year",
        "${1}x $1x $9",
        "$$1 $ ${",
        "${b}${}$é$",
        "$+1 ${+1}",
        "$99999999999999999999999",
    ];
    beside_the_peer(|ours, peer, text| {
        for (template, limit) in
            templates.iter().flat_map(|template| [0, 1, 2].map(|limit| (*template, limit)))
        {
            assert_eq!(
                ours.replacen(text, limit, template),
                peer.replacen(text, limit, template),
                "{ours} {template}"
            );
        }
    });
}

#[test]
fn groups_are_described_as_in_the_regex_crate() {
    for ours in
        PAIRS.into_iter().chain([regex!("(a){0}(?<z>b)"), regex!("(a)(b){0}"), regex!("(a){0}")])
    {
        let peer = regex::Regex::new(ours.as_str()).unwrap();
        assert!(ours.capture_names().eq(peer.capture_names()), "{ours}");
        assert_eq!(
            (ours.captures_len(), ours.static_captures_len()),
            (peer.captures_len(), peer.static_captures_len())
        );
    }
}

#[test]
fn groups_are_found_by_number_and_name() {
    let captures = DATE.captures("on 2024-05.").unwrap();
    assert_eq!((&captures[0], &captures["year"], &captures[2]), ("2024-05", "2024", "05"));
    assert_eq!(
        (captures.len(), captures.get(3), captures.get(4), captures.name("day")),
        (4, None, None, None)
    );
    assert_eq!(captures.name("month").unwrap().range(), 8..10);
    assert_eq!(
        regex!(r"(\w)=(\d)|(\d)~(\w)").captures("1~x").unwrap().extract(),
        ("1~x", ["1", "x"])
    );

    let mut locations = DATE.capture_locations();
    DATE.captures_read(&mut locations, "1999-12-31").unwrap();
    assert_eq!(locations.get(3), Some((8, 10)));
    DATE.captures_read(&mut locations, "1999-12").unwrap();
    assert_eq!(locations.get(3), None);
}

#[test]
fn more_groups_than_fit_inline_are_all_found() {
    let regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)(r)(s)(t)");
    assert_eq!(&regex.captures("-abcdefghijklmnopqrst").unwrap()[20], "t");
}

#[test]
fn every_kind_of_replacer_works() {
    let text = "2024-05 and 1999-12";
    assert_eq!(
        DATE.replace_all(text, |captures: &Captures<'_>| captures["year"].to_owned()),
        "2024 and 1999"
    );
    assert_eq!(DATE.replace(text, NoExpand("$1")), "$1 and 1999-12");
    let mut template = String::from("$month");
    assert_eq!(DATE.replace_all(text, Replacer::by_ref(&mut template)), "05 and 12");
    assert!(matches!(DATE.replace_all("none", &template), Cow::Borrowed("none")));
    assert_eq!(*bytes::regex!(r"(?-u)(\xFF)").replace_all(b"a\xFF", b"$1$1"), *b"a\xFF\xFF");
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    for start in [2, 3, usize::MAX] {
        for regex in [regex!(""), regex!(r"\w+"), regex!("^(a)"), regex!("a$")] {
            assert!(regex.find_at("a", start).is_none() && regex.captures_at("a", start).is_none());
            assert!(!regex.is_match_at("a", start));
        }
        assert!(!regex_set![""].is_match_at("a", start));
    }
}

#[test]
fn a_set_says_which_patterns_match() {
    static SET: RegexSet = regex_set!([r"\d", concat!("^", "a"), "z$"]);
    let matches = SET.matches("a1");
    assert!(
        matches.matched(0)
            && matches.matched_any()
            && !matches.matched_all()
            && !matches.matched(9)
    );
    assert_eq!(matches.iter().rev().collect::<Vec<_>>(), [1, 0]);
    assert_eq!((SET.len(), SET.patterns()[1]), (3, "^a"));
    assert!(bytes::regex_set![r"(?-u)\xFF"].is_match(b"\xFF"));
}

#[test]
fn a_regex_is_a_small_shareable_value() {
    fn shareable<T: Copy + Send + Sync + 'static>(value: T) -> usize {
        size_of_val(&value)
    }
    assert_eq!(shareable(DATE), size_of::<usize>());
    macro_rules! wrapped {
        ($pattern:expr) => {
            regex!($pattern)
        };
    }
    assert_eq!(format!("{0} {0:?}", wrapped!("a+")), r#"a+ Regex("a+")"#);
}

#[test]
fn groups_are_not_read_from_a_start_past_the_end() {
    let field = automata_runtime::regex!("([^;]*)");
    let mut locations = field.capture_locations();
    let mut read = |at| field.captures_read_at(&mut locations, "a;b", at).map(|it| it.range());
    assert_eq!([2, 3, 4].map(&mut read), [Some(2..3), Some(3..3), None]);
}
