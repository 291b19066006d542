//! A grammar over tokens, or with precedence, in the workbench. Rust code in its lexer is not run.

use std::cmp::Reverse;

use super::parse::{listed, ranges};
use super::{facts, lr, trace};
use crate::formats::diagram::model::Diagram;
use crate::formats::diagram::recogniser as diagram;
use crate::plan::grammar::GrammarPlan;
use crate::support::budget::OverBudget;
use crate::theory::grammar::analysis::tree::Tree;
use crate::theory::grammar::annotated::AnnotatedGrammar;
use crate::theory::grammar::earley::Stuck;
use crate::theory::grammar::lookahead::Lookahead;
use crate::theory::grammar::vocabulary::Scanned;
use crate::theory::grammar::{Role, VariableId};
use crate::theory::lexer::Cause;
use crate::theory::symbols::{Symbol, SymbolSet};
use crate::workbench::kind::MachineKind;
use crate::workbench::recogniser::{self, budget};
use crate::workbench::{
    DescribeOptions, DrawOptions, Error, Report, Run, RunOptions, Setting, Token, Verdict, Working,
};

#[derive(Debug)]
pub struct Annotated(pub AnnotatedGrammar);

/// An input and its symbols.
struct Input {
    bytes: Vec<u8>,
    scanned: Scanned,
}

struct Rejection {
    position: usize,
    reason: String,
}

impl MachineKind for Annotated {
    fn describe(&self, _: &DescribeOptions, report: &mut Report) {
        let analysis = facts::annotated(&self.0, report);
        recogniser::finish_report(
            GrammarPlan::of_annotated(&self.0).map(|plan| plan.summary()),
            analysis,
            report,
        );
    }

    fn explain_facts(&self, working: &mut Working) -> Result<(), Error> {
        lr::steps(self.0.lr.as_ref().map_err(|&over| over)?, working);
        Ok(())
    }

    fn run(&self, input: &str, options: &RunOptions) -> Result<Run, Error> {
        let mut run = Run::new(Verdict::Rejected, Working::new(options.trace));
        let search = self.read(input, options.separator.as_deref()).and_then(|input| {
            run.tokens = self.0.vocabulary.as_ref().map(|_| self.tokens(&input));
            match self.parse(&input, options.trace)? {
                Ok(tree) => {
                    run.verdict = Verdict::Accepted;
                    tree.iter().for_each(|tree| {
                        trace::derivation(&self.0.written, tree, options.derivation, &mut run.trace)
                    });
                }
                Err(Rejection { position, reason }) => {
                    (run.position, run.reason) = (Some(position), Some(reason))
                }
            }
            Ok(())
        });
        Ok(recogniser::conclude(run, search, options, "no derivation gives the input"))
    }

    fn diagram(&self, options: &DrawOptions) -> Result<Diagram, Error> {
        let Some(input) = &options.input else {
            return Ok(diagram::grammar(&(&self.0.written).into()));
        };
        match self.parse(&self.read(input, options.separator.as_deref())?, true)? {
            Ok(tree) => Ok(tree.as_ref().map(diagram::tree).unwrap_or_default()),
            Err(Rejection { reason, .. }) => {
                Err(Error::invalid(format!("the input has no parse tree: {reason}")))
            }
        }
    }

    fn heeds(&self, setting: Setting) -> bool {
        matches!(setting, Setting::Trees | Setting::Separator)
    }

    fn unsupported(&self) -> Error {
        Error::invalid(
            "a grammar with tokens or precedence can be described, run, drawn and turned into code, but no more",
        )
    }
}

impl Annotated {
    fn read(&self, text: &str, separator: Option<&str>) -> Result<Input, OverBudget> {
        let symbols = recogniser::symbols(text, separator, self.0.input());
        Ok(Input { bytes: self.0.encode(&symbols), scanned: self.0.scan(&symbols)? })
    }

    fn tokens(&self, Input { bytes, scanned }: &Input) -> Vec<Token> {
        let token = |(&symbol, span): (&Symbol, &std::ops::Range<usize>)| Token {
            name: self.0.written.domain.show(symbol),
            text: String::from_utf8_lossy(&bytes[span.clone()]).into_owned(),
            span: span.clone(),
        };
        scanned.word.iter().zip(&scanned.spans).map(token).collect()
    }

