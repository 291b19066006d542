//! `grammar` items. Groups and repeats become variables of their own.

use super::characters::Characters;
use super::conflicts;
use super::declarations::{Keyword, entries, operators, rank};
use super::lexer_item::Variants;
use super::lexicon::Lexicon;
use super::statements::{Source, heading, keyword, next_statement, words};
use super::terminals::{Atom, Terminals, too_large};
use crate::support::budget::Budget;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::spelling::nearest;
use crate::syntax::limits::reading_budget;
use crate::syntax::spec::findings::Findings;
use crate::syntax::spec::scope::Scope;
use crate::syntax::spec::{Bracket, Cursor, Name, Parsed, TokenKind};
use crate::theory::finite::Domain;
use crate::theory::grammar::annotated::AnnotatedGrammar;
use crate::theory::grammar::precedence::{Level, Precedence};
use crate::theory::grammar::{AnyGrammar, Grammar, Part, PhraseGrammar, Ties, VariableId};

struct Reader<'a> {
    grammar: PhraseGrammar,
    /// What its inputs are made of, even if its terminals are tokens.
    input: Domain,
    /// Where each variable of the user's is first on a left side.
    places: Vec<Place>,
    /// Where the alternative is that each rule comes from.
    rule_places: Vec<Place>,
    terminals: Box<dyn Terminals + 'a>,
    /// The variable after which helpers are named.
    owner: VariableId,
    budget: Budget,
    found: &'a mut Findings,
}

/// `cursor` has what follows the item's name. After an error, the grammar is a stand-in.
pub fn item(cursor: Cursor<'_>, ties: Ties, scope: &Scope<'_>, found: &mut Findings) -> AnyGrammar {
    let Some((source, body)) = found.keep(heading(cursor)) else { return stand_in(Domain::Char) };
    let (input, terminals): (Domain, Box<dyn Terminals>) = match source {
        Source::Symbols(input) => (input, Box::new(Characters::new(scope))),
        Source::Lexer(name) => match found.keep(Variants::new(scope, name)) {
            Some(variants) => (variants.input(), Box::new(variants)),
            None => return stand_in(Domain::Char),
        },
    };
    let mut reader = Reader {
        grammar: PhraseGrammar::new(input.clone()),
        input,
        places: Vec::new(),
        rule_places: Vec::new(),
        terminals,
        owner: VariableId(0),
        budget: reading_budget(),
        found,
    };
    reader.grammar.base.ties = ties;
    let grammar = reader.read(body, scope);
    if let Some(grammar) = reader.found.keep(grammar).flatten() {
        return grammar;
    }
    // The user's code may name its rules.
    let mut empty = stand_in_of(reader.input);
    if !reader.places.is_empty() {
        empty = Grammar::new(empty.domain);
        VariableId::all(reader.places.len())
            .for_each(|v| _ = empty.named(reader.grammar.base.name(v)));
        empty.start = reader.grammar.base.start;
    }
    AnyGrammar::ContextFree(empty)
}

/// A grammar that accepts nothing.
pub fn stand_in(domain: Domain) -> AnyGrammar {
    AnyGrammar::ContextFree(stand_in_of(domain))
}

fn stand_in_of(domain: Domain) -> Grammar {
    let mut grammar = Grammar::new(domain);
    grammar.named("S");
    grammar
}

impl<'a> Reader<'a> {
    /// `None` if errors have been found.
    fn read(&mut self, mut body: Cursor<'_>, scope: &'a Scope<'a>) -> Parsed<Option<AnyGrammar>> {
        let (whole, mut used) = (body.whole_place(), words(body).used);
        used.retain(|name| Keyword::of(name.text).is_some());
        let (mut rules, mut declarations, mut start) = (Vec::new(), Vec::new(), None);
        while !body.is_empty() && !self.found.is_full() {
            body.attributes()?;
            let mut statement = next_statement(&mut body, &used, self.found);
            if statement.is("start") && statement.second().second().is_empty() {
                start = self.found.keep(statement.second().name("a variable"));
            } else if let Some(keyword) = keyword(statement) {
                declarations.push((keyword, statement.second()));
            } else {
                let left = self.left_side(&mut statement);
                rules.extend(self.found.keep(left).map(|left| (left, statement)));
            }
        }
        if self.places.is_empty() && self.found.errors.is_empty() {
            let help = "a rule looks like `S = 'a' S 'b' | empty;`";
            return Err(Diagnostic::error("the grammar has no rules").at(whole).with_help(help));
        }
        let (skips, levels): (Vec<_>, Vec<_>) =
            declarations.into_iter().partition(|(keyword, _)| *keyword == Keyword::Skip);
        if !skips.is_empty() && self.terminals.names().is_empty() {
            self.terminals = Box::new(Lexicon::new(scope, self.input.clone()));
        }
        for &(_, line) in &skips {
            self.attempt(|reader| reader.skip_line(line));
        }
        for (left, right) in rules {
            self.attempt(|reader| reader.rule(&left, right));
        }
        let mut precedence = Precedence::default();
        for (level, &(keyword, line)) in Level::all(levels.len()).zip(&levels) {
            self.attempt(|reader| reader.precedence_line(&mut precedence, keyword, level, line));
        }
        if let Some(name) = start {
            self.grammar.base.start = self.find(name).ok_or_else(|| self.unknown(name))?;
        }
        if !self.found.errors.is_empty() {
            return Ok(None);
        }
        self.finish(&precedence, whole).map(Some)
    }

