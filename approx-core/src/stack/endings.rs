//! Where each box can end, and what can follow it.
//!
//! A [possible end](super::graph) is taken only for a letter that can come after its box. In
//! `sum = term ("+" term)*`, called between parentheses, that is `)` but not `+`. So a `+` goes on
//! within the box, and leaves the stack alone.

use super::{boxes::BoxId, flow::Flow, graph::Graph};
use crate::{
    budget::{Budget, Exceeded},
    dfa::ClassId,
};

impl Graph {
    /// Fills in `can_end` for each place, and `is_open` and `follow` for each box.
    pub(super) fn find_endings(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        self.find_ends(budget)?;
        if self.routines.iter().any(|routine| routine.is_open) {
            self.find_follow_sets(budget)?;
        }
        Ok(())
    }

    /// Finds the places where a box can end, and the boxes that can end with a call of an open one.
    fn find_ends(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for index in (0..self.places.len()).rev() {
                let place = &self.places[index];
                budget.spend(2 + place.empty_edges.len() + place.calls.len())?;
                let mut can_end = place.empty_edges.iter().any(|&next| self.place(next).can_end);
                let mut is_open = false;
                for &(callee, _) in place.calls.iter().filter(|call| self.place(call.1).can_end) {
                    let callee = &self.routines[callee.index()];
                    can_end |= self.place(callee.start).can_end;
                    is_open |= callee.is_open;
                }
                let routine = &mut self.routines[place.owner.index()];
                has_changed |= (can_end && !place.can_end) || (is_open && !routine.is_open);
                routine.is_open |= is_open;
                self.places[index].can_end |= can_end;
            }
        }
        Ok(())
    }

    /// The usual FIRST and FOLLOW sets: a vertex for each place, and then one for each box.
    fn find_follow_sets(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        let (mut flow, place_count) = (Flow::default(), self.places.len());
        let follow = |id: BoxId| place_count + id.index();
        for (index, place) in self.places.iter().enumerate().rev() {
            for class in place.edges.iter().flat_map(|(label, _)| label.iter()) {
                flow.insert(index, class.index());
            }
            place.empty_edges.iter().for_each(|next| flow.connect(next.index(), index));
            for &(callee, back) in &place.calls {
                let start = self.routines[callee.index()].start;
                flow.connect(start.index(), index);
                flow.connect(back.index(), follow(callee));
                if self.place(start).can_end {
                    flow.connect(back.index(), index);
                }
                if self.place(back).can_end {
                    flow.connect(follow(place.owner), follow(callee));
                }
            }
            budget.check_scratch(flow.memory())?;
        }
        flow.settle(budget, |_| {})?;
        for (id, routine) in BoxId::all(self.routines.len()).zip(&mut self.routines) {
            routine.follow = flow.members(follow(id)).into_iter().map(ClassId::new).collect();
            budget.keep(4 * routine.follow.len())?;
        }
        Ok(())
    }
}
