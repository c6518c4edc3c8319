//! Rules that can never finish, and grammars without a sentence.

use super::add_some;
use crate::{
    analysis::{productive, strong_components},
    collections::SharedSort,
    diagnostic::{Diagnostic, DiagnosticKind, listed},
    grammar::{Cfg, Nonterminal, NonterminalId, Production, Rules},
};

/// Adds to `found` what is wrong with the lowered, untrimmed grammar.
pub(crate) fn productions(rules: &Rules, cfg: &Cfg, found: &mut Vec<Diagnostic>) {
    let is_productive = productive(cfg);
    if !rules.conventions.allows_endless_rules && is_productive.contains(&false) {
        let cycles = endless_cycles(cfg, &is_productive);
        add_some(
            found,
            &cycles,
            "can never finish",
            |cycle| &cycle[0].rule,
            |cycle| endless(cycle),
        );
    }
    if !is_productive[cfg.start.index()] && !found.iter().any(Diagnostic::is_error) {
        let start = &cfg[cfg.start];
        let message = format!("the language is empty: no input matches `{}`", start.rule);
        let help = "every alternative has a part that no input matches; remove that part";
        let error = Diagnostic::error(DiagnosticKind::EmptyLanguage, message);
        found.push(error.at(&start.span).with_help(help));
    }
}

/// The groups of rules that would not finish even if all others did. A rule that merely uses one of
/// them is not to blame, nor is one that was written to match nothing.
fn endless_cycles<'g>(cfg: &'g Cfg, is_productive: &[bool]) -> Vec<Vec<&'g Nonterminal>> {
    let blockers = |id: NonterminalId| {
        let used = cfg[id].productions.iter().flat_map(Production::nonterminals);
        used.map(NonterminalId::index).filter(|&used| !is_productive[used]).collect()
    };
    let mut groups = strong_components(&cfg.ids().map(blockers).collect::<Vec<_>>());
    groups.sort_shared();

    let mut alone = cfg.clone();
    for group in &groups {
        for &member in group {
            let productions = &mut alone.nonterminals[member].productions;
            if productions.is_empty() {
                productions.push(Production::new([]));
            }
            for production in productions {
                production.symbols.retain(|symbol| {
                    symbol.nonterminal().is_some_and(|id| group.binary_search(&id.index()).is_ok())
                });
            }
        }
    }
    let finishes = productive(&alone);
    let blamed = |group: Vec<usize>| {
        let endless = group.into_iter().filter(|&member| !finishes[member]);
        endless.map(|member| &cfg.nonterminals[member]).filter(|rule| rule.tag.is_empty()).collect()
    };
    groups.into_iter().map(blamed).filter(|cycle: &Vec<_>| !cycle.is_empty()).collect()
}

fn endless(cycle: &[&Nonterminal]) -> Diagnostic {
    let names = listed(cycle.iter().map(|member| format!("`{}`", member.rule)), 8);
    let note = match cycle {
        [_] => format!("every alternative uses {names} again"),
        _ => format!("every alternative of {names} uses one of them again"),
    };
    Diagnostic::error(
        DiagnosticKind::EndlessRule,
        format!("rule `{}` can never finish", cycle[0].rule),
    )
    .at(&cycle[0].span)
    .with_note(note)
    .with_help("add an alternative that ends the recursion")
}
