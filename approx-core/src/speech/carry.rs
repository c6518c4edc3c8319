//! Carrying the rules' weights through an approximation (Mohri and Nederhof 2001).
//!
//! The network of a method that keeps weights has a path for each derivation, at that derivation's
//! cost. It becomes one weighted automaton from the bottom up.

use std::collections::HashMap;

use super::{
    sum::Sum,
    wfa::{Arc, CycleError, Run, State, StateId, Wfa},
};
use crate::{
    analysis::strong_components,
    approximate::{Recipe, approximate},
    budget::{Budget, Exceeded},
    collections::Interner,
    diagnostic::{Diagnostic, DiagnosticKind},
    grammar::{Cfg, Letter, Nonterminal, Symbol, Weight},
    network::{Machine, Network, Subautomaton},
};

/// What a rule of probability one costs here, so that only the arcs which a method adds are free.
const LEAST_COST: Weight = Weight(f64::MIN_POSITIVE);

/// `recipe` names a method that keeps weights.
pub(super) fn carry(
    cfg: &Cfg,
    recipe: Recipe,
    sum: Sum,
    budget: &mut Budget,
) -> Result<Wfa, Diagnostic> {
    let mut cfg = cfg.clone();
    for production in cfg.nonterminals.iter_mut().flat_map(|rule| &mut rule.productions) {
        production.weight = production.weight.times(LEAST_COST);
    }
    let network = approximate(&cfg, recipe, budget)?.network;
    let mut flattening = Flattening {
        labels: labels(&network.cfg),
        merged: network.machines.iter().map(merge_return_cycles).collect(),
        network: &network,
        finished: vec![],
        sum,
    };
    for &(root, subautomaton) in &network.roots {
        let wfa = flattening.automaton(subautomaton, budget).map_err(|error| match error {
            CycleError::Diverges => diverges(&network.cfg[root], sum),
            CycleError::Exceeded(exceeded) => exceeded.in_rule(&network.cfg[root]).into(),
        })?;
        flattening.finished.push(wfa);
    }
    Ok(flattening.finished.swap_remove(network.position(network.cfg.start)))
}

/// Each terminal as runs of letters, cut so that any two runs are equal or disjoint.
fn labels(cfg: &Cfg) -> Vec<Vec<Run>> {
    let mut starts_run = vec![false; cfg.alphabet.len() + 1];
    for terminal in &cfg.terminals {
        for run in terminal.letters().chunk_by(|a, b| a.0 + 1 == b.0) {
            starts_run[run[0].index()] = true;
            starts_run[run[0].index() + run.len()] = true;
        }
    }
    let runs = |letters: &[Letter]| {
        letters.chunk_by(|_, next| !starts_run[next.index()]).map(Run::spanning).collect()
    };
    cfg.terminals.iter().map(|terminal| runs(terminal.letters())).collect()
}

/// For each state, the one that stands for all on a cycle of free, empty arcs with it.
///
/// Such arcs return from calls at the end of a rule. An approximation may go round them any number of
/// times, which is no new derivation, and would make the sum over paths infinite.
fn merge_return_cycles(machine: &Machine) -> Vec<usize> {
    let mut returns = vec![vec![]; machine.state_count()];
    for arc in machine.arcs().iter().filter(|arc| is_return(arc)) {
        returns[arc.from.index()].push(arc.to.index());
    }
    let mut merged = vec![0; machine.state_count()];
    for cycle in strong_components(&returns) {
        cycle.iter().for_each(|&state| merged[state] = cycle[0]);
    }
    merged
}

fn is_return(arc: &crate::network::Arc) -> bool {
    arc.label.is_none() && arc.weight == Weight::ONE
}

struct Flattening<'n> {
    network: &'n Network,
    labels: Vec<Vec<Run>>,
    /// For each machine, the result of [`merge_return_cycles`].
    merged: Vec<Vec<usize>>,
    /// The automata of the first roots.
    finished: Vec<Wfa>,
    sum: Sum,
}

