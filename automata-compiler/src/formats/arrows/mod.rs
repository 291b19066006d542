//! Lists of arrows, such as `q0 -> q1 : a`.

pub mod read;

use super::reader::{Evidence, Reader};

pub const READER: Reader = Reader {
    title: None,
    evidence: Evidence::Shape,
    looks_like: read::looks_like,
    read: read::read,
};
