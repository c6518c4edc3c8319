//! NLTK's feature grammars, expanded to context-free rules after Pereira and Wright (1991).
//!
//! The categories are read (`parse`) and stripped of features that constrain nothing (`select`).
//! Then all that can be derived are found (`plan`, `expand`) and written as rules (`tidy`, `emit`).
//! Where that grows too large, variables are dropped (`search`), which gives a superset.

mod emit;
mod expand;
mod parse;
mod plan;
mod search;
mod select;
mod structure;
mod tidy;
mod token;

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    sync::Arc,
};

use self::{
    expand::{Part, PartId, Role},
    parse::{Category, FALSE, SLASH, Term, Written},
    search::Expansion,
    select::{Constraints, Place, Production, Selection, Symbol},
    structure::{Feature, MAX_DEPTH, Token},
};
use super::lines::{self, Item};
use crate::{
    budget::{Budget, Limits},
    collections::SharedSort,
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span, listed},
    grammar::{Expr, ExprKind, Name, Rules, split_words},
    read::scan::{MAX_ERRORS, Parsed},
};

/// What an alternative is charged, apart from its copy of the left side.
const BYTES_PER_ALTERNATIVE: usize = 224;

pub(in crate::read) fn read(
    sources: &[Arc<Source>],
    limits: Limits,
    found: &mut Vec<Diagnostic>,
) -> Parsed<Rules> {
    let mut written = Written::new();
    let start = lines::parse(sources, &mut written, found)?;
    let first = written.lines.first().ok_or_else(|| super::no_rules(sources))?;
    let start = start.as_ref().unwrap_or(&first.left);

    // Each name is an entry for `start`. A start with features is a production of its own.
    let is_plain = matches!(start.features[..], [(SLASH, Term::Atom(FALSE))]);
    let goal = Category {
        name: Name {
            text: if is_plain { start.name.text.clone() } else { "%start".into() },
            ..start.name.clone()
        },
        features: vec![(SLASH, Term::Atom(FALSE))],
        size: 0,
    };
    let (mut productions, mut budget) = (vec![], Budget::new(limits));
    for line in &written.lines {
        // Each alternative gets a copy of the left side.
        budget.keep(
            line.alternatives.len().saturating_mul(BYTES_PER_ALTERNATIVE + 4 * line.left.size),
        )?;
        productions.extend(
            line.alternatives.iter().map(|right| Production::new(&line.left, &right.items)),
        );
    }
    if !is_plain {
        let right = vec![Symbol::Category(Constraints::all(start))];
        productions.push(Production { left: Constraints::all(&goal), right });
    }

    let words = words(&written)?;
    let (expansion, representatives) = search::largest(&productions, limits)?;
    found.extend(loosenings(&written, &expansion, &start.name.span));
    found.extend(undefined(&productions));
    let entries = entries(&productions, &expansion.parts, &representatives);
    let loosened = loosened_names(&productions, &expansion);
    let rules = emit::rules(entries, &expansion.parts, &written, &words, &loosened);
    Ok(super::word_rules(rules, goal.name.clone()))
}

/// The names of the categories that may derive more than their author meant.
///
/// Categories that derive the same are merged, so their rules no longer show who uses whom. That is
/// why a category counts as loosened as soon as it reaches one that is.
fn loosened_names<'p>(
    productions: &'p [Production<'_>],
    expansion: &Expansion<'_>,
) -> HashSet<&'p str> {
    let has_all_features = expansion.cut.is_none()
        && matches!(&expansion.selection, Selection::Without(places) if places.is_empty());
    let has_opaque =
        |item: &Constraints<'_>| item.category.features.iter().any(|(_, term)| term.has_opaque());
    let (mut users, mut pending) = (HashMap::<_, Vec<_>>::new(), vec![]);
    for production in productions {
        let name = production.left.name();
        production.children().for_each(|child| users.entry(child.name()).or_default().push(name));
        if !has_all_features
            || has_opaque(&production.left)
            || production.children().any(has_opaque)
        {
            pending.push(name);
        }
    }
    let mut loosened = HashSet::new();
    while let Some(name) = pending.pop() {
        loosened.insert(name);
        pending.extend(users.remove(name).unwrap_or_default());
    }
    loosened
}

