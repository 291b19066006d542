//! Lexer rules as one machine.
