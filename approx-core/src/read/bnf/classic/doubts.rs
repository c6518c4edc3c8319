//! Where a BNF file may mean something else than it was read as.

use std::collections::HashSet;

use super::Style;
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    grammar::{Expr, ExprKind, Rule},
    read::{
        lookalike::is_empty_sign,
        suspicious::{Doubts, check_unquoted, doubt},
    },
};

pub(super) fn check(rules: &[Rule], style: Style, are_words: bool) -> Vec<Diagnostic> {
    let names: HashSet<_> = rules.iter().map(|rule| rule.name.text.as_str()).collect();
    let (mut doubts, phrases) = (Doubts::default(), phrases(rules));
    for rule in rules {
        let is_other_rule =
            |name: &str| name.len() > 1 && name != rule.name.text && names.contains(name);
        doubts.extend(empty_sign(&rule.body));
        rule.body.walk(&mut |expr| match &expr.kind {
            ExprKind::Choice(alternatives) => {
                doubts.extend(alternatives.iter().filter_map(empty_sign))
            }
            ExprKind::Sequence(items) => {
                if items.is_empty() && style == Style::Quoted {
                    doubts.extend(comment_sign(&expr.span));
                }
                for pair in items.windows(2) {
                    doubts.extend(glued(pair, &phrases).filter(|_| !are_words));
                    doubts.extend(infix_operator(pair));
                    doubts.extend(prose(pair));
                }
            }
            _ if let Some(text) = unquoted(expr) => {
                let warning =
                    check_unquoted(&expr.span, if style == Style::Bare { "|<>" } else { "" });
                doubts.extend(warning.or_else(|| name(text, &expr.span, is_other_rule)));
                doubts.extend(match style {
                    Style::Bare => operator_in_bare(text, &expr.span),
                    Style::Quoted => operator_in_quoted(text, &expr.span),
                });
            }
            _ => {}
        });
    }
    if style == Style::Bare {
        doubts.extend(terminator(rules));
    }
    doubts.into_warnings()
}

/// The text of a terminal that has no quotes.
fn unquoted(expr: &Expr) -> Option<&str> {
    let text = expr.span.text();
    matches!(&expr.kind, ExprKind::Literal(bytes, _) if bytes == text.as_bytes()).then_some(text)
}

fn is_word(expr: &Expr) -> bool {
    let is_letter = |c: char| c.is_alphabetic() || c == '\'';
    unquoted(expr).is_some_and(|text| text.chars().count() > 1 && text.chars().all(is_letter))
}

/// Whether `expr` may be nothing but bare words, given the rules that are known to.
fn is_phrase(expr: &Expr, phrases: &HashSet<&str>) -> bool {
    match &expr.kind {
        ExprKind::Rule(name) => phrases.contains(name.text.as_str()),
        ExprKind::Choice(items) => items.iter().any(|item| is_phrase(item, phrases)),
        ExprKind::Sequence(items) => {
            !items.is_empty() && items.iter().all(|item| is_phrase(item, phrases))
        }
        _ => is_word(expr),
    }
}

/// The rules that derive bare words, through at most one other rule.
fn phrases(rules: &[Rule]) -> HashSet<&str> {
    (0..2).fold(HashSet::new(), |known, _| {
        let phrases = rules.iter().filter(|rule| is_phrase(&rule.body, &known));
        phrases.map(|rule| rule.name.text.as_str()).collect()
    })
}

/// `extra large`, `brew <size>` or `<adjective> <noun>`, but not `a <s> b` or `<sum> + <term>`, where
/// spaces are layout.
fn glued(pair: &[Expr], phrases: &HashSet<&str>) -> Option<Diagnostic> {
    let is_sign = |expr: &Expr| match &expr.kind {
        ExprKind::Literal(bytes, _) => {
            bytes.iter().all(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric())
        }
        _ => false,
    };
    let is_glued = (pair.iter().any(is_word) || pair.iter().all(|item| is_phrase(item, phrases)))
        && !pair.iter().any(is_sign)
        && pair[0].span.after().starts_with(char::is_whitespace);
    let help = "set `bare_words` to read the terminals as words, or quote them and write each space as `\" \"`";
    is_glued.then(|| {
        doubt(
            &pair[0].span.to(&pair[1].span),
            "the space between these words matches nothing, so they are glued together",
            help,
        )
    })
}

/// `<sum> + <term>`, where `+` is an operator.
fn infix_operator(pair: &[Expr]) -> Option<Diagnostic> {
    let sign = [" +", " *"].into_iter().find(|sign| pair[0].span.text().ends_with(sign))?.trim();
    let message = format!("this `{sign}` repeats the item before it, and matches no `{sign}`");
    matches!(pair[0].kind, ExprKind::Repeat { .. })
        .then(|| doubt(&pair[0].span, message, "put it in quotes, or take out the space before it"))
}

