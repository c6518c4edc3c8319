//! The notations that write a rule as `name ::= a b | c`.
//!
//! They share this parser, and each is a [`Dialect`] that supplies its tokens. A rule ends where
//! the next begins.

mod class;
pub(super) mod classic;
pub(super) mod gbnf;
mod pass;
pub(super) mod w3c;

use std::sync::Arc;

use super::{
    lookalike,
    scan::{Parsed, Scanner, advise, is_word},
    tree,
};
use crate::{
    diagnostic::{Diagnostic, Source},
    grammar::{Expr, Name, Rule},
};

trait Dialect: Sized {
    /// A rule in this notation, for messages.
    const EXAMPLE: &str;

    /// Skips white space and comments.
    fn skip(&self, scanner: &mut Scanner<'_>) -> Parsed<()>;

    /// Takes a rule's name and its `::=`. If they are not here, may leave the scanner anywhere.
    fn head(&self, scanner: &mut Scanner<'_>) -> Option<Name>;

    /// Takes one item of a sequence, with its operators.
    fn item(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Expr>;

    /// Whether a sequence ends here, though no `|` or rule follows.
    fn ends_sequence(&self, scanner: &Scanner<'_>) -> bool {
        scanner.sees(")")
    }

    /// Takes something that stands between rules, if it is here. `rules` have been read so far.
    fn directive(&mut self, _scanner: &mut Scanner<'_>, _rules: usize) -> Parsed<bool> {
        Ok(false)
    }
}

/// Gives at least one rule.
fn rules<D: Dialect>(
    source: &Arc<Source>,
    dialect: &mut D,
    found: &mut Vec<Diagnostic>,
) -> Parsed<Vec<Rule>> {
    let mut rules = vec![];
    let statement = |scanner: &mut Scanner<'_>| {
        dialect.skip(scanner)?;
        if scanner.is_done() || dialect.directive(scanner, rules.len())? {
            return Ok(());
        }
        let mut after = *scanner;
        let Some(name) = dialect.head(&mut after) else {
            if !rules.is_empty() && scanner.rest().starts_with([')', ']', '}']) {
                return Err(scanner.unopened());
            }
            let is_sign = |c| ":=-".contains(c) || lookalike::advice(c).is_some();
            let has_other_sign =
                after.offset() > scanner.offset() && after.peek().is_some_and(is_sign);
            let error =
                if has_other_sign { after.expected("`::=`") } else { scanner.expected("a rule") };
            return Err(advise(error, &format!("a rule looks like `{}`", D::EXAMPLE)));
        };
        *scanner = after;
        let (rule, outcome) = tree::rule(name, choice(dialect, scanner));
        rules.push(rule);
        outcome
    };
    Scanner::new(source)
        .statements(found, statement, |line| line.rest_of_line().contains("::="))?;
    if rules.is_empty() { Err(Scanner::new(source).no_rules(D::EXAMPLE)) } else { Ok(rules) }
}

fn choice(dialect: &mut impl Dialect, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
    let mut items = vec![sequence(dialect, scanner)?];
    while scanner.eat("|") {
        items.push(sequence(dialect, scanner)?);
    }
    Ok(tree::choice(items, || scanner.span(scanner.offset())))
}

fn sequence(dialect: &mut impl Dialect, scanner: &mut Scanner<'_>) -> Parsed<Expr> {
    let (before, mut items) = (*scanner, vec![]);
    loop {
        dialect.skip(scanner)?;
        if scanner.is_done()
            || scanner.sees("|")
            || dialect.ends_sequence(scanner)
            || dialect.head(&mut { *scanner }).is_some()
        {
            return Ok(tree::sequence(items, || before.span(before.offset() - 1)));
        }
        items.push(dialect.item(scanner)?);
    }
}

fn group(dialect: &mut impl Dialect, scanner: &mut Scanner<'_>, close: &str) -> Parsed<Expr> {
    let start = scanner.open_group()?;
    let inner = choice(dialect, scanner)?;
    scanner.close_group(start, close)?;
    Ok(inner)
}

/// The least and the most repetitions.
type Counts = (u64, Option<u64>);

/// Applies to `item`, which began at `start`, each repetition operator that follows.
fn repeated(
    dialect: &impl Dialect,
    scanner: &mut Scanner<'_>,
    (start, mut item): (usize, Expr),
    operator: fn(&mut Scanner<'_>) -> Parsed<Option<Counts>>,
) -> Parsed<Expr> {
    loop {
        dialect.skip(scanner)?;
        let Some((min, max)) = operator(scanner)? else { return Ok(item) };
        item = tree::repeat(item, min, max, scanner.span(start))?;
    }
}

/// Takes `?`, `*` or `+`.
fn kleene(scanner: &mut Scanner<'_>) -> Parsed<Option<Counts>> {
    let operators = [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))];
    Ok(operators.into_iter().find(|(text, _)| scanner.eat(text)).map(|(_, counts)| counts))
}

/// Takes the `::=` after `name`.
fn defined(name: Option<Name>, scanner: &mut Scanner<'_>) -> Option<Name> {
    name.filter(|_| {
        scanner.skip_space();
        scanner.eat("::=")
    })
}

/// Takes `<name>`, and gives the name without its brackets. Takes nothing if none is here.
fn bracketed_name(scanner: &mut Scanner<'_>) -> Option<Name> {
    let mut after = *scanner;
    after.eat("<").then_some(())?;
    after.peek().filter(|&c| is_word(c))?;
    let text = after.take_while(|c| !"<>|\n".contains(c));
    after.eat(">").then_some(())?;
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let name = Name { text, span: after.span(scanner.offset()) };
    *scanner = after;
    Some(name)
}

/// Takes the next character of a string or class that began at `start`, or `None` at its `close`.
/// It may span lines, but not into one that shows its `close` to be missing.
fn inner_char(
    scanner: &mut Scanner<'_>,
    start: usize,
    what: &str,
    close: char,
) -> Parsed<Option<char>> {
    let mut after = *scanner;
    match after.bump() {
        Some(c) if c != '\n' || !(after.is_done() || stands_alone(after.rest_of_line(), close)) => {
            *scanner = after;
            Ok((c != close).then_some(c))
        }
        _ => Err(scanner.unclosed(start, what, close)),
    }
}

/// Whether `line` is no continuation of something that `close` ends: it starts a rule, or its first
/// `close` belongs to a string or class of its own.
fn stands_alone(line: &str, close: char) -> bool {
    let is_rule = line.split_once("::=").is_some_and(|(head, _)| !head.contains(close));
    let is_paired = line.split_once(close).is_some_and(|(before, after)| match close {
        ']' => before.contains('['),
        _ => {
            !line.contains('\\')
                && after.matches(close).count() % 2 == 1
                && !after.starts_with([' ', '\t', ')', '|', ';', '*', '+', '?'])
        }
    });
    is_rule || is_paired
}

/// Skips a `;` and the comment that it starts. Before a rule, it only ends the previous one.
fn semicolon(dialect: &impl Dialect, scanner: &mut Scanner<'_>) -> bool {
    let (before, is_here) = (*scanner, scanner.eat(";"));
    if is_here {
        scanner.skip_blanks();
        if before.starts_line() || dialect.head(&mut { *scanner }).is_none() {
            scanner.skip_line();
        }
    }
    is_here
}

/// Whether `text` starts with a character such as `#x20`, and not with a comment such as `#xable`.
pub(super) fn starts_with_hex(text: &str) -> bool {
    text.strip_prefix("#x").is_some_and(|digits| {
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_hexdigit());
        rest.len() < digits.len() && !rest.starts_with(char::is_alphabetic)
    })
}
