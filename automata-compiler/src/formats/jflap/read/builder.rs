//! What both schemas share: states that go by id, and labels that are strings.

use crate::formats::labels::Labels;
use crate::formats::shared::draft::{Draft, Move, Outputs};
use crate::formats::shared::hints::{Hints, Symbols};
use crate::formats::shared::label::LIST_HELP;
use crate::formats::shared::label::{self, Label};
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::syntax::names::Names;
use crate::theory::finite::Kind;
use crate::theory::symbols::SymbolSet;

/// An id or a label, with the element that it stands in.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub text: &'a str,
    pub place: Place,
}

pub struct Builder {
    pub draft: Draft,
    labels: Labels,
    ids: Names<'static>,
    /// States that a transition has named before their own element.
    undeclared: FastMap<NfaStateId, Option<Place>>,
    first: Option<(NfaStateId, Place)>,
}

impl Builder {
    pub fn new(kind: Kind, hints: Hints, labels: Labels) -> Self {
        let is_named = matches!(hints.symbols, Some(Symbols::Names | Symbols::Bits));
        let labels = if is_named { Labels::Names } else { labels };
        let mut draft = Draft::new(kind, hints);
        draft.output_style = if labels == Labels::Names { Outputs::Names } else { Outputs::Text };
        Self { draft, labels, ids: Names::default(), undeclared: FastMap::default(), first: None }
    }

    /// The state with this id, which must be declared by the end.
    pub fn state(&mut self, id: Field<'_>) -> Result<NfaStateId, Diagnostic> {
        let text = id.text.trim();
        if text.is_empty() {
            return Err(Diagnostic::error("a state's id is missing").at(id.place));
        } else if let Some(state) = self.ids.get(text) {
            return Ok(state);
        }
        let state = self.draft.state(&mut self.ids, text.to_owned().into(), text)?;
        self.undeclared.insert(state, Some(id.place));
        Ok(state)
    }

    pub fn declare(&mut self, id: Field<'_>, name: &str) -> Result<NfaStateId, Diagnostic> {
        let state = self.state(id)?;
        if self.undeclared.get_mut(&state).and_then(Option::take).is_none() {
            let message = format!("two states have the id {}", id.text);
            return Err(Diagnostic::error(message).at(id.place));
        }
        let name = if name.is_empty() { format!("q{}", id.text.trim()) } else { name.to_owned() };
        self.draft.states[state.index()].name = name;
        self.first.get_or_insert((state, id.place));
        Ok(state)
    }

    pub fn transition(
        &mut self,
        [from, to]: [Field<'_>; 2],
        read: Field<'_>,
        output: &str,
    ) -> Result<(), Diagnostic> {
        let (from, to) = (self.state(from)?, self.state(to)?);
        let output = self.draft.output(output, read.place);
        let items = (self.labels == Labels::Lists).then(|| label::list(read.text)).flatten();
        for text in items.unwrap_or_else(|| vec![read.text]) {
            let label = self.label(text, read.place);
            let label = self.draft.label(&label, read.place);
            self.draft.add_move(Move { from, to, label, output, place: read.place })?;
        }
        Ok(())
    }

    fn label(&mut self, text: &str, place: Place) -> Label {
        let is_literal = self.labels == Labels::Literal;
        let is_ours = self.draft.hints != Hints::default();
        if text.is_empty() || (!is_literal && !is_ours && label::is_epsilon(text)) {
            return Label::Empty;
        } else if self.draft.kind == Kind::Acceptor
            && let Some(set) = self.class(text, place)
        {
            return Label::Class(set, text.to_owned());
        }
        if let Some(warning) = doubt(text, self.draft.kind).filter(|_| is_literal) {
            self.draft.warn(warning.at(place));
        }
        let is_word = self.labels != Labels::Names && text.chars().nth(1).is_some();
        if is_word { Label::Word(text.to_owned()) } else { Label::Symbol(text.to_owned()) }
    }

    /// What a label with a `[` reads, unless it is read as text.
    fn class(&mut self, text: &str, place: Place) -> Option<SymbolSet> {
        let (first, last) = range_ends(text)?;
        let set = SymbolSet::range(first.min(last).into(), last.into());
        let set = set.intersection(&SymbolSet::chars());
        let range = format!("[{first}-{last}]");
        match (self.labels, Label::parse(text)) {
            _ if first > last => None,
            _ if text == range => Some(set),
            (Labels::Lists, Label::Class(meant, _)) => Some(meant),
            (Labels::Literal, _) => {
                let warning = Diagnostic::warning(format!("JFLAP reads `{text}` as `{range}`"));
                let help = "give each range a transition, or read the file with `--labels lists`";
                self.draft.warn(warning.at(place).with_help(help));
                Some(set)
            }
            _ => None,
        }
    }

    pub fn finish(mut self) -> Result<Draft, Diagnostic> {
        if let Some((state, place)) =
            self.undeclared.iter().find_map(|(state, &place)| Some((state, place?)))
        {
            let id = &self.draft.states[state.index()].name;
            return Err(Diagnostic::error(format!("no state has the id {id}")).at(place));
        }
        let (first, place) =
            self.first.ok_or_else(|| Diagnostic::error("the file has no states"))?;
        self.draft.guess_start(first, place, "make a state initial in JFLAP, or add `<initial/>`");
        Ok(self.draft)
    }
}

/// JFLAP takes the first and the third character after any `[` for the ends of a range.
fn range_ends(text: &str) -> Option<(char, char)> {
    let mut after = text.split_once('[')?.1.chars();
    Some((after.next()?, after.nth(1)?))
}

/// A warning, where the author plainly did not mean what JFLAP reads.
fn doubt(text: &str, kind: Kind) -> Option<Diagnostic> {
    if kind == Kind::Acceptor && text.contains('[') {
        let message = format!("`{text}` is read as text, but JFLAP takes it for a broken range");
        return Some(Diagnostic::warning(message).with_help("write a bracket as `[[-[]`"));
    }
    let length = text.chars().count();
    let (looks, help) = if label::is_epsilon(text) {
        ("an ε move", "leave the label empty, or read the file with `--labels lists`")
    } else if length == 1 {
        return None;
    } else if label::list(text).is_some() {
        ("a list", LIST_HELP)
    } else if text.contains(['*', '+', '[']) {
        ("a regex", "a label is literal text, or one range such as `[0-9]`")
    } else if text.trim() != text {
        ("it has a stray space", "a space in a label is a character like any other")
    } else if length > 3 {
        ("a name", "to make each label one symbol, read the file with `--labels names`")
    } else {
        return None;
    };
    let reading = match length {
        1 => "a letter".to_owned(),
        _ => format!("{length} characters in sequence"),
    };
    let message = format!("`{text}` looks like {looks}, but JFLAP reads it as {reading}");
    Some(Diagnostic::warning(message).with_help(help))
}
