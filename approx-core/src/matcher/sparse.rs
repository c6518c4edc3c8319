//! Shapes with sparse rows, for words and for tokens under the small layout.
//!
//! There may be tens of thousands of classes, few of which lead anywhere from a given state. So a
//! shape lists only those, in order, and a step searches the list.

use super::{
    DEAD, State,
    format::{Header, Tag},
    ints::Ints,
    shapes::Shapes,
};

#[derive(Clone, Copy)]
pub(crate) struct Sparse<'a> {
    pub(super) rows: Shapes<'a>,
    /// Where each shape's slots start, and where the last one's end.
    pub(super) slot_starts: Ints<'a>,
    /// For each slot, its class.
    pub(super) slot_classes: Ints<'a>,
}

impl<'a> Sparse<'a> {
    #[inline(always)]
    pub(super) const fn new(header: &Header, bytes: &'a [u8]) -> Self {
        Self {
            rows: Shapes::new(header, bytes),
            slot_starts: header.section(bytes, Tag::SlotStarts),
            slot_classes: header.section(bytes, Tag::SlotClasses),
        }
    }

    pub(super) const fn next(&self, state: State, letter: u32) -> State {
        let class = self.rows.classes.get(letter);
        let shape = self.rows.shapes.get(state);
        let end = self.slot_starts.get(shape.wrapping_add(1));
        let at = self.slot_classes.search(self.slot_starts.get(shape), end, class);
        if at < end && self.slot_classes.get(at) == class {
            self.rows.follow(state, shape, self.rows.slots.get(at))
        } else {
            DEAD
        }
    }
}
