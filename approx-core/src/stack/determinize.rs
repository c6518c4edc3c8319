//! The subset construction over [items](super::items).
//!
//! A state is a set of items, and does the first of these that applies:
//!
//! 1. It notes a **loss**, if an item was dropped on the way to it.
//! 2. It **pops**, if an item has finished its box and its caller is on the stack.
//! 3. It **pushes**, if every item has a call in its list.
//! 4. It **reads** a letter.
//!
//! A pop is worked out only for the symbols that can be on top when it runs. Those flow along the
//! transitions from the pushes, so exploring and flowing take turns until neither finds anything new.
//!
//! If there are too many states, those that the [agenda](super::agenda) has not reached become losses.

use std::collections::BTreeSet;

use super::{
    agenda::Agenda,
    control::{Control, Pushdown},
    flow::Flow,
    graph::Graph,
    items::{Items, LOST},
    subsets::Subsets,
    symbols::Symbols,
};
use crate::{
    budget::{Budget, Exceeded},
    dfa::{ClassId, Marks, Node, StateId, Transition},
    table::StackSymbol,
};

/// The budget is checked after each state, and also within one that takes more steps than this.
const LARGE_STATE: usize = 1 << 16;
/// About what the later passes will spend on each transition.
const LATER_STEPS: u64 = 56;

/// Explores at most `max_states` states, and stops sooner if the work would not last.
pub(super) fn determinize(
    graph: &Graph,
    max_states: usize,
    budget: &mut Budget,
) -> Result<Pushdown, Exceeded> {
    let reserve = budget.remaining() / 8;
    let mut construction = Construction::new(graph, budget);
    let start = construction.items.start();
    construction.state(&[start])?;

    let may_go_on =
        |it: &Construction<'_>| it.agenda.done_count < max_states && it.spare_work() > 2 * reserve;
    while may_go_on(&construction) && construction.agenda.begin_batch() {
        while may_go_on(&construction)
            && let Some(state) = construction.agenda.next()
        {
            construction.explore(state)?;
        }
        construction.find_returns(reserve)?;
    }
    Ok(Pushdown {
        letter_count: graph.letter_count,
        classes: graph.classes.clone(),
        is_truncated: construction.agenda.done_count < construction.states.len()
            || construction.has_skipped_returns,
        states: construction.states,
        network_size: 0,
    })
}

struct Construction<'g> {
    items: Items<'g>,
    symbols: Symbols,
    subsets: Subsets,
    /// A state that is not explored loses everything.
    states: Vec<Control>,
    agenda: Agenda,
    /// The state whose targets are being found.
    source: Option<StateId>,
    /// The symbols that can be on top in each state, and beneath each symbol.
    tops: Flow,
    /// The pops that may have missed a symbol.
    stale_pops: BTreeSet<StateId>,
    /// For the row being built, the items that each class leads to.
    targets: Box<[Vec<Node>]>,
    transition_count: usize,
    has_skipped_returns: bool,
    budget: &'g mut Budget,
}

/// The vertices of [`Construction::tops`].
fn on_top_in(state: StateId) -> usize {
    2 * state.index()
}

fn beneath(symbol: StackSymbol) -> usize {
    2 * symbol.index() + 1
}

impl<'g> Construction<'g> {
    fn new(graph: &'g Graph, budget: &'g mut Budget) -> Self {
        Self {
            items: Items::new(graph),
            symbols: Symbols::default(),
            subsets: Subsets::new(),
            states: vec![],
            agenda: Agenda::default(),
            source: None,
            tops: Flow::default(),
            stale_pops: BTreeSet::new(),
            targets: vec![vec![]; graph.classes.len()].into(),
            transition_count: 0,
            has_skipped_returns: false,
            budget,
        }
    }

    /// The state for `seed` and all that it leads to at once.
    fn state(&mut self, seed: &[Node]) -> Result<Option<StateId>, Exceeded> {
        let state = self.subsets.close(&mut self.items, seed, self.budget)?;
        if self.is_new(state) {
            let mut runs = seed.to_vec();
            runs.sort_unstable();
            runs.dedup();
            // A run with calls in its list is one that the others disagree with about the brackets.
            self.add_state(runs.iter().map(|&node| 1 + self.items.facts(node).nested_calls).sum());
        }
        Ok(state)
    }

    /// The state that has just `nodes`, which need no closing.
    fn closed_state(&mut self, nodes: &[Node]) -> Option<StateId> {
        let state = self.subsets.exactly(&self.items, nodes);
        if self.is_new(state) {
            self.add_state(1);
        }
        state
    }

    #[inline(always)]
    fn is_new(&self, state: Option<StateId>) -> bool {
        matches!(state, Some(state) if state.index() == self.states.len())
    }

    fn add_state(&mut self, runs: usize) {
        self.states.push(Control::Lose { next: None });
        self.agenda.add(self.source, runs);
    }

