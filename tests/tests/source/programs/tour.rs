//! Prints what the items of `all.automata` do, with the runtime or without.

mod generated;
mod user;

use generated::automata::lexer::Locator;
use generated::automata::{Captures, Regex, bytes};
use generated::*;

macro_rules! show {
    ($($value:expr),* $(,)?) => { $(println!("{}: {:?}", line!(), $value);)* };
}

fn regexes() {
    let date: Captures<'_> = DATE.captures("on ٢٠٣١-05, 2031-06-x").unwrap();
    show!(&date["month"], date.name("year"), date.get(3), date.get(9), date.len(), date.extract_all());
    let all: [&Regex; 3] = [&DATE, &MAIL, &HARD];
    show!(all, all.map(|regex| regex.capture_names().collect::<Vec<_>>()), MAIL.to_string());
    show!(MAIL.find_iter("a.b@c é@ü @").map(|found| found.as_str()).collect::<Vec<_>>());
    show!(MAIL.split("1 a@b, c@d").collect::<Vec<_>>(), MAIL.find_at("ab@c", 1), MAIL.find_at("a", 9));
    show!(HARD.captures("cbbabbbbbbbbbbbbbbc").unwrap().extract_all());
    let raw: bytes::Regex = RAW;
    show!(raw.captures(b"a\xFF\xFE").map(|groups| groups.extract::<1>()), raw.find(b"\xFFa").unwrap().as_bytes());
}

trait Groups {
    fn extract_all(&self) -> Vec<Option<&str>>;
}

impl Groups for Captures<'_> {
    fn extract_all(&self) -> Vec<Option<&str>> {
        self.iter().map(|group| group.map(|group| group.as_str())).collect()
    }
}

fn machines() {
    let mut door = Door::new();
    show!(door.step('o'), door.step('o').map_err(|error| error.to_string()), door.state(), door.is_accepting());
    show!(Door::accepts("oabc"), "open".parse::<DoorState>(), "ajar".parse::<DoorState>());
    show!(["größe", "if", "a1"].map(Name::accepts));
    let mut stream = Name::stream();
    show!(stream.feed(b"a\xC3"), stream.position(), stream.finish(), stream.feed(b"\xA9"), stream.finish());
    show!(stream.feed(b"\xFF"), stream.feed("a"));
    show!(Escape::translate("a<\"é"), Escape::new().step('<').unwrap().to_string());
    show!(["a", "a<", "a\"", ""].map(|text| format!("{:?}", Escape::translate_cow(text).map(|cow| (matches!(cow, std::borrow::Cow::Borrowed(_)), cow)))));
    show!(Parity::translate("0110"), Parity::translate("10").map_err(|error| error.to_string()));
    show!(Nibbles::translate(b"a\xF0"), Nibbles::new().step(7).map(Vec::from_iter));
    show!(Turnstile::new().transduce([user::Event::Coin, user::Event::Coin]).collect::<Vec<_>>());
    for text in ["3\r\nabc\r\n0\r\n\r\n", "fff\r\n", "3\r\nab", "x"] {
        let mut body = user::Body::default();
        show!((Chunked::run(&mut body, text), body));
    }
    let mut body = user::Body::default();
    show!((Words::run(&mut body, "größe жук 1"), body));
}

fn lexers() {
    let text = "fn LET elſe iffy <= <\ntrue größe 12 300 1..2. 'é' #4px #5 #6pxy `a` `` ! ! € ` '";
    let mut tokens = Token::lex_with(text, 0);
    while let Some(item) = tokens.next() {
        show!((item, tokens.slice(), tokens.location(), tokens.state));
    }
    show!(Locator::new(text).locate(30), Token::lex("fn ?").unspanned().spanned().collect::<Vec<_>>());
    for text in ["héllo/* /* */ x */héllo", "hélp\u{ff}", "*/", "/*"] {
        show!(Nested::lex(text.as_bytes()).collect::<Vec<_>>());
    }
    show!(Plain::lexer("ab").collect::<Vec<_>>());
}

/// All that can be asked of a tree or of an error.
macro_rules! parsed {
    ($grammar:ident, $($text:expr),*) => {$(
        show!($grammar::accepts($text));
        match $grammar::parse($text) {
            Ok(tree) => {
                let depth: u32 = tree.root().fold(|_, below| 1 + below.max().unwrap_or(0));
                show!(tree.to_string(), tree, depth, tree.root().parts(), tree.root().operator());
                show!(tree.root().descendants().map(|node| (node.alternative(), node.tokens().map(|token| token.name()).collect())).collect::<Vec<(_, Vec<_>)>>());
            }
            Err(error) => {
                show!(error.to_string(), format!("{error:#}"), error.span(), error.location(), error.found());
                show!(error.expected(), error.expected_names(), error.expects_end());
            }
        }
    )*};
}

fn grammars() {
    parsed!(List, "(жук,12,(),(a))", "", "(1,", "(é1)", "()x");
    parsed!(Pairs, b"aabb", b"", b"aab", b"a\xFF");
    parsed!(Calc, " a + ( b ^ c ^ dé) - let x = (!!y) in z ", "a < b < c", "a +\n ?", "let in", "(a", "");
    parsed!(Function, "fn f 1 2", "fn 1", "fn f 300", "fn `", "fn f €");
}

fn main() {
    regexes();
    machines();
    lexers();
    grammars();
}
