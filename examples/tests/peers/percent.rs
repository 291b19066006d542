use examples::percent::{Decoded, Percent};

use crate::{mixture, splits};

#[test]
fn agrees_with_percent_encoding() {
    let pieces: [&[u8]; 10] =
        [b"%", b"%", b"4", b"a", b"F", b"g", b"%20", b"\xFF", b"+", b"/a/rather/long/path/"];
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let input = mixture(rng, &pieces, 12);
        let expected: Vec<u8> = percent_encoding::percent_decode(&input).collect();
        for chunks in splits(&input) {
            let mut output = Vec::new();
            let mut decoded = Decoded::new(|piece: &[u8]| output.extend_from_slice(piece));
            let mut stream = Percent::stream();
            for chunk in &chunks {
                assert_eq!(stream.feed(&mut decoded, chunk), Ok(chunk.len()));
            }
            stream.finish(&mut decoded).unwrap();
            assert_eq!(output, expected, "{chunks:?}");
        }
    }
}
