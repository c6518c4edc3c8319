//! Grammars that are cut into tokens before their rules see them.

mod checks;
mod common;
mod corpus;
mod counts;
mod lazy;
mod limits;
mod naive;
mod notation;
mod random;
mod words;
mod written_out;
