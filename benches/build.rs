//! Writes the benchmark's lexers out as a spec and for re2c, and runs that where it is installed.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use regex_syntax::hir::{Class, Hir, HirKind};
use syn::{Attribute, Item, ItemEnum, LitStr};

const LEXERS: &str = "src/bin/lexers/tokens.rs";

fn main() {
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    println!("cargo::rerun-if-changed={LEXERS}");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo runs this"));
    let file = syn::parse_file(&fs::read_to_string(LEXERS).expect("the lexers")).expect("Rust");
    let enums = file
        .items
        .iter()
        .filter_map(|item| if let Item::Enum(item) = item { Some(item) } else { None });
    let specs: String = enums.clone().map(spec).collect();
    fs::write(folder.join("lexers.automata"), specs).expect("a file");
    fs::write(folder.join("re2c.re"), enums.map(function).collect::<String>()).expect("a file");
    // Its Rust is faster with nested `if`s than with `match`.
    let arguments = ["--utf8", "--nested-ifs", "--no-unsafe", "re2c.re", "--output", "re2c.rs"];
    if let Ok(output) = Command::new("re2rust").args(arguments).current_dir(folder).output() {
        match output.status.success() {
            true => println!("cargo::rustc-cfg=re2c"),
            false => println!(
                "cargo::warning=re2rust failed: {:?}",
                String::from_utf8_lossy(&output.stderr)
            ),
        }
    }
}

/// The same lexer as an item of a spec.
fn spec(lexer: &ItemEnum) -> String {
    let mut rules = String::new();
    for pattern in skips(lexer) {
        _ = writeln!(rules, "skip = {pattern:?};");
    }
    for variant in &lexer.variants {
        for kind in ["token", "regex"] {
            for attribute in named(&variant.attrs, kind) {
                let text = attribute.parse_args::<LitStr>().expect("a string").value();
                _ = writeln!(rules, "{} = {kind}({text:?});", variant.ident);
            }
        }
    }
    format!("pub lexer {} {{\n{rules}}}\n", lexer.ident)
}

fn skips(lexer: &ItemEnum) -> Vec<String> {
    let mut patterns = Vec::new();
    for attribute in named(&lexer.attrs, "lexer") {
        let skips = attribute.parse_nested_meta(|skip| {
            patterns.push(skip.value()?.parse::<LitStr>()?.value());
            Ok(())
        });
        skips.expect("only skip rules");
    }
    patterns
}

/// A function named after the enum, which returns the checksum of a text's tokens.
fn function(lexer: &ItemEnum) -> String {
    let mut rules = String::new();
    let mut add = |pattern: &str, action: &str| {
        let pattern = translated(&regex_syntax::parse(pattern).expect("a regex"));
        _ = writeln!(rules, "{pattern} {{ {action} }}");
    };
    for name in ["token", "regex"] {
        for (kind, variant) in lexer.variants.iter().enumerate() {
            for attribute in named(&variant.attrs, name) {
                let text = attribute.parse_args::<LitStr>().expect("a string").value();
                let pattern = if name == "token" { regex_syntax::escape(&text) } else { text };
                add(&pattern, &format!("sum = mix(sum, {kind}, start, at); continue 'token;"));
            }
        }
    }
    skips(lexer).iter().for_each(|pattern| add(pattern, "continue 'token;"));
    let name = &lexer.ident;
    format!(
        r#"pub fn {name}(text: &str) -> u64 {{
    let (input, limit) = (text.as_bytes(), text.len() - 1);
    let (mut sum, mut at, mut marker) = (0, 0, 0);
    'token: loop {{
        let start = at;
        /*!local:re2c
        re2c:define:YYCTYPE = u8;
        re2c:define:YYPEEK = "input[at]";
        re2c:define:YYSKIP = "at += 1;";
        re2c:define:YYBACKUP = "marker = at;";
        re2c:define:YYRESTORE = "at = marker;";
        re2c:define:YYLESSTHAN = "at >= limit";
        re2c:yyfill:enable = 0;
        re2c:eof = 0;
        {rules}
        [^] {{ sum = mix(sum, u32::MAX, start, at); continue 'token; }}
        * {{ return 0; }}
        $ {{ return sum; }}
        */
    }}
}}
"#
    )
}

fn named<'a>(attributes: &'a [Attribute], name: &'a str) -> impl Iterator<Item = &'a Attribute> {
    attributes.iter().filter(move |attribute| attribute.path().is_ident(name))
}

/// A regex in the syntax of re2c.
fn translated(hir: &Hir) -> String {
    let code = |symbol: char| format!(r"\U{:08X}", u32::from(symbol));
    let joined = |parts: &[Hir], by| parts.iter().map(translated).collect::<Vec<_>>().join(by);
    match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(literal) => {
            format!(
                "\"{}\"",
                String::from_utf8_lossy(&literal.0).chars().map(code).collect::<String>()
            )
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges =
                class.iter().map(|range| format!("{}-{}", code(range.start()), code(range.end())));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repeat) => {
            let max = repeat.max.map(|max| max.to_string()).unwrap_or_default();
            format!("({}){{{},{max}}}", translated(&repeat.sub), repeat.min)
        }
        HirKind::Capture(group) => translated(&group.sub),
        HirKind::Concat(parts) => format!("({})", joined(parts, " ")),
        HirKind::Alternation(branches) => format!("({})", joined(branches, " | ")),
        HirKind::Class(Class::Bytes(_)) | HirKind::Look(_) => panic!("re2c has no `{hir}`"),
    }
}
