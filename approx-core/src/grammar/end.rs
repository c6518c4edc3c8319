//! Removes the end of the input, ANTLR's `EOF`, from lowered rules.
//!
//! `EOF` matches the empty string, but only after the last letter. So a rule that can reach it has
//! two meanings: in the middle of the input, where `EOF` matches nothing, and last in the input,
//! where it matches the empty string. Each such rule gets a copy for the second meaning:
//!
//! ```text
//! file = line* ;             file_last = line* line_last | line* ;
//! line = x ";" | x EOF ;     line      = x ";" ;
//!                            line_last = x ";" | x ;
//! ```

use super::{Cfg, NonterminalId, Production, Symbol};
use crate::budget::{Budget, Exceeded};

/// The tag of a copy that stands last in the input.
pub(super) const LAST: &str = "last";

/// Adds the copies, and gives for each nonterminal its copy if it needs one. `end` is the nonterminal
/// that stands for `EOF`, and has no productions.
pub(super) fn remove(
    cfg: &mut Cfg,
    end: NonterminalId,
    differences: impl Iterator<Item = NonterminalId>,
    budget: &mut Budget,
) -> Result<Vec<Option<NonterminalId>>, Exceeded> {
    // A difference is taken among letters, and the end is not one. The lexer refuses such a grammar.
    let mut is_difference = vec![false; cfg.nonterminals.len()];
    differences.for_each(|id| is_difference[id.index()] = true);
    let reaches_end = spread(cfg, end, |id, _| (!is_difference[id.index()]).then_some(1));
    let fits_after_end = spread(cfg, end, |_, production| Some(production.symbols.len()));

    let last: Vec<_> =
        cfg.ids().map(|id| reaches_end[id.index()].then(|| cfg.derive(id, LAST))).collect();
    for (id, &copy) in NonterminalId::all(last.len()).zip(&last) {
        let Some(copy) = copy else { continue };
        let mut productions = vec![];
        for production in &cfg[id].productions {
            let mut ends_plainly = true;
            for (position, symbol) in production.symbols.iter().enumerate().rev() {
                let Some(used) = symbol.nonterminal() else { break };
                if let Some(used_last) = last[used.index()] {
                    budget.keep(64 * (position + 2))?;
                    let symbols = [&production.symbols[..position], &[Symbol::from(used_last)]];
                    productions.push(Production { symbols: symbols.concat(), ..*production });
                    ends_plainly &= position + 1 < production.symbols.len();
                }
                if !fits_after_end[used.index()] {
                    break;
                }
            }
            productions.extend(ends_plainly.then(|| production.clone()));
        }
        productions.extend((id == end).then(|| Production::new([])));
        cfg[copy].productions = productions;
    }
    cfg.start = last[cfg.start.index()].unwrap_or(cfg.start);
    Ok(last)
}

/// Marks `seed`, and each nonterminal that has a production with as many marked symbols as it `needs`.
fn spread(
    cfg: &Cfg,
    seed: NonterminalId,
    needs: impl Fn(NonterminalId, &Production) -> Option<usize>,
) -> Vec<bool> {
    let (mut waiting, mut found) = (vec![], vec![seed]);
    let mut uses = vec![vec![]; cfg.nonterminals.len()];
    for (id, production) in cfg.productions() {
        let Some(count) = needs(id, production) else { continue };
        production.nonterminals().for_each(|used| uses[used.index()].push(waiting.len()));
        waiting.push((id, count));
        found.extend((count == 0).then_some(id));
    }
    let mut is_marked = vec![false; cfg.nonterminals.len()];
    while let Some(id) = found.pop() {
        if !std::mem::replace(&mut is_marked[id.index()], true) {
            for &production in &uses[id.index()] {
                let (left_side, count) = &mut waiting[production];
                *count = count.saturating_sub(1);
                found.extend((*count == 0).then_some(*left_side));
            }
        }
    }
    is_marked
}
