//! The subset construction.
//!
//! The nodes that a class leads to are a *seed*, and a DFA state is the closure of a seed under
//! empty edges. There are far more transitions than seeds, so each seed's closure is found once.
//! If the subsets turn out large, the construction starts again with a [`Simulation`] that prunes them.
//! If they turn out many, it tries a [`reversal`] once.
//!
//! For example, in `("a" | "b") tail`, both letters lead to the node where `tail` begins. They have
//! the same seed, so the empty edges of `tail` are followed only for the first.

use super::{
    ClassId, Dfa, Marks, StateId,
    nfa::{Nfa, Node},
    reversal,
    sets::{NodeSet, SetTable},
    simulation::Simulation,
};
use crate::budget::{Budget, Exceeded, Resource};

const UNKNOWN: StateId = StateId(u32::MAX);

/// The budget is checked after each state, and also within one that takes more steps than this.
const LARGE_ROW: usize = 1 << 16;
const STEPS_PER_STATE: usize = 32;
/// The steps after which a simulation is first considered.
const FIRST_PATIENCE: u64 = 1 << 17;
/// A reversal is tried when there are this many states, and this many more for each node.
const STATES_BEFORE_REVERSAL: usize = 4_000;
const STATES_PER_NODE_BEFORE_REVERSAL: usize = 3;

/// The DFA of the paths from `start` to `accept`. It may have states that lead nowhere.
pub(super) fn determinize(
    nfa: &Nfa,
    start: Node,
    accept: Node,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let mut construction = Construction::new(nfa, start, accept, None);
    let (work_before, mut patience) = (budget.work(), FIRST_PATIENCE);
    let mut many = STATES_BEFORE_REVERSAL + STATES_PER_NODE_BEFORE_REVERSAL * nfa.marks.len();
    while construction.dfa.state_count() < construction.subsets.states.len() {
        construction.add_row(budget)?;

        let work = budget.work() - work_before;
        if construction.subsets.states.len() > many {
            many = usize::MAX;
            if let Some(dfa) =
                reversal::determinize(nfa, [start, accept], 8 * work, plainly, budget)?
            {
                return Ok(dfa);
            }
        } else if work > patience {
            if let Some(simulation) = construction.simulation_if_it_pays(work, budget)? {
                (construction, patience) =
                    (Construction::new(nfa, start, accept, Some(simulation)), u64::MAX);
            } else {
                patience = 3 * (budget.work() - work_before);
            }
        }
    }
    Ok(construction.dfa)
}

/// The subset construction and nothing more.
fn plainly(
    nfa: &Nfa,
    [start, accept]: [Node; 2],
    max_states: usize,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let mut construction = Construction::new(nfa, start, accept, None);
    while construction.dfa.state_count() < construction.subsets.states.len() {
        construction.add_row(budget)?;
        Exceeded::check(
            Resource::SubsetStates,
            construction.dfa.state_count() as u64,
            max_states as u64,
        )?;
    }
    Ok(construction.dfa)
}

struct Construction<'n> {
    subsets: Subsets<'n>,
    dfa: Dfa,
    /// For the row being built: each class's seed, and the classes that have one.
    seeds: Box<[Vec<Node>]>,
    classes: Vec<ClassId>,
    /// The nodes in all seeds so far.
    entries: usize,
}

impl<'n> Construction<'n> {
    fn new(nfa: &'n Nfa, start: Node, accept: Node, simulation: Option<Simulation>) -> Self {
        let node_count = nfa.marks.len();
        let mut subsets = Subsets {
            nfa,
            accept,
            states: SetTable::default(),
            seeds: SetTable::default(),
            state_of_seed: vec![],
            state_of_node: vec![UNKNOWN; node_count].into(),
            reached: NodeSet::new(node_count),
            closure: NodeSet::new(node_count),
            fixed_memory: nfa.memory()
                + 28 * node_count
                + simulation.as_ref().map_or(0, Simulation::memory),
            simulation,
            steps: node_count,
        };
        subsets.state(&[start]);
        let dfa = Dfa::new(nfa.classes.classes.clone());
        Self {
            subsets,
            seeds: vec![vec![]; dfa.classes().len()].into(),
            dfa,
            classes: vec![],
            entries: 0,
        }
    }

