//! When a return is worth a pop.
//!
//! The table does not know what is on the stack until it pops. It pops only for a letter that some
//! caller could read, and not even then if the callee reads that letter to the same effect. Take
//! `s = "if" s ("else" s)? | "x"` at an `else`. The innermost `if` may take it, or leave it to one
//! further out. Whatever can follow in the second case can follow in the first, which is preferred, so
//! the second can never win. Without seeing that, the table would have to search the whole stack.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::moves::Moves;
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    earley::captures::nfa::{Call, Nfa, Node, NodeId},
};

/// What the callers could do with a letter.
#[derive(Default)]
pub(super) struct Sequel {
    /// Whether one of them must read something before it returns. Then no thread in the callee can
    /// stand in for it, and the pop is needed.
    pub(super) needs_pop: bool,
    /// Otherwise, each node that they could be in after the letter, with the calls made on the way.
    pub(super) places: Vec<(NodeId, Vec<Call>)>,
}

/// For the entry of each callee, the classes that can follow its return.
pub(super) struct Returns {
    sequels: HashMap<NodeId, BTreeMap<u32, Sequel>>,
    /// The nodes at which calls go on, and from which a path can return without reading.
    passable: HashSet<NodeId>,
}

impl Returns {
    pub(super) fn new(moves: &mut Moves<'_>, budget: &mut Budget) -> Result<Self, Exceeded> {
        let callers = callers(moves.nfa, budget)?;
        let mut returns = Self { sequels: HashMap::new(), passable: HashSet::new() };
        for &entry in callers.keys() {
            let mut sequels = BTreeMap::<_, Sequel>::new();
            let mut returning = Interner::default();
            returning.intern(entry);
            while let Some((_, callee)) = returning.next_unvisited() {
                for &(caller, next) in callers.get(&callee).into_iter().flatten() {
                    let is_passable = moves.can_return(next, budget)?;
                    if is_passable {
                        returns.passable.insert(next);
                        returning.intern(caller);
                    }
                    for found in moves.of(next, budget)?.iter() {
                        budget.keep(16 + (48 + 12 * found.effects.len()) * found.classes.len())?;
                        for &class in &found.classes {
                            let sequel = sequels.entry(class).or_default();
                            sequel.needs_pop |= !is_passable;
                            let to = found.to.filter(|_| !sequel.needs_pop);
                            sequel.places.extend(to.map(|to| (to, found.calls().collect())));
                        }
                    }
                }
            }
            returns.sequels.insert(entry, sequels);
        }
        Ok(returns)
    }

    /// The classes that can follow a return from `entry`.
    pub(super) fn classes(&self, entry: NodeId) -> impl Iterator<Item = u32> {
        self.sequels.get(&entry).into_iter().flat_map(|sequels| sequels.keys().copied())
    }

    pub(super) fn sequel(&self, entry: NodeId, class: u32) -> Option<&Sequel> {
        self.sequels.get(&entry)?.get(&class)
    }

    /// Whether all that can follow the calls `narrow` can follow the calls `wide`. It is so if they are
    /// the same, but for some in `wide` after which the caller can return without reading.
    pub(super) fn covers(
        &self,
        wide: impl Iterator<Item = Call>,
        narrow: impl Iterator<Item = Call>,
    ) -> bool {
        let mut narrow = narrow.peekable();
        let mut wide = wide.map(|call| call.next);
        wide.all(|next| {
            narrow.next_if(|call| call.next == next).is_some() || self.passable.contains(&next)
        }) && narrow.next().is_none()
    }
}

/// For each entry that is called, the entry of each caller and the node at which it goes on.
fn callers(
    nfa: &Nfa,
    budget: &mut Budget,
) -> Result<BTreeMap<NodeId, Vec<(NodeId, NodeId)>>, Exceeded> {
    let (mut callers, mut entries) = (BTreeMap::<_, Vec<_>>::new(), Interner::default());
    let mut seen_in = vec![usize::MAX; nfa.nodes.len()];
    entries.intern(nfa.start);
    while let Some((search, entry)) = entries.next_unvisited() {
        let mut pending = vec![entry];
        while let Some(node) = pending.pop() {
            budget.spend(2)?;
            if std::mem::replace(&mut seen_in[node.index()], search) == search {
                continue;
            }
            match &nfa.nodes[node.index()] {
                Node::Read(_, next) | Node::Tag(_, next) => pending.push(*next),
                Node::Split(nodes) => pending.extend(nodes),
                Node::Call(call) => {
                    budget.keep(16)?;
                    entries.intern(call.entry);
                    callers.entry(call.entry).or_default().push((entry, call.next));
                    pending.extend([call.if_empty, call.next]);
                }
                Node::Return | Node::Accept => {}
            }
        }
    }
    Ok(callers)
}
