//! Remembering where attempts have been, so that later ones need not follow them.
//!
//! In `"\"\"\"\"…`, a JSON string starts at every quote and never ends, so trying each start to its
//! end takes quadratic time. But the second attempt is soon in the state that the first one had at the
//! same place, and from there must fare the same. Reps (1998) remembers every such pair of a place and a
//! state. Without a heap there is room only for a few *checkpoints*: the next multiple of 16 after the
//! current start, the next of 128, and so on. An attempt that joins an earlier one stops at the first
//! checkpoint that both have passed. Only when the start passes a checkpoint does an attempt have to go
//! as far as the next larger one, so each size of checkpoint costs a fixed number of passes.
//!
//! If the earlier attempt went on to a match, the search has gone on from the end of that, and never
//! comes to those checkpoints again. So whatever is remembered ahead of the start is a failure.

/// Checkpoints are multiples of `1 << FINEST`, and each level is `1 << STEP` times as coarse.
const FINEST: u32 = 4;
const STEP: u32 = 3;

const IS_LARGE: bool = cfg!(target_pointer_width = "64");
const LEVELS: usize = if IS_LARGE { 8 } else { 6 };

/// The bytes for what is known at one checkpoint.
const ROOM: usize = if IS_LARGE { 1024 } else { 96 };

/// All that decides how an attempt goes on from a checkpoint, as a few strings of bytes.
pub(super) type Key<'k> = [&'k [u8]; 3];

#[derive(Clone)]
pub(super) struct Failures([Checkpoint; LEVELS]);

#[derive(Clone, Copy)]
struct Checkpoint {
    offset: usize,
    /// Keys, each after its length in two bytes; or a bit for each state.
    keys: [u8; ROOM],
    used: usize,
}

impl Failures {
    pub(super) const fn new() -> Self {
        Self([Checkpoint { offset: 0, keys: [0; ROOM], used: 0 }; LEVELS])
    }

    /// The first checkpoint for an attempt from `start`.
    pub(super) fn first_after(start: usize) -> usize {
        multiple_after(start, 0)
    }

    /// The checkpoint that an attempt comes to after `checkpoint`.
    pub(super) fn next_after(checkpoint: usize) -> usize {
        match level(checkpoint) + 1 {
            LEVELS => usize::MAX,
            coarser => multiple_after(checkpoint, coarser),
        }
    }

    /// Whether [`Self::repeats_state`] has room for a table of this many states.
    pub(super) fn has_a_bit_for(states: u32) -> bool {
        states as usize <= 8 * ROOM
    }

    /// [`Self::repeats`] for attempts whose key is only their state. It never runs out of room.
    pub(super) fn repeats_state(&mut self, checkpoint: usize, state: u32) -> bool {
        let known = &mut self.0[level(checkpoint)];
        if known.offset != checkpoint {
            known.keys[..known.used].fill(0);
            (known.offset, known.used) = (checkpoint, 0);
        }
        let (index, bit) = (state as usize / 8 % ROOM, 1 << (state % 8));
        let is_known = known.keys[index] & bit != 0;
        known.keys[index] |= bit;
        known.used = known.used.max(index + 1);
        is_known
    }

    /// Whether an earlier attempt had `key` at `checkpoint`. If not, this one is remembered.
    pub(super) fn repeats(&mut self, checkpoint: usize, key: Key<'_>) -> bool {
        let known = &mut self.0[level(checkpoint)];
        let len: usize = key.iter().map(|part| part.len()).sum();
        if known.offset != checkpoint {
            (known.offset, known.used) = (checkpoint, 0);
        }
        let mut rest = &known.keys[..known.used];
        while let Some((&prefix, after)) = rest.split_first_chunk() {
            let (other, after) = after.split_at(u16::from_le_bytes(prefix).into());
            if key.iter().try_fold(other, |other, part| other.strip_prefix(*part)) == Some(&[]) {
                return true;
            }
            rest = after;
        }
        if 2 + len <= ROOM {
            // When it is full, it is the latest attempts that the next ones are likely to join.
            known.used = if known.used + 2 + len <= ROOM { known.used } else { 0 };
            for part in [&(len as u16).to_le_bytes()[..]].iter().chain(&key) {
                known.keys[known.used..][..part.len()].copy_from_slice(part);
                known.used += part.len();
            }
        }
        false
    }
}

fn level(checkpoint: usize) -> usize {
    ((checkpoint.trailing_zeros().saturating_sub(FINEST) / STEP) as usize).min(LEVELS - 1)
}

fn multiple_after(offset: usize, level: usize) -> usize {
    let mask = 1usize.unbounded_shl(FINEST + STEP * level as u32).wrapping_sub(1);
    (offset | mask).saturating_add(1)
}
