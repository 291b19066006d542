//! Generated code in the strictest crates.

use tests::scratch::Scratch;

/// Without `alloc` nothing can allocate, so building there shows that searches do not.
const CORE_ONLY: &str = "renamed = { package = 'automata-runtime', path = '$ROOT/automata-runtime', \
                         default-features = false, features = ['macros'] }";

#[test]
fn generated_code_is_clean_with_core_alone() {
    let scratch = Scratch::with_dependencies("regex-strict", CORE_ONLY);
    let output =
        scratch.write("src/lib.rs", include_str!("programs/strict.rs")).try_cargo(&["clippy"]);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_pattern_past_the_inline_capacity_asks_for_alloc() {
    let source = |groups| {
        format!(
            "#![no_std]\npub static R: renamed::Regex = renamed::regex!({:?});",
            "(a)".repeat(groups)
        )
    };
    let scratch = Scratch::with_dependencies("regex-capacity", CORE_ONLY);
    scratch.write("src/lib.rs", source(16)).cargo(&["check"]);
    let errors =
        String::from_utf8(scratch.write("src/lib.rs", source(17)).try_cargo(&["check"]).stderr)
            .unwrap();
    assert!(errors.contains("more than 16 groups, so it needs the `alloc` feature"), "{errors}");
}
