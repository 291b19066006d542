//! Seeded texts with about the statistics of prose, logs, paths and code.

use std::fmt::Write;
use std::sync::OnceLock;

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

const GREEK: Tongue = Tongue([
    "και το να η της του με που την από για τα είναι των στο δεν θα οι στην σε",
    "κα τα πο λο με νο ση ος ει αν ρι δι προ μα τι κή ση ές γρα φω χρό θε ξη ψυ",
    "Αθήνα,Ευκλείδης,Σοφία,Αρχιμήδης",
]);
const CHINESE: Tongue = Tongue([
    "的 是 在 我们 他 这个 没有 可以 什么 知道 现在 时间",
    "中 国 人 大 学 生 年 上 来 到 说 出 会 家 天 地 工 作 文 字 电 话 山 水",
    "北京,刘徽,祖冲之,上海",
]);

/// Adds one line, without its end.
type Line = fn(&mut Rng, &mut String);

const LINES: [(&str, Line); 10] = [
    ("english", |rng, text| ENGLISH.sentence(rng, text)),
    ("russian", |rng, text| RUSSIAN.sentence(rng, text)),
    ("greek", |rng, text| GREEK.sentence(rng, text)),
    ("chinese", |rng, text| CHINESE.sentence(rng, text)),
    ("log", log_line),
    ("records", record),
    ("paths", path),
    ("names", name),
    ("agents", user_agent),
    ("code", statement),
];

/// The text called `name`, which is made when it is first asked for.
pub fn named(name: &str) -> Option<&'static str> {
    static TEXTS: [OnceLock<String>; LINES.len()] = [const { OnceLock::new() }; LINES.len()];
    let index = LINES.iter().position(|&(known, _)| known == name)?;
    Some(TEXTS[index].get_or_init(|| generate(LINES[index].1)))
}

fn generate(line: Line) -> String {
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

fn path(rng: &mut Rng, text: &mut String) {
    text.push_str(skewed(rng, "/usr/ ./ src/ /home/ https://example.org/", ' '));
    let folders: Vec<String> = (0..rng.usize(1..7)).map(|_| ENGLISH.word(rng)).collect();
    let extension = skewed(rng, "html txt c md lock yaml rs png json", ' ');
    _ = write!(text, "{}.{extension}", folders.join("/").replace(' ', "-"));
}

fn name(rng: &mut Rng, text: &mut String) {
    let words: Vec<String> = (0..rng.usize(1..4)).map(|_| ENGLISH.word(rng)).collect();
    text.push_str(&words.join(if rng.bool() { "_" } else { "" }).replace(' ', ""));
}

fn user_agent(rng: &mut Rng, text: &mut String) {
    const SYSTEMS: &str = "Windows NT 10.0; Win64; x64|Linux; Android 13; SM-G991B Build/TP1A|\
        iPhone; CPU iPhone OS 16_5 like Mac OS X|X11; Linux x86_64|compatible; MSIE 9.0";
    _ = write!(text, "Mozilla/5.0 ({})", skewed(rng, SYSTEMS, '|'));
    if rng.bool() {
        text.push_str(" AppleWebKit/537.36 (KHTML, like Gecko)");
    }
    for _ in 0..rng.u8(1..4) {
        let product = skewed(rng, "Chrome Safari Mobile Version Firefox Edg Opera CFNetwork", ' ');
        _ = write!(text, " {product}/{}.{}.{}", rng.u8(..130), rng.u8(..10), rng.u16(..6000));
    }
}

fn statement(rng: &mut Rng, text: &mut String) {
    let [first, second, third] = [(); 3].map(|()| ENGLISH.word(rng).replace(' ', "_"));
    text.push_str(&"    ".repeat(rng.usize(..4)));
    _ = match rng.u8(..6) {
        0 => write!(text, "fn {first}({second}: &{third}) {{"),
        1 => write!(text, "let {first} = {second}.{third}({});", rng.u16(..)),
        2 => write!(text, "// {first} {second} {third}"),
        3 => write!(text, "<{first} {second}=\"{third}\">{second}</{first}>"),
        4 => write!(text, "{first}[{second}] += \"{third}\";"),
        _ => write!(text, "}}"),
    };
}
