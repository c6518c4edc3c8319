//! `nederhof`: the left and right sides of each spine are derived apart (Nederhof 2000, "Regular
//! approximation of CFLs: a grammatical view", figure 1.5). Its language is that of `rtn`.
//!
//! A *spine* is a path down a derivation tree. `s = "a" s "b" | ""` puts an `a` on the left of its
//! spine and a `b` on the right in the same step, which is why their numbers agree. Here one rule
//! derives all that is on the left, `a*`, and another all that is on the right, `b*`. Each recurses
//! on one side only, so neither is self-embedding.

use self::Path::{Down, Left, Right, Up};
use super::{
    reachable::Key,
    rewrite::{Rewriter, Tagged, members_in, mention},
};
use crate::{
    analysis::Component,
    budget::Exceeded,
    grammar::{Cfg, NonterminalId},
};

/// The figure's four arrows. Each has the member that it is written over, and its subscript.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Path {
    /// The rest of a tree with root `B`, from just before an `A`.
    Up(NonterminalId, NonterminalId),
    /// The rest of a tree with root `B`, from just after an `A`.
    Down(NonterminalId, NonterminalId),
    /// What stands left of a path from `A` down through first members to `B`.
    Left(NonterminalId, NonterminalId),
    /// What stands right of a path from `A` down through last members to `B`.
    Right(NonterminalId, NonterminalId),
}

impl Key for Path {}

impl Tagged for Path {
    fn name(&self, cfg: &Cfg) -> (NonterminalId, String) {
        let (a, arrow, b) = match *self {
            Up(a, b) => (a, "up", b),
            Down(a, b) => (a, "down", b),
            Left(a, b) => (a, "left", b),
            Right(a, b) => (a, "right", b),
        };
        (a, format!("{arrow}_{}", mention(cfg, b)))
    }
}

pub(super) fn nederhof(
    component: &Component<'_>,
    out: &mut Rewriter<'_, Path>,
) -> Result<(), Exceeded> {
    // Each `C -> x` without members, and each `C x E` within a rule, where `x` has none.
    let (mut leaves, mut neighbours) = (vec![], vec![]);
    for (c, production) in component.productions() {
        let members = members_in(component, &production.symbols);
        leaves.extend(members.is_empty().then_some((c, &production.symbols[..])));
        for (&(after, c), &(before, e)) in members.iter().zip(members.iter().skip(1)) {
            neighbours.push((c, &production.symbols[after + 1..before], e));
        }
    }
    component.roots.iter().for_each(|&a| out.replace(a, Up(a, a)));

    while let Some((path, id)) = out.next_undefined() {
        match path {
            Up(a, b) => {
                for &(c, x) in &leaves {
                    let (left, down) = (out.symbol(Left(a, c))?, out.symbol(Down(c, b))?);
                    out.rule(id, &[&[left], x, &[down]])?;
                }
            }
            Down(a, b) => {
                for &(c, x, e) in &neighbours {
                    let (right, up) = (out.symbol(Right(c, a))?, out.symbol(Up(e, b))?);
                    out.rule(id, &[&[right], x, &[up]])?;
                }
                let right = out.symbol(Right(b, a))?;
                out.rule(id, &[&[right]])?;
            }
            Left(a, b) | Right(a, b) => {
                for production in &component.cfg[a].productions {
                    let symbols = &production.symbols[..];
                    out.budget.spend(symbols.len())?;
                    match (path, &members_in(component, symbols)[..]) {
                        (Left(..), &[(first, c), ..]) => {
                            let left = out.symbol(Left(c, b))?;
                            out.rule(id, &[&symbols[..first], &[left]])?;
                        }
                        (Right(..), &[.., (last, c)]) => {
                            let right = out.symbol(Right(c, b))?;
                            out.rule(id, &[&[right], &symbols[last + 1..]])?;
                        }
                        _ => {}
                    }
                }
                if a == b {
                    out.rule(id, &[])?;
                }
            }
        }
    }
    Ok(())
}
