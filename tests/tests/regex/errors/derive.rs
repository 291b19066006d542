use automata_runtime::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<host>\w+)(?::(?<port>\d+))?")]
struct Address {
    hots: String,
    port: u16,
}

#[derive(FromRegex)]
enum Shape {
    #[regex(r"(\d+)")]
    Pair(u8, u8),
    Bare,
    #[regex("(")]
    Broken,
}

fn main() {
    let _ = (Address::parse(""), "".parse::<Shape>());
}
