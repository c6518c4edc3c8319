//! Minimization of partial automata in O(m log n), for m transitions and n states.
//!
//! This is Hopcroft's algorithm with whole blocks as splitters. Missing transitions cost nothing,
//! provided that every initial block is used as a splitter (Béal and Crochemore 2008).
//!
//! States start in one block for each kind of mark, and a block is split when its states turn out to
//! differ. If `p` goes to an accepting state on `a` and `q` does not, then the accepting block
//! *splits* the block of `p` and `q`. Each new block is a splitter in its turn. When nothing splits
//! any more, each block becomes one state.

use std::collections::HashMap;

use super::{ClassId, Dfa, Marks, StateId, Transition, partition::Partition, scramble};
use crate::{
    budget::{Budget, Exceeded},
    grammar::LetterSet,
};

/// The canonical form of `dfa`, whose classes must be sorted by first letter.
pub(crate) fn minimize(dfa: Dfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
    budget.check_scratch(5 * dfa.memory() / 2 + 32 * dfa.state_count())?;
    budget.spend(4 * dfa.transitions.len() + 16 * dfa.state_count())?;
    let incoming = Incoming::of(&dfa);
    let is_live = live_states(&dfa, &incoming);
    if is_live.first() != Some(&true) {
        return Ok(Dfa::new(vec![]));
    }
    let partition = equivalent_states(&dfa, incoming, &is_live, budget)?;
    Ok(merge_classes(quotient(dfa, &partition, &is_live)))
}

/// Forgets the difference between Yes and Maybe.
pub(crate) fn accept_all_marked(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
    let mut dfa = dfa.clone();
    dfa.marks
        .iter_mut()
        .filter(|marks| **marks != Marks::NONE)
        .for_each(|marks| *marks = Marks::ACCEPT);
    minimize(dfa, budget)
}

/// For each state, the transitions into it, reversed.
struct Incoming {
    starts: Box<[u32]>,
    reversed: Box<[Transition]>,
}

impl Incoming {
    fn of(dfa: &Dfa) -> Self {
        let mut starts: Box<[u32]> = vec![0; dfa.state_count() + 2].into();
        for transition in &dfa.transitions {
            starts[transition.target.index() + 2] += 1;
        }
        for state in 2..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut reversed: Box<[Transition]> = dfa.transitions.as_slice().into();
        for source in dfa.states() {
            for transition in dfa.row(source) {
                let next = &mut starts[transition.target.index() + 1];
                reversed[*next as usize] = Transition { class: transition.class, target: source };
                *next += 1;
            }
        }
        Self { starts, reversed }
    }

