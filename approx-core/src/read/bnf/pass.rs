//! The tokens of a W3C grammar: the rules after `@terminals`, and what `@pass` skips.

use std::ops::RangeInclusive;

use crate::{
    diagnostic::Span,
    grammar::{
        Case, Expr, ExprKind, Name, Rule, Rules, Token, TokenEffect, Tokens, in_any_case,
        split_words,
    },
    read::tree,
};

const PASS: &str = "@pass";

/// `first_terminal` is the position of the rule after `@terminals`.
pub(super) fn declare_tokens(rules: &mut Rules, first_terminal: Option<usize>, pass: Option<Expr>) {
    let span = pass.as_ref().map_or(&rules.start.span, |pass| &pass.span).clone();
    let name = Name { text: PASS.to_owned(), span: span.clone() };
    let body = pass.unwrap_or_else(|| blank_or_comment(&span));
    let is_lexical = lexical_rules(rules, first_terminal, &body);

    let (mut tokens, mut ordinary) = (vec![], vec![]);
    for (rule, is_lexical) in rules.rules.iter_mut().zip(is_lexical) {
        match is_lexical {
            true => tokens.push(Token::new(rule.name.clone(), TokenEffect::Emit)),
            false => ordinary.push(&mut rule.body),
        }
    }
    let has_keyword_in =
        |quote| ordinary.iter().any(|body| body.has(&|expr| keyword_quote(expr) == Some(quote)));
    let quotes_tell_case = has_keyword_in('\'') && has_keyword_in('"');
    for body in ordinary {
        tree::rewrite(body, &mut |expr| read_as_keywords(expr, quotes_tell_case));
    }
    tokens.push(Token::new(name.clone(), TokenEffect::Skip));
    rules.rules.push(Rule::made_up(name, body));
    rules.tokens = Some(Tokens { tokens, lists_parts: true, ..Tokens::default() });
}

/// Which rules describe the inside of a token: those after `@terminals`, those named in capitals,
/// and all that these or `pass` use.
fn lexical_rules(rules: &Rules, first_terminal: Option<usize>, pass: &Expr) -> Vec<bool> {
    // A name in a script without case, such as Chinese, says nothing about its rule.
    let is_in_capitals = |rule: &Rule| {
        rule.name.text.contains(char::is_uppercase) && !rule.name.text.contains(char::is_lowercase)
    };
    // An author who writes the start rule in capitals does not mean a token by them.
    let capitals_tell = first_terminal.is_none() || !is_in_capitals(&rules.rules[0]);
    let marked = (0..rules.rules.len()).filter(|&position| {
        first_terminal.is_some_and(|first| position >= first)
            || (position > 0 && capitals_tell && is_in_capitals(&rules.rules[position]))
    });
    let index = rules.index();
    let mut is_lexical = vec![false; rules.rules.len()];
    for position in index.reached_from(marked.chain(index.used_in(pass))) {
        // REx has `EOF ::= $` among its tokens, but a token is never empty.
        is_lexical[position] = !matches!(rules.rules[position].body.kind, ExprKind::End);
    }
    is_lexical
}

/// The quote that a literal is written in, if it has a letter.
fn keyword_quote(expr: &Expr) -> Option<char> {
    expr.literal_text().filter(|text| text.contains(char::is_alphabetic))?;
    expr.span.text().chars().next()
}

/// `'INSERT DATA'` is two tokens, and Turtle's `"PREFIX"` matches in any case, unlike its `'@prefix'`.
fn read_as_keywords(expr: &mut Expr, quotes_tell_case: bool) {
    let (Some(quote), Some(text)) = (keyword_quote(expr), expr.literal_text()) else { return };
    let keyword = |text: &str| {
        let kind = match quotes_tell_case && quote == '"' {
            true => in_any_case(text, &expr.span),
            false => tree::literal(text, Case::Sensitive),
        };
        Expr { kind, span: expr.span.clone() }
    };
    // A space at either end is a part of the token.
    let keywords = match text.trim_ascii() == text {
        true => split_words(text).map(keyword).collect(),
        false => vec![keyword(text)],
    };
    *expr = tree::sequence(keywords, || expr.span.clone());
}

/// What passes where `@terminals` comes without `@pass`, as in Turtle and SPARQL. A blank is one
/// character, so that a space does not take with it a line break that is a token.
fn blank_or_comment(span: &Span) -> Expr {
    let expr = |kind| Expr { kind, span: span.clone() };
    let one_of = |ranges: &[RangeInclusive<char>]| expr(ExprKind::Chars(ranges.to_vec()));
    let in_line = one_of(&['\0'..='\t', '\u{b}'..='\u{c}', '\u{e}'..=char::MAX]);
    let text = expr(ExprKind::Repeat { item: Box::new(in_line), min: 0, max: None });
    let comment = expr(ExprKind::Sequence(vec![expr(tree::literal("#", Case::Sensitive)), text]));
    expr(ExprKind::Choice(vec![one_of(&['\t'..='\n', '\r'..='\r', ' '..=' ']), comment]))
}
