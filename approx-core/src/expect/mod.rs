//! What messages call the parts of a grammar.
//!
//! A grammar's rules were named for its author. `value` also suits whoever mistypes a JSON file, but
//! `name-separator` is better shown as `:`, and `ws` not at all. This pass finds out what sort of
//! rule each one is ([`shapes`]), decides from that what to call it ([`labels`]), and writes the
//! rules with their labels as the bytes that a [`Mismatch`](crate::Mismatch) is made from
//! ([`encode`]). It takes time in proportion to the grammar, and builds no automaton.

mod encode;
mod label;
mod labels;
mod shapes;
mod terminals;

use self::{labels::Labels, shapes::Shapes};
use crate::grammar::Cfg;

/// A larger grammar would not fit in the format's two-byte numbers, so no time is spent on trying.
const MAX_SIZE: usize = 1 << 16;

/// The names of a trimmed grammar. They are empty if it is too large, and messages then do without.
pub(crate) fn names(cfg: &Cfg) -> Vec<u8> {
    let shapes = (cfg.size() < MAX_SIZE).then(|| Shapes::of(cfg)).flatten();
    shapes.and_then(|shapes| encode::program(&mut Labels::new(cfg, &shapes))).unwrap_or_default()
}
