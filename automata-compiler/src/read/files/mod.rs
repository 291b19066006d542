//! Machine files of other tools: JFLAP, Graphviz, KISS2 and transition tables.

pub mod xml;
