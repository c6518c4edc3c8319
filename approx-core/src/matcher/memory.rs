//! The memory of a scanner, and each step that a scanner takes with it.
//!
//! A step unpacks a [`Walker`] and a [`Reader`] from the [`Room`], runs them, and packs them again.

use super::{
    DEAD, Expected,
    format::{ByteSet, place_in_set},
    letters::Reader,
    room::Room,
    verdict::Outcome,
    view::View,
    walker::Walker,
};

/// It is aligned, since a microcontroller would otherwise read its fields a byte at a time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(align(4))]
pub(super) struct Memory<const BYTES: usize>([u8; BYTES]);

impl<const BYTES: usize> Memory<BYTES> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn new(table: &View<'_>) -> Self {
        const { assert!(BYTES >= 8, "a scanner needs at least 8 bytes") };
        let mut memory = Self([0; BYTES]);
        Room::new(table, BYTES).start(table, &mut memory.0);
        memory
    }

    /// Runs `step`, unless no input can change the outcome any more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn update(
        &mut self,
        table: &View<'_>,
        step: impl FnOnce(&mut Walker<'_>, &mut Reader),
    ) {
        let room = Room::new(table, BYTES);
        let (mut walker, mut reader) = room.open(table, &mut self.0);
        if !walker.is_settled(table) {
            step(&mut walker, &mut reader);
            room.close(table, &mut walker, &reader);
        }
    }

    /// Runs `step` on a copy.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn look<T>(
        mut self,
        table: &View<'_>,
        step: impl FnOnce(&mut Walker<'_>, &mut Reader) -> T,
    ) -> T {
        let (mut walker, mut reader) = Room::new(table, BYTES).open(table, &mut self.0);
        step(&mut walker, &mut reader)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push(&mut self, table: &View<'_>, byte: u8) {
        if table.letters.are_bytes() {
            self.update(table, |walker, _| walker.step(table, byte.into()));
        } else {
            self.update(table, |walker, reader| {
                reader.byte(&table.letters, byte, |lexeme| walker.take(table, lexeme.found));
            });
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn feed(&mut self, table: &View<'_>, piece: &[u8]) {
        if table.letters.are_bytes() {
            return self.update(table, |walker, _| table.run_bytes(walker, piece));
        }
        self.update(table, |walker, reader| {
            reader.feed(&table.letters, piece, |lexeme| walker.take(table, lexeme.found));
        });
    }

    /// Takes `piece` up to the first byte that leads nowhere, and tells how many bytes that is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance_over_bytes(&mut self, table: &View<'_>, piece: &[u8]) -> usize {
        let mut rest = piece;
        self.update(table, |walker, _| {
            rest = table.pass_over_live(&mut walker.state, rest);
            while let [byte, after @ ..] = rest {
                if !walker.allows(table, *byte as u32) {
                    break;
                }
                walker.step(table, *byte as u32);
                rest = after;
            }
        });
        let accepts_anything = self.look(table, |walker, _| walker.accepts_anything(table));
        piece.len() - if accepts_anything { 0 } else { rest.len() }
    }

    /// The same for words and tokens. One of those is known to lead nowhere only some bytes after its
    /// start, so a copy reads ahead to find that start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance(&mut self, table: &View<'_>, piece: &[u8]) -> usize {
        let read = self.look(table, |walker, reader| {
            let (first, mut blamed) = (reader.offset(), 0);
            if walker.state != DEAD {
                let goes_on = reader.feed(&table.letters, piece, |lexeme| {
                    blamed = lexeme.start;
                    walker.take(table, lexeme.found) && walker.state != DEAD
                });
                blamed = if goes_on { reader.start() } else { blamed };
            }
            if is_live(table, walker, reader) { piece.len() } else { blamed.saturating_sub(first) }
        });
        self.feed(table, &piece[..read]);
        read
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn outcome(&self, table: &View<'_>) -> Outcome {
        self.look(table, |walker, reader| {
            walker.finish(table, reader);
            walker.outcome(table)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_live(&self, table: &View<'_>) -> bool {
        self.look(table, |walker, reader| is_live(table, walker, reader))
    }

    /// Whether the verdict is No whatever follows, given that the automaton accepts nothing more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rejection_is_proof(&self, table: &View<'_>) -> bool {
        let is_foreign = self.look(table, |walker, _| walker.is_foreign);
        table
            .guarantee
            .verdict(if is_foreign { Outcome::Foreign } else { Outcome::Rejected })
            .is_no()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn expected<'a>(&self, table: View<'a>) -> Expected<'a> {
        let (state, is_live, reader) = self.look(&table, |walker, reader| {
            let state = if walker.accepts_anything(&table) { None } else { Some(walker.state) };
            (state, is_live(&table, walker, reader), *reader)
        });
        let mut bytes = ByteSet::default();
        let candidates = match table.letters.vocabulary() {
            _ if !is_live => 0..0,
            Some(vocabulary) => reader.completions(&vocabulary),
            None => {
                for byte in 0..=u8::MAX {
                    let (mut after, (index, bit)) = (*self, place_in_set(byte));
                    after.push(&table, byte);
                    bytes[index] |= if after.is_live(&table) { bit } else { 0 };
                }
                0..256
            }
        };
        Expected { table, candidates, bytes, state, reader }
    }
}

/// Whether the automaton may accept some continuation.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_live(table: &View<'_>, walker: &Walker<'_>, reader: &Reader) -> bool {
    walker.accepts_anything(table)
        || walker.is_live(table)
            && reader.may_become(&table.letters, |letter| walker.allows(table, letter))
}
