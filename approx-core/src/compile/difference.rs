//! `a - b`, which is exact when both sides are regular.

use std::collections::HashMap;

use crate::{
    analysis::{Components, strong_components, trim},
    budget::{Budget, Exceeded},
    dfa::{self, Compiler, Dfa, Marks},
    diagnostic::{Diagnostic, DiagnosticKind},
    grammar::{Cfg, Fidelity, Lowered, NonterminalId, Production, Symbol, TerminalId},
    network::Network,
};

/// Replaces each difference by the productions of its DFA. One that cannot be taken exactly keeps
/// its left side, which makes the grammar a superset and adds a warning to `found`.
pub(crate) fn take_differences(
    lowered: Lowered,
    budget: &mut Budget,
    found: &mut Vec<Diagnostic>,
) -> Cfg {
    let Lowered { mut cfg, differences, loosened } = lowered;
    if differences.is_empty() && loosened.is_empty() {
        return cfg;
    }
    let removed: HashMap<_, _> =
        differences.iter().map(|difference| (difference.result, difference.removed)).collect();
    let needs = |id: NonterminalId| {
        let callees = cfg[id].productions.iter().flat_map(Production::nonterminals);
        callees.chain(removed.get(&id).copied()).map(NonterminalId::index).collect()
    };
    let needs: Vec<Vec<_>> = cfg.ids().map(needs).collect();

    let mut compiler = Compiler::new(&cfg.alphabet);
    let mut is_loose = vec![false; needs.len()];
    loosened.iter().for_each(|rule| is_loose[rule.index()] = true);
    for group in strong_components(&needs) {
        let needed = group.iter().flat_map(|&member| &needs[member]);
        let mut loosened = needed.chain(&group).any(|&needed| is_loose[needed]);
        for result in group.iter().copied().map(NonterminalId::new) {
            let Some(&removed) = removed.get(&result) else { continue };
            let outcome = if group.len() > 1 {
                Err("it is recursive".to_owned())
            } else if is_loose[removed.index()] {
                Err("its right side is not exact".to_owned())
            } else {
                take(&mut cfg, result, removed, &mut compiler, budget)
            };
            if let Err(cause) = outcome {
                loosened = true;
                let warning = Diagnostic::warning(
                    DiagnosticKind::Loosened,
                    format!("this difference is ignored, because {cause}"),
                );
                found.push(
                    warning
                        .at(&cfg[result].span)
                        .with_note("its left side is used instead, so no verdict will be Yes"),
                );
            }
        }
        group.iter().for_each(|&member| is_loose[member] = loosened);
    }
    if is_loose[cfg.start.index()] {
        cfg.fidelity = Fidelity::Superset;
    }
    cfg
}

fn take(
    cfg: &mut Cfg,
    result: NonterminalId,
    removed: NonterminalId,
    compiler: &mut Compiler,
    budget: &mut Budget,
) -> Result<(), String> {
    let too_large = |exceeded: Exceeded| exceeded.to_string();
    let mut side = |start, name: &str| {
        budget
            .spend(32 * cfg.nonterminals.len())
            .and_then(|()| budget.spend(8 * cfg.size()))
            .map_err(too_large)?;
        let side = trim(Cfg { start, ..cfg.clone() });
        if Components::of(&side).has_self_embedding() {
            return Err(format!("its {name} side is self-embedding"));
        }
        Network::exact(side, budget)
            .and_then(|network| compiler.compile(&network, budget))
            .map_err(too_large)
    };
    let (kept, removed) = (side(result, "left")?, side(removed, "right")?);
    let dfa = dfa::difference(&kept, &removed, budget).map_err(too_large)?;
    budget.keep(16 * dfa.memory()).map_err(too_large)?;
    write_productions(cfg, result, &dfa);
    Ok(())
}

/// Makes `result` derive the language of `dfa`, with a nonterminal for each state.
fn write_productions(cfg: &mut Cfg, result: NonterminalId, dfa: &Dfa) {
    let states: Vec<_> = dfa.states().map(|state| cfg.derive(result, state.0)).collect();
    let mut terminals: HashMap<_, _> =
        cfg.terminals.iter().cloned().zip(TerminalId::all(cfg.terminals.len())).collect();
    for (state, &id) in dfa.states().zip(&states) {
        for (letters, target) in dfa.targets(state) {
            let terminal = *terminals.entry(letters).or_insert_with_key(|letters| {
                cfg.terminals.push(letters.clone());
                TerminalId::new(cfg.terminals.len() - 1)
            });
            cfg[id]
                .productions
                .push(Production::new([Symbol::Terminal(terminal), states[target.index()].into()]));
        }
        cfg[id]
            .productions
            .extend(dfa.marks(state).has(Marks::ACCEPT).then(|| Production::new([])));
    }
    cfg[result].productions =
        states.first().map(|&start| Production::new([start.into()])).into_iter().collect();
}
