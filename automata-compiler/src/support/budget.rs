//! A bound on the work and memory of a construction that can blow up.

/// What a construction may still spend. A unit is about one word stored or one edge followed.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    work_left: usize,
}

/// A construction was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OverBudget {
    /// It needs more states than this.
    States(usize),
    Work,
}

impl Budget {
    pub const fn new(max_states: usize, work: usize) -> Self {
        Self { max_states, work_left: work }
    }

    #[inline(always)]
    pub fn spend(&mut self, work: usize) -> Result<(), OverBudget> {
        if work > self.work_left {
            self.work_left = 0;
            return Err(OverBudget::Work);
        }
        self.work_left -= work;
        Ok(())
    }

    pub fn allow_states(&self, states: usize) -> Result<(), OverBudget> {
        if states > self.max_states { Err(OverBudget::States(self.max_states)) } else { Ok(()) }
    }
}

impl std::fmt::Display for OverBudget {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::States(limit) => write!(f, "it needs more than {limit} states"),
            Self::Work => f.write_str("it needs too much time or memory"),
        }
    }
}
