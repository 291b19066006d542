//! A machine with a context in the workbench.

mod answers;
mod arguments;
mod matching;
mod recorder;

use self::answers::Answers;
use self::recorder::Recorder;
use super::input::Word;
use crate::formats::diagram::model::Diagram;
use crate::formats::diagram::statechart::{Visited, diagram};
use crate::plan::finite::statechart::ChartPlan;
use crate::support::sort::distinct;
use crate::syntax::finite::signature::Classes;
use crate::syntax::spec::Chart;
use crate::theory::finite::Outcome;
use crate::theory::finite::statechart::{Action, Labels, Reads, Statechart};
use crate::workbench::kind::MachineKind;
use crate::workbench::outcome::offset;
use crate::workbench::{
    DescribeOptions, DrawOptions, Error, Report, Run, RunOptions, Setting, Verdict, Working,
    recogniser,
};

#[derive(Debug)]
pub struct WithContext {
    machine: Statechart,
    labels: Labels,
    /// Of a type of the user's.
    classes: Option<Classes>,
    input_type: String,
}

impl From<Chart> for WithContext {
    fn from(chart: Chart) -> Self {
        let input_type = chart.input().spelling();
        let classes = chart.input_type.map(|rust| rust.classes());
        Self { machine: chart.machine, labels: chart.labels, classes, input_type }
    }
}

impl WithContext {
    /// The code of the guards and of the counts.
    fn questions(&self) -> [Vec<&str>; 2] {
        let arms = self.machine.arms.iter();
        let guards = arms.clone().filter_map(|arm| arm.guard);
        let counts = arms
            .filter_map(|arm| if let Reads::Take(count) = arm.reads { Some(count) } else { None });
        [guards.collect::<Vec<_>>(), counts.collect()].map(|ids| {
            distinct(ids.iter().map(|id| self.labels.code[id.index()].as_str()).collect())
        })
    }

    fn actions(&self) -> Vec<&str> {
        let states = self.machine.states.iter().chain([&self.machine.shared]);
        let hooks = states.flat_map(|state| {
            state.entry.iter().chain(&state.exit).chain(state.at_end.iter().flatten())
        });
        let all = hooks.chain(self.machine.arms.iter().flat_map(|arm| &arm.actions));
        distinct(
            all.filter_map(Action::call)
                .map(|call| self.labels.code[call.code.index()].as_str())
                .collect(),
        )
    }

    fn run_and_visit(&self, input: &str, options: &RunOptions) -> Result<(Run, Visited), Error> {
        let machine = &self.machine;
        let answers = Answers::new(&options.guards, &self.questions().concat())?;
        let mut run = Run::new(Verdict::Rejected, Working::new(options.trace));
        let word = match Word::read(
            input,
            &machine.input,
            self.classes.as_ref(),
            options.separator.as_deref(),
        ) {
            Ok(word) => word,
            Err((at, reason)) => {
                return Ok((
                    Run { reason: Some(reason), position: Some(at), ..run },
                    Visited::default(),
                ));
            }
        };
        let mut recorder = Recorder::new(machine, &self.labels, &word, answers);
        let (outcome, leaf) = machine.run(&word.symbols, &mut recorder)?;
        run.output = Some(recorder.calls.join("; "));
        run.trace.table(["read", "asked", "calls", "state"], recorder.rows());
        let state = &machine.state(leaf).name;
        let position = |stop: usize| offset(&word.symbols[..stop], &machine.input);
        match outcome {
            Outcome::Accepted => run.verdict = Verdict::Accepted,
            Outcome::Rejected => {
                let at = position(word.symbols.len());
                run.position = Some(at);
                run.reason = Some(format!("the input may not end at position {at}, in `{state}`"));
            }
            Outcome::Stuck(stop) => {
                let (read, at) = (recorder.symbol(stop), position(stop));
                run.position = Some(at);
                run.reason =
                    Some(format!("`{state}` has no transition on {read} at position {at}"));
            }
        }
        Ok((run, recorder.visited))
    }
}

impl MachineKind for WithContext {
    fn describe(&self, _: &DescribeOptions, report: &mut Report) {
        let machine = &self.machine;
        let name = |leaf| machine.state(leaf).name.as_str();
        let outer: Vec<&str> =
            machine.states[machine.leaf_count..].iter().map(|state| &*state.name).collect();
        let is_reachable = machine.reachable();
        let unreachable = machine.leaves().filter(|leaf| !is_reachable[leaf.index()]);
        let [guards, counts] = self.questions();
        report
            .add("kind", "mealy")
            .add("context", self.labels.context.as_str())
            .add("input", self.input_type.as_str())
            .add("states", machine.leaf_count)
            .add("outer_states", outer)
            .add("transitions", machine.arms.len())
            .add("start_states", vec![name(machine.first_leaf(machine.start))])
            .add("unreachable_states", unreachable.map(name).collect::<Vec<_>>())
            .add("guards", guards)
            .add("counts", counts)
            .add("actions", self.actions());
        let plan = machine.reads_text().then(|| ChartPlan::new(machine)).transpose();
        let summary = plan.map(|plan| ChartPlan::summary(plan.as_ref(), machine));
        recogniser::finish_report(summary.map_err(|refusal| refusal.diagnostic()), Ok(()), report);
    }

    fn heeds(&self, setting: Setting) -> bool {
        matches!(setting, Setting::Guards | Setting::Separator)
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        Ok(self.run_and_visit(input, options)?.0)
    }

    fn unsupported(&self) -> Error {
        Error::invalid(
            "what this machine does depends on the methods of its context, so it can only be described, run and drawn",
        )
    }

    fn reads_text(&self) -> bool {
        self.machine.reads_text()
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        let running = RunOptions {
            separator: options.separator.clone(),
            guards: options.guards.clone(),
            ..RunOptions::default()
        };
        let run =
            options.input.as_ref().map(|input| self.run_and_visit(input, &running)).transpose()?;
        Ok(diagram(
            &self.machine,
            &self.labels,
            &run.map(|(_, visited)| visited).unwrap_or_default(),
        ))
    }
}