    #[inline(always)]
    fn row(&self, state: StateId) -> &[Transition] {
        &self.reversed[self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }
}

/// For each state, whether it leads to a marked one.
fn live_states(dfa: &Dfa, incoming: &Incoming) -> Box<[bool]> {
    let mut is_live: Box<[bool]> = dfa.marks.iter().map(|marks| marks.0 != Marks::NONE.0).collect();
    let mut pending: Vec<_> = dfa.states().filter(|state| is_live[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for back in incoming.row(state) {
            if !is_live[back.target.index()] {
                is_live[back.target.index()] = true;
                pending.push(back.target);
            }
        }
    }
    is_live
}

fn equivalent_states(
    dfa: &Dfa,
    incoming: Incoming,
    is_live: &[bool],
    budget: &mut Budget,
) -> Result<Partition, Exceeded> {
    let mut partition = Partition::new(dfa.state_count());
    let (mut dead, mut accepting, mut overflowing) = (vec![], vec![], vec![]);
    for (state, marks) in dfa.states().zip(&dfa.marks) {
        if !is_live[state.index()] {
            dead.push(state);
        }
        if marks.has(Marks::ACCEPT) {
            accepting.push(state);
        }
        if marks.has(Marks::OVERFLOW) {
            overflowing.push(state);
        }
    }
    [dead, accepting, overflowing].iter().for_each(|selection| partition.split(selection));

    // A block that splits before its turn keeps its turn; after it, only the smaller part, which has
    // the new number, needs one. Taking the newest first lets the large blocks shrink while they wait.
    let mut sources: Box<[Vec<StateId>]> = vec![vec![]; dfa.classes.len()].into();
    let mut classes = vec![];
    let mut waiting: Vec<_> = (0..partition.block_count()).collect();
    while let Some(splitter) = waiting.pop() {
        let block_count = partition.block_count();
        if block_count == dfa.state_count() {
            break;
        }
        let mut steps = 0;
        for &state in partition.members(splitter) {
            if !is_live[state.index()] {
                break;
            }
            let row = incoming.row(state);
            for back in row {
                let sources = &mut sources[back.class.index()];
                if sources.is_empty() {
                    classes.push(back.class);
                }
                sources.push(back.target);
            }
            steps += 2 * row.len() + 1;
        }
        budget.spend(steps)?;
        while let Some(class) = classes.pop() {
            partition.split(&sources[class.index()]);
            sources[class.index()].clear();
        }
        waiting.extend(block_count..partition.block_count());
    }
    Ok(partition)
}

/// One state for each live block, numbered breadth first.
fn quotient(mut dfa: Dfa, partition: &Partition, is_live: &[bool]) -> Dfa {
    const UNSEEN: u32 = u32::MAX;
    let mut minimal = Dfa::new(std::mem::take(&mut dfa.classes));
    let mut numbers: Box<[u32]> = vec![UNSEEN; partition.block_count()].into();
    numbers[partition.block_of(Dfa::START)] = 0;
    let mut representatives = vec![Dfa::START];
    while let Some(&state) = representatives.get(minimal.state_count()) {
        for &Transition { class, target } in dfa.row(state) {
            if is_live[target.index()] {
                let number = &mut numbers[partition.block_of(target)];
                if *number == UNSEEN {
                    *number = representatives.len() as u32;
                    representatives.push(target);
                }
                minimal.push_transition(class, StateId(*number));
            }
        }
        minimal.push_state(dfa.marks(state));
    }
    minimal
}

/// Joins the classes that every state treats alike, and drops those that no state uses.
fn merge_classes(mut dfa: Dfa) -> Dfa {
    let leaders = leading_classes(&dfa);
    if leaders.iter().enumerate().all(|(class, leader)| *leader == Some(ClassId::new(class))) {
        dfa.transitions.shrink_to_fit();
        return dfa;
    }
    let mut letters: Vec<Vec<_>> = vec![];
    let mut renamed: Box<[Option<ClassId>]> = vec![None; leaders.len()].into();
    for (class, leader) in leaders.iter().enumerate() {
        let Some(leader) = leader else { continue };
        let merged = renamed[leader.index()].get_or_insert_with(|| {
            letters.push(vec![]);
            ClassId::new(letters.len() - 1)
        });
        letters[merged.index()].extend_from_slice(dfa.classes[class].letters());
    }
    let mut merged = Dfa::new(letters.into_iter().map(LetterSet::new).collect());
    for state in dfa.states() {
        for transition in dfa.row(state) {
            if let Some(class) = renamed[transition.class.index()] {
                merged.push_transition(class, transition.target);
            }
        }
        merged.push_state(dfa.marks(state));
    }
    merged.transitions.shrink_to_fit();
    merged
}

/// For each class that is used, the first one with the same column of targets.
fn leading_classes(dfa: &Dfa) -> Box<[Option<ClassId>]> {
    let mut columns: Box<[(u32, u64)]> = vec![(0, 0); dfa.classes.len()].into();
    for state in dfa.states() {
        for transition in dfa.row(state) {
            let (len, hash) = &mut columns[transition.class.index()];
            *len += 1;
            *hash =
                hash.wrapping_add(scramble((state.0 as u64) << 32 | transition.target.0 as u64));
        }
    }
    let mut first_with = HashMap::with_capacity(columns.len());
    let leader = |(class, &column): (ClassId, &(u32, u64))| {
        (column.0 > 0).then(|| *first_with.entry(column).or_insert(class))
    };
    let mut leaders: Box<[_]> = ClassId::all(columns.len()).zip(&columns).map(leader).collect();
    if first_with.len() == columns.len() {
        return leaders;
    }

    // Equal hashes are not proof. A leader comes first in its row, so one pass checks them.
    let mut latest: Box<[(u32, u32)]> = vec![(u32::MAX, 0); columns.len()].into();
    for state in dfa.states() {
        for &Transition { class, target } in dfa.row(state) {
            latest[class.index()] = (state.0, target.0);
            if let Some(leader) = &mut leaders[class.index()]
                && (latest[leader.index()].0 != state.0 || latest[leader.index()].1 != target.0)
            {
                *leader = class;
            }
        }
    }
    leaders
}
