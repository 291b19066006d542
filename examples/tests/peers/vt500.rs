use examples::vt500::{Handler, Sequence, Terminal, Vt500};

use crate::{mixture, splits};

#[derive(Debug, PartialEq)]
enum Event {
    Print(char),
    Execute(u8),
    /// The kind, the parameters, the intermediates, whether some are lost, and the last byte.
    Sequence(&'static str, Vec<Vec<u16>>, Vec<u8>, bool, u8),
    Put(u8),
    Unhook,
    Command(Vec<u8>),
}

#[derive(Default)]
struct Log {
    events: Vec<Event>,
    command: Vec<u8>,
}

impl Log {
    fn add(&mut self, kind: &'static str, sequence: &Sequence, last: u8) {
        let mut groups: Vec<Vec<u16>> = Vec::new();
        for (index, &parameter) in sequence.parameters().iter().enumerate() {
            match groups.last_mut() {
                Some(group) if sequence.colons >> (index - 1) & 1 == 1 => group.push(parameter),
                _ => groups.push(vec![parameter]),
            }
        }
        let intermediates = sequence.intermediates().to_vec();
        self.events.push(Event::Sequence(kind, groups, intermediates, sequence.is_truncated, last));
    }
}

impl Handler for Log {
    fn print_ascii(&mut self, text: &[u8]) {
        self.events.extend(text.iter().map(|&byte| Event::Print(byte.into())));
    }

    fn print(&mut self, symbol: char) {
        self.events.push(Event::Print(symbol));
    }

    fn execute(&mut self, control: u8) {
        self.events.push(Event::Execute(control));
    }

    fn escape(&mut self, sequence: &Sequence, last: u8) {
        self.add("escape", sequence, last);
    }

    fn control_sequence(&mut self, sequence: &Sequence, last: u8) {
        self.add("control", sequence, last);
    }

    fn hook(&mut self, sequence: &Sequence, last: u8) {
        self.add("hook", sequence, last);
    }

    fn put(&mut self, part: &[u8]) {
        self.events.extend(part.iter().copied().map(Event::Put));
    }

    fn unhook(&mut self) {
        self.events.push(Event::Unhook);
    }

    fn command(&mut self, part: &[u8]) {
        self.command.extend(part);
    }

    fn end_command(&mut self) {
        self.events.push(Event::Command(fields(&std::mem::take(&mut self.command))));
    }
}

/// As many as vte keeps of a command's fields.
fn fields(command: &[u8]) -> Vec<u8> {
    command.split(|&byte| byte == b';').take(16).collect::<Vec<_>>().join(&b';')
}

struct Peer(Vec<Event>);

impl vte::Perform for Peer {
    fn print(&mut self, symbol: char) {
        self.0.push(Event::Print(symbol));
    }

    fn execute(&mut self, control: u8) {
        self.0.push(Event::Execute(control));
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], lost: bool, last: u8) {
        self.0.push(Event::Sequence("escape", Vec::new(), intermediates.into(), lost, last));
    }

    fn csi_dispatch(&mut self, all: &vte::Params, intermediates: &[u8], lost: bool, last: char) {
        let groups = all.iter().map(Vec::from).collect();
        self.0.push(Event::Sequence("control", groups, intermediates.into(), lost, last as u8));
    }

    fn hook(&mut self, all: &vte::Params, intermediates: &[u8], lost: bool, last: char) {
        let groups = all.iter().map(Vec::from).collect();
        self.0.push(Event::Sequence("hook", groups, intermediates.into(), lost, last as u8));
    }

    fn put(&mut self, byte: u8) {
        self.0.push(Event::Put(byte));
    }

    fn unhook(&mut self) {
        self.0.push(Event::Unhook);
    }

    fn osc_dispatch(&mut self, fields: &[&[u8]], _: bool) {
        self.0.push(Event::Command(fields.join(&b';')));
    }
}

#[test]
fn agrees_with_vte() {
    let words = "\x1B \x1B[ \x1B[ \x1B[ \x1B] \x1BP \x1B\\ \x1BX 1 38 99999 ; ; : ? $ ! m q \n \x07 \x18 \x7F \
        ö € 🦀 \u{85} ;1;2;3;4;5;6;7;8;9;0;1;2;3;4;5;6;7 a-longer-stretch-of-text";
    let mut pieces: Vec<&[u8]> = words.split(' ').map(str::as_bytes).collect();
    pieces.extend([&b"\x9C"[..], b"\xE2", b"\xE0\x80", b"\xED\xA0", b"\xF4\x90", b"\xFF"]);
    let rng = &mut fastrand::Rng::with_seed(5);
    for round in 0..1200 {
        let mut input = mixture(rng, &pieces, 14);
        // Now and then, any byte at all in whatever state that leads to.
        input.extend((0..round % 3).map(|_| rng.u8(..)));
        input.extend(b"m\x1B\\");
        let mut expected = Peer(Vec::new());
        vte::Parser::new().advance(&mut expected, &input);
        for chunks in splits(&input) {
            let mut terminal = Terminal::<Log>::default();
            let mut stream = Vt500::stream();
            for chunk in &chunks {
                assert_eq!(stream.feed(&mut terminal, chunk), Ok(chunk.len()));
            }
            assert_eq!(terminal.handler.events, expected.0, "{}", input.escape_ascii());
        }
    }
}
