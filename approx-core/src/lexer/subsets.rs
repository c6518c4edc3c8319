//! The subset construction, with the order among threads that gives lazy repetition its meaning.
//!
//! A state of the DFA is the list of NFA nodes, or *threads*, that are alive after some text, with
//! the preferred ones first. Take `/\*.*?\*/` after `/* a */`. One thread has just matched. Another
//! took the `*/` for two more rounds of `.`, and would go on to a later `*/`. A lazy loop prefers
//! leaving to staying, so the first thread comes first in the list, and its match drops the second.
//! The comment therefore ends here, although the lexer takes the longest match.

use std::ops::Range;

use super::nfa::{END, Nfa, Node, NodeId, PatternId};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    dfa::{ClassId, Dfa, Marks, StateId},
    grammar::{Letter, LetterSet},
};

/// Which threads a match drops. All but `None` are for an automaton with one pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pruning {
    None,
    /// All that come after it. This is the leftmost-first rule of the `regex` crate.
    Later,
    /// Those after it that have been through a lazy repetition. This is ANTLR's rule.
    LaterIfLazy,
}

/// What holds in one state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Outcome {
    /// The patterns that match, in order.
    pub(super) accepted: Vec<PatternId>,
    /// Whether a thread has reached [`Node::Undecided`]. Such a state has no transitions.
    pub(super) is_undecided: bool,
}

/// A DFA whose first states are its starts. No transition leads back to one of those.
pub(super) struct Subsets {
    /// Its last class is [`END`] alone.
    pub(super) dfa: Dfa,
    pub(super) outcomes: Vec<Outcome>,
}

/// A limit was reached, and `node` is in the part of the NFA that had the most threads.
pub(super) struct Blowup {
    pub(super) exceeded: Exceeded,
    pub(super) node: NodeId,
}

/// A node, with a low bit that says whether the way there led through a lazy repetition.
type Thread = u32;

/// The DFA that runs `nfa` from each of `starts`. `marks` says which outcomes count as accepting.
pub(super) fn determinize(
    nfa: &Nfa,
    starts: &[NodeId],
    pruning: Pruning,
    marks: impl Fn(&Outcome) -> Marks,
    budget: &mut Budget,
) -> Result<Subsets, Blowup> {
    let (classes, class_of) = byte_classes(nfa);
    let mut construction = Construction {
        nodes: &nfa.nodes,
        pruning,
        class_of,
        starts: starts.len(),
        subsets: Interner::default(),
        moves: vec![vec![]; classes.len()].into(),
        remembered: vec![(vec![], StateId(0)); classes.len()].into(),
        stamps: vec![0; 2 * nfa.nodes.len()].into(),
        stamp: 0,
        steps: 0,
    };
    let (mut dfa, mut outcomes) = (Dfa::new(classes), vec![]);
    let mut starts = starts.iter();
    loop {
        let threads = match starts.next() {
            Some(start) => construction.close(&[start.0 << 1]),
            None => match construction.subsets.next_unvisited() {
                Some((_, threads)) => threads,
                None => return Ok(Subsets { dfa, outcomes }),
            },
        };
        let outcome = construction.step(&threads, &mut dfa);
        dfa.push_state(marks(&outcome));
        outcomes.push(outcome);
        let steps = std::mem::take(&mut construction.steps);
        (budget.spend(4 * steps))
            .and_then(|()| budget.check_subset_states(construction.subsets.keys().len()))
            .and_then(|()| budget.keep(128 + 8 * threads.len()))
            .and_then(|()| budget.check_scratch(dfa.memory()))
            .map_err(|exceeded| {
                let node = NodeId(threads.get(threads.len() / 2).map_or(0, |thread| thread >> 1));
                Blowup { exceeded, node }
            })?;
    }
}

