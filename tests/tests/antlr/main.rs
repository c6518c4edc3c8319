//! ANTLR grammars. The answers that `means` expects are those of ANTLR 4.13.

mod code;
mod common;
mod corpus;
mod depth;
mod files;
mod hostile;
mod lexer;
mod mistakes;
mod modes;
mod parser;
