//! The bytes of a file as text, however an editor or a spreadsheet saved them.

use std::io::{self, Read};
use std::path::Path;

use crate::support::diagnostic::{Diagnostic, Place};

/// The largest file that is read.
const MAX_FILE_BYTES: usize = 256 << 20;

/// What Windows-1252 has in place of the C1 controls, 0x80 to 0x9F.
const WINDOWS_1252_HIGH: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Text with no byte-order mark, in which every line ends in `\n`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text, in which the places of diagnostics are counted.
    pub text: String,
    /// Says so where the encoding was guessed.
    pub warning: Option<Diagnostic>,
}

impl Decoded {
    pub fn of_file(path: &Path) -> Result<Self, Diagnostic> {
        Self::of_reader(std::fs::File::open(path).map_err(unreadable)?)
    }

    pub fn of_reader(reader: impl Read) -> Result<Self, Diagnostic> {
        let mut bytes = Vec::new();
        reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        decode(&bytes)
    }

    pub fn of_text(text: String) -> Self {
        Self { text: tidy(text), warning: None }
    }
}

fn unreadable(cause: io::Error) -> Diagnostic {
    Diagnostic::error(format!("the file cannot be read: {cause}"))
}

/// Reads UTF-8, UTF-16 or the encoding that an XML file declares, and guesses Windows-1252 last.
fn decode(bytes: &[u8]) -> Result<Decoded, Diagnostic> {
    if bytes.len() > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(Diagnostic::error(format!("the file is larger than the limit of {limit} MiB")));
    }
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            let error = Diagnostic::error("this is a workbook or an archive, not a text file");
            return Err(error.with_help("save the sheet as CSV"));
        }
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(not_text("is in UTF-32")),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [1..=0xFF, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=0xFF, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => match (str::from_utf8(bytes), declared(bytes)) {
            (_, Some(text)) => text,
            (Ok(text), None) => text.to_owned(),
            (Err(_), None) => return windows_1252(bytes),
        },
    };
    Ok(Decoded::of_text(text))
}

fn not_text(cause: &str) -> Diagnostic {
    Diagnostic::error(format!("the file {cause}")).with_help("save it as UTF-8 text")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    let text = text.ok().filter(|text| rest.is_empty() && !text.contains('\0'));
    text.ok_or_else(|| not_text("begins like UTF-16 text, but is binary or cut short"))
}

/// The text in the legacy encoding that its XML declaration names.
#[cfg(feature = "import")]
fn declared(bytes: &[u8]) -> Option<String> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = value.split(['"', '\'']).nth(1)?;
    // An ASCII declaration that says UTF-16 is wrong, and `output_encoding` makes it UTF-8.
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes())?.output_encoding();
    Some(encoding.decode_without_bom_handling_and_without_replacement(bytes)?.into_owned())
}

#[cfg(not(feature = "import"))]
fn declared(_: &[u8]) -> Option<String> {
    None
}

fn windows_1252(bytes: &[u8]) -> Result<Decoded, Diagnostic> {
    if bytes.contains(&0) {
        return Err(not_text("is binary"));
    }
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let before = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let line = before.matches('\n').count() + 1;
        return Err(not_text(&format!("holds UTF-8, but line {line} is in another encoding")));
    }
    let high: Vec<char> = WINDOWS_1252_HIGH.chars().collect();
    let character = |&byte: &u8| match byte {
        0x80..=0x9F => high[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    let text = tidy(bytes.iter().map(character).collect());
    let warning = text.char_indices().find(|(_, c)| !c.is_ascii()).map(|(at, first)| {
        Diagnostic::warning("the file is not UTF-8, so it is read as Windows-1252")
            .at(Place::new(at..at + first.len_utf8()))
            .with_help(format!("if `{first}` is not what you typed, save the file as UTF-8"))
    });
    Ok(Decoded { text, warning })
}

fn tidy(mut text: String) -> String {
    // DOS editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let units = |text: &str| text.encode_utf16().collect::<Vec<_>>().into_iter();
        let files: [Vec<u8>; 6] = [
            "é €\nb\n".into(),
            "\u{feff}é €\r\nb\r\n".into(),
            units("\u{feff}é €\rb\r").flat_map(u16::to_le_bytes).collect(),
            units("\u{feff}é €\nb\n").flat_map(u16::to_be_bytes).collect(),
            units("é €\nb\n").flat_map(u16::to_le_bytes).collect(),
            b"\xE9 \x80\r\nb\r\n\x1a".into(),
        ];
        for (index, file) in files.iter().enumerate() {
            let decoded = decode(file).unwrap();
            assert_eq!(decoded.text, "é €\nb\n");
            assert_eq!(decoded.warning.is_some(), index == 5);
        }
    }

    #[test]
    fn a_mixture_of_encodings_is_refused_with_its_line() {
        let error = decode(b"\xCE\xB5\n\xE9\n").unwrap_err();
        assert!(error.message.contains("line 2"), "{error}");
    }
}
