//! `rtn:d`: a recursive transition network that forgets all but its last `d - 1` calls
//! (Nederhof 2000, section 4.1).
//!
//! Each member gets an entry and an exit state, and its productions are paths between them. A call is
//! an empty arc to the callee's entry, and another from its exit. Nothing ties the way back to the
//! way in, so `s = "a" s "b" | ""` becomes `a*b*`. For a larger `d`, a member is copied for each
//! history of calls, and a copy returns only to where that history ends.

use super::reachable::Reachable;
use crate::{
    analysis::Component,
    budget::Exceeded,
    grammar::{NonterminalId, Weight},
    network::{Ends, MachineBuilder},
};

/// A rule position: the left side, the production, and the symbol.
type Site = (NonterminalId, usize, usize);
/// A member with its history, latest call first.
type Incarnation = (NonterminalId, Vec<Site>);

pub(super) fn rtn(
    component: &Component<'_>,
    d: u32,
    machine: &mut MachineBuilder<'_>,
) -> Result<Vec<Ends>, Exceeded> {
    let mut incarnations = Reachable::<Incarnation, Ends>::default();
    let roots = component.roots.iter();
    let roots = roots.map(|&root| incarnations.states((root, vec![]), machine, entry_and_exit));
    let roots = roots.collect::<Result<_, _>>()?;

    while let Some(((member, history), ends)) = incarnations.next() {
        for (index, production) in component.cfg[member].productions.iter().enumerate() {
            let (mut state, mut read, mut weight) = (ends.start, 0, production.weight);
            for (position, &symbol) in production.symbols.iter().enumerate() {
                let Some(callee) = component.member(symbol) else { continue };
                let sites = [(member, index, position)].into_iter().chain(history.iter().copied());
                let sites = sites.take(d as usize - 1).collect();
                let call = incarnations.states((callee, sites), machine, entry_and_exit)?;
                machine.path(state, &production.symbols[read..position], call.start, weight)?;
                (state, read, weight) = (call.accept, position + 1, Weight::ONE);
            }
            machine.path(state, &production.symbols[read..], ends.accept, weight)?;
        }
    }
    Ok(roots)
}

fn entry_and_exit(machine: &mut MachineBuilder<'_>) -> Result<Ends, Exceeded> {
    Ok(Ends { start: machine.state()?, accept: machine.state()? })
}
