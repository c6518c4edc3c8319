//! The EBNF of section 6 of the XML recommendation, with the `@terminals` and `@pass` that the
//! RDF specifications add, and the `<?TOKENS?>` of the REx parser generator.

mod chars;
mod habits;

use std::{cell::RefCell, sync::Arc};

use super::{Dialect, class, pass};
use crate::{
    diagnostic::{Diagnostic, Source, Span},
    grammar::{Case, Expr, ExprKind, Name, Rule, Rules},
    read::{
        scan::{Parsed, Scanner, is_word},
        suspicious::{Doubts, doubt},
        tree,
    },
};

pub(in crate::read) fn read(source: &Arc<Source>, found: &mut Vec<Diagnostic>) -> Parsed<Rules> {
    let mut dialect = W3c::default();
    let mut rules = super::rules(source, &mut dialect, found)?;
    let mut doubts = dialect.doubts.into_inner();
    if !found.iter().any(Diagnostic::is_error) {
        habits::check(&rules, &mut doubts);
    }
    chars::confine_negated_classes(&mut rules);
    let has_tokens = dialect.first_terminal.is_some() || dialect.pass.is_some();
    let notes = dialect.space_notes.into_inner();
    let pass = has_tokens.then(|| dialect.pass.or(defined_space(&rules, &notes, &mut doubts)));
    found.extend(doubts.into_warnings());
    let start = rules[0].name.clone();
    let mut rules = tree::text_rules(rules, start);
    if let Some(pass) = pass {
        pass::declare_tokens(&mut rules, dialect.first_terminal, pass);
    }
    Ok(rules)
}

/// REx marks what it skips by `/* ws: definition */` after a rule. `notes` are all such comments.
fn defined_space(rules: &[Rule], notes: &[Span], doubts: &mut Doubts) -> Option<Expr> {
    for note in notes.iter().filter(|note| note.text().contains("explicit")) {
        let message = "white space is skipped between tokens in this rule too";
        doubts.add(doubt(note, message, "make the rule a token, by moving it among the tokens"));
    }
    let note = notes.iter().find(|note| note.text().contains("definition"))?;
    let rule = rules.iter().rfind(|rule| rule.name.span.range().start < note.range().start)?;
    Some(tree::reference(rule.name.clone()))
}

#[derive(Default)]
struct W3c {
    /// Whether the first rule has a number.
    is_numbered: bool,
    /// The position of the rule after `@terminals`.
    first_terminal: Option<usize>,
    pass: Option<Expr>,
    /// These two are filled while comments are skipped, which has only a shared reference.
    doubts: RefCell<Doubts>,
    space_notes: RefCell<Vec<Span>>,
}

impl Dialect for W3c {
    const EXAMPLE: &str = "Number ::= [0-9]+";

    fn skip(&self, scanner: &mut Scanner<'_>) -> Parsed<()> {
        loop {
            scanner.skip_space();
            let start = scanner.offset();
            if scanner.sees("//") || (scanner.sees("#") && !sees_hex(scanner)) {
                self.doubts.borrow_mut().extend(habits::misspelled_character(*scanner));
                scanner.skip_line();
            } else if sees_constraint(*scanner) {
                scanner.block_comment("[", "]")?;
            } else if scanner.block_comment("/*", "*/")? {
                let is_note = scanner.since(start + 2).trim_start().starts_with("ws:");
                self.space_notes.borrow_mut().extend(is_note.then(|| scanner.span(start)));
            } else if !(scanner.block_comment("(*", "*)")? || super::semicolon(self, scanner)) {
                return Ok(());
            }
        }
    }

    fn head(&self, scanner: &mut Scanner<'_>) -> Option<Name> {
        if scanner.sees("[") {
            rule_number(scanner)?;
            // Alone on its line, `[12]` is a class unless the rules have numbers.
            if self.is_numbered { scanner.skip_space() } else { scanner.skip_blanks() }
        }
        super::defined(name(scanner), scanner)
    }

    fn item(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let mut item = self.operand(scanner)?;
        while scanner.eat("-") {
            self.skip(scanner)?;
            let removed = self.operand(scanner)?;
            let span = item.span.to(&removed.span);
            let (range, warning) = habits::range(&item, &removed, &span).unzip();
            self.doubts.get_mut().extend(warning);
            let kind = range.unwrap_or_else(|| ExprKind::Difference(item.into(), removed.into()));
            item = Expr { kind, span };
            tree::check_height(&item)?;
        }
        Ok(item)
    }

    fn ends_sequence(&self, scanner: &Scanner<'_>) -> bool {
        scanner.sees(")") || scanner.sees("@") || scanner.sees("<?")
    }

