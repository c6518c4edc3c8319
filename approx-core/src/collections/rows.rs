//! A list of lists, in two allocations.

use alloc::{vec, vec::Vec};
use core::{marker::PhantomData, ops::Index};

/// A row of items for each `Id`. The rows lie one after another, so only the last one can be added.
#[derive(Clone, Debug)]
pub(crate) struct Rows<T, Id = u32> {
    items: Vec<T>,
    /// Where each row starts, and then where the last one ends.
    starts: Vec<u32>,
    id: PhantomData<Id>,
}

impl<T, Id> Default for Rows<T, Id> {
    fn default() -> Self {
        Self { items: vec![], starts: vec![0], id: PhantomData }
    }
}

impl<T: Copy, Id: Copy> Rows<T, Id>
where
    u32: From<Id>,
{
    /// Sorts `entries` into `len` rows by counting, which keeps their order within a row.
    pub(crate) fn gather(len: usize, entries: &[(Id, T)]) -> Self {
        let mut starts = vec![0; len + 1];
        let mut items = entries.first().map_or(vec![], |entry| vec![entry.1; entries.len()]);
        let (bounds, places) = (&mut starts[..], &mut items[..]);
        for &(row, _) in entries {
            bounds[u32::from(row) as usize] += 1;
        }
        for row in 0..len {
            bounds[row + 1] += bounds[row];
        }
        // Each bound is now the end of its row, and filling the row backwards moves it to the start.
        let mut rest = entries;
        while let [earlier @ .., (row, item)] = rest {
            let bound = &mut bounds[u32::from(*row) as usize];
            *bound -= 1;
            places[*bound as usize] = *item;
            rest = earlier;
        }
        Self { items, starts, id: PhantomData }
    }

    pub(crate) fn push<Item>(&mut self, row: impl IntoIterator<Item = Item>)
    where
        Vec<T>: Extend<Item>,
    {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many items all rows have together.
    pub(crate) fn total(&self) -> usize {
        self.items.len()
    }
}

impl<T, Id> Index<Id> for Rows<T, Id>
where
    u32: From<Id>,
{
    type Output = [T];

    #[inline(always)]
    fn index(&self, row: Id) -> &[T] {
        // Unoptimized, indexing a `Vec` is a chain of calls, and indexing a slice is not.
        let (row, starts) = (u32::from(row) as usize, self.starts.as_slice());
        &self.items.as_slice()[starts[row] as usize..starts[row + 1] as usize]
    }
}
