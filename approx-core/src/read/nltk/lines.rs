//! What all of NLTK's formats share: one production to a line, `%start`, and `#` comments.

use std::sync::Arc;

use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span},
    read::scan::{MAX_ERRORS, Parsed, Scanner},
};

/// `left -> alternative | alternative`, over categories of type `C`.
pub(super) struct Line<C> {
    pub(super) left: C,
    pub(super) alternatives: Vec<Alternative<C>>,
}

pub(super) struct Alternative<C> {
    pub(super) items: Vec<Item<C>>,
    pub(super) probability: Option<f64>,
    pub(super) span: Span,
}

pub(super) enum Item<C> {
    Category(C),
    /// The text between a pair of quotes.
    Terminal(String, Span),
}

/// How a format writes its categories.
pub(super) trait Notation {
    type Category;

    /// Whether `[` after a category or terminal opens a probability.
    const HAS_PROBABILITIES: bool;

    fn category(&mut self, scanner: &mut Scanner<'_>) -> Parsed<Self::Category>;

    fn add(&mut self, line: Line<Self::Category>);
}

/// Hands each line to `notation`, and gives the category that `%start` names in the first file.
pub(super) fn parse<N: Notation>(
    sources: &[Arc<Source>],
    notation: &mut N,
    found: &mut Vec<Diagnostic>,
) -> Parsed<Option<N::Category>> {
    let starts = sources.iter().map(|source| file(source, notation, found));
    Ok(starts.collect::<Parsed<Vec<_>>>()?.into_iter().next().flatten())
}

fn file<N: Notation>(
    source: &Arc<Source>,
    notation: &mut N,
    found: &mut Vec<Diagnostic>,
) -> Parsed<Option<N::Category>> {
    let (mut start, mut ignored) = (None, vec![]);
    let statement = |scanner: &mut Scanner<'_>| {
        skip(scanner);
        if scanner.eat("%") {
            skip(scanner);
            let directive = scanner.offset();
            if scanner.eat("include") {
                scanner.skip_line();
                let message = "NLTK has no `%include`, so this line is ignored";
                let warning = Diagnostic::warning(DiagnosticKind::UndefinedRule, message);
                ignored.push(
                    warning.at(&scanner.span(directive)).with_help("add the file through `with`"),
                );
            } else if scanner.eat("start") {
                skip(scanner);
                start = Some(notation.category(scanner)?);
                skip(scanner);
            } else {
                return Err(scanner.expected("`start`, which is the only directive"));
            }
        } else if !ends_line(scanner) {
            line(scanner, notation)?;
        }
        if !ends_line(scanner) {
            return Err(scanner.expected("the end of the line"));
        }
        scanner.bump();
        Ok(())
    };
    Scanner::new(source).statements(found, statement, |line| {
        line.since(0).ends_with('\n') && line.rest_of_line().contains("->")
    })?;
    found.extend(ignored.into_iter().take(MAX_ERRORS));
    Ok(start)
}

fn line<N: Notation>(scanner: &mut Scanner<'_>, notation: &mut N) -> Parsed<()> {
    let left = notation.category(scanner)?;
    skip(scanner);
    let mut alternatives = vec![];
    let outcome = scanner.expect("->").and_then(|()| {
        loop {
            alternatives.push(alternative(scanner, notation)?);
            if !scanner.eat("|") {
                return Ok(());
            }
        }
    });
    notation.add(Line { left, alternatives });
    outcome
}

fn alternative<N: Notation>(
    scanner: &mut Scanner<'_>,
    notation: &mut N,
) -> Parsed<Alternative<N::Category>> {
    skip(scanner);
    let (start, mut items, mut weight) = (scanner.offset(), vec![], None);
    let mut end = *scanner;
    loop {
        let here = scanner.offset();
        match scanner.peek() {
            None | Some('\n' | '|') => {
                return Ok(Alternative { items, probability: weight, span: end.span(start) });
            }
            Some(quote @ ('"' | '\'')) => {
                let text = scanner.delimited(quote, "terminal")?;
                items.push(Item::Terminal(text.to_owned(), scanner.span(here)));
            }
            Some('[') if N::HAS_PROBABILITIES => {
                if weight.replace(probability(scanner)?).is_some() {
                    let error = scanner.error(here, "this alternative has a probability already");
                    return Err(error.with_help("separate alternatives with `|`"));
                }
            }
            Some(_) => items.push(Item::Category(notation.category(scanner)?)),
        }
        end = *scanner;
        skip(scanner);
    }
}

fn probability(scanner: &mut Scanner<'_>) -> Parsed<f64> {
    let start = scanner.offset();
    let text = scanner.delimited(']', "probability")?;
    text.trim().parse().ok().filter(|number| (0.0..=1.0).contains(number)).ok_or_else(|| {
        let help = if text.contains(['=', '+']) {
            "features need the format `fcfg`"
        } else if text.trim_start().starts_with(|c: char| c.is_alphabetic() || "'\"".contains(c)) {
            "NLTK has no options, so write the alternative with this and without"
        } else {
            "write a number from 0 to 1, as in `[0.25]`"
        };
        scanner.error(start, format!("`{text:.40}` is not a probability")).with_help(help)
    })
}

/// Skips blanks, a comment, and line breaks that follow a backslash.
pub(super) fn skip(scanner: &mut Scanner<'_>) {
    loop {
        scanner.skip_blanks();
        match scanner.peek() {
            Some('#') => scanner.skip_line(),
            Some('\\') if scanner.rest_of_line().trim_end() == "\\" => {
                scanner.skip_line();
                scanner.eat("\n");
            }
            _ => return,
        }
    }
}

fn ends_line(scanner: &Scanner<'_>) -> bool {
    matches!(scanner.peek(), None | Some('\n'))
}

/// Takes a run of `wanted` characters, but leaves an arrow that touches it, as in `S->NP`.
pub(super) fn take_name<'s>(scanner: &mut Scanner<'s>, wanted: impl Fn(char) -> bool) -> &'s str {
    let start = scanner.offset();
    loop {
        scanner.take_while(|c| c != '-' && wanted(c));
        if scanner.peek() != Some('-') || scanner.sees("->") {
            return scanner.since(start);
        }
        scanner.bump();
    }
}
