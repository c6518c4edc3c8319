//! The small layout: states share the shapes of their rows.
//!
//! Nesting multiplies states, but the copies group their classes in the same way and differ only in
//! where each group leads. A *shape* gives each class a *slot*, and a state keeps one target per
//! slot. Leading nowhere and staying in place are slots that need no target. States of one shape
//! are numbered consecutively, so the place of their targets is computed rather than stored.

use super::{
    DEAD, State,
    format::{DEAD_SLOT, Header, LOOP_SLOT, Tag},
    ints::Ints,
};

#[derive(Clone, Copy)]
pub(crate) struct Shapes<'a> {
    /// For each letter, its class.
    pub(super) classes: Ints<'a>,
    /// For each state, its shape.
    pub(super) shapes: Ints<'a>,
    /// Each class's slot in every shape. Sparse rows leave out the dead slots.
    pub(super) slots: Ints<'a>,
    /// For each shape, how many targets each of its states keeps.
    pub(super) fanouts: Ints<'a>,
    /// For each shape, what [`Self::place`] must add, modulo 2³².
    pub(super) bases: Ints<'a>,
    pub(super) targets: Ints<'a>,
}

impl<'a> Shapes<'a> {
    #[inline(always)]
    pub(super) const fn new(header: &Header, bytes: &'a [u8]) -> Self {
        Self {
            classes: header.section(bytes, Tag::Classes),
            shapes: header.section(bytes, Tag::Shapes),
            slots: header.section(bytes, Tag::Slots),
            fanouts: header.section(bytes, Tag::Fanouts),
            bases: Ints { bytes: header.section(bytes, Tag::Bases).bytes, width: 4 },
            targets: header.section(bytes, Tag::Targets),
        }
    }

    #[inline(always)]
    pub(super) const fn count(&self) -> u32 {
        self.bases.len()
    }

    #[inline(always)]
    pub(super) const fn next(&self, state: State, letter: u32) -> State {
        let shape = self.shapes.get_inlined(state);
        let column = self.classes.get_inlined(letter).wrapping_mul(self.count());
        self.follow(state, shape, self.slots.get_inlined(column.wrapping_add(shape)))
    }

    /// Where `slot` leads from `state`, whose shape is `shape`.
    #[inline(always)]
    pub(super) const fn follow(&self, state: State, shape: u32, slot: u32) -> State {
        match slot {
            DEAD_SLOT => DEAD,
            LOOP_SLOT => state,
            _ => self.targets.get_inlined(self.place(state, shape, slot)),
        }
    }

    /// The index in `targets` for a slot that has a target.
    #[inline(always)]
    pub(super) const fn place(&self, state: State, shape: u32, slot: u32) -> u32 {
        let row = state.wrapping_mul(self.fanouts.get_inlined(shape));
        self.bases.get_inlined(shape).wrapping_add(row).wrapping_add(slot)
    }
}
