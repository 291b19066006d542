//! Reads the states of a statechart, and makes the checks that need all of them.

use proc_macro2::Ident;
use quote::quote;

use super::code::CodeReader;
use super::overlaps::{Unguarded, hidden_arms};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::syntax::finite::arm::{self as written, Pattern, arms};
use crate::syntax::finite::bindings::first_use;
use crate::syntax::finite::classes::Classes;
use crate::syntax::finite::leaf::is_binding;
use crate::syntax::finite::nesting::{MAX_FAULTS, Nesting};
use crate::syntax::finite::patterns::{Alternatives, Patterns};
use crate::syntax::finite::symbols::Symbols;
use crate::syntax::finite::table::Table;
use crate::syntax::spec::cursor::{Cursor, OrReport, Parsed};
use crate::syntax::spec::literal::Literal;
use crate::syntax::spec::model::{ArmPattern, Chart, Totality};
use crate::syntax::spec::tokens::Bracket;
use crate::theory::finite::Domain;
use crate::theory::finite::statechart::{
    Action, Arm, ArmId, ChartState, Labels, Reads, Statechart,
};

/// Each arm is code in every leaf in which it applies.
const MAX_STATES: usize = 2000;
const MAX_ARMS: usize = 4000;
const MAX_ARMS_IN_LEAVES: usize = 30_000;

pub struct ChartBuilder<'a, 'b> {
    table: &'b Table<'a>,
    /// Of the machine's name.
    place: Place,
    patterns: Patterns<'a, 'b>,
    states: Nesting<'a, 'b>,
    code: CodeReader,
    chart: Chart,
    /// Of each arm's pattern.
    arm_places: Vec<Place>,
    pub faults: Vec<Diagnostic>,
}

/// One state, while its arms are read.
#[derive(Default)]
struct Draft {
    state: ChartState,
    unguarded: Unguarded,
    /// The place of its `take`.
    take: Option<Place>,
}

/// What one written arm reads.
struct ArmReads {
    /// At least one.
    alternatives: Vec<Reads>,
    tests_fields: bool,
}

impl<'a, 'b> ChartBuilder<'a, 'b> {
    /// Builds as much of the machine as the faults in its table allow.
    pub fn new(
        table: &'b Table<'a>,
        context: Cursor<'a>,
        place: Place,
        input: &'b Symbols,
        classes: &'b Classes<'a>,
    ) -> Parsed<Self> {
        if matches!(input.domain, Domain::Bits(_)) {
            let error = context.error("a machine that reads `bits` cannot have a context");
            return Err(error.with_help("read an integer, and test it in guards"));
        }
        let mut faults = Vec::new();
        let states = Nesting::new(table, &mut faults);
        if states.states.len() > MAX_STATES {
            return Err(too_many(MAX_STATES, "states").at(place));
        }
        let patterns = Patterns::new(table, input, classes);
        let code = CodeReader {
            code: Vec::new(),
            texts: Vec::new(),
            can_fail: table.error.is_some(),
            can_pause: patterns.reads_text(),
        };
        let chart = empty_chart(table, context, input)?;
        let mut builder =
            Self { table, place, patterns, states, code, chart, arm_places: Vec::new(), faults };
        builder.read_alphabet().or_report(&mut builder.faults);
        builder.read_states();
        builder.states.check_bare_states(&mut builder.faults);
        if builder.faults.is_empty() {
            builder.check_size()?;
            builder.check_total();
        }
        Ok(builder)
    }

