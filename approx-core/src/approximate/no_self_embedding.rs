//! `no-self-embedding`: the sentences that have a tree without `A =>* x A y`, where neither `x` nor `y` is
//! empty (Nederhof 2000, figure 7).
//!
//! Each nonterminal is copied for the members above it, with the sides on which something has been
//! derived since each of them. In `s = "a" s | s "b" | "c"`, the `s` below the first rule has
//! something on its left. A further `s` below the second rule would have something on both sides, and
//! gets no productions. That leaves `a*c` and `cb*`.

use super::rewrite::{Rewriter, Tagged};
use crate::{
    analysis::Component,
    budget::Exceeded,
    grammar::{Cfg, NonterminalId},
};

/// Where something has been generated since a member was passed.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Sides {
    left: bool,
    right: bool,
}

/// A member, and in order the members above it on its spine.
type Below = (NonterminalId, Vec<(NonterminalId, Sides)>);

impl Tagged for Below {
    fn name(&self, _: &Cfg) -> (NonterminalId, String) {
        // Spelled out, the names would be as long as the component.
        (self.0, "nested".to_owned())
    }
}

pub(super) fn no_self_embedding(
    component: &Component<'_>,
    out: &mut Rewriter<'_, Below>,
) -> Result<(), Exceeded> {
    component.roots.iter().for_each(|&root| out.replace(root, (root, vec![])));

    while let Some(((a, mut above), id)) = out.next_undefined() {
        match above.binary_search_by_key(&a, |pair| pair.0) {
            Ok(own) if above[own].1.left && above[own].1.right => continue,
            Ok(_) => {}
            Err(place) => above.insert(place, (a, Sides::default())),
        }
        for production in &component.cfg[a].productions {
            let symbols = out.tag_members(component, &production.symbols, |position, member| {
                let (left, right) = (position > 0, position + 1 < production.symbols.len());
                let widen = |&(b, sides): &(_, Sides)| {
                    (b, Sides { left: sides.left || left, right: sides.right || right })
                };
                (member, above.iter().map(widen).collect())
            })?;
            out.rule(id, &[&symbols])?;
        }
    }
    Ok(())
}
