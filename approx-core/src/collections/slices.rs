//! Numbering slices without an allocation for each.

use core::ops::Index;

use super::{Numbering, Rows, mix};

/// An item of [`Slices`].
pub(crate) trait Hashed: Copy + Eq {
    fn hash(&self) -> u32;
}

/// Distinct slices, numbered in the order they came.
#[derive(Clone, Debug)]
pub(crate) struct Slices<T> {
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
    pub(crate) fn intern(&mut self, slice: &[T]) -> (u32, bool) {
        let hash = slice.iter().fold(1, |hash, item| mix(hash, item.hash()));
        let (number, is_new) = self.numbering.number(hash, |known| self.rows[known] == *slice);
        if is_new {
            self.rows.push(slice);
        }
        (number, is_new)
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// The bytes in use, allowing for vectors that have just doubled.
    pub(crate) fn memory(&self) -> usize {
        2 * size_of::<T>() * self.rows.total() + 40 * self.len()
    }
}

impl<T> Index<u32> for Slices<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, number: u32) -> &[T] {
        &self.rows[number]
    }
}