/// Each name that has productions, with the categories of that name that have no slash.
fn entries(
    productions: &[Production<'_>],
    parts: &[Part<'_>],
    representatives: &[PartId],
) -> Vec<(Name, Vec<PartId>)> {
    let mut members: HashMap<_, BTreeSet<_>> = HashMap::new();
    for (part, representative) in parts.iter().zip(representatives) {
        let has_slash = matches!(part.code[..], [_, Token::Feature(SLASH), slash, ..] if slash != Token::Atom(FALSE));
        if let (Role::Category(name), false) = (part.role, has_slash) {
            members.entry(name).or_default().insert(*representative);
        }
    }
    let mut seen = HashSet::new();
    let names = productions.iter().map(|production| &production.left.category.name);
    let entry = |name: &Name| {
        (name.clone(), Vec::from_iter(members.remove(name.text.as_str()).unwrap_or_default()))
    };
    names.filter(|name| seen.insert(&name.text)).map(entry).collect()
}

/// Each word, where it first occurs.
fn words(written: &Written) -> Parsed<HashMap<&str, Expr>> {
    let mut words = HashMap::new();
    for item in
        written.lines.iter().flat_map(|line| &line.alternatives).flat_map(|right| &right.items)
    {
        let Item::Terminal(text, span) = item else { continue };
        for word in split_words(text) {
            token::check_length(word, span)?;
            words
                .entry(word)
                .or_insert_with(|| Expr { kind: ExprKind::Word(word.into()), span: span.clone() });
        }
    }
    Ok(words)
}

/// Warns of undefined categories. They leave no trace in the expanded rules, so no later check can.
fn undefined(productions: &[Production<'_>]) -> Vec<Diagnostic> {
    let mut known: HashSet<_> =
        productions.iter().map(|production| production.left.name()).collect();
    let children = productions.iter().flat_map(Production::children);
    let warning = |child: &Constraints<'_>| {
        let message = format!("category `{}` is not defined, so it derives nothing", child.name());
        Diagnostic::warning(DiagnosticKind::UndefinedRule, message)
            .at(&child.category.name.span)
            .with_help(
                "define it, add a file that does through `with`, or quote it if it is a word",
            )
    };
    children.filter(|child| known.insert(child.name())).take(MAX_ERRORS).map(warning).collect()
}

/// A warning for each way in which the expansion allows more than the grammar. What no one rule is to
/// blame for is shown at `start`.
fn loosenings(written: &Written, expansion: &Expansion<'_>, start: &Span) -> Vec<Diagnostic> {
    let name = |feature: Feature| &written.features.keys()[feature.index()];
    let warning = |cause: String| {
        Diagnostic::warning(
            DiagnosticKind::Loosened,
            format!("{cause}, so no input of a rule with them can get Yes"),
        )
        .at(start)
    };
    let mut warnings = vec![];
    let mut opaque: Vec<_> = written.opaque.keys().copied().collect();
    opaque.sort_shared();
    if let Some(first) = opaque.first() {
        let names = listed(opaque.iter().map(|&feature| format!("`{}`", name(feature))), 8);
        warnings.push(
            warning(format!("the unbounded values of {names} were dropped"))
                .at(&written.opaque[first])
                .with_note("formulas, tuples, sets and lists are not compared"),
        );
    }
    warnings.extend(expansion.cut.map(|feature| {
        warning(format!(
            "the values of `{}` were dropped where they nest more than {MAX_DEPTH} deep",
            name(feature)
        ))
    }));
    let path = |place: &Place| match place.inner {
        Some(inner) => format!("`{}.{}`", name(place.outer), name(inner)),
        None => format!("`{}`", name(place.outer)),
    };
    let dropped = match &expansion.selection {
        Selection::Without(places) if places.is_empty() => return warnings,
        Selection::Without(places) => {
            format!("the agreements on {}", listed(places.iter().map(path), 8))
        }
        Selection::Names => "all features".into(),
    };
    let warning = warning(format!("{dropped} were dropped to fit the limits"));
    warnings.push(warning.with_help("raise `max_memory` and `max_work` to keep more"));
    warnings
}
