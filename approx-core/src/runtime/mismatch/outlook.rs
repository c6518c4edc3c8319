//! Chooses what a message expects, from the places where a trace could have gone on.

use super::{
    Mismatch, Phrase,
    frames::{Frames, Stack, Thread},
    names::{Instruction, Names, Op},
    phrase::MAX_LISTED,
};

/// How far down a stack the rules around a place are looked at.
const MAX_FRAMES: usize = 16;

pub(super) struct Outlook<'t> {
    pub(super) names: Names<'t>,
    pub(super) frames: &'t Frames,
    /// Where the threads can get without reading or entering a rule, the innermost places first.
    pub(super) visited: &'t [Thread],
    /// Whether to list the ways to go on with a word that is already complete.
    pub(super) keeps_words: bool,
    pub(super) is_complete: bool,
}

impl<'t> Outlook<'t> {
    /// The places that a message tells of.
    ///
    /// Nobody who wrote `[1 2]` or `[1x]` wants to hear that a number may have a fraction. So places
    /// inside a word count only if there are no others.
    fn places(&self) -> impl Iterator<Item = Thread> + Clone + '_ {
        let is_in_word = move |place: Thread| self.instruction(place).has(Instruction::IN_WORD);
        let has_label = move |place| self.names.label(self.instruction(place).label).0.count() > 0;
        let visited = self.visited.iter().copied();
        let telling = visited.filter(move |&place| self.is_end(place) || has_label(place));
        let telling = telling.filter(move |&place| !self.is_covered(place));
        let keeps_words = self.keeps_words || telling.clone().all(is_in_word);
        telling.filter(move |&place| keeps_words || !is_in_word(place))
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
        for (each, skipped) in fewer.chain((1..self.visited.len()).map(|skipped| (1, skipped))) {
            let (mut phrases, mut is_cut) = (mismatch.phrases, skipped > 0 || !self.is_complete);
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
