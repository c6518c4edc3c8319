//! The right side of a JSGF rule.

use super::parse::{rule_name, skip, starts_statement};
use crate::{
    diagnostic::{Diagnostic, Span},
    grammar::{Expr, ExprKind, Weight},
    read::{
        lookalike::plain_quote,
        scan::{Parsed, Scanner, is_space},
        suspicious::{Doubts, doubt},
        tree,
    },
};

const SLASH: &str =
    "JSGF has `|` between alternatives, and slashes around a weight such as `/2.5/`";

pub(super) fn alternatives(scanner: &mut Scanner<'_>, doubts: &mut Doubts) -> Parsed<Expr> {
    let (mut weights, mut items) = (vec![], vec![]);
    loop {
        skip(scanner)?;
        weights.push(weight(scanner)?);
        items.push(sequence(scanner, doubts)?);
        if !scanner.eat("|") {
            break;
        }
    }
    let span = items[0].span.to(&items[items.len() - 1].span);
    if weights.iter().all(Option::is_none) {
        return Ok(tree::choice(items, || span));
    }
    // The specification asks for all weights or none, but PocketSphinx does not.
    if let Some(position) = weights.iter().position(Option::is_none) {
        let message =
            "only some of these alternatives have a weight, so this one gets the weight 1";
        doubts.add(doubt(
            &items[position].span,
            message,
            "give a weight to all of them, or to none",
        ));
    }
    let weights: Vec<_> = weights.iter().map(|weight| weight.unwrap_or(1.0)).collect();
    if weights.iter().all(|&weight| weight == 0.0) {
        let error = scanner.error(span.range().start, "all of these alternatives have weight zero");
        return Err(error.with_help("give one a positive weight, or write `<VOID>`"));
    }
    Ok(weighted(items, &weights, span))
}

/// Weights are relative, and become probabilities.
fn weighted(items: Vec<Expr>, weights: &[f64], span: Span) -> Expr {
    // Scaling first keeps the sum finite.
    let largest = weights.iter().copied().fold(0.0, f64::max);
    let sum: f64 = weights.iter().map(|weight| weight / largest).sum();
    let items = items.into_iter().zip(weights).map(|(item, &weight)| {
        let span = item.span.clone();
        let kind = if weight > 0.0 {
            // As a probability, a tiny share would round to zero.
            ExprKind::Weighted(Box::new(item), Weight(largest.ln() - weight.ln() + sum.ln()))
        } else {
            // It can never be spoken, but the rules that it names still count as used.
            ExprKind::Sequence(vec![tree::choice(vec![], || span.clone()), item])
        };
        Expr { kind, span }
    });
    Expr { kind: ExprKind::Choice(items.collect()), span }
}

fn weight(scanner: &mut Scanner<'_>) -> Parsed<Option<f64>> {
    let start = scanner.offset();
    if !scanner.sees("/") {
        return Ok(None);
    }
    if scanner.rest()[1..].starts_with(is_space) && { *scanner }.delimited('/', "weight").is_err() {
        return Err(scanner.expected("a word, a rule or a group").with_help(SLASH));
    }
    let text = scanner.delimited('/', "weight")?.trim();
    // Weights are written as in Java, where a letter may give the type.
    let digits = text.strip_suffix(['f', 'F', 'd', 'D']).unwrap_or(text);
    // Zero takes an alternative out of the language, so nothing else may round to it.
    let is_zero =
        !digits.split(['e', 'E']).next().unwrap_or("").contains(|c| matches!(c, '1'..='9'));
    let number = digits.parse().ok().filter(|&number| number != 0.0 || is_zero);
    number.filter(|number| (0.0..f64::INFINITY).contains(number)).map(Some).ok_or_else(|| {
        scanner.error(start, format!("`{text:.40}` is not a weight")).with_help(
            if text.starts_with(|c: char| c.is_alphabetic() || c == '<') {
                SLASH
            } else {
                "write a number that is not negative, as in `/2.5/`"
            },
        )
    })
}

fn sequence(scanner: &mut Scanner<'_>, doubts: &mut Doubts) -> Parsed<Expr> {
    let mut items = vec![];
    loop {
        skip(scanner)?;
        let ends = matches!(scanner.peek(), None | Some('|' | ')' | ']' | ';'));
        if ends || (scanner.starts_line() && starts_statement(*scanner)) {
            if items.is_empty() {
                let error = scanner.expected("a word, a rule or a group");
                return Err(error.with_help("write the empty sequence as `<NULL>`"));
            }
            return Ok(tree::sequence(items, || scanner.span(scanner.offset())));
        }
        let start = scanner.offset();
        if weight(scanner)?.is_some() {
            let message = "this weight is ignored, since it does not begin an alternative";
            doubts.add(doubt(
                &scanner.span(start),
                message,
                "move it to the beginning, or leave it out",
            ));
        } else {
            items.push(item(scanner, doubts)?);
        }
    }
}

