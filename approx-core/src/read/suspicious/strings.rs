//! Quoted terminals that were meant as something else.

use super::doubt;
use crate::{
    diagnostic::Diagnostic,
    grammar::{Expr, ExprKind},
    options::Format,
    read::lookalike,
};

/// Whether `text` has `\t`, `\n` or `\r`.
fn has_control_escape(text: &[u8]) -> bool {
    text.windows(2).any(|pair| matches!(pair, [b'\\', b't' | b'n' | b'r']))
}

/// Finds `"\t"` or `"\x41"` in a rule of a format that has no escapes.
pub(super) fn escape(format: Format, body: &Expr) -> Option<Diagnostic> {
    let mut strings = vec![];
    body.walk(&mut |expr| match &expr.kind {
        ExprKind::Literal(text, _) if text.contains(&b'\\') && expr.span.text().contains('\\') => {
            strings.push((&text[..], &expr.span));
        }
        _ => {}
    });
    // A rule that lists `\b` or `\;` beside `\n` describes the escapes of its own language.
    let is_listed = |text: &[u8]| matches!(text, [b'\\', other] if !b"tnr\\".contains(other));
    if strings.iter().any(|(text, _)| is_listed(text)) {
        return None;
    }
    let has_number = |text: &[u8]| {
        text.windows(4).any(|part| matches!(part, [b'\\', b'x' | b'u', a, b] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit()))
    };
    let (_, span) =
        strings.iter().find(|(text, _)| has_control_escape(text) || has_number(text))?;
    let help = match format {
        Format::Abnf => "write `HTAB`, `LF`, `CR` or `%x41`; if a backslash is meant, write `%x5C`",
        Format::Ebnf => {
            "write `#x9`, `#xA` or `#xD`, or set `format` to `gbnf`; if a backslash is meant, write `#x5C`"
        }
        _ => {
            "write the character itself or a class such as `[#x9]`; if a backslash is meant, put it in a string of its own"
        }
    };
    Some(doubt(span, "a backslash is no escape here, so this string matches a backslash", help))
}

/// Finds an alternative that is only `"ε"`, unless another is a Greek letter too.
pub(super) fn empty_sign(format: Format, alternatives: &[Expr]) -> Option<Diagnostic> {
    let is_greek = |text: &str| text.starts_with(|c| ('α'..='ω').contains(&c));
    let terminals = || alternatives.iter().filter_map(terminal);
    let (sign, expr) = terminals().find(|(text, _)| lookalike::is_epsilon(text))?;
    if terminals().any(|(text, _)| text != sign && is_greek(text)) {
        return None;
    }
    let help = match format {
        // Their terminals are as in a programming language, where nobody writes it so.
        Format::Approx | Format::Antlr => return None,
        Format::Jsgf => "write the empty sequence as `<NULL>`",
        Format::Cfg | Format::Pcfg => "leave the alternative empty",
        _ => "write the empty string as `\"\"`",
    };
    Some(doubt(
        &expr.span,
        format!("this matches the letter `{sign}`, and not the empty string"),
        help,
    ))
}

/// The text of an alternative that is one terminal.
fn terminal(alternative: &Expr) -> Option<(&str, &Expr)> {
    match &alternative.kind {
        ExprKind::Literal(bytes, _) => Some((str::from_utf8(bytes).ok()?, alternative)),
        ExprKind::Word(word) => Some((word, alternative)),
        ExprKind::Weighted(item, _) => terminal(item),
        ExprKind::Sequence(items) if items.len() == 1 => terminal(&items[0]),
        _ => None,
    }
}
