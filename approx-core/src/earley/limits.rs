//! What one input may cost.

/// An input needs more memory or work than is allowed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exhausted;

pub(super) const DEFAULT_MAX_MEMORY: usize = 1 << 29;
pub(super) const DEFAULT_MAX_WORK: u64 = 200_000_000;
