//! `left-corner:d`: a left-corner recognizer without tail calls, whose stack is at most `d` high
//! (Johnson 1998).
//!
//! The stack has one frame for each goal: a member that has been predicted and is not finished. The root is
//! the first. A frame climbs from a rule that begins with no member up through the rules that its left side
//! begins, and each other member of those rules is a new goal, one higher. The exception is a member that
//! ends the goal, directly or through unit rules. It takes over the frame.
//!
//! Only the height matters to what a frame can do, so the recognizer is written as a grammar whose
//! nonterminals know their height. No stack is ever spelled out.
//!
//! In `e = e "+" "x" | "(" e ")" | "x"`, a frame reads `x+x+x` by climbing. Only the `e` between the
//! parentheses is a new goal, so each level of them takes one more frame.

use std::collections::{BTreeSet, HashMap, hash_map::Entry};

use self::Frame::{Corner, Goal};
use super::{
    reachable::Key,
    rewrite::{Rewriter, Tagged, mention},
};
use crate::{
    analysis::Component,
    budget::{Budget, Exceeded},
    grammar::{Cfg, NonterminalId, Symbol},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Frame {
    /// A goal and its height, before anything of it is read.
    Goal(NonterminalId, u32),
    /// A goal and its height, with the member that has been found at its left corner.
    Corner(NonterminalId, u32, NonterminalId),
}

impl Key for Frame {}

impl Tagged for Frame {
    fn name(&self, cfg: &Cfg) -> (NonterminalId, String) {
        match *self {
            Goal(goal, height) => (goal, height.to_string()),
            Corner(goal, height, found) => (goal, format!("{height}_from_{}", mention(cfg, found))),
        }
    }
}

pub(super) fn left_corner(
    component: &Component<'_>,
    d: u32,
    out: &mut Rewriter<'_, Frame>,
) -> Result<(), Exceeded> {
    component.roots.iter().for_each(|&root| out.replace(root, Goal(root, 1)));
    let mut corners = HashMap::new();

    while let Some((frame, id)) = out.next_undefined() {
        let (goal, height, found) = match frame {
            Goal(goal, height) => (goal, height, None),
            Corner(goal, height, found) => (goal, height, Some(found)),
        };
        if height > d {
            continue;
        }
        let Corners { rules, endings } = match corners.entry(goal) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Corners::of(goal, component, out.budget)?),
        };
        for &(left_side, rest) in rules.get(&found).into_iter().flatten() {
            if endings.contains(&left_side) {
                let is_tail = |position| position + 1 == rest.len();
                let goals = |position, member| Goal(member, height + u32::from(!is_tail(position)));
                let rest = out.tag_members(component, rest, goals)?;
                out.rule(id, &[&rest])?;
            }
            if rules.contains_key(&Some(left_side)) {
                let rest =
                    out.tag_members(component, rest, |_, member| Goal(member, height + 1))?;
                let climbed = out.symbol(Corner(goal, height, left_side))?;
                out.rule(id, &[&rest, &[climbed]])?;
            }
        }
    }
    Ok(())
}

/// A rule's left side, and what follows its first member if it begins with one.
type Rest<'g> = (NonterminalId, &'g [Symbol]);
const REST_BYTES: usize = 24;

/// What may stand at the left edge of one goal.
struct Corners<'g> {
    /// The rules that may, by the member with which they begin.
    rules: HashMap<Option<NonterminalId>, Vec<Rest<'g>>>,
    /// The members that may be the whole goal.
    endings: BTreeSet<NonterminalId>,
}

impl<'g> Corners<'g> {
    fn of(
        goal: NonterminalId,
        component: &Component<'g>,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let first = |symbols: &[Symbol]| component.member(*symbols.first()?);
        let closure = |step: &dyn Fn(&[Symbol]) -> Option<NonterminalId>| {
            let (mut reached, mut pending) = (BTreeSet::new(), vec![goal]);
            while let Some(member) = pending.pop() {
                if reached.insert(member) {
                    let productions = &component.cfg[member].productions;
                    pending.extend(productions.iter().filter_map(|p| step(&p.symbols)));
                }
            }
            reached
        };
        let mut rules = HashMap::<_, Vec<_>>::new();
        for member in closure(&first) {
            for production in &component.cfg[member].productions {
                budget.keep(4 * REST_BYTES)?;
                let corner = first(&production.symbols);
                let rest = &production.symbols[usize::from(corner.is_some())..];
                rules.entry(corner).or_default().push((member, rest));
            }
        }
        Ok(Self {
            rules,
            endings: closure(&|symbols| first(symbols).filter(|_| symbols.len() == 1)),
        })
    }
}
