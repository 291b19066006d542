//! The sizes and marks that the planner and the runtime must agree on.
//!
//! Neither crate can import the other's constants: the runtime depends on the compiler, and only
//! with its macros. So each is written twice, and compared here.

use quote::ToTokens;
use syn::{Expr, Item, Lit};
use tests::scratch::repository;

/// A file under the compiler's `plan/` with a constant in it, and the same in the runtime.
const PAIRS: &[[&str; 2]] = &[
    ["regex/capacity.rs INLINE_GROUPS", "search/slots.rs INLINE_GROUPS"],
    ["regex/capacity.rs INLINE_STATES", "search/pike/leftmost.rs INLINE_STATES"],
    ["regex/capacity.rs INLINE_CELLS", "store.rs STACK_WORDS"],
    ["regex/stack.rs STACK_WORDS", "store.rs STACK_WORDS"],
    ["regex/stack.rs MODEST_WORDS", "search/pike/groups.rs MODEST_WORDS"],
    ["regex/stack.rs WIDEST", "search/pike/groups.rs WIDEST"],
    ["regex/backtrack/steps.rs MEMO_SLOTS", "search/backtrack/memo.rs MEMO_SLOTS"],
    ["regex/prefixes.rs MULTIPLIER", "vector/probes/prefixes.rs MULTIPLIER"],
    ["regex/set/teams.rs INLINE_PATTERNS", "search/set/search.rs INLINE_PATTERNS"],
    ["regex/screen.rs MULTIPLIER", "search/screen.rs MULTIPLIER"],
    ["regex/screen.rs BITS_PER_LIST", "search/screen.rs BITS_PER_LIST"],
    ["regex/literals.rs SHORTEST", "search/screen.rs TRIGGER_LENGTH"],
    ["lexer/machine.rs INLINE_OVERRUNS", "lexer/memo.rs INLINE_OVERRUNS"],
    ["lexer/keywords.rs LONG", "lexer/keywords.rs LONG"],
    ["finite/acceptor.rs MAX_ROW_STATES", "machine/rows.rs MAX_STATES"],
    ["finite/acceptor.rs MAX_ROW_CLASSES", "machine/rows.rs MAX_DECODED_CLASSES"],
    ["finite/stride.rs WINDOW", "machine/stride.rs WINDOW"],
    ["finite/table.rs ACCEPTS", "machine/table.rs ACCEPTS"],
    ["finite/table.rs SETTLED", "machine/table.rs SETTLED"],
    ["finite/table.rs UNREACHED", "machine/table.rs UNREACHED"],
    ["finite/texts.rs RECORD", "machine/outputs.rs RECORD"],
    ["finite/texts.rs ROOM", "machine/outputs.rs ROOM"],
    ["finite/texts.rs ECHOES", "machine/outputs.rs ECHOES"],
    ["finite/texts.rs CONTINUES", "machine/outputs.rs CONTINUES"],
    ["finite/transducer.rs MAX_ROW_STATES", "machine/transducer.rs MAX_ROW_STATES"],
    ["turing/mod.rs LEFT_END", "turing/tape.rs LEFT_END"],
    ["turing/mod.rs RIGHT_END", "turing/tape.rs RIGHT_END"],
];

#[test]
fn the_planner_and_the_runtime_agree() {
    for [planner, runtime] in PAIRS {
        assert_eq!(
            value("automata-compiler/src/plan", planner),
            value("automata-runtime/src", runtime),
            "the planner's {planner} and the runtime's {runtime}"
        );
    }
}

fn value(folder: &str, constant: &str) -> u64 {
    let (file, name) = constant.split_once(' ').unwrap();
    let text = std::fs::read_to_string(repository().join(folder).join(file)).expect(constant);
    let found = syn::parse_file(&text).unwrap().items.into_iter().find_map(|item| match item {
        Item::Const(item) if item.ident == name => Some(*item.expr),
        _ => None,
    });
    match found.unwrap_or_else(|| panic!("no {constant} in {folder}")) {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().unwrap(),
        other => panic!("{constant} is `{}`, and not a plain number", other.to_token_stream()),
    }
}
