//! The classes of bytes that a step could not have told apart.
//!
//! A grammar with many keywords has a class for nearly every letter of the alphabet. Within a name,
//! though, most of them lead to the same state, and each would miss the cache once for every state. A
//! step asks only two kinds of question about its byte: whether a terminal matches it, and whether a
//! subautomaton can begin with it. Any class that gives the same answers has the same transition, so
//! one step fills them all in.

use alloc::{vec, vec::Vec};

use crate::earley::{chart::Chart, program::Class};

/// A bit for each of the first classes. Those are the classes of ASCII, which is where keywords are.
type Classes = u128;

#[derive(Clone, Debug)]
pub(super) struct Lookalikes {
    all: Classes,
    /// For each terminal, the classes that it matches.
    of_terminals: Vec<Classes>,
    /// For each subautomaton, the classes that it can begin with.
    of_subautomata: Vec<Classes>,
}

impl Lookalikes {
    pub(super) fn new(chart: &mut Chart) -> Self {
        let count = (chart.program.terminals.len() as u32).min(Classes::BITS);
        let (mut of_terminals, mut of_subautomata) =
            (vec![], vec![0; chart.program.subautomata.len()]);
        for class in 0..count {
            for &terminal in &chart.program.terminals[class] {
                of_terminals.resize(of_terminals.len().max(terminal as usize + 1), 0);
                of_terminals[terminal as usize] |= 1 << class;
            }
            let starters = chart.starters(Class(class));
            for (id, classes) in (0..).zip(&mut of_subautomata) {
                *classes |= Classes::from(starters.contains(id)) << class;
            }
        }
        Self { all: Classes::MAX >> (Classes::BITS - count), of_terminals, of_subautomata }
    }

    /// The classes for which the chart's last step, which read `class`, would have gone the same way.
    pub(super) fn of(&self, class: Class, chart: &Chart) -> impl Iterator<Item = Class> + use<> {
        let own = Classes::checked_shl(1, class.0).unwrap_or(0);
        let mut alike = if own == 0 { 0 } else { self.all };
        let mut ask = |yes: Classes| alike &= if yes & own == 0 { !yes } else { yes };
        for item in chart.closure() {
            for read in &chart.program.reads[item.state] {
                ask(self.of_terminals.get(read.label as usize).copied().unwrap_or(0));
            }
            for call in &chart.program.calls[item.state] {
                ask(self.of_subautomata[call.label as usize]);
            }
        }
        core::iter::from_fn(move || {
            let next = (alike != 0).then(|| Class(alike.trailing_zeros()));
            alike &= alike.wrapping_sub(1);
            next
        })
    }
}
