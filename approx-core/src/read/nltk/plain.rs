//! NLTK's `.cfg` and `.pcfg`, whose categories are bare names.

use std::sync::Arc;

use super::lines::{self, Alternative, Item, Line, Notation};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source},
    grammar::{Expr, ExprKind, Name, Rule, Rules, Weight},
    read::{
        scan::{MAX_ERRORS, Parsed, Scanner, is_word},
        suspicious::doubt,
        tree::{self, JoinedRules},
    },
};

/// How far NLTK lets the probabilities of a category be from a sum of one.
const TOLERANCE: f64 = 0.01;

pub(in crate::read) fn read(sources: &[Arc<Source>], found: &mut Vec<Diagnostic>) -> Parsed<Rules> {
    let mut joined = JoinedRules::default();
    let start = lines::parse(sources, &mut joined, found)?;
    let mut rules = joined.rules;
    let first = rules.first().ok_or_else(|| super::no_rules(sources))?;
    let start = start.unwrap_or_else(|| first.name.clone());
    if !found.iter().any(Diagnostic::is_error) {
        let findings: Vec<_> = rules.iter_mut().filter_map(check_probabilities).collect();
        found.extend(findings.into_iter().take(MAX_ERRORS));
    }
    Ok(super::word_rules(rules, start))
}

impl Notation for JoinedRules {
    type Category = Name;

    const HAS_PROBABILITIES: bool = true;

    fn category(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Name> {
        let start = scanner.offset();
        let is_first = |c: char| is_word(c) || c == '/';
        if !scanner.peek().is_some_and(is_first) {
            return Err(super::no_category(scanner));
        }
        lines::take_name(scanner, |c| is_first(c) || matches!(c, '^' | '<' | '>'));
        Ok(scanner.name(start))
    }

    fn add(&mut self, Line { left, alternatives }: Line<Name>) {
        let span = alternatives.first().map_or(&left.span, |first| &first.span).clone();
        let kind = ExprKind::Choice(alternatives.into_iter().map(expr).collect());
        JoinedRules::add(self, left, Expr { kind, span });
    }
}

fn expr(Alternative { items, probability, span }: Alternative<Name>) -> Expr {
    let mut exprs = Vec::with_capacity(items.len());
    for item in items {
        match item {
            Item::Category(name) => exprs.push(tree::reference(name)),
            Item::Terminal(text, span) => exprs.extend(tree::words(&text, &span)),
        }
    }
    let sequence = Expr { kind: ExprKind::Sequence(exprs), span: span.clone() };
    match probability.map(Weight::from_probability) {
        Some(weight) => Expr { kind: ExprKind::Weighted(Box::new(sequence), weight), span },
        None => sequence,
    }
}

fn check_probabilities(rule: &mut Rule) -> Option<Diagnostic> {
    let ExprKind::Choice(alternatives) = &mut rule.body.kind else { return None };
    let probability = |alternative: &Expr| match alternative.kind {
        ExprKind::Weighted(_, Weight(cost)) => Some((-cost).exp()),
        _ => None,
    };
    let sum = alternatives.iter().filter_map(probability).reduce(|sum, next| sum + next)?;
    let name = &rule.name.text;
    let is_one = (sum - 1.0).abs() <= TOLERANCE;
    if let Some(bare) = alternatives.iter().find(|&item| probability(item).is_none()) {
        let (span, help) = (bare.span.clone(), "end it with one, as in `[0.25]`");
        let message = format!("this alternative has no probability, but others of `{name}` do");
        if !is_one {
            return Some(
                Diagnostic::error(DiagnosticKind::Syntax, message).at(&span).with_help(help),
            );
        }
        for bare in alternatives.iter_mut().filter(|item| probability(item).is_none()) {
            bare.kind = ExprKind::Weighted(Box::new(bare.clone()), Weight::from_probability(0.0));
        }
        return Some(
            doubt(&span, message, help).with_note("it gets the probability 0, as in NLTK"),
        );
    }
    (!is_one).then(|| {
        let message = format!("the probabilities of `{name}` sum to {sum:.3}, not to 1");
        Diagnostic::warning(DiagnosticKind::Syntax, message)
            .at(&rule.name.span)
            .with_note("they are used as written")
    })
}
