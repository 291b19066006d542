//! Stands in for the user's context, and writes down what the machine asks of it.

use super::answers::Answers;
use super::arguments::with_values;
use super::matching::{Fit, Match};
use crate::formats::diagram::statechart::Visited;
use crate::support::diagnostic::Diagnostic;
use crate::support::ids::NfaStateId;
use crate::theory::finite::statechart::interpret::{Context, Reading};
use crate::theory::finite::statechart::{Action, CodeId, Labels, Reads, Statechart};
use crate::theory::working::MAX_SHOWN;
use crate::workbench::finite::input::Word;

/// So many counts of 0 in a row are taken for a run that never ends.
const MAX_EMPTY_TAKES: usize = 10_000;

pub struct Recorder<'a> {
    machine: &'a Statechart,
    labels: &'a Labels,
    word: &'a Word,
    answers: Answers,
    pub calls: Vec<String>,
    pub visited: Visited,
    rows: Vec<Vec<String>>,
    /// Since the last row.
    asked: Vec<String>,
    calls_in_rows: usize,
    empty_takes: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(
        machine: &'a Statechart,
        labels: &'a Labels,
        word: &'a Word,
        answers: Answers,
    ) -> Self {
        Self {
            machine,
            labels,
            word,
            answers,
            calls: Vec::new(),
            visited: Visited::default(),
            rows: Vec::new(),
            asked: Vec::new(),
            calls_in_rows: 0,
            empty_takes: 0,
        }
    }

    /// One for each transition, and a last for what came after them.
    pub fn rows(&mut self) -> Vec<Vec<String>> {
        if !self.asked.is_empty() || self.calls_in_rows < self.calls.len() {
            self.end_row(String::new(), "");
        }
        std::mem::take(&mut self.rows)
    }

    pub fn symbol(&self, at: usize) -> String {
        let shown = || self.machine.input.show(self.word.symbols[at]);
        self.word.values.get(at).cloned().unwrap_or_else(shown)
    }

    fn value(&self, Reading { arm, span }: &Reading) -> String {
        match self.machine.arm(*arm).reads {
            Reads::One(_) => self.symbol(span.start),
            _ => self.machine.input.show_word(&self.word.symbols[span.clone()]),
        }
    }

    fn text(&self, code: CodeId, reading: Option<&Reading>) -> String {
        let bound = reading.map(|reading| {
            Match::new(&self.labels.patterns[reading.arm.index()], &self.value(reading)).bindings
        });
        with_values(&self.labels.code[code.index()], &bound.unwrap_or_default())
    }

    fn end_row(&mut self, read: String, state: &str) {
        if self.rows.len() < MAX_SHOWN {
            let calls = self.calls[self.calls_in_rows..].join("; ");
            self.rows.push(vec![read, self.asked.join("; "), calls, state.to_owned()]);
        }
        self.asked.clear();
        self.calls_in_rows = self.calls.len();
    }
}

impl Context for Recorder<'_> {
    type Error = Diagnostic;

    fn has_fields(&mut self, reading: &Reading) -> Result<bool, Diagnostic> {
        let pattern = &self.labels.patterns[reading.arm.index()];
        let value = self.value(reading);
        match Match::new(pattern, &value).fit {
            Fit::Unknown => self.answers.pattern(pattern, &value),
            fit => Ok(fit == Fit::Yes),
        }
    }

    fn guard(&mut self, guard: CodeId, reading: &Reading) -> Result<bool, Diagnostic> {
        let text = self.text(guard, Some(reading));
        let holds = self.answers.guard(&text, &self.labels.code[guard.index()])?;
        self.asked.push(format!("{text}: {holds}"));
        Ok(holds)
    }

    fn count(&mut self, count: CodeId) -> Result<usize, Diagnostic> {
        let text = &self.labels.code[count.index()];
        let count = self.answers.count(text)?;
        self.asked.push(format!("{text}: {count}"));
        if self.empty_takes > MAX_EMPTY_TAKES {
            return Err(Diagnostic::error(format!("the run never ends, since `{text}` stays 0")));
        }
        Ok(count)
    }

    fn act(&mut self, action: Action, reading: Option<&Reading>) {
        let call = action.call().map(|call| self.text(call.code, reading));
        self.calls.push(call.unwrap_or_else(|| "pause".to_owned()));
    }

    fn arrive(&mut self, leaf: NfaStateId, by: Option<&Reading>) {
        self.empty_takes =
            if by.is_some_and(|by| by.span.is_empty()) { self.empty_takes + 1 } else { 0 };
        self.visited.leaves.push(leaf);
        self.visited.arms.extend(by.map(|by| by.arm));
        self.end_row(
            by.map(|by| self.value(by)).unwrap_or_default(),
            &self.machine.state(leaf).name,
        );
    }
}
