//! Training the arcs of a recognizer on sentences.
//!
//! A sentence takes one path through a DFA, so the most likely weights are relative frequencies.

use std::collections::HashMap;

use super::{
    sum::Sum,
    wfa::{Arc, Run, State, StateId, Wfa, join_runs},
};
use crate::{
    api::Compiled,
    budget::{Budget, Exceeded},
    collections::SharedSort,
    dfa::{self, Dfa, Runner},
    diagnostic::Diagnostic,
    explore::Sampler,
    grammar::{Cfg, Letter},
};

pub(super) struct Training<'r> {
    dfa: &'r Dfa,
    runner: Runner<'r>,
    /// How often each state was left on each letter, or with none, was stopped in.
    counts: HashMap<(dfa::StateId, Option<Letter>), u64>,
    pub(super) accepted: u64,
}

impl<'r> Training<'r> {
    pub(super) fn new(recognizer: &'r Compiled) -> Self {
        let dfa = &recognizer.built.dfa;
        let runner = Runner::new(dfa, &recognizer.cfg.alphabet);
        Self { dfa, runner, counts: HashMap::new(), accepted: 0 }
    }

    /// Counts a sentence if the recognizer accepts it, and says whether it does.
    pub(super) fn count(&mut self, sentence: &[Letter]) -> bool {
        let Some(path) = self.path(sentence) else { return false };
        let events = sentence.iter().copied().map(Some).chain([None]);
        path.into_iter().zip(events).for_each(|event| *self.counts.entry(event).or_default() += 1);
        self.accepted += 1;
        true
    }

    /// Counts sentences drawn from the grammar by the probabilities of its rules.
    pub(super) fn count_samples(
        &mut self,
        cfg: &Cfg,
        samples: u64,
        budget: &mut Budget,
    ) -> Result<(), Diagnostic> {
        let mut sampler = Sampler::of(cfg.clone(), 0)?;
        for _ in 0..samples {
            let sentence = sampler.letters();
            budget.spend(64 * (1 + sentence.len()))?;
            self.count(&sentence);
        }
        Ok(())
    }

    fn path(&self, sentence: &[Letter]) -> Option<Vec<dfa::StateId>> {
        let mut state = self.runner.start()?;
        let mut path = vec![state];
        for &letter in sentence {
            state = self.runner.next(state, letter)?;
            path.push(state);
        }
        self.runner.accepts(state).then_some(path)
    }

    /// The automaton in which each way out of a state has its share of the counts, after `smoothing`
    /// is added to each (Lidstone's law).
    pub(super) fn finish(self, smoothing: f64, budget: &mut Budget) -> Result<Wfa, Exceeded> {
        let mut states = vec![];
        for from in self.dfa.states() {
            let ways = self.dfa.row(from).iter().flat_map(|transition| {
                let letters = self.dfa.classes()[transition.class.index()].letters().iter();
                letters.map(|&letter| (letter, StateId(transition.target.0)))
            });
            let mut ways: Vec<_> = ways.collect();
            ways.sort_shared();
            let count = |way| self.counts.get(&(from, way)).map_or(0.0, |&n| n as f64) + smoothing;
            let stop = self.runner.accepts(from).then(|| count(None));
            let total: f64 = ways.iter().map(|&(letter, _)| count(Some(letter))).chain(stop).sum();
            let cost = |count: f64| total.ln() - count.ln();

            let arcs = ways.iter().map(|&(letter, to)| Arc {
                label: Some(Run { first: letter, last: letter }),
                to,
                cost: cost(count(Some(letter))),
            });
            let mut arcs = arcs.collect();
            join_runs(&mut arcs);
            arcs.shrink_to_fit();
            budget.spend(8 * ways.len())?;
            budget.keep(State::BYTES + 2 * Arc::BYTES * arcs.len())?;
            states.push(State { stop: stop.map(cost), arcs });
        }
        Ok(Wfa { sum: Sum::Least, start: StateId(Dfa::START.0), states })
    }
}
