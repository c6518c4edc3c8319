//! The kernels for x86-64, each handed out only if the processor has what it needs.

#![allow(unsafe_code)]

mod lanes;
mod rounds;
mod shuffle;
mod skip;

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use super::{
    super::{State, columns::Columns},
    Kernel, shift,
};

/// Whether the processor has all these features: by asking it, or without `std` by the target.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has = $(std::arch::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $feature),*));
        has
    }};
}

/// `$function` as a [`Kernel`], if the processor has the features that it is compiled for.
macro_rules! kernel {
    ($function:path, $($feature:tt),*) => {
        has!($($feature),*).then_some::<Kernel>(|columns, state, input| {
            // SAFETY: this closure gets out only if the processor has the features.
            unsafe { $function(columns, state, input) }
        })
    };
}

/// Without BMI2, a shift by a register takes Intel processors three operations.
pub(super) fn shift() -> Kernel {
    #[target_feature(enable = "bmi2")]
    fn with_bmi2(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
        shift::run(columns, state, input)
    }
    kernel!(with_bmi2, "bmi2").unwrap_or(shift::run)
}

pub(super) fn narrow_shuffle(columns: &Columns<'_>) -> Option<Kernel> {
    if shuffle::fits::<16>(columns) { kernel!(shuffle::with_ssse3, "ssse3") } else { None }
}

pub(super) fn wide_shuffle(columns: &Columns<'_>) -> Option<Kernel> {
    if shuffle::fits::<64>(columns) { kernel!(shuffle::with_vbmi, "avx512vbmi") } else { None }
}

/// The wide shuffle with arrays for vectors, which tests can run on any processor.
#[cfg(test)]
pub(super) fn emulated_wide_shuffle(columns: &Columns<'_>) -> Option<Kernel> {
    shuffle::fits::<64>(columns).then_some(shuffle::emulated)
}

pub(super) fn skipping() -> Option<Kernel> {
    kernel!(skip::run, "avx2", "bmi1")
}

pub(super) fn pushdown() -> Option<super::pushdown::Kernel> {
    has!("avx2", "bmi1").then_some(|columns, stack, walker, input| {
        // SAFETY: this closure gets out only if the processor has the features.
        unsafe { lanes::run(columns, stack, walker, input) }
    })
}

/// What is left of `input` after some bytes that leave `state` as it is.
pub(super) fn skip<'a>(columns: &Columns<'_>, state: State, input: &'a [u8]) -> &'a [u8] {
    match columns.loop_set(state) {
        // SAFETY: the processor has the features.
        Some(set) if has!("avx2", "bmi1") => unsafe { skip::past(set, input) },
        _ => input,
    }
}

/// Starts to bring `byte` into the cache.
#[inline(always)]
pub(super) fn prefetch(byte: &u8) {
    // SAFETY: this module is compiled only for targets with SSE, and a prefetch cannot fault.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(core::ptr::from_ref(byte).cast()) }
}
