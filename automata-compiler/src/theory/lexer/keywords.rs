//! Which rules are looked up after a token has been read, and never become states.
//!
//! A *keyword* is a rule with a few matches that it always wins, where a *host*, such as the rule
//! for names, matches too. Without it the host's token is just as long, so the DFA can leave it
//! out. Then the DFA's size does not depend on the keywords, and no branch on the letters of a name.
//!
//! ```text
//! leave out every rule that could be a keyword
//! loop: build the DFA, run each word through it, and put back the rules that have no host
//! ```

use super::automaton::{Automaton, Keywords, Rule, Rules};
use super::spelling::{Letter, MAX_CLASS, Speller, Word};
use crate::support::budget::{Budget, OverBudget};
use crate::support::hash::FastMap;
use crate::support::ids::StateId;
use crate::support::sort::distinct;
use crate::theory::regex::Expr;
use crate::theory::regex::determinise::ActionId;
use crate::theory::regex::thompson::RuleId;
use crate::theory::symbols::Symbol;

/// A rule that is put back can unseat another. After this many rounds, all are put back.
const ROUNDS: usize = 3;
/// With fewer, a branch on a name's first letter costs less than a lookup of every name.
const MIN_WORDS: usize = 4;

/// As [`Automaton::new`], with the keywords left out. Each round may spend all of `budget`.
pub fn without_keywords(rules: &Rules, budget: &Budget) -> Result<Option<Automaton>, OverBudget> {
    let mut words = candidates(rules);
    for _ in 0..ROUNDS {
        if words.iter().map(Vec::len).sum::<usize>() < MIN_WORDS {
            break;
        }
        let keywords = Keywords { words, ..Keywords::default() };
        let Some(mut automaton) = Automaton::new(rules.clone(), keywords, &mut budget.clone())?
        else {
            return Ok(None);
        };
        let mut trial = Trial::new(&automaton);
        let left_out = RuleId::all(rules.list.len()).filter(|&id| automaton.keywords.contains(id));
        let unhosted: Vec<RuleId> = left_out.filter(|&rule| !trial.is_hosted(rule)).collect();
        if unhosted.is_empty() {
            let Trial { hosts, before_twins, .. } = trial;
            automaton.keywords.hosts = distinct(hosts);
            automaton.keywords.before_twins = distinct(before_twins);
            return Ok(Some(automaton));
        }
        words = automaton.keywords.words;
        unhosted.iter().for_each(|rule| words[rule.index()].clear());
    }
    Automaton::new(rules.clone(), Keywords::default(), &mut budget.clone())
}

/// By rule, the words of one that could be a keyword.
fn candidates(rules: &Rules) -> Vec<Vec<Word>> {
    // A late verdict would be for a token that has not been looked up.
    let is_late = |rule: &Rule| rule.context.as_ref().is_some_and(Expr::has_look_around);
    if !rules.list.iter().any(can_host) || rules.list.iter().any(is_late) {
        return Vec::new();
    }
    let mut speller = Speller::new(rules.unit);
    // Punctuation seldom has a host, and to try it would cost every lexer a second round.
    let is_wordlike = |word: &Word| {
        word.bytes.iter().any(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte > 0x7F)
    };
    let spell = |rule: &Rule| {
        let is_fit = rule.context.is_none() && !rule.is_lazy() && !can_host(rule);
        let words = is_fit.then(|| speller.words(&rule.token)).flatten();
        words.filter(|words| words.iter().all(is_wordlike)).unwrap_or_default()
    };
    let mut words: Vec<Vec<Word>> = rules.list.iter().map(spell).collect();
    for rule in colliding(rules, &words) {
        words[rule].clear();
    }
    words
}

/// The rules with a word that no hash could tell from another of the same mode.
fn colliding(rules: &Rules, words: &[Vec<Word>]) -> Vec<usize> {
    let folds = words.iter().flatten().any(Word::folds);
    let mut owners = FastMap::default();
    let mut colliding = Vec::new();
    for (index, (rule, words)) in rules.list.iter().zip(words).enumerate() {
        for mode in distinct(rule.modes.clone()) {
            let others =
                words.iter().filter_map(|word| owners.insert((mode, word.hashed(folds)), index));
            colliding.extend(others.flat_map(|other| [other, index]));
        }
    }
    colliding
}

