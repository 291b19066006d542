//! Random machines with guards, strings, runs and nested states, and a plain interpreter of them.
//!
//! The program that runs the generated code has a copy of this file.
#![allow(dead_code, reason = "the test and that program use different parts")]

use std::fmt::Write;

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Bytes,
    Chars,
    Events,
    /// Characters, and no context: each action is an output.
    Plain,
}

#[derive(Clone, PartialEq)]
enum Pattern {
    Letters(Vec<char>),
    Any,
    Text(Vec<char>),
    Take,
}

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Bare(u32),
    /// It gets what the arm reads.
    Bound(u32),
    Fallible(u32),
    Pause,
}

#[derive(Clone)]
struct Arm {
    pattern: Pattern,
    repeats: bool,
    guard: Option<u32>,
    target: Option<usize>,
    actions: Vec<Action>,
    /// Whether it is written in a block for two states.
    is_joint: bool,
}

#[derive(Clone, Default)]
struct State {
    parent: Option<usize>,
    initial: Option<usize>,
    accepts: bool,
    arms: Vec<Arm>,
    entry: Vec<Action>,
    exit: Vec<Action>,
    at_end: Vec<Action>,
}

pub struct Chart {
    pub input: Input,
    states: Vec<State>,
    shared: Vec<Arm>,
    joint: Vec<([usize; 2], Arm)>,
    pub has_strings: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Call {
    Bare(u32),
    Symbol(u32, char),
    Text(u32, String),
    Guard(u32),
    Count,
    Pause,
}

/// The context. Its answers depend only on how many it has given.
#[derive(Default)]
pub struct Log {
    pub calls: Vec<Call>,
    answers: u64,
    pub never_fails: bool,
    /// How many of the joined calls came before `finish`, if it came to that.
    pub before_finish: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Accepted,
    Unexpected,
    /// Each with a position in bytes.
    Refused(usize),
    Failed(usize),
}

pub const CLASSES: &str = r#"class early = "[ab]"; class late = "[a-dé]" & !early;"#;

pub fn answer(number: u64) -> u8 {
    Rng::with_seed(number).u8(..)
}

impl Log {
    fn answer(&mut self) -> u8 {
        self.answers += 1;
        answer(self.answers)
    }

    pub fn bare(&mut self, id: u32) {
        self.calls.push(Call::Bare(id));
    }

    pub fn symbol(&mut self, id: u32, symbol: impl Into<char>) {
        self.calls.push(Call::Symbol(id, symbol.into()));
    }

    pub fn text(&mut self, id: u32, text: &(impl AsRef<[u8]> + ?Sized)) {
        self.calls.push(Call::Text(id, String::from_utf8(text.as_ref().into()).unwrap()));
    }

    pub fn fallible(&mut self, id: u32) -> Result<(), u32> {
        self.bare(id);
        if !self.never_fails && self.answer() < 30 { Err(id) } else { Ok(()) }
    }

    pub fn guard(&mut self, id: u32) -> bool {
        self.calls.push(Call::Guard(id));
        self.answer().is_multiple_of(2)
    }

    pub fn count(&mut self) -> u8 {
        self.calls.push(Call::Count);
        self.answer() % 4
    }

    /// The calls, with no trace of where slices were cut.
    pub fn joined(&self) -> Vec<Call> {
        let mut calls = Vec::new();
        for call in &self.calls {
            match (calls.last_mut(), call) {
                (Some(Call::Text(id, text)), Call::Text(same, more)) if id == same => *text += more,
                _ => calls.push(call.clone()),
            }
        }
        calls
    }
}

impl Pattern {
    fn begins_with(&self, symbol: char) -> bool {
        match self {
            Self::Letters(letters) => letters.contains(&symbol),
            Self::Text(text) => text[0] == symbol,
            Self::Any | Self::Take => true,
        }
    }

    fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any, _) | (_, Self::Any) => self == other,
            (Self::Text(a), Self::Text(b)) => a.starts_with(b) || b.starts_with(a),
            _ => {
                "abcdé".chars().any(|symbol| self.begins_with(symbol) && other.begins_with(symbol))
            }
        }
    }
}

impl Arm {
    fn is_rest(&self) -> bool {
        self.pattern == Pattern::Any && self.guard.is_none()
    }

    fn may_follow(&self, earlier: &[Arm]) -> bool {
        let hides = |arm: &Arm| arm.guard.is_none() && arm.pattern.overlaps(&self.pattern);
        !earlier.iter().any(|arm| arm.pattern == Pattern::Take || hides(arm))
    }
}

struct Maker {
    rng: Rng,
    input: Input,
    state_count: usize,
    has_strings: bool,
    ids: u32,
}

impl Maker {
    fn id(&mut self) -> u32 {
        self.ids += 1;
        self.ids
    }

