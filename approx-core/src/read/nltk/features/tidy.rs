//! Shrinks an expanded grammar without changing what any category derives.

use std::collections::HashMap;

use super::expand::{Element, Part, PartId, Role};
use crate::{
    budget::{Budget, Exceeded},
    collections::SharedSort,
};

/// Merges the parts that derive alike, and spells out those that are only a link in a chain.
/// Gives the part that now stands for each; the rest are left without productions.
pub(super) fn tidy(parts: &mut [Part<'_>], budget: &mut Budget) -> Vec<PartId> {
    let representatives =
        merge(parts, budget).unwrap_or_else(|_| PartId::all(parts.len()).collect());
    inline(parts);
    representatives
}

/// Starts with the categories of one name, and all other parts, as equals. Then splits those whose
/// productions differ, until none do. Changes nothing if the budget runs out.
fn merge(parts: &mut [Part<'_>], budget: &mut Budget) -> Result<Vec<PartId>, Exceeded> {
    let mut first = HashMap::new();
    let name = |part: &Part<'_>| {
        if let Role::Category(name) = part.role { Some(name.to_owned()) } else { None }
    };
    let ids = || PartId::all(parts.len()).zip(parts.iter());
    let mut representatives: Vec<_> =
        ids().map(|(id, part)| *first.entry(name(part)).or_insert(id)).collect();
    loop {
        let (mut first, mut refined) = (HashMap::new(), Vec::with_capacity(parts.len()));
        for (id, part) in ids() {
            budget.spend(32 * (1 + part.productions.len()))?;
            let mut productions = part.productions.clone();
            for element in productions.iter_mut().flatten() {
                if let Element::Part(used) = element {
                    *used = representatives[used.index()];
                }
            }
            productions.sort_shared();
            productions.dedup();
            refined.push(*first.entry((representatives[id.index()], productions)).or_insert(id));
        }
        if refined == representatives {
            parts.iter_mut().for_each(|part| part.productions.clear());
            for ((_, productions), id) in first {
                parts[id.index()].productions = productions;
            }
            return Ok(representatives);
        }
        representatives = refined;
    }
}

/// Replaces each part that is no category by its productions, where that adds no symbols.
fn inline(parts: &mut [Part<'_>]) {
    let mut uses = vec![0_usize; parts.len()];
    for element in parts.iter().flat_map(|part| &part.productions).flatten() {
        if let Element::Part(used) = element {
            uses[used.index()] += 1;
        }
    }
    // Categories go last, so that what they take in has been spelled out already.
    let is_category = |part: &Part<'_>| matches!(part.role, Role::Category(_));
    let mut order: Vec<_> = (0..parts.len()).collect();
    order.sort_shared_by_key(|&position| is_category(&parts[position]));
    for position in order {
        let mut productions = vec![];
        for production in std::mem::take(&mut parts[position].productions) {
            let mut elements = vec![];
            let is_unit = production.len() == 1;
            let mut is_replaced = false;
            for element in production {
                let Element::Part(used) = element else {
                    elements.push(element);
                    continue;
                };
                let (is_only_use, inner) = (uses[used.index()] == 1, &mut parts[used.index()]);
                match &inner.productions[..] {
                    _ if is_category(inner) || used.index() == position => elements.push(element),
                    [only] if only.len() <= 1 => {
                        if let [Element::Part(copied)] = only[..] {
                            uses[copied.index()] += usize::from(!is_only_use);
                        }
                        elements.extend(only);
                        if is_only_use {
                            inner.productions.clear();
                        }
                    }
                    [_] if is_only_use && elements.is_empty() => {
                        elements = inner.productions.remove(0)
                    }
                    _ if is_only_use && is_unit => {
                        productions.append(&mut inner.productions);
                        is_replaced = true;
                    }
                    _ => elements.push(element),
                }
            }
            productions.extend((!is_replaced).then_some(elements));
        }
        parts[position].productions = productions;
    }
}
