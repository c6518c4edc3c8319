//! GBNF, the notation of llama.cpp.

use std::sync::Arc;

use super::{Counts, Dialect, class};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span},
    grammar::{Case, Expr, ExprKind, Fidelity, Name, Rules},
    read::{
        scan::{Parsed, Scanner},
        tree,
    },
};

pub(in crate::read) fn read(source: &Arc<Source>, found: &mut Vec<Diagnostic>) -> Parsed<Rules> {
    let mut dialect = Gbnf { first_token: None };
    let rules = super::rules(source, &mut dialect, found)?;
    let start =
        rules.iter().find(|rule| rule.name.text == "root").unwrap_or(&rules[0]).name.clone();
    let mut rules = tree::text_rules(rules, start);
    if let Some(span) = dialect.first_token {
        rules.rules.iter_mut().for_each(|rule| rule.fidelity = Fidelity::Superset);
        let message = "tokens depend on a model's vocabulary, so no input can get Yes";
        found.push(
            Diagnostic::warning(DiagnosticKind::Loosened, message)
                .at(&span)
                .with_note("`<text>` is read as that text, and every other token as any text")
                .with_help("write the token as a string"),
        );
    }
    Ok(rules)
}

struct Gbnf {
    first_token: Option<Span>,
}

impl Dialect for Gbnf {
    const EXAMPLE: &str = "root ::= [0-9]+ \"px\"";

    fn skip(&self, scanner: &mut Scanner<'_>) -> Parsed<()> {
        scanner.skip_space();
        while scanner.sees("#") {
            scanner.skip_line();
            scanner.skip_space();
        }
        Ok(())
    }

    fn head(&self, scanner: &mut Scanner<'_>) -> Option<Name> {
        super::defined(name(scanner), scanner)
    }

    fn item(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        let item = match scanner.peek() {
            Some('(') => super::group(self, scanner, ")")?,
            Some('[') => {
                class::parse(scanner, |scanner, start| code_point(scanner, start, "class", ']'))?
            }
            Some('"') => string(scanner)?,
            Some('<' | '!') => self.token(scanner)?,
            _ if scanner.eat(".") => scanner.expr(start, ExprKind::Chars(vec!['\0'..=char::MAX])),
            Some('\'') => {
                return Err(scanner.expected("an item").with_help("GBNF has only double quotes"));
            }
            _ => tree::reference(name(scanner).ok_or_else(|| scanner.expected("an item"))?),
        };
        super::repeated(self, scanner, (start, item), operator)
    }
}

impl Gbnf {
    /// Takes `<text>`, `<[id]>`, or either after `!`.
    fn token(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        let is_negated = scanner.eat("!");
        if !scanner.sees("<") {
            return Err(scanner.expected("a token such as `<think>`"));
        }
        let is_id = scanner.delimited('>', "token")?.starts_with('[');
        self.first_token.get_or_insert_with(|| scanner.span(start));
        if is_negated || is_id {
            let byte = scanner.expr(start, ExprKind::Bytes(vec![0..=u8::MAX]));
            return tree::repeat(byte, 0, None, scanner.span(start));
        }
        Ok(scanner.expr(start, tree::literal(scanner.since(start), Case::Sensitive)))
    }
}

fn name(scanner: &mut Scanner<'_>) -> Option<Name> {
    let start = scanner.offset();
    let text = scanner.take_while(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
    (!text.is_empty()).then(|| scanner.name(start))
}

fn operator(scanner: &mut Scanner<'_>) -> Parsed<Option<Counts>> {
    if !scanner.eat("{") {
        return super::kleene(scanner);
    }
    let count = |scanner: &mut Scanner<'_>| {
        scanner.skip_space();
        scanner.number(10).inspect(|_| scanner.skip_space())
    };
    let min = count(scanner)?.ok_or_else(|| scanner.expected("a count"))?;
    let max = if scanner.eat(",") { count(scanner)? } else { Some(min) };
    scanner.expect("}")?;
    Ok(Some((min, max)))
}

fn string(scanner: &mut Scanner<'_>) -> Parsed<Expr> {
    let (start, mut text) = (scanner.offset(), String::new());
    scanner.bump();
    loop {
        let escape = scanner.offset();
        match code_point(scanner, start, "string", '"')? {
            Some(code) => text.push(class::character(scanner, escape, code)?),
            None => return Ok(scanner.expr(start, tree::literal(&text, Case::Sensitive))),
        }
    }
}

fn code_point(
    scanner: &mut Scanner<'_>,
    start: usize,
    what: &str,
    close: char,
) -> Parsed<Option<u32>> {
    let escape = scanner.offset();
    if !scanner.eat("\\") {
        return Ok(super::inner_char(scanner, start, what, close)?.map(u32::from));
    }
    let c = match scanner.bump() {
        Some('x') => return hex(scanner, escape, 2).map(Some),
        Some('u') => return hex(scanner, escape, 4).map(Some),
        Some('U') => return hex(scanner, escape, 8).map(Some),
        Some('t') => '\t',
        Some('r') => '\r',
        Some('n') => '\n',
        Some(c) if c.is_ascii_punctuation() => c,
        _ => {
            let help = r#"the escapes are \t, \r, \n, \\, \", \[, \], \xXX, \uXXXX and \UXXXXXXXX"#;
            return Err(scanner.error(escape, "unknown escape").with_help(help));
        }
    };
    Ok(Some(c.into()))
}

fn hex(scanner: &mut Scanner<'_>, escape: usize, digits: usize) -> Parsed<u32> {
    (0..digits).try_fold(0, |code, _| {
        let digit = scanner.peek().and_then(|c| c.to_digit(16)).ok_or_else(|| {
            scanner.error(escape, format!("this escape needs {digits} hexadecimal digits"))
        })?;
        scanner.bump();
        Ok(code << 4 | digit)
    })
}
