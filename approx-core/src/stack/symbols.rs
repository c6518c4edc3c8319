//! Stack symbols, and what a push and a pop do to a set of items.
//!
//! Suppose that after `f(` two runs are inside the box of the parentheses: one will return to a
//! declaration, the other to a call. A push takes the oldest call off each item's list. What is left of
//! the two items is equal, so they become one, and the symbol holds both callers for it. A pop gives
//! each item back all the callers that the symbol holds for its box and tag.

use std::{collections::HashMap, rc::Rc};

use super::{
    boxes::BoxId,
    graph::PlaceId,
    items::{Call, Item, Items, ListId, Tag},
};
use crate::{
    collections::{Interner, SharedSort},
    dfa::Node,
    table::StackSymbol,
};

/// A call on the stack, with the tag that its item had before the push.
type Caller = (Call, Tag);

/// The callers of each box and tag, sorted.
type Callers = Rc<[((BoxId, Tag), Caller)]>;

#[derive(Default)]
pub(super) struct Symbols(Interner<Callers>);

impl Symbols {
    /// The symbol that takes the oldest call of each of `nodes`, and the items that are left.
    pub(super) fn push(
        &mut self,
        items: &mut Items<'_>,
        nodes: &[Node],
    ) -> (StackSymbol, Vec<Node>) {
        let graph = items.graph;
        let split = |&node: &Node| {
            let Item { place, list, tag, .. } = items.get(node);
            let calls = items.calls(list);
            ((place, items.list(&calls[1..])), (calls[0], tag))
        };
        let mut parts: Vec<_> = nodes.iter().map(split).collect();
        parts.sort_shared();

        // Tags are numbered within each box, so the state after a push does not depend on the callers.
        let (mut tags, mut counts) = (HashMap::new(), HashMap::new());
        let (mut symbol, mut left) = (vec![], vec![]);
        for same in parts.chunk_by(|a, b| a.0 == b.0) {
            let (place, list) = same[0].0;
            let callee = outermost_box(items, place, list);
            let callers: Vec<Caller> = same.iter().map(|part| part.1).collect();
            let tag = *tags.entry((callee, callers)).or_insert_with_key(|(_, callers)| {
                let may_be_last = graph.routines[callee.index()].is_open
                    && (callers.iter())
                        .any(|(call, tag)| tag.may_be_last && graph.place(call.back).can_end);
                let count = counts.entry((callee, may_be_last)).or_insert(0);
                let tag = Tag { number: *count, may_be_last };
                *count += 1;
                symbol.extend(callers.iter().map(|&caller| ((callee, tag), caller)));
                tag
            });
            left.push(items.node(Item { place, list, tag, pending: None }));
        }
        symbol.sort_shared();
        items.steps += 32 * nodes.len();
        let bytes = 64 + 28 * symbol.len();
        let (index, is_new) = self.0.intern(symbol.into());
        items.memory += if is_new { bytes } else { 0 };
        (StackSymbol::new(index), left)
    }

    /// What becomes of `nodes` when `symbol` comes off the stack.
    pub(super) fn pop(
        &self,
        items: &mut Items<'_>,
        nodes: &[Node],
        symbol: StackSymbol,
    ) -> Vec<Node> {
        let (all, mut after) = (&self.0.keys()[symbol.index()], vec![]);
        for &node in nodes {
            let Item { place, list, tag, pending } = items.get(node);
            let key = (outermost_box(items, place, list), tag);
            let callers = all[all.partition_point(|entry| entry.0 < key)..].iter();
            items.steps += 8;
            for &(_, (call, tag)) in callers.take_while(|entry| entry.0 == key) {
                if !items.facts(node).needs_pop {
                    let list = items.list(&[&[call], &items.calls(list)[..]].concat());
                    after.push(items.node(Item { place, list, tag, pending }));
                    continue;
                }
                let caller = items.node(Item { place: call.back, list, tag, pending: None });
                let Some(class) = pending else {
                    after.push(caller);
                    continue;
                };
                let moves = items.all_moves(caller);
                items.steps += moves.len();
                let matching =
                    moves.iter().filter(|(label, _)| label.binary_search(&class).is_ok());
                after.extend(matching.map(|&(_, target)| target));
            }
        }
        after
    }
}

/// The box that the top of the stack has called.
fn outermost_box(items: &Items<'_>, place: PlaceId, list: ListId) -> BoxId {
    items.graph.place(items.calls(list).first().map_or(place, |oldest| oldest.back)).owner
}
