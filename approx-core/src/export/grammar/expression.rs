//! Terminals and expressions, in the notation of `.approx` files.

use crate::{
    diagnostic::quoted,
    grammar::{Case, Expr, ExprKind, Letter, Name, Spelling},
};

/// `expr` as one item, which an operator can follow. `name` spells the rules that it uses.
pub(super) fn item(expr: &Expr, name: &dyn Fn(&Name) -> String) -> String {
    let inner = |expr| item(expr, name);
    match &expr.kind {
        ExprKind::Literal(bytes, Case::Sensitive) => quoted(bytes),
        ExprKind::Literal(bytes, Case::Insensitive) => quoted(bytes) + "i",
        ExprKind::Word(text) => word(text),
        // One byte ties as a literal, and several as one pattern. A choice is read back as one
        // pattern only if all its items are numbers.
        ExprKind::Bytes(ranges) => match &ranges[..] {
            [only] if only.start() == only.end() => quoted(&[*only.start()]),
            _ => choice(ranges.iter().map(|it| format!("{:#04x}..={:#04x}", it.start(), it.end()))),
        },
        ExprKind::Chars(ranges) => {
            // A choice would make a literal of each single character, and so change how it ties.
            if let Some(only) = expr.single_char() {
                return format!("{only:?}");
            }
            let member = |c: &char| match c.is_ascii_alphanumeric() {
                true => c.to_string(),
                false => format!("\\x{{{:x}}}", u32::from(*c)),
            };
            let ranges = ranges.iter().map(|range| match range.start() == range.end() {
                true => member(range.start()),
                false => format!("{}-{}", member(range.start()), member(range.end())),
            });
            match ranges.collect::<String>() {
                members if members.is_empty() => "(!)".into(),
                members => format!("re!(r\"[{members}]\")"),
            }
        }
        // Only our own notation has regexes, so the source is already in it.
        ExprKind::Terminal(Spelling::Pattern, _) => expr.span.text().to_owned(),
        ExprKind::Terminal(Spelling::Literal, parts) => format!("{:?}i", one_spelling(parts)),
        ExprKind::Rule(used) => name(used),
        ExprKind::Sequence(items) if items.is_empty() => "\"\"".into(),
        ExprKind::Sequence(items) => {
            format!("({})", items.iter().map(inner).collect::<Vec<_>>().join(" "))
        }
        ExprKind::Choice(items) => choice(items.iter().map(inner)),
        ExprKind::Repeat { item, min, max } => {
            let operator = match (min, max) {
                (0, Some(1)) => "?".into(),
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            match item.kind {
                ExprKind::Repeat { .. } => format!("({}){operator}", inner(item)),
                _ => inner(item) + &operator,
            }
        }
        ExprKind::Lazy(item) | ExprKind::Weighted(item, _) => inner(item),
        ExprKind::Difference(kept, removed) => {
            match kept.single_char().is_some() || matches!(kept.kind, ExprKind::Bytes(_)) {
                // Without the second pair of brackets it could be refused as a range.
                true => format!("({} - ({}))", inner(kept), inner(removed)),
                false => format!("({} - {})", inner(kept), inner(removed)),
            }
        }
        ExprKind::End | ExprKind::Prose(_) | ExprKind::Token(_) => "(!)".into(),
    }
}

/// One of the texts of a literal in any case.
fn one_spelling(literal: &Expr) -> String {
    let mut text = String::new();
    literal.walk(&mut |part| match &part.kind {
        // An ASCII letter would match only its two ASCII forms.
        ExprKind::Chars(ranges) => text.extend(ranges.last().map(|range| *range.end())),
        _ => text.extend(part.literal_text()),
    });
    text
}

/// `expr` as a terminal of a word grammar, where a string is split at its spaces.
pub(super) fn whole_word(expr: &Expr) -> String {
    match (&expr.kind, one_spelling(expr)) {
        (ExprKind::Literal(_, Case::Sensitive), text) => word(&text),
        (ExprKind::Literal(..) | ExprKind::Terminal(Spelling::Literal, _), text)
            if text.contains(char::is_whitespace) =>
        {
            format!("re!({:?})", format!("(?i){}", regex_syntax::escape(&text)))
        }
        _ => item(expr, &|name| name.text.clone()),
    }
}

pub(super) fn word(word: &str) -> String {
    if word.is_empty() || word.contains(char::is_whitespace) {
        return format!("word!({word:?})");
    }
    format!("{word:?}")
}

pub(super) fn byte_set(letters: &[Letter]) -> String {
    let bytes: Vec<_> = letters.iter().map(|letter| letter.0 as u8).collect();
    if let [upper @ b'A'..=b'Z', lower] = bytes[..]
        && lower == upper.to_ascii_lowercase()
    {
        return format!("\"{}\"i", char::from(lower));
    }
    let is_text = bytes.iter().all(|byte| matches!(byte, b'\t' | b'\n' | b'\r' | b' '..=b'~'));
    let show = |byte: u8| match is_text {
        true => format!("{:?}", char::from(byte)),
        false => format!("{byte:#04x}"),
    };
    choice(bytes.chunk_by(|a, b| a + 1 == *b).map(|run| match *run {
        [first, .., last] => format!("{}..={}", show(first), show(last)),
        _ => show(run[0]),
    }))
}

pub(super) fn choice(items: impl Iterator<Item = String>) -> String {
    match &items.collect::<Vec<_>>()[..] {
        [] => "(!)".into(),
        [only] => only.clone(),
        items => format!("({})", items.join(" | ")),
    }
}
