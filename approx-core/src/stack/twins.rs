//! Merging nonterminals that were written alike.
//!
//! Lowering gives each group and repetition a nonterminal of its own, so the two argument lists in
//! `"f" "(" e? ")" | "g" "(" e? ")"` look different. Merged, they can share one box.

use std::collections::HashMap;

use crate::{
    analysis::trim,
    grammar::{Cfg, NonterminalId, Symbol},
};

/// The same language, without the nonterminals whose productions an earlier one has too.
pub(super) fn merge(mut cfg: Cfg) -> Cfg {
    let mut twins: Vec<NonterminalId> = cfg.ids().collect();
    let mut first_with = HashMap::new();
    // Lowering makes the parts of a part before the part itself, so one pass sees nested twins.
    for id in cfg.ids() {
        let rename = |&symbol: &Symbol| match symbol {
            Symbol::Nonterminal(callee) if callee == id => None,
            Symbol::Nonterminal(callee) => Some(twins[callee.index()].into()),
            terminal => Some(terminal),
        };
        let body: Vec<Vec<_>> =
            cfg[id].productions.iter().map(|p| p.symbols.iter().map(rename).collect()).collect();
        twins[id.index()] = *first_with.entry(body).or_insert(id);
    }
    let productions = cfg.nonterminals.iter_mut().flat_map(|rule| &mut rule.productions);
    for symbol in productions.flat_map(|production| &mut production.symbols) {
        if let Symbol::Nonterminal(callee) = symbol {
            *callee = twins[callee.index()];
        }
    }
    trim(cfg)
}
