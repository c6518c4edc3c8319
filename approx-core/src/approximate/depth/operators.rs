//! Rewriting operators so that they do not count as nesting.
//!
//! `e = e "+" e | "-" e | e "!" | atom` is self-embedding, though it nests nothing. It has the same
//! language as `e = o | e "+" o | e "!"; o = "-" o | atom`, which is only left- and right-recursive.

use std::collections::BTreeSet;

use super::cut::{Tangles, cut_brackets};
use crate::{
    analysis::{Component, Components, nullable},
    budget::{Budget, Exceeded, cost},
    grammar::{Cfg, NonterminalId, Production, Symbol},
};

/// A grammar with the same language, though not the same weights.
pub(super) fn untangle(cfg: &Cfg, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let mut untangled = cfg.clone();
    let nullable = nullable(cfg);
    let components = Components::of(cfg);
    for component in components.self_embedding(cfg) {
        let tangles = Tangles::of(component.members.len(), &cut_brackets(&component, &nullable));
        for (position, &member) in component.members.iter().enumerate() {
            if tangles.holds(position, position) {
                let productions = without_units(&component, &tangles, member, budget)?;
                split_off_operand(&mut untangled, member, productions);
            }
        }
    }
    Ok(untangled)
}

/// The productions of `member`, with `e = sum; sum = e "+" e` read as `e = e "+" e`.
fn without_units(
    component: &Component<'_>,
    tangles: &Tangles,
    member: NonterminalId,
    budget: &mut Budget,
) -> Result<Vec<Production>, Exceeded> {
    let is_tangled = |other: &NonterminalId| {
        tangles.holds(component.position(member), component.position(*other))
    };
    let (mut seen, mut pending, mut productions) = (BTreeSet::from([member]), vec![member], vec![]);
    while let Some(next) = pending.pop() {
        for production in &component.cfg[next].productions {
            budget.keep(cost::production(production.symbols.len()))?;
            match production.symbols[..] {
                [only] if let Some(unit) = component.member(only).filter(is_tangled) => {
                    pending.extend(seen.insert(unit).then_some(unit));
                }
                _ => productions.push(production.clone()),
            }
        }
    }
    Ok(productions)
}

/// Leaves `member` alone unless it both begins and ends its own productions.
fn split_off_operand(cfg: &mut Cfg, member: NonterminalId, productions: Vec<Production>) {
    let this = Some(&Symbol::from(member));
    if !productions.iter().any(|p| p.symbols.first() == this)
        || !productions.iter().any(|p| p.symbols.last() == this)
    {
        return;
    }
    let operand = cfg.derive(member, "operand");
    cfg[member].productions = vec![Production::new([operand.into()])];
    for mut production in productions {
        let owner = if production.symbols.first() == this { member } else { operand };
        if production.symbols.last() == this {
            production.symbols.pop();
            production.symbols.push(operand.into());
        }
        cfg[owner].productions.push(production);
    }
}
