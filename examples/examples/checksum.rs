//! Checks Luhn check digits, as on payment cards, with a DFA that knows no arithmetic.
//!
//! `cargo run -p examples --example checksum -- "4539 1488 0343 6467" 79927398710`

use std::process::ExitCode;

use automata_runtime::automata;

automata! {
    /// Reads a number from its last digit. A state is the sum so far, modulo 10, and whether the
    /// next digit counts plain (`p`) or doubled (`d`).
    dfa Backwards {
        start p0;
        accept p0, d0;
        p0 { '0' => d0, '1' => d1, '2' => d2, '3' => d3, '4' => d4,
             '5' => d5, '6' => d6, '7' => d7, '8' => d8, '9' => d9 }
        p1 { '0' => d1, '1' => d2, '2' => d3, '3' => d4, '4' => d5,
             '5' => d6, '6' => d7, '7' => d8, '8' => d9, '9' => d0 }
        p2 { '0' => d2, '1' => d3, '2' => d4, '3' => d5, '4' => d6,
             '5' => d7, '6' => d8, '7' => d9, '8' => d0, '9' => d1 }
        p3 { '0' => d3, '1' => d4, '2' => d5, '3' => d6, '4' => d7,
             '5' => d8, '6' => d9, '7' => d0, '8' => d1, '9' => d2 }
        p4 { '0' => d4, '1' => d5, '2' => d6, '3' => d7, '4' => d8,
             '5' => d9, '6' => d0, '7' => d1, '8' => d2, '9' => d3 }
        p5 { '0' => d5, '1' => d6, '2' => d7, '3' => d8, '4' => d9,
             '5' => d0, '6' => d1, '7' => d2, '8' => d3, '9' => d4 }
        p6 { '0' => d6, '1' => d7, '2' => d8, '3' => d9, '4' => d0,
             '5' => d1, '6' => d2, '7' => d3, '8' => d4, '9' => d5 }
        p7 { '0' => d7, '1' => d8, '2' => d9, '3' => d0, '4' => d1,
             '5' => d2, '6' => d3, '7' => d4, '8' => d5, '9' => d6 }
        p8 { '0' => d8, '1' => d9, '2' => d0, '3' => d1, '4' => d2,
             '5' => d3, '6' => d4, '7' => d5, '8' => d6, '9' => d7 }
        p9 { '0' => d9, '1' => d0, '2' => d1, '3' => d2, '4' => d3,
             '5' => d4, '6' => d5, '7' => d6, '8' => d7, '9' => d8 }
        d0 { '0' => p0, '1' => p2, '2' => p4, '3' => p6, '4' => p8,
             '5' => p1, '6' => p3, '7' => p5, '8' => p7, '9' => p9 }
        d1 { '0' => p1, '1' => p3, '2' => p5, '3' => p7, '4' => p9,
             '5' => p2, '6' => p4, '7' => p6, '8' => p8, '9' => p0 }
        d2 { '0' => p2, '1' => p4, '2' => p6, '3' => p8, '4' => p0,
             '5' => p3, '6' => p5, '7' => p7, '8' => p9, '9' => p1 }
        d3 { '0' => p3, '1' => p5, '2' => p7, '3' => p9, '4' => p1,
             '5' => p4, '6' => p6, '7' => p8, '8' => p0, '9' => p2 }
        d4 { '0' => p4, '1' => p6, '2' => p8, '3' => p0, '4' => p2,
             '5' => p5, '6' => p7, '7' => p9, '8' => p1, '9' => p3 }
        d5 { '0' => p5, '1' => p7, '2' => p9, '3' => p1, '4' => p3,
             '5' => p6, '6' => p8, '7' => p0, '8' => p2, '9' => p4 }
        d6 { '0' => p6, '1' => p8, '2' => p0, '3' => p2, '4' => p4,
             '5' => p7, '6' => p9, '7' => p1, '8' => p3, '9' => p5 }
        d7 { '0' => p7, '1' => p9, '2' => p1, '3' => p3, '4' => p5,
             '5' => p8, '6' => p0, '7' => p2, '8' => p4, '9' => p6 }
        d8 { '0' => p8, '1' => p0, '2' => p2, '3' => p4, '4' => p6,
             '5' => p9, '6' => p1, '7' => p3, '8' => p5, '9' => p7 }
        d9 { '0' => p9, '1' => p1, '2' => p3, '3' => p5, '4' => p7,
             '5' => p0, '6' => p2, '7' => p4, '8' => p6, '9' => p8 }
        _ { ' ' | '-' => _ }
    }

    /// Groups of digits whose last digit is right. The compiler turns the table round, so that
    /// the number is checked in one pass from the left.
    language Luhn = reverse(Backwards) & "[0-9]+([ -][0-9]+)*";

    assert Luhn accepts "79927398713", "4539 1488 0343 6467";
    assert Luhn rejects "79927398710", "4539  1488 0343 6467", "";
}

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for number in std::env::args().skip(1) {
        if Luhn::accepts(&number) {
            println!("{number}: valid");
        } else {
            println!("{number}: invalid");
            status = ExitCode::FAILURE;
        }
    }
    status
}
