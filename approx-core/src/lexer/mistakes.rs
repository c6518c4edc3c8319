//! Tokens that cannot work as they are written, and options that have nothing to work on.

use super::{
    automaton::Assembled,
    contest::Record,
    patterns::{Action, Fate, Patterns},
    traits::RuleTraits,
    translate::Irregular,
};
use crate::{
    collections::SharedSort,
    diagnostic::{Diagnostic, DiagnosticKind, MAX_SHOWN, nearest, quoted},
    grammar::{Expr, ExprKind, RuleId, RuleIndex, Rules, Ties, Unit},
    options::Options,
};

pub(super) fn report(
    rules: &Rules,
    patterns: &Patterns<'_>,
    assembled: &Assembled,
    mut irregular: Vec<Irregular>,
    found: &mut Vec<Diagnostic>,
) {
    let is_strict = rules.tokens.as_ref().is_some_and(|tokens| tokens.is_strict);
    irregular.sort_shared();
    irregular.dedup_by_key(|irregular| irregular.rule);
    found.extend(irregular.iter().map(|it| not_regular(rules, it, is_strict)).take(MAX_SHOWN));

    let mut empty = assembled.empty.clone();
    empty.sort_shared();
    empty.dedup();
    if patterns.reserves_literals() {
        let actions = empty.iter().map(|action| &patterns.actions[action.index()]);
        found.extend(actions.filter_map(|action| matches_empty(action, is_strict)).take(MAX_SHOWN));
    }
    let records = patterns.actions.iter().zip(&assembled.records);
    let shadowed = records.filter_map(|(action, record)| match record {
        Record::Lost(winner) => {
            Some(never_wins(action, &patterns.actions[winner.index()], patterns))
        }
        // A token that is undecided or empty has not matched either, and has been reported.
        Record::NeverMatched if is_strict && irregular.is_empty() && empty.is_empty() => {
            Some(never_matches(action))
        }
        Record::Won | Record::NeverMatched => None,
    });
    found.extend(shadowed.take(MAX_SHOWN));
}

/// How a message refers to a token.
fn subject(action: &Action<'_>) -> String {
    match action.fate {
        _ if action.is_terminal => format!("the token `{:.60}`", action.name),
        Fate::Skip if action.name.starts_with('@') => "what is skipped".to_owned(),
        _ => format!("token `{:.60}`", action.name),
    }
}

fn not_regular(rules: &Rules, irregular: &Irregular, is_strict: bool) -> Diagnostic {
    let name = &rules.rule(irregular.rule).name;
    let message = format!("rule `{}` nests inside itself, so a token is not regular", name.text);
    if is_strict {
        return Diagnostic::error(DiagnosticKind::BadToken, message).at(&name.span).with_help(
            "make it an ordinary rule over smaller tokens, or write out each level that you need",
        );
    }
    let note =
        format!("an input in which it nests more than {} deep may get Maybe", irregular.depth);
    Diagnostic::warning(DiagnosticKind::Loosened, message)
        .at(&name.span)
        .with_note(note)
        .with_help("if deeper inputs matter, write out each level that you need")
}

fn matches_empty(action: &Action<'_>, is_strict: bool) -> Option<Diagnostic> {
    let message = format!("{} matches the empty string", subject(action));
    let diagnostic = match (action.fate, is_strict) {
        (Fate::Token(_), true) => Diagnostic::error(DiagnosticKind::BadToken, message),
        (Fate::Token(_), false) => Diagnostic::warning(DiagnosticKind::SuspiciousSyntax, message)
            .with_note("it is read as optional wherever a rule uses it"),
        (_, true) => {
            let warning = Diagnostic::warning(DiagnosticKind::SuspiciousSyntax, message);
            let help = "write `+` for `*`: skipping is always optional, and may be repeated";
            return Some(warning.at(&action.span).with_help(help));
        }
        (_, false) => return None,
    };
    let help = "make it match at least one character, and put `?` after it where it is used";
    Some(diagnostic.at(&action.span).with_help(help))
}

