//! From a network to one minimal DFA.
//!
//! A [`Compiler`] works from the bottom up. For each subautomaton it substitutes the DFAs of its
//! callees, splits the letters that occur into classes, determinizes and minimizes.
//!
//! Macros and build scripts run this code unoptimized, where indexing a `Vec` is a chain of calls
//! and indexing a slice is not. That is why the inner loops work on boxed slices.

mod automaton;
mod classes;
mod compiler;
mod determinize;
mod minimize;
mod nfa;
mod outline;
mod partition;
mod product;
mod reversal;
mod runner;
mod sets;
mod simulation;
mod substitute;
mod symbolic;
mod waiting;

pub(crate) use automaton::{ClassId, Dfa, Marks, StateId, Transition};
pub(crate) use classes::Classifier;
pub(crate) use compiler::Compiler;
pub(crate) use minimize::{accept_all_marked, minimize};
pub(crate) use nfa::Node;
pub(crate) use outline::{Outliner, Paths, Root};
pub(crate) use product::{difference, two_sided};
pub(crate) use runner::Runner;
pub(crate) use sets::{NodeSet, SetTable};

/// Spreads the bits of `value`, so that sums of the results make good hashes.
#[inline(always)]
pub(crate) fn scramble(value: u64) -> u64 {
    let value = (value ^ 0x243f_6a88_85a3_08d3).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ (value >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93);
    value ^ (value >> 32)
}
