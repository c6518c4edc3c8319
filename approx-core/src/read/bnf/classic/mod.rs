//! BNF with names in angle brackets.
//!
//! It has no standard. Most files quote their terminals, and then brackets are operators (`quoted`).
//! Some leave them bare, as the ALGOL 60 report does, and then `|` is the only operator (`bare`).
//! Much text is valid in both styles, so `doubts` says where the author may have meant the other.

mod bare;
mod doubts;
mod quoted;

use std::{collections::HashSet, sync::Arc};

use self::{bare::Bare, quoted::Quoted};
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source},
    grammar::{Case, Expr, ExprKind, Name, Rule, Rules, Unit},
    read::{
        lookalike::{is_epsilon, plain_quote},
        scan::{Parsed, Scanner},
        tree::{self, JoinedRules},
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Quoted,
    Bare,
}

/// The outcome of reading a file in one way.
struct Attempt {
    style: Style,
    rules: Parsed<Vec<Rule>>,
    found: Vec<Diagnostic>,
}

impl Attempt {
    fn has_errors(&self) -> bool {
        self.rules.is_err() || self.found.iter().any(Diagnostic::is_error)
    }
}

/// If `are_words`, the terminals are words with white space between them, and not text.
pub(in crate::read) fn read(
    source: &Arc<Source>,
    are_words: bool,
    found: &mut Vec<Diagnostic>,
) -> Parsed<Rules> {
    let attempt = likeliest(source);
    let has_errors = attempt.has_errors();
    found.extend(attempt.found);
    let written = attempt.rules?;
    if !has_errors {
        found.extend(doubts::check(&written, attempt.style, are_words));
    }
    let mut joined = JoinedRules::default();
    written.into_iter().for_each(|rule| joined.add(rule.name, rule.body));
    let start = joined.rules[0].name.clone();
    let rules = tree::text_rules(joined.rules, start);
    if are_words { into_words(rules) } else { Ok(rules) }
}

fn likeliest(source: &Arc<Source>) -> Attempt {
    let (quoted, bare_items) = Quoted::read(source);
    let is_all_quoted =
        !quoted.has_errors() && bare_items == 0 && !quoted.rules.as_deref().is_ok_and(has_no_text);
    if is_all_quoted || has_quoted_terminal(&source.text) {
        return quoted;
    }
    let mut found = vec![];
    let rules = super::rules(source, &mut Bare, &mut found);
    Attempt { style: Style::Bare, rules, found }
}

/// Whether the rules can derive no text at all, as `<s> ::= ( <s> ) | ε` cannot if `(` is an operator.
fn has_no_text(rules: &[Rule]) -> bool {
    let names: HashSet<_> = rules.iter().map(|rule| &rule.name.text).collect();
    let is_text = |expr: &Expr| match &expr.kind {
        ExprKind::Literal(text, _) => !text.is_empty(),
        ExprKind::Rule(name) => !names.contains(&name.text),
        kind => matches!(kind, ExprKind::Chars(_)),
    };
    !rules.iter().any(|rule| rule.body.has(&is_text))
}

/// Whether a word outside comments starts with a quote and is more than that quote, or has a whole
/// string in it.
fn has_quoted_terminal(text: &str) -> bool {
    let is_quote = |c| c == '"' || c == '\'' || plain_quote(c).is_some();
    let lines = text.lines().filter(|line| !is_comment(line.trim_start()));
    let mut words = lines
        .flat_map(str::split_whitespace)
        .map(|word| word.trim_start_matches(['(', '[', '{', '|']));
    words.any(|word| {
        word.strip_prefix(is_quote).is_some_and(|rest| !rest.is_empty() && !rest.starts_with('<'))
            || has_string(word)
    })
}

/// Finds the strings in `<a>::="x"|<b>'y'`, where no space sets them off. The quotes of `"<b>"` and
/// `<b>'s` are terminals.
fn has_string(word: &str) -> bool {
    let mut items = word.split("::=").flat_map(|side| side.split(['|', '<', '>']));
    items.any(|item| match item.trim_start_matches(['(', '[', '{']).as_bytes() {
        [quote @ (b'"' | b'\''), _, rest @ ..] => rest.contains(quote),
        _ => false,
    })
}

fn is_comment(text: &str) -> bool {
    text.starts_with([';', '#']) || text.starts_with("//")
}

fn head(scanner: &mut Scanner<'_>) -> Option<Name> {
    super::defined(super::bracketed_name(scanner), scanner)
}

/// The terminal without quotes that runs from `start` to here.
fn unquoted(scanner: &Scanner<'_>, start: usize) -> Parsed<Expr> {
    let text = scanner.since(start);
    if text.contains("::=") {
        return Err(scanner.error(start, "a name in angle brackets must come before `::=`"));
    }
    Ok(scanner
        .expr(start, tree::literal(if is_epsilon(text) { "" } else { text }, Case::Sensitive)))
}

fn into_words(mut rules: Rules) -> Parsed<Rules> {
    let mut class = None;
    for rule in &mut rules.rules {
        tree::rewrite(&mut rule.body, &mut |expr| match &expr.kind {
            ExprKind::Literal(text, _) => {
                let words = tree::words(&String::from_utf8_lossy(text), &expr.span).collect();
                *expr = tree::sequence(words, || expr.span.clone());
            }
            ExprKind::Chars(_) => _ = class.get_or_insert_with(|| expr.span.clone()),
            _ => {}
        });
    }
    let Some(class) = class else { return Ok(Rules { unit: Unit::Words, ..rules }) };
    Err(Diagnostic::error(
        DiagnosticKind::Option,
        "a class matches a character, and `bare_words` asks for words",
    )
    .at(&class)
    .with_help("list the words, or leave out `bare_words` and write the spaces as `\" \"`"))
}
