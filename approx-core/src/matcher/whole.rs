//! Matching an input that is all there.

use super::{
    DEAD, State,
    columns::Columns,
    kernel,
    letters::{Letters, Lexer},
    transitions::Transitions,
    verdict::Outcome,
    view::View,
    walker::Walker,
};

/// A microcontroller runs one instruction at a time, so the kernels for stacks and tokens would only
/// cost it flash.
const HAS_KERNELS: bool = !cfg!(target_os = "none");

impl View<'_> {
    /// The outcome of `input`, by the quickest means.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn outcome(&self, input: &[u8]) -> Outcome {
        if self.is_plain() {
            return self.states.outcome(self.run_plain(self.states.start, input));
        }
        // Choosing outside the closure keeps the kernels out of a small table's firmware, even where
        // the closure is not inlined.
        match (&self.letters, &self.transitions) {
            (Letters::Bytes, Transitions::Columns(_)) => self.with_walker(|walker| {
                self.run_bytes(walker, input);
                walker.outcome(self)
            }),
            (Letters::Tokens(lexer), Transitions::Columns(columns)) if HAS_KERNELS => self
                .with_walker(|walker| {
                    self.run_tokens(columns, lexer, walker, input);
                    walker.outcome(self)
                }),
            _ => self.with_walker(
                #[cfg_attr(not(debug_assertions), inline(always))]
                |walker| {
                    self.walk(walker, input);
                    walker.outcome(self)
                },
            ),
        }
    }

    /// The outcome of `input` by the plain loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn const_outcome(&self, input: &[u8]) -> Outcome {
        let mut memory = None;
        let mut walker = self.const_walker(&mut memory);
        self.walk(&mut walker, input);
        walker.outcome(self)
    }

    /// The plain loop, which defines what every kernel must compute.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn walk(&self, walker: &mut Walker<'_>, input: &[u8]) {
        let mut cut = self.letters.cut(input);
        while !walker.is_settled(self) {
            let Some(lexeme) = cut.next_lexeme() else { break };
            walker.take(self, lexeme.found);
        }
    }

    /// The state after `input`, for a table that [is plain](Self::is_plain).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run_plain(&self, mut state: State, mut input: &[u8]) -> State {
        if let Transitions::Columns(columns) = &self.transitions {
            return kernel::run(columns, state, input);
        }
        while let ([byte, rest @ ..], 1..) = (input, state) {
            (state, input) = (self.transitions.next(state, *byte as u32), rest);
        }
        state
    }

    /// Takes `input`, for a table whose letters are bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run_bytes(&self, walker: &mut Walker<'_>, mut input: &[u8]) {
        if self.stack.is_none() {
            walker.count(self, input.len());
            walker.state = self.run_plain(walker.state, input);
            return;
        }
        if let (Transitions::Columns(columns), Some(stack), true) =
            (&self.transitions, &self.stack, HAS_KERNELS)
        {
            walker.count(self, input.len());
            return kernel::pushdown::run(&{ *columns }, &{ *stack }, walker, input);
        }
        while let ([byte, rest @ ..], 1..) = (input, walker.state) {
            walker.step(self, *byte as u32);
            input = rest;
        }
    }

    /// [`Self::walk`] for tokens, with a kernel for all those after which the lexer need not go back.
    fn run_tokens(
        &self,
        columns: &Columns<'_>,
        lexer: &Lexer<'_>,
        walker: &mut Walker<'_>,
        input: &[u8],
    ) {
        let mut cut = self.letters.cut(input);
        while !walker.is_settled(self) {
            // After an attempt that failed far ahead, only the plain lexer is sure to stay linear.
            if cut.doomed == DEAD && walker.state != DEAD && cut.at < input.len() {
                cut.at += kernel::tokens::run(self, columns, lexer, walker, &input[cut.at..]);
            }
            match cut.next_lexeme() {
                Some(lexeme) if !walker.is_settled(self) => walker.take(self, lexeme.found),
                _ => break,
            };
        }
    }

    /// Where a rejected input first went wrong. A kernel first passes over the blocks that are fine.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn error_position(&self, input: &[u8]) -> Option<usize> {
        let mut state = self.states.start;
        let rest = self.pass_over_live(&mut state, input);
        self.with_walker(|walker| {
            if self.is_plain() {
                walker.state = state;
            }
            self.blame(walker, rest).map(|offset| input.len() - rest.len() + offset)
        })
    }

    /// Takes blocks off `input` that leave a plain table alive, where a kernel can do that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pass_over_live<'t>(&self, state: &mut State, input: &'t [u8]) -> &'t [u8] {
        let mut rest = input;
        if let (Transitions::Columns(columns), true) = (&self.transitions, self.is_plain()) {
            (*state, rest) = kernel::run_while_live(&{ *columns }, *state, input);
        }
        rest
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn const_error_position(&self, input: &[u8]) -> Option<usize> {
        self.blame(&mut self.const_walker(&mut None), input)
    }

    /// Takes `input` letter by letter, and tells where the automaton stops accepting any continuation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn blame(&self, walker: &mut Walker<'_>, input: &[u8]) -> Option<usize> {
        if !walker.is_live(self) {
            return Some(0);
        }
        let mut cut = self.letters.cut(input);
        while walker.state != DEAD {
            let Some(lexeme) = cut.next_lexeme() else { break };
            walker.take(self, lexeme.found);
            if !walker.is_live(self) {
                return Some(lexeme.start);
            }
        }
        if walker.accepts(self) { None } else { Some(input.len()) }
    }

    /// Where the last letter ends after which the automaton accepts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        self.with_walker(|walker| {
            let mut longest = walker.accepts(self).then_some(0);
            for lexeme in self.letters.cut(input) {
                if walker.state == DEAD {
                    break;
                }
                walker.take(self, lexeme.found);
                if walker.accepts(self) {
                    longest = Some(lexeme.end);
                }
            }
            // Once it cannot tell, the automaton accepts whatever follows.
            if walker.accepts_anything(self) { Some(input.len()) } else { longest }
        })
    }
}
