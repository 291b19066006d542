//! The notation of busy beavers, such as `1RB1LB_1LA1RZ`.

pub mod read;

use super::reader::{Evidence, Model, Reader};

pub const READER: Reader = Reader {
    title: None,
    evidence: Evidence::Opening,
    looks_like: read::looks_like,
    read: |text, _, _| read::read(text).map(Model::Turing),
};
