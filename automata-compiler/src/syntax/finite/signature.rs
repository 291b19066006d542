//! What a spec says of a machine's types, as plain data that outlives the spec's tokens.

use super::leaf::{self, Leaf};
use super::values::Shape;
use crate::syntax::spec::cursor::{Cursor, Parsed};
use crate::syntax::spec::model::{Definition, RustType, Totality};
use crate::syntax::spec::tokens::Bracket;
use crate::theory::finite::Domain;
use crate::theory::symbols::{Symbol, SymbolSet};

/// Stands for any variant that has no class of its own.
pub const OTHER: &str = "_";

/// What a finite machine's states and symbols leave unsaid.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// The user's input type as it is spelled, and the values that each symbol stands for.
    pub input: Option<(String, Classes)>,
    /// The user's output type as it is spelled.
    pub output: Option<String>,
    pub total: Option<Extent>,
    /// Whether some output is computed from what is read.
    pub is_computed: bool,
}

/// The symbols for which a `total` machine has transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Alphabet,
    WholeType,
}

/// The classes of a type's values, numbered as a machine's symbols are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Classes {
    Bool,
    /// A class runs from each cut to the next.
    Ordered {
        is_char: bool,
        cuts: Vec<i128>,
        last: i128,
    },
    /// Each variant and whether it has fields. The last class is [`OTHER`].
    Enum {
        name: String,
        variants: Vec<(String, bool)>,
    },
    Tuple(Vec<Classes>),
}

/// One value of a type.
#[derive(Clone, Debug)]
pub struct Member {
    pub class: Symbol,
    /// The same for all the ways to write it.
    pub spelling: String,
}

impl Definition {
    pub fn signature(&self) -> Signature {
        let input = self.input_type.as_ref().map(|rust| (rust.spelling.clone(), rust.classes()));
        let total = match self.totality {
            Totality::Total(_) => Some(Extent::WholeType),
            Totality::WithinAlphabet => Some(Extent::Alphabet),
            Totality::Partial | Totality::Faulty => None,
        };
        let output = self.output_type.as_ref().map(|rust| rust.spelling.clone());
        Signature { input, output, total, is_computed: self.is_computed() }
    }
}

impl RustType {
    pub fn classes(&self) -> Classes {
        Classes::new(&self.space.shape, &self.space.leaves)
    }
}

impl Signature {
    pub fn classes(&self) -> Option<&Classes> {
        self.input.as_ref().map(|(_, classes)| classes)
    }
}

impl Classes {
    fn new(shape: &Shape, leaves: &[Leaf]) -> Self {
        let leaf = match shape {
            Shape::Leaf(leaf) => &leaves[*leaf],
            Shape::Tuple(parts) => {
                return Self::Tuple(parts.iter().map(|part| Self::new(part, leaves)).collect());
            }
        };
        match leaf {
            Leaf::Bool => Self::Bool,
            &Leaf::Ordered { is_char, ref cuts, last } => {
                Self::Ordered { is_char, cuts: cuts.clone(), last }
            }
            Leaf::Enum { name, variants, .. } => Self::Enum {
                name: name.clone(),
                variants: variants.iter().map(|v| (v.name.to_string(), v.has_fields)).collect(),
            },
        }
    }

    pub fn count(&self) -> usize {
        match self {
            Self::Bool => 2,
            Self::Ordered { cuts, .. } => cuts.len(),
            Self::Enum { variants, .. } => variants.len() + 1,
            Self::Tuple(parts) => parts.iter().map(Self::count).fold(1, usize::saturating_mul),
        }
    }

    /// The class of each part of a tuple.
    pub fn split(parts: &[Self], class: Symbol) -> impl Iterator<Item = (&Self, Symbol)> {
        let mut weight: usize = parts.iter().map(Self::count).product();
        parts.iter().map(move |part| {
            weight /= part.count();
            (part, (class as usize / weight % part.count()) as Symbol)
        })
    }

    /// Whether a class has variants that no arm names.
    pub fn is_open(&self, class: Symbol) -> bool {
        match self {
            Self::Enum { variants, .. } => class as usize == variants.len(),
            Self::Tuple(parts) => Self::split(parts, class).any(|(part, own)| part.is_open(own)),
            _ => false,
        }
    }

