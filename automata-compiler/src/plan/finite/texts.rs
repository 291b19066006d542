//! The outputs of a machine as records of bytes. See `Texts` in the runtime.

use super::refusal::Refusal;
use crate::support::hash::FastMap;
use crate::theory::finite::{Domain, FiniteMachine, Output, Piece};

const RECORD: usize = 8;
const ROOM: usize = 6;
const ECHOES: u8 = 1;
const CONTINUES: u8 = 2;
/// A value is recorded as the character with its number, and surrogates are not characters.
const MAX_VALUES: usize = 0xD800;

#[derive(Default)]
pub struct Texts {
    pub records: Vec<u8>,
    /// Each distinct output, with the number of its first record.
    pub outputs: Vec<(u32, Output)>,
    numbers: FastMap<Output, u32>,
}

impl Texts {
    pub(super) fn new(machine: &FiniteMachine) -> Result<Self, Refusal> {
        if machine.output != Domain::Char {
            Refusal::unless_within(
                machine.output.universe().len() as usize,
                MAX_VALUES,
                "distinct outputs",
            )?;
        }
        let mut texts = Self::default();
        for state in &machine.states {
            let on_transitions = state.transitions.iter().map(|transition| &transition.output);
            for output in [&state.output, &state.at_end].into_iter().chain(on_transitions) {
                texts.add(output, &machine.output);
            }
        }
        Ok(texts)
    }

    /// The number of one of the machine's outputs.
    pub fn number(&self, output: &[Piece]) -> u32 {
        self.numbers[output]
    }

    fn add(&mut self, output: &Output, domain: &Domain) {
        if self.numbers.contains_key(output) {
            return;
        }
        let number = (self.records.len() / RECORD) as u32;
        self.numbers.insert(output.clone(), number);
        self.outputs.push((number, output.clone()));
        let mut record = [0; RECORD];
        for &piece in output {
            let bytes = match piece {
                Piece::Echo => Vec::new(),
                Piece::Symbol(byte) if *domain == Domain::Byte => vec![byte as u8],
                Piece::Symbol(code) => {
                    char::from_u32(code).unwrap_or_default().to_string().into_bytes()
                }
            };
            let [.., length, flags] = &mut record;
            if *flags & ECHOES != 0 || usize::from(*length) + bytes.len() > ROOM {
                *flags |= CONTINUES;
                self.records.extend(std::mem::take(&mut record));
            }
            let [text @ .., length, flags] = &mut record;
            text[usize::from(*length)..][..bytes.len()].copy_from_slice(&bytes);
            *length += bytes.len() as u8;
            *flags |= if piece == Piece::Echo { ECHOES } else { 0 };
        }
        self.records.extend(record);
    }
}
