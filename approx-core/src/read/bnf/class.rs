//! Character classes: `[a-z_]` and `[^"]`.

use std::ops::RangeInclusive;

use crate::{
    collections::SharedSort,
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    grammar::Expr,
    read::{
        scan::{Parsed, Scanner},
        tree,
    },
};

pub(super) const BACKWARDS_HELP: &str =
    "put the smaller character first, and a plain `-` last in its class";

/// Takes one code point, or the closing bracket, of the class that began at the given offset.
type Member = fn(&mut Scanner<'_>, usize) -> Parsed<Option<u32>>;

/// Takes a class.
pub(super) fn parse(scanner: &mut Scanner<'_>, member: Member) -> Parsed<Expr> {
    parse_with(
        scanner,
        member,
        |_| None,
        |range| {
            let error = Diagnostic::error(DiagnosticKind::Syntax, "this range runs backwards");
            Err(error.at(&range).with_help(BACKWARDS_HELP))
        },
    )
}

/// Takes a class in which `shorthand` takes a set such as `\d`, and `backwards` says what becomes
/// of a range such as `z-a`.
pub(super) fn parse_with(
    scanner: &mut Scanner<'_>,
    member: Member,
    shorthand: fn(&mut Scanner<'_>) -> Option<Vec<RangeInclusive<u32>>>,
    mut backwards: impl FnMut(Span) -> Parsed<()>,
) -> Parsed<Expr> {
    let start = scanner.offset();
    scanner.expect("[")?;
    let is_negated = scanner.eat("^");
    let mut ranges = vec![];
    loop {
        if let Some(set) = shorthand(scanner) {
            ranges.extend(set);
            continue;
        }
        let range_start = scanner.offset();
        let Some(first) = member(scanner, start)? else { break };
        let is_range = !scanner.sees("-]") && scanner.eat("-");
        let last = if is_range { member(scanner, start)?.unwrap_or(first) } else { first };
        if last < first {
            backwards(scanner.span(range_start))?;
        } else {
            ranges.push(first..=last);
        }
    }
    Ok(scanner.expr(start, tree::chars(if is_negated { complement(ranges) } else { ranges })))
}

pub(super) fn complement(mut ranges: Vec<RangeInclusive<u32>>) -> Vec<RangeInclusive<u32>> {
    ranges.sort_shared_by_key(|range| *range.start());
    let (mut gaps, mut next) = (vec![], 0);
    for range in ranges {
        if next < *range.start() {
            gaps.push(next..=range.start() - 1);
        }
        next = next.max(range.end().saturating_add(1));
    }
    gaps.push(next..=char::MAX.into());
    gaps
}

/// The character whose escape runs from `start` to here.
pub(super) fn character(scanner: &Scanner<'_>, start: usize, code: u32) -> Parsed<char> {
    char::from_u32(code).ok_or_else(|| scanner.not_a_character(start))
}
