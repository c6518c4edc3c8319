//! Which letters can come next, so that the search leaves out most of the paths that would fail.
//!
//! These are the FIRST and FOLLOW sets of an LL(1) parser, for the nodes of the automaton. In
//! `list = "x" | "x" "," list;` only the end of the input can follow a `list`, so before a comma the
//! search does not return. Otherwise it would return to every one of its callers after every item,
//! which takes quadratic time.

use alloc::{vec, vec::Vec};

use super::nfa::{Nfa, Node, NodeId};

/// A set of classes. Beyond 256 they share bits, so it may hold too many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Classes([u128; 2]);

impl Classes {
    fn of(classes: &[u32]) -> Self {
        let mut set = Self::default();
        classes.iter().for_each(|class| set.0[*class as usize / 128 % 2] |= 1 << (class % 128));
        set
    }

    #[inline(always)]
    fn has(&self, class: u32) -> bool {
        self.0[class as usize / 128 % 2] >> (class % 128) & 1 == 1
    }

    fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

/// What a path from a node can do before it has read anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct First {
    reads: Classes,
    can_return: bool,
}

impl First {
    fn or(self, other: Self) -> Self {
        Self {
            reads: self.reads.union(other.reads),
            can_return: self.can_return || other.can_return,
        }
    }

    /// The classes that can be next, given those that can follow a return.
    fn before(self, follow: Classes) -> Classes {
        if self.can_return { self.reads.union(follow) } else { self.reads }
    }
}

/// For each node, the classes that can be next on a path through it.
#[derive(Clone, Debug)]
pub(super) struct Lookahead {
    first: Vec<First>,
    /// What can follow the return that a path from the node comes to.
    follow: Vec<Classes>,
}

impl Lookahead {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let first = first(nfa);
        Self { follow: follow(nfa, &first), first }
    }

    /// Whether a path from `node`, in a call of `entry`, may get past a letter of `class`.
    #[inline(always)]
    pub(super) fn allows(&self, entry: NodeId, node: NodeId, class: u32) -> bool {
        let first = &self.first[node.index()];
        first.reads.has(class) || (first.can_return && self.follow[entry.index()].has(class))
    }
}

fn first(nfa: &Nfa) -> Vec<First> {
    let mut users = vec![vec![]; nfa.nodes.len()];
    for (user, node) in nfa.nodes.iter().enumerate() {
        let mut uses = |used: &NodeId| users[used.index()].push(user);
        match node {
            Node::Split(nodes) => nodes.iter().for_each(uses),
            Node::Tag(_, next) => uses(next),
            Node::Call(call) => [call.entry, call.if_empty].iter().for_each(uses),
            Node::Read(..) | Node::Return | Node::Accept => {}
        }
    }
    let terminals: Vec<_> = nfa.terminals.iter().map(|classes| Classes::of(classes)).collect();
    let mut first = vec![First::default(); nfa.nodes.len()];
    // No cycle is free of letters, so each node is worked out once, after all that it uses.
    let mut waiting = vec![0usize; nfa.nodes.len()];
    users.iter().flatten().for_each(|&user| waiting[user] += 1);
    let mut ready: Vec<_> = (0..nfa.nodes.len()).filter(|&node| waiting[node] == 0).collect();
    while let Some(node) = ready.pop() {
        let of = |node: &NodeId| first[node.index()];
        first[node] = match &nfa.nodes[node] {
            Node::Read(terminal, _) => {
                First { reads: terminals[*terminal as usize], can_return: false }
            }
            Node::Split(nodes) => nodes.iter().map(of).fold(First::default(), First::or),
            Node::Tag(_, next) => of(next),
            Node::Call(call) if of(&call.entry).can_return => {
                First { can_return: false, ..of(&call.entry) }.or(of(&call.if_empty))
            }
            Node::Call(call) => of(&call.entry),
            Node::Return => First { can_return: true, ..First::default() },
            Node::Accept => First { reads: Classes::of(&[nfa.end]), can_return: false },
        };
        for &user in &users[node] {
            waiting[user] -= 1;
            ready.extend((waiting[user] == 0).then_some(user));
        }
    }
    first
}

fn follow(nfa: &Nfa, first: &[First]) -> Vec<Classes> {
    let mut follow = vec![Classes::default(); nfa.nodes.len()];
    let mut changed: Vec<_> = (0..nfa.nodes.len()).rev().collect();
    while let Some(node) = changed.pop() {
        let here = follow[node];
        let mut add = |to: &NodeId, more: Classes| {
            let grown = follow[to.index()].union(more);
            changed.extend(
                (core::mem::replace(&mut follow[to.index()], grown) != grown).then_some(to.index()),
            );
        };
        match &nfa.nodes[node] {
            Node::Read(_, next) | Node::Tag(_, next) => add(next, here),
            Node::Split(nodes) => nodes.iter().for_each(|next| add(next, here)),
            Node::Call(call) => {
                for next in [&call.if_empty, &call.next] {
                    add(next, here);
                    add(&call.entry, first[next.index()].before(here));
                }
            }
            Node::Return | Node::Accept => {}
        }
    }
    follow
}
