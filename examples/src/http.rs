//! HTTP/1.1 as RFC 9112 has it: the head of a request, and a chunked body.

use core::fmt;

automata_runtime::automata! {
    class token = "[!#$%&'*+.^_`|~0-9A-Za-z-]";
    class visible = r"(?-u)[!-~\x80-\xFF]";
    class blank = ' ' | '\t';
    class content = visible | blank;
    class hex = "[0-9A-Fa-f]";

    /// Reads a request line and its fields, and pauses where the body begins.
    pub mealy HeadParser<'a>(u8) with impl Head<'a> {
        error TooLarge;
        start method;
        accept done;
        // Empty lines may come first, and a bare line feed may end any line.
        method   { "\r\n" | '\n' => _, part @ token+ => space / method(part) }
        space    { ' ' => target }
        target   { part @ visible+ => protocol / target(part) }
        protocol { " HTTP/1." => version }
        version  { digit @ '0' | '1' => line_end / version(digit - b'0') }
        line_end { "\r\n" | '\n' => name }
        name     { part @ token+ => colon / name(part), "\r\n" | '\n' => done / pause }
        colon    { ':' => value }
        value    { part @ content+ => _ / value(part), "\r\n" | '\n' => name / end_field()? }
    }

    /// Reads a chunked body, and pauses after it. Extensions and trailer fields are passed over.
    pub mealy Chunked(u8) with Body<impl FnMut(&[u8])> {
        error TooLarge;
        start size;
        accept done;
        size { enter / clear(), digit @ hex => digits / digit(digit)? }
        size_line {
            start digits;
            "\r\n" if is_last() => trailer,
            "\r\n" => data,
            digits { digit @ hex => _ / digit(digit)? }
            digits | padding { blank => padding, ';' => extension }
            extension { content => _ }
        }
        data     { bytes @ take(size()) => data_end / write(bytes) }
        data_end { "\r\n" => size }
        trailer  { token => field, "\r\n" => done / pause }
        field    { content => _, "\r\n" => trailer }
    }
}

/// A head has too many fields, or the size of a chunk does not fit 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the message is too large")
    }
}

/// Takes a head. What lies in several chunks of input comes in as many parts.
pub trait Head<'a> {
    /// Such as `GET`.
    fn method(&mut self, part: &'a [u8]);
    /// Such as `/index.html`.
    fn target(&mut self, part: &'a [u8]);
    /// The digit after `HTTP/1.`.
    fn version(&mut self, minor: u8);
    /// Of a field.
    fn name(&mut self, part: &'a [u8]);
    /// Of a field, with any blanks around it.
    fn value(&mut self, part: &'a [u8]);
    /// The name and the value are complete.
    ///
    /// # Errors
    ///
    /// There is no room for the field.
    fn end_field(&mut self) -> Result<(), TooLarge>;
}

/// A line of a head.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Field<'a> {
    /// What stands before the colon.
    pub name: &'a [u8],
    /// What follows it, with no blanks at its ends.
    pub value: &'a [u8],
}

/// A head that lies in one buffer, as slices of it.
#[derive(Debug, Default)]
pub struct Request<'a, 'room> {
    /// Such as `GET`.
    pub method: &'a [u8],
    /// Such as `/index.html`.
    pub target: &'a [u8],
    /// The digit after `HTTP/1.`.
    pub version: u8,
    room: &'room mut [Field<'a>],
    count: usize,
    current: Field<'a>,
}

/// Why a head was refused, and where.
pub type HeadError = automata_runtime::machine::FeedError<HeadParserState, u8, TooLarge>;

impl<'a, 'room> Request<'a, 'room> {
    /// One that keeps its fields in `room`.
    pub fn new(room: &'room mut [Field<'a>]) -> Self {
        Self { room, ..Self::default() }
    }

    /// The length of the head with which `buffer` begins, or `None` if it is not all there.
    ///
    /// # Errors
    ///
    /// It is malformed, or has too many fields.
    pub fn parse(&mut self, buffer: &'a [u8]) -> Result<Option<usize>, HeadError> {
        self.count = 0;
        self.current = Field::default();
        let mut stream = HeadParser::stream();
        let used = stream.feed(self, buffer)?;
        Ok(stream.is_paused().then_some(used))
    }

    /// In the order in which they came.
    pub fn fields(&self) -> &[Field<'a>] {
        &self.room[..self.count]
    }
}

impl<'a> Head<'a> for Request<'a, '_> {
    fn method(&mut self, whole: &'a [u8]) {
        self.method = whole;
    }

    fn target(&mut self, whole: &'a [u8]) {
        self.target = whole;
    }

    fn version(&mut self, minor: u8) {
        self.version = minor;
    }

    fn name(&mut self, whole: &'a [u8]) {
        self.current = Field { name: whole, value: &[] };
    }

    fn value(&mut self, whole: &'a [u8]) {
        self.current.value = whole;
    }

    fn end_field(&mut self) -> Result<(), TooLarge> {
        let field = Field { value: self.current.value.trim_ascii(), ..self.current };
        *self.room.get_mut(self.count).ok_or(TooLarge)? = field;
        self.count += 1;
        Ok(())
    }
}

/// Passes the content of a chunked body to a closure.
pub struct Body<W> {
    size: u64,
    write: W,
}

impl<W: FnMut(&[u8])> Body<W> {
    /// `write` gets slices of the input.
    pub fn new(write: W) -> Self {
        Self { size: 0, write }
    }

    fn clear(&mut self) {
        self.size = 0;
    }

    fn digit(&mut self, digit: u8) -> Result<(), TooLarge> {
        let value = (digit & 0xF) + if digit > b'9' { 9 } else { 0 };
        self.size = self.size.checked_mul(16).ok_or(TooLarge)? + u64::from(value);
        Ok(())
    }

    fn is_last(&self) -> bool {
        self.size == 0
    }

    fn size(&self) -> u64 {
        self.size
    }

    fn write(&mut self, bytes: &[u8]) {
        (self.write)(bytes);
    }
}
