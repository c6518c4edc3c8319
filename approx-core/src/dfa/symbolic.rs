//! Determinizing and minimizing a machine while its calls are still single arcs.
//!
//! Productions that begin or end alike then share their copies of a callee. For a large recursive
//! component, that makes the substituted automaton an order of magnitude smaller.
//!
//! For example, `name "=" value | name ":" value` needs one copy of `name` in place of two.

use super::{
    ClassId, Dfa, Marks,
    classes::Classes,
    determinize::determinize,
    minimize::minimize,
    nfa::{Edge, Label, Nfa, Node},
};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    grammar::{Letter, LetterSet, Symbol},
    network::{Ends, Machine, MachineBuilder},
};

/// This step is optional, so it is dropped when it costs more than this for each arc.
const STEPS_PER_ARC: u64 = 1_000;

/// A machine as an NFA in which each symbol is a letter. All its roots share it.
pub(super) struct Symbolic {
    symbols: Interner<Symbol>,
    nfa: Nfa,
    arc_count: u64,
}

impl Symbolic {
    pub(super) fn new(machine: &Machine) -> Self {
        let mut symbols = Interner::default();
        let (mut edges, mut empty_edges) = (vec![], vec![]);
        for arc in machine.arcs() {
            let (from, target) = (Node(arc.from.0), Node(arc.to.0));
            match arc.label {
                Some(symbol) => {
                    edges.push((from, Edge { label: Label::new(symbols.intern(symbol).0), target }))
                }
                None => empty_edges.push((from, target)),
            }
        }
        let (symbol_count, node_count) = (symbols.keys().len(), machine.state_count());
        let classes = Classes {
            classes: Letter::all(symbol_count).map(|letter| LetterSet::new([letter])).collect(),
            of_set: ClassId::all(symbol_count).map(|class| [class].into()).collect(),
        };
        let nfa = Nfa::unmarked(classes, node_count, &edges, &empty_edges);
        Self { symbols, nfa, arc_count: machine.arcs().len() as u64 }
    }

    /// The minimal deterministic machine for the paths between `ends`, if it is cheap to find.
    pub(super) fn minimal(
        &self,
        ends: Ends,
        budget: &mut Budget,
    ) -> Result<Option<(Machine, Ends)>, Exceeded> {
        budget.attempt(STEPS_PER_ARC * self.arc_count, |budget| {
            let dfa = determinize(&self.nfa, Node(ends.start.0), Node(ends.accept.0), budget)?;
            self.machine(&minimize(dfa, budget)?, budget)
        })
    }

    fn machine(&self, dfa: &Dfa, budget: &mut Budget) -> Result<(Machine, Ends), Exceeded> {
        let mut machine = MachineBuilder::new(budget);
        let states = (0..dfa.state_count().max(1))
            .map(|_| machine.state())
            .collect::<Result<Vec<_>, _>>()?;
        let accept = machine.state()?;
        for (state, &from) in dfa.states().zip(&states) {
            for transition in dfa.row(state) {
                for letter in dfa.classes[transition.class.index()].letters() {
                    machine.arc(
                        from,
                        Some(self.symbols.keys()[letter.index()]),
                        states[transition.target.index()],
                    )?;
                }
            }
            if dfa.marks(state).has(Marks::ACCEPT) {
                machine.arc(from, None, accept)?;
            }
        }
        Ok((machine.finish(), Ends { start: states[Dfa::START.index()], accept }))
    }
}