/// A word at the very start of a line, which is rather the beginning of a remark.
fn prose(pair: &[Expr]) -> Option<Diagnostic> {
    unquoted(&pair[1]).filter(|text| {
        text.starts_with(char::is_alphabetic) && pair[1].span.before().ends_with('\n')
    })?;
    let help = "start a comment with `;`, and indent a line that continues a rule";
    Some(doubt(&pair[1].span, "this line was read as a part of the rule above it", help))
}

fn empty_sign(alternative: &Expr) -> Option<Diagnostic> {
    let text = unquoted(alternative).filter(|text| is_empty_sign(text))?;
    let message = format!("this matches the text `{text}`, and not the empty string");
    Some(doubt(&alternative.span, message, "write the empty string as `ε`, and text in quotes"))
}

/// The `#` of `"a" | # | "b"`, which leaves an empty alternative at `bar`.
fn comment_sign(bar: &Span) -> Option<Diagnostic> {
    let line = bar.after().trim_start_matches(' ');
    let sign = ["#", ";"].into_iter().find(|sign| {
        line.strip_prefix(sign).is_some_and(|rest| rest.trim_start_matches(' ').starts_with('|'))
    })?;
    Some(doubt(bar, format!("the `{sign}` after this starts a comment"), "put it in quotes"))
}

/// `digit` or `<digit`, where `<digit>` is a rule.
fn name(text: &str, span: &Span, is_rule: impl Fn(&str) -> bool) -> Option<Diagnostic> {
    let name = Some(text.trim_matches(['<', '>'])).filter(|name| is_rule(name))?;
    let message = format!("`{text}` was read as text, and not as the rule `<{name}>`");
    Some(doubt(span, message, "put a rule's name in angle brackets, and text in quotes"))
}

/// The operators of the quoted style, and comments at the end of a line.
fn operator_in_bare(text: &str, span: &Span) -> Option<Diagnostic> {
    if text.contains(['[', '{']) {
        let message = "this bracket is read as a terminal, because no terminal is quoted";
        let warning = Diagnostic::warning(DiagnosticKind::Syntax, message).at(span);
        return Some(
            warning.with_help("if it marks an option or a repetition, quote the terminals"),
        );
    }
    let is_last = span.after().chars().next().is_none_or(|c| c.is_whitespace() || c == '|');
    let is_postfix = is_last
        && match text.strip_suffix(['*', '+', '?']) {
            Some("") => span.before().ends_with('>'),
            Some(item) => item.ends_with(')') && !item.starts_with('('),
            None => false,
        };
    // In `( a | b )`, the bar comes before the closing parenthesis.
    let mut signs =
        span.after().chars().take_while(|&c| c != '\n').take(200).filter(|c| "()|".contains(*c));
    let is_group = text.starts_with('(')
        && !text.contains(')')
        && !span.after().trim_start().starts_with('|')
        && signs.next() == Some('|')
        && signs.any(|c| c == ')');
    let is_comment = matches!(text, "//" | "/*" | "(*" | "#" | ";")
        && span.after().trim_start_matches(' ').starts_with(char::is_alphabetic);
    let (message, help) = if is_postfix || is_group {
        (
            "this operator is read as a terminal, because no terminal is quoted",
            "if it is meant as an operator, quote the terminals",
        )
    } else if is_comment {
        (
            "this starts no comment, because no terminal is quoted",
            "put the comment on a line of its own",
        )
    } else {
        return None;
    };
    Some(doubt(span, message, help))
}

/// What other notations have for a sequence, a choice, an exception, a count or a character.
fn operator_in_quoted(text: &str, span: &Span) -> Option<Diagnostic> {
    let is_count = span.before().ends_with('{') && text.starts_with(|c: char| c.is_ascii_digit());
    let is_class = span.before().ends_with('[') && span.after().starts_with(']') && text.len() > 1;
    let is_foreign = matches!(text, "," | "." | "/" | "-" | "~" | "!" | "&" | "^")
        || ["%x", "%d", "\\", "U+"].iter().any(|start| text.starts_with(start))
        || (text.starts_with(['*', '+', '?']) && span.after().starts_with(['<', '(', '"']));
    let message = format!("`{text:.40}` has no quotes, but was read as text");
    (is_count || is_class || is_foreign).then(|| doubt(span, message, "put it in quotes if it is text, and otherwise write it with `|`, `( )`, `[ ]` and `{ }`"))
}

/// A `;` or `.` at the end of every rule.
fn terminator(rules: &[Rule]) -> Option<Diagnostic> {
    let sign = [';', '.']
        .into_iter()
        .find(|&sign| rules.iter().all(|rule| rule.body.span.text().ends_with(sign)))?;
    let message = format!(
        "the `{sign}` that ends each rule is read as a terminal, because no terminal is quoted"
    );
    Some(doubt(&rules[0].body.span, message, "leave it out, or quote the terminals"))
}
