//! The methods of generated captures that need a heap.
