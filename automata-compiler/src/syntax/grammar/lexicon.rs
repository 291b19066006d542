//! The lexer that a grammar with a `skip` line makes of its own characters, strings and regexes.

use super::terminals::{Atom, Terminals, name_tokens, other_symbols, quoted, too_large};
use crate::support::budget::Budget;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::{FastMap, Numbering};
use crate::support::sort::sort_by_key;
use crate::syntax::lexer::{MAX_NFA_STATES, MAX_RULES, automaton_budget};
use crate::syntax::limits::reading_budget;
use crate::syntax::regex;
use crate::syntax::spec::findings::Findings;
use crate::syntax::spec::scope::Scope;
use crate::syntax::spec::{Body, Parsed};
use crate::theory::finite::Domain;
use crate::theory::grammar::vocabulary::{Vocabulary, plain_text};
use crate::theory::grammar::{Grammar, Part, Role};
use crate::theory::lexer::{Automaton, Loser, ModeId, Rule, Rules, losers, without_keywords};
use crate::theory::regex::of_acceptor::of_acceptor;
use crate::theory::regex::{Expr, Input};
use crate::theory::symbols::{Symbol, SymbolSet};

/// How often patterns that never win are moved up. One round serves each level of nesting.
const ROUNDS: usize = 4;

pub struct Lexicon<'a> {
    scope: &'a Scope<'a>,
    input: Domain,
    entries: Vec<Entry>,
    /// The token of each regex and item that was met, by its spelling.
    known: FastMap<String, Symbol>,
    token_count: Symbol,
    budget: Budget,
}

struct Entry {
    expr: Expr,
    /// `None` if it skips.
    token: Option<Symbol>,
    tier: Tier,
    spelling: String,
    place: Place,
}

/// Of matches that are as long, the first tier wins, and within it the earlier entry.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tier {
    PlainText,
    /// Such as `(?i)select` or `true|false`.
    FewWords,
    Pattern,
    Any,
}

impl<'a> Lexicon<'a> {
    pub fn new(scope: &'a Scope<'a>, input: Domain) -> Self {
        Self {
            scope,
            input,
            entries: Vec::new(),
            known: FastMap::default(),
            token_count: 0,
            budget: reading_budget(),
        }
    }

    fn regex_input(&self) -> Input {
        if self.input == Domain::Char { Input::Text } else { Input::Bytes }
    }

    fn spelling(&self, atom: &Atom<'_>) -> String {
        match atom {
            Atom::Symbols(set) => {
                let [first, last] =
                    [set.first(), set.last()].map(|end| quoted(end.as_slice(), &self.input));
                if first == last { first } else { format!("{first}..={last}") }
            }
            Atom::Any => "any character".to_owned(),
            Atom::Regex(source) => format!("/{source}/"),
            Atom::Name(name) => name.text.to_owned(),
        }
    }

    /// One that skips. `None` for an unknown name.
    fn entry(
        &mut self,
        atom: &Atom<'_>,
        place: Place,
        found: &mut Findings,
    ) -> Parsed<Option<Entry>> {
        let expr = match atom {
            Atom::Symbols(set) => Expr::set(set.clone()),
            Atom::Any => Expr::set(self.input.universe()),
            Atom::Regex(source) => self.of_string(source, place, found)?,
            &Atom::Name(name) => match self.scope.bodies.get(name.text) {
                None => return Ok(None),
                Some(_) if self.scope.input_of(name)?.domain != self.input => {
                    return Err(other_symbols(name));
                }
                Some(Body::Regex { pattern, .. }) => self.of_regex(pattern, place)?,
                Some(_) => {
                    let Some(language) = self.scope.terminal(name)? else { return Ok(None) };
                    let expr = of_acceptor(&language.alphabet, &language.dfa, &mut self.budget);
                    expr.map_err(|over| too_large(format!("as a token, {over}"), place))?
                }
            },
        };
        let mut spelling = self.spelling(atom);
        if expr.symbol_length().min == 0 {
            let error = Diagnostic::error(format!(
                "{spelling} matches the empty string, which no token can"
            ));
            return Err(error
                .at(place)
                .with_help("repeat with `+` in place of `*`, and put any `?` after the quotes"));
        }
        let has_wide_set = expr.contains(&|part| matches!(part, Expr::Set(set) if set.len() > 4));
        let tier = match plain_text(&expr) {
            Some(text) => {
                spelling = quoted(&text, &self.input);
                Tier::PlainText
            }
            None if matches!(atom, Atom::Any) => Tier::Any,
            None if expr.symbol_length().max.is_some() && !has_wide_set => Tier::FewWords,
            None => Tier::Pattern,
        };
        Ok(Some(Entry { expr, token: None, tier, spelling, place }))
    }

