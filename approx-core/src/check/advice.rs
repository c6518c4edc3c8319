//! Finding a method to suggest, by trying it.
//!
//! When an assertion fails, the error should say which setting would make it hold. That cannot be
//! known without building the automaton. So a few likely methods are built, each with little work,
//! and only one that succeeds is named. Limits on size are lifted meanwhile, and the advice says how
//! far they must be raised.

use crate::{
    compile::{self, ADVICE_STEPS, Built},
    grammar::Cfg,
    matcher::{Guarantee, Verdict},
    options::{Method, Options, Scope},
};

/// How far the number of a method is raised.
const RAISES: u32 = 8;

/// A setting whose guarantee `is_enough`, from those that could give `required`.
pub(super) fn for_guarantee(
    cfg: &Cfg,
    required: Guarantee,
    is_enough: impl Fn(Guarantee) -> bool,
    options: &Options,
) -> Option<String> {
    let methods: &[Method] = match required {
        Guarantee::Exact => &[Method::Exact],
        Guarantee::TwoSided => &[Method::Depth(1), Method::Stack(None)],
        Guarantee::Superset => &[Method::Rtn(1), Method::Ngram(2), Method::Ngram(1)],
        Guarantee::Subset => &[Method::Spine(1), Method::LeftCorner(1), Method::Spine(0)],
    };
    let mut built = methods.iter().filter_map(|&method| attempt(cfg, method, options));
    built.find(|built| is_enough(built.guarantee)).map(|built| describe(&built, options))
}

/// For each of some inputs that `method` left at Maybe, a setting that gives Yes or No.
///
/// The same method with a larger number comes first, then `depth`, and then `stack`.
pub(super) fn for_inputs(
    cfg: &Cfg,
    method: Method,
    options: &Options,
    inputs: &[&[u8]],
) -> Vec<Option<String>> {
    let raised = |family: fn(u32) -> Method, from: u32| -> Vec<_> {
        (1..=RAISES).map(|raise| family(from.saturating_add(raise))).collect()
    };
    let stacks = |from: u32| {
        [from.saturating_mul(2), from.saturating_mul(8)].map(|n| Method::Stack(Some(n)))
    };
    let (depths, stack) = (raised(Method::Depth, 0), vec![Method::Stack(None)]);
    let families = match method {
        Method::Depth(n) => vec![raised(Method::Depth, n), stack],
        Method::Stack(Some(n)) => vec![stacks(n).into(), depths],
        Method::Spine(d) => vec![raised(Method::Spine, d), depths, stack],
        Method::LeftCorner(d) => vec![raised(Method::LeftCorner, d), depths, stack],
        _ => vec![depths, stack],
    };

    let mut settings = vec![None; inputs.len()];
    for family in families {
        for method in family {
            if !settings.contains(&None) {
                return settings;
            }
            // The rest of the family is larger still.
            let Some(built) = attempt(cfg, method, options) else { break };
            let table = built.table();
            for (setting, input) in settings.iter_mut().zip(inputs) {
                if setting.is_none() && table.automaton().verdict(input) != Verdict::Maybe {
                    *setting = Some(describe(&built, options));
                }
            }
        }
    }
    settings
}

fn attempt(cfg: &Cfg, method: Method, options: &Options) -> Option<Built> {
    let options = Options {
        method,
        scope: Scope::Component,
        max_states: None,
        max_bytes: None,
        max_work: Some(ADVICE_STEPS.min(options.limits().work)),
        ..options.clone()
    };
    // A truncated automaton grows with the work that it is given, so its size here proves nothing.
    compile::build(cfg, &options).ok().filter(|built| !built.is_truncated)
}

/// The method, with whatever else must change for it.
fn describe(built: &Built, options: &Options) -> String {
    let method = built.recipe.method;
    let sizes = [
        ("max_states", options.max_states, built.dfa.state_count() as u64),
        ("max_bytes", options.max_bytes, built.table().automaton().table_bytes() as u64),
    ];
    let raised = sizes.iter().filter(|(_, limit, size)| limit.is_some_and(|limit| limit < *size));
    let mut text = format!("`method = \"{method}\"`");
    text.extend(raised.map(|(option, _, size)| format!(" with `{option} = {size}`")));
    text + if options.scope == Scope::Grammar { " without `scope`" } else { "" }
}
