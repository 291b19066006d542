//! `grammar` items. Groups, repeats and regexes become variables of their own.

use super::tokens;
use crate::support::budget::Budget;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;
use crate::syntax::finite::algebra::regex_language;
use crate::syntax::limits::reading_budget;
use crate::syntax::spec::findings::Findings;
use crate::syntax::spec::heading::Heading;
use crate::syntax::spec::{Bracket, Cursor, Name, Parsed, TokenKind, nearest};
use crate::theory::finite::{Domain, Language};
use crate::theory::grammar::{AnyGrammar, Grammar, Part, PhraseGrammar, Role, VariableId};

/// Finds the language of another item. `Ok(None)` where no item has the name.
pub type Languages<'a> = dyn FnMut(Name<'_>) -> Parsed<Option<Language>> + 'a;

struct Reader<'a, 'l> {
    grammar: PhraseGrammar,
    /// Where each variable of the user's is first on a left side.
    places: Vec<Place>,
    languages: &'a mut Languages<'l>,
    /// What each regex and language that was met stands for, by its spelling.
    tokens: FastMap<String, Vec<Part>>,
    /// The variable after which helpers are named.
    owner: VariableId,
    budget: Budget,
}

/// `cursor` has what follows the item's name. After an error, the grammar is a stand-in.
pub fn item(cursor: Cursor<'_>, languages: &mut Languages<'_>, found: &mut Findings) -> AnyGrammar {
    let Some(Heading { domain, body }) = found.keep(Heading::of_text_or_bytes(cursor)) else {
        return stand_in(Domain::Char);
    };
    let grammar = read(body, domain.clone(), languages, found);
    match found.keep(grammar) {
        Some(grammar) if found.errors.is_empty() => grammar,
        // The user's code may name its rules.
        Some(AnyGrammar::ContextFree(grammar)) if grammar.variable_count() > 0 => {
            AnyGrammar::ContextFree(grammar.with_rules(Vec::new()))
        }
        _ => stand_in(domain),
    }
}

/// A grammar that accepts nothing.
pub fn stand_in(domain: Domain) -> AnyGrammar {
    let mut grammar = Grammar::new(domain);
    grammar.named("S");
    AnyGrammar::ContextFree(grammar)
}

fn read(
    mut body: Cursor<'_>,
    domain: Domain,
    languages: &mut Languages<'_>,
    found: &mut Findings,
) -> Parsed<AnyGrammar> {
    let whole = body.whole_place();
    let mut reader = Reader {
        grammar: PhraseGrammar::new(domain),
        places: Vec::new(),
        languages,
        tokens: FastMap::default(),
        owner: VariableId(0),
        budget: reading_budget(),
    };
    let (mut rules, mut start) = (Vec::new(), None);
    while !body.is_empty() && !found.is_full() {
        body.attributes()?;
        let mut statement = next_statement(&mut body, found);
        if statement.is("start") && statement.second().second().is_empty() {
            start = found.keep(statement.second().name("a variable"));
        } else {
            let left = found.keep(reader.left_side(&mut statement));
            rules.extend(left.map(|left| (left, statement)));
        }
    }
    if reader.places.is_empty() && found.errors.is_empty() {
        let help = "a rule looks like `S = 'a' S 'b' | empty;`";
        return Err(Diagnostic::error("the grammar has no rules").at(whole).with_help(help));
    }
    for (left, right) in rules {
        if !found.is_full() {
            found.keep(reader.rule(&left, right));
        }
    }
    if let Some(name) = start {
        reader.grammar.base.start = reader.find(name).ok_or_else(|| reader.unknown(name))?;
    }
    if found.errors.is_empty() && reader.grammar.rewrites.is_empty() {
        reader.warn_of_useless(found);
    }
    AnyGrammar::new(reader.grammar).map_err(|error| error.at(whole))
}

