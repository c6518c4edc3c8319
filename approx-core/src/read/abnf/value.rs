//! The terminals of ABNF that start with `%`.

use crate::{
    diagnostic::Span,
    grammar::{Case, Expr, ExprKind},
    options::AbnfValues,
    read::{
        scan::{Parsed, Scanner, advise},
        tree,
    },
};

pub(super) struct Values {
    meaning: AbnfValues,
    /// The first value that is not a byte.
    pub(super) first_wide: Option<Span>,
}

impl Values {
    pub(super) fn new(meaning: AbnfValues) -> Self {
        Self { meaning, first_wide: None }
    }

    pub(super) fn parse(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        scanner.expect("%")?;
        let before = *scanner;
        let kind = match scanner.bump().map(|c| c.to_ascii_lowercase()) {
            Some('s') => string(scanner, Case::Sensitive)?,
            Some('i') => string(scanner, Case::Insensitive)?,
            Some('b') => self.numbers(scanner, start, 2)?,
            Some('d') => self.numbers(scanner, start, 10)?,
            Some('x') => self.numbers(scanner, start, 16)?,
            _ => return Err(before.expected("`b`, `d`, `x`, `s` or `i` after `%`")),
        };
        Ok(scanner.expr(start, kind))
    }

    fn numbers(&mut self, scanner: &mut Scanner<'_>, start: usize, radix: u32) -> Parsed<ExprKind> {
        let first = self.number(scanner, radix)?;
        if scanner.eat("-") {
            let last = self.number(scanner, radix)?;
            if last < first {
                let error = scanner.error(start, "this range runs backwards");
                return Err(error.with_help("put the smaller value first"));
            }
            return Ok(self.range(first, last));
        }
        let mut values = vec![first];
        while scanner.eat(".") {
            values.push(self.number(scanner, radix)?);
        }
        let bytes = match self.meaning {
            AbnfValues::Bytes => values.iter().map(|&value| u8::try_from(value).ok()).collect(),
            AbnfValues::Unicode => {
                let text: Option<String> = values.into_iter().map(char::from_u32).collect();
                Some(text.ok_or_else(|| scanner.not_a_character(start))?.into_bytes())
            }
        };
        Ok(bytes.map_or(ExprKind::Bytes(vec![]), |bytes| ExprKind::Literal(bytes, Case::Sensitive)))
    }

    fn number(&mut self, scanner: &mut Scanner<'_>, radix: u32) -> Parsed<u32> {
        let start = scanner.offset();
        let number = scanner.number(radix)?;
        // `%d1F` must not pass as `%d1` and a rule `F`.
        let is_whole = !scanner.peek().is_some_and(|c| c.is_ascii_alphanumeric());
        let Some(number) = number.filter(|_| is_whole) else {
            let error = scanner.expected(&format!("a digit in base {radix}"));
            return Err(advise(error, "write values as `%x41`, `%x41-5A` or `%d13.10`"));
        };
        if number > 0xFF {
            self.first_wide.get_or_insert_with(|| scanner.span(start));
        }
        u32::try_from(number).map_err(|_| scanner.error(start, "this value is too large"))
    }

    fn range(&self, first: u32, last: u32) -> ExprKind {
        match (self.meaning, u8::try_from(first)) {
            (AbnfValues::Unicode, _) => tree::chars([first..=last]),
            (AbnfValues::Bytes, Ok(first)) => ExprKind::Bytes(vec![first..=last.min(0xFF) as u8]),
            (AbnfValues::Bytes, Err(_)) => ExprKind::Bytes(vec![]),
        }
    }
}

pub(super) fn string(scanner: &mut Scanner<'_>, case: Case) -> Parsed<ExprKind> {
    if !scanner.sees("\"") {
        return Err(scanner.expected("`\"`"));
    }
    let follows_escape = scanner.since(0).ends_with("\\\"");
    let text = scanner.delimited('"', "string").map_err(|error| match follows_escape {
        true => error.with_help("a backslash is no escape, so write a quote as `DQUOTE`"),
        false => error,
    })?;
    Ok(tree::literal(text, case))
}
