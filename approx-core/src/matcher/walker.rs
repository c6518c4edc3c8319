//! One input on its way through a table, a letter at a time.
//!
//! These steps define what a table means. Every other way of matching must agree with them.

use super::{
    DEAD, Guarantee, State,
    format::MAX_LEVELS,
    letters::{Found, Reader},
    ring::Ring,
    verdict::Outcome,
    view::View,
};

/// All that is remembered of the letters so far.
///
/// Each method is given the table, and none keeps it. That lets the compiler see that a generated
/// table is a constant, and leave out the code for everything that the table does not use.
pub(crate) struct Walker<'m> {
    /// It is never an action state, since each step takes the actions that it leads to.
    pub(crate) state: State,
    /// Whether the table or the lexer has stopped following one way to read the input. After that,
    /// nothing is rejected for certain.
    pub(crate) has_lost: bool,
    /// Whether the input has something that is no letter of the grammar.
    pub(crate) is_foreign: bool,
    /// How many letters there were, if the table cares. It stops at its maximum.
    pub(crate) count: u32,
    pub(crate) ring: Ring<'m>,
}

impl<'m> Walker<'m> {
    /// A walker at the start of an input, with an empty `ring`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new(table: &View<'_>, ring: Ring<'m>) -> Self {
        let mut walker = Self { state: DEAD, has_lost: false, is_foreign: false, count: 0, ring };
        walker.enter(table, table.states.start);
        walker
    }

    /// Goes to `state`, and on through any actions on the stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn enter(&mut self, table: &View<'_>, state: State) {
        self.state = match &table.stack {
            Some(stack) => stack.follow(state, &mut self.ring, &mut self.has_lost),
            None => state,
        };
    }

    #[inline(always)]
    pub(crate) const fn step(&mut self, table: &View<'_>, letter: u32) {
        self.count(table, 1);
        self.enter(table, table.transitions.next(self.state, letter));
    }

    #[inline(always)]
    pub(crate) const fn count(&mut self, table: &View<'_>, letters: usize) {
        if table.max_letters.is_some() {
            let letters = if letters as u64 > u32::MAX as u64 { u32::MAX } else { letters as u32 };
            self.count = self.count.saturating_add(letters);
        }
    }

    /// Takes what the input layer found, and tells whether more input can change the outcome.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn take(&mut self, table: &View<'_>, found: Found) -> bool {
        match found {
            Found::Letter(letter) => self.step(table, letter),
            Found::Unknown => (self.state, self.is_foreign) = (DEAD, true),
            Found::Undecided => (self.state, self.has_lost) = (DEAD, true),
        }
        !self.is_settled(table)
    }

    /// Takes the word or token that `reader` still has under way, at the end of the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(&mut self, table: &View<'_>, reader: &mut Reader) {
        if !self.is_settled(table) {
            reader.finish(&table.letters, |lexeme| self.take(table, lexeme.found));
        }
    }

    /// Whether no more input can change the outcome. After a subset has given up, a word that the
    /// grammar does not have can still turn its Maybe into a No.
    #[inline(always)]
    pub(crate) const fn is_settled(&self, table: &View<'_>) -> bool {
        let watches_for_foreign =
            matches!(table.guarantee, Guarantee::Subset) && !table.letters.are_bytes();
        self.state == DEAD && (self.has_lost || self.is_foreign || !watches_for_foreign)
    }

    /// Whether `letter` may come next.
    #[inline(always)]
    pub(crate) const fn allows(&self, table: &View<'_>, letter: u32) -> bool {
        table.transitions.next(self.state, letter) != DEAD || self.accepts_anything(table)
    }

    /// Whether the automaton accepts the input so far, or some continuation of it.
    #[inline(always)]
    pub(crate) const fn is_live(&self, table: &View<'_>) -> bool {
        self.state != DEAD || self.accepts_anything(table)
    }

    /// Whether a loss has made every continuation at least a Maybe, which counts as accepted.
    #[inline(always)]
    pub(crate) const fn accepts_anything(&self, table: &View<'_>) -> bool {
        self.has_lost && !self.is_foreign && table.guarantee.accepts(Outcome::Doubtful)
    }

    /// What holds if the input ends here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn outcome(&self, table: &View<'_>) -> Outcome {
        let is_too_long = matches!(table.max_letters, Some(max) if self.count > max);
        match table.states.outcome(self.state) {
            _ if self.is_foreign => Outcome::Foreign,
            Outcome::Accepted if is_too_long => Outcome::Doubtful,
            Outcome::Rejected if self.has_lost => Outcome::Doubtful,
            outcome => outcome,
        }
    }

    #[inline(always)]
    pub(crate) const fn accepts(&self, table: &View<'_>) -> bool {
        table.guarantee.accepts(self.outcome(table))
    }
}

/// The most bytes that a stack of `levels` takes. A symbol fits in two.
pub(crate) const fn ring_bytes(levels: u32) -> usize {
    2 * levels as usize
}

pub(crate) const MAX_RING_BYTES: usize = ring_bytes(MAX_LEVELS);

impl View<'_> {
    /// Gives `run` a walker at the start of an input, with room for the whole stack.
    ///
    /// For a generated table the size is a constant, so only one of the arrays exists. A large one
    /// gets a frame of its own, so that other tables do not pay for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn with_walker<T>(&self, run: impl FnOnce(&mut Walker<'_>) -> T) -> T {
        self.with_walker_within::<MAX_RING_BYTES, T>(run)
    }

    /// [`Self::with_walker`] for a stack that may take up to `MOST` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn with_walker_within<const MOST: usize, T>(
        &self,
        run: impl FnOnce(&mut Walker<'_>) -> T,
    ) -> T {
        #[inline(never)]
        fn with_bytes<const LEN: usize, T>(
            table: &View<'_>,
            run: impl FnOnce(&mut Walker<'_>) -> T,
        ) -> T {
            let (width, levels) = table.ring_size();
            run(&mut Walker::new(table, Ring::new(&mut [0; LEN], width, levels)))
        }

        let (width, levels) = self.ring_size();
        let (mut tiny, mut small);
        let memory: &mut [u8] = match (width * levels).div_ceil(8) {
            0 => &mut [],
            1..=16 => {
                tiny = [0; 16];
                &mut tiny
            }
            17..=256 => {
                small = [0; 256];
                &mut small
            }
            257..=1024 => return with_bytes::<1024, T>(self, run),
            _ => return with_bytes::<MOST, T>(self, run),
        };
        run(&mut Walker::new(self, Ring::new(memory, width, levels)))
    }

    /// A walker for a `const fn`, which cannot call a closure. Only a stack fills `memory`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn const_walker<'m>(
        &self,
        memory: &'m mut Option<[u8; MAX_RING_BYTES]>,
    ) -> Walker<'m> {
        let (width, levels) = self.ring_size();
        if levels > 0 {
            *memory = Some([0; MAX_RING_BYTES]);
        }
        let memory: &mut [u8] = if let Some(bytes) = memory { bytes } else { &mut [] };
        Walker::new(self, Ring::new(memory, width, levels))
    }
}