/// Passes and gives one statement. It ends at `;`, or with an error where the next rule begins.
fn next_statement<'a>(body: &mut Cursor<'a>, found: &mut Findings) -> Cursor<'a> {
    let start = *body;
    let statement = body.until(&[";"]);
    let mut rest = statement;
    let left = rest.until(&["="]);
    rest.skip();
    let mut last_on_right = rest.until(&["="]);
    while !last_on_right.second().is_empty() {
        last_on_right.skip();
    }
    let next = if left.is("start") && !left.second().second().is_empty() {
        left.second().second()
    } else if rest.is("=") && last_on_right.kind() == Some(TokenKind::Word) {
        last_on_right
    } else {
        body.skip();
        return statement;
    };
    let error = next.error("a `;` is missing before this rule");
    found.errors.push(error.with_help("each rule ends with `;`"));
    *body = start;
    while body.place() != next.place() {
        body.skip();
    }
    body.since(start)
}

/// The names in an item that may be those of other items. `cursor` has what follows its name.
pub fn foreign_names(cursor: Cursor<'_>) -> Vec<Name<'_>> {
    Heading::of_text_or_bytes(cursor).map_or_else(|_| Vec::new(), |item| undefined_names(item.body))
}

/// The words on right sides that are on no left side.
fn undefined_names(mut body: Cursor<'_>) -> Vec<Name<'_>> {
    let (mut own, mut used) = (Vec::new(), Vec::new());
    while !body.is_empty() {
        let mut rule = body.until(&[";"]);
        body.skip();
        collect_words(rule.until(&["="]), &mut own);
        collect_words(rule, &mut used);
    }
    let own: FastMap<&str, ()> = own.iter().map(|name| (name.text, ())).collect();
    used.retain(|name| !own.contains_key(name.text) && name.text != "empty");
    used
}

fn collect_words<'a>(mut cursor: Cursor<'a>, words: &mut Vec<Name<'a>>) {
    while !cursor.is_empty() {
        if let Some(inside) = { cursor }.eat_group(Bracket::Round) {
            collect_words(inside, words);
        } else if cursor.kind() == Some(TokenKind::Word) {
            words.extend({ cursor }.name("a variable"));
        }
        cursor.skip();
    }
}

impl Reader<'_, '_> {
    /// Declares its variables, and passes the `=`.
    fn left_side(&mut self, rule: &mut Cursor<'_>) -> Parsed<Vec<Part>> {
        let mut left = Vec::new();
        while left.is_empty() || !rule.eat("=") {
            left.push(match rule.kind() {
                Some(TokenKind::Literal) if !self.places.is_empty() => self.symbols(rule)?,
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
        for right in self.alternatives(right)? {
            self.grammar.add(left.to_vec(), right);
        }
        Ok(())
    }

    /// Brackets nest only so deep, which bounds the recursion.
    fn alternatives(&mut self, mut cursor: Cursor<'_>) -> Parsed<Vec<Vec<Part>>> {
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || cursor.eat("|") {
            let mut parts = self.repeat(&mut cursor)?;
            while !cursor.is_empty() && !cursor.is("|") {
                parts.append(&mut self.repeat(&mut cursor)?);
            }
            alternatives.push(parts);
        }
        Ok(alternatives)
    }

    fn repeat(&mut self, cursor: &mut Cursor<'_>) -> Parsed<Vec<Part>> {
        let start = *cursor;
        let mut parts = self.atom(cursor)?;
        loop {
            let too_large =
                |over| start.error(format!("the grammar is too large: {over}")).past_limit();
            self.budget.spend(32 + parts.len()).map_err(too_large)?;
            if cursor.eat("?") {
                parts = vec![self.helper(|_| vec![parts, Vec::new()])];
            } else if cursor.eat("*") {
                parts = vec![self.star(&parts)];
            } else if cursor.eat("+") {
                let once = if parts.len() == 1 { parts[0] } else { self.helper(|_| vec![parts]) };
                parts = vec![once, self.star(&[once])];
            } else {
                return Ok(parts);
            }
        }
    }

    fn star(&mut self, parts: &[Part]) -> Part {
        self.helper(|again| vec![[parts, &[again]].concat(), Vec::new()])
    }

    fn helper(&mut self, alternatives: impl FnOnce(Part) -> Vec<Vec<Part>>) -> Part {
        let base = &mut self.grammar.base;
        let name = base.name(self.owner).to_owned();
        let helper = base.fresh(&name, Role::Helper);
        for right in alternatives(Part::Variable(helper)) {
            base.add_rule(helper, right);
        }
        Part::Variable(helper)
    }

    fn atom(&mut self, cursor: &mut Cursor<'_>) -> Parsed<Vec<Part>> {
        if let Some(inside) = cursor.eat_group(Bracket::Round) {
            return Ok(match <[_; 1]>::try_from(self.alternatives(inside)?) {
                Ok([only]) => only,
                Err(several) => vec![self.helper(|_| several)],
            });
        }
        match cursor.kind() {
            _ if cursor.eat("empty") => Ok(Vec::new()),
            _ if cursor.eat("_") => Ok(vec![self.grammar.base.terminal(&self.domain().universe())]),
            Some(TokenKind::Word) => self.reference(cursor.name("a variable")?),
            Some(TokenKind::Literal) if cursor.text().ends_with(['"', '#']) => self.regex(cursor),
            Some(TokenKind::Literal) => Ok(vec![self.symbols(cursor)?]),
            _ => Err(cursor.expected("a variable, a character, a regex or a group").with_help(
                match cursor.text() {
                    "=" => "the rule before this one must end with `;`",
                    "" | "|" => "write `empty` for an alternative that reads nothing",
                    _ => "a character is written in single quotes; repeat with `*`, `+` or `?`",
                },
            )),
        }
    }

    fn domain(&self) -> Domain {
        self.grammar.base.domain.clone()
    }

    fn symbols(&mut self, cursor: &mut Cursor<'_>) -> Parsed<Part> {
        let symbols = cursor.symbol_range(&self.domain())?;
        Ok(self.grammar.base.terminal(&symbols))
    }

    fn regex(&mut self, cursor: &mut Cursor<'_>) -> Parsed<Vec<Part>> {
        let place = cursor.place();
        let source = cursor.string("a regex in a plain string")?;
        let spelling = format!("\"{source}\"");
        if let Some(known) = self.tokens.get(&spelling) {
            return Ok(known.clone());
        }
        let language = regex_language(&source, &self.domain(), &mut self.budget);
        self.token(spelling, &language.map_err(|error| error.at(place))?, place)
    }

    fn reference(&mut self, name: Name<'_>) -> Parsed<Vec<Part>> {
        if let Some(variable) = self.find(name) {
            return Ok(vec![Part::Variable(variable)]);
        } else if let Some(known) = self.tokens.get(name.text) {
            return Ok(known.clone());
        }
        let language = (self.languages)(name)?.ok_or_else(|| self.unknown(name))?;
        if language.domain != self.domain() {
            let message = format!("`{}` reads another type of symbol than this grammar", name.text);
            return Err(Diagnostic::error(message).at(name.place));
        }
        self.token(name.text.to_owned(), &language, name.place)
    }

    fn token(&mut self, spelling: String, language: &Language, place: Place) -> Parsed<Vec<Part>> {
        let parts = tokens::add(&mut self.grammar.base, &spelling, language, &mut self.budget)
            .map_err(|over| {
                Diagnostic::error(format!("the grammar is too large: {over}"))
                    .past_limit()
                    .at(place)
            })?;
        self.tokens.insert(spelling, parts.clone());
        Ok(parts)
    }

    fn find(&self, name: Name<'_>) -> Option<VariableId> {
        self.grammar.base.find(name.text).filter(|variable| variable.index() < self.places.len())
    }

    fn unknown(&self, name: Name<'_>) -> Diagnostic {
        let names = VariableId::all(self.places.len()).map(|v| self.grammar.base.name(v));
        let help = match nearest(name.text, names).filter(|_| name.text.len() > 1) {
            Some(other) => format!("did you mean `{other}`?"),
            None => "a character is written in single quotes, and a regex in double quotes".into(),
        };
        let message = format!("no rule or language is named `{}`", name.text);
        Diagnostic::error(message).at(name.place).with_help(help)
    }

    fn warn_of_useless(&self, found: &mut Findings) {
        let grammar = &self.grammar.base;
        let productive = grammar.productive();
        let reached = grammar.mentions().reached_from([grammar.start]);
        for (variable, &place) in grammar.variables().zip(&self.places) {
            let fault = match (productive[variable.index()], reached[variable.index()]) {
                (false, _) => "derives no word, because none of its rules comes to an end",
                (_, false) => "cannot be reached from the start",
                _ => continue,
            };
            found.warn(
                Diagnostic::warning(format!("`{}` {fault}", grammar.name(variable))).at(place),
            );
        }
    }
}
