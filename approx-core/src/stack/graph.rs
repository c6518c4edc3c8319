//! All the boxes as one graph, over one set of classes.
//!
//! A box has two ends. Its *sure end* is taken at once, which suits a closing bracket. A box without
//! brackets can often either end or go on, as a sum can after each term. Returning at every such place
//! would keep its caller off the stack for ever. So it has a *possible end*, which is taken only when
//! the next letter is one that can follow the box.

use std::{collections::BTreeMap, rc::Rc};

use super::boxes::{Body, BoxId, Boxes, Kind};
use crate::{
    budget::{Budget, Exceeded},
    dfa::{ClassId, Classifier, Dfa, Marks, Node, Paths},
    grammar::LetterSet,
};

id! {
    /// An index into [`Graph::places`].
    PlaceId
}

/// Some classes, in rising order.
pub(super) type Label = Rc<[ClassId]>;

/// A state of a box.
#[derive(Default)]
pub(super) struct Place {
    pub(super) owner: BoxId,
    /// At most one for each target.
    pub(super) edges: Vec<(Label, PlaceId)>,
    pub(super) empty_edges: Vec<PlaceId>,
    /// Each callee, with the place that it returns to.
    pub(super) calls: Vec<(BoxId, PlaceId)>,
    /// Whether unrolled nesting has run out of copies here.
    pub(super) overflows: bool,
    /// Whether the box can end without reading another letter.
    pub(super) can_end: bool,
}

/// What is known of one box.
pub(super) struct Routine {
    pub(super) kind: Kind,
    pub(super) start: PlaceId,
    pub(super) sure_end: PlaceId,
    pub(super) possible_end: PlaceId,
    /// Whether it can end while its caller is still on the stack, through a possible end.
    pub(super) is_open: bool,
    /// For an open box, the classes that can come after it.
    pub(super) follow: Vec<ClassId>,
}

pub(super) struct Graph {
    pub(super) letter_count: usize,
    pub(super) classes: Vec<LetterSet>,
    pub(super) places: Vec<Place>,
    pub(super) routines: Vec<Routine>,
}

/// What one class of a box's own automaton stands for.
struct Meaning<'c> {
    classes: &'c [ClassId],
    callees: Vec<BoxId>,
}

impl Graph {
    pub(super) fn new(boxes: &Boxes, budget: &mut Budget) -> Result<Self, Exceeded> {
        let letter_count = boxes.letter_count;
        let (mut letters, mut callees) = (vec![], vec![]);
        for class in boxes.boxes.iter().flat_map(|(_, body)| own_classes(body)) {
            budget.keep(32 + 16 * class.letters().len())?;
            let real = class.letters().partition_point(|letter| letter.index() < letter_count);
            let (real, calls) = class.letters().split_at(real);
            letters.push(LetterSet::from_sorted(real.to_vec()));
            callees.push(
                calls.iter().map(|call| boxes.callees[call.index() - letter_count]).collect(),
            );
        }
        let common = Classifier::new(letter_count).classify(&letters.iter().collect::<Vec<_>>());
        let mut meanings = common
            .of_set
            .iter()
            .zip(callees)
            .map(|(classes, callees)| Meaning { classes, callees });

        let mut graph =
            Self { letter_count, classes: common.classes, places: vec![], routines: vec![] };
        for (kind, body) in &boxes.boxes {
            let meanings: Vec<_> = meanings.by_ref().take(own_classes(body).len()).collect();
            match body {
                Body::Dfa(dfa) => graph.add_dfa(*kind, dfa, &meanings, budget)?,
                Body::Nfa(paths) => graph.add_nfa(*kind, paths, &meanings, budget)?,
            }
        }
        Ok(graph)
    }

    #[inline(always)]
    pub(super) fn place(&self, place: PlaceId) -> &Place {
        &self.places[place.index()]
    }

    /// The box that `place` lies in.
    #[inline(always)]
    pub(super) fn routine(&self, place: PlaceId) -> &Routine {
        &self.routines[self.place(place).owner.index()]
    }

    /// Adds a box with `count` places and its two ends. Returns its first place and those ends.
    fn add_routine(&mut self, kind: Kind, count: usize, start: usize) -> [PlaceId; 3] {
        let (owner, first) = (BoxId::new(self.routines.len()), self.places.len());
        self.places.resize_with(first + count + 2, || Place { owner, ..Place::default() });
        let [start, sure_end, possible_end] =
            [start, count, count + 1].map(|at| PlaceId::new(first + at));
        self.places[first + count..].iter_mut().for_each(|end| end.can_end = true);
        let is_open = matches!(kind, Kind::Unbracketed | Kind::Shared);
        self.routines.push(Routine {
            kind,
            start,
            sure_end,
            possible_end,
            is_open,
            follow: vec![],
        });
        [PlaceId::new(first), sure_end, possible_end]
    }

    fn add_dfa(
        &mut self,
        kind: Kind,
        dfa: &Dfa,
        meanings: &[Meaning<'_>],
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let [first, sure_end, possible_end] = self.add_routine(kind, dfa.state_count().max(1), 0);
        let is_open = self.routine(first).is_open;
        for state in dfa.states() {
            let (row, place) = (dfa.row(state), &mut self.places[first.index() + state.index()]);
            let arcs =
                row.iter().map(|t| (&meanings[t.class.index()], PlaceId(first.0 + t.target.0)));
            place.add_arcs(arcs, budget)?;
            place.overflows = dfa.marks(state).has(Marks::OVERFLOW);
            if dfa.marks(state).has(Marks::ACCEPT) {
                place.empty_edges.push(if is_open && !row.is_empty() {
                    possible_end
                } else {
                    sure_end
                });
            }
        }
        Ok(())
    }

    fn add_nfa(
        &mut self,
        kind: Kind,
        Paths { nfa, start, accept }: &Paths,
        meanings: &[Meaning<'_>],
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let [first, _, possible_end] = self.add_routine(kind, nfa.marks.len(), start.index());
        let place_of = |node: Node| PlaceId(first.0 + node.0);
        for node in Node::all(nfa.marks.len()) {
            let place = &mut self.places[place_of(node).index()];
            let arcs = nfa.edges[node].iter().flat_map(|edge| {
                let classes = nfa.classes.of_set[edge.label.index()].iter();
                classes.map(|class| (&meanings[class.index()], place_of(edge.target)))
            });
            place.add_arcs(arcs, budget)?;
            place.overflows = nfa.marks[node.index()].has(Marks::OVERFLOW);
            place.empty_edges.extend(nfa.empty_edges[node].iter().copied().map(place_of));
            place.empty_edges.extend((node == *accept).then_some(possible_end));
        }
        Ok(())
    }
}

impl Place {
    fn add_arcs<'m>(
        &mut self,
        arcs: impl Iterator<Item = (&'m Meaning<'m>, PlaceId)>,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let mut labels = BTreeMap::<PlaceId, Vec<ClassId>>::new();
        for (Meaning { classes, callees }, target) in arcs {
            budget.keep(8 * (1 + classes.len() + callees.len()))?;
            if !classes.is_empty() {
                labels.entry(target).or_default().extend_from_slice(classes);
            }
            self.calls.extend(callees.iter().map(|&callee| (callee, target)));
        }
        for (target, mut classes) in labels {
            classes.sort();
            classes.dedup();
            self.edges.push((classes.into(), target));
        }
        budget.keep(96 + 48 * self.edges.len())
    }
}

fn own_classes(body: &Body) -> &[LetterSet] {
    match body {
        Body::Dfa(dfa) => dfa.classes(),
        Body::Nfa(paths) => &paths.nfa.classes.classes,
    }
}
