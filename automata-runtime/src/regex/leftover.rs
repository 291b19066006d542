//! Traits that no type has, whose errors lead from the regex crate's constructors to our macros.

#[diagnostic::on_unimplemented(
    message = "a `Regex` is compiled with the program, so it has no `new`",
    label = "write `regex!(...)` of this pattern, with no `unwrap` or `?`",
    note = "for a pattern that is known only at run time, keep the regex crate"
)]
pub trait CompiledByRegexMacro {}

#[diagnostic::on_unimplemented(
    message = "a `RegexSet` is compiled with the program, so it has no `new`",
    label = "write `regex_set![...]` of these patterns, with no `unwrap` or `?`",
    note = "for patterns that are known only at run time, keep the regex crate"
)]
pub trait CompiledBySetMacro {}
