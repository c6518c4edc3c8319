//! Regular expressions, in the syntax of the `regex` crate, as expressions of the grammar model.

use regex_syntax::{
    ast::{self, Ast, ClassSetItem},
    hir::{self, Class, Hir, HirKind},
};

use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    grammar::{Case, Expr, ExprKind, MAX_NESTING, Spelling, one_of},
};

/// Two characters such as `\w` become kilobytes of ranges, so their number in a file is limited.
const MAX_NAMED_CLASSES: usize = 20_000;

/// Finds the part of a pattern between two offsets in the grammar's source.
type Locate<'l> = &'l dyn Fn(usize, usize) -> Span;

/// Reads the regular expressions of one file.
#[derive(Default)]
pub(super) struct Regexes {
    named_classes: usize,
}

impl Regexes {
    /// Reads `pattern`, which stands at `span`.
    pub(super) fn read(
        &mut self,
        pattern: &str,
        span: &Span,
        locate: Locate<'_>,
    ) -> Result<ExprKind, Diagnostic> {
        let bad = |cause: &dyn std::fmt::Display, place: &ast::Span| {
            Diagnostic::error(DiagnosticKind::Syntax, format!("bad regex: {cause}"))
                .at(&locate(place.start.offset, place.end.offset))
        };
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING as u32).build();
        let ast = parser.parse(pattern).map_err(|error| match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => {
                unsupported("look-around", error.span(), locate)
                    .with_help("say what comes before or after in the rule itself")
            }
            ast::ErrorKind::UnsupportedBackreference => {
                unsupported("a backreference", error.span(), locate)
                    .with_help("list the cases as alternatives")
            }
            cause => bad(cause, error.span()).with_help(SYNTAX),
        })?;
        ast::visit(&ast, Inspection { named_classes: &mut self.named_classes, locate })?;
        let mut translator = hir::translate::TranslatorBuilder::new().utf8(false).build();
        let hir = (translator.translate(pattern, &ast))
            .map_err(|error| bad(error.kind(), error.span()).with_help(SYNTAX))?;
        Ok(ExprKind::Terminal(Spelling::Pattern, Box::new(expression(&hir, span))))
    }
}

const SYNTAX: &str = "the syntax is that of the `regex` crate";

fn unsupported(what: &str, place: &ast::Span, locate: Locate<'_>) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Unsupported, format!("a regex terminal cannot have {what}"))
        .at(&locate(place.start.offset, place.end.offset))
}

fn expression(hir: &Hir, span: &Span) -> Expr {
    let all = |parts: &[Hir]| parts.iter().map(|part| expression(part, span)).collect();
    let kind = match hir.kind() {
        // `Inspection` has refused every assertion.
        HirKind::Empty | HirKind::Look(_) => ExprKind::Sequence(vec![]),
        HirKind::Literal(literal) => ExprKind::Literal(literal.0.to_vec(), Case::Sensitive),
        HirKind::Class(Class::Unicode(class)) => one_of(class),
        HirKind::Class(Class::Bytes(class)) => {
            ExprKind::Bytes(class.iter().map(|range| range.start()..=range.end()).collect())
        }
        HirKind::Repetition(repetition) => {
            let (min, max) = (repetition.min.into(), repetition.max.map(u64::from));
            let kind =
                ExprKind::Repeat { item: Box::new(expression(&repetition.sub, span)), min, max };
            match repetition.greedy || max == Some(min) {
                true => kind,
                false => ExprKind::Lazy(Box::new(Expr { kind, span: span.clone() })),
            }
        }
        HirKind::Capture(capture) => return expression(&capture.sub, span),
        HirKind::Concat(parts) => ExprKind::Sequence(all(parts)),
        HirKind::Alternation(parts) => ExprKind::Choice(all(parts)),
    };
    Expr { kind, span: span.clone() }
}

/// Refuses what cannot be translated, while its place is still known.
struct Inspection<'i> {
    named_classes: &'i mut usize,
    locate: Locate<'i>,
}

impl Inspection<'_> {
    fn count_class(&mut self, place: &ast::Span) -> Result<(), Diagnostic> {
        *self.named_classes += 1;
        if *self.named_classes <= MAX_NAMED_CLASSES {
            return Ok(());
        }
        let message =
            format!("the regexes have more than {MAX_NAMED_CLASSES} classes such as `\\w`");
        Err(Diagnostic::error(DiagnosticKind::Unsupported, message)
            .at(&(self.locate)(place.start.offset, place.end.offset))
            .with_help("give the class a rule of its own, and use that"))
    }
}

impl ast::Visitor for Inspection<'_> {
    type Output = ();
    type Err = Diagnostic;

    fn finish(self) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        match ast {
            Ast::Assertion(_) => {
                Err(unsupported("an anchor or a word boundary", ast.span(), self.locate)
                    .with_help("remove it: a terminal always matches its whole part of the input"))
            }
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) => self.count_class(ast.span()),
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Diagnostic> {
        match item {
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => self.count_class(item.span()),
            _ => Ok(()),
        }
    }
}
