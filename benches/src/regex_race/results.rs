//! What a run of the benchmark found, and its summary.

use std::fmt;

use crate::geometric_mean;

/// An engine that we race.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    Regex,
    Pcre2,
    Hyperscan,
}

impl Peer {
    pub const ALL: [Self; 3] = [Self::Regex, Self::Pcre2, Self::Hyperscan];

    pub fn name(self) -> &'static str {
        match self {
            Self::Regex => "regex",
            Self::Pcre2 => "PCRE2",
            Self::Hyperscan => "Hyperscan",
        }
    }
}

/// The result of one workload.
pub struct Row {
    pub name: String,
    /// Whether each search is of a line or a field, and not of a whole text.
    pub is_short: bool,
    /// How many times as fast as each [`Peer`] we were, where it ran and had the same count.
    pub ratios: [Option<f64>; 3],
}

impl Row {
    pub fn ratio_to(&self, peer: Peer) -> Option<f64> {
        self.ratios[peer as usize]
    }

    /// The ratio to the faster of regex and PCRE2.
    pub fn ratio_to_faster(&self) -> Option<f64> {
        let to_pcre2 = self.ratio_to(Peer::Pcre2).unwrap_or(f64::INFINITY);
        Some(self.ratio_to(Peer::Regex)?.min(to_pcre2))
    }
}

/// One ratio over many workloads.
pub struct Summary<'a> {
    pub count: usize,
    pub mean: f64,
    pub median: f64,
    pub worst: f64,
    pub worst_name: &'a str,
}

impl<'a> Summary<'a> {
    /// Of the rows that have this ratio, unless none has.
    pub fn of(rows: &'a [Row], ratio: impl Fn(&Row) -> Option<f64>) -> Option<Self> {
        let mut sorted: Vec<(f64, &str)> =
            rows.iter().filter_map(|row| Some((ratio(row)?, &row.name[..]))).collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let &(worst, worst_name) = sorted.first()?;
        let count = sorted.len();
        // These are one ratio if the count is odd.
        let middle = [sorted[(count - 1) / 2].0, sorted[count / 2].0];
        Some(Self {
            count,
            mean: geometric_mean(sorted.iter().map(|&(ratio, _)| ratio))?,
            median: geometric_mean(middle)?,
            worst,
            worst_name,
        })
    }
}

impl fmt::Display for Summary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { count, mean, median, worst, worst_name } = self;
        write!(f, "{count:>10}{mean:>9.2}{median:>9.2}{worst:>9.2}  {worst_name}")
    }
}

/// Prints a line for each peer, and for regex also by the length of the input.
pub fn print_summary(rows: &[Row], instruction_set: &str) {
    println!("\nInstruction set: {instruction_set}. The mean is geometric.");
    println!(
        "{:<32}{:>10}{:>9}{:>9}{:>9}",
        "times as fast as", "workloads", "mean", "median", "worst"
    );
    let line = |name: &str, ratio: &dyn Fn(&Row) -> Option<f64>| {
        if let Some(summary) = Summary::of(rows, ratio) {
            println!("{name:<32}{summary}");
        }
    };
    line("regex", &|row| row.ratio_to(Peer::Regex));
    line("  on whole texts", &|row| row.ratio_to(Peer::Regex).filter(|_| !row.is_short));
    line("  on lines and fields", &|row| row.ratio_to(Peer::Regex).filter(|_| row.is_short));
    line("PCRE2", &|row| row.ratio_to(Peer::Pcre2));
    line("the faster of regex and PCRE2", &Row::ratio_to_faster);
    line("Hyperscan", &|row| row.ratio_to(Peer::Hyperscan));
}

#[cfg(test)]
mod tests {
    use super::{Peer, Row, Summary};

    #[test]
    fn a_summary_passes_over_workloads_that_the_peer_did_not_run() {
        let ratios =
            [("a", Some(8.0)), ("b", None), ("c", Some(0.5)), ("d", Some(2.0)), ("e", Some(32.0))];
        let rows = ratios.map(|(name, ratio)| Row {
            name: name.to_owned(),
            is_short: false,
            ratios: [ratio, None, None],
        });
        let summary = Summary::of(&rows, |row| row.ratio_to(Peer::Regex)).unwrap();
        assert_eq!(summary.to_string(), "         4     4.00     4.00     0.50  c");
        assert!(Summary::of(&rows, |row| row.ratio_to(Peer::Pcre2)).is_none());
    }
}
