//! A naive longest-match loop, over regex-automata's PikeVM.

use std::cmp::Reverse;
use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::generate::{Case, Change, Lexer, Rule};

struct Pattern(PikeVM, thompson::pikevm::Cache);

impl Pattern {
    fn new(pattern: &str, kind: MatchKind) -> Self {
        let machine = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(pattern)
            .unwrap();
        let cache = machine.create_cache();
        Self(machine, cache)
    }

    /// Where the match from the start of `span` ends.
    fn end(&mut self, input: &[u8], span: Range<usize>) -> Option<usize> {
        let input = Input::new(input).span(span).anchored(Anchored::Yes);
        self.0.find(&mut self.1, input).map(|found| found.end())
    }
}

struct Matcher {
    whole: Pattern,
    /// The token and its context.
    parts: Option<[Pattern; 2]>,
}

impl Matcher {
    fn new(rule: &Rule) -> Self {
        let text = if rule.is_token { regex::escape(&rule.text) } else { rule.text.clone() };
        let in_ascii = |letter: char| match letter.is_ascii_alphabetic() {
            true => format!("(?i-u:{letter})"),
            false => letter.to_string(),
        };
        let token = match rule.case {
            Case::Exact => format!("(?:{text})"),
            Case::Ignored => format!("(?i:{text})"),
            Case::IgnoredInAscii => text.chars().map(in_ascii).collect(),
        };
        let whole = format!("{token}(?:{})", rule.context.as_deref().unwrap_or(""));
        let is_lazy = whole.contains("*?") || whole.contains("+?");
        let parts =
            |context: &String| [&token, context].map(|part| Pattern::new(part, MatchKind::All));
        Self {
            whole: Pattern::new(
                &whole,
                if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All },
            ),
            parts: rule.context.as_ref().map(parts),
        }
    }

    fn token_end(&mut self, input: &[u8], Range { start, end }: Range<usize>) -> usize {
        let Some([token, context]) = &mut self.parts else { return end };
        let mut at = token.end(input, start..end).unwrap();
        while context.end(input, at..end).is_none() {
            at = token.end(input, start..at - 1).unwrap();
        }
        at
    }
}

pub struct Oracle<'a> {
    /// How deeply modes were nested in the last input.
    pub depth: usize,
    lexer: &'a Lexer,
    matchers: Vec<Matcher>,
    /// Whether an error is one byte.
    splits_chars: bool,
}

impl<'a> Oracle<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
        let splits_chars = lexer.rules.iter().any(|rule| rule.text.contains(r"\x80"));
        Self {
            depth: 0,
            lexer,
            matchers: lexer.rules.iter().map(Matcher::new).collect(),
            splits_chars,
        }
    }

    /// Each token as its variant and its span, and each error as `!` and its span.
    pub fn tokens(&mut self, input: &[u8]) -> String {
        let (mut found, mut modes, mut start) = (Vec::new(), vec![0], 0);
        self.depth = 0;
        while start < input.len() {
            let Some((index, end)) = self.longest(input, start, *modes.last().unwrap()) else {
                let first = input[start..].utf8_chunks().next().unwrap().valid().chars().next();
                let end = start + first.filter(|_| !self.splits_chars).map_or(1, char::len_utf8);
                found.push(format!("!{start}..{end}"));
                start = end;
                continue;
            };
            let (rule, end) =
                (&self.lexer.rules[index], self.matchers[index].token_end(input, start..end));
            let mut token = (!rule.is_skip).then(|| format!("R{index}@{start}..{end}"));
            match rule.change {
                Some(Change::Push(mode)) => {
                    modes.push(mode);
                    self.depth = self.depth.max(modes.len());
                }
                Some(Change::Switch(mode)) => *modes.last_mut().unwrap() = mode,
                Some(Change::Pop) if modes.len() == 1 => token = Some(format!("!{start}..{end}")),
                Some(Change::Pop) => _ = modes.pop(),
                None => {}
            }
            found.extend(token);
            start = end;
        }
        found.extend((modes.len() > 1).then(|| format!("!{start}..{start}")));
        found.join(" ")
    }

    fn longest(&mut self, input: &[u8], start: usize, mode: usize) -> Option<(usize, usize)> {
        let rules = self.lexer.rules.iter().zip(&mut self.matchers).enumerate();
        let matches = rules.filter(|(_, (rule, _))| rule.modes.contains(&mode)).filter_map(
            |(index, (rule, matcher))| {
                let end = matcher.whole.end(input, start..input.len())?;
                Some((end, rule.priority, rule.is_token, Reverse(index)))
            },
        );
        matches.max().map(|(end, _, _, Reverse(index))| (index, end))
    }
}
