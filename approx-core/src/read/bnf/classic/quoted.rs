//! The style with terminals in quotes, and brackets as operators.

use std::sync::Arc;

use super::{Attempt, Style};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span},
    grammar::{Case, Expr, ExprKind, Name},
    read::{
        bnf::{self, Dialect},
        lookalike::{self, is_epsilon},
        scan::{Parsed, Scanner, advise, is_space, is_word},
        suspicious::{Doubts, doubt},
        tree,
    },
};

#[derive(Default)]
pub(super) struct Quoted {
    /// Whether a backslash in a string begins an escape, as in C.
    has_escapes: bool,
    /// The first string with `\t`, `\n` or `\r`, and whether any has another backslash.
    first_control: Option<Span>,
    has_other_backslash: bool,
    bare_items: usize,
    doubts: Doubts,
}

impl Quoted {
    /// Also gives the number of terminals without quotes.
    ///
    /// A backslash is a backslash, unless all of them stand before `t`, `n` or `r`, or the quotes
    /// pair up only if `\"` is an escape.
    pub(super) fn read(source: &Arc<Source>) -> (Attempt, usize) {
        let (plain, dialect) = Self::default().run(source);
        let has_only_controls = dialect.first_control.is_some() && !dialect.has_other_backslash;
        let is_flawed = plain.has_errors() || dialect.bare_items > 0;
        if has_only_controls || (is_flawed && dialect.has_other_backslash) {
            let (mut escaped, other) = Self { has_escapes: true, ..Self::default() }.run(source);
            let is_better = plain.has_errors() || other.bare_items < dialect.bare_items;
            if has_only_controls || (!escaped.has_errors() && is_better) {
                escaped.found.extend(other.first_control.map(|span| {
                    let help = "if a backslash is meant, put it in a string of its own, as in `\"\\\" \"t\"`";
                    doubt(&span, "BNF has no escapes, but this backslash was read as one, as in C", help)
                }));
                return (escaped, other.bare_items);
            }
        }
        (plain, dialect.bare_items)
    }

    fn run(mut self, source: &Arc<Source>) -> (Attempt, Self) {
        let mut found = vec![];
        let rules = bnf::rules(source, &mut self, &mut found);
        found.extend(std::mem::take(&mut self.doubts).into_warnings());
        (Attempt { style: Style::Quoted, rules, found }, self)
    }

    /// A line break is written as itself. Blanks before it cannot be seen, and editors add and
    /// remove them.
    fn string(&mut self, scanner: &mut Scanner<'_>, quote: char) -> Parsed<Expr> {
        let (start, mut text) = (scanner.offset(), String::new());
        // Without escapes, many write the quote itself as `"""`.
        let after_three = scanner.rest().strip_prefix(&quote.to_string().repeat(3));
        if after_three.is_some_and(|rest| rest.chars().next().is_none_or(is_space)) {
            let kind = tree::literal(&scanner.advance(3)[2..], Case::Sensitive);
            return Ok(scanner.expr(start, kind));
        }
        scanner.bump();
        while let Some(c) = bnf::inner_char(scanner, start, "string", quote)? {
            if c == '\n' && text.ends_with([' ', '\t']) {
                text.truncate(text.trim_end_matches([' ', '\t']).len());
                let message = "the blanks before this string's line break are ignored";
                let warning =
                    Diagnostic::warning(DiagnosticKind::Syntax, message).at(&scanner.span(start));
                self.doubts
                    .add(warning.with_help("if they are meant, put them in a string of their own"));
            }
            text.push(if c == '\\' { self.after_backslash(scanner, start) } else { c });
        }
        Ok(scanner.expr(start, tree::literal(&text, Case::Sensitive)))
    }

    /// The character that a backslash stands for, in the string that began at `start`.
    fn after_backslash(&mut self, scanner: &mut Scanner<'_>, start: usize) -> char {
        let escaped = match scanner.peek() {
            Some('t') => Some('\t'),
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            other => other.filter(|c| matches!(c, '\\' | '"' | '\'')),
        };
        if escaped.is_some_and(char::is_control) {
            self.first_control.get_or_insert_with(|| scanner.span(start));
        } else {
            self.has_other_backslash = true;
        }
        escaped.filter(|_| self.has_escapes).inspect(|_| _ = scanner.bump()).unwrap_or('\\')
    }

