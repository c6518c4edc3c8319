//! From elements to expressions: the part that lexer rules and parser rules share.

use super::syntax::{Alternative, EOF, Element, ElementKind, SetItem};
use crate::{
    diagnostic::Span,
    grammar::{Expr, ExprKind, Name},
    read::{scan::Parsed, tree},
};

/// Gives the leaves of a rule their meaning: characters in the lexer, tokens in the parser.
pub(super) trait Translate {
    fn literal(&mut self, spelling: &str, text: &[u32], span: &Span) -> Parsed<ExprKind>;

    fn set(&mut self, items: &[SetItem], span: &Span) -> Parsed<ExprKind>;

    /// `~(...)`, or with nothing excluded, `.`
    fn any_but(&mut self, excluded: &[Element], span: &Span) -> Parsed<ExprKind>;

    fn name(&mut self, name: &Name) -> Parsed<ExprKind>;

    /// The lazy form of a repetition.
    fn lazy(&self, repetition: Expr) -> ExprKind;

    fn alternatives(&mut self, alternatives: &[Alternative], span: &Span) -> Parsed<Expr> {
        let mut sequences = Vec::with_capacity(alternatives.len());
        for alternative in alternatives {
            let mut items = Vec::with_capacity(alternative.len());
            for element in alternative {
                if !matches!(element.kind, ElementKind::Code) {
                    items.push(self.element(element)?);
                }
            }
            sequences.push(tree::sequence(items, || span.clone()));
        }
        Ok(tree::choice(sequences, || span.clone()))
    }

    fn element(&mut self, element: &Element) -> Parsed<Expr> {
        let span = &element.span;
        let kind = match &element.kind {
            ElementKind::Literal { spelling, text } => self.literal(spelling, text, span)?,
            ElementKind::Set(items) => self.set(items, span)?,
            ElementKind::Any => self.any_but(&[], span)?,
            ElementKind::Not(excluded) => self.any_but(excluded, span)?,
            ElementKind::Name(name) if name.text == EOF => ExprKind::End,
            ElementKind::Name(name) => self.name(name)?,
            ElementKind::Block(alternatives) => return self.alternatives(alternatives, span),
            ElementKind::Repeat { item, min, max, is_lazy } => {
                let item = Box::new(self.element(item)?);
                let kind = ExprKind::Repeat { item, min: *min, max: *max };
                if *is_lazy { self.lazy(Expr { kind, span: span.clone() }) } else { kind }
            }
            ElementKind::Code => ExprKind::Sequence(vec![]),
        };
        Ok(Expr { kind, span: span.clone() })
    }
}
