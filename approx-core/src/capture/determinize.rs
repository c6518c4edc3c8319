//! The subset construction, with an order among threads, registers and a stack.
//!
//! A *thread* is one reading of the input so far, and a *register* holds a position in the input. A
//! state is a list of threads, best first, as in Laurikari (2000) and in Borsotti and Trofimovich
//! (2022). Take `address = (user "@")? host`, with `user` and `host` captured, on `ab@c`:
//!
//! | after | threads | the transition |
//! | --- | --- | --- |
//! | `a` | in `user` since r3; in `host` since r3 | copies the position to r3 |
//! | `ab` | the same | does nothing |
//! | `ab@` | before `host` | reports `user` from r3 to here |
//!
//! A match is reported once all threads have it. Until then it is part of the state, so a grammar that
//! lets threads disagree about ever more matches has no finite table. Calls work in the same way: they
//! are part of the state until every thread has made one, and then they are pushed together.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    Refusal,
    advance::{Advance, Successor},
    program::SymbolId,
    threads::{Group, Subset, Thread},
    tops::{Place, Tops},
    transducer::{Edge, Label, ProgramId, Transducer},
};
use crate::{
    budget::Budget,
    collections::Interner,
    dfa::StateId,
    earley::captures::nfa::{Nfa, Node},
};

/// The most matches that a thread may hold back.
pub(super) const MAX_UNDECIDED_MATCHES: usize = 64;
/// The most calls that a thread may have made while another has not.
pub(super) const MAX_UNDECIDED_CALLS: usize = 8;

/// `has_gaps` tells whether text may be skipped between letters.
pub(super) fn determinize(
    nfa: &Nfa,
    has_gaps: bool,
    budget: &mut Budget,
) -> Result<Transducer, Refusal> {
    let mut advance = Advance::new(nfa, has_gaps, budget)?;
    let mut found = Found {
        nfa,
        subsets: Interner::default(),
        transducer: Transducer::default(),
        tops: Tops::default(),
        agenda: BinaryHeap::new(),
    };
    let start = Group { entry: nfa.start, threads: vec![Thread::at(nfa.start)] };
    found.state(Subset { groups: vec![start], waiting_for: None }, budget)?;

    while let Some((_, Reverse(state), symbol)) = found.agenda.pop() {
        let subset = &found.subsets.keys()[state.index()];
        if let Some(refusal) = found.refusal(state) {
            return Err(refusal);
        }
        if let Some((class, symbol)) = subset.waiting_for.zip(symbol) {
            if let Some(successor) = advance.pop(subset, class, symbol, budget)? {
                found.connect(
                    state,
                    [Label::Pop(symbol)],
                    Place::Under(symbol),
                    successor,
                    budget,
                )?;
            }
        } else {
            for (classes, successor) in advance.read(subset, budget)? {
                found.connect(
                    state,
                    classes.into_iter().map(Label::Read),
                    Place::TopIn(state),
                    successor,
                    budget,
                )?;
            }
        }
    }
    Ok(found.transducer)
}

/// The part of the transducer that has been found so far.
struct Found<'n> {
    nfa: &'n Nfa,
    subsets: Interner<Subset>,
    transducer: Transducer,
    tops: Tops,
    /// The states that are still to read, or to pop a symbol. Those that have the most undecided come
    /// first, so that growth without end shows before the number of states explodes.
    agenda: BinaryHeap<(usize, Reverse<StateId>, Option<SymbolId>)>,
}

impl Found<'_> {
    fn state(&mut self, subset: Subset, budget: &mut Budget) -> Result<StateId, Refusal> {
        let (index, is_new) = self.subsets.intern(subset);
        let (state, subset) = (StateId::new(index), &self.subsets.keys()[index]);
        if is_new {
            budget.keep(8 * subset.threads().map(Thread::size).sum::<usize>())?;
            budget.check_subset_states(index + 1)?;
            self.transducer.rows.push(vec![]);
            let mut nodes = subset.threads().filter_map(|thread| thread.node);
            if subset.waiting_for.is_none() {
                self.agenda.push((undecided(subset), Reverse(state), None));
                if nodes.any(|node| matches!(self.nfa.nodes[node.index()], Node::Accept)) {
                    self.transducer.accept = Some(state);
                }
            }
        }
        Ok(state)
    }

    fn connect(
        &mut self,
        state: StateId,
        labels: impl IntoIterator<Item = Label, IntoIter: ExactSizeIterator>,
        top: Place,
        Successor { subset, program }: Successor,
        budget: &mut Budget,
    ) -> Result<(), Refusal> {
        let (labels, target) = (labels.into_iter(), self.state(subset, budget)?);
        budget.keep(16 * (labels.len() + program.len()))?;
        let program = ProgramId::new(self.transducer.programs.intern(program).0);
        self.transducer.rows[state.index()].extend(labels.map(|label| Edge {
            label,
            program,
            target,
        }));
        self.tops.connect(top, self.transducer.pushes(program), target, budget)?;
        for (state, symbol) in self.tops.news.drain(..) {
            let subset = &self.subsets.keys()[state.index()];
            if subset.waiting_for.is_some() {
                self.agenda.push((undecided(subset), Reverse(state), Some(symbol)));
            }
        }
        Ok(())
    }

    /// Why there can be no table, if `state` shows it.
    fn refusal(&self, state: StateId) -> Option<Refusal> {
        let input = || self.transducer.input_to(state);
        self.subsets.keys()[state.index()].threads().find_map(|thread| {
            if let Some(held_back) = thread.matches.get(MAX_UNDECIDED_MATCHES) {
                return Some(Refusal::UndecidedMatches { rule: held_back.rule, input: input() });
            }
            (thread.frames.len() > MAX_UNDECIDED_CALLS)
                .then(|| Refusal::UndecidedCalls { input: input() })
        })
    }
}

/// How near `subset` is to a limit on what may be undecided.
fn undecided(subset: &Subset) -> usize {
    let weight = MAX_UNDECIDED_MATCHES / MAX_UNDECIDED_CALLS;
    subset
        .threads()
        .map(|thread| thread.matches.len() + weight * thread.frames.len())
        .max()
        .unwrap_or(0)
}
