//! The texts, each about a megabyte: too much for a branch predictor to learn by heart.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use fastrand::Rng;

const SIZE: usize = 1_000_000;

const NAMES: &str = "id name user_id created_at price total orders items status email country \
    quantity address notes selected updated index_of t1 t2 description";

const KEYWORDS: &str = "add all alter and as asc begin between by case check column commit constraint create cross \
    default delete desc distinct drop else end except exists foreign from full group having in \
    index inner insert intersect into is join key left like limit not null offset on or order \
    outer primary references right rollback select set table then transaction union unique \
    update using values view when where with";

fn pick<'a>(rng: &mut Rng, words: &[&'a str]) -> &'a str {
    words[rng.usize(..words.len())]
}

/// Indented records of mixed values.
pub fn json() -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::from("["));
    let names: Vec<&str> = NAMES.split(' ').collect();
    while text.len() < SIZE {
        text.push_str("\n  ");
        object(&mut rng, &names, 1, &mut text);
        text.push(',');
    }
    text + "\n  null\n]\n"
}

fn object(rng: &mut Rng, names: &[&str], depth: usize, text: &mut String) {
    const WORDS: [&str; 8] = ["the", "state", "of", "machine", "café", "accepts", r"it\n", "input"];
    let indent = "  ".repeat(depth);
    for member in 0..rng.usize(2..10) {
        let opening = if member == 0 { '{' } else { ',' };
        _ = write!(text, "{opening}\n{indent}  \"{}\": ", pick(rng, names));
        let value = match rng.u32(..12) {
            0 if depth < 4 => {
                object(rng, names, depth + 1, text);
                continue;
            }
            0 | 1 => {
                format!("{:?}", (0..rng.u32(..6)).map(|_| rng.u32(..1000)).collect::<Vec<_>>())
            }
            2 | 3 => pick(rng, &["true", "false", "null"]).to_owned(),
            4 | 5 => (rng.u32(..) >> rng.u32(..32)).to_string(),
            6 => format!("{:.4}", rng.f64() * 360.0 - 180.0),
            _ => {
                let words: Vec<_> = (0..rng.usize(1..6)).map(|_| pick(rng, &WORDS)).collect();
                format!("\"{}\"", words.join(" "))
            }
        };
        text.push_str(&value);
    }
    _ = write!(text, "\n{indent}}}");
}

/// The compiler's own source.
pub fn rust() -> String {
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("../automata-compiler/src")];
    let mut text = String::new();
    while let Some(path) = pending.pop().filter(|_| text.len() < SIZE) {
        if let Ok(entries) = fs::read_dir(&path) {
            pending.extend(entries.map(|entry| entry.expect("a readable folder").path()));
            pending.sort();
        } else {
            text += &fs::read_to_string(path).expect("a source file");
        }
    }
    text
}

/// Words of which seven in ten are keywords.
pub fn keywords() -> String {
    let (mut rng, mut text) = (Rng::with_seed(2), String::new());
    let [names, keywords] = [NAMES, KEYWORDS].map(|words| words.split(' ').collect::<Vec<_>>());
    while text.len() < SIZE {
        text += match rng.u32(..20) {
            0..14 => pick(&mut rng, &keywords),
            14..18 => pick(&mut rng, &names),
            18 => pick(&mut rng, &["1", "42", "1000", "'open'"]),
            _ => pick(&mut rng, &[",", "(", ")", "=", "<=", "*"]),
        };
        text += if rng.u32(..10) == 0 { ";\n" } else { " " };
    }
    text
}
