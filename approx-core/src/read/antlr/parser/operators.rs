//! Flattens left-recursive rules of operators.
//!
//! ANTLR's users write expressions as one ambiguous rule, and the order of its alternatives gives
//! the precedence. That order picks the parse tree, but never changes which inputs have one:
//! the outermost use of the rule takes every operator. So
//!
//! ```text
//! e : e '*' e | '-' e | e '!' | '(' e ')' | INT ;
//! ```
//!
//! has the same sentences as
//!
//! ```text
//! e         : e#operand ('*' e#operand | '!')* ;
//! e#operand : '-'* ('(' e ')' | INT) ;
//! ```
//!
//! Now only the parentheses nest, and the exact recognizer need not try each way to group a sum.

use crate::{
    grammar::{Expr, ExprKind, Name, Rule},
    read::tree,
};

/// Flattens `rule` if it recurses on both sides, and gives the new rule of its operands.
pub(super) fn flatten(rule: &mut Rule) -> Option<Rule> {
    let Rule { name, body, .. } = rule;
    let ExprKind::Choice(alternatives) = &mut body.kind else { return None };
    let is_own = |item: Option<&Expr>| {
        item.is_some_and(
            |item| matches!(&item.kind, ExprKind::Rule(used) if used.text == name.text),
        )
    };
    if !alternatives.iter().any(|alternative| is_own(items(alternative).first()))
        || !alternatives.iter().any(|alternative| is_own(items(alternative).last()))
    {
        return None;
    }
    let span = || body.span.clone();
    let operand = Name { text: format!("{}#operand", name.text), span: name.span.clone() };
    let (mut prefixes, mut primaries, mut continuations) = (vec![], vec![], vec![]);
    for alternative in std::mem::take(alternatives) {
        let (starts, ends) = (items(&alternative).first(), items(&alternative).last());
        let (starts, ends) = (is_own(starts), is_own(ends));
        let ExprKind::Sequence(mut items) = alternative.kind else {
            primaries.push(alternative);
            continue;
        };
        items.truncate(items.len() - usize::from(ends));
        items.drain(..usize::from(starts));
        items.extend((starts && ends).then(|| tree::reference(operand.clone())));
        let group = match (starts, ends) {
            (true, _) => &mut continuations,
            (false, true) => &mut prefixes,
            (false, false) => &mut primaries,
        };
        group.push(tree::sequence(items, span));
    }
    let any_number = |choices: Vec<Expr>| {
        let item = (!choices.is_empty()).then(|| Box::new(tree::choice(choices, span)))?;
        Some(Expr { kind: ExprKind::Repeat { item, min: 0, max: None }, span: span() })
    };
    let operands = any_number(prefixes).into_iter().chain([tree::choice(primaries, span)]);
    let operands = tree::sequence(operands.collect(), span);
    let chain = [tree::reference(operand.clone())].into_iter().chain(any_number(continuations));
    *body = tree::sequence(chain.collect(), span);
    Some(Rule::made_up(operand, operands))
}

/// The items of an alternative that has several. One with a single item is no operator.
fn items(alternative: &Expr) -> &[Expr] {
    match &alternative.kind {
        ExprKind::Sequence(items) if items.len() > 1 => items,
        _ => &[],
    }
}
