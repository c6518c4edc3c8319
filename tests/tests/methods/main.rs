//! The methods of approximation, the engines, and the ways to explore a grammar.

mod common;
mod compare;
mod corpus;
mod exact;
mod known_answers;
mod lazy;
mod limits;
mod properties;
mod sample;
mod second_stage;
mod transformed;
