//! Determinizing by two reversals (Brzozowski 1962), for when the subsets explode but the DFA does not.
//!
//! In `.* "panic" .{0,200}`, a subset remembers every `panic` among the last 200 letters, though only
//! the latest matters. Read backwards, the same pattern has a small DFA. And the subset construction
//! on the reverse of a DFA makes no two states that behave alike, so it builds only what is needed.

use super::{
    ClassId, Dfa, Marks,
    classes::Classes,
    minimize::minimize,
    nfa::{Edge, Label, Nfa, Node},
};
use crate::budget::{Budget, Exceeded};

/// The way back may have this many states for each node. The subsets of the way forward are sets of
/// those states, so with more it would be too slow.
const BACKWARD_STATES_PER_NODE: usize = 4;

/// The plain subset construction between two nodes, with a limit on its states.
type Subsets = fn(&Nfa, [Node; 2], usize, &mut Budget) -> Result<Dfa, Exceeded>;

/// The DFA of the paths from `start` to `accept`, unless the way back takes more than `steps`, or
/// the way forward most of the work that is left.
pub(super) fn determinize(
    nfa: &Nfa,
    [start, accept]: [Node; 2],
    steps: u64,
    subsets: Subsets,
    budget: &mut Budget,
) -> Result<Option<Dfa>, Exceeded> {
    // Only one kind of mark can become the start of a reversed automaton.
    if nfa.marks.iter().any(|marks| marks.has(Marks::OVERFLOW)) {
        return Ok(None);
    }
    let backward = budget.attempt(steps, |budget| {
        budget.keep(2 * nfa.memory())?;
        let max_states = BACKWARD_STATES_PER_NODE * nfa.marks.len();
        minimize(subsets(&reversed_nfa(nfa), [accept, start], max_states, budget)?, budget)
    })?;
    let Some(backward) = backward else { return Ok(None) };
    budget.attempt(budget.remaining() / 3 * 2, |budget| {
        let ends = [Node::new(backward.state_count()), Node(Dfa::START.0)];
        // With no state at all, those two would be one node, and accept the empty string.
        match backward.state_count() {
            0 => Ok(Dfa::new(vec![])),
            _ => subsets(&reversed_dfa(&backward), ends, usize::MAX, budget),
        }
    })
}

fn reversed_nfa(nfa: &Nfa) -> Nfa {
    let (mut edges, mut empty_edges) = (vec![], vec![]);
    for node in Node::all(nfa.marks.len()) {
        edges.extend(nfa.edges[node].iter().map(|it| (it.target, Edge { target: node, ..*it })));
        empty_edges.extend(nfa.empty_edges[node].iter().map(|&target| (target, node)));
    }
    Nfa::unmarked(nfa.classes.clone(), nfa.marks.len(), &edges, &empty_edges)
}

/// One more node, the last, has an empty edge to each accepting state.
fn reversed_dfa(dfa: &Dfa) -> Nfa {
    let (mut edges, mut empty_edges) = (vec![], vec![]);
    for state in dfa.states() {
        let target = Node(state.0);
        edges.extend(
            dfa.row(state)
                .iter()
                .map(|it| (Node(it.target.0), Edge { label: Label(it.class.0), target })),
        );
        if dfa.marks(state).has(Marks::ACCEPT) {
            empty_edges.push((Node::new(dfa.state_count()), target));
        }
    }
    let of_set = ClassId::all(dfa.classes.len()).map(|class| [class].into()).collect();
    let classes = Classes { classes: dfa.classes.clone(), of_set };
    Nfa::unmarked(classes, dfa.state_count() + 1, &edges, &empty_edges)
}
