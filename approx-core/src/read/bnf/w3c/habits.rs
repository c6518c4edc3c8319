//! What is legal in W3C EBNF, but is almost surely prose or a habit from another notation.

use crate::{
    collections::SharedSort,
    diagnostic::{Diagnostic, Span},
    grammar::{Expr, ExprKind, Rule},
    read::{
        lookalike::is_empty_sign,
        scan::Scanner,
        suspicious::{Doubts, doubt},
    },
};

pub(super) fn check(rules: &[Rule], doubts: &mut Doubts) {
    for rule in rules {
        doubts.extend(only_a_comment(rule));
        rule.body.walk(&mut |expr| {
            doubts.extend(separated_list(expr).or_else(|| prose_in_class(expr)));
        });
    }
}

/// `Name ::= /* as in XML */` leaves the rule to another document, but matches the empty string.
fn only_a_comment(rule: &Rule) -> Option<Diagnostic> {
    matches!(&rule.body.kind, ExprKind::Sequence(items) if items.is_empty()).then_some(())?;
    let after = rule.body.span.after();
    let (comment, _) =
        after.trim_start_matches([' ', '\t']).strip_prefix("/*")?.split_once("*/")?;
    let says_empty = |word: &str| is_empty_sign(word) || word.eq_ignore_ascii_case("nothing");
    (!comment.split_whitespace().any(says_empty)).then(|| {
        let message =
            format!("rule `{}` has only a comment, so it matches the empty string", rule.name.text);
        doubt(&rule.name.span, message, "write it out, or write `''` if it is meant to be empty")
    })
}

/// In REx, `a ** ','` is a list with a separator.
fn separated_list(expr: &Expr) -> Option<Diagnostic> {
    matches!(expr.kind, ExprKind::Repeat { .. }).then_some(())?;
    let operator = ["**", "++"].into_iter().find(|it| expr.span.text().ends_with(it))?;
    let message = format!("`{operator}` repeats twice here, and does not take a separator");
    Some(doubt(&expr.span, message, "write a list with a separator as `a (',' a)*`"))
}

/// `[any Unicode character]` is one of those letters, or a space.
fn prose_in_class(expr: &Expr) -> Option<Diagnostic> {
    matches!(expr.kind, ExprKind::Chars(_)).then_some(())?;
    let text = expr.span.text().strip_prefix('[')?.strip_suffix(']')?;
    let words =
        text.split(' ').filter(|word| word.len() > 2 && word.chars().all(char::is_alphabetic));
    let mut letters: Vec<_> = words.clone().flat_map(str::chars).collect();
    letters.sort_shared();
    // Nobody lists a member of a class twice.
    (words.count() > 1 && letters.windows(2).any(|pair| pair[0] == pair[1])).then(|| {
        let message = "this looks like prose, but is a class that matches one of its letters";
        doubt(&expr.span, message, "write out what it describes")
    })
}

/// `#20`, `#X20` and `#u0020` are characters elsewhere, and here would hide the rest of the line.
pub(super) fn misspelled_character(mut scanner: Scanner<'_>) -> Option<Diagnostic> {
    let (start, is_within_line) = (scanner.offset(), !scanner.starts_line());
    scanner.eat("#").then_some(())?;
    let has_prefix = ["X", "u", "U+"].into_iter().any(|prefix| scanner.eat(prefix));
    let digits = scanner.take_while(char::is_alphanumeric);
    let is_number = digits.chars().all(|c| c.is_ascii_hexdigit())
        && (digits.starts_with(|c: char| c.is_ascii_digit()) || has_prefix && !digits.is_empty());
    (is_within_line && is_number).then(|| {
        let message = "this starts a comment, and is not a character";
        doubt(&scanner.span(start), message, "write a character in hexadecimal, as in `#x20`")
    })
}

/// `'a' - 'z'` would subtract nothing, so it is read as the range that it is in other notations.
pub(super) fn range(first: &Expr, last: &Expr, span: &Span) -> Option<(ExprKind, Diagnostic)> {
    let (first, last) = (first.single_char()?, last.single_char()?);
    let message = "`-` between two characters is read as a range, and not as a difference";
    let warning = doubt(span, message, "write a range in a class, as in `[a-z]`");
    (first < last).then(|| (ExprKind::Chars(vec![first..=last]), warning))
}

/// What to say about a character at which no item can start.
pub(super) fn advice(scanner: &Scanner<'_>) -> Option<&'static str> {
    let counts = scanner.rest().strip_prefix('{').map(str::trim_start);
    Some(match scanner.peek()? {
        _ if counts.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) => {
            "W3C EBNF has no counts; write `a{2,3}` as `a a a?`"
        }
        ',' | '{' => "this looks like ISO EBNF; W3C's has `a b`, `a?` and `a*`",
        '.' if scanner.sees("..") => "write a range in a class, as in `[a-z]`",
        '/' => "alternatives are separated by `|`, and have no order",
        '&' | '!' => "there is no look-ahead; `a - b` is what `a` matches and `b` does not",
        '~' | '^' => "write a negation in a class, as in `[^a-z]`",
        _ => return None,
    })
}