    fn sometimes(&mut self, one_in: u8) -> bool {
        self.input != Input::Plain && self.rng.u8(..one_in) == 0
    }

    fn hook(&mut self) -> Vec<Action> {
        match self.rng.u8(..12) {
            _ if self.input == Input::Plain => Vec::new(),
            0 => vec![Action::Bare(self.id()), Action::Fallible(self.id())],
            1..7 => vec![Action::Bare(self.id())],
            _ => Vec::new(),
        }
    }

    fn arm(&mut self) -> Arm {
        let letters = self.input.letters();
        let reads_text = self.input != Input::Events;
        let pattern = match self.rng.u8(..8) {
            0 | 1 => Pattern::Any,
            2..5 if self.has_strings => Pattern::Text(
                (0..self.rng.usize(2..5)).map(|_| letters[self.rng.usize(..3)]).collect(),
            ),
            _ => {
                let first = letters[self.rng.usize(..letters.len())];
                Pattern::Letters(
                    letters
                        .iter()
                        .copied()
                        .filter(|&c| c == first || self.rng.u8(..4) == 0)
                        .collect(),
                )
            }
        };
        let repeats = reads_text && !matches!(pattern, Pattern::Text(_)) && self.sometimes(3);
        let mut actions = match self.rng.u8(..8) {
            0 | 1 => Vec::new(),
            2 if !repeats => vec![Action::Bare(self.id())],
            3 if !repeats && self.input != Input::Plain => {
                vec![Action::Fallible(self.id()), Action::Bound(self.id())]
            }
            _ => vec![Action::Bound(self.id())],
        };
        actions.extend((reads_text && self.sometimes(8)).then_some(Action::Pause));
        let guard = self.sometimes(3).then(|| self.id());
        let target = (self.rng.u8(..4) > 0).then(|| self.rng.usize(..self.state_count));
        Arm { pattern, repeats, guard, target, actions, is_joint: false }
    }

    fn arms(&mut self, most: usize) -> Vec<Arm> {
        let mut arms = Vec::new();
        for _ in 0..most {
            let arm = self.arm();
            if arm.may_follow(&arms) {
                arms.push(arm);
            }
        }
        arms
    }
}

impl Input {
    pub fn letters(self) -> &'static [char] {
        match self {
            Self::Bytes | Self::Events => &['a', 'b', 'c', 'd'],
            Self::Chars | Self::Plain => &['a', 'é', 'b', 'c', 'd'],
        }
    }
}

impl Chart {
    pub fn random(seed: u64, input: Input) -> Self {
        let mut rng = Rng::with_seed(seed);
        let state_count = rng.usize(1..9);
        let has_strings = input == Input::Plain || input != Input::Events && rng.u8(..3) > 0;
        let mut maker = Maker { rng, input, state_count, has_strings, ids: 0 };
        let mut states = vec![State::default(); state_count];
        for index in 1..state_count {
            states[index].parent = (maker.rng.u8(..3) > 0).then(|| maker.rng.usize(..index));
            if let Some(parent) =
                states[index].parent.filter(|&p| states[p].initial.is_none() || maker.rng.bool())
            {
                states[parent].initial = Some(index);
            }
        }
        for state in &mut states {
            state.accepts = maker.rng.bool();
            state.entry = maker.hook();
            state.exit = maker.hook();
            state.at_end = (state.accepts && maker.rng.bool())
                .then(|| Action::Bare(maker.id()))
                .into_iter()
                .collect();
            state.arms = maker.arms(4);
            if input == Input::Bytes && state.initial.is_none() && maker.sometimes(5) {
                let mut arm =
                    Arm { pattern: Pattern::Take, repeats: false, guard: None, ..maker.arm() };
                arm.actions.retain(|&action| action == Action::Pause);
                arm.actions.push(Action::Bound(maker.id()));
                state.arms = vec![arm];
            }
        }
        let mut joint = Vec::new();
        let arm = Arm { is_joint: true, ..maker.arm() };
        let pair = [0, maker.rng.usize(..state_count)];
        if pair[1] > 0 && pair.iter().all(|&state| arm.may_follow(&states[state].arms)) {
            pair.iter().for_each(|&state| states[state].arms.push(arm.clone()));
            joint.push((pair, arm));
        }
        Self { input, states, shared: maker.arms(3), joint, has_strings }
    }

    pub fn random_input(&self, rng: &mut Rng) -> String {
        let letters = self.input.letters();
        let mut text = String::new();
        for _ in 0..rng.usize(..14) {
            let few = if rng.bool() { 3 } else { letters.len() };
            let letter = if rng.u8(..20) == 0 { 'z' } else { letters[rng.usize(..few)] };
            text.extend(std::iter::repeat_n(letter, if rng.u8(..30) == 0 { 20 } else { 1 }));
        }
        text
    }

