//! What is legal in our notation, but almost surely means something else to its author.

use super::lex::{Kind, Token};
use crate::{
    diagnostic::{Diagnostic, Span},
    grammar::{Expr, ExprKind, Rules},
    read::{
        lookalike::is_epsilon,
        suspicious::{Doubts, doubt},
    },
};

pub(super) fn check(rules: &Rules) -> Vec<Diagnostic> {
    let mut doubts = Doubts::default();
    rules.rules.iter().for_each(|rule| visit(&rule.body, &mut doubts));
    doubts.into_warnings()
}

fn visit(expr: &Expr, doubts: &mut Doubts) {
    match &expr.kind {
        ExprKind::Terminal(..) => return,
        ExprKind::Sequence(items) => doubts.extend(items.iter().filter_map(bare_difference)),
        ExprKind::Choice(items) => doubts.extend(epsilon(items)),
        ExprKind::Repeat { item, min: 0, max: Some(1) } => doubts.extend(not_lazy(expr, item)),
        _ => {}
    }
    expr.children().for_each(|child| visit(child, doubts));
}

/// In `letter letter* - "if"`, only `letter*` loses the text.
fn bare_difference(item: &Expr) -> Option<Diagnostic> {
    let ExprKind::Difference(kept, _) = &item.kind else { return None };
    (!item.span.text().starts_with('(') || kept.span.range().start == item.span.range().start).then(
        || {
            let message =
                "`-` takes only the one item on either side of it, and not the whole sequence";
            doubt(&item.span, message, "show what is meant, as in `(a b) - c` or `a (b - c)`")
        },
    )
}

/// An `"ε"` among other Greek letters is surely a letter.
fn epsilon(all: &[Expr]) -> Option<Diagnostic> {
    let item = all.iter().find(|item| item.literal_text().is_some_and(is_epsilon))?;
    let foreign = all.iter().filter_map(Expr::literal_text).filter(|text| !text.is_ascii());
    let message = "this matches the Greek letter, and not the empty string";
    (foreign.count() == 1).then(|| doubt(&item.span, message, "the empty string is written `\"\"`"))
}

fn not_lazy(option: &Expr, item: &Expr) -> Option<Diagnostic> {
    matches!(item.kind, ExprKind::Repeat { min: 0, max: None, .. }).then_some(())?;
    let message = "this `?` makes the repetition optional, and not lazy as in a regex";
    let help = "leave it out; in a token, write a lazy repetition inside `re!`";
    item.span.text().ends_with('*').then(|| doubt(&option.span, message, help))
}

/// A string that lacks its closing quote ends at the next string's opening one, and the mistakes show
/// only after that. Gives the start of the first string that has swallowed the end of a rule.
pub(super) fn runaway_string(tokens: &[Token<'_>], mistakes: &[Diagnostic]) -> Option<usize> {
    let first =
        mistakes.iter().filter_map(Diagnostic::span).map(Span::range).map(|it| it.end).min()?;
    let mut before = tokens.iter().take_while(|token| token.range.start < first);
    let runaway = before.find(|token| {
        matches!(&token.kind, Kind::Quoted(quoted) if !quoted.is_raw && spans_rules(quoted.content))
    });
    runaway.map(|token| token.range.start)
}

fn spans_rules(content: &str) -> bool {
    content.rsplit_once('\n').is_some_and(|(before, last)| {
        last.contains(['=', '|']) && (before.contains(';') || last.trim_start().starts_with('|'))
    })
}
