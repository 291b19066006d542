//! Prints the records of some CSV.

use examples::csv::{Csv, Fields};

#[derive(Default)]
struct Printer {
    field: Vec<u8>,
    record: Vec<String>,
}

impl Fields<'_> for Printer {
    fn text(&mut self, part: &[u8]) {
        self.field.extend_from_slice(part);
    }

    fn end_field(&mut self) {
        self.record.push(String::from_utf8_lossy(&self.field).into_owned());
        self.field.clear();
    }

    fn end_record(&mut self) {
        self.end_field();
        println!("{:?}", std::mem::take(&mut self.record));
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut printer = Printer::default();
    let mut stream = Csv::stream();
    stream.feed(&mut printer, "name,motto\r\nAda,\"Say \"\"hel")?;
    stream.feed(&mut printer, "lo\"\", twice\"\r\nAlan,")?;
    Ok(stream.finish(&mut printer)?)
}