    pub fn spec(&self, name: &str) -> String {
        let heading = match self.input {
            Input::Bytes => "(u8) with Log { error u32;",
            Input::Chars => "(char) with Log { error u32;",
            Input::Events => "(Event) with Log { error u32;",
            Input::Plain => "(char) -> [Call] {",
        };
        let accepting = (0..self.states.len()).filter(|&state| self.states[state].accepts);
        let accepting: Vec<String> = accepting.map(|state| format!("s{state}")).collect();
        let mut text = format!(
            "#[allow(unreachable_states)] mealy {name}{heading} start s0; accept {};\n",
            accepting.join(", ")
        );
        text += &self.blocks(None);
        for ([a, b], arm) in &self.joint {
            writeln!(text, "s{a} | s{b} {{ {} }}", self.arm(arm)).unwrap();
        }
        let shared: String = self.shared.iter().map(|arm| self.arm(arm)).collect();
        text + &format!("_ {{ {shared} }} }}\n")
    }

    fn blocks(&self, parent: Option<usize>) -> String {
        let mut text = String::new();
        for (index, state) in
            self.states.iter().enumerate().filter(|(_, state)| state.parent == parent)
        {
            text += &format!("s{index} {{ ");
            text.extend(state.initial.map(|initial| format!("start s{initial}; ")));
            for (event, actions) in
                [("enter", &state.entry), ("exit", &state.exit), ("end", &state.at_end)]
            {
                text.extend(
                    (!actions.is_empty())
                        .then(|| format!("{event} / {}, ", self.actions(actions, ""))),
                );
            }
            text += &self.blocks(Some(index));
            text.extend(state.arms.iter().filter(|arm| !arm.is_joint).map(|arm| self.arm(arm)));
            text += "}\n";
        }
        text
    }

    fn arm(&self, arm: &Arm) -> String {
        let letter = |&letter: &char| match (self.input, letter) {
            (Input::Events, 'c' | 'd') => format!("C({letter:?})"),
            (Input::Events, _) => letter.to_uppercase().to_string(),
            _ => format!("{letter:?}"),
        };
        let pattern = match &arm.pattern {
            Pattern::Letters(letters) if self.input != Input::Events && *letters == ['a', 'b'] => {
                "early".to_owned()
            }
            Pattern::Letters(letters) if self.input == Input::Events && *letters == ['c', 'd'] => {
                "C(..)".to_owned()
            }
            Pattern::Letters(letters) if *letters == ['é', 'c', 'd'] => "late".to_owned(),
            Pattern::Letters(letters) => letters.iter().map(letter).collect::<Vec<_>>().join(" | "),
            Pattern::Any => "_".to_owned(),
            Pattern::Text(text) => format!("{:?}", String::from_iter(text)),
            Pattern::Take => "take(count())".to_owned(),
        };
        let is_text = arm.repeats || matches!(arm.pattern, Pattern::Text(_) | Pattern::Take);
        let actions = self.actions(&arm.actions, if is_text { "text" } else { "symbol" });
        let guard = arm.guard.map(|id| format!(" if guard({id})")).unwrap_or_default();
        let target = arm.target.map_or("_".to_owned(), |target| format!("s{target}"));
        format!(
            "input @ {pattern}{}{guard} => {target} / {actions}, ",
            if arm.repeats { "+" } else { "" }
        )
    }

    /// The binding has a name that generated code might have liked.
    fn actions(&self, actions: &[Action], method: &str) -> String {
        let action = |action: &Action| match (*action, self.input) {
            (Action::Bare(id), Input::Plain) => format!("Bare({id})"),
            (Action::Bound(id), Input::Plain) if method == "text" => {
                format!("Text({id}, input.into())")
            }
            (Action::Bound(id), Input::Plain) => format!("Symbol({id}, input)"),
            (Action::Bare(id), _) => format!("bare({id})"),
            (Action::Bound(id), _) => format!("{method}({id}, input)"),
            (Action::Fallible(id), _) => format!("fallible({id})?"),
            (Action::Pause, _) => "pause".to_owned(),
        };
        format!("[{}]", actions.iter().map(action).collect::<Vec<_>>().join(", "))
    }

    /// From the outside in.
    fn path(&self, state: usize) -> Vec<usize> {
        let mut path =
            self.states[state].parent.map(|parent| self.path(parent)).unwrap_or_default();
        path.push(state);
        path
    }

    fn leaf_of(&self, state: usize) -> usize {
        self.states[state].initial.map_or(state, |inner| self.leaf_of(inner))
    }

    fn arms_in(&self, leaf: usize) -> Vec<&Arm> {
        let mut arms: Vec<&Arm> = Vec::new();
        for state in self.path(leaf).into_iter().rev() {
            if !arms.iter().any(|arm| arm.is_rest()) {
                arms.extend(&self.states[state].arms);
            }
        }
        arms.extend(&self.shared);
        arms.sort_by_key(|arm| arm.is_rest());
        arms
    }

