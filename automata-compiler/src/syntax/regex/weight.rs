//! Bounds the time that regex-syntax takes over a pattern's classes, before it starts on them.
//!
//! Weights are microseconds of an unoptimised build. Folding the case of a class visits each of
//! its characters, so a class such as `(?i)[\s\S]` is worked out once, and then stands as ranges.
//!
//! A plain limit on the number of classes would not do. Folding `[\s\Sx]` takes 25 times as long
//! as folding `[\wx]`, so a limit that let a few hundred of the one through would let the other run
//! for half a minute. The tests fail when what the weights assume of regex-syntax has changed.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, ClassUnicodeKind, Flag, Span};
use regex_syntax::hir::{self, Class, HirKind};

use super::fault;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::FastMap;

const MAX_WEIGHT: u64 = 1_500_000;
const FOLDED_LITERAL: u64 = 4;
/// An age is the union of all the versions of Unicode up to it.
const AGE: u64 = 4_000;
const RANGES_PER_WEIGHT: u64 = 10;
const RANGES_MOVED_PER_WEIGHT: u64 = 4_000;
const FOLDED_CHARACTERS_PER_WEIGHT: u64 = 20;

/// `\w` and `\p{L}` have under 800 ranges, and no union of such classes has many more than this.
const MAX_NAMED_RANGES: u64 = 2_400;
const LARGE: Size = Size { named_ranges: 800, listed_ranges: 0, characters: 40_000 };
const SMALL: Size = Size { named_ranges: 80, listed_ranges: 0, characters: 800 };
const ALL_CHARACTERS: u64 = 0x11_0000;

/// Fails if the classes are too heavy. The meaning of `tree` stays as it is.
pub fn lighten(source: &str, tree: &mut Ast) -> Result<(), Diagnostic> {
    let mut scales = Scales { source, weight: 0, folded: FastMap::default() };
    scales.visit(tree, &mut Flags { folds_case: false, is_unicode: true }).map_err(|span| {
        fault::shown(
            "the pattern has too many large classes, or too much under `(?i)`",
            source,
            &span,
        )
        .with_help("turn `(?i)` off around classes that hold both cases, or split the pattern")
        .past_limit()
    })
}

#[derive(Clone, Copy)]
struct Flags {
    folds_case: bool,
    is_unicode: bool,
}

impl Flags {
    fn set(&mut self, written: &ast::Flags) {
        self.folds_case = written.flag_state(Flag::CaseInsensitive).unwrap_or(self.folds_case);
        self.is_unicode = written.flag_state(Flag::Unicode).unwrap_or(self.is_unicode);
    }
}

/// Roughly the most that a class holds.
#[derive(Clone, Copy, Default)]
struct Size {
    named_ranges: u64,
    listed_ranges: u64,
    /// Those that folding visits.
    characters: u64,
}

impl Size {
    fn listed(characters: u32) -> Self {
        Self { named_ranges: 0, listed_ranges: 1, characters: characters.into() }
    }

    fn ranges(self) -> u64 {
        self.named_ranges + self.listed_ranges
    }

    fn union(self, other: Self) -> Self {
        Self {
            named_ranges: MAX_NAMED_RANGES.min(self.named_ranges + other.named_ranges),
            listed_ranges: self.listed_ranges + other.listed_ranges,
            characters: ALL_CHARACTERS.min(self.characters + other.characters),
        }
    }

    fn widened_if(self, is_wide: bool) -> Self {
        if is_wide { Self { characters: ALL_CHARACTERS, ..self } } else { self }
    }
}

/// The work on one class, with the folding apart, since it depends on the flags.
#[derive(Default)]
struct Work {
    building: u64,
    folding: u64,
}

impl Work {
    fn fold(&mut self, size: Size) {
        self.folding += size.characters / FOLDED_CHARACTERS_PER_WEIGHT + size.ranges();
    }