/// A host matches more than keywords could cover, so it still wins somewhere.
fn can_host(rule: &Rule) -> bool {
    let is_large = |expr: &Expr| matches!(expr, Expr::Set(set) if set.len() > MAX_CLASS);
    rule.context.is_none()
        && (rule.token.symbol_length().max.is_none() || rule.token.contains(&is_large))
}

/// What the DFA makes of a token that ends in some state, whatever follows.
#[derive(Clone, Copy)]
struct Ending {
    /// Of the rules that can match there, the one that wins over the others.
    best: Option<RuleId>,
    is_hosted: bool,
}

/// Runs words through a DFA.
struct Trial<'a> {
    automaton: &'a Automaton,
    /// By state, once a word has ended there.
    endings: Vec<Option<Ending>>,
    hosts: Vec<RuleId>,
    before_twins: Vec<StateId>,
}

impl<'a> Trial<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let endings = vec![None; automaton.dfa.state_count()];
        Self { automaton, endings, hosts: Vec::new(), before_twins: Vec::new() }
    }

    fn is_hosted(&mut self, rule: RuleId) -> bool {
        let automaton = self.automaton;
        let modes = automaton.rules[rule.index()].modes.iter();
        let starts =
            distinct(modes.flat_map(|mode| automaton.starts(mode.index())).copied().collect());
        let words = &automaton.keywords.words[rule.index()];
        words.iter().all(|word| self.wins_over_a_host(rule, &word.letters, starts.clone()))
    }

    /// A spelling with a wide twin needs no host, since the runtime looks for those apart.
    fn wins_over_a_host(&mut self, rule: RuleId, word: &[Letter], starts: Vec<StateId>) -> bool {
        // The states after each spelling of the letters so far, without a wide twin and with one.
        let mut narrow = starts;
        let mut wide = Vec::new();
        for letter in word {
            let symbols = letter.symbols();
            let mut next_wide: Vec<_> = self.after(&wide, &symbols).flatten().collect();
            if let Some(twin) = letter.twin() {
                self.before_twins.extend(&narrow);
                wide.extend(&narrow);
                next_wide.extend(self.after(&wide, &[twin]).flatten());
            }
            let Some(next) = self.after(&narrow, &symbols).collect() else { return false };
            narrow = distinct(next);
            wide = distinct(next_wide);
        }
        narrow.iter().all(|&state| self.ending(state).is_hosted)
            && narrow
                .iter()
                .chain(&wide)
                .all(|&state| self.ending(state).best.is_none_or(|best| rule < best))
    }

    fn after(
        &self,
        states: &[StateId],
        symbols: &[Symbol],
    ) -> impl Iterator<Item = Option<StateId>> {
        let Automaton { dfa, alphabet, .. } = self.automaton;
        let step = move |state, symbol| Some(dfa.edge(state, alphabet.class_of(symbol)?)?.target);
        states.iter().flat_map(move |&state| symbols.iter().map(move |&symbol| step(state, symbol)))
    }

    fn ending(&mut self, state: StateId) -> Ending {
        if let Some(ending) = self.endings[state.index()] {
            return ending;
        }
        let Automaton { dfa, rules, .. } = self.automaton;
        let edges = dfa.edges(state);
        let verdicts = edges.iter().map(|edge| edge.output).chain([*dfa.label(state)]);
        let verdicts: Vec<ActionId> = distinct(verdicts.collect());
        let winners: Vec<RuleId> =
            verdicts.iter().filter_map(|&action| self.automaton.winner(action)).collect();
        let always_matches = edges.len() == dfa.class_count() && winners.len() == verdicts.len();
        let is_hosted = always_matches && winners.iter().all(|rule| can_host(&rules[rule.index()]));
        if is_hosted {
            self.hosts.extend(&winners);
        }
        *self.endings[state.index()].insert(Ending { best: winners.into_iter().min(), is_hosted })
    }
}
