//! Ignoring the case of ASCII letters alone, by writing each in both.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassSetItem, Span};

use crate::syntax::regex;

/// `pattern`, with the other case beside each ASCII letter that it names, alone or in a range.
/// That is done inside a negated class too, so `[^a]` matches neither case.
pub fn in_both_cases(pattern: &str) -> String {
    // A pattern with a fault is left for the parser that reports it.
    let Some(tree) = regex::tree(pattern) else { return pattern.to_owned() };
    let Ok(items) = ast::visit(&tree, Letters(Vec::new()));
    let mut written = String::new();
    let mut done = 0;
    for Item { place, other_case } in items {
        // The other case goes first, or a range from `^` would negate its new class.
        written +=
            &format!("{}[{other_case}{}]", &pattern[done..place.start], &pattern[place.clone()]);
        done = place.end;
    }
    written + &pattern[done..]
}

/// A literal or a range with letters in it.
struct Item {
    place: Range<usize>,
    other_case: String,
}

struct Letters(Vec<Item>);

impl Letters {
    fn add(&mut self, span: &Span, first: char, last: char) {
        let letters = (first..=last.min('z')).filter(char::is_ascii_alphabetic);
        let other_case: String = letters.map(|letter| char::from(letter as u8 ^ 0x20)).collect();
        if !other_case.is_empty() {
            self.0.push(Item { place: span.start.offset..span.end.offset, other_case });
        }
    }
}

impl ast::Visitor for Letters {
    type Output = Vec<Item>;
    type Err = Infallible;

    fn finish(self) -> Result<Vec<Item>, Infallible> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Infallible> {
        if let Ast::Literal(literal) = tree {
            self.add(&literal.span, literal.c, literal.c);
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Literal(literal) => self.add(&literal.span, literal.c, literal.c),
            ClassSetItem::Range(range) => self.add(&range.span, range.start.c, range.end.c),
            ClassSetItem::Ascii(class) if !class.negated => match class.kind {
                ClassAsciiKind::Lower => self.add(&class.span, 'a', 'z'),
                ClassAsciiKind::Upper => self.add(&class.span, 'A', 'Z'),
                _ => {}
            },
            _ => {}
        }
        Ok(())
    }
}
