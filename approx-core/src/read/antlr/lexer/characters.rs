//! The leaves of lexer rules, which match characters.

use std::ops::RangeInclusive;

use regex_syntax::hir::ClassUnicode;

use super::{case, property};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    grammar::{Case, Expr, ExprKind, Name, class_of, one_of},
    read::{
        antlr::{
            syntax::{Element, ElementKind, SetItem, Side},
            translate::Translate,
        },
        scan::Parsed,
        tree,
    },
};

/// The five characters of `\p{L}` become kilobytes of ranges, so their number is limited.
const MAX_PROPERTIES: usize = 5_000;

#[derive(Default)]
pub(super) struct Characters {
    /// That of the rule being translated.
    pub(super) case: Case,
    properties: usize,
}

impl Translate for Characters {
    fn literal(&mut self, _spelling: &str, text: &[u32], span: &Span) -> Parsed<ExprKind> {
        let characters: Option<String> = text.iter().map(|&point| char::from_u32(point)).collect();
        Ok(match characters {
            // No text holds a lone surrogate.
            None => ExprKind::Choice(vec![]),
            Some(text) if self.case == Case::Sensitive || text.is_ascii() => {
                tree::literal(&text, self.case)
            }
            Some(_) => {
                let either = |&point: &u32| tree::chars(case::both_cases(&(point..=point)));
                let items = text.iter().map(either).map(|kind| Expr { kind, span: span.clone() });
                ExprKind::Sequence(items.collect())
            }
        })
    }

    fn set(&mut self, items: &[SetItem], _span: &Span) -> Parsed<ExprKind> {
        let mut ranges = vec![];
        self.add_set(items, &mut ranges)?;
        Ok(one_of(&class(ranges)))
    }

    fn any_but(&mut self, excluded: &[Element], _span: &Span) -> Parsed<ExprKind> {
        let mut ranges = vec![];
        for element in excluded {
            match &element.kind {
                ElementKind::Set(items) => self.add_set(items, &mut ranges)?,
                ElementKind::Literal { text, .. } if text.len() == 1 => {
                    self.add_range(&(text[0]..=text[0]), &mut ranges);
                }
                _ => {
                    let message = "in a lexer rule, `~` takes only characters, ranges and sets";
                    return Err(Diagnostic::error(DiagnosticKind::Syntax, message)
                        .at(&element.span)
                        .with_help("list the characters, as in `~[ab]`"));
                }
            }
        }
        let mut class = class(ranges);
        class.negate();
        Ok(one_of(&class))
    }

    fn name(&mut self, name: &Name) -> Parsed<ExprKind> {
        if Side::of(&name.text) == Side::Lexer {
            return Ok(ExprKind::Rule(name.clone()));
        }
        let message = format!("a lexer rule cannot use the parser rule `{}`", name.text);
        Err(Diagnostic::error(DiagnosticKind::Syntax, message)
            .at(&name.span)
            .with_help("make it a `fragment`, whose name starts with a capital"))
    }

    fn lazy(&self, repetition: Expr) -> ExprKind {
        ExprKind::Lazy(Box::new(repetition))
    }
}

impl Characters {
    fn add_range(&self, range: &RangeInclusive<u32>, ranges: &mut Vec<RangeInclusive<u32>>) {
        match self.case {
            Case::Sensitive => ranges.push(range.clone()),
            Case::Insensitive => ranges.extend(case::both_cases(range)),
        }
    }

    fn add_set(&mut self, items: &[SetItem], ranges: &mut Vec<RangeInclusive<u32>>) -> Parsed<()> {
        for item in items {
            match item {
                SetItem::Range(range) => self.add_range(range, ranges),
                // `caseInsensitive` leaves properties as they are.
                SetItem::Property { name, is_negated } => {
                    let mut class = self.property(name)?;
                    if *is_negated {
                        class.negate();
                    }
                    ranges.extend(class.iter().map(|r| r.start().into()..=r.end().into()));
                }
            }
        }
        Ok(())
    }

    fn property(&mut self, name: &Name) -> Parsed<ClassUnicode> {
        let unsupported =
            |message| Diagnostic::error(DiagnosticKind::Unsupported, message).at(&name.span);
        self.properties += 1;
        if self.properties > MAX_PROPERTIES {
            let message = format!("the lexer has more than {MAX_PROPERTIES} Unicode properties");
            return Err(unsupported(message).with_help("give the set a `fragment`, and use that"));
        }
        property::characters(&name.text).ok_or_else(|| {
            unsupported(format!("the Unicode property `{:.64}` is not known", name.text)).with_help(
                "name a category, a script, a block or a binary property, or list ranges",
            )
        })
    }
}

/// The characters among `ranges`, in order.
fn class(ranges: Vec<RangeInclusive<u32>>) -> ClassUnicode {
    let ExprKind::Chars(ranges) = tree::chars(ranges) else { return ClassUnicode::empty() };
    class_of(&ranges)
}
