//! The automaton of a component that is not self-embedding: `make_fa` in Nederhof (2000).
//!
//! Right recursion is a loop already: `a = "x" a | "y"` is a state with an arc on `x` to itself, and
//! one on `y` to the end. Left recursion is its mirror image: `a = a "x" | "y"` is entered on `y`,
//! and then loops on `x`.

use super::{Ends, MachineBuilder};
use crate::{
    analysis::{Component, Recursion},
    budget::Exceeded,
    grammar::NonterminalId,
};

/// One state for each member and one for the outside, with the productions as paths between them.
pub(crate) fn exact(
    component: &Component<'_>,
    machine: &mut MachineBuilder<'_>,
) -> Result<Vec<Ends>, Exceeded> {
    let outside = machine.state()?;
    let states =
        component.members.iter().map(|_| machine.state()).collect::<Result<Vec<_>, _>>()?;
    let state = |member: NonterminalId| states[component.position(member)];

    if component.recursion == Recursion::Left {
        // In a member's state, that member has just been read.
        for (member, production) in component.productions() {
            let symbols = &production.symbols[..];
            match symbols.first().and_then(|&first| component.member(first)) {
                Some(first) => {
                    machine.path(state(first), &symbols[1..], state(member), production.weight)?
                }
                None => machine.path(outside, symbols, state(member), production.weight)?,
            }
        }
        return Ok(component
            .roots
            .iter()
            .map(|&root| Ends { start: outside, accept: state(root) })
            .collect());
    }

    // In a member's state, that member is still to be read.
    for (member, production) in component.productions() {
        let symbols = &production.symbols[..];
        match symbols.last().and_then(|&last| component.member(last)) {
            Some(last) => machine.path(
                state(member),
                &symbols[..symbols.len() - 1],
                state(last),
                production.weight,
            )?,
            None => machine.path(state(member), symbols, outside, production.weight)?,
        }
    }
    Ok(component.roots.iter().map(|&root| Ends { start: state(root), accept: outside }).collect())
}
