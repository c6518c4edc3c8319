//! Building expressions and rules.

use std::{collections::HashMap, ops::RangeInclusive};

use super::scan::Parsed;
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    grammar::{
        Case, Conventions, Expr, ExprKind, MAX_NESTING, Name, Rule, Rules, Unit, split_words,
    },
};

/// The items in a row, or the only one. `empty` locates a sequence of none.
pub(super) fn sequence(items: Vec<Expr>, empty: impl FnOnce() -> Span) -> Expr {
    list(items, ExprKind::Sequence, empty)
}

/// One of the items, or the only one. `empty` locates a choice of none.
pub(super) fn choice(items: Vec<Expr>, empty: impl FnOnce() -> Span) -> Expr {
    list(items, ExprKind::Choice, empty)
}

fn list(
    mut items: Vec<Expr>,
    kind: fn(Vec<Expr>) -> ExprKind,
    empty: impl FnOnce() -> Span,
) -> Expr {
    let span = match &items[..] {
        [] => empty(),
        [_] => return items.swap_remove(0),
        [first, .., last] => first.span.to(&last.span),
    };
    Expr { kind: kind(items), span }
}

pub(super) fn reference(name: Name) -> Expr {
    Expr { span: name.span.clone(), kind: ExprKind::Rule(name) }
}

pub(super) fn literal(text: &str, case: Case) -> ExprKind {
    ExprKind::Literal(text.into(), case)
}

pub(super) fn repeat(item: Expr, min: u64, max: Option<u64>, span: Span) -> Parsed<Expr> {
    if let Some(max) = max.filter(|&max| max < min) {
        let message = format!("this repetition asks for at least {min} and at most {max}");
        return Err(Diagnostic::error(DiagnosticKind::Syntax, message)
            .at(&span)
            .with_help("put the smaller count first"));
    }
    let repeat = Expr { kind: ExprKind::Repeat { item: Box::new(item), min, max }, span };
    check_height(&repeat).map(|()| repeat)
}

/// The words of a quoted terminal in a word grammar.
pub(super) fn words(text: &str, span: &Span) -> impl Iterator<Item = Expr> {
    let word = |word: &str| Expr { kind: ExprKind::Word(word.to_owned()), span: span.clone() };
    split_words(text).map(word)
}

/// The characters among some code points, which leaves out surrogates.
pub(super) fn chars(ranges: impl IntoIterator<Item = RangeInclusive<u32>>) -> ExprKind {
    let characters = ranges.into_iter().flat_map(|range| {
        [(0, 0xD7FF), (0xE000, char::MAX.into())].into_iter().filter_map(move |(low, high)| {
            let first = char::from_u32(low.max(*range.start()))?;
            let last = char::from_u32(high.min(*range.end()))?;
            (first <= last).then_some(first..=last)
        })
    });
    ExprKind::Chars(characters.collect())
}

/// A rule, and the error in its body if any. A broken rule stays defined, as deriving nothing, so
/// that its uses cause no further errors.
pub(super) fn rule(name: Name, body: Parsed<Expr>) -> (Rule, Parsed<()>) {
    let (body, outcome) = match body {
        Ok(body) => (body, Ok(())),
        Err(error) => (choice(vec![], || name.span.clone()), Err(error)),
    };
    (Rule::new(name, body), outcome)
}

/// Rules that match bytes, under the strictest conventions.
pub(super) fn text_rules(rules: Vec<Rule>, start: Name) -> Rules {
    Rules { unit: Unit::Bytes, rules, start, conventions: Conventions::default(), tokens: None }
}

/// Adds the alternatives of `more` to those of `body`.
pub(super) fn extend(body: &mut Expr, more: Expr) {
    let alternatives = |kind, span| match kind {
        ExprKind::Choice(items) => items,
        kind => vec![Expr { kind, span }],
    };
    let kind = std::mem::replace(&mut body.kind, ExprKind::Choice(vec![]));
    let mut items = alternatives(kind, body.span.clone());
    items.extend(alternatives(more.kind, more.span));
    body.kind = ExprKind::Choice(items);
}

/// Visits this expression and all inside it, inner ones first.
pub(super) fn rewrite(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    for child in expr.children_mut() {
        rewrite(child, visit);
    }
    visit(expr);
}

pub(super) fn check_height(expr: &Expr) -> Parsed<()> {
    fn fits(expr: &Expr, levels: usize) -> bool {
        // These only mark what is inside them, and nobody writes them as a level.
        let is_mark = matches!(expr.kind, ExprKind::Lazy(_) | ExprKind::Terminal(..));
        let below = levels.checked_sub(usize::from(!is_mark));
        below.is_some_and(|below| expr.children().all(|child| fits(child, below)))
    }
    if fits(expr, MAX_NESTING) { Ok(()) } else { Err(too_deep(&expr.span)) }
}

pub(super) fn too_deep(span: &Span) -> Diagnostic {
    let message = format!("this expression nests more than {MAX_NESTING} levels deep");
    Diagnostic::error(DiagnosticKind::Unsupported, message)
        .at(span)
        .with_help("move its inner part to a rule of its own")
}

/// Rules of a format in which defining a name again adds alternatives.
#[derive(Default)]
pub(super) struct JoinedRules {
    pub(super) rules: Vec<Rule>,
    positions: HashMap<String, usize>,
}

impl JoinedRules {
    pub(super) fn add(&mut self, name: Name, body: Expr) {
        if let Some(&position) = self.positions.get(&name.text) {
            extend(&mut self.rules[position].body, body);
        } else {
            self.positions.insert(name.text.clone(), self.rules.len());
            self.rules.push(Rule::new(name, body));
        }
    }
}
