//! Section 6 of the XML recommendation: `[^<&]` matches any `Char` but those two.

use regex_syntax::hir::ClassUnicode;

use crate::{
    grammar::{Expr, ExprKind, Rule, class_of, one_of},
    read::tree,
};

/// Keeps each negated class within the rule `Char`, if that lists the grammar's characters.
pub(super) fn confine_negated_classes(rules: &mut [Rule]) {
    let definition = rules.iter().find(|rule| rule.name.text == "Char");
    let Some(all) = definition.and_then(|rule| characters(&rule.body)) else { return };
    // A `Char` that leaves out some punctuation is an ordinary rule, such as the inside of a string.
    if !all.iter().any(|range| range.start() <= ' ' && '~' <= range.end()) {
        return;
    }
    for rule in rules {
        tree::rewrite(&mut rule.body, &mut |expr| {
            if is_negated(expr)
                && let ExprKind::Chars(ranges) = &expr.kind
            {
                let mut confined = class_of(ranges);
                confined.intersect(&all);
                expr.kind = one_of(&confined);
            }
        });
    }
}

fn is_negated(expr: &Expr) -> bool {
    expr.span.text().starts_with("[^")
}

/// The characters of `expr`, if it is a list of ranges and single characters.
fn characters(expr: &Expr) -> Option<ClassUnicode> {
    match &expr.kind {
        ExprKind::Chars(ranges) if !is_negated(expr) => Some(class_of(ranges)),
        ExprKind::Choice(items) => {
            let parts = items.iter().map(characters).collect::<Option<Vec<_>>>()?;
            Some(ClassUnicode::new(parts.iter().flat_map(ClassUnicode::iter).copied()))
        }
        _ => expr.single_char().map(|c| class_of(&[c..=c])),
    }
}
