//! The part of the DFA that inputs have visited.

use alloc::{vec, vec::Vec};

use crate::{
    collections::{Numbering, Slices, mix},
    earley::{
        program::{Class, Findings},
        stacks::Item,
    },
};

/// With more classes than this, rows would be long and nearly empty, so transitions are hashed.
const MAX_DENSE_CLASSES: usize = 512;

/// A frontier of the chart. The number is where its row starts, so that a step is one addition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct State(u32);

impl State {
    /// The empty frontier, which every cache begins with.
    pub(super) const DEAD: Self = Self(0);
}

/// The next state, and in the top bit whether `depth` overflows on the way there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Transition(u32);

impl Transition {
    const OVERFLOWS: u32 = 1 << 31;
    const UNKNOWN: Self = Self(u32::MAX);

    pub(super) fn new(to: State, overflows: bool) -> Self {
        Self(to.0 | if overflows { Self::OVERFLOWS } else { 0 })
    }

    pub(super) fn to(self) -> State {
        State(self.0 & !Self::OVERFLOWS)
    }

    pub(super) fn overflows(self) -> bool {
        self.0 & Self::OVERFLOWS != 0
    }

    /// Whether it is known, and leads to a live state without overflowing. That takes one comparison.
    #[inline(always)]
    fn is_plain(self) -> bool {
        self.0.wrapping_sub(1) < Self::OVERFLOWS - 1
    }
}

#[derive(Clone)]
pub(super) struct Cache {
    frontiers: Slices<Item>,
    /// For each state, what holds if the input ends there.
    endings: Vec<Option<Findings>>,
    /// A row for each state, or one for each of the `keys`.
    transitions: Vec<Transition>,
    /// The length of a row, or 1 if there are none.
    stride: u32,
    keys: Option<Keys>,
}

/// The pairs of a state and a class that have a transition.
#[derive(Clone, Default)]
struct Keys {
    pairs: Vec<(State, Class)>,
    numbering: Numbering,
}

impl Cache {
    pub(super) fn new(classes: usize) -> Self {
        let is_dense = classes <= MAX_DENSE_CLASSES;
        let mut cache = Self {
            frontiers: Slices::default(),
            endings: vec![],
            transitions: vec![],
            stride: if is_dense { classes as u32 } else { 1 },
            keys: (!is_dense).then(Keys::default),
        };
        cache.state(&mut vec![]);
        cache
    }

    /// The state for `frontier`, which is put in order first so that equal sets compare equal.
    pub(super) fn state(&mut self, frontier: &mut Vec<Item>) -> State {
        frontier.sort_unstable();
        frontier.dedup();
        let (number, is_new) = self.frontiers.intern(frontier);
        if is_new {
            self.endings.push(None);
            if self.keys.is_none() {
                let len = self.transitions.len() + self.stride as usize;
                self.transitions.resize(len, Transition::UNKNOWN);
            }
        }
        State(number * self.stride)
    }

    pub(super) fn frontier(&self, state: State) -> &[Item] {
        &self.frontiers[state.0 / self.stride]
    }

    pub(super) fn ending(&mut self, state: State) -> &mut Option<Findings> {
        &mut self.endings[(state.0 / self.stride) as usize]
    }

    #[inline(always)]
    pub(super) fn get(&mut self, state: State, class: Class) -> Option<Transition> {
        Some(*self.slot(state, class)).filter(|&known| known != Transition::UNKNOWN)
    }

    pub(super) fn set(&mut self, state: State, class: Class, transition: Transition) {
        *self.slot(state, class) = transition;
    }

    #[inline(always)]
    fn slot(&mut self, state: State, class: Class) -> &mut Transition {
        let Some(Keys { pairs, numbering }) = &mut self.keys else {
            return &mut self.transitions[(state.0 + class.0) as usize];
        };
        let hash = mix(mix(1, state.0), class.0);
        let (slot, is_new) = numbering.number(hash, |slot| pairs[slot as usize] == (state, class));
        if is_new {
            pairs.push((state, class));
            self.transitions.push(Transition::UNKNOWN);
        }
        &mut self.transitions[slot as usize]
    }

    /// Follows `bytes` for as long as their transitions are plain, and tells how many that was. The
    /// classes of bytes are always few enough for rows.
    #[inline]
    pub(super) fn run(&self, mut state: State, classes: &[Class], bytes: &[u8]) -> (State, usize) {
        let classes = &classes[..256];
        for (read, &byte) in bytes.iter().enumerate() {
            let next = self.transitions[state.0 as usize + classes[usize::from(byte)].0 as usize];
            if !next.is_plain() {
                return (state, read);
            }
            state = State(next.0);
        }
        (state, bytes.len())
    }

    /// The bytes in use, allowing for vectors that have just doubled.
    pub(super) fn memory(&self) -> usize {
        let keys = self.keys.as_ref().map_or(0, |keys| 48 * keys.pairs.len());
        self.frontiers.memory() + 2 * size_of_val(&self.transitions[..]) + keys
    }
}
