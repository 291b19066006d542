//! Mermaid state diagrams, alone or in a Markdown document.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let fence = if text.contains("```") { "# Title\nProse.\n```mermaid\n" } else { "" };
    automata_fuzz::labelled(&format!("{fence}stateDiagram-v2\n{text}"));
});
