//! Several inputs at once: while one waits for its load, the others step.
//!
//! Inputs are sorted by length, so that those of a group end nearly together and one loop, whose
//! end is mispredicted once, serves them all.

use super::{
    super::{State, columns::Columns},
    BATCH,
    grid::{DEAD_OFFSET, Grid, Offset},
    speculate, vector,
};

const LANES: usize = 4;

/// Lanes are checked for death after at most this many bytes.
const STRETCH: usize = 128;

pub(super) fn run<const WIDTH: usize>(
    grid: Grid<'_, WIDTH>,
    columns: &Columns<'_>,
    start: State,
    inputs: &[&[u8]],
    ends: &mut [State],
) {
    let mut order = [0; BATCH];
    let order = &mut order[..inputs.len()];
    sort_by_length(inputs, order);
    // A long input is quicker alone, with lanes of its own.
    let short = order.partition_point(|&index| inputs[index as usize].len() < speculate::MIN_LEN);
    let (grouped, alone) = order.split_at(short - short % LANES);

    // The processor cannot foresee the sorted order, so it is told a few groups ahead.
    let fetch = |&index: &u8| {
        let input = inputs[index as usize];
        if let (Some(first), Some(last)) = (input.first(), input.last()) {
            vector::prefetch(first);
            vector::prefetch(last);
        }
    };
    let mut upcoming = grouped.iter();
    upcoming.by_ref().take(4 * LANES).for_each(fetch);
    for group in grouped.as_chunks::<LANES>().0 {
        upcoming.by_ref().take(LANES).for_each(fetch);
        let indices = group.map(usize::from);
        let mut rests = indices.map(|index| inputs[index]);
        let mut lanes = [grid.offset(start); LANES];
        loop {
            let stretch = rests[0].len().min(STRETCH);
            lanes = step_together(grid, lanes, &mut rests, stretch);
            if stretch < STRETCH || lanes.iter().filter(|&&at| at != DEAD_OFFSET).count() < 2 {
                break;
            }
        }
        for ((&index, at), rest) in indices.iter().zip(lanes).zip(rests) {
            ends[index] = match rest.len() {
                ..STRETCH => grid.state(grid.steps(at, rest)),
                _ => super::run(columns, grid.state(at), rest),
            };
        }
    }
    for index in alone.iter().map(|&index| index as usize) {
        ends[index] = super::run(columns, start, inputs[index]);
    }
}

/// Fills `order` with the indices of `inputs`, shortest first. A counting sort places the short ones.
fn sort_by_length(inputs: &[&[u8]], order: &mut [u8]) {
    const LONG: usize = 127;
    const { assert!(BATCH <= u8::MAX as usize) };
    let mut places = [0u8; LONG + 1];
    inputs.iter().for_each(|input| places[input.len().min(LONG)] += 1);
    let mut total = 0;
    for place in &mut places {
        (*place, total) = (total, total + *place);
    }
    let first_long = places[LONG] as usize;
    for (index, input) in (0..).zip(inputs) {
        let place = &mut places[input.len().min(LONG)];
        order[*place as usize] = index;
        *place += 1;
    }
    order[first_long..].sort_unstable_by_key(|&index| inputs[index as usize].len());
}

/// Takes `len` bytes off each of `rests`. It is not inlined, because it needs every register.
#[inline(never)]
fn step_together<const WIDTH: usize>(
    grid: Grid<'_, WIDTH>,
    [mut a, mut b, mut c, mut d]: [Offset; LANES],
    rests: &mut [&[u8]; LANES],
    len: usize,
) -> [Offset; LANES] {
    let [w, x, y, z] = [&rests[0][..len], &rests[1][..len], &rests[2][..len], &rests[3][..len]];
    rests.iter_mut().for_each(|rest| *rest = &rest[len..]);
    for index in 0..len {
        (a, b) = (grid.lane_step(a, w[index]), grid.lane_step(b, x[index]));
        (c, d) = (grid.lane_step(c, y[index]), grid.lane_step(d, z[index]));
    }
    [a, b, c, d]
}