    fn bracketed(&mut self, class: &ast::ClassBracketed) -> Size {
        let size = self.set(&class.kind);
        self.fold(size);
        // Later stages have to tell it from all the other classes.
        self.building += size.ranges() / 2;
        size.widened_if(class.negated)
    }

    fn set(&mut self, set: &ClassSet) -> Size {
        match set {
            ClassSet::Item(item) => self.item(item, Size::default()),
            ClassSet::BinaryOp(operation) => {
                let sides = [self.set(&operation.lhs), self.set(&operation.rhs)];
                for side in sides {
                    self.fold(side);
                    self.building += side.ranges() / RANGES_PER_WEIGHT;
                }
                sides[0].union(sides[1])
            }
        }
    }

    /// The size of the class once `item` has joined those `before` it.
    fn item(&mut self, item: &ClassSetItem, before: Size) -> Size {
        let (own, ranges_per_weight) = match item {
            ClassSetItem::Union(union) => {
                return union.items.iter().fold(before, |before, item| self.item(item, before));
            }
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => {
                (Size::listed(1), RANGES_MOVED_PER_WEIGHT)
            }
            ClassSetItem::Range(range) => {
                let width = u32::from(range.end.c) - u32::from(range.start.c) + 1;
                (Size::listed(width), RANGES_MOVED_PER_WEIGHT)
            }
            ClassSetItem::Ascii(class) => {
                (Size::listed(128).widened_if(class.negated), RANGES_PER_WEIGHT)
            }
            ClassSetItem::Perl(class) => (size_of_perl(class), RANGES_PER_WEIGHT),
            ClassSetItem::Unicode(class) => (self.unicode(class), RANGES_PER_WEIGHT),
            ClassSetItem::Bracketed(class) => (self.bracketed(class), RANGES_PER_WEIGHT),
        };
        let size = before.union(own);
        self.building += size.ranges() / ranges_per_weight;
        size
    }

    fn unicode(&mut self, class: &ast::ClassUnicode) -> Size {
        let is = |written: &str, name: &str| {
            let letters = written.to_lowercase().replace(|c: char| !c.is_ascii_alphabetic(), "");
            letters.trim_start_matches("is") == name
        };
        let (name, value) = match &class.kind {
            ClassUnicodeKind::OneLetter(_) => ("", ""),
            ClassUnicodeKind::Named(value) => ("", &**value),
            ClassUnicodeKind::NamedValue { name, value, .. } => (&**name, &**value),
        };
        self.building += if is(name, "age") { AGE } else { LARGE.ranges() / RANGES_PER_WEIGHT };
        let size = LARGE.widened_if(is(value, "any"));
        self.fold(size);
        size.widened_if(class.is_negated())
    }
}

fn size_of_perl(class: &ast::ClassPerl) -> Size {
    if class.kind == ast::ClassPerlKind::Word { LARGE } else { SMALL }.widened_if(class.negated)
}

struct Scales<'a> {
    source: &'a str,
    weight: u64,
    /// The classes whose case has been folded, by their text.
    folded: FastMap<&'a str, hir::ClassUnicode>,
}

