//! A shortest string on which an automaton and its grammar disagree.
//!
//! The search runs the two side by side, shortest strings first. A node is a state of the DFA together
//! with a [`Prefix`] of the exact recognizer, and strings that lead to the same pair are followed once.
//! For `s = "(" s ")" | "x";` and a DFA of `"("* "x" ")"*`, it ends at `(x` or `x)`. Whether there is
//! such a string is undecidable, so the search is bounded.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashSet, VecDeque},
};

use crate::{
    collections::SharedSort,
    dfa::{Dfa, Marks, Runner, StateId},
    earley::{ExactRecognizer, Prefix, Walk},
    grammar::{Alphabet, Letter},
};

const MAX_WORK: u64 = 12_000_000;
/// What one more node of the search counts for.
const NODE_WORK: u64 = 8;

/// The kind of disagreement to look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fault {
    WronglyAccepted,
    Missed,
}

/// A string, as its last letter and the node of the rest.
struct Node {
    last: Option<(usize, Letter)>,
    len: usize,
    /// `None` is the dead state.
    state: Option<StateId>,
    /// Until the node is visited, that of the rest.
    prefix: Prefix,
}

pub(super) fn shortest(
    fault: Fault,
    dfa: &Dfa,
    exact: &ExactRecognizer,
    alphabet: &Alphabet,
) -> Option<Vec<Letter>> {
    let mut grammar = Walk::new(exact);
    let runner = Runner::new(dfa, alphabet);
    let mut letters: Vec<_> =
        grammar.classes().iter().filter_map(|c| alphabet.plainest(c)).collect();
    letters.sort_shared_by_key(|&letter| alphabet.oddness(letter));
    // A wrongly accepted string must reach an accepting state, and knowing how soon it can guides the search.
    let distances = (fault == Fault::WronglyAccepted).then(|| distances_to_accept(dfa));

    let start = runner.start();
    let mut nodes = vec![Node { last: None, len: 0, state: start, prefix: Prefix::EMPTY }];
    let mut pending = BinaryHeap::from([Reverse((0, 0, 0))]);
    let (mut seen, mut work) = (HashSet::new(), 0);
    while let Some(Reverse((_, _, index))) = pending.pop() {
        let Node { last, len, state, mut prefix } = nodes[index];
        if work + NODE_WORK * nodes.len() as u64 + grammar.work() > MAX_WORK {
            return None;
        }
        if let Some((_, letter)) = last {
            prefix = grammar.after(prefix, letter)?;
        }
        if (fault == Fault::Missed && prefix == Prefix::HOPELESS) || !seen.insert((state, prefix)) {
            continue;
        }
        let is_accepted = state.is_some_and(|state| runner.accepts(state));
        if is_accepted == (fault == Fault::WronglyAccepted)
            && is_accepted != grammar.is_sentence(prefix)?
        {
            let path = std::iter::successors(last, |&(rest, _)| nodes[rest].last);
            let mut string: Vec<_> = path.map(|step| step.1).collect();
            string.reverse();
            return Some(string);
        }
        work += letters.len() as u64;
        for &letter in &letters {
            let next = state.and_then(|state| runner.next(state, letter));
            let distance = match (&distances, next) {
                (None, _) => 0,
                (Some(distances), Some(next)) => distances[next.index()],
                (Some(_), None) => continue,
            };
            pending.push(Reverse((len + 1 + distance, distance, nodes.len())));
            nodes.push(Node { last: Some((index, letter)), len: len + 1, state: next, prefix });
        }
    }
    None
}

fn distances_to_accept(dfa: &Dfa) -> Vec<usize> {
    let mut sources = vec![vec![]; dfa.state_count()];
    for state in dfa.states() {
        dfa.row(state).iter().for_each(|arc| sources[arc.target.index()].push(state));
    }
    let accepting = dfa.states().filter(|&state| dfa.marks(state) != Marks::NONE);
    let mut pending: VecDeque<_> = accepting.map(|state| (state, 0)).collect();
    let mut distances = vec![usize::MAX; dfa.state_count()];
    while let Some((state, distance)) = pending.pop_front() {
        if distances[state.index()] == usize::MAX {
            distances[state.index()] = distance;
            pending.extend(sources[state.index()].iter().map(|&source| (source, distance + 1)));
        }
    }
    distances
}
