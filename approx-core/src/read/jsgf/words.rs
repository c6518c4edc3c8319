//! Unquoted words that are not what they look like.

use std::collections::HashMap;

use super::parse::Access;
use crate::{
    diagnostic::{Diagnostic, Span},
    grammar::{Expr, ExprKind, Rule},
    read::{
        lookalike,
        suspicious::{Doubts, check_unquoted, doubt},
        tree,
    },
};

const OPERATORS: &str = "|;=*+<>()[]{}";

/// Checks the words of `rule`, whose file defines these `rules`.
pub(super) fn check(rule: &mut Rule, rules: &HashMap<String, Access>, doubts: &mut Doubts) {
    tree::rewrite(&mut rule.body, &mut |expr| match &mut expr.kind {
        ExprKind::Word(word) if word == expr.span.text() => {
            doubts.extend(
                check_unquoted(&expr.span, OPERATORS).or_else(|| foreign(&expr.span, rules)),
            );
        }
        ExprKind::Sequence(items) => {
            let Some((space, pair)) =
                items.windows(2).find_map(|pair| Some((wide_space(&pair[0], &pair[1])?, pair)))
            else {
                return;
            };
            let message = format!(
                "input is split only at ASCII white space, and this is {}",
                lookalike::shown(space)
            );
            let warning = doubt(
                &pair[0].span.to(&pair[1].span),
                message,
                "write a plain space, or put one word with this space in quotes",
            );
            doubts.add(warning.with_note(
                "words that it separates match with a plain space, and also as they are written",
            ));
            *items = items.chunk_by(is_one_word).map(split_or_whole).collect();
        }
        _ => {}
    });
}

/// The white space outside ASCII, such as a no-break space, that is all there is between two items.
fn wide_space(first: &Expr, second: &Expr) -> Option<char> {
    let gap =
        first.span.after().get(..second.span.range().start.checked_sub(first.span.range().end)?)?;
    gap.chars().next().filter(|_| gap.chars().all(|c| c.is_whitespace() && !c.is_ascii()))
}

/// Whether these two are one word in an input that is spelled like the grammar.
fn is_one_word(first: &Expr, second: &Expr) -> bool {
    let is_unquoted =
        |expr: &Expr| matches!(&expr.kind, ExprKind::Word(word) if word == expr.span.text());
    is_unquoted(first) && is_unquoted(second) && wide_space(first, second).is_some()
}

fn split_or_whole(words: &[Expr]) -> Expr {
    let [first, .., last] = words else { return words[0].clone() };
    let span = first.span.to(&last.span);
    let forms = [ExprKind::Sequence(words.to_vec()), ExprKind::Word(span.text().to_owned())];
    Expr {
        kind: ExprKind::Choice(forms.map(|kind| Expr { kind, span: span.clone() }).into()),
        span,
    }
}

/// The operators and names of regexes, BNF and SRGS, which are all words here.
fn foreign(span: &Span, rules: &HashMap<String, Access>) -> Option<Diagnostic> {
    let word = span.text();
    let help = if word == "?" && span.before().ends_with([')', '>', ']', '"']) {
        "write an option as `[item]`"
    } else if word.strip_prefix('$').is_some_and(|name| rules.contains_key(name) || name == "NULL")
    {
        "write a rule's name in angle brackets"
    } else if word.len() > 2 && word.starts_with('\'') && word.ends_with('\'') {
        "JSGF has only double quotes, and most words need none"
    } else if word == "," {
        "write a sequence with only spaces between its items"
    } else if word.ends_with('?')
        && span
            .after()
            .trim_start_matches(' ')
            .starts_with(|c: char| c.is_alphanumeric() || "<([".contains(c))
    {
        "write an option as `[word]`, and a word with a question mark in quotes"
    } else if word == "#" && span.after().trim_start_matches(' ').starts_with(char::is_alphabetic) {
        "start a comment with `//`, and put the word `#` in quotes"
    } else {
        return None;
    };
    Some(doubt(span, format!("`{word:.40}` was read as a word, with its punctuation"), help))
}
