//! The values of an arm's bindings, put into the text of its code.

use super::matching::Binding;
use crate::syntax::finite::bindings::variables;
use crate::syntax::spec::Tokens;

pub fn with_values(code: &str, bindings: &[Binding]) -> String {
    let Ok(tokens) = Tokens::from_text(code) else { return code.to_owned() };
    let mut text = String::new();
    let mut copied = 0;
    for word in variables(tokens.cursor()) {
        if let Some(Binding { value, .. }) =
            bindings.iter().find(|binding| binding.name == word.text())
        {
            let range = word.place().range();
            text.extend([&code[copied..range.start], value]);
            copied = range.end;
        }
    }
    text + &code[copied..]
}
