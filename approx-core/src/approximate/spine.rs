//! `spine:d`: at most `d` unconstrained rules on a spine, with left recursion followed by right recursion,
//! or the reverse, between them (Nederhof 2000, figure 9).
//!
//! A *spine* is a path down a derivation tree. A rule whose only member stands first or last keeps
//! the grammar regular, so it may be used freely. Any other rule with members is *unconstrained*, and
//! is counted in the names of the nonterminals below it. In `s = "a" s "b" | ""` the first rule is
//! such a one, so at most `d` pairs are left.

use self::Phase::{Bottom, L, Lr, R, Rl, Top};
use super::{
    reachable::Key,
    rewrite::{Rewriter, Tagged, members_in},
};
use crate::{
    analysis::Component,
    budget::Exceeded,
    grammar::{Cfg, NonterminalId},
};

/// The sides on which a spine has been generating since its last unconstrained rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Phase {
    Top,
    L,
    R,
    Lr,
    Rl,
    Bottom,
}

impl Phase {
    /// Where unit rules lead.
    fn successors(self) -> &'static [Self] {
        match self {
            Top => &[L, R],
            L => &[Lr],
            R => &[Rl],
            Lr | Rl => &[Bottom],
            Bottom => &[],
        }
    }
}

/// A member, its phase, and the number of unconstrained rules above it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Phased(NonterminalId, Phase, u32);

impl Key for Phased {}

impl Tagged for Phased {
    fn name(&self, _: &Cfg) -> (NonterminalId, String) {
        (self.0, format!("{:?}{}", self.1, self.2).to_lowercase())
    }
}

pub(super) fn spine(
    component: &Component<'_>,
    d: u32,
    out: &mut Rewriter<'_, Phased>,
) -> Result<(), Exceeded> {
    component.roots.iter().for_each(|&root| out.replace(root, Phased(root, Top, 0)));

    while let Some((Phased(a, phase, f), id)) = out.next_undefined() {
        for &next in phase.successors() {
            let next = out.symbol(Phased(a, next, f))?;
            out.rule(id, &[&[next]])?;
        }
        for production in &component.cfg[a].productions {
            let symbols = &production.symbols[..];
            out.budget.spend(symbols.len())?;
            let (phase, f) = match (phase, &members_in(component, symbols)[..]) {
                (R | Lr, [(0, _)]) => (phase, f),
                (L | Rl, [(last, _)]) if last + 1 == symbols.len() => (phase, f),
                (Bottom, []) => (phase, f),
                (Bottom, _) if f < d => (Top, f + 1),
                _ => continue,
            };
            let symbols = out.tag_members(component, symbols, |_, b| Phased(b, phase, f))?;
            out.rule(id, &[&symbols])?;
        }
    }
    Ok(())
}
