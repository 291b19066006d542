//! How code tests a symbol against a set: by listing its ranges, or by the file's Unicode tables.

use regex_syntax::hir::{Class, HirKind};

use crate::support::ids::id_type;
use crate::support::sort::{distinct, sort_by_key};
use crate::theory::symbols::{Symbol, SymbolSet, Unit};

/// A set of characters with more ranges than this past ASCII needs a table.
const MAX_LISTED: usize = 8;

id_type! {
    /// One of the [`CharTables`].
    TableId
}

/// Holds a symbol that is `listed`, or that is in one of `tables` and not `excluded`.
#[derive(Default)]
pub struct Test {
    pub listed: SymbolSet,
    pub tables: Vec<TableId>,
    pub excluded: SymbolSet,
}

pub struct CharTable {
    pub name: String,
    /// How a regex writes it, if it is a class of Unicode's.
    pub escape: Option<String>,
    pub members: SymbolSet,
}

/// The large sets of characters that the items of one file share.
pub struct CharTables {
    tables: Vec<CharTable>,
}

impl Default for CharTables {
    fn default() -> Self {
        let mut tables = Self { tables: Vec::new() };
        for (name, escape) in [("WORD", r"\w"), ("DIGIT", r"\d"), ("SPACE", r"\s")] {
            tables.add_class(name.to_owned(), escape.to_owned());
        }
        tables
    }
}

impl CharTables {
    /// The word characters.
    pub const WORD: TableId = TableId(0);

    /// Makes the classes that a source writes as `\p{Name}` or `\pN` known under those names.
    pub fn learn_from(&mut self, source: &str) {
        let escapes = source.split('\\').skip(1).filter_map(|rest| rest.strip_prefix(['p', 'P']));
        for rest in escapes {
            let class = match rest.strip_prefix('{') {
                Some(inside) => inside.split('}').next(),
                None => rest.get(..1),
            };
            let class = class.unwrap_or_default();
            let words = class.split(|letter: char| !letter.is_ascii_alphanumeric());
            let name = words.collect::<Vec<_>>().join("_").to_uppercase();
            self.add_class(format!("P_{name}"), format!(r"\p{{{class}}}"));
        }
    }

    fn add_class(&mut self, name: String, escape: String) {
        if self.tables.iter().any(|table| table.name == name) {
            return;
        }
        let Ok(parsed) = regex_syntax::parse(&escape) else { return };
        let HirKind::Class(Class::Unicode(class)) = parsed.kind() else { return };
        let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
        let members = SymbolSet::from_ranges(ranges).intersection(&SymbolSet::chars());
        if !is_short(&members) {
            self.tables.push(CharTable { name, escape: Some(escape), members });
        }
    }

    pub fn all(&self) -> &[CharTable] {
        &self.tables
    }

    /// The test for `set`, which may also hold any of the characters that are `settled`.
    pub fn test(&mut self, set: &SymbolSet, settled: &SymbolSet) -> Test {
        let mut test = Test { listed: set.clone(), ..Test::default() };
        if is_short(set) {
            return test;
        }
        let allowed = set.union(settled);
        let mut candidates: Vec<TableId> = TableId::all(self.tables.len()).collect();
        sort_by_key(&mut candidates, |id| {
            let members = &self.tables[id.index()].members;
            (members.difference(set).len() + set.difference(members).len(), *id)
        });
        for id in candidates {
            let members = &self.tables[id.index()].members;
            let excluded = test.excluded.union(&members.difference(&allowed));
            let rest = test.listed.difference(members);
            if is_short(&excluded) && wide_ranges(&rest) < wide_ranges(&test.listed) {
                test.tables.push(id);
                test = Test { listed: rest, excluded, ..test };
            }
            if is_short(&test.listed) {
                return test;
            }
        }
        let own = self.tables.iter().filter(|table| table.escape.is_none()).count();
        let name = format!("CLASS_{}", own + 1);
        self.tables.push(CharTable { name, escape: None, members: set.clone() });
        Test { tables: vec![TableId::new(self.tables.len() - 1)], ..Test::default() }
    }

    /// 0 and the symbols at which any of `sets` begins or has ended, less those at which one of the
    /// tables that are also given does.
    pub fn edges(&self, sets: &[SymbolSet]) -> (Vec<Symbol>, Vec<TableId>) {
        let edges_of = |sets: &[SymbolSet]| {
            let ranges = sets.iter().flat_map(SymbolSet::ranges);
            distinct(ranges.flat_map(|&(first, last)| [first, last + 1]).collect())
        };
        let mut symbols = edges_of(sets);
        let mut tables = Vec::new();
        for (id, table) in TableId::all(self.tables.len()).zip(&self.tables) {
            let own = edges_of(std::slice::from_ref(&table.members));
            let shared = own.iter().filter(|edge| symbols.binary_search(edge).is_ok()).count();
            if 10 * shared > 9 * own.len() {
                symbols.retain(|symbol| own.binary_search(symbol).is_err());
                tables.push(id);
            }
        }
        symbols.push(0);
        (distinct(symbols), tables)
    }

    /// The arms of a `match` for sets that do not overlap, in order: the index of a set, and its test.
    /// The last arm has none, and takes all that is left. That is the last set, unless another holds
    /// most symbols.
    pub fn arms(&mut self, sets: &[&SymbolSet], unit: Unit) -> Vec<(usize, Option<Test>)> {
        let universe = if unit == Unit::Char { SymbolSet::chars() } else { SymbolSet::bytes() };
        let widest = sets.iter().position(|set| 2 * set.len() > universe.len());
        let Some(rest) = widest.or(sets.len().checked_sub(1)) else { return Vec::new() };
        let needs_table = |set: &SymbolSet| unit == Unit::Char && !is_short(set);
        let mut order: Vec<usize> = (0..sets.len()).filter(|&index| index != rest).collect();
        // A table can then stand for its set without what the earlier arms take from it.
        sort_by_key(&mut order, |&index| {
            (needs_table(sets[index]).then(|| sets[index].len()), sets[index].first())
        });
        let mut settled = SymbolSet::default();
        let mut arms = Vec::new();
        for index in order {
            let test = match unit {
                Unit::Char => self.test(sets[index], &settled),
                Unit::Byte => Test { listed: sets[index].clone(), ..Test::default() },
            };
            settled = settled.union(sets[index]);
            arms.push((index, Some(test)));
        }
        arms.push((rest, None));
        arms
    }
}

fn wide_ranges(set: &SymbolSet) -> usize {
    set.ranges().iter().filter(|range| range.1 > 0x7F).count()
}

fn is_short(set: &SymbolSet) -> bool {
    wide_ranges(set) <= MAX_LISTED
}
