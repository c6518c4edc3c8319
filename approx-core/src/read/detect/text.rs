//! A text of unknown notation, taken apart as far as all notations agree.

use std::{cell::OnceCell, sync::Arc};

use super::shape::Shape;
use crate::{
    diagnostic::Source,
    read::{
        bnf::starts_with_hex,
        scan::{Scanner, is_word},
    },
};

/// How far the end of a string or line is looked for. Going back from further could take quadratic time.
const MAX_LOOKAHEAD: usize = 1024;

pub(super) struct Text<'s> {
    pub(super) source: &'s Arc<Source>,
    /// In lower case.
    pub(super) extension: &'s str,
    // An extension mostly decides, and then neither of these is needed.
    shape: OnceCell<Option<Shape>>,
    parts: OnceCell<Parts<'s>>,
}

#[derive(Default)]
struct Parts<'s> {
    code: String,
    quoted: Vec<&'s str>,
}

impl<'s> Text<'s> {
    pub(super) fn new(source: &'s Arc<Source>, extension: &'s str) -> Self {
        Self { source, extension, shape: OnceCell::new(), parts: OnceCell::new() }
    }

    pub(super) fn shape(&self) -> Option<Shape> {
        *self.shape.get_or_init(|| Shape::of(self.source))
    }

    pub(super) fn starts_with(&self, header: &str) -> bool {
        self.source.text.trim_start().starts_with(header)
    }

    /// The text without its comments, and with nothing between the ends of its strings and classes.
    pub(super) fn code(&self) -> &str {
        &self.parts().code
    }

    /// Whether the code has any of these signs.
    pub(super) fn has(&self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.code().contains(sign))
    }

    /// The strings and classes, with their quotes and brackets.
    pub(super) fn quoted(&self) -> impl Iterator<Item = &'s str> {
        self.parts().quoted.iter().copied()
    }

    /// The names that stand before a `=` or `::=` at the start of a line.
    pub(super) fn rule_names(&self) -> impl Iterator<Item = &str> {
        let heads = self.code().lines().filter_map(|line| line.split_once('='));
        let names = heads.map(|(head, _)| head.trim_end_matches(':').trim());
        names.filter(|name| name.chars().all(|c| is_word(c) || c == '-'))
    }

    fn parts(&self) -> &Parts<'s> {
        self.parts.get_or_init(|| Parts::of(Scanner::new(self.source), self.shape()))
    }
}

impl<'s> Parts<'s> {
    fn of(mut scanner: Scanner<'s>, shape: Option<Shape>) -> Self {
        let mut parts = Self::default();
        loop {
            parts.code.push_str(
                scanner
                    .take_while(|c| !matches!(c, '"' | '\'' | '[' | '<' | '#' | ';' | '/' | '(')),
            );
            let Some(sign) = scanner.peek() else { return parts };
            let close = match (sign, shape) {
                ('"' | '\'', _) => sign,
                ('[', Some(Shape::Backus)) => ']',
                ('<', Some(Shape::Equals)) => '>',
                _ => {
                    if !skip_comment(&mut scanner, shape) {
                        parts.code.extend(scanner.bump());
                    }
                    continue;
                }
            };
            parts.quoted.push(quoted(&mut scanner, close));
            parts.code.extend([sign, close]);
        }
    }
}

/// Skips what is a comment in any of the notations.
fn skip_comment(scanner: &mut Scanner<'_>, shape: Option<Shape>) -> bool {
    let rest = scanner.rest();
    let is_line_comment = match rest.strip_prefix(';') {
        // A `;` ends a rule, or else it is the comment sign of ABNF.
        Some(after) => {
            let after = after.trim_start_matches([' ', '\t']);
            let line = &after[..after.floor_char_boundary(MAX_LOOKAHEAD)];
            let line = line.lines().next().unwrap_or_default().trim_end();
            let is_rule = line.contains('=') && line.ends_with(';');
            scanner.starts_line() || !(line.is_empty() || line.starts_with('/') || is_rule)
        }
        None => rest.starts_with("//") || (rest.starts_with('#') && !starts_with_hex(rest)),
    };
    if is_line_comment {
        scanner.skip_line();
        return true;
    }
    // In ABNF, `(*` begins a group with a repetition in it.
    let has_iso_comment =
        scanner.sees("(* ") || (scanner.sees("(*") && shape == Some(Shape::Backus));
    let (open, close) = if has_iso_comment { ("(*", "*)") } else { ("/*", "*/") };
    scanner.block_comment(open, close).unwrap_or(true)
}

/// Takes a string or class, or failing its `close`, the rest of the line. A backslash may be an
/// escape or not, so it counts as one only if `close` comes again.
fn quoted<'s>(scanner: &mut Scanner<'s>, close: char) -> &'s str {
    let (start, mut first_close) = (scanner.offset(), None);
    scanner.bump();
    loop {
        scanner.take_while(|c| c != close && c != '\\' && c != '\n');
        match scanner.peek().filter(|_| scanner.offset() - start < MAX_LOOKAHEAD) {
            None | Some('\n') => {
                *scanner = first_close.unwrap_or(*scanner);
                return scanner.since(start);
            }
            Some('\\') => {
                scanner.bump();
                if scanner.peek() == Some(close) {
                    scanner.bump();
                    first_close.get_or_insert(*scanner);
                } else {
                    scanner.eat("\\");
                }
            }
            Some(_) => {
                scanner.bump();
                return scanner.since(start);
            }
        }
    }
}
