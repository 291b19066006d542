//! The rules that every ABNF grammar may use. They make no nodes.

use crate::formats::shared::extended::Expression;
use crate::theory::symbols::SymbolSet;

pub fn core_rule(name: &str) -> Option<Expression> {
    let set = |ranges: &[(u8, u8)]| {
        Expression::Symbols(SymbolSet::from_ranges(
            ranges.iter().map(|&(first, last)| (first.into(), last.into())),
        ))
    };
    let blank = || set(&[(b'\t', b'\t'), (b' ', b' ')]);
    Some(match name.to_ascii_uppercase().as_str() {
        "ALPHA" => set(&[(b'A', b'Z'), (b'a', b'z')]),
        "BIT" => set(&[(b'0', b'1')]),
        "CHAR" => set(&[(0x01, 0x7F)]),
        "CR" => Expression::text("\r"),
        "CRLF" => Expression::text("\r\n"),
        "CTL" => set(&[(0x00, 0x1F), (0x7F, 0x7F)]),
        "DIGIT" => set(&[(b'0', b'9')]),
        "DQUOTE" => Expression::text("\""),
        "HEXDIG" => set(&[(b'0', b'9'), (b'A', b'F'), (b'a', b'f')]),
        "HTAB" => Expression::text("\t"),
        "LF" => Expression::text("\n"),
        "LWSP" => {
            let folded = Expression::Sequence(vec![Expression::text("\r\n"), blank()]);
            Expression::Choice(vec![blank(), folded]).repeat(0, None)
        }
        "OCTET" => set(&[(0x00, 0xFF)]),
        "SP" => Expression::text(" "),
        "VCHAR" => set(&[(0x21, 0x7E)]),
        "WSP" => blank(),
        _ => return None,
    })
}
