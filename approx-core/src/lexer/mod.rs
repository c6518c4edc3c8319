//! From the token rules of a grammar to a lexer.
