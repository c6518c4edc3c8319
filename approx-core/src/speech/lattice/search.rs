//! The best `n` different sentences of a lattice (Mohri and Riley 2002).
//!
//! A backward pass finds, for each node and state, the least that finishing from there can cost. An
//! A* search over prefixes of words then determinizes just what it visits. The estimate is exact,
//! and the search goes straight to each result, unless a sentence's cost is a sum over several paths.

use std::{
    cmp::Ordering,
    collections::{BTreeMap, BinaryHeap},
};

use super::{
    Hypothesis, Lattice,
    passing::{Node, Word, product},
};
use crate::{
    api::Compiled,
    budget::{Budget, Exceeded},
    dfa,
    grammar::Letter,
    speech::{
        sum::NEVER,
        wfa::{Reached, Wfa},
    },
};

/// What a word of a result is charged, apart from its text.
const WORD_BYTES: usize = 48;

/// `recognizer` must be flat.
pub(super) fn best(
    recognizer: &Compiled,
    wfa: &Wfa,
    lattice: &Lattice,
    n: usize,
    scale: f64,
) -> Result<Vec<Hypothesis>, Exceeded> {
    let mut budget = Budget::default();
    let nodes = product(lattice, recognizer, &mut budget)?;
    if nodes.is_empty() {
        return Ok(vec![]);
    }
    let start = wfa.closure(Reached::from([(wfa.start, 0.0)]));
    let mut search =
        Search { nodes, wfa, scale, budget, rest: vec![], trail: vec![], queue: BinaryHeap::new() };
    search.estimate(&start)?;
    search.enqueue(BTreeMap::from([(0, 0.0)]), start, None, (-NEVER, 0))?;

    let mut found = vec![];
    while found.len() < n
        && let Some(entry) = search.queue.pop()
    {
        match entry.goal {
            Goal::Prefix { ref nodes, ref states } => search.expand(nodes, states, &entry)?,
            Goal::Sentence { state, lattice_cost, grammar_cost } => found.push(Hypothesis {
                words: search.words(entry.last_word)?,
                verdict: recognizer.verdict_in(state),
                cost: lattice_cost + scale * grammar_cost,
                lattice_cost,
                grammar_cost,
            }),
        }
    }
    found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    Ok(found)
}

/// The memory of one entry in a `BTreeMap` of costs.
const ENTRY_BYTES: usize = 32;

/// Costs in here are in the grammar's units: those of the lattice are divided by `scale`.
struct Search<'s> {
    nodes: Vec<Node<'s>>,
    wfa: &'s Wfa,
    scale: f64,
    budget: Budget,
    /// For each node and each state that can be reached with it, the least cost of finishing.
    rest: Vec<Reached>,
    /// The words of all prefixes, each with the position of the word before it.
    trail: Vec<(Option<usize>, &'s str)>,
    queue: BinaryHeap<Entry>,
}