    /// Where subsets are large, spends what the states in sight would cost on making them smaller.
    fn simulation_if_it_pays(
        &self,
        work: u64,
        budget: &mut Budget,
    ) -> Result<Option<Simulation>, Exceeded> {
        let Self { subsets, dfa, entries, .. } = self;
        let allowance =
            work.saturating_mul((subsets.states.len() / dfa.state_count()).min(16) as u64);
        let least_cost = (subsets.nfa.marks.len() as u64).pow(2);
        if *entries <= 2 * dfa.transitions.len() || allowance < least_cost {
            return Ok(None);
        }
        budget.attempt(allowance, |budget| {
            Simulation::of(subsets.nfa, |node| subsets.marks(node), budget)
        })
    }

    /// Finds the transitions of the first state that has none yet.
    fn add_row(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        let Self { subsets, dfa, seeds, classes, .. } = self;
        let (nfa, mut marks, mut entries) = (subsets.nfa, Marks::NONE, 0);
        for &node in subsets.states.get(dfa.state_count()) {
            marks.0 |= subsets.marks(node).0;
            for edge in &nfa.edges[node] {
                let spanned = &*nfa.classes.of_set[edge.label.index()];
                for &class in spanned {
                    let seed = &mut seeds[class.index()];
                    if seed.is_empty() {
                        classes.push(class);
                    }
                    seed.push(edge.target);
                }
                entries += spanned.len();
                if entries > LARGE_ROW {
                    budget.check_scratch(subsets.fixed_memory + 8 * entries)?;
                }
            }
        }
        self.entries += entries;
        budget.spend(2 * entries + STEPS_PER_STATE)?;
        if !classes.is_sorted() {
            classes.sort_unstable();
        }
        for &class in &*classes {
            dfa.push_transition(class, subsets.state(&seeds[class.index()]));
            seeds[class.index()].clear();
            if subsets.steps > LARGE_ROW {
                subsets.charge(budget, dfa)?;
            }
        }
        dfa.push_state(marks);
        classes.clear();
        subsets.charge(budget, dfa)
    }
}

/// The states found so far.
struct Subsets<'n> {
    nfa: &'n Nfa,
    accept: Node,
    /// Closures, without the nodes that have neither edges nor marks.
    states: SetTable,
    seeds: SetTable,
    state_of_seed: Vec<StateId>,
    /// The same for seeds of one node, which most are.
    state_of_node: Box<[StateId]>,
    reached: NodeSet,
    closure: NodeSet,
    simulation: Option<Simulation>,
    fixed_memory: usize,
    /// Work that has not been charged yet.
    steps: usize,
}

