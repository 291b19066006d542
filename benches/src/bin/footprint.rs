//! What the macros cost a program in size and build time, beside regex and logos.
//!
//! `footprint [--only PART] [FOLDER]`, where a part is `sizes`, `cold`, `rebuilds` or `rules`. With
//! a folder, it also builds the longest pattern of that folder's `suite.toml`.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use benches::cliffs::cases::{self, Case};
use benches::regex_race::suite;
use benches::scratch::Scratch;

const OURS: &str = "automata-runtime = { path = '$ROOT/automata-runtime' }";
const STRIPPED: &str = "[profile.release]\nstrip = true";
const E_MAIL: &str = r"[\w.+-]+@[\w-]+\.[\w.-]+";
const E_MAIL_WITH_GROUPS: &str = r"([\w.+-]+)@([\w-]+)\.([\w.-]+)";
const GAP: &str = r"id=(.{0,200}?)(?: first|; second)";
const RULES: usize = 200;
/// Five of these make each of ten patterns different.
const WORDS: [&str; 5] = ["id", "name", "host", "user", "path"];
const ORDINARY: [&str; 10] = [
    r"WORD=(\w+)",
    r"^WORD: (\d{4})-(\d{2})-(\d{2})$",
    r"(?i)\bWORDs?\b",
    r"WORD[\w.+-]+@[\w-]+\.[\w.-]+",
    r#"<WORD\s+[a-z]+="([^"]*)">"#,
    r"^WORD_[A-Za-z0-9_]*$",
    r"https?://WORD\.[^\s/]+(/\S*)?",
    r"WORD (?:\d{1,3}\.){3}\d{1,3}",
    r"WORD|error|warning|fatal",
    r"^\s*WORD\s*#\s*([0-9a-f]{6})\s*$",
];

/// A program that prints `expression` of its argument `text`.
fn program(items: &str, expression: &str) -> String {
    format!(
        "{items}\nfn main() {{ let text = std::env::args().nth(1).unwrap_or_default(); println!(\"{{}}\", {expression}); }}"
    )
}

fn with_our_regex(pattern: &str) -> String {
    program("", &format!("automata_runtime::regex!({pattern:?}).find_iter(&text).count()"))
}

/// The patterns are hidden from the optimiser, so that each is linked whole.
fn with_our_captures(patterns: &[impl AsRef<str>]) -> String {
    let regexes =
        patterns.iter().map(|one| format!("automata_runtime::regex!({:?}),\n", one.as_ref()));
    let items = format!(
        "static REGEXES: &[automata_runtime::Regex] = &[\n{}];",
        regexes.collect::<String>()
    );
    let groups = "regex.captures_iter(&text).map(|groups| groups.iter().flatten().count())";
    program(
        &items,
        &format!("std::hint::black_box(REGEXES).iter().flat_map(|regex| {groups}).sum::<usize>()"),
    )
}

fn with_logos(pattern: &str) -> String {
    let items = format!("#[derive(logos::Logos)] enum Token {{ #[regex({pattern:?})] Found }}");
    program(&items, "<Token as logos::Logos>::lexer(&text).flatten().count()")
}

fn seconds(scratch: &Scratch, arguments: &[&str]) -> f64 {
    let start = Instant::now();
    scratch.cargo(arguments);
    start.elapsed().as_secs_f64()
}

fn stripped_size(dependency: &str, source: &str) -> u64 {
    let scratch =
        Scratch::with_dependencies("footprint-size", &format!("{dependency}\n{STRIPPED}"));
    scratch.write("src/main.rs", source).cargo(&["build", "--release"]);
    scratch.program("release").metadata().expect("a built program").len()
}

fn sizes() {
    let bare = stripped_size("", &program("", "text.len()"));
    let matcher =
        "#[automata_runtime::matcher(\"[a-z_][a-z0-9_]*\")] fn is_name(text: &str) -> bool;";
    let programs = [
        ("regex!, e-mail", OURS, with_our_regex(E_MAIL)),
        ("regex!, e-mail with groups", OURS, with_our_captures(&[E_MAIL_WITH_GROUPS])),
        ("#[matcher], ASCII", OURS, program(matcher, "is_name(&text)")),
        (
            "regex, e-mail",
            "regex = '1'",
            program(
                "",
                &format!("regex::Regex::new({E_MAIL:?}).unwrap().find_iter(&text).count()"),
            ),
        ),
        ("logos, e-mail", "logos = '0.16'", with_logos(E_MAIL)),
    ];
    for (name, dependency, source) in programs {
        println!(
            "{name}: adds {:.1} KB",
            stripped_size(dependency, &source).saturating_sub(bare) as f64 / 1000.0
        );
    }
    // The first pattern with a gap also brings in the parts of the runtime that all such share.
    let other_gap = GAP.replace("id", "name");
    let patterns = [E_MAIL_WITH_GROUPS, &other_gap, GAP];
    let sizes = [1, 2, 3].map(|count| stripped_size(OURS, &with_our_captures(&patterns[..count])));
    let added = |index: usize| sizes[index].saturating_sub(sizes[index - 1]) as f64 / 1000.0;
    println!("{GAP}: adds {:.1} KB, or {:.1} KB after one like it", added(1), added(2));
}

