//! A grammar as a deterministic automaton with infinitely many states, for searching through its prefixes.

use std::collections::HashMap;

use super::{ExactRecognizer, chart::Chart, program::Class, stacks::Item};
use crate::{collections::Slices, grammar::Letter};

/// Prefixes that the exact recognizer cannot tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Prefix(u32);

impl Prefix {
    /// Those that begin no sentence.
    pub(crate) const HOPELESS: Self = Self(0);
    pub(crate) const EMPTY: Self = Self(1);
}

pub(crate) struct Walk {
    chart: Chart,
    frontiers: Slices<Item>,
    steps: HashMap<(Prefix, Class), (Prefix, bool)>,
}

impl Walk {
    pub(crate) fn new(exact: &ExactRecognizer) -> Self {
        let mut chart = exact.chart.clone();
        chart.rewind();
        chart.allow_work_for_one_input();
        let mut frontiers = Slices::default();
        frontiers.intern(&[]);
        frontiers.intern(&chart.frontier);
        Self { chart, frontiers, steps: HashMap::new() }
    }

    /// The grammar's letters, in groups that no rule tells apart.
    pub(crate) fn classes(&self) -> Vec<Vec<Letter>> {
        let program = &self.chart.program;
        let mut classes = vec![vec![]; program.terminals.len()];
        for (letter, class) in Letter::all(program.classes.len()).zip(&program.classes) {
            classes[class.0 as usize].push(letter);
        }
        classes.split_off(1)
    }

    /// `None` at the recognizer's limits, here and in [`Self::is_sentence`].
    pub(crate) fn after(&mut self, prefix: Prefix, letter: Letter) -> Option<Prefix> {
        Some(self.step(prefix, self.chart.program.classes[letter.index()])?.0)
    }

    pub(crate) fn is_sentence(&mut self, prefix: Prefix) -> Option<bool> {
        Some(self.step(prefix, Class::NONE)?.1)
    }

    /// A count that only grows, and bounds both time and memory.
    pub(crate) fn work(&self) -> u64 {
        self.chart.work + (self.frontiers.memory() / 8) as u64
    }

    fn step(&mut self, prefix: Prefix, class: Class) -> Option<(Prefix, bool)> {
        if let Some(&known) = self.steps.get(&(prefix, class)) {
            return Some(known);
        }
        self.chart.frontier.clear();
        self.chart.frontier.extend(&self.frontiers[prefix.0]);
        let accepts = self.chart.step(class).ok()?.accepts;
        self.chart.frontier.sort_unstable();
        self.chart.frontier.dedup();
        let step = (Prefix(self.frontiers.intern(&self.chart.frontier).0), accepts);
        self.steps.insert((prefix, class), step);
        Some(step)
    }
}
