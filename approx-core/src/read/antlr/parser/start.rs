//! Picks the start rule, which ANTLR leaves to the caller.

use std::collections::HashSet;

use crate::grammar::{Expr, ExprKind, Rule};

/// The first rule that ends in `EOF`, or else the first rule.
///
/// A rule like `end: NEWLINE | EOF;` ends a part of the input, not all of it. So a rule that only
/// may end in `EOF` counts just if no other rule uses it.
pub(super) fn start(rules: &[Rule]) -> Option<&Rule> {
    let mut used = HashSet::new();
    for rule in rules {
        rule.body.walk(&mut |expr| match &expr.kind {
            ExprKind::Rule(name) if name.text != rule.name.text => _ = used.insert(&name.text),
            _ => {}
        });
    }
    let ends_input = |rule: &&Rule| match ends_in_eof(&rule.body) {
        Ends::Always => true,
        Ends::Sometimes => !used.contains(&rule.name.text),
        Ends::Never => false,
    };
    rules.iter().find(ends_input).or(rules.first())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ends {
    Never,
    Sometimes,
    Always,
}

fn ends_in_eof(expr: &Expr) -> Ends {
    match &expr.kind {
        ExprKind::End => Ends::Always,
        ExprKind::Sequence(items) => items.last().map_or(Ends::Never, ends_in_eof),
        ExprKind::Choice(items) => (items.iter().map(ends_in_eof))
            .reduce(|one, other| if one == other { one } else { Ends::Sometimes })
            .unwrap_or(Ends::Never),
        ExprKind::Repeat { item, min: 0, .. } => ends_in_eof(item).min(Ends::Sometimes),
        ExprKind::Repeat { item, .. } => ends_in_eof(item),
        _ => Ends::Never,
    }
}
