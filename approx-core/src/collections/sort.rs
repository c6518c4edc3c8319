//! One copy of the sorting code, for all types.
//!
//! The standard sort is compiled anew for each type and each key, and is large. Dozens of copies would
//! lengthen the first build of every crate that uses the macro. Here only positions are sorted, by one
//! copy, and the items are then swapped into place. That allocates, so inner loops use the standard sort.

use std::cmp::Ordering;

/// Stable sorts that add almost nothing to the time it takes to build this crate.
pub(crate) trait SharedSort<T> {
    fn sort_shared(&mut self)
    where
        T: Ord;

    fn sort_shared_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> SharedSort<T> for [T] {
    fn sort_shared(&mut self)
    where
        T: Ord,
    {
        apply(&swaps_that_sort(self.len(), &|a, b| self[a].cmp(&self[b])), self);
    }

    fn sort_shared_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        apply(&swaps_that_sort(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b]))), self);
    }
}

fn apply<T>(swaps: &[(usize, usize)], items: &mut [T]) {
    for &(a, b) in swaps {
        items.swap(a, b);
    }
}

/// The swaps that sort `len` items, which `compare` knows by their positions before the first swap.
fn swaps_that_sort(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    if (1..len).all(|at| compare(at - 1, at).is_le()) {
        return vec![];
    }
    // `sources[at]` is where the item stands that belongs at `at`.
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::with_capacity(len);
    for first in 0..len {
        // Each swap settles one position, and carries the item from `first` on around its cycle.
        let mut at = first;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == first {
                break;
            }
            swaps.push((at, source));
            at = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::SharedSort;

    #[test]
    fn the_order_is_that_of_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in (0..60).flat_map(|len| [len; 10]) {
            let mut ours: Vec<_> = (0..len).map(|_| (random.u8(..5), random.u8(..))).collect();
            let mut standard = ours.clone();
            ours.sort_shared_by_key(|pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
            ours.sort_shared();
            standard.sort();
            assert_eq!(ours, standard);
        }
    }
}
