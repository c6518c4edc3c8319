//! A hash table that holds only numbers.

use alloc::{boxed::Box, vec};

/// Mixes one more number into a hash.
#[inline(always)]
pub(crate) fn mix(hash: u32, number: u32) -> u32 {
    (hash.rotate_left(13) ^ number).wrapping_mul(0x9e37_79b1)
}

/// Numbers things that are stored elsewhere, in the order in which they are first seen.
///
/// The caller hashes and compares, so a thing need not be built, sorted or copied to be looked up.
#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    /// An entry lies in the first vacant slot from where the high bits of its hash point.
    slots: Box<[Slot]>,
    len: u32,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

const VACANT: Slot = Slot { hash: 0, number: u32::MAX };
const MIN_SLOTS: usize = 64;

impl Default for Numbering {
    fn default() -> Self {
        Self { slots: vec![VACANT; MIN_SLOTS].into(), len: 0 }
    }
}

impl Numbering {
    /// The number for which `is_it` holds or else the next unused one, and whether it is new.
    #[inline(always)]
    pub(crate) fn number(&mut self, hash: u32, is_it: impl Fn(u32) -> bool) -> (u32, bool) {
        let slot = self.probe(hash, is_it);
        if self.slots[slot].number != VACANT.number {
            return (self.slots[slot].number, false);
        }
        self.slots[slot] = Slot { hash, number: self.len };
        self.len += 1;
        if 2 * self.len as usize > self.slots.len() {
            self.grow();
        }
        (self.len - 1, true)
    }

    #[inline(always)]
    fn probe(&self, hash: u32, is_it: impl Fn(u32) -> bool) -> usize {
        let mut slot = ((hash as u64 * self.slots.len() as u64) >> 32) as usize;
        loop {
            let stored = self.slots[slot];
            if stored.number == VACANT.number || (stored.hash == hash && is_it(stored.number)) {
                return slot;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    fn grow(&mut self) {
        let larger = vec![VACANT; 2 * self.slots.len()].into();
        for entry in &core::mem::replace(&mut self.slots, larger) {
            if entry.number != VACANT.number {
                self.slots[self.probe(entry.hash, |_| false)] = *entry;
            }
        }
    }

    /// Forgets everything, in time proportional to what there was.
    pub(crate) fn clear(&mut self) {
        let enough = (8 * self.len as usize).next_power_of_two().max(MIN_SLOTS);
        if self.slots.len() > enough {
            self.slots = vec![VACANT; enough].into();
        } else {
            self.slots.fill(VACANT);
        }
        self.len = 0;
    }

    #[cfg(feature = "compiler")]
    pub(crate) fn memory(&self) -> usize {
        8 * self.slots.len()
    }
}
