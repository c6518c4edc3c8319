//! `pereira-wright` and `lr:d`: an LR(0) recognizer that tells only finitely many stacks apart
//! (Pereira and Wright 1991; Nederhof 2000, section 4.4).
//!
//! The LR(0) machine is unfolded, so that each state is a class of stacks. Then it is flattened: shifts stay,
//! and reductions become empty arcs.
//!
//! For `s = "a" s "b" | ""`, the stacks after `a`, `aa` and `aaa` all have the same state on top.
//! `lr:1` keeps no more than that, so it knows that an `a` is open, but not how many.

mod characteristic;

use std::collections::HashMap;

use self::characteristic::{LrState, State, characteristic_machine};
use super::reachable::Reachable;
use crate::{
    analysis::Component,
    budget::Exceeded,
    grammar::{NonterminalId, Symbol},
    network::{Ends, MachineBuilder, StateId},
};

/// The stack that stands for a class: its top, and what is below that from the bottom up.
type Stack = (LrState, Vec<LrState>);

/// When a state repeats, the stack is cut back to its earlier occurrence.
pub(super) fn pereira_wright(
    component: &Component<'_>,
    machine: &mut MachineBuilder<'_>,
) -> Result<Vec<Ends>, Exceeded> {
    approximate(component, machine, |(top, below)| {
        below.truncate(below.iter().position(|state| state == top).unwrap_or(below.len()));
    })
}

/// Only the top `d` states are kept.
pub(super) fn lr(
    component: &Component<'_>,
    d: u32,
    machine: &mut MachineBuilder<'_>,
) -> Result<Vec<Ends>, Exceeded> {
    approximate(component, machine, |(_, below)| {
        below.drain(..below.len().saturating_sub(d as usize - 1));
    })
}

fn approximate(
    component: &Component<'_>,
    machine: &mut MachineBuilder<'_>,
    collapse: impl Fn(&mut Stack),
) -> Result<Vec<Ends>, Exceeded> {
    let states = characteristic_machine(component, machine.budget)?;
    let roots = LrState::all(component.roots.len()).zip(component.roots);
    let of_root = |(start, &root)| {
        let unfolded = Unfolded::new(&states, start, &collapse, machine)?;
        unfolded.flatten(component, root, machine)
    };
    roots.map(of_root).collect()
}

/// The classes of stacks that can arise for one root.
struct Unfolded<'s> {
    /// Each class with the LR(0) state on its top, beginning with the start.
    classes: Vec<(StateId, &'s State)>,
    gotos: HashMap<(StateId, Symbol), StateId>,
}

impl<'s> Unfolded<'s> {
    fn new(
        states: &'s [State],
        start: LrState,
        collapse: impl Fn(&mut Stack),
        machine: &mut MachineBuilder<'_>,
    ) -> Result<Self, Exceeded> {
        let mut unfolded = Self { classes: vec![], gotos: HashMap::new() };
        let mut stacks = Reachable::<Stack, StateId>::default();
        stacks.state((start, vec![]), machine)?;
        while let Some(((top, below), p)) = stacks.next() {
            unfolded.classes.push((p, &states[top.index()]));
            for &(symbol, next) in &states[top.index()].gotos {
                let mut stack = (next, [&below[..], &[top]].concat());
                collapse(&mut stack);
                machine.budget.keep(48)?;
                unfolded.gotos.insert((p, symbol), stacks.state(stack, machine)?);
            }
        }
        Ok(unfolded)
    }

    fn flatten(
        &self,
        component: &Component<'_>,
        root: NonterminalId,
        machine: &mut MachineBuilder<'_>,
    ) -> Result<Ends, Exceeded> {
        let goto = |p: StateId, &symbol: &Symbol| self.gotos[&(p, symbol)];
        for &(p, state) in &self.classes {
            for (symbol, _) in state.gotos.iter().filter(|go| component.member(go.0).is_none()) {
                machine.arc(p, Some(*symbol), goto(p, symbol))?;
            }
            for &a in &state.predicted {
                for x in &component.cfg[a].productions {
                    machine.budget.spend(8 * x.symbols.len())?;
                    machine.arc(x.symbols.iter().fold(p, goto), None, goto(p, &a.into()))?;
                }
            }
        }
        let start = self.classes[0].0;
        Ok(Ends { start, accept: goto(start, &root.into()) })
    }
}
