//! A tree on one line.

use alloc::vec;
use core::fmt;

use super::tree::{Node, Tree};
use super::walk::Part;
use crate::machine::Symbol;

impl<R: fmt::Display, I: Symbol> fmt::Display for Node<'_, '_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}(", self.label())?;
        let (mut open, mut gap) = (vec![self.parts()], "");
        while let Some(parts) = open.last_mut() {
            let before = core::mem::replace(&mut gap, " ");
            match parts.next() {
                Some(Part::Token(token)) => write!(f, "{before}{token}")?,
                Some(Part::Node(child)) => {
                    write!(f, "{before}{}(", child.label())?;
                    open.push(child.parts());
                    gap = "";
                }
                None => {
                    f.write_str(")")?;
                    open.pop();
                }
            }
        }
        Ok(())
    }
}

impl<R: fmt::Display, I: Symbol> fmt::Display for Tree<'_, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}
