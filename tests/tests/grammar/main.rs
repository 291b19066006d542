//! Grammars, through the workbench and as generated code.

mod conflicts;
mod exercises;
mod generated;
mod interface;
mod lr;
mod memory;
mod oracle;
mod properties;
mod sources;
mod strict;
mod tokens;

use automata_compiler::Form;

/// The forms that every context-free language has.
const FORMS: [Form; 8] = [
    Form::NoEmptyRules,
    Form::NoUnitRules,
    Form::NoUseless,
    Form::NoLeftRecursion,
    Form::Chomsky,
    Form::Greibach,
    Form::Pushdown,
    Form::EmptyStack,
];
