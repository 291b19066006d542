//! The code for random machines agrees with their tables, under every plan.

use automata_compiler::{Generator, Source};
use tests::alone::{AS_RUNTIME, Alone};
use tests::scratch::Scratch;

use crate::model::{Model, Writes};

/// A spec of one in so many of the machines, and the `main` that checks them.
fn machines(one_in: usize) -> (Source, String) {
    let sizes = |writes, name, sizes: &'static [usize], each| {
        sizes.iter().flat_map(move |&states| std::iter::repeat_n((writes, name, states), each))
    };
    let cases = sizes(Writes::Nothing, "Nothing", &[1, 9, 10, 15, 17, 33, 65, 300], 2)
        .chain(sizes(Writes::Nothing, "Nothing", &[3, 16, 32, 64], 6))
        .chain(sizes(Writes::OneSymbol, "OneSymbol", &[1, 8, 9], 3))
        .chain(sizes(Writes::MostlyEchoes, "MostlyEchoes", &[1, 3], 6))
        .chain(sizes(Writes::AnyText, "AnyText", &[2, 20], 3));
    let (mut spec, mut checks) = (String::new(), String::new());
    for (seed, (writes, variant, states)) in (0..).zip(cases).step_by(one_in) {
        let model = Model::random(seed, states, writes);
        spec += &model.spec(&format!("M{seed}"), writes);
        let check = if writes == Writes::Nothing { "acceptor" } else { "transducer" };
        let input = if model.reads_chars { "char" } else { "u8" };
        checks += &format!(
            "{check}!(M{seed}, {input}, Model::random({seed}, {states}, Writes::{variant}));\n"
        );
    }
    (Source::text("random", spec), format!("fn main() {{\n{checks}print!(\"agreed\");\n}}\n"))
}

#[test]
fn standalone_code_agrees_with_the_plain_interpreter() {
    let (spec, main) = machines(4);
    let code = Generator::new().standalone().source(spec).generate().unwrap().text;
    let printed = Alone::new("standalone-machines")
        .write("model.rs", include_str!("model.rs"))
        .write("machines.rs", code + AS_RUNTIME + &main)
        .run(include_str!("programs/agree.rs"));
    assert_eq!(printed, "agreed");
}

#[test]
fn generated_code_agrees_with_the_plain_interpreter() {
    let (spec, main) = machines(1);
    let code = Generator::new().source(spec).generate().unwrap().text;
    for plan in [
        "Plan: shift rows and vector shuffles,",
        "Plan: table and vector shuffles,",
        "too many to pack",
        "a step reads 2 bytes",
        "a step reads 4 bytes",
        "vectors skip the runs",
        "each step writes one byte",
        "Plan: table and bulk copies,",
        "fit no packed form",
    ] {
        assert!(code.contains(plan), "no machine has the plan {plan:?}");
    }
    let dependencies = "automata-runtime = { path = '$ROOT/automata-runtime' }\nfastrand = '2'";
    let printed = Scratch::with_dependencies("random-machines", dependencies)
        .write("src/model.rs", include_str!("model.rs"))
        .write("src/machines.rs", code + &main)
        .run(include_str!("programs/agree.rs"));
    assert_eq!(printed, "agreed");
}
