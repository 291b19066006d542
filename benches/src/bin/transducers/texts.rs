//! Seeded inputs of the kinds that these formats usually have.

use std::sync::LazyLock;

use fastrand::Rng;

const LENGTH: usize = 1 << 20;
const WORDS: &str = "the of and to a in that it was for on with as they at be this from have by one \
    not what all were when there can your which their said about many then these would other into \
    more people could first water between little request server account message connection";

fn word(rng: &mut Rng) -> &'static str {
    static ALL: LazyLock<Vec<&str>> = LazyLock::new(|| WORDS.split(' ').collect());
    one_of(rng, &ALL)
}

fn words(rng: &mut Rng, counts: std::ops::Range<usize>) -> String {
    (0..rng.usize(counts)).map(|_| word(rng)).collect::<Vec<_>>().join(" ")
}

fn token(rng: &mut Rng, lengths: std::ops::Range<usize>) -> String {
    (0..rng.usize(lengths)).map(|_| rng.alphanumeric()).collect()
}

fn one_of(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

/// Pieces in a row, to a mebibyte.
fn long(rng: &mut Rng, piece: impl Fn(&mut Rng) -> String) -> String {
    let mut text = String::new();
    while text.len() < LENGTH {
        text += &piece(rng);
    }
    text
}

/// As a browser sends it.
pub fn browser_head(rng: &mut Rng) -> String {
    let path =
        format!("/{}/{}/{}.html?id={}", word(rng), word(rng), token(rng, 4..20), rng.u32(..));
    let mut fields = vec![
        format!("Host: www.{}.example", word(rng)),
        "User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0".into(),
        "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8".into(),
        "Accept-Language: en-US,en;q=0.5".into(),
        "Accept-Encoding: gzip, deflate, br, zstd".into(),
        format!("Referer: https://www.{}.example/{}", word(rng), token(rng, 0..40)),
        "Connection: keep-alive".into(),
        format!("Cookie: session={}; {}={}", token(rng, 24..64), word(rng), token(rng, 4..200)),
        "Upgrade-Insecure-Requests: 1".into(),
        "Sec-Fetch-Dest: document".into(),
        "Sec-Fetch-Mode: navigate".into(),
        format!("If-None-Match: \"{}\"", token(rng, 8..33)),
    ];
    fields.retain(|_| rng.u8(..8) > 0);
    format!("GET {path} HTTP/1.1\r\n{}\r\n\r\n", fields.join("\r\n"))
}

/// As a small program sends it.
pub fn short_head(rng: &mut Rng) -> String {
    let method = one_of(rng, &["GET", "GET", "POST", "DELETE"]);
    let (path, host) = (format!("/{}/{}", word(rng), rng.u16(..)), word(rng));
    format!(
        "{method} {path} HTTP/1.1\r\nHost: {host}.example\r\nUser-Agent: curl/8.5.0\r\nAccept: */*\r\n\r\n"
    )
}

/// Lines with a coloured level, and now and then a character past ASCII.
pub fn log(rng: &mut Rng) -> String {
    long(rng, |rng| {
        let level = one_of(rng, &["32m INFO", "32m INFO", "34mDEBUG", "33m WARN", "1;31mERROR"]);
        let time = format!("2031-05-17T09:{:02}:{:02}Z", rng.u8(..60), rng.u8(..60));
        let mark = if rng.u8(..10) == 0 { " → ✓" } else { "" };
        format!("{time} \x1B[{level}\x1B[0m {}{mark}\r\n", words(rng, 6..24))
    })
}

/// A screen that is redrawn cell by cell.
pub fn dense_escapes(rng: &mut Rng) -> String {
    long(rng, |rng| {
        let sequence = match rng.u8(..5) {
            0 => format!("{};{}H", rng.u8(1..60), rng.u8(1..200)),
            1 => format!("38;5;{}m", rng.u8(..)),
            2 => format!("48;2;{};{};{}m", rng.u8(..), rng.u8(..), rng.u8(..)),
            3 => one_of(rng, &["0m", "1m", "K", "?25l"]).to_owned(),
            _ => format!("{}m", rng.u8(30..38)),
        };
        format!("\x1B[{sequence}{}", token(rng, 0..3))
    })
}

/// Numbers, names, a date and a remark, which is quoted if it must be.
pub fn table(rng: &mut Rng) -> String {
    long(rng, |rng| {
        let remark = match rng.u8(..10) {
            0 => format!("\"{} \"\"{}\"\"\"", words(rng, 1..5), word(rng)),
            1..4 => format!("\"{}, {}\"", words(rng, 1..5), words(rng, 1..5)),
            _ => words(rng, 0..8),
        };
        let date = format!("20{:02}-{:02}-{:02}", rng.u8(..32), rng.u8(1..13), rng.u8(1..29));
        let (id, price) = (rng.u32(..10_000_000), f64::from(rng.u32(..100_000)) / 100.0);
        format!(
            "{id},{},{}@{}.example,{date},{price},{remark}\n",
            words(rng, 1..3),
            word(rng),
            word(rng)
        )
    })
}

/// A path and a query, with spaces and some other marks encoded.
pub fn url(rng: &mut Rng) -> String {
    let query = words(rng, 1..5).replace(' ', "%20");
    let extra = one_of(rng, &["", "", "&city=K%C3%B6ln", "&next=https%3A%2F%2Fexample.org%2Fhome"]);
    format!("/{}/{}/{}?q={query}{extra}", word(rng), word(rng), token(rng, 4..16))
}

/// Of 10 to 40 bytes, with something to escape in one of every `one_in`.
pub fn short_string(rng: &mut Rng, one_in: u8) -> String {
    let mut text = words(rng, 20..21);
    text.truncate(rng.usize(10..=40));
    if rng.u8(..one_in) == 0 {
        let at = rng.usize(..text.len());
        text.replace_range(at..=at, one_of(rng, &["\"", "\"", "\n", "\\", "\t"]));
    }
    text
}