    /// Gives the name of the last state too.
    pub fn run(&self, text: &str, log: &mut Log) -> (Ending, String) {
        let mut run =
            Run { chart: self, input: text.chars().collect(), at: 0, leaf: self.leaf_of(0), log };
        let ending = run.all().err().unwrap_or(Ending::Accepted);
        (ending, format!("s{}", run.leaf))
    }
}

struct Run<'a> {
    chart: &'a Chart,
    input: Vec<char>,
    at: usize,
    leaf: usize,
    log: &'a mut Log,
}

impl<'a> Run<'a> {
    fn position(&self, at: usize) -> usize {
        self.input[..at].iter().map(|symbol| symbol.len_utf8()).sum()
    }

    fn act(&mut self, actions: &[Action]) -> Result<(), Ending> {
        for &action in actions {
            match action {
                Action::Bare(id) => self.log.bare(id),
                Action::Fallible(id) => {
                    self.log.fallible(id).map_err(|_| Ending::Failed(self.position(self.at)))?
                }
                Action::Bound(_) | Action::Pause => {}
            }
        }
        Ok(())
    }

    fn all(&mut self) -> Result<(), Ending> {
        let states = &self.chart.states;
        self.chart
            .path(self.leaf)
            .into_iter()
            .try_for_each(|state| self.act(&states[state].entry))?;
        loop {
            let arms = self.chart.arms_in(self.leaf);
            let (arm, length) = match arms.first() {
                Some(arm) if arm.pattern == Pattern::Take => (*arm, self.log.count().into()),
                _ if self.at == self.input.len() => break,
                _ => self.select(&arms)?,
            };
            if !self.transition(arm, length)? {
                break;
            }
        }
        let path = self.chart.path(self.leaf);
        if !path.iter().any(|&state| states[state].accepts) {
            return Err(Ending::Unexpected);
        }
        let at_end =
            path.iter().map(|&state| &states[state].at_end).rfind(|actions| !actions.is_empty());
        self.act(at_end.map_or(&[], |actions| actions))
    }

    fn select(&mut self, arms: &[&'a Arm]) -> Result<(&'a Arm, usize), Ending> {
        let rest = &self.input[self.at..];
        let mut furthest = 0;
        for (index, arm) in arms.iter().enumerate() {
            let mut length = 1;
            if let Pattern::Text(text) = &arm.pattern {
                length = text.iter().zip(rest).take_while(|(a, b)| a == b).count();
                furthest = furthest.max(length.min(text.len() - 1));
                if length < text.len() {
                    continue;
                }
            }
            if !arm.pattern.begins_with(rest[0]) || arm.guard.is_some_and(|id| !self.log.guard(id))
            {
                continue;
            }
            let stops = |symbol| {
                arms[..index].iter().any(|other| {
                    other.pattern.begins_with(symbol) && !(other.repeats && other.guard.is_some())
                })
            };
            if arm.repeats {
                length += rest[1..]
                    .iter()
                    .take_while(|&&next| arm.pattern.begins_with(next) && !stops(next))
                    .count();
            }
            return Ok((arm, length));
        }
        Err(if furthest == rest.len() {
            Ending::Unexpected
        } else {
            Ending::Refused(self.position(self.at + furthest))
        })
    }

    /// False if the input ends partway through a `take`.
    fn transition(&mut self, arm: &Arm, length: usize) -> Result<bool, Ending> {
        let states = &self.chart.states;
        let next = arm.target.map_or(self.leaf, |target| self.chart.leaf_of(target));
        let (from, to) = (self.chart.path(self.leaf), self.chart.path(next));
        let kept =
            from.iter().zip(&to).take_while(|(a, b)| a == b && Some(**a) != arm.target).count();
        from[kept..].iter().rev().try_for_each(|&state| self.act(&states[state].exit))?;
        let read: String = self.input[self.at..].iter().take(length).collect();
        let is_streamed = arm.repeats || arm.pattern == Pattern::Take;
        for &action in &arm.actions {
            match action {
                Action::Bound(_) if read.is_empty() => {}
                Action::Bound(id) if is_streamed || length > 1 => self.log.text(id, &read),
                Action::Bound(id) => self.log.symbol(id, self.input[self.at]),
                _ => self.act(&[action])?,
            }
        }
        let end = self.at + length;
        if is_streamed {
            self.at = end.min(self.input.len());
        }
        if end > self.input.len() {
            return Ok(false);
        }
        to[kept..].iter().try_for_each(|&state| self.act(&states[state].entry))?;
        self.log.calls.extend(arm.actions.contains(&Action::Pause).then_some(Call::Pause));
        self.at = end;
        self.leaf = next;
        Ok(true)
    }
}
