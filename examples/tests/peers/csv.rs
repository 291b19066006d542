use csv_core::ReadFieldResult;
use examples::csv::{Csv, Fields};

use crate::{mixture, splits};

#[derive(Debug, Default, PartialEq)]
struct Records {
    field: Vec<u8>,
    record: Vec<Vec<u8>>,
    all: Vec<Vec<Vec<u8>>>,
}

impl Fields<'_> for Records {
    fn text(&mut self, part: &[u8]) {
        self.field.extend_from_slice(part);
    }

    fn end_field(&mut self) {
        self.record.push(std::mem::take(&mut self.field));
    }

    fn end_record(&mut self) {
        self.end_field();
        self.all.push(std::mem::take(&mut self.record));
    }
}

fn by_csv_core(reader: &mut csv_core::Reader, mut input: &[u8]) -> Records {
    let mut records = Records::default();
    let mut output = [0; 1024];
    reader.reset();
    loop {
        let (result, read, written) = reader.read_field(input, &mut output);
        input = &input[read..];
        records.text(&output[..written]);
        match result {
            ReadFieldResult::Field { record_end: true } => records.end_record(),
            ReadFieldResult::Field { record_end: false } => records.end_field(),
            ReadFieldResult::End => return records,
            _ => {}
        }
    }
}

#[test]
fn agrees_with_csv_core() {
    let pieces: [&[u8]; 10] = [
        b",",
        b",",
        b"\"",
        b"\"\"",
        b"\r\n",
        b"\n",
        b"\r",
        b"a",
        b"\xFF",
        b"quite a long field indeed",
    ];
    let rng = &mut fastrand::Rng::with_seed(2);
    let mut reader = csv_core::Reader::new();
    for _ in 0..600 {
        let input = mixture(rng, &pieces, 24);
        let expected = by_csv_core(&mut reader, &input);
        for chunks in splits(&input) {
            let mut records = Records::default();
            let mut stream = Csv::stream();
            for &chunk in &chunks {
                assert_eq!(stream.feed(&mut records, chunk), Ok(chunk.len()));
            }
            stream.finish(&mut records).unwrap();
            assert_eq!(records, expected, "{chunks:?}");
        }
    }
}
