//! `unfold-outer` and `unfold-inner`: the top or the bottom levels of a component get nonterminals that
//! are not recursive, so that no method touches them (Nederhof 2000, "Regular approximation of CFLs: a
//! grammatical view", section 5).
//!
//! With one outer level, `s = "a" s "b" | ""` becomes `s = "a" t "b" | ""; t = "a" t "b" | ""`. The
//! language is the same, but whatever a method makes of `t`, the outermost pair still matches.

use self::Level::{Any, At, Beyond};
use super::{
    reachable::Key,
    rewrite::{Rewriter, Tagged, members_in},
};
use crate::{
    analysis::Component,
    budget::Exceeded,
    grammar::{Cfg, NonterminalId},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Level {
    /// `A[h]`
    At(NonterminalId, u64),
    /// What is left of `A`, and still recursive.
    Beyond(NonterminalId),
    /// A root, at whichever level.
    Any(NonterminalId),
}

impl Level {
    fn new(member: NonterminalId, h: u64, j: u64) -> Self {
        if h <= j { At(member, h) } else { Beyond(member) }
    }
}

impl Key for Level {}

impl Tagged for Level {
    fn name(&self, _: &Cfg) -> (NonterminalId, String) {
        match *self {
            At(member, h) => (member, h.to_string()),
            Beyond(member) => (member, "deep".to_owned()),
            Any(member) => (member, "any".to_owned()),
        }
    }
}

/// `A[h]` stands `h` members down from the outside, and calls `B[h + 1]`.
pub(super) fn outer(
    component: &Component<'_>,
    j: u32,
    out: &mut Rewriter<'_, Level>,
) -> Result<(), Exceeded> {
    let j = u64::from(j);
    component.roots.iter().for_each(|&root| out.replace(root, At(root, 1)));

    while let Some((level, id)) = out.next_undefined() {
        let (a, h) = match level {
            At(a, h) => (a, h),
            Beyond(a) | Any(a) => (a, j),
        };
        for production in &component.cfg[a].productions {
            let symbols =
                out.tag_members(component, &production.symbols, |_, b| Level::new(b, h + 1, j))?;
            out.weighted_rule(id, &[&symbols], production.weight)?;
        }
    }
    Ok(())
}

/// Here `h` counts up from the leaves: the longest path down from an `A[h]` meets `h` members.
pub(super) fn inner(
    component: &Component<'_>,
    j: u32,
    out: &mut Rewriter<'_, Level>,
) -> Result<(), Exceeded> {
    let j = u64::from(j);
    component.roots.iter().for_each(|&root| out.replace(root, Any(root)));

    while let Some((level, id)) = out.next_undefined() {
        // How high the highest child may be, where `j + 1` stands for all that is beyond.
        let (a, highest) = match level {
            At(a, h) => (a, h - 1..=h - 1),
            Beyond(a) => (a, j..=j + 1),
            Any(a) => {
                for h in 1..=j + 1 {
                    let level = out.symbol(Level::new(a, h, j))?;
                    out.rule(id, &[&[level]])?;
                }
                continue;
            }
        };
        for production in &component.cfg[a].productions {
            let mut heights = vec![1; members_in(component, &production.symbols).len()];
            loop {
                out.budget.spend(1 + production.symbols.len())?;
                if highest.contains(heights.iter().max().unwrap_or(&0)) {
                    let mut heights = heights.iter();
                    let tag =
                        |_, b| Level::new(b, *heights.next().expect("one for each member"), j);
                    let symbols = out.tag_members(component, &production.symbols, tag)?;
                    out.weighted_rule(id, &[&symbols], production.weight)?;
                }
                let Some(low) = heights.iter().position(|h| h < highest.end()) else { break };
                heights[..low].fill(1);
                heights[low] += 1;
            }
        }
    }
    Ok(())
}
