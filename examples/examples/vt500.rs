//! Prints some terminal output without its escape sequences.

use examples::vt500::{Handler, Terminal, Vt500};

#[derive(Default)]
struct Plain(String);

impl Handler for Plain {
    fn print_ascii(&mut self, text: &[u8]) {
        self.0 += &String::from_utf8_lossy(text);
    }

    fn print(&mut self, symbol: char) {
        self.0.push(symbol);
    }

    fn execute(&mut self, control: u8) {
        self.0.extend(matches!(control, b'\n' | b'\t').then_some(char::from(control)));
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let output = "\x1B]0;build\x07\x1B[1;32m   Compiling\x1B[0m größe v0.1.0\r\n";
    let mut terminal = Terminal::<Plain>::default();
    let mut stream = Vt500::stream();
    for packet in output.as_bytes().chunks(5) {
        stream.feed(&mut terminal, packet)?;
    }
    print!("{}", terminal.handler.0);
    Ok(())
}
