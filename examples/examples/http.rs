//! Reads a request's head as slices, and then its chunked body as it trickles in.

use examples::http::{Body, Chunked, Field, Request};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let message =
        b"POST /notes HTTP/1.1\r\nHost: example.org\r\nTransfer-Encoding: chunked\r\n\r\n\
        7\r\nHello, \r\n6;last\r\nworld!\r\n0\r\n\r\nGET /next HTTP/1.1\r\n";
    let mut room = [Field::default(); 16];
    let mut request = Request::new(&mut room);
    let mut used = request.parse(message)?.ok_or("the head is not complete")?;
    println!("{} {}", request.method.escape_ascii(), request.target.escape_ascii());
    for Field { name, value } in request.fields() {
        println!("  {} = {}", name.escape_ascii(), value.escape_ascii());
    }

    let mut body = Body::new(|part: &[u8]| println!("body: {}", part.escape_ascii()));
    let mut stream = Chunked::stream();
    for packet in message[used..].chunks(8) {
        used += stream.feed(&mut body, packet)?;
        if stream.is_paused() {
            break;
        }
    }
    stream.finish(&mut body)?;
    println!("left for the next request: {}", message[used..].escape_ascii());
    Ok(())
}