fn item(scanner: &mut Scanner<'_>, doubts: &mut Doubts) -> Parsed<Expr> {
    let start = scanner.offset();
    let mut item = atom(scanner, doubts)?;
    loop {
        skip(scanner)?;
        if scanner.sees("{") {
            let open = scanner.offset();
            doubts.extend(check_tag(&escaped(scanner, "tag", '}')?, &scanner.span(open)));
        } else if scanner.eat("*") {
            item = tree::repeat(item, 0, None, scanner.span(start))?;
        } else if scanner.eat("+") {
            item = tree::repeat(item, 1, None, scanner.span(start))?;
        } else {
            return Ok(item);
        }
    }
}

/// Other notations write a repetition as `{ <item> }` or `item{1,3}`.
fn check_tag(text: &str, span: &Span) -> Option<Diagnostic> {
    let is_number = |text: &str| text.trim().bytes().all(|byte| byte.is_ascii_digit());
    let is_count = text.split_once(',').is_some_and(|(min, max)| is_number(min) && is_number(max));
    let is_items =
        text.trim_end().ends_with('>') && text.contains('<') && !text.contains(['=', '/']);
    let message = "this is a tag, which matches nothing, and not a repetition";
    (is_count || is_items).then(|| doubt(span, message, "write a repetition with `*` or `+`"))
}

fn atom(scanner: &mut Scanner<'_>, doubts: &mut Doubts) -> Parsed<Expr> {
    let start = scanner.offset();
    let kind = match scanner.peek() {
        Some('(') => return group(scanner, ")", doubts),
        Some('[') => {
            let item = group(scanner, "]", doubts)?;
            return tree::repeat(item, 0, Some(1), scanner.span(start));
        }
        Some('"') => {
            let (text, span) = (escaped(scanner, "quoted token", '"')?, scanner.span(start));
            return Ok(tree::sequence(tree::words(&text, &span).collect(), || span.clone()));
        }
        Some('<') => match rule_name(scanner)? {
            name if name.text == "NULL" => ExprKind::Sequence(vec![]),
            name if name.text == "VOID" => ExprKind::Choice(vec![]),
            name => ExprKind::Rule(name),
        },
        _ => ExprKind::Word(word(scanner)?.to_owned()),
    };
    Ok(scanner.expr(start, kind))
}

fn group(scanner: &mut Scanner<'_>, close: &str, doubts: &mut Doubts) -> Parsed<Expr> {
    let start = scanner.open_group()?;
    let inner = alternatives(scanner, doubts)?;
    scanner.close_group(start, close)?;
    Ok(inner)
}

fn word<'s>(scanner: &mut Scanner<'s>) -> Parsed<&'s str> {
    let start = scanner.offset();
    loop {
        scanner.take_while(|c| {
            !is_space(c) && !";=|*+<>()[]{}\"/".contains(c) && plain_quote(c) != Some('"')
        });
        if scanner.sees("//") || scanner.sees("/*") || !scanner.eat("/") {
            break;
        }
    }
    match scanner.since(start) {
        "" if scanner.sees("=") => {
            let help = "end the rule before this one with `;`, or put `=` in quotes";
            Err(scanner.expected("a word, a rule or a group").with_help(help))
        }
        "" => Err(scanner.expected("a word, a rule or a group")),
        word => Ok(word),
    }
}

/// Takes a tag or quoted token, in which a backslash protects itself and `close`.
fn escaped(scanner: &mut Scanner<'_>, what: &str, close: char) -> Parsed<String> {
    let (start, mut text) = (scanner.offset(), String::new());
    scanner.bump();
    let mut first_line_end = None;
    loop {
        let before = *scanner;
        match scanner.bump() {
            None => return Err(first_line_end.unwrap_or(before).unclosed(start, what, close)),
            Some('\n') if starts_statement(*scanner) => {
                return Err(first_line_end.unwrap_or(before).unclosed(start, what, close));
            }
            Some(c) if c == close => return Ok(text),
            Some('\\') if scanner.rest().starts_with(['\\', close]) => text.extend(scanner.bump()),
            Some(c) => {
                first_line_end = first_line_end.or((c == '\n').then_some(before));
                text.push(c);
            }
        }
    }
}