    fn of_regex(&self, source: &str, place: Place) -> Parsed<Expr> {
        let expr = regex::parse(source, self.regex_input()).map_err(|error| error.at(place))?.expr;
        if expr.has_look_around() {
            let error =
                Diagnostic::error("a token of a grammar cannot have a look-around").at(place);
            return Err(
                error.with_help("put it in a `lexer` item, and write `grammar Name(Token)`")
            );
        }
        Ok(expr)
    }

    /// Punctuation that could be no token as a regex, such as `+=` or `||`, is plain text.
    fn of_string(&self, source: &str, place: Place, found: &mut Findings) -> Parsed<Expr> {
        let expr = self.of_regex(source, place);
        if source.is_empty()
            || !source.bytes().all(|byte| byte.is_ascii_punctuation() && byte != b'\\')
        {
            return expr;
        }
        let escaped = regex_syntax::escape(source);
        let Some(expr) = expr.ok().filter(|expr| expr.symbol_length().min > 0) else {
            return self.of_regex(&escaped, place);
        };
        let has_wildcard =
            source.contains(['.', '^', '$']) && !source.contains(['[', '+', '*', '"', '#', '\'']);
        if has_wildcard {
            let warning =
                Diagnostic::warning(format!("\"{source}\" is a regex, and not plain text"));
            let help =
                format!("write r\"{escaped}\" for the text, or r\"(?:{source})\" for the regex");
            if !source.starts_with("(?:") {
                found.warn(warning.at(place).with_help(help));
            }
        }
        Ok(expr)
    }

    /// A pattern that is all of a rule goes by that rule's name.
    fn token_names(&self, grammar: &Grammar) -> Vec<String> {
        let mut owners: FastMap<Symbol, &str> = FastMap::default();
        for (variable, rules) in grammar.variables().zip(grammar.alternatives()) {
            if let [only] = rules[..]
                && let [Part::Terminal(terminal)] = grammar.rule(only).right[..]
                && let Some(token) = grammar.symbols(terminal).first()
                && grammar.role(variable) == Role::Named
            {
                owners.get_or_insert(token, grammar.name(variable));
            }
        }
        let mut taken = Numbering::default();
        let named = self.entries.iter().filter_map(|entry| {
            let owner = owners.get(&entry.token?).filter(|_| entry.tier != Tier::PlainText);
            let mut name =
                owner.map_or(&entry.spelling[..], |name| name.trim_start_matches('_')).to_owned();
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            Some(name)
        });
        named.collect()
    }

    fn automaton(&self, whole: Place) -> Parsed<Automaton> {
        let rule = |entry: &Entry| Rule {
            token: entry.expr.clone(),
            context: None,
            modes: vec![ModeId(0)],
        };
        let list = self.entries.iter().map(rule).collect();
        let rules =
            Rules { list, mode_count: 1, input: self.regex_input(), unit: self.input.unit() };
        let automaton = without_keywords(&rules, &automaton_budget());
        let automaton = automaton
            .map_err(|over| too_large(format!("for the DFA of its tokens, {over}"), whole))?;
        automaton.ok_or_else(|| Diagnostic::error("a Unicode word boundary needs text").at(whole))
    }

