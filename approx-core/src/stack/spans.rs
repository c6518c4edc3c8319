//! Finding the brackets of a grammar, and putting what they enclose into boxes.
//!
//! In a self-embedding component, a *bracket* is a symbol from outside it that cannot be empty. If a
//! production has members between two brackets, then the span from the bracket before the first such
//! member to the bracket after the last becomes a box. So `"f" "(" e ")"` and `"g" "(" e ")" ";"`
//! share the box `"(" e ")"`.

use std::{
    collections::{HashMap, HashSet},
    ops::Range,
};

use super::twins;
use crate::{
    analysis::{Component, Components, nullable},
    approximate::depth::Nesting,
    budget::{Budget, Exceeded, cost},
    grammar::{Alphabet, Cfg, Letter, LetterSet, NonterminalId, Production, Symbol, TerminalId},
};

/// A grammar in which call letters stand for the bracketed spans.
///
/// Its start symbol only lists the boxes, with a production of one nonterminal for each. The first is
/// the real start rule. The call letters follow those of the alphabet, in the same order.
pub(crate) struct Bracketed {
    pub(super) nesting: Nesting,
}

impl Bracketed {
    /// `cfg` is trimmed.
    pub(crate) fn of(cfg: &Cfg, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.keep(2 * cost::NONTERMINAL * cfg.nonterminals.len() + 64 * cfg.size())?;
        let cfg = twins::merge(cfg.clone());
        let mut boxed = cfg.clone();
        boxed.start = boxed.derive(cfg.start, "boxes");
        add_box(&mut boxed, cfg.start, vec![cfg.start.into()]);

        let nullable = nullable(&cfg);
        let mut calls = HashMap::new();
        for component in Components::of(&cfg).self_embedding(&cfg) {
            for &member in component.members {
                let productions = &cfg[member].productions;
                let siblings = productions.iter().map(|p| &p.symbols[..]).collect();
                for (index, Production { symbols, .. }) in productions.iter().enumerate() {
                    budget.spend(symbols.len().saturating_pow(2))?;
                    let Some(span) = span(&component, &nullable, symbols, &siblings) else {
                        continue;
                    };
                    let call = *calls
                        .entry(&symbols[span.clone()])
                        .or_insert_with_key(|inside| add_box(&mut boxed, member, inside.to_vec()));
                    boxed[member].productions[index].symbols.splice(span, [call]);
                }
            }
        }
        Ok(Self { nesting: Nesting::of(&boxed, budget)? })
    }

    /// Whether some self-embedding has no brackets around it, as with the dangling `else`.
    pub(crate) fn has_unbracketed_nesting(&self) -> bool {
        self.nesting.has_cuts()
    }
}

/// Adds a box for `symbols`, named after `owner`, and returns its call letter.
pub(super) fn add_box(cfg: &mut Cfg, owner: NonterminalId, symbols: Vec<Symbol>) -> Symbol {
    let (list, id) = (cfg.start, cfg.derive(owner, "box"));
    let letter = Letter::new(cfg.alphabet.len() + cfg[list].productions.len());
    cfg[id].productions.push(Production::new(symbols));
    cfg[list].productions.push(Production::new([id.into()]));
    cfg.terminals.push(LetterSet::new([letter]));
    Symbol::Terminal(TerminalId::new(cfg.terminals.len() - 1))
}

/// The nonterminal of each box, in the order of their call letters.
pub(super) fn boxes(cfg: &Cfg) -> impl Iterator<Item = NonterminalId> {
    cfg[cfg.start].productions.iter().flat_map(Production::nonterminals)
}

/// The part of a production that goes into a box, if there is one.
fn span(
    component: &Component<'_>,
    nullable: &[bool],
    symbols: &[Symbol],
    siblings: &HashSet<&[Symbol]>,
) -> Option<Range<usize>> {
    let is_member = |&at: &usize| component.member(symbols[at]).is_some();
    let is_bracket = |at: &usize| {
        !is_member(at) && symbols[*at].nonterminal().is_none_or(|id| !nullable[id.index()])
    };
    // Beside `"if" e "then" s`, the `"else"` of a longer production closes nothing: a box that waited
    // for it would be one level deeper than its rival for as long as `s` lasts.
    let is_closed = |at: &usize| is_member(at) && !siblings.contains(&symbols[..=*at]);

    let all = 0..symbols.len();
    let inside = all.clone().find(is_bracket)?..all.clone().rfind(is_bracket)?;
    let (first, last) = (inside.clone().find(is_member)?, inside.clone().rfind(is_closed)?);
    let (start, mut end) = ((0..first).rfind(is_bracket)?, (last..all.end).find(is_bracket)? + 1);
    // The bytes of a closing `</` belong together. A box that ended at `<` would pop at every tag.
    let is_byte = |at: usize| {
        component.cfg.alphabet == Alphabet::Bytes
            && matches!(symbols.get(at), Some(Symbol::Terminal(_)))
    };
    while is_byte(end - 1) && is_byte(end) {
        end += 1;
    }
    Some(start..end)
}