    fn attempt(&mut self, read: impl FnOnce(&mut Self) -> Parsed<()>) {
        if !self.found.is_full() {
            let result = read(self);
            self.found.keep(result);
        }
    }

    fn finish(&mut self, precedence: &Precedence, whole: Place) -> Parsed<AnyGrammar> {
        let vocabulary = self.terminals.finish(&mut self.grammar.base, whole)?;
        let is_context_free = self.grammar.rewrites.is_empty();
        if is_context_free {
            self.warn_of_useless();
        }
        if vocabulary.is_none() && precedence.is_empty() {
            return AnyGrammar::new(self.grammar.clone()).map_err(|error| error.at(whole));
        } else if !is_context_free {
            let message = "with tokens or precedence, each left side must be one variable";
            return Err(Diagnostic::error(message).at(whole));
        }
        let grammar = AnnotatedGrammar::new(self.grammar.base.clone(), precedence, vocabulary);
        let grammar = grammar.map_err(|over| too_large(over, whole))?;
        self.found.conflicts = conflicts::warnings(&grammar, &self.rule_places, self.places[0]);
        Ok(AnyGrammar::Annotated(Box::new(grammar)))
    }

    fn skip_line(&mut self, line: Cursor<'_>) -> Parsed<()> {
        for (atom, place) in entries(line, &self.input)? {
            if let (None, Atom::Name(name)) = (self.terminals.skip(&atom, place, self.found)?, atom)
            {
                return Err(match self.find(name) {
                    Some(_) => Diagnostic::error("a rule cannot be skipped")
                        .at(place)
                        .with_help("write its regex here, or name a `regex` item"),
                    None => self.unknown(name),
                });
            }
        }
        Ok(())
    }

    fn precedence_line(
        &mut self,
        precedence: &mut Precedence,
        keyword: Keyword,
        level: Level,
        line: Cursor<'_>,
    ) -> Parsed<()> {
        if line.is_empty() {
            return Err(line.expected("an operator"));
        }
        for (atom, place) in entries(line, &self.input)? {
            let parts = self.parts(atom, place)?;
            let grammar = &self.grammar.base;
            for symbol in operators(grammar, &parts, place)? {
                rank(precedence, keyword, level, symbol, place)?;
            }
            if !grammar.rules.iter().any(|rule| rule.right.contains(&parts[0])) {
                self.found.warn(Diagnostic::warning("no rule has this operator").at(place));
            }
        }
        Ok(())
    }

    /// Declares its variables, and passes the `=`.
    fn left_side(&mut self, rule: &mut Cursor<'_>) -> Parsed<Vec<Part>> {
        let mut left = Vec::new();
        while left.is_empty() || !rule.eat("=") {
            left.push(match rule.kind() {
                Some(TokenKind::Literal) if !self.places.is_empty() => {
                    self.grammar.base.terminal(&rule.symbol_range(&self.input)?)
                }
                Some(TokenKind::Word) if !rule.is("empty") => {
                    let name = rule.name("a variable")?;
                    let variable = self.grammar.base.named(name.text);
                    self.places.resize(self.grammar.base.variable_count(), name.place);
                    Part::Variable(variable)
                }
                _ => return Err(rule.expected(if left.is_empty() { "a variable" } else { "`=`" })),
            });
        }
        Ok(left)
    }

    fn rule(&mut self, left: &[Part], right: Cursor<'_>) -> Parsed<()> {
        self.owner = left.iter().find_map(|part| part.variable()).unwrap_or(VariableId(0));
        for (right, place) in self.alternatives(right)? {
            self.grammar.add(left.to_vec(), right);
            self.rule_places.resize(self.grammar.base.rules.len(), place);
        }
        Ok(())
    }

