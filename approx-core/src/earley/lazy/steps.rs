//! How the lazy matcher takes a letter: from the cache if it can, and otherwise by the chart.

use super::{
    LazyRecognizer,
    cache::{Cache, State, Transition},
    lookalikes::Lookalikes,
};
use crate::earley::{
    ExactRecognizer,
    alphabet::Alphabet,
    limits::Exhausted,
    program::{Class, Findings, Program},
    run::Stepper,
};

impl Stepper for LazyRecognizer {
    #[inline(always)]
    fn program(&self) -> &Program {
        &self.exact.chart.program
    }

    fn memory_limit(&self) -> usize {
        self.exact.chart.max_memory
    }

    fn begin(&mut self) {
        // What the last input kept alive would otherwise count against the limit of this one.
        if self.live_bytes > self.cache_bytes {
            self.exact.chart.frontier.clear();
            self.empty_cache();
        }
        self.exact.chart.allow_work_for_one_input();
        (self.state, self.has_overflowed) = (Some(self.start), false);
    }

    #[inline]
    fn read(&mut self, class: Class) -> Result<bool, Exhausted> {
        let Some(known) = self.state.and_then(|state| self.cache.get(state, class)) else {
            return self.read_by_chart(class);
        };
        self.hits += 1;
        self.has_overflowed |= known.overflows();
        self.state = Some(known.to());
        Ok(known.to() != State::DEAD)
    }

    fn read_bytes(&mut self, mut bytes: &[u8]) -> Result<bool, Exhausted> {
        loop {
            let classes = &self.exact.chart.program.classes;
            if let Some(state) = self.state {
                let (state, read) = self.cache.run(state, classes, bytes);
                (self.state, bytes) = (Some(state), &bytes[read..]);
                self.hits += read as u64;
            }
            let Some(&byte) = bytes.split_off_first() else { return Ok(true) };
            if !self.read(classes[usize::from(byte)])? {
                return Ok(false);
            }
        }
    }

    fn end(&mut self) -> Result<Findings, Exhausted> {
        let mut findings = match self.state.and_then(|state| *self.cache.ending(state)) {
            Some(known) => known,
            None => {
                let state = self.enter_chart();
                let findings = self.exact.chart.step(Class::NONE)?;
                state.into_iter().for_each(|state| *self.cache.ending(state) = Some(findings));
                findings
            }
        };
        findings.overflows |= self.has_overflowed;
        Ok(findings)
    }
}

impl LazyRecognizer {
    #[cold]
    fn read_by_chart(&mut self, class: Class) -> Result<bool, Exhausted> {
        let hits = core::mem::take(&mut self.hits);
        let from = self.enter_chart();
        let chart = &mut self.exact.chart;
        chart.allow_work_for_letters(hits);
        let overflows = chart.step(class)?.overflows;
        self.has_overflowed |= overflows;
        self.state = None;
        if self.payoff.miss(hits) {
            self.state = Some(self.file_step(from, class, overflows));
        }
        Ok(!self.exact.chart.frontier.is_empty())
    }

    /// Remembers the step that the chart has just taken, and returns the state that it led to.
    fn file_step(&mut self, from: Option<State>, class: Class, overflows: bool) -> State {
        let chart = &mut self.exact.chart;
        let lookalikes = matches!(chart.program.alphabet, Alphabet::Bytes).then(|| {
            self.lookalikes.get_or_insert_with(|| Lookalikes::new(chart)).of(class, chart)
        });
        chart.resume_callers();
        let to = self.cache.state(&mut chart.frontier);
        if let Some(from) = from {
            for class in lookalikes.into_iter().flatten().chain([class]) {
                self.cache.set(from, class, Transition::new(to, overflows));
            }
        }
        to
    }

    /// Makes the chart's frontier the current one, and makes room for a step. Returns the state, which
    /// has a new number if the cache was full.
    fn enter_chart(&mut self) -> Option<State> {
        if let Some(state) = self.state {
            self.exact.chart.frontier.clear();
            self.exact.chart.frontier.extend(self.cache.frontier(state));
        }
        if self.memory() > self.cache_bytes.max(2 * self.live_bytes) {
            self.empty_cache();
            self.state = self.state.map(|_| self.cache.state(&mut self.exact.chart.frontier));
        }
        self.state
    }

    fn memory(&self) -> usize {
        self.exact.chart.stack_memory() + self.cache.memory()
    }

    /// Forgets every state, and all stacks but those of the chart's frontier.
    pub(super) fn empty_cache(&mut self) {
        let chart = &mut self.exact.chart;
        chart.collect_garbage();
        self.cache = Cache::new(chart.program.terminals.len());
        let frontier = core::mem::take(&mut chart.frontier);
        chart.rewind();
        self.start = self.cache.state(&mut chart.frontier);
        chart.frontier = frontier;
        self.live_bytes = self.memory();
    }

    /// The same program without the cache, for what needs more than a verdict.
    pub(in crate::earley) fn exact(&self) -> &ExactRecognizer {
        &self.exact
    }
}