impl Scales<'_> {
    fn add(&mut self, weight: u64, span: Span) -> Result<(), Span> {
        self.weight += weight;
        if self.weight > MAX_WEIGHT { Err(span) } else { Ok(()) }
    }

    /// The parser has bounded the depth.
    fn visit(&mut self, node: &mut Ast, flags: &mut Flags) -> Result<(), Span> {
        let (mut work, span) = (Work::default(), *node.span());
        match node {
            Ast::Empty(_) | Ast::Dot(_) | Ast::Assertion(_) => {}
            Ast::Flags(set) => flags.set(&set.flags),
            Ast::Literal(_) => work.folding = FOLDED_LITERAL,
            Ast::ClassPerl(class) => {
                work.building = size_of_perl(class).ranges() / RANGES_PER_WEIGHT;
            }
            Ast::ClassUnicode(class) => _ = work.unicode(class),
            Ast::ClassBracketed(class) => _ = work.bracketed(class),
            Ast::Repetition(repeat) => self.visit(&mut repeat.ast, flags)?,
            Ast::Group(group) => {
                let mut inner = *flags;
                group.flags().into_iter().for_each(|written| inner.set(written));
                self.visit(&mut group.ast, &mut inner)?;
            }
            Ast::Alternation(all) => all.asts.iter_mut().try_for_each(|a| self.visit(a, flags))?,
            Ast::Concat(all) => all.asts.iter_mut().try_for_each(|a| self.visit(a, flags))?,
        }
        match flags {
            Flags { is_unicode: false, .. } => Ok(()),
            Flags { folds_case: false, .. } => self.add(work.building, span),
            _ if work.folding > LARGE.ranges() => self.fold_once(node, &work),
            _ => self.add(work.building + work.folding, span),
        }
    }

    fn fold_once(&mut self, node: &mut Ast, work: &Work) -> Result<(), Span> {
        let span = *node.span();
        let text = &self.source[span.start.offset..span.end.offset];
        // Under `(?x)` the same text is another class.
        let is_plain = !text.contains(|c: char| c.is_whitespace() || c == '#');
        if !(is_plain && self.folded.contains_key(text)) {
            self.add(work.building + work.folding, span)?;
            let mut translator =
                hir::translate::TranslatorBuilder::new().case_insensitive(true).build();
            // A fault, or a class of one character or none, is left to the real translation.
            let Ok(HirKind::Class(Class::Unicode(class))) =
                translator.translate(self.source, node).map(hir::Hir::into_kind)
            else {
                return Ok(());
            };
            self.folded.insert(text, class);
        }
        self.add(FOLDED_LITERAL + 2 * self.folded[text].ranges().len() as u64, span)?;
        *node = unfolded(&self.folded[text], span);
        Ok(())
    }
}

