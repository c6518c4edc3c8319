//! Joins the rules of several files into one grammar.
//!
//! Each file is a scope: a name means the file's own rule if it has one, and otherwise the one in
//! the other files that fits best (`scopes`). So RFC 9110's `Host` and RFC 3986's `host` stay apart.
//! A rule whose name is taken is renamed after its file, as in `rfc3986.host`. Last, ABNF's prose is
//! filled in where it cites a rule (`citation`, `prose`).

mod citation;
mod prose;
mod scopes;

use self::scopes::Scopes;
use super::tree;
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind},
    grammar::{Expr, ExprKind, Rule, Rules, Ties, TokenEffect, Tokens, Unit},
};

/// The prose that stands in for the missing first part of a rule that `=/` adds to.
pub(crate) const NOTHING_TO_EXTEND: &str = "the rule that =/ adds to";

/// What one file contributes.
pub(super) struct Part {
    pub(super) rules: Rules,
    /// More alternatives for rules of this file or another: ABNF's `=/`.
    pub(super) extensions: Vec<Rule>,
    /// The rules that its format has built in.
    pub(super) built_in: Option<Rules>,
}

impl From<Rules> for Part {
    fn from(rules: Rules) -> Self {
        Self { rules, extensions: vec![], built_in: None }
    }
}

pub(super) fn join(
    main: Part,
    more: Vec<Part>,
    found: &mut Vec<Diagnostic>,
) -> Result<Rules, Diagnostic> {
    if more.is_empty() && main.built_in.is_none() {
        return Ok(main.rules);
    }
    let start = main.rules.start.clone();
    let mut joined = Rules { rules: vec![], start, tokens: None, ..main.rules };
    let mut scopes = Scopes::new(joined.conventions.names);
    let (mut extensions, mut lexers, mut built_in) = (vec![], vec![], None);
    for (file, mut part) in [main].into_iter().chain(more).enumerate() {
        check_unit(&part.rules, joined.unit)?;
        joined.conventions.allows_endless_rules |= part.rules.conventions.allows_endless_rules;
        extensions.extend(part.extensions.into_iter().map(|rule| (file, rule)));
        lexers.extend(part.rules.tokens.take().map(|tokens| (file, tokens)));
        scopes.add_file(part.rules, part.built_in.is_some(), &mut joined.rules);
        built_in = built_in.or(part.built_in);
    }
    if let Some(rules) = built_in {
        scopes.add_built_in(rules, &mut joined.rules);
    }
    // An extension of nothing is incomplete, which matters only if the start rule reaches it.
    for (file, Rule { name, .. }) in &extensions {
        if scopes.find(*file, name).is_none() {
            let body =
                Expr { kind: ExprKind::Prose(NOTHING_TO_EXTEND.into()), span: name.span.clone() };
            let rule = Rule { is_auxiliary: *file > 0, ..Rule::new(name.clone(), body) };
            scopes.define(*file, rule, &mut joined.rules);
        }
    }

    for (position, rule) in joined.rules.iter_mut().enumerate() {
        scopes.resolve(scopes.definitions[position].file, &mut rule.body);
    }
    for (file, extension) in &mut extensions {
        scopes.resolve(*file, &mut extension.body);
    }
    prose::fill(&mut scopes, &mut joined.rules, &mut extensions);
    for (file, extension) in extensions {
        if let Some(position) = scopes.find(file, &extension.name) {
            tree::extend(&mut joined.rules[position].body, extension.body);
        }
    }
    check_lexers(&lexers)?;
    joined.tokens = join_tokens(lexers, &mut scopes);
    scopes.resolve_name(0, &mut joined.start);
    found.extend(scopes.doubts.into_warnings());
    Ok(joined)
}

/// One lexer cuts the text for the rules of all files, so it has the tokens of all.
fn join_tokens(lexers: Vec<(usize, Tokens)>, scopes: &mut Scopes) -> Option<Tokens> {
    let resolved = lexers.into_iter().map(|(file, mut tokens)| {
        for token in &mut tokens.tokens {
            scopes.resolve_name(file, &mut token.rule);
            if let TokenEffect::EmitAs(name) = &mut token.effect {
                scopes.resolve_name(file, name);
            }
        }
        tokens
    });
    resolved.reduce(|mut all, more| {
        all.append(more);
        all
    })
}

/// ANTLR's tokens depend on their order and their modes, which a joined lexer would not keep.
fn check_lexers(lexers: &[(usize, Tokens)]) -> Result<(), Diagnostic> {
    if lexers.len() < 2 || lexers.iter().all(|(_, tokens)| tokens.ties == Ties::LiteralFirst) {
        return Ok(());
    }
    let message = "`with` cannot join an ANTLR lexer with the tokens of another file";
    let error = Diagnostic::error(DiagnosticKind::Option, message)
        .with_help("declare all that is a token, and all that is skipped, in the ANTLR grammar");
    let added = lexers[1].1.tokens.first();
    Err(added.into_iter().fold(error, |error, token| error.at(&token.rule.span)))
}

fn check_unit(rules: &Rules, unit: Unit) -> Result<(), Diagnostic> {
    if rules.unit == unit {
        return Ok(());
    }
    Err(Diagnostic::error(DiagnosticKind::Option, "`with` cannot mix word and text grammars")
        .at(&rules.start.span)
        .with_help("write these rules in the format of the main grammar"))
}
