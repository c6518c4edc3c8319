//! The few collections that the engines need and `alloc` lacks.

use alloc::{vec, vec::Vec};
use core::ops::Index;

/// A list of lists, in two allocations.
#[derive(Clone, Debug)]
pub(super) struct Rows<T> {
    items: Vec<T>,
    starts: Vec<u32>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { items: vec![], starts: vec![0] }
    }
}

impl<T> Rows<T> {
    /// Gathers `pairs` of a row below `len` and an item.
    pub(super) fn gather(len: usize, mut pairs: Vec<(u32, T)>) -> Self {
        pairs.sort_by_key(|pair| pair.0);
        let mut starts = vec![0; len + 1];
        pairs.iter().for_each(|pair| starts[pair.0 as usize + 1] += 1);
        (0..len).for_each(|row| starts[row + 1] += starts[row]);
        Self { items: pairs.into_iter().map(|pair| pair.1).collect(), starts }
    }

    pub(super) fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many items all rows have together.
    pub(super) fn total(&self) -> usize {
        self.items.len()
    }
}

impl<T> Index<u32> for Rows<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, row: u32) -> &[T] {
        &self.items[self.starts[row as usize] as usize..self.starts[row as usize + 1] as usize]
    }
}

/// Mixes one more number into a hash.
#[inline(always)]
pub(super) fn mix(hash: u32, number: u32) -> u32 {
    (hash.rotate_left(13) ^ number).wrapping_mul(0x9e37_79b1)
}

/// A hash table that numbers things which are stored elsewhere.
#[derive(Clone, Debug)]
pub(super) struct Numbering {
    /// A hash and a number, by linear probing from the hash's high bits.
    slots: Vec<(u32, u32)>,
    len: u32,
}

const VACANT: (u32, u32) = (0, u32::MAX);
const MIN_SLOTS: usize = 64;

impl Default for Numbering {
    fn default() -> Self {
        Self { slots: vec![VACANT; MIN_SLOTS], len: 0 }
    }
}

impl Numbering {
    /// The number for which `is_it` holds or else the next unused one, and whether it is that.
    #[inline(always)]
    pub(super) fn number(&mut self, hash: u32, is_it: impl Fn(u32) -> bool) -> (u32, bool) {
        let slot = self.probe(hash, is_it);
        if self.slots[slot].1 != VACANT.1 {
            return (self.slots[slot].1, false);
        }
        self.slots[slot] = (hash, self.len);
        self.len += 1;
        if 2 * self.len as usize > self.slots.len() {
            self.grow();
        }
        (self.len - 1, true)
    }

    #[inline(always)]
    fn probe(&self, hash: u32, is_it: impl Fn(u32) -> bool) -> usize {
        let mut slot = ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize;
        loop {
            let (stored, number) = self.slots[slot];
            if number == VACANT.1 || (stored == hash && is_it(number)) {
                return slot;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    fn grow(&mut self) {
        let larger = vec![VACANT; 2 * self.slots.len()];
        for entry in core::mem::replace(&mut self.slots, larger) {
            if entry != VACANT {
                let slot = self.probe(entry.0, |_| false);
                self.slots[slot] = entry;
            }
        }
    }

    /// Forgets everything, in time proportional to what there was.
    pub(super) fn clear(&mut self) {
        self.slots.truncate((8 * self.len as usize).next_power_of_two().max(MIN_SLOTS));
        self.slots.fill(VACANT);
        self.len = 0;
    }
}

pub(super) trait Hashed: Copy + Eq {
    fn hash(&self) -> u32;
}

/// Distinct slices, numbered in the order they came.
#[derive(Clone, Debug)]
pub(super) struct Slices<T> {
    rows: Rows<T>,
    numbering: Numbering,
}

impl<T> Default for Slices<T> {
    fn default() -> Self {
        Self { rows: Rows::default(), numbering: Numbering::default() }
    }
}

impl<T: Hashed> Slices<T> {
    /// The number of `slice`, and whether it is new.
    pub(super) fn intern(&mut self, slice: &[T]) -> (u32, bool) {
        let hash = slice.iter().fold(1, |hash, item| mix(hash, item.hash()));
        let (number, is_new) = self.numbering.number(hash, |known| self.rows[known] == *slice);
        if is_new {
            self.rows.push(slice.iter().copied());
        }
        (number, is_new)
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// The bytes in use, allowing for vectors that have just doubled.
    pub(super) fn memory(&self) -> usize {
        2 * size_of_val(&self.rows.items[..]) + 40 * self.len()
    }
}

impl<T> Index<u32> for Slices<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, number: u32) -> &[T] {
        &self.rows[number]
    }
}