    fn explore(&mut self, state: StateId) -> Result<(), Exceeded> {
        self.source = Some(state);
        let mut nodes = self.subsets.items_of(state);
        let control = if let Some(lost) = nodes.iter().position(|&node| node == LOST) {
            nodes.swap_remove(lost);
            let next = self.closed_state(&nodes);
            next.inspect(|&next| self.tops.connect(on_top_in(state), on_top_in(next)));
            Control::Lose { next }
        } else if nodes.iter().any(|&node| self.items.facts(node).needs_pop) {
            self.stale_pops.insert(state);
            Control::Pop { returns: vec![], forgotten: None }
        } else if nodes.iter().all(|&node| self.items.facts(node).has_list) {
            let (symbol, left) = self.symbols.push(&mut self.items, &nodes);
            let next =
                self.closed_state(&left).expect("a push keeps an item for each that it takes");
            self.tops.insert(on_top_in(next), symbol.index());
            self.tops.connect(on_top_in(state), beneath(symbol));
            Control::Push { symbol, next }
        } else {
            let row = self.row(&nodes)?;
            let mut targets: Vec<_> = row.iter().map(|transition| transition.target).collect();
            targets.sort_unstable();
            targets.dedup();
            for target in targets {
                self.tops.connect(on_top_in(state), on_top_in(target));
            }
            let accepts = nodes.iter().any(|&node| self.items.facts(node).accepts);
            Control::Read { marks: if accepts { Marks::ACCEPT } else { Marks::NONE }, row }
        };
        self.states[state.index()] = control;
        self.items.steps += 64 + 4 * nodes.len();
        self.charge()
    }

    fn row(&mut self, nodes: &[Node]) -> Result<Vec<Transition>, Exceeded> {
        let mut targets = std::mem::take(&mut self.targets);
        let (mut classes, mut entries) = (vec![], 0);
        for &node in nodes {
            for (label, target) in &*self.items.moves(node) {
                for &class in &**label {
                    let seed = &mut targets[class.index()];
                    if seed.is_empty() {
                        classes.push(class.0);
                    }
                    seed.push(*target);
                }
                self.items.steps += 2 + label.len();
                entries += label.len();
            }
            if self.items.steps > LARGE_STATE {
                self.charge()?;
                self.budget.check_scratch(8 * entries)?;
            }
        }
        classes.sort_unstable();
        let mut row = Vec::with_capacity(classes.len());
        for class in classes.into_iter().map(ClassId) {
            if let Some(target) = self.state(&targets[class.index()])? {
                row.push(Transition { class, target });
            }
            targets[class.index()].clear();
        }
        self.targets = targets;
        self.transition_count += row.len();
        Ok(row)
    }

    /// Works out each explored pop for every symbol that it can meet.
    ///
    /// A pop must not be left incomplete, since that would reject. So once the spare work is down to
    /// `reserve`, each further symbol leads to a loss.
    fn find_returns(&mut self, reserve: u64) -> Result<(), Exceeded> {
        loop {
            let Self { tops, states, stale_pops, budget, .. } = self;
            tops.settle(budget, |vertex| {
                if vertex % 2 == 0 && matches!(states[vertex / 2], Control::Pop { .. }) {
                    stale_pops.insert(StateId::new(vertex / 2));
                }
            })?;
            if stale_pops.is_empty() {
                return Ok(());
            }
            for state in std::mem::take(stale_pops) {
                self.complete_pop(state, reserve)?;
            }
        }
    }

    fn complete_pop(&mut self, state: StateId, reserve: u64) -> Result<(), Exceeded> {
        self.source = Some(state);
        let nodes = self.subsets.items_of(state);
        let mut known = self.states[state.index()].returns().to_vec().into_iter().peekable();
        let mut returns = vec![];
        for symbol in self.tops.members(on_top_in(state)).into_iter().map(StackSymbol::new) {
            self.items.steps += 2;
            if let Some(old) = known.next_if(|old| old.0 == symbol) {
                returns.push(old);
                continue;
            }
            let seed = match self.spare_work() > reserve {
                true => self.symbols.pop(&mut self.items, &nodes, symbol),
                false => {
                    self.has_skipped_returns = true;
                    vec![LOST]
                }
            };
            let target = self.state(&seed)?;
            target.inspect(|&target| self.tops.connect(beneath(symbol), on_top_in(target)));
            returns.push((symbol, target));
            self.transition_count += 1;
            self.charge()?;
        }
        self.states[state.index()] = Control::Pop { returns, forgotten: None };
        Ok(())
    }

    /// The work that is left, beyond what the later passes will need.
    fn spare_work(&self) -> u64 {
        self.budget.remaining().saturating_sub(LATER_STEPS * self.transition_count as u64)
    }

    fn charge(&mut self) -> Result<(), Exceeded> {
        self.budget.spend(std::mem::take(&mut self.items.steps))?;
        let sets = self.subsets.memory() + self.tops.memory();
        let states = 64 * self.states.len() + 12 * self.transition_count;
        self.budget.check_scratch(self.items.memory + sets + states)
    }
}
