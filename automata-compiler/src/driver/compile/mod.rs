//! From a source of any format to Rust tokens. The macros, build scripts and the command share it.

mod names;

pub use names::TakenNames;

use proc_macro2::TokenStream;
use quote::quote;

use super::regex;
use crate::emit;
use crate::formats::labels::Labels;
use crate::plan::regex::RegexPlan;
use crate::support::diagnostic::{Diagnostic, Severity};
use crate::support::sort::sort_by_key;
use crate::syntax::regex::Parsed;
use crate::syntax::spec::{Body, Header, Item, Spec};
use crate::theory::regex::Input;

/// Reads a spec, or a machine file of another tool as an item with this header. `adjust` sees
/// each item before any doubt of it is raised.
pub fn read_source(
    text: &str,
    header: Header,
    labels: Labels,
    start: Option<&str>,
    adjust: impl Fn(&mut Item) -> Result<(), Diagnostic>,
) -> Spec {
    let adjusted = |mut spec: Spec| {
        spec.diagnostics.extend(spec.items.iter_mut().filter_map(|item| adjust(item).err()));
        spec
    };
    imported(text, header, labels, start, adjusted).unwrap_or_else(|| adjusted(Spec::read(text)))
}

#[cfg(feature = "import")]
fn imported(
    text: &str,
    header: Header,
    labels: Labels,
    start: Option<&str>,
    adjusted: impl Fn(Spec) -> Spec,
) -> Option<Spec> {
    use crate::formats::detect;
    use crate::formats::jflap::doubt;
    use crate::formats::reader::Model;
    use crate::formats::shared::draft::Finite;
    use crate::formats::start_rule::with_start;
    use crate::syntax::spec::{Definition, Origin};
    use crate::theory::finite::Kind;

    let mut diagnostics = Vec::new();
    let model = detect::read(text, labels, &mut diagnostics)?;
    let body =
        model.and_then(|model| with_start(model, start, &mut diagnostics)).map(
            |model| match model {
                Model::Finite(Finite { machine, pattern, .. }) => {
                    let is_nfa = machine.kind == Kind::Acceptor
                        && (pattern.is_some() || machine.conflict().is_some());
                    let origin = if is_nfa { Origin::Nondeterministic } else { Origin::Declared };
                    Body::Finite(Box::new(Definition::new(machine, origin)))
                }
                Model::Grammar(grammar) => Body::Grammar(Box::new(grammar)),
                Model::Pushdown(machine) => Body::Pushdown(Box::new(machine)),
                Model::Turing(machine) => Body::Turing(Box::new(machine)),
            },
        );
    let item = body.map(|body| Item { header, body }).map_err(|error| diagnostics.push(error));
    let mut spec = adjusted(Spec { items: item.into_iter().collect(), diagnostics });
    spec.diagnostics.extend(spec.items.iter().filter_map(|item| match &item.body {
        Body::Pushdown(machine) => doubt::pushdown(machine),
        Body::Turing(machine) => doubt::turing(machine),
        _ => None,
    }));
    Some(spec)
}

/// Without the readers, a file that plainly needs one gets an error that says so.
#[cfg(not(feature = "import"))]
fn imported(
    text: &str,
    _: Header,
    _: Labels,
    _: Option<&str>,
    _: impl Fn(Spec) -> Spec,
) -> Option<Spec> {
    let text = text.trim_start();
    let is_foreign = [
        "<",
        "(*",
        ";",
        "digraph",
        "strict digraph",
        "stateDiagram",
        "|",
        ",",
        ".i",
        ".o",
        ".model",
    ]
    .iter()
    .any(|opening| text.starts_with(opening));
    let is_table =
        !text.contains(['{', '=']) && text.contains([',', '\t']) && !text.starts_with('/');
    let is_grammar = ["->", "→", "::=", "%x", "=/"].iter().any(|arrow| text.contains(arrow));
    let is_foreign = is_foreign || (text.contains("δ(") && !text.contains("=>"));
    let is_busy_beaver = text.starts_with(char::is_numeric);
    (is_foreign || is_table || (!text.contains('{') && (is_grammar || is_busy_beaver))).then(|| {
        let error = Diagnostic::error("this file is not in the spec language");
        let help =
            "turn on the `import` feature to read JFLAP, Graphviz, KISS2, table and grammar files";
        Spec { items: Vec::new(), diagnostics: vec![error.with_help(help)] }
    })
}

