//! Chooses what a message expects, from the places where a trace could have gone on.
//!
//! In JSON, after `[1`, the trace could read another digit, a `.`, white space, `,` or `]`. White space
//! has no label, and the first two would only make the number longer. That leaves "`,` or `]`".

use super::{
    Mismatch, Phrase,
    frames::{Frames, Stack, Thread},
    names::{Instruction, Names, Op},
    phrase::MAX_LISTED,
};

/// How far down a stack the rules around a place are looked at.
const MAX_FRAMES: usize = 16;

pub(super) struct Expectations<'t> {
    names: Names<'t>,
    frames: &'t Frames,
    /// Where the threads can get without reading or entering a rule.
    visited: &'t mut [Thread],
    /// How many of those the message tells of. They come first, the innermost before the others.
    chosen: usize,
}

impl<'t> Expectations<'t> {
    /// Nobody who wrote `[1 2]` or `[1x]` wants to hear that a number may have a fraction. So places
    /// inside a word count only if there are no others, or if `keeps_words` asks for them.
    pub(super) fn new(
        names: Names<'t>,
        frames: &'t Frames,
        visited: &'t mut [Thread],
        keeps_words: bool,
    ) -> Self {
        let mut expectations = Self { names, frames, chosen: visited.len(), visited };
        expectations.choose(&|it, place| {
            let has_label = names.label(it.instruction(place).label).0.next().is_some();
            it.is_end(place) || (has_label && !it.is_covered(place))
        });
        let is_in_word = |place: Thread| names.instruction(place.0).has(Instruction::IN_WORD);
        if !keeps_words && !expectations.places().all(is_in_word) {
            expectations.choose(&|_, place| !is_in_word(place));
        }
        expectations
    }

    /// Keeps those of the chosen places that are wanted, in their order.
    fn choose(&mut self, is_wanted: &dyn Fn(&Self, Thread) -> bool) {
        for index in 0..core::mem::take(&mut self.chosen) {
            if is_wanted(self, self.visited[index]) {
                self.visited.swap(self.chosen, index);
                self.chosen += 1;
            }
        }
    }

    fn places(&self) -> impl Iterator<Item = Thread> + Clone + '_ {
        self.visited.iter().take(self.chosen).copied()
    }

    /// Whether `place` is in a rule that has read only white space, and a place that calls this rule
    /// is there too. After `[1, ` the space may be the beginning of `{`, but "value" says that already.
    fn is_covered(&self, place: Thread) -> bool {
        let caller = |&callee: &Thread| {
            let (resume, below) = self.frames.pop(callee.1)?;
            self.instruction(callee)
                .has(Instruction::AT_START)
                .then_some((resume.wrapping_sub(1), below))
        };
        let mut callers = core::iter::successors(caller(&place), caller).take(MAX_FRAMES);
        callers.any(|caller| self.visited.contains(&caller))
    }

    fn instruction(&self, (position, _): Thread) -> Instruction {
        self.names.instruction(position)
    }

    fn is_end(&self, place: Thread) -> bool {
        place.1 == Stack::EMPTY && self.instruction(place).op == Op::Return
    }

    /// The innermost rule with a name for messages that all the places are in.
    pub(super) fn context(&self) -> Option<Phrase<'t>> {
        let contexts = |place| {
            let frames =
                core::iter::successors(Some(place), move |it: &Thread| self.frames.pop(it.1));
            frames.take(MAX_FRAMES).filter_map(move |frame| self.names.context(frame.0))
        };
        let mut places = self.places();
        contexts(places.next()?)
            .find(|&rule| places.clone().all(|place| contexts(place).any(|other| other == rule)))
    }

    /// Fills in what `mismatch` expects.
    pub(super) fn fill(&self, mismatch: &mut Mismatch) {
        let places = self.places();
        mismatch.may_end = places.clone().any(|place| self.is_end(place));
        // If not all fits, each place gives fewer phrases. After that the innermost places give
        // none, so that a closing bracket stays on the list.
        let fewer = (1..=MAX_LISTED).rev().map(|each| (each, 0));
        for (each, skipped) in fewer.chain((1..self.chosen).map(|skipped| (1, skipped))) {
            let (mut phrases, mut is_cut) = (mismatch.phrases, mismatch.is_cut || skipped > 0);
            let fits = places.clone().skip(skipped).all(|place| {
                let (mut label, was_cut) = self.names.label(self.instruction(place).label);
                let fits = label.by_ref().take(each).all(|phrase| phrases.list(phrase));
                is_cut |= was_cut || label.next().is_some();
                fits
            });
            if fits {
                (mismatch.phrases, mismatch.is_cut) = (phrases, is_cut);
                break;
            }
        }
        if let Some(rule) = self.context().filter(|&rule| mismatch.expected().all(|it| it != rule))
        {
            mismatch.has_context = mismatch.phrases.push(rule);
        }
    }
}
