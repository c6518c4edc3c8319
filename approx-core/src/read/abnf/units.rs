//! Bytes and code points in one file.
//!
//! ABNF does not say what its numbers stand for. A value above 0xFF can only be a code point, and
//! then the others in its file mostly are too. But grammars are pasted together from several RFCs,
//! and some values are bytes whatever stands beside them. In
//!
//! ```text
//! letter    = %xC0-D6 / %x100-17F
//! UTF8-2    = %xC2-DF UTF8-tail
//! UTF8-tail = %x80-BF
//! ```
//!
//! the first rule has code points, and the others spell UTF-8: a first byte, and then later ones.

use std::{
    collections::{HashMap, HashSet},
    ops::RangeInclusive,
};

use crate::{
    diagnostic::{Diagnostic, Span},
    grammar::{Case, Expr, ExprKind, Rule},
    options::AbnfValues,
    read::{
        suspicious::{Doubts, doubt},
        tree,
    },
};

/// Through how many rules a byte of UTF-8 is recognized.
const MAX_INDIRECTION: usize = 3;

const CHOOSE: &str = "set `abnf_values` to `bytes` or `unicode`, or move one kind to a `with` file";

/// In `rules`, which were read as code points, turns into bytes the values that cannot be meant so.
/// Gives a warning where that is in doubt.
pub(super) fn restore_bytes(rules: &mut [&mut Rule]) -> Vec<Diagnostic> {
    let mut doubts = Doubts::default();
    let mut bytes = spelled_utf8(rules, AbnfValues::Unicode);
    let has_utf8 = !bytes.is_empty();
    let all: Vec<_> = rules.iter().map(|rule| values(rule, AbnfValues::Unicode)).collect();
    // `%x80-FF` and `%x100-10FFFF` are two halves of one range.
    let is_continued = all
        .iter()
        .flatten()
        .any(|value| *value.range.start() == 0x100 && *value.range.end() >= 0xD7FF);
    for (rule, values) in rules.iter().zip(&all) {
        if values.iter().any(|value| *value.range.end() > 0xFF) {
            continue;
        }
        let is_octet =
            ["octet", "byte"].iter().any(|name| name.eq_ignore_ascii_case(&rule.name.text));
        for Value { range, span } in values.iter().filter(|value| *value.range.end() >= 0x80) {
            let is_upper_half = *range.start() <= 0x80 && *range.end() == 0xFF;
            if is_octet || bytes.contains(&span.range().start) {
                bytes.insert(span.range().start);
            } else if is_upper_half && !is_continued {
                bytes.insert(span.range().start);
                doubts.add(doubt(
                    span,
                    "this range was read as bytes, though the file has code points too",
                    CHOOSE,
                ));
            } else if is_upper_half || has_utf8 {
                doubts.add(doubt(
                    span,
                    "this value was read as a code point, though it may be a byte",
                    CHOOSE,
                ));
            }
        }
    }
    for rule in rules {
        tree::rewrite(&mut rule.body, &mut |expr| {
            if bytes.contains(&expr.span.range().start) {
                to_bytes(&mut expr.kind);
            }
        });
    }
    doubts.into_warnings()
}

/// In `rules`, which were read as bytes, warns of values that look like the letters of Latin-1.
pub(super) fn check_bytes(rules: &[&mut Rule]) -> Option<Diagnostic> {
    let is_text = |expr: &Expr| match &expr.kind {
        ExprKind::Literal(text, _) => !text.is_ascii() && !is_number(expr),
        _ => false,
    };
    let has_text = rules.iter().any(|rule| rule.body.has(&is_text));
    let is_letters = |range: &RangeInclusive<u32>| match (*range.start(), *range.end()) {
        (0xA0 | 0xA1 | 0xC0, 0xFF) | (0xC0, 0xD6) | (0xD8 | 0xE0, 0xF6) => true,
        (first, _) => has_text && first > 0x80,
    };
    let all = rules.iter().flat_map(|rule| values(rule, AbnfValues::Bytes));
    let letters: Vec<_> = all.filter(|value| is_letters(&value.range)).collect();
    if letters.is_empty() {
        return None;
    }
    let utf8 = spelled_utf8(rules, AbnfValues::Bytes);
    let first = letters.iter().find(|value| !utf8.contains(&value.span.range().start))?;
    let message = "this value was read as a byte, so it matches no character in UTF-8";
    Some(doubt(&first.span, message, CHOOSE))
}

struct Value {
    range: RangeInclusive<u32>,
    span: Span,
}

fn is_number(expr: &Expr) -> bool {
    expr.span.text().starts_with('%') && !expr.span.text().ends_with('"')
}

