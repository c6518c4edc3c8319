//! Reads literals and sets, with their escapes.
//!
//! Both are made of code points, since a grammar may name surrogates, which are no characters.

use std::ops::RangeInclusive;

use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    read::{
        antlr::syntax::SetItem,
        scan::{Parsed, Scanner},
    },
};

/// Takes text in single quotes, and gives what is between them as it is spelled.
pub(super) fn quoted<'s>(scanner: &mut Scanner<'s>) -> Parsed<&'s str> {
    let start = scanner.offset();
    scanner.expect("'")?;
    loop {
        scanner.take_while(|c| !matches!(c, '\'' | '\\' | '\n'));
        let inside = scanner.since(start + 1);
        if scanner.eat("'") {
            return Ok(inside);
        }
        if !scanner.eat("\\") || scanner.sees("\n") {
            return Err(scanner.unclosed(start, "literal", '\''));
        }
        scanner.bump();
    }
}

/// Takes `'text'`, and gives its spelling with the quotes, and its code points.
pub(super) fn literal<'s>(scanner: &mut Scanner<'s>) -> Parsed<(&'s str, Vec<u32>)> {
    let (start, mut inside) = (scanner.offset(), *scanner);
    if quoted(scanner)?.is_empty() {
        return Err((scanner.error(start, "a literal cannot be empty"))
            .with_help("remove it: an alternative may be empty"));
    }
    inside.bump();
    let mut text = vec![];
    while !inside.sees("'") {
        // ANTLR keeps a literal in UTF-16, so two halves of a surrogate pair become one character.
        match (text.last_mut(), code_point(&mut inside, "'")?) {
            (Some(high @ 0xD800..=0xDBFF), low @ 0xDC00..=0xDFFF) => {
                *high = 0x1_0000 + ((*high - 0xD800) << 10) + (low - 0xDC00);
            }
            (_, next) => text.push(next),
        }
    }
    Ok((scanner.since(start), text))
}

/// Takes `[...]`. A hyphen makes a range unless it comes first, last, or right after a range.
pub(super) fn set(scanner: &mut Scanner<'_>) -> Parsed<Vec<SetItem>> {
    let (start, mut items) = (scanner.offset(), vec![]);
    scanner.bump();
    let next_item = |scanner: &mut Scanner<'_>| match scanner.peek() {
        None | Some('\n') => Err(scanner.unclosed(start, "set", ']')),
        _ if scanner.sees("\\p") || scanner.sees("\\P") => property(scanner),
        _ => code_point(scanner, "]-").map(|only| SetItem::Range(only..=only)),
    };
    while !scanner.eat("]") {
        let (item_start, first) = (scanner.offset(), next_item(scanner)?);
        if scanner.sees("-]") || !scanner.eat("-") {
            items.push(first);
            continue;
        }
        let (SetItem::Range(first), SetItem::Range(last)) = (first, next_item(scanner)?) else {
            return Err((scanner.error(item_start, "a property cannot be an end of a range"))
                .with_help("write `\\-` for a hyphen"));
        };
        items.push(SetItem::Range(range(*first.start(), *last.end(), &scanner.span(item_start))?));
    }
    if items.is_empty() {
        return Err((scanner.error(start, "a set cannot be empty"))
            .with_help("write `\\]` for a bracket inside a set"));
    }
    Ok(items)
}

pub(super) fn range(first: u32, last: u32, span: &Span) -> Parsed<RangeInclusive<u32>> {
    if first <= last {
        return Ok(first..=last);
    }
    Err(Diagnostic::error(DiagnosticKind::Syntax, "this range is empty")
        .at(span)
        .with_help("put the smaller end first"))
}

fn property(scanner: &mut Scanner<'_>) -> Parsed<SetItem> {
    let is_negated = scanner.advance(2) == "\\P";
    scanner.expect("{")?;
    let start = scanner.offset();
    scanner.take_while(|c| !matches!(c, '}' | ']' | '\n'));
    let name = scanner.name(start);
    scanner.expect("}")?;
    Ok(SetItem::Property { name, is_negated })
}

/// Takes a character or an escape. Here, a backslash also takes the meaning from any of `signs`.
fn code_point(scanner: &mut Scanner<'_>, signs: &str) -> Parsed<u32> {
    let start = scanner.offset();
    let is_escaped = scanner.eat("\\");
    let meant = match scanner.bump() {
        Some(c) if !is_escaped || c == '\\' || signs.contains(c) => c,
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('b') => '\u{8}',
        Some('f') => '\u{c}',
        Some('u') => return hexadecimal(scanner, start),
        other => {
            let help = match other {
                Some(c) if c.is_ascii_punctuation() => "remove the backslash",
                _ => r"the escapes are `\n`, `\r`, `\t`, `\b`, `\f`, `\\`, `\u20AC` and `\u{20AC}`",
            };
            return Err(scanner.error(start, "ANTLR has no such escape").with_help(help));
        }
    };
    Ok(meant.into())
}

/// Takes what follows the `\u` at `start`.
fn hexadecimal(scanner: &mut Scanner<'_>, start: usize) -> Parsed<u32> {
    let digits = if scanner.eat("{") {
        let digits = scanner.take_while(|c| c.is_ascii_hexdigit());
        scanner.eat("}").then_some(digits)
    } else {
        let four = scanner.rest().get(..4);
        four.filter(|four| four.bytes().all(|b| b.is_ascii_hexdigit())).map(|_| scanner.advance(4))
    };
    let value = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    value.filter(|&value| value <= char::MAX.into()).ok_or_else(|| {
        (scanner.error(start, "this escape is not a code point"))
            .with_help(r"write four hexadecimal digits, as in `\u20AC`, or up to `\u{10FFFF}`")
    })
}