impl Flattening<'_> {
    fn automaton(&self, of: Subautomaton, budget: &mut Budget) -> Result<Wfa, CycleError> {
        let (wfa, is_promising) = self.substitute(of, budget)?;
        let mut wfa = wfa.trimmed().without_empty_cycles(budget)?;
        if is_promising && let Some(deterministic) = wfa.determinized(budget)? {
            wfa = deterministic.minimized(budget)?;
        }
        budget.keep(wfa.memory())?;
        Ok(wfa)
    }

    /// The subautomaton, with a copy of the callee's automaton in place of each call, and whether
    /// those are all deterministic. If not, determinizing would almost surely fail again.
    fn substitute(&self, of: Subautomaton, budget: &mut Budget) -> Result<(Wfa, bool), Exceeded> {
        let machine = &self.network.machines[of.machine.index()];
        let merged = &self.merged[of.machine.index()];

        let (mut seen, mut ids, mut arcs) = (Interner::default(), Interner::default(), vec![]);
        let mut id = |state: crate::network::StateId| ids.intern(merged[state.index()]).0;
        let (start, accept) = (id(of.ends.start), id(of.ends.accept));
        seen.intern(of.ends.start);
        while let Some((_, state)) = seen.next_unvisited() {
            for arc in machine.arcs_from(state).iter().filter(|arc| arc.weight.0.is_finite()) {
                seen.intern(arc.to);
                let (from, to) = (id(arc.from), id(arc.to));
                if !(is_return(arc) && from == to) {
                    arcs.push((from, arc.label, StateId::new(to), arc.weight.0));
                }
            }
        }

        let mut states = vec![State::DEAD; ids.keys().len()];
        states[accept].stop = Some(0.0);
        // Calls that return to the same state share their copy.
        let mut copies = HashMap::new();
        let mut memory = 0;
        for (from, label, to, cost) in arcs {
            match label {
                None => states[from].arcs.push(Arc { label: None, to, cost }),
                Some(Symbol::Terminal(terminal)) => {
                    let runs = self.labels[terminal.index()].iter();
                    memory += runs.len() * Arc::BYTES;
                    states[from].arcs.extend(runs.map(|&run| Arc { label: Some(run), to, cost }));
                }
                Some(Symbol::Nonterminal(callee)) => {
                    let position = self.network.position(callee);
                    let to = *copies.entry((position, to)).or_insert_with(|| {
                        memory += self.finished[position].memory();
                        append(&mut states, &self.finished[position], to)
                    });
                    states[from].arcs.push(Arc { label: None, to, cost });
                }
            }
            // The passes that follow need about twice as much again.
            budget.check_scratch(3 * memory)?;
        }
        budget.spend(memory + 64 * states.len())?;
        let is_promising =
            copies.keys().all(|&(callee, _)| self.finished[callee].is_deterministic());
        Ok((Wfa { sum: self.sum, start: StateId::new(start), states }, is_promising))
    }
}

/// Adds a copy of `callee` that goes on to `next` where it would stop, and returns its start.
fn append(states: &mut Vec<State>, callee: &Wfa, next: StateId) -> StateId {
    let offset = states.len() as u32;
    states.extend(callee.states.iter().map(|state| {
        let inner = state.arcs.iter().map(|arc| Arc { to: StateId(arc.to.0 + offset), ..*arc });
        let exit = state.stop.map(|cost| Arc { label: None, to: next, cost });
        State { stop: None, arcs: inner.chain(exit).collect() }
    }));
    StateId(callee.start.0 + offset)
}

fn diverges(root: &Nonterminal, sum: Sum) -> Diagnostic {
    let (probability, remedy) = match sum {
        Sum::Least => ("above one", "lower the weights on that cycle"),
        Sum::Total => (
            "of one or more in all",
            "lower the weights on that cycle, use the tropical semiring, or set `train_samples`",
        ),
    };
    let message = format!("the weights of rule `{}` add up without bound", root.rule);
    Diagnostic::error(DiagnosticKind::Unsupported, message)
        .at(&root.span)
        .with_note(format!(
            "its automaton can go round without reading anything, with a probability {probability}"
        ))
        .with_help(remedy)
}