/// `(?-i:[...])`, with the ranges of `class`.
fn unfolded(class: &hir::ClassUnicode, span: Span) -> Ast {
    let literal = |c| ast::Literal { span, kind: ast::LiteralKind::Verbatim, c };
    let ranges = class.iter().map(|range| {
        let (start, end) = (literal(range.start()), literal(range.end()));
        ClassSetItem::Range(ast::ClassSetRange { span, start, end })
    });
    let kind = ClassSet::union(ast::ClassSetUnion { span, items: ranges.collect() });
    let class = Ast::class_bracketed(ast::ClassBracketed { span, negated: false, kind });
    let items = [ast::FlagsItemKind::Negation, ast::FlagsItemKind::Flag(Flag::CaseInsensitive)];
    let items = items.map(|kind| ast::FlagsItem { span, kind }).into();
    let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
    Ast::group(ast::Group { span, kind, ast: class.into() })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lightened(pattern: &str) -> Result<hir::Hir, Diagnostic> {
        let mut tree = ast::parse::Parser::new().parse(pattern).unwrap();
        lighten(pattern, &mut tree)?;
        Ok(hir::translate::Translator::new().translate(pattern, &tree).unwrap())
    }

    #[test]
    fn a_pattern_keeps_its_meaning() {
        for pattern in [
            r"(?i)\p{Lu}+(?-i:\p{Lu})\p{Lu}|\P{Lu}",
            r"(a(?i)\p{Lu}|\p{Lu})\p{Lu}",
            r"(?i)[\w--k]*(?-u:[\w--k])[\w&&1][\w--\w]",
            r"(?i)[\p{Lu} ](?x)[\p{Lu} ]",
            r"(?i)[\Sa][^\Sa]",
        ] {
            assert_eq!(lightened(pattern).unwrap(), regex_syntax::parse(pattern).unwrap());
        }
    }

    #[test]
    fn a_wide_class_is_folded_once() {
        let pattern = format!("(?i){}", r"[\s\S]".repeat(3000));
        assert_eq!(lightened(&pattern).unwrap().properties().minimum_len(), Some(3000));
    }

    #[test]
    fn slow_classes_are_refused() {
        for pattern in [
            format!(r"(?i)[\s\S{}]", "&&[^a]".repeat(100)),
            format!("(?i){}\\S{}", "[a".repeat(100), "]".repeat(100)),
            r"\p{Age=15.0}".repeat(1000),
        ] {
            assert!(lightened(&pattern).unwrap_err().message.contains("too many large"));
        }
    }

    /// Its speed cannot be tested without a clock, so a new version asks for a measurement.
    #[test]
    fn the_weights_are_those_of_the_locked_version() {
        let lock = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.lock"));
        let lock = lock.unwrap();
        let version = lock.lines().skip_while(|line| *line != r#"name = "regex-syntax""#).nth(1);
        assert_eq!(
            version,
            Some(r#"version = "0.8.12""#),
            "check that the largest patterns of docs/limits.md still take under 5 s unoptimised"
        );
    }

    fn class(pattern: &str) -> hir::ClassUnicode {
        match regex_syntax::parse(pattern).unwrap().into_kind() {
            HirKind::Class(Class::Unicode(class)) => class,
            other => panic!("{pattern} is {other:?}"),
        }
    }

    /// Each version of Unicode adds to the tables.
    #[test]
    fn the_sizes_are_near_those_of_the_tables() {
        let cased = class(r"\p{Changes_When_Casemapped}");
        let has_case = |range: &&hir::ClassUnicodeRange| {
            cased.iter().any(|other| other.start() <= range.end() && range.start() <= other.end())
        };
        let large = r"\w \pL \pC \p{Ll} \p{Assigned} \p{XID_Continue} \p{Grapheme_Base}";
        for (size, patterns) in [(SMALL, r"\d \s"), (LARGE, large)] {
            let classes: Vec<_> = patterns.split(' ').map(class).collect();
            let ranges = classes.iter().map(|class| class.ranges().len()).max().unwrap() as u64;
            assert!(ranges.abs_diff(size.ranges()) <= size.ranges() / 4, "{ranges} in {patterns}");
            for class in classes {
                // Folding passes over a range in which nothing has a case.
                let visited: usize = class.iter().filter(has_case).map(|range| range.len()).sum();
                assert!(visited as u64 <= size.characters, "{visited} in {patterns}");
            }
        }
        let scattered = class(r"[\p{Lu}\p{gcb=LV}\p{Cn}\p{Mn}\p{Po}\p{Ps}\p{Sm}\p{Lm}]");
        assert!(scattered.ranges().len() as u64 <= MAX_NAMED_RANGES);
    }

    /// The figures of docs/limits.md.
    #[test]
    fn the_allowance_is_as_documented() {
        let weight = |pattern: &str| {
            let mut tree = ast::parse::Parser::new().parse(pattern).unwrap();
            let mut scales = Scales { source: pattern, weight: 0, folded: FastMap::default() };
            scales.visit(&mut tree, &mut Flags { folds_case: false, is_unicode: true }).unwrap();
            scales.weight
        };
        for (first, another, documented) in [
            (r"\w", r"\w", 18_000),
            (r"\pL", r"\pL", 18_000),
            (r"[\pL]", r"[\pL]", 2_500),
            (r"(?i)\pL", r"\pL", 1_000),
            (r"(?i)[\w]", r"[\w]", 1_000),
            (r"(?i)[\s\S]", r"[\S\s]", 25),
            (r"(?i)a", r"a", 375_000),
        ] {
            let fitting = MAX_WEIGHT / (weight(&format!("{first}{another}")) - weight(first));
            assert!(fitting.abs_diff(documented) <= documented / 8, "{fitting} of {first}");
        }
    }
}
