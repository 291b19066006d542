//! The pages of the manual that have transcripts, followed as a reader would follow them.
//!
//! A fenced block after "Save this as `PATH`:" is written to that file. In a `console` block, each
//! line that begins with `$ ` is run, and must print the lines below it, of which `...` stands for
//! any number. A picture that is drawn must be the one in `docs/`.

#[allow(dead_code, reason = "the other tests use the rest")]
#[path = "../../tests/src/scratch.rs"]
mod scratch;

use std::fs::{self, File};
use std::process::Command;

use scratch::{Scratch, repository};

/// A fenced block of a page.
struct Block<'a> {
    /// The prose since the block before, on one line.
    introduction: String,
    language: &'a str,
    text: &'a str,
}

impl Block<'_> {
    fn file_to_save(&self) -> Option<&str> {
        self.introduction.rsplit_once("Save this as `")?.1.strip_suffix("`:")
    }
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let pieces: Vec<&str> = page.split("```").collect();
    let mut blocks = Vec::new();
    for [prose, fenced] in pieces.as_chunks().0 {
        let introduction = prose.split_whitespace().collect::<Vec<_>>().join(" ");
        let (language, text) = fenced.split_once('\n').expect("a block of several lines");
        blocks.push(Block { introduction, language, text });
    }
    blocks
}

fn read(page: &str) -> String {
    fs::read_to_string(repository().join(page)).unwrap()
}

/// As a shell splits a line whose only quotes are single.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (index, part) in line.split('\'').enumerate() {
        let is_quoted = index % 2 == 1;
        if is_quoted { words.push(part) } else { words.extend(part.split_whitespace()) }
    }
    words
}

/// Whether `shown` is `printed`, with `...` in place of any lines.
fn abridges(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|cut| abridges(rest, &printed[cut..])),
        [line, rest @ ..] => printed.first() == Some(line) && abridges(rest, &printed[1..]),
    }
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().collect()
}

/// Someone at a terminal, in a new crate that depends on the runtime.
struct Reader {
    folder: Scratch,
    commands_run: usize,
}

impl Reader {
    fn new(name: &str) -> Self {
        // What an earlier run left must not stand in for a step.
        _ = fs::remove_dir_all(Scratch::new(name).folder());
        Self { folder: Scratch::new(name), commands_run: 0 }
    }

    fn follow(&mut self, page: &str) {
        for block in blocks(&read(page)) {
            if let Some(path) = block.file_to_save() {
                self.folder.write(path, block.text);
            } else if block.language == "console" {
                for entry in format!("\n{}", block.text).split("\n$ ").skip(1) {
                    let (line, shown) = entry.split_once('\n').unwrap_or((entry, ""));
                    self.check(line, shown);
                }
            }
        }
    }

    fn check(&mut self, line: &str, shown: &str) {
        let words = words(line);
        let printed = match words[..] {
            // This is how a page shows a file that the reader is taken to have.
            ["cat", name] if !self.folder.folder().join(name).exists() => {
                self.folder.write(name, shown);
                return;
            }
            ["cat", name] => self.file(name),
            _ => self.run(&words),
        };
        assert!(abridges(&lines(shown), &lines(&printed)), "$ {line}\n{printed}");
        if let ["automata", "draw", .., "-o", picture] = words[..] {
            let is_same = self.file(picture) == read(&format!("docs/{picture}"));
            assert!(is_same, "docs/{picture} is not the one in {}", self.folder.folder().display());
        }
        self.commands_run += 1;
    }

    fn file(&self, name: &str) -> String {
        fs::read_to_string(self.folder.folder().join(name)).unwrap()
    }

    /// Both of its outputs, in the order in which a terminal would show them.
    fn run(&self, words: &[&str]) -> String {
        let folder = self.folder.folder();
        let mut command = match words[0] {
            "cargo" => self.folder.cargo_command(),
            "automata" => Command::new(env!("CARGO_BIN_EXE_automata")),
            "rustc" => Command::new("rustc"),
            program => Command::new(folder.join(program)),
        };
        let screen = File::create(folder.join("screen")).unwrap();
        command.args(&words[1..]).current_dir(folder);
        command.stdout(screen.try_clone().unwrap()).stderr(screen).status().unwrap();
        self.file("screen")
    }
}

#[test]
fn the_tutorial_works_word_for_word() {
    let mut reader = Reader::new("tutorial");
    reader.follow("docs/tutorial.md");
    assert!(reader.commands_run > 10);
}

#[test]
fn the_tutorial_for_students_works_word_for_word() {
    let mut reader = Reader::new("student-tutorial");
    reader.follow("docs/student-tutorial.md");
    assert!(reader.commands_run > 10);
}

#[test]
fn the_pages_on_the_command_show_what_it_prints() {
    let mut reader = Reader::new("command-pages");
    reader.follow("docs/command.md");
    reader.follow("docs/grammar-files.md");
    assert!(reader.commands_run > 10);
}

#[test]
fn the_readme_shows_the_rust_that_its_spec_becomes() {
    let page = read("README.md");
    let blocks = blocks(&page);
    let excerpt = blocks.iter().position(|block| block.language == "rust,ignore").unwrap();
    let reader = Reader::new("readme");
    reader.folder.write("readme.automata", blocks[excerpt - 1].text);
    let generated = reader.run(&["automata", "gen", "--standalone", "readme.automata"]);

    let generated: Vec<&str> = generated.lines().map(str::trim).collect();
    let shown = blocks[excerpt].text.lines().map(|line| line.trim().trim_start_matches("// "));
    let shown: Vec<&str> = ["..."].into_iter().chain(shown).chain(["..."]).collect();
    assert!(abridges(&shown, &generated), "{}", generated.join("\n"));
}
