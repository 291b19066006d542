//! Sends frames over a noisy line to the `no_std` SLIP decoder in this crate's library.
//!
//! `cargo run -p examples --example slip`

use examples::slip::{Decoder, Encoder};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut line = Encoder::translate(b"hello")?;
    line.extend(b"noise\xDB!\xC0");
    line.extend(Encoder::translate(b"\xC0 and \xDB")?);

    let mut decoder = Decoder::<64>::new();
    for byte in line {
        match decoder.push(byte) {
            Some(Ok(frame)) => println!("frame: {}", frame.escape_ascii()),
            Some(Err(reason)) => println!("dropped: {reason:?}"),
            None => {}
        }
    }
    Ok(())
}