/// The code of each item. The faults of those that have none join the spec's own.
pub fn generate(spec: &mut Spec, runtime: &TokenStream) -> Vec<TokenStream> {
    generate_with(spec, &|item| generate_item(item, runtime))
}

/// The same, given what makes the code of one item.
pub fn generate_with(
    spec: &mut Spec,
    code_of: &dyn Fn(&Item) -> Result<TokenStream, Diagnostic>,
) -> Vec<TokenStream> {
    let mut code = Vec::new();
    for item in &spec.items {
        match code_of(item) {
            Ok(tokens) => code.push(tokens),
            Err(fault) => {
                let is_past_limit = fault.is_past_limit;
                spec.diagnostics.push(fault);
                if is_past_limit {
                    break;
                }
            }
        }
    }
    sort_by_key(&mut spec.diagnostics, |diagnostic| {
        (diagnostic.severity != Severity::Error, diagnostic.place)
    });
    code
}

pub fn generate_item(
    Item { header, body }: &Item,
    runtime: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    match body {
        Body::Finite(definition) => emit::finite::item(header, definition, runtime),
        #[cfg(feature = "machines")]
        Body::Statechart(chart) => emit::finite::statechart::item(header, chart, runtime),
        #[cfg(feature = "lexer")]
        Body::Lexer(lexer) => {
            let tokens = emit::lexer::token_enum(header, &lexer.declaration);
            let code =
                super::lexer::code(lexer, runtime).map_err(|error| error.at(header.place))?;
            Ok(quote!(#tokens #code))
        }
        #[cfg(feature = "grammars")]
        Body::Grammar(grammar) => emit::grammar::item(header, grammar, runtime),
        #[cfg(feature = "machines")]
        Body::Pushdown(machine) => emit::pushdown::item(header, machine, runtime),
        #[cfg(feature = "machines")]
        Body::Turing(machine) => emit::turing::item(header, machine, runtime),
        Body::Regex { pattern, input, place } => {
            let plan = regex_plan(pattern, *input).map_err(|error| error.at(*place))?;
            Ok(regex_item(header, pattern, &plan, runtime))
        }
        #[cfg(not(all(feature = "machines", feature = "grammars")))]
        _ => Err(needs_feature(header, body)),
    }
}

#[cfg(not(all(feature = "machines", feature = "grammars")))]
fn needs_feature(header: &Header, body: &Body) -> Diagnostic {
    let feature = match body {
        Body::Lexer(_) => "lexer",
        Body::Grammar(_) => "grammars",
        _ => "machines",
    };
    let message = format!("`{}` needs the `{feature}` feature of automata-runtime", header.name);
    Diagnostic::error(message).at(header.place)
}

pub fn regex_plan(pattern: &str, input: Input) -> Result<RegexPlan, Diagnostic> {
    regex::plan(Parsed::new(pattern, input)?.into_pattern()?)
}

pub fn regex_item(
    header: &Header,
    pattern: &str,
    plan: &RegexPlan,
    runtime: &TokenStream,
) -> TokenStream {
    let value = emit::regex::regex(plan, runtime);
    regex_static(header, pattern, plan.pattern.input, &value, &plan.to_string(), runtime)
}

pub fn regex_static(
    header: &Header,
    pattern: &str,
    input: Input,
    value: &TokenStream,
    plan: &str,
    runtime: &TokenStream,
) -> TokenStream {
    let Header { attributes, visibility, name, .. } = header;
    let module = (input == Input::Bytes).then(|| quote!(bytes::));
    let summary = if header.is_documented() {
        String::new()
    } else {
        format!(" The regex {}.", emit::markdown::code(pattern))
    };
    let plan = format!(" Plan: {}.", emit::markdown::plain(plan));
    let gap = (!header.is_documented()).then(|| quote!(#[doc = ""]));
    quote! {
        #(#attributes)*
        #[doc = #summary]
        #gap
        #[doc = #plan]
        #[allow(dead_code, non_upper_case_globals, clippy::doc_markdown)]
        #visibility static #name: #runtime::#module Regex = #value;
    }
}
