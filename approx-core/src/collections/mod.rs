//! The few collections that the compiler and the engines need and `alloc` lacks, and a sort.
//!
//! Macros and build scripts run this code unoptimized, where only `inline(always)` removes a call.

#[cfg(feature = "compiler")]
mod interner;
mod numbering;
mod rows;
mod slices;
#[cfg(feature = "compiler")]
mod sort;

#[cfg(feature = "compiler")]
pub(crate) use interner::Interner;
pub(crate) use numbering::{Numbering, mix};
pub(crate) use rows::Rows;
pub(crate) use slices::{Hashed, Slices};
#[cfg(feature = "compiler")]
pub(crate) use sort::SharedSort;
