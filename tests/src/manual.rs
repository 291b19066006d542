//! Every Rust example in the manual is a doctest.

macro_rules! pages {
    ($($name:ident: $path:literal,)* ; $($followed:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*

        #[cfg(test)]
        const PAGES: &[&str] = &[$($path,)* $($followed),*];
    };
}

pages! {
    architecture: "ARCHITECTURE.md",
    contributing: "CONTRIBUTING.md",
    readme: "README.md",
    command: "docs/command.md",
    contexts: "docs/contexts.md",
    ebnf_and_abnf: "docs/ebnf-and-abnf.md",
    file_formats: "docs/file-formats.md",
    lecture_notation: "docs/lecture-notation.md",
    from_logos: "docs/from-logos.md",
    generated_source: "docs/generated-source.md",
    standalone: "docs/standalone.md",
    grammar_files: "docs/grammar-files.md",
    grammars: "docs/grammars.md",
    lexers: "docs/lexers.md",
    limits: "docs/limits.md",
    machines: "docs/machines.md",
    moving_from_regex: "docs/moving-from-regex.md",
    performance: "docs/performance.md",
    pushdown_automata: "docs/pushdown-automata.md",
    regexes: "docs/regexes.md",
    spec_language: "docs/spec-language.md",
    turing_machines: "docs/turing-machines.md",
    ;
    // Their code is files of one crate, so `codegen-cli/tests/manual.rs` follows them instead.
    "docs/tutorial.md",
    "docs/student-tutorial.md",
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::fs;

    use super::PAGES;
    use crate::scratch::repository;

    fn read(page: &str) -> String {
        fs::read_to_string(repository().join(page)).unwrap()
    }

    /// The fragment by which GitHub links to a heading.
    fn anchor(heading: &str) -> String {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|symbol: char| !symbol.is_alphanumeric() && !"-_".contains(symbol), "")
    }

    #[test]
    fn every_page_is_listed() {
        let mut found =
            BTreeSet::from(["README.md", "ARCHITECTURE.md", "CONTRIBUTING.md"].map(String::from));
        for entry in fs::read_dir(repository().join("docs")).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            found.extend(name.ends_with(".md").then(|| format!("docs/{name}")));
        }
        assert_eq!(found, PAGES.iter().map(ToString::to_string).collect());
    }

    #[test]
    fn every_link_leads_somewhere() {
        for page in PAGES {
            let text = read(page);
            // Every other piece is code, inline or fenced.
            let prose: String = text.split('`').step_by(2).collect();
            let links = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
            for link in links.filter(|link| !link.contains("://")) {
                let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
                let here = repository().join(page);
                let target = if file.is_empty() { here } else { here.with_file_name(file) };
                assert!(target.exists(), "{page}: {link}");
                if !fragment.is_empty() {
                    let target = fs::read_to_string(target).unwrap();
                    let mut headings = target.lines().filter(|line| line.starts_with('#'));
                    assert!(headings.any(|heading| anchor(heading) == fragment), "{page}: {link}");
                }
            }
        }
    }
}
