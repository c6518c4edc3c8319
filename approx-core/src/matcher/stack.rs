//! The states that work the stack.
//!
//! A table with a stack has *action states*, which read no letter. With `s = "(" s ")" | "x"`, the
//! letter `(` leads to a state that pushes a symbol for where it was, and goes on to the inside of
//! the brackets. The letter `)` leads to a state that pops that symbol, and goes where it says.
//!
//! Action states come right after the dead state, so one comparison tells a loop whether a step
//! needs anything more.

use super::{
    State,
    format::{Header, LOSE, POP, Tag},
    ints::Ints,
    ring::Ring,
};

#[derive(Clone, Copy)]
pub(crate) struct Stack<'a> {
    /// The `n` of `stack:n`.
    pub(crate) levels: u32,
    /// Symbols run from 1 to this.
    pub(crate) symbols: u32,
    /// The first state that is neither dead nor an action.
    pub(crate) first_reading: State,
    /// For each action, [`POP`], [`LOSE`], or one more than the symbol that it pushes.
    pub(crate) kinds: Ints<'a>,
    /// For each action the next state or, if it pops, where its row of `returns` starts.
    pub(crate) nexts: Ints<'a>,
    /// For each pop, where a forgotten symbol leads, and then where each symbol does.
    pub(crate) returns: Ints<'a>,
}

impl<'a> Stack<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn of(header: &Header, bytes: &'a [u8]) -> Option<Self> {
        let limits = header.section(bytes, Tag::StackLimits);
        if limits.bytes.is_empty() {
            return None;
        }
        let kinds = header.section(bytes, Tag::ActionKinds);
        Some(Self {
            levels: limits.get_inlined(0),
            symbols: limits.get_inlined(1),
            first_reading: kinds.len().wrapping_add(1),
            kinds,
            nexts: header.section(bytes, Tag::ActionNexts),
            returns: header.section(bytes, Tag::Returns),
        })
    }

    /// The fewest bits that hold a symbol.
    #[inline(always)]
    pub(crate) const fn width(&self) -> u32 {
        u32::BITS - self.symbols.leading_zeros()
    }

    #[inline(always)]
    pub(super) const fn is_action(&self, state: State) -> bool {
        state.wrapping_sub(1) < self.first_reading - 1
    }

    /// Takes the actions from `state` on, and returns the first state that is none. Sets `has_lost`
    /// if one of them drops a possibility.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn follow(
        &self,
        mut state: State,
        ring: &mut Ring<'_>,
        has_lost: &mut bool,
    ) -> State {
        while self.is_action(state) {
            let next = self.nexts.get_inlined(state - 1);
            state = match self.kinds.get_inlined(state - 1) {
                POP => self.returns.get_inlined(next.wrapping_add(ring.pop())),
                LOSE => {
                    *has_lost = true;
                    next
                }
                kind => {
                    ring.push(kind - 1);
                    next
                }
            };
        }
        state
    }
}
