//! Spells out what `@pass` lets come between the tokens of a W3C grammar.
//!
//! It goes before each token, and once more at the end of the input. Putting it at the start of
//! each rule would turn left recursion into self-embedding.

use std::ops::RangeInclusive;

use crate::{
    diagnostic::Span,
    grammar::{Case, Expr, ExprKind, Name, Rule, Rules},
    read::tree,
};

const PASS: &str = "@pass";

/// `first_terminal` is the position of the rule after `@terminals`.
pub(super) fn insert(rules: &mut Rules, first_terminal: Option<usize>, written: Option<Expr>) {
    let span = written.as_ref().map_or(&rules.start.span, |pass| &pass.span).clone();
    let named = |text: &str| Name { text: text.to_owned(), span: span.clone() };
    let expr = |kind| Expr { kind, span: span.clone() };
    // A last comment needs no line break.
    let last = written.is_none().then(|| repeat(comment(&span), Some(1)));
    let body = repeat(written.unwrap_or_else(|| blank_or_comment(&span)), None);
    rules.rules.push(Rule::auxiliary(named(PASS), body));
    let pass = tree::reference(named(PASS));

    let is_lexical = lexical_rules(rules, first_terminal);
    if is_lexical[0] {
        return;
    }
    let index = rules.index();
    let mut is_used = vec![false; rules.rules.len()];
    let mut bodies = vec![];
    let (start, inner_start) = (&rules.start.text, format!("{}'", rules.start.text));
    for (position, rule) in rules.rules.iter().enumerate().filter(|&(at, _)| !is_lexical[at]) {
        let mut body = rule.body.clone();
        tree::rewrite(&mut body, &mut |item| {
            let is_token = match &mut item.kind {
                ExprKind::Rule(name) => {
                    let used = index.position(&name.text);
                    used.inspect(|&used| is_used[used] = true);
                    if name.text == *start {
                        name.text.clone_from(&inner_start);
                    }
                    used.is_none_or(|used| is_lexical[used])
                }
                ExprKind::Literal(bytes, _) => !bytes.is_empty(),
                kind => matches!(kind, ExprKind::Chars(_)),
            };
            if is_token {
                item.kind = ExprKind::Sequence(vec![pass.clone(), item.clone()]);
            }
        });
        bodies.push((position, body));
    }
    for (position, mut body) in bodies {
        if position == 0 && is_used[0] {
            let name = Name { text: inner_start.clone(), ..rules.start.clone() };
            let inner = std::mem::replace(&mut body, tree::reference(name.clone()));
            rules.rules.push(Rule::auxiliary(name, inner));
        }
        if position == 0 || !is_used[position] {
            body = expr(ExprKind::Sequence(
                [body, pass.clone()].into_iter().chain(last.clone()).collect(),
            ));
        }
        rules.rules[position].body = body;
    }
}

/// Which rules describe the inside of a token: those after `@terminals`, or without it those
/// named in capitals; `@pass`, which is last; and all that these use.
fn lexical_rules(rules: &Rules, first_terminal: Option<usize>) -> Vec<bool> {
    let is_marked = |(position, rule): (usize, &Rule)| match first_terminal {
        _ if rule.name.text == PASS => true,
        Some(first) => position >= first,
        None => position > 0 && !rule.name.text.contains(char::is_lowercase),
    };
    let mut is_lexical: Vec<_> = rules.rules.iter().enumerate().map(is_marked).collect();
    let mut pending: Vec<_> = (0..is_lexical.len()).filter(|&at| is_lexical[at]).collect();
    let index = rules.index();
    while let Some(position) = pending.pop() {
        rules.rules[position].body.walk(&mut |expr| {
            if let ExprKind::Rule(name) = &expr.kind
                && let Some(used) = index.position(&name.text)
                && !std::mem::replace(&mut is_lexical[used], true)
            {
                pending.push(used);
            }
        });
    }
    is_lexical
}

/// What passes where `@terminals` comes without `@pass`, as in Turtle and SPARQL.
fn blank_or_comment(span: &Span) -> Expr {
    let expr = |kind| Expr { kind, span: span.clone() };
    let line =
        expr(ExprKind::Sequence(vec![comment(span), one_of(span, &['\n'..='\n', '\r'..='\r'])]));
    expr(ExprKind::Choice(vec![one_of(span, &['\t'..='\n', '\r'..='\r', ' '..=' ']), line]))
}

fn comment(span: &Span) -> Expr {
    let expr = |kind| Expr { kind, span: span.clone() };
    let text = repeat(one_of(span, &['\0'..='\t', '\u{b}'..='\u{c}', '\u{e}'..=char::MAX]), None);
    expr(ExprKind::Sequence(vec![expr(tree::literal("#", Case::Sensitive)), text]))
}

fn one_of(span: &Span, ranges: &[RangeInclusive<char>]) -> Expr {
    Expr { kind: ExprKind::Chars(ranges.to_vec()), span: span.clone() }
}

fn repeat(item: Expr, max: Option<u64>) -> Expr {
    Expr { span: item.span.clone(), kind: ExprKind::Repeat { item: Box::new(item), min: 0, max } }
}
