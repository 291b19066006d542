//! Percent-decodes its argument.

fn main() {
    let input = std::env::args().nth(1).unwrap_or_else(|| "gr%C3%B6%C3%9Fe%20100%".to_owned());
    let mut decoded = Vec::new();
    examples::percent::decode(input.as_bytes(), |piece| decoded.extend_from_slice(piece));
    println!("{}", String::from_utf8_lossy(&decoded));
}
