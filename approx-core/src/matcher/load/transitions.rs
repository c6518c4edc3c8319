//! What must hold of the transitions, in each encoding.

use super::{
    super::{
        DEAD, State,
        columns::Columns,
        format::{DEAD_SLOT, LOOP_SLOT, MIN_COLUMN, SHIFTS, place_in_set},
        shapes::Shapes,
        sparse::Sparse,
        transitions::Transitions,
    },
    all_below, are_starts_of,
};

pub(super) fn are_valid(transitions: &Transitions<'_>, states: u32, letters: u32) -> bool {
    match transitions {
        Transitions::Columns(columns) => columns_are_valid(columns, letters),
        Transitions::Shapes(shapes) => dense_shapes_are_valid(shapes, states, letters),
        Transitions::Sparse(sparse) => sparse_shapes_are_valid(sparse, states, letters),
    }
}

fn columns_are_valid(columns: &Columns<'_>, letters: u32) -> bool {
    let Columns { starts, targets, height, .. } = *columns;
    let width = u32::from(targets.width);
    let column_is_valid = |start: u32| {
        let end = (start / width).checked_add(height.max(MIN_COLUMN));
        start.is_multiple_of(width)
            && end.is_some_and(|end| end <= targets.len())
            && targets.get(start / width + DEAD) == DEAD
    };
    starts.len() == letters
        && width.is_power_of_two()
        && starts.iter().all(column_is_valid)
        && targets.iter().all(|target| target.is_multiple_of(width) && target / width < height)
        && (0..height).all(|state| loop_set_agrees(columns, state))
        && (columns.shifts.is_empty() || shifts_agree(columns))
}

fn loop_set_agrees(columns: &Columns<'_>, state: State) -> bool {
    let Some(set) = columns.loop_set(state) else { return true };
    (0..=u8::MAX).all(|byte| {
        let (index, bit) = place_in_set(byte);
        set[index] & bit == 0 || columns.next(state, byte.into()) == state
    })
}

fn shifts_agree(columns: &Columns<'_>) -> bool {
    let Some(shifts) = SHIFTS.get(..columns.height as usize) else { return false };
    columns.shifts.len() == 256 * 8
        && (0..=u8::MAX).zip(columns.shifts.as_chunks().0).all(|(byte, &row)| {
            (0..).zip(shifts).all(|(state, &shift)| {
                let field = (i64::from_le_bytes(row) >> shift) as u8 & 63;
                shifts.get(columns.next(state, byte.into()) as usize) == Some(&field)
            })
        })
}

/// What holds of shapes whether their slots are dense or sparse.
fn shapes_are_valid(rows: &Shapes<'_>, states: u32) -> bool {
    let has_its_targets = |(state, shape)| {
        let (first, fanout) = (rows.place(state, shape, LOOP_SLOT + 1), rows.fanouts.get(shape));
        first.checked_add(fanout).is_some_and(|end| end <= rows.targets.len())
    };
    rows.shapes.len() == states
        && rows.fanouts.len() == rows.count()
        && rows.fanouts.get(rows.shapes.get(DEAD)) == 0
        && all_below(rows.shapes, rows.count())
        && all_below(rows.targets, states)
        && (0..).zip(rows.shapes.iter()).all(has_its_targets)
}

fn slot_is_valid(rows: &Shapes<'_>, shape: u32, index: u32) -> bool {
    rows.slots.get(index).saturating_sub(LOOP_SLOT) <= rows.fanouts.get(shape)
}

fn dense_shapes_are_valid(rows: &Shapes<'_>, states: u32, letters: u32) -> bool {
    shapes_are_valid(rows, states)
        && rows.classes.len() == letters
        && rows.slots.len().checked_div(rows.count()).is_some_and(|n| all_below(rows.classes, n))
        && (0..rows.slots.len())
            .zip((0..rows.count()).cycle())
            .all(|(index, shape)| slot_is_valid(rows, shape, index))
}

fn sparse_shapes_are_valid(sparse: &Sparse<'_>, states: u32, letters: u32) -> bool {
    let Sparse { rows, slot_starts, slot_classes } = sparse;
    let row_is_valid = |shape| {
        let row = slot_starts.get(shape)..slot_starts.get(shape + 1);
        row.clone().map(|index| slot_classes.get(index)).is_sorted_by(|a, b| a < b)
            && row.into_iter().all(|index| {
                rows.slots.get(index) != DEAD_SLOT && slot_is_valid(rows, shape, index)
            })
    };
    shapes_are_valid(rows, states)
        && rows.classes.len() == letters
        && slot_classes.len() == rows.slots.len()
        && slot_starts.len() == rows.count() + 1
        && are_starts_of(*slot_starts, rows.slots.len() as usize)
        && (0..rows.count()).all(row_is_valid)
}
