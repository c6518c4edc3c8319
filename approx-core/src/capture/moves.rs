//! What can happen between one letter and the next, in order of preference.
//!
//! This is the epsilon closure of a node, with what each path does on the way. With `a` captured, the
//! start of `s = a? "y"; a = "x";` has two moves: open a match and read `x`, or else read `y`.

use std::{collections::HashSet, rc::Rc};

use crate::{
    budget::{Budget, Exceeded},
    earley::captures::nfa::{Call, Nfa, Node, NodeId, Tag},
};

/// What a path does on its way to a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Tag(Tag),
    /// A call that has not returned when the letter is read.
    Call(Call),
}

/// A path from a node that ends by reading one letter, or by returning.
#[derive(Clone, Debug)]
pub(super) struct Move {
    pub(super) effects: Vec<Effect>,
    /// The classes that it can read. Empty for a return.
    pub(super) classes: Vec<u32>,
    /// The node after the letter, or `None` for a return.
    pub(super) to: Option<NodeId>,
}

impl Move {
    pub(super) fn calls(&self) -> impl Iterator<Item = Call> {
        self.effects.iter().filter_map(|effect| match *effect {
            Effect::Call(call) => Some(call),
            Effect::Tag(_) => None,
        })
    }
}

/// The moves of each node, found when they are first needed.
pub(super) struct Moves<'n> {
    pub(super) nfa: &'n Nfa,
    known: Vec<Option<Rc<[Move]>>>,
}

/// A path that is being followed.
#[derive(Clone)]
struct Path {
    node: NodeId,
    effects: Vec<Effect>,
    calls: Vec<Call>,
}

impl<'n> Moves<'n> {
    pub(super) fn new(nfa: &'n Nfa) -> Self {
        Self { nfa, known: vec![None; nfa.nodes.len()] }
    }

    pub(super) fn of(&mut self, node: NodeId, budget: &mut Budget) -> Result<Rc<[Move]>, Exceeded> {
        if let Some(known) = &self.known[node.index()] {
            return Ok(known.clone());
        }
        let moves: Rc<[Move]> = self.search(node, budget)?.into();
        budget.keep(moves.iter().map(|m| 64 + 16 * m.effects.len() + 4 * m.classes.len()).sum())?;
        Ok(self.known[node.index()].insert(moves).clone())
    }

    /// Whether a path from `node` can return without reading.
    pub(super) fn can_return(
        &mut self,
        node: NodeId,
        budget: &mut Budget,
    ) -> Result<bool, Exceeded> {
        Ok(self.of(node, budget)?.iter().any(|found| found.to.is_none()))
    }

    /// Searches depth first. A path that is the second to reach a node with the same calls can only
    /// repeat the first, so it is dropped.
    fn search(&self, node: NodeId, budget: &mut Budget) -> Result<Vec<Move>, Exceeded> {
        let (mut moves, mut seen) = (Vec::<Move>::new(), HashSet::new());
        let mut paths = vec![Path { node, effects: vec![], calls: vec![] }];
        while let Some(Path { node, mut effects, mut calls }) = paths.pop() {
            let size = 16 + effects.len() + calls.len();
            budget.spend(size)?;
            budget.check_scratch(16 * size * (paths.len() + seen.len()))?;
            let node = match self.nfa.nodes[node.index()] {
                Node::Read(terminal, next) => {
                    let (classes, to) = (&self.nfa.terminals[terminal as usize], Some(next));
                    budget.spend(classes.len())?;
                    // This joins the alternatives of a rule such as `ALPHA / DIGIT / "-"`.
                    match moves.last_mut().filter(|last| last.to == to && last.effects == effects) {
                        Some(last) => last.classes.extend(classes),
                        None => moves.push(Move { effects, classes: classes.to_vec(), to }),
                    }
                    continue;
                }
                Node::Split(_) | Node::Return if !seen.insert((node, calls.clone())) => continue,
                Node::Accept => continue,
                Node::Split(ref nodes) => {
                    let fork =
                        |&node| Path { node, effects: effects.clone(), calls: calls.clone() };
                    budget.spend(size * nodes.len())?;
                    paths.extend(nodes.iter().rev().map(fork));
                    continue;
                }
                Node::Tag(tag, next) => {
                    effects.push(Effect::Tag(tag));
                    next
                }
                Node::Call(call) => {
                    effects.push(Effect::Call(call));
                    calls.push(call);
                    call.entry
                }
                Node::Return => {
                    let Some(call) = calls.pop() else {
                        moves.push(Move { effects, classes: vec![], to: None });
                        continue;
                    };
                    // The callee has read nothing, so the call leaves only its tags behind.
                    if let Some(at) =
                        effects.iter().rposition(|&effect| effect == Effect::Call(call))
                    {
                        effects.remove(at);
                    }
                    call.if_empty
                }
            };
            paths.push(Path { node, effects, calls });
        }
        Ok(moves)
    }
}