    fn never_wins(&self, Loser { rule, example }: &Loser) -> Diagnostic {
        let Entry { spelling, place, .. } = &self.entries[rule.index()];
        let cause = example.as_ref().map_or("it matches no input".to_owned(), |(text, winner)| {
            let (text, winner) = (self.input.show_word(text), &self.entries[winner.index()]);
            let verb = if winner.token.is_some() { "read as" } else { "skipped by" };
            format!("{text}, for example, is {verb} {}", winner.spelling)
        });
        let help = "all tokens are read by one lexer, wherever they stand; write one token for the same text";
        Diagnostic::error(format!("{spelling} can never be read: {cause}"))
            .at(*place)
            .with_help(help)
    }
}

impl Terminals for Lexicon<'_> {
    fn parts(
        &mut self,
        atom: &Atom<'_>,
        place: Place,
        grammar: &mut Grammar,
        found: &mut Findings,
    ) -> Parsed<Option<Vec<Part>>> {
        let spelling = self.spelling(atom);
        let mut token = self.known.get(&spelling).copied();
        if token.is_none() {
            let Some(entry) = self.entry(atom, place, found)? else { return Ok(None) };
            let is_same = |other: &&Entry| match entry.tier {
                Tier::PlainText => {
                    other.tier == Tier::PlainText && other.spelling == entry.spelling
                }
                _ => other.expr == entry.expr,
            };
            token = self.entries.iter().filter(is_same).find_map(|same| same.token);
            if token.is_none() {
                if self.entries.len() == MAX_RULES {
                    return Err(too_large(
                        format!("it passes the limit of {MAX_RULES} tokens"),
                        place,
                    ));
                }
                token = Some(self.token_count);
                self.token_count += 1;
                self.entries.push(Entry { token, ..entry });
            }
            self.known.extend(token.map(|token| (spelling, token)));
        }
        Ok(token.map(|token| vec![grammar.terminal(&SymbolSet::single(token))]))
    }

    fn skip(&mut self, atom: &Atom<'_>, place: Place, found: &mut Findings) -> Parsed<Option<()>> {
        Ok(self.entry(atom, place, found)?.map(|entry| self.entries.push(entry)))
    }

    fn finish(&mut self, grammar: &mut Grammar, whole: Place) -> Parsed<Option<Vocabulary>> {
        let states = self
            .entries
            .iter()
            .map(|entry| entry.expr.state_bound())
            .fold(0, usize::saturating_add);
        if self.token_count == 0 {
            return Err(Diagnostic::error("the grammar has no tokens").at(whole));
        } else if states > MAX_NFA_STATES || self.entries.len() > MAX_RULES {
            return Err(too_large(
                format!(
                    "its tokens pass the limit of {MAX_NFA_STATES} states or {MAX_RULES} rules"
                ),
                whole,
            ));
        }
        let names = self.token_names(grammar);
        name_tokens(grammar, names);
        sort_by_key(&mut self.entries, |entry| entry.tier);
        let mut round = 0;
        loop {
            let automaton = self.automaton(whole)?;
            let losers = losers(&automaton);
            let Some(first) = losers.first() else {
                let tokens = self.entries.iter().map(|entry| entry.token).collect();
                return Ok(Some(Vocabulary::new(automaton, tokens)));
            };
            if round == ROUNDS {
                return Err(self.never_wins(first));
            }
            // A pattern that others hide is the narrower one, so it goes before them.
            let mut ranked: Vec<_> =
                std::mem::take(&mut self.entries).into_iter().enumerate().collect();
            sort_by_key(&mut ranked, |(index, entry)| {
                let is_hidden = losers.iter().any(|loser| loser.rule.index() == *index);
                (entry.tier != Tier::PlainText, !is_hidden)
            });
            self.entries = ranked.into_iter().map(|(_, entry)| entry).collect();
            round += 1;
        }
    }
}
