//! The strings and classes of GBNF, and their escapes.

use std::ops::RangeInclusive;

use crate::{
    grammar::{Case, Expr},
    read::{
        bnf::{class, inner_char},
        scan::{Parsed, Scanner},
        suspicious::{Doubts, doubt},
        tree,
    },
};

pub(super) fn string(scanner: &mut Scanner<'_>, doubts: &mut Doubts) -> Parsed<Expr> {
    let (start, mut text, mut parts) = (scanner.offset(), String::new(), vec![]);
    scanner.bump();
    loop {
        let escape = scanner.offset();
        if let Some(ranges) = shorthand(scanner) {
            let message = format!("`{}` in a string was read as a class", scanner.since(escape));
            let help = r"put it in brackets outside the string, or write a backslash as `\\`";
            doubts.add(doubt(&scanner.span(escape), message, help));
            parts.extend([
                tree::literal(&std::mem::take(&mut text), Case::Sensitive),
                tree::chars(ranges),
            ]);
        } else if let Some(code) = code_point(scanner, start, "string", '"')? {
            text.push(class::character(scanner, escape, code)?);
        } else {
            parts.push(tree::literal(&text, Case::Sensitive));
            let parts = parts.into_iter().map(|kind| scanner.expr(start, kind));
            return Ok(tree::sequence(parts.collect(), || scanner.span(start)));
        }
    }
}

pub(super) fn class(scanner: &mut Scanner<'_>, doubts: &mut Doubts) -> Parsed<Expr> {
    let member = |scanner: &mut Scanner<'_>, start| code_point(scanner, start, "class", ']');
    class::parse_with(scanner, member, shorthand, |range| {
        let message = "this range runs backwards, so it matches nothing";
        doubts.add(doubt(&range, message, class::BACKWARDS_HELP));
        Ok(())
    })
}

/// Takes `\d`, `\w` or `\s`, which have only ASCII in them, or the capital that negates one.
pub(super) fn shorthand(scanner: &mut Scanner<'_>) -> Option<Vec<RangeInclusive<u32>>> {
    let [b'\\', letter, ..] = *scanner.rest().as_bytes() else { return None };
    let ranges: &[(u8, u8)] = match letter.to_ascii_lowercase() {
        b'd' => &[(b'0', b'9')],
        b'w' => &[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')],
        b's' => &[(b'\t', b'\r'), (b' ', b' ')],
        _ => return None,
    };
    scanner.advance(2);
    let ranges = ranges.iter().map(|&(first, last)| first.into()..=last.into()).collect();
    Some(if letter.is_ascii_uppercase() { class::complement(ranges) } else { ranges })
}

/// Takes the next character of the `what` that began at `start`, or `None` at its `close`.
fn code_point(
    scanner: &mut Scanner<'_>,
    start: usize,
    what: &str,
    close: char,
) -> Parsed<Option<u32>> {
    let escape = scanner.offset();
    if !scanner.eat("\\") {
        return Ok(inner_char(scanner, start, what, close)?.map(u32::from));
    }
    let before = *scanner;
    let c = match scanner.bump() {
        Some('x') => return hex(scanner, escape, 2).map(Some),
        Some('u') => return utf16(scanner, escape).map(Some),
        Some('U') => return hex(scanner, escape, 8).map(Some),
        Some('t') => '\t',
        Some('r') => '\r',
        Some('n') => '\n',
        // These are XGrammar's. With more digits, `\0` would be an octal escape of C.
        Some('0') if !scanner.peek().is_some_and(|c| c.is_digit(8)) => '\0',
        Some('a') => '\u{7}',
        Some('b') => '\u{8}',
        Some('e') => '\u{1b}',
        Some('f') => '\u{c}',
        Some('v') => '\u{b}',
        Some(c) if c.is_ascii_punctuation() || c == ' ' => c,
        None | Some('\n') => {
            *scanner = before;
            return Err(scanner.unclosed(start, what, close));
        }
        Some(c) => {
            let help = match c {
                'p' | 'P' => "GBNF has no Unicode properties, so write out the ranges",
                _ => {
                    r"write a backslash as `\\`, and a character as `\xXX`, `\uXXXX` or `\UXXXXXXXX`"
                }
            };
            return Err(scanner.error(escape, "unknown escape").with_help(help));
        }
    };
    Ok(Some(c.into()))
}

/// Takes the digits of `\uXXXX`. Two surrogates make one character, as in JSON.
fn utf16(scanner: &mut Scanner<'_>, escape: usize) -> Parsed<u32> {
    let (first, mut after) = (hex(scanner, escape, 4)?, *scanner);
    if (0xD800..0xDC00).contains(&first)
        && after.eat("\\u")
        && let Ok(second @ 0xDC00..0xE000) = hex(&mut after, escape, 4)
    {
        *scanner = after;
        return Ok(0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00));
    }
    Ok(first)
}

fn hex(scanner: &mut Scanner<'_>, escape: usize, digits: usize) -> Parsed<u32> {
    (0..digits).try_fold(0, |code, _| {
        let digit = scanner.peek().and_then(|c| c.to_digit(16)).ok_or_else(|| {
            scanner.error(escape, format!("this escape needs {digits} hexadecimal digits"))
        })?;
        scanner.bump();
        Ok(code << 4 | digit)
    })
}