    fn parse(
        &self,
        input: &Input,
        wants_tree: bool,
    ) -> Result<Result<Option<Tree>, Rejection>, OverBudget> {
        let Scanned { word, spans, stop } = &input.scanned;
        // No rule reads this symbol, so the parser says what could stand at the lexer's fault.
        let fault = stop.as_ref().map(|_| Symbol::MAX);
        let parser = self.0.parser()?;
        let mut chart =
            parser.parse(&word.iter().copied().chain(fault).collect::<Vec<_>>(), &mut budget())?;
        if let Some(stuck) = &chart.stuck {
            return Ok(Err(self.rejection(stuck, input)?));
        } else if !wants_tree {
            return Ok(Ok(None));
        }
        let (settled, derivation) = (self.0.settled()?, chart.derivation(&mut budget())?);
        let leaves = spans.iter().map(|span| {
            String::from_utf8_lossy(&input.bytes[span.clone()]).escape_debug().to_string()
        });
        let name = |rule: crate::theory::grammar::RuleId| {
            let left = self.0.written.rule(settled.origins[rule.index()]?).left;
            self.makes_nodes(left).then(|| self.0.written.name(left))
        };
        Ok(Ok(Some(Tree::of_named(&settled.grammar, &derivation, name, leaves))))
    }

    fn makes_nodes(&self, variable: VariableId) -> bool {
        let written = &self.0.written;
        variable == written.start
            || (written.role(variable) == Role::Named && !written.name(variable).starts_with('_'))
    }

    /// In the words of generated code.
    fn rejection(
        &self,
        stuck: &Stuck,
        Input { bytes, scanned }: &Input,
    ) -> Result<Rejection, OverBudget> {
        let stop = scanned.stop.as_ref().filter(|_| stuck.position == scanned.word.len());
        let span = scanned.spans.get(stuck.position).or(stop.map(|stop| &stop.span));
        let span = span.cloned().unwrap_or(bytes.len()..bytes.len());
        let text = String::from_utf8_lossy(&bytes[span.clone()]);
        let found = match text.parse::<char>() {
            _ if text.is_empty() => "the end".to_owned(),
            Ok(only) => format!("{only:?}"),
            Err(_) => format!("{text:?}"),
        };
        let before = String::from_utf8_lossy(&bytes[..span.start]);
        let column = 1 + before.rsplit('\n').next().unwrap_or_default().chars().count();
        let place = format!("line {}, column {column}", 1 + before.matches('\n').count());
        let reason = match (stop, listed(self.expected(stuck)?, stuck.may_end)) {
            (Some(stop), _) if stop.cause != Cause::NoToken => {
                format!("{} at {place}", stop.explain(&found))
            }
            (_, Some(expected)) => format!("expected {expected} at {place}, found {found}"),
            (_, None) => "the grammar derives no word".to_owned(),
        };
        Ok(Rejection { position: span.start, reason })
    }

    /// The widest rules that could begin there, and then the symbols that those leave out.
    fn expected(&self, stuck: &Stuck) -> Result<Vec<String>, OverBudget> {
        let AnnotatedGrammar { written, classes, .. } = &self.0;
        let settled = self.0.settled()?;
        let sets = Lookahead::first_only(&written.trimmed(), classes, 1, &mut budget())?;
        let mut is_called = vec![false; written.variable_count()];
        for (rule, origin) in settled.grammar.rules.iter().zip(&settled.origins) {
            if let Some(origin) = origin.filter(|_| stuck.called.contains(&rule.left)) {
                is_called[written.rule(origin).left.index()] = true;
            }
        }
        is_called[written.start.index()] &= stuck.position > 0;
        let named = written.variables().filter(|&v| is_called[v.index()] && self.makes_nodes(v));
        let mut rules: Vec<_> =
            named.map(|variable| (variable, sets.branches(sets.first[variable.index()]))).collect();
        rules.sort_by_key(|(_, first)| Reverse(first.len()));
        let (mut names, mut rest) = (Vec::new(), stuck.expected.clone());
        for (variable, first) in rules.into_iter().filter(|(_, first)| first.len() > 1) {
            let first =
                first.iter().flat_map(|&(class, _)| classes.alphabet.members(class).ranges());
            let first = SymbolSet::from_ranges(first.copied());
            if first.difference(&stuck.expected).is_empty() && !first.intersection(&rest).is_empty()
            {
                rest = rest.difference(&first);
                names.push(written.name(variable).to_owned());
            }
        }
        match self.0.vocabulary {
            Some(_) => names.extend(rest.iter().map(|token| written.domain.show(token))),
            None => names.extend(ranges(&rest, &written.domain)),
        }
        Ok(names)
    }
}
