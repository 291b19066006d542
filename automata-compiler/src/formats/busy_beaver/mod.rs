//! The notation of busy beavers, such as `1RB1LB_1LA1RZ`.

pub mod read;
