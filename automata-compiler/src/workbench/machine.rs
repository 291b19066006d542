//! A machine of any kind, and what can be done with it.

use std::sync::Arc;

use super::combine::{combine, show_pairs, star};
use super::compare::compare;
use super::convert::convert;
use super::kind::MachineKind;
use super::pump::pump;
use super::{
    CompareOptions, Comparison, ConvertOptions, DescribeOptions, DrawOptions, Error, Form, Format,
    Operation, PumpOptions, Pumping, Report, Run, RunOptions, Setting, WordList, WordsOptions,
    Working,
};
use crate::formats::diagram::model::Diagram;
use crate::formats::dot::write::Parallel;
use crate::support::diagnostic::Diagnostic;
use crate::support::error::ErrorKind;
use crate::theory::finite::Domain;
use crate::theory::glyphs;

/// An automaton, a transducer, a regex or a grammar, from a file of any format or a conversion.
///
/// Each method takes a struct of options. Start from its `Default`, and set the fields that you need.
///
/// ```
/// use automata_compiler::{Form, Format, Machine};
///
/// let machine = Machine::from_regex("(a|b)*ab", &Default::default())?;
/// let minimal = machine.convert(Form::Minimal, &Default::default())?.machine;
/// assert_eq!(minimal.write(Format::Csv)?, "state,a,b\n>q0,q1,q0\nq1,q1,q2\n*q2,q1,q0\n");
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Machine {
    pub(super) name: String,
    pub(super) kind: Arc<dyn MachineKind>,
    /// The options that bear on its source, whatever its kind.
    pub(super) source_settings: &'static [Setting],
}

impl Machine {
    /// The name of its item in a spec, or else one made from the name of its file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether an input is text or bytes, and not symbols with separators between them.
    pub fn reads_text(&self) -> bool {
        self.kind.reads_text()
    }

    /// Whether this option changes anything for it.
    pub fn heeds(&self, setting: Setting) -> bool {
        self.source_settings.contains(&setting) || self.kind.heeds(setting)
    }

