//! Which calls count as one level of nesting.
//!
//! Every self-embedding cycle of calls needs a cut, and should have only one, or else a level of the
//! input would use up two levels of the automaton. In `value = "[" items "]" | "x"; items = value
//! ("," value)*`, that is the call of `items` between the brackets. So first too much is cut, and
//! then each cut is taken back that turns out not to be needed.

use std::collections::{BTreeMap, HashSet};

use crate::{
    analysis::{Component, Recursion, strong_components},
    budget::{Budget, Exceeded},
    collections::SharedSort,
    grammar::{NonterminalId, Symbol},
};

/// Call sites, each as a left side, a production and a position in it.
pub(super) type Sites = HashSet<(NonterminalId, usize, usize)>;

/// How much work may go into cutting less.
const MAX_RESTORING_STEPS: usize = 1 << 21;

/// The sites at which one member calls another in the same way. They are cut together or not at all.
pub(super) struct Call {
    caller: usize,
    callee: usize,
    recursion: Recursion,
    /// Whether a non-member that cannot be empty stands on each side.
    is_bracketed: bool,
    pub(super) is_cut: bool,
    sites: Vec<(NonterminalId, usize, usize)>,
}

/// Sites without which `component` is not self-embedding.
pub(super) fn choose(
    component: &Component<'_>,
    nullable: &[bool],
    budget: &mut Budget,
) -> Result<Sites, Exceeded> {
    let mut calls = cut_brackets(component, nullable);
    let member_count = component.members.len();

    // Where brackets are not enough, keep only the calls that come first in their production.
    let tangles = Tangles::of(member_count, &calls);
    for call in calls.iter_mut().filter(|call| tangles.holds(call.caller, call.callee)) {
        call.is_cut |= matches!(call.recursion, Recursion::Right | Recursion::SelfEmbedding);
    }

    // A cycle with two cuts would be charged twice for one level, so restore each cut that is not
    // needed: tail calls first, and brackets last.
    let mut candidates: Vec<_> = (0..calls.len()).filter(|&index| calls[index].is_cut).collect();
    candidates.sort_shared_by_key(|&index| {
        let call = &calls[index];
        (call.is_bracketed, call.recursion != Recursion::Right, std::cmp::Reverse(call.caller))
    });
    let steps = member_count + calls.len();
    for index in candidates.into_iter().take(MAX_RESTORING_STEPS / steps) {
        budget.spend(4 * steps)?;
        calls[index].is_cut = false;
        calls[index].is_cut = Tangles::of(member_count, &calls).any();
    }
    Ok(calls.into_iter().filter(|call| call.is_cut).flat_map(|call| call.sites).collect())
}

/// Every call between members, with the bracketed ones cut.
pub(super) fn cut_brackets(component: &Component<'_>, nullable: &[bool]) -> Vec<Call> {
    let is_bracket = |&symbol: &Symbol| {
        component.member(symbol).is_none()
            && symbol.nonterminal().is_none_or(|id| !nullable[id.index()])
    };
    let mut calls = BTreeMap::new();
    for (caller, &member) in component.members.iter().enumerate() {
        for (index, production) in component.cfg[member].productions.iter().enumerate() {
            let symbols = &production.symbols;
            let inside = symbols.iter().position(is_bracket).unwrap_or(0)
                ..symbols.iter().rposition(is_bracket).unwrap_or(0);
            for (position, &symbol) in symbols.iter().enumerate() {
                let Some(callee) =
                    component.member(symbol).map(|callee| component.position(callee))
                else {
                    continue;
                };
                let (recursion, is_bracketed) =
                    (Recursion::at(position, symbols.len()), inside.contains(&position));
                let call = Call {
                    caller,
                    callee,
                    recursion,
                    is_bracketed,
                    is_cut: is_bracketed,
                    sites: vec![],
                };
                let call =
                    calls.entry((caller, callee, recursion as u8, is_bracketed)).or_insert(call);
                call.sites.push((member, index, position));
            }
        }
    }
    calls.into_values().collect()
}

/// What is left of a component's self-embedding when the cut calls are taken away.
///
/// Without them the members fall into smaller groups that call each other. A group that is still
/// self-embedding is a *tangle*. In `e = "(" e ")" | "-" e | e "!" | "x"`, cutting the call between
/// the parentheses leaves a tangle, since `e` still grows on the left and on the right.
pub(super) struct Tangles {
    /// For each member, its group.
    group: Vec<usize>,
    /// For each group, how it recurses.
    recursion: Vec<Recursion>,
}

impl Tangles {
    pub(super) fn of(member_count: usize, calls: &[Call]) -> Self {
        let kept = || calls.iter().filter(|call| !call.is_cut);
        let mut callees = vec![vec![]; member_count];
        kept().for_each(|call| callees[call.caller].push(call.callee));
        let groups = strong_components(&callees);
        let mut group = vec![0; member_count];
        for (index, members) in groups.iter().enumerate() {
            members.iter().for_each(|&member| group[member] = index);
        }
        let mut recursion = vec![Recursion::None; groups.len()];
        for call in kept().filter(|call| group[call.caller] == group[call.callee]) {
            recursion[group[call.caller]] = recursion[group[call.caller]].join(call.recursion);
        }
        Self { group, recursion }
    }

    /// Whether the members at these two positions are in one tangle.
    pub(super) fn holds(&self, first: usize, second: usize) -> bool {
        self.group[first] == self.group[second]
            && self.recursion[self.group[first]] == Recursion::SelfEmbedding
    }

    pub(super) fn any(&self) -> bool {
        self.recursion.contains(&Recursion::SelfEmbedding)
    }
}
