//! Items: what one run of the boxes knows beyond the stack that all runs share.
//!
//! An item is a place, a list of the calls that are not on the stack yet, and a tag that says which
//! callers in the top stack symbol are its own. Items are the nodes of an NFA, which is far too large
//! to build. So each is numbered when it is first met, and its edges are found when first asked for.

use std::{collections::HashSet, rc::Rc};

use super::{
    boxes::{BoxId, Kind},
    graph::{Graph, Label, PlaceId},
};
use crate::{
    collections::Interner,
    dfa::{ClassId, Node},
    matcher::format::MAX_CHAIN,
};

/// An item that reads a letter with more nested calls than this in its list is dropped.
const MAX_NESTED_CALLS: usize = 3;
/// A loss and then a push for each call must not make a longer chain than a table allows.
const MAX_CALLS: usize = MAX_CHAIN as usize - 2;
/// Calls can fan out exponentially before any letter is read. Beyond this many, the rest are dropped.
const MAX_REACHED: usize = 1 << 14;

/// Stands for all the items that were dropped.
pub(super) const LOST: Node = Node(0);

id! {
    /// A list of [`Call`]s, oldest first.
    ListId
}

impl ListId {
    pub(super) const EMPTY: Self = Self(0);
}

/// A call that has not returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Call {
    pub(super) back: PlaceId,
    /// A call of a shared box cannot repeat without others between, so it counts towards no limit.
    pub(super) is_nested: bool,
}

/// Tells apart the items of one box that have different callers in the top stack symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Tag {
    pub(super) number: u32,
    /// Whether the input may end when this box does. No letter is left then to ask for the pops, so
    /// the state must know. It is set only for the top and for open boxes.
    pub(super) may_be_last: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub(super) place: PlaceId,
    pub(super) list: ListId,
    pub(super) tag: Tag,
    /// For an item that waits for a pop at the end of its box: a letter that its caller must read.
    pub(super) pending: Option<ClassId>,
}

pub(super) type Moves = Rc<[(Label, Node)]>;

/// What is known of an item.
#[derive(Clone, Default)]
pub(super) struct Facts {
    /// Whether it belongs in a state. The other items only lead to such ones.
    pub(super) is_kept: bool,
    /// Whether it has finished its box, and its caller is on the stack.
    pub(super) needs_pop: bool,
    pub(super) has_list: bool,
    pub(super) accepts: bool,
    pub(super) nested_calls: usize,
    closure: Option<Rc<[Node]>>,
    moves: Option<Moves>,
    all_moves: Option<Moves>,
}

pub(super) struct Items<'g> {
    pub(super) graph: &'g Graph,
    items: Interner<Item>,
    lists: Interner<Rc<[Call]>>,
    facts: Vec<Facts>,
    every_class: Label,
    /// Work that has not been charged yet.
    pub(super) steps: usize,
    pub(super) memory: usize,
}

