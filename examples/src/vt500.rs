//! The escape sequences of a terminal, after Paul Williams's state diagram of DEC's VT500 series.
//!
//! As in today's terminals, text is UTF-8 and so no byte past ASCII begins a sequence, a colon
//! parts a parameter, and BEL may end an operating system command.

automata_runtime::automata! {
    class control = r"[\x00-\x17\x19\x1C-\x1F]";
    class printable = r"[ -\x7F]";
    class intermediate = "[ -/]";
    class digit = "[0-9]";
    class private = "[<-?]";
    class last = "[@-~]";

    /// No input is refused.
    pub mealy Vt500(u8) with Terminal<impl Handler> {
        total;
        start ground;

        _ { 0x1B => escape, byte @ 0x18 | 0x1A => ground / execute(byte), _ => _ }

        ground {
            start text;
            ascii @ printable+ => text / print_ascii(ascii),
            byte @ control | 0x80..=0x9F => text / execute(byte),
            byte @ 0xC2..=0xF4 => wide / begin_char(byte),
            0xA0..=0xC1 | 0xF5.. => text / print(char::REPLACEMENT_CHARACTER),
            text {}
            wide { byte @ 0x80..=0xBF if continues(byte) => _ / continue_char(byte), exit / end_char() }
        }

        escape {
            start escape_entry;
            enter / clear(),
            byte @ control => _ / execute(byte),
            byte @ intermediate => escape_intermediate / collect(byte),
            byte @ '0'..='~' => ground / escape(byte),
            escape_entry { '[' => csi, ']' => osc, 'P' => dcs, 'X' | '^' | '_' => ignored_string }
            escape_intermediate {}
        }

        csi {
            start csi_entry;
            byte @ control => _ / execute(byte),
            byte @ intermediate => csi_intermediate / collect(byte),
            '0'..='?' => csi_ignore,
            byte @ last => ground / control_sequence(byte),
            csi_entry { byte @ private => csi_parameter / collect(byte) }
            csi_entry | csi_parameter {
                byte @ digit => csi_parameter / digit(byte),
                byte @ ':' | ';' => csi_parameter / separator(byte),
            }
            csi_intermediate {}
            csi_ignore { ' '..='?' => _, last => ground }
        }

        dcs {
            start dcs_entry;
            byte @ intermediate => dcs_intermediate / collect(byte),
            '0'..='?' => ignored_string,
            byte @ last => passthrough / hook(byte),
            dcs_entry { byte @ private => dcs_parameter / collect(byte) }
            dcs_entry | dcs_parameter {
                byte @ digit => dcs_parameter / digit(byte),
                byte @ ':' | ';' => dcs_parameter / separator(byte),
            }
            dcs_intermediate {}
        }
        passthrough { data @ (control | ' '..='~')+ => _ / put(data), 0x9C => ground, exit / unhook() }

        osc { data @ (0x20..)+ => _ / command(data), 0x07 => ground, exit / end_command() }
        ignored_string {}
    }
}

/// Takes what a terminal is sent. Data that lies in several chunks of input comes in as many parts.
#[allow(unused_variables, reason = "by default, everything is ignored")]
pub trait Handler {
    /// Text with no control but DEL.
    fn print_ascii(&mut self, text: &[u8]) {}
    /// A character past ASCII, or U+FFFD for bytes that are not UTF-8.
    fn print(&mut self, symbol: char) {}
    /// A C0 or C1 control.
    fn execute(&mut self, control: u8) {}
    /// An escape sequence, by its last byte.
    fn escape(&mut self, sequence: &Sequence, last: u8) {}
    /// A control sequence, by its last byte.
    fn control_sequence(&mut self, sequence: &Sequence, last: u8) {}
    /// A device control string begins.
    fn hook(&mut self, sequence: &Sequence, last: u8) {}
    /// Its data.
    fn put(&mut self, part: &[u8]) {}
    /// Its end.
    fn unhook(&mut self) {}
    /// The text of an operating system command.
    fn command(&mut self, part: &[u8]) {}
    /// Its end.
    fn end_command(&mut self) {}
}

/// What stands between the start of a sequence and its last byte.
#[derive(Clone, Debug, Default)]
pub struct Sequence {
    parameters: [u16; 32],
    parameter_count: usize,
    intermediates: [u8; 2],
    intermediate_count: usize,
    /// A bit for each parameter that a colon follows.
    pub colons: u32,
    /// Whether there was no room for all of it.
    pub is_truncated: bool,
}