impl Search<'_> {
    fn estimate(&mut self, start: &Reached) -> Result<(), Exceeded> {
        self.rest = vec![Reached::new(); self.nodes.len()];
        self.rest[0] = start.clone();
        for (index, node) in self.nodes.iter().enumerate() {
            self.budget.keep(ENTRY_BYTES * self.rest[index].len())?;
            for step in &node.steps {
                let reached = self.wfa.read(&self.rest[index], letters(&step.word));
                self.budget.spend(16 * (self.rest[index].len() + reached.len()))?;
                self.rest[step.to].extend(reached);
            }
        }
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let mut rest = std::mem::take(&mut self.rest[index]);
            for (&state, least) in &mut rest {
                *least = node.end.and(self.wfa[state].stop).unwrap_or(NEVER);
                let here = Reached::from([(state, 0.0)]);
                for step in &node.steps {
                    let reached = self.wfa.read(&here, letters(&step.word));
                    self.budget.spend(16 * (1 + reached.len()))?;
                    *least = least.min(step.cost / self.scale + self.finishing(step.to, &reached));
                }
            }
            self.rest[index] = rest;
        }
        Ok(())
    }

    fn finishing(&self, node: usize, states: &Reached) -> f64 {
        self.wfa.total(states, |state| self.rest[node].get(&state).copied())
    }

    /// Queues the prefix of `parent` as a sentence, and each prefix that is one word longer.
    fn expand(
        &mut self,
        nodes: &BTreeMap<usize, f64>,
        states: &Reached,
        parent: &Entry,
    ) -> Result<(), Exceeded> {
        let mut pending = nodes.clone();
        let mut longer = BTreeMap::<Word<'_>, BTreeMap<usize, f64>>::new();
        let mut end = None;
        while let Some((node, so_far)) = pending.pop_first() {
            end = end.or(self.nodes[node].end.map(|state| (state, so_far)));
            self.budget.spend(32 * self.nodes[node].steps.len())?;
            for step in &self.nodes[node].steps {
                let targets = match &step.word {
                    Some(word) => longer.entry(word.clone()).or_default(),
                    None => &mut pending,
                };
                let least = targets.entry(step.to).or_insert(NEVER);
                *least = least.min(so_far + step.cost);
            }
        }
        let rank = (parent.cost, parent.depth + 1);
        if let Some((state, lattice_cost)) = end {
            let grammar_cost = self.wfa.total(states, |state| self.wfa[state].stop);
            let goal = Goal::Sentence { state, lattice_cost, grammar_cost };
            self.push(lattice_cost / self.scale + grammar_cost, goal, parent.last_word, rank);
        }
        for (word, nodes) in longer {
            self.budget.spend(16 * states.len())?;
            self.trail.push((parent.last_word, word.text));
            let last_word = Some(self.trail.len() - 1);
            self.enqueue(nodes, self.wfa.read(states, &word.letters), last_word, rank)?;
        }
        Ok(())
    }

    fn enqueue(
        &mut self,
        nodes: BTreeMap<usize, f64>,
        states: Reached,
        last_word: Option<usize>,
        rank: (f64, usize),
    ) -> Result<(), Exceeded> {
        self.budget.spend(16 * nodes.len() * states.len())?;
        // A map that is not empty takes room for about ten entries.
        self.budget.keep(ENTRY_BYTES * (20 + nodes.len() + states.len()))?;
        let costs =
            nodes.iter().map(|(&n, so_far)| so_far / self.scale + self.finishing(n, &states));
        self.push(costs.fold(NEVER, f64::min), Goal::Prefix { nodes, states }, last_word, rank);
        Ok(())
    }

    fn push(&mut self, cost: f64, goal: Goal, last_word: Option<usize>, rank: (f64, usize)) {
        let (parent_cost, depth) = rank;
        if cost.is_finite() {
            // Were rounding to break ties, the search could wander among countless equal paths.
            let is_tie = cost - parent_cost < 1e-11 * (1.0 + cost.abs());
            let cost = if is_tie { parent_cost } else { cost };
            self.queue.push(Entry { cost, depth, last_word, goal });
        }
    }

    fn words(&mut self, last: Option<usize>) -> Result<Vec<String>, Exceeded> {
        let mut words = vec![];
        for position in std::iter::successors(last, |&position| self.trail[position].0) {
            let word = self.trail[position].1;
            self.budget.keep(WORD_BYTES + word.len())?;
            words.push(word.to_owned());
        }
        words.reverse();
        Ok(words)
    }
}

fn letters<'w>(word: &'w Option<Word<'_>>) -> &'w [Letter] {
    word.as_ref().map_or(&[], |word| &word.letters)
}

enum Goal {
    /// Where the words so far lead, in the lattice and in the weighted automaton.
    Prefix {
        nodes: BTreeMap<usize, f64>,
        states: Reached,
    },
    Sentence {
        state: dfa::StateId,
        lattice_cost: f64,
        grammar_cost: f64,
    },
}

struct Entry {
    /// The least that a sentence which starts this way can cost.
    cost: f64,
    depth: usize,
    last_word: Option<usize>,
    goal: Goal,
}

/// The greatest is the cheapest, then the longest, then the first found.
impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.cost.total_cmp(&self.cost))
            .then(self.depth.cmp(&other.depth))
            .then(other.last_word.cmp(&self.last_word))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Entry {}
