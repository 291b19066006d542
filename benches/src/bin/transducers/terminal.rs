//! The same small job for both terminal parsers: to count the characters, and sum all the rest.

use examples::vt500::{Handler, Sequence, Terminal, Vt500};

#[derive(Default)]
struct Tally {
    characters: u64,
    sum: u64,
}

impl Tally {
    fn add(&mut self, value: impl Into<u64>) {
        self.sum = self.sum.rotate_left(5) ^ value.into();
    }
}

impl Handler for Tally {
    fn print_ascii(&mut self, text: &[u8]) {
        self.characters += text.len() as u64;
    }

    fn print(&mut self, _: char) {
        self.characters += 1;
    }

    fn execute(&mut self, control: u8) {
        self.add(control);
    }

    fn control_sequence(&mut self, sequence: &Sequence, last: u8) {
        sequence.parameters().iter().for_each(|&parameter| self.add(parameter));
        self.add(last + sequence.intermediates().len() as u8);
    }
}

impl vte::Perform for Tally {
    fn print(&mut self, _: char) {
        self.characters += 1;
    }

    fn execute(&mut self, control: u8) {
        self.add(control);
    }

    fn csi_dispatch(
        &mut self,
        parameters: &vte::Params,
        intermediates: &[u8],
        _: bool,
        last: char,
    ) {
        parameters.iter().for_each(|parameter| self.add(parameter[0]));
        self.add(last as u8 + intermediates.len() as u8);
    }
}

pub fn ours(input: &[u8]) -> u64 {
    let mut terminal = Terminal::<Tally>::default();
    Vt500::stream().feed(&mut terminal, input).expect("a total machine");
    terminal.handler.sum ^ terminal.handler.characters
}

pub fn peer(input: &[u8]) -> u64 {
    let mut tally = Tally::default();
    vte::Parser::new().advance(&mut tally, input);
    tally.sum ^ tally.characters
}
