//! From the names in `captures` to the nonterminals whose matches are reported.

use std::collections::HashMap;

use crate::{
    analysis::strong_components,
    collections::SharedSort,
    diagnostic::{Diagnostic, DiagnosticKind, nearest},
    earley::captures::nfa::CapturedRule,
    grammar::{Cfg, ExprKind, NonterminalId, RuleId, Rules, Shape},
};

/// The rules to capture, numbered in the order they were asked for.
pub(crate) struct Selection {
    pub(crate) rules: Vec<CapturedRule>,
    /// For each nonterminal, the number under which it is reported.
    pub(super) captures: Vec<Option<u32>>,
}

impl Selection {
    /// The rules called `names`. A name that is given twice counts once.
    pub(crate) fn named(written: &Rules, cfg: &Cfg, names: &[String]) -> Result<Self, Diagnostic> {
        let index = written.index();
        let mut chosen: Vec<(RuleId, &String)> = vec![];
        let (standing, hidden) = (standing_for_rules(cfg), hidden_by_differences(written, cfg));
        for (position, name) in names.iter().enumerate() {
            let blame = |error: Diagnostic| error.for_option("captures", position);
            let rule = index.position(name).ok_or_else(|| blame(unknown(written, name)))?;
            let (rule, defined) = (RuleId::new(rule), &written.rules[rule].name.span);
            if let Some(&difference) = hidden.get(&rule) {
                return Err(blame(within_difference(name).at(&cfg[difference].span)));
            }
            if !standing.contains(&Some(rule)) {
                return Err(blame(unreached(written, cfg, name).at(defined)));
            }
            if chosen.iter().all(|&(known, _)| known != rule) {
                chosen.push((rule, name));
            }
        }
        Ok(Self::new(cfg, &chosen))
    }

    /// Every rule that a sentence can use, and that has a name of the author's.
    pub(crate) fn all(written: &Rules, cfg: &Cfg) -> Self {
        let mut used: Vec<_> = standing_for_rules(cfg).into_iter().flatten().collect();
        used.sort_shared();
        used.dedup();
        used.retain(|&rule| !written.rule(rule).is_made_up);
        let names = used.into_iter().map(|rule| (rule, &written.rules[rule.index()].name.text));
        Self::new(cfg, &names.collect::<Vec<_>>())
    }

    fn new(cfg: &Cfg, chosen: &[(RuleId, &String)]) -> Self {
        let numbers: HashMap<_, _> = chosen.iter().map(|chosen| chosen.0).zip(0..).collect();
        let standing = standing_for_rules(cfg).into_iter();
        let captures: Vec<_> = standing.map(|rule| numbers.get(&rule?).copied()).collect();
        let rules =
            chosen.iter().map(|&(_, name)| CapturedRule { name: name.clone(), nests: false });
        let mut rules: Vec<_> = rules.collect();
        for number in nesting(cfg).into_iter().filter_map(|nonterminal| captures[nonterminal]) {
            rules[number as usize].nests = true;
        }
        Self { rules, captures }
    }

    /// A nonterminal that is reported as rule `number`.
    pub(super) fn nonterminal(&self, number: u32) -> Option<NonterminalId> {
        self.captures.iter().position(|&capture| capture == Some(number)).map(NonterminalId::new)
    }
}

/// For each nonterminal, the rule that matches wherever it does. That is so for the rule's own
/// nonterminal, for its copy that stands last in the input, and for `rule - exceptions`.
fn standing_for_rules(cfg: &Cfg) -> Vec<Option<RuleId>> {
    let rule = |id: NonterminalId| match cfg[id].shape {
        Shape::Difference(kept) => kept,
        _ => cfg[id].is_whole_rule().then_some(cfg[id].origin),
    };
    cfg.ids().map(rule).collect()
}

/// The nonterminals that can match inside themselves. A rule and its copy that stands last in the
/// input count as one, and the first of the two stands for both.
fn nesting(cfg: &Cfg) -> Vec<usize> {
    let mut firsts = HashMap::new();
    let first = |id: NonterminalId| match cfg[id].is_whole_rule() {
        true => *firsts.entry(cfg[id].origin).or_insert(id.index()),
        false => id.index(),
    };
    let nodes: Vec<_> = cfg.ids().map(first).collect();
    let mut uses = vec![vec![]; nodes.len()];
    for (id, production) in cfg.productions() {
        uses[nodes[id.index()]].extend(production.nonterminals().map(|used| nodes[used.index()]));
    }
    let mut components = strong_components(&uses);
    components.retain(|members| members.len() > 1 || uses[members[0]].contains(&members[0]));
    components.concat()
}

/// The rules inside the left side of a difference, each with one such difference. A difference has
/// been replaced by its DFA, in which their matches cannot be found again.
fn hidden_by_differences(written: &Rules, cfg: &Cfg) -> HashMap<RuleId, NonterminalId> {
    let index = written.index();
    let mut hidden = HashMap::new();
    for id in cfg.ids() {
        let Shape::Difference(whole) = cfg[id].shape else { continue };
        let mut pending = vec![];
        match whole {
            Some(rule) => pending.push(&written.rules[rule.index()].body),
            None => written.rules[cfg[id].origin.index()].body.walk(&mut |expr| match &expr.kind {
                ExprKind::Difference(kept, _) if expr.span.range() == cfg[id].span.range() => {
                    pending.push(&**kept)
                }
                _ => {}
            }),
        }
        while let Some(expr) = pending.pop() {
            expr.walk(&mut |expr| {
                if let ExprKind::Rule(name) = &expr.kind
                    && let Some(rule) = index.position(&name.text)
                    && hidden.insert(RuleId::new(rule), id).is_none()
                {
                    pending.push(&written.rules[rule].body);
                }
            });
        }
    }
    hidden
}

fn unknown(written: &Rules, name: &str) -> Diagnostic {
    let message = format!("there is no rule `{name}` to capture");
    let help = match nearest(name, written.rules.iter().map(|rule| &*rule.name.text)) {
        Some(near) => format!("did you mean `{near}`?"),
        None => "only a rule can be captured, so give the part that you want a name".into(),
    };
    Diagnostic::error(DiagnosticKind::Option, message).with_help(help)
}

fn within_difference(name: &str) -> Diagnostic {
    let message = format!("`{name}` cannot be captured, because this difference uses it");
    Diagnostic::error(DiagnosticKind::Option, message)
        .with_note("the left side of a difference can be captured only as a whole")
        .with_help(format!("write `wanted = {name}` where you want it, and capture `wanted`"))
}

fn unreached(written: &Rules, cfg: &Cfg, name: &str) -> Diagnostic {
    let start = &cfg[cfg.start].rule;
    let message = format!("`{name}` cannot be captured, because no match of `{start}` uses it");
    let error = Diagnostic::error(DiagnosticKind::Option, message);
    match written.tokens {
        Some(_) => error
            .with_note("skipped text and the parts of a token are not seen by the rules")
            .with_help("capture a whole token or an ordinary rule, or choose another `start`"),
        None => error.with_help("take it out of `captures`, or choose another `start`"),
    }
}