impl Subsets<'_> {
    #[inline(always)]
    fn marks(&self, node: Node) -> Marks {
        Marks(
            self.nfa.marks[node.index()].0
                | if node.0 == self.accept.0 { Marks::ACCEPT.0 } else { 0 },
        )
    }

    fn state(&mut self, seed: &[Node]) -> StateId {
        if let [node] = seed {
            if self.state_of_node[node.index()].0 == UNKNOWN.0 {
                self.reached.clear();
                self.reached.insert(*node);
                self.state_of_node[node.index()] = self.close();
            }
            return self.state_of_node[node.index()];
        }
        self.reached.clear();
        for &node in seed {
            self.reached.insert(node);
        }
        self.steps += 8;
        let (index, is_new) = self.seeds.intern(&self.reached);
        if is_new {
            let state = self.close();
            self.state_of_seed.push(state);
        }
        self.state_of_seed[index]
    }

    /// The state for the closure of `reached`.
    fn close(&mut self) -> StateId {
        if let Some(simulation) = &self.simulation {
            self.steps += simulation.prune(&mut self.reached);
        }
        self.closure.clear();
        let mut next = 0;
        while let Some(node) = self.reached.get(next) {
            if !matches!(self.nfa.edges[node], []) || self.marks(node).0 != Marks::NONE.0 {
                self.closure.insert(node);
            }
            if let targets @ [_, ..] = &self.nfa.empty_edges[node] {
                for &target in targets {
                    self.reached.insert(target);
                }
                self.steps += targets.len();
            }
            next += 1;
        }
        self.steps += 2 * self.reached.len() + 16;
        StateId::new(self.states.intern(&self.closure).0)
    }

    fn charge(&mut self, budget: &mut Budget, dfa: &Dfa) -> Result<(), Exceeded> {
        budget.spend(std::mem::take(&mut self.steps))?;
        budget.check_subset_states(self.states.len())?;
        budget.check_scratch(
            self.fixed_memory + dfa.memory() + self.states.memory() + self.seeds.memory(),
        )
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::{
        collections::Rows,
        dfa::{
            classes::Classifier,
            minimize::minimize,
            nfa::{Edge, Label},
        },
        grammar::LetterSet,
    };

    fn random_nfa(rng: &mut Rng) -> Nfa {
        let sets = [[0..=0], [1..=1], [0..=2]].map(|ranges| LetterSet::of_bytes(&ranges));
        let count = if rng.bool() { rng.u32(2..8) } else { rng.u32(60..70) };
        // Mostly near the start, so that edges meet; sometimes past the first word of a bit row.
        let node = |rng: &mut Rng| Node((rng.u32(..7) * 11) % count);
        let edges: Vec<_> = (0..14)
            .map(|_| (node(rng), Edge { label: Label(rng.u32(..3)), target: node(rng) }))
            .collect();
        let empty_edges: Vec<_> = (0..3).map(|_| (node(rng), node(rng))).collect();
        Nfa {
            classes: Classifier::new(256).classify(&sets.each_ref()),
            marks: (0..count)
                .map(|_| if rng.u8(..10) == 0 { Marks::OVERFLOW } else { Marks::NONE })
                .collect(),
            edges: Rows::gather(count as usize, &edges),
            empty_edges: Rows::gather(count as usize, &empty_edges),
        }
    }

    #[test]
    fn two_reversals_keep_the_language() {
        let (mut rng, budget) = (Rng::with_seed(2), &mut Budget::default());
        for _ in 0..300 {
            let mut nfa = random_nfa(&mut rng);
            nfa.marks.fill(Marks::NONE);
            let (start, accept) = (Node(0), Node(11 % nfa.marks.len() as u32));
            let plain =
                minimize(plainly(&nfa, [start, accept], usize::MAX, budget).unwrap(), budget)
                    .unwrap();
            match reversal::determinize(&nfa, [start, accept], u64::MAX, plainly, budget).unwrap() {
                Some(reversed) => assert_eq!(minimize(reversed, budget).unwrap(), plain),
                None => assert!(nfa.marks.len() < 8, "only a tiny NFA can have so large a reverse"),
            }
        }
    }

    /// Small grammars never take long enough to be pruned, so this forces it.
    #[test]
    fn pruning_keeps_the_language_and_saves_states() {
        let (mut rng, budget) = (Rng::with_seed(1), &mut Budget::default());
        let mut states = [0, 0];
        for _ in 0..500 {
            let nfa = random_nfa(&mut rng);
            let (start, accept) = (Node(0), Node(11 % nfa.marks.len() as u32));
            let plain = Construction::new(&nfa, start, accept, None);
            let simulation =
                Simulation::of(&nfa, |node| plain.subsets.marks(node), budget).unwrap();
            let pruned = Construction::new(&nfa, start, accept, Some(simulation));
            let [plain, pruned] = [plain, pruned].map(|mut construction| {
                while construction.dfa.state_count() < construction.subsets.states.len() {
                    construction.add_row(budget).unwrap();
                }
                construction.dfa
            });
            states = [states[0] + plain.state_count(), states[1] + pruned.state_count()];
            assert_eq!(minimize(plain, budget).unwrap(), minimize(pruned, budget).unwrap());
        }
        assert!(states[1] < states[0] * 9 / 10, "{states:?}");
    }
}
