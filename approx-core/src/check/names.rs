//! Rules that are missing, repeated or unused.

use std::{cell::LazyCell, collections::HashSet, sync::Arc};

use super::add_some;
use crate::{
    collections::SharedSort,
    diagnostic::{Diagnostic, DiagnosticKind, Error, Source, Span, listed, nearest},
    grammar::{ExprKind, Name, Rule, Rules, Unit},
    options::Options,
    read::{NOTHING_TO_EXTEND, is_empty_sign},
};

/// Finds the position of the start rule, and adds to `found` what is wrong with the written rules.
pub(crate) fn rules(
    rules: &Rules,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Result<usize, Error> {
    let index = rules.index();
    let duplicates = rules.rules.iter().enumerate().filter_map(|(position, rule)| {
        let first = index.position(&rule.name.text).filter(|&first| first != position)?;
        Some((&rule.name, &rules.rules[first].name))
    });
    add_some(
        found,
        &duplicates.collect::<Vec<_>>(),
        "are defined twice",
        |name| &name.0.text,
        duplicate,
    );

    let Some(start) = index.position(options.start.as_deref().unwrap_or(&rules.start.text)) else {
        return Err(Error::after(std::mem::take(found), missing_start(rules, options)));
    };

    let mut reachable = index.reachable(start);
    reachable.sort_shared();
    drop_unreached_warnings(found, rules, &reachable);
    let (mut undefined, mut prose, mut seen) = (vec![], vec![], HashSet::new());
    for rule in reachable.iter().map(|&position| &rules.rules[position]) {
        rule.body.walk(&mut |expr| match &expr.kind {
            ExprKind::Rule(name) if index.position(&name.text).is_none() => {
                undefined.extend(seen.insert(&name.text).then_some(name));
            }
            ExprKind::Prose(text) => prose.push((&rule.name, text.as_str(), &expr.span)),
            _ => {}
        });
    }
    add_some(
        found,
        &undefined,
        "are not defined",
        |name| &name.text,
        |name| undefined_rule(rules, name),
    );
    add_some(found, &prose, "are described in prose", |prose| &prose.0.text, prose_value);

    // Whoever picks a start rule knows that the file has others, and after an error a rule
    // may be unused only because its name is misspelled.
    if options.start.is_none() && !found.iter().any(Diagnostic::is_error) {
        let unreachable = (rules.rules.iter().enumerate())
            .filter(|(position, rule)| {
                !rule.is_auxiliary && reachable.binary_search(position).is_err()
            })
            .map(|(_, rule)| &rule.name);
        let warning = |name: &&Name| unreachable_rule(name, &rules.rules[start].name);
        add_some(
            found,
            &unreachable.collect::<Vec<_>>(),
            "are never used",
            |name| &name.text,
            warning,
        );
    }
    Ok(start)
}

/// Drops the readers' warnings about the meaning of rules that the start rule does not reach. A file
/// of an RFC has many such rules, and what they mean makes no difference.
fn drop_unreached_warnings(found: &mut Vec<Diagnostic>, rules: &Rules, reachable: &[usize]) {
    let reached = LazyCell::new(|| Places::of(&mut reachable.iter().map(|&at| &rules.rules[at])));
    let all = LazyCell::new(|| Places::of(&mut rules.rules.iter()));
    found.retain(|warning| match (warning.kind(), warning.span()) {
        (DiagnosticKind::SuspiciousSyntax | DiagnosticKind::Loosened, Some(place)) => {
            // What no one rule is to blame for is shown at the start rule.
            warning.is_error()
                || rules.start.span.contains(place)
                || reached.contain(place)
                || !all.contain(place)
        }
        _ => true,
    });
}

/// The stretches of text that the bodies of some rules cover, in the order in which they start. Their
/// ends are in order too, so the last that starts before a place is the one that may contain it.
struct Places(Vec<Span>);

impl Places {
    fn of(rules: &mut dyn Iterator<Item = &Rule>) -> Self {
        let mut spans = vec![];
        // The alternatives of one rule may be spread over a file, so each part is asked.
        rules.for_each(|rule| rule.body.walk(&mut |expr| spans.push(expr.span.clone())));
        spans.sort_shared_by_key(Self::start);
        spans.dedup_by(|later, kept| kept.contains(later));
        Self(spans)
    }

    fn start(span: &Span) -> (*const Source, usize) {
        (Arc::as_ptr(span.source()), span.range().start)
    }

    fn contain(&self, place: &Span) -> bool {
        let before = self.0.partition_point(|span| Self::start(span) <= Self::start(place));
        self.0[..before].last().is_some_and(|span| span.contains(place))
    }
}

fn similar<'r>(rules: &'r Rules, name: &str) -> Option<&'r str> {
    nearest(name, rules.rules.iter().map(|rule| rule.name.text.as_str()))
}

