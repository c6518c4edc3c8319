//! ANTLR grammars. ANTLR 4.13's own interpreter gives the same answers as `means` expects.

mod code;
mod common;
mod corpus;
mod files;
mod hostile;
mod lexer;
mod mistakes;
mod modes;
mod parser;
