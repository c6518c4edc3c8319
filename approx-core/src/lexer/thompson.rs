//! From an expression to NFA nodes.
//!
//! Nodes are made from the back: each expression is given the node at which to go on, and returns
//! the one at which it starts. A rule is copied wherever it is used, but only once for each node
//! to go on at. That turns `a = "x" a | "y"` into a loop, since its last call goes on where the
//! rule itself does. Any other recursion is unrolled, and ends in [`Node::Undecided`].

use std::collections::HashMap;

use super::{
    nfa::{Arc, END, Nfa, Node, NodeId},
    pieces::Pieces,
    subsets::Pruning,
};
use crate::{
    budget::{Budget, Exceeded},
    grammar::{Case, Expr, ExprKind, Fidelity, RuleId},
};

/// The nodes of one expression.
pub(super) struct Built {
    pub(super) start: NodeId,
    /// A recursive rule at which unrolling stopped.
    pub(super) cut_short: Option<RuleId>,
}

/// How recursion is treated.
#[derive(Clone, Copy)]
pub(super) struct Unrolling {
    /// How many calls of recursive rules may be open at once.
    pub(super) max_depth: usize,
    /// The pruning that the nodes are meant for.
    pub(super) pruning: Pruning,
}

/// Adds to `nfa` the nodes that match `expr` and go on at `next`.
pub(super) fn build<'r>(
    pieces: &mut Pieces<'r>,
    nfa: &mut Nfa,
    (expr, next): (&'r Expr, NodeId),
    unrolling: Unrolling,
    budget: &mut Budget,
) -> Result<Built, Exceeded> {
    let (copies, pending) = (HashMap::new(), vec![]);
    let mut builder =
        Builder { pieces, nfa, budget, unrolling, copies, pending, depth: 0, cut_short: None };
    let start = builder.expression(expr, next)?;
    while let Some(Call { rule, entry, mut next, depth }) = builder.pending.pop() {
        builder.depth = depth;
        let rule = builder.pieces.rules.rule(rule);
        // A token that matches too much would make others too short, so a superset will not do.
        if rule.fidelity == Fidelity::Superset {
            next = builder.add(Node::Undecided)?;
        }
        let start = builder.expression(&rule.body, next)?;
        builder.nfa.nodes[entry.index()] = Node::Fork { branches: vec![start], is_lazy: false };
    }
    Ok(Built { start, cut_short: builder.cut_short })
}

/// A copy of a rule that is still to be made. Copies wait, so that a long chain needs no deep stack.
struct Call {
    rule: RuleId,
    entry: NodeId,
    next: NodeId,
    depth: usize,
}

struct Builder<'b, 'r> {
    pieces: &'b mut Pieces<'r>,
    nfa: &'b mut Nfa,
    budget: &'b mut Budget,
    unrolling: Unrolling,
    /// The start of the copy of a rule that goes on at a node.
    copies: HashMap<(RuleId, NodeId), NodeId>,
    pending: Vec<Call>,
    /// How many calls of recursive rules lead to the copy that is being made.
    depth: usize,
    cut_short: Option<RuleId>,
}

