//! Turns productions into steps over codes, each carrying only the variables that are still needed.

use std::collections::HashMap;

use super::{
    parse::{Term, Variable},
    select::{Constraints, Place, Production, Selection, Symbol},
    structure::{Code, Graph, Node, Value},
};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
};

/// A category in a production: its name, then the code of its features followed by the variables
/// that it shares with the rest of the production.
pub(super) type Pattern<'w> = (&'w str, Code);

pub(super) struct Step<'w> {
    pub(super) action: Action<'w>,
    /// For each shared variable of the pattern, its position among those carried in, if it is.
    pub(super) shared: Vec<Option<usize>>,
    /// What is carried on, as positions in what was carried in followed by the shared variables.
    pub(super) carried: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Action<'w> {
    Word(&'w str),
    /// Finds a child that fits the pattern with this index.
    Child(usize),
    /// Builds the parent from the pattern with this index.
    Finish(usize),
}

#[derive(Default)]
pub(super) struct Plan<'w> {
    /// Those of each production in turn, ending in [`Action::Finish`].
    pub(super) steps: Vec<Step<'w>>,
    pub(super) patterns: Interner<Pattern<'w>>,
    pub(super) graph: Graph,
}

impl<'w> Plan<'w> {
    pub(super) fn add(
        &mut self,
        production: &Production<'w>,
        selection: &Selection,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let parent = Symbol::Category(production.left.clone());
        let symbols = || production.right.iter().chain([&parent]).enumerate();
        let mut extents = HashMap::new();
        for (position, symbol) in symbols() {
            if let Symbol::Category(constraints) = symbol {
                constraints.variables(selection, &mut |_, variable| {
                    extents.entry(variable).or_insert((position, position)).1 = position;
                });
            }
        }
        let mut live: Vec<Variable> = vec![];
        for (position, symbol) in symbols() {
            let mut own = vec![];
            let action = match symbol {
                Symbol::Word(word) => Action::Word(word),
                Symbol::Category(constraints) => {
                    let is_shared = |variable: &Variable| extents[variable] != (position, position);
                    let pattern =
                        self.pattern(constraints, selection, is_shared, &mut own, budget)?;
                    if position < production.right.len() {
                        Action::Child(pattern)
                    } else {
                        Action::Finish(pattern)
                    }
                }
            };
            budget.spend((1 + live.len()) * (8 + own.len()))?;
            let shared: Vec<_> =
                own.iter().map(|own| live.iter().position(|live| live == own)).collect();
            let new =
                (live.len()..).zip(&shared).filter(|(_, known)| known.is_none()).map(|(at, _)| at);
            let mut carried: Vec<_> = (0..live.len()).chain(new).collect();
            live.extend(own);
            carried.retain(|&at| extents[&live[at]].1 > position);
            live = carried.iter().map(|&at| live[at]).collect();
            budget.keep(8 * carried.len())?;
            self.steps.push(Step { action, shared, carried });
        }
        Ok(())
    }

    /// Interns the pattern of `constraints`, and appends its shared variables to `shared`.
    fn pattern(
        &mut self,
        constraints: &Constraints<'w>,
        selection: &Selection,
        is_shared: impl Fn(&Variable) -> bool,
        shared: &mut Vec<Variable>,
        budget: &mut Budget,
    ) -> Result<usize, Exceeded> {
        let mut nodes = HashMap::new();
        constraints.variables(selection, &mut |_, variable| {
            nodes.entry(variable).or_insert_with(|| {
                shared.extend(Some(variable).filter(&is_shared));
                self.graph.add(Value::Unknown)
            });
        });
        let mut builder = Builder { graph: &mut self.graph, selection, nodes };
        let arcs = constraints
            .features
            .iter()
            .map(|(feature, term)| (*feature, builder.node(Place::of(*feature), term)));
        let arcs: Vec<_> = arcs.collect();
        let mut roots = vec![builder.graph.add_structure(&arcs)];
        roots.extend(shared.iter().map(|variable| builder.nodes[variable]));
        let code = self.graph.save(&roots);
        self.graph.clear(budget)?;
        Ok(self.patterns.intern((constraints.name(), code)).0)
    }
}

struct Builder<'a> {
    graph: &'a mut Graph,
    selection: &'a Selection,
    nodes: HashMap<Variable, Node>,
}

impl Builder<'_> {
    fn node(&mut self, place: Place, term: &Term) -> Node {
        match term {
            Term::Atom(atom) if self.selection.keeps_constant(place) => {
                self.graph.add(Value::Atom(*atom))
            }
            Term::Variable(variable) if self.selection.keeps(place) => self.nodes[variable],
            Term::Atom(_) | Term::Variable(_) | Term::Opaque => self.graph.add(Value::Unknown),
            Term::Structure(features) => {
                let arcs = features
                    .iter()
                    .map(|(inner, term)| (*inner, self.node(place.under(*inner), term)));
                let arcs: Vec<_> = arcs.collect();
                self.graph.add_structure(&arcs)
            }
            Term::Tagged(tag, term) => {
                let node = self.node(place, term);
                if self.selection.keeps(place) {
                    self.graph.bind(self.nodes[tag], node);
                }
                node
            }
        }
    }
}
