//! The life of a TCP connection, as a Mealy machine over this program's own enums.
//!
//! `cargo run -p examples --example protocol`

use automata_runtime::automata;

/// A call from the application, a segment from the peer, or a timer.
#[derive(Clone, Copy, Debug)]
enum Event {
    Listen,
    Connect,
    Close,
    Syn,
    SynAck,
    Ack,
    Fin,
    Reset,
    Timeout,
}

/// What to send to the peer.
#[derive(Clone, Copy, Debug)]
enum Segment {
    Syn,
    SynAck,
    Ack,
    Fin,
}

automata! {
    /// The usual transitions of one end of a connection.
    mealy Connection(Event) -> Option<Segment> {
        start closed;
        accept closed;
        closed       { Listen => listening, Connect => syn_sent / Syn }
        listening    { Syn => syn_received / SynAck, Close => closed, Reset => listening }
        syn_sent     { SynAck => established / Ack, Syn => syn_received / SynAck, Close | Timeout => closed }
        syn_received { Ack => established, Close => fin_wait_1 / Fin }
        established  { Ack => established, Close => fin_wait_1 / Fin, Fin => close_wait / Ack }
        fin_wait_1   { Ack => fin_wait_2, Fin => closing / Ack }
        fin_wait_2   { Fin => time_wait / Ack }
        closing      { Ack => time_wait }
        time_wait    { Timeout => closed }
        close_wait   { Close => last_ack / Fin }
        last_ack     { Ack => closed }
        _ { Reset => closed }
    }

    // Checked when the program is compiled.
    assert Connection maps [Connect, SynAck, Close, Ack, Fin, Timeout] => [Syn, Ack, Fin, Ack];
    assert Connection rejects [Connect, SynAck], [Listen, Ack];
}

fn main() {
    use Event::*;

    let mut server = Connection::new();
    for event in [Listen, Syn, Ack, SynAck, Fin, Close, Ack, Connect, Timeout, Reset] {
        match server.step(event) {
            Ok(Some(segment)) => println!("{event:?}: send {segment:?}, now {}", server.state()),
            Ok(None) => println!("{event:?}: now {}", server.state()),
            Err(error) => println!("{event:?}: ignored, since {error}"),
        }
        if server.state() == ConnectionState::CloseWait {
            println!("  the peer has finished sending");
        }
    }
}