    /// Whether a class is known to have just one value.
    pub fn is_single(&self, class: Symbol) -> bool {
        let index = class as usize;
        match self {
            Self::Bool => true,
            Self::Ordered { cuts, last, .. } => cuts[index] == class_end(cuts, *last, index),
            Self::Enum { variants, .. } => variants.get(index).is_some_and(|variant| !variant.1),
            Self::Tuple(parts) => Self::split(parts, class).all(|(part, own)| part.is_single(own)),
        }
    }

    /// The narrowest pattern that has a class, and all the classes that it has.
    pub fn pattern(&self, class: Symbol) -> (String, SymbolSet) {
        let index = class as usize;
        let text = match self {
            Self::Bool => (class == 1).to_string(),
            Self::Ordered { is_char, cuts, last } => {
                leaf::range_name(&leaf::range(*is_char, cuts, *last, index))
            }
            Self::Enum { variants, .. } => match variants.get(index) {
                Some((name, true)) => format!("{name}(..)"),
                Some((name, false)) => name.clone(),
                None => return (OTHER.to_owned(), SymbolSet::range(0, class)),
            },
            Self::Tuple(parts) => {
                let (mut texts, mut matched) = (Vec::new(), SymbolSet::single(0));
                for (part, own) in Self::split(parts, class) {
                    let ((text, set), count) = (part.pattern(own), part.count() as Symbol);
                    let after = |before: Symbol| {
                        let first = before * count;
                        set.ranges().iter().map(move |&(low, high)| (first + low, first + high))
                    };
                    matched = SymbolSet::from_ranges(matched.iter().flat_map(after));
                    texts.push(text);
                }
                return (tuple(&texts), matched);
            }
        };
        (text, SymbolSet::single(class))
    }

    /// Reads one value, as Rust writes it.
    pub fn member(&self, cursor: &mut Cursor<'_>) -> Parsed<Member> {
        let (class, spelling) = match self {
            Self::Bool => leaf::boolean(cursor).map(|value| (value.into(), value.to_string()))?,
            Self::Ordered { is_char, cuts, last } => {
                let value = match is_char {
                    true => cursor.symbol(&Domain::Char)?.into(),
                    false => leaf::integer(cursor, cuts[0], *last)?,
                };
                (cuts.partition_point(|&cut| cut <= value) - 1, Self::spell(value, *is_char))
            }
            Self::Enum { variants, .. } if cursor.eat(OTHER) => (variants.len(), OTHER.to_owned()),
            Self::Enum { name, variants } => {
                while cursor.second().is("::") {
                    *cursor = cursor.second().second();
                }
                let variant = cursor.name(&format!("a variant of `{name}`"))?.text;
                let start = *cursor;
                _ = cursor.eat_group(Bracket::Round).or_else(|| cursor.eat_group(Bracket::Curly));
                let class = variants.iter().position(|v| v.0.trim_start_matches("r#") == variant);
                let fields = cursor.since(start).canonical_spelling();
                (class.unwrap_or(variants.len()), format!("{variant}{fields}"))
            }
            Self::Tuple(parts) => {
                let (mut class, mut texts) = (0, Vec::new());
                let mut inside = cursor.group(Bracket::Round)?;
                for part in parts {
                    let member = part.member(&mut inside)?;
                    class = class * part.count() + member.class as usize;
                    texts.push(member.spelling);
                    if !inside.is_empty() {
                        inside.expect(",")?;
                    }
                }
                inside.expect_end()?;
                (class, tuple(&texts))
            }
        };
        Ok(Member { class: class as Symbol, spelling })
    }

    /// An integer or a character.
    pub fn spell(value: i128, is_char: bool) -> String {
        leaf::bound(value, is_char).to_string()
    }
}

/// The last value of a class of [`Classes::Ordered`].
pub fn class_end(cuts: &[i128], last: i128, index: usize) -> i128 {
    cuts.get(index + 1).map_or(last, |next| next - 1)
}

/// The spelling of a tuple.
pub fn tuple(parts: &[String]) -> String {
    format!("({})", parts.join(", "))
}
