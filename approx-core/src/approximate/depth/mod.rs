//! `depth:n`, the subset half: nesting is followed exactly for `n` levels, and then overflows.
//!
//! Some calls of each self-embedding component are *cut*, enough to end the self-embedding. The
//! component then gets a level for each of `0..=n`. Cut calls lead one level down, and from the lowest
//! to [`TerminalId::OVERFLOW`].
//!
//! A sentence that the copies miss has a prefix that reaches an overflow. So an input that neither
//! is accepted nor overflows is no sentence, and only after an overflow is a superset needed.
//!
//! For `s = "(" s ")" | "x"` and `n = 1`, the levels are `s0 = "(" s1 ")" | "x"` and `s1 = "("
//! OVERFLOW | "x"`. So `(x)` is accepted, `((x))` overflows, and `(x))` is no sentence.

mod cut;
mod operators;

use crate::{
    analysis::{Component, Components, nullable, trim},
    budget::{Budget, Exceeded, cost},
    grammar::{Cfg, NonterminalId, Symbol, TerminalId},
};
use cut::Sites;

/// Makes what stands for a callee below the lowest level. It may add rules to the grammar.
pub(crate) type Beyond<'b> =
    dyn FnMut(&mut Cfg, NonterminalId, &mut Budget) -> Result<Symbol, Exceeded> + 'b;

/// A grammar with its cut sites, from which the subset for any depth is quickly made.
pub(crate) struct Nesting {
    cfg: Cfg,
    components: Components,
    cut: Sites,
}

impl Nesting {
    /// `cfg` is trimmed.
    pub(crate) fn of(cfg: &Cfg, budget: &mut Budget) -> Result<Self, Exceeded> {
        let cfg = trim(operators::untangle(cfg, budget)?);
        let components = Components::of(&cfg);
        let nullable = nullable(&cfg);
        let mut cut = Sites::new();
        for component in components.self_embedding(&cfg) {
            let blame = |exceeded: Exceeded| exceeded.in_rule(&cfg[component.roots[0]]);
            cut.extend(cut::choose(&component, &nullable, budget).map_err(blame)?);
        }
        Ok(Self { cfg, components, cut })
    }

    /// A trimmed grammar without self-embedding.
    pub(crate) fn subset(&self, depth: u32, budget: &mut Budget) -> Result<Cfg, Exceeded> {
        self.unrolled(depth, &mut |_, _, _| Ok(Symbol::Terminal(TerminalId::OVERFLOW)), budget)
    }

    /// The grammar that the levels are copied from.
    pub(crate) fn cfg(&self) -> &Cfg {
        &self.cfg
    }

    pub(crate) fn has_cuts(&self) -> bool {
        !self.cut.is_empty()
    }

    /// The same as [`Self::subset`], with another ending for the cut calls of the lowest level.
    pub(crate) fn unrolled(
        &self,
        depth: u32,
        beyond: &mut Beyond<'_>,
        budget: &mut Budget,
    ) -> Result<Cfg, Exceeded> {
        let mut subset = self.cfg.clone();
        for component in self.components.self_embedding(&self.cfg) {
            let blame = |exceeded: Exceeded| exceeded.in_rule(&self.cfg[component.roots[0]]);
            self.copy(&component, depth, beyond, &mut subset, budget).map_err(blame)?;
        }
        Ok(trim(subset))
    }

    fn copy(
        &self,
        component: &Component<'_>,
        depth: u32,
        beyond: &mut Beyond<'_>,
        subset: &mut Cfg,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let productions = component.productions().map(|(_, p)| cost::production(p.symbols.len()));
        let bytes = productions.sum::<usize>() + cost::NONTERMINAL * component.members.len();
        budget.keep((2 * bytes).saturating_mul(depth as usize))?;

        // The members themselves are copy 0, so callers outside need no change.
        let mut copy = component.members.to_vec();
        for level in 0..=depth {
            let members = component.members.iter();
            let next: Option<Vec<_>> =
                (level < depth).then(|| members.map(|&m| subset.derive(m, level + 1)).collect());
            for (&member, &id) in component.members.iter().zip(&copy) {
                let mut productions = self.cfg[member].productions.clone();
                for (index, production) in productions.iter_mut().enumerate() {
                    for (position, symbol) in production.symbols.iter_mut().enumerate() {
                        let Some(callee) = component.member(*symbol) else { continue };
                        *symbol = match (self.cut.contains(&(member, index, position)), &next) {
                            (false, _) => copy[component.position(callee)].into(),
                            (true, Some(next)) => next[component.position(callee)].into(),
                            (true, None) => beyond(subset, callee, budget)?,
                        };
                    }
                }
                subset[id].productions = productions;
            }
            copy = next.unwrap_or_default();
        }
        Ok(())
    }
}

/// The subset for one depth.
pub(crate) fn subset(cfg: &Cfg, depth: u32, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    Nesting::of(cfg, budget)?.subset(depth, budget)
}
