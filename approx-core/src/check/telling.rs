//! A short search for a method that decides what the chosen one cannot.

use crate::{
    compile::{self, Built},
    grammar::Cfg,
    options::{Method, Options, Scope},
    runtime::Verdict,
    table::Table,
};

/// The work for each attempt: a fraction of a second, even inside a macro.
const STEPS: u64 = 20_000_000;
/// How far each parameter is raised.
const RAISES: u32 = 8;

/// For each doubt, a setting that gives Yes or No: the same method taken further, or else `depth`.
pub(super) fn telling_settings(
    cfg: &Cfg,
    method: Method,
    options: &Options,
    doubts: &[&[u8]],
) -> Vec<Option<String>> {
    let (same, reached): (fn(u32) -> Method, u32) = match method {
        Method::Depth(n) => (Method::Depth, n),
        Method::Spine(d) => (Method::Spine, d),
        Method::LeftCorner(d) => (Method::LeftCorner, d),
        _ => (Method::Depth, 0),
    };
    let mut settings = vec![None; doubts.len()];
    let depth = (!matches!(same(0), Method::Depth(_))).then_some((Method::Depth as fn(_) -> _, 0));
    for (family, reached) in [(same, reached)].into_iter().chain(depth) {
        for method in (1..=RAISES).map(|raise| family(reached.saturating_add(raise))) {
            if !settings.contains(&None) {
                return settings;
            }
            let attempt = Options {
                method,
                scope: Scope::Component,
                max_states: None,
                max_bytes: None,
                max_work: Some(STEPS),
                ..options.clone()
            };
            let Ok(built) = compile::build(cfg, &attempt) else { break };
            let table = built.table(cfg);
            for (setting, doubt) in settings.iter_mut().zip(doubts) {
                if setting.is_none() && table.automaton().verdict(doubt) != Verdict::Maybe {
                    *setting = Some(describe(cfg, &built, options));
                }
            }
        }
    }
    settings
}

/// The method, with whatever else must change for it.
fn describe(cfg: &Cfg, built: &Built, options: &Options) -> String {
    let method = built.recipe.method.to_string();
    let sizes = [
        ("max_states", options.max_states, built.dfa.state_count() as u64),
        ("max_bytes", options.max_bytes, Table::size(built.contents(cfg, &method), built.layout)),
    ];
    let raised = sizes.iter().filter(|(_, limit, size)| limit.is_some_and(|limit| limit < *size));
    let mut text = format!("`method = \"{method}\"`");
    text.extend(raised.map(|(option, _, size)| format!(" with `{option} = {size}`")));
    text + if options.scope == Scope::Grammar { " without `scope`" } else { "" }
}