impl<'r> Builder<'_, 'r> {
    fn add(&mut self, node: Node) -> Result<NodeId, Exceeded> {
        self.nfa.add(node, self.budget)
    }

    fn nothing(&mut self) -> Result<NodeId, Exceeded> {
        self.add(Node::Read(vec![]))
    }

    fn expression(&mut self, expr: &'r Expr, next: NodeId) -> Result<NodeId, Exceeded> {
        self.budget.spend(16)?;
        let arc =
            |first: u8, last: u8| Arc { first: first.into(), last: last.into(), target: next };
        match &expr.kind {
            ExprKind::Literal(bytes, case) => {
                bytes.iter().try_rfold(next, |next, &byte| self.byte(byte, *case, next))
            }
            ExprKind::Bytes(ranges) => {
                let ranges = ranges.iter().filter(|range| !range.is_empty());
                self.add(Node::Read(ranges.map(|it| arc(*it.start(), *it.end())).collect()))
            }
            ExprKind::Chars(ranges) => {
                self.nfa.embed(self.pieces.class(ranges, self.budget)?, next, self.budget)
            }
            ExprKind::End => {
                self.add(Node::Read(vec![Arc { first: END, last: END, target: next }]))
            }
            ExprKind::Rule(name) => match self.pieces.index.id(name) {
                Some(rule) => self.call(rule, next),
                None => self.nothing(),
            },
            ExprKind::Sequence(items) => {
                items.iter().try_rfold(next, |next, item| self.expression(item, next))
            }
            ExprKind::Choice(items) => {
                let branches = items.iter().map(|item| self.expression(item, next));
                let branches = branches.collect::<Result<_, _>>()?;
                self.add(Node::Fork { branches, is_lazy: false })
            }
            ExprKind::Repeat { item, min, max } => self.repeat(item, (*min, *max), false, next),
            ExprKind::Lazy(repeat) => match &repeat.kind {
                ExprKind::Repeat { item, min, max } => self.repeat(item, (*min, *max), true, next),
                _ => self.expression(repeat, next),
            },
            ExprKind::Weighted(item, _) | ExprKind::Terminal(_, item) => {
                self.expression(item, next)
            }
            ExprKind::Difference(..) => match self.pieces.difference(expr) {
                Ok(piece) => self.nfa.embed(piece, next, self.budget),
                Err(recursive) => self.give_up(recursive),
            },
            ExprKind::Word(_) | ExprKind::Prose(_) | ExprKind::Token(_) => self.nothing(),
        }
    }

    fn byte(&mut self, byte: u8, case: Case, target: NodeId) -> Result<NodeId, Exceeded> {
        let arc = |byte: u8| Arc { first: byte.into(), last: byte.into(), target };
        self.add(Node::Read(match case {
            Case::Insensitive if byte.is_ascii_alphabetic() => {
                vec![arc(byte.to_ascii_uppercase()), arc(byte.to_ascii_lowercase())]
            }
            _ => vec![arc(byte)],
        }))
    }

    /// `a{2,4}` is `a a (a a?)?`, and `a*` is `(a+)?`. The `regex` crate has the same shapes, which
    /// matters for the order of threads when `a` can be empty.
    fn repeat(
        &mut self,
        item: &'r Expr,
        (min, max): (u64, Option<u64>),
        is_lazy: bool,
        next: NodeId,
    ) -> Result<NodeId, Exceeded> {
        let more_or_next = |more| {
            let branches = if is_lazy { vec![next, more] } else { vec![more, next] };
            Node::Fork { branches, is_lazy }
        };
        let (mut start, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let more = self.expression(item, start)?;
                start = self.add(more_or_next(more))?;
            }
        } else {
            let again = self.nothing()?;
            start = self.expression(item, again)?;
            self.nfa.nodes[again.index()] = more_or_next(start);
            match min {
                0 => start = self.add(more_or_next(start))?,
                _ => required -= 1,
            }
        }
        (0..required).try_fold(start, |start, _| self.expression(item, start))
    }

    fn call(&mut self, rule: RuleId, next: NodeId) -> Result<NodeId, Exceeded> {
        if let Some(&entry) = self.copies.get(&(rule, next)) {
            return Ok(entry);
        }
        let is_recursive = self.pieces.traits.is_recursive(rule);
        // ANTLR's pruning depends on the order of the alternatives, which a DFA has lost.
        if is_recursive
            && self.unrolling.pruning != Pruning::LaterIfLazy
            && let Some(piece) = self.pieces.regular(rule, self.budget)?
        {
            return self.nfa.embed(piece, next, self.budget);
        }
        let depth = self.depth + usize::from(is_recursive);
        // The deepest copy is given up where it calls the next, so it is one more than is promised.
        if depth > self.unrolling.max_depth + 1 {
            return self.give_up(rule);
        }
        let entry = self.nothing()?;
        self.copies.insert((rule, next), entry);
        self.pending.push(Call { rule, entry, next, depth });
        Ok(entry)
    }

    fn give_up(&mut self, rule: RuleId) -> Result<NodeId, Exceeded> {
        self.cut_short = Some(rule);
        self.add(Node::Undecided)
    }
}
