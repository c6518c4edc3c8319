//! The tokens inside a feature structure.

use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    read::{
        nltk::lines,
        scan::{Parsed, Scanner, is_space, is_word},
    },
};

/// Names and words are copied into many rules, so their length must not multiply the budget.
const MAX_LENGTH: usize = 256;

pub(super) fn check_length(text: &str, span: &Span) -> Parsed<()> {
    if text.len() <= MAX_LENGTH {
        return Ok(());
    }
    let message =
        format!("a name or word in a feature grammar may have at most {MAX_LENGTH} bytes");
    Err(Diagnostic::error(DiagnosticKind::Unsupported, message).at(span).with_help("shorten it"))
}

pub(super) fn type_name<'s>(scanner: &mut Scanner<'s>) -> &'s str {
    lines::take_name(scanner, is_word)
}

pub(super) fn feature_name<'s>(scanner: &mut Scanner<'s>) -> &'s str {
    scanner.take_while(|c| {
        !is_space(c)
            && !matches!(c, '(' | ')' | '<' | '>' | '"' | '\'' | '-' | '=' | '[' | ']' | ',')
    })
}

/// Takes `(1)`, if such a tag is here.
pub(super) fn tag<'s>(scanner: &mut Scanner<'s>) -> Option<&'s str> {
    let mut after = *scanner;
    let is_here =
        after.eat("(") && !after.take_while(|c| c.is_ascii_digit()).is_empty() && after.eat(")");
    is_here.then(|| scanner.advance(after.offset() - scanner.offset()))
}

/// Whether a structure with brackets is here, and not a list such as `[a, b]`.
pub(super) fn sees_structure(mut scanner: Scanner<'_>) -> bool {
    tag(&mut scanner);
    scanner.skip_blanks();
    scanner.eat("?");
    let has_type = !type_name(&mut scanner).is_empty();
    if !scanner.eat("[") {
        return false;
    }
    scanner.skip_blanks();
    has_type || scanner.rest().starts_with(['+', '-', ']']) || {
        feature_name(&mut scanner);
        scanner.skip_blanks();
        scanner.sees("=") || scanner.sees("->")
    }
}

/// Takes a string as Python writes it, such as `'a'`, `u"a"` or `r'''a'''`, if one is here.
pub(super) fn string(scanner: &mut Scanner<'_>) -> Parsed<Option<String>> {
    let (start, mut after, mut text) = (scanner.offset(), *scanner, String::new());
    _ = after.eat("u") || after.eat("U");
    let is_raw = after.eat("r") || after.eat("R");
    let Some(quote) = after.peek().filter(|&c| c == '"' || c == '\'') else { return Ok(None) };
    let triple = quote.to_string().repeat(3);
    let close = &triple[..if after.sees(&triple) { 3 } else { 1 }];
    *scanner = after;
    scanner.advance(close.len());
    while !scanner.eat(close) {
        match scanner.peek() {
            None | Some('\n') => return Err(scanner.unclosed(start, "string", quote)),
            Some('\\') if scanner.rest()[1..].starts_with(['\\', '"', '\'']) => {
                text.push_str(&scanner.advance(2)[usize::from(!is_raw)..]);
            }
            Some('\\') if !is_raw && let Some(c) = numbered(scanner) => text.push(c),
            Some(_) => text.extend(scanner.bump()),
        }
    }
    Ok(Some(text))
}

/// Takes an escape such as `\xe9` or `\u20ac`, if one is here.
fn numbered(scanner: &mut Scanner<'_>) -> Option<char> {
    let escapes = [("\\x", 4), ("\\u", 6), ("\\U", 10)];
    let (_, length) = escapes.into_iter().find(|(start, _)| scanner.sees(start))?;
    let c = char::from_u32(u32::from_str_radix(scanner.rest().get(2..length)?, 16).ok()?)?;
    scanner.advance(length);
    Some(c)
}

/// Skips a formula, tuple, set or list.
pub(super) fn opaque(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let (start, mut closers) = (scanner.offset(), vec![]);
    loop {
        match scanner.peek() {
            Some('<') => formula(scanner)?,
            Some('"' | '\'') => _ = string(scanner)?,
            Some(c) if c != '\n' && (!")]}".contains(c) || closers.last() == Some(&c)) => {
                scanner.bump();
                match c {
                    '(' => closers.push(')'),
                    '[' => closers.push(']'),
                    '{' => closers.push('}'),
                    ')' | ']' | '}' => _ = closers.pop(),
                    _ => {}
                }
            }
            _ => return Err(scanner.unclosed(start, "value", closers.pop().unwrap_or(')'))),
        }
        if closers.is_empty() {
            return Ok(());
        }
    }
}

/// A formula ends at the first `>` that is not part of an arrow.
fn formula(scanner: &mut Scanner<'_>) -> Parsed<()> {
    let start = scanner.offset();
    loop {
        let is_arrow = scanner.take_while(|c| c != '>' && c != '\n').ends_with('-');
        if !scanner.eat(">") {
            return Err(scanner.unclosed(start, "formula", '>'));
        }
        if !is_arrow {
            return Ok(());
        }
    }
}
