//! The bytes of code and data that each case adds, from the object files of its batch.
//!
//! Symbol names would miss the tables, which are anonymous. So this follows relocations from a
//! case's static, as a linker does, and adds up the sections reached. What the runtime's own
//! library holds is not counted, nor are unwind tables and the relocations themselves.

use std::collections::{HashMap, HashSet};
use std::error::Error;
use std::path::Path;

use benches::cliffs::cases::Case;
use object::read::archive::ArchiveFile;
use object::{File, Object, ObjectSection, ObjectSymbol, RelocationTarget, SectionIndex};

#[derive(Clone, Copy, Hash, PartialEq, Eq)]
struct Place {
    file: usize,
    section: SectionIndex,
}

struct Library<'a> {
    files: Vec<File<'a>>,
    globals: HashMap<&'a str, Place>,
}

/// The size of each case, in order. It is 0 where the object files are not ELF.
pub fn of_cases(library: &Path, cases: &[Case]) -> Result<Vec<u64>, Box<dyn Error>> {
    let archive = std::fs::read(library)?;
    let library = Library::parse(&archive)?;
    let size = |case: &Case| {
        // A mangled name gives the length of each part before it.
        let part = format!("case_{}8COMPILED", case.index);
        let root = library.globals.iter().find(|(name, _)| name.contains(&part));
        root.map_or(Ok(0), |(_, &root)| library.size_from(root))
    };
    Ok(cases.iter().map(size).collect::<Result<_, _>>()?)
}

impl<'a> Library<'a> {
    fn parse(archive: &'a [u8]) -> object::Result<Self> {
        let mut library = Self { files: Vec::new(), globals: HashMap::new() };
        for member in ArchiveFile::parse(archive)?.members() {
            let Ok(file) = File::parse(member?.data(archive)?) else { continue };
            for symbol in file.symbols().filter(ObjectSymbol::is_global) {
                if let Some(section) = symbol.section_index() {
                    let place = Place { file: library.files.len(), section };
                    library.globals.insert(symbol.name()?, place);
                }
            }
            library.files.push(file);
        }
        Ok(library)
    }

    fn size_from(&self, root: Place) -> object::Result<u64> {
        let (mut seen, mut pending, mut size) = (HashSet::from([root]), vec![root], 0);
        while let Some(place) = pending.pop() {
            let file = &self.files[place.file];
            let section = file.section_by_index(place.section)?;
            // These pool the small constants of many cases.
            let name = section.name()?;
            if name.starts_with(".rodata.cst") || name.starts_with(".rodata.str") {
                continue;
            }
            size += section.size();
            for (_, relocation) in section.relocations() {
                let RelocationTarget::Symbol(index) = relocation.target() else { continue };
                let symbol = file.symbol_by_index(index)?;
                let target = match symbol.section_index() {
                    Some(section) => Some(Place { section, ..place }),
                    None => self.globals.get(symbol.name()?).copied(),
                };
                pending.extend(target.filter(|&target| seen.insert(target)));
            }
        }
        Ok(size)
    }
}
