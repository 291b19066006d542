//! Seeded texts with about the statistics of prose and of logs.

use std::fmt::Write;

use fastrand::Rng;

const LENGTH: usize = 600_000;

/// The commonest words, then syllables from which rarer ones are made, then names.
struct Tongue([&'static str; 3]);

const ENGLISH: Tongue = Tongue([
    "the of and to a in that it is was I for on you he be with as by at have are this not but had his they from she which or we an \
     there her were one do been all their has would will what if can when so no said who more about up them some could him into",
    "con ter ing ment pre ous al ly tion re ex ver port man ic sub lo qu ough st ed un der im pa ble wh ny ck ze j",
    "Ada,Lovelace,Alan Turing,Grace Hopper,Kleene,Ken Thompson,Rabin,Dana Scott,London",
]);
const RUSSIAN: Tongue = Tongue([
    "и в не на я что он с как а то это по но все она так его к у же вы за бы от мне было вот ты из ему когда уже если",
    "по ни ко ра ст ов ен ли ва то ре да при ть ся че го ны ми лю бо жи ще ую ый ха зд ц ф",
    "Андрей Марков,Софья,Колмогоров,Ада Лавлейс,Москва",
]);

/// Each text, after its name.
pub fn all() -> Vec<(&'static str, String)> {
    vec![
        ("english", generate(|rng, text| ENGLISH.sentence(rng, text))),
        ("russian", generate(|rng, text| RUSSIAN.sentence(rng, text))),
        ("log", generate(log_line)),
        ("records", generate(record)),
    ]
}

fn generate(line: fn(&mut Rng, &mut String)) -> String {
    let (mut rng, mut text) = (Rng::with_seed(7), String::new());
    while text.len() < LENGTH {
        line(&mut rng, &mut text);
        text.push('\n');
    }
    text
}

/// Earlier items are likelier, as commoner words are.
fn skewed<'a>(rng: &mut Rng, items: &'a str, separator: char) -> &'a str {
    let at = (rng.f64().powi(2) * items.len() as f64) as usize;
    let is_separator = |byte: &u8| char::from(*byte) == separator;
    let start = items.as_bytes()[..at].iter().rposition(is_separator).map_or(0, |found| found + 1);
    items[start..].split(separator).next().unwrap_or_default()
}

impl Tongue {
    fn word(&self, rng: &mut Rng) -> String {
        let [common, syllables, names] = self.0;
        match rng.u8(..100) {
            0 => skewed(rng, names, ',').to_owned(),
            1 => rng.u32(..2100).to_string(),
            2..55 => skewed(rng, common, ' ').to_owned(),
            _ => (0..2 + rng.usize(..3) * rng.usize(..3))
                .map(|_| skewed(rng, syllables, ' '))
                .collect(),
        }
    }

    fn sentence(&self, rng: &mut Rng, text: &mut String) {
        let mut words: Vec<String> = (0..rng.usize(2..16)).map(|_| self.word(rng)).collect();
        let mut letters = words[0].chars();
        words[0] = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
        let middle = rng.usize(1..words.len());
        match rng.u8(..12) {
            0 => words[middle] = format!("({})", words[middle]),
            1..4 => words[middle - 1].push(','),
            _ => {}
        }
        let (quote, end) =
            (if rng.u8(..6) == 0 { "\"" } else { "" }, skewed(rng, ". . . ? !", ' '));
        _ = write!(text, "{quote}{}{end}{quote}", words.join(" "));
    }
}

fn log_line(rng: &mut Rng, text: &mut String) {
    let address = [(); 4].map(|()| rng.u8(..).to_string()).join(".");
    let (day, hour, minute) = (rng.u8(1..29), rng.u8(..24), rng.u8(..60));
    let (level, method) = (
        skewed(rng, "INFO INFO DEBUG WARN ERROR", ' '),
        skewed(rng, "GET GET POST PUT DELETE", ' '),
    );
    let [user, host, folder, page] = [(); 4].map(|()| skewed(rng, ENGLISH.0[1], ' ').repeat(2));
    let (status, time) = (skewed(rng, "200 200 304 404 500", ' '), rng.f32() * 900.0);
    _ = write!(
        text,
        "2025-03-{day:02} {hour:02}:{minute:02}:07 [{level}] {address} \"{method} /{folder}/{page}.html\" {status} {time:.1}ms"
    );
    if rng.u8(..10) == 0 {
        _ = write!(text, " user={user}@{host}.org");
    }
}

fn record(rng: &mut Rng, text: &mut String) {
    let (code, count) = (rng.u32(..0x2_0000), rng.u32(..300));
    let [name, kind, note] = [(); 3].map(|()| ENGLISH.word(rng));
    _ = write!(
        text,
        "{code:04X};{name} {kind};{kind};{count};;{}",
        if rng.bool() { &note } else { "" }
    );
}
