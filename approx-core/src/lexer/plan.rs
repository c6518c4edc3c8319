//! Whether a grammar needs a lexer, and which of its rules are on which side of it.

use std::borrow::Cow;

use super::traits::RuleTraits;
use crate::{
    grammar::{ExprKind, RuleId, RuleIndex, Rules, Ties, Token, TokenEffect, Unit},
    options::Options,
};

pub(super) struct Plan<'r> {
    pub(super) tokens: Cow<'r, [Token]>,
    /// The terminals of these rules, and of the ordinary rules that they reach, are tokens too.
    pub(super) ordinary: Vec<RuleId>,
}

pub(super) fn of<'r>(
    rules: &'r Rules,
    index: &RuleIndex<'_>,
    start: RuleId,
    options: &Options,
) -> Option<Plan<'r>> {
    let only = |tokens| Plan { tokens: Cow::Owned(tokens), ordinary: vec![start] };
    let Some(tokens) = &rules.tokens else {
        let needs_lexer = || options.ignore_case || has_regex(rules, index, start);
        return (rules.unit == Unit::Words && needs_lexer()).then(|| only(vec![]));
    };
    let is_lexical = lexical_rules(rules, index, &tokens.tokens);
    let is_listed = tokens.tokens.iter().any(|token| index.id(&token.rule) == Some(start));
    let is_part = is_lexical[start.index()] && index.id(&rules.start) != Some(start);
    if tokens.ties == Ties::LiteralFirst && (is_listed || is_part) {
        // The input is the inside of one token. That needs no lexer, unless the token has something
        // that only a lexer can give its meaning.
        let traits = RuleTraits::new(rules, index).of_rule(start);
        let token = Token::new(rules.rule(start).name.clone(), TokenEffect::Emit);
        return (traits.has_lazy || traits.has_end || options.ignore_case)
            .then(|| only(vec![token]));
    }
    // Every rule counts, so that the same words are reserved wherever the grammar starts.
    let others = RuleId::all(rules.rules.len())
        .filter(|&rule| !is_lexical[rule.index()] && !rules.rule(rule).is_auxiliary);
    let ordinary = others.rev().chain([start]).collect();
    Some(Plan { tokens: Cow::Borrowed(&tokens.tokens), ordinary })
}

/// For each rule, whether it is one of `tokens` or is used by one.
pub(super) fn lexical_rules(rules: &Rules, index: &RuleIndex<'_>, tokens: &[Token]) -> Vec<bool> {
    let mut is_lexical = vec![false; rules.rules.len()];
    let listed = tokens.iter().filter_map(|token| index.position(&token.rule.text));
    index.reached_from(listed).into_iter().for_each(|position| is_lexical[position] = true);
    is_lexical
}

fn has_regex(rules: &Rules, index: &RuleIndex<'_>, start: RuleId) -> bool {
    let mut reached = index.reached_from([start.index()]).into_iter();
    reached.any(|at| rules.rules[at].body.has(&|expr| matches!(expr.kind, ExprKind::Terminal(..))))
}
