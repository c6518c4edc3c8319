//! The small layout for bytes and tokens, and the one layout for words.
//!
//! Many rows of a DFA differ only in their targets. After `t`, and after `[t`, JSON takes an `r` and
//! nothing else. Such rows share a *shape*, which gives each class a *slot*: the dead state, the
//! state itself, or its first, second or later target. The shape is stored once, and a state stores
//! only its few distinct targets.

use std::collections::HashMap;

use super::{
    Contents, Group, StateNumbers,
    plan::{Plan, starts, width_of},
};
use crate::{
    collections::SharedSort,
    matcher::format::{Encoding, LOOP_SLOT, Tag},
};

/// How a row groups its classes, whatever the targets are.
struct Shape {
    group: Group,
    /// Each class that leads somewhere, followed by its slot.
    slots: Vec<u32>,
    fanout: u32,
    /// The targets of all its states, one state after another, as the DFA numbers them.
    targets: Vec<u32>,
    state_count: u32,
}

impl Shape {
    /// Pairs of a class and its slot.
    fn slots(&self) -> &[[u32; 2]] {
        self.slots.as_chunks().0
    }
}

pub(super) fn plan_dense(contents: Contents<'_>) -> Plan<'_> {
    let (classes, class_count) = contents.classes();
    let (mut plan, shapes) = plan_rows(contents, Encoding::Shapes);
    plan.add(Tag::Classes, classes);
    let width = width_of(LOOP_SLOT + shapes.iter().map(|shape| shape.fanout).max().unwrap_or(0));
    plan.add_later(Tag::Slots, width, class_count as u64 * shapes.len() as u64, move |cells| {
        for (index, shape) in shapes.iter().enumerate() {
            for &[class, slot] in shape.slots() {
                cells.set(class as usize * shapes.len() + index, slot);
            }
        }
    });
    plan
}

pub(super) fn plan_sparse(contents: Contents<'_>) -> Plan<'_> {
    let (mut plan, shapes) = plan_rows(contents, Encoding::Sparse);
    let slots = || shapes.iter().flat_map(Shape::slots);
    plan.add(Tag::Classes, contents.classes().0);
    plan.add(Tag::Slots, slots().map(|&[_, slot]| slot).collect());
    plan.add(Tag::SlotStarts, starts(shapes.iter().map(|shape| shape.slots().len())));
    plan.add(Tag::SlotClasses, slots().map(|&[class, _]| class).collect());
    plan
}

/// Plans all but the classes and the slots, and returns the shapes in the table's order.
fn plan_rows(contents: Contents<'_>, encoding: Encoding) -> (Plan<'_>, Vec<Shape>) {
    let (shapes, shape_of) = find_shapes(contents);
    let mut shapes: Vec<_> = shapes.into_iter().enumerate().collect();
    shapes.sort_shared_by_key(|(_, shape)| shape.group);
    let mut ranks = vec![0; shapes.len()];
    shapes.iter().enumerate().for_each(|(rank, &(found, _))| ranks[found] = rank);
    let shapes: Vec<_> = shapes.into_iter().map(|(_, shape)| shape).collect();
    let StateNumbers { numbers, states } =
        StateNumbers::new(contents, shapes.len(), |state| ranks[shape_of[state.index()]]);

    let (mut shape_ids, mut bases, mut targets) = (vec![], vec![], vec![]);
    for (id, shape) in (0..).zip(&shapes) {
        let first_place = (shape_ids.len() as u32).wrapping_mul(shape.fanout);
        bases.push((targets.len() as u32).wrapping_sub(first_place).wrapping_sub(LOOP_SLOT + 1));
        shape_ids.resize(shape_ids.len() + shape.state_count as usize, id);
        targets.extend(shape.targets.iter().map(|&target| numbers[target as usize]));
    }
    let mut plan = Plan::new(contents, encoding, states, numbers);
    plan.add(Tag::Shapes, shape_ids);
    plan.add_with_width(Tag::Bases, 4, bases);
    plan.add(Tag::Fanouts, shapes.iter().map(|shape| shape.fanout).collect());
    plan.add(Tag::Targets, targets);
    (plan, shapes)
}

/// The shapes, of which the dead state's is the first, and the shape of each state of the DFA.
fn find_shapes(contents: Contents<'_>) -> (Vec<Shape>, Vec<usize>) {
    let dfa = contents.dfa;
    let dead =
        Shape { group: Group::Action, slots: vec![], fanout: 0, targets: vec![], state_count: 1 };
    let (mut shapes, mut shape_of) = (vec![dead], Vec::with_capacity(dfa.state_count()));
    let mut known: [HashMap<Vec<u32>, usize>; Group::COUNT] = Default::default();
    // Like the dead state, an action has no transitions.
    known[Group::Action as usize].insert(vec![], 0);
    // The slot of each target of the current row, and zero for every other state.
    let mut slot_of = vec![0; dfa.state_count()];
    let (mut slots, mut targets) = (vec![], vec![]);
    for state in dfa.states() {
        slot_of[state.index()] = LOOP_SLOT;
        for step in dfa.row(state) {
            let slot = &mut slot_of[step.target.index()];
            if *slot == 0 {
                targets.push(step.target.0);
                *slot = LOOP_SLOT + targets.len() as u32;
            }
            slots.push(step.class.0);
            slots.push(*slot);
        }
        slot_of[state.index()] = 0;
        targets.iter().for_each(|&target| slot_of[target as usize] = 0);

        let group = contents.group(state);
        let known = &mut known[group as usize];
        let index = known.get(&slots).copied().unwrap_or_else(|| {
            let (slots, fanout) = (slots.clone(), targets.len() as u32);
            known.insert(slots.clone(), shapes.len());
            shapes.push(Shape { group, slots, fanout, targets: vec![], state_count: 0 });
            shapes.len() - 1
        });
        shapes[index].targets.append(&mut targets);
        shapes[index].state_count += 1;
        shape_of.push(index);
        slots.clear();
    }
    (shapes, shape_of)
}
