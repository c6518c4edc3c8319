//! Finds, from the words up, every category that a feature grammar can derive.
//!
//! Variables stay unknown until a child gives them a value, so nothing is instantiated in vain.
//! A production is applied one child at a time, and children that bind its variables alike are
//! applied together, which keeps the result far smaller than all combinations of children.
//!
//! Take `S -> NP[NUM=?n] VP[NUM=?n]`. All noun phrases with `NUM=sg` become one nonterminal, whatever
//! their other features. It carries `?n = sg` to the second child, where only the verb phrases that agree
//! can join it. There the variable is needed no longer, so singular and plural end in the same `S`.

use std::collections::{HashMap, VecDeque};

use super::{
    plan::{Action, Plan},
    structure::{Atom, BYTES_PER_TOKEN, Code, Feature, Graph, Node},
};
use crate::budget::{Budget, Exceeded};

id! {
    /// A nonterminal of the expanded grammar.
    PartId
}

/// What a nonterminal stands for, together with a [`Code`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role<'w> {
    /// The phrases of this category that have the features in the code.
    Category(&'w str),
    /// The categories that fit the pattern with this index, and bind it as in the code.
    Fitting(usize),
    /// What comes before the step with this index, where it carries the code.
    Prefix(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Element<'w> {
    Part(PartId),
    Word(&'w str),
}

pub(super) struct Part<'w> {
    pub(super) role: Role<'w>,
    pub(super) code: Code,
    pub(super) productions: Vec<Vec<Element<'w>>>,
}

/// About what a production costs by the time it is compiled.
pub(super) const BYTES_PER_PRODUCTION: usize = 512;

pub(super) fn expand<'w>(
    plan: &mut Plan<'w>,
    budget: &mut Budget,
) -> Result<Vec<Part<'w>>, Exceeded> {
    let graph = std::mem::take(&mut plan.graph);
    let mut expansion = Expansion::new(plan, graph, budget)?;
    let mut is_first = true;
    for (position, step) in plan.steps.iter().enumerate() {
        if is_first {
            expansion.add(Role::Prefix(position), vec![], vec![])?;
        }
        is_first = matches!(step.action, Action::Finish(_));
    }
    while let Some(part) = expansion.pending.pop_front() {
        expansion.visit(part)?;
    }
    let Expansion { parts, graph, .. } = expansion;
    plan.graph = graph;
    Ok(parts)
}

struct Expansion<'a, 'w> {
    plan: &'a Plan<'w>,
    graph: Graph,
    budget: &'a mut Budget,
    parts: Vec<Part<'w>>,
    ids: HashMap<(Role<'w>, Code), PartId>,
    pending: VecDeque<PartId>,
    /// The patterns of children with each name.
    wanted: HashMap<&'w str, Vec<usize>>,
    /// For each pattern.
    uses: Vec<Uses>,
    /// For each step, the prefixes that have been visited.
    prefixes: Vec<Vec<PartId>>,
}

#[derive(Clone, Default)]
struct Uses {
    constants: Vec<(Feature, Atom)>,
    steps: Vec<usize>,
    /// Those that have been visited.
    fittings: Vec<PartId>,
}

impl<'a, 'w> Expansion<'a, 'w> {
    fn new(plan: &'a Plan<'w>, mut graph: Graph, budget: &'a mut Budget) -> Result<Self, Exceeded> {
        let mut uses = vec![Uses::default(); plan.patterns.keys().len()];
        let mut wanted: HashMap<_, Vec<_>> = HashMap::new();
        for (position, step) in plan.steps.iter().enumerate() {
            let Action::Child(pattern) = step.action else { continue };
            if uses[pattern].steps.is_empty() {
                let (name, code) = &plan.patterns.keys()[pattern];
                wanted.entry(*name).or_default().push(pattern);
                uses[pattern].constants = graph.constants(code, budget)?;
            }
            uses[pattern].steps.push(position);
        }
        let (ids, pending, prefixes) =
            (HashMap::new(), VecDeque::new(), vec![vec![]; plan.steps.len()]);
        Ok(Self { plan, graph, budget, parts: vec![], ids, pending, wanted, uses, prefixes })
    }

