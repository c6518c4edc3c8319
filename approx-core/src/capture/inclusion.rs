//! Whether some better threads accept all that a thread does, so that it can never win.
//!
//! In `s = a* | b*`, where every `b` is an `a`, the second alternative is never taken. Yet its thread
//! lives as long as the first, and would hold back every match of `a`. The test follows the one thread
//! and the set of the others side by side, until it finds a letter that only the one can read.

use std::collections::HashMap;

use super::moves::{Move, Moves};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    earley::captures::nfa::NodeId,
};

/// A test that needs more pairs than this is given up, and the thread stays.
const MAX_PAIRS: usize = 256;

/// The node of one thread, and the sorted nodes of the better ones.
type Pair = (NodeId, Vec<NodeId>);

#[derive(Default)]
pub(super) struct Inclusion(HashMap<Pair, bool>);

impl Inclusion {
    /// Whether `better` can read whatever `node` can before it returns.
    pub(super) fn holds(
        &mut self,
        node: NodeId,
        better: Vec<NodeId>,
        moves: &mut Moves<'_>,
        budget: &mut Budget,
    ) -> Result<bool, Exceeded> {
        let pair = (node, sorted(better));
        if let Some(&known) = self.0.get(&pair) {
            return Ok(known);
        }
        budget.keep(48 + 4 * pair.1.len())?;
        let holds = test(pair.clone(), moves, budget)?;
        self.0.insert(pair, holds);
        Ok(holds)
    }
}

fn test(first: Pair, moves: &mut Moves<'_>, budget: &mut Budget) -> Result<bool, Exceeded> {
    let mut pairs = Interner::default();
    pairs.intern(first);
    while let Some((_, (node, better))) = pairs.next_unvisited() {
        let rivals =
            better.iter().map(|&rival| moves.of(rival, budget)).collect::<Result<Vec<_>, _>>()?;
        let rivals: Vec<&Move> = rivals.iter().flat_map(|moves| moves.iter()).collect();
        for taken in moves.of(node, budget)?.iter() {
            let Some(to) = taken.to else {
                if rivals.iter().all(|rival| rival.to.is_some()) {
                    return Ok(false);
                }
                continue;
            };
            for class in &taken.classes {
                budget.spend(16 + 4 * rivals.len())?;
                // After the same calls, what follows the next return is the same too.
                let alike = rivals.iter().filter(|rival| {
                    rival.classes.contains(class) && rival.calls().eq(taken.calls())
                });
                let better = sorted(alike.filter_map(|rival| rival.to).collect());
                if better.is_empty()
                    || (!better.contains(&to) && pairs.intern((to, better)).0 >= MAX_PAIRS)
                {
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}

fn sorted(mut nodes: Vec<NodeId>) -> Vec<NodeId> {
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}