    /// The machine; after a fault, a stand-in with its leaves and no arms.
    pub fn finish(mut self, is_sound: bool) -> Chart {
        if !is_sound {
            let machine = &mut self.chart.machine;
            let names =
                self.states.names.names[..self.states.leaf_count].iter().map(|name| &**name);
            let names = names.chain((self.states.leaf_count == 0).then_some("start"));
            let leaf = |name: &str| ChartState { name: name.to_owned(), ..ChartState::default() };
            machine.states = names.map(leaf).collect();
            machine.leaf_count = machine.states.len();
            machine.start = NfaStateId(0);
            machine.arms.clear();
            machine.shared = ChartState::default();
            self.chart.totality =
                if self.table.total.is_some() { Totality::Faulty } else { Totality::Partial };
        }
        self.chart.labels.code = self.code.texts;
        Chart { code: self.code.code, ..self.chart }
    }

    /// Of the states that nothing leads to, and the arms that never apply.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut warnings = self.states.unreachable_states(&self.chart.machine.reachable());
        warnings.extend(hidden_arms(&self.chart.machine, &self.arm_places));
        warnings
    }

    fn read_alphabet(&mut self) -> Parsed<()> {
        let Some(written) = self.table.alphabet else { return Ok(()) };
        self.patterns.declare_alphabet(written)?;
        if let Some(rust) = &self.patterns.input.rust {
            let all = written.list(|cursor| rust.space.rust_pattern(cursor.until(&[","])))?;
            self.chart.alphabet = Some(quote!(#(#all)|*));
        }
        Ok(())
    }

    fn read_states(&mut self) {
        let starts = self.states.starts(self.table, self.place, &mut self.faults);
        self.chart.machine.start = starts.first().copied().unwrap_or(NfaStateId(0));
        self.chart.machine.leaf_count = self.states.leaf_count;
        let shared = self.read_arms(self.table.shared.as_slice());
        if let Some(place) = shared.take {
            self.faults.push(take_alone().at(place));
        }
        if !shared.state.entry.is_empty() || !shared.state.exit.is_empty() {
            let error = Diagnostic::error("`_` is no state, so it is never entered or left");
            let place = self.table.shared.map_or(self.place, |arms| arms.whole_place());
            self.faults.push(error.at(place).with_help("name the states, as in `a | b { .. }`"));
        }
        self.chart.machine.shared = shared.state;
        for id in NfaStateId::all(self.states.states.len()) {
            let state = self.read_state(id);
            self.chart.machine.states.push(state);
            let attributes = self.states.attributes(id, &mut self.faults);
            self.chart.state_attributes.insert(id, attributes);
        }
    }

    fn read_state(&mut self, id: NfaStateId) -> ChartState {
        let blocks = self.states.state(id).blocks.clone();
        if let Some(output) = blocks.iter().find_map(|block| block.output) {
            let error = output.error("only the states of a `moore` machine have outputs");
            self.faults.push(error.with_help("write `enter / action()` inside the braces"));
        }
        let lists: Vec<_> = blocks.iter().map(|block| block.arms).collect();
        let Draft { state, take, .. } = self.read_arms(&lists);
        let is_leaf = id.index() < self.states.leaf_count;
        if let Some(place) = take.filter(|_| !is_leaf || state.arms.len() > 1) {
            self.faults.push(take_alone().at(place));
        }
        let accepts = self.table.accepting.is_none() || self.states.is_listed(id);
        if is_leaf && state.at_end.is_some() && !accepts {
            let what = "has an `end` arm, but `accept` does not list it";
            self.faults.push(self.states.names.error(id, what));
        }
        let nested = self.states.state(id);
        let name = self.states.names.names[id.index()].to_string();
        ChartState { name, parent: nested.parent, initial: nested.initial, accepts, ..state }
    }

    fn read_arms(&mut self, lists: &[Cursor<'a>]) -> Draft {
        let mut draft = Draft::default();
        for arm in lists.iter().copied().flat_map(arms) {
            if self.faults.len() >= MAX_FAULTS
                || self.faults.last().is_some_and(|last| last.is_past_limit)
            {
                break;
            }
            let added = arm.and_then(|arm| match arm.pattern {
                Pattern::End | Pattern::Enter | Pattern::Exit => {
                    self.add_hook(&arm, &mut draft.state)
                }
                _ => self.add_arm(&arm, &mut draft),
            });
            added.or_report(&mut self.faults);
        }
        draft
    }

    /// `enter`, `exit` or `end`.
    fn add_hook(&mut self, arm: &written::Arm<'a>, state: &mut ChartState) -> Parsed<()> {
        let error = |message: &str| Diagnostic::error(message).at(arm.place);
        if arm.binding.is_some() {
            return Err(error("this reads nothing, so there is nothing to name"));
        }
        let written = arm.output.ok_or_else(|| {
            error("`end` needs an action")
                .with_help("to say where the input may end, list the states after `accept`")
        })?;
        let actions = self.code.actions(written, None)?;
        match arm.pattern {
            Pattern::Enter => state.entry.extend(actions),
            Pattern::Exit => state.exit.extend(actions),
            _ if actions.contains(&Action::Pause) => {
                return Err(error("there is nothing to pause at the end"));
            }
            _ => state.at_end.get_or_insert_default().extend(actions),
        }
        Ok(())
    }

    fn add_arm(&mut self, arm: &written::Arm<'a>, draft: &mut Draft) -> Parsed<()> {
        if arm.bound_names().iter().any(|name| name.starts_with("__")) {
            let error = Diagnostic::error("names that begin with `__` are kept for generated code");
            return Err(error.at(arm.binding.map_or(arm.place, |word| word.place())));
        }
        refuse_bare_binding(arm, &self.patterns)?;
        let binding = arm.binding.map(|mut word| word.identifier("a name")).transpose()?;
        let target = self.target(arm.targets).or_report(&mut self.faults).flatten();
        let actions = arm.output.map(|written| self.code.actions(written, binding.as_ref()));
        let actions =
            actions.and_then(|actions| actions.or_report(&mut self.faults)).unwrap_or_default();
        let ArmReads { alternatives, tests_fields } = self.reads(arm)?;
        let mut guard = None;
        if let Some(written) = arm.guard {
            let in_guard = guard_binding(arm, written, &alternatives[0], binding.as_ref())?;
            guard = Some(self.code.expression(written, "a guard", in_guard)?);
        }
        let is_wildcard = matches!(arm.pattern, Pattern::Rest);
        let tokens = match (&self.patterns.input.rust, arm.written_pattern()) {
            (Some(rust), Some(written)) => Some(rust.space.rust_pattern(written)?),
            (Some(_), None) => Some(quote!(_)),
            (None, _) => None,
        };
        let text = arm.binding.map(|word| format!("{} @ ", word.text())).unwrap_or_default()
            + &arm.written_pattern().map_or_else(|| "_".to_owned(), Cursor::as_written)
            + if arm.repeat.is_some() { "+" } else { "" };
        for reads in alternatives {
            let is_rest = is_wildcard && guard.is_none();
            let made =
                Arm { reads, is_rest, tests_fields, guard, target, actions: actions.clone() };
            match (&made.reads, arm.written_pattern()) {
                (Reads::Take(_), _) => draft.take = Some(arm.place),
                (_, None) => draft.unguarded.add_wildcard(&made, arm.place)?,
                (_, Some(written)) => {
                    draft.unguarded.add(&made, written, &self.patterns.input.domain)?;
                }
            }
            let all = &mut self.chart.machine.arms;
            if all.len() == MAX_ARMS {
                return Err(too_many(MAX_ARMS, "arms").at(arm.place));
            }
            draft.state.arms.push(ArmId::new(all.len()));
            all.push(made);
            self.arm_places.push(arm.place);
            self.chart
                .patterns
                .push(ArmPattern { binding: binding.clone(), tokens: tokens.clone() });
            self.chart.labels.patterns.push(text.clone());
        }
        Ok(())
    }

    fn target(&mut self, mut written: Cursor<'a>) -> Parsed<Option<NfaStateId>> {
        let target =
            if written.eat("_") { None } else { Some(self.states.names.target(&mut written)?) };
        if written.is("|") {
            return Err(written.error("only an `nfa` can move to several states"));
        }
        written.expect_end().map(|()| target)
    }

    fn reads(&mut self, arm: &written::Arm<'a>) -> Parsed<ArmReads> {
        let error = |message: &str| Diagnostic::error(message).at(arm.place);
        let reads_text = self.patterns.reads_text();
        let Alternatives { symbols, strings, tests_fields } = match arm.pattern {
            Pattern::Empty => return Err(error("only an `nfa` can move without reading")),
            Pattern::Symbols(written)
                if reads_text && written.is("take") && written.second().is("(") =>
            {
                let alternatives = vec![self.take(written, arm)?];
                return Ok(ArmReads { alternatives, tests_fields: false });
            }
            Pattern::Symbols(written) => self.patterns.read(written, arm)?,
            _ => self.patterns.universe().into(),
        };
        let alternatives = match arm.repeat {
            Some(_) if !reads_text => return Err(error("only characters and bytes come in runs")),
            Some(_) if !strings.is_empty() => {
                let help =
                    "a string is literal text; for a regex, declare `class name = \"[..]\";`";
                return Err(error("a run repeats a class of symbols, not a string").with_help(help));
            }
            Some(_) => vec![Reads::Run(symbols)],
            None => {
                let one =
                    (strings.is_empty() || !symbols.is_empty()).then_some(Reads::One(symbols));
                one.into_iter().chain(strings.into_iter().map(Reads::Text)).collect()
            }
        };
        Ok(ArmReads { alternatives, tests_fields })
    }

    fn take(&mut self, written: Cursor<'a>, arm: &written::Arm<'a>) -> Parsed<Reads> {
        if self.patterns.input.domain != Domain::Byte {
            let error = written.error("`take` counts bytes, and this machine reads characters");
            return Err(error.with_help("to read bytes, write `(u8)` after the name"));
        } else if self.table.alphabet.is_some() {
            return Err(written.error("`take` reads any byte, so the machine can have no alphabet"));
        } else if let Some(plus) = arm.repeat {
            return Err(
                Diagnostic::error("`take` is repeated by leading back to its state").at(plus)
            );
        }
        let count = written.second().whole(|cursor| cursor.group(Bracket::Round))?;
        Ok(Reads::Take(match count.whole(|count| count.literal("")) {
            Ok(Literal::Integer(0)) => return Err(count.error("this takes nothing")),
            Ok(Literal::Integer(value)) => self.code.constant_count(value, count),
            _ => self.code.expression(count, "a count", None)?,
        }))
    }

    fn check_size(&self) -> Parsed<()> {
        let machine = &self.chart.machine;
        let count: usize = machine.leaves().map(|leaf| machine.arms_in(leaf).len()).sum();
        if count > MAX_ARMS_IN_LEAVES {
            let what = "arms, counting each in every state in which it applies";
            return Err(too_many(MAX_ARMS_IN_LEAVES, what).at(self.place));
        }
        Ok(())
    }

    /// Variants that no arm names, or whose fields are tested, are left to rustc.
    fn check_total(&mut self) {
        let Some(total) = self.table.total else { return };
        let machine = &self.chart.machine;
        let open =
            self.chart.input_type.as_ref().map(|rust| rust.open_symbols()).unwrap_or_default();
        let needed = self.patterns.universe().difference(&open);
        for leaf in machine.leaves() {
            let (live, mut certain) = machine.live_arms(leaf);
            // With an alphabet, the `match` has a last arm that refuses, and rustc checks nothing.
            for arm in live.iter().map(|&arm| machine.arm(arm)) {
                if arm.tests_fields && arm.guard.is_none() && self.table.alphabet.is_none() {
                    certain = certain.union(&arm.reads.first());
                }
            }
            let Some(symbol) = needed.difference(&certain).first() else { continue };
            let mut partial = live.iter().map(|&arm| machine.arm(arm));
            let unless = match partial.find(|arm| arm.reads.first().contains(symbol)) {
                Some(arm) if arm.guard.is_some() => " if no guard holds",
                Some(arm) if arm.tests_fields => " with other fields",
                Some(_) => " if its string breaks off",
                None => "",
            };
            let what = format!("has no transition for {}{unless}", machine.input.show(symbol));
            let help = "the machine is `total`: add an arm with no guard, or `_` for all the rest";
            if self.faults.len() < MAX_FAULTS {
                self.faults.push(self.states.names.error(leaf, what).with_help(help));
            }
        }
        self.chart.totality = match self.table.alphabet {
            None => Totality::Total(total.tokens.trees.get(total.at).map(|tree| tree.span())),
            Some(_) => Totality::WithinAlphabet,
        };
    }
}

fn empty_chart(table: &Table<'_>, context: Cursor<'_>, input: &Symbols) -> Parsed<Chart> {
    let rust_type = |written: Cursor<'_>| {
        written.rust::<syn::Type>("a type")?;
        written.to_stream()
    };
    if context.is("&") {
        let error = context.error("a context is always borrowed mutably");
        return Err(error.with_help("name just its type"));
    }
    let machine = Statechart {
        input: input.domain.clone(),
        start: NfaStateId(0),
        states: Vec::new(),
        leaf_count: 0,
        arms: Vec::new(),
        shared: ChartState::default(),
    };
    Ok(Chart {
        machine,
        lifetimes: table.lifetimes.clone(),
        context: rust_type(context)?,
        labels: Labels { context: context.as_written(), ..Labels::default() },
        error: table.error.map(rust_type).transpose()?,
        input_type: input.rust.clone(),
        alphabet: None,
        totality: Totality::Partial,
        code: Vec::new(),
        patterns: Vec::new(),
        state_attributes: FastMap::default(),
    })
}

/// The binding that a guard can see. Of a run it could see only what the first chunk has.
fn guard_binding<'i>(
    arm: &written::Arm<'_>,
    guard: Cursor<'_>,
    reads: &Reads,
    binding: Option<&'i Ident>,
) -> Parsed<Option<&'i Ident>> {
    match (reads, first_use(guard, &arm.bound_names())) {
        (Reads::Take(_), _) => Err(guard
            .error("`take` cannot have a guard")
            .with_help("put it on the arms that lead to this state")),
        (Reads::Run(_), Some(word)) => {
            Err(word.error("the guard of a run is asked before the run is read").with_help(
                "keep the slices in the context, and put the guard on the arm after the run",
            ))
        }
        (Reads::Run(_), None) => Ok(None),
        _ => Ok(binding),
    }
}

/// `c => _ / digit(c)` is how Rust would name what is read. Here it would be a class or a variant.
fn refuse_bare_binding(arm: &written::Arm<'_>, patterns: &Patterns<'_, '_>) -> Parsed<()> {
    let is_word = |written: &Cursor<'_>| is_binding(*written) && written.second().is_empty();
    let Some(word) = arm.written_pattern().filter(is_word).filter(|_| arm.binding.is_none()) else {
        return Ok(());
    };
    let name = word.text();
    if arm.guard.into_iter().chain(arm.output).all(|code| first_use(code, &[name]).is_none()) {
        return Ok(());
    }
    let pattern = if patterns.reads_text() && patterns.classes.has(name) { name } else { "_" };
    let error = word.error(format!("this pattern does not name `{name}`"));
    Err(error.with_help(format!("to name what is read, write `{name} @ {pattern}`")))
}

fn take_alone() -> Diagnostic {
    Diagnostic::error("`take` must be the only arm of a state that has no states inside it")
}

fn too_many(limit: usize, what: &str) -> Diagnostic {
    Diagnostic::error(format!("a machine with a context may have at most {limit} {what}"))
        .past_limit()
}