    /// Its kind and size, the properties of its language, and the plan of its generated code.
    ///
    /// Where a limit keeps some of them from being known, the fact `undecided` says why.
    ///
    /// ```
    /// use automata_compiler::{Machine, Value};
    ///
    /// let machine = Machine::from_regex("ab|c", &Default::default())?;
    /// let report = machine.describe(&Default::default());
    /// assert_eq!(report.get("finite"), Some(&Value::from(true)));
    /// assert!(report.to_string().contains("minimal_states: 3"));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    pub fn describe(&self, options: &DescribeOptions) -> Report {
        let mut report = Report::default();
        report.add("name", self.name());
        self.kind.describe(options, &mut report);
        report
    }

    /// The item sets and the table by which [`describe`](Self::describe) finds a grammar's LR class.
    ///
    /// # Errors
    ///
    /// It is no context-free grammar, or the table would pass a limit.
    pub fn description_steps(&self) -> Result<Working, Error> {
        let mut working = Working::new(true);
        self.kind.explain_facts(&mut working)?;
        Ok(working)
    }

    /// Runs one input: text, or named symbols or bit patterns with separators between them. A lone
    /// `ε` or `λ` is the empty input, unless the machine reads that letter.
    ///
    /// ```
    /// use automata_compiler::{Machine, RunOptions, Verdict};
    ///
    /// let machine = Machine::from_regex("a+b", &Default::default())?;
    /// let mut options = RunOptions::default();
    /// options.trace = true;
    /// let run = machine.run("aac", &options)?;
    /// assert_eq!((run.verdict, run.position), (Verdict::Rejected, Some(2)));
    /// assert!(!run.trace.steps().is_empty());
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The machine is a nondeterministic transducer, which has no one output. Or it has a
    /// context, and [`RunOptions::guards`] lacks a value that the run needs.
    pub fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        self.kind.run(self.meant(input), options)
    }

    /// The input that `typed` stands for.
    fn meant<'a>(&self, typed: &'a str) -> &'a str {
        let is_sign = |letter| glyphs::is_epsilon(letter) && !may_read(&*self.kind, letter);
        if typed.parse().is_ok_and(is_sign) { "" } else { typed }
    }

    /// Each split of an accepted `word` that a pumping lemma allows, and whether it stays in the
    /// language when it is repeated.
    ///
    /// ```
    /// use automata_compiler::{Machine, PumpOptions};
    ///
    /// let machine = Machine::load("pairs.txt", "S -> aSb | ε", &Default::default())?.machines.remove(0);
    /// let mut options = PumpOptions::default();
    /// options.length = Some(3);
    /// let pumping = machine.pump("aaabbb", &options)?;
    /// assert_eq!((pumping.splits, pumping.staying), (6, 0));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The word is not accepted, or has too many splits, or a run is undecided.
    pub fn pump(&self, word: &str, options: &PumpOptions) -> Result<Pumping, Error> {
        pump(&*self.kind, self.meant(word), options)
    }

    /// The first inputs that it accepts, shortest first.
    ///
    /// ```
    /// use automata_compiler::{Machine, WordsOptions};
    ///
    /// let machine = Machine::from_regex("a*b", &Default::default())?;
    /// let mut options = WordsOptions::default();
    /// options.limit = 3;
    /// assert_eq!(machine.words(&options)?.words, ["b", "ab", "aab"]);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It is a lexer, or the DFA of its inputs would pass a limit.
    pub fn words(&self, options: &WordsOptions) -> Result<WordList, Error> {
        self.kind.words(options)
    }

    /// Whether the two accept the same inputs and, if they are transducers, write the same.
    ///
    /// Named symbols are matched by name, and the values of a user's type by value. Beyond regular
    /// languages, a search that finds no difference leaves it undecided. Beside a Mealy machine,
    /// the first output of a Moore machine does not count.
    ///
    /// ```
    /// use automata_compiler::{Comparison, Machine};
    ///
    /// let [any, some] = ["a*", "a+"].map(|pattern| Machine::from_regex(pattern, &Default::default()));
    /// assert_eq!(any?.compare(&some?, &Default::default())?, Comparison::Different(String::new()));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// One is an acceptor and the other a transducer, or their symbols have nothing in common.
    pub fn compare(&self, other: &Self, options: &CompareOptions) -> Result<Comparison, Error> {
        compare(&*self.kind, &*other.kind, options).or_else(|error| match error.kind() {
            ErrorKind::Limit => Ok(Comparison::Undecided(error.to_string())),
            ErrorKind::Invalid => Err(error),
        })
    }

    /// The table of the pairs of states that one input can lead the two to, by which
    /// [`compare`](Self::compare) is done by hand.
    ///
    /// # Errors
    ///
    /// They are not two finite acceptors or two deterministic transducers, over like symbols.
    pub fn comparison_steps(&self, other: &Self) -> Result<Working, Error> {
        let mut working = Working::new(true);
        show_pairs([&*self.kind, &*other.kind], &mut working)?;
        Ok(working)
    }

    /// A machine of the language that `operation` makes of its own and that of `other`.
    ///
    /// ```
    /// use automata_compiler::{Machine, Operation};
    ///
    /// let pairs = Machine::from_regex("[ab]{2}", &Default::default())?;
    /// let alike = Machine::from_regex("a*|b*", &Default::default())?;
    /// let mixed = pairs.combine(Operation::Difference, &alike, &Default::default())?.machine;
    /// assert_eq!(mixed.words(&Default::default())?.words, ["ab", "ba"]);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Either is no acceptor or grammar, or the operation needs finite machines and one is not.
    pub fn combine(
        &self,
        operation: Operation,
        other: &Self,
        options: &ConvertOptions,
    ) -> Result<Converted, Error> {
        let mut working = Working::new(options.steps).with_syntax(options.syntax);
        let kind = combine([&*self.kind, &*other.kind], operation, &mut working)?;
        let machine = Self { name: format!("{operation:?}"), kind, source_settings: &[] };
        Ok(Converted { machine, working })
    }

    /// The machine in another form.
    ///
    /// ```
    /// use automata_compiler::{ConvertOptions, Form, Machine};
    ///
    /// let machine = Machine::load("nfa.csv", "state,a\n->p,p q\n*q,-", &Default::default())?.machines.remove(0);
    /// let mut options = ConvertOptions::default();
    /// options.steps = true;
    /// let converted = machine.convert(Form::Dfa, &options)?;
    /// assert!(converted.working.to_string().contains("The subset construction"));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It has no such form, or the result would pass a limit.
    pub fn convert(&self, form: Form, options: &ConvertOptions) -> Result<Converted, Error> {
        let mut working = Working::new(options.steps).with_syntax(options.syntax);
        let kind = match form {
            Form::Star => star(&*self.kind, &mut working)?,
            _ => convert(&*self.kind, form, options, &mut working)?,
        };
        Ok(Converted { machine: Self { kind, ..self.clone() }, working })
    }

    /// The format that suits it best: a regex for a regex, and otherwise the spec language.
    pub fn usual_format(&self) -> Format {
        self.kind.usual_format()
    }

    /// The text of a file that holds it.
    ///
    /// ```
    /// use automata_compiler::{Format, Machine};
    ///
    /// let machine = Machine::load("even.csv", "state,a\n->*p,q\nq,p", &Default::default())?.machines.remove(0);
    /// assert!(machine.write(Format::Spec)?.contains("pub dfa Even"));
    /// assert!(machine.write(Format::Jflap)?.contains("<type>fa</type>"));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The format cannot hold this machine.
    pub fn write(&self, format: Format) -> Result<String, Error> {
        if let (Format::Dot, Some(automaton)) = (format, self.kind.as_finite()) {
            return automaton.dot(&self.name, &DrawOptions::default(), Parallel::Apart);
        } else if format.is_picture() {
            return self.draw(format, &DrawOptions::default());
        }
        self.kind.write(&self.name, format)
    }

    /// A warning for each thing that [`write`](Self::write) leaves out in this format: a type of
    /// the user's, or `total`. Also for what JFLAP would run in another way.
    pub fn losses(&self, format: Format) -> Vec<Diagnostic> {
        // Only in DOT is a picture meant to be read back.
        if format.is_picture() && format != Format::Dot {
            return Vec::new();
        }
        self.kind.losses(format)
    }

    /// A diagram, as SVG, DOT or Mermaid. Unlike [`write`](Self::write), it gives the transitions
    /// from one state to another one edge in DOT.
    ///
    /// ```
    /// use automata_compiler::{DrawOptions, Format, Machine};
    ///
    /// let machine = Machine::from_regex("ab*", &Default::default())?;
    /// let mut options = DrawOptions::default();
    /// options.input = Some("abb".to_owned());
    /// assert!(machine.draw(Format::Dot, &options)?.contains("doublecircle"));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The format is another, or an SVG diagram is too large to lay out.
    pub fn draw(&self, format: Format, options: &DrawOptions) -> Result<String, Error> {
        let input = options.input.as_deref().map(|input| self.meant(input).to_owned());
        let options = &DrawOptions { input, ..options.clone() };
        if let (Format::Dot, Some(automaton)) = (format, self.kind.as_finite()) {
            return automaton.dot(&self.name, options, Parallel::Merged);
        }
        let diagram = Diagram { title: self.name.clone(), ..self.kind.diagram(options)? };
        let unfit = || Error::invalid("a diagram is written as SVG, DOT or Mermaid");
        Ok(format.writer().diagram.ok_or_else(unfit)?(&diagram)?)
    }
}

/// False only if it is sure that `letter` is none of the machine's symbols.
fn may_read(kind: &dyn MachineKind, letter: char) -> bool {
    match kind.as_finite().map(|automaton| &automaton.machine) {
        Some(machine) => match &machine.input {
            Domain::Char => machine.symbols_read().contains(letter.into()),
            Domain::Byte => machine.symbols_read().last() > Some(0x7F),
            Domain::Named(names) => names.iter().any(|name| name.parse() == Ok(letter)),
            _ => false,
        },
        None => kind.input_symbols().ok().is_none_or(|symbols| {
            let first = letter.to_string().as_bytes()[0];
            let symbol = if *symbols.domain == Domain::Byte { first.into() } else { letter.into() };
            symbols.sets.iter().any(|set| set.contains(symbol))
        }),
    }
}

/// The result of [`Machine::convert`] or [`Machine::combine`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The machine in its new form.
    pub machine: Machine,
    /// Each step, if [`ConvertOptions::steps`](super::ConvertOptions::steps) asked for them.
    pub working: Working,
}
