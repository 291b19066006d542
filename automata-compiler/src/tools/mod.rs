//! Loading, running, comparing and converting machines.