/// The runs of bytes that no arc tells apart, and for each byte the number of its run.
fn byte_classes(nfa: &Nfa) -> (Vec<LetterSet>, Box<[usize]>) {
    let mut starts_run = [false; END as usize + 2];
    for node in &nfa.nodes {
        let Node::Read(arcs) = node else { continue };
        for arc in arcs {
            starts_run[arc.first as usize] = true;
            starts_run[arc.last as usize + 1] = true;
        }
    }
    starts_run[END as usize] = true;
    let letters: Vec<_> = Letter::all(END as usize + 1).collect();
    let runs: Vec<_> = letters.chunk_by(|_, next| !starts_run[next.index()]).collect();
    let class_of = runs.iter().enumerate().flat_map(|(class, run)| run.iter().map(move |_| class));
    (runs.iter().map(|run| LetterSet::from_sorted(run.to_vec())).collect(), class_of.collect())
}

struct Construction<'n> {
    nodes: &'n [Node],
    pruning: Pruning,
    class_of: Box<[usize]>,
    /// How many states come before those in `subsets`.
    starts: usize,
    subsets: Interner<Vec<Thread>>,
    /// For each class, where the threads of the current state go.
    moves: Box<[Vec<Thread>]>,
    /// For each class, its moves in some earlier state, and the state that they made. The prefixes
    /// of a thousand keywords all go on as a name does, and this saves closing that each time.
    remembered: Box<[(Vec<Thread>, StateId)]>,
    /// A thread has been seen in this closure if its stamp is the current one.
    stamps: Box<[u64]>,
    stamp: u64,
    /// Work that has not been charged yet.
    steps: usize,
}

impl Construction<'_> {
    /// Adds to `dfa` the transitions of the state that has these `threads`.
    fn step(&mut self, threads: &[Thread], dfa: &mut Dfa) -> Outcome {
        let mut outcome = Outcome::default();
        let mut used = Range { start: usize::MAX, end: 0 };
        for &thread in threads {
            match &self.nodes[(thread >> 1) as usize] {
                Node::Read(arcs) => {
                    for arc in arcs {
                        let mut class = self.class_of[arc.first as usize];
                        let end = self.class_of[arc.last as usize] + 1;
                        used = used.start.min(class)..used.end.max(end);
                        self.steps += end - class;
                        while class < end {
                            self.moves[class].push(arc.target.0 << 1 | thread & 1);
                            class += 1;
                        }
                    }
                }
                Node::Accept(pattern) => outcome.accepted.push(*pattern),
                Node::Undecided => outcome.is_undecided = true,
                Node::Fork { .. } => {}
            }
        }
        for class in used {
            if self.moves[class].is_empty() {
                continue;
            }
            if self.moves[class] != self.remembered[class].0 {
                let moves = std::mem::take(&mut self.moves[class]);
                let target = match class.checked_sub(1).map(|before| &self.remembered[before]) {
                    Some((same, target)) if *same == moves => *target,
                    _ => {
                        let closed = self.close(&moves);
                        StateId::new(self.starts + self.subsets.intern(closed).0)
                    }
                };
                self.moves[class] =
                    std::mem::replace(&mut self.remembered[class], (moves, target)).0;
            }
            self.moves[class].clear();
            dfa.push_transition(ClassId::new(class), self.remembered[class].1);
        }
        outcome
    }

    /// The threads that follow from `moves` without reading, in order of preference.
    fn close(&mut self, moves: &[Thread]) -> Vec<Thread> {
        self.stamp += 1;
        let (mut threads, mut has_matched) = (vec![], false);
        let mut pending: Vec<_> = moves.iter().rev().copied().collect();
        while let Some(thread) = pending.pop() {
            self.steps += 4;
            let is_new = self.stamps[thread as usize] != self.stamp;
            self.stamps[thread as usize] = self.stamp;
            if !is_new || (has_matched && thread & 1 == 1) {
                continue;
            }
            match &self.nodes[(thread >> 1) as usize] {
                Node::Fork { branches, is_lazy } => {
                    let passes_lazy = *is_lazy && self.pruning == Pruning::LaterIfLazy;
                    let bit = thread & 1 | u32::from(passes_lazy);
                    pending.extend(branches.iter().rev().map(|branch| branch.0 << 1 | bit));
                }
                Node::Read(_) => threads.push(thread),
                Node::Accept(_) => {
                    threads.push(thread);
                    has_matched = true;
                    if self.pruning == Pruning::Later {
                        break;
                    }
                }
                Node::Undecided => return vec![thread],
            }
        }
        if self.pruning == Pruning::None {
            threads.sort_unstable();
        }
        threads
    }
}
