//! The nodes that items have read, as lists that share their beginnings.

use alloc::vec::Vec;

use crate::grammar::builder::{Builder, Nodes};
use crate::grammar::memory::Full;
use crate::grammar::productions::Productions;

/// No index, and the empty history.
pub const NONE: u32 = u32::MAX;

/// A history: an earlier one, and then a node or a group of nodes. It points only to older records.
#[derive(Clone, Copy)]
pub struct Record {
    pub before: u32,
    /// Whose node it is; `NONE` for a group.
    pub rule: u32,
    pub start: u32,
    /// `NONE` leaves the node open, until the record that it is within ends.
    pub end: u32,
    /// The history of what it has inside.
    pub inner: u32,
}

enum Task {
    Enter(u32),
    /// Closes nodes until `depth` are open.
    Leave {
        depth: u32,
        at: u32,
    },
}

pub fn replay(
    records: &[Record],
    history: u32,
    productions: &Productions,
    mut builder: Builder,
) -> Result<Nodes, Full> {
    let mut tasks = Vec::new();
    let (mut open, mut next) = (0, history);
    loop {
        while next != NONE {
            builder.memory.push(&mut tasks, Task::Enter(next))?;
            next = records[next as usize].before;
        }
        match tasks.pop() {
            Some(Task::Enter(index)) => {
                let Record { rule, start, end, inner, .. } = records[index as usize];
                if end != NONE {
                    builder.memory.push(&mut tasks, Task::Leave { depth: open, at: end })?;
                }
                if rule != NONE
                    && let Some(kind) = productions.kind(rule as usize)
                {
                    builder.open(kind, productions.alternative(rule as usize), start as usize);
                    open += 1;
                }
                next = inner;
            }
            Some(Task::Leave { depth, at }) => {
                (depth..open).for_each(|_| builder.close(at as usize));
                open = depth;
            }
            None => return builder.finish(),
        }
    }
}