/// The range of `%x80-BF`, or one for each number of `%xC3.A9`.
fn ranges(expr: &Expr, meaning: AbnfValues) -> Vec<RangeInclusive<u32>> {
    let single = |value: u32| value..=value;
    match &expr.kind {
        _ if !is_number(expr) => vec![],
        ExprKind::Chars(all) => {
            all.iter().map(|it| u32::from(*it.start())..=u32::from(*it.end())).collect()
        }
        ExprKind::Bytes(all) => {
            all.iter().map(|it| u32::from(*it.start())..=u32::from(*it.end())).collect()
        }
        ExprKind::Literal(text, _) if meaning == AbnfValues::Unicode => {
            String::from_utf8_lossy(text).chars().map(|c| single(c.into())).collect()
        }
        ExprKind::Literal(bytes, _) => bytes.iter().map(|&byte| single(byte.into())).collect(),
        _ => vec![],
    }
}

fn values(rule: &Rule, meaning: AbnfValues) -> Vec<Value> {
    let mut values = vec![];
    rule.body.walk(&mut |expr| {
        values.extend(
            ranges(expr, meaning).into_iter().map(|range| Value { range, span: expr.span.clone() }),
        );
    });
    values
}

fn to_bytes(kind: &mut ExprKind) {
    match kind {
        ExprKind::Chars(all) => {
            *kind =
                ExprKind::Bytes(all.iter().map(|it| *it.start() as u8..=*it.end() as u8).collect());
        }
        ExprKind::Literal(text, _) => {
            let bytes = String::from_utf8_lossy(text).chars().map(|c| c as u8).collect();
            *kind = ExprKind::Literal(bytes, Case::Sensitive);
        }
        _ => {}
    }
}

/// What an expression could be in a character of UTF-8 that has several bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The first byte, perhaps with some that follow it.
    Lead,
    Tail,
}

fn role(expr: &Expr, of_rules: &HashMap<String, Role>, meaning: AbnfValues) -> Option<Role> {
    match &expr.kind {
        ExprKind::Rule(name) => of_rules.get(&name.text.to_ascii_lowercase()).copied(),
        ExprKind::Repeat { item, .. } => {
            role(item, of_rules, meaning).filter(|&role| role == Role::Tail)
        }
        ExprKind::Choice(items) => items
            .iter()
            .map(|item| role(item, of_rules, meaning))
            .reduce(|a, b| a.filter(|_| a == b))?,
        ExprKind::Sequence(items) => {
            in_a_row(items.iter().map(|item| role(item, of_rules, meaning)))
        }
        _ => in_a_row(ranges(expr, meaning).iter().map(|range| {
            match (*range.start(), *range.end()) {
                (0x80.., ..=0xBF) => Some(Role::Tail),
                (0xC0.., ..=0xFD) => Some(Role::Lead),
                _ => None,
            }
        })),
    }
}

fn in_a_row(mut roles: impl Iterator<Item = Option<Role>>) -> Option<Role> {
    roles.next()?.filter(|_| roles.all(|role| role == Some(Role::Tail)))
}

/// Where each value begins that is part of UTF-8, spelled in bytes.
fn spelled_utf8(rules: &[&mut Rule], meaning: AbnfValues) -> HashSet<usize> {
    let key = |rule: &Rule| rule.name.text.to_ascii_lowercase();
    let mut roles = HashMap::new();
    for _ in 0..MAX_INDIRECTION {
        let known =
            rules.iter().filter_map(|rule| Some((key(rule), role(&rule.body, &roles, meaning)?)));
        roles = known.collect();
    }
    let mut pending = vec![];
    for rule in rules {
        rule.body.walk(&mut |expr| match &expr.kind {
            ExprKind::Sequence(items) => {
                let items: Vec<_> =
                    items.iter().map(|item| (item, role(item, &roles, meaning))).collect();
                let runs = items.chunk_by(|_, (_, next)| *next == Some(Role::Tail));
                let characters = runs.filter(|run| matches!(run, [(_, Some(Role::Lead)), _, ..]));
                pending.extend(characters.flatten().map(|&(item, _)| item));
            }
            ExprKind::Literal(..) => {
                let bytes: Option<Vec<u8>> =
                    ranges(expr, meaning).iter().map(|it| u8::try_from(*it.start()).ok()).collect();
                let is_utf8 =
                    bytes.is_some_and(|bytes| !bytes.is_ascii() && str::from_utf8(&bytes).is_ok());
                pending.extend(is_utf8.then_some(expr));
            }
            _ => {}
        });
    }
    // With `=/`, a rule has several bodies.
    let mut bodies = HashMap::<_, Vec<_>>::new();
    rules.iter().for_each(|rule| bodies.entry(key(rule)).or_default().push(&rule.body));
    let mut starts = HashSet::new();
    while let Some(part) = pending.pop() {
        part.walk(&mut |expr| match &expr.kind {
            ExprKind::Rule(name) => {
                pending.extend(bodies.remove(&name.text.to_ascii_lowercase()).unwrap_or_default());
            }
            _ if ranges(expr, meaning).iter().all(|range| *range.end() <= 0xFF)
                && is_number(expr) =>
            {
                starts.insert(expr.span.range().start);
            }
            _ => {}
        });
    }
    starts
}
