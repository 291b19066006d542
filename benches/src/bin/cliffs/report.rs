//! The summaries of a run, and its table of rows.

use std::cmp::Reverse;
use std::fmt::Write;

use benches::cliffs::cases::{self, Case};
use benches::cliffs::row::Row;
use benches::geometric_mean;

const LARGEST: usize = 10;
const SHOWN_CHARACTERS: usize = 110;

struct Entry {
    case: Case,
    /// Of generated code and data.
    bytes: u64,
    rows: Vec<Row>,
}

impl Entry {
    fn bytes_per_pattern(&self) -> u64 {
        self.bytes / self.case.patterns.len() as u64
    }

    fn short_source(&self) -> String {
        let source = self.case.source();
        match source.char_indices().nth(SHOWN_CHARACTERS) {
            Some((end, _)) => format!("{}…", &source[..end]),
            None => source,
        }
    }
}

pub struct Report {
    floor: f64,
    entries: Vec<Entry>,
}

impl Report {
    pub fn new(floor: f64) -> Self {
        Self { floor, entries: Vec::new() }
    }

    pub fn add(&mut self, cases: Vec<Case>, sizes: &[u64], rows: &[Row]) {
        for (case, &bytes) in cases.into_iter().zip(sizes) {
            let rows = rows.iter().filter(|row| row.index == case.index).cloned().collect();
            self.entries.push(Entry { case, bytes, rows });
        }
    }

    pub fn print(&self, worst: usize) {
        println!(
            "Ratios to regex; above 1, we are faster. `below` counts cells under {}.",
            self.floor
        );
        print_heading("kind");
        for kind in cases::kind_names() {
            self.summarise(kind, |case, _| case.kind == kind);
        }
        self.summarise("all", |_, _| true);
        self.summarise_by("operation", |row| row.operation.clone());
        self.summarise_by("input", |row| row.shape.clone());
        self.summarise_by("size", |row| format!("{:>6}", row.size));
        self.print_worst(worst);
        self.print_largest();
    }

    fn summarise_by(&self, title: &str, key: impl Fn(&Row) -> String) {
        print_heading(title);
        let rows = self.entries.iter().flat_map(|entry| &entry.rows);
        for name in rows.map(&key).collect::<std::collections::BTreeSet<_>>() {
            self.summarise(&name, |_, row| key(row) == name);
        }
    }

    fn summarise(&self, name: &str, includes: impl Fn(&Case, &Row) -> bool) {
        let (mut ratios, mut cases, mut cases_below) = (Vec::new(), 0, 0);
        for Entry { case, rows, .. } in &self.entries {
            let start = ratios.len();
            ratios.extend(rows.iter().filter(|row| includes(case, row)).map(Row::ratio));
            cases += usize::from(ratios.len() > start);
            cases_below += usize::from(ratios[start..].iter().any(|&ratio| ratio < self.floor));
        }
        ratios.sort_by(f64::total_cmp);
        let Some(mean) = geometric_mean(ratios.iter().copied()) else { return };
        let (cells, below) = (ratios.len(), ratios.partition_point(|&ratio| ratio < self.floor));
        let (median, worst) = (ratios[cells / 2], ratios[0]);
        println!(
            "{name:<15}{mean:>8.2}{median:>8.2}{worst:>8.3}{below:>8}{cells:>8}{:>13}",
            format!("{cases_below}/{cases}")
        );
    }

    /// One cell for each case, or the many cells of one bad pattern would fill the list.
    fn print_worst(&self, count: usize) {
        println!("\nThe worst cell of each of the worst cases");
        println!(
            "{:>7}{:>7} {:<14}{:<7}{:>7}{:>12}{:>12}{:>6}  {:<14}pattern",
            "ratio", "index", "operation", "input", "size", "ours ns", "regex ns", "below", "kind"
        );
        let by_ratio = |left: &&Row, right: &&Row| left.ratio().total_cmp(&right.ratio());
        let entries = self.entries.iter();
        let mut worst: Vec<_> = entries
            .filter_map(|entry| Some((entry, entry.rows.iter().min_by(by_ratio)?)))
            .collect();
        worst.sort_by(|(_, left), (_, right)| by_ratio(left, right));
        for (entry, row) in worst.into_iter().take(count) {
            let Row { index, operation, shape, size, ours, peer, .. } = row;
            println!(
                "{:>7.3}{index:>7} {operation:<14}{shape:<7}{size:>7}{ours:>12.1}{peer:>12.1}{:>6}  {:<14}{}",
                row.ratio(),
                entry.rows.iter().filter(|row| row.ratio() < self.floor).count(),
                entry.case.kind,
                entry.short_source()
            );
        }
    }

    fn print_largest(&self) {
        let mut entries: Vec<&Entry> = self.entries.iter().collect();
        entries.sort_by_key(|entry| Reverse(entry.bytes_per_pattern()));
        let Some(median) = entries.get(entries.len() / 2) else { return };
        let kilobytes = |entry: &Entry| entry.bytes_per_pattern() as f64 / 1000.0;
        let mean = entries.iter().copied().map(kilobytes).sum::<f64>() / entries.len() as f64;
        println!(
            "\nThe largest outputs, in KB a pattern of object code and data, without the runtime \
             (mean {mean:.1}, median {:.1})",
            kilobytes(median)
        );
        for entry in entries.into_iter().take(LARGEST) {
            let Case { index, kind, .. } = entry.case;
            println!("{:>7.1}{index:>7} {kind:<14}{}", kilobytes(entry), entry.short_source());
        }
    }

    /// Every cell, as tab-separated values.
    pub fn table(&self) -> String {
        let mut table = format!("{}\tratio\tkind\toutput_bytes\tpattern\n", Row::HEADER);
        for Entry { case, bytes, rows } in &self.entries {
            let (kind, source) = (case.kind, case.source());
            for row in rows {
                _ = writeln!(table, "{row}\t{:.4}\t{kind}\t{bytes}\t{source}", row.ratio());
            }
        }
        table
    }
}

fn print_heading(title: &str) {
    println!(
        "\n{title:<15}{:>8}{:>8}{:>8}{:>8}{:>8}{:>13}",
        "mean", "median", "worst", "below", "cells", "cases below"
    );
}