fn never_wins(loser: &Action<'_>, winner: &Action<'_>, patterns: &Patterns<'_>) -> Diagnostic {
    let (rule, help) = match (patterns.ties, loser.fate) {
        (Ties::Earliest, _) => ("the earlier rule wins", "move it before that rule, or remove it"),
        (_, Fate::Token(_)) => (
            "a literal beats a pattern",
            "write those literals where it is used, or let it match more",
        ),
        (_, Fate::Skip | Fate::More) => {
            ("a token beats what is skipped", "take that text out of the token, or do not skip it")
        }
    };
    Diagnostic::warning(DiagnosticKind::ShadowedToken, format!("{} can never win", subject(loser)))
        .at(&loser.span)
        .with_related(&winner.span, format!("{} takes its text", subject(winner)))
        .with_note(format!("other tokens match all that it matches, and on a tie {rule}"))
        .with_help(help)
}

fn never_matches(action: &Action<'_>) -> Diagnostic {
    Diagnostic::warning(
        DiagnosticKind::ShadowedToken,
        format!("{} matches nothing", subject(action)),
    )
    .at(&action.span)
    .with_help("look for a recursion without an end, or a difference that leaves nothing")
}

/// A difference between ordinary rules is taken among sequences of tokens. The end of the input is no
/// token, so a difference that reaches it would subtract the wrong sentences.
pub(super) fn end_in_difference(
    over_tokens: &Rules,
    index: &RuleIndex<'_>,
    start: RuleId,
) -> Option<Diagnostic> {
    let is_difference = |expr: &Expr| matches!(expr.kind, ExprKind::Difference(..));
    let traits = over_tokens.has(is_difference).then(|| RuleTraits::new(over_tokens, index))?;
    let difference = index.reached_from([start.index()]).into_iter().find_map(|position| {
        let body = &over_tokens.rules[position].body;
        body.find(&|expr| is_difference(expr) && traits.of(expr).has_end)
    })?;
    let message = "outside a token, a difference cannot have the end of the input in it";
    let error = Diagnostic::error(DiagnosticKind::Unsupported, message).at(&difference.span);
    Some(error.with_help("put the end after the difference"))
}

/// Reports what has a meaning only in a lexer, for a grammar that has none.
pub(super) fn without_tokens(
    rules: &Rules,
    index: &RuleIndex<'_>,
    start: RuleId,
    options: &Options,
) -> Vec<Diagnostic> {
    let mut places = vec![];
    for position in index.reached_from([start.index()]) {
        rules.rules[position].body.walk(&mut |expr| {
            places.extend(matches!(expr.kind, ExprKind::Lazy(_)).then_some(&expr.span));
        });
    }
    places.dedup_by_key(|span| (span.file(), span.range()));
    let lazy = places.into_iter().take(MAX_SHOWN).map(|span| {
        let message = "a lazy repetition is an ordinary one outside a token";
        Diagnostic::warning(DiagnosticKind::SuspiciousSyntax, message)
            .at(span)
            .with_note("it also matches past the first place where it could end")
            .with_help("say what it must not contain, as in `[^>]*`, or make it a `token`")
    });
    let mut found: Vec<_> = lazy.collect();
    if options.ignore_case && rules.unit == Unit::Bytes {
        let message = "`ignore_case` is for keywords and words, and this grammar has neither";
        let help =
            "declare what is skipped, so that literals become keywords, or mark each literal";
        let error = Diagnostic::error(DiagnosticKind::Option, message).with_help(help);
        found.push(error.for_option("ignore_case", 0));
    }
    found
}

/// A misspelled `match_case` would silently leave its keyword matching in any case.
pub(super) fn unknown_exceptions(patterns: &Patterns<'_>, options: &Options) -> Vec<Diagnostic> {
    let exceptions = options.match_case.iter().enumerate();
    let unknown = exceptions.filter(|(_, word)| !patterns.literals.contains(&word.as_str()));
    let errors = unknown.map(|(position, word)| {
        let literals = || patterns.literals.iter().copied();
        let recased = literals().find(|literal| literal.eq_ignore_ascii_case(word));
        let help = match recased.or_else(|| nearest(word, literals())) {
            Some(similar) => format!("did you mean {}?", quoted(similar.as_bytes())),
            None => "give it as the grammar spells it, without quotes".to_owned(),
        };
        let message = format!("the grammar has no keyword or word {}", quoted(word.as_bytes()));
        let error = Diagnostic::error(DiagnosticKind::Option, message).with_help(help);
        error.for_option("match_case", position)
    });
    errors.collect()
}
