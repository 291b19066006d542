//! Refuses a pattern whose classes would take too long to work out, before they are worked out.

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, Span, Visitor};

use super::fault;
use crate::diagnostic::Diagnostic;

/// In ranges copied, or in fifties of characters folded. `\w` and `\p{L}` have under 800 ranges.
const MAX_WEIGHT: u64 = 8_000_000;
const LARGE_CLASS: u64 = 800;
const SMALL_CLASS: u64 = 80;
/// Folding the case of a class visits each character of each range that has a cased one.
const FOLD_OF_CLASS: u64 = 12_000;

pub fn check(source: &str, tree: &Ast) -> Result<(), Diagnostic> {
    ast::visit(tree, Scales { weight: 0, folds_case: false }).map_err(|span| {
        fault::shown("the pattern has too many large Unicode classes", source, &span)
            .with_help("turn `(?i)` off around classes that hold both cases, or split the pattern")
    })
}

struct Scales {
    weight: u64,
    /// Whether `(?i)` has been seen anywhere so far.
    folds_case: bool,
}

impl Scales {
    fn add(&mut self, ranges: u64, folded: u64, span: &Span) -> Result<(), Span> {
        self.weight += ranges + if self.folds_case { folded } else { 0 };
        if self.weight > MAX_WEIGHT { Err(*span) } else { Ok(()) }
    }

    fn note(&mut self, flags: Option<&ast::Flags>) {
        self.folds_case |=
            flags.is_some_and(|flags| flags.flag_state(Flag::CaseInsensitive) == Some(true));
    }
}

fn ranges_of(class: &ast::ClassPerl) -> u64 {
    if class.kind == ast::ClassPerlKind::Word { LARGE_CLASS } else { SMALL_CLASS }
}

impl Visitor for Scales {
    type Output = ();
    type Err = Span;

    fn finish(self) -> Result<(), Span> {
        Ok(())
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Span> {
        match node {
            Ast::Flags(set) => self.note(Some(&set.flags)),
            Ast::Group(group) => self.note(group.flags()),
            Ast::ClassPerl(class) => self.add(ranges_of(class), 0, node.span())?,
            Ast::ClassUnicode(_) => self.add(LARGE_CLASS, FOLD_OF_CLASS, node.span())?,
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Span> {
        let (ranges, folded) = match item {
            ClassSetItem::Perl(class) if class.negated => (ranges_of(class), 4 * FOLD_OF_CLASS),
            ClassSetItem::Perl(class) => (ranges_of(class), 8 * ranges_of(class)),
            ClassSetItem::Unicode(_) => (LARGE_CLASS, 2 * FOLD_OF_CLASS),
            ClassSetItem::Range(range) => {
                (1, u64::from(u32::from(range.end.c) - u32::from(range.start.c)) / 25)
            }
            _ => (1, 0),
        };
        self.add(ranges, folded, item.span())
    }
}
