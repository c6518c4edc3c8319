//! `mohri-nederhof`: each member gets a partner that derives what may come after it
//! (Mohri and Nederhof 2001).
//!
//! `A -> x0 B1 x1 ... Bm xm` is split into `A -> x0 B1`, `B1' -> x1 B2`, ..., `Bm' -> xm A'`, and each root
//! gets `A' -> empty`. All of these are right-linear.
//!
//! So `s = "a" s "b" | ""` becomes `s = "a" s | s'; s' = "b" s' | ""`, which is `a*b*`.

use super::{
    reachable::Key,
    rewrite::{Rewriter, Tagged, members_in},
};
use crate::{
    analysis::Component,
    budget::Exceeded,
    grammar::{Cfg, NonterminalId, Weight},
};

/// `A'`
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct After(NonterminalId);

impl Key for After {}

impl Tagged for After {
    fn name(&self, _: &Cfg) -> (NonterminalId, String) {
        (self.0, "after".to_owned())
    }
}

pub(super) fn mohri_nederhof(
    component: &Component<'_>,
    out: &mut Rewriter<'_, After>,
) -> Result<(), Exceeded> {
    for (a, production) in component.productions() {
        // The first piece carries the whole weight.
        let (mut left, mut read, mut weight) = (a, 0, production.weight);
        for (position, b) in members_in(component, &production.symbols) {
            out.weighted_rule(left, &[&production.symbols[read..=position]], weight)?;
            (left, read, weight) = (out.nonterminal(After(b))?, position + 1, Weight::ONE);
        }
        let after = out.symbol(After(a))?;
        out.weighted_rule(left, &[&production.symbols[read..], &[after]], weight)?;
    }
    for &root in component.roots {
        let after = out.nonterminal(After(root))?;
        out.rule(after, &[])?;
    }
    Ok(())
}
