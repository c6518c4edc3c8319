//! Replacing the calls in a machine by the automata that they name.

use std::collections::HashMap;

use super::{
    Dfa, Marks,
    classes::Classifier,
    nfa::{Edge, Label, Nfa, Node},
};
use crate::{
    budget::{Budget, Exceeded},
    collections::Rows,
    grammar::{LetterSet, NonterminalId, Symbol, TerminalId},
    network::{self, Machine, Network},
};

id! {
    /// Stands for a language: two subautomata with the same id are interchangeable.
    PieceId
}

/// What is known about a callee.
#[derive(Clone, Copy)]
pub(super) struct Callee<'a> {
    pub(super) piece: PieceId,
    /// Without one, its machine is copied instead.
    pub(super) dfa: Option<&'a Dfa>,
}

/// The NFA of `machine`, whose states keep their numbers.
///
/// Calls of one callee that return to the same state share one copy of it.
pub(super) fn substitute<'a>(
    network: &'a Network,
    machine: &'a Machine,
    callee: impl Fn(NonterminalId) -> Callee<'a>,
    classifier: &mut Classifier,
    budget: &mut Budget,
) -> Result<Nfa, Exceeded> {
    let mut nfa = Substitution::default();
    let mut copies: HashMap<(PieceId, Node), Node> = HashMap::new();
    let mut pending = vec![(machine, nfa.place(machine.state_count(), None))];
    let mut pending_dfas = vec![];
    let mut pending_edges = 0;
    while let Some((machine, place)) = pending.pop() {
        for arc in machine.arcs() {
            let (from, to) = (place.node(arc.from), place.node(arc.to));
            let root = match arc.label {
                None => {
                    nfa.empty_edges.push((from, to));
                    continue;
                }
                Some(Symbol::Terminal(TerminalId::OVERFLOW)) => {
                    nfa.overflows.push(from);
                    continue;
                }
                Some(Symbol::Terminal(terminal)) => {
                    let label = nfa.labels(
                        Owner::Terminal(terminal),
                        std::slice::from_ref(&network.cfg[terminal]),
                    );
                    nfa.edges.push((from, Edge { label, target: to }));
                    continue;
                }
                Some(Symbol::Nonterminal(root)) => root,
            };
            let Callee { piece, dfa } = callee(root);
            let start = match dfa {
                Some(dfa) if dfa.state_count() == 0 => continue,
                Some(dfa) if is_one_letter(dfa) => {
                    let label = nfa.labels(Owner::Piece(piece), dfa.classes());
                    nfa.edges.push((from, Edge { label, target: to }));
                    continue;
                }
                Some(dfa) => *copies.entry((piece, to)).or_insert_with(|| {
                    let first = nfa.place(dfa.state_count(), None).first;
                    pending_dfas.push((
                        dfa,
                        nfa.labels(Owner::Piece(piece), dfa.classes()),
                        first,
                        to,
                    ));
                    pending_edges += dfa.transitions.len() + dfa.state_count();
                    first
                }),
                None => *copies.entry((piece, to)).or_insert_with(|| {
                    let inner = network.subautomaton(root);
                    let (machine, accept) =
                        (&network.machines[inner.machine.index()], inner.ends.accept);
                    // Ending in the caller's own state lets tail calls share their copies.
                    let ends_there = machine.arcs_from(accept).is_empty();
                    let place =
                        nfa.place(machine.state_count(), ends_there.then_some((accept, to)));
                    nfa.empty_edges.extend((!ends_there).then(|| (place.node(accept), to)));
                    pending.push((machine, place));
                    place.node(inner.ends.start)
                }),
            };
            nfa.empty_edges.push((from, start));
        }
        budget.spend(16 * machine.arcs().len())?;
        budget.check_scratch(nfa.memory() + 24 * pending_edges + 32 * copies.len())?;
    }
    // All of this is charged before any of it is done, so a hopeless attempt ends at once.
    budget.spend(
        4 * pending_edges + 8 * nfa.sets.iter().map(|set| set.letters().len()).sum::<usize>(),
    )?;
    nfa.edges.reserve(pending_edges);
    for (dfa, first_label, first, back) in pending_dfas {
        nfa.copy(dfa, first_label, first, back);
    }
    Ok(nfa.finish(classifier))
}

fn is_one_letter(dfa: &Dfa) -> bool {
    matches!((&dfa.marks[..], &dfa.starts[..]), ([Marks::NONE, Marks::ACCEPT], [0, 1, 1]))
}

/// Where the states of one copy of a machine went.
#[derive(Clone, Copy)]
struct Place {
    first: Node,
    replaced: Option<(network::StateId, Node)>,
}

impl Place {
    fn node(self, state: network::StateId) -> Node {
        match self.replaced {
            Some((replaced, node)) if replaced == state => node,
            _ => Node(self.first.0 + state.0),
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Owner {
    Terminal(TerminalId),
    Piece(PieceId),
}

#[derive(Default)]
struct Substitution<'a> {
    node_count: usize,
    edges: Vec<(Node, Edge)>,
    empty_edges: Vec<(Node, Node)>,
    overflows: Vec<Node>,
    sets: Vec<&'a LetterSet>,
    first_labels: HashMap<Owner, Label>,
}

impl<'a> Substitution<'a> {
    fn place(&mut self, state_count: usize, replaced: Option<(network::StateId, Node)>) -> Place {
        let first = Node::new(self.node_count);
        self.node_count += state_count;
        Place { first, replaced }
    }

    /// The first of consecutive labels for `sets`.
    fn labels(&mut self, owner: Owner, sets: &'a [LetterSet]) -> Label {
        *self.first_labels.entry(owner).or_insert_with(|| {
            self.sets.extend(sets);
            Label::new(self.sets.len() - sets.len())
        })
    }

    fn copy(&mut self, dfa: &Dfa, first_label: Label, first: Node, back: Node) {
        // A minimal DFA has at most one state that only accepts. It becomes the caller's state.
        let mut end = u32::MAX;
        for state in dfa.states() {
            let (node, marks) = (Node(first.0 + state.0), dfa.marks(state));
            if marks.has(Marks::ACCEPT) {
                self.empty_edges.push((node, back));
            }
            if marks.has(Marks::OVERFLOW) {
                self.overflows.push(node);
            } else if marks.has(Marks::ACCEPT) && dfa.row(state).is_empty() {
                end = state.0;
            }
        }
        for state in dfa.states() {
            for transition in dfa.row(state) {
                let target = if transition.target.0 == end {
                    back
                } else {
                    Node(first.0 + transition.target.0)
                };
                let label = Label(first_label.0 + transition.class.0);
                self.edges.push((Node(first.0 + state.0), Edge { label, target }));
            }
        }
    }

    fn memory(&self) -> usize {
        40 * self.node_count + 2 * (12 * self.edges.len() + 8 * self.empty_edges.len())
    }

    fn finish(self, classifier: &mut Classifier) -> Nfa {
        let mut marks: Box<[Marks]> = vec![Marks::NONE; self.node_count].into();
        self.overflows.iter().for_each(|node| marks[node.index()] = Marks::OVERFLOW);
        Nfa {
            classes: classifier.classify(&self.sets),
            marks,
            edges: Rows::gather(self.node_count, &self.edges),
            empty_edges: Rows::gather(self.node_count, &self.empty_edges),
        }
    }
}