/// From a git URL, and so of the last commit. A path would be built incrementally, and linted.
fn cold_builds() {
    let cold = |dependency: &str, source: String| {
        let scratch = Scratch::with_dependencies("footprint-cold", dependency);
        scratch.write("src/main.rs", source);
        // The scratch crate's own Cargo is offline, and so would not clone the repository.
        let mut fetch = Command::new(env!("CARGO"));
        let fetch = fetch.args(["fetch", "--quiet"]).current_dir(scratch.folder()).status();
        assert!(fetch.expect("Cargo starts").success());
        let target = scratch.folder().join("cold");
        _ = std::fs::remove_dir_all(&target);
        let arguments = [
            "build",
            "--config",
            "profile.dev.debug=true",
            "--config",
            "env.AUTOMATA_TEST_KERNELS='0'",
            "--target-dir",
            &target.to_string_lossy(),
        ];
        seconds(&scratch, &arguments)
    };
    let logos = cold("logos = '0.16'", with_logos(E_MAIL));
    let choices = [
        ("default", ""),
        ("regex and simd", ", default-features = false, features = ['regex', 'simd']"),
    ];
    for (name, features) in choices {
        let dependency = format!("automata-runtime = {{ git = 'file://$ROOT'{features} }}");
        let ours = cold(&dependency, with_our_regex(E_MAIL));
        println!("cold debug build, {name}: {ours:.1} s, logos {logos:.1} s: {:.2}x", ours / logos);
    }
}

/// The time to build `source` once the dependencies are built. Nothing is incremental.
fn rebuild(source: &str, arguments: &[&str]) -> f64 {
    let scratch = Scratch::new("footprint-rebuild");
    scratch.write("src/main.rs", "fn main() {}").cargo(arguments);
    seconds(scratch.write("src/main.rs", source), arguments)
}

fn rebuilds(folder: Option<&Path>) {
    let debug = ["build", "--config", "profile.dev.package.footprint-rebuild.debug=true"];
    let patterns =
        WORDS.iter().flat_map(|word| ORDINARY.map(|pattern| pattern.replace("WORD", word)));
    let list: String =
        patterns.map(|pattern| format!("automata_runtime::regex!({pattern:?}),")).collect();
    let source =
        program("", &format!("[{list}].iter().filter(|regex| regex.is_match(&text)).count()"));
    println!("50 ordinary patterns, debug: {:.2} s", rebuild(&source, &debug));
    for pattern in [r"\w{50}", r"\p{XID_Start}\p{XID_Continue}*", r"^[\w.+-]+@[\w-]+\.[\w.-]+$"] {
        println!(
            "{pattern}, the whole `cargo check`: {:.2} s",
            rebuild(&with_our_regex(pattern), &["check"])
        );
    }
    let workloads = suite::load(folder).unwrap_or_else(|error| panic!("{error}"));
    if let Some(longest) =
        workloads.iter().map(|workload| &workload.pattern).max_by_key(|pattern| pattern.len())
    {
        println!(
            "a pattern of {} bytes, release: {:.1} s",
            longest.len(),
            rebuild(&with_our_regex(longest), &["build", "--release"])
        );
    }
}

/// What an edit costs in a crate of many rules, with Cargo's default debug profile.
fn rules() {
    let indices = (0..).filter(|&index| cases::kind_of(index) == "user-agent").take(RULES);
    let patterns: Vec<String> = indices.map(|index| Case::new(1, index).source()).collect();
    let source = with_our_captures(&patterns);
    let arguments = [
        "build",
        "--config",
        "profile.dev.package.footprint-rules.debug=true",
        "--config",
        "profile.dev.package.footprint-rules.incremental=true",
    ];
    let scratch = Scratch::new("footprint-rules");
    scratch.write("src/main.rs", &source).cargo(&arguments);
    scratch.write("src/main.rs", format!("// A comment.\n{source}"));
    println!(
        "{RULES} rules, debug, after a comment is added: {:.2} s",
        seconds(&scratch, &arguments)
    );
}

fn main() -> Result<(), lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let mut only = None;
    let mut folder = None;
    while let Some(argument) = parser.next()? {
        match argument {
            lexopt::Arg::Long("only") => only = Some(parser.value()?),
            lexopt::Arg::Value(path) => folder = Some(path),
            _ => return Err(argument.unexpected()),
        }
    }
    let parts: [(&str, &dyn Fn()); 4] = [
        ("sizes", &sizes),
        ("cold", &cold_builds),
        ("rebuilds", &|| rebuilds(folder.as_ref().map(Path::new))),
        ("rules", &rules),
    ];
    let Some(only) = only else {
        parts.iter().for_each(|(_, run)| run());
        return Ok(());
    };
    let (_, run) = parts.iter().find(|&&(name, _)| only == name).ok_or("there is no such part")?;
    run();
    Ok(())
}