fn duplicate((again, first): &(&Name, &Name)) -> Diagnostic {
    let message = format!("rule `{}` is defined twice", again.text);
    let error = Diagnostic::error(DiagnosticKind::DuplicateRule, message)
        .at(&again.span)
        .with_related(&first.span, "first defined here")
        .with_help("join the definitions as alternatives of one rule, or rename one");
    if again.text == first.text {
        return error;
    }
    error.with_note(format!("this format ignores case, so it is the same name as `{}`", first.text))
}

fn missing_start(rules: &Rules, options: &Options) -> Diagnostic {
    let start = options.start.as_deref().unwrap_or(&rules.start.text);
    let own: Vec<_> = rules.rules.iter().filter(|rule| !rule.is_auxiliary).collect();
    let help = match similar(rules, start) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None if own.is_empty() => "define it".into(),
        None => {
            let names = own.iter().map(|rule| format!("`{}`", rule.name.text));
            format!("set `start` to one of {}", listed(names, 12))
        }
    };
    let message = format!("the start rule `{start}` is not defined");
    let error = Diagnostic::error(DiagnosticKind::UndefinedRule, message).with_help(help);
    if options.start.is_some() { error.for_option("start", 0) } else { error.at(&rules.start.span) }
}

fn undefined_rule(rules: &Rules, name: &Name) -> Diagnostic {
    let message = format!("rule `{}` is not defined", name.text);
    let diagnostic = if rules.conventions.allows_undefined_rules {
        Diagnostic::warning(DiagnosticKind::UndefinedRule, message + ", so it derives nothing")
    } else {
        Diagnostic::error(DiagnosticKind::UndefinedRule, message)
    };
    let is_range =
        matches!(name.text.as_bytes(), [_, b'-', _, ..] if name.span.before().ends_with('['));
    let help = match similar(rules, &name.text) {
        _ if is_empty_sign(&name.text) && rules.conventions.allows_undefined_rules => {
            "if the empty sequence is meant, leave the alternative empty".into()
        }
        _ if is_empty_sign(&name.text) && rules.unit == Unit::Bytes => {
            "if the empty string is meant, write `\"\"`".into()
        }
        _ if is_range => "brackets mark an option here; write a range as `%x61-7A`".into(),
        _ if name.text == "-" => "this format has no difference; W3C EBNF does".into(),
        Some(similar) => format!("did you mean `{similar}`?"),
        None => {
            let terminal = if rules.unit == Unit::Words { "a word" } else { "text" };
            format!(
                "define it, add a file that does through `with`, or quote it if it is {terminal}"
            )
        }
    };
    diagnostic.at(&name.span).with_help(help)
}

fn prose_value(&(rule, text, span): &(&Name, &str, &Span)) -> Diagnostic {
    if text == NOTHING_TO_EXTEND {
        let message =
            format!("`=/` has nothing to add to, since rule `{}` is not defined", rule.text);
        return Diagnostic::error(DiagnosticKind::UndefinedRule, message).at(span).with_help(
            "write its first definition with `=`, or add the file that has it through `with`",
        );
    }
    let is_link = text.contains("://") && !text.contains(' ');
    let what = if is_link { "only a link, which like prose" } else { "described in prose, which" };
    let message = format!("rule `{}` is {what} cannot be compiled", rule.text);
    Diagnostic::error(DiagnosticKind::Unsupported, message)
        .at(span)
        .with_help("write it out, or add a file that defines it through `with`")
}

fn unreachable_rule(name: &Name, start: &Name) -> Diagnostic {
    Diagnostic::warning(
        DiagnosticKind::UnreachableRule,
        format!("rule `{}` is never used", name.text),
    )
    .at(&name.span)
    .with_help(format!(
        "the grammar starts at `{}`; use the rule, remove it, or set `start`",
        start.text
    ))
}