    fn directive(&mut self, scanner: &mut Scanner<'_>, rules: usize) -> Parsed<bool> {
        self.is_numbered |= rules == 0 && scanner.sees("[");
        let start = scanner.offset();
        if scanner.eat("@terminals") || scanner.eat("<?TOKENS?>") {
            self.first_terminal.get_or_insert(rules);
        } else if scanner.eat("<?ENCORE?>") {
            // The rest is code for the generated parser.
            scanner.advance(scanner.rest().len());
        } else if scanner.eat("@pass") {
            if self.pass.is_some() {
                let error = scanner.error(start, "`@pass` is given twice");
                return Err(error.with_help("join the two with `|`"));
            }
            self.pass = Some(super::choice(self, scanner)?);
        }
        Ok(scanner.offset() > start || scanner.block_comment("<?", "?>")?)
    }
}

impl W3c {
    fn operand(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
        let start = scanner.offset();
        let item = match scanner.peek() {
            Some('(') => super::group(self, scanner, ")")?,
            // The railroad diagram tools write a rule of another document as a link to it.
            Some('[') if scanner.sees("[http://") || scanner.sees("[https://") => {
                let link = scanner.delimited(']', "link")?;
                scanner.expr(start, ExprKind::Prose(link.to_owned()))
            }
            Some('[') => class(scanner)?,
            // REx has these two among its tokens, where a full stop cannot be ISO's end of a rule.
            Some(sign @ ('.' | '$')) if self.first_terminal.is_some() && !scanner.sees("..") => {
                scanner.bump();
                let any = || ExprKind::Chars(vec!['\0'..=char::MAX]);
                scanner.expr(start, if sign == '.' { any() } else { ExprKind::End })
            }
            Some(quote @ ('"' | '\'')) => {
                let text = scanner.delimited(quote, "string")?;
                scanner.expr(start, tree::literal(text, Case::Sensitive))
            }
            _ if sees_hex(scanner) => {
                let code = hex(scanner)?;
                let c = class::character(scanner, start, code)?;
                scanner.expr(start, ExprKind::Chars(vec![c..=c]))
            }
            _ => tree::reference(name(scanner).ok_or_else(|| no_item(scanner))?),
        };
        super::repeated(self, scanner, (start, item), super::kleene)
    }
}

fn no_item(scanner: &Scanner<'_>) -> Diagnostic {
    let error = scanner.expected("an item");
    match habits::advice(scanner) {
        Some(help) => error.with_help(help),
        None => error,
    }
}

fn name(scanner: &mut Scanner<'_>) -> Option<Name> {
    let start = scanner.offset();
    if scanner.take_while(is_word).is_empty() {
        return super::bracketed_name(scanner);
    }
    while scanner.rest().strip_prefix(['-', '.']).is_some_and(|rest| rest.starts_with(is_word)) {
        scanner.bump();
        scanner.take_while(is_word);
    }
    Some(scanner.name(start))
}

/// Takes `[12]` or `[139s]` at the start of a line.
pub(in crate::read) fn rule_number(scanner: &mut Scanner<'_>) -> Option<()> {
    let is_open = scanner.starts_line() && scanner.eat("[");
    let number = scanner.take_while(|c| c.is_ascii_alphanumeric() || c == '.');
    (is_open && number.contains(|c: char| c.is_ascii_digit()) && scanner.eat("]")).then_some(())
}

/// Whether a note such as `[ WFC: Unique Att Spec ]` is here.
fn sees_constraint(mut scanner: Scanner<'_>) -> bool {
    scanner.eat("[") && {
        scanner.skip_blanks();
        let kind = scanner.take_while(|c| c.is_ascii_alphabetic());
        ["wfc", "vc", "nsc"].iter().any(|known| known.eq_ignore_ascii_case(kind))
            && scanner.eat(":")
            && !scanner.sees("]")
    }
}

fn sees_hex(scanner: &Scanner<'_>) -> bool {
    scanner
        .rest()
        .strip_prefix("#x")
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_hexdigit()))
}

fn hex(scanner: &mut Scanner<'_>) -> Parsed<u32> {
    let start = scanner.offset();
    scanner.expect("#x")?;
    let code = scanner.number(16)?.and_then(|code| u32::try_from(code).ok());
    code.ok_or_else(|| scanner.not_a_character(start))
}

/// Takes a class whose only escape is `#xN`.
pub(super) fn class(scanner: &mut Scanner<'_>) -> Parsed<Expr> {
    class::parse(scanner, |scanner, start| {
        if sees_hex(scanner) {
            let (range, code) = (scanner.offset(), hex(scanner)?);
            let mut end = *scanner;
            if end.eat("-") && end.take_while(|c| c.is_ascii_hexdigit()).len() > 1 {
                let error = end.error(range, "this range has `#x` at only one end");
                return Err(error.with_help("write both ends alike, as in `[#x30-#x39]`"));
            }
            return Ok(Some(code));
        }
        if scanner.sees("\n") {
            return Err(scanner.unclosed(start, "class", ']'));
        }
        Ok(super::inner_char(scanner, start, "class", ']')?.map(u32::from))
    })
}
