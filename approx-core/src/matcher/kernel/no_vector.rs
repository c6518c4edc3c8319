//! Stands in for the vector kernels where there are none.

use super::{
    super::{State, columns::Columns},
    Kernel, pushdown, shift,
};

pub(super) fn shift() -> Kernel {
    shift::run
}

pub(super) fn narrow_shuffle(_: &Columns<'_>) -> Option<Kernel> {
    None
}

pub(super) fn wide_shuffle(_: &Columns<'_>) -> Option<Kernel> {
    None
}

pub(super) fn skipping() -> Option<Kernel> {
    None
}

pub(super) fn pushdown() -> Option<pushdown::Kernel> {
    None
}

pub(super) fn skip<'a>(_: &Columns<'_>, _: State, input: &'a [u8]) -> &'a [u8] {
    input
}

#[inline(always)]
pub(super) fn prefetch(byte: &u8) {
    core::hint::black_box(*byte);
}

#[cfg(test)]
pub(super) use self::wide_shuffle as emulated_wide_shuffle;