impl Sequence {
    /// One that is left out is 0.
    pub fn parameters(&self) -> &[u16] {
        &self.parameters[..self.parameter_count]
    }

    /// With any private marker, such as `?`.
    pub fn intermediates(&self) -> &[u8] {
        &self.intermediates[..self.intermediate_count]
    }
}

/// A handler, and the sequence or the character that is under way.
#[derive(Debug, Default)]
pub struct Terminal<H> {
    /// It gets all that is complete.
    pub handler: H,
    sequence: Sequence,
    parameter: u16,
    code_point: u32,
    /// Of the character.
    bytes_left: u32,
    /// The least and the greatest byte that can come next in it.
    next_byte: [u8; 2],
}

impl<H: Handler> Terminal<H> {
    fn clear(&mut self) {
        self.sequence.parameter_count = 0;
        self.sequence.intermediate_count = 0;
        self.sequence.colons = 0;
        self.sequence.is_truncated = false;
        self.parameter = 0;
    }

    fn collect(&mut self, byte: u8) {
        let sequence = &mut self.sequence;
        let Some(slot) = sequence.intermediates.get_mut(sequence.intermediate_count) else {
            sequence.is_truncated = true;
            return;
        };
        *slot = byte;
        sequence.intermediate_count += 1;
    }

    fn digit(&mut self, digit: u8) {
        self.parameter = self.parameter.saturating_mul(10).saturating_add((digit - b'0').into());
    }

    fn separator(&mut self, mark: u8) {
        let sequence = &mut self.sequence;
        let Some(slot) = sequence.parameters.get_mut(sequence.parameter_count) else {
            sequence.is_truncated = true;
            return;
        };
        *slot = core::mem::take(&mut self.parameter);
        sequence.colons |= u32::from(mark == b':') << sequence.parameter_count;
        sequence.parameter_count += 1;
    }

    fn escape(&mut self, last: u8) {
        self.handler.escape(&self.sequence, last);
    }

    fn control_sequence(&mut self, last: u8) {
        self.separator(last);
        self.handler.control_sequence(&self.sequence, last);
    }

    fn hook(&mut self, last: u8) {
        self.separator(last);
        self.handler.hook(&self.sequence, last);
    }

    /// The narrower bounds rule out overlong forms, surrogates, and what is past U+10FFFF.
    fn begin_char(&mut self, lead: u8) {
        self.bytes_left = lead.leading_ones() - 1;
        self.code_point = u32::from(lead & (0x3F >> self.bytes_left));
        self.next_byte = match lead {
            0xE0 => [0xA0, 0xBF],
            0xED => [0x80, 0x9F],
            0xF0 => [0x90, 0xBF],
            0xF4 => [0x80, 0x8F],
            _ => [0x80, 0xBF],
        };
    }

    fn continues(&self, byte: u8) -> bool {
        self.bytes_left > 0 && (self.next_byte[0]..=self.next_byte[1]).contains(&byte)
    }

    fn continue_char(&mut self, byte: u8) {
        self.code_point = self.code_point << 6 | u32::from(byte & 0x3F);
        self.next_byte = [0x80, 0xBF];
        self.bytes_left -= 1;
        match char::from_u32(self.code_point).filter(|_| self.bytes_left == 0) {
            Some(control @ ..='\u{9F}') => self.execute(control as u8),
            Some(symbol) => self.print(symbol),
            None => {}
        }
    }

    fn end_char(&mut self) {
        if self.bytes_left > 0 {
            self.print(char::REPLACEMENT_CHARACTER);
        }
    }

    fn print_ascii(&mut self, text: &[u8]) {
        self.handler.print_ascii(text);
    }

    fn print(&mut self, symbol: char) {
        self.handler.print(symbol);
    }

    fn execute(&mut self, control: u8) {
        self.handler.execute(control);
    }

    fn put(&mut self, part: &[u8]) {
        self.handler.put(part);
    }

    fn unhook(&mut self) {
        self.handler.unhook();
    }

    fn command(&mut self, part: &[u8]) {
        self.handler.command(part);
    }

    fn end_command(&mut self) {
        self.handler.end_command();
    }
}
