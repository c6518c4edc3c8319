//! `stack:n`: a deterministic automaton that keeps its nesting on a stack, not in its states.
//!
//! Bounding the stack of a pushdown automaton is a regular approximation (Nederhof 2000, section 4.5).
//! `depth:n` multiplies that automaton out. This method keeps it as a table and a stack, so the table
//! does not depend on `n`. The difficulty is that a grammar's pushdown automaton is not deterministic,
//! and all its runs have to share one stack.
//!
//! Take `list = "[" (list | "x")* "]"`.
//!
//! 1. [`spans`] finds the brackets. What they enclose becomes a *box*, and a *call letter* takes its
//!    place: `list = A` and `A: "[" (A | "x")* "]"`. The start rule is a box too.
//! 2. No box is recursive any more, so [`boxes`] compiles each to a finite automaton over letters and
//!    call letters, and [`graph`] joins these.
//! 3. [`determinize`] runs the subset construction on that graph. Each [item](items) of a subset
//!    carries the calls that it has made and that are not on the stack yet. After `[[` the only item
//!    is inside a second `A`, so that call moves to the stack: a *push*. After the next `]` the item
//!    has finished `A` and needs to know its caller: a *pop*.
//! 4. [`minimize`] merges states, and [`colour`] gives the stack symbols small codes.
//! 5. [`forget`] adds the states that carry on when the stack was too small.
//!
//! Where `[` is a bracket for some items and plain text for others, nothing is pushed until one
//! side has died. If the two disagree for more than a few levels, the deeper items are dropped. That
//! is called *loss*: a Yes is still right, but a No becomes a Maybe.

mod agenda;
mod boxes;
mod colour;
mod control;
mod determinize;
mod endings;
mod flow;
mod forget;
mod graph;
mod items;
mod minimize;
mod spans;
mod subsets;
mod symbols;
mod twins;

pub(crate) use boxes::{Plan, Unbracketed};
pub(crate) use control::Pushdown;
pub(crate) use spans::Bracketed;

use crate::budget::{Budget, Exceeded};

/// Colouring lets more states merge, which lets more symbols share a colour. This soon ends.
const MAX_RECOLOURINGS: usize = 2;

/// Builds the automaton of a grammar by one plan.
pub(crate) fn build(
    grammar: &Bracketed,
    plan: Plan,
    budget: &mut Budget,
) -> Result<Pushdown, Exceeded> {
    // Shared boxes are cheap, unless the grammar is so large that the rest would be hopeless.
    let steps = budget.remaining() / if plan.share_from.is_some() { 6 } else { 1 };
    let boxes =
        budget.share(steps, |budget| boxes::compile(grammar, plan, budget.give_up_early()))?;
    let mut graph = graph::Graph::new(&boxes, budget)?;
    graph.find_endings(budget)?;
    let mut automaton = determinize::determinize(&graph, plan.max_states, budget)?;
    automaton.network_size = boxes.network_size;
    drop((boxes, graph));

    automaton.minimize(budget)?;
    automaton.colour(budget)?;
    // A truncated automaton is as large as the work allowed, so there is none left for this.
    for _ in 0..if automaton.is_truncated { 0 } else { MAX_RECOLOURINGS } {
        let state_count = automaton.states.len();
        automaton.minimize(budget)?;
        if automaton.states.len() == state_count {
            break;
        }
        automaton.colour(budget)?;
    }
    automaton.drop_dead_returns();
    automaton.minimize(budget)?;
    Ok(automaton)
}
