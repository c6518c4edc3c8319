//! One input on its way through a table, a letter at a time.
//!
//! These steps define what a table means. Every other way of matching must agree with them.

use super::{
    DEAD, Guarantee, State,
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
    /// Never an action state.
    pub(crate) state: State,
    /// Whether a possibility was dropped, after which nothing is rejected for certain.
    pub(crate) has_lost: bool,
    /// Whether the input has something that is no letter of the grammar.
    pub(crate) is_foreign: bool,
    /// How many letters there were, if the table cares. It stops at its maximum.
    pub(crate) count: u32,
    pub(crate) ring: Ring<'m>,
}

impl<'m> Walker<'m> {
    /// A walker at the start of an input, with an empty `ring`.
    #[inline(always)]
    pub(crate) const fn new(table: &View<'_>, ring: Ring<'m>) -> Self {
        let mut walker = Self { state: DEAD, has_lost: false, is_foreign: false, count: 0, ring };
        walker.enter(table, table.states.start);
        walker
    }

    #[inline(always)]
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
    #[inline(always)]
    pub(crate) const fn take(&mut self, table: &View<'_>, found: Found) -> bool {
        match found {
            Found::Letter(letter) => self.step(table, letter),
            Found::Unknown => (self.state, self.is_foreign) = (DEAD, true),
            Found::Undecided => (self.state, self.has_lost) = (DEAD, true),
        }
        !self.is_settled(table)
    }

    /// Takes the word or token that `reader` still has under way, at the end of the input.
    #[inline(always)]
    pub(crate) fn finish(&mut self, table: &View<'_>, reader: &mut Reader) {
        if !self.is_settled(table) {
            reader.finish(&table.letters, |lexeme| self.take(table, lexeme.found));
        }
    }

    /// Whether no more input can change the outcome. After a subset has given up, a word that the
    /// grammar does not have can still turn its Maybe into a No.
    #[inline(always)]
    pub(crate) const fn is_settled(&self, table: &View<'_>) -> bool {
        let looks_on = matches!(table.guarantee, Guarantee::Subset) && !table.letters.are_bytes();
        self.state == DEAD && (self.has_lost || self.is_foreign || !looks_on)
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

    #[inline(always)]
    pub(crate) const fn accepts_anything(&self, table: &View<'_>) -> bool {
        self.has_lost && !self.is_foreign && table.guarantee.accepts(Outcome::Doubtful)
    }

    /// What holds if the input ends here.
    #[inline(always)]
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

/// Evaluates `$body` with `$walker` at the start of an input, with room for the whole stack of
/// `$table`. A closure would not do, since a `const fn` cannot call one.
///
/// For a generated table the size is a constant, so only one of the arrays exists.
macro_rules! with_walker {
    ($walker:ident = $table:expr => $body:expr) => {{
        let (mut tiny, mut small, mut medium, mut large);
        let (width, levels) = $table.ring_size();
        let memory: &mut [u8] = match (width * levels).div_ceil(8) {
            0 => &mut [],
            1..=16 => {
                tiny = [0; 16];
                &mut tiny
            }
            17..=128 => {
                small = [0; 128];
                &mut small
            }
            129..=1024 => {
                medium = [0; 1024];
                &mut medium
            }
            _ => {
                large = [0; 8192];
                &mut large
            }
        };
        let mut $walker = Walker::new($table, Ring::new(memory, width, levels));
        $body
    }};
}
pub(crate) use with_walker;
