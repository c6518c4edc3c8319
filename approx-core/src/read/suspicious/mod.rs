//! Constructs that are legal, but that their author almost surely meant otherwise.
//!
//! Most are habits from another notation, such as `"\t"` where a backslash is no escape. They keep
//! the meaning that their format gives them, and earn the warning `suspicious-syntax`. What several
//! formats share is found here, in the text of each expression once a file is read.

mod classes;
mod strings;
mod words;

use std::collections::HashSet;

pub(super) use self::words::check_unquoted;
use super::scan::MAX_ERRORS;
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    grammar::{Expr, ExprKind, Rules},
    options::Format,
};

/// A warning that what stands at `place` may not mean what it was meant to.
pub(super) fn doubt(
    place: &Span,
    message: impl Into<String>,
    help: impl Into<String>,
) -> Diagnostic {
    Diagnostic::warning(DiagnosticKind::SuspiciousSyntax, message).at(place).with_help(help)
}

/// Warnings without repeats, since a habit shows all over a file.
#[derive(Default)]
pub(super) struct Doubts(Vec<Diagnostic>);

impl Doubts {
    pub(super) fn add(&mut self, warning: Diagnostic) {
        if self.0.len() < MAX_ERRORS
            && self.0.iter().all(|known| known.message() != warning.message())
        {
            self.0.push(warning);
        }
    }

    pub(super) fn into_warnings(self) -> Vec<Diagnostic> {
        self.0
    }
}

impl Extend<Diagnostic> for Doubts {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, warnings: I) {
        warnings.into_iter().for_each(|warning| self.add(warning));
    }
}

/// The warnings about the `rules` of one file.
pub(super) fn check(format: Format, rules: &Rules) -> Vec<Diagnostic> {
    let (has_escapes, has_classes) = match format {
        Format::Abnf => (false, false),
        Format::Bnf | Format::Ebnf => (false, true),
        Format::Gbnf => (true, true),
        Format::Approx | Format::Antlr | Format::Cfg | Format::Pcfg | Format::Jsgf => (true, false),
        // Nobody wrote the rules that features expand to.
        Format::Fcfg => return vec![],
    };
    let names: HashSet<_> = rules.rules.iter().map(|rule| rule.name.text.as_str()).collect();
    let mut doubts = Doubts::default();
    for rule in &rules.rules {
        if !has_escapes {
            doubts.extend(strings::escape(format, &rule.body));
        }
        rule.body.walk(&mut |expr| match &expr.kind {
            ExprKind::Choice(alternatives) => {
                doubts.extend(strings::empty_sign(format, alternatives))
            }
            ExprKind::Chars(ranges)
                if format != Format::Abnf && ranges[..] == ['\u{80}'..='\u{bf}'] =>
            {
                doubts.add(continuation_bytes(format, &expr.span));
            }
            ExprKind::Chars(_) if has_classes && expr.span.text().starts_with('[') => {
                doubts.extend(classes::check(&expr.span, has_escapes, &names));
            }
            ExprKind::Repeat { item, min: 0, max: Some(1) } if has_classes => {
                doubts.extend(lazy_repetition(expr, item));
            }
            _ => {}
        });
    }
    doubts.into_warnings()
}

/// In a regex `a+?` is one or more. Here it is an option of that, and so matches nothing too.
fn lazy_repetition(option: &Expr, item: &Expr) -> Option<Diagnostic> {
    let is_lazy = matches!(item.kind, ExprKind::Repeat { min: 1.., .. })
        && option.span.text().strip_suffix('?') == Some(item.span.text());
    let message = "this `?` makes the repetition optional, and not lazy as in a regex";
    is_lazy
        .then(|| doubt(&option.span, message, "leave it out, or put the repetition in parentheses"))
}

/// `[\x80-\xBF]` is how UTF-8 is spelled in bytes, and makes no sense as a range of characters.
fn continuation_bytes(format: Format, class: &Span) -> Diagnostic {
    let message = "this is the characters U+0080 to U+00BF, and not the later bytes of UTF-8";
    let help = match format {
        Format::Approx => "for bytes, write `0x80..=0xbf`, or put `(?-u)` in the regex",
        _ => "write the characters themselves, which are matched in UTF-8",
    };
    doubt(class, message, help)
}
