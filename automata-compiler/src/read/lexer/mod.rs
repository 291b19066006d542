//! Lexer rules.
