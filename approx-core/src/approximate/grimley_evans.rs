//! `grimley-evans`: `rtn`, where each rule taken alone must be visited in a possible order
//! (Grimley Evans 1997, as rephrased by Nederhof 2000, section 4.2).
//!
//! Write down the positions `0..=m` of one rule as the automaton passes them. That list must run from 0 to `m`,
//! and each step in it must advance by one, unless it enters a nested use of the rule (at 0) or comes back
//! from one (from `m`). Reading a symbol keeps to this by itself, so it is checked only on returning from a
//! call, and at the end.
//!
//! For `s = "a" s "b" | ""`, plain `rtn` accepts `a` and `b`. Here the first is refused, because its
//! list stops before the end of the rule, and the second, because its list does not start at 0. `aab`
//! still passes, since a list cannot tell how many uses are open.

use self::Place::{Entry, Exit};
use super::{reachable::Reachable, rewrite::members_in};
use crate::{
    analysis::Component,
    budget::Exceeded,
    grammar::{NonterminalId, Weight},
    network::{Ends, MachineBuilder, StateId},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Entry(NonterminalId),
    Exit(NonterminalId),
}

/// In order, each rule with a member that has been visited, and its last visit.
type Visits = Vec<(u32, u32)>;

pub(super) fn grimley_evans(
    component: &Component<'_>,
    machine: &mut MachineBuilder<'_>,
) -> Result<Vec<Ends>, Exceeded> {
    let rules: Vec<_> = component.productions().map(|(a, p)| (a, &p.symbols[..])).collect();
    // For each member, its rules, and the positions from which it is called.
    let mut own = vec![vec![]; component.members.len()];
    let mut sites = vec![vec![]; component.members.len()];
    for (rule, &(a, symbols)) in (0..).zip(&rules) {
        own[component.position(a)].push(rule);
        for (position, b) in members_in(component, symbols) {
            sites[component.position(b)].push((rule, position as u32));
        }
    }
    let m = |rule: u32| rules[rule as usize].1.len() as u32;

    let mut states = Reachable::<(Place, Visits), StateId>::default();
    let mut roots = vec![];
    let mut accepts = vec![None; component.members.len()];
    for &root in component.roots {
        let (start, accept) = (states.state((Entry(root), vec![]), machine)?, machine.state()?);
        accepts[component.position(root)] = Some(accept);
        roots.push(Ends { start, accept });
    }

    while let Some(((place, visits), state)) = states.next() {
        let last_visit = |rule| visits.binary_search_by_key(&rule, |visit| visit.0);
        let resumed: Vec<(u32, u32)> = match place {
            Entry(a) => own[component.position(a)].iter().map(|&rule| (rule, 0)).collect(),
            Exit(a) => {
                if let Some(accept) = accepts[component.position(a)]
                    && visits.iter().all(|&(rule, last)| last == m(rule))
                {
                    machine.arc(state, None, accept)?;
                }
                let sites = &sites[component.position(a)];
                machine.budget.spend(sites.len())?;
                let sites = sites.iter().filter(|&&(rule, i)| {
                    last_visit(rule).is_ok_and(|found| [i, m(rule)].contains(&visits[found].1))
                });
                sites.map(|&(rule, i)| (rule, i + 1)).collect()
            }
        };
        // Each goes on to its next call, or to its end.
        for (rule, from) in resumed {
            let (a, symbols) = rules[rule as usize];
            let call =
                (from..m(rule)).find_map(|i| Some((i, component.member(symbols[i as usize])?)));
            let (to, place) = call.map_or((m(rule), Exit(a)), |(i, b)| (i, Entry(b)));
            let mut visits = visits.clone();
            match last_visit(rule) {
                Ok(found) => visits[found].1 = to,
                Err(gap) if call.is_some() => visits.insert(gap, (rule, to)),
                Err(_) => {}
            }
            let next = states.state((place, visits), machine)?;
            machine.path(state, &symbols[from as usize..to as usize], next, Weight::ONE)?;
        }
    }
    Ok(roots)
}
