//! Columns as vectors. A column maps every state to its next one, so a shuffle composes two.
//!
//! Eight columns are composed as a tree before they meet the state. That takes no more shuffles
//! than a chain would, but only one in eight has to wait for the state.

use core::arch::x86_64::{
    _mm_cvtsi128_si32, _mm_loadu_si128, _mm_set1_epi8, _mm_shuffle_epi8, _mm512_castsi512_si128,
    _mm512_loadu_si512, _mm512_permutexvar_epi8, _mm512_set1_epi8,
};

use super::super::{
    super::{DEAD, State, columns::Columns},
    grid::Grid,
};

/// Whether a column fits in a vector of `LEN` bytes.
pub(super) fn fits<const LEN: usize>(columns: &Columns<'_>) -> bool {
    columns.targets.width == 1 && columns.height as usize <= LEN
}

#[target_feature(enable = "ssse3")]
pub(super) fn with_ssse3(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    // SAFETY: a column is 16 readable bytes, and the load needs no alignment.
    let load = |column: &[u8; 16]| unsafe { _mm_loadu_si128(column.as_ptr().cast()) };
    let then = |first, second| _mm_shuffle_epi8(second, first);
    let first = |vector| _mm_cvtsi128_si32(vector) as u8;
    run(columns, _mm_set1_epi8(state as i8), input, load, then, first)
}

#[target_feature(enable = "avx512vbmi")]
pub(super) fn with_vbmi(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    // SAFETY: a column is 64 readable bytes, and the load needs no alignment.
    let load = |column: &[u8; 64]| unsafe { _mm512_loadu_si512(column.as_ptr().cast()) };
    let then = |first, second| _mm512_permutexvar_epi8(first, second);
    let first = |vector| _mm_cvtsi128_si32(_mm512_castsi512_si128(vector)) as u8;
    run(columns, _mm512_set1_epi8(state as i8), input, load, then, first)
}

#[cfg(test)]
pub(super) fn emulated(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    let then = |first: [u8; 64], second: [u8; 64]| first.map(|index| second[index as usize % 64]);
    run(columns, [state as u8; 64], input, |column| *column, then, |vector| vector[0])
}

/// `then(a, b)` must have `b[a[i]]` at each `i`. A vector that is longer than a column also holds
/// the start of the next one, but no state selects that.
#[inline(always)]
fn run<const LEN: usize, Vector: Copy>(
    columns: &Columns<'_>,
    mut state: Vector,
    input: &[u8],
    load: impl Fn(&[u8; LEN]) -> Vector,
    then: impl Fn(Vector, Vector) -> Vector,
    first: impl Fn(Vector) -> u8,
) -> State {
    let grid = Grid::<1>::new(columns);
    let (blocks, rest) = input.as_chunks();
    for &[a, b, c, d, e, f, g, h] in blocks {
        let front = then(
            then(load(grid.head(a)), load(grid.head(b))),
            then(load(grid.head(c)), load(grid.head(d))),
        );
        let back = then(
            then(load(grid.head(e)), load(grid.head(f))),
            then(load(grid.head(g)), load(grid.head(h))),
        );
        state = then(state, then(front, back));
        if State::from(first(state)) == DEAD {
            return DEAD;
        }
    }
    grid.state(grid.steps(first(state).into(), rest))
}
