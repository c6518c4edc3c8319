//! Lazy matchers that threads borrow in turn, so that none has to keep its own.

#[cfg(feature = "std")]
use std::{
    boxed::Box,
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
    vec::Vec,
};

use super::LazyRecognizer;

/// Threads are spread over this many lists, so that they seldom wait for the same lock.
#[cfg(feature = "std")]
const SHELVES: usize = 8;

/// The matchers of one program that are not in use. Without `std` there is no lock, so none is kept.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct EnginePool {
    #[cfg(feature = "std")]
    shelves: [Shelf; SHELVES],
}

/// A `None` remembers that the matcher could not be built. Each shelf has a cache line to itself.
#[cfg(feature = "std")]
#[derive(Debug, Default)]
#[repr(align(64))]
struct Shelf(Mutex<Vec<Option<Box<LazyRecognizer>>>>);

impl EnginePool {
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "std")]
            shelves: [const { Shelf(Mutex::new(Vec::new())) }; SHELVES],
        }
    }

    /// Lends `work` an idle matcher, or else the one that `build` makes. No lock is held meanwhile.
    #[cfg(feature = "std")]
    pub fn lend<T>(
        &self,
        build: impl FnOnce() -> Option<LazyRecognizer>,
        work: impl FnOnce(&mut LazyRecognizer) -> T,
    ) -> Option<T> {
        let idle = self.shelf().pop();
        let mut matcher = idle.unwrap_or_else(|| build().map(Box::new));
        let result = matcher.as_deref_mut().map(work);
        self.shelf().push(matcher);
        result
    }

    #[cfg(not(feature = "std"))]
    pub fn lend<T>(
        &self,
        build: impl FnOnce() -> Option<LazyRecognizer>,
        work: impl FnOnce(&mut LazyRecognizer) -> T,
    ) -> Option<T> {
        build().as_mut().map(work)
    }

    #[cfg(feature = "std")]
    fn shelf(&self) -> MutexGuard<'_, Vec<Option<Box<LazyRecognizer>>>> {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        std::thread_local! {
            static SHELF: usize = THREADS.fetch_add(1, Ordering::Relaxed) % SHELVES;
        }
        let shelf = &self.shelves[SHELF.with(|shelf| *shelf)];
        shelf.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A clone starts empty, since the matchers hold nothing but what they have learned.
impl Clone for EnginePool {
    fn clone(&self) -> Self {
        Self::new()
    }
}
