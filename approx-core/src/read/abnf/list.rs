//! The `#` operator of RFC 9110, section 5.6.1.

use crate::{
    diagnostic::Span,
    grammar::{Case, Expr, ExprKind},
    options::AbnfLists,
    read::{scan::Parsed, tree},
};

/// From `min` to `max` of `element`, separated by commas with optional white space.
///
/// A sender writes just that. A recipient also accepts empty elements, as in `, a,, b,`, and does
/// not count them.
pub(super) fn expand(
    element: Expr,
    (min, max): (u64, Option<u64>),
    form: AbnfLists,
    span: &Span,
) -> Parsed<Expr> {
    let sequence = |items| Expr { kind: ExprKind::Sequence(items), span: span.clone() };
    let repeat = |item, min, max| tree::repeat(item, min, max, span.clone());
    let terminal = |kind| Expr { kind, span: span.clone() };
    let blanks = repeat(terminal(ExprKind::Bytes(vec![b'\t'..=b'\t', b' '..=b' '])), 0, None)?;
    let comma =
        sequence(vec![blanks.clone(), terminal(tree::literal(",", Case::Sensitive)), blanks]);
    let elements = |separator: Expr| {
        if max.is_some_and(|max| max < min.max(1)) {
            return repeat(element.clone(), min, max);
        }
        let next = sequence(vec![separator, element.clone()]);
        let rest = repeat(next, min.saturating_sub(1), max.map(|max| max - 1))?;
        let list = sequence(vec![element.clone(), rest]);
        if min == 0 { repeat(list, 0, Some(1)) } else { Ok(list) }
    };
    match form {
        AbnfLists::Sender => elements(comma),
        AbnfLists::Recipient => {
            let empty = repeat(comma.clone(), 0, None)?;
            Ok(sequence(vec![empty.clone(), elements(repeat(comma, 1, None)?)?, empty]))
        }
    }
}
