//! Source that stands alone, in a crate that has the runtime too.

mod generated {
    include!("v0_2/standalone.rs");
}

use generated::{Bytes, Digits, PAIR};

#[test]
fn each_family_gives_the_same_answers() {
    assert_eq!(&PAIR.captures("set width=80").unwrap()[2], "80");
    assert_eq!(Bytes::parse("1, 20").unwrap().to_string(), r#"List("1" "," "20")"#);
    assert_eq!(Bytes::parse("1, 256").unwrap_err().span(), 3..6);

    let mut digits = Vec::new();
    assert_eq!(Digits::run(&mut digits, "12 3x").unwrap_err().position(), 4);
    assert_eq!(digits, b"123");
}