    /// Takes a terminal that has no quotes, though others do. What is more likely a mistake stays one.
    fn unquoted(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let (before, start) = (*scanner, scanner.offset());
        let is_foreign = |c| lookalike::advice(c).is_some();
        let first = scanner.bump();
        scanner.take_while(|c| !is_space(c) && !"|<\"'()[]{}?*+;".contains(c) && !is_foreign(c));
        let text = scanner.since(start);
        self.bare_items += usize::from(!is_epsilon(text));
        if first.is_some_and(is_foreign) || text.starts_with("..") {
            let help = "write a range as `[a-z]`, and text in quotes";
            *scanner = before;
            return Err(advise(before.expected("an item"), help));
        }
        if text.strip_prefix('<').is_some_and(|name| name.starts_with(is_word)) {
            return Err(scanner.unclosed(start, "name", '>'));
        }
        if before.since(0).ends_with('\n') && text.starts_with(char::is_alphabetic) {
            let help = "write a rule as `<name> ::= ...`, start a comment with `;`, and indent a line that continues a rule";
            return Err(before.expected("a rule").with_help(help));
        }
        super::unquoted(scanner, start)
    }

    fn group(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        let inner = bnf::group(self, scanner, ")")?;
        let mut after = *scanner;
        after.skip_blanks();
        if matches!(inner.kind, ExprKind::Rule(_)) && !after.rest().starts_with(['?', '*', '+']) {
            let message = "these parentheses were read as a group, and match no text";
            self.doubts.add(doubt(
                &scanner.span(start),
                message,
                "put them in quotes, or leave them out",
            ));
        }
        Ok(inner)
    }
}

impl Dialect for Quoted {
    const EXAMPLE: &str = "<bit> ::= \"0\" | \"1\"";

    fn skip(&self, scanner: &mut Scanner<'_>) -> Parsed<()> {
        loop {
            scanner.skip_space();
            if scanner.sees("#") || scanner.sees("//") {
                scanner.skip_line();
            } else if !(scanner.block_comment("/*", "*/")?
                || (scanner.sees("(* ") && scanner.block_comment("(*", "*)")?)
                || bnf::semicolon(self, scanner))
            {
                return Ok(());
            }
        }
    }

    fn head(&self, scanner: &mut Scanner<'_>) -> Option<Name> {
        super::head(scanner)
    }

    fn item(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        let item = match scanner.peek() {
            Some('(') => self.group(scanner)?,
            Some('[') if sees_class(scanner) => bnf::w3c::class(scanner)?,
            Some(open @ ('[' | '{')) => {
                let (close, max) = if open == '[' { ("]", Some(1)) } else { ("}", None) };
                let item = bnf::group(self, scanner, close)?;
                tree::repeat(item, 0, max, scanner.span(start))?
            }
            Some(quote @ ('"' | '\'')) => self.string(scanner, quote)?,
            _ if let Some(name) = bnf::bracketed_name(scanner) => tree::reference(name),
            _ => self.unquoted(scanner)?,
        };
        bnf::repeated(self, scanner, (start, item), bnf::kleene)
    }

    fn ends_sequence(&self, scanner: &Scanner<'_>) -> bool {
        scanner.rest().starts_with([')', ']', '}'])
    }
}

/// Whether a class such as `[a-z]`, `[_a-z]`, `[^"]` or `[#x9]` is here, rather than an option.
fn sees_class(scanner: &Scanner<'_>) -> bool {
    let inside = &scanner.rest()[1..];
    let is_dash = |c| c == '-' || lookalike::plain(c) == Some('-');
    let mut members =
        inside.chars().take_while(|&c| !is_space(c) && !"<\"'[]".contains(c)).peekable();
    let mut is_after_letter = false;
    while let Some(c) = members.next() {
        if is_after_letter && is_dash(c) && members.peek().is_some_and(|c| c.is_alphanumeric()) {
            return true;
        }
        is_after_letter = c.is_alphanumeric();
    }
    inside.starts_with('^') || bnf::starts_with_hex(inside)
}
