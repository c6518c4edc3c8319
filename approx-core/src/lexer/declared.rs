//! The tokens of a grammar as expressions, for writing them out again.

use super::{inventory, patterns::Fate, plan};
use crate::{
    budget::{Budget, Exceeded},
    grammar::{Expr, RuleId, Rules, TokenId},
    options::Options,
};

/// A token, or something that is skipped.
pub(crate) struct Declared {
    /// The same id as in the grammar's lexicon. `None` is skipped.
    pub(crate) token: Option<TokenId>,
    /// Its rule, unless it is a terminal of an ordinary rule.
    pub(crate) rule: Option<RuleId>,
    /// With `ignore_case` applied.
    pub(crate) alternatives: Vec<Expr>,
}

pub(crate) fn declared(
    rules: &Rules,
    start: RuleId,
    options: &Options,
    budget: &mut Budget,
) -> Result<Vec<Declared>, Exceeded> {
    let index = &rules.index();
    let Some(plan) = plan::of(rules, index, start, options) else { return Ok(vec![]) };
    let patterns =
        inventory::take((rules, index), &plan.tokens, plan.ordinary, options, budget)?.patterns;
    let declared = patterns.actions.iter().map(|action| Declared {
        token: if let Fate::Token(token) = action.fate { Some(token) } else { None },
        rule: index.position(&action.name).filter(|_| !action.is_terminal).map(RuleId::new),
        alternatives: vec![],
    });
    let mut declared: Vec<_> = declared.collect();
    for pattern in patterns.list {
        declared[pattern.action.index()].alternatives.push(pattern.expr.into_owned());
    }
    Ok(declared)
}
