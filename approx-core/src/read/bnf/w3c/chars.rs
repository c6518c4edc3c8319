//! Section 6 of the XML recommendation: `[^<&]` matches any `Char` but those two.

use std::ops::RangeInclusive;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::{
    grammar::{Expr, ExprKind, Rule},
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
                && let ExprKind::Chars(ranges) = &mut expr.kind
            {
                let mut confined = class(ranges);
                confined.intersect(&all);
                *ranges = confined.iter().map(|range| range.start()..=range.end()).collect();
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
        ExprKind::Chars(ranges) if !is_negated(expr) => Some(class(ranges)),
        ExprKind::Choice(items) => {
            let parts = items.iter().map(characters).collect::<Option<Vec<_>>>()?;
            Some(ClassUnicode::new(parts.iter().flat_map(ClassUnicode::iter).copied()))
        }
        _ => expr.single_char().map(|c| class(&[c..=c])),
    }
}

fn class(ranges: &[RangeInclusive<char>]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|it| ClassUnicodeRange::new(*it.start(), *it.end())))
}