    /// Brackets nest only so deep, which bounds the recursion.
    fn alternatives(&mut self, mut cursor: Cursor<'_>) -> Parsed<Vec<(Vec<Part>, Place)>> {
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || cursor.eat("|") {
            let start = cursor;
            let mut parts = self.repeat(&mut cursor)?;
            while !cursor.is_empty() && !cursor.is("|") {
                parts.append(&mut self.repeat(&mut cursor)?);
            }
            let place = cursor.since(start).whole_place();
            self.rule_places.resize(self.grammar.base.rules.len(), place);
            alternatives.push((parts, place));
        }
        Ok(alternatives)
    }

    fn repeat(&mut self, cursor: &mut Cursor<'_>) -> Parsed<Vec<Part>> {
        let start = cursor.place();
        let mut parts = self.atom(cursor)?;
        loop {
            self.budget.spend(32 + parts.len()).map_err(|over| too_large(over, start))?;
            let (grammar, owner) = (&mut self.grammar.base, self.owner);
            if cursor.eat("?") {
                parts = vec![grammar.choice(owner, vec![parts, Vec::new()])];
            } else if cursor.eat("*") {
                parts = vec![grammar.star(owner, &parts)];
            } else if cursor.eat("+") {
                parts = grammar.plus(owner, parts);
            } else {
                return Ok(parts);
            }
        }
    }

    fn atom(&mut self, cursor: &mut Cursor<'_>) -> Parsed<Vec<Part>> {
        if let Some(inside) = cursor.eat_group(Bracket::Round) {
            let alternatives = self.alternatives(inside)?.into_iter().map(|(parts, _)| parts);
            return Ok(match <[_; 1]>::try_from(alternatives.collect::<Vec<_>>()) {
                Ok([only]) => only,
                Err(several) => vec![self.grammar.base.choice(self.owner, several)],
            });
        } else if cursor.eat("empty") {
            return Ok(Vec::new());
        } else if let Some((atom, place)) = Atom::read(cursor, &self.input)? {
            return self.parts(atom, place);
        }
        Err(cursor.expected("a variable, a character, a regex or a group").with_help(match cursor
            .text()
        {
            "=" => "the rule before this one must end with `;`",
            "" | "|" => "write `empty` for an alternative that reads nothing",
            _ => "a character is written in single quotes; repeat with `*`, `+` or `?`",
        }))
    }

    fn parts(&mut self, atom: Atom<'_>, place: Place) -> Parsed<Vec<Part>> {
        if let Atom::Name(name) = atom
            && let Some(variable) = self.find(name)
        {
            return Ok(vec![Part::Variable(variable)]);
        }
        match (self.terminals.parts(&atom, place, &mut self.grammar.base, self.found)?, atom) {
            (None, Atom::Name(name)) => Err(self.unknown(name)),
            (parts, _) => Ok(parts.unwrap_or_default()),
        }
    }

    fn find(&self, name: Name<'_>) -> Option<VariableId> {
        self.grammar.base.find(name.text).filter(|variable| variable.index() < self.places.len())
    }

    fn unknown(&self, name: Name<'_>) -> Diagnostic {
        let tokens = self.terminals.names();
        let rules = VariableId::all(self.places.len()).map(|v| self.grammar.base.name(v));
        let names = rules.chain(tokens.iter().map(String::as_str));
        let help = match nearest(name.text, names).filter(|_| name.text.len() > 1) {
            Some(other) => format!("did you mean `{other}`?"),
            None => "a character is written in single quotes, and a regex in double quotes".into(),
        };
        let other = if tokens.is_empty() { "language" } else { "token" };
        let message = format!("no rule or {other} is named `{}`", name.text);
        Diagnostic::error(message).at(name.place).with_help(help)
    }

    fn warn_of_useless(&mut self) {
        let grammar = &self.grammar.base;
        let productive = grammar.productive();
        let reached = grammar.mentions().reached_from([grammar.start]);
        // That is how a lexer spells it.
        let is_stray = |skip: VariableId| skip == grammar.start || !reached[skip.index()];
        let has_stray_skip = grammar.find("skip").is_some_and(is_stray);
        for (variable, &place) in grammar.variables().zip(&self.places) {
            let fault = match (productive[variable.index()], reached[variable.index()]) {
                (false, _) => "derives no word, because none of its rules comes to an end",
                (_, false) => "cannot be reached from the start",
                _ => continue,
            };
            let mut warning =
                Diagnostic::warning(format!("`{}` {fault}", grammar.name(variable))).at(place);
            if has_stray_skip {
                warning = warning.with_help(
                    "`skip = ...` is a rule; to skip text between tokens, leave out the `=`",
                );
            }
            self.found.warn(warning);
        }
    }
}