impl<'g> Items<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        let (mut items, mut lists) = (Interner::default(), Interner::default());
        lists.intern(Rc::from([]));
        let (place, list) = (PlaceId(u32::MAX), ListId::EMPTY);
        items.intern(Item { place, list, tag: Tag::default(), pending: None });
        let lost = Facts { is_kept: true, closure: Some(Rc::from([])), ..Facts::default() };
        let every_class = ClassId::all(graph.classes.len()).collect();
        Self { graph, items, lists, facts: vec![lost], every_class, steps: 0, memory: 0 }
    }

    pub(super) fn start(&mut self) -> Node {
        let (place, list) = (self.graph.routines[BoxId::TOP.index()].start, ListId::EMPTY);
        self.node(Item { place, list, tag: Tag { number: 0, may_be_last: true }, pending: None })
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.facts.len()
    }

    pub(super) fn get(&self, node: Node) -> Item {
        self.items.keys()[node.index()]
    }

    #[inline(always)]
    pub(super) fn facts(&self, node: Node) -> &Facts {
        &self.facts[node.index()]
    }

    pub(super) fn calls(&self, list: ListId) -> Rc<[Call]> {
        Rc::clone(&self.lists.keys()[list.index()])
    }

    pub(super) fn list(&mut self, calls: &[Call]) -> ListId {
        let (index, is_new) = self.lists.intern(calls.into());
        self.steps += 16 + 2 * calls.len();
        self.memory += if is_new { 80 + 8 * calls.len() } else { 0 };
        ListId::new(index)
    }

    /// The number of `item`, or [`LOST`] if its list is too long.
    pub(super) fn node(&mut self, item: Item) -> Node {
        let (graph, calls) = (self.graph, self.calls(item.list));
        self.steps += 12 + calls.len();
        let nested_calls = calls.iter().filter(|call| call.is_nested).count();
        // One call more is allowed, since it costs nothing unless the next letter enters it.
        if nested_calls > MAX_NESTED_CALLS + 1 || calls.len() > MAX_CALLS {
            return LOST;
        }
        let (index, is_new) = self.items.intern(item);
        if is_new {
            let (place, routine) = (graph.place(item.place), graph.routine(item.place));
            let is_finished = item.place == routine.sure_end && calls.is_empty();
            self.facts.push(Facts {
                is_kept: is_finished
                    || item.place == routine.possible_end
                    || !place.edges.is_empty(),
                needs_pop: is_finished && routine.kind != Kind::Top,
                has_list: !calls.is_empty(),
                accepts: item.tag.may_be_last
                    && place.can_end
                    && calls.iter().all(|call| graph.place(call.back).can_end),
                nested_calls,
                ..Facts::default()
            });
            self.memory += 192;
        }
        Node::new(index)
    }

    /// The items that `node` leads to at once, by an empty edge, a call or a sure return.
    pub(super) fn closure(&mut self, node: Node) -> Rc<[Node]> {
        if let Some(known) = &self.facts(node).closure {
            return Rc::clone(known);
        }
        let (graph, item) = (self.graph, self.get(node));
        let (place, calls) = (graph.place(item.place), self.calls(item.list));
        let mut next: Vec<_> =
            place.empty_edges.iter().map(|&place| self.node(Item { place, ..item })).collect();
        for &(callee, back) in &place.calls {
            let callee = &graph.routines[callee.index()];
            let call = Call { back, is_nested: callee.kind != Kind::Shared };
            let list = self.list(&[&calls[..], &[call]].concat());
            next.push(self.node(Item { place: callee.start, list, ..item }));
        }
        if item.place == graph.routine(item.place).sure_end {
            next.extend(self.returned(item));
        }
        next.extend(place.overflows.then_some(LOST));
        self.memory += 4 * next.len();
        Rc::clone(self.facts[node.index()].closure.insert(next.into()))
    }

    /// What becomes of a finished item whose caller is in its list.
    fn returned(&mut self, item: Item) -> Option<Node> {
        let calls = self.calls(item.list);
        let (latest, earlier) = calls.split_last()?;
        let list = self.list(earlier);
        Some(self.node(Item { place: latest.back, list, ..item }))
    }

    /// Where letters lead from an item of a state.
    pub(super) fn moves(&mut self, node: Node) -> Moves {
        if let Some(known) = &self.facts(node).moves {
            return Rc::clone(known);
        }
        let item = self.get(node);
        let moves = match item.place == self.graph.routine(item.place).possible_end {
            true => self.all_moves(node),
            false => self.edges(node),
        };
        Rc::clone(self.facts[node.index()].moves.insert(moves))
    }

    fn edges(&mut self, node: Node) -> Moves {
        let (item, is_too_deep) =
            (self.get(node), self.facts(node).nested_calls > MAX_NESTED_CALLS);
        let edges = &self.graph.place(item.place).edges;
        self.memory += 24 * edges.len();
        let follow = |(label, place): &(Label, PlaceId)| {
            (
                Rc::clone(label),
                if is_too_deep { LOST } else { self.node(Item { place: *place, ..item }) },
            )
        };
        edges.iter().map(follow).collect()
    }

    /// Where letters lead from `node` and from all that it reaches without one, possible ends included.
    ///
    /// Where the caller is on the stack, the letter cannot be read yet. It is kept as pending.
    pub(super) fn all_moves(&mut self, node: Node) -> Moves {
        if let Some(known) = &self.facts(node).all_moves {
            return Rc::clone(known);
        }
        let (mut moves, mut seen, mut reached) = (vec![], HashSet::from([node]), vec![node]);
        while let Some(node) = reached.pop() {
            if node == LOST || seen.len() > MAX_REACHED {
                moves.push((Rc::clone(&self.every_class), LOST));
                continue;
            }
            let item = self.get(node);
            let routine = self.graph.routine(item.place);
            let mut next = self.closure(node).to_vec();
            if item.place != routine.sure_end && item.place != routine.possible_end {
                moves.extend(self.moves(node).iter().cloned());
            } else if let Some(caller) = self.returned(item) {
                next.push(caller);
            } else {
                for &class in &routine.follow {
                    let waiting = Item { place: routine.sure_end, pending: Some(class), ..item };
                    moves.push((Rc::from([class]), self.node(waiting)));
                }
            }
            self.steps += 8 * next.len();
            reached.extend(next.into_iter().filter(|&next| seen.insert(next)));
        }
        self.steps += 4 * moves.len();
        self.memory += 24 * moves.len();
        Rc::clone(self.facts[node.index()].all_moves.insert(moves.into()))
    }
}
