//! Prints the lines of files that hold a web address or a version number, with the finds marked.
//!
//! `cargo run -p examples --example grep -- FILE...`; with no file it reads standard input.

use std::io::{self, IsTerminal, Read, Write};
use std::process::ExitCode;

use automata_runtime::bytes::{Regex, regex};

// Bytes, so that a file need not be UTF-8. All the work on the pattern is done by the compiler.
static WANTED: Regex = regex!(r#"https?://[^\s"'<>]+|\b\d+(?:\.\d+)+\b"#);

/// Searches the whole text at once, which is faster than line by line. Returns whether it matched.
fn grep(name: &str, text: &[u8], marked: &[u8], out: &mut impl Write) -> io::Result<bool> {
    let (mut done, mut number) = (0, 1);
    while let Some(found) = WANTED.find_at(text, done) {
        let mut lines = text[done..found.start()].rsplit(|&byte| byte == b'\n');
        let start = found.start() - lines.next().map_or(0, <[u8]>::len);
        number += lines.count();
        done = text[start..]
            .iter()
            .position(|&byte| byte == b'\n')
            .map_or(text.len(), |at| start + at);
        write!(out, "{name}:{number}:")?;
        out.write_all(&WANTED.replace_all(&text[start..done], marked))?;
        writeln!(out)?;
    }
    Ok(done > 0)
}

fn read(name: &str) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    if name == "-" { io::stdin().read_to_end(&mut text).map(|_| text) } else { std::fs::read(name) }
}

fn main() -> ExitCode {
    let mut names: Vec<String> =
        std::env::args_os().skip(1).map(|name| name.to_string_lossy().into()).collect();
    if names.is_empty() {
        names.push("-".to_owned());
    }
    let marked: &[u8] = if io::stdout().is_terminal() { b"\x1b[1;31m$0\x1b[0m" } else { b"$0" };
    let (mut out, mut status) = (io::BufWriter::new(io::stdout().lock()), ExitCode::FAILURE);
    for name in &names {
        match read(name).and_then(|text| grep(name, &text, marked, &mut out)) {
            Ok(true) => status = ExitCode::SUCCESS,
            Ok(false) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Err(error) => {
                eprintln!("{name}: {error}");
                return ExitCode::from(2);
            }
        }
    }
    status
}
