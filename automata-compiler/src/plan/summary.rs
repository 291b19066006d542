//! A plan in words.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    pub name: &'static str,
    pub reason: String,
}

impl std::fmt::Display for Summary {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Plan: {}, because {}.", self.name, self.reason)
    }
}

/// As a reason gives it.
pub(super) fn count_of_states(count: usize) -> String {
    format!("{count} state{}", if count == 1 { "" } else { "s" })
}
