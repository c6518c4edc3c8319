//! The LR(0) machine of a component (Knuth 1965).

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    analysis::Component,
    budget::{Budget, Exceeded},
    collections::{Interner, SharedSort},
    grammar::{NonterminalId, Symbol},
};

id! {
    /// A state of the LR(0) machine. The first ones are the start states of the roots, in their order.
    LrState
}

pub(super) struct State {
    pub(super) gotos: Vec<(Symbol, LrState)>,
    /// The members `A` for which the state holds each `A -> . x`.
    pub(super) predicted: BTreeSet<NonterminalId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Item {
    /// `S' -> . root`
    Start(NonterminalId),
    /// `S' -> root .`
    Accept(NonterminalId),
    /// A member, one of its productions, and the position of the dot.
    Within(NonterminalId, u32, u32),
}

pub(super) fn characteristic_machine(
    component: &Component<'_>,
    budget: &mut Budget,
) -> Result<Vec<State>, Exceeded> {
    let mut kernels = Interner::default();
    for &root in component.roots {
        kernels.intern(vec![Item::Start(root)]);
    }
    let mut states = vec![];
    while let Some((_, mut items)) = kernels.next_unvisited() {
        let mut predicted = BTreeSet::new();
        let mut successors = BTreeMap::<Symbol, Vec<Item>>::new();
        while let Some(item) = items.pop() {
            budget.spend(32)?;
            let (symbol, advanced) = match item {
                Item::Start(root) => (root.into(), Item::Accept(root)),
                Item::Accept(_) => continue,
                Item::Within(a, index, dot) => {
                    match component.cfg[a].productions[index as usize].symbols.get(dot as usize) {
                        Some(&symbol) => (symbol, Item::Within(a, index, dot + 1)),
                        None => continue,
                    }
                }
            };
            successors.entry(symbol).or_default().push(advanced);
            if let Some(b) = component.member(symbol).filter(|&b| predicted.insert(b)) {
                let count = component.cfg[b].productions.len() as u32;
                items.extend((0..count).map(|index| Item::Within(b, index, 0)));
            }
        }
        budget.keep(128 + 16 * (predicted.len() + successors.len()))?;
        let mut gotos = Vec::with_capacity(successors.len());
        for (symbol, mut kernel) in successors {
            kernel.sort_shared();
            let bytes = 128 + 48 * kernel.len();
            let (target, is_new) = kernels.intern(kernel);
            budget.keep(if is_new { bytes } else { 0 })?;
            gotos.push((symbol, LrState::new(target)));
        }
        states.push(State { gotos, predicted });
    }
    Ok(states)
}
