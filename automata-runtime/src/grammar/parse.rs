//! Hands an input to the parser that a grammar's tables were made for.

use super::earley::Chart;
use super::error::ParseError;
use super::predictive;
use super::tables::{Stuck, Tables};
use super::tree::{Builder, Tree};
use crate::machine::Symbol;

/// A generated parser. It says whether the input is in the language, but not where it fails.
type Direct = fn(&[u8], &mut Builder) -> bool;

impl Tables {
    /// Builds no tree.
    pub fn accepts(&self, input: &[u8]) -> bool {
        match self.lookahead {
            0 => Chart::new(self, input, 0, &[0], false).run().is_ok(),
            _ => predictive::parse(self, input, &mut ()).is_ok(),
        }
    }

    /// `kinds` has the rule that each kind of node stands for.
    pub fn parse<'a, R, I: Symbol>(
        &self,
        input: &'a I::Slice,
        kinds: &'static [R],
        direct: Option<Direct>,
    ) -> Result<Tree<'a, R, I>, ParseError<I>> {
        match self.build(input.as_ref(), direct) {
            Ok(builder) => Ok(builder.finish(input, kinds)),
            Err(stuck) => Err(ParseError::new(self, input.as_ref(), &stuck)),
        }
    }

    fn build(&self, input: &[u8], direct: Option<Direct>) -> Result<Builder, Stuck> {
        let mut builder = Builder::default();
        let diagnose = |reached| predictive::diagnose(self, input, reached);
        if let Some(direct) = direct {
            if !direct(input, &mut builder) {
                predictive::parse(self, input, &mut ()).map_err(diagnose)?;
            }
        } else if self.lookahead > 0 {
            predictive::parse(self, input, &mut builder).map_err(diagnose)?;
        } else {
            let mut chart = Chart::new(self, input, 0, &[0], true);
            let root = chart.run()?;
            chart.replay(root, &mut builder);
        }
        Ok(builder)
    }
}
