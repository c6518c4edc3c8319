//! One set of cases through every engine, layout and entry point.
//!
//! To add a case, put a grammar in `grammars` and list its inputs in `cases.rs`. To add an entry point,
//! add a line to `tables.rs` or `engines.rs`, and every case will go through it.

#[macro_use]
mod case;

mod cases;
mod engines;
mod standalone;
mod tables;