    fn add(
        &mut self,
        role: Role<'w>,
        code: Code,
        production: Vec<Element<'w>>,
    ) -> Result<(), Exceeded> {
        self.budget.keep(BYTES_PER_PRODUCTION)?;
        let (size, count) = (BYTES_PER_TOKEN * code.len(), self.parts.len());
        let id = *self.ids.entry((role, code)).or_insert_with_key(|(_, code)| {
            self.pending.push_back(PartId::new(count));
            self.parts.push(Part { role, code: code.clone(), productions: vec![] });
            PartId::new(count)
        });
        self.parts[id.index()].productions.push(production);
        self.budget.keep(if self.parts.len() > count { 2 * size } else { 0 })
    }

    fn visit(&mut self, part: PartId) -> Result<(), Exceeded> {
        match self.parts[part.index()].role {
            Role::Category(name) => {
                let constants =
                    self.graph.constants(&self.parts[part.index()].code, self.budget)?;
                for pattern in self.wanted.get(name).cloned().unwrap_or_default() {
                    self.budget.spend(1 + constants.len() / 2)?;
                    if !clash(&constants, &self.uses[pattern].constants) {
                        self.fit(part, pattern)?;
                    }
                }
            }
            Role::Fitting(pattern) => {
                self.uses[pattern].fittings.push(part);
                for step in self.uses[pattern].steps.clone() {
                    self.budget.spend(1)?;
                    for prefix in self.prefixes[step].clone() {
                        self.advance(prefix, step, part)?;
                    }
                }
            }
            Role::Prefix(step) => match self.plan.steps[step].action {
                Action::Word(word) => {
                    let code = self.parts[part.index()].code.clone();
                    self.add(
                        Role::Prefix(step + 1),
                        code,
                        vec![Element::Part(part), Element::Word(word)],
                    )?;
                }
                Action::Child(pattern) => {
                    self.prefixes[step].push(part);
                    for fitting in self.uses[pattern].fittings.clone() {
                        self.advance(part, step, fitting)?;
                    }
                }
                Action::Finish(pattern) => self.finish(part, step, pattern)?,
            },
        }
        Ok(())
    }

    fn load(&mut self, part: PartId) -> Result<Vec<Node>, Exceeded> {
        self.graph.clear(self.budget)?;
        Ok(self.graph.load(&self.parts[part.index()].code))
    }

    fn fit(&mut self, category: PartId, pattern: usize) -> Result<(), Exceeded> {
        let found = self.load(category)?;
        let wanted = self.graph.load(&self.plan.patterns.keys()[pattern].1);
        if self.graph.unify(found[0], wanted[0], self.budget)? {
            let code = self.graph.save(&wanted[1..]);
            self.add(Role::Fitting(pattern), code, vec![Element::Part(category)])?;
        }
        Ok(())
    }

    /// Unifies the variables that `step` shares with those that were carried to it.
    fn share(&mut self, step: usize, carried: &[Node], shared: &[Node]) -> Result<bool, Exceeded> {
        for (&own, known) in shared.iter().zip(&self.plan.steps[step].shared) {
            if let Some(known) = *known
                && !self.graph.unify(carried[known], own, self.budget)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn advance(&mut self, prefix: PartId, step: usize, fitting: PartId) -> Result<(), Exceeded> {
        let mut values = self.load(prefix)?;
        let shared = self.graph.load(&self.parts[fitting.index()].code);
        if self.share(step, &values, &shared)? {
            values.extend(shared);
            let carried: Vec<_> =
                self.plan.steps[step].carried.iter().map(|&at| values[at]).collect();
            let code = self.graph.save(&carried);
            self.add(
                Role::Prefix(step + 1),
                code,
                vec![Element::Part(prefix), Element::Part(fitting)],
            )?;
        }
        Ok(())
    }

    fn finish(&mut self, prefix: PartId, step: usize, pattern: usize) -> Result<(), Exceeded> {
        let (name, code) = &self.plan.patterns.keys()[pattern];
        let carried = self.load(prefix)?;
        let parent = self.graph.load(code);
        if self.share(step, &carried, &parent[1..])? {
            let code = self.graph.save(&parent[..1]);
            self.add(Role::Category(name), code, vec![Element::Part(prefix)])?;
        }
        Ok(())
    }
}

/// Whether two sorted lists give a feature different values. Most failures show here, cheaply.
fn clash(left: &[(Feature, Atom)], right: &[(Feature, Atom)]) -> bool {
    let (mut i, mut j) = (0, 0);
    while i < left.len() && j < right.len() {
        let (a, b) = (left[i].0.0, right[j].0.0);
        if a == b && left[i].1 != right[j].1 {
            return true;
        }
        i += usize::from(a <= b);
        j += usize::from(b <= a);
    }
    false
}
