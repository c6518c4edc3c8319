//! The record from which a derivation is rebuilt.
//!
//! Recognizing needs only the items of the current position. To tell afterwards how the input was
//! derived, each item also gets a *trail*: the step that made it, with the trails of the items that
//! the step began from. For `s = "a" t; t = "b";` and the input `ab`, the finished `s` has the trail
//! `Return(Read(Begin(s)), Read(Begin(t)))`.

use alloc::{vec, vec::Vec};

/// How an item came to be: an index into [`Trails`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trail(pub(super) u32);

impl Trail {
    /// What every item has while no derivation is wanted.
    pub(super) const NONE: Self = Self(u32::MAX);
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Link {
    /// A subautomaton was called.
    Begin(u32),
    /// After the trail, a letter was read.
    Read(Trail),
    /// After the trail, a subautomaton derived the empty string.
    Skip(Trail, u32),
    /// After the first trail, the second was called and ended.
    Return(Trail, Trail),
    /// After the first trail, the second was called, and it will end when its own callee does.
    Tail(Trail, Trail),
}

/// Every link so far, or nothing while no derivation is wanted.
#[derive(Clone, Debug, Default)]
pub(super) struct Trails(Option<Vec<Link>>);

impl Trails {
    pub(super) fn recording() -> Self {
        Self(Some(vec![]))
    }

    pub(super) fn is_recording(&self) -> bool {
        self.0.is_some()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, link: Link) -> Trail {
        let Some(links) = &mut self.0 else { return Trail::NONE };
        links.push(link);
        Trail(links.len() as u32 - 1)
    }

    pub(super) fn links(&self) -> &[Link] {
        self.0.as_deref().unwrap_or_default()
    }

    pub(super) fn memory(&self) -> usize {
        2 * size_of_val(self.links())
    }
}
