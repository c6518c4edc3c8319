//! Terminals without quotes. Whatever a format does not know as an operator ends up in one.

use super::doubt;
use crate::{
    diagnostic::{Diagnostic, Span},
    read::lookalike,
};

/// Checks the unquoted terminal at `span`, in a notation that has these `operators`.
pub(in crate::read) fn check_unquoted(span: &Span, operators: &str) -> Option<Diagnostic> {
    let text = span.text();
    if text.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return None;
    }
    let looks_like =
        |c| lookalike::plain(c).filter(|&sign| operators.contains(sign)).map(|sign| (c, sign));
    let (message, help) = if let Some((c, sign)) = text.chars().find_map(looks_like) {
        let message =
            format!("{} only looks like `{sign}`, and was read as text", lookalike::shown(c));
        (message, format!("replace it with a plain `{sign}`, or put it in quotes"))
    } else if let Some(c) = text.chars().find(|&c| lookalike::is_invisible(c)) {
        (
            format!("this terminal has the invisible character U+{:04X}", u32::from(c)),
            "delete it".into(),
        )
    } else if is_range(text) {
        let message = format!("`{text}` was read as text, and not as a range");
        (message, "write out the alternatives, or put it in quotes".into())
    } else {
        return None;
    };
    Some(doubt(span, message, help))
}

/// `0-9`, `a..z`, or the dots in `a | b | ... | z`.
fn is_range(text: &str) -> bool {
    let mut inside = text.chars();
    let ends = (inside.next(), inside.next_back());
    let is_span = matches!(
        ends,
        (Some('0' | '1'), Some('1'..='9'))
            | (Some('a'), Some('b'..='z'))
            | (Some('A'), Some('B'..='Z'))
    );
    let is_dots = |text| matches!(text, ".." | "..." | "…");
    is_dots(text) || (is_span && (is_dots(inside.as_str()) || matches!(inside.as_str(), "-" | "–")))
}
