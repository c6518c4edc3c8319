//! Captures for any grammar, at the price of a heap.
